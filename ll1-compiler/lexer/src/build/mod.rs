//! The steps that make an automaton, and the checks on each arm between them.

mod alphabet;
mod budget;
mod characters;
mod checks;
mod doubts;
mod nfa;
mod pattern;
mod subsets;

use crate::arm::{Arm, ArmId};
use crate::automaton::Automaton;
use budget::{Budget, OverLimit};
use ll1_base::diagnostic::Report;
use ll1_base::index::IdVec;
use ll1_base::source::Place;
use nfa::Nfa;

/// The automaton for `arms`, which lie in `modes` modes. An arm with a mistake is reported and
/// left out. `None` if the lexer, which stands at `place`, is over a limit.
pub fn build(
    arms: &IdVec<ArmId, Arm>,
    modes: usize,
    place: Place,
    report: &mut Report,
) -> Option<Automaton> {
    match build_within_limits(arms, modes, report) {
        Ok(automaton) => Some(automaton),
        Err(over) => {
            report.push(over.diagnostic(arms, place));
            None
        }
    }
}

fn build_within_limits(
    arms: &IdVec<ArmId, Arm>,
    modes: usize,
    report: &mut Report,
) -> Result<Automaton, OverLimit> {
    let mut budget = Budget::default();
    let mut nfa = Nfa::default();
    let mut starts: IdVec<_, Vec<_>> = (0..modes).map(|_| Vec::new()).collect();
    let mut examples = Vec::new();
    for (id, arm) in arms.entries() {
        let regex = match pattern::parse(&arm.pattern) {
            Ok(regex) => regex,
            Err(error) => {
                report.push(error);
                continue;
            }
        };
        let start = nfa.add(id, &regex, &mut budget).map_err(|over| over.blame(id))?;
        match checks::example(arm, nfa.shortest_text(start)) {
            Ok(example) => {
                starts[arm.mode].push(start);
                examples.push((id, example));
            }
            Err(error) => report.push(error),
        }
    }
    let partition = alphabet::partition(&nfa.sets, &mut budget)?;
    let automaton = subsets::determinise(&nfa, partition, arms, &starts, &mut budget)?;
    for error in checks::losers(&automaton, arms, &examples) {
        report.push(error);
    }
    for warning in doubts::all(&automaton, arms, &examples) {
        report.push(warning);
    }
    Ok(automaton)
}
