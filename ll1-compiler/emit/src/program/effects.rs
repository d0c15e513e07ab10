//! What a program does besides following the table, and what it must keep for that.

use ll1_analysis::cfg::Symbol;
use ll1_analysis::graph;
use ll1_analysis::ids::{ReductionId, SortId, TerminalId};
use ll1_analysis::lower::{Semantics, Slot};
use ll1_analysis::resolve::Grammar;
use ll1_base::index::IdVec;

/// What the steps are for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    /// No values and no actions.
    Recognize,
    /// The same from a `Delay` to its `Resolve`, noting which branches the input takes.
    Scan,
    /// Reports every reduction, and keeps a mark wherever a node may start.
    Tree,
    /// Runs the actions, with their values in locals and frames.
    Parse,
    /// Runs the actions on the interpreter's stacks of values. In a large grammar that is less code
    /// and less copying: there, values are nodes of an AST, and a frame would hold several.
    ParseOnStacks,
}

impl Purpose {
    pub fn runs_actions(self) -> bool {
        matches!(self, Self::Parse | Self::ParseOnStacks)
    }
}

pub struct Effects<'a> {
    pub purpose: Purpose,
    grammar: &'a Grammar,
    semantics: &'a Semantics,
    /// What the locals keep of an entry of each sort.
    slots: IdVec<SortId, Vec<Slot>>,
    is_silent: IdVec<ReductionId, bool>,
}

impl<'a> Effects<'a> {
    pub fn new(purpose: Purpose, grammar: &'a Grammar, semantics: &'a Semantics) -> Self {
        let Semantics { sorts, reductions, .. } = semantics;
        let slots = match purpose {
            Purpose::Recognize | Purpose::Scan | Purpose::ParseOnStacks => {
                sorts.parallel(Vec::new())
            }
            Purpose::Tree => marks(semantics),
            Purpose::Parse => sorts.ids().map(|sort| semantics.slots(&[sort])).collect(),
        };
        let is_silent = match purpose {
            Purpose::Recognize | Purpose::Scan => reductions.parallel(true),
            Purpose::Tree => reductions.parallel(false),
            Purpose::Parse | Purpose::ParseOnStacks => {
                reductions.ids().map(|reduction| semantics.is_silent(reduction)).collect()
            }
        };
        Self { purpose, grammar, semantics, slots, is_silent }
    }

    /// What is kept of a token of this terminal, be it in locals or on stacks.
    pub fn token_slots(&self, terminal: TerminalId) -> Vec<Slot> {
        let sorts = [Semantics::sort_of(terminal)];
        if self.purpose.runs_actions() { self.semantics.slots(&sorts) } else { self.slots(&sorts) }
    }

    /// What the locals keep of entries of these sorts.
    pub fn slots(&self, sorts: &[SortId]) -> Vec<Slot> {
        let mut slots = Vec::new();
        for &sort in sorts {
            slots.extend_from_slice(&self.slots[sort]);
        }
        slots
    }

    /// Whether a reduction needs no code.
    pub fn is_silent(&self, reduction: ReductionId) -> bool {
        self.is_silent[reduction]
    }

    /// Whether `symbols` read nothing and need no code.
    pub fn are_idle(&self, symbols: &[Symbol]) -> bool {
        symbols.iter().all(|&symbol| matches!(symbol, Symbol::Reduce(id) if self.is_silent(id)))
    }

    /// Whether consuming this terminal runs code that is its own.
    pub fn converts(&self, terminal: TerminalId) -> bool {
        let is_kept = self.token_slots(terminal).iter().any(|&slot| slot != Slot::Start);
        is_kept && self.grammar.terminals[terminal].value.is_some()
    }
}

/// A slot for each sort that a node can begin with.
fn marks(semantics: &Semantics) -> IdVec<SortId, Vec<Slot>> {
    let mut begins_with = semantics.sorts.parallel(Vec::new());
    let mut first_children = Vec::new();
    for reduction in semantics.reductions.iter() {
        let first = reduction.children.first().copied();
        begins_with[reduction.result].extend(first);
        first_children.extend(first.filter(|_| reduction.node.is_some()));
    }
    let marked = graph::reachable(&begins_with, &first_children);
    let slots = |sort| if marked.contains(sort) { vec![Slot::Start] } else { Vec::new() };
    semantics.sorts.ids().map(slots).collect()
}
