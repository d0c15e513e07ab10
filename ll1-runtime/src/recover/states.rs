//! The parser as an automaton whose states are numbers.
//!
//! The [probe](crate::probe) gives equal stacks equal ids. So two repairs that lead to the same
//! parse are seen to at once, and going back any number of tokens is free.

use super::model::{Cost, Model};
use super::shortest::{Shortest, Yield};
use super::transitions::Transitions;
use crate::probe::{Probe, StackId, Threads};
use crate::segmented::Segmented;
use crate::table::{Job, ProductionId, RowId, Symbol, Table, TerminalId, dot};
use crate::wording::Expected;
use alloc::collections::BTreeMap;
use alloc::vec;
use alloc::vec::Vec;
use core::mem;

/// A parser between two tokens.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum State {
    Decided(StackId),
    /// Lookahead has yet to choose among several stacks: an index into [`States::undecided`].
    Undecided(u32),
}

pub(super) struct States<'t> {
    pub table: &'t Table,
    pub start: State,
    /// How many times a terminal has been tried on a stack: the measure of work.
    pub steps: u64,
    model: Model,
    probe: Probe,
    transitions: Transitions,
    shortest: Shortest<'t>,
    /// For each of the probe's stacks, the shortest way to finish it.
    completions: Segmented<Yield>,
    undecided: Vec<Threads>,
    undecided_ids: BTreeMap<Threads, u32>,
}

impl<'t> States<'t> {
    pub fn new(job: &'t Job) -> Self {
        let table = &*job.table;
        let choices = choices(table);
        let mut probe = Probe::default();
        let start = probe.stacks.push(table, Symbol::Resume(dot(job.start, 0)), StackId::EMPTY);
        let mut this = Self {
            table,
            model: Model::new(table, &choices),
            start: State::Decided(start),
            steps: 0,
            probe,
            transitions: Transitions::new(),
            shortest: Shortest::new(table, &choices),
            completions: Segmented::default(),
            undecided: Vec::new(),
            undecided_ids: BTreeMap::new(),
        };
        this.completions.push(Yield::EMPTY);
        this.complete_new_stacks();
        this
    }

    /// The state after `terminal` and what that costs, if `terminal` can come next.
    pub fn step(&mut self, state: State, terminal: TerminalId) -> Option<(State, Cost)> {
        self.transitions.teach(&mut self.model);
        if let State::Decided(stack) = state
            && let Some((_, known)) = self.transitions.find(stack, terminal)
        {
            self.steps += u64::from(known.attempts);
            return Some((
                State::Decided(known.to),
                self.model.cost(self.transitions.taken(known)),
            ));
        }
        let next = self.probe_step(state, terminal);
        self.steps += u64::from(self.probe.attempts());
        Some((next?, self.model.cost(self.probe.taken())))
    }

    /// The state after `terminal`, which the model learns from. A refusal counts as no work.
    #[inline]
    pub fn step_and_learn(&mut self, state: State, terminal: TerminalId) -> Option<State> {
        if let State::Decided(stack) = state
            && let Some((slot, &known)) = self.transitions.find(stack, terminal)
        {
            self.steps += u64::from(known.attempts);
            self.transitions.note_use(slot);
            return Some(State::Decided(known.to));
        }
        let next = self.probe_step(state, terminal)?;
        self.steps += u64::from(self.probe.attempts());
        self.model.learn(self.probe.taken(), 1);
        Some(next)
    }

    /// Has the model learn from a step that has been made, and counted, before.
    pub fn learn(&mut self, state: State, terminal: TerminalId) {
        let steps = self.steps;
        self.step_and_learn(state, terminal);
        self.steps = steps;
    }

    /// Makes a move that is not in the cache.
    fn probe_step(&mut self, state: State, terminal: TerminalId) -> Option<State> {
        self.load(state);
        if !self.probe.advance(self.table, terminal) {
            return None;
        }
        self.complete_new_stacks();
        let next = self.probe_state();
        if let (State::Decided(from), State::Decided(to)) = (state, next) {
            let (attempts, taken) = (self.probe.attempts(), self.probe.taken());
            self.transitions.insert(&mut self.model, (from, terminal, to), attempts, taken);
        }
        Some(next)
    }

    /// The cost of a terminal picked at random.
    pub fn random_cost(&self) -> Cost {
        self.model.random
    }

