//! Running the table without consequences, to learn what the parser would do.

use super::table::{Dot, Symbol, Table, TerminalId, dot};
use alloc::vec::Vec;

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

impl Probe {
    pub fn clear(&mut self) {
        self.frames.clear();
    }

    /// The thread that does `next`, then `rest`, then all of `base`.
    pub fn thread(&mut self, base: &[Dot], next: Symbol, rest: Dot) -> Thread {
        Thread { next, below: self.push(base, rest, Link(base.len())) }
    }

    #[inline]
    fn push(&mut self, base: &[Dot], rest: Dot, below: Link) -> Link {
        self.frames.push((rest, below));
        Link(base.len() + self.frames.len())
    }

    #[inline]
    pub fn pop(&self, base: &[Dot], link: Link) -> Option<(Dot, Link)> {
        let index = link.0.checked_sub(1)?;
        Some(match base.get(index) {
            Some(&rest) => (rest, Link(index)),
            None => self.frames[index - base.len()],
        })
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
        while let Some(thread) = candidate {
            if let Some(thread) = self.follow_first_choices(table, base, thread, terminal) {
                survivor(thread);
            }
            candidate = self.forks.pop();
        }
    }

    fn follow_first_choices(
        &mut self,
        table: &Table,
        base: &[Dot],
        Thread { mut next, mut below }: Thread,
        terminal: TerminalId,
    ) -> Option<Thread> {
        let mut rest = Dot::DONE;
        loop {
            let callee = match next {
                Symbol::Match(wanted) => {
                    let next = Symbol::Resume(rest);
                    return (wanted == terminal).then_some(Thread { next, below });
                }
                Symbol::Expand(row) | Symbol::Descend(row) => {
                    let (cell, others) = table.cells(row, terminal).split_first()?;
                    Some((dot(cell.production, 0), others))
                }
                Symbol::Resume(at) => Some((at, &[][..])),
                Symbol::Reduce(_) | Symbol::Delay(_) | Symbol::Resolve(_) => None,
            };
            if let Some((at, others)) = callee {
                if table.reads(rest) {
                    below = self.push(base, rest, below);
                }
                for other in others {
                    self.forks
                        .push(Thread { next: Symbol::Resume(dot(other.production, 0)), below });
                }
                rest = at;
            }
            next = loop {
                match table.rest(rest).first() {
                    Some(&symbol) => break symbol,
                    None => (rest, below) = self.pop(base, below)?,
                }
            };
            rest = rest.next();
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
