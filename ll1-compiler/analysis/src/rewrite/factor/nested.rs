//! A rule that has been inlined in itself.
//!
//! ```text
//! E -> "goto" id? E | id
//! ```
//!
//! The end of `id?` is in doubt, so the inner `E` is inlined, which brings up `id? E` again with
//! one more `E` to finish. Such states would grow for ever. So the inner use is split off as a state
//! that is called and returns, like the rule that it stands for.

use super::branch::{self, Branch};
use super::context::Context;
use crate::cfg::Symbol;
use crate::ids::SortId;

pub struct NestedUse {
    /// How many symbols come after it. They are the same in all the branches.
    outside: usize,
    pub gives: SortId,
}

impl NestedUse {
    /// The innermost one within which the branches settle all their differences.
    pub fn find(context: Context, branches: &[Branch]) -> Option<Self> {
        let rest = &branches[0].rest;
        let is_shared =
            |&index: &usize| branches.iter().all(|other| other.rest.get(index) == rest.get(index));
        let most_outside = match branches {
            [only] => context.next_in_doubt(only)?,
            _ => (0..rest.len()).take_while(is_shared).count(),
        };
        let agreed = branch::agreed_count(branches);
        (0..=most_outside).rev().find_map(|outside| {
            let gives = ended_rule(context, *rest.get(outside)?)?;
            let is_nested =
                rest[..outside].iter().any(|&symbol| ended_rule(context, symbol) == Some(gives));
            let candidate = Self { outside, gives };
            let fits = |branch| candidate.can_be_called(context, branch, agreed);
            (is_nested && branches.iter().all(fits)).then_some(candidate)
        })
    }

    /// Whether the inner part of `branch` does what a call does: it has a sure end, and leaves one
    /// value. The first `agreed` pending reductions run before the call.
    fn can_be_called(&self, context: Context, branch: &Branch, agreed: usize) -> bool {
        let input = context.input;
        let (outside, inside) = branch.rest.split_at(self.outside);
        if inside.first().and_then(|&last| ended_rule(context, last)) != Some(self.gives) {
            return false;
        }
        // `inside` is a stack, so the symbols that lead it are those that it can end with.
        let (trailing, after) = (input.sets.leading(inside), context.first(outside));
        if trailing.iter().any(|&symbol| context.is_in_doubt(symbol, &after)) {
            return false;
        }
        // A pending reduction may end something from before the rule, like the `id?` above.
        let mut symbols: Vec<_> =
            branch.pending[agreed..].iter().copied().map(Symbol::Reduce).collect();
        symbols.extend(inside.iter().rev());
        input.semantics.effect(input.cfg, &symbols).leaves == 1
    }

    /// Leaves the inner parts in `branches`, and gives the one branch that goes on after them.
    pub fn split(&self, context: Context, branches: &mut [Branch]) -> Branch {
        let rest = branches[0].rest[..self.outside].to_vec();
        let after = Branch { pending: Vec::new(), rest, ..branches[0].clone() };
        for branch in branches {
            branch.rest.drain(..self.outside);
            // The call of the state now counts the level that the rule's helpers stood in for.
            for symbol in &mut branch.rest {
                if let Symbol::Call { callee, deeper } = symbol {
                    *deeper &= context.input.cfg[*callee].rule().is_some();
                }
            }
        }
        after
    }
}

/// The sort of the rule as written that `symbol` ends, if it ends one.
fn ended_rule(context: Context, symbol: Symbol) -> Option<SortId> {
    let Symbol::Reduce(reduction) = symbol else { return None };
    let reduction = &context.input.semantics.reductions[reduction];
    reduction.node.map(|_| reduction.result)
}
