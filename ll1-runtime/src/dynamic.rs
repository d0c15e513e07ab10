//! Running a table that was built at run time, as the `ll1` command does.

use crate::engine::input::Lexeme;
use crate::engine::push::Feeder;
use crate::engine::record::{Job, Record, TooLarge};
use crate::engine::table::{ProductionId, Table, TerminalId};
use crate::error::{Error, ErrorKind};
use crate::parser::DEFAULT_MAX_DEPTH;
use crate::recover::{self, Recovered};
use crate::terminal::Terminals;
use crate::trace::Trace;
use crate::tree::{Builder, Marks, Tree};

/// A parser whose tokens are terminals' indices. It has no actions.
#[derive(Clone, Copy)]
pub struct Dynamic(pub(crate) Job);

impl Dynamic {
    /// The parser that starts at the production `start`, which is `S' -> S $`.
    pub fn new(table: &'static Table, start: ProductionId) -> Self {
        Self(Job { table, start, max_depth: DEFAULT_MAX_DEPTH })
    }

    /// As [`Parser::max_depth`](crate::Parser::max_depth).
    #[must_use]
    pub fn max_depth(self, max_depth: usize) -> Self {
        Self(Job { max_depth, ..self.0 })
    }

    /// As [`Parser::tree`](crate::Parser::tree). A node's rule is its name.
    #[inline]
    pub fn tree(
        self,
        tokens: &[TerminalId],
    ) -> Result<Tree<TerminalId, &'static str>, Error<TerminalId>> {
        Tree::parse(self.0, self.0.table.rules, tokens.iter(), |&terminal| terminal)
    }

    /// As [`Parser::trace`](crate::Parser::trace).
    #[inline]
    pub fn trace(self, tokens: &[TerminalId]) -> Trace {
        Trace::parse::<TerminalId>(self.0, tokens.iter(), |&terminal| terminal)
    }

    /// As [`Parser::recover`](crate::Parser::recover).
    #[inline]
    pub fn recover(self, tokens: &[TerminalId]) -> Recovered<TerminalId, &'static str> {
        recover::tree(self.0, self.0.table.rules, tokens.iter(), |&terminal| terminal)
    }

    /// As [`Parser::stream`](crate::Parser::stream), but its result is the tree.
    #[inline]
    pub fn stream(self) -> DynamicStream {
        let (feeder, builder) = (Feeder::new(self.0), Builder::new(self.0.table));
        DynamicStream { job: self.0, feeder, builder, record: Record::new() }
    }
}

/// As [`Stream`](crate::Stream).
pub struct DynamicStream {
    job: Job,
    feeder: Feeder<()>,
    builder: Builder,
    record: Record<TerminalId>,
}

impl DynamicStream {
    /// As [`Stream::feed`](crate::Stream::feed).
    #[inline]
    pub fn feed(&mut self, terminal: TerminalId) -> Result<(), Error<()>> {
        let position = self.feeder.count();
        self.push(Lexeme { terminal, token: Some(()), position, span: position..position + 1 })?;
        self.record.push(terminal, |&terminal| terminal).map(drop).map_err(|never| match never {})
    }

    /// As [`Stream::expected`](crate::Stream::expected).
    #[inline]
    pub fn expected(&self) -> Terminals {
        self.feeder.expected()
    }

    /// As [`Stream::is_complete`](crate::Stream::is_complete).
    #[inline]
    pub fn is_complete(&self) -> bool {
        self.feeder.is_complete()
    }

    /// As [`Stream::finish`](crate::Stream::finish).
    #[inline]
    pub fn finish(mut self) -> Result<Tree<TerminalId, &'static str>, Error<()>> {
        self.push(self.feeder.end_of_input())?;
        Ok(self.builder.finish(self.record, Marks::default(), self.job.table.rules))
    }

    #[inline]
    fn push(&mut self, lexeme: Lexeme<()>) -> Result<(), Error<()>> {
        let (position, span) = (lexeme.position, lexeme.span.clone());
        let too_large = |TooLarge| Error::new(ErrorKind::TooLarge, position, span);
        self.feeder.feed(lexeme, None, &mut self.builder, too_large)
    }
}
