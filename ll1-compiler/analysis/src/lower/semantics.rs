//! What reductions do, and the values that they pass on the semantic stack.
//!
//! Each terminal pushes one entry on that stack, and each reduction joins some entries into one.
//! An entry's sort says what it holds at run time, which may be nothing.

use super::form::Forms;
use super::types::Types;
use crate::cfg::{Cfg, Symbol};
use crate::graph;
use crate::ids::{AlternativeId, FormId, NonterminalId, ReductionId, SortId, TerminalId, TypeId};
use ll1_base::index::{Id, IdVec};
use ll1_base::source::Place;
use proc_macro2::TokenStream;

#[derive(Default)]
pub struct Semantics {
    pub types: Types,
    pub forms: Forms,
    /// The terminals' come first, with the same indices.
    pub sorts: IdVec<SortId, Sort>,
    pub reductions: IdVec<ReductionId, Reduction>,
}

#[derive(Clone, Copy, Default)]
pub struct Sort {
    pub value: Option<TypeId>,
    /// It holds the offset where it starts, because some span begins with it.
    pub is_located: bool,
}

/// One thing that an entry holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Slot {
    Start,
    Value(TypeId),
}

pub struct Reduction {
    pub children: Vec<SortId>,
    pub result: SortId,
    /// The rule and the alternative that it ends, unless it belongs to EBNF.
    pub node: Option<(NonterminalId, AlternativeId)>,
    /// That alternative's items, with the arguments of its template in.
    pub items: Vec<FormId>,
    pub build: Build,
    pub place: Place,
}

pub enum Build {
    /// The user's code. `wants_start` if it binds `@span` or may fail.
    Action { body: TokenStream, wants_start: bool },
    /// The tuple of the children `picks`, or the only one, put into `shape`.
    Plain { picks: Vec<usize>, shape: Shape },
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Shape {
    Bare,
    Some,
    None,
    EmptyList,
    OneItem,
    /// The first child is a list, and gains an item.
    Push,
    /// The child is the token of a soft keyword, and gets its value from the arm of this terminal.
    Terminal {
        keyword: TerminalId,
        arm: TerminalId,
        may_fail: bool,
    },
}

/// What some symbols do to the semantic stack.
pub struct Effect {
    /// The entries that they consume from beneath them, oldest first.
    pub takes: Vec<SortId>,
    /// How many entries they leave in their place.
    pub leaves: usize,
}

impl Effect {
    /// Goes on with something that joins `entries` into one.
    fn join(&mut self, entries: &[SortId]) {
        let from_beneath = entries.len().saturating_sub(self.leaves);
        if from_beneath > 0 {
            self.takes = [&entries[..from_beneath], &self.takes].concat();
        }
        self.leaves = self.leaves.saturating_sub(entries.len()) + 1;
    }
}

impl Reduction {
    /// Whether it needs to know where its first child starts.
    pub fn wants_start(&self) -> bool {
        matches!(
            self.build,
            Build::Action { wants_start: true, .. }
                | Build::Plain { shape: Shape::Terminal { may_fail: true, .. }, .. }
        )
    }
}

impl Semantics {
    pub fn sort_of(terminal: TerminalId) -> SortId {
        SortId::new(terminal.index())
    }

    pub fn slots(&self, sorts: &[SortId]) -> Vec<Slot> {
        let mut slots = Vec::new();
        for &sort in sorts {
            let Sort { value, is_located } = self.sorts[sort];
            if is_located {
                slots.push(Slot::Start);
            }
            slots.extend(value.map(Slot::Value));
        }
        slots
    }

    /// Whether a reduction needs code: more than dropping values or passing one on as it is.
    pub fn computes(&self, reduction: ReductionId) -> bool {
        let Reduction { children, result, build, .. } = &self.reductions[reduction];
        match (build, self.sorts[*result].value) {
            (Build::Action { .. }, _) => true,
            (Build::Plain { .. }, None) => false,
            (Build::Plain { picks, shape }, value) => match (&picks[..], shape) {
                (&[only], Shape::Bare) => self.sorts[children[only]].value != value,
                _ => true,
            },
        }
    }

    /// Whether a reduction leaves the values just as it found them.
    pub fn is_silent(&self, reduction: ReductionId) -> bool {
        let Reduction { children, result, .. } = &self.reductions[reduction];
        !self.computes(reduction) && self.slots(children) == self.slots(&[*result])
    }

    /// The entries, oldest first, that `symbols` consume from beneath them to leave one `gives`.
    pub fn takes(&self, cfg: &Cfg, symbols: &[Symbol], gives: SortId) -> Vec<SortId> {
        let Effect { takes, leaves } = self.effect(cfg, symbols);
        if leaves == 0 { vec![gives] } else { takes }
    }

    pub fn effect(&self, cfg: &Cfg, symbols: &[Symbol]) -> Effect {
        let mut effect = Effect { takes: Vec::new(), leaves: 0 };
        for symbol in symbols {
            match *symbol {
                Symbol::Terminal(_) => effect.join(&[]),
                Symbol::Call { callee, .. } => effect.join(&cfg[callee].takes),
                Symbol::Reduce(reduction) => effect.join(&self.reductions[reduction].children),
                Symbol::Delay(delay) => {
                    // All branches start from the same entries, so any one of them tells.
                    let (_, reductions) = &cfg.delays[delay].branches[0];
                    for &reduction in reductions {
                        effect.join(&self.reductions[reduction].children);
                    }
                }
                Symbol::Resolve(_) => {}
            }
        }
        effect
    }

    /// Marks the sorts that a span can begin with: that of an action, or of one of `wanted`.
    pub(super) fn locate(&mut self, mut wanted: Vec<SortId>) {
        let mut begins_with = self.sorts.parallel(Vec::new());
        for reduction in self.reductions.iter() {
            let first = reduction.children.first().copied();
            begins_with[reduction.result].extend(first);
            wanted.extend(first.filter(|_| reduction.wants_start()));
        }
        let located = graph::reachable(&begins_with, &wanted);
        for sort in self.sorts.ids() {
            self.sorts[sort].is_located = located.contains(sort);
        }
    }
}
