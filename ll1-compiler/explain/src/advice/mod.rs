//! What to do about an error. No fix is offered that a trial has not shown to work.
//!
//! | Step | Modules |
//! | --- | --- |
//! | what to try, and in which order | `conflict`, `cycle`, `greed`, `prerequisites`, `search` |
//! | the changes | `plan`, `operators`, `ebnf`, `paste`, each made on a `draft` |
//! | whether one works | `trial`, `faults` |
//! | how it is put | `advisor`, `instructions`, `choice`, `edits` |
//! | what only the author can change | `soft` |

mod advisor;
mod choice;
mod conflict;
mod cycle;
mod draft;
mod ebnf;
#[cfg(feature = "edits")]
mod edits;
mod faults;
mod greed;
mod instructions;
mod operators;
mod paste;
mod plan;
mod prerequisites;
mod search;
mod soft;
mod trial;

use crate::causes::{self, Cause};
use crate::explainer::Explainer;
use crate::words;
use crate::written::{contains, label, rule_of};
use advisor::{Advice, Advisor};
use faults::Target;
use ll1_analysis::analyse::ConflictKind;
use ll1_base::diagnostic::{Diagnostic, Note};
use ll1_base::fix::Fix;
use ll1_base::groups::Groups;
use ll1_base::id_set::IdSet;
use ll1_base::source::Source;
use plan::{Plan, REWRITE};
use prerequisites::Prerequisite;
use std::cmp::Reverse;
use trial::Trial;

/// Adds advice to `errors`, which describe the first of `causes`, and leaves out those that turn
/// out to be echoes of another. `summary` stands for the rest.
pub fn advise(
    source: &Source,
    explainer: &Explainer,
    causes: &[Cause],
    errors: Vec<Diagnostic>,
    summary: Option<Diagnostic>,
) -> Vec<Diagnostic> {
    let (advisor, written) = (Advisor::new(source, explainer), &explainer.written);
    let known = faults::faults(written.analysed, &written.analysed.analysis.conflicts);
    let (shown, rest) = causes.split_at(errors.len());
    let targets: Vec<_> =
        shown.iter().map(|cause| Target::of(written, cause, causes, &known)).collect();
    let mut all: Vec<_> = errors.into_iter().map(Advice::on).collect();
    // Tried before the single errors have used up the budget.
    let everywhere =
        (causes.len() > 1).then(|| advisor.search.trials.of_plan(&Plan::everywhere())).flatten();

    // Left recursion goes first, since it keeps rewriting and lookahead from other conflicts.
    let mut cycles: Vec<_> = causes.iter().map(|cause| presumed_fix(&advisor, cause)).collect();
    for (index, cause) in shown.iter().enumerate() {
        if let Cause::Cycle(cycle) = cause {
            let own = cycles[index].take();
            let others: Vec<_> = cycles.iter().flatten().collect();
            cycle::advise(&advisor, &mut all[index], cycle, &targets[index], &others);
            let solved = all[index].best.as_ref().map(|solution| solution.plan.clone());
            cycles[index] = own.map(|own| Prerequisite { plan: solved, ..own });
        }
    }
    let cycles: Vec<_> = cycles.iter().flatten().collect();
    for (index, cause) in shown.iter().enumerate() {
        let (target, advice) = (&targets[index], &mut all[index]);
        match cause {
            Cause::Conflict(site) => conflict::advise(&advisor, advice, site, target, &cycles),
            Cause::Cycle(_) => {}
            Cause::EmptyLoop(id) => {
                advisor.search.trials.start_on_error();
                if !advisor.offer_proposal(advice, ebnf::without_empty_rounds(written, *id), target)
                {
                    advice.help(
                        "no attribute settles this: repeat something that always reads a token",
                    );
                }
            }
            Cause::DeadEnd(_) => advice
                .help("remove #[greedy], and the conflict is reported with what does settle it"),
        }
    }

    let mut errors = without_echoes(explainer, shown, &targets, all);
    let count = errors.len() + rest.len();
    errors.extend(summary);
    if let Some(trial) = everywhere
        && count > 1
    {
        all_at_once(&advisor, &mut errors, &trial, count);
    }
    errors
}

