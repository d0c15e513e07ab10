//! Reading the user's iterator: lazily, once, and never past its end.

use super::terminals::TerminalInput;
use crate::item::{Item, LexerError, Split};
use crate::lexeme::{Cursor, Lexeme};
use crate::table::{LEXER_ERROR, SKIP, TerminalId, corrupt};
use alloc::collections::VecDeque;
use core::hint::black_box;
use core::ops::Range;

/// How a grammar tells its tokens apart.
pub trait Lexicon {
    type Token;
    const END: TerminalId;
    /// Whether `classify` can give `SKIP`.
    const TRIVIA: bool;
    /// Whether any decision or delayed stretch looks past the next token.
    const LOOKS_AHEAD: bool;
    /// Whether `classify` is a small `match` on variants. Asking it at each decision then compiles
    /// to a test of the token itself, which is quicker than keeping its answer.
    const IS_CHEAP: bool;

    fn classify(token: &Self::Token) -> TerminalId;
}

/// The part of [`Input`] that needs dropping, kept apart so that the rest can live in registers.
pub(crate) struct Backlog<T, L> {
    ahead: VecDeque<Lexeme<T>>,
    pub lexer_error: Option<L>,
}

impl<T, L> Backlog<T, L> {
    #[inline]
    pub fn new() -> Self {
        Self { ahead: VecDeque::new(), lexer_error: None }
    }
}

/// The user's iterator, with the next token read and classified.
pub struct Input<'b, K: Lexicon, I: Iterator<Item: Item<K::Token>>> {
    items: I,
    next: Lexeme<K::Token>,
    end: usize,
    position: usize,
    backlog: &'b mut Backlog<K::Token, LexerError<K::Token, I::Item>>,
}

// Forced inlining is for optimised builds only: without optimisation each copy takes stack.
impl<'b, K: Lexicon, I: Iterator<Item: Item<K::Token>>> Input<'b, K, I> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn new(
        mut items: I,
        backlog: &'b mut Backlog<K::Token, LexerError<K::Token, I::Item>>,
    ) -> Self {
        let next = Self::read(&mut items, &mut backlog.lexer_error, 0, 0);
        Self { items, end: next.span.start, position: 0, next, backlog }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read(
        items: &mut I,
        lexer_error: &mut Option<LexerError<K::Token, I::Item>>,
        mut position: usize,
        mut end: usize,
    ) -> Lexeme<K::Token> {
        loop {
            let Some(item) = items.next() else {
                return Lexeme { terminal: K::END, token: None, position, span: end..end };
            };
            let Split(token, span) = item.split(position, end);
            let token = match token {
                Ok(token) => token,
                Err(error) => {
                    *lexer_error = Some(error);
                    return Lexeme { terminal: LEXER_ERROR, token: None, position, span };
                }
            };
            let terminal = K::classify(&token);
            if !(K::TRIVIA && terminal == SKIP) {
                return Lexeme { terminal, token: Some(token), position, span };
            }
            (position, end) = (position + 1, span.end);
        }
    }

    /// The span of the next token, if that is not the end of input. Deriving it where items have
    /// none leaves the field dead.
    #[inline(always)]
    fn span(&self) -> Range<usize> {
        let Lexeme { position, ref span, .. } = self.next;
        if <I::Item as Item<K::Token>>::SPANNED { span.clone() } else { position..position + 1 }
    }

    /// Moves the next token out. A shift must follow.
    #[inline(always)]
    pub fn token(&mut self) -> K::Token {
        self.next.token.take().unwrap_or_else(|| corrupt())
    }

    #[inline(always)]
    pub fn cursor(&self) -> Cursor {
        Cursor { next: self.span().start, end: self.end, position: self.position }
    }

    /// The cursor as it will be once the next token is consumed, to blame that token.
    #[inline(always)]
    pub fn cursor_after(&self) -> Cursor {
        let span = self.span();
        Cursor { next: span.start, end: span.end, position: self.next.position }
    }

    /// Gives up the next token, unconsumed.
    #[inline(always)]
    pub(crate) fn into_next(self) -> Lexeme<K::Token> {
        let (terminal, Range { start, end }) = (self.terminal(), self.span());
        Lexeme { terminal, span: start..if terminal == K::END { start } else { end }, ..self.next }
    }
}

impl<T, L> Backlog<T, L> {
    /// All that was read and not consumed: `next`, then what lookahead read after it.
    pub fn unread(&mut self, next: Lexeme<T>) -> VecDeque<Lexeme<T>> {
        self.ahead.push_front(next);
        core::mem::take(&mut self.ahead)
    }
}

impl<K: Lexicon, I: Iterator<Item: Item<K::Token>>> TerminalInput for Input<'_, K, I> {
    #[inline(always)]
    fn terminal(&self) -> TerminalId {
        match &self.next.token {
            _ if !K::IS_CHEAP => self.next.terminal,
            Some(token) => K::classify(token),
            None if self.backlog.lexer_error.is_some() => LEXER_ERROR,
            None => K::END,
        }
    }

    /// The optimiser must not connect this with the decision just made, or it would branch on the
    /// token again and undo the merging of sibling productions.
    #[inline(always)]
    fn choice(&mut self) -> TerminalId {
        if K::IS_CHEAP { black_box(self.terminal()) } else { self.next.terminal }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn advance(&mut self) {
        self.position = self.next.position;
        self.end = self.span().end;
        if K::LOOKS_AHEAD
            && let Some(lexeme) = self.backlog.ahead.pop_front()
        {
            self.next = lexeme;
            return;
        }
        let lexer_error = &mut self.backlog.lexer_error;
        self.next = Self::read(&mut self.items, lexer_error, self.position + 1, self.end);
    }

    #[inline]
    fn peek(&mut self, ahead: usize) -> TerminalId {
        let Some(index) = ahead.checked_sub(1) else { return self.terminal() };
        if index == self.backlog.ahead.len() {
            let (position, end) = match self.backlog.ahead.back() {
                Some(last) => (last.position, last.span.end),
                None => (self.next.position, self.span().end),
            };
            let lexer_error = &mut self.backlog.lexer_error;
            let lexeme = Self::read(&mut self.items, lexer_error, position + 1, end);
            self.backlog.ahead.push_back(lexeme);
        }
        self.backlog.ahead[index].terminal
    }

    #[inline]
    fn position(&mut self, ahead: usize) -> usize {
        ahead.checked_sub(1).map_or(self.next.position, |index| self.backlog.ahead[index].position)
    }
}
