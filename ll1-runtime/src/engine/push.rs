//! Running the interpreter on tokens that are handed to it, rather than read by it.

use super::interpreter::Interpreter;
use super::machine::{Machine, Pending, Stop};
use super::sink::Sink;
use crate::error::{Error, ErrorKind};
use crate::lexeme::{Lexeme, Source};
use crate::probe::{Probe, StackId};
use crate::table::{Job, SKIP, SharedTable, Symbol, TerminalId, corrupt, dot};
use crate::terminal::Terminals;
use crate::wording;
use alloc::collections::VecDeque;
use alloc::vec::Vec;

/// The tokens that have arrived and are not consumed: more than one only while lookahead waits.
struct Held<T>(VecDeque<Lexeme<T>>);

impl<T> Source for Held<T> {
    type Token = T;

    #[inline]
    fn peek(&mut self, ahead: usize) -> Option<TerminalId> {
        self.0.get(ahead).map(|lexeme| lexeme.terminal)
    }

    #[inline]
    fn start(&mut self) -> Option<usize> {
        self.0.front().map(|lexeme| lexeme.span.start)
    }

    #[inline]
    fn take(&mut self) -> Lexeme<T> {
        self.0.pop_front().unwrap_or_else(|| corrupt())
    }
}

/// A parse in progress.
pub(crate) struct Runner<T> {
    table: SharedTable,
    machine: Machine<Pending>,
    interpreter: Interpreter<T>,
    held: Held<T>,
}

impl<T> Runner<T> {
    pub fn new(Job { table, start, max_depth }: Job) -> Self {
        Self {
            table,
            machine: Machine::new(max_depth),
            interpreter: Interpreter::new(dot(start, 0)),
            held: Held(VecDeque::new()),
        }
    }

    /// Makes all the moves that one more token, or the end of input, allows.
    #[inline]
    pub fn push<S: Sink<T>>(
        &mut self,
        lexeme: Lexeme<T>,
        sink: &mut S,
    ) -> Result<(), Stop<S::Error>> {
        self.held.0.push_back(lexeme);
        self.interpreter.run(&self.table, &mut self.machine, &mut self.held, sink).map(drop)
    }

    /// Gives up the token at which the parse has stopped.
    pub fn take_next(&mut self) -> Lexeme<T> {
        self.held.take()
    }
}

/// A [`Runner`] that tries each token on a probe first, so that refusing one changes nothing.
pub(crate) struct Feeder<T> {
    runner: Runner<T>,
    /// Has read all the tokens that were accepted, also those that the runner still holds.
    probe: Probe,
    /// How many items were accepted, and where the last one ends.
    count: usize,
    end: usize,
    /// The error that left the parse unable to go on.
    fatal: Option<Error<(), ()>>,
}

impl<T> Feeder<T> {
    pub fn new(job: Job) -> Self {
        let mut probe = Probe::default();
        let start = Symbol::Resume(dot(job.start, 0));
        probe.threads.reset(probe.stacks.push(&job.table, start, StackId::EMPTY));
        Self { runner: Runner::new(job), probe, count: 0, end: 0, fatal: None }
    }

    pub fn count(&self) -> usize {
        self.count
    }

    pub fn end_of_input(&self) -> Lexeme<T> {
        let terminal = self.runner.table.end();
        Lexeme { terminal, token: None, position: self.count, span: self.end..self.end }
    }

    /// Takes one item, which may hold a `lexer_error`. `failed` words the sink's errors.
    pub fn feed<S: Sink<T>, E>(
        &mut self,
        lexeme: Lexeme<T>,
        lexer_error: Option<E>,
        sink: &mut S,
        failed: impl FnOnce(S::Error) -> Error<T, E>,
    ) -> Result<(), Error<T, E>> {
        if let Some(fatal) = &self.fatal {
            return Err(fatal.outline());
        }
        let (table, is_trivia) = (&*self.runner.table, lexeme.terminal == SKIP);
        if !is_trivia && !self.probe.advance_for_good(table, lexeme.terminal) {
            return Err(Error::unexpected(table, lexeme, &self.probe.expected(table), lexer_error));
        }
        (self.count, self.end) = (self.count + 1, lexeme.span.end);
        if is_trivia {
            return Ok(());
        }
        let error = match self.runner.push(lexeme, sink) {
            Ok(()) => return Ok(()),
            Err(Stop::Stuck(_)) => corrupt(),
            Err(Stop::TooDeep) => {
                let found = self.runner.take_next();
                Error::at(ErrorKind::TooDeep, &self.runner.table, found)
            }
            Err(Stop::Failed(error)) => failed(error),
        };
        self.fatal = Some(error.outline());
        Err(error)
    }

    pub fn expected(&self) -> Terminals {
        if self.fatal.is_some() {
            return Terminals::new(Vec::new());
        }
        let table = &self.runner.table;
        Terminals::new(wording::terminals(table, &self.probe.expected(table)))
    }

    /// The [work](Probe::work) of testing tokens and of looking ahead.
    #[cfg(feature = "dynamic")]
    pub fn work(&self) -> u64 {
        self.probe.work() + self.runner.machine.work()
    }

    pub fn is_complete(&self) -> bool {
        let table = &self.runner.table;
        self.fatal.is_none() && self.probe.allows(table, table.end())
    }
}
