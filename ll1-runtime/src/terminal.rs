//! Terminals, as errors and sets name them.

use alloc::vec::{self, Vec};
use core::fmt;

/// A terminal's name without quotes, its spelling as written, and its label.
#[derive(PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Spelling(pub &'static str, pub &'static str, pub Option<&'static str>);

/// A terminal of a grammar, or the end of input.
///
/// It displays as the grammar spells it: `"+"`, `num`, or `end of input`.
///
/// ```
/// ll1::grammar! { Sum -> num ("+" num)*; }
///
/// let terminals = Vec::from_iter(Grammar::parse(["num", "?"]).unwrap_err().expected());
/// assert_eq!((terminals[0].name(), terminals[0].to_string()), ("+", r#""+""#.to_string()));
/// assert!(terminals[1].is_end());
/// ```
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Terminal(&'static Spelling);

impl Terminal {
    pub(crate) fn new(spelling: &'static Spelling) -> Self {
        Self(spelling)
    }

    /// The spelling without quotes, or `$` for the end of input.
    pub fn name(self) -> &'static str {
        self.0.0
    }

    /// Whether this is the end of input, rather than a terminal `"$"`.
    pub fn is_end(self) -> bool {
        self.0.1 == "end of input"
    }

    /// What syntax errors call it, if the grammar gives it a `#[label]`.
    ///
    /// ```
    /// ll1::grammar! { tokens { #[label("a number")] num } Sum -> num ("+" num)*; }
    ///
    /// let error = Grammar::parse(["+"]).unwrap_err();
    /// assert_eq!(format!("{error:#}"), r#"expected a number, found "+""#);
    /// let num = error.expected().next().unwrap();
    /// assert_eq!((num.name(), num.label()), ("num", Some("a number")));
    /// ```
    pub fn label(self) -> Option<&'static str> {
        self.0.2
    }

    /// Its label, or else its spelling: the form for messages.
    pub(crate) fn phrase(self) -> &'static str {
        self.label().unwrap_or(self.0.1)
    }

    /// The spelling as written, or `$`: the form for tables.
    pub(crate) fn symbol(self) -> &'static str {
        if self.is_end() { self.0.0 } else { self.0.1 }
    }
}

impl fmt::Display for Terminal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.0.1)
    }
}

impl fmt::Debug for Terminal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// A set of terminals, in the order in which the grammar introduces them, the end of input last.
///
/// It displays as a list in words: `"+", "-" or end of input`.
#[derive(Clone)]
pub struct Terminals(vec::IntoIter<Terminal>);

impl Terminals {
    pub(crate) fn new(terminals: Vec<Terminal>) -> Self {
        Self(terminals.into_iter())
    }

    /// Whether one of the terminals still to be iterated over is `terminal`: a
    /// [name](Terminal::name), or a spelling with its quotes. `$` is the end of input.
    ///
    /// ```
    /// ll1::grammar! { Sum -> num ("+" num)*; }
    ///
    /// let expected = Grammar::parse(["num", "num"]).unwrap_err().expected();
    /// assert!(expected.contains("+") && expected.contains("$") && !expected.contains("num"));
    /// ```
    pub fn contains(&self, terminal: &str) -> bool {
        let is_meant = |member: &Terminal| [member.name(), member.symbol()].contains(&terminal);
        self.0.as_slice().iter().any(is_meant)
    }
}

impl Iterator for Terminals {
    type Item = Terminal;

    fn next(&mut self) -> Option<Terminal> {
        self.0.next()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }
}

impl ExactSizeIterator for Terminals {}

impl fmt::Display for Terminals {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_choices(f, self.0.as_slice())
    }
}

/// Writes `a, b or c`.
pub(crate) fn write_choices(
    f: &mut fmt::Formatter<'_>,
    choices: &[impl fmt::Display],
) -> fmt::Result {
    let Some((last, others)) = choices.split_last() else {
        return f.write_str("nothing");
    };
    for (index, choice) in others.iter().enumerate() {
        write!(f, "{choice}{}", if index + 1 < others.len() { ", " } else { " or " })?;
    }
    write!(f, "{last}")
}

impl fmt::Debug for Terminals {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.0.as_slice()).finish()
    }
}
