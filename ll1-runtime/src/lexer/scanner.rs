//! Cutting a text into tokens: the longest match, what follows it, and the modes.

use super::automaton::{Arm, ArmId, Automaton, DEAD, MAIN, ModeId, NO_ARM};
use super::invalid::Unlexable;
use super::unmatched;
use super::visits::Visits;
use crate::table::SKIP;
use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::ops::Range;

const BYTE_ORDER_MARK: char = '\u{feff}';
const BYTE_ORDER_MARK_ARM: &Arm = &Arm::plain(NO_ARM, SKIP, "_");

/// The arm that a piece of text fits, or why it fits none, and where the piece lies.
pub type Piece<'a> = (Result<&'a Arm<'a>, Unlexable<'a>>, Range<usize>);

/// The automaton as code: see [`Lexical::usual_token`](super::Lexical::usual_token).
pub type Compiled = fn(ModeId, &Bytes, usize) -> Found;
pub type Bytes = [u8];
/// An arm, and the end of its token.
pub type Found = (ArmId, usize);

/// An iterator over the pieces of a text.
#[derive(Clone)]
pub struct Scanner<'a, 's> {
    automaton: &'a Automaton<'a>,
    compiled: Option<Compiled>,
    text: &'s str,
    at: usize,
    /// Before this place the compiled code must not run: it knows nothing of `visits` or `ahead`.
    compiled_from: usize,
    mode: ModeId,
    pushed: Vec<Pushed>,
    /// How many of the pushed modes are delimited.
    delimited: usize,
    /// Pieces that have been read and not yet given out.
    ahead: VecDeque<Piece<'a>>,
    visits: Visits,
}

/// A mode on the stack.
#[derive(Clone)]
struct Pushed {
    mode: ModeId,
    /// Where the token starts that pushed it.
    start: usize,
}

impl<'a, 's> Scanner<'a, 's> {
    pub fn new(automaton: &'a Automaton<'a>, compiled: Option<Compiled>, text: &'s str) -> Self {
        let mut scanner = Self {
            automaton,
            compiled,
            text,
            at: 0,
            compiled_from: 0,
            mode: MAIN,
            pushed: Vec::new(),
            delimited: 0,
            ahead: VecDeque::new(),
            visits: Visits::default(),
        };
        if text.starts_with(BYTE_ORDER_MARK) {
            scanner.at = BYTE_ORDER_MARK.len_utf8();
            scanner.ahead.push_back((Ok(BYTE_ORDER_MARK_ARM), 0..scanner.at));
            scanner.compiled_from = usize::MAX;
        }
        scanner
    }

    #[inline]
    pub(super) fn text(&self) -> &'s str {
        self.text
    }

    /// The next piece, if `compiled` can find it. The caller passes that and the automaton's `arms`
    /// as constants, for the optimiser.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn next_usual(
        &mut self,
        compiled: impl Fn(ModeId, &Bytes, usize) -> Found,
        arms: &'a [Arm<'a>],
    ) -> Option<(&'a Arm<'a>, Range<usize>)> {
        let start = self.at;
        if start < self.compiled_from {
            return None;
        }
        let (arm, end) = compiled(self.mode, self.text.as_bytes(), start);
        let arm = arms.get(usize::from(arm))?;
        self.at = end;
        Some((arm, start..end))
    }

    /// The next piece, where [`next_usual`](Self::next_usual) has found none.
    #[cold]
    pub(super) fn next_unusual(&mut self) -> Option<Piece<'a>> {
        self.next()
    }

    /// The next piece by the table, with its change of mode made.
    fn piece(&mut self) -> Option<Piece<'a>> {
        let start = self.at;
        let rest = self.text.get(start..).filter(|rest| !rest.is_empty())?;
        let (found, len) = match self.longest_match(rest) {
            Some((arm, len)) => match arm.rest.len(&rest[..len], &rest[len..]) {
                Some(more) => (Ok(arm), len + more),
                None => (Err(Unlexable::Unfinished(arm.noun())), rest.len()),
            },
            None => {
                let start_state = self.automaton.mode(self.mode).start;
                let (reason, len) = unmatched::explain(self.automaton, start_state, rest);
                (Err(reason), len)
            }
        };
        if let Ok(arm) = found {
            self.change_mode(arm, start);
        }
        self.at = start + len;
        self.compiled_from = self.visits.reach;
        Some((found, start..self.at))
    }

    /// The arm that wins at the start of `rest`, and the length of its match.
    fn longest_match(&mut self, rest: &str) -> Option<(&'a Arm<'a>, usize)> {
        let (automaton, start) = (self.automaton, self.at);
        let states = automaton.states();
        let mut state = automaton.mode(self.mode).start;
        let mut longest = None;
        let mut at = start;
        self.visits.begin(start);
        for character in rest.chars() {
            state = automaton.step(state, character);
            let after = at + character.len_utf8();
            if state == DEAD {
                break;
            }
            if let Some(arm) = automaton.winner(state) {
                longest = Some((arm, after - start));
            } else if !self.visits.is_new(at, after, state, states) {
                break;
            }
            at = after;
        }
        self.visits.reach = self.visits.reach.max(at);
        longest
    }

    fn change_mode(&mut self, arm: &Arm, start: usize) {
        let is_delimited = |mode| usize::from(self.automaton.mode(mode).is_delimited);
        if arm.pops
            && let Some(popped) = self.pushed.pop()
        {
            self.delimited -= is_delimited(popped.mode);
        }
        if let Some(mode) = arm.pushes {
            self.pushed.push(Pushed { mode, start });
            self.delimited += is_delimited(mode);
        }
        self.mode = self.pushed.last().map_or(MAIN, |pushed| pushed.mode);
    }

    /// Reads on until every delimited mode is closed. A string that never is must be reported where
    /// it starts, and so none of its tokens can be given out before that is known.
    fn read_to_close(&mut self) {
        while self.delimited > 0 {
            let usual = self.compiled.and_then(|code| self.next_usual(code, self.automaton.arms));
            match usual.map(|(arm, span)| (Ok(arm), span)).or_else(|| self.piece()) {
                Some(piece) => self.ahead.push_back(piece),
                None => return self.end_in_mode(),
            }
        }
    }

    /// At the end of the text, makes one error of an open string, unless a sentence may end so.
    fn end_in_mode(&mut self) {
        self.delimited = 0;
        let Some(&Pushed { mode, start }) = self.pushed.last() else { return };
        let mode = self.automaton.mode(mode);
        let opener = self.ahead.partition_point(|(_, span)| span.start < start);
        let arms = self.ahead.range(opener..).filter_map(|(found, _)| found.ok());
        let last = arms.rev().find(|arm| !arm.is_trivia());
        if mode.is_delimited && !last.is_some_and(|arm| arm.may_be_last) {
            self.ahead.truncate(opener);
            self.ahead.push_back((Err(Unlexable::Unfinished(mode.name)), start..self.text.len()));
        }
    }
}

impl<'a> Iterator for Scanner<'a, '_> {
    type Item = Piece<'a>;

    fn next(&mut self) -> Option<Piece<'a>> {
        if self.ahead.is_empty() {
            let piece = self.piece()?;
            if self.delimited == 0 {
                return Some(piece);
            }
            self.ahead.push_back(piece);
            self.read_to_close();
        }
        self.compiled_from = if self.ahead.len() > 1 { usize::MAX } else { self.visits.reach };
        self.ahead.pop_front()
    }
}
