//! The parser's state: its stack, and just enough history to make an error exact.

use super::delay::Branches;
use super::stack::{Stack, Vacant};
use crate::limits::LOOKAHEAD;
use crate::probe::{Probe, StackId};
use crate::table::{Dot, ProductionId, RowId, Symbol, Table, TerminalId};
use crate::wording::Expected;
use alloc::boxed::Box;
use alloc::vec::Vec;

/// What is left to do when a nonterminal ends. Compiled steps keep their values in it too.
pub trait Frame {
    /// Whether the stack may be probed more than once, and not only at an error.
    const PROBED: bool;

    fn vacant() -> Self;
    /// Where parsing goes on, unless only reductions are left.
    fn reads(&self) -> Option<Dot>;
}

impl<F: Frame> Vacant for F {
    #[inline]
    fn vacant() -> Self {
        Frame::vacant()
    }
}

/// The interpreter's frame.
#[derive(Clone, Copy)]
pub struct Pending {
    pub(crate) rest: Dot,
    pub(crate) reads: bool,
    pub(crate) deeper: bool,
}

impl Frame for Pending {
    const PROBED: bool = true;

    #[inline]
    fn vacant() -> Self {
        Self { rest: Dot::DONE, reads: false, deeper: false }
    }

    #[inline]
    fn reads(&self) -> Option<Dot> {
        self.reads.then_some(self.rest)
    }
}

/// Why parsing cannot go on.
pub enum Stop<E> {
    Stuck(Stuck),
    TooDeep,
    Failed(E),
}

/// Where the parser could not go on.
#[derive(Clone, Copy)]
pub struct Stuck {
    pub(crate) symbol: Symbol,
    pub(crate) rest: Dot,
    /// How many tokens lookahead got past before the one that nothing allows.
    pub(crate) ahead: usize,
}

impl Stuck {
    #[inline]
    pub(crate) fn at(symbol: Symbol, rest: Dot) -> Self {
        Self { symbol, rest, ahead: 0 }
    }
}

pub struct Machine<F> {
    frames: Stack<F>,
    /// How many more rules deep the tree may go.
    room: usize,
    /// The rows that chose ε since the last token: what they start with was expected too.
    declined: Stack<RowId>,
    /// How many frames have stayed in place since the mirror was brought up to date.
    mirrored: usize,
    mirror: Option<Box<Mirror>>,
    /// What compiled steps have learnt by scanning a delayed stretch, and not yet used.
    branches: Option<Box<Branches>>,
    pub(super) assumption: Option<Assumption>,
}

/// A decision that compiled steps took by the tokens ahead, without asking the probe whether the
/// last of those fits its context. If it does not, what the other candidates allow is expected too.
#[derive(Clone, Copy)]
pub(super) struct Assumption {
    pub row: RowId,
    pub rest: Dot,
    /// The terminals before the last, and how many those are.
    pub passed: ([TerminalId; LOOKAHEAD - 1], usize),
    /// Where the last one is in the input.
    pub position: usize,
}

/// A probe that has a copy of the machine's stack. Each frame is copied at most once, and only
/// when the probe is needed.
#[derive(Default)]
struct Mirror {
    probe: Probe,
    /// For each of the machine's frames, the probe's stack that stands for it and all beneath.
    stacks: Vec<StackId>,
}

impl<F: Frame> Machine<F> {
    #[inline]
    pub(crate) fn new(max_depth: usize) -> Self {
        Self {
            frames: Stack::new(),
            room: max_depth,
            declined: Stack::new(),
            mirrored: 0,
            mirror: None,
            branches: None,
            assumption: None,
        }
    }

    /// Pushes a frame that stands for `depth` rules. False if that is too deep.
    #[inline(always)]
    pub fn push(&mut self, frame: F, depth: usize) -> bool {
        let Some(room) = self.room.checked_sub(depth) else { return false };
        self.room = room;
        self.frames.push(frame);
        true
    }

    /// Pops a frame, whose depth the caller then gives to [`ascend`](Self::ascend).
    #[inline(always)]
    pub fn pop(&mut self) -> F {
        let frame = self.frames.pop();
        if F::PROBED {
            self.mirrored = self.mirrored.min(self.frames.len());
        }
        frame
    }

