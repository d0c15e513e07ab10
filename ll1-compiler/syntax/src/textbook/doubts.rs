//! Grammars that are valid in ll1's notation, and would mean something else in a textbook.
//!
//! They keep their meaning: `E -> T + E` is one or more `T` and then an `E`. What is said about
//! that depends on how much else in the grammar shows that its author knows the notation.

use super::alternatives::is_word_for_empty;
use super::survey::{all_exprs, alternatives, has_rules_only, quoted_text, symbol, symbols};
use super::words::{Names, RunTogether, is_familiar, is_letters, letters};
use ll1_ast::{Alternative, Expr, ExprKind, Grammar, Repeat, Spelled, Spelling};
use ll1_base::limits::reading::DOUBTS;
use ll1_base::source::{Gap, Place, Source};

/// Something that may have been meant as a textbook means it.
pub struct Doubt {
    pub place: Place,
    /// The alternative that it is in.
    pub alternative: Place,
    /// How it is read.
    pub message: String,
    /// How to get the other reading.
    pub help: String,
    /// How to keep this reading, and be told no more.
    pub otherwise: &'static str,
    pub likelihood: Likelihood,
}

/// How likely it is that the other reading was meant.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Likelihood {
    /// Worth a word only if its alternative has a conflict.
    Remote,
    /// Worth a note from the command.
    Possible,
    /// Worth a warning.
    Probable,
}

struct Doubter<'g> {
    source: &'g Source,
    names: Names,
    /// The textbook reader could take the grammar, and would read its brackets as terminals.
    could_be_printed: bool,
    has_capital_rules: bool,
    has_quotes: bool,
    quotes_parentheses: bool,
    /// Some EBNF is beyond doubt.
    has_ebnf: bool,
    alternative: Place,
    doubts: Vec<Doubt>,
}

pub fn doubts(grammar: &Grammar, source: &Source) -> Vec<Doubt> {
    let mut quoted = Vec::new();
    for symbol in symbols(grammar) {
        if let Some(text) = quoted_text(symbol)
            && !text.is_empty()
        {
            quoted.push(text);
        }
    }
    let quotes_punctuation = quoted.iter().any(|text| !text.contains(char::is_alphanumeric));
    let mut doubter = Doubter {
        source,
        names: Names::new(grammar.rules.iter().map(|rule| rule.name.text.clone()).collect(), false),
        could_be_printed: has_rules_only(grammar) && !quotes_punctuation,
        has_capital_rules: grammar
            .rules
            .iter()
            .all(|rule| rule.name.text.starts_with(char::is_uppercase)),
        has_quotes: !quoted.is_empty(),
        quotes_parentheses: quoted.iter().any(|text| text == "("),
        has_ebnf: false,
        alternative: Place::default(),
        doubts: Vec::new(),
    };
    doubter.has_ebnf = alternatives(grammar).any(|alternative| doubter.is_ebnf(alternative));
    for alternative in alternatives(grammar) {
        doubter.check(alternative);
    }
    if has_rules_only(grammar) {
        for alternative in alternatives(grammar) {
            doubter.check_symbols(alternative);
        }
    }
    doubter.doubts
}

/// The last byte or token of `place`.
fn last(place: Place) -> Place {
    Place { start: place.end.saturating_sub(1), ..place }
}

