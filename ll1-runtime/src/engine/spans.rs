//! The spans of an input's items, in as little memory as they allow.
//!
//! Much of the time that a tree takes goes on fresh pages. So the list starts in the smallest form,
//! and moves to a larger one at the first span that does not fit.

use alloc::vec::Vec;
use core::ops::Range;

// A tag of its own is quicker to test than one that hides in a capacity.
#[repr(u8)]
#[derive(Clone)]
pub(crate) enum Spans {
    /// The ends alone. Each span starts where the one before ends, as in a text with its trivia.
    Adjacent {
        ends: Vec<u32>,
        end: usize,
    },
    Narrow(Vec<Range<u32>>),
    /// For offsets past 4 GiB.
    Wide(Vec<Range<usize>>),
}

impl Spans {
    /// An empty list, with room for `count` spans if that is to be had.
    pub fn with_room_for(count: usize) -> Self {
        Self::Adjacent { ends: with_room_for(count), end: 0 }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn push(&mut self, span: Range<usize>) {
        match (&mut *self, u32::try_from(span.start), u32::try_from(span.end)) {
            (Self::Adjacent { ends, end: last_end }, _, Ok(end)) if span.start == *last_end => {
                ends.push(end);
                *last_end = span.end;
            }
            (Self::Narrow(spans), Ok(start), Ok(end)) => spans.push(start..end),
            _ => self.push_in_larger_form(span),
        }
    }

    #[cold]
    fn push_in_larger_form(&mut self, span: Range<usize>) {
        *self = match self {
            Self::Adjacent { ends, .. } => {
                let (mut spans, mut start) = (with_room_for(ends.capacity()), 0);
                for &end in ends.iter() {
                    spans.push(start..end);
                    start = end;
                }
                Self::Narrow(spans)
            }
            Self::Narrow(spans) => Self::Wide(spans.iter().cloned().map(widen).collect()),
            Self::Wide(spans) => return spans.push(span),
        };
        self.push(span);
    }

    /// From the start of the span `first` to the end of the span `last`, if it has them.
    #[inline(always)]
    pub fn covering(&self, first: usize, last: usize) -> Option<Range<usize>> {
        Some(match self {
            Self::Adjacent { ends, .. } => {
                let start = *ends.get(first.wrapping_sub(1)).unwrap_or(&0);
                widen(start..*ends.get(last)?)
            }
            Self::Narrow(spans) => widen(spans.get(first)?.start..spans.get(last)?.end),
            Self::Wide(spans) => spans.get(first)?.start..spans.get(last)?.end,
        })
    }

    /// Where the last span ends.
    #[inline]
    pub fn end(&self) -> Option<usize> {
        Some(match self {
            Self::Adjacent { ends, .. } => *ends.last()? as usize,
            Self::Narrow(spans) => spans.last()?.end as usize,
            Self::Wide(spans) => spans.last()?.end,
        })
    }

    pub fn shrink_to_fit(&mut self) {
        match self {
            Self::Adjacent { ends, .. } => ends.shrink_to_fit(),
            Self::Narrow(spans) => spans.shrink_to_fit(),
            Self::Wide(spans) => spans.shrink_to_fit(),
        }
    }
}

#[inline]
fn widen(span: Range<u32>) -> Range<usize> {
    span.start as usize..span.end as usize
}

/// A count is only a hint, and the parse may well stop early, so it is no error if there is no room.
pub(super) fn with_room_for<T>(count: usize) -> Vec<T> {
    let mut list = Vec::new();
    _ = list.try_reserve_exact(count);
    list
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spans_come_back_whole_in_every_form() {
        let adjacent = [0..1, 1..1, 1..4];
        let (apart, wide) = ([6..7, 2..3], [7..usize::MAX, usize::MAX - 1..usize::MAX, 7..9]);
        for parts in
            [[&adjacent[..], &apart, &wide], [&adjacent, &wide, &apart], [&apart, &[], &[]]]
        {
            let (given, mut spans) = (parts.concat(), Spans::with_room_for(0));
            for (last, span) in given.iter().enumerate() {
                spans.push(span.clone());
                let each = (0..).map_while(|index| spans.covering(index, index));
                assert!(each.eq(given[..=last].iter().cloned()));
                assert_eq!(spans.covering(0, last), Some(given[0].start..span.end));
                assert_eq!(spans.end(), Some(span.end));
            }
        }
    }
}
