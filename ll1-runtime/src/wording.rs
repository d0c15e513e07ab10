//! How a syntax error puts what was expected.
//!
//! The set of terminals is exact, and so can be long. In words, the label of a rule stands for the
//! terminals that would start it, and a name for the soft keywords that would come as that name:
//!
//! ```text
//! "[", name, "type", "on", "}"        a type or "}"
//! ```

use crate::table::{Table, TerminalId};
use crate::terminal::Terminal;
use alloc::borrow::Cow;
use alloc::vec::Vec;

/// A terminal that can come next.
#[derive(Clone, Copy)]
pub(crate) struct Expected {
    pub terminal: TerminalId,
    /// The outermost labelled rule that it would start, as an index into [`Table::labels`].
    pub label: Option<usize>,
    /// Whether it is a soft keyword that would be read as a name, which is listed in its stead.
    pub comes_as_name: bool,
}

/// The terminals `expected`, as users see them.
pub(crate) fn terminals(table: &Table, expected: &[Expected]) -> Vec<Terminal> {
    expected.iter().filter_map(|next| table.terminal(next.terminal)).collect()
}

/// What to call the terminals `expected`, which are in order.
pub(crate) fn phrases(table: &Table, expected: &[Expected]) -> Vec<Cow<'static, str>> {
    let mut phrases = Vec::new();
    for &Expected { terminal, label, comes_as_name } in expected {
        let own = table.terminal(terminal);
        let (phrase, may_repeat) = match (label, own) {
            (Some(label), _) => (table.labels[label].text.clone(), true),
            (None, Some(own)) if !comes_as_name => (own.phrase().into(), own.label().is_some()),
            (None, _) => continue,
        };
        if !(may_repeat && phrases.contains(&phrase)) {
            phrases.push(phrase);
        }
    }
    phrases
}
