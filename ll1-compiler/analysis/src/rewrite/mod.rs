//! Turning a grammar as people write it into one that is LL(1), where its attributes ask for that.
//!
//! Precedence is unrolled, then left recursion is removed, then what is left is factored. Whatever
//! cannot be rewritten stays as it is, for the analysis to find.

mod factor;
mod left_recursion;
mod precedence;

use crate::cfg::Cfg;
use crate::lower::Semantics;
use std::collections::HashSet;

/// Every nonterminal keeps its id and its language, though it may no longer be reachable.
/// Also gives how many symbols were copied on the way.
pub fn rewrite(written: &Cfg, semantics: &Semantics) -> (Cfg, usize) {
    if !written.nonterminals.iter().any(|nonterminal| nonterminal.options.rewrite) {
        return (written.clone(), 0);
    }
    let cfg = without_left_recursion(written);
    let (mut factored, copied) = factor::factor(&cfg, semantics);
    precedence::update_tables(&cfg, &mut factored);
    name_helpers(&mut factored);
    (factored, copied)
}

/// The first half of [`rewrite`]: precedence unrolled and left recursion removed. Its helpers have
/// the ids that they have in the end.
pub fn without_left_recursion(written: &Cfg) -> Cfg {
    let mut cfg = written.clone();
    for id in written.nonterminals.ids() {
        precedence::apply(&mut cfg, id);
    }
    left_recursion::remove(&mut cfg);
    cfg
}

/// Names the new helpers as a textbook would: `E'`, `E''`, `E'''`, then `E4'` and so on.
fn name_helpers(cfg: &mut Cfg) {
    let mut taken: HashSet<String> =
        cfg.nonterminals.iter().map(|nonterminal| nonterminal.name.clone()).collect();
    let mut counts = cfg.nonterminals.parallel(0);
    for id in cfg.reachable().iter() {
        let owner = cfg[id].owner;
        while cfg[id].name.is_empty() {
            counts[owner] += 1;
            let name = match counts[owner] {
                count @ ..=3 => cfg[owner].name.clone() + &"'".repeat(count),
                count => format!("{}{count}'", cfg[owner].name.trim_end_matches('\'')),
            };
            if taken.insert(name.clone()) {
                cfg[id].name = name;
            }
        }
    }
}
