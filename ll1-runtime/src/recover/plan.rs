//! Deciding what to change in an input, so that it is a sentence within the limit on depth.

use super::complete::{complete, longest};
use super::search::search;
use super::states::{State, States};
use crate::engine::input::Lexeme;
use crate::engine::interpreter::{Sink, Stop};
use crate::engine::push::Runner;
use crate::engine::record::Job;
use crate::engine::table::{ReductionId, TerminalId};
use alloc::vec;
use alloc::vec::Vec;
use core::convert::Infallible;
use core::iter;
use core::ops::Range;

/// Puts `missing` in place of the tokens `skipped`. Indices here do not count trivia.
#[derive(Clone)]
pub(super) struct Edit {
    pub skipped: Range<usize>,
    pub missing: Vec<TerminalId>,
}

/// A token at which the parser stops, given the edits of the faults before it.
#[derive(Clone)]
pub(super) struct Fault {
    pub index: usize,
    pub why: Why,
    pub edit: Option<Edit>,
}

impl Fault {
    /// Whether a fault at the token `index` is part of the same slip as this one: so it is unless
    /// at least two tokens were accepted between them.
    pub fn reaches(&self, index: usize) -> bool {
        let resumed = self.edit.as_ref().map_or(0, |edit| edit.skipped.end).max(self.index);
        index < resumed + 2
    }
}

#[derive(Clone, Copy)]
pub(super) enum Why {
    /// This state does not allow the token.
    Refused(State),
    TooDeep,
}

pub(super) struct Plan {
    pub states: States,
    /// In the order of the input, as are their edits.
    pub faults: Vec<Fault>,
    /// False if no sentence was found, and the edits only skip everything.
    pub is_whole: bool,
}

/// The plan for `tokens`, the last of which is the end of input; `None` if they need none.
#[inline]
pub(super) fn plan(job: Job, tokens: &[TerminalId]) -> Option<Plan> {
    let stop = check(job, edited(tokens, &[])).err()?;
    let mut plan = Plan { states: States::new(job), faults: Vec::new(), is_whole: true };
    let too_deep = stop.or_else(|| {
        plan.faults = search(&mut plan.states, tokens);
        if plan.faults.last().is_some_and(|fault| fault.edit.is_none()) {
            plan.cut(tokens, tokens.len() - 1);
        }
        check(job, edited(tokens, &plan.faults)).err().flatten()
    });
    if let Some(index) = too_deep {
        let is_before = |fault: &Fault| {
            fault.edit.as_ref().map_or(fault.index, |edit| edit.skipped.start) <= index
        };
        // The first fault stays regardless, since it is the one that `parse` reports.
        plan.faults.truncate(plan.faults.iter().rposition(is_before).unwrap_or(0) + 1);
        let after = plan.faults.last().map_or(index, |last| last.index.max(index));
        plan.faults.push(Fault { index: after, why: Why::TooDeep, edit: None });
        plan.cut(tokens, index);
    }
    Some(plan)
}

impl Plan {
    /// Skips everything from the token `latest` on, and completes the sentence. If that cannot be
    /// done, as at a dead end that `#[greedy]` has made, it cuts ever earlier.
    #[inline]
    fn cut(&mut self, tokens: &[TerminalId], latest: usize) {
        let (states, end) = (&mut self.states, tokens.len() - 1);
        // Each place to cut, with the state there. A place comes before any edit that starts at it.
        let (mut places, mut state) = (vec![(0, states.start)], states.start);
        for step in edited(tokens, &self.faults).take_while(|step| step.index < latest) {
            let Some((next, _)) = states.step(state, step.terminal) else { break };
            state = next;
            if !step.is_missing && states.completion(state).length as usize <= longest(end) {
                places.push((step.index + 1, state));
            }
        }
        let last = places.len() - 1;
        let back = iter::successors(Some(0), |&back| (back < last).then(|| last.min(2 * back + 1)));
        let found = back
            .map(|back| places[last - back])
            .find_map(|(place, state)| Some((place, complete(states, state, longest(end))?)));
        self.is_whole = found.is_some();
        let (place, missing) = found.unwrap_or_default();
        for fault in &mut self.faults {
            fault.edit.take_if(|edit| edit.skipped.start >= place);
        }
        if let Some(last) = self.faults.last_mut() {
            last.edit = Some(Edit { skipped: place..end, missing });
        }
    }
}

/// A terminal of the edited input.
struct Step {
    terminal: TerminalId,
    /// The index of its token, or of where the edit that inserts it starts.
    index: usize,
    is_missing: bool,
}

#[inline]
fn edited<'a>(tokens: &'a [TerminalId], faults: &'a [Fault]) -> impl Iterator<Item = Step> {
    let edits = faults.iter().filter_map(|fault| fault.edit.as_ref());
    let edits = edits.map(|edit| (edit.skipped.clone(), &edit.missing[..]));
    let mut next = 0;
    edits.chain([(tokens.len()..tokens.len(), &[][..])]).flat_map(move |(skipped, missing)| {
        let kept = core::mem::replace(&mut next, skipped.end)..skipped.start;
        let kept = kept.map(|index| Step { terminal: tokens[index], index, is_missing: false });
        let index = skipped.start;
        kept.chain(missing.iter().map(move |&terminal| Step { terminal, index, is_missing: true }))
    })
}

/// Runs the interpreter for its verdict alone. The error is where the input is too deep, if it is.
fn check(job: Job, steps: impl Iterator<Item = Step>) -> Result<(), Option<usize>> {
    let mut runner = Runner::new(job);
    for Step { terminal, index, .. } in steps {
        let lexeme = Lexeme { terminal, token: None, position: index, span: 0..0 };
        runner
            .push(lexeme, &mut Ignore)
            .map_err(|stop| matches!(stop, Stop::TooDeep).then(|| runner.take_next().position))?;
    }
    Ok(())
}

struct Ignore;

impl Sink<()> for Ignore {
    type Error = Infallible;

    fn shift(&mut self, _: Lexeme<()>) -> Result<(), Infallible> {
        Ok(())
    }

    fn reduce(&mut self, _: ReductionId, _: usize) -> Result<(), Infallible> {
        Ok(())
    }
}
