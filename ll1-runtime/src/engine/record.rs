//! Parsing that keeps every token: the interpreter sees only their classes and indices.

use super::input::{Lexeme, LexerError, Source};
use super::interpreter::{Interpreter, Sink, Stop};
use super::machine::{Machine, Pending};
use super::table::{LEXER_ERROR, ProductionId, SKIP, Table, TerminalId, dot};
use crate::error::{Error, ErrorKind};
use crate::failure::Failure;
use crate::item::{Item, Split};
use alloc::vec::Vec;
use core::iter::Fuse;
use core::ops::Range;

/// Every token read, trivia too. A lexer error has a terminal and a span, but no token.
#[derive(Clone)]
pub(crate) struct Record<T> {
    pub tokens: Vec<T>,
    pub terminals: Vec<TerminalId>,
    /// Empty if the items have no spans.
    pub spans: Vec<Range<usize>>,
}

impl<T> Record<T> {
    pub fn new() -> Self {
        Self { tokens: Vec::new(), terminals: Vec::new(), spans: Vec::new() }
    }

    /// Keeps `item` and gives its class, or gives back the lexer's error.
    #[inline]
    pub fn push<I: Item<T>>(
        &mut self,
        item: I,
        classify: impl Fn(&T) -> TerminalId,
    ) -> Result<TerminalId, <I::Failure as Failure>::Error> {
        let index = self.terminals.len();
        let Split(token, span) = item.split(index, self.span(index).start);
        if I::SPANNED {
            self.spans.push(span);
        }
        let terminal = token.as_ref().map_or(LEXER_ERROR, classify);
        self.terminals.push(terminal);
        self.tokens.push(token?);
        Ok(terminal)
    }

    /// The span of the item at `index`; past the last, the empty span after it.
    pub fn span(&self, index: usize) -> Range<usize> {
        match (self.spans.get(index), self.spans.last()) {
            (Some(span), _) => span.clone(),
            (None, Some(last)) => last.end..last.end,
            (None, None) => index..index + usize::from(index < self.terminals.len()),
        }
    }
}

/// The sink's limit on the size of what it builds is passed.
pub(crate) struct TooLarge;

/// An entry point of a table, with its settings.
#[derive(Clone, Copy)]
pub(crate) struct Job {
    pub table: &'static Table,
    pub start: ProductionId,
    pub max_depth: usize,
}

/// A source of the user's items that keeps them. Its spans count items.
pub(crate) struct Recorder<T, I: Iterator<Item: Item<T>>, C> {
    pub record: Record<T>,
    job: Job,
    items: Fuse<I>,
    classify: C,
    /// The class and the index of the next token that is not trivia.
    next: (TerminalId, usize),
    lexer_error: Option<LexerError<T, I>>,
}

impl<T, I: Iterator<Item: Item<T>>, C: Fn(&T) -> TerminalId> Recorder<T, I, C> {
    pub fn new(job: Job, items: I, classify: C) -> Self {
        let (record, items) = (Record::new(), items.fuse());
        let mut this = Self { record, job, items, classify, next: (SKIP, 0), lexer_error: None };
        this.next = this.first_from(0);
        this
    }

    /// The class and the index of the first token from `index` on that is not trivia. It is read
    /// now, unless lookahead has done so.
    #[inline]
    fn first_from(&mut self, mut index: usize) -> (TerminalId, usize) {
        loop {
            let terminal = match self.record.terminals.get(index) {
                Some(&terminal) => terminal,
                None => self.read(),
            };
            if terminal != SKIP {
                return (terminal, index);
            }
            index += 1;
        }
    }

    #[inline]
    fn read(&mut self) -> TerminalId {
        let Some(item) = self.items.next() else { return self.job.table.end() };
        self.record.push(item, &self.classify).unwrap_or_else(|error| {
            self.lexer_error = Some(error);
            LEXER_ERROR
        })
    }

    #[inline]
    fn ahead(&mut self, tokens: usize) -> (TerminalId, usize) {
        (0..tokens).fold(self.next, |(_, index), _| self.first_from(index + 1))
    }

    /// Interprets all the items into `sink`.
    pub fn run(
        &mut self,
        sink: &mut impl Sink<(), Error = TooLarge>,
    ) -> Result<(), Error<T, LexerError<T, I>>> {
        let Job { table, start, max_depth } = self.job;
        let mut machine = Machine::<Pending>::new(table, max_depth);
        let Err(stop) = Interpreter::new(dot(start, 0)).run(&mut machine, self, sink) else {
            return Ok(());
        };
        let ahead = if let Stop::Stuck(stuck) = stop { stuck.ahead } else { 0 };
        let (terminal, position) = self.ahead(ahead);
        let token =
            (position < self.record.tokens.len()).then(|| self.record.tokens.swap_remove(position));
        let found = Lexeme { terminal, token, position, span: self.record.span(position) };
        Err(match stop {
            Stop::Failed(TooLarge) => Error::at(ErrorKind::TooLarge, table, found),
            Stop::TooDeep => Error::at(ErrorKind::TooDeep, table, found),
            Stop::Stuck(stuck) => {
                let passed = Vec::from_iter((0..ahead).map(|tokens| self.ahead(tokens).0));
                Error::unexpected(
                    table,
                    found,
                    &machine.expected(stuck, &passed),
                    self.lexer_error.take(),
                )
            }
        })
    }
}

impl<T, I: Iterator<Item: Item<T>>, C: Fn(&T) -> TerminalId> Source for Recorder<T, I, C> {
    type Token = ();

    #[inline]
    fn peek(&mut self, ahead: usize) -> Option<TerminalId> {
        Some(self.ahead(ahead).0)
    }

    #[inline]
    fn start(&mut self) -> Option<usize> {
        Some(self.next.1)
    }

    #[inline]
    fn take(&mut self) -> Lexeme<()> {
        let (terminal, position) = self.next;
        self.next = self.first_from(position + 1);
        Lexeme { terminal, token: Some(()), position, span: position..position + 1 }
    }
}
