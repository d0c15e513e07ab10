//! Running a table that was built at run time, as the `ll1` command does.

use crate::engine::record::Job;
use crate::engine::table::{ProductionId, Table, TerminalId};
use crate::error::Error;
use crate::parser::DEFAULT_MAX_DEPTH;
use crate::trace::Trace;
use crate::tree::Tree;

/// A parser whose tokens are terminals' indices. It has no actions.
#[derive(Clone, Copy)]
pub struct Dynamic(pub(crate) Job);

impl Dynamic {
    /// The parser that starts at the production `start`, which is `S' -> S $`.
    pub fn new(table: &'static Table, start: ProductionId) -> Self {
        Self(Job { table, start, max_depth: DEFAULT_MAX_DEPTH })
    }

    /// As [`Parser::tree`](crate::Parser::tree). A node's rule is its name.
    pub fn tree(
        self,
        tokens: &[TerminalId],
    ) -> Result<Tree<TerminalId, &'static str>, Error<TerminalId>> {
        Tree::parse(self.0, self.0.table.rules, tokens.iter(), |&terminal| terminal)
    }

    /// As [`Parser::trace`](crate::Parser::trace).
    pub fn trace(self, tokens: &[TerminalId]) -> Trace {
        Trace::parse::<TerminalId>(self.0, tokens.iter(), |&terminal| terminal)
    }
}
