//! FOLLOWLAST: the terminals on which a nonterminal goes on, although it could have ended.
//!
//! For `A -> a b?` that is `b`. Where one of them follows a use, as in `S -> A b`, the end of that
//! use is *in doubt*: a FIRST/FOLLOW conflict, which inlining the use may remove.

use crate::analyse::Sets;
use crate::cfg::{Cfg, Role, callees};
use crate::graph;
use crate::ids::{NonterminalId, TerminalSet};
use ll1_base::index::IdVec;

pub struct FollowLast {
    all: IdVec<NonterminalId, TerminalSet>,
    /// The part that comes from rules with `#[rewrite]`, which lets any caller inline them.
    rewritable: IdVec<NonterminalId, TerminalSet>,
}

impl FollowLast {
    pub fn of(cfg: &Cfg) -> Self {
        Self::with_sets(cfg, &Sets::of(cfg))
    }

    pub fn with_sets(cfg: &Cfg, sets: &Sets) -> Self {
        let mut all = cfg.nonterminals.parallel(TerminalSet::default());
        let mut rewritable = all.clone();
        let mut ends_with = cfg.nonterminals.parallel(Vec::new());
        for (id, nonterminal) in cfg.nonterminals.entries() {
            // The operands' own loops would stay behind, so inlining operators settles nothing.
            if matches!(nonterminal.role, Role::Operators | Role::TighterOperators { .. }) {
                continue;
            }
            if sets.nullable[id] {
                all[id] = sets.first[id].clone();
                if nonterminal.options.rewrite {
                    rewritable[id] = sets.first[id].clone();
                }
            }
            for production in &nonterminal.productions {
                let symbols = &production.symbols;
                let last_required = symbols.iter().rposition(|&symbol| !sets.is_nullable(symbol));
                let trailing = &symbols[last_required.unwrap_or(0)..];
                ends_with[id].extend(callees(trailing));
            }
        }
        graph::propagate(&ends_with, &mut all);
        graph::propagate(&ends_with, &mut rewritable);
        Self { all, rewritable }
    }

    /// What a caller may inline `callee` for, depending on whether that caller has `#[rewrite]`.
    pub fn of_callee(&self, callee: NonterminalId, caller_rewrites: bool) -> &TerminalSet {
        if caller_rewrites { &self.all[callee] } else { &self.rewritable[callee] }
    }

    /// Adds what a factored form of the grammar has revealed, and says whether any of it was new.
    pub fn add(&mut self, factored: &Self) -> bool {
        let mut grew = false;
        for id in self.all.ids() {
            grew |= self.all[id].add(&factored.all[id]);
            grew |= self.rewritable[id].add(&factored.rewritable[id]);
        }
        grew
    }
}
