//! How short, and how long, the sentences of each nonterminal can be.

use ll1_compiler::cfg::{Cfg, Symbol};
use ll1_compiler::graph;
use ll1_compiler::ids::{IdVec, NonterminalId};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Lengths stop growing here, which is past any sentence and leaves room to add them up.
pub const ENDLESS: usize = 1 << 30;

pub struct Lengths {
    /// `ENDLESS` if it has no sentence.
    pub least: IdVec<NonterminalId, usize>,
    /// The production that begins a shortest sentence. Following these always ends.
    pub shortest: IdVec<NonterminalId, usize>,
    /// Whether it leads to recursion, and so to sentences of any length.
    unbounded: IdVec<NonterminalId, bool>,
}

impl Lengths {
    /// Knuth's extension of Dijkstra's algorithm: a production is ready once its callees are.
    pub fn of(cfg: &Cfg) -> Self {
        let all = &cfg.nonterminals;
        let mut this = Self {
            least: all.parallel(ENDLESS),
            shortest: all.parallel(0),
            unbounded: unbounded(cfg),
        };
        let (mut callers, mut ready) = (all.parallel(Vec::new()), BinaryHeap::new());
        let mut waiting = all.parallel(Vec::new());
        for (id, nonterminal) in all.entries() {
            for (index, production) in nonterminal.productions.iter().enumerate() {
                let callees = production.symbols.iter().filter_map(|symbol| symbol.callee());
                waiting[id].push(callees.inspect(|&it| callers[it].push((id, index))).count());
                if waiting[id][index] == 0 {
                    ready.push(Reverse((this.least_of(&production.symbols), id, index)));
                }
            }
        }
        while let Some(Reverse((length, id, index))) = ready.pop() {
            if length >= this.least[id] {
                continue;
            }
            (this.least[id], this.shortest[id]) = (length, index);
            for &(caller, index) in &callers[id] {
                waiting[caller][index] -= 1;
                if waiting[caller][index] == 0 {
                    let length = this.least_of(&cfg[caller].productions[index].symbols);
                    ready.push(Reverse((length, caller, index)));
                }
            }
        }
        this
    }

    pub fn least_of(&self, symbols: &[Symbol]) -> usize {
        let least = |it: &Symbol| it.callee().map_or(it.reads().into(), |it| self.least[it]);
        symbols.iter().fold(0, |sum, symbol| ENDLESS.min(sum + least(symbol)))
    }

    pub fn is_unbounded(&self, symbol: Symbol) -> bool {
        symbol.callee().is_some_and(|callee| self.unbounded[callee])
    }
}

fn unbounded(cfg: &Cfg) -> IdVec<NonterminalId, bool> {
    let calls = cfg.call_graph();
    let mut unbounded = calls.parallel(false);
    for component in graph::components(&calls) {
        let grows = graph::is_cyclic(&calls, &component)
            || calls[component[0]].iter().any(|&callee| unbounded[callee]);
        component.into_iter().for_each(|member| unbounded[member] = grows);
    }
    unbounded
}
