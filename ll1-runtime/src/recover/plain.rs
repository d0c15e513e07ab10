//! Naming the plainest of the terminals that would repair an input equally well.
//!
//! In `if x = 1 then` any binary operator can replace the `=`, and by `then` the parser is in one
//! state whichever it was. The search has next to nothing to choose by, and takes the one whose
//! rules cost least, such as `^`. So afterwards an inserted terminal gives way to one that is
//! interchangeable with it, in this order:
//!
//! 1. a name, if it is a soft keyword of that name,
//! 2. one that is spelled like the token that it replaces, as `==` is like `=`,
//! 3. for an operator that is nowhere in the input: the one that is there most, or else the first.

use super::edit::{Detection, Edit, Edited, edited};
use crate::limits::{INTERCHANGE_TOKENS, INTERCHANGE_TRIALS};
use crate::probe::{Probe, StackId};
use crate::table::{Job, Symbol, Table, TerminalId, dot};
use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Reverse;
use core::mem;

/// An inserted terminal, and those that would be plainer.
struct Doubt {
    /// How many inserted terminals come before it.
    rank: usize,
    /// The plainest first.
    rivals: Vec<Rival>,
    /// The index of the first token at which a later error depends on the parser's state.
    horizon: usize,
}

struct Rival {
    terminal: TerminalId,
    /// Only its frequency or its place in the grammar speaks for it. That is a reason among
    /// operators, whose parses stay apart for an operand and more, but not among operands.
    is_guess: bool,
}

pub(super) fn prefer_plain(job: &Job, tokens: &[TerminalId], detections: &mut [Detection]) {
    let doubts = doubts(&job.table, tokens, detections);
    let mut changes = changes(job, edited(tokens, detections), doubts).into_iter().peekable();
    let edits = detections.iter_mut().filter_map(|detection| detection.edit.as_mut());
    for (rank, terminal) in edits.flat_map(|edit| &mut edit.missing).enumerate() {
        if let Some((_, plainer)) = changes.next_if(|&(changed, _)| changed == rank) {
            *terminal = plainer;
        }
    }
}

fn doubts(table: &Table, tokens: &[TerminalId], detections: &[Detection]) -> Vec<Doubt> {
    let mut counts = vec![0_usize; usize::from(table.end())];
    for &terminal in tokens.iter().filter(|&&terminal| terminal < table.end()) {
        counts[usize::from(terminal)] += 1;
    }
    let (mut doubts, mut rank, mut trials) = (Vec::new(), 0, 0);
    for (index, detection) in detections.iter().enumerate() {
        let Some(edit) = &detection.edit else { continue };
        // Detections that follow closely are parts of the same error.
        let pairs = detections[index..].windows(2).take(INTERCHANGE_TOKENS);
        let same_error = pairs.take_while(|pair| pair[0].reaches(pair[1].index)).count();
        let (own, later) = detections[index..].split_at(same_error + 1);
        let horizon = later.first().map_or(tokens.len(), |next| {
            next.edit.as_ref().map_or(next.index, |edit| edit.skipped.start.min(next.index))
        });
        for &terminal in &edit.missing {
            let names = table.counts_as(terminal);
            let mut rivals: Vec<_> =
                names.map(|terminal| Rival { terminal, is_guess: false }).collect();
            if edit.missing.len() == 1 && trials < INTERCHANGE_TRIALS {
                let replaced = replaced(table, tokens, edit, own);
                rivals.extend(plainer(table, terminal, replaced, &counts));
                trials += counts.len();
            }
            if !rivals.is_empty() {
                doubts.push(Doubt { rank, rivals, horizon });
            }
            rank += 1;
        }
    }
    doubts
}

/// The name of the first terminal that `edit` skips, or that the edits of the same `error` skip
/// straight after it.
fn replaced(
    table: &Table,
    tokens: &[TerminalId],
    edit: &Edit,
    error: &[Detection],
) -> Option<&'static str> {
    let mut skipped = edit.skipped.clone();
    for later in error[1..].iter().filter_map(|detection| detection.edit.as_ref()) {
        if later.skipped.start == skipped.end {
            skipped.end = later.skipped.end;
        }
    }
    tokens[skipped].iter().find_map(|&terminal| Some(table.terminal(terminal)?.name()))
}

