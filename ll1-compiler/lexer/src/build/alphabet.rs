//! Dividing all characters into the classes that the patterns tell apart.
//!
//! For `"if"` and `[a-z]+` there are four: `i`, `f`, the other letters, and the rest. The
//! characters are cut into intervals wherever a range starts or ends. All intervals begin in one
//! class, and each set then splits every class into the part inside it and the part outside.

use super::budget::{Budget, OverLimit};
use super::characters::CharSet;
use super::nfa::SetId;
use crate::automaton::{Alphabet, ClassId};
use ll1_base::id_set::IdSet;
use ll1_base::index::{Id, IdVec};
use std::collections::HashMap;

pub struct Partition {
    pub alphabet: Alphabet,
    /// The classes that make up each set.
    pub members: IdVec<SetId, Vec<ClassId>>,
}

pub fn partition(
    sets: &IdVec<SetId, CharSet>,
    budget: &mut Budget,
) -> Result<Partition, OverLimit> {
    let mut starts = vec!['\0'];
    for set in sets.iter() {
        for &(low, high) in &set.0 {
            starts.push(low);
            starts.extend((high..=char::MAX).nth(1));
        }
    }
    starts.sort_unstable();
    starts.dedup();

    // Until they are numbered for good, classes are labels with gaps between them.
    let mut labels = vec![0; starts.len()];
    let mut next_label = 0;
    let mut intervals_of_sets = Vec::new();
    for set in sets.iter() {
        let intervals = intervals(set, &starts);
        budget.spend(intervals.len())?;
        let mut inside = HashMap::new();
        for &interval in &intervals {
            labels[interval] = *inside.entry(labels[interval]).or_insert_with(|| {
                next_label += 1;
                next_label
            });
        }
        intervals_of_sets.push(intervals);
    }

    let mut numbers = HashMap::new();
    let mut number = |label: usize| {
        let next = numbers.len();
        ClassId::new(*numbers.entry(label).or_insert(next))
    };
    let classes: Vec<_> = labels.into_iter().map(&mut number).collect();
    let mut members = IdVec::default();
    for intervals in &intervals_of_sets {
        let own: IdSet<_> = intervals.iter().map(|&interval| classes[interval]).collect();
        members.push(own.iter().collect());
    }
    let mut runs: Vec<(u32, ClassId)> = Vec::new();
    for (&start, &class) in starts.iter().zip(&classes) {
        if runs.last().is_none_or(|&(_, last)| last != class) {
            runs.push((start.into(), class));
        }
    }
    Ok(Partition { alphabet: Alphabet { runs, classes: numbers.len() }, members })
}

/// The indices in `starts` of the intervals that make up `set`.
fn intervals(set: &CharSet, starts: &[char]) -> Vec<usize> {
    let mut intervals = Vec::new();
    for &(low, high) in &set.0 {
        let first = starts.partition_point(|&start| start < low);
        intervals.extend(first..starts.partition_point(|&start| start <= high));
    }
    intervals
}
