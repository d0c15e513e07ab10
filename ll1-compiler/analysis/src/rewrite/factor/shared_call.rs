//! A call that several branches start with, and that only another branch keeps them from sharing.
//!
//! ```text
//! S -> E ";" | E "," | n ":"        E -> n | "(" E ")"
//! ```
//!
//! Only `E -> n` has to be expanded here. The other production stays behind one call, whereas
//! expanding all of a recursive rule could go on for ever.

use super::branch::Branch;
use super::context::{Context, Input};
use crate::analyse::First;
use crate::cfg::Symbol;
use crate::ids::{NonterminalId, TerminalSet};

pub struct SharedCall {
    pub callee: NonterminalId,
    /// For each production, whether it stays behind the call: no other branch starts like it.
    pub is_kept: Vec<bool>,
    pub callers: Vec<Branch>,
}

impl SharedCall {
    /// One in `group` whose callee has this height, if the strategy asks for that.
    pub fn find(context: Context, group: &mut [Branch], height: usize) -> Option<Self> {
        if !context.strategy.keeps_shared_calls {
            return None;
        }
        let Input { sets, heights, .. } = context.input;
        let mut candidates = Vec::new();
        for branch in &mut *group {
            if let Some(Symbol::Call { callee, .. }) = branch.head()
                && heights[callee] == Some(height)
                && !sets.nullable[callee]
            {
                candidates.push(callee);
            }
        }
        candidates.iter().find_map(|&callee| Self::of(context, group, callee))
    }

    fn of(context: Context, group: &[Branch], callee: NonterminalId) -> Option<Self> {
        let Input { cfg, sets, .. } = context.input;
        let (mut callers, mut contested) = (Vec::new(), TerminalSet::default());
        for branch in group {
            if branch.rest.last().and_then(|head| head.callee()) != Some(callee) {
                contested.add(&context.first(&branch.rest).terminals);
            } else if context.is_head_in_doubt(branch) {
                return None;
            } else {
                callers.push(branch.clone());
            }
        }
        let firsts = sets.firsts(cfg, callee);
        // What starts like a production that is expanded must be expanded too.
        let mut spreads = |First { terminals, .. }: &First| {
            terminals.meets(&contested) && contested.add(terminals)
        };
        while firsts.iter().any(&mut spreads) {}
        let is_kept: Vec<_> =
            firsts.iter().map(|first| !first.terminals.meets(&contested)).collect();
        let is_useful = callers.len() > 1 && is_kept.contains(&true);
        is_useful.then_some(Self { callee, is_kept, callers })
    }

    /// A branch for each production that stays behind the call.
    pub fn kept_branches(&self, context: Context) -> Vec<Branch> {
        let cfg = context.input.cfg;
        let kept = (0..self.is_kept.len()).filter(|&index| self.is_kept[index]);
        let branch = |index: usize| {
            let symbols = &cfg[self.callee].productions[index].symbols;
            let mut branch = Branch::new(symbols, self.callers[0].place);
            branch.choose(cfg, self.callee, index);
            branch
        };
        kept.map(branch).collect()
    }

    /// Whether the call goes a level down the tree for all its callers.
    pub fn is_deeper(&self) -> bool {
        let is_deeper =
            |head: Option<&Symbol>| matches!(head, Some(Symbol::Call { deeper: true, .. }));
        self.callers.iter().all(|caller| is_deeper(caller.rest.last()))
    }
}
