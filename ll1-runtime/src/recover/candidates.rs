//! The edits that get a parser past the token where it is stuck.

use super::edit::Edit;
use super::model::{BIT, Cost, log2};
use super::states::{State, States};
use crate::limits;
use crate::table::TerminalId;
use alloc::vec;
use alloc::vec::Vec;

/// The cost of a slip, apart from its token. High, so that fewer edits nearly always win.
pub(super) const SLIP: Cost = 16 * BIT;
/// The cost of a further edit that is part of the same slip.
pub(super) const BURST: Cost = 10 * BIT;
/// What an edit costs extra if it both skips and inserts, and if it lies before the error. Where
/// the input says little, these make the plainest repair win.
const REPLACING: Cost = 4 * BIT;
const LOOKING_BACK: Cost = 4 * BIT;

/// A stretch of input that a parser accepts, up to a token that it refuses.
#[derive(Clone, Copy)]
pub(super) struct Stretch {
    pub start: usize,
    /// The state before `start`.
    pub state: State,
    pub refused: usize,
    /// What the first edit costs.
    pub opening: Cost,
}

/// An edit, with where it has led.
#[derive(Clone, Copy)]
pub(super) struct Candidate {
    pub state: State,
    /// Relative to the parse without the edit.
    pub cost: Cost,
    change: Change,
}

#[derive(Clone, Copy)]
struct Change {
    at: usize,
    /// The state before `at`.
    from: State,
    skips: bool,
    /// The terminal to insert, and how many terminals of the shortest completion come after it.
    insert: Option<(TerminalId, usize)>,
}

impl Candidate {
    pub fn edit(&self, states: &mut States) -> Edit {
        let Change { at, mut from, skips, insert } = self.change;
        let mut missing = Vec::new();
        if let Some((mut terminal, more)) = insert {
            missing.push(terminal);
            for _ in 0..more {
                from = states.step(from, terminal).map_or(from, |(next, _)| next);
                terminal = states.completion(from).first;
                missing.push(terminal);
            }
        }
        Edit { skipped: at..at + usize::from(skips), missing }
    }
}

/// The cheapest edit for each state that can be reached after the refused token.
///
/// It tries edits of one token at as many [`suspects`] as `credit` steps pay for. Without
/// credit it only resynchronises: it skips the token, or finishes open rules until the token fits.
///
/// All the candidates move through the stretch side by side. Most are refused within a token or
/// two; of the rest, most fall back into step with the unedited parse or with each other.
pub(super) fn candidates(
    states: &mut States,
    tokens: &[TerminalId],
    stretch: Stretch,
    credit: u64,
) -> Vec<Candidate> {
    let (end, last_step) = (states.table.end(), states.steps + credit);
    let tokens = &tokens[stretch.start..=stretch.refused];
    // The unedited parse: the state before each token, and the cost of the token before that.
    let mut path = vec![(stretch.state, 0)];
    for &terminal in &tokens[..tokens.len() - 1] {
        path.extend(states.step(path[path.len() - 1].0, terminal));
    }
    let affordable = match tokens[tokens.len() - 1] {
        // No edit before it helps a token that is not in the grammar.
        refused if refused > end => credit.min(1),
        _ => credit.div_ceil(8 * (u64::from(end) + 1)),
    };
    let mut suspects = suspects(states, &path);
    suspects.truncate(affordable as usize);

    let (mut live, mut inserted) = (Vec::new(), Vec::new());
    for (index, (&terminal, &(state, _))) in tokens.iter().zip(&path).enumerate() {
        let distance = tokens.len() - 1 - index;
        let suspect = suspects.pop_if(|suspect| suspect.index == index);
        if live.is_empty() && suspect.is_none() && distance > 0 {
            continue;
        }
        let remoteness = if distance == 0 { 0 } else { LOOKING_BACK + log2(distance as u64) };
        let cost = stretch.opening + remoteness;
        let change = Change { at: stretch.start + index, from: state, skips: false, insert: None };
        let unedited = Candidate { state, cost, change };
        inserted.clear();
        if let Some(suspect) = &suspect {
            insertions(states, unedited, suspect, &mut inserted);
            live.extend(&inserted);
        }
        if distance == 0 {
            let most = if suspect.is_some() {
                limits::CLOSING_TERMINALS
            } else {
                limits::CLOSING_TERMINALS_WITHOUT_CREDIT
            };
            live.extend(resynchronised(states, unedited, terminal, most));
            for &candidate in &inserted {
                let most = limits::CLOSING_TERMINALS_AFTER_INSERTION;
                live.extend(resynchronised(states, candidate, terminal, most));
            }
        }
        live.retain_mut(|candidate: &mut Candidate| {
            let Some((next, cost)) = states.step(candidate.state, terminal) else { return false };
            (candidate.state, candidate.cost) = (next, candidate.cost + cost);
            true
        });
        if (suspect.is_some() || distance == 0) && terminal != end {
            let random = states.random_cost();
            let skipping = |base: &Candidate| Candidate {
                state: base.state,
                cost: base.cost + random + base.change.insert.map_or(0, |_| REPLACING),
                change: Change { skips: true, ..base.change },
            };
            live.extend(inserted.iter().map(skipping));
            live.push(skipping(&unedited));
        }
        if let Some(&(next, cost)) = path.get(index + 1) {
            live.retain(|candidate| candidate.state != next);
            live.iter_mut().for_each(|candidate| candidate.cost -= cost);
        }
        let most =
            if states.steps < last_step { limits::CANDIDATES } else { limits::WITHOUT_CREDIT };
        keep_cheapest(&mut live, most, Candidate::state_and_cost);
    }
    live
}

