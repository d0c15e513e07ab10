//! The driver of compiled steps, and what they call back for.

use super::input::{Backlog, Input, Lexeme, LexerError};
use super::interpreter::{Interpreter, Pause, Stop};
use super::machine::{Frame, Machine, Pending, Stuck};
use super::table::{Dot, ProductionId, RowId, Symbol, TerminalId};
use super::values::{ActionError, Engine, Evaluator, corrupt};
use crate::error::Refusal;
use crate::failure::Fault;
use crate::item::Item;

/// The states at which compiled code returns to the driver, each with the values that it holds.
/// `C` is the actions' context and `A` their error.
pub trait Steps<E: Engine, C: ?Sized, A>: Sized {
    type Frame: Frame;

    fn start(production: ProductionId) -> Self;

    /// Does all the work from this state up to the next. `values` is only for delayed stretches.
    fn step<I: Iterator<Item: Item<E::Token>>>(
        self,
        input: &mut Input<'_, E, I>,
        machine: &mut Machine<Self::Frame>,
        values: &mut Option<E::Values>,
        context: &mut C,
    ) -> Flow<Self, A>;
}

pub enum Flow<S, A> {
    Go(S),
    Accept(S),
    Stop(Stop<Fault<A>>),
}

impl<S, A> Flow<S, A> {
    #[cold]
    #[inline]
    pub fn no_match(terminal: TerminalId) -> Self {
        Self::Stop(Stop::Stuck(Stuck::at(Symbol::Match(terminal), Dot::DONE)))
    }

    /// `rest` comes after the row.
    #[cold]
    #[inline]
    pub fn no_cell(row: RowId, rest: Dot) -> Self {
        Self::Stop(Stop::Stuck(Stuck::at(Symbol::Expand(row), rest)))
    }

    #[cold]
    #[inline]
    pub fn too_deep() -> Self {
        Self::Stop(Stop::TooDeep)
    }

    #[cold]
    #[inline]
    pub fn failed(fault: Fault<A>) -> Self {
        Self::Stop(Stop::Failed(fault))
    }
}

type Outcome<S, T, I, A> = Result<S, Refusal<T, LexerError<T, I>, A>>;

/// Runs the steps `S` from `start` to the end of `items`, and gives their last state.
#[inline]
pub(crate) fn drive<E, C, A, S, I>(
    start: ProductionId,
    max_depth: usize,
    items: I,
    context: &mut C,
) -> Outcome<S, E::Token, I, A>
where
    E: Engine,
    C: ?Sized,
    S: Steps<E, C, A>,
    I: Iterator<Item: Item<E::Token>>,
{
    let mut machine = Machine::new(E::table(), max_depth);
    let mut backlog = Backlog::new();
    let mut values = None;
    let mut input = Input::new(items, &mut backlog);
    let mut state = S::start(start);
    let stop = loop {
        match state.step(&mut input, &mut machine, &mut values, context) {
            Flow::Go(next) => state = next,
            Flow::Accept(last) => return Ok(last),
            Flow::Stop(stop) => break stop,
        }
    };
    let next = input.into_next();
    Err(refuse(stop, &mut machine, next, &mut backlog))
}

/// Works out what went wrong, off the hot path.
#[cold]
#[inline(never)]
fn refuse<F: Frame, T, L, A>(
    stop: Stop<Fault<A>>,
    machine: &mut Machine<F>,
    next: Lexeme<T>,
    backlog: &mut Backlog<T, L>,
) -> Refusal<T, L, A> {
    let mut unread = backlog.unread(next);
    let stuck = match stop {
        Stop::Failed(fault) => return Refusal::Action(fault),
        Stop::TooDeep => None,
        Stop::Stuck(stuck) => Some(stuck),
    };
    let ahead = stuck.map_or(0, |stuck| stuck.ahead);
    let passed: alloc::vec::Vec<_> = unread.drain(..ahead).map(|it| it.terminal).collect();
    let found = unread.pop_front().unwrap_or_else(|| corrupt());
    match stuck {
        None => Refusal::TooDeep { found },
        Some(stuck) => {
            let expected = machine.expected(stuck, &passed);
            Refusal::Unexpected { found, expected, lexer_error: backlog.lexer_error.take() }
        }
    }
}

impl<F: Frame> Machine<F> {
    /// Consumes the next token, whose value has been taken if it is needed.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn shift<E: Engine, I: Iterator<Item: Item<E::Token>>>(
        &mut self,
        input: &mut Input<'_, E, I>,
    ) {
        self.consumed();
        input.advance();
    }

    /// Settles the LL(k) cell of `row` at the next token. `rest` comes after the row.
    pub fn look_ahead<A, E: Engine, I: Iterator<Item: Item<E::Token>>>(
        &mut self,
        input: &mut Input<'_, E, I>,
        row: RowId,
        rest: Dot,
    ) -> Result<ProductionId, Stop<A>> {
        let terminal = input.terminal();
        let chosen = self.choose(input, row, terminal, rest).map_err(Stop::Stuck)?;
        Ok(chosen.unwrap_or_else(|| corrupt()))
    }

    /// Interprets from the `Delay` at `from` to its `Resolve`, and gives the production of that.
    /// The values that the stretch takes and leaves are on `values`; `rest` comes after its rule.
    pub fn interpret<E: Engine, I: Iterator<Item: Item<E::Token>>>(
        &mut self,
        input: &mut Input<'_, E, I>,
        values: &mut E::Values,
        context: &mut E::Context,
        from: Dot,
        rest: Dot,
    ) -> Result<ProductionId, Stop<Fault<ActionError<E>>>> {
        self.push(F::interpreted(Pending { rest, reads: true, deeper: false }), 0);
        let mut evaluator = Evaluator::<E> { values, context, cursor: input.cursor() };
        let mut interpreter = Interpreter::new(from);
        if interpreter.run_until_pause(self, input, &mut evaluator)? != Pause::Resolved {
            corrupt();
        }
        self.pop();
        Ok(interpreter.at.production)
    }
}
