//! A beam search for the likeliest way to read a faulty input.
//!
//! A reading is the input with some edits. Its cost is that of its edits plus that of its tokens
//! under the [model](super::model). All readings advance a token at a time. One that is stuck
//! gives way to its [`candidates`], one that falls far behind the best is dropped, and of two that
//! reach the same state only the cheaper goes on. So the choice between repairs is left open for
//! as long as it makes a difference, even past later errors.

use super::candidates::{BURST, SLIP, Stretch, candidates, keep_cheapest};
use super::complete::{complete, longest};
use super::model::{BIT, Cost};
use super::plan::{Edit, Fault, Why};
use super::states::{State, States};
use crate::engine::table::TerminalId;
use alloc::vec;
use alloc::vec::Vec;
use core::iter;

/// How far a reading may fall behind the best. More than a slip, so that a reading with one more
/// error than the best has a chance to catch up.
const BEAM: Cost = 32 * BIT;
/// The most readings that are kept, and the most that are repaired at one token.
const WIDTH: usize = 32;
const REPAIRED: usize = 4;
/// The search is settled once the best reading has gone this many tokens without an error.
const SETTLED: usize = 8;

/// The steps that the search may take at once. When they are spent it only resynchronises.
const CREDIT: i64 = 200_000;
/// The steps that it earns back with each token while it is settled. Garbage earns none.
const INCOME: i64 = 64;

#[derive(Clone, Copy)]
struct Reading {
    state: State,
    cost: Cost,
    /// Its latest fault, as an index into [`Search::faults`].
    fault: Option<usize>,
    /// The token after its latest error, and the state before that token. No edit goes further back.
    since: (usize, State),
}

struct Search<'a> {
    states: &'a mut States,
    tokens: &'a [TerminalId],
    /// The faults of all readings, each with the one before it.
    faults: Vec<(Fault, Option<usize>)>,
    /// The value of [`States::steps`] at which the credit is spent.
    allowance: i64,
}

/// The faults of the best reading of `tokens`, the last of which is the end of input. If no
/// reading can be finished, the last fault has no edit.
#[inline]
pub(super) fn search(states: &mut States, tokens: &[TerminalId]) -> Vec<Fault> {
    let state = states.start;
    let mut search = Search { states, tokens, faults: Vec::new(), allowance: CREDIT };
    let mut readings = vec![Reading { state, cost: 0, fault: None, since: (0, state) }];
    let mut stuck = Vec::new();
    for index in 0..tokens.len() {
        search.advance(index, &mut readings, &mut stuck);
    }
    let last = search.finish(readings.first().copied(), &stuck);
    let path = Vec::from_iter(iter::successors(last, |&fault| search.faults[fault].1));
    path.iter().rev().map(|&fault| search.faults[fault].0.clone()).collect()
}

impl Search<'_> {
    fn credit(&self) -> i64 {
        self.allowance - self.states.steps as i64
    }

    /// Takes the `readings` past one token. Both lists are left in order of cost.
    #[inline]
    fn advance(&mut self, index: usize, readings: &mut Vec<Reading>, stuck: &mut Vec<Reading>) {
        let is_settled = index - readings[0].since.0 >= SETTLED;
        if is_settled {
            self.allowance += INCOME.min(CREDIT - self.credit());
        }
        // The best goes last, so that the model learns from it only when all have been judged.
        stuck.clear();
        for rank in (0..readings.len()).rev() {
            let reading = &mut readings[rank];
            match self.states.step(reading.state, self.tokens[index]) {
                Some((state, cost)) => {
                    (reading.state, reading.cost) = (state, reading.cost + cost);
                    if rank == 0 {
                        self.states.learn();
                    }
                }
                None => stuck.push(readings.remove(rank)),
            }
        }
        stuck.reverse();

        let mut best = readings.iter().map(|it| it.cost).min();
        let width = if self.credit() > 0 { WIDTH } else { 2 };
        // Soon after an error, the best may only have put off edits that others have paid for.
        if is_settled && stuck.is_empty() {
            readings.retain(|reading| best.is_some_and(|best| reading.cost <= best + BEAM));
        }
        for (rank, &reading) in stuck.iter().enumerate().take(REPAIRED) {
            let (stretch, credit) = (self.stretch(reading, index), self.credit().max(0) as u64);
            let is_hopeless = best.is_some_and(|best| reading.cost + stretch.opening > best + BEAM);
            if is_hopeless || rank > 0 && credit == 0 {
                continue;
            }
            let found = candidates(self.states, self.tokens, stretch, credit);
            for candidate in found.iter().take(width) {
                let (state, cost) = (candidate.state, reading.cost + candidate.cost);
                let edit = candidate.edit(self.states);
                let fault = self.record(reading, index, Some(edit));
                readings.push(Reading { state, cost, fault, since: (index + 1, state) });
                best = Some(best.map_or(cost, |best| best.min(cost)));
            }
        }
        keep_cheapest(readings, width, |it| (it.state, it.cost));
    }

    fn stretch(&self, reading: Reading, refused: usize) -> Stretch {
        let (start, state) = reading.since;
        let is_same_slip = reading.fault.is_some_and(|last| self.faults[last].0.reaches(refused));
        Stretch { start, state, refused, opening: if is_same_slip { BURST } else { SLIP } }
    }

    #[inline]
    fn record(&mut self, reading: Reading, index: usize, edit: Option<Edit>) -> Option<usize> {
        self.faults.push((Fault { index, why: Why::Refused(reading.state), edit }, reading.fault));
        Some(self.faults.len() - 1)
    }

    /// Weighs the `best` reading that has ended against completing those that are `stuck` at the
    /// end of input, however much is missing. Gives the winner's last fault.
    #[inline]
    fn finish(&mut self, best: Option<Reading>, stuck: &[Reading]) -> Option<usize> {
        let (end, mut best) = (self.tokens.len() - 1, best.map(|it| (it.cost, it.fault)));
        for &reading in stuck.iter().take(REPAIRED) {
            let length = Cost::from(self.states.completion(reading.state).length);
            let cost = reading.cost + self.stretch(reading, end).opening + (length - 1) * BURST;
            if best.is_none_or(|(best, _)| cost < best)
                && let Some(missing) = complete(self.states, reading.state, longest(end))
            {
                let edit = Edit { skipped: end..end, missing };
                best = Some((cost, self.record(reading, end, Some(edit))));
            }
        }
        best.map_or_else(|| self.record(stuck[0], end, None), |(_, fault)| fault)
    }
}
