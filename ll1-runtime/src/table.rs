//! The parse table.
//!
//! Each nonterminal has a [`Row`], which maps the next terminal to a [`Decision`]. For
//! `E' -> "+" T E' | ε` the compiler writes
//!
//! ```text
//! row("E'", &[first(PLUS, 2), follow(RPAREN, 3), follow(END, 3)])
//! ```
//!
//! The lists are borrowed from statics in a generated parser, and owned in a table that a program
//! builds while it runs.

use crate::terminal::{Spelling, Terminal};
use alloc::borrow::Cow;
use core::ops::{Deref, RangeInclusive};

/// An index into [`Table::terminals`], or one of the classes below.
pub type TerminalId = u16;
/// An index into [`Table::rules`].
pub type RuleId = u32;
/// An index into [`Table::rows`].
pub type RowId = u32;
/// An index into [`Table::productions`].
pub type ProductionId = u32;
/// An index into [`Table::candidates`].
pub type CandidatesId = u32;
/// An index into [`Table::reductions`].
pub type ReductionId = u32;
/// An index into [`Table::delays`].
pub type DelayId = u32;

/// The class of a token that fits no terminal.
pub const UNKNOWN: TerminalId = TerminalId::MAX;
/// The class of trivia.
pub const SKIP: TerminalId = TerminalId::MAX - 1;
/// The class of an item that holds a lexer error.
pub(crate) const LEXER_ERROR: TerminalId = TerminalId::MAX - 2;

pub type List<T> = Cow<'static, [T]>;

/// The grammar that the parser runs: EBNF lowered, and rewritten where the user asked for it.
pub struct Table {
    /// The last one is the end of input.
    pub terminals: List<&'static Spelling>,
    /// The names of the rules as written.
    pub rules: List<&'static str>,
    /// One row for each nonterminal.
    pub rows: List<Row>,
    /// Production 0 is empty, so that the rest count from 1 as in a textbook.
    pub productions: List<Production>,
    /// The productions among which more lookahead decides, in the grammar's order.
    pub candidates: List<List<ProductionId>>,
    pub reductions: List<Reduction>,
    pub delays: List<Delayed>,
    /// Sorted by row.
    pub labels: List<Label>,
    /// Each soft keyword with a terminal that it counts as, sorted.
    pub soft_keywords: List<(TerminalId, TerminalId)>,
}

/// What errors call a rule that starts wherever `row` does.
#[derive(Clone)]
pub struct Label {
    pub row: RowId,
    pub text: Cow<'static, str>,
    /// The terminals that start the rule, a bit each.
    pub first: List<u8>,
}

#[derive(Clone)]
pub struct Row {
    pub name: Cow<'static, str>,
    /// Sorted by terminal, and disjoint.
    pub cells: List<Cell>,
}

/// What a row does on the terminals `low..=high`.
#[derive(Clone, Copy)]
pub struct Cell {
    pub low: TerminalId,
    pub high: TerminalId,
    pub decision: Decision,
}

/// How a nonterminal picks its production, given the next terminal.
#[derive(Clone, Copy)]
pub enum Decision {
    /// This production, which starts with the terminal.
    Expand(ProductionId),
    /// This production, which derives ε here: the terminal is in FOLLOW.
    Empty(ProductionId),
    /// The one of these that the further tokens fit.
    Lookahead(CandidatesId),
    /// The same in the loop of a rule with precedence, where the last candidate is the ε that ends
    /// the loop. A looser loop could then read the same operator, so that no number of tokens
    /// tells the two apart. Instead, the first candidate to fit two tokens wins.
    OperatorLoop(CandidatesId),
}

#[derive(Clone)]
pub struct Production {
    pub text: Cow<'static, str>,
    pub symbols: List<Symbol>,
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
    /// Reductions that depend on a choice not yet made.
    Delay(DelayId),
    /// The choice is made: this branch of the latest `Delay` is the one.
    Resolve(u32),
    /// The rest of a production. Compiled steps fold several frames into one with these.
    Resume(Dot),
}

/// A position in a production: the textbook's dotted item.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Dot {
    pub production: ProductionId,
    pub index: u32,
}

#[derive(Clone, Copy)]
pub struct Reduction {
    /// How many children it joins.
    pub arity: u32,
    /// The rule and the number of the alternative, unless it belongs to EBNF.
    pub node: Option<(RuleId, u32)>,
}

