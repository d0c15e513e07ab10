//! Reading the user's items into a [`Record`], while the parser sees only their terminals.

use super::halt::Halt;
use super::record::Record;
use crate::error::{Error, ErrorKind, SyntaxError};
use crate::item::{Item, LexerError};
use crate::lexeme::{Lexeme, Source};
use crate::table::{LEXER_ERROR, SKIP, Table, TerminalId, corrupt};
use alloc::collections::VecDeque;
use alloc::vec::Vec;

/// Reads lazily. Tokens are counted here without trivia.
pub(crate) struct Recorder<T, I: Iterator<Item: Item<T>>, C> {
    pub record: Record<T>,
    pub lexer_errors: Vec<LexerError<T, I::Item>>,
    items: I,
    classify: C,
    end_of_input: TerminalId,
    is_exhausted: bool,
    /// How many tokens the parser has consumed.
    consumed: usize,
    next: TerminalId,
    /// The terminals after the next that need not be read: those that lookahead has seen, or the
    /// rest of a sentence that is parsed again.
    queue: VecDeque<TerminalId>,
    /// A sentence that the parser is given in place of the record's.
    repaired: Option<Vec<TerminalId>>,
}

impl<T, I: Iterator<Item: Item<T>>, C: Fn(&T) -> TerminalId> Recorder<T, I, C> {
    pub fn new(table: &Table, items: I, classify: C) -> Self {
        let mut recorder = Self {
            record: Record::with_room_for(&items),
            lexer_errors: Vec::new(),
            items,
            classify,
            end_of_input: table.end(),
            is_exhausted: false,
            consumed: 0,
            next: SKIP,
            queue: VecDeque::new(),
            repaired: None,
        };
        recorder.next = recorder.read_out_of_line();
        recorder
    }

    /// Records items up to one that is not trivia, and gives its class. The parser never steps past
    /// the end of input, so it alone need not ask whether the items are exhausted.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read(&mut self) -> TerminalId {
        for item in &mut self.items {
            match self.record.push(item, &self.classify) {
                Ok(SKIP) => {}
                Ok(terminal) => return terminal,
                Err(error) => {
                    self.lexer_errors.push(error);
                    return LEXER_ERROR;
                }
            }
        }
        self.is_exhausted = true;
        self.end_of_input
    }

    #[inline(never)]
    fn read_out_of_line(&mut self) -> TerminalId {
        if self.is_exhausted { self.end_of_input } else { self.read() }
    }

    pub fn read_to_end(&mut self) {
        while self.read_out_of_line() != self.end_of_input {}
    }

    #[inline]
    pub fn consumed(&self) -> usize {
        self.consumed
    }

    #[inline]
    pub fn terminal(&self) -> TerminalId {
        self.next
    }

    /// Steps past the next token, which is not the end of input, and gives the class of the next.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn advance(&mut self) -> TerminalId {
        self.consumed += 1;
        self.next = match self.queue.pop_front() {
            Some(terminal) => terminal,
            None => self.read(),
        };
        self.next
    }

    /// The class of the token `ahead` places on.
    pub fn look_ahead(&mut self, ahead: usize) -> TerminalId {
        while self.queue.len() < ahead {
            let terminal = self.read_out_of_line();
            self.queue.push_back(terminal);
        }
        ahead.checked_sub(1).map_or(self.next, |index| self.queue[index])
    }

    /// Goes back to the first token.
    pub fn rewind(&mut self) {
        let recorded = self.record.significant().map(|(_, terminal)| terminal);
        let end = self.is_exhausted.then_some(self.end_of_input);
        let sentence = self.repaired.clone().unwrap_or_else(|| recorded.chain(end).collect());
        (self.consumed, self.queue) = (0, VecDeque::from(sentence));
        self.next = self.queue.pop_front().unwrap_or_else(|| corrupt());
    }

    /// Gives the parser `sentence`, which has the end of input, in place of the items.
    pub fn substitute(&mut self, sentence: Vec<TerminalId>) {
        self.repaired = Some(sentence);
        self.rewind();
    }

    /// The error of a parse that has stopped here. It takes the offending token out of the record.
    pub fn error(&mut self, table: &Table, halt: Halt) -> SyntaxError<T, I::Item> {
        match halt {
            Halt::TooDeep => Error::at(ErrorKind::TooDeep, table, self.take_lexeme(0)),
            Halt::Unexpected { ahead, expected } => {
                let lexer_error = self.lexer_errors.drain(..).next();
                Error::unexpected(table, self.take_lexeme(ahead), &expected, lexer_error)
            }
        }
    }

    fn take_lexeme(&mut self, ahead: usize) -> Lexeme<T> {
        let record = &mut self.record;
        let found = record.significant().nth(self.consumed + ahead);
        let (position, terminal) = found.unwrap_or((record.terminals.len(), self.end_of_input));
        let has_token = found.is_some() && terminal != LEXER_ERROR;
        let token = has_token.then(|| record.tokens.swap_remove(position));
        Lexeme { terminal, token, position, span: record.span(position) }
    }
}

/// Positions and spans here count tokens.
impl<T, I: Iterator<Item: Item<T>>, C: Fn(&T) -> TerminalId> Source for Recorder<T, I, C> {
    type Token = ();

    #[inline]
    fn peek(&mut self, ahead: usize) -> Option<TerminalId> {
        Some(self.look_ahead(ahead))
    }

    #[inline]
    fn start(&mut self) -> Option<usize> {
        Some(self.consumed)
    }

    #[inline]
    fn take(&mut self) -> Lexeme<()> {
        let (terminal, position) = (self.next, self.consumed);
        self.advance();
        Lexeme { terminal, token: Some(()), position, span: position..position + 1 }
    }
}
