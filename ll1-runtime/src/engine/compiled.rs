//! Parsing for the shape of the input with a grammar's compiled steps.

use super::driver;
use super::generated::Engine;
use super::halt::Halt;
use super::postorder::{Interpreted, Listener, Method};
use super::recorder::Recorder;
use super::terminals::{TerminalInput, TreeInput};
use crate::item::Item;
use crate::limits::UNCOUNTED_DEPTH;
use crate::table::{Job, ReductionId, TerminalId};
use core::marker::PhantomData;

/// By the steps of `E`, with the same outcome as [`Interpreted`].
pub(crate) struct Compiled<E>(PhantomData<E>);

impl<E: Engine> Method for Compiled<E> {
    /// Steps count depth only when they push a frame, and so a little late. They are trusted with
    /// input that stays clear of the limit, and the interpreter judges the rest.
    #[inline(never)]
    fn parse<T, I: Iterator<Item: Item<T>>, C: Fn(&T) -> TerminalId, L: Listener>(
        job: &Job,
        recorder: &mut Recorder<T, I, C>,
        listener: impl Fn() -> L,
    ) -> Result<L, Halt> {
        if E::HAS_TREE_STEPS
            && let Some(safe_depth) = job.max_depth.checked_sub(UNCOUNTED_DEPTH)
        {
            let mut input =
                Listening { terminal: recorder.terminal(), recorder, listener: listener() };
            match driver::tree::<E, _>(job.start, safe_depth, &mut input) {
                Err(Halt::TooDeep) => recorder.rewind(),
                outcome => return outcome.map(|()| input.listener),
            }
        }
        Interpreted::parse(job, recorder, listener)
    }
}

/// A recorder and a listener, as the one input that steps take.
struct Listening<'r, R, L> {
    /// The recorder's next, where the steps can test it without going through a reference.
    terminal: TerminalId,
    recorder: &'r mut R,
    listener: L,
}

impl<T, I: Iterator<Item: Item<T>>, C: Fn(&T) -> TerminalId, L: Listener> TerminalInput
    for Listening<'_, Recorder<T, I, C>, L>
{
    #[inline(always)]
    fn terminal(&self) -> TerminalId {
        self.terminal
    }

    #[inline]
    fn peek(&mut self, ahead: usize) -> TerminalId {
        self.recorder.look_ahead(ahead)
    }

    #[inline]
    fn position(&mut self, ahead: usize) -> usize {
        self.recorder.consumed() + ahead
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn advance(&mut self) {
        self.listener.shift();
        self.terminal = self.recorder.advance();
    }
}

impl<T, I: Iterator<Item: Item<T>>, C: Fn(&T) -> TerminalId, L: Listener> TreeInput
    for Listening<'_, Recorder<T, I, C>, L>
{
    #[inline(always)]
    fn mark(&self) -> u32 {
        self.listener.mark()
    }

    #[inline]
    fn node(&mut self, reduction: ReductionId, start: u32) {
        self.listener.node(reduction, start);
    }

    #[inline]
    fn join(&mut self, reduction: ReductionId) {
        self.listener.join(reduction);
    }
}
