//! The grammar that the parser would run, with what every search for sentences needs of it.

use super::derivation::{Derivation, Step, skip};
use ll1_analysis::analyse::{Contexts, Length, Sets, Yields};
use ll1_analysis::cfg::{Cfg, Role};
use ll1_analysis::ids::{NonterminalId, TerminalSet};
use ll1_analysis::item::{self, Item};
use ll1_analysis::resolve::Grammar;
use ll1_analysis::{Analysed, graph};
use ll1_base::index::IdVec;

/// Added to sentences of further entry points, so that examples are of the first where possible.
const OTHER_ENTRY: Length = 1 << 20;

pub struct Language<'a> {
    pub grammar: &'a Grammar,
    pub analysed: &'a Analysed,
    pub cfg: &'a Cfg,
    pub sets: &'a Sets,
    /// What one pass over the grammar costs.
    pub size: usize,
    pub uses: IdVec<NonterminalId, Vec<Item>>,
    /// FIRST+ of each production.
    pub predict: IdVec<NonterminalId, Vec<TerminalSet>>,
    /// A nonterminal ranks above those that it can start with.
    pub ranks: IdVec<NonterminalId, usize>,
    pub yields: Yields,
    pub contexts: Contexts,
}

impl<'a> Language<'a> {
    pub fn new(grammar: &'a Grammar, analysed: &'a Analysed) -> Self {
        let (cfg, sets) = (&analysed.cfg, &analysed.analysis.sets);
        let mut ranks = cfg.nonterminals.parallel(0);
        for (rank, component) in graph::components(&sets.left_corners).iter().enumerate() {
            for &member in component {
                ranks[member] = rank;
            }
        }
        let predict = cfg.nonterminals.ids().map(|id| sets.predictions(cfg, id));
        let yields = Yields::of(grammar, cfg);
        let handicap = |index| if index == 0 { 0 } else { OTHER_ENTRY };
        let roots = cfg.entries.iter().enumerate().map(|(index, &entry)| (entry, handicap(index)));
        Self {
            grammar,
            analysed,
            cfg,
            sets,
            size: item::size(cfg),
            uses: item::uses(cfg),
            predict: predict.collect(),
            ranks,
            contexts: Contexts::of(cfg, &yields, roots),
            yields,
        }
    }

    /// Starts a derivation that comes to `decision` through `spine`, the calls around it from the
    /// inside out, and from there by the shortest way.
    pub fn reach(&self, decision: NonterminalId, spine: &[Item]) -> Option<Derivation> {
        let mut spine = spine.to_vec();
        let mut start = spine.last().map_or(decision, |call| call.nonterminal);
        while self.cfg[start].role != Role::Entry {
            let call = self.contexts.call(start)?;
            spine.push(call);
            start = call.nonterminal;
        }
        let mut steps = Vec::new();
        for call in spine.iter().rev() {
            steps.push(Step::Take(call.production));
            skip(call.before(self.cfg), &mut steps);
        }
        Some(Derivation { start, decision: steps.len(), steps })
    }
}
