//! A leftmost derivation, as the choices that it makes.

use ll1_analysis::cfg::{Symbol, callees};
use ll1_analysis::ids::NonterminalId;

/// Whatever is left when its steps run out is derived in the shortest way.
pub struct Derivation {
    pub start: NonterminalId,
    pub steps: Vec<Step>,
    /// The index of the step that it is an example of.
    pub decision: usize,
}

/// What to do with the leftmost nonterminal.
#[derive(Clone, Copy)]
pub enum Step {
    Take(usize),
    /// Derive all of it, in the shortest way.
    Shortest,
}

/// Derives each of `symbols` in the shortest way.
pub fn skip(symbols: &[Symbol], steps: &mut Vec<Step>) {
    steps.extend(callees(symbols).map(|_| Step::Shortest));
}
