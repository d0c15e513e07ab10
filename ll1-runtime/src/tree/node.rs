//! The nodes of a tree.

use super::marks::Mark;
use super::outline::Place;
use super::storage::Tree;
use crate::table::{ReductionId, RuleId, corrupt};
use alloc::vec::Vec;
use core::ops::Range;
use core::{iter, ptr, slice};

/// One use of a rule in a [`Tree`].
///
/// ```
/// ll1::grammar! { Pair -> '(' Word ',' Word ')'; Word -> 'a'..='z'+; }
///
/// let tree = Grammar::parser().tree("(to,be)".chars()).unwrap();
/// let words = tree.root().children().map(|word| String::from_iter(word.tokens()));
/// assert!(words.eq(["to", "be"]));
/// assert_eq!(tree.root().elements().count(), 5);
/// ```
pub struct Node<'t, T, R: 'static> {
    pub(super) tree: &'t Tree<T, R>,
    pub(super) place: Place,
}

// Deriving these would ask the same of `T` and `R`.
impl<T, R> Clone for Node<'_, T, R> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T, R> Copy for Node<'_, T, R> {}

/// Nodes are equal if they are the same node of the same tree.
impl<T, R> PartialEq for Node<'_, T, R> {
    fn eq(&self, other: &Self) -> bool {
        ptr::eq(self.tree, other.tree) && self.place == other.place
    }
}

impl<T, R> Eq for Node<'_, T, R> {}

impl<T, R: Copy> Tree<T, R> {
    /// The node of the entry rule.
    pub fn root(&self) -> Node<'_, T, R> {
        Node { tree: self, place: Place::ROOT }
    }

    /// The leftmost derivation: each node's [`alternative`](Node::alternative), in preorder.
    pub fn derivation(&self) -> Vec<usize> {
        self.root().descendants().map(Node::alternative).collect()
    }
}

impl<'t, T, R: Copy> Node<'t, T, R> {
    /// Another node of the same tree.
    pub(super) fn at(self, place: Place) -> Self {
        Self { place, ..self }
    }

    /// The reduction that made it, which tells the use of a template as well as the alternative.
    pub(crate) fn reduction(self) -> ReductionId {
        self.tree.outline.reduction(self.place)
    }

    fn rule_and_alternative(self) -> (RuleId, u32) {
        self.tree.table.reductions[self.reduction() as usize].node.unwrap_or_else(|| corrupt())
    }

    /// The leaves from its first terminal to its last, unless it has none. The root's reach to
    /// what was skipped before and after the sentence.
    #[inline(always)]
    pub(super) fn extent(self) -> Option<Range<usize>> {
        let tree = self.tree;
        let Range { start, end } = tree.outline.terminals(self.place);
        let own = (start < end).then(|| tree.leaf_of(start)..tree.leaf_of(end - 1) + 1);
        if self.place == Place::ROOT
            && let Some(marked) = tree.marks.extent()
        {
            let own = own.unwrap_or(marked.clone());
            return Some(own.start.min(marked.start)..own.end.max(marked.end));
        }
        own
    }

    /// All its leaves. The root also holds the trivia before and after the sentence.
    pub(super) fn leaves(self) -> Range<usize> {
        if self.place == Place::ROOT {
            return 0..self.tree.leaf_count();
        }
        self.extent().unwrap_or_default()
    }

    /// The rule, as a variant of the grammar's enum.
    pub fn rule(self) -> R {
        (self.tree.rule_of)(&self.tree.table, self.rule_and_alternative().0)
    }

