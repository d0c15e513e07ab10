//! Trying advice out: a draft goes through the same stages as the grammar did.

use super::draft::Draft;
use super::faults::{self, Fault, Target};
use super::plan::Plan;
use crate::budget::Budget;
use crate::causes;
use ll1_analysis::ids::TerminalSet;
use ll1_analysis::resolve::Grammar;
use ll1_analysis::{Analysed, item};
use ll1_base::limits::explain::{LARGEST_TRIAL, TRIAL_STEPS, TRIAL_STEPS_PER_SYMBOL};
use std::cell::{Cell, RefCell};
use std::rc::Rc;

pub struct Trial {
    pub draft: Draft,
    pub analysed: Analysed,
    /// Without the echoes of left recursion. A new rule's are those of the rule that it came from.
    pub faults: Vec<Fault>,
}

impl Trial {
    pub fn open_faults(&self, target: &Target) -> Vec<&Fault> {
        self.faults.iter().filter(|fault| target.is_open(fault)).collect()
    }

    /// The terminals of the first conflict that is open.
    pub fn open_conflict(&self, target: &Target) -> Option<&TerminalSet> {
        let open = self.open_faults(target).into_iter();
        open.map(|fault| &fault.terminals).find(|terminals| !terminals.is_empty())
    }

    /// Whether the target is gone, and nothing new is wrong.
    pub fn settles(&self, target: &Target) -> bool {
        self.open_faults(target).is_empty()
    }

    pub fn is_clean(&self) -> bool {
        self.faults.is_empty() && self.analysed.analysis.is_deterministic()
    }

    /// What it has shown, if it settles its target.
    pub fn verdict(&self) -> &'static str {
        if self.is_clean() {
            "checked: no conflict remains"
        } else {
            "checked: it settles this one"
        }
    }
}

pub struct Trials<'a> {
    grammar: &'a Grammar,
    /// The steps that a trial takes before any rewriting or lookahead.
    least_cost: usize,
    budget: Budget,
    /// What is left of the budget for the error at hand.
    allowance: Budget,
    is_cut_short: Cell<bool>,
    done: RefCell<Vec<(Plan, Option<Rc<Trial>>)>>,
}

impl<'a> Trials<'a> {
    pub fn new(grammar: &'a Grammar, analysed: &Analysed) -> Self {
        let size = item::size(&analysed.cfg);
        let steps = if size <= LARGEST_TRIAL { TRIAL_STEPS } else { 0 };
        let (budget, allowance) = (Budget::new(steps), Budget::new(steps));
        let (is_cut_short, done) = Default::default();
        Self {
            grammar,
            least_cost: size * TRIAL_STEPS_PER_SYMBOL,
            budget,
            allowance,
            is_cut_short,
            done,
        }
    }

    /// Whether the grammar is small enough for any.
    pub fn are_possible(&self) -> bool {
        self.least_cost <= LARGEST_TRIAL * TRIAL_STEPS_PER_SYMBOL
    }

    /// Turns to another error, which may use half of what is left, so that a hopeless one does not
    /// take the advice from all that come after it.
    pub fn start_on_error(&self) {
        self.allowance.reset(self.budget.left().div_ceil(2));
        self.is_cut_short.set(false);
    }

    /// Whether a trial for this error was left out for want of budget.
    pub fn is_cut_short(&self) -> bool {
        self.is_cut_short.get()
    }

    /// A plan is tried only once.
    pub fn of_plan(&self, plan: &Plan) -> Option<Rc<Trial>> {
        if let Some((_, trial)) = self.done.borrow().iter().find(|(tried, _)| tried == plan) {
            return trial.clone();
        }
        if !self.spend(self.least_cost) {
            return None;
        }
        let trial = plan.draft(self.grammar).and_then(|draft| self.run(draft)).map(Rc::new);
        self.done.borrow_mut().push((plan.clone(), trial.clone()));
        trial
    }

    /// The trial of a draft, if it settles the target.
    pub fn settling(&self, draft: Draft, target: &Target) -> Option<Trial> {
        let trial = self.spend(self.least_cost).then(|| self.run(draft))??;
        trial.settles(target).then_some(trial)
    }

    fn spend(&self, steps: usize) -> bool {
        let has_room = self.allowance.spend(steps) && self.budget.spend(steps);
        self.is_cut_short.set(self.is_cut_short.get() || !has_room);
        has_room
    }

    /// `None` if the draft is over a limit.
    fn run(&self, draft: Draft) -> Option<Trial> {
        let Ok(analysed) = Analysed::of(&draft.grammar, &mut Vec::new()) else {
            self.is_cut_short.set(true);
            return None;
        };
        self.allowance.spend(analysed.work);
        self.budget.spend(analysed.work);
        let mut faults =
            faults::faults(&analysed, &causes::own_conflicts(&draft.grammar, &analysed));
        for fault in &mut faults {
            fault.rule = draft.origins[fault.rule];
        }
        Some(Trial { draft, analysed, faults })
    }
}
