//! What can be known of branches: how they start, and which of their calls must be inlined.

use super::branch::Branch;
use super::follow_last::FollowLast;
use super::strategy::Strategy;
use crate::analyse::{First, Sets};
use crate::cfg::{Cfg, Role, Symbol};
use crate::graph;
use crate::ids::{NonterminalId, TerminalSet};
use crate::lower::Semantics;
use ll1_base::index::IdVec;

/// The grammar to be factored: without precedence or left recursion, and otherwise as written.
pub struct Input<'a> {
    pub cfg: &'a Cfg,
    pub semantics: &'a Semantics,
    pub sets: Sets,
    pub follow_last: FollowLast,
    /// A nonterminal is higher than all that it can start with. `None` if it must not be expanded.
    pub heights: IdVec<NonterminalId, Option<usize>>,
}

impl<'a> Input<'a> {
    pub fn new(cfg: &'a Cfg, semantics: &'a Semantics) -> Self {
        let sets = Sets::of(cfg);
        let (follow_last, heights) = (FollowLast::with_sets(cfg, &sets), heights(cfg, &sets));
        Self { cfg, semantics, sets, follow_last, heights }
    }
}

fn heights(cfg: &Cfg, sets: &Sets) -> IdVec<NonterminalId, Option<usize>> {
    let mut heights = cfg.nonterminals.parallel(0);
    let mut expandable = cfg.nonterminals.parallel(None);
    for component in graph::components(&sets.left_corners) {
        let mut height = 0;
        for &member in &component {
            for &corner in &sets.left_corners[member] {
                height = height.max(heights[corner] + 1);
            }
        }
        for &member in &component {
            heights[member] = height;
        }
        // What follows such a loop is declared, and would not be for a copy of it.
        let is_operator_loop = matches!(cfg[component[0]].role, Role::TighterOperators { .. });
        if !is_operator_loop && !graph::is_cyclic(&sets.left_corners, &component) {
            expandable[component[0]] = Some(height);
        }
    }
    expandable
}

/// The input, as one attempt on one nonterminal sees it.
#[derive(Clone, Copy)]
pub struct Context<'a> {
    pub input: &'a Input<'a>,
    /// The nonterminal being factored.
    pub root: NonterminalId,
    pub strategy: &'a Strategy,
}

impl<'a> Context<'a> {
    pub fn new(input: &'a Input, root: NonterminalId, strategy: &'a Strategy) -> Self {
        Self { input, root, strategy }
    }

    /// Whether the root has `#[rewrite]` itself.
    pub fn rewrites(self) -> bool {
        self.input.cfg[self.root].options.rewrite
    }

    /// FIRST of a stack of symbols.
    pub fn first(self, stack: &[Symbol]) -> First {
        let sets = &self.input.sets;
        let first_required = stack.iter().rposition(|&symbol| !sets.is_nullable(symbol));
        let mut first = sets.first_of(&[]);
        for &symbol in &stack[first_required.unwrap_or(0)..] {
            sets.prepend(symbol, &mut first);
        }
        first
    }

    pub fn can_end(self, branch: &Branch) -> bool {
        branch.rest.iter().rev().all(|&symbol| self.input.sets.is_nullable(symbol))
    }

    /// Groups the branches that can start alike. The groups are a stack: the first is last.
    pub fn partition(self, branches: Vec<Branch>) -> Vec<Vec<Branch>> {
        struct Group {
            first: TerminalSet,
            members: Vec<usize>,
        }
        let mut groups: Vec<Group> = Vec::new();
        let mut seen = TerminalSet::default();
        for (index, branch) in branches.iter().enumerate() {
            let first = self.first(&branch.rest).terminals;
            let mut group = Group { first: first.clone(), members: vec![index] };
            if seen.meets(&first) {
                for mut other in groups.extract_if(.., |other| other.first.meets(&first)) {
                    // Moving the larger group each time would take quadratic time.
                    if other.members.len() > group.members.len() {
                        std::mem::swap(&mut group, &mut other);
                    }
                    group.first.add(&other.first);
                    group.members.extend(other.members);
                }
            }
            seen.add(&first);
            groups.push(group);
        }
        let mut group_of = vec![0; branches.len()];
        for (number, group) in groups.iter().enumerate() {
            for &member in &group.members {
                group_of[member] = number;
            }
        }
        // Groups come in the order of their first branches.
        let (mut parts, mut part_of) = (Vec::<Vec<_>>::new(), vec![None; groups.len()]);
        for (index, branch) in branches.into_iter().enumerate() {
            let part = *part_of[group_of[index]].get_or_insert(parts.len());
            if part == parts.len() {
                parts.push(Vec::new());
            }
            parts[part].push(branch);
        }
        parts.reverse();
        parts
    }

    /// Whether `symbol` is a call to inline, because it may go on with what comes `after` it.
    pub fn is_in_doubt(self, symbol: Symbol, after: &First) -> bool {
        symbol.callee().is_some_and(|callee| {
            self.input.follow_last.of_callee(callee, self.rewrites()).meets(&after.terminals)
                && self.input.heights[callee].is_some()
                && !self.strategy.not_inlined.contains(&callee)
        })
    }

    /// The index in `rest` of the next call whose end is in doubt.
    pub fn next_in_doubt(self, branch: &Branch) -> Option<usize> {
        let (mut after, mut found) = (self.first(&[]), None);
        for (index, &symbol) in branch.rest.iter().enumerate() {
            if self.is_in_doubt(symbol, &after) {
                found = Some(index);
            }
            self.input.sets.prepend(symbol, &mut after);
        }
        found
    }

    pub fn is_head_in_doubt(self, branch: &Branch) -> bool {
        let split = branch.rest.split_last();
        split.is_some_and(|(&head, after)| self.is_in_doubt(head, &self.first(after)))
    }

    /// Helpers that are written alike are one symbol, at whatever depth they are called.
    pub fn are_alike(self, a: Symbol, b: Symbol) -> bool {
        match (a.callee(), b.callee()) {
            (Some(a), Some(b)) => self.input.cfg[a].twin == self.input.cfg[b].twin,
            _ => a == b,
        }
    }

    /// The symbol that all the branches can read next, as one.
    pub fn common_head(self, branches: &mut [Branch]) -> Option<Symbol> {
        let heads: Vec<_> = branches.iter_mut().map(Branch::head).collect();
        let mut common = heads[0]?;
        for (&head, branch) in heads.iter().zip(branches) {
            let head = head?;
            if !self.are_alike(head, common) || self.is_head_in_doubt(branch) {
                return None;
            }
            // `max_depth` must not refuse the shallowest of the trees that this may be part of.
            if let Symbol::Call { deeper: false, .. } = head {
                common = head;
            }
        }
        Some(common)
    }
}
