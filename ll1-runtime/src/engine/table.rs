//! The parse table, as the compiler writes it out.

use crate::terminal::{Spelling, Terminal};

/// An index into [`Table::terminals`], or one of the classes below.
pub type TerminalId = u16;
/// An index into [`Table::rows`].
pub type RowId = u32;
/// An index into [`Table::productions`].
pub type ProductionId = u32;
/// An index into [`Table::reductions`].
pub type ReductionId = u32;

/// The class of a token that fits no terminal.
pub const UNKNOWN: TerminalId = TerminalId::MAX;
/// The class of trivia.
pub const SKIP: TerminalId = TerminalId::MAX - 1;
/// The class of an item that holds a lexer error.
pub(crate) const LEXER_ERROR: TerminalId = TerminalId::MAX - 2;

/// The grammar that the parser runs: EBNF lowered, and rewritten where the user asked for it.
pub struct Table {
    /// The last one is the end of input.
    pub terminals: &'static [Spelling],
    /// The names of the rules as written.
    pub rules: &'static [&'static str],
    /// One row for each nonterminal.
    pub rows: &'static [Row],
    /// Production 0 is empty, so that the rest count from 1 as in a textbook.
    pub productions: &'static [Production],
    pub reductions: &'static [Reduction],
    pub delays: &'static [Delayed],
}

pub struct Row {
    pub name: &'static str,
    /// Sorted by terminal. Cells overlap only where more lookahead decides, and then exactly.
    pub cells: &'static [Cell],
}

/// The production to expand on the terminals `low..=high`.
#[derive(Clone, Copy)]
pub struct Cell {
    low: TerminalId,
    high: TerminalId,
    pub(crate) production: ProductionId,
    /// Whether the production starts with the terminal. If not, it derives ε here.
    pub(crate) consumes: bool,
}

pub const fn first(terminal: TerminalId, production: ProductionId) -> Cell {
    first_run(terminal, terminal, production)
}

pub const fn follow(terminal: TerminalId, production: ProductionId) -> Cell {
    follow_run(terminal, terminal, production)
}

pub const fn first_run(low: TerminalId, high: TerminalId, production: ProductionId) -> Cell {
    Cell { low, high, production, consumes: true }
}

pub const fn follow_run(low: TerminalId, high: TerminalId, production: ProductionId) -> Cell {
    Cell { low, high, production, consumes: false }
}

pub struct Production {
    pub text: &'static str,
    pub symbols: &'static [Symbol],
}

/// The number is the production's index. It is written out for people who read the expansion.
pub const fn production(
    _: ProductionId,
    text: &'static str,
    symbols: &'static [Symbol],
) -> Production {
    Production { text, symbols }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Symbol {
    Match(TerminalId),
    /// A nonterminal that is part of the current rule as written.
    Expand(RowId),
    /// A nonterminal that is one rule deeper in the tree, and so counts towards `max_depth`.
    Descend(RowId),
    /// The end of a construct as written: its children become one value.
    Reduce(ReductionId),
    /// Reductions that depend on a choice not yet made; an index into [`Table::delays`].
    Delay(u32),
    /// The choice is made: this thread of the latest `Delay` is the one.
    Resolve(u32),
    /// The rest of a production. Compiled steps fold several frames into one with these.
    Resume(Dot),
}

/// A position in a production: the textbook's dotted item.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Dot {
    pub(crate) production: ProductionId,
    pub(crate) index: u32,
}

pub const fn dot(production: ProductionId, index: u32) -> Dot {
    Dot { production, index }
}

impl Dot {
    /// The position with nothing left to do.
    pub const DONE: Self = dot(0, 0);

    #[inline]
    pub(crate) fn next(self) -> Self {
        dot(self.production, self.index + 1)
    }
}

pub struct Reduction {
    /// How many children it joins.
    pub arity: u32,
    /// The rule and the number of the alternative, unless it belongs to EBNF.
    pub node: Option<(u32, u32)>,
}

/// One stretch of input that several threads of a rewritten rule read together.
pub struct Delayed {
    /// Whether the threads split here.
    pub opens: bool,
    /// For each thread: the thread of the previous `Delay` that it continues, and what it reduces here.
    pub threads: &'static [(u32, &'static [ReductionId])],
}

impl Table {
    #[inline]
    pub(crate) fn end(&self) -> TerminalId {
        (self.terminals.len() - 1) as TerminalId
    }

    pub(crate) fn terminal(&self, terminal: TerminalId) -> Option<Terminal> {
        self.terminals.get(usize::from(terminal)).map(Terminal::new)
    }

    #[inline]
    pub(crate) fn rest(&self, dot: Dot) -> &'static [Symbol] {
        &self.productions[dot.production as usize].symbols[dot.index as usize..]
    }

    /// The cells at `row` and `terminal`: none, one, or several for more lookahead to choose from.
    #[inline]
    pub(crate) fn cells(&self, row: RowId, terminal: TerminalId) -> &'static [Cell] {
        let cells = self.rows[row as usize].cells;
        let cells = &cells[cells.partition_point(|cell| cell.high < terminal)..];
        let holds = |cell: &Cell| cell.low <= terminal;
        match cells {
            // Nearly always so, and quicker than counting.
            [only, later @ ..] if holds(only) && !later.first().is_some_and(holds) => &cells[..1],
            _ => &cells[..cells.iter().take_while(|cell| holds(cell)).count()],
        }
    }

    /// Whether anything after `dot` looks at the input.
    #[inline]
    pub(crate) fn reads(&self, dot: Dot) -> bool {
        reads(self.rest(dot))
    }
}

/// Whether any of `symbols` looks at the input.
#[inline]
pub(crate) fn reads(symbols: &[Symbol]) -> bool {
    !symbols.iter().all(|symbol| matches!(symbol, Symbol::Reduce(_)))
}
