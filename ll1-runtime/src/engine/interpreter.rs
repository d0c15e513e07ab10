//! The textbook loop over the table.

use super::delay::Log;
use super::input::{Lexeme, Source};
use super::machine::{Frame, Machine, Pending, Stuck};
use super::table::{Dot, ProductionId, ReductionId, Symbol, dot, reads};
use super::values::corrupt;

/// Hears the parse of the grammar as written: tokens and reductions, children before parents.
pub(crate) trait Sink<T> {
    type Error;

    fn shift(&mut self, lexeme: Lexeme<T>) -> Result<(), Self::Error>;

    /// `next` is where the next token starts, if the reduction has no children.
    fn reduce(&mut self, reduction: ReductionId, next: usize) -> Result<(), Self::Error>;

    /// Hears a move of the table at once, even while the rest is delayed.
    fn observe(&mut self, _move: Move) {}
}

#[derive(Clone, Copy)]
pub(crate) enum Move {
    Expand(ProductionId),
    Match,
}

/// Why parsing cannot go on.
pub enum Stop<E> {
    Stuck(Stuck),
    TooDeep,
    Failed(E),
}

/// Why [`Interpreter::run`] returned, if nothing is wrong.
#[derive(PartialEq, Eq)]
pub(crate) enum Pause {
    Accepted,
    /// The source has no more tokens for now.
    Starved,
    /// The delayed moves have been played, at the start of the current production.
    Resolved,
}

pub(crate) struct Interpreter<T> {
    pub at: Dot,
    log: Log<T>,
}

impl<T> Interpreter<T> {
    pub fn new(at: Dot) -> Self {
        Self { at, log: Log::new() }
    }

    /// Runs until the input is accepted or the source is starved.
    pub fn run<F: Frame, S: Sink<T>>(
        &mut self,
        machine: &mut Machine<F>,
        source: &mut impl Source<Token = T>,
        sink: &mut S,
    ) -> Result<Pause, Stop<S::Error>> {
        loop {
            match self.run_until_pause(machine, source, sink)? {
                Pause::Resolved => {}
                pause => return Ok(pause),
            }
        }
    }

    pub fn run_until_pause<F: Frame, S: Sink<T>>(
        &mut self,
        machine: &mut Machine<F>,
        source: &mut impl Source<Token = T>,
        sink: &mut S,
    ) -> Result<Pause, Stop<S::Error>> {
        let table = machine.table;
        let mut symbols = table.rest(self.at);
        loop {
            let Some((&symbol, later)) = symbols.split_first() else {
                let frame = machine.pop().into_pending().unwrap_or_else(|| corrupt());
                machine.ascend(usize::from(frame.deeper));
                (self.at, symbols) = (frame.rest, table.rest(frame.rest));
                continue;
            };
            let rest = self.at.next();
            let stuck = || Stop::Stuck(Stuck::at(symbol, rest));
            match symbol {
                Symbol::Match(wanted) => {
                    let Some(terminal) = source.peek(0) else { return Ok(Pause::Starved) };
                    if terminal != wanted {
                        return Err(stuck());
                    }
                    if terminal == table.end() {
                        return Ok(Pause::Accepted);
                    }
                    machine.consumed();
                    sink.observe(Move::Match);
                    self.log.shift(source.take(), sink).map_err(Stop::Failed)?;
                }
                Symbol::Expand(row) | Symbol::Descend(row) => {
                    let Some(terminal) = source.peek(0) else { return Ok(Pause::Starved) };
                    let production = match table.cells(row, terminal) {
                        [] => return Err(stuck()),
                        [cell] => {
                            if !cell.consumes {
                                machine.decline(row);
                            }
                            cell.production
                        }
                        _ => match machine.choose(source, row, terminal, rest) {
                            Ok(Some(production)) => production,
                            Ok(None) => return Ok(Pause::Starved),
                            Err(stuck) => return Err(Stop::Stuck(stuck)),
                        },
                    };
                    let deeper = matches!(symbol, Symbol::Descend(_));
                    if deeper || !later.is_empty() {
                        let pending = Pending { rest, reads: reads(later), deeper };
                        if !machine.push(F::interpreted(pending), usize::from(deeper)) {
                            return Err(Stop::TooDeep);
                        }
                    }
                    sink.observe(Move::Expand(production));
                    self.at = dot(production, 0);
                    symbols = table.rest(self.at);
                    continue;
                }
                Symbol::Reduce(reduction) => {
                    let next = match table.reductions[reduction as usize].arity {
                        0 => source.start(),
                        _ => Some(0),
                    };
                    let Some(next) = next else { return Ok(Pause::Starved) };
                    self.log.reduce(reduction, next, sink).map_err(Stop::Failed)?;
                }
                Symbol::Delay(delay) => {
                    let Some(next) = source.start() else { return Ok(Pause::Starved) };
                    self.log.delay(&table.delays[delay as usize], next);
                }
                Symbol::Resolve(thread) => {
                    self.log.resolve(thread, sink).map_err(Stop::Failed)?;
                    if !self.log.is_waiting() {
                        self.at = rest;
                        return Ok(Pause::Resolved);
                    }
                }
                Symbol::Resume(_) => corrupt(),
            }
            (self.at, symbols) = (rest, later);
        }
    }
}
