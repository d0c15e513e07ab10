//! Where a rule with a `#[label]` starts, in the grammar that the parser runs.
//!
//! That is at its own nonterminal, unless rewriting has put its productions elsewhere. In
//!
//! ```text
//! #[rewrite] S -> Type "=" | name "(";        S -> name S' | "[" Type "]" "="
//! ```
//!
//! no `Type` is left at the start of `S`, so `S` bears its label, for the terminals that start a
//! `Type`. Likewise each operand of a rule with precedence bears the label of that rule.

use crate::analyse::Sets;
use crate::cfg::{Cfg, Role};
use crate::ids::NonterminalId;
use crate::resolve::Grammar;
use ll1_base::id_set::IdSet;
use ll1_base::index::{Id, IdVec};

/// For each nonterminal of `cfg`, the labelled ones of `written` that start where it does.
pub fn starts(
    grammar: &Grammar,
    written: &Cfg,
    written_sets: &Sets,
    cfg: &Cfg,
) -> IdVec<NonterminalId, Vec<NonterminalId>> {
    let mut starts = cfg.nonterminals.parallel(Vec::new());
    if grammar.rules.iter().all(|rule| rule.label.is_none()) {
        return starts;
    }
    let is_labelled = |id: NonterminalId| {
        written[id].rule().is_some_and(|rule| grammar.rules[rule].label.is_some())
    };
    for id in written.nonterminals.ids().filter(|&id| written[id].role != Role::Entry) {
        let is_rewritten = cfg[id].productions.iter().any(|production| production.text.is_none());
        if is_labelled(id) || is_rewritten {
            starts[id] = outermost(id, written_sets, is_labelled);
        }
    }
    for table in cfg.operator_tables.iter() {
        let rule = cfg[table.operand].owner;
        if table.operand.index() >= written.nonterminals.len() {
            starts[table.operand] = outermost(rule, written_sets, is_labelled);
        }
    }
    starts
}

/// The labelled nonterminals that `start` is or can start with, and that are not inside another.
fn outermost(
    start: NonterminalId,
    sets: &Sets,
    is_labelled: impl Fn(NonterminalId) -> bool,
) -> Vec<NonterminalId> {
    let (mut pending, mut seen, mut found) = (vec![start], IdSet::from_iter([start]), Vec::new());
    while let Some(id) = pending.pop() {
        if is_labelled(id) {
            found.push(id);
        } else {
            for &corner in sets.left_corners[id].iter().rev() {
                if seen.insert(corner) {
                    pending.push(corner);
                }
            }
        }
    }
    found
}
