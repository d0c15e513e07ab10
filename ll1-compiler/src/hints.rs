//! Hints that need both what the reader saw and what the later stages made of it.

use crate::resolve::{Expr, ExprKind, Grammar};
use crate::syntax::{Doubt, Likelihood};
use ll1_base::diagnostic::{Code, Diagnostic, Note};
use ll1_base::limits::reading::SUGGESTIONS;
use ll1_base::source::Place;
use ll1_base::suggest;
use std::cmp::Reverse;

/// Tells of what is valid in ll1's notation but looks printed: in a warning, in a note, or as the
/// first help of an error that it may have caused.
pub fn tell_doubts(
    mut doubts: Vec<Doubt>,
    diagnostics: &mut Vec<Diagnostic>,
    notes: &mut Vec<Diagnostic>,
) {
    doubts.sort_by_key(|doubt| Reverse(doubt.likelihood));
    let errors = diagnostics.iter_mut().filter(|diagnostic| diagnostic.is_error());
    for (index, error) in errors.enumerate() {
        let cause = doubts.iter().find(|doubt| may_cause(doubt, error));
        let habit =
            doubts.first().filter(|doubt| index == 0 && doubt.likelihood == Likelihood::Probable);
        let Some(doubt) = cause.or(habit) else { continue };
        let is_slip =
            |note: &Note| matches!(note, Note::Help(help) if help.starts_with("did you mean"));
        if error.code == Code::UnknownName && error.place == doubt.place {
            match doubt.likelihood {
                Likelihood::Remote if index > 0 || error.notes.iter().any(is_slip) => continue,
                Likelihood::Remote => {}
                // `AB` is no slip for `A`.
                _ => error.notes.clear(),
            }
        }
        error.notes.insert(0, Note::Help(doubt.help.clone()));
        if doubt.likelihood == Likelihood::Probable {
            // They would mend a grammar that was never meant.
            error.fixes.clear();
        }
    }
    // A habit is told once, and an error at the same place has told it already.
    let mut told = Vec::new();
    for doubt in doubts {
        let is_error = diagnostics
            .iter()
            .any(|error| error.code == Code::UnknownName && error.place == doubt.place);
        let is_new = !told.contains(&doubt.otherwise);
        told.push(doubt.otherwise);
        let (code, list) = match doubt.likelihood {
            Likelihood::Probable if is_new && !is_error => (Code::Doubtful, &mut *diagnostics),
            Likelihood::Possible if is_new && !is_error => (Code::PerhapsPrinted, &mut *notes),
            _ => continue,
        };
        let diagnostic = Diagnostic::new(code, doubt.place, doubt.message).help(doubt.help);
        list.push(diagnostic.help(format!("if it is read as you meant, {}", doubt.otherwise)));
    }
}

fn may_cause(doubt: &Doubt, error: &Diagnostic) -> bool {
    let overlaps =
        |place: Place| place.start < doubt.alternative.end && doubt.alternative.start < place.end;
    let is_there = overlaps(error.place) || error.labels.iter().any(|label| overlaps(label.place));
    match error.code {
        Code::UnknownName => error.place == doubt.place,
        code => code.is_from_analysis() && is_there,
    }
}

/// A rule may be unreachable because its use was misspelled, and so became a terminal.
pub fn suggest_uses(grammar: &Grammar, diagnostics: &mut [Diagnostic]) {
    let unreachable = diagnostics.iter_mut().filter(|warning| warning.code == Code::Unreachable);
    for warning in unreachable.take(SUGGESTIONS) {
        if let Some(help) = misspelled_use(grammar, warning.place) {
            warning.notes.insert(0, Note::Help(help));
        }
    }
}

/// The help for the rule whose name is at `place`.
fn misspelled_use(grammar: &Grammar, place: Place) -> Option<String> {
    let rule = grammar.rules.iter().find(|rule| rule.name.place == place)?;
    let mut own = Vec::new();
    for &id in &rule.alternatives {
        own.append(&mut grammar.alternatives[id].all_exprs());
    }
    let names = grammar.terminals.entries().filter(|(id, terminal)| {
        // `Num -> num` is no slip.
        let is_use = |expr: &&Expr| matches!(expr.kind, ExprKind::Terminal(used) if used == *id);
        terminal.text == terminal.name && terminal.value.is_none() && !own.iter().any(is_use)
    });
    let name = &rule.name.text;
    let slip = suggest::closest(name, names.map(|(_, terminal)| &*terminal.text))?;
    (name.len() > 1).then(|| {
        format!("`{slip}` is no rule, so it is read as a terminal: did you mean `{name}` there?")
    })
}
