//! What a tree holds.
//!
//! Its *leaves* are the input's items, and among them the tokens that recovery found missing. Its
//! *terminals* are those of the leaves that are part of the sentence: not trivia, and not skipped.
//! The [`Outline`] knows only the terminals. Any other leaf belongs to the deepest node that has a
//! terminal on each side of it, or else to the root.

use super::marks::Marks;
use super::outline::Outline;
use crate::engine::record::Record;
use crate::table::{RuleId, SharedTable, Table};
use alloc::vec::Vec;
use core::slice;

/// The parse tree of an input, in the shape of the grammar as written. It owns every token.
///
/// `T` is the token type and `R` the grammar's enum of rules. EBNF and the built-in lists make no
/// nodes: what they match belongs to the rule that uses them.
///
/// It displays on one line as `(E (T id) (E' "+" (T id) (E')))`, without trivia; `{:#}` indents.
/// What [recovery](crate::Parser::recover) did shows as `<missing id>`, `<skipped "+">` and
/// `<invalid>`.
///
/// ```
/// ll1::grammar! { List -> "[" Item* "]"; Item -> id | List; }
///
/// let tree = Grammar::parser().tree(["[", "id", "[", "]", "]"]).unwrap();
/// assert_eq!(tree.to_string(), r#"(List "[" (Item id) (Item (List "[" "]")) "]")"#);
///
/// let item = tree.root().children().last().unwrap();
/// assert_eq!((item.rule(), item.span()), (GrammarRule::Item, 2..4));
/// ```
#[derive(Clone)]
pub struct Tree<T, R: 'static> {
    pub(super) table: SharedTable,
    pub(super) rule_of: RuleOf<R>,
    /// The leaves.
    pub(super) record: Record<T>,
    pub(super) marks: Marks,
    pub(super) outline: Outline,
    /// The leaf of each terminal and then the number of leaves, unless all leaves are terminals.
    pub(super) terminal_leaves: Option<Vec<u32>>,
}

/// Turns the index of a rule into the `R` of a tree.
pub(crate) type RuleOf<R> = fn(&Table, RuleId) -> R;

/// Trees are equal if they have the same shape, repairs, tokens and spans.
impl<T: PartialEq, R> PartialEq for Tree<T, R> {
    fn eq(&self, other: &Self) -> bool {
        let (ours, theirs) = (&self.record, &other.record);
        (&self.outline, &self.marks) == (&other.outline, &other.marks)
            && (&ours.terminals, &ours.tokens) == (&theirs.terminals, &theirs.tokens)
            && (0..ours.terminals.len()).all(|leaf| ours.span(leaf) == theirs.span(leaf))
    }
}

impl<T: Eq, R> Eq for Tree<T, R> {}

impl<T, R> Tree<T, R> {
    /// Every token of the input, in order, trivia too.
    pub fn tokens(&self) -> slice::Iter<'_, T> {
        self.record.tokens.iter()
    }

    /// Gives the tokens back.
    pub fn into_tokens(self) -> Vec<T> {
        self.record.tokens
    }

    pub(super) fn leaf_count(&self) -> usize {
        self.record.terminals.len()
    }

    #[inline]
    pub(super) fn leaf_of(&self, terminal: usize) -> usize {
        self.terminal_leaves.as_ref().map_or(terminal, |leaves| leaves[terminal] as usize)
    }

    pub(super) fn terminals_before(&self, leaf: usize) -> usize {
        let count = |leaves: &Vec<u32>| leaves.partition_point(|&other| (other as usize) < leaf);
        self.terminal_leaves.as_ref().map_or(leaf, count)
    }
}
