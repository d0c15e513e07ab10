//! Deciding what to change in an input, so that it is a sentence within the limit on depth.

use super::complete::complete;
use super::edit::{Detection, Edit, Why, edited};
use super::plain::prefer_plain;
use super::search::search;
use super::states::States;
use crate::limits::longest_completion;
use crate::table::{Job, TerminalId};
use alloc::vec;
use alloc::vec::Vec;
use core::iter;

pub(super) struct Plan<'t> {
    pub states: States<'t>,
    /// In the order of the input, as are their edits.
    pub detections: Vec<Detection>,
    /// False if no sentence was found, and the edits only skip everything.
    pub is_whole: bool,
}

/// `tokens` always end with the end of input.
impl<'t> Plan<'t> {
    /// The plan that changes nothing.
    pub fn new(job: &'t Job) -> Self {
        Self { states: States::new(job), detections: Vec::new(), is_whole: true }
    }

    /// The terminals that the plan makes of `tokens`.
    pub fn sentence(&self, tokens: &[TerminalId]) -> Vec<TerminalId> {
        let mut sentence = Vec::with_capacity(tokens.len());
        for next in edited(tokens, &self.detections) {
            sentence.push(next.terminal);
        }
        sentence
    }

    /// Plans to repair every syntax error.
    pub fn repair(&mut self, job: &Job, tokens: &[TerminalId]) {
        self.detections = search(&mut self.states, tokens);
        if self.detections.last().is_some_and(|detection| detection.edit.is_none()) {
            self.cut(tokens, tokens.len() - 1);
        }
        prefer_plain(job, tokens, &mut self.detections);
    }

    /// Gives up the rest of the input, because the sentence is too deep after `consumed` terminals.
    pub fn stop_too_deep(&mut self, tokens: &[TerminalId], consumed: usize) {
        let stop = edited(tokens, &self.detections).nth(consumed);
        let index = stop.map_or(tokens.len() - 1, |next| next.index);
        let is_before = |detection: &Detection| {
            detection.edit.as_ref().map_or(detection.index, |edit| edit.skipped.start) <= index
        };
        // The first detection stays regardless, since it is the one that `parse` reports.
        self.detections.truncate(self.detections.iter().rposition(is_before).unwrap_or(0) + 1);
        let after = self.detections.last().map_or(index, |last| last.index.max(index));
        self.detections.push(Detection { index: after, why: Why::TooDeep, edit: None });
        self.cut(tokens, index);
    }

    /// Skips everything from the token `latest` on, and completes the sentence. If that cannot be
    /// done, as at a dead end that `#[greedy]` has made, it cuts ever earlier.
    fn cut(&mut self, tokens: &[TerminalId], latest: usize) {
        let (states, end) = (&mut self.states, tokens.len() - 1);
        // Each place to cut, with the state there. A place comes before any edit that starts at it.
        let (mut places, mut state) = (vec![(0, states.start)], states.start);
        for step in edited(tokens, &self.detections).take_while(|step| step.index < latest) {
            let Some((next, _)) = states.step(state, step.terminal) else { break };
            state = next;
            if !step.is_missing
                && states.completion(state).length as usize <= longest_completion(end)
            {
                places.push((step.index + 1, state));
            }
        }
        let last = places.len() - 1;
        let back = iter::successors(Some(0), |&back| (back < last).then(|| last.min(2 * back + 1)));
        let found = back.map(|back| places[last - back]).find_map(|(place, state)| {
            Some((place, complete(states, state, longest_completion(end))?))
        });
        self.is_whole = found.is_some();
        let (place, missing) = found.unwrap_or_default();
        for detection in &mut self.detections {
            detection.edit.take_if(|edit| edit.skipped.start >= place);
        }
        if let Some(last) = self.detections.last_mut() {
            last.edit = Some(Edit { skipped: place..end, missing });
        }
    }
}
