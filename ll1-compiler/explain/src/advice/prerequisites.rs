//! Mending a conflict together with the left recursion that stands in its way.
//!
//! In `Field -> id "=" Sum | Sum; Sum -> Sum "+" id | id;` rewriting cannot take `id` out of `Sum`
//! while that is left-recursive, and lookahead is not looked into at all. So a search that fails on
//! the grammar as it is starts again from the fixes of the cycles.

use super::faults::Target;
use super::plan::Plan;
use super::search::{Means, PlanSearch, Solution};
use crate::written;
use ll1_analysis::graph;
use ll1_analysis::ids::RuleId;
use ll1_analysis::resolve::Grammar;
use ll1_base::limits::explain::PRUNED_RULES;

/// A cycle, by its first rule.
pub struct Prerequisite {
    pub rule: RuleId,
    /// `None` if nothing mends it.
    pub plan: Option<Plan>,
}

/// The fixes of some cycles, for a search to start from.
#[derive(Clone, Default, PartialEq)]
pub struct Base(Vec<(RuleId, Plan)>);

/// A solution, and the base that it needs.
pub struct Found {
    pub solution: Solution,
    pub base: Base,
}

impl Base {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn rules(&self) -> impl Iterator<Item = RuleId> {
        self.0.iter().map(|&(rule, _)| rule)
    }

    pub fn plan(&self) -> Plan {
        self.0.iter().fold(Plan::default(), |all, (_, plan)| all.and(plan))
    }
}

impl Found {
    /// What it adds to its base.
    pub fn own_plan(&self) -> Plan {
        self.solution.plan.clone().beyond(&self.base.plan())
    }
}

/// The grammar as it is, then with the cycles mended that the target's rules lead to, and then with
/// all of them.
pub fn bases(grammar: &Grammar, target: &Target, cycles: &[&Prerequisite]) -> Vec<Base> {
    let reached = graph::reachable(&written::mentions(grammar), &target.rules);
    let base = |with_all: bool| {
        let mut base = Base::default();
        for cycle in cycles {
            if let Some(plan) = &cycle.plan
                && (with_all || reached.contains(cycle.rule))
            {
                base.0.push((cycle.rule, plan.clone()));
            }
        }
        base
    };
    let mut bases = vec![Base::default(), base(false), base(true)];
    bases.dedup();
    bases
}

/// The first solution that grows from `start` on one of `bases`, with only as much of that base as
/// it needs.
pub fn find(
    search: &PlanSearch,
    bases: &[Base],
    start: &Plan,
    means: Means,
    target: &Target,
) -> Option<Found> {
    let mut found = bases.iter().find_map(|base| {
        let solution = search.grow(&start.clone().and(&base.plan()), means, target)?;
        Some(Found { solution, base: base.clone() })
    })?;
    let own = found.own_plan().and(start);
    // Lookahead needs all left recursion gone.
    if own.looks_ahead() || found.base.0.len() > PRUNED_RULES {
        return Some(found);
    }
    for index in (0..found.base.0.len()).rev() {
        let mut base = found.base.clone();
        base.0.remove(index);
        let plan = own.clone().and(&base.plan());
        if let Some(trial) = search.trials.of_plan(&plan).filter(|trial| trial.settles(target)) {
            found = Found { solution: Solution { plan, trial }, base };
        }
    }
    Some(found)
}