    #[inline(always)]
    pub fn ascend(&mut self, depth: usize) {
        self.room += depth;
    }

    /// Notes that `row` derives ε before the next token.
    #[inline(always)]
    pub fn decline(&mut self, row: RowId) {
        self.declined.push(row);
    }

    /// Notes that a token was consumed.
    #[inline(always)]
    pub(crate) fn consumed(&mut self) {
        self.declined.clear();
    }

    /// They are boxed on first use, so that a parse without scans has nothing to set up or drop.
    #[inline]
    pub(super) fn branches(&mut self) -> &mut Branches {
        self.branches.get_or_insert_with(|| Box::new(Branches::new()))
    }

    /// A probe that has `symbols` left to do, the last of them first, and then the machine's stack.
    pub(crate) fn probe(
        &mut self,
        table: &Table,
        symbols: impl IntoIterator<Item = Symbol>,
    ) -> &mut Probe {
        let Mirror { probe, stacks } = &mut **self.mirror.get_or_insert_default();
        stacks.truncate(self.mirrored);
        let mut stack = stacks.last().copied().unwrap_or(StackId::EMPTY);
        probe.stacks.forget_after(stack);
        for frame in self.frames.iter_from(self.mirrored) {
            if let Some(rest) = frame.reads() {
                stack = probe.stacks.push(table, Symbol::Resume(rest), stack);
            }
            stacks.push(stack);
        }
        if F::PROBED {
            self.mirrored = stacks.len();
        }
        for symbol in symbols {
            stack = probe.stacks.push(table, symbol, stack);
        }
        probe.threads.reset(stack);
        probe
    }

    /// The [work](Probe::work) of all lookahead so far.
    #[cfg(feature = "dynamic")]
    pub(crate) fn work(&self) -> u64 {
        self.mirror.as_ref().map_or(0, |mirror| mirror.probe.work())
    }

    /// Settles a decision of `row` that needs lookahead, by reading on until one candidate is left.
    /// `rest` comes after the row. `Ok(None)` means that `peek` has run out of terminals for now.
    pub(crate) fn choose(
        &mut self,
        table: &Table,
        mut peek: impl FnMut(usize) -> Option<TerminalId>,
        row: RowId,
        rest: Dot,
    ) -> Result<Option<ProductionId>, Stuck> {
        let symbol = Symbol::Expand(row);
        let probe = self.probe(table, [Symbol::Resume(rest), symbol]);
        let mut ahead = 0;
        while let Some(terminal) = peek(ahead) {
            if !probe.advance(table, terminal) {
                return Err(Stuck { symbol, rest, ahead });
            }
            if let Some(production) = probe.threads.agreed_choice() {
                return Ok(Some(production));
            }
            ahead += 1;
        }
        Ok(None)
    }

    /// Exactly the terminals that a sentence allows where the parser is `stuck`.
    /// `passed` are the `stuck.ahead` terminals that lookahead got past.
    pub(crate) fn expected(
        &mut self,
        table: &Table,
        stuck: Stuck,
        passed: &[TerminalId],
    ) -> Vec<Expected> {
        // Putting the declined rows back undoes the moves that the offending token has caused.
        let mut declined: Vec<_> = self.declined.iter_from(0).copied().collect();
        declined.dedup();
        if !passed.is_empty() {
            declined.clear();
        }
        let undone = declined.into_iter().rev().map(Symbol::Expand);
        let left_to_do = [Symbol::Resume(stuck.rest), stuck.symbol].into_iter().chain(undone);
        let assumption = self.assumption.take();
        let probe = self.probe(table, left_to_do);
        for &terminal in passed {
            probe.advance(table, terminal);
        }
        if let Some(Assumption { row, rest, passed: (terminals, count), .. }) = assumption {
            let decision = [Symbol::Resume(rest), Symbol::Expand(row)];
            probe.add_threads(table, decision, &terminals[..count]);
        }
        probe.expected(table)
    }
}
