//! Symbols and EBNF, and the terminals that lack their quotes.

use crate::attribute;
use crate::cursor::Cursor;
use crate::head::angled;
use crate::scope::{Scope, binding_len, too_long};
use crate::token::Token;
use crate::unicode::starts_with_digit;
use ll1_ast::{Expr, ExprKind, Name, Repeat, Sequence, Spelled, Spelling};
use ll1_base::diagnostic::{Code, Diagnostic};
use ll1_base::fix::{Edit, Fix};
use ll1_base::limits;
use ll1_base::source::{Gap, Place};
use proc_macro2::Delimiter;

const OPERATORS: [(&str, Repeat); 3] =
    [("?", Repeat::Optional), ("*", Repeat::Star), ("+", Repeat::Plus)];

/// How other notations write an empty alternative, and letters that pass for `ε`.
const EMPTY_WORDS: [&str; 10] = ["epsilon", "eps", "λ", "Λ", "ɛ", "є", "𝜀", "𝜖", "𝛆", "ℇ"];

/// The error for a sign that can be nothing but a terminal, with its help as a fix.
fn with_quotes(error: Diagnostic, text: &str) -> Diagnostic {
    let quoted = format!("{text:?}");
    let fix = Fix::sure(format!("write `{quoted}`"), [Edit::replace(error.place, quoted)]);
    Diagnostic { fixes: vec![fix], ..error }
}

fn unquoted(text: &str, place: Place) -> Diagnostic {
    Diagnostic::new(Code::Unquoted, place, format!("the terminal `{text}` needs quotes"))
        .help(format!("write `{text:?}`"))
}

/// Repetitions are postfix, so how deep one nests is known only once its operand is read.
fn height(expr: &Expr) -> usize {
    let tallest = |exprs: &[Expr]| exprs.iter().map(height).max();
    let inner = match &expr.kind {
        ExprKind::Symbol(_, arguments) => tallest(arguments),
        ExprKind::Group(sequences) => {
            sequences.iter().filter_map(|sequence| tallest(&sequence.exprs)).max()
        }
        ExprKind::Repeat(inner, _) => Some(height(inner)),
        ExprKind::Any | ExprKind::Unquoted(_) | ExprKind::Malformed => None,
    };
    inner.map_or(0, |height| height + 1)
}

fn too_deep(place: Place) -> Diagnostic {
    Diagnostic::limit(place, limits::EXPRESSION_DEPTH, "nested groups and repetitions")
}

impl Scope<'_, '_> {
    /// Takes an alternative that is only another notation's word for `ε`.
    pub fn skip_empty_word(&mut self, cursor: &mut Cursor) {
        let word = match cursor.rest {
            [percent, word] if percent.is('%') && word.name() == Some("empty") => "%empty",
            [sign] if sign.is('∈') => "∈",
            [word] => word.keyword().filter(|word| EMPTY_WORDS.contains(word)).unwrap_or_default(),
            _ => "",
        };
        if word.is_empty() || self.is_defined(word) {
            return;
        }
        let message = format!("the empty alternative is not written `{word}`");
        let (error, help) = (
            Diagnostic::new(Code::Empty, cursor.extent(), message),
            "write `ε`, or nothing at all",
        );
        if word == "%empty" {
            self.reader.slip_for("", error, help);
        } else {
            self.reader
                .report
                .push_once(error.help(format!("{help}; for a terminal, write `\"{word}\"`")));
        }
        cursor.take(2);
    }

    /// Steps over `ε`, doc comments and marks that only other notations need, and says whether
    /// anything is left.
    pub fn skip_blanks(&mut self, cursor: &mut Cursor) -> bool {
        loop {
            attribute::skip_docs(cursor);
            let (start, next) = (cursor.place(), cursor.skip(1));
            let (len, message, help) = match cursor.peek().and_then(Token::punct) {
                _ if matches!(cursor.word(), Some("ε" | "ϵ")) => {
                    cursor.take(1);
                    continue;
                }
                Some('$') if next.is_empty() => (
                    1,
                    "the end of the input is not written",
                    "remove it; for a terminal, write `\"$\"`",
                ),
                Some('%') if next.word() == Some("prec") => (
                    3,
                    "a grammar has no `%prec`",
                    "start the alternative with `#[prefix(3)]` or the like",
                ),
                _ => return !cursor.is_empty(),
            };
            cursor.take(len);
            self.reader.slip(Code::Notation, start.to(cursor.behind), message, help);
        }
    }

