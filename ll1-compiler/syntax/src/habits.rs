//! Operators of regular expressions and of W3C's notation that ll1 spells otherwise, or lacks.
//!
//! Quoting the sign, or dropping it, would make such a grammar build and mean something else. So
//! each gets an error that says what to write.

use crate::cursor::Cursor;
use crate::scope::Scope;
use crate::token::{Kind, Token};
use ll1_ast::{Expr, ExprKind, Spelling};
use ll1_base::diagnostic::{Code, Diagnostic};
use ll1_base::source::{Gap, Place};
use proc_macro2::Delimiter;

/// The most copies that a help line writes out.
const MOST_COPIES: usize = 8;

/// The bounds in `{4}`, `{2,4}` or `{2,}`.
fn counts(braces: &Token) -> Option<(usize, Option<usize>)> {
    let number = |token: &Token| token.atom()?.parse().ok();
    match braces.group(Delimiter::Brace)? {
        [exactly] => Some((number(exactly)?, number(exactly))),
        [least, comma] if comma.is(',') => Some((number(least)?, None)),
        [comma, most] if comma.is(',') => Some((0, Some(number(most)?))),
        [least, comma, most] if comma.is(',') => Some((number(least)?, Some(number(most)?))),
        _ => None,
    }
}

/// `item` from `least` to `most` times, in a way that has no conflicts of its own.
fn written_out(item: &str, least: usize, most: Option<usize>) -> Option<String> {
    let largest = most.unwrap_or(least);
    if largest > MOST_COPIES || largest < least || most == Some(0) {
        return None;
    }
    let mut parts = vec![item.to_string(); least];
    match most {
        None => parts.push(format!("{item}*")),
        Some(most) if most > least => {
            let innermost = format!("{item}?");
            parts.push((least + 1..most).fold(innermost, |rest, _| format!("({item} {rest})?")));
        }
        Some(_) => {}
    }
    Some(parts.join(" "))
}

/// How `expr` is written, if it is one symbol.
fn symbol_text(expr: &Expr) -> Option<&str> {
    match &expr.kind {
        ExprKind::Symbol(symbol, arguments) if arguments.is_empty() => Some(&symbol.text),
        _ => None,
    }
}

/// The quoted terminals that `tokens` list, as arguments of `except`.
fn listed(tokens: &[Token]) -> Option<String> {
    let mut items = Vec::new();
    for token in tokens {
        match &token.kind {
            Kind::Literal(text) if text.ends_with(['"', '\'']) => items.push(text.as_str()),
            _ if token.is('|') => {}
            _ => return None,
        }
    }
    (!items.is_empty()).then(|| items.join(", "))
}

/// The same for one symbol, or a group of quoted terminals.
fn operand_text(operand: &Token) -> Option<String> {
    operand.atom().map(String::from).or_else(|| listed(operand.group(Delimiter::Parenthesis)?))
}

impl Scope<'_, '_> {
    /// Whether `braces` count what ends at `before`, as in `Hex{4}`, rather than hold an action.
    pub fn is_count(&self, before: Place, braces: &Token) -> bool {
        let is_attached = || self.reader.source.gap(before, braces.place) == Gap::None;
        counts(braces).is_some() && (braces.inside().len() > 1 || is_attached())
    }

    /// Takes and reports the `{4}` of `Hex{4}`.
    pub fn take_count(&mut self, item: &Expr, cursor: &mut Cursor) -> bool {
        let braces = cursor.peek().filter(|braces| self.is_count(cursor.behind, braces));
        let Some((least, most)) = braces.and_then(counts) else { return false };
        let item = symbol_text(item).unwrap_or("X");
        let help = match written_out(item, least, most) {
            Some(copies) => format!("write it out: `{copies}`"),
            None => format!("write it out, or take `{item}*` and check its length in an action"),
        };
        let message = "braces do not repeat: a grammar has no counted repetition";
        self.reader.slip(Code::Notation, cursor.take(1)[0].place, message, help);
        self.reader.rules_out_print = true;
        true
    }

    /// Takes and reports `[^'"']` or `~'"'`.
    pub fn take_complement(&mut self, cursor: &mut Cursor) -> bool {
        let (start, next) = (cursor.place(), cursor.skip(1));
        let class = cursor.peek().and_then(|token| token.group(Delimiter::Bracket));
        let (len, sign, excluded) = match class {
            Some([caret, members @ ..]) if caret.is('^') => (1, "[^...]", listed(members)),
            // pest has a `~` between symbols, with spaces on both sides or on neither.
            _ if cursor.at("~")
                && (next.at_atom() || next.at_group(Delimiter::Parenthesis))
                && self.reader.gap(next) == Gap::None
                && (self.reader.gap(*cursor) != Gap::None || start.start == self.place.start) =>
            {
                (2, "~", next.peek().and_then(operand_text))
            }
            _ => return false,
        };
        cursor.take(len);
        let excluded = excluded.unwrap_or_else(|| "'a'..='z', '_'".into());
        let message = format!("a set of terminals is not negated with `{sign}`");
        let help = format!("write `except<_, {excluded}>`, which is any terminal but those");
        self.reader.slip(Code::Notation, start.to(cursor.behind), message, help);
        self.reader.rules_out_print = true;
        true
    }

    /// Takes and reports the `- "on"` of `Name - "on"`.
    pub fn take_difference(&mut self, set: &Expr, cursor: &mut Cursor) -> bool {
        // Between two quoted terminals, a `-` is more likely a third.
        let may_be_set = match &set.kind {
            ExprKind::Symbol(symbol, _) => match symbol.spelling {
                Spelling::Name(_) => true,
                Spelling::Str(_) => false,
                Spelling::Chars(low, high) => low != high,
                Spelling::Bytes(low, high) => low != high,
            },
            kind => matches!(kind, ExprKind::Group(_)),
        };
        let operand = cursor.skip(1).peek().filter(|operand| operand.name().is_none());
        let excluded = operand.and_then(|operand| {
            listed(operand.group(Delimiter::Parenthesis).unwrap_or(std::slice::from_ref(operand)))
        });
        let Some(excluded) = excluded.filter(|_| may_be_set && cursor.at("-")) else {
            return false;
        };
        let place = cursor.take(2)[0].place;
        let set = symbol_text(set).unwrap_or("X");
        let error =
            Diagnostic::new(Code::Notation, place, "terminals are not taken out of a set with `-`")
                .help(format!("write `except<{set}, {excluded}>`"))
                .note("a minus sign that is a terminal needs quotes");
        self.reader.report.push_once(error);
        self.reader.rules_out_print = true;
        true
    }
}
