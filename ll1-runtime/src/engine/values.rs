//! What a grammar's generated code provides, and the sink that runs its actions.

use super::input::{Cursor, Lexeme, Lexicon};
use super::interpreter::Sink;
use super::steps::Steps;
use super::table::{ProductionId, ReductionId, Table, TerminalId};
use crate::failure::{Failure, Fault};
use alloc::string::String;
use alloc::vec::Vec;

/// The type of the errors of `E`'s actions.
pub(crate) type ActionError<E> = <<E as Engine>::Failure as Failure>::Error;

/// A grammar's table, types and code.
pub trait Engine: Lexicon + Sized {
    type Rule: Copy + 'static;
    type Context: ?Sized;
    type Failure: Failure;
    type Values: Values<Self>;
    type Recognize: Steps<Self, (), core::convert::Infallible>;
    type Parse: Steps<Self, Self::Context, ActionError<Self>>;

    fn table() -> &'static Table;
    /// In the order of [`Table::rules`].
    fn rules() -> &'static [Self::Rule];
    /// The error's `Display`, if it has one.
    fn describe(error: &ActionError<Self>) -> Option<String>;
}

/// One entry point of a grammar.
pub trait Entry {
    type Engine: Engine;
    type Output;
    /// The production `S' -> S $`.
    const START: ProductionId;

    /// The result, from the last state of the compiled steps.
    fn output(done: <Self::Engine as Engine>::Parse) -> Self::Output;
    /// The result, from the interpreter's stacks.
    fn pop(values: &mut <Self::Engine as Engine>::Values) -> Option<Self::Output>;
}

/// Whether a value was built, unless its action failed.
pub type Built<A> = Result<bool, Fault<A>>;

/// A stack for each type of value. `None` stands for a value that recovery could not supply.
pub trait Values<E: Engine> {
    fn new() -> Self;

    /// Pushes the value of a token that spans `at.next..at.end`; `None` if it fails.
    fn shift(
        &mut self,
        terminal: TerminalId,
        token: Option<E::Token>,
        at: Cursor,
    ) -> Result<(), Fault<ActionError<E>>>;

    /// Replaces the children's values by their parent's, and says whether that was built. It is
    /// `None` if `build` is false, if a value that it needs is `None`, or if the action fails.
    fn reduce(
        &mut self,
        context: &mut E::Context,
        reduction: ReductionId,
        at: Cursor,
        build: bool,
    ) -> Built<ActionError<E>>;

    /// After a `reduce` that built nothing: puts the rule's `#[recover]` value there, if it has one.
    fn recover(&mut self, context: &mut E::Context, reduction: ReductionId, at: Cursor) -> bool;

    /// Whether `reduction` ends a rule that has a value.
    fn is_typed_rule(reduction: ReductionId) -> bool;
}

/// Runs actions as the interpreter reduces.
pub(crate) struct Evaluator<'a, E: Engine> {
    pub values: &'a mut E::Values,
    pub context: &'a mut E::Context,
    pub cursor: Cursor,
}

impl<E: Engine> Sink<E::Token> for Evaluator<'_, E> {
    type Error = Fault<ActionError<E>>;

    fn shift(&mut self, lexeme: Lexeme<E::Token>) -> Result<(), Self::Error> {
        let Lexeme { terminal, token, position, span } = lexeme;
        self.cursor = Cursor { next: span.start, end: span.end, position };
        self.values.shift(terminal, token, self.cursor)
    }

    fn reduce(&mut self, reduction: ReductionId, next: usize) -> Result<(), Self::Error> {
        let at = Cursor { next, ..self.cursor };
        self.values.reduce(self.context, reduction, at, true).map(drop)
    }
}

/// Names a type without spelling it. Rust refuses a private type in an associated type of a public
/// impl, but not one bound by `where Private: Same<As = T>`; so a `pub grammar` can use private types.
pub trait Same {
    type As;
}

impl<T> Same for T {
    type As = T;
}

/// Pops one of the stacks of [`Values`].
#[inline]
pub fn pop<T>(stack: &mut Vec<T>) -> T {
    stack.pop().unwrap_or_else(|| corrupt())
}

/// [`pop`], outside recovery, where every value is there.
#[inline]
pub fn pop_value<T>(stack: &mut Vec<Option<T>>) -> T {
    pop(stack).unwrap_or_else(|| corrupt())
}

/// Puts `value` in place of the top of one of the stacks of [`Values`].
#[inline]
pub fn fill<T>(stack: &mut [Option<T>], value: T) {
    *stack.last_mut().unwrap_or_else(|| corrupt()) = Some(value);
}

#[inline]
pub fn is_filled<T>(stack: &[Option<T>]) -> bool {
    matches!(stack, [.., Some(_)])
}

/// A list's first item, with the room that pushing it would have made.
#[inline]
pub fn one<T>(item: T) -> Vec<T> {
    let mut list = Vec::with_capacity(if size_of::<T>() <= 1024 { 4 } else { 1 });
    list.push(item);
    list
}

/// For states that the compiler rules out.
#[cold]
#[track_caller]
pub fn corrupt() -> ! {
    panic!(
        "the parser's state contradicts its table: a bug in ll1, or a `tokens` guard that changed its answer"
    )
}
