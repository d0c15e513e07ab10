//! The input as it was given, on which a plan marks its edits and words its errors.

use super::edit::{Detection, Edit, Why};
use super::plan::Plan;
use crate::engine::record::Record;
use crate::engine::spans::Spans;
use crate::error::{Error, ErrorKind};
use crate::lexeme::Lexeme;
use crate::repair::Repair;
use crate::table::{LEXER_ERROR, SKIP, Table, TerminalId};
use crate::tree::{Mark, Marks};
use alloc::vec::Vec;
use core::ops::Range;

/// The work is the same for every type of token, so it is done without them.
pub(super) enum NoToken {}

/// The input that a plan is about.
pub(super) struct Unrepaired<'t> {
    table: &'t Table,
    record: Record<NoToken>,
    /// The items that are not trivia and the end of input, with their indices among all items.
    pub tokens: Vec<TerminalId>,
    positions: Vec<usize>,
}

impl<'t> Unrepaired<'t> {
    pub fn new(table: &'t Table, terminals: Vec<TerminalId>, spans: Spans) -> Self {
        let record = Record { tokens: Vec::new(), terminals, spans };
        let (mut positions, mut tokens): (Vec<_>, Vec<_>) = record.significant().unzip();
        positions.push(record.terminals.len());
        tokens.push(table.end());
        Self { table, record, tokens, positions }
    }

    /// The index of the item before which terminals are inserted that come before the token
    /// `index`, and their offset. They keep to the token before them, if there is one.
    fn gap(&self, index: usize) -> (usize, usize) {
        match index.checked_sub(1).map(|previous| self.positions[previous]) {
            Some(previous) => (previous + 1, self.record.span(previous).end),
            None => (self.positions[0], self.record.span(self.positions[0]).start),
        }
    }

    /// The items, and among them the missing terminals.
    pub fn leaves(&self, detections: &[Detection]) -> (Record<NoToken>, Marks) {
        let (mut leaves, mut marks) = (Record::new(), Marks::default());
        let mut push = |terminal: TerminalId, span: Range<usize>, mark: Option<Mark>| {
            if let Some(mark) = mark {
                marks.push(leaves.terminals.len(), mark);
            }
            leaves.terminals.push(terminal);
            leaves.spans.push(span);
        };
        let last = Edit { skipped: self.tokens.len()..self.tokens.len(), missing: Vec::new() };
        let mut items = self.record.terminals.iter().copied().enumerate().peekable();
        for edit in detections.iter().filter_map(|detection| detection.edit.as_ref()).chain([&last])
        {
            let first_skipped = self.positions.get(edit.skipped.start).unwrap_or(&usize::MAX);
            let (gap, offset) = self.gap(edit.skipped.end);
            while let Some((position, terminal)) = items.next_if(|&(position, _)| position < gap) {
                let mark = match terminal {
                    SKIP => None,
                    LEXER_ERROR => Some(Mark::Invalid),
                    _ => (position >= *first_skipped).then_some(Mark::Skipped),
                };
                push(terminal, self.record.span(position), mark);
            }
            for &terminal in &edit.missing {
                push(terminal, offset..offset, Some(Mark::Missing));
            }
        }
        (leaves, marks)
    }

    fn lexeme(&self, index: usize) -> Lexeme<NoToken> {
        let (terminal, position) = (self.tokens[index], self.positions[index]);
        Lexeme { terminal, token: None, position, span: self.record.span(position) }
    }

    /// One error for each slip and each lexer error.
    pub fn errors(&self, plan: &mut Plan) -> Vec<Error<NoToken, ()>> {
        let mut errors: Vec<Error<_, _>> = Vec::new();
        // The token after the last error, and the token after the last edit.
        let (mut unreported, mut edited) = (0, None);
        let mut previous = None;
        for detection @ Detection { index, why, edit } in &plan.detections {
            let is_invalid = self.tokens[*index] == LEXER_ERROR;
            let is_nearby = previous.replace(detection).is_some_and(|last| last.reaches(*index));
            let error = match *why {
                Why::TooDeep => {
                    Some(Error::at(ErrorKind::TooDeep, self.table, self.lexeme(*index)))
                }
                Why::Refused(_) if is_nearby && !is_invalid => None,
                Why::Refused(state) => {
                    let expected = plan.states.expected(state);
                    unreported = index + 1;
                    Some(Error::unexpected(self.table, self.lexeme(*index), &expected, Some(())))
                }
            };
            let is_adjacent = error.is_none()
                && edit.as_ref().is_some_and(|edit| Some(edit.skipped.start) == edited);
            errors.extend(error);
            if let (Some(edit), Some(error)) = (edit, errors.last_mut()) {
                self.describe(edit, is_adjacent, error.repairs_mut());
                edited = Some(edit.skipped.end);
            }
        }
        // Where the input was cut short, the lexer's errors are still its own.
        for index in unreported..self.tokens.len() {
            if self.tokens[index] == LEXER_ERROR {
                errors.push(Error::unexpected(self.table, self.lexeme(index), &[], Some(())));
            }
        }
        errors
    }

    /// Adds `edit` to `repairs`: to the last of them, if it `is_adjacent` to that.
    fn describe(&self, edit: &Edit, is_adjacent: bool, repairs: &mut Vec<Repair>) {
        let Range { start, end } = edit.skipped;
        let (gap, offset) = self.gap(end);
        let mut repair = Repair {
            skipped: gap..gap,
            count: end - start,
            first: None,
            missing: edit
                .missing
                .iter()
                .filter_map(|&missing| self.table.terminal(missing))
                .collect(),
            span: offset..offset,
        };
        if start < end {
            let first = self.lexeme(start);
            (repair.skipped.start, repair.span.start) = (first.position, first.span.start);
            repair.first = self.table.terminal(first.terminal);
        }
        match repairs.last_mut() {
            Some(last) if is_adjacent => {
                (last.skipped.end, last.span.end) = (gap, offset);
                last.count += repair.count;
                last.missing.append(&mut repair.missing);
            }
            _ if start == end && edit.missing.is_empty() => {}
            _ => repairs.push(repair),
        }
    }
}
