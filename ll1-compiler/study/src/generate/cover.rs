//! A small set of sentences that uses every production as written, and every branch of the EBNF.
//!
//! Each sentence goes the shortest way to one unused production, and takes other unused ones as it
//! passes them. It counts only if the real parser finds the same alternatives in it.

use super::lengths::{ENDLESS, Lengths};
use super::parser::{Parser, steps_for, with_plain_name};
use crate::limits;
use crate::random::Random;
use ll1_compiler::analyse::Contexts;
use ll1_compiler::cfg::{Cfg, Symbol};
use ll1_compiler::graph;
use ll1_compiler::ids::{NonterminalId, TerminalId};
use ll1_compiler::index::{Id, IdVec};
use ll1_compiler::item::{self, Item};
use std::cmp::Reverse;
use std::collections::btree_map::Entry;
use std::collections::{BTreeMap, BTreeSet, BinaryHeap, HashMap};
use std::{iter, mem};

/// How many sentences to try for one production.
const ATTEMPTS: usize = 200;
/// How many nonterminals to look through for an unused production.
const NEAR: usize = 48;

/// A nonterminal and the index of one of its productions.
pub type Choice = (NonterminalId, usize);

pub struct Cover {
    pub sentences: Vec<Vec<TerminalId>>,
    /// The productions that the start rule leads to, and that no sentence was found to use.
    pub missed: Vec<Choice>,
}

/// A production on the way to another.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Step {
    choice: Choice,
    /// The position of the call by which the way goes on, unless it ends here.
    call: Option<usize>,
}

impl Step {
    fn last(choice: Choice) -> Self {
        Self { choice, call: None }
    }

    fn through(item: Item) -> Self {
        Self { choice: (item.nonterminal, item.production), call: Some(item.index) }
    }

    fn nonterminal(self) -> NonterminalId {
        self.choice.0
    }
}

/// Productions that lead to one another, the innermost first.
type Way = Vec<Step>;

/// How the parts of a sentence that are off the way to its target are derived.
#[derive(Clone, Copy)]
enum Filling {
    Unused,
    Shortest,
    /// To get round precedence and greed.
    Random,
}

struct CoverSearch<'a> {
    parser: &'a Parser<'a>,
    cfg: &'a Cfg,
    lengths: Lengths,
    contexts: Contexts,
    /// The calls of each nonterminal that the entry leads to.
    uses: IdVec<NonterminalId, Vec<Item>>,
    unused: BTreeSet<Choice>,
    most: usize,
}

/// No sentence is longer than `most`, unless its production needs that.
pub fn cover(parser: &Parser, most: usize, random: &mut Random) -> Cover {
    let mut search = CoverSearch::new(parser, most);
    // The way to a far production passes near ones.
    let mut far_first: Vec<_> = search.unused.iter().copied().collect();
    far_first.sort_by_key(|&(id, _)| Reverse((search.contexts.around(id), id)));
    let mut found = Vec::new();
    for target in far_first {
        if search.unused.contains(&target)
            && let Some((sentence, used)) = search.sentence_for(target, random)
        {
            used.iter().for_each(|choice| _ = search.unused.remove(choice));
            found.push((sentence, used));
        }
    }
    Cover { sentences: without_needless(found), missed: search.unused.into_iter().collect() }
}

/// Drops each sentence whose productions the others use too, the shortest first.
fn without_needless(mut found: Vec<(Vec<TerminalId>, BTreeSet<Choice>)>) -> Vec<Vec<TerminalId>> {
    let mut uses = HashMap::<Choice, usize>::new();
    for &choice in found.iter().flat_map(|(_, used)| used) {
        *uses.entry(choice).or_default() += 1;
    }
    found.sort_by_key(|(sentence, _)| sentence.len());
    found.retain(|(_, used)| {
        let is_needed = used.iter().any(|choice| uses[choice] == 1);
        if !is_needed {
            used.iter().for_each(|&choice| *uses.entry(choice).or_default() -= 1);
        }
        is_needed
    });
    found.into_iter().map(|(sentence, _)| sentence).collect()
}