    /// The terminals that can come next.
    pub fn expected(&mut self, state: State) -> Vec<Expected> {
        self.load(state);
        self.probe.expected(self.table)
    }

    /// Puts the probe in `state`.
    fn load(&mut self, state: State) {
        match state {
            State::Decided(stack) => self.probe.threads.reset(stack),
            State::Undecided(id) => self.probe.threads.clone_from(&self.undecided[id as usize]),
        }
    }

    /// The state that the probe is in.
    fn probe_state(&mut self) -> State {
        let threads = &self.probe.threads;
        if let Some(stack) = threads.only_stack() {
            return State::Decided(stack);
        }
        if let Some(&id) = self.undecided_ids.get(threads) {
            return State::Undecided(id);
        }
        let id = self.undecided.len() as u32;
        self.undecided.push(threads.clone());
        self.undecided_ids.insert(threads.clone(), id);
        State::Undecided(id)
    }

    fn complete_new_stacks(&mut self) {
        for index in self.completions.len()..self.probe.stacks.len() {
            let top = self.probe.stacks.top(StackId::new(index));
            let below = self.completions[top.below.index()];
            self.completions.push(self.shortest.of_symbol(top.symbol).then(below));
        }
    }

    /// How many frames the stack has, or the preferred one of the stacks.
    pub fn height(&self, state: State) -> u32 {
        let stack = match state {
            State::Decided(stack) => Some(stack),
            State::Undecided(id) => self.undecided[id as usize].stacks().next(),
        };
        stack.map_or(0, |stack| self.probe.stacks.top(stack).height)
    }

    /// The shortest way to finish by the grammar, the end of input included. The table may refuse
    /// it, where `#[greedy]` rules out some of the grammar's sentences.
    pub fn completion(&self, state: State) -> Yield {
        let of_stack = |stack: StackId| self.completions[stack.index()];
        match state {
            State::Decided(stack) => of_stack(stack),
            State::Undecided(id) => {
                let completions = self.undecided[id as usize].stacks().map(of_stack);
                completions.min_by_key(|completion| completion.length).unwrap_or(Yield::EMPTY)
            }
        }
    }

    /// How many frames and undecided states are stored.
    pub fn size(&self) -> usize {
        self.probe.stacks.len() + self.undecided.len()
    }

    /// Begins to collect garbage: a flag for each frame, of which only the start's are set.
    pub fn unmarked(&self) -> Vec<bool> {
        let mut is_live = vec![false; self.probe.stacks.len()];
        self.mark(self.start, &mut is_live);
        is_live
    }

    /// Marks the frames of `state` as live, and counts those that were not so before.
    pub fn mark(&self, state: State, is_live: &mut [bool]) -> usize {
        let mut mark = |stack| self.probe.stacks.mark(stack, is_live);
        match state {
            State::Decided(stack) => mark(stack),
            State::Undecided(id) => self.undecided[id as usize].stacks().map(mark).sum(),
        }
    }

    /// Drops all states but `survivors`, which must be marked in `is_live`, and renumbers those.
    pub fn retain<'s>(&mut self, is_live: &[bool], survivors: impl Iterator<Item = &'s mut State>) {
        self.transitions.clear(&mut self.model);
        let new_ids = self.probe.stacks.retain(self.table, is_live);
        self.completions.truncate(1);
        self.complete_new_stacks();
        let undecided = mem::take(&mut self.undecided);
        self.undecided_ids.clear();
        let mut start = self.start;
        let mut renumber = |state: &mut State| {
            match *state {
                State::Decided(stack) => self.probe.threads.reset(stack),
                State::Undecided(id) => self.probe.threads.clone_from(&undecided[id as usize]),
            }
            for stack in self.probe.threads.stacks_mut() {
                *stack = new_ids[stack.index()];
            }
            *state = self.probe_state();
        };
        renumber(&mut start);
        survivors.for_each(renumber);
        self.start = start;
    }
}

/// The productions of each row.
fn choices(table: &Table) -> Vec<(RowId, ProductionId)> {
    let mut choices = Vec::new();
    for (id, row) in (0..).zip(&*table.rows) {
        for cell in &*row.cells {
            for &production in table.outcomes(&cell.decision) {
                choices.push((id, production));
            }
        }
    }
    choices.sort_unstable();
    choices.dedup();
    choices
}