    /// The rule's name as written.
    pub fn name(self) -> &'static str {
        self.tree.table.rules[self.rule_and_alternative().0 as usize]
    }

    /// The number of the alternative, counted from 1 over the whole grammar in source order.
    pub fn alternative(self) -> usize {
        self.rule_and_alternative().1 as usize
    }

    /// From the start of its first token to the end of its last, without trivia at either end.
    ///
    /// An empty node lies at the end of the token before it, or at the start of its parent if
    /// that is later. So a child's span is always inside its parent's.
    #[inline]
    pub fn span(self) -> Range<usize> {
        let Some(leaves) = self.extent() else {
            let offset = self.offset_of_empty();
            return offset..offset;
        };
        self.tree.record.covering(leaves)
    }

    fn offset_of_empty(self) -> usize {
        let (record, before) = (&self.tree.record, self.place.terminals_before());
        let previous_end = || record.span(self.tree.leaf_of(before - 1)).end;
        // This is the usual case, and spares the search for ancestors.
        if self.tree.outline.follows_terminal(self.place) {
            return previous_end();
        }
        let enclosing = self.ancestors().find_map(|node| Some((node.place, node.extent()?)));
        match enclosing {
            None => record.span(0).start,
            Some((place, leaves)) if place.terminals_before() == before => {
                record.span(leaves.start).start
            }
            Some(_) => previous_end(),
        }
    }

    /// All the tokens under it, in order, with the trivia between them.
    pub fn tokens(self) -> slice::Iter<'t, T> {
        let (Range { start, end }, marks) = (self.leaves(), &self.tree.marks);
        self.tree.record.tokens[marks.tokens_before(start)..marks.tokens_before(end)].iter()
    }

    /// Whether this is an error node: one with a skipped token or a [`Gap`](crate::Gap) directly
    /// under it.
    pub fn is_error(self) -> bool {
        let marks = |node: Self| self.tree.marks.count(node.leaves());
        self.has_errors() && self.children().map(marks).sum::<usize>() < marks(self)
    }

    /// Whether this node or any under it [is an error node](Self::is_error).
    pub fn has_errors(self) -> bool {
        self.tree.marks.count(self.leaves()) > 0
    }

    /// Whether it has terminals, and recovery made them all up.
    pub(crate) fn is_missing(self) -> bool {
        let tree = self.tree;
        let mut terminals = tree.outline.terminals(self.place);
        let is_missing = |terminal| tree.marks.get(tree.leaf_of(terminal)) == Some(Mark::Missing);
        !terminals.is_empty() && terminals.all(is_missing)
    }

    /// The rules directly under it. [`elements`](Self::elements) has the tokens too.
    pub fn children(self) -> impl Iterator<Item = Self> + Clone {
        let (outline, mut place) = (&self.tree.outline, self.place.inside());
        iter::from_fn(move || {
            let child = outline.next_node_in(self.place, place)?;
            place = outline.after(child);
            Some(self.at(child))
        })
    }

    /// This node and all the rules under it, parents first.
    pub fn descendants(self) -> impl ExactSizeIterator<Item = Self> + Clone {
        let (outline, mut place) = (&self.tree.outline, self.place);
        (0..outline.size(place)).map(move |_| {
            let node = outline.next_node(place);
            place = node.inside();
            self.at(node)
        })
    }

    /// The rule that it is directly under, unless it is the root. This takes logarithmic time.
    ///
    /// ```
    /// ll1::grammar! { List -> '[' Item* ']'; Item -> 'x' | List; }
    ///
    /// let tree = Grammar::parser().tree("[x[x]]".chars()).unwrap();
    /// let last = tree.root().descendants().last().unwrap();
    /// assert_eq!(last.parent().unwrap().span(), 2..5);
    /// assert!(last.ancestors().map(|node| node.name()).eq(["List", "Item", "List"]));
    /// assert_eq!(tree.root().parent(), None);
    /// ```
    pub fn parent(self) -> Option<Self> {
        Some(self.at(self.tree.outline.parent(self.place)?))
    }

    /// Its [parent](Self::parent), the parent of that, and so on up to the root.
    pub fn ancestors(self) -> impl Iterator<Item = Self> + Clone {
        iter::successors(self.parent(), |node| node.parent())
    }

    /// The next of its parent's [`children`](Self::children).
    ///
    /// ```
    /// ll1::grammar! { Pair -> Key '=' Value; Key -> 'k'; Value -> 'v'; }
    ///
    /// let tree = Grammar::parser().tree("k=v".chars()).unwrap();
    /// let key = tree.root().children().next().unwrap();
    /// let value = key.next_sibling().unwrap();
    /// assert_eq!((value.name(), value.next_sibling()), ("Value", None));
    /// assert_eq!(value.previous_sibling(), Some(key));
    /// ```
    pub fn next_sibling(self) -> Option<Self> {
        let outline = &self.tree.outline;
        Some(self.at(outline.next_node_in(self.parent()?.place, outline.after(self.place))?))
    }

    /// The one of its parent's [`children`](Self::children) that comes before it.
    pub fn previous_sibling(self) -> Option<Self> {
        Some(self.at(self.tree.outline.previous_sibling(self.place)?))
    }
}
