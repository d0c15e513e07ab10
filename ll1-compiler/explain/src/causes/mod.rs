//! One cause, one error: which of the analysis's findings follow from others, and which belong
//! together.

mod cycles;
mod sites;

pub use cycles::{Cycle, CycleKind, empty_loops};
pub use sites::{Site, code, own_conflicts, places};

use crate::greedy;
use crate::written::{Written, rule_of};
use ll1_analysis::analyse::Conflict;
use ll1_analysis::cfg::Production;
use ll1_analysis::ids::NonterminalId;
use ll1_analysis::item::Item;
use ll1_base::diagnostic::Code;
use ll1_base::groups::Groups;
use ll1_base::index::IdVec;
use ll1_base::source::Place;
use std::collections::HashSet;

pub enum Cause {
    Conflict(Site),
    Cycle(Cycle),
    /// A loop whose body can be empty.
    EmptyLoop(NonterminalId),
    /// A call that `#[greedy]` keeps from returning.
    DeadEnd(Item),
}

/// As much of a cause as it takes to name it.
pub struct Outline {
    pub code: Code,
    pub place: Place,
    pub nonterminal: NonterminalId,
}

/// Each rule's first cause in source order, then each rule's second, and so on.
pub fn find(written: &Written) -> Vec<Cause> {
    let (analysed, cfg) = (written.analysed, &written.analysed.cfg);
    let mut causes = Vec::new();
    for id in empty_loops(analysed) {
        causes.push(Cause::EmptyLoop(id));
    }
    for cycle in cycles::find(written) {
        causes.push(Cause::Cycle(cycle));
    }
    for site in sites::find(written) {
        causes.push(Cause::Conflict(site));
    }
    let mut places = HashSet::new();
    for call in greedy::dead_ends(analysed) {
        if places.insert(call.production(cfg).place) {
            causes.push(Cause::DeadEnd(call));
        }
    }

    let is_excused = with_lost_precedence(written);
    causes.retain(|cause| !is_excused[cfg[cause.outline(written).nonterminal].owner]);
    causes.sort_by_key(|cause| cause.outline(written).place.start);

    let mut counts = written.grammar.rules.parallel(0);
    let mut by_number_in_rule = Groups::default();
    for cause in causes {
        let count = &mut counts[rule_of(cfg, cause.outline(written).nonterminal)];
        *count += 1;
        by_number_in_rule.push(*count, cause);
    }
    by_number_in_rule.into_values()
}

impl Cause {
    pub fn outline(&self, written: &Written) -> Outline {
        let rewritten = &written.analysed.cfg;
        let (code, place, nonterminal) = match self {
            Self::Conflict(site) => {
                let Conflict { nonterminal, productions, .. } = &site.conflict;
                (
                    site.code(),
                    rewritten[*nonterminal].productions[productions[0]].place,
                    site.subject,
                )
            }
            Self::Cycle(cycle) => {
                let first = cycle.path[0];
                (Code::LeftRecursion, first.production(written.cfg).place, first.nonterminal)
            }
            Self::EmptyLoop(id) => (Code::NullableRepetition, written.cfg[*id].place, *id),
            Self::DeadEnd(call) => {
                (Code::FirstFollow, call.production(rewritten).place, call.nonterminal)
            }
        };
        Outline { code, place, nonterminal }
    }
}

/// The rules in which a precedence was refused, which leaves their operators in conflict.
fn with_lost_precedence(written: &Written) -> IdVec<NonterminalId, bool> {
    let has_lost = |production: &Production| {
        let declared = |id| written.grammar.alternatives[id].precedence;
        production.alternative.and_then(declared).is_some() && production.precedence.is_none()
    };
    let nonterminals = written.cfg.nonterminals.iter();
    nonterminals.map(|nonterminal| nonterminal.productions.iter().any(has_lost)).collect()
}
