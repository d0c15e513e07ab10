//! The shortest context of each nonterminal, by Dijkstra's algorithm over the calls.
//!
//! In `S -> a b B | A c; A -> B;` the fewest tokens around `B` are one, the `c`: by way of the call
//! in `A -> B`, and then of the call in `S -> A c`.

use super::yields::{Length, NEVER, Yields};
use crate::cfg::Cfg;
use crate::ids::NonterminalId;
use crate::item::{self, Item};
use ll1_base::index::IdVec;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// For each nonterminal, the least length and the item that gives it.
pub type Best = IdVec<NonterminalId, Option<(Length, Item)>>;
/// A length that an item gives a nonterminal.
pub type Offer = (Length, NonterminalId, Item);

pub struct Contexts {
    /// The shortest yield of each production.
    totals: IdVec<NonterminalId, Vec<Length>>,
    /// The shortest yield of each nonterminal.
    least: IdVec<NonterminalId, Length>,
    best: Best,
}

impl Contexts {
    /// Each of `roots` is an entry, and a length to add to the contexts that start there.
    pub fn of(
        cfg: &Cfg,
        yields: &Yields,
        roots: impl IntoIterator<Item = (NonterminalId, Length)>,
    ) -> Self {
        let totals = cfg.nonterminals.iter().map(|nonterminal| {
            let productions = nonterminal.productions.iter();
            productions.map(|production| yields.length(&production.symbols)).collect()
        });
        let totals: IdVec<_, Vec<_>> = totals.collect();
        let least = totals.iter().map(|totals| totals.iter().copied().min().unwrap_or(NEVER));
        let mut contexts = Self { least: least.collect(), totals, best: Best::default() };

        let starts = roots.into_iter().map(|(nonterminal, length)| {
            (length, nonterminal, Item { nonterminal, production: 0, index: 0 })
        });
        contexts.best = settle(cfg, starts.collect(), &|id, length, offers| {
            for (item, callee) in item::calls(cfg, id) {
                offers.push((length.saturating_add(contexts.beside(cfg, item)), callee, item));
            }
        });
        contexts
    }

    /// The fewest tokens around `id` in a sentence.
    pub fn around(&self, id: NonterminalId) -> Length {
        self.best[id].map_or(NEVER, |(length, _)| length)
    }

    /// The call of `id` in its shortest context. Following these leads to a root, where it stays.
    pub fn call(&self, id: NonterminalId) -> Option<Item> {
        self.best[id].map(|(_, item)| item)
    }

    /// The fewest tokens that a production derives.
    pub fn total(&self, id: NonterminalId, production: usize) -> Length {
        self.totals[id][production]
    }

    /// The fewest tokens that the rest of the production derives, around the call at `item`.
    pub fn beside(&self, cfg: &Cfg, item: Item) -> Length {
        match (self.total(item.nonterminal, item.production), item.symbol(cfg).callee()) {
            (NEVER, _) | (_, None) => NEVER,
            (total, Some(callee)) => total - self.least[callee],
        }
    }
}

/// Takes offers shortest first, one for each nonterminal. Settling one may lead to `more`.
pub fn settle(
    cfg: &Cfg,
    mut offers: Vec<Offer>,
    more: &dyn Fn(NonterminalId, Length, &mut Vec<Offer>),
) -> Best {
    let mut best = cfg.nonterminals.parallel(None);
    let mut heap = BinaryHeap::new();
    loop {
        for offer @ (length, ..) in offers.drain(..) {
            if length < NEVER {
                heap.push(Reverse(offer));
            }
        }
        let Some(Reverse((length, id, item))) = heap.pop() else { return best };
        if best[id].is_none() {
            best[id] = Some((length, item));
            more(id, length, &mut offers);
        }
    }
}
