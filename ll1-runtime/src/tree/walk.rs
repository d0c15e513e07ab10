//! Going through a tree's nodes and leaves together.

use super::leaf::{Gap, Leaf};
use super::marks::Mark;
use super::node::Node;
use super::outline::Place;
use super::storage::Tree;
use alloc::vec::Vec;
use core::iter;

/// A direct part of a [`Node`].
#[non_exhaustive]
pub enum Element<'t, T, R: 'static> {
    /// A rule.
    Node(Node<'t, T, R>),
    /// A token of the input, which may be trivia or skipped.
    Token(Leaf<'t, T, R>),
    /// A missing token or a lexer error. Only a recovered tree has any.
    Gap(Gap),
}

/// A step of [`Node::walk`].
#[non_exhaustive]
pub enum Visit<'t, T, R: 'static> {
    /// A rule begins.
    Enter(Node<'t, T, R>),
    /// A token of the input, which may be trivia or skipped.
    Token(Leaf<'t, T, R>),
    /// A missing token or a lexer error. Only a recovered tree has any.
    Gap(Gap),
    /// A rule ends.
    Leave(Node<'t, T, R>),
}

// Deriving these would ask for `T: Copy`.
macro_rules! copy {
    ($($view:ident)*) => {$(
        impl<T, R> Clone for $view<'_, T, R> {
            fn clone(&self) -> Self {
                *self
            }
        }

        impl<T, R> Copy for $view<'_, T, R> {}
    )*};
}

copy!(Element Visit Cursor);

impl<'t, T, R: Copy> Node<'t, T, R> {
    /// The rules and tokens directly under it, in order.
    pub fn elements(self) -> impl Iterator<Item = Element<'t, T, R>> + Clone {
        let mut cursor = Cursor::inside(self);
        iter::from_fn(move || {
            let element = cursor.next_in(self.place)?;
            if let Element::Node(child) = element {
                cursor.skip(child.place);
            }
            Some(element)
        })
    }

    /// Everything from here down, in order, without recursion.
    ///
    /// ```
    /// use ll1::Visit;
    ///
    /// ll1::grammar! { List -> '[' ('x' | List)* ']'; }
    ///
    /// let tree = Grammar::parser().tree("[x[[x]]]".chars()).unwrap();
    /// let (mut depth, mut depths) = (0, Vec::new());
    /// for visit in tree.root().walk() {
    ///     match visit {
    ///         Visit::Enter(_) => depth += 1,
    ///         Visit::Leave(_) => depth -= 1,
    ///         Visit::Token(leaf) if *leaf.token() == 'x' => depths.push(depth),
    ///         _ => {}
    ///     }
    /// }
    /// assert_eq!(depths, [1, 3]);
    /// ```
    pub fn walk(self) -> impl Iterator<Item = Visit<'t, T, R>> {
        let (mut cursor, mut open) = (Cursor::inside(self), Vec::from([self.place]));
        iter::once(Visit::Enter(self)).chain(iter::from_fn(move || {
            Some(match cursor.next_in(*open.last()?) {
                Some(Element::Token(leaf)) => Visit::Token(leaf),
                Some(Element::Gap(gap)) => Visit::Gap(gap),
                Some(Element::Node(node)) => {
                    open.push(node.place);
                    Visit::Enter(node)
                }
                None => Visit::Leave(self.at(open.pop()?)),
            })
        }))
    }
}

/// Reads the outline from left to right, and puts in the leaves that are not terminals.
struct Cursor<'t, T, R: 'static> {
    tree: &'t Tree<T, R>,
    place: Place,
    /// The next leaf.
    leaf: usize,
    /// The leaves before this one are the root's leading trivia, which even an empty node follows.
    first_leaf: usize,
}

impl<'t, T, R: Copy> Cursor<'t, T, R> {
    /// Before the first element of `node`.
    #[inline]
    fn inside(node: Node<'t, T, R>) -> Self {
        let first_leaf = node.extent().map_or(0, |leaves| leaves.start);
        let leaf = if node.place == Place::ROOT { 0 } else { first_leaf };
        Self { tree: node.tree, place: node.place.inside(), leaf, first_leaf }
    }

    /// The next element of `parent`. If that is a node, the cursor goes inside it.
    #[inline(always)]
    fn next_in(&mut self, parent: Place) -> Option<Element<'t, T, R>> {
        let Self { tree, place, leaf, first_leaf } = *self;
        if leaf < first_leaf {
            return Some(self.take_leaf());
        }
        if tree.outline.has_ended(parent, place) {
            let is_trailing = parent == Place::ROOT && leaf < tree.leaf_count();
            return is_trailing.then(|| self.take_leaf());
        }
        let is_at_terminal = leaf == tree.leaf_of(place.terminals_before());
        if !tree.outline.is_node(place) {
            if is_at_terminal {
                self.place = place.after_terminal();
            }
        } else if is_at_terminal || tree.outline.terminals(place).is_empty() {
            self.place = place.inside();
            return Some(Element::Node(Node { tree, place }));
        }
        Some(self.take_leaf())
    }

    #[inline(always)]
    fn take_leaf(&mut self) -> Element<'t, T, R> {
        let (tree, index) = (self.tree, self.leaf);
        self.leaf += 1;
        match tree.marks.get(index) {
            None | Some(Mark::Skipped) => Element::Token(Leaf { tree, index }),
            Some(Mark::Missing | Mark::Invalid) => Element::Gap(Gap::new(tree, index)),
        }
    }

    /// Leaves `node`, which it has just gone inside.
    #[inline]
    fn skip(&mut self, node: Place) {
        self.place = self.tree.outline.after(node);
        if node.terminals_before() < self.place.terminals_before() {
            self.leaf = self.tree.leaf_of(self.place.terminals_before() - 1) + 1;
        }
    }
}