    pub fn expr(&mut self, cursor: &mut Cursor, depth: usize) -> Result<Expr, Diagnostic> {
        let start = cursor.place();
        if depth > limits::EXPRESSION_DEPTH {
            return Err(too_deep(start));
        }
        let mut kind = self.operand(cursor, depth)?;
        loop {
            let inner = Expr { kind, place: start.to(cursor.behind) };
            if self.take_count(&inner, cursor) || self.take_difference(&inner, cursor) {
                kind = ExprKind::Malformed;
                continue;
            }
            let Some(&(_, repeat)) = OPERATORS.iter().find(|(sign, _)| cursor.at(sign)) else {
                return Ok(inner);
            };
            if self.starts_longer_terminal(*cursor) || matches!(inner.kind, ExprKind::Unquoted(_)) {
                return Ok(inner);
            }
            if depth + height(&inner) >= limits::EXPRESSION_DEPTH {
                return Err(too_deep(start));
            }
            cursor.take(1);
            kind = ExprKind::Repeat(Box::new(inner), repeat);
        }
    }

    /// Whether the operator at `cursor` is the start of something like ` += `.
    fn starts_longer_terminal(&self, cursor: Cursor) -> bool {
        cursor.skip(1).at("=") && self.reader.gap(cursor.skip(1)) == Gap::None
    }

    fn operand(&mut self, cursor: &mut Cursor, depth: usize) -> Result<ExprKind, Diagnostic> {
        let place = cursor.place();
        let repeated = |kind, repeat| ExprKind::Repeat(Box::new(Expr { kind, place }), repeat);
        if self.take_complement(cursor) {
            return Ok(ExprKind::Malformed);
        }
        if let Some(inside) = cursor.eat_group(Delimiter::Parenthesis) {
            return self.group(inside, depth);
        }
        if let Some(inside) = cursor.eat_group(Delimiter::Bracket) {
            if self.character_class(inside) {
                return Ok(ExprKind::Malformed);
            }
            return Ok(repeated(self.group(inside, depth)?, Repeat::Optional));
        }
        if let Some(inside) = cursor.eat_group(Delimiter::Brace) {
            let message = "braces hold an action, and do not repeat";
            let error = Diagnostic::new(Code::Notation, place, message)
                .help("write `X*` or `(X Y)*`; for terminals, write `\"{\"` and `\"}\"`");
            self.reader.report.push_once(error);
            // `Block -> { Items }` may as well mean terminals, and `X{2,3}` holds no symbols.
            let is_count = inside.peek().and_then(Token::atom).is_some_and(starts_with_digit);
            if place == self.place || is_count {
                return Ok(ExprKind::Malformed);
            }
            return Ok(repeated(self.group(inside, depth)?, Repeat::Star));
        }
        if let Some(name) = self.foreign_name(cursor) {
            let Name { text, place } = name;
            let symbol = Spelled { spelling: Spelling::Name(text.clone()), text, place };
            return Ok(ExprKind::Symbol(symbol, Vec::new()));
        }
        if let Some((len, _)) = attribute::peek(*cursor) {
            cursor.take(len);
            let error = Diagnostic::new(
                Code::Attribute,
                place.to(cursor.behind),
                "an attribute comes first in its alternative",
            );
            return Err(error.help("put it straight after the `->` or the `|`"));
        }
        if let Some(text) = self.take_unquoted(cursor) {
            return Ok(ExprKind::Unquoted(text));
        }
        if cursor.eat_keyword("_") {
            let error = Diagnostic::new(Code::Syntax, place, "expected a symbol, found `_`");
            return Err(error.help("for any terminal, write `except<_>`"));
        }
        self.reader.refuse_inline_pattern(*cursor)?;
        let symbol = self.reader.spelled(cursor, "a symbol")?;
        if !self.has_arguments(&symbol, *cursor) {
            return Ok(ExprKind::Symbol(symbol, Vec::new()));
        }
        cursor.take(1);
        let takes_sets = symbol.text == "except" && !self.is_defined("except");
        let arguments = angled(cursor, |cursor| {
            if cursor.at(">") {
                return Err(cursor.expected("a symbol"));
            }
            if takes_sets && cursor.eat_keyword("_") {
                return Ok(Expr { kind: ExprKind::Any, place: cursor.behind });
            }
            self.expr(cursor, depth + 1)
        });
        Ok(ExprKind::Symbol(symbol, arguments?))
    }

