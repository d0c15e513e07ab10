//! The items of an input, kept for a tree or for recovery.

use super::spans::{Spans, with_room_for};
use crate::item::{Item, LexerError, Split};
use crate::limits::RESERVED_ITEMS;
use crate::table::{LEXER_ERROR, SKIP, TerminalId};
use alloc::vec::Vec;
use core::ops::Range;

/// Every item read, trivia too. A lexer error has a terminal and a span, but no token.
#[derive(Clone)]
pub(crate) struct Record<T> {
    pub tokens: Vec<T>,
    pub terminals: Vec<TerminalId>,
    /// Empty if the items have no spans.
    pub spans: Spans,
}

impl<T> Record<T> {
    pub fn new() -> Self {
        Self { tokens: Vec::new(), terminals: Vec::new(), spans: Spans::with_room_for(0) }
    }

    /// A record with room for `items`, if they know their number.
    pub fn with_room_for<I: Item<T>>(items: &impl Iterator<Item = I>) -> Self {
        match items.size_hint() {
            (count, Some(most)) if count == most && count <= RESERVED_ITEMS => Self {
                tokens: with_room_for(count),
                terminals: with_room_for(count),
                spans: Spans::with_room_for(if I::SPANNED { count } else { 0 }),
            },
            _ => Self::new(),
        }
    }

    /// Keeps `item` and gives its class, or gives back the lexer's error.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn push<I: Item<T>>(
        &mut self,
        item: I,
        classify: impl Fn(&T) -> TerminalId,
    ) -> Result<TerminalId, LexerError<T, I>> {
        let Split(token, span) = item.split(self.terminals.len(), self.spans.end().unwrap_or(0));
        if I::SPANNED {
            self.spans.push(span);
        }
        let token = token.inspect_err(|_| self.terminals.push(LEXER_ERROR))?;
        let terminal = classify(&token);
        self.terminals.push(terminal);
        self.tokens.push(token);
        Ok(terminal)
    }

    /// The span of the item at `index`; past the last, the empty span after it.
    #[inline]
    pub fn span(&self, index: usize) -> Range<usize> {
        if index < self.terminals.len() {
            return self.covering(index..index + 1);
        }
        let end = self.spans.end().unwrap_or(index);
        end..end
    }

    /// The span of `items`, of which there is at least one.
    #[inline(always)]
    pub fn covering(&self, items: Range<usize>) -> Range<usize> {
        self.spans.covering(items.start, items.end - 1).unwrap_or(items)
    }

    /// The index and the class of each item that is not trivia.
    pub fn significant(&self) -> impl Iterator<Item = (usize, TerminalId)> {
        self.terminals.iter().copied().enumerate().filter(|&(_, terminal)| terminal != SKIP)
    }

    pub fn shrink_to_fit(&mut self) {
        self.tokens.shrink_to_fit();
        self.terminals.shrink_to_fit();
        self.spans.shrink_to_fit();
    }
}
