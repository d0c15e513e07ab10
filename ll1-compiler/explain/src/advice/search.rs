//! Growing a plan until it settles its target.
//!
//! The first trial puts the likely attribute on the rule that has the conflict. Whatever that leaves
//! or reveals gets the next attribute, on the rule where it shows, and so on. That finds the
//! conflicts that must be mended together in a few trials, however large the grammar is:
//!
//! ```text
//! Block -> Call*;  Call -> Prefix "(" ")";  Prefix -> name | Call | "(" name ")";
//! ```
//!
//! Here `#[rewrite]` removes the left recursion and reveals that a `"("` may go on with a call or
//! start the next. So the cycle gets `#[greedy]` as well.

use super::faults::{Fault, FaultKind, Target};
use super::operators;
use super::plan::{GREEDY, PLAIN, Plan, REWRITE};
use super::trial::{Trial, Trials};
use crate::written::{self, Written, rule_of};
use ll1_analysis::analyse::ConflictKind;
use ll1_analysis::ids::RuleId;
use ll1_ast::Options;
use ll1_base::id_set::IdSet;
use ll1_base::index::IdVec;
use ll1_base::limits::LOOKAHEAD;
use ll1_base::limits::explain::{PLAN_ROUNDS, PRUNED_RULES};
use std::cell::OnceCell;
use std::rc::Rc;

/// A plan that settles its target.
#[derive(Clone)]
pub struct Solution {
    pub plan: Plan,
    pub trial: Rc<Trial>,
}

/// Which attributes a search may add.
#[derive(Clone, Copy)]
pub struct Means {
    rewrite: bool,
    lookahead: bool,
    greedy: bool,
}

impl Means {
    const NONE: Self = Self { rewrite: false, lookahead: false, greedy: false };
    pub const REWRITE: Self = Self { rewrite: true, ..Self::NONE };
    pub const LOOKAHEAD: Self = Self { lookahead: true, ..Self::NONE };
    pub const GREEDY: Self = Self { greedy: true, ..Self::NONE };

    #[must_use]
    pub const fn and(self, other: Self) -> Self {
        Self {
            rewrite: self.rewrite || other.rewrite,
            lookahead: self.lookahead || other.lookahead,
            greedy: self.greedy || other.greedy,
        }
    }
}

pub struct PlanSearch<'a> {
    written: &'a Written<'a>,
    pub trials: Trials<'a>,
    /// For each rule, those with which it is left-recursive as written, or else just itself.
    cycles: IdVec<RuleId, Rc<[RuleId]>>,
    operator_rules: IdVec<RuleId, OnceCell<Option<RuleId>>>,
}

impl<'a> PlanSearch<'a> {
    pub fn new(written: &'a Written) -> Self {
        let mut cycles: IdVec<_, Rc<[_]>> =
            written.grammar.rules.ids().map(|rule| [rule].into()).collect();
        for members in written.sets.left_recursive() {
            let rules: IdSet<_> =
                members.iter().map(|&member| rule_of(written.cfg, member)).collect();
            let cycle: Rc<[_]> = Vec::from_iter(rules.iter()).into();
            for rule in rules.iter() {
                cycles[rule] = cycle.clone();
            }
        }
        Self {
            written,
            trials: Trials::new(written.grammar, written.analysed),
            operator_rules: cycles.parallel(OnceCell::new()),
            cycles,
        }
    }

    /// The rule with operators that lack precedence, which `rule` is or is a piece of.
    pub fn operator_rule(&self, rule: RuleId) -> Option<RuleId> {
        *self.operator_rules[rule]
            .get_or_init(|| self.trials.are_possible().then(|| self.find_operator_rule(rule))?)
    }

    fn find_operator_rule(&self, rule: RuleId) -> Option<RuleId> {
        let grammar = self.written.grammar;
        let mut candidates = self.cycles[rule].iter().copied().take(PRUNED_RULES);
        let in_cycle = candidates.find(|&host| operators::lacks_precedence(grammar, host));
        // `Tail -> "+" E Tail | ε` is in no cycle, and holds the operators of `E`.
        let is_host = |&host: &RuleId| {
            *self.cycles[host] == [host]
                && written::mentioned(grammar, host).contains(&rule)
                && operators::lacks_precedence(grammar, host)
                && !self.is_left_recursive(host)
        };
        in_cycle.or_else(|| written::mentioned(grammar, rule).into_iter().find(is_host))
    }

