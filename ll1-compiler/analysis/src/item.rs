//! Positions in productions.

use crate::cfg::{Cfg, Nonterminal, Production, Symbol};
use crate::ids::NonterminalId;
use ll1_base::index::IdVec;

/// One symbol of one production.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Item {
    pub nonterminal: NonterminalId,
    pub production: usize,
    pub index: usize,
}

impl Item {
    pub fn production(self, cfg: &Cfg) -> &Production {
        &cfg[self.nonterminal].productions[self.production]
    }

    pub fn symbol(self, cfg: &Cfg) -> Symbol {
        self.production(cfg).symbols[self.index]
    }

    pub fn before(self, cfg: &Cfg) -> &[Symbol] {
        &self.production(cfg).symbols[..self.index]
    }

    pub fn after(self, cfg: &Cfg) -> &[Symbol] {
        &self.production(cfg).symbols[self.index + 1..]
    }
}

/// Each call in the productions of `nonterminal`, with its callee.
pub fn calls(cfg: &Cfg, nonterminal: NonterminalId) -> Vec<(Item, NonterminalId)> {
    let mut calls = Vec::new();
    for (production, Production { symbols, .. }) in cfg[nonterminal].productions.iter().enumerate()
    {
        for (index, symbol) in symbols.iter().enumerate() {
            if let Some(callee) = symbol.callee() {
                calls.push((Item { nonterminal, production, index }, callee));
            }
        }
    }
    calls
}

/// Where each nonterminal is called.
pub fn uses(cfg: &Cfg) -> IdVec<NonterminalId, Vec<Item>> {
    let mut uses = cfg.nonterminals.parallel(Vec::new());
    for (item, callee) in cfg.nonterminals.ids().flat_map(|id| calls(cfg, id)) {
        uses[callee].push(item);
    }
    uses
}

/// What one pass over the grammar costs.
pub fn size(cfg: &Cfg) -> usize {
    cfg.nonterminals.iter().map(Nonterminal::size).sum()
}
