//! Whether a text that is not in ll1's notation is a printed grammar, or has a slip in it.
//!
//! It is printed if it has something that is usual in print, and nothing that only ll1's notation
//! has. `E' -> + T E' | ε` is; `Sum: i64 -> a:num + b:Sum { a + b }` only lacks its quotes.

use super::alternatives::is_empty_alone;
use super::arrow;
use super::lexeme::{Kind, Lexeme, starts_with};
use super::page::{Page, Rule};
use ll1_base::source::Place;
use std::collections::HashSet;

/// Those that no book has as a terminal.
const RUST_TYPES: &str = "Vec Box Option u8 u16 u32 u64 usize i8 i16 i32 i64 isize f32 f64";

pub enum Choice {
    Textbook,
    /// ll1's notation, with mistakes.
    Native,
    /// The same, though nothing in it rules out print.
    PerhapsPrinted,
    /// Some rules end in `;`, but not the one that ends here.
    MixedEnds(Place),
}

/// `text` is what `page` was scanned from. A macro's tokens have none.
pub fn choose(page: &Page, text: Option<&str>) -> Choice {
    // ll1's reader can make nothing of `<name>`, whatever else there is.
    let has_angled_head = page.rules.iter().any(|rule| rule.head.name.kind == Kind::Angled);
    if page.rules.is_empty() || !has_angled_head && has_native_feature(page) {
        return Choice::Native;
    }
    let ends_in_semicolon = |rule: &&Rule| rule.last().is_some_and(|last| last.is(';'));
    if page.terminator != Some(';')
        && page.rules.iter().any(|rule| ends_in_semicolon(&rule))
        && let Some(rule) = page.rules.iter().find(|rule| !ends_in_semicolon(rule))
    {
        return Choice::MixedEnds(rule.last().map_or(rule.head.arrow_place, |last| last.place));
    }
    // The rest of `A -> x B -> y; C -> z;` is in ll1's notation, so a `;` is missing. In
    // `A -> x; y + z;` it is the head of a rule that is.
    let has_run_on = |rule: &Rule| {
        rule.inner_arrow().is_some_and(|(_, arrow)| arrow == rule.head.arrow)
            || rule.body.iter().any(|end| end.is(';') && end.is_attached())
    };
    let is_run_on = page.terminator == Some(';') && page.rules.iter().any(has_run_on);
    let has_other_quotes = || text.is_some_and(|text| has_printed_quotes(page, text));
    if has_printed_layout(page) || !is_run_on && (has_printed_symbols(page) || has_other_quotes()) {
        Choice::Textbook
    } else if page.quotes_punctuation() {
        Choice::Native
    } else {
        Choice::PerhapsPrinted
    }
}

/// Whether there is a declaration, a type, an action or the like.
fn has_native_feature(page: &Page) -> bool {
    let names = page.names();
    // Beside `->` and `;`, a `:` starts a type even if no arrow follows yet.
    let has_native_rules =
        page.terminator == Some(';') && page.rules.iter().any(|rule| rule.head.arrow.is_native());
    let starts_type = |rule: &Rule| {
        let is_rust = |word: &Lexeme| {
            RUST_TYPES.split(' ').any(|ty| word.is_word(ty)) && !names.contains(&word.text)
        };
        rule.head.arrow.text == ":" && (has_native_rules || rule.body.first().is_some_and(is_rust))
    };
    page.attributes.iter().any(|attribute| attribute.text.starts_with("views"))
        // What is no rule may be the head of a template.
        || page.preamble.iter().any(|lexeme| lexeme.is_declaration_word() || lexeme.kind == Kind::Angled)
        || page.rules.iter().any(|rule| rule.has_type() || starts_type(rule))
        || page.find(&|rest| is_native(rest, &names)).is_some()
        || action(page).is_some()
}

/// The place of the first action.
pub fn action(page: &Page) -> Option<Place> {
    let names = page.names();
    page.rules.iter().find_map(|rule| rust_in(&rule.body, &names)).map(|lexeme| lexeme.place)
}

/// Whether `rest` starts with something that no book prints.
fn is_native(rest: &[Lexeme], names: &HashSet<String>) -> bool {
    let [first, next, after @ ..] = rest else { return false };
    let is_word = first.kind == Kind::Word && !names.contains(&first.text);
    let is_attached = is_word && next.is_attached();
    let is_template = first.text.starts_with("sep_") || first.text == "except";
    let is_declaration = (first.is(';') || next.starts_line())
        && (next.is_word("tokens") || next.is_word("lexer"))
        && after.iter().take(2).any(|lexeme| lexeme.is_any("{;"));
    let ends_template = first.is_attached()
        && (first.kind == Kind::Angled || first.is('>'))
        && arrow::at(&rest[1..]).is_some_and(|arrow| arrow.is_native());
    is_declaration
        || ends_template
        || is_attached && is_template && (next.is('<') || next.kind == Kind::Angled)
        || is_attached && first.text == "r" && (next.is('#') || next.kind == Kind::Quoted)
        || is_word && first.text.starts_with("b'") && (next.is_attached() || first.text.len() == 4)
        || first.is('@') && next.is_word("span")
        || starts_with(rest, "..=")
}