    /// Whether `cursor` is at a `<` that is a template's, unlike those of `a < b` and `a <b>`.
    fn has_arguments(&self, symbol: &Spelled, cursor: Cursor) -> bool {
        let is_template = match self.heads.get(&symbol.text) {
            Some(head) => head.is_template,
            None => symbol.text.starts_with("sep_") || symbol.text == "except",
        };
        cursor.at("<")
            && matches!(symbol.spelling, Spelling::Name(_))
            && (is_template || self.reader.gap(cursor) == Gap::None)
    }

    /// Takes `a-name`, if that is a rule.
    fn foreign_name(&mut self, cursor: &mut Cursor) -> Option<Name> {
        let mut ahead = *cursor;
        let name =
            self.reader.hyphenated_name(&mut ahead).filter(|name| self.is_defined(&name.text))?;
        self.reader.hyphen_slip(&name);
        *cursor = ahead;
        Some(name)
    }

    /// Takes and reports a number, or a run of punctuation.
    fn take_unquoted(&mut self, cursor: &mut Cursor) -> Option<String> {
        let (start, first) = (*cursor, cursor.peek()?);
        let mut text = match (first.punct(), first.atom()) {
            (Some(punct), _) => punct.to_string(),
            (_, Some(number)) if starts_with_digit(number) => number.into(),
            _ => return None,
        };
        cursor.take(1);
        while let Some(punct) = cursor.peek().and_then(Token::punct)
            && first.punct().is_some()
            && !matches!(punct, ',' | ';')
            && self.reader.gap(*cursor) == Gap::None
        {
            text.push(punct);
            cursor.take(1);
        }
        let place = start.place().to(cursor.behind);
        let error = unquoted(&text, place);
        let is_prefix = self.reader.gap(*cursor) == Gap::None;
        let error = match &*text {
            ";" => {
                self.stray_semicolon(place);
                return Some(text);
            }
            "'" => Diagnostic::new(Code::Quotes, place, "this `'` starts no character")
                .help("write a character as `'+'`, a longer terminal as `\"if\"`, and a prime straight after its name"),
            "!" | "&" | "~" if is_prefix => error.note("a grammar has no predicates; for any terminal but some, write `except<_, ...>`"),
            "," | "~" => error.help("if it only separates symbols, remove it"),
            "/" => error.help("if it separates alternatives, write `|`"),
            "." => error.note("for any terminal, write `except<_>`"),
            // The first two may mean "except" and "to", and an arrow may start a rule.
            "-" | ".." | "->" | "=>" | ":" | ":=" | "::=" | "<-" => error,
            _ => with_quotes(error, &text),
        };
        self.reader.report.push_once(error);
        Some(text)
    }

    /// Reports `[a-z]` and its kin.
    fn character_class(&mut self, inside: Cursor) -> bool {
        let is_range = |index| {
            let dash = inside.skip(index);
            dash.at("-")
                && self.reader.gap(dash) == Gap::None
                && self.reader.gap(dash.skip(1)) == Gap::None
        };
        let is_bare = |token: &Token| {
            token.atom().is_some_and(|text| {
                text.starts_with(char::is_alphanumeric) && !text.ends_with('\'')
            })
        };
        let has_rule = inside.rest.iter().filter_map(Token::name).any(|name| name.len() > 2);
        let found = !has_rule
            && (1..inside.rest.len())
                .any(|index| is_bare(&inside.rest[index - 1]) && is_range(index));
        if found {
            let message =
                "square brackets make something optional, and hold no class of characters";
            let help = "write ranges of characters: `('a'..='z' | '0'..='9')`";
            self.reader.slip(Code::Notation, inside.behind, message, help);
        }
        found
    }

    fn group(&mut self, inside: Cursor, depth: usize) -> Result<ExprKind, Diagnostic> {
        let mut sequences = Vec::new();
        for mut cursor in self.split(inside) {
            let (place, mut exprs) = (cursor.extent(), Vec::new());
            self.skip_empty_word(&mut cursor);
            while self.skip_blanks(&mut cursor) {
                let braces = cursor.peek().and_then(|token| token.group(Delimiter::Brace));
                if binding_len(cursor).is_some()
                    || braces.is_some_and(|inside| !self.is_repetition(inside))
                {
                    let help =
                        "bind the whole group, which gives its values, or make the group a rule";
                    let message = "a group holds no bindings or actions";
                    return Err(
                        Diagnostic::new(Code::MisplacedAction, cursor.place(), message).help(help)
                    );
                }
                if exprs.len() == limits::ALTERNATIVE_SYMBOLS {
                    return Err(too_long(cursor));
                }
                exprs.push(self.expr(&mut cursor, depth + 1)?);
            }
            sequences.push(Sequence { exprs, place });
        }
        Ok(ExprKind::Group(sequences))
    }
}
