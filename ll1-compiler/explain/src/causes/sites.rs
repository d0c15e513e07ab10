//! The conflicts that are nobody else's fault, gathered by where they are written.

use super::cycles::empty_loops;
use crate::written::{Written, rule_of};
use ll1_analysis::analyse::{Conflict, ConflictKind};
use ll1_analysis::cfg::{Cfg, Production, callees};
use ll1_analysis::ids::{NonterminalId, TerminalSet};
use ll1_analysis::resolve::Grammar;
use ll1_analysis::{Analysed, graph};
use ll1_base::diagnostic::Code;
use ll1_base::groups::Groups;
use ll1_base::id_set::IdSet;
use ll1_base::index::IdVec;
use ll1_base::limits::explain::ERRORS;
use ll1_base::source::Place;
use std::cmp::Reverse;
use std::collections::{BTreeSet, HashSet};

/// A conflict, with those that are part of the same trouble.
#[derive(Clone)]
pub struct Site {
    pub conflict: Conflict,
    /// The rule or the EBNF, as written, in which the decision falls.
    pub subject: NonterminalId,
    /// The terminals of the others.
    pub also_on: TerminalSet,
    /// The productions of them all.
    pub places: BTreeSet<Place>,
}

impl Site {
    pub fn code(&self) -> Code {
        code(&self.conflict)
    }

    pub fn terminals(&self) -> TerminalSet {
        let mut all = self.also_on.clone();
        all.add(&self.conflict.terminals);
        all
    }
}

pub fn code(conflict: &Conflict) -> Code {
    match conflict.kind {
        ConflictKind::FirstFirst => Code::FirstFirst,
        ConflictKind::FirstFollow => Code::FirstFollow,
    }
}

/// Where the productions of a conflict are written.
pub fn places(cfg: &Cfg, conflict: &Conflict) -> BTreeSet<Place> {
    let productions = &cfg[conflict.nonterminal].productions;
    let mut places = BTreeSet::new();
    for &index in &conflict.productions {
        places.insert(productions[index].place);
    }
    places
}

pub fn find(written: &Written) -> Vec<Site> {
    let cfg = &written.analysed.cfg;
    // Where a rewritten rule may end is one question, however many ways it may go on.
    let is_about_end = |conflict: &Conflict| {
        conflict.kind == ConflictKind::FirstFollow && !written.is_unchanged(conflict.nonterminal)
    };
    // The conflict with the most alternatives speaks for those among some of them.
    let mut by_size = Groups::default();
    for conflict in own_conflicts(written.grammar, written.analysed) {
        by_size.push(Reverse(conflict.productions.len()), conflict);
    }
    let mut by_subject = written.cfg.nonterminals.parallel(Vec::<Site>::new());
    for conflict in by_size.into_values() {
        let (subject, places) = (written.origin(conflict.nonterminal), places(cfg, &conflict));
        let covers = |site: &&mut Site| {
            is_about_end(&conflict) && is_about_end(&site.conflict)
                || site.conflict.kind == conflict.kind && places.is_subset(&site.places)
        };
        if let Some(site) = by_subject[subject].iter_mut().take(ERRORS).find(covers) {
            site.also_on.add(&conflict.terminals.without(&site.conflict.terminals));
            site.places.extend(places);
        } else {
            let also_on = TerminalSet::default();
            by_subject[subject].push(Site { conflict, subject, also_on, places });
        }
    }
    // Each use of a template repeats the conflicts that do not depend on the use.
    let mut seen = HashSet::new();
    let is_new = |site: &Site| {
        seen.insert((
            rule_of(cfg, site.subject),
            site.code(),
            site.places.clone(),
            site.terminals(),
        ))
    };
    let mut sites = Vec::new();
    for id in by_subject.ids() {
        sites.append(&mut by_subject[id]);
    }
    sites.retain(is_new);
    sites
}