/// The first sign in `body` of Rust in braces: a call, a path, a macro, or braces after a binding.
fn rust_in<'l>(body: &'l [Lexeme], names: &HashSet<String>) -> Option<&'l Lexeme> {
    let (mut depth, mut has_binding) = (0_usize, false);
    let mut is_rust = |rest: &[Lexeme]| {
        let is_name = rest[0].kind == Kind::Word && !names.contains(&rest[0].text);
        let follows =
            |signs| rest.get(1).is_some_and(Lexeme::is_attached) && starts_with(&rest[1..], signs);
        let is_keyword = ["if", "while", "for", "id", "return"].contains(&&*rest[0].text);
        has_binding |= is_name
            && follows(":")
            && rest.get(2).is_some_and(|symbol| symbol.is_attached() && !symbol.is('='));
        has_binding &= !rest[0].is('|');
        depth = (depth + usize::from(rest[0].is('{'))).saturating_sub(usize::from(rest[0].is('}')));
        let is_call = follows("()") || rest[0].text.len() > 1 && follows("(");
        let is_update = rest[0].is('*')
            && rest.get(2).is_some_and(|sign| sign.is_any("+-="))
            && rest[1].is_attached();
        depth > 0
            && (has_binding
                || is_update
                || is_name && !is_keyword && (is_call || follows("!") || follows("::")))
    };
    (0..body.len()).find(|&start| is_rust(&body[start..])).map(|start| &body[start])
}

/// Rules that end with their lines, or have numbers, angle brackets or another arrow.
fn has_printed_layout(page: &Page) -> bool {
    let is_printed = |Rule { head, .. }: &Rule| {
        head.is_numbered
            || head.name.kind == Kind::Angled
            || head.has_several_words
            || !head.arrow.is_native()
    };
    let has_other_ends = match page.terminator {
        Some(sign) => sign != ';',
        None => page.rules.len() > 1,
    };
    has_other_ends || page.rules.iter().any(is_printed)
}

/// Quotes that Rust does not have: `'if'`, `''`, `“if”`.
fn has_printed_quotes(page: &Page, text: &str) -> bool {
    page.of_kind(Kind::Quoted).iter().any(|quoted| {
        let written = &text[quoted.place.range()];
        let is_character = written.starts_with('\'') && quoted.text.chars().count() == 1;
        let is_string = written.starts_with('"') && written.ends_with('"');
        !is_character && !is_string
    })
}

/// Terminals without quotes, another spelling of `ε`, or Wirth's braces.
fn has_printed_symbols(page: &Page) -> bool {
    let (has_quotes, quotes_punctuation) = (page.has_quotes(), page.quotes_punctuation());
    let has_bars = page.has(&|lexeme| lexeme.is('|'));
    let is_alone_and_ends_with_line = page.terminator.is_none() && !has_quotes;
    let is_printed = |before: Option<&Lexeme>, lexeme: &Lexeme, after: Option<&Lexeme>| {
        let is_first =
            before.is_none_or(|before| before.is_any("|([") || before.kind == Kind::Attribute);
        let is_last = after.is_none_or(|after| after.is_any("|)]"));
        let is_counted = before.is_some_and(|before| before.is_any("{,"))
            || after.is_some_and(Lexeme::is_number)
            || before.is_some_and(Lexeme::is_number) && after.is_some_and(|after| after.is('}'));
        match lexeme.sign() {
            _ if is_first && is_last && is_empty_alone(lexeme) => {
                !matches!(&*lexeme.text, "ε" | "ϵ" | "" | "empty")
            }
            _ if is_alone_and_ends_with_line => true,
            None if lexeme.is_number() => !is_counted && !quotes_punctuation,
            None => lexeme.kind == Kind::Angled && !lexeme.is_attached(),
            Some('+' | '*' | '?') => is_first,
            Some('{') => !after.is_some_and(Lexeme::is_number),
            Some('/') => !has_quotes || !has_bars,
            // Each has an error of its own that says more.
            Some('|' | '(' | ')' | '[' | ']' | '}' | ';' | '$' | '@' | '"' | '\'' | '\\') => false,
            // A binding or a template, half typed.
            Some(':' | '<') if lexeme.is_attached() && !is_first => false,
            Some('~' | '!' | '&' | '^' | '-' | '.' | '%') if has_quotes => false,
            Some(sign) => !quotes_punctuation && !is_counted && !sign.is_control(),
        }
    };
    page.rules.iter().any(|Rule { body, .. }| {
        (0..body.len())
            .any(|index| is_printed(body[..index].last(), &body[index], body.get(index + 1)))
    })
}
