//! Which reader a grammar goes to.
//!
//! ll1's own reader comes first, and a text that it takes without a mistake keeps that meaning.
//! Any other is read as printed if it asks for that or looks it, and is refused in one error if it
//! is another tool's.

use crate::textbook::choice::{self, Choice};
use crate::textbook::doubts::{self, Doubt, USE_SWITCH};
use crate::textbook::switch::Switch;
use crate::textbook::{self, Findings, Page, survey, tools};
use crate::token::Token;
use ll1_ast::{Alternative, Grammar};
use ll1_base::diagnostic::{Code, Diagnostic, Note};
use ll1_base::source::{Place, Source};

/// A grammar in one notation, and what there is to say about it.
#[derive(Default)]
pub struct Reading {
    pub grammar: Grammar,
    pub diagnostics: Vec<Diagnostic>,
    pub notes: Vec<Diagnostic>,
    pub doubts: Vec<Doubt>,
    /// As in [`Reader`](crate::reader::Reader).
    pub rules_out_print: bool,
}

/// `native` is what ll1's own reader made of `tokens`, and `given` is the command's `--textbook`.
pub fn choose(
    source: &Source,
    tokens: &[Token],
    native: Reading,
    given: Option<Switch>,
) -> Reading {
    let is_sound = !native.diagnostics.iter().any(Diagnostic::is_error);
    if is_sound && given.is_none() && !survey::is_one_printed_rule(&native.grammar) {
        return Reading { doubts: doubts::doubts(&native.grammar, source), ..native };
    }
    let (page, mut findings) = (textbook::page(source, tokens), Findings::default());
    if !is_sound && let Some(error) = tools::recognise(&page) {
        return refuse(native, error);
    }
    let written = textbook::switch(&page, &mut findings);
    let switch = given.into_iter().chain(written).reduce(Switch::or);
    let mut errors = native.diagnostics.iter().filter(|diagnostic| diagnostic.is_error());
    let choice = if switch.is_some() || is_sound {
        Choice::Textbook
    } else if errors.all(|error| error.code == Code::Limit) {
        // Passing a limit is no mistake of notation, and so no sign of print.
        Choice::Native
    } else {
        choice::choose(&page, source.text())
    };
    match choice {
        Choice::Textbook => as_printed(page, source, tokens, switch, findings),
        Choice::Native => native,
        Choice::PerhapsPrinted if native.rules_out_print => native,
        Choice::PerhapsPrinted => with_switch_as_help(native),
        Choice::MixedEnds(place) => with_mixed_ends(native, place),
    }
}

fn as_printed(
    page: Page,
    source: &Source,
    tokens: &[Token],
    switch: Option<Switch>,
    mut findings: Findings,
) -> Reading {
    let mut grammar = textbook::read(page, source, tokens, switch, &mut findings);
    let (mut diagnostics, mut notes) = (findings.report.finish(), findings.notes);
    // After a mistake, the guesses and the conflicts are likely to follow from it.
    if diagnostics.iter().any(Diagnostic::is_error) {
        diagnostics.retain(Diagnostic::is_error);
        notes.clear();
        grammar.lost.everything = true;
        for rule in &mut grammar.rules {
            rule.alternatives = vec![Alternative::malformed(rule.name.place)];
        }
    }
    Reading { grammar, diagnostics, notes, ..Reading::default() }
}

/// Only `error` is told. The grammar keeps its name, so that its uses raise no further errors.
fn refuse(native: Reading, error: Diagnostic) -> Reading {
    let grammar = Grammar::unreadable(native.grammar.declarations);
    Reading { grammar, diagnostics: vec![error], ..Reading::default() }
}

fn with_switch_as_help(mut native: Reading) -> Reading {
    let is_notation =
        |error: &&mut Diagnostic| !matches!(error.code, Code::Attribute | Code::Limit);
    if let Some(error) = native.diagnostics.iter_mut().find(is_notation) {
        error.notes.insert(0, Note::Help(USE_SWITCH.into()));
        // If the grammar is printed, they would mend what is not wrong.
        for error in &mut native.diagnostics {
            error.fixes.clear();
        }
    }
    native
}

/// `place` is the end of a rule that lacks the `;` of others.
fn with_mixed_ends(mut native: Reading, place: Place) -> Reading {
    let error =
        Diagnostic::new(Code::Semicolon, place, "some rules end in `;`, but this one does not")
            .help(format!("if those are terminals, {USE_SWITCH}"))
            .help("if they end the rules, add a `;` here");
    // If nothing else is amiss, the rules were understood and can still be checked.
    if native.diagnostics.iter().all(|error| error.code == Code::Semicolon) {
        native.diagnostics = vec![error];
        return native;
    }
    refuse(native, error)
}