/// For a cycle, what is likely to mend it.
fn presumed_fix(advisor: &Advisor, cause: &Cause) -> Option<Prerequisite> {
    let Cause::Cycle(causes::Cycle { path, .. }) = cause else { return None };
    let rule = rule_of(advisor.explainer.written.cfg, path[0].nonterminal);
    let host = advisor.search.operator_rule(rule);
    Some(Prerequisite {
        rule,
        plan: Some(host.map_or(Plan::default().with(rule, REWRITE), Plan::precedence)),
    })
}

/// One ambiguity shows in each rule that rewriting copies it into, and between each pair of
/// operators. The error whose choice settles the most of those speaks for them.
fn without_echoes(
    explainer: &Explainer,
    causes: &[Cause],
    targets: &[Target],
    all: Vec<Advice>,
) -> Vec<Diagnostic> {
    let written = &explainer.written;
    let is_echo = |index: usize, of: usize| {
        let (Cause::Conflict(site), Some(solution)) = (&causes[index], &all[of].best) else {
            return false;
        };
        let has_same_cause = match &causes[of] {
            // An empty plan stands for an edit to an operator.
            _ if !solution.plan.precedence.is_empty() || solution.plan == Plan::default() => {
                all[index].best.as_ref().is_some_and(|own| own.plan == solution.plan)
            }
            Cause::Conflict(other) => {
                let is_copy = targets[index].rules != targets[of].rules
                    || !written.is_unchanged(site.conflict.nonterminal);
                solution.plan.is_greedy() && is_copy && site.terminals().meets(&other.terminals())
            }
            _ => false,
        };
        index != of
            && site.conflict.kind == ConflictKind::FirstFollow
            && !all[of].has_prerequisites
            && has_same_cause
            && solution.trial.settles(&targets[index])
    };
    let mut by_echoes = Groups::default();
    for of in 0..all.len() {
        let echoes: Vec<_> = (0..all.len()).filter(|&index| is_echo(index, of)).collect();
        by_echoes.push(Reverse(echoes.len()), (of, echoes));
    }

    let mut errors = Vec::new();
    for advice in all {
        errors.push(Some(advice.error));
    }
    let mut is_final = vec![false; errors.len()];
    for (of, echoes) in by_echoes.into_values() {
        let Some(mut error) = errors[of].take() else { continue };
        for &index in echoes.iter().filter(|&&index| !is_final[index]) {
            if let Some(echo) = errors[index].take() {
                let rule = written.owner(causes[index].outline(written).nonterminal);
                error = label(
                    error,
                    echo.place,
                    format!("...the same fix settles the conflict here, in `{rule}`"),
                );
            }
        }
        (errors[of], is_final[of]) = (Some(error), true);
    }
    errors.into_iter().flatten().collect()
}

/// Offers `#![rewrite]`, of which `trial` is the trial, if it settles all `count` errors or most.
fn all_at_once(advisor: &Advisor, errors: &mut [Diagnostic], trial: &Trial, count: usize) {
    let grammar = advisor.explainer.grammar;
    let attribute = Plan::everywhere().attributes_text(grammar).unwrap_or_default();
    let left: IdSet<_> = trial.faults.iter().map(|fault| fault.rule).collect();
    let is_news = grammar.rules.iter().any(|rule| !rule.options.rewrite);
    let message = if trial.is_clean() {
        let all = if count == 2 { "both".into() } else { format!("all {count}") };
        format!("for {all} errors at once, put {attribute} ({})", trial.verdict())
    } else if is_news && !left.is_empty() && left.len() * 4 <= count {
        let names = words::rules(grammar, left.iter());
        format!(
            "for most of these {count} errors, put {attribute} (checked: conflicts remain only in {names})"
        )
    } else {
        return;
    };
    let mut parts_left = Vec::new();
    for rule in left.iter() {
        parts_left.extend(grammar.rules[rule].parts.iter().map(|part| part.whole));
    }
    let settled = errors
        .iter_mut()
        .filter(|error| !parts_left.iter().any(|&part| contains(part, error.place)));
    if let Some(last) = settled.max_by_key(|error| error.place.start) {
        last.notes.push(Note::Help(message.clone()));
        if let Some(edits) = advisor.edits(trial) {
            last.fixes.push(Fix::sure(message, edits));
        }
    }
}
