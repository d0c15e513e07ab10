//! Holding moves back while a rewritten rule does not yet know which alternative it is in.
//!
//! In `S -> X b | Y c; X -> a; Y -> a;` the `a` is read before anyone knows whether to reduce `X`
//! or `Y`, and whatever comes after has to wait too, or actions would run out of order. So moves
//! are logged with a gap at each `Delay`. At the `Resolve`, the surviving thread is traced
//! backwards to fill the gaps, and the log is played.

use super::input::Lexeme;
use super::interpreter::Sink;
use super::table::{Delayed, ReductionId};
use alloc::vec::Vec;

pub(crate) struct Log<T> {
    moves: Vec<Move<T>>,
    /// The unfilled gaps, oldest first, each with its index in `moves`.
    gaps: Vec<(usize, &'static Delayed)>,
}

enum Move<T> {
    Shift(Lexeme<T>),
    Reduce { reduction: ReductionId, next: usize },
    Gap { reductions: &'static [ReductionId], next: usize },
}

impl<T> Log<T> {
    pub fn new() -> Self {
        Self { moves: Vec::new(), gaps: Vec::new() }
    }

    #[inline]
    pub fn is_waiting(&self) -> bool {
        !self.gaps.is_empty()
    }

    #[inline]
    pub fn shift<S: Sink<T>>(&mut self, lexeme: Lexeme<T>, sink: &mut S) -> Result<(), S::Error> {
        if !self.is_waiting() {
            return sink.shift(lexeme);
        }
        self.moves.push(Move::Shift(lexeme));
        Ok(())
    }

    #[inline]
    pub fn reduce<S: Sink<T>>(
        &mut self,
        reduction: ReductionId,
        next: usize,
        sink: &mut S,
    ) -> Result<(), S::Error> {
        if !self.is_waiting() {
            return sink.reduce(reduction, next);
        }
        self.moves.push(Move::Reduce { reduction, next });
        Ok(())
    }

    pub fn delay(&mut self, delayed: &'static Delayed, next: usize) {
        self.gaps.push((self.moves.len(), delayed));
        self.moves.push(Move::Gap { reductions: &[], next });
    }

    pub fn resolve<S: Sink<T>>(&mut self, mut thread: u32, sink: &mut S) -> Result<(), S::Error> {
        while let Some((index, delayed)) = self.gaps.pop() {
            let (previous, chosen) = delayed.threads[thread as usize];
            if let Move::Gap { reductions, .. } = &mut self.moves[index] {
                *reductions = chosen;
            }
            if delayed.opens {
                break;
            }
            thread = previous;
        }
        if self.is_waiting() {
            return Ok(());
        }
        self.moves.drain(..).try_for_each(|logged| match logged {
            Move::Shift(lexeme) => sink.shift(lexeme),
            Move::Reduce { reduction, next } => sink.reduce(reduction, next),
            Move::Gap { reductions, next } => {
                reductions.iter().try_for_each(|&reduction| sink.reduce(reduction, next))
            }
        })
    }
}