/// The terminals to try in place of `inserted`, the plainest first.
fn plainer(
    table: &Table,
    inserted: TerminalId,
    replaced: Option<&str>,
    counts: &[usize],
) -> Vec<Rival> {
    let likeness = |terminal| match (table.terminal(terminal), replaced) {
        (Some(terminal), Some(replaced)) => likeness(terminal.name(), replaced),
        _ => Likeness::None,
    };
    let count = |terminal: TerminalId| counts[usize::from(terminal)];
    let order = |terminal: TerminalId| {
        let is_soft = table.counts_as(terminal).next().is_some();
        (Reverse(likeness(terminal)), is_soft, Reverse(count(terminal)), terminal)
    };
    let own = order(inserted);
    let mut ranking: Vec<_> = (0..table.end()).map(order).filter(|other| *other < own).collect();
    ranking.sort_unstable();
    let mut rivals = Vec::new();
    for &(.., terminal) in &ranking {
        let is_guess = likeness(terminal) <= likeness(inserted);
        // Of a terminal that the input uses, the search knows where it is used, which counts for more.
        if !is_guess || count(inserted) == 0 {
            rivals.push(Rival { terminal, is_guess });
        }
    }
    rivals
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Likeness {
    None,
    /// `<=` and `=`
    Contains,
    /// `==` and `=`
    SameSigns,
}

fn likeness(one: &str, other: &str) -> Likeness {
    let is_punctuation = |name: &str| !name.contains(char::is_alphanumeric);
    let has_signs_of = |name: &str, model: &str| model.chars().all(|sign| name.contains(sign));
    if !is_punctuation(one) || !is_punctuation(other) {
        Likeness::None
    } else if has_signs_of(one, other) && has_signs_of(other, one) {
        Likeness::SameSigns
    } else if one.contains(other) || other.contains(one) {
        Likeness::Contains
    } else {
        Likeness::None
    }
}

/// The rank of each doubted terminal of `input` that has an interchangeable rival, and that rival.
fn changes(
    job: &Job,
    mut input: impl Iterator<Item = Edited> + Clone,
    doubts: Vec<Doubt>,
) -> Vec<(usize, TerminalId)> {
    let (table, mut probe) = (&*job.table, Probe::default());
    let start = probe.stacks.push(table, Symbol::Resume(dot(job.start, 0)), StackId::EMPTY);
    probe.threads.reset(start);
    let (mut changes, mut doubts) = (Vec::new(), doubts.into_iter().peekable());
    // Until it is over, the last change leaves the parser in another state than the probe's.
    let (mut rank, mut unsettled) = (0, 0_usize);
    while doubts.peek().is_some()
        && let Some(Edited { terminal, is_missing, .. }) = input.next()
    {
        let doubt = doubts.next_if(|doubt| is_missing && doubt.rank == rank);
        let found =
            doubt.filter(|_| unsettled == 0).and_then(|Doubt { rivals, horizon, .. }| {
                let following = input.clone().take_while(|next| next.index < horizon);
                let following = following.map(|next| next.terminal).take(INTERCHANGE_TOKENS);
                rivals.into_iter().find_map(|rival| {
                    let either = [terminal, rival.terminal];
                    let distance = rejoin(table, &mut probe, either, following.clone())?;
                    (distance > 1 || !rival.is_guess).then_some((rival.terminal, distance))
                })
            });
        unsettled = unsettled.saturating_sub(1);
        if let Some((rival, distance)) = found {
            changes.push((rank, rival));
            unsettled = distance;
        }
        rank += usize::from(is_missing);
        if !probe.advance_for_good(table, terminal) {
            break;
        }
    }
    changes
}

/// How many of the `following` terminals it takes for the parser to be in one state, whichever of
/// `either` comes first. The probe stays where it is.
fn rejoin(
    table: &Table,
    probe: &mut Probe,
    either: [TerminalId; 2],
    mut following: impl Iterator<Item = TerminalId>,
) -> Option<usize> {
    let mut parses = [probe.threads.clone(), probe.threads.clone()];
    let (mut next, mut distance) = (either, 0);
    loop {
        for (threads, terminal) in parses.iter_mut().zip(next) {
            mem::swap(&mut probe.threads, threads);
            let is_allowed = probe.advance(table, terminal);
            mem::swap(&mut probe.threads, threads);
            is_allowed.then_some(())?;
        }
        if parses[0].stacks().eq(parses[1].stacks()) {
            return Some(distance);
        }
        (next, distance) = ([following.next()?; 2], distance + 1);
    }
}
