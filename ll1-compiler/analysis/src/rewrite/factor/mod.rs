//! Left factoring, in full: through EBNF, through other rules, and past the end of a rule.
//!
//! ```text
//! S -> A "x" | "a" "y"          S  -> "a" S'
//! A -> "a"                      S' -> Reduce(A) "x" | "y"
//! ```
//!
//! Each nonterminal is made deterministic by itself, in [`states`]. This module decides which to
//! work on, tries again when an attempt fails, and bounds the work.

mod branch;
mod context;
mod follow_last;
mod nested;
mod shared_call;
mod states;
mod strategy;

use crate::cfg::Cfg;
use crate::ids::NonterminalId;
use crate::lower::Semantics;
use context::{Context, Input};
use follow_last::FollowLast;
use ll1_base::index::{Id, IdVec};
use ll1_base::limits;
use states::Construction;
use strategy::Strategy;

/// Also gives how many symbols were copied on the way.
///
/// Factoring can put a rule's end in doubt (`A -> a | a b` becomes `A -> a b?`), and so call for
/// inlining it in its callers. Each round starts afresh, knowing what the one before revealed.
pub fn factor(cfg: &Cfg, semantics: &Semantics) -> (Cfg, usize) {
    let mut factoring = Factoring {
        input: Input::new(cfg, semantics),
        strategies: cfg.nonterminals.parallel(Some(Strategy::default())),
        failure_budget: limits::REWRITE_SYMBOLS,
        copied: 0,
    };
    let mut rounds = 0;
    loop {
        let output = factoring.round();
        rounds += 1;
        let is_spent =
            rounds == limits::REWRITE_ROUNDS || factoring.copied > 2 * limits::REWRITE_SYMBOLS;
        if is_spent || !factoring.input.follow_last.add(&FollowLast::of(&output)) {
            return (output, factoring.copied);
        }
    }
}

/// What lasts from round to round. Budgets count copied symbols.
struct Factoring<'a> {
    input: Input<'a>,
    /// `None` once every strategy has failed.
    strategies: IdVec<NonterminalId, Option<Strategy>>,
    /// Only attempts that fail are charged here, since the others are repeated in every round.
    failure_budget: usize,
    copied: usize,
}

impl Factoring<'_> {
    /// Factors each nonterminal that is still called once its callers are factored.
    fn round(&mut self) -> Cfg {
        let cfg = self.input.cfg;
        let mut output = cfg.clone();
        let mut growth_budget = limits::REWRITE_SYMBOLS;
        let (mut todo, mut seen) = (cfg.entries.clone(), cfg.nonterminals.parallel(false));
        while let Some(id) = todo.pop() {
            if std::mem::replace(&mut seen[id], true) {
                continue;
            }
            let first_helper = output.nonterminals.len();
            self.try_strategies(id, &mut output, &mut growth_budget);
            let mut callees = output[id].callees();
            for helper in output.nonterminals.iter().skip(first_helper) {
                callees.extend(helper.callees());
            }
            callees.retain(|callee| callee.index() < cfg.nonterminals.len());
            todo.extend(callees);
        }
        output
    }

    fn try_strategies(&mut self, root: NonterminalId, output: &mut Cfg, growth_budget: &mut usize) {
        let own_budget = limits::REWRITE_GROWTH * self.input.cfg[root].size();
        while let Some(strategy) = &mut self.strategies[root] {
            let extra =
                limits::REWRITE_SYMBOLS_PER_RULE.min(self.failure_budget).min(*growth_budget);
            let mut budget = own_budget + extra;
            let context = Context::new(&self.input, root, strategy);
            let outcome = Construction::new(context, output, &mut budget).run();
            let spent = own_budget + extra - budget;
            let Err(failure) = outcome else {
                self.copied += spent;
                *growth_budget -= spent.saturating_sub(own_budget);
                return;
            };
            // Even an attempt that fails at once has made a branch of each production.
            let spent = spent.max(self.input.cfg[root].productions.len());
            self.copied += spent;
            self.failure_budget = self.failure_budget.saturating_sub(spent);
            if !strategy.revise(failure) || self.failure_budget == 0 {
                self.strategies[root] = None;
            }
        }
    }
}