/// One stretch of input that several alternatives of a rewritten rule read together.
#[derive(Clone)]
pub struct Delayed {
    /// Whether the alternatives split here.
    pub opens: bool,
    pub branches: List<Branch>,
}

/// What one of those alternatives does at the start of the stretch.
#[derive(Clone)]
pub struct Branch {
    /// The branch of the previous `Delay` that it continues.
    pub previous: u32,
    pub reductions: List<ReductionId>,
}

impl Dot {
    /// The position with nothing left to do.
    pub const DONE: Self = dot(0, 0);

    #[inline]
    pub(crate) fn next(self) -> Self {
        dot(self.production, self.index + 1)
    }
}

pub const fn dot(production: ProductionId, index: u32) -> Dot {
    Dot { production, index }
}

impl Table {
    #[inline]
    pub(crate) fn end(&self) -> TerminalId {
        (self.terminals.len() - 1) as TerminalId
    }

    /// All the terminals, and the end of input.
    pub(crate) fn terminal_ids(&self) -> RangeInclusive<TerminalId> {
        0..=self.end()
    }

    pub(crate) fn terminal(&self, terminal: TerminalId) -> Option<Terminal> {
        self.terminals.get(usize::from(terminal)).copied().map(Terminal::new)
    }

    /// The terminals of which `keyword` is a soft keyword.
    pub(crate) fn counts_as(&self, keyword: TerminalId) -> impl Iterator<Item = TerminalId> {
        let start = self.soft_keywords.partition_point(|&(other, _)| other < keyword);
        let own =
            self.soft_keywords[start..].iter().take_while(move |&&(other, _)| other == keyword);
        own.map(|&(_, name)| name)
    }

    /// The index of a label of `row` whose rule can start with `terminal`.
    pub(crate) fn label(&self, row: RowId, terminal: TerminalId) -> Option<usize> {
        let start = self.labels.partition_point(|label| label.row < row);
        let starts_with_terminal = |label: &Label| {
            let byte = label.first.get(usize::from(terminal / 8));
            byte.is_some_and(|byte| byte >> (terminal % 8) & 1 == 1)
        };
        let mut own = self.labels[start..].iter().take_while(|label| label.row == row);
        own.position(starts_with_terminal).map(|offset| start + offset)
    }

    #[inline]
    pub(crate) fn rest(&self, dot: Dot) -> &[Symbol] {
        &self.productions[dot.production as usize].symbols[dot.index as usize..]
    }

    /// What `row` does on `terminal`, unless that is an error.
    #[inline]
    pub(crate) fn decision(&self, row: RowId, terminal: TerminalId) -> Option<Decision> {
        let cells = &*self.rows[row as usize].cells;
        let cell = cells.get(cells.partition_point(|cell| cell.high < terminal))?;
        (cell.low <= terminal).then_some(cell.decision)
    }

    /// The productions that `decision` may come to.
    #[inline]
    pub(crate) fn outcomes<'a>(&'a self, decision: &'a Decision) -> &'a [ProductionId] {
        match decision {
            Decision::Expand(production) | Decision::Empty(production) => {
                core::slice::from_ref(production)
            }
            Decision::Lookahead(candidates) | Decision::OperatorLoop(candidates) => {
                &self.candidates[*candidates as usize]
            }
        }
    }
}

/// Whether any of `symbols` looks at the input.
#[inline]
pub(crate) fn reads(symbols: &[Symbol]) -> bool {
    !symbols.iter().all(|symbol| matches!(symbol, Symbol::Reduce(_)))
}

/// A table, as a parser, a tree or a trace holds on to it.
#[derive(Clone)]
pub(crate) enum SharedTable {
    Generated(&'static Table),
    #[cfg(feature = "dynamic")]
    Built(alloc::sync::Arc<Table>),
}

impl Deref for SharedTable {
    type Target = Table;

    #[inline]
    fn deref(&self) -> &Table {
        match self {
            Self::Generated(table) => table,
            #[cfg(feature = "dynamic")]
            Self::Built(table) => table,
        }
    }
}

/// An entry point of a table, with its settings.
#[derive(Clone)]
pub(crate) struct Job {
    pub table: SharedTable,
    /// The production `S' -> S $`.
    pub start: ProductionId,
    pub max_depth: usize,
}

/// For states that the compiler rules out.
#[cold]
#[track_caller]
pub fn corrupt() -> ! {
    panic!(
        "the parser's state contradicts its table: a bug in ll1, or a `tokens` guard that changed its answer"
    )
}
