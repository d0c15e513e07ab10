//! Running the interpreter on tokens that are handed to it, rather than read by it.

use super::input::{Lexeme, Source};
use super::interpreter::{Interpreter, Sink, Stop};
use super::machine::{Machine, Pending};
use super::probe::{Probe, Thread};
use super::record::Job;
use super::table::{Dot, SKIP, Symbol, TerminalId, dot};
use super::values::corrupt;
use crate::error::{Error, ErrorKind};
use crate::terminal::Terminals;
use alloc::collections::VecDeque;
use alloc::vec::Vec;

/// The tokens that have arrived and are not consumed: more than one only while an LL(k) cell waits.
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
    machine: Machine<Pending>,
    interpreter: Interpreter<T>,
    held: Held<T>,
}

impl<T> Runner<T> {
    pub fn new(Job { table, start, max_depth }: Job) -> Self {
        Self {
            machine: Machine::new(table, max_depth),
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
        self.interpreter.run(&mut self.machine, &mut self.held, sink).map(drop)
    }

    /// Gives up the token at which the parse has stopped.
    pub fn take_next(&mut self) -> Lexeme<T> {
        self.held.take()
    }

    /// A test for whether a terminal can come next.
    fn allows(&self, probe: &mut Probe) -> impl FnMut(TerminalId) -> bool {
        let (table, base) = (self.machine.table, self.machine.base());
        probe.clear();
        let now = probe.thread(base, Symbol::Resume(self.interpreter.at), Dot::DONE);
        let mut ahead: Option<Vec<Thread>> = None;
        for lexeme in &self.held.0 {
            let threads = ahead.as_deref().unwrap_or(core::slice::from_ref(&now));
            ahead = Some(probe.advance(table, base, threads, lexeme.terminal));
        }
        move |terminal| probe.allows(table, base, ahead.as_deref().unwrap_or(&[now]), terminal)
    }
}

/// A [`Runner`] that tries each token on a probe first, so that refusing one changes nothing.
pub(crate) struct Feeder<T> {
    runner: Runner<T>,
    probe: Probe,
    /// How many items were accepted, and where the last one ends.
    count: usize,
    end: usize,
    /// The error that left the parse unable to go on.
    fatal: Option<Error<(), ()>>,
}

impl<T> Feeder<T> {
    pub fn new(job: Job) -> Self {
        Self { runner: Runner::new(job), probe: Probe::default(), count: 0, end: 0, fatal: None }
    }

    pub fn count(&self) -> usize {
        self.count
    }

    pub fn end_of_input(&self) -> Lexeme<T> {
        let terminal = self.runner.machine.table.end();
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
        let (table, is_trivia) = (self.runner.machine.table, lexeme.terminal == SKIP);
        if !is_trivia && !self.runner.allows(&mut self.probe)(lexeme.terminal) {
            return Err(Error::unexpected(table, lexeme, &self.allowed(), lexer_error));
        }
        (self.count, self.end) = (self.count + 1, lexeme.span.end);
        if is_trivia {
            return Ok(());
        }
        let error = match self.runner.push(lexeme, sink) {
            Ok(()) => return Ok(()),
            Err(Stop::Stuck(_)) => corrupt(),
            Err(Stop::TooDeep) => Error::at(ErrorKind::TooDeep, table, self.runner.take_next()),
            Err(Stop::Failed(error)) => failed(error),
        };
        self.fatal = Some(error.outline());
        Err(error)
    }

    fn allowed(&self) -> Vec<TerminalId> {
        if self.fatal.is_some() {
            return Vec::new();
        }
        let mut probe = Probe::default();
        let mut allows = self.runner.allows(&mut probe);
        (0..=self.runner.machine.table.end()).filter(|&terminal| allows(terminal)).collect()
    }

    pub fn expected(&self) -> Terminals {
        let table = self.runner.machine.table;
        Terminals::new(self.allowed().into_iter().filter_map(|terminal| table.terminal(terminal)))
    }

    pub fn is_complete(&self) -> bool {
        let end = self.runner.machine.table.end();
        self.fatal.is_none() && self.runner.allows(&mut Probe::default())(end)
    }
}
