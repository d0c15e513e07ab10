//! The shape of a tree, in under seven bytes a node.
//!
//! Write the nodes and the terminals of a sentence in preorder, and number them. Then a subtree is
//! a range of those *positions*, and a node needs to keep only where its range ends:
//!
//! ```text
//! tree       (Sum (Atom n) "+" (Atom n))
//! position     0    1   2   3    4   5
//! is a node    1    1   0   0    1   0
//! end          6    3            6
//! ```
//!
//! Counting ones turns a position into the index of a node, and counting zeros into that of a
//! terminal. A node's parent is the last node before it that ends after it.

use super::bits::Bits;
use super::maxima::Maxima;
use super::preorder::{Preorder, Reduced};
use crate::segmented::Segmented;
use crate::table::ReductionId;
use alloc::vec::Vec;
use core::ops::Range;

#[derive(Clone, PartialEq)]
pub(super) struct Outline {
    is_node: Bits,
    /// For each node, the position after its subtree.
    ends: Maxima,
    reductions: Reductions,
}

/// Each node's reduction, in two bytes if the grammar has few enough.
#[derive(Clone, PartialEq)]
enum Reductions {
    Narrow(Vec<u16>),
    Wide(Vec<ReductionId>),
}

/// A position in an outline, with the number of nodes before it. It stands for the node that is
/// there, if one is. Being one word lets a [`Node`](super::Node) be passed in registers.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Place(u64);

impl Place {
    pub const ROOT: Self = Self::new(0, 0);

    #[inline]
    const fn new(index: u32, position: u32) -> Self {
        Self((position as u64) << 32 | index as u64)
    }

    /// How many nodes come before it.
    #[inline]
    fn index(self) -> u32 {
        self.0 as u32
    }

    #[inline]
    fn position(self) -> u32 {
        (self.0 >> 32) as u32
    }

    #[inline]
    pub fn terminals_before(self) -> usize {
        (self.position() - self.index()) as usize
    }

    /// The next place, if this is a node's.
    #[inline]
    pub fn inside(self) -> Self {
        Self::new(self.index() + 1, self.position() + 1)
    }

    /// The next place, if this is a terminal's.
    #[inline]
    pub fn after_terminal(self) -> Self {
        Self::new(self.index(), self.position() + 1)
    }
}

impl Outline {
    /// The outline of the tree that has the nodes `postorder`, in a grammar of `reductions`.
    pub fn new(postorder: Segmented<Reduced>, reductions: usize) -> Self {
        if u16::try_from(reductions).is_ok() {
            Self::from_preorder(Preorder::of(postorder, |id| id as u16), Reductions::Narrow)
        } else {
            Self::from_preorder(Preorder::of(postorder, |id| id), Reductions::Wide)
        }
    }

    fn from_preorder<Id>(nodes: Preorder<Id>, store: fn(Vec<Id>) -> Reductions) -> Self {
        let Preorder { is_node, ends, reductions } = nodes;
        Self { is_node, ends: Maxima::new(ends), reductions: store(reductions) }
    }

    #[inline]
    fn end(&self, node: Place) -> u32 {
        self.ends.values()[node.index() as usize]
    }

    #[inline]
    pub fn is_node(&self, place: Place) -> bool {
        self.is_node.get(place.position())
    }

    /// Whether a terminal comes straight before `place`.
    #[inline]
    pub fn follows_terminal(&self, place: Place) -> bool {
        place.position().checked_sub(1).is_some_and(|previous| !self.is_node.get(previous))
    }

    /// The place after the subtree of `node`.
    #[inline]
    pub fn after(&self, node: Place) -> Place {
        let position = self.end(node);
        Place::new(self.is_node.ones_before(position), position)
    }

    /// Whether `place` comes after the subtree of `node`.
    #[inline]
    pub fn has_ended(&self, node: Place, place: Place) -> bool {
        self.end(node) <= place.position()
    }

    #[inline]
    pub fn reduction(&self, node: Place) -> ReductionId {
        match &self.reductions {
            Reductions::Narrow(ids) => ids[node.index() as usize].into(),
            Reductions::Wide(ids) => ids[node.index() as usize],
        }
    }

    /// How many nodes the subtree has.
    #[inline]
    pub fn size(&self, node: Place) -> usize {
        (self.after(node).index() - node.index()) as usize
    }

    /// The indices of the terminals under `node`.
    #[inline]
    pub fn terminals(&self, node: Place) -> Range<usize> {
        node.terminals_before()..self.after(node).terminals_before()
    }

    /// The first node from `place` on. There must be one.
    #[inline]
    pub fn next_node(&self, place: Place) -> Place {
        Place::new(place.index(), self.is_node.next_one(place.position()))
    }

    /// The first node from `place` on, if it lies within `parent`.
    #[inline]
    pub fn next_node_in(&self, parent: Place, place: Place) -> Option<Place> {
        let is_within = *self.ends.values().get(place.index() as usize)? <= self.end(parent);
        is_within.then(|| self.next_node(place))
    }

    pub fn parent(&self, node: Place) -> Option<Place> {
        self.last_open(node, node.position())
    }

    /// The sibling that comes before `node`. This climbs from the last node under it.
    pub fn previous_sibling(&self, node: Place) -> Option<Place> {
        let parent = self.parent(node)?;
        let mut earlier = self.earlier(node, node.index() - 1);
        while earlier != parent {
            let above = self.parent(earlier)?;
            if above == parent {
                return Some(earlier);
            }
            earlier = above;
        }
        None
    }

    /// The deepest node that has both the terminal `first` and the terminal `last` under it.
    pub fn covering(&self, first: usize, last: usize) -> Place {
        let [start, end] = [first, last].map(|terminal| self.is_node.select_zero(terminal as u32));
        let first = Place::new(start - first as u32, start);
        self.last_open(first, end).unwrap_or(Place::ROOT)
    }

    /// The last node before `place` that has not ended by `position`.
    fn last_open(&self, place: Place, position: u32) -> Option<Place> {
        let index = self.ends.last_above(place.index() as usize, position)?;
        Some(self.earlier(place, index as u32))
    }

    /// The node `index`, which comes before `place`.
    fn earlier(&self, place: Place, index: u32) -> Place {
        Place::new(index, self.is_node.select_one(index, place.position()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_grammar_may_have_more_reductions_than_two_bytes_count() {
        let mut postorder = Segmented::default();
        postorder.push(Reduced { reduction: 70_000, start: 0, end: 2 });
        postorder.push(Reduced { reduction: 65_536, start: 0, end: 3 });
        let outline = Outline::new(postorder, 70_001);
        let nodes = [Place::ROOT, Place::ROOT.inside()];
        assert_eq!(nodes.map(|node| outline.reduction(node)), [65_536, 70_000]);
    }
}
