//! Finishing a sentence from any state.

use super::states::{State, States};
use crate::engine::table::TerminalId;
use alloc::collections::{BTreeSet, BinaryHeap};
use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Reverse;
use core::iter;

/// How many states the search may visit besides a few for each terminal that it must supply.
const DETOURS: usize = 1_000;

/// The most terminals that may be supplied to finish an input of `tokens` tokens. A grammar's
/// shortest sentence can be exponentially long.
pub(super) fn longest(tokens: usize) -> usize {
    tokens.saturating_mul(64).saturating_add(1 << 16).min(u32::MAX as usize - 1)
}

/// The terminals that lead from `start` to the end of a sentence, if at most `longest` are needed.
///
/// This follows the grammar's shortest completion. Only where `#[greedy]` makes the table stray
/// from that does it try other terminals, the state nearest to the end first.
#[inline]
pub(super) fn complete(
    states: &mut States,
    start: State,
    longest: usize,
) -> Option<Vec<TerminalId>> {
    let (end, length) = (states.table.end(), states.completion(start).length as usize);
    if length > longest {
        return None;
    }
    // Each state reached, with the index of the one before and the terminal between them.
    let mut reached = vec![(start, 0, end)];
    let mut seen = BTreeSet::from([start]);
    // The distance to the end, whether to try every terminal, and the index in `reached`.
    let mut queue = BinaryHeap::from([Reverse((length, false, 0))]);
    while let Some(Reverse((distance, is_detour, index))) = queue.pop() {
        if reached.len() > length.saturating_mul(4).saturating_add(DETOURS) {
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
                let path = iter::successors(Some(index), |&index| Some(reached[index].1));
                let path = path.take_while(|&index| index > 0).map(|index| reached[index].2);
                let mut terminals = Vec::from_iter(path);
                terminals.reverse();
                return Some(terminals);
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
