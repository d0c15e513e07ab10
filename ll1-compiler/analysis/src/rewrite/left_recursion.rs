//! Removing left recursion by the left-corner transform, one cycle at a time.
//!
//! To parse `A`, begin with any production of the cycle that does not start in the cycle. Having
//! some member `X`, go on with any production that starts with `X`, until there is an `A`:
//!
//! ```text
//! A        -> β After(B)     for each B -> β
//! After(X) -> γ After(B)     for each B -> X γ
//! After(A) -> ε
//! ```
//!
//! For a cycle of one rule this is the textbook's `A -> β A'; A' -> γ A' | ε`. Unlike substitution,
//! it does not grow exponentially, and every reduction stays right after its children.

use crate::analyse::Sets;
use crate::cfg::{Cfg, Production, Symbol, callees};
use crate::ids::NonterminalId;
use ll1_ast::Options;
use ll1_base::index::IdVec;
use ll1_base::limits;

pub fn remove(cfg: &mut Cfg) {
    let sets = Sets::of(cfg);
    let cycles = sets.left_recursive();
    let mut cycle_of = cfg.nonterminals.parallel(None);
    for (index, cycle) in cycles.iter().enumerate() {
        for &member in cycle {
            cycle_of[member] = Some(index);
        }
    }
    let is_goal = goals(cfg, &sets, &cycle_of);
    let mut budget = limits::REWRITE_SYMBOLS;
    for cycle in cycles {
        let options =
            cycle.iter().fold(Options::default(), |all, &member| all.or(cfg[member].options));
        let mut productions = Vec::new();
        for &member in &cycle {
            for production in &cfg[member].productions {
                productions.push((member, production.clone()));
            }
        }
        let is_hidden =
            productions.iter().any(|(_, production)| hides_recursion(production, &cycle, &sets));
        let goals: Vec<_> = cycle.iter().copied().filter(|&member| is_goal[member]).collect();
        let size_per_goal: usize = cycle.iter().map(|&member| cfg[member].size()).sum();
        let size = goals.len() * size_per_goal;
        if options.rewrite && !is_hidden && size <= budget {
            budget -= size;
            for &goal in &goals {
                cfg[goal].options = options;
                transform(cfg, goal, &cycle, &productions);
            }
        }
    }
}

/// Whether the cycle goes on behind something nullable, as in `A -> B? A x`. That something would
/// have to be reduced before anyone knows how often.
fn hides_recursion(production: &Production, cycle: &[NonterminalId], sets: &Sets) -> bool {
    let behind = sets.leading(&production.symbols).get(1..).unwrap_or_default();
    callees(behind).any(|callee| cycle.binary_search(&callee).is_ok())
}

/// Which nonterminals are used other than as a left corner within their own cycle.
fn goals(
    cfg: &Cfg,
    sets: &Sets,
    cycle_of: &IdVec<NonterminalId, Option<usize>>,
) -> IdVec<NonterminalId, bool> {
    let mut is_goal = cfg.nonterminals.parallel(false);
    for id in sets.reachable.iter() {
        let nonterminal = &cfg[id];
        for production in &nonterminal.productions {
            for (index, symbol) in production.symbols.iter().enumerate() {
                if let Some(callee) = symbol.callee() {
                    is_goal[callee] |= index > 0 || cycle_of[callee] != cycle_of[id];
                }
            }
        }
    }
    is_goal
}

/// Gives `goal` new productions, and an `After` for each member of its cycle.
fn transform(
    cfg: &mut Cfg,
    goal: NonterminalId,
    cycle: &[NonterminalId],
    productions: &[(NonterminalId, Production)],
) {
    let helpers: Vec<_> =
        cycle.iter().map(|&member| cfg.add_rewritten(goal, vec![cfg[member].gives])).collect();
    let after =
        |member: NonterminalId| cycle.binary_search(&member).ok().map(|index| helpers[index]);
    cfg[goal].productions.clear();
    for (owner, production) in productions {
        let corner = production.symbols.first().and_then(|symbol| after(symbol.callee()?));
        let mut symbols = production.symbols[usize::from(corner.is_some())..].to_vec();
        symbols.extend(after(*owner).map(Symbol::helper));
        cfg[corner.unwrap_or(goal)]
            .productions
            .push(Production::rewritten(symbols, production.place));
    }
    if let Some(done) = after(goal) {
        let place = cfg[goal].place;
        cfg[done].productions.push(Production::rewritten(Vec::new(), place));
    }
}
