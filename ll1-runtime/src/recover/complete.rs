//! Finishing a sentence from any state.

use super::states::{State, States};
use crate::limits::completion_states;
use crate::table::TerminalId;
use alloc::collections::{BTreeSet, BinaryHeap};
use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Reverse;

/// The terminals that lead from `start` to the end of a sentence, if at most `longest` are needed.
///
/// This follows the grammar's shortest completion. Only where `#[greedy]` makes the table stray
/// from that does it try other terminals, the state nearest to the end first.
pub(super) fn complete(
    states: &mut States,
    start: State,
    longest: usize,
) -> Option<Vec<TerminalId>> {
    if states.completion(start).length as usize > longest {
        return None;
    }
    straight(states, start).or_else(|| with_detours(states, start, longest))
}

/// The grammar's shortest completion, if each of its terminals brings the table nearer to the end.
fn straight(states: &mut States, mut state: State) -> Option<Vec<TerminalId>> {
    let mut terminals = Vec::new();
    loop {
        let completion = states.completion(state);
        (state, _) = states.step(state, completion.first)?;
        if completion.first == states.table.end() {
            return Some(terminals);
        }
        if states.completion(state).length >= completion.length {
            return None;
        }
        terminals.push(completion.first);
    }
}

fn with_detours(states: &mut States, start: State, longest: usize) -> Option<Vec<TerminalId>> {
    let (end, length) = (states.table.end(), states.completion(start).length as usize);
    // Each state reached, with the index of the one before and the terminal between them.
    let mut reached = vec![(start, 0, end)];
    let mut seen = BTreeSet::from([start]);
    // The distance to the end, whether to try every terminal, and the index in `reached`.
    let mut queue = BinaryHeap::from([Reverse((length, false, 0))]);
    while let Some(Reverse((distance, is_detour, index))) = queue.pop() {
        if reached.len() > completion_states(length) {
            break;
        }
        let state = reached[index].0;
        let first = states.completion(state).first;
        if !is_detour {
            queue.push(Reverse((distance, true, index)));
        }
        for terminal in if is_detour { 0..=end } else { first..=first } {
            let Some((next, _)) = states.step(state, terminal) else { continue };
            if terminal == end {
                return Some(path_to(index, &reached));
            }
            let distance = states.completion(next).length as usize;
            if distance <= longest && seen.insert(next) {
                queue.push(Reverse((distance, false, reached.len())));
                reached.push((next, index, terminal));
            }
        }
    }
    None
}

/// The terminals that lead from the start to `reached[index]`.
fn path_to(mut index: usize, reached: &[(State, usize, TerminalId)]) -> Vec<TerminalId> {
    let mut terminals = Vec::new();
    while index > 0 {
        let (_, previous, terminal) = reached[index];
        terminals.push(terminal);
        index = previous;
    }
    terminals.reverse();
    terminals
}
