//! Nullable, FIRST and FOLLOW, each in one pass over the grammar.

use crate::cfg::{Cfg, Role, Symbol, callees};
use crate::graph::{self, Graph};
use crate::ids::{NonterminalId, TerminalId, TerminalSet};
use ll1_base::id_set::IdSet;
use ll1_base::index::IdVec;

pub struct Sets {
    pub nullable: IdVec<NonterminalId, bool>,
    pub reachable: IdSet<NonterminalId>,
    pub first: IdVec<NonterminalId, TerminalSet>,
    /// Only reachable productions add to it.
    pub follow: IdVec<NonterminalId, TerminalSet>,
    /// The nonterminals that each can start with, directly.
    pub left_corners: Graph<NonterminalId>,
}

/// What a string of symbols can start with.
#[derive(Clone)]
pub struct First {
    pub terminals: TerminalSet,
    pub nullable: bool,
}

impl Sets {
    pub fn of(cfg: &Cfg) -> Self {
        let empty = cfg.nonterminals.parallel(TerminalSet::default());
        let mut sets = Self {
            nullable: derives(cfg, false),
            reachable: cfg.reachable(),
            first: empty.clone(),
            follow: empty,
            left_corners: cfg.nonterminals.parallel(Vec::new()),
        };
        sets.find_first(cfg);
        sets.find_follow(cfg);
        sets
    }

    fn find_first(&mut self, cfg: &Cfg) {
        for (id, nonterminal) in cfg.nonterminals.entries() {
            for production in &nonterminal.productions {
                for &symbol in self.leading(&production.symbols) {
                    match symbol {
                        Symbol::Terminal(terminal) => _ = self.first[id].insert(terminal),
                        _ => self.left_corners[id].extend(symbol.callee()),
                    }
                }
            }
        }
        graph::propagate(&self.left_corners, &mut self.first);
    }

    fn find_follow(&mut self, cfg: &Cfg) {
        let mut ends = cfg.nonterminals.parallel(Vec::new());
        for id in self.reachable.iter() {
            let nonterminal = &cfg[id];
            if let Role::TighterOperators { looser, outer, .. } = &nonterminal.role {
                for &level in looser {
                    self.follow[id].add(&self.first[level]);
                }
                ends[id].extend(outer);
            }
            for production in &nonterminal.productions {
                let mut rest = self.first_of(&[]);
                for &symbol in production.symbols.iter().rev() {
                    if let Some(callee) = symbol.callee()
                        && !matches!(cfg[callee].role, Role::TighterOperators { .. })
                    {
                        self.follow[callee].add(&rest.terminals);
                        if rest.nullable {
                            ends[callee].push(id);
                        }
                    }
                    self.prepend(symbol, &mut rest);
                }
            }
        }
        graph::propagate(&ends, &mut self.follow);
    }

    pub fn is_nullable(&self, symbol: Symbol) -> bool {
        symbol.callee().map_or(!symbol.reads(), |callee| self.nullable[callee])
    }

    /// The symbols up to and with the first that is not nullable.
    pub fn leading<'s>(&self, symbols: &'s [Symbol]) -> &'s [Symbol] {
        let solid = symbols.iter().position(|&symbol| !self.is_nullable(symbol));
        solid.map_or(symbols, |index| &symbols[..=index])
    }

    /// What each production of `id` can start with.
    pub fn firsts(&self, cfg: &Cfg, id: NonterminalId) -> Vec<First> {
        cfg[id].productions.iter().map(|production| self.first_of(&production.symbols)).collect()
    }

    /// The FIRST+ set of each production of `id`.
    pub fn predictions(&self, cfg: &Cfg, id: NonterminalId) -> Vec<TerminalSet> {
        cfg[id].productions.iter().map(|production| self.predict(id, &production.symbols)).collect()
    }

    /// The terminals that a sentence can end with.
    pub fn last_terminals(&self, cfg: &Cfg, end: TerminalId) -> TerminalSet {
        let mut last = TerminalSet::default();
        for (id, nonterminal) in cfg.nonterminals.entries() {
            if !self.follow[id].contains(end) {
                continue;
            }
            for production in &nonterminal.productions {
                let solid = production.symbols.iter().rfind(|&&symbol| !self.is_nullable(symbol));
                if let Some(&Symbol::Terminal(terminal)) = solid {
                    last.insert(terminal);
                }
            }
        }
        last
    }

    pub fn first_of(&self, symbols: &[Symbol]) -> First {
        let mut first = First { terminals: TerminalSet::default(), nullable: true };
        for &symbol in self.leading(symbols).iter().rev() {
            self.prepend(symbol, &mut first);
        }
        first
    }

    /// Turns the FIRST of a string into that of `symbol` followed by the string.
    pub fn prepend(&self, symbol: Symbol, rest: &mut First) {
        if !self.is_nullable(symbol) {
            *rest = First { terminals: TerminalSet::default(), nullable: false };
        }
        match symbol {
            Symbol::Terminal(terminal) => _ = rest.terminals.insert(terminal),
            Symbol::Call { callee, .. } => _ = rest.terminals.add(&self.first[callee]),
            _ => {}
        }
    }

    /// FIRST+: the terminals on which `nonterminal` takes the production `symbols`.
    pub fn predict(&self, nonterminal: NonterminalId, symbols: &[Symbol]) -> TerminalSet {
        let First { mut terminals, nullable } = self.first_of(symbols);
        if nullable {
            terminals.add(&self.follow[nonterminal]);
        }
        terminals
    }

    /// The sets of nonterminals that can start with each other, in source order.
    pub fn left_recursive(&self) -> Vec<Vec<NonterminalId>> {
        graph::cycles(&self.left_corners)
    }
}

/// Which nonterminals derive some sentence or, without `terminals`, the empty one.
pub fn derives(cfg: &Cfg, terminals: bool) -> IdVec<NonterminalId, bool> {
    // Each production counts down its calls that are not yet known to derive.
    let mut waiting: Vec<(NonterminalId, usize)> = Vec::new();
    let mut callers = cfg.nonterminals.parallel(Vec::new());
    let mut found = Vec::new();
    for (id, nonterminal) in cfg.nonterminals.entries() {
        for production in &nonterminal.productions {
            let is_terminal = |symbol: &Symbol| matches!(symbol, Symbol::Terminal(_));
            if terminals || !production.symbols.iter().any(is_terminal) {
                let mut calls = 0;
                for callee in callees(&production.symbols) {
                    callers[callee].push(waiting.len());
                    calls += 1;
                }
                waiting.push((id, calls));
                if calls == 0 {
                    found.push(id);
                }
            }
        }
    }
    let mut derives = cfg.nonterminals.parallel(false);
    while let Some(id) = found.pop() {
        if !std::mem::replace(&mut derives[id], true) {
            for &production in &callers[id] {
                let (owner, calls) = &mut waiting[production];
                *calls -= 1;
                if *calls == 0 {
                    found.push(*owner);
                }
            }
        }
    }
    derives
}
