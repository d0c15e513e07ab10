//! Running the table without consequences, to learn what the parser would do.

use super::table::{Dot, ProductionId, RowId, Symbol, Table, TerminalId, dot};
use alloc::vec::Vec;

/// A store of parser stacks that are never overwritten, so that any number can share frames.
pub(crate) trait Stacks {
    /// Names one stack.
    type Link: Copy;

    fn push(&mut self, rest: Dot, below: Self::Link) -> Self::Link;
    fn pop(&mut self, link: Self::Link) -> Option<(Dot, Self::Link)>;
    /// Hears of a further candidate of an LL(k) cell, for the caller to try later. Taken last
    /// first, they come in the order in which the parser prefers them. In a cell that `gives_way`,
    /// the first candidate to fit two tokens wins.
    fn fork(&mut self, at: Dot, below: Self::Link, gives_way: bool);
    /// Hears of each production taken.
    fn expand(&mut self, _row: RowId, _production: ProductionId) {}

    /// Does `next`, then the stack `below`, until `terminal` is matched, taking the first
    /// candidate of each cell. Gives what is left to do, unless the table refuses `terminal`.
    #[inline]
    fn consume(
        &mut self,
        table: &Table,
        mut next: Symbol,
        mut below: Self::Link,
        terminal: TerminalId,
    ) -> Option<(Dot, Self::Link)> {
        let mut rest = Dot::DONE;
        loop {
            let callee = match next {
                Symbol::Match(wanted) => return (wanted == terminal).then_some((rest, below)),
                Symbol::Expand(row) | Symbol::Descend(row) => {
                    let (cell, others) = table.cells(row, terminal).split_first()?;
                    self.expand(row, cell.production);
                    Some((dot(cell.production, 0), others))
                }
                Symbol::Resume(at) => Some((at, &[][..])),
                Symbol::Reduce(_) | Symbol::Delay(_) | Symbol::Resolve(_) => None,
            };
            if let Some((at, others)) = callee {
                if table.reads(rest) {
                    below = self.push(rest, below);
                }
                for other in others.iter().rev() {
                    let gives_way = others.iter().any(|cell| !cell.consumes);
                    self.fork(dot(other.production, 0), below, gives_way);
                }
                rest = at;
            }
            next = loop {
                match table.rest(rest).first() {
                    Some(&symbol) => break symbol,
                    None => (rest, below) = self.pop(below)?,
                }
            };
            rest = rest.next();
        }
    }
}

/// A stack that a [`Thread`] stands on: up to the length of the base, that many of its frames;
/// beyond it, a frame of the probe's own.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Link(pub usize);

/// One way of reading the input so far. Copying it copies the whole parser.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Thread {
    pub next: Symbol,
    pub below: Link,
}

/// Threads share their stacks, which are never overwritten, on top of a borrowed `base`.
/// Every call must pass the same base until the next [`clear`](Self::clear).
#[derive(Default)]
pub(crate) struct Probe {
    frames: Vec<(Dot, Link)>,
    /// The candidates of LL(k) cells that are still to be tried.
    forks: Vec<Thread>,
}

/// A probe's frames on top of a base.
struct Over<'a> {
    probe: &'a mut Probe,
    base: &'a [Dot],
}

impl Stacks for Over<'_> {
    type Link = Link;

    #[inline]
    fn push(&mut self, rest: Dot, below: Link) -> Link {
        self.probe.frames.push((rest, below));
        Link(self.base.len() + self.probe.frames.len())
    }

    #[inline]
    fn pop(&mut self, link: Link) -> Option<(Dot, Link)> {
        let index = link.0.checked_sub(1)?;
        Some(match self.base.get(index) {
            Some(&rest) => (rest, Link(index)),
            None => self.probe.frames[index - self.base.len()],
        })
    }

    #[inline]
    fn fork(&mut self, at: Dot, below: Link, _: bool) {
        self.probe.forks.push(Thread { next: Symbol::Resume(at), below });
    }
}

impl Probe {
    pub fn clear(&mut self) {
        self.frames.clear();
    }

    /// The thread that does `next`, then `rest`, then all of `base`.
    pub fn thread(&mut self, base: &[Dot], next: Symbol, rest: Dot) -> Thread {
        Thread { next, below: Over { probe: self, base }.push(rest, Link(base.len())) }
    }

    /// Calls `survivor` with each thread that `thread` becomes by consuming `terminal`.
    /// There is more than one only while an LL(k) cell is undecided.
    pub fn consume(
        &mut self,
        table: &Table,
        base: &[Dot],
        thread: Thread,
        terminal: TerminalId,
        mut survivor: impl FnMut(Thread),
    ) {
        let mut candidate = Some(thread);
        while let Some(Thread { next, below }) = candidate {
            let stacks = &mut Over { probe: self, base };
            if let Some((rest, below)) = stacks.consume(table, next, below, terminal) {
                survivor(Thread { next: Symbol::Resume(rest), below });
            }
            candidate = self.forks.pop();
        }
    }

    /// The threads that `threads` become by consuming `terminal`.
    pub fn advance(
        &mut self,
        table: &Table,
        base: &[Dot],
        threads: &[Thread],
        terminal: TerminalId,
    ) -> Vec<Thread> {
        let mut survivors = Vec::new();
        for &thread in threads {
            self.consume(table, base, thread, terminal, |thread| survivors.push(thread));
        }
        survivors
    }

    /// Whether any of `threads` can consume `terminal`.
    pub fn allows(
        &mut self,
        table: &Table,
        base: &[Dot],
        threads: &[Thread],
        terminal: TerminalId,
    ) -> bool {
        let kept = self.frames.len();
        let mut allowed = false;
        for &thread in threads {
            self.consume(table, base, thread, terminal, |_| allowed = true);
        }
        self.frames.truncate(kept);
        allowed
    }
}
