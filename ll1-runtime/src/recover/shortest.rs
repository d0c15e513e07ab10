//! The shortest string of terminals that each row derives.
//!
//! This looks only at the productions that the table can choose. The compiler's search for
//! examples looks at all of a grammar, which may have conflicts and so no table.

use crate::table::{Dot, ProductionId, RowId, Symbol, Table, TerminalId, dot};
use alloc::collections::BinaryHeap;
use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Reverse;

/// The length of a shortest string, and how it starts.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Yield {
    pub length: u32,
    /// Meaningless if the string is empty.
    pub first: TerminalId,
}

impl Yield {
    pub const EMPTY: Self = Self { length: 0, first: 0 };
    /// No string, or one too long to count.
    const NONE: Self = Self { length: u32::MAX, first: 0 };

    pub fn then(self, next: Self) -> Self {
        let first = if self.length == 0 { next.first } else { self.first };
        Self { length: self.length.saturating_add(next.length), first }
    }
}

pub(super) struct Shortest<'t> {
    table: &'t Table,
    rows: Vec<Yield>,
}

impl<'t> Shortest<'t> {
    /// Settles the rows shortest first, as in Knuth's generalisation of Dijkstra's algorithm.
    /// `choices` are the productions of each row.
    pub fn new(table: &'t Table, choices: &[(RowId, ProductionId)]) -> Self {
        let mut this = Self { table, rows: vec![Yield::NONE; table.rows.len()] };
        // The indices in `choices` of each row's callers, and how many calls each choice waits for.
        let mut callers = vec![Vec::new(); table.rows.len()];
        let mut waiting = vec![0_usize; choices.len()];
        for (choice, &(_, production)) in choices.iter().enumerate() {
            for symbol in table.rest(dot(production, 0)) {
                if let Symbol::Expand(callee) | Symbol::Descend(callee) = *symbol {
                    callers[callee as usize].push(choice);
                    waiting[choice] += 1;
                }
            }
        }
        let of = |this: &Self, choice: usize| this.of(dot(choices[choice].1, 0));
        let mut ready = BinaryHeap::new();
        for choice in (0..choices.len()).filter(|&choice| waiting[choice] == 0) {
            ready.push(Reverse((of(&this, choice).length, choice)));
        }
        while let Some(Reverse((length, choice))) = ready.pop() {
            let row = choices[choice].0;
            if this.rows[row as usize].length <= length {
                continue;
            }
            this.rows[row as usize] = of(&this, choice);
            for &caller in &callers[row as usize] {
                waiting[caller] -= 1;
                if waiting[caller] == 0 {
                    ready.push(Reverse((of(&this, caller).length, caller)));
                }
            }
        }
        this
    }

    /// The shortest string that the rest of a production derives.
    fn of(&self, rest: Dot) -> Yield {
        let yields = self.table.rest(rest).iter().map(|&symbol| self.of_symbol(symbol));
        yields.fold(Yield::EMPTY, Yield::then)
    }

    pub fn of_symbol(&self, symbol: Symbol) -> Yield {
        match symbol {
            Symbol::Match(first) => Yield { length: 1, first },
            Symbol::Expand(row) | Symbol::Descend(row) => self.rows[row as usize],
            Symbol::Resume(rest) => self.of(rest),
            Symbol::Reduce(_) | Symbol::Delay(_) | Symbol::Resolve(_) => Yield::EMPTY,
        }
    }
}
