//! Where an input goes wrong, and what is changed to get past that.
//!
//! Indices here count tokens, and not trivia.

use super::states::State;
use crate::table::TerminalId;
use alloc::vec::Vec;
use core::iter;
use core::ops::Range;

/// Puts `missing` in place of the tokens `skipped`.
#[derive(Clone)]
pub(super) struct Edit {
    pub skipped: Range<usize>,
    pub missing: Vec<TerminalId>,
}

/// A token at which the parser stops, given the edits of the detections before it. The slip itself
/// may lie earlier.
#[derive(Clone)]
pub(super) struct Detection {
    pub index: usize,
    pub why: Why,
    pub edit: Option<Edit>,
}

#[derive(Clone, Copy)]
pub(super) enum Why {
    /// This state does not allow the token.
    Refused(State),
    TooDeep,
}

impl Detection {
    /// Whether stopping at the token `index` is part of the same slip as this: so it is unless at
    /// least two tokens were accepted between them.
    pub fn reaches(&self, index: usize) -> bool {
        let resumed = self.edit.as_ref().map_or(0, |edit| edit.skipped.end).max(self.index);
        index < resumed + 2
    }
}

/// A terminal of the edited input.
pub(super) struct Edited {
    pub terminal: TerminalId,
    /// The index of its token, or of where the edit that inserts it starts.
    pub index: usize,
    pub is_missing: bool,
}

/// What the edits of `detections` make of `tokens`.
pub(super) fn edited<'a>(
    tokens: &'a [TerminalId],
    detections: &'a [Detection],
) -> impl Iterator<Item = Edited> + Clone {
    let mut edits = detections.iter().filter_map(|detection| detection.edit.as_ref());
    let mut edit = edits.next();
    // The next token, and how many of the edit's missing terminals have been given.
    let (mut next, mut given) = (0, 0);
    iter::from_fn(move || {
        while let Some(Edit { skipped, missing }) = edit
            && skipped.start <= next
        {
            if let Some(&terminal) = missing.get(given) {
                given += 1;
                return Some(Edited { terminal, index: skipped.start, is_missing: true });
            }
            (edit, next, given) = (edits.next(), skipped.end, 0);
        }
        let kept = Edited { terminal: *tokens.get(next)?, index: next, is_missing: false };
        next += 1;
        Some(kept)
    })
}