impl Doubter<'_> {
    fn is_ebnf(&self, alternative: &Alternative) -> bool {
        let exprs: Vec<_> = alternative.exprs().collect();
        exprs.iter().enumerate().any(|(index, expr)| match &expr.kind {
            ExprKind::Group(sequences) => sequences.len() > 1,
            ExprKind::Repeat(inner, _) if inner.place == expr.place => false,
            ExprKind::Repeat(inner, _) => {
                !self.is_infix(inner, expr, exprs.get(index + 1).copied())
            }
            _ => false,
        })
    }

    /// Whether the suffix of `repeated` is spaced as the `+` in `E + T` or `E+T` is.
    fn is_infix(&self, operand: &Expr, repeated: &Expr, next: Option<&Expr>) -> bool {
        let suffix = last(repeated.place);
        symbol(operand).is_some()
            && match self.source.gap(operand.place, suffix) {
                Gap::Space => true,
                Gap::None => {
                    next.is_some_and(|next| self.source.gap(suffix, next.place) == Gap::None)
                }
                Gap::Line => false,
            }
    }

    fn check(&mut self, alternative: &Alternative) {
        self.alternative = alternative.place;
        self.check_bars(alternative);
        for (index, item) in alternative.items.iter().enumerate() {
            let Some(expr) = &item.expr else { continue };
            let next = alternative.items.get(index + 1).and_then(|item| item.expr.as_ref());
            if let Some(binding) = item.binding.as_ref()
                && self.could_be_printed
            {
                self.check_binding(binding.place, &binding.tokens.to_string(), expr);
            }
            match &expr.kind {
                ExprKind::Repeat(inner, _) if inner.place == expr.place => {
                    let message = "these brackets make what is in them optional".into();
                    let likelihood =
                        if self.has_ebnf { Likelihood::Remote } else { Likelihood::Possible };
                    if self.could_be_printed {
                        self.push(expr.place, message, &["[", "]"], "write `X?`", likelihood);
                    }
                }
                ExprKind::Repeat(inner, repeat) if self.is_infix(inner, expr, next) => {
                    self.check_suffix(expr, *repeat, next.is_some());
                }
                ExprKind::Group(sequences)
                    if sequences.len() == 1
                        && item.binding.is_none()
                        && !self.quotes_parentheses =>
                {
                    let message = "these parentheses only group, and match no input".into();
                    self.push(expr.place, message, &["(", ")"], "remove them", self.likelihood());
                }
                _ => {}
            }
        }
    }

    fn check_suffix(&mut self, repeated: &Expr, repeat: Repeat, is_between: bool) {
        let (sign, meaning) = match repeat {
            Repeat::Optional => ("?", "makes the symbol before it optional"),
            Repeat::Star => ("*", "repeats the symbol before it"),
            Repeat::Plus => ("+", "repeats the symbol before it"),
        };
        if is_between || self.could_be_printed {
            let likelihood = self.likelihood().min(if is_between {
                Likelihood::Probable
            } else {
                Likelihood::Possible
            });
            let otherwise = "attach it to that symbol, and leave a space after it";
            self.push(
                last(repeated.place),
                format!("this `{sign}` {meaning}"),
                &[sign],
                otherwise,
                likelihood,
            );
        }
    }

    /// `id : T`
    fn check_binding(&mut self, binding: Place, name: &str, bound: &Expr) {
        let is_spaced = match self.source {
            Source::Text(text) => !text.text[binding.range().end..].starts_with(':'),
            tokens => {
                tokens.gap(binding, Place { start: binding.end, end: binding.end + 1 })
                    == Gap::Space
            }
        };
        let message = format!("this `:` binds the name `{name}`, which matches no input");
        let likelihood = if is_spaced { Likelihood::Probable } else { Likelihood::Possible };
        self.push(
            binding.to(bound.place),
            message,
            &[":"],
            "remove the binding, which no action uses",
            likelihood,
        );
    }

    fn check_symbols(&mut self, alternative: &Alternative) {
        self.alternative = alternative.place;
        let exprs = all_exprs(alternative);
        for Spelled { spelling, place, .. } in exprs.iter().copied().filter_map(symbol) {
            let (message, cure, otherwise, likelihood) = match spelling {
                Spelling::Str(text) if text.is_empty() => (
                    "`\"\"` is a terminal, which only an empty token matches".to_string(),
                    "write `ε` for the empty string".to_string(),
                    "declare it: `tokens { \"\" }`",
                    Likelihood::Probable,
                ),
                Spelling::Name(word) if exprs.len() == 1 && self.is_empty_word(word) => (
                    format!("`{word}` is read as a terminal"),
                    "write `ε` for the empty string".to_string(),
                    "write it in quotes",
                    Likelihood::Possible,
                ),
                Spelling::Name(word) => {
                    let Some((symbols, likelihood)) = self.symbols_in(word, exprs.len() == 1)
                    else {
                        self.check_known(word, *place);
                        continue;
                    };
                    let cure = format!("write `{}`", symbols.join(" "));
                    (
                        format!("`{word}` is read as one symbol"),
                        cure,
                        "put it in quotes",
                        likelihood,
                    )
                }
                _ => continue,
            };
            self.push_with(*place, message, as_printed(&cure), otherwise, likelihood);
        }
    }

    fn is_empty_word(&self, word: &str) -> bool {
        is_word_for_empty(word) && !self.names.contains(word)
    }

    /// `NUMBER`, or `id` beside rules in lower case, which ll1's notation would have declared.
    fn check_known(&mut self, word: &str, place: Place) {
        let is_lower_case = word.starts_with(char::is_lowercase);
        let is_token = word.len() > 1 && !word.contains(char::is_lowercase);
        if !self.names.contains(word) && (is_token || is_lower_case && !self.has_capital_rules) {
            let (message, help) = (format!("`{word}` has no rule"), USE_SWITCH.into());
            self.push_with(place, message, help, "declare it", Likelihood::Remote);
        }
    }

    /// `E || T`
    fn check_bars(&mut self, alternative: &Alternative) {
        let rest = self.source.text().map(|text| &text[alternative.place.range().start..]);
        if self.could_be_printed
            && alternative.items.is_empty()
            && rest.is_some_and(|rest| rest.starts_with("||"))
        {
            let place = Place { end: alternative.place.start + 2, ..alternative.place };
            let message = "this `||` is two bars, with an empty alternative between them".into();
            self.push(place, message, &["||"], "put a space between them", self.likelihood());
        }
    }

    /// The symbols that `word` would be in print, if they are several.
    fn symbols_in<'w>(&self, word: &'w str, is_alone: bool) -> Option<(Vec<&'w str>, Likelihood)> {
        let is_string = is_alone
            && self.names.are_short
            && !self.has_quotes
            && word.len() > 1
            && is_letters(word)
            && !is_familiar(word);
        let likelihood = match self.names.run_together(word) {
            RunTogether::Surely => Likelihood::Probable,
            RunTogether::Likely => Likelihood::Possible,
            _ if is_string && !self.names.contains(word) => Likelihood::Possible,
            _ => return None,
        };
        let mut spelled = Vec::new();
        for piece in self.names.cut(word) {
            if piece.is_rule || !is_letters(piece.text) {
                spelled.push(piece.text);
            } else {
                spelled.extend(letters(piece.text));
            }
        }
        Some((spelled, likelihood))
    }

    /// That of a bare sign being meant as a terminal.
    fn likelihood(&self) -> Likelihood {
        match (self.could_be_printed, self.has_quotes || self.has_ebnf) {
            (false, _) => Likelihood::Remote,
            (true, true) => Likelihood::Possible,
            (true, false) => Likelihood::Probable,
        }
    }

    fn push(
        &mut self,
        place: Place,
        message: String,
        signs: &[&str],
        otherwise: &'static str,
        likelihood: Likelihood,
    ) {
        let quoted: Vec<_> = signs.iter().map(|sign| format!("`{sign:?}`")).collect();
        let cure = format!("write {}", quoted.join(" and "));
        let help = if self.could_be_printed {
            as_printed(&cure)
        } else {
            format!("for the terminal, {cure}")
        };
        self.push_with(place, message, help, otherwise, likelihood);
    }

    fn push_with(
        &mut self,
        place: Place,
        message: String,
        help: String,
        otherwise: &'static str,
        likelihood: Likelihood,
    ) {
        if self.doubts.len() < DOUBTS {
            self.doubts.push(Doubt {
                place,
                alternative: self.alternative,
                message,
                help,
                otherwise,
                likelihood,
            });
        }
    }
}

/// The help that names the switch.
pub const USE_SWITCH: &str = "to read the grammar as a textbook prints it, write `#![textbook]` at \
    the top, or give the command `--textbook`";

fn as_printed(cure: &str) -> String {
    format!("{USE_SWITCH}; or {cure}")
}
