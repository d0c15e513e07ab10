//! The reader of grammars as books, lecture notes and standards print them.
//!
//! ```text
//! E  → TE'                 1. <list> ::= <item> , <list> | <item>
//! E' → +TE' | ε            block = "{" { statement } "}" .
//! ```
//!
//! Print has no one syntax, and what a sign means in one rule shows only in the others. So the text
//! is first cut into [lexemes](lexeme) and a [page](page) of rules, with nothing decided. Then each
//! pass looks at the whole page, settles one question, and marks the lexemes that it is about:
//!
//! | Pass | Settles |
//! | --- | --- |
//! | [`lines`] | which new lines start an alternative |
//! | [`alternatives`] | what is "or", and what is empty |
//! | [`symbols`] | which words are rules, and which are several symbols |
//! | [`ebnf`] | which brackets and suffixes are EBNF |
//! | [`signs`] | which signs are one terminal together |
//!
//! Where two readings are likely, a pass takes one and warns.

mod alternatives;
mod arrow;
mod assemble;
mod build;
pub mod choice;
mod class;
pub mod doubts;
mod ebnf;
mod findings;
mod head;
mod lexeme;
mod lines;
mod names;
mod page;
mod scan;
mod signs;
pub mod survey;
pub mod switch;
mod symbols;
pub mod tools;
mod transcribe;
mod words;

pub use findings::Findings;
pub use page::Page;

use crate::token::Token;
use lexeme::Kind;
use ll1_ast::{self as ast, Notation, Typography};
use ll1_base::diagnostic::{Code, Diagnostic};
use ll1_base::source::Source;
use switch::Switch;

/// Cuts `source` into rules. `tokens` are the macro's, if it is those.
pub fn page(source: &Source, tokens: &[Token]) -> Page {
    Page::new(&source.text().map_or_else(|| transcribe::transcribe(source, tokens), scan::scan))
}

/// What any `#![textbook(...)]` on `page` asks for.
pub fn switch(page: &Page, findings: &mut Findings) -> Option<Switch> {
    let read = |attribute| {
        let switch = page::switch_arguments(attribute)?.parse().unwrap_or_else(|message| {
            findings.report.push(Diagnostic::new(Code::Attribute, attribute.place, message));
            Switch::default()
        });
        Some(switch)
    };
    page.attributes.iter().filter_map(read).reduce(Switch::or)
}

pub fn read(
    mut page: Page,
    source: &Source,
    tokens: &[Token],
    switch: Option<Switch>,
    findings: &mut Findings,
) -> ast::Grammar {
    if let Some(place) = choice::action(&page) {
        let message = "this looks like an action, but is read as symbols".into();
        findings.guess(
            place,
            message,
            "textbook notation has rules only; `ll1 convert` prints them in ll1's",
        );
    }
    let Switch { terminals, brackets } = switch.unwrap_or_default();
    lines::mark(&mut page, findings);
    alternatives::mark_bars(&mut page, findings);
    alternatives::mark_empty(&mut page, findings);
    symbols::mark(&mut page, terminals, findings);
    let dialect = ebnf::dialect(&page, brackets, findings);
    ebnf::mark(&mut page, dialect, switch, findings);
    signs::mark(&mut page, dialect, findings);
    let mut grammar = assemble::assemble(&page, source, tokens, findings);
    grammar.declarations.notation = Notation::Textbook(typography(&page));
    grammar
}

fn typography(page: &Page) -> Typography {
    let empty = page.of_kind(Kind::Empty).into_iter().find(|empty| !empty.text.is_empty());
    Typography {
        arrow: page.arrow().into(),
        empty: empty.map_or("ε", |empty| &empty.text).into(),
        terminator: page.terminator.filter(|&sign| sign != ','),
        angle_brackets: page.rules.iter().all(|rule| rule.head.name.kind == Kind::Angled),
        quotes_punctuation: page.quotes_punctuation(),
    }
}