    fn is_left_recursive(&self, rule: RuleId) -> bool {
        let grammar = self.written.grammar;
        let mut shapes = grammar.rules[rule]
            .alternatives
            .iter()
            .filter_map(|&id| operators::shape(rule, &grammar.alternatives[id]));
        shapes.any(|shape| shape != operators::Shape::Prefix)
    }

    /// Adds to `start` until the target is settled, and then takes out what turns out needless.
    pub fn grow(&self, start: &Plan, means: Means, target: &Target) -> Option<Solution> {
        let mut plan = start.clone();
        for _ in 0..PLAN_ROUNDS {
            let trial = self.trials.of_plan(&plan)?;
            let open = trial.open_faults(target);
            if open.is_empty() {
                return Some(self.pruned(Solution { plan, trial }, start, target));
            }
            let mut next = plan.clone();
            for fault in open {
                let means = Means {
                    lookahead: means.lookahead && !target.defies_lookahead(fault),
                    ..means
                };
                next = next.and(&self.remedy(fault, &plan, &trial, means)?);
            }
            if next == plan {
                return None;
            }
            plan = next;
        }
        None
    }

    /// The next thing to try for a fault, which may be nothing. `None` if the plan is a dead end.
    fn remedy(&self, fault: &Fault, plan: &Plan, trial: &Trial, means: Means) -> Option<Plan> {
        let options_of = |rule: RuleId| trial.draft.grammar.rules[rule].options;
        let more_lookahead = |plan: Plan, rule: RuleId| {
            let k = options_of(rule).lookahead.unwrap_or(1) + 1;
            // It is not looked into while there is left recursion.
            let is_possible = k <= LOOKAHEAD && trial.analysed.analysis.left_recursive.is_empty();
            if means.lookahead && is_possible {
                plan.with(rule, Options { lookahead: Some(k), ..PLAIN })
            } else {
                plan
            }
        };
        let (rule, cycle, nothing) = (fault.rule, &self.cycles[fault.rule], Plan::default());
        let (options, may_end) =
            (options_of(rule), fault.kind == FaultKind::Conflict(ConflictKind::FirstFollow));
        Some(match fault.kind {
            FaultKind::LeftRecursion => {
                let is_untried = cycle.iter().all(|&member| !options_of(member).rewrite);
                (means.rewrite && is_untried).then(|| nothing.with(cycle[0], REWRITE))?
            }
            // Lookahead goes before greed, and may spare the alternative.
            FaultKind::DeadEnd => {
                let greedy = plan.attributes.iter().filter(|(_, options)| options.greedy);
                greedy.fold(nothing, |remedy, (&rule, _)| more_lookahead(remedy, rule))
            }
            FaultKind::Conflict(_) if means.rewrite && !options.rewrite => {
                nothing.with(rule, REWRITE)
            }
            FaultKind::Conflict(_) if means.greedy && may_end && !options.greedy => {
                // Greed would group operators to the right, whatever they are.
                if self.operator_rule(rule).is_some_and(|host| !plan.precedence.contains(host)) {
                    return None;
                }
                // Precedence gathers a cycle into one rule.
                let is_shared = cycle.len() <= PRUNED_RULES && !plan.precedence.contains(rule);
                let members = if is_shared { &cycle[..] } else { &[rule] };
                members.iter().fold(nothing, |remedy, &member| remedy.with(member, GREEDY))
            }
            FaultKind::Conflict(_) => more_lookahead(nothing, rule),
        })
    }

    /// Drops each attribute beyond `start` that the solution does as well without. The rules of a
    /// cycle share `#[greedy]`, so it is left on all of them for the reader to see.
    fn pruned(&self, mut best: Solution, start: &Plan, target: &Target) -> Solution {
        let added = best.plan.clone().beyond(start).attributes;
        if added.len() > PRUNED_RULES {
            return best;
        }
        for &rule in added.keys().rev() {
            let keeps_greedy = self.cycles[rule].len() > 1;
            let drops: [&dyn Fn(Options) -> Options; 3] = [
                &|options| Options { greedy: options.greedy && keeps_greedy, ..options },
                &|options| Options { lookahead: None, ..options },
                &|options| Options { rewrite: false, ..options },
            ];
            for drop in &drops {
                let own = best.plan.options(rule);
                let plan = best.plan.clone().with_only(rule, drop(own)).and(start);
                if plan != best.plan
                    && let Some(trial) = self.trials.of_plan(&plan)
                    && trial.settles(target)
                    && trial.is_clean() >= best.trial.is_clean()
                {
                    best = Solution { plan, trial };
                }
            }
        }
        best
    }
}
