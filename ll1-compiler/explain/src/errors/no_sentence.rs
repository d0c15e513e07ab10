//! The error for rules that derive no sentence.

use crate::words;
use ll1_analysis::Analysed;
use ll1_analysis::analyse::derives;
use ll1_analysis::cfg::{Cfg, Symbol};
use ll1_analysis::graph::{self, Graph};
use ll1_analysis::ids::NonterminalId;
use ll1_base::diagnostic::{Code, Diagnostic};
use ll1_base::index::IdVec;
use ll1_base::limits::explain::{ERRORS, LABELS};
use std::collections::HashSet;

/// Reports the rules that never end by their own fault, and not those that merely use them.
pub fn errors(analysed: &Analysed) -> Vec<Diagnostic> {
    let is_productive = derives(&analysed.written, true);
    if !is_productive.contains(&false) {
        return Vec::new();
    }
    // Each set of rules that need each other is judged as if all the others had been mended.
    let mut cfg = analysed.written.clone();
    isolate_cycles(&mut cfg, &is_productive);
    let is_productive = derives(&cfg, true);
    let mut endless = isolate_cycles(&mut cfg, &is_productive);

    // Each use of a template has the same fault.
    let place_of = |members: &[NonterminalId]| cfg[cfg[members[0]].owner].place;
    let mut places = HashSet::new();
    endless.retain(|members| places.insert(place_of(members)));
    let mut errors: Vec<_> =
        endless.iter().take(ERRORS).map(|members| describe(&cfg, members)).collect();
    if let Some(members) = endless.get(ERRORS) {
        let message = match endless.len() - ERRORS - 1 {
            0 => "this rule derives no sentence either".into(),
            more => format!("this rule derives no sentence either, nor do {more} more"),
        };
        errors.push(Diagnostic::new(Code::NoSentence, place_of(members), message));
    }
    errors
}

/// Gives the cycles among the nonterminals that derive nothing, and drops every call but those
/// within one of them.
fn isolate_cycles(
    cfg: &mut Cfg,
    is_productive: &IdVec<NonterminalId, bool>,
) -> Vec<Vec<NonterminalId>> {
    let unproductive_callees = |id: NonterminalId| {
        let mut callees = cfg[id].callees();
        callees.retain(|&callee| !is_productive[id] && !is_productive[callee]);
        callees
    };
    let needs: Graph<_> = cfg.nonterminals.ids().map(unproductive_callees).collect();
    let cycles = graph::cycles(&needs);
    let mut cycle_of = cfg.nonterminals.parallel(None);
    for (index, members) in cycles.iter().enumerate() {
        for &member in members {
            cycle_of[member] = Some(index);
        }
    }
    for id in cfg.nonterminals.ids() {
        let is_own = |callee| cycle_of[id].is_some() && cycle_of[callee] == cycle_of[id];
        for production in &mut cfg[id].productions {
            production.symbols.retain(|symbol| symbol.callee().is_none_or(is_own));
        }
    }
    cycles
}

fn describe(cfg: &Cfg, members: &[NonterminalId]) -> Diagnostic {
    let nonterminals = members.iter().map(|&member| &cfg[member]);
    let rules: Vec<_> = nonterminals.filter(|member| member.rule().is_some()).collect();
    let first = &cfg[cfg[members[0]].owner];
    let names = words::names(rules.iter().map(|rule| &*rule.name));
    let (message, help) = match rules.len() {
        1 => (
            format!("{names} derives no sentence: it has no alternative without {names}"),
            format!("add an alternative that does not use {names}, to end the recursion"),
        ),
        _ => (
            format!(
                "`{}` derives no sentence: {names} need each other in every alternative",
                first.name
            ),
            "give one of them an alternative that uses none of them, to end the recursion".into(),
        ),
    };
    let mut error = Diagnostic::new(Code::NoSentence, first.place, message).help(help);
    for production in rules.iter().flat_map(|rule| &rule.productions).take(LABELS) {
        let needed = production.symbols.iter().copied().find_map(Symbol::callee);
        let needed = words::brief(needed.map_or("", |callee| &cfg[callee].name));
        error = error.label(production.place, format!("...this needs `{needed}`"));
    }
    error
}
