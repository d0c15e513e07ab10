//! What recovery changed.

use crate::limits::SHOWN_MISSING_TERMINALS;
use crate::terminal::{Terminal, Terminals};
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

/// One change that a recovering parse made to its input: it skipped some adjacent tokens, took
/// some terminals to be missing, or put the one in place of the other.
///
/// It displays as `missing ";"`, `extra ")"`, `"," should be ";"` or `skipped 5 tokens`.
///
/// ```
/// ll1::grammar! { Pair -> "(" id "," id ")"; }
///
/// let recovered = Grammar::parser().recover(["(", "id", "(", "id", ")"]);
/// let [repair] = recovered.errors[0].repairs() else { panic!() };
/// assert_eq!(repair.to_string(), r#""(" should be ",""#);
/// assert_eq!(repair.skipped(), 2..3);
/// assert!(repair.missing().map(|terminal| terminal.name()).eq([","]));
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Repair {
    pub(crate) skipped: Range<usize>,
    /// How many of the skipped items are not trivia.
    pub(crate) count: usize,
    /// The terminal of the first of them.
    pub(crate) first: Option<Terminal>,
    pub(crate) missing: Vec<Terminal>,
    pub(crate) span: Range<usize>,
}

impl Repair {
    /// The terminals that were inserted, in order.
    pub fn missing(&self) -> Terminals {
        Terminals::new(self.missing.clone())
    }

    /// The indices of the items that were skipped, with any trivia between them. If none was, the
    /// empty range where the missing terminals go.
    pub fn skipped(&self) -> Range<usize> {
        self.skipped.clone()
    }

    /// The span of what was skipped. If nothing was, the empty span after the token before.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// As it displays, but with the `quoted` text of what it skipped in place of the kind.
    pub(crate) fn quoting(&self, quoted: &str) -> String {
        if self.missing.is_empty() {
            format!("extra {quoted}")
        } else {
            format!("{quoted} should be{}", self.missing_phrases())
        }
    }

    /// The missing terminals, each after a space.
    fn missing_phrases(&self) -> String {
        let mut phrases = String::new();
        for terminal in self.missing.iter().take(SHOWN_MISSING_TERMINALS) {
            phrases += " ";
            phrases += terminal.phrase();
        }
        match self.missing.len().saturating_sub(SHOWN_MISSING_TERMINALS) {
            0 => phrases,
            more => format!("{phrases} and {more} more"),
        }
    }
}

impl fmt::Display for Repair {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.count, self.first, self.missing.is_empty()) {
            (0, _, _) => f.write_str("missing")?,
            (1, Some(first), true) => match first.label() {
                Some(label) => write!(f, "{label} is extra")?,
                None => write!(f, "extra {first}")?,
            },
            (1, Some(first), false) => write!(f, "{} should be", first.phrase())?,
            (1, None, true) => f.write_str("skipped")?,
            (1, None, false) => f.write_str("taken for")?,
            (count, _, true) => write!(f, "skipped {count} tokens")?,
            (count, _, false) => write!(f, "{count} tokens should be")?,
        }
        f.write_str(&self.missing_phrases())
    }
}

impl fmt::Debug for Repair {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self} at {:?}", self.span)
    }
}
