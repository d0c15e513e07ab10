//! What is wrong with a grammar, in a form that can be compared before and after a change.
//!
//! Rewriting moves conflicts about, so a fault is known by its rule, its terminals and the places
//! of its alternatives, and not by a nonterminal.

use crate::causes::{self, Cause, Outline, Site};
use crate::greedy;
use crate::written::{Written, overlaps, rule_of};
use ll1_analysis::Analysed;
use ll1_analysis::analyse::{Conflict, ConflictKind};
use ll1_analysis::cfg::Cfg;
use ll1_analysis::ids::{NonterminalId, RuleId, TerminalSet};
use ll1_base::groups::Groups;
use ll1_base::id_set::IdSet;
use ll1_base::source::Place;
use std::collections::BTreeSet;

#[derive(Clone)]
pub struct Fault {
    pub nonterminal: NonterminalId,
    pub rule: RuleId,
    pub kind: FaultKind,
    pub terminals: TerminalSet,
    pub places: BTreeSet<Place>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum FaultKind {
    Conflict(ConflictKind),
    LeftRecursion,
    DeadEnd,
}

/// The left recursion and the dead ends of a grammar, and those of its conflicts that are given.
pub fn faults(analysed: &Analysed, conflicts: &[Conflict]) -> Vec<Fault> {
    let cfg = &analysed.cfg;
    let in_rule = |id, kind| {
        let (terminals, places) = Default::default();
        Fault { nonterminal: id, rule: rule_of(cfg, id), kind, terminals, places }
    };
    let mut faults = Vec::new();
    for &member in analysed.analysis.left_recursive.iter().flatten() {
        faults.push(in_rule(member, FaultKind::LeftRecursion));
    }
    for call in greedy::dead_ends(analysed) {
        faults.push(in_rule(call.nonterminal, FaultKind::DeadEnd));
    }
    faults.extend(conflicts.iter().map(|conflict| Fault {
        terminals: conflict.terminals.clone(),
        places: causes::places(cfg, conflict),
        ..in_rule(conflict.nonterminal, FaultKind::Conflict(conflict.kind))
    }));
    faults
}

impl Fault {
    fn of_site(written: &Written, site: &Site) -> Self {
        let (rule, kind) =
            (rule_of(written.cfg, site.subject), FaultKind::Conflict(site.conflict.kind));
        Self {
            nonterminal: site.conflict.nonterminal,
            rule,
            kind,
            terminals: site.terminals(),
            places: site.places.clone(),
        }
    }

    fn is_conflict(&self) -> bool {
        matches!(self.kind, FaultKind::Conflict(_))
    }

    fn is_near(&self, places: &BTreeSet<Place>) -> bool {
        self.places.iter().any(|&own| places.iter().any(|&other| overlaps(own, other)))
    }
}

/// What the advice for one error has to get rid of, and what it may leave for other errors.
#[derive(Clone)]
pub struct Target {
    pub rules: Vec<RuleId>,
    /// `None` for left recursion, where any terminal counts.
    terminals: Option<TerminalSet>,
    places: BTreeSet<Place>,
    /// The grammar's other faults, by their rules.
    others: Groups<RuleId, Fault>,
    /// Whether the conflicts of other rules may turn into others, as those of its own rules may.
    is_lenient: bool,
    /// A decision that examples have shown no lookahead to settle.
    undecidable: Option<(NonterminalId, BTreeSet<Place>)>,
}

impl Target {
    /// `cause` is one of `all`, and `known` is every fault of the grammar.
    pub fn of(written: &Written, cause: &Cause, all: &[Cause], known: &[Fault]) -> Self {
        let cfg = written.cfg;
        let (rules, terminals, places) = match cause {
            Cause::Conflict(site) => {
                (vec![rule_of(cfg, site.subject)], Some(site.terminals()), site.places.clone())
            }
            Cause::Cycle(cycle) => {
                let (mut rules, mut places) = (IdSet::default(), BTreeSet::new());
                for call in cycle.path.iter().chain(&cycle.calls) {
                    rules.insert(rule_of(cfg, call.nonterminal));
                    places.insert(call.production(cfg).place);
                }
                (rules.iter().collect(), None, places)
            }
            Cause::EmptyLoop(_) | Cause::DeadEnd(_) => {
                let Outline { nonterminal, place, .. } = cause.outline(written);
                let mut places = BTreeSet::new();
                places.insert(place);
                (vec![rule_of(&written.analysed.cfg, nonterminal)], None, places)
            }
        };
        let is_own = |rule| rules.binary_search(&rule).is_ok();
        let is_other =
            |fault: &&Fault| !is_own(fault.rule) || !fault.is_conflict() && terminals.is_some();
        let mut others = Groups::default();
        for fault in known.iter().filter(is_other) {
            others.push(fault.rule, fault.clone());
        }
        for other in all {
            if let Cause::Conflict(site) = other
                && !std::ptr::eq(other, cause)
                && is_own(rule_of(cfg, site.subject))
            {
                let fault = Fault::of_site(written, site);
                others.push(fault.rule, fault);
            }
        }
        Self { rules, terminals, places, others, is_lenient: false, undecidable: None }
    }

    /// The same, knowing that no lookahead tells two productions of `conflict` apart.
    #[must_use]
    pub fn past_lookahead(&self, cfg: &Cfg, conflict: &Conflict) -> Self {
        let undecidable = Some((conflict.nonterminal, causes::places(cfg, conflict)));
        Self { undecidable, ..self.clone() }
    }

    /// Whether a fault is that very conflict, so that trying more lookahead would be a waste.
    pub fn defies_lookahead(&self, fault: &Fault) -> bool {
        self.undecidable
            .as_ref()
            .is_some_and(|(id, places)| *id == fault.nonterminal && *places == fault.places)
    }

    /// The same for a change to every rule.
    #[must_use]
    pub fn lenient(&self) -> Self {
        Self { is_lenient: true, ..self.clone() }
    }

    /// Whether a fault that a trial has left is the target still, or is new.
    pub fn is_open(&self, fault: &Fault) -> bool {
        let mut others = self.others.get(&fault.rule).iter();
        if !fault.is_conflict() {
            return others.all(|other| other.kind != fault.kind);
        }
        let is_own_rule = self.rules.contains(&fault.rule);
        let is_near = is_own_rule && fault.is_near(&self.places);
        // Rewriting a rule for one conflict may turn another into one on a later token.
        let is_moved = |other: &Fault| {
            (is_own_rule || self.is_lenient) && !is_near && fault.is_near(&other.places)
        };
        let covers = |other: &Fault| fault.terminals.without(&other.terminals).is_empty();
        let is_same = |other: &Fault| other.places == fault.places && other.places != self.places;
        match &self.terminals {
            None if is_own_rule => {
                return !others.any(|other| is_moved(other) || is_same(other) && covers(other));
            }
            Some(own) if is_own_rule && own.meets(&fault.terminals) => {
                return !others.any(|other| (is_moved(other) || is_same(other)) && covers(other));
            }
            _ => {}
        }
        let alike = others.clone().filter(|other| other.kind == fault.kind);
        let unknown =
            alike.fold(fault.terminals.clone(), |rest, other| rest.without(&other.terminals));
        !unknown.is_empty() && !others.any(is_moved)
    }
}
