//! Sentences that show a decision of the parser, and their trees.
//!
//! A search makes a [`Derivation`] in the grammar that the parser would run. Playing that gives an
//! [`Example`]: the tokens, and the tree as written.

mod derivation;
mod example;
mod language;
mod lockstep;
mod recognise;
mod shortest;
mod tree;

pub use derivation::Step;
pub use example::{Example, Node};
pub use language::Language;
pub use lockstep::{Goal, LockstepSearch};
pub use recognise::{accepts, count_parses, parse};
pub use shortest::{follow_spine, shortest_through};
pub use tree::tree_text;

use crate::budget::Budget;
use crate::words;
use ll1_analysis::analyse::Conflict;
use ll1_base::diagnostic::{Diagnostic, Note};
use ll1_base::limits::explain::EXAMPLES;

/// Two productions of a conflict, and an example for each.
pub struct Pair {
    pub productions: [usize; 2],
    pub examples: [Example; 2],
}

/// The first two productions of `conflict` for which the search reaches its goal.
pub fn pair(language: &Language, conflict: &Conflict, goal: Goal, budget: &Budget) -> Option<Pair> {
    let Conflict { nonterminal, productions, terminals, .. } = conflict;
    let count = productions.len().min(EXAMPLES);
    let mut candidates = Vec::new();
    for later in 1..count {
        for earlier in 0..later {
            candidates.push([productions[earlier], productions[later]]);
        }
    }
    // The shortest way to finish may group operators against their precedence.
    let is_real = |found: &Vec<Example>| {
        goal != Goal::Ambiguity || !matches!(count_parses(language, &found[0], budget), Some(0 | 1))
    };
    candidates.iter().find_map(|&productions| {
        let mut search =
            LockstepSearch::new(language, *nonterminal, &productions, terminals, goal, budget);
        Some(Pair { productions, examples: search.find(is_real)?.try_into().ok()? })
    })
}

/// Adds the two trees of an ambiguous sentence.
pub fn show_ambiguity(language: &Language, error: &mut Diagnostic, pair: &Pair) {
    let sentence = words::sentence(language.grammar, &pair.examples[0].tokens);
    let Some(tree::Contrast { trees, texts: [one, two] }) =
        tree::contrast(language, &pair.examples)
    else {
        let note = format!("the grammar is ambiguous: {sentence} can be read both ways");
        return error.notes.push(Note::Note(note));
    };
    let claim = format!("the grammar is ambiguous: {sentence} has two trees");
    error.notes.push(Note::Note(claim));
    error.notes.push(Note::Note(format!("  one: {one}")));
    error.notes.push(Note::Note(format!("  two: {two}")));
    error.trees = Some(Box::new(trees));
}
