//! The subset construction: a deterministic state is the set of nodes that the text so far reaches.
//!
//! Forks are followed at once and are not kept in the set. That alone merges the states of usual
//! patterns that minimising would: `[a-z][a-z]*` reaches the same set after each letter.

use super::alphabet::Partition;
use super::budget::{Budget, OverLimit};
use super::nfa::{Nfa, NodeId, NodeKind, SetId};
use crate::arm::{Arm, ArmId, ModeId};
use crate::automaton::{Automaton, ClassId, State, StateId};
use ll1_base::groups::Groups;
use ll1_base::index::{Id, IdVec};
use ll1_base::limits;
use std::collections::HashMap;

/// A node in a closure is also sorted and hashed, so it takes as long as this many cells do.
const STEPS_PER_NODE: usize = 4;

/// `starts` has, for each mode, the first node of each of its patterns.
pub fn determinise(
    nfa: &Nfa,
    Partition { alphabet, members }: Partition,
    arms: &IdVec<ArmId, Arm>,
    starts: &IdVec<ModeId, Vec<NodeId>>,
    budget: &mut Budget,
) -> Result<Automaton, OverLimit> {
    let mut subsets = Subsets {
        nfa,
        arms,
        members,
        classes: alphabet.classes,
        budget,
        all: IdVec::default(),
        ids: HashMap::new(),
        is_seen: nfa.nodes.parallel(false),
    };
    match subsets.explore(starts) {
        Ok((starts, states)) => Ok(Automaton { alphabet, states, starts }),
        Err(over) => Err(match subsets.culprit() {
            Some(arm) => over.blame(arm),
            None => over,
        }),
    }
}

struct Subsets<'a> {
    nfa: &'a Nfa,
    arms: &'a IdVec<ArmId, Arm>,
    members: IdVec<SetId, Vec<ClassId>>,
    classes: usize,
    budget: &'a mut Budget,
    all: IdVec<StateId, Vec<NodeId>>,
    ids: HashMap<Vec<NodeId>, StateId>,
    /// All false, but while a closure is taken.
    is_seen: IdVec<NodeId, bool>,
}

type Starts = IdVec<ModeId, StateId>;

impl Subsets<'_> {
    fn explore(
        &mut self,
        starts: &IdVec<ModeId, Vec<NodeId>>,
    ) -> Result<(Starts, IdVec<StateId, State>), OverLimit> {
        let dead = self.id(&[])?;
        debug_assert_eq!(dead, Automaton::dead());
        let mut start_states = IdVec::default();
        for nodes in starts.iter() {
            start_states.push(self.id(nodes)?);
        }
        let mut states = IdVec::default();
        while states.len() < self.all.len() {
            let state = self.state(states.next_id())?;
            states.push(state);
        }
        Ok((start_states, states))
    }

    fn state(&mut self, id: StateId) -> Result<State, OverLimit> {
        let (nfa, arms) = (self.nfa, self.arms);
        let mut targets = vec![Vec::new(); self.classes];
        // A subset is in the order of its arms, and a literal goes before any regex.
        let mut matches = Groups::default();
        self.budget.spend(self.classes)?;
        for &node in &self.all[id] {
            if let NodeKind::Read(set, next) = nfa.nodes[node].kind {
                self.budget.spend(self.members[set].len())?;
                for class in self.members[set].iter() {
                    targets[class.index()].push(next);
                }
            } else {
                let arm = nfa.nodes[node].arm;
                matches.push(arms[arm].pattern.syntax, arm);
            }
        }

        let mut live = self.all[id].iter().map(|&node| nfa.nodes[node].arm);
        let first = live.next();
        let within = first.filter(|&first| live.all(|arm| arms[arm].name == arms[first].name));

        // Most classes lead where the one before them does.
        let mut next = IdVec::default();
        let mut previous = (&[][..], Automaton::dead());
        for nodes in &targets {
            if !nodes.is_empty() && nodes != previous.0 {
                previous = (nodes, self.id(nodes)?);
            }
            next.push(if nodes.is_empty() { Automaton::dead() } else { previous.1 });
        }
        Ok(State { next, matches: matches.into_values(), within })
    }

    /// The state for `nodes` and all that their forks lead to.
    fn id(&mut self, nodes: &[NodeId]) -> Result<StateId, OverLimit> {
        let subset = self.closure(nodes)?;
        if let Some(&id) = self.ids.get(&subset) {
            return Ok(id);
        }
        OverLimit::check(self.all.len(), limits::LEXER_STATES, "states in the lexer's automaton")?;
        let id = self.all.push(subset.clone());
        self.ids.insert(subset, id);
        Ok(id)
    }

    /// The nodes, other than forks, that `nodes` lead to without reading.
    ///
    /// Those of a pattern with a lazy repetition stay in order of preference, and the ones behind
    /// its match are dropped. So `/\*.*?\*/` ends at the first `*/`, as in the `regex` crate.
    fn closure(&mut self, nodes: &[NodeId]) -> Result<Vec<NodeId>, OverLimit> {
        let mut pending: Vec<_> = nodes.iter().rev().copied().collect();
        let mut seen = Vec::new();
        let mut subset = Vec::new();
        let mut ended = None;
        while let Some(id) = pending.pop() {
            let node = &self.nfa.nodes[id];
            if self.is_seen[id] || ended == Some(node.arm) {
                continue;
            }
            self.is_seen[id] = true;
            seen.push(id);
            match &node.kind {
                NodeKind::Fork(branches) => pending.extend(branches.iter().rev()),
                NodeKind::Match if node.is_ordered => {
                    subset.push(id);
                    ended = Some(node.arm);
                }
                NodeKind::Read(..) | NodeKind::Match => subset.push(id),
            }
        }
        for &id in seen.iter() {
            self.is_seen[id] = false;
        }
        self.budget.spend(STEPS_PER_NODE * seen.len())?;
        subset.sort_by_key(|&id| {
            let node = &self.nfa.nodes[id];
            (node.arm, (!node.is_ordered).then_some(id))
        });
        Ok(subset)
    }

    /// The arm that has the most nodes in the latest states, which are the deepest.
    fn culprit(&self) -> Option<ArmId> {
        let mut nodes_of = self.arms.parallel(0_usize);
        for &node in self.all.iter().rev().take(16).flatten() {
            nodes_of[self.nfa.nodes[node].arm] += 1;
        }
        nodes_of.ids().max_by_key(|&arm| nodes_of[arm])
    }
}
