//! The parser's state: its stack, and just enough history to make an error exact.

use super::input::Source;
use super::probe::{Probe, Thread};
use super::stack::{Stack, Vacant};
use super::table::{Dot, ProductionId, RowId, Symbol, Table, TerminalId, dot};
use alloc::boxed::Box;
use alloc::vec::Vec;
use core::mem;

/// What is left to do when a nonterminal ends. Compiled steps keep their values in it too.
pub trait Frame {
    /// Whether the machine keeps the stack ready for probing, or gathers it only for an error.
    const PROBED: bool;

    fn vacant() -> Self;
    fn interpreted(pending: Pending) -> Self;
    fn into_pending(self) -> Option<Pending>;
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
    fn interpreted(pending: Pending) -> Self {
        pending
    }

    #[inline]
    fn into_pending(self) -> Option<Pending> {
        Some(self)
    }

    #[inline]
    fn reads(&self) -> Option<Dot> {
        self.reads.then_some(self.rest)
    }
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
    pub(crate) table: &'static Table,
    frames: Stack<F>,
    /// How many more rules deep the tree may go.
    room: usize,
    /// The rows that chose ε since the last token: what they start with was expected too.
    declined: Stack<RowId>,
    probing: Option<Box<Probing>>,
}

#[derive(Default)]
struct Probing {
    /// The frames that read input. Leaving out the rest keeps a probe from walking a long list's tail.
    base: Vec<Dot>,
    probe: Probe,
    live: Vec<(ProductionId, Thread)>,
    next: Vec<(ProductionId, Thread)>,
}

impl<F: Frame> Machine<F> {
    #[inline]
    pub(crate) fn new(table: &'static Table, max_depth: usize) -> Self {
        Self { table, frames: Stack::new(), room: max_depth, declined: Stack::new(), probing: None }
    }

    /// Pushes a frame that stands for `depth` rules. False if that is too deep.
    #[inline(always)]
    pub fn push(&mut self, frame: F, depth: usize) -> bool {
        let Some(room) = self.room.checked_sub(depth) else { return false };
        self.room = room;
        if F::PROBED
            && let Some(rest) = frame.reads()
        {
            self.probing.get_or_insert_default().base.push(rest);
        }
        self.frames.push(frame);
        true
    }

    /// Pops a frame, whose depth the caller then gives to [`ascend`](Self::ascend).
    #[inline(always)]
    pub fn pop(&mut self) -> F {
        let frame = self.frames.pop();
        if F::PROBED
            && frame.reads().is_some()
            && let Some(probing) = &mut self.probing
        {
            probing.base.pop();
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

    /// Settles an LL(k) cell by running its candidates side by side on the real stack until one
    /// is left. Unlike a table of k-token strings, this never takes a wrong turn on bad input.
    ///
    /// `Ok(None)` means that more input must arrive first.
    pub(crate) fn choose(
        &mut self,
        source: &mut impl Source,
        row: RowId,
        terminal: TerminalId,
        rest: Dot,
    ) -> Result<Option<ProductionId>, Stuck> {
        let table = self.table;
        let Probing { base, probe, live, next } = &mut **self.probing.get_or_insert_default();
        probe.clear();
        live.clear();
        live.extend(table.cells(row, terminal).iter().map(|cell| {
            (cell.production, probe.thread(base, Symbol::Resume(dot(cell.production, 0)), rest))
        }));
        // An ε from FOLLOW would leave an operator to a looser loop, which could read it too.
        // So if the operator fits two tokens, it wins by being first.
        let gives_way = table.cells(row, terminal).iter().any(|cell| !cell.consumes);
        let last_chance = if gives_way { 1 } else { usize::MAX };
        let mut ahead = 0;
        loop {
            let Some(terminal) = source.peek(ahead) else { return Ok(None) };
            for (production, thread) in live.drain(..) {
                probe.consume(table, base, thread, terminal, |it| next.push((production, it)));
            }
            mem::swap(live, next);
            match live[..] {
                [] => return Err(Stuck { symbol: Symbol::Expand(row), rest, ahead }),
                [(first, _), .., (last, _)] if first != last && ahead < last_chance => ahead += 1,
                [(only, _), ..] => return Ok(Some(only)),
            }
        }
    }

    /// Lends a fresh probe, with the stack as its base.
    pub(crate) fn probe(&mut self) -> (&mut Probe, &[Dot]) {
        let probing = &mut **self.probing.get_or_insert_default();
        if !F::PROBED {
            probing.base = self.frames.iter().filter_map(Frame::reads).collect();
        }
        probing.probe.clear();
        (&mut probing.probe, &probing.base)
    }

    /// Exactly the terminals that a sentence allows where the parser is `stuck`.
    /// `passed` are the `stuck.ahead` terminals that lookahead got past.
    pub(crate) fn expected(&mut self, stuck: Stuck, passed: &[TerminalId]) -> Vec<TerminalId> {
        let table = self.table;
        let mut declined: Vec<RowId> = self.declined.iter().copied().collect();
        declined.dedup();
        if !passed.is_empty() {
            declined.clear();
        }
        let (probe, base) = self.probe();
        let mut threads = alloc::vec![probe.thread(base, stuck.symbol, stuck.rest)];
        for &terminal in passed {
            threads = probe.advance(table, base, &threads, terminal);
        }
        let allowed = |&terminal: &TerminalId| {
            // Replays the ε-moves as `terminal` would have met them.
            for &row in &declined {
                match table.cells(row, terminal) {
                    [] => return false,
                    cells if cells.iter().any(|cell| cell.consumes) => return true,
                    _ => {}
                }
            }
            probe.allows(table, base, &threads, terminal)
        };
        (0..=table.end()).filter(allowed).collect()
    }
}

impl Machine<Pending> {
    /// The frames that read input, as a probe's base.
    pub(crate) fn base(&self) -> &[Dot] {
        self.probing.as_ref().map_or(&[], |probing| &probing.base)
    }
}
