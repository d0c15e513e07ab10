//! From lexemes whose meaning is known to the AST.

use super::class;
use super::findings::Findings;
use super::lexeme::{Kind, Lexeme, extent};
use super::names::identifier;
use ll1_ast::{Expr, ExprKind, Repeat, Sequence, Spelled, Spelling};
use ll1_base::diagnostic::{Code, Diagnostic};
use ll1_base::limits;
use ll1_base::source::Place;

/// An alternative of a rule.
pub struct Alternative {
    pub attributes: Vec<Place>,
    pub symbols: Sequence<Expr>,
}

struct Builder<'l, 'f> {
    rest: &'l [Lexeme],
    /// Every rule starts in upper case, so that a terminal in lower case needs no quotes.
    has_capital_rules: bool,
    findings: &'f mut Findings,
}

/// The alternatives in `body`, which follows the arrow at `arrow`.
pub fn alternatives(
    body: &[Lexeme],
    arrow: Place,
    has_capital_rules: bool,
    findings: &mut Findings,
) -> Result<Vec<Alternative>, Diagnostic> {
    let mut builder = Builder { rest: body, has_capital_rules, findings };
    let (mut alternatives, mut opener) = (Vec::new(), Some(arrow));
    while let Some(place) = opener {
        let attributes = std::iter::from_fn(|| builder.eat(Kind::Attribute));
        let attributes = attributes.map(|attribute| attribute.place).collect();
        alternatives.push(Alternative { attributes, symbols: builder.sequence(place, 0)? });
        opener = builder.eat(Kind::Or).map(|bar| bar.place);
    }
    Ok(alternatives)
}

impl<'l> Builder<'l, '_> {
    fn eat(&mut self, kind: Kind) -> Option<&'l Lexeme> {
        let (next, rest) = self.rest.split_first().filter(|(next, _)| next.kind == kind)?;
        self.rest = rest;
        Some(next)
    }

    /// The symbols up to the next "or" or closing bracket. If there are none, their place is `opener`.
    fn sequence(&mut self, opener: Place, depth: usize) -> Result<Sequence<Expr>, Diagnostic> {
        let (start, mut exprs) = (self.rest, Vec::new());
        while let [next, rest @ ..] = self.rest
            && !matches!(next.kind, Kind::Or | Kind::Close)
        {
            if exprs.len() == limits::ALTERNATIVE_SYMBOLS {
                return Err(Diagnostic::limit(
                    next.place,
                    exprs.len(),
                    "symbols in an alternative",
                ));
            }
            self.rest = rest;
            if next.kind != Kind::Empty {
                exprs.push(self.expr(next, depth)?);
            }
        }
        let taken = &start[..start.len() - self.rest.len()];
        Ok(Sequence { exprs, place: if taken.is_empty() { opener } else { extent(taken) } })
    }

    /// The expression that starts with `first`, which has been taken.
    fn expr(&mut self, first: &Lexeme, depth: usize) -> Result<Expr, Diagnostic> {
        let place = first.place;
        let (operand, implied) = match first.kind {
            Kind::Open => (self.group(place, depth)?, repeat(&first.text)),
            Kind::Nonterminal => {
                let name = identifier(&first.text);
                (symbol(Spelling::Name(name.clone()), name, place), None)
            }
            Kind::Class => (self.class(first), None),
            Kind::Attribute => {
                let error = Diagnostic::new(
                    Code::Attribute,
                    place,
                    "an attribute comes first in its alternative",
                );
                return Err(error.help("put it straight after the arrow or the `|`"));
            }
            _ => (self.terminal(&first.text, first.kind == Kind::Quoted, place), None),
        };
        // In `{ x }+`, the braces only group.
        let suffix = self.eat(Kind::Suffix);
        let place = suffix.map_or(operand.place, |suffix| operand.place.to(suffix.place));
        Ok(match suffix.map_or(implied, |suffix| repeat(&suffix.text)) {
            Some(repeat) => Expr { kind: ExprKind::Repeat(Box::new(operand), repeat), place },
            None => operand,
        })
    }

    fn group(&mut self, open: Place, depth: usize) -> Result<Expr, Diagnostic> {
        // It may be repeated, and hold a repeated class.
        if 2 * (depth + 2) > limits::EXPRESSION_DEPTH {
            return Err(Diagnostic::limit(
                open,
                limits::EXPRESSION_DEPTH,
                "nested groups and repetitions",
            ));
        }
        let mut sequences = vec![self.sequence(open, depth + 1)?];
        while let Some(bar) = self.eat(Kind::Or) {
            sequences.push(self.sequence(bar.place, depth + 1)?);
        }
        let place = self.eat(Kind::Close).map_or(open, |close| open.to(close.place));
        Ok(Expr { kind: ExprKind::Group(sequences), place })
    }

    fn class(&mut self, class: &Lexeme) -> Expr {
        let place = class.place;
        let Some(members) = class::members(&class.text, limits::CLASS_CHARACTERS) else {
            let message =
                format!("`{}` is read as one terminal, which is spelled just so", class.text);
            let help = "tokens are words here; for a grammar over characters, use ll1's notation";
            self.findings.guess(place, message, help);
            return self.terminal(&class.text, true, place);
        };
        let choice = |member: &char| Sequence {
            exprs: vec![self.terminal(&member.to_string(), true, place)],
            place,
        };
        Expr { kind: ExprKind::Group(members.iter().map(choice).collect()), place }
    }

    /// The terminal as ll1's notation would write it.
    fn terminal(&self, text: &str, is_quoted: bool, place: Place) -> Expr {
        let is_name = text.starts_with(|first: char| first.is_ascii_lowercase())
            && text.chars().all(|next| next.is_ascii_alphanumeric() || next == '_');
        if is_name && self.has_capital_rules && !is_quoted {
            symbol(Spelling::Name(text.into()), text.into(), place)
        } else {
            symbol(Spelling::Str(text.into()), format!("{text:?}"), place)
        }
    }
}

fn symbol(spelling: Spelling, text: String, place: Place) -> Expr {
    Expr { kind: ExprKind::Symbol(Spelled { spelling, text, place }, Vec::new()), place }
}

fn repeat(sign: &str) -> Option<Repeat> {
    match sign {
        "?" | "[" => Some(Repeat::Optional),
        "*" | "{" => Some(Repeat::Star),
        "+" => Some(Repeat::Plus),
        _ => None,
    }
}