fn choices(cfg: &Cfg, id: NonterminalId) -> impl Iterator<Item = Choice> + use<> {
    (0..cfg[id].productions.len()).map(move |index| (id, index))
}

impl<'a> CoverSearch<'a> {
    fn new(parser: &'a Parser, most: usize) -> Self {
        let cfg = &parser.analysed.written;
        let lengths = Lengths::of(parser.grammar, cfg);
        let contexts = Contexts::of(cfg, &lengths.yields, [(parser.entry, 0)]);
        let reached = graph::reachable(&cfg.call_graph(), &[parser.entry]);
        let mut uses = item::uses(cfg);
        for id in cfg.nonterminals.ids() {
            uses[id].retain(|item| reached.contains(item.nonterminal));
        }
        let wanted = reached.iter().filter(|&id| id != parser.entry);
        // A name counts as one branch, however many soft keywords it has.
        let is_branch = |&(id, index): &Choice| {
            let productions = &cfg[id].productions;
            productions[index].alternative.is_some()
                || with_plain_name(parser.grammar, productions, index).is_none()
        };
        let unused = wanted.flat_map(|id| choices(cfg, id)).filter(is_branch).collect();
        Self { parser, cfg, lengths, contexts, uses, unused, most }
    }

    fn symbols(&self, (id, index): Choice) -> &'a [Symbol] {
        &self.cfg[id].productions[index].symbols
    }

    /// How many tokens more than its nonterminal's shortest production it needs.
    fn extra(&self, choice: Choice) -> usize {
        self.lengths.least_of(self.symbols(choice)) - self.lengths.least(choice.0)
    }

    fn sentence_for(
        &self,
        target: Choice,
        random: &mut Random,
    ) -> Option<(Vec<TerminalId>, BTreeSet<Choice>)> {
        (0..ATTEMPTS).find_map(|attempt| {
            let (filling, most, detours) = match attempt {
                // If a sentence is too full to parse as meant, an emptier one may do.
                0..4 => (Filling::Unused, self.most >> attempt, 0),
                4 => (Filling::Shortest, 0, 0),
                _ => (Filling::Random, self.most, random.below(8)),
            };
            let way = self.way_to(target, detours, random)?;
            let (sentence, made) = self.derive(way, filling, most, random)?;
            self.is_parsed_so(&sentence, &made).then(|| (sentence, made.into_iter().collect()))
        })
    }

    /// From `target` up to the entry: `detours` steps at random, then the shortest way.
    fn way_to(&self, target: Choice, detours: usize, random: &mut Random) -> Option<Way> {
        let mut way = vec![Step::last(target)];
        let (mut id, _) = target;
        while id != self.parser.entry {
            let is_detour = way.len() <= detours;
            let call =
                if is_detour { random.pick(&self.uses[id]) } else { self.contexts.call(id) }?;
            way.push(Step::through(call));
            id = call.nonterminal;
        }
        Some(way)
    }

    /// How many tokens more than the shortest derivation one that goes down `way` needs.
    fn cost(&self, way: &Way) -> usize {
        way.iter().fold(0, |sum, step| ENDLESS.min(sum + self.extra(step.choice)))
    }

    /// A sentence that goes down `way`, and the productions that make it.
    fn derive(
        &self,
        way: Way,
        filling: Filling,
        most: usize,
        random: &mut Random,
    ) -> Option<(Vec<TerminalId>, Vec<Choice>)> {
        let needed = self.lengths.least(self.parser.entry) - 1 + self.cost(&way);
        if needed > limits::SENTENCE_TOKENS {
            return None;
        }
        let mut spare = most.saturating_sub(needed);
        let (mut sentence, mut made) = (Vec::new(), Vec::new());
        let mut taken: BTreeSet<_> = way.iter().map(|step| step.choice).collect();
        // Each symbol has the way that is planned below it, if any.
        let mut stack = vec![(Symbol::helper(self.parser.entry), way)];
        for _ in 0..steps_for(self.cfg, needed.max(most)) {
            let (symbol, mut way) = stack.pop()?;
            match symbol {
                Symbol::Terminal(end) if end == self.parser.grammar.end() => {
                    return Some((sentence, made));
                }
                Symbol::Terminal(terminal) => sentence.push(terminal),
                Symbol::Call { callee, .. } => {
                    if way.is_empty() {
                        way = self.fill(callee, filling, spare, &taken, random);
                        spare -= self.cost(&way);
                        taken.extend(way.iter().map(|step| step.choice));
                    }
                    let Step { choice, call } = way.pop()?;
                    made.push(choice);
                    for (position, &symbol) in self.symbols(choice).iter().enumerate().rev() {
                        let is_on_way = Some(position) == call;
                        let below = if is_on_way { mem::take(&mut way) } else { Way::new() };
                        stack.push((symbol, below));
                    }
                }
                _ => {}
            }
        }
        None
    }

    /// A way down from `id` that costs at most `spare`.
    fn fill(
        &self,
        id: NonterminalId,
        filling: Filling,
        spare: usize,
        taken: &BTreeSet<Choice>,
        random: &mut Random,
    ) -> Way {
        let way = match filling {
            Filling::Unused => self.way_to_unused(id, spare, taken),
            Filling::Random if random.below(3) == 0 => {
                let fitting = choices(self.cfg, id).filter(|&choice| self.extra(choice) <= spare);
                random.pick(&Vec::from_iter(fitting)).map(|choice| vec![Step::last(choice)])
            }
            Filling::Random | Filling::Shortest => None,
        };
        let shortest = self.lengths.yields.production(id).unwrap_or(0);
        way.unwrap_or_else(|| vec![Step::last((id, shortest))])
    }

    /// The way from `id` to the nearest production that is neither used nor `taken`.
    fn way_to_unused(
        &self,
        id: NonterminalId,
        spare: usize,
        taken: &BTreeSet<Choice>,
    ) -> Option<Way> {
        let mut queue = BinaryHeap::from([Reverse((0, id, None))]);
        let mut came_by = BTreeMap::new();
        while let Some(Reverse((spent, id, step))) = queue.pop().filter(|_| came_by.len() < NEAR) {
            let Entry::Vacant(entry) = came_by.entry(id) else { continue };
            entry.insert(step);
            for choice in
                choices(self.cfg, id).filter(|&choice| spent + self.extra(choice) <= spare)
            {
                if self.unused.contains(&choice) && !taken.contains(&choice) {
                    let above = |step: &Step| came_by[&step.nonterminal()];
                    return Some(iter::successors(Some(Step::last(choice)), above).collect());
                }
                let spent = spent + self.extra(choice);
                queue.extend(
                    self.calls(choice).map(|(callee, step)| Reverse((spent, callee, Some(step)))),
                );
            }
        }
        None
    }

    fn calls(&self, choice: Choice) -> impl Iterator<Item = (NonterminalId, Step)> {
        let symbols = self.symbols(choice).iter().enumerate();
        symbols.filter_map(move |(position, symbol)| {
            Some((symbol.callee()?, Step { choice, call: Some(position) }))
        })
    }

    /// Whether the parser takes `sentence`, and with the alternatives in `made`. Precedence may
    /// group them otherwise.
    fn is_parsed_so(&self, sentence: &[TerminalId], made: &[Choice]) -> bool {
        let Some(mut found) = (self.parser.derive)(sentence) else { return false };
        let meant =
            made.iter().filter_map(|&(id, index)| self.cfg[id].productions[index].alternative);
        let mut meant: Vec<_> = meant.map(|alternative| alternative.index() + 1).collect();
        meant.sort_unstable();
        found.sort_unstable();
        meant == found
    }
}