/// A token that may be extra, or wrong, or have one missing before it.
struct Suspect {
    /// An index into the stretch.
    index: usize,
    /// Whether to try inserting only the terminal that leads out of the open construct.
    only_closing: bool,
}

/// Where the slip may lie, last first: shortly before the refused token, at the start of each
/// construct that is still open there, however far back, and where that should have been closed.
fn suspects(states: &States, path: &[(State, Cost)]) -> Vec<Suspect> {
    let near = (0..path.len()).rev().take(limits::SUSPECT_TOKENS);
    let mut suspects: Vec<_> = near.map(|index| Suspect { index, only_closing: false }).collect();
    let mut lowest = u32::MAX;
    // A construct opens where the stack is lower than it ever is again.
    let opens = |&index: &usize| {
        let height = states.height(path[index].0);
        let is_lowest = height < lowest;
        lowest = lowest.min(height);
        is_lowest
    };
    for start in (0..path.len()).rev().filter(opens).take(limits::SUSPECT_CONSTRUCTS) {
        let far = start..suspects[suspects.len() - 1].index.min(start + 2 * limits::SUSPECT_TOKENS);
        suspects.extend(far.rev().map(|index| Suspect { index, only_closing: index > start }));
    }
    suspects
}

/// Inserts each terminal that `suspect` calls for, and keeps one for each state that they lead to.
fn insertions(
    states: &mut States,
    unedited: Candidate,
    suspect: &Suspect,
    found: &mut Vec<Candidate>,
) {
    let (end, closing) = (states.table.end(), states.completion(unedited.state).first);
    let terminals = if suspect.only_closing { closing..end.min(closing + 1) } else { 0..end };
    found.extend(terminals.filter_map(|terminal| {
        let (state, cost) = states.step(unedited.state, terminal)?;
        let change = Change { insert: Some((terminal, 0)), ..unedited.change };
        Some(Candidate { state, cost: unedited.cost + cost, change })
    }));
    keep_cheapest(found, usize::MAX, Candidate::state_and_cost);
}

/// Inserts up to `most` terminals of the shortest completion, until `wanted` can come next.
fn resynchronised(
    states: &mut States,
    mut candidate: Candidate,
    wanted: TerminalId,
    most: usize,
) -> Option<Candidate> {
    for _ in 0..most {
        let terminal = states.completion(candidate.state).first;
        if terminal == states.table.end() {
            break;
        }
        let (state, cost) = states.step(candidate.state, terminal)?;
        let (insert, extra) = match candidate.change.insert {
            None => ((terminal, 0), 0),
            Some((first, more)) => ((first, more + 1), BURST),
        };
        let change = Change { insert: Some(insert), ..candidate.change };
        candidate = Candidate { state, cost: candidate.cost + cost + extra, change };
        if states.step(state, wanted).is_some() {
            return Some(candidate);
        }
    }
    None
}

impl Candidate {
    fn state_and_cost(&self) -> (State, Cost) {
        (self.state, self.cost)
    }
}

/// Keeps the cheapest item of each state, and of those the `most` cheapest, in order of cost.
pub(super) fn keep_cheapest<T>(items: &mut Vec<T>, most: usize, key: impl Fn(&T) -> (State, Cost)) {
    if items.len() > 1 {
        items.sort_by_key(&key);
        items.dedup_by_key(|item| key(item).0);
        items.sort_by_key(|item| key(item).1);
        items.truncate(most);
    }
}
