//! Thompson's construction: one nondeterministic automaton for all the patterns.
//!
//! A pattern is built from its end, so each part knows the node that follows it. `ab*` is:
//!
//! ```text
//! 3: read a, then 1      1: fork to 2 or 0      2: read b, then 1      0: match
//! ```

use super::budget::{Budget, OverLimit};
use super::characters::CharSet;
use crate::arm::ArmId;
use ll1_base::id_set::IdSet;
use ll1_base::index::IdVec;
use ll1_base::limits;
use regex_syntax::hir::{Hir, HirKind, Repetition};
use std::collections::{HashMap, VecDeque};

ll1_base::ids! {
    NodeId,
    /// A distinct set of characters that some node reads.
    SetId,
}

#[derive(Default)]
pub struct Nfa {
    pub nodes: IdVec<NodeId, Node>,
    pub sets: IdVec<SetId, CharSet>,
    set_ids: HashMap<CharSet, SetId>,
}

pub struct Node {
    pub arm: ArmId,
    /// Whether its pattern has a lazy repetition, so that the order of a fork's branches matters.
    pub is_ordered: bool,
    pub kind: NodeKind,
}

pub enum NodeKind {
    Read(SetId, NodeId),
    /// The preferred branch comes first.
    Fork(Vec<NodeId>),
    Match,
}

impl Nfa {
    /// Adds the pattern of `arm`, and gives its first node.
    pub fn add(
        &mut self,
        arm: ArmId,
        regex: &Hir,
        budget: &mut Budget,
    ) -> Result<NodeId, OverLimit> {
        let mut builder = Builder { nfa: self, budget, arm, is_ordered: has_lazy_part(regex) };
        let end = builder.push(NodeKind::Match)?;
        builder.regex(regex, end)
    }

    /// A shortest text that leads from `start` to a match.
    pub fn shortest_text(&self, start: NodeId) -> Option<String> {
        // For each node reached: the node before it, and the character read between them.
        let mut reached = HashMap::new();
        let mut done = IdSet::default();
        let mut queue = VecDeque::from([(start, None)]);
        while let Some((node, step)) = queue.pop_front() {
            if !done.insert(node) {
                continue;
            }
            if let Some(step) = step {
                reached.insert(node, step);
            }
            match &self.nodes[node].kind {
                NodeKind::Read(set, next) => {
                    if let Some(character) = self.sets[*set].example() {
                        queue.push_back((*next, Some((node, Some(character)))));
                    }
                }
                NodeKind::Fork(branches) => {
                    for &branch in branches.iter().rev() {
                        queue.push_front((branch, Some((node, None))));
                    }
                }
                NodeKind::Match => {
                    let (mut backwards, mut latest) = (String::new(), node);
                    while let Some(&(before, read)) = reached.get(&latest) {
                        backwards.extend(read);
                        latest = before;
                    }
                    return Some(backwards.chars().rev().collect());
                }
            }
        }
        None
    }
}

fn has_lazy_part(regex: &Hir) -> bool {
    matches!(regex.kind(), HirKind::Repetition(Repetition { greedy: false, .. }))
        || regex.kind().subs().iter().any(has_lazy_part)
}

/// Adds the nodes of one pattern. Each method takes the node that follows, and gives its first.
struct Builder<'a> {
    nfa: &'a mut Nfa,
    budget: &'a mut Budget,
    arm: ArmId,
    is_ordered: bool,
}

impl Builder<'_> {
    fn push(&mut self, kind: NodeKind) -> Result<NodeId, OverLimit> {
        let what = "characters and operators in the patterns, with counts spelled out";
        OverLimit::check(self.nfa.nodes.len(), limits::PATTERN_NODES, what)?;
        Ok(self.nfa.nodes.push(Node { arm: self.arm, is_ordered: self.is_ordered, kind }))
    }

    fn read(&mut self, set: CharSet, next: NodeId) -> Result<NodeId, OverLimit> {
        self.budget.spend(set.0.len())?;
        let Nfa { sets, set_ids, .. } = &mut *self.nfa;
        let id = *set_ids.entry(set).or_insert_with_key(|set| sets.push(set.clone()));
        self.push(NodeKind::Read(id, next))
    }

    fn regex(&mut self, regex: &Hir, next: NodeId) -> Result<NodeId, OverLimit> {
        self.budget.spend(1)?;
        match regex.kind() {
            // Assertions have been refused.
            HirKind::Empty | HirKind::Look(_) => Ok(next),
            HirKind::Literal(literal) => String::from_utf8_lossy(&literal.0)
                .chars()
                .try_rfold(next, |next, character| self.read(CharSet::single(character), next)),
            HirKind::Class(class) => self.read(CharSet::of(class), next),
            HirKind::Repetition(repetition) => self.repetition(repetition, next),
            HirKind::Capture(group) => self.regex(&group.sub, next),
            HirKind::Concat(parts) => {
                parts.iter().try_rfold(next, |next, part| self.regex(part, next))
            }
            HirKind::Alternation(branches) => {
                let mut firsts = Vec::new();
                for branch in branches {
                    firsts.push(self.regex(branch, next)?);
                }
                self.push(NodeKind::Fork(firsts))
            }
        }
    }

    /// `x{2,4}` is `xx(x(x)?)?`, `x{2,}` is `xx+`, and `x*` is `(x+)?`.
    fn repetition(&mut self, repetition: &Repetition, next: NodeId) -> Result<NodeId, OverLimit> {
        let Repetition { min, max, greedy, ref sub } = *repetition;
        let more_or_done =
            |more| NodeKind::Fork(if greedy { vec![more, next] } else { vec![next, more] });
        let mut start = next;
        let mut copies = min;
        if let Some(max) = max {
            for _ in min..max {
                let more = self.regex(sub, start)?;
                start = self.push(more_or_done(more))?;
            }
        } else {
            let again = self.push(NodeKind::Fork(Vec::new()))?;
            start = self.regex(sub, again)?;
            self.nfa.nodes[again].kind = more_or_done(start);
            if min == 0 {
                return self.push(more_or_done(start));
            }
            copies -= 1;
        }
        (0..copies).try_fold(start, |next, _| self.regex(sub, next))
    }
}
