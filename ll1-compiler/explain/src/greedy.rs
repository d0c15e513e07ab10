//! What `#[greedy]` does to a grammar: the productions that it overrules, and its dead ends.
//!
//! In `#[greedy] S -> a* a;` the loop's ε is overruled on `a`. So the loop never stops before an
//! `a`, which is all that may come after it: the call of the loop is a dead end.

use ll1_analysis::cfg::Production;
use ll1_analysis::ids::{NonterminalId, TerminalSet};
use ll1_analysis::item::{self, Item};
use ll1_analysis::{Analysed, graph};
use ll1_base::index::IdVec;
use ll1_base::limits::explain::FINISHING_ROUNDS;
use std::collections::HashSet;

/// A production that derives ε, and that `#[greedy]` passes over on some terminals.
pub struct Overruled {
    pub nonterminal: NonterminalId,
    pub production: usize,
    pub terminals: TerminalSet,
}

/// The terminals on which `#[greedy]` passes over a production.
pub fn overruled_on(analysed: &Analysed, id: NonterminalId, production: usize) -> TerminalSet {
    let row = &analysed.analysis.rows[id];
    let is_empty = row.empty.as_ref().is_some_and(|(empty, _)| *empty == production);
    if is_empty { row.overruled.clone() } else { TerminalSet::default() }
}

pub fn all_overruled(analysed: &Analysed) -> Vec<Overruled> {
    let mut all = Vec::new();
    for (nonterminal, row) in analysed.analysis.rows.entries() {
        if let Some((production, _)) = row.empty
            && !row.overruled.is_empty()
        {
            all.push(Overruled { nonterminal, production, terminals: row.overruled.clone() });
        }
    }
    all
}

/// The calls that never return, because they consume every terminal that may come after them.
pub fn dead_ends(analysed: &Analysed) -> Vec<Item> {
    if all_overruled(analysed).is_empty() {
        return Vec::new();
    }
    let stops = Stops::of(analysed, &|_, _| true);
    let mut dead = Vec::new();
    for (call, callee) in reachable_calls(analysed) {
        // What has no sentence stops nowhere, and has an error of its own.
        if !stops.before[callee].is_empty() && stops.is_dead_end(analysed, call, callee) {
            dead.push(call);
        }
    }
    dead
}

fn reachable_calls(analysed: &Analysed) -> Vec<(Item, NonterminalId)> {
    let mut calls = Vec::new();
    for id in analysed.analysis.sets.reachable.iter() {
        calls.extend(item::calls(&analysed.cfg, id));
    }
    calls
}

/// How many productions can never be finished, for a dead end in them or in all that they call.
///
/// [`dead_ends`] takes it on trust that every other production can be. In `S -> a S a | ε` that
/// lets `S` end before an `a`, by way of the very production that needs it to.
pub fn count_unfinishable(analysed: &Analysed) -> usize {
    let cfg = &analysed.cfg;
    // Dead ends are assumed wherever the terminal that comes next is overruled somewhere, and
    // then cleared by way of the productions that are known to finish.
    let mut contested = TerminalSet::default();
    for overruled in &all_overruled(analysed) {
        contested.add(&overruled.terminals);
    }
    let is_doubtful = |&(call, _): &(Item, NonterminalId)| {
        let next = analysed.analysis.sets.first_of(call.after(cfg));
        !next.nullable && next.terminals.without(&contested).is_empty()
    };
    let mut doubtful = reachable_calls(analysed);
    doubtful.retain(is_doubtful);
    for _ in 0..FINISHING_ROUNDS {
        let blocked: HashSet<_> =
            doubtful.iter().map(|(call, _)| (call.nonterminal, call.production)).collect();
        let stops = Stops::of(analysed, &|id, production| !blocked.contains(&(id, production)));
        let count = doubtful.len();
        doubtful.retain(|&(call, callee)| stops.is_dead_end(analysed, call, callee));
        if doubtful.len() == count {
            return blocked.len();
        }
    }
    0
}

/// The terminals before which each nonterminal may be able to end.
struct Stops {
    before: IdVec<NonterminalId, TerminalSet>,
    /// All that follows anything.
    anywhere: TerminalSet,
}

impl Stops {
    /// By way of the productions that `counts` accepts.
    fn of(analysed: &Analysed, counts: &dyn Fn(NonterminalId, usize) -> bool) -> Self {
        let cfg = &analysed.cfg;
        let mut anywhere = TerminalSet::default();
        for follow in analysed.analysis.sets.follow.iter() {
            anywhere.add(follow);
        }
        let mut before = cfg.nonterminals.parallel(TerminalSet::default());
        let mut ends_with = cfg.nonterminals.parallel(Vec::new());
        for (id, nonterminal) in cfg.nonterminals.entries() {
            for (index, production) in nonterminal.productions.iter().enumerate() {
                match last_call(production) {
                    _ if !counts(id, index) => {}
                    Some(last) => ends_with[id].push(last),
                    None => {
                        _ = before[id].add(&anywhere.without(&overruled_on(analysed, id, index)))
                    }
                }
            }
        }
        graph::propagate(&ends_with, &mut before);
        Self { before, anywhere }
    }

    fn is_dead_end(&self, analysed: &Analysed, call: Item, callee: NonterminalId) -> bool {
        if self.before[callee] == self.anywhere {
            return false;
        }
        let next = analysed.analysis.sets.first_of(call.after(&analysed.cfg));
        !next.nullable && !next.terminals.is_empty() && !next.terminals.meets(&self.before[callee])
    }
}

fn last_call(production: &Production) -> Option<NonterminalId> {
    production.symbols.iter().rfind(|symbol| symbol.reads())?.callee()
}
