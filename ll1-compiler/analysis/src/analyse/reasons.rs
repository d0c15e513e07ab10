//! Why a terminal is in FIRST or FOLLOW: the shortest chain of productions that puts it there.
//!
//! ```text
//! S -> A B;  A -> a C;  B -> b;  C -> c;
//! ```
//!
//! Here `b` follows `C` by an *ascent* through the calls that end their productions, `C` in `A` and
//! then `A` in `S`, and a *descent* from what comes next, `B` in `S` and then `b` in `B`. A chain
//! is as long as the alternatives as written that it passes: the helpers for EBNF do not count.

use super::contexts::{Best, Offer, settle};
use super::sets::Sets;
use super::yields::{Length, NEVER};
use crate::cfg::{Cfg, Production, Role, Symbol};
use crate::ids::{NonterminalId, TerminalId};
use crate::item::Item;
use std::iter;

/// The chains for one terminal in a grammar as written.
pub struct Reasons<'a> {
    cfg: &'a Cfg,
    sets: &'a Sets,
    terminal: TerminalId,
    /// The symbol that brings the terminal to the start of each nonterminal.
    first: Best,
    /// The call of each nonterminal that the terminal follows.
    follow: Best,
}

impl<'a> Reasons<'a> {
    /// Chains pass only through items that are `allowed`.
    pub fn of(
        cfg: &'a Cfg,
        sets: &'a Sets,
        terminal: TerminalId,
        allowed: &dyn Fn(Item) -> bool,
    ) -> Self {
        let mut reasons =
            Self { cfg, sets, terminal, first: Best::default(), follow: Best::default() };
        reasons.first = reasons.find_first(allowed);
        reasons.follow = reasons.find_follow(allowed);
        reasons
    }

    /// The symbols by which `id` starts with the terminal, from one of its own down to the
    /// terminal itself. Empty if it does not.
    pub fn first(&self, id: NonterminalId) -> impl Iterator<Item = Item> {
        self.down_from(self.first[id].map(|(_, item)| item))
    }

    /// The same for the rest of a production, from the symbol at `from` on.
    pub fn descent(&self, from: Item) -> impl Iterator<Item = Item> {
        self.down_from(self.best_start(from).map(|(_, item)| item))
    }

    /// The calls by which the terminal follows `id`, from one of `id` itself out to the one that
    /// the terminal comes after in the same production. Empty if it does not.
    pub fn ascent(&self, id: NonterminalId) -> impl Iterator<Item = Item> {
        let calls = iter::successors(self.follow[id], |&(length, call)| {
            let is_last = self.direct(call) == Some(length);
            if is_last { None } else { self.follow[call.nonterminal] }
        });
        calls.map(|(_, call)| call)
    }

    fn down_from(&self, start: Option<Item>) -> impl Iterator<Item = Item> {
        iter::successors(start, |item| {
            let (_, next) = self.first[item.symbol(self.cfg).callee()?]?;
            Some(next)
        })
    }

    /// What a production of `id` adds to the length of a chain.
    fn cost(&self, id: NonterminalId) -> Length {
        self.cfg[id].rule().is_some().into()
    }

    /// The length of the chain by which `symbol` starts with the terminal.
    fn start(&self, symbol: Symbol) -> Option<Length> {
        match symbol {
            Symbol::Terminal(terminal) => (terminal == self.terminal).then_some(0),
            _ => self.first[symbol.callee()?].map(|(length, _)| length),
        }
    }

    /// The least such length among the symbols that can come first from `from` on, and its symbol.
    fn best_start(&self, from: Item) -> Option<(Length, Item)> {
        let leading = self.sets.leading(&from.production(self.cfg).symbols[from.index..]);
        let starts = (from.index..)
            .zip(leading)
            .filter_map(|(index, &symbol)| Some((self.start(symbol)?, Item { index, ..from })));
        starts.min()
    }

    /// The length of the chain by which the terminal comes after `call` in its own production.
    fn direct(&self, call: Item) -> Option<Length> {
        let (descent, _) = self.best_start(Item { index: call.index + 1, ..call })?;
        Some(descent + self.cost_of_end(call.nonterminal))
    }

    /// An ascent that ends in a helper still shows the alternative around it.
    fn cost_of_end(&self, id: NonterminalId) -> Length {
        (self.cfg[id].role != Role::Entry).into()
    }

    fn find_first(&self, allowed: &dyn Fn(Item) -> bool) -> Best {
        let mut offers: Vec<Offer> = Vec::new();
        let mut left_corner_in = self.cfg.nonterminals.parallel(Vec::new());
        let starters = self.cfg.nonterminals.ids();
        for nonterminal in starters.filter(|&id| self.sets.first[id].contains(self.terminal)) {
            let productions = self.cfg[nonterminal].productions.iter().enumerate();
            for (production, Production { symbols, .. }) in productions {
                for (index, &symbol) in self.sets.leading(symbols).iter().enumerate() {
                    let item = Item { nonterminal, production, index };
                    match symbol {
                        _ if !allowed(item) => {}
                        Symbol::Terminal(terminal) if terminal == self.terminal => {
                            offers.push((self.cost(nonterminal), nonterminal, item));
                        }
                        Symbol::Call { callee, .. } => left_corner_in[callee].push(item),
                        _ => {}
                    }
                }
            }
        }
        settle(self.cfg, offers, &|id, length, offers| {
            for &item in &left_corner_in[id] {
                offers.push((length + self.cost(item.nonterminal), item.nonterminal, item));
            }
        })
    }

    fn find_follow(&self, allowed: &dyn Fn(Item) -> bool) -> Best {
        let mut offers: Vec<Offer> = Vec::new();
        let mut last_calls = self.cfg.nonterminals.parallel(Vec::new());
        for nonterminal in self.sets.reachable.iter() {
            let productions = self.cfg[nonterminal].productions.iter().enumerate();
            for (production, Production { symbols, .. }) in productions {
                // What `best_start` would say of the symbols to the right, and if they can be empty.
                let (mut descent, mut is_last) = (NEVER, true);
                for (index, &symbol) in symbols.iter().enumerate().rev() {
                    let item = Item { nonterminal, production, index };
                    if let Some(callee) = symbol.callee()
                        && allowed(item)
                    {
                        let length = descent.saturating_add(self.cost_of_end(nonterminal));
                        offers.push((length, callee, item));
                        if is_last {
                            last_calls[nonterminal].push((callee, item));
                        }
                    }
                    if !self.sets.is_nullable(symbol) {
                        (descent, is_last) = (NEVER, false);
                    }
                    descent = descent.min(self.start(symbol).unwrap_or(NEVER));
                }
            }
        }
        settle(self.cfg, offers, &|id, length, offers| {
            for &(callee, item) in &last_calls[id] {
                offers.push((length + self.cost(id), callee, item));
            }
        })
    }
}
