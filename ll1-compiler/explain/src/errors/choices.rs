//! The ways to go at a decision, each with an example and in the terms of the grammar as written.

use crate::examples::{self, Example};
use crate::explainer::Explainer;
use crate::words;
use crate::written::Written;
use ll1_analysis::analyse::Conflict;
use ll1_analysis::cfg::Role;
use ll1_analysis::ids::{NonterminalId, TerminalSet};
use ll1_base::diagnostic::Diagnostic;
use ll1_base::limits::explain::{EXAMPLES, LABELS};
use ll1_base::source::Place;

pub struct Choice {
    /// The production as written that it takes, if it is one.
    pub written: Option<(NonterminalId, usize)>,
    /// Whether it reads the token itself, rather than leave it to what follows.
    pub consumes: bool,
    /// What completes "this sentence needs".
    phrase: String,
    pub place: Place,
    pub example: Option<Example>,
}

/// A choice for each production of the conflict.
pub fn all(explainer: &Explainer, conflict: &Conflict) -> Vec<Choice> {
    let mut examples = shortest_examples(explainer, conflict).into_iter();
    let mut choices = Vec::new();
    for &index in conflict.productions.iter().take(LABELS + 1) {
        choices.push(Choice::new(explainer, conflict, index, examples.next().flatten()));
    }
    choices
}

/// Examples for the first few productions, which all have the same token at the decision.
fn shortest_examples(explainer: &Explainer, conflict: &Conflict) -> Vec<Option<Example>> {
    let language = &explainer.language;
    let shown = &conflict.productions[..conflict.productions.len().min(EXAMPLES)];
    let examples_on = |terminals: &TerminalSet| -> Vec<Option<Example>> {
        if !explainer.passes.spend(2 * language.size) {
            return Vec::new();
        }
        let derivations =
            examples::shortest_through(language, conflict.nonterminal, shown, terminals);
        derivations.iter().map(|derivation| Example::of(language, derivation.as_ref()?)).collect()
    };
    let tokens = conflict.terminals.without(&TerminalSet::from_iter([explainer.grammar.end()]));
    let tokens = explainer.grammar.plain(&tokens);
    let examples = examples_on(if tokens.is_empty() { &conflict.terminals } else { &tokens });
    let next_tokens: TerminalSet = examples.iter().flatten().map(Example::next).collect();
    if next_tokens.len() <= 1 {
        return examples;
    }
    let missing_and_length = |examples: &Vec<Option<Example>>| {
        let (mut missing, mut length) = (shown.len(), 0);
        for example in examples.iter().flatten() {
            missing -= 1;
            length += example.tokens.len();
        }
        (missing, length)
    };
    let for_each_token =
        next_tokens.iter().map(|token| examples_on(&TerminalSet::from_iter([token])));
    for_each_token.min_by_key(missing_and_length).unwrap_or_default()
}

impl Choice {
    /// Taking the production `index`.
    pub fn new(
        explainer: &Explainer,
        conflict: &Conflict,
        index: usize,
        example: Option<Example>,
    ) -> Self {
        let Explainer { language, written, .. } = explainer;
        let (id, subject) = (conflict.nonterminal, written.origin(conflict.nonterminal));
        let production = &language.cfg[id].productions[index];
        let first = language.sets.first_of(&production.symbols).terminals;
        let consumes = match &example {
            Some(example) => first.contains(example.next()),
            None => first.meets(&conflict.terminals),
        };
        let mut taken = if written.is_unchanged(id) {
            Some((id, index))
        } else {
            let mut originals = written.cfg[subject].productions.iter();
            let by_place = originals.position(|original| original.place == production.place);
            let by_tree = example.as_ref().and_then(|example| taken_in(written, example, subject));
            by_tree.or(by_place.map(|index| (subject, index)))
        };
        let place =
            taken.map_or(production.place, |(id, index)| written.cfg[id].productions[index].place);
        if !consumes && !written.is_unchanged(id) {
            taken = None;
        }
        let name = written.name(subject);
        let phrase = match taken {
            Some((id, index)) => match (&written.cfg[id].role, index) {
                (Role::Optional, 0) => format!("`{name}` taken"),
                (Role::Optional, _) => format!("`{name}` skipped"),
                (Role::Repetition, 0) => format!("`{name}` repeated"),
                (Role::Repetition, _) => format!("`{name}` ended"),
                (Role::Group, _) => format!("the choice `{}`", written.production(id, index)),
                _ => written.production(id, index),
            },
            None if consumes => format!("`{name}` continued"),
            None => format!("`{name}` ended"),
        };
        Self { written: taken, consumes, phrase, place, example }
    }
}

/// The alternative that a rewritten production turns out to be in an example: the first that it
/// completes and that began earlier, or else that of `subject`.
fn taken_in(
    written: &Written,
    example: &Example,
    subject: NonterminalId,
) -> Option<(NonterminalId, usize)> {
    let decided = example.nodes.iter().filter(|node| node.is_decided);
    let mut rules = decided.filter_map(|node| Some((node.rule?, node.span.start)));
    let begun = rules.clone().find(|&(_, start)| start < example.dot);
    let own = || rules.find(|&((rule, _), start)| rule == subject && start == example.dot);
    let ((rule, alternative), _) = begun.or_else(own)?;
    Some((rule, written.index_of(rule, alternative)))
}

/// Adds a line for each choice that has an example.
pub fn show_examples(explainer: &Explainer, error: Diagnostic, choices: &[Choice]) -> Diagnostic {
    let Explainer { language, written, searches, .. } = explainer;
    let row = |choice: &Choice| {
        let example = choice.example.as_ref()?;
        // A sentence needs its choice only if it has no other parse.
        let is_only = examples::count_parses(language, example, searches) == Some(1);
        let verb = if is_only { "needs" } else { "works with" };
        let mut claim = format!("{verb} {}", choice.phrase);
        if example.tokens.len() == 1 {
            claim += " (the empty input)";
        }
        if language.cfg.entries.first() != Some(&example.start) {
            claim += &format!(" (starting from `{}`)", written.owner(example.start));
        }
        Some((format!("example: {}", example.text(language)), claim))
    };
    let rows: Vec<_> = choices.iter().filter_map(row).collect();
    let lines = words::aligned(&rows);
    lines.into_iter().fold(error, Diagnostic::note)
}
