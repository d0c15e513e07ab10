//! Fitting the blocks into Rust's structured control flow.
//!
//! A block is nested in the one that dominates it: a jump back is a `continue`, and a jump ahead a
//! `break` (Ramsey, "Beyond Relooper", 2022). A block that cannot be nested so becomes a *root*:
//! a state, reached through the runtime's loop.

use super::blocks::{BlockId, Program};
use ll1_analysis::graph::{self, Graph};
use ll1_base::id_set::IdSet;
use ll1_base::index::IdVec;

/// A function stops growing at about this many blocks, which keeps rustc's work linear and an
/// unoptimised build's stack frames small.
const LARGEST_FUNCTION: usize = 128;
/// A block with more arms than this is itself too large for one function.
pub const WIDEST_BLOCK: usize = 128;

pub struct Layout {
    /// The roots, parted into functions.
    pub functions: Vec<Vec<BlockId>>,
    pub is_root: IdVec<BlockId, bool>,
    /// Some block nested in it jumps back to it.
    pub is_loop: IdVec<BlockId, bool>,
    /// The blocks that it dominates and that several jumps lead to, in the order to write them.
    pub joins: IdVec<BlockId, Vec<BlockId>>,
    pub is_join: IdVec<BlockId, bool>,
}

/// The dominator forest of a graph without its edges into roots.
struct Forest {
    /// Reverse postorder.
    order: Vec<BlockId>,
    rank: IdVec<BlockId, usize>,
    /// `None` for a root, and for a block that several roots lead to.
    dominator: IdVec<BlockId, Option<BlockId>>,
}

impl Layout {
    pub fn of(program: &Program) -> Self {
        let mut successors: Graph<BlockId> =
            program.blocks.iter().map(|block| block.body.successors()).collect();
        let entries: Vec<_> = program.entries.iter().map(|&(_, block)| block).collect();
        let reachable = graph::reachable(&successors, &entries);
        let mut predecessors = successors.parallel(Vec::new());
        for block in successors.ids() {
            if !reachable.contains(block) {
                successors[block].clear();
            }
            for &next in &successors[block] {
                predecessors[next].push(block);
            }
        }
        let mut is_root = successors.parallel(false);
        for &entry in &entries {
            is_root[entry] = true;
        }
        let forest = loop {
            let forest = Forest::of(&successors, &predecessors, &is_root);
            let mut roots = forest.unnestable(&predecessors, &is_root);
            // One new root often lets the others nest. Trying that is affordable in a small program.
            if forest.order.len() <= 2 * LARGEST_FUNCTION {
                roots.truncate(1);
            }
            if roots.is_empty() {
                roots = forest.oversized();
            }
            if roots.is_empty() {
                break forest;
            }
            for &root in &roots {
                is_root[root] = true;
            }
        };

        let (mut is_loop, mut is_join) = (successors.parallel(false), successors.parallel(false));
        let mut joins = successors.parallel(Vec::new());
        for &block in &forest.order {
            let back =
                predecessors[block].iter().filter(|&&from| forest.dominates(block, from)).count();
            is_loop[block] = back > 0;
            if let Some(dominator) =
                forest.dominator[block].filter(|_| predecessors[block].len() - back > 1)
            {
                is_join[block] = true;
                joins[dominator].push(block);
            }
        }
        Self { functions: forest.functions(), is_root, is_loop, joins, is_join }
    }
}

impl Forest {
    fn of(
        successors: &Graph<BlockId>,
        predecessors: &Graph<BlockId>,
        is_root: &IdVec<BlockId, bool>,
    ) -> Self {
        let (mut order, mut seen) = (Vec::new(), is_root.clone());
        let roots = successors.ids().filter(|&block| is_root[block]);
        let mut path: Vec<_> = roots.map(|root| (root, successors[root].iter())).collect();
        while let Some((block, rest)) = path.last_mut() {
            match rest.find(|&&next| !std::mem::replace(&mut seen[next], true)) {
                Some(&next) => path.push((next, successors[next].iter())),
                None => {
                    order.push(*block);
                    path.pop();
                }
            }
        }
        order.reverse();
        let mut rank = successors.parallel(usize::MAX);
        for (index, &block) in order.iter().enumerate() {
            rank[block] = index;
        }

        // One pass over the forward edges is exact once the graph is reducible, as it is in the end.
        let mut forest = Self { order: Vec::new(), rank, dominator: successors.parallel(None) };
        for &block in order.iter().filter(|&&block| !is_root[block]) {
            let mut forward = predecessors[block]
                .iter()
                .copied()
                .filter(|&from| forest.rank[from] < forest.rank[block]);
            let first = forward.next();
            forest.dominator[block] = first
                .and_then(|first| forward.try_fold(first, |a, b| forest.common_dominator(a, b)));
        }
        Self { order, ..forest }
    }

    fn common_dominator(&self, mut a: BlockId, mut b: BlockId) -> Option<BlockId> {
        while a != b {
            let later = if self.rank[a] > self.rank[b] { &mut a } else { &mut b };
            *later = self.dominator[*later]?;
        }
        Some(a)
    }

    fn dominates(&self, above: BlockId, block: BlockId) -> bool {
        let mut chain = std::iter::successors(Some(block), |&below| self.dominator[below]);
        chain.find(|&dominator| self.rank[dominator] <= self.rank[above]) == Some(above)
    }

    /// The blocks that several roots lead to, or that a loop is entered at from the side.
    fn unnestable(
        &self,
        predecessors: &Graph<BlockId>,
        is_root: &IdVec<BlockId, bool>,
    ) -> Vec<BlockId> {
        let is_unnestable = |&block: &BlockId| {
            let is_sideways = |&from: &BlockId| {
                self.rank[from] >= self.rank[block] && !self.dominates(block, from)
            };
            !is_root[block]
                && (self.dominator[block].is_none() || predecessors[block].iter().any(is_sideways))
        };
        self.order.iter().copied().filter(is_unnestable).collect()
    }

    /// The blocks at which to cut functions that are too large.
    fn oversized(&self) -> Vec<BlockId> {
        let (mut sizes, mut cuts) = (self.dominator.parallel(1), Vec::new());
        for &block in self.order.iter().rev() {
            // A cut costs a trip through the runtime's loop, so the smallest blocks may overfill.
            let room = if sizes[block] > 2 { LARGEST_FUNCTION } else { 3 * LARGEST_FUNCTION / 2 };
            match self.dominator[block] {
                Some(above) if sizes[above] + sizes[block] > room => cuts.push(block),
                Some(above) => sizes[above] += sizes[block],
                None => {}
            }
        }
        cuts
    }

    /// Packs the roots into as few functions as fit.
    fn functions(&self) -> Vec<Vec<BlockId>> {
        let (mut sizes, mut roots) = (self.dominator.parallel(1), IdSet::default());
        for &block in self.order.iter().rev() {
            match self.dominator[block] {
                Some(above) => sizes[above] += sizes[block],
                None => _ = roots.insert(block),
            }
        }

        let (mut functions, mut room) = (Vec::<Vec<_>>::new(), 0);
        for root in roots.iter() {
            match functions.last_mut().filter(|_| sizes[root] <= room) {
                Some(function) => function.push(root),
                None => {
                    functions.push(vec![root]);
                    room = LARGEST_FUNCTION;
                }
            }
            room = room.saturating_sub(sizes[root]);
        }
        functions
    }
}
