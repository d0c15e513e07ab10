//! The input as compiled steps see it when they need no values: terminals, and nothing of tokens.

use crate::table::{ReductionId, TerminalId};

/// The terminals of an input, without its trivia.
pub trait TerminalInput {
    /// The next terminal.
    fn terminal(&self) -> TerminalId;

    /// The next terminal, where it only picks a value, and no branch depends on it.
    #[inline(always)]
    fn choice(&mut self) -> TerminalId {
        self.terminal()
    }

    /// The terminal `ahead` places on, in constant time. Callers look one further only when a
    /// sentence allows the one before.
    fn peek(&mut self, ahead: usize) -> TerminalId;

    /// A number that tells the token `ahead` places on from all others. It has been peeked at.
    fn position(&mut self, ahead: usize) -> usize;

    /// Steps past the next terminal, which is not the end of input.
    fn advance(&mut self);
}

/// An input that also hears the parse of the grammar as written, children before parents.
pub trait TreeInput: TerminalInput {
    /// Stands for the place before the next terminal, where a node may start.
    fn mark(&self) -> u32;

    /// An alternative ends here, which began at the mark `start`.
    fn node(&mut self, reduction: ReductionId, start: u32);

    /// A piece of EBNF ends here, which makes no node.
    #[inline(always)]
    fn join(&mut self, _reduction: ReductionId) {}
}