/// The conflicts that do not come of left recursion, or of a symbol that has been reported.
pub fn own_conflicts(grammar: &Grammar, analysed: &Analysed) -> Vec<Conflict> {
    let cfg = &analysed.cfg;
    let recursion = Recursion::of(analysed);
    let before_recursion = recursion.nullable_prefixes();
    let stand_ins = grammar.stand_ins();
    // A list whose rounds can be empty is empty in two ways as well.
    let empty_lists: HashSet<_> = empty_loops(analysed).iter().map(|&id| cfg[id].place).collect();

    let is_own = |conflict: &Conflict| {
        let id = conflict.nonterminal;
        // More lookahead is not looked into while there is left recursion.
        let is_unchecked =
            !analysed.analysis.left_recursive.is_empty() && cfg[id].options.lookahead > Some(1);
        let is_excused = is_unchecked
            || empty_lists.contains(&cfg[id].place)
            || before_recursion.contains(id) && conflict.kind == ConflictKind::FirstFollow;
        conflict.productions.len() > 1 && !conflict.terminals.is_empty() && !is_excused
    };
    let mut own = Vec::new();
    for conflict in &analysed.analysis.conflicts {
        let terminals = conflict.terminals.without(&stand_ins);
        let rest = recursion.leave_out(Conflict { terminals, ..conflict.clone() });
        if is_own(&rest) {
            own.push(rest);
        }
    }
    own
}

/// The left recursion that the parser would still have, which has errors of its own.
struct Recursion<'a> {
    analysed: &'a Analysed,
    cycle_of: IdVec<NonterminalId, Option<usize>>,
}

impl<'a> Recursion<'a> {
    fn of(analysed: &'a Analysed) -> Self {
        let mut cycle_of = analysed.cfg.nonterminals.parallel(None);
        for (index, cycle) in analysed.analysis.left_recursive.iter().enumerate() {
            for &member in cycle {
                cycle_of[member] = Some(index);
            }
        }
        Self { analysed, cycle_of }
    }

    /// The index of the last call by which a production of `id` can start with its own cycle.
    fn last_call(&self, id: NonterminalId, production: &Production) -> Option<usize> {
        let cycle = self.cycle_of[id]?;
        let is_member = |callee| self.cycle_of[callee] == Some(cycle);
        let leading = self.analysed.analysis.sets.leading(&production.symbols);
        leading.iter().rposition(|symbol| symbol.callee().is_some_and(is_member))
    }

    /// What stands before a recursive call, and so is followed by its own FIRST.
    fn nullable_prefixes(&self) -> IdSet<NonterminalId> {
        let (cfg, analysis) = (&self.analysed.cfg, &self.analysed.analysis);
        let mut prefixes = Vec::new();
        for &id in analysis.left_recursive.iter().flatten() {
            for production in &cfg[id].productions {
                let prefix = &production.symbols[..self.last_call(id, production).unwrap_or(0)];
                prefixes.extend(callees(prefix));
            }
        }
        let nullable_corners = analysis.sets.left_corners.iter().map(|corners| {
            corners.iter().copied().filter(|&corner| analysis.sets.nullable[corner]).collect()
        });
        graph::reachable(&nullable_corners.collect(), &prefixes)
    }

    /// What is left of a conflict without its recursive productions.
    fn leave_out(&self, mut conflict: Conflict) -> Conflict {
        let (id, count) = (conflict.nonterminal, conflict.productions.len());
        let productions = &self.analysed.cfg[id].productions;
        conflict.productions.retain(|&index| self.last_call(id, &productions[index]).is_none());
        if conflict.productions.len() < count {
            let (mut starting, mut nullable) = (0, 0);
            for &index in &conflict.productions {
                let first = self.analysed.analysis.sets.first_of(&productions[index].symbols);
                starting += usize::from(first.terminals.meets(&conflict.terminals));
                nullable += usize::from(first.nullable);
            }
            if starting < 2 && nullable < 2 {
                conflict.kind = ConflictKind::FirstFollow;
            }
        }
        conflict
    }
}
