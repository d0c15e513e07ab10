//! The finished automaton, which the emitter writes out and the command runs.

use crate::arm::{ArmId, ModeId};
use ll1_base::id_set::IdSet;
use ll1_base::index::{Id, IdVec};

ll1_base::ids! {
    /// A state of the deterministic automaton.
    StateId,
    /// A set of characters that no pattern tells apart.
    ClassId,
}

/// One automaton for all the modes, each of which has a start of its own.
pub struct Automaton {
    pub alphabet: Alphabet,
    /// The first is the [dead one](Self::dead).
    pub states: IdVec<StateId, State>,
    pub starts: IdVec<ModeId, StateId>,
}

pub struct State {
    pub next: IdVec<ClassId, StateId>,
    /// The arms that match the text so far, the winner first.
    pub matches: Vec<ArmId>,
    /// If the text so far can become only one terminal, an arm of that terminal.
    pub within: Option<ArmId>,
}

/// A partition of all characters into classes.
pub struct Alphabet {
    /// Where each run of one class starts, in order from 0.
    pub runs: Vec<(u32, ClassId)>,
    pub classes: usize,
}

impl Alphabet {
    pub fn class(&self, character: char) -> ClassId {
        let after = self.runs.partition_point(|&(start, _)| start <= character.into());
        self.runs[after - 1].1
    }

    /// The runs that have a character beyond ASCII.
    pub fn runs_beyond_ascii(&self) -> &[(u32, ClassId)] {
        let after = self.runs.partition_point(|&(start, _)| start <= 0x80);
        &self.runs[after - 1..]
    }
}

impl State {
    /// The arm that wins if the token ends here.
    pub fn winner(&self) -> Option<ArmId> {
        self.matches.first().copied()
    }
}

impl Automaton {
    /// The state in which no pattern can match any more.
    pub fn dead() -> StateId {
        StateId::new(0)
    }

    pub fn step(&self, state: StateId, character: char) -> StateId {
        self.states[state].next[self.alphabet.class(character)]
    }

    /// The state that `text` leads to from the start of `mode`.
    pub fn run(&self, mode: ModeId, text: &str) -> &State {
        let step = |state, character| self.step(state, character);
        &self.states[text.chars().fold(self.starts[mode], step)]
    }

    /// The arms that win a text which `arm` matches too, as keywords do against a name.
    pub fn rivals(&self, arm: ArmId) -> IdSet<ArmId> {
        let shared = self.states.iter().filter(|state| state.matches.contains(&arm));
        shared.filter_map(State::winner).filter(|&winner| winner != arm).collect()
    }
}
