//! Running the table without consequences, to learn what the parser would do.
//!
//! The probe is the one place that knows how lookahead is settled and which terminals may come
//! next. The parser asks it at a [`Decision`](crate::table::Decision) that needs more tokens and
//! at an error, a stream asks it before each token, and recovery tries its repairs on it.
//!
//! Where one token does not decide, the probe takes every candidate, each as a *thread* with a
//! stack of its own. With `S -> a b | a c` it has two threads after `a`, and one after `b`. The
//! threads stand on the parser's real stack, so unlike a table of k-token strings they never take a
//! wrong turn on bad input.

mod stacks;
mod threads;
mod walk;

pub(crate) use stacks::{StackId, Stacks};
pub(crate) use threads::Threads;

use crate::table::{ProductionId, RowId, Symbol, Table, TerminalId};
use crate::wording::Expected;
use alloc::vec::Vec;
use walk::Walk;

#[derive(Default)]
pub(crate) struct Probe {
    pub stacks: Stacks,
    /// Where the probe stands, between two tokens.
    pub threads: Threads,
    walk: Walk,
}

impl Probe {
    /// Moves past `terminal`. If that cannot come next, gives false and stays.
    pub fn advance(&mut self, table: &Table, terminal: TerminalId) -> bool {
        let is_allowed = self.walk.run(table, &self.stacks, &self.threads, terminal);
        if is_allowed {
            self.walk.commit(table, &mut self.stacks, &mut self.threads);
        }
        is_allowed
    }

    /// [`advance`](Self::advance), for a probe that never goes back and so needs no old stacks.
    pub fn advance_for_good(&mut self, table: &Table, terminal: TerminalId) -> bool {
        let is_allowed = self.walk.run(table, &self.stacks, &self.threads, terminal);
        if is_allowed {
            self.stacks.forget_after(self.walk.newest_stack_in_use());
            self.walk.commit(table, &mut self.stacks, &mut self.threads);
        }
        is_allowed
    }

    /// Also stands wherever `symbols`, the last of them first, lead by reading `passed`.
    pub fn add_threads(&mut self, table: &Table, symbols: [Symbol; 2], passed: &[TerminalId]) {
        let earlier = core::mem::take(&mut self.threads.list);
        let push = |stack, symbol| self.stacks.push(table, symbol, stack);
        self.threads.reset(symbols.into_iter().fold(StackId::EMPTY, push));
        for &terminal in passed {
            self.advance(table, terminal);
        }
        self.threads.list.extend(earlier);
    }

    /// Whether `terminal` can come next.
    pub fn allows(&self, table: &Table, terminal: TerminalId) -> bool {
        Walk::default().run(table, &self.stacks, &self.threads, terminal)
    }

    /// Exactly the terminals that can come next.
    pub fn expected(&self, table: &Table) -> Vec<Expected> {
        let (mut walk, mut name_walk) = (Walk::default(), Walk::default());
        let run =
            |walk: &mut Walk, terminal| walk.run(table, &self.stacks, &self.threads, terminal);
        // The rows that a walk has entered come outermost first.
        let label = |walk: &Walk, terminal| {
            walk.taken.iter().find_map(|&(row, _)| table.label(row, terminal))
        };
        let try_terminal = |terminal| {
            run(&mut walk, terminal).then(|| {
                let comes_as_name = table.counts_as(terminal).any(|name| {
                    let is_listed = run(&mut name_walk, name) && label(&name_walk, name).is_none();
                    is_listed
                        && name_walk.rows_matching(table, name).any(|set| walk.has_entered(set))
                });
                Expected { terminal, label: label(&walk, terminal), comes_as_name }
            })
        };
        table.terminal_ids().filter_map(try_terminal).collect()
    }

    /// The productions that the latest move took.
    pub fn taken(&self) -> &[(RowId, ProductionId)] {
        &self.walk.taken
    }

    /// How many symbols all moves so far have dealt with.
    #[cfg(feature = "dynamic")]
    pub fn work(&self) -> u64 {
        self.walk.work
    }

    /// How many ways the latest move tried, refused ones too.
    pub fn attempts(&self) -> u32 {
        self.walk.attempts
    }
}
