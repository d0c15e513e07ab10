//! Taking a tree's nodes from the order in which the parser finds them to that of an
//! [outline](super::outline).
//!
//! In preorder a node comes before its subtree and not after it. So each subtree moves one position
//! on for each of its ancestors, and reading the postorder backwards meets those first:
//!
//! ```text
//! position     0    1     2    3     4     5
//! postorder    n    Atom  "+"  n     Atom  Sum
//! preorder     Sum  Atom  n    "+"   Atom  n
//! ```
//!
//! A node waits on a stack of ancestors until its whole subtree has been read. The lists are filled
//! from the back, so that stack has room at their front.

use super::bits::{BackwardBits, Bits};
use crate::segmented::Segmented;
use crate::table::{ReductionId, corrupt};
use alloc::vec;
use alloc::vec::Vec;
use core::mem;

/// A node as the parser finds it, whose subtree has the positions `start..end` in postorder.
#[derive(Clone, Copy)]
pub(super) struct Reduced {
    pub reduction: ReductionId,
    pub start: u32,
    pub end: u32,
}

pub(super) struct Preorder<Id> {
    pub is_node: Bits,
    pub ends: Vec<u32>,
    pub reductions: Vec<Id>,
}

impl<Id: Copy + Default> Preorder<Id> {
    /// `postorder` has at least a root.
    pub fn of(mut postorder: Segmented<Reduced>, id: impl Fn(ReductionId) -> Id) -> Self {
        let mut index = postorder.len();
        let mut latest = postorder.pop().unwrap_or_else(|| corrupt());
        let mut is_node = BackwardBits::new(latest.end);
        let (mut ends, mut reductions) = (vec![0; index], vec![Id::default(); index]);
        // The `depth` ancestors of the latest node: their starts in postorder, and at the front of
        // the lists all else.
        let (mut starts, mut depth) = (Vec::new(), 0);
        for segment in postorder.into_segments().rev() {
            starts.resize(depth + segment.len(), 0);
            for &next in segment.iter().rev() {
                let Reduced { reduction, mut start, end } = mem::replace(&mut latest, next);
                let mut entry = (end + depth as u32, id(reduction));
                let holds_next = |start: u32| start < next.end;
                if holds_next(start) {
                    (starts[depth], (ends[depth], reductions[depth])) = (start, entry);
                    depth += 1;
                    continue;
                }
                // Its subtree has been read, and perhaps those of some ancestors with it.
                loop {
                    index -= 1;
                    (ends[index], reductions[index]) = entry;
                    is_node.set(start + depth as u32);
                    start = starts[depth - 1];
                    if holds_next(start) {
                        break;
                    }
                    depth -= 1;
                    entry = (ends[depth], reductions[depth]);
                }
            }
        }
        // What is left is the path to the first node without children, whose order is preorder.
        (ends[depth], reductions[depth]) = (latest.end + depth as u32, id(latest.reduction));
        is_node.set(latest.start + depth as u32);
        for (depth, start) in starts[..depth].iter().enumerate().rev() {
            is_node.set(start + depth as u32);
        }
        Self { is_node: is_node.finish(), ends, reductions }
    }
}
