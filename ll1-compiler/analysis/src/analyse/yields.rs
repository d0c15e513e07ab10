//! The shortest sentence of each nonterminal, by Knuth's generalisation of Dijkstra's algorithm.

use crate::cfg::{Cfg, Symbol, callees};
use crate::ids::{NonterminalId, TerminalId};
use crate::resolve::Grammar;
use ll1_base::index::IdVec;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// A number of tokens.
pub type Length = u64;
/// The length of what has no sentence, or none without a stand-in.
pub const NEVER: Length = Length::MAX;

pub struct Yields {
    terminals: IdVec<TerminalId, Length>,
    /// The least length, and the production that gives it.
    best: IdVec<NonterminalId, Option<(Length, usize)>>,
}

impl Yields {
    pub fn of(grammar: &Grammar, cfg: &Cfg) -> Self {
        let terminals = grammar.terminals.iter();
        let lengths = terminals.map(|terminal| if terminal.is_stand_in { NEVER } else { 1 });
        Self::measured(cfg, lengths.collect(), &|_, symbols| symbols)
    }

    /// The smallest derivations of ε. Here a length counts the alternatives in a derivation.
    pub fn of_empty(grammar: &Grammar, cfg: &Cfg) -> Self {
        // Rules that double can make a derivation too large to count, and it is no less real.
        const HUGE: Length = 1 << 40;
        Self::measured(cfg, grammar.terminals.parallel(NEVER), &|id, symbols| match symbols {
            NEVER => NEVER,
            _ => HUGE.min(symbols + Length::from(cfg[id].rule().is_some())),
        })
    }

    /// `measure` gives the length of a nonterminal's production from that of its symbols.
    fn measured(
        cfg: &Cfg,
        terminals: IdVec<TerminalId, Length>,
        measure: &dyn Fn(NonterminalId, Length) -> Length,
    ) -> Self {
        let mut yields = Self { terminals, best: cfg.nonterminals.parallel(None) };
        let offer = |yields: &Self, id: NonterminalId, index: usize| {
            let length = measure(id, yields.length(&cfg[id].productions[index].symbols));
            Reverse((length, id, index))
        };
        // A production is ready once all its callees have their lengths.
        let mut callers = cfg.nonterminals.parallel(Vec::new());
        let mut waiting = cfg.nonterminals.parallel(Vec::new());
        let mut ready = BinaryHeap::new();
        for (id, nonterminal) in cfg.nonterminals.entries() {
            for (index, production) in nonterminal.productions.iter().enumerate() {
                let mut calls = 0;
                for callee in callees(&production.symbols) {
                    callers[callee].push((id, index));
                    calls += 1;
                }
                waiting[id].push(calls);
                if calls == 0 {
                    ready.push(offer(&yields, id, index));
                }
            }
        }
        while let Some(Reverse((length, id, index))) = ready.pop() {
            if length == NEVER || yields.best[id].is_some() {
                continue;
            }
            yields.best[id] = Some((length, index));
            for &(caller, index) in &callers[id] {
                waiting[caller][index] -= 1;
                if waiting[caller][index] == 0 {
                    ready.push(offer(&yields, caller, index));
                }
            }
        }
        yields
    }

    /// The fewest tokens that `symbols` derive.
    pub fn length(&self, symbols: &[Symbol]) -> Length {
        let mut length: Length = 0;
        for symbol in symbols {
            length = length.saturating_add(match *symbol {
                Symbol::Terminal(terminal) => self.terminals[terminal],
                Symbol::Call { callee, .. } => {
                    self.best[callee].map_or(NEVER, |(length, _)| length)
                }
                _ => 0,
            });
        }
        length
    }

    /// The production that begins a shortest sentence. Following these always ends.
    pub fn production(&self, id: NonterminalId) -> Option<usize> {
        self.best[id].map(|(_, production)| production)
    }
}
