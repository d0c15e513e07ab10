//! Offering a fix: the steps that advice on conflicts and on left recursion share.

use super::choice::{self, Greed};
use super::draft::Proposal;
use super::faults::Target;
use super::instructions::{instructions, ranked_rules};
use super::paste::paste;
use super::plan::{GREEDY, Plan};
use super::prerequisites::{self, Base, Found};
use super::search::{Means, PlanSearch, Solution};
use super::trial::Trial;
use crate::budget::Budget;
use crate::explainer::Explainer;
use crate::words;
use ll1_base::diagnostic::{Diagnostic, Note};
use ll1_base::fix::{Edit, Fix};
use ll1_base::limits::explain::ALL_SEARCH_STEPS;
use ll1_base::source::Source;

pub const CUT_SHORT: &str = "the search for a fix reached its limit on work, and found none";

/// An error that is being given advice.
pub struct Advice {
    pub error: Diagnostic,
    /// The first plan that was offered.
    pub best: Option<Solution>,
    /// Whether that includes the fixes of other errors.
    pub has_prerequisites: bool,
    pub has_offer: bool,
}

impl Advice {
    pub fn on(error: Diagnostic) -> Self {
        Self { error, best: None, has_prerequisites: false, has_offer: false }
    }

    pub fn note(&mut self, text: impl Into<String>) {
        self.error.notes.push(Note::Note(text.into()));
    }

    pub fn help(&mut self, text: impl Into<String>) {
        self.error.notes.push(Note::Help(text.into()));
    }

    /// Adds one of the ways to mend the error: as a fix if it has edits, and else in words.
    pub fn offer(&mut self, message: String, chooses: bool, edits: Option<Vec<Edit>>) {
        self.help(if self.has_offer { format!("or {message}") } else { message.clone() });
        if let Some(edits) = edits {
            self.error.fixes.push(Fix { message, chooses, edits });
        }
        self.has_offer = true;
    }
}

pub struct Advisor<'a> {
    #[cfg_attr(not(feature = "edits"), expect(dead_code, reason = "only edits read it"))]
    source: &'a Source,
    pub explainer: &'a Explainer<'a>,
    pub search: PlanSearch<'a>,
    /// For the examples of what a fix chooses.
    pub examples: Budget,
}

impl<'a> Advisor<'a> {
    pub fn new(source: &'a Source, explainer: &'a Explainer) -> Self {
        let search = PlanSearch::new(&explainer.written);
        Self { source, explainer, search, examples: Budget::new(ALL_SEARCH_STEPS) }
    }

    #[cfg(feature = "edits")]
    pub fn edits(&self, trial: &Trial) -> Option<Vec<Edit>> {
        super::edits::edits(self.source, self.explainer.grammar, &trial.draft)
    }

    /// A macro cannot hand edits to rustc, so its advice is in words alone.
    #[cfg(not(feature = "edits"))]
    pub fn edits(&self, _: &Trial) -> Option<Vec<Edit>> {
        None
    }

    /// The first solution that grows from `start` on one of `bases`.
    pub fn find(
        &self,
        bases: &[Base],
        start: &Plan,
        means: Means,
        target: &Target,
    ) -> Option<Found> {
        prerequisites::find(&self.search, bases, start, means, target)
    }

    /// Offers a change to the rules, if it settles the target. Says whether it did.
    pub fn offer_proposal(
        &self,
        advice: &mut Advice,
        proposal: Option<Proposal>,
        target: &Target,
    ) -> bool {
        let Some(Proposal { text, draft }) = proposal else { return false };
        let Some(trial) = self.search.trials.settling(draft, target) else { return false };
        advice.offer(format!("{text} ({})", trial.verdict()), false, self.edits(&trial));
        true
    }

