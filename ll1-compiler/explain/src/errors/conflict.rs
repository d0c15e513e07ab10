//! The error for a FIRST/FIRST or FIRST/FOLLOW conflict.

use super::chain::Chains;
use super::choices::{self, Choice};
use crate::causes::Site;
use crate::examples::{Example, Pair};
use crate::explainer::Explainer;
use crate::words;
use crate::written::{Written, label};
use ll1_analysis::analyse::ConflictKind;
use ll1_analysis::cfg::Role;
use ll1_base::diagnostic::Diagnostic;
use ll1_base::limits;
use ll1_base::limits::explain::{EXAMPLES, LABELS};
use ll1_base::source::Place;

pub fn describe(explainer: &Explainer, site: &Site) -> Diagnostic {
    let (conflict, written) = (&site.conflict, &explainer.written);
    let options = explainer.language.cfg[conflict.nonterminal].options;
    let lookahead = options.lookahead.filter(|&k| k > 1);
    let choices = match lookahead.and_then(|k| explainer.agreeing(conflict, k)) {
        Some(Pair { productions: [first, second], examples: [one, other] }) => {
            let choice = |index, example| Choice::new(explainer, conflict, index, Some(example));
            vec![choice(first, one), choice(second, other)]
        }
        None => choices::all(explainer, conflict),
    };
    let mut error = point_at(written, site, &choices, headline(written, site, lookahead));
    error = choices::show_examples(explainer, error, &choices);
    if let (Some(a), Some(b)) = (&choices[0].example, &choices[1].example)
        && a.tokens[..a.dot] != b.tokens[..b.dot]
    {
        let rule = written.owner(conflict.nonterminal);
        error = error.note(format!(
            "these differ before the `•`, but #[lookahead] treats all the uses of `{rule}` alike"
        ));
    }
    if !site.also_on.is_empty() {
        let tokens = words::terminals(explainer.grammar, &site.also_on, "and");
        error = error.note(format!("there is a like conflict on {tokens}"));
    }
    if conflict.is_over_limit {
        error = error.note(format!(
            "checking #[lookahead] here went over the limit of {} steps for one token, or {} for the grammar",
            limits::LOOKAHEAD_STEPS_PER_CELL,
            limits::LOOKAHEAD_STEPS
        ));
    }
    show_reasons(written, error, site, &choices)
}

/// Whether the decision is that of a `?` or a `*`, just as it was written.
fn is_option_or_loop(written: &Written, site: &Site) -> bool {
    written.is_unchanged(site.conflict.nonterminal)
        && matches!(written.cfg[site.subject].role, Role::Optional | Role::Repetition)
}

fn headline(written: &Written, site: &Site, lookahead: Option<u8>) -> String {
    let Site { conflict, subject, .. } = site;
    let name = written.name(*subject);
    let count = words::number(conflict.productions.len());
    let is_unchanged = written.is_unchanged(conflict.nonterminal);
    let trouble = match written.cfg[*subject].role {
        _ if !is_unchanged && conflict.kind == ConflictKind::FirstFollow => {
            format!("`{name}` can go on or end")
        }
        Role::Optional if is_unchanged => format!("`{name}` can be taken or skipped"),
        Role::Repetition if is_unchanged => format!("`{name}` can repeat or end"),
        Role::Rule { .. } => format!("{count} alternatives apply"),
        _ => format!("{count} alternatives of `{name}` apply"),
    };
    let (title, rule) = (site.code().title(), written.owner(*subject));
    let tokens = words::terminals(written.grammar, &conflict.terminals, "or");
    let mut message = format!("{title} in `{rule}`: on {tokens}, {trouble}");
    if let Some(k) = lookahead
        && !conflict.is_over_limit
    {
        message += &format!(", even with {} tokens of lookahead", words::number(k.into()));
    }
    message
}

/// The error, with a label for everything that takes part.
fn point_at(written: &Written, site: &Site, choices: &[Choice], message: String) -> Diagnostic {
    let whole = written.cfg[site.subject].place;
    if is_option_or_loop(written, site) {
        return written.label_use(Diagnostic::new(site.code(), whole, message), site.subject);
    }
    // Where rewriting made the production that ends a rule, there is nothing to point at.
    let is_unchanged = written.is_unchanged(site.conflict.nonterminal);
    let is_written = |&place: &Place| is_unchanged || place != whole;
    let places = choices.iter().map(|choice| choice.place).chain(site.places.iter().copied());
    let mut places = places.filter(is_written);

    let mut error = Diagnostic::new(site.code(), places.next().unwrap_or(whole), message);
    let is_pair = site.conflict.productions.len() == 2 && (is_unchanged || site.places.len() <= 2);
    let text = if is_pair { "...the other alternative" } else { "...another alternative" };
    for place in places {
        if error.labels.len() == LABELS {
            break;
        }
        error = label(error, place, text);
    }
    written.label_use(error, site.subject)
}

/// Says how the token comes to predict each choice.
fn show_reasons(
    written: &Written,
    mut error: Diagnostic,
    site: &Site,
    choices: &[Choice],
) -> Diagnostic {
    let shown = choices.iter().find_map(|choice| choice.example.as_ref()).map(Example::next);
    let Some(terminal) = shown.or(site.conflict.terminals.iter().next()) else { return error };
    let choices = &choices[..choices.len().min(EXAMPLES)];
    // A rewritten decision may fall anywhere in an alternative, and not at its start.
    if written.is_unchanged(site.conflict.nonterminal) {
        for choice in choices {
            let chains = Chains::new(written, terminal, choice.example.as_ref());
            error = match choice.written {
                Some((id, index)) if choice.consumes => chains.first(error, id, index),
                Some((id, index)) => chains.empty(error, id, index),
                None => error,
            };
        }
    }
    match choices.iter().find(|choice| !choice.consumes) {
        Some(ending) => {
            Chains::new(written, terminal, ending.example.as_ref()).follow(error, site.subject)
        }
        None => error,
    }
}