    /// Offers rewriting, and then the rules that it would make.
    pub fn offer_rewriting(&self, advice: &mut Advice, found: Found, target: &Target) {
        let (trial, is_alone) = (found.solution.trial.clone(), found.base.is_empty());
        self.offer(advice, found, target);
        if is_alone
            && let Some(Proposal { text, draft }) =
                paste(&self.explainer.written, &trial, &target.rules)
            && let Some(trial) = self.search.trials.settling(draft, target)
        {
            advice.offer(text, false, self.edits(&trial));
        }
    }

    /// Offers the usual precedence, with whatever else that takes. Says whether it did.
    pub fn offer_precedence(&self, advice: &mut Advice, bases: &[Base], target: &Target) -> bool {
        let Some(host) = self.search.operator_rule(target.rules[0]) else { return false };
        let start = Plan::precedence(host);
        let sure = Means::REWRITE.and(Means::LOOKAHEAD);
        let mut attempts = [Means::REWRITE, sure, sure.and(Means::GREEDY)].into_iter();
        let Some(found) = attempts.find_map(|means| self.find(bases, &start, means, target)) else {
            return false;
        };
        self.offer(advice, found, target);
        true
    }

    /// Tells of the usual precedence, where that is the way forward though a conflict remains.
    /// Says whether it did.
    pub fn suggest_precedence(&self, advice: &mut Advice, target: &Target) -> bool {
        let grammar = self.explainer.grammar;
        let suggestion = || {
            let host = self.search.operator_rule(target.rules[0])?;
            let trial = self.search.trials.of_plan(&Plan::precedence(host))?;
            let left = words::terminals(grammar, trial.open_conflict(target)?, "or");
            Some(format!(
                "give the operators a precedence, where higher binds tighter, and then mend the \
                 conflict on {left} that remains: {}",
                ranked_rules(grammar, &trial.draft, host)
            ))
        };
        suggestion().map(|text| advice.help(text)).is_some()
    }

    /// Says what is left to do. It claims that no attribute would do only if they all together,
    /// on every rule, do not: there may be a way that no one should take.
    pub fn give_up(&self, advice: &mut Advice, target: &Target, cure: &str) {
        let rules = self.explainer.grammar.rules.ids();
        let greedy = rules.fold(Plan::default(), |plan, rule| plan.with(rule, GREEDY));
        let starts = [greedy.clone(), greedy.and(&Plan::everywhere())];
        if starts.iter().any(|start| self.search.grow(start, Means::LOOKAHEAD, target).is_some()) {
            advice.help(cure);
        } else if self.search.trials.is_cut_short() {
            advice.note(CUT_SHORT);
        } else {
            advice.help(format!("no attribute settles this: {cure}"));
        }
    }

    /// What `#[greedy]` does in a solution, if it has any.
    pub fn greed(&self, Solution { plan, trial }: &Solution, target: &Target) -> Option<Greed> {
        let language = &self.explainer.language;
        plan.is_greedy().then(|| choice::greed(language, trial, &target.rules, &self.examples))?
    }

    pub fn offer(&self, advice: &mut Advice, found: Found, target: &Target) {
        let greed = self.greed(&found.solution, target);
        self.offer_with(advice, found, greed);
    }

    /// Offers a solution, with what it chooses.
    pub fn offer_with(&self, advice: &mut Advice, found: Found, greed: Option<Greed>) {
        let grammar = self.explainer.grammar;
        let Solution { plan, trial } = &found.solution;
        let mut message = instructions(grammar, &found);
        if let Some(host) = plan.precedence.iter().next() {
            let reading = choice::grouping(grammar, trial, host, &self.examples);
            message.extend(reading.map(|reading| format!("; then {reading}")));
        }
        // What the fixes of other errors choose is told there, and one example of it will do here.
        let is_news = plan.precedence.is_empty() || found.own_plan().is_greedy();
        message.extend(greed.filter(|_| is_news).map(|greed| format!("; {}", greed.text)));
        advice.offer(message, plan.chooses(), self.edits(trial));
        if advice.best.is_none() {
            advice.has_prerequisites = !found.base.is_empty();
            advice.best = Some(found.solution);
        }
    }
}
