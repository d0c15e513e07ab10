//! A small set of sentences that uses every production as written, and every branch of the EBNF.
//!
//! Each sentence goes the shortest way to one unused production, and takes other unused ones as it
//! passes them. It counts only if the real parser finds the same alternatives in it.

use super::lengths::{ENDLESS, Lengths};
use super::{MOST_TOKENS, steps_for};
use crate::parser::Parser;
use crate::random::Random;
use ll1_compiler::cfg::{Cfg, Symbol};
use ll1_compiler::ids::{Id, IdVec, NonterminalId, TerminalId};
use std::cmp::Reverse;
use std::collections::{BTreeSet, BinaryHeap, HashMap};

/// How many sentences to try for one production.
const ATTEMPTS: usize = 200;

/// A nonterminal and the index of one of its productions.
pub type Choice = (NonterminalId, usize);

pub struct Cover {
    pub sentences: Vec<Vec<TerminalId>>,
    /// The productions that the start rule leads to, and that no sentence was found to use.
    pub missed: Vec<Choice>,
}

/// Where a nonterminal is called: a production, and a position in it.
type Site = (Choice, usize);

/// How the parts of a sentence that are off the way to its target are derived.
#[derive(Clone, Copy)]
enum Filling {
    Unused,
    Shortest,
    /// To get round precedence and greed.
    Random,
}

struct Search<'a> {
    parser: &'a Parser<'a>,
    cfg: &'a Cfg,
    lengths: Lengths,
    /// The sites of each nonterminal, the one with the fewest tokens around it first.
    sites: IdVec<NonterminalId, Vec<Site>>,
    /// The nonterminals that the entry leads to, the nearest first.
    order: Vec<NonterminalId>,
    unused: BTreeSet<Choice>,
    most: usize,
}

/// No sentence is longer than `most`, unless its production needs that.
pub fn cover(parser: &Parser, most: usize, random: &mut Random) -> Cover {
    let mut search = Search::new(parser, most);
    // The way to a far production passes near ones.
    let far_first = search.order.iter().rev().flat_map(|&id| choices(search.cfg, id));
    let mut found = Vec::new();
    for target in Vec::from_iter(far_first) {
        if search.unused.contains(&target)
            && let Some((sentence, used)) = search.sentence_for(target, random)
        {
            used.iter().for_each(|choice| _ = search.unused.remove(choice));
            found.push((sentence, used));
        }
    }
    // Later sentences may use all that an earlier one does.
    let mut uses = HashMap::<Choice, usize>::new();
    found.iter().flat_map(|it| &it.1).for_each(|&choice| *uses.entry(choice).or_default() += 1);
    found.sort_by_key(|(sentence, _)| sentence.len());
    found.retain(|(_, used)| {
        let is_needed = used.iter().any(|choice| uses[choice] == 1);
        if !is_needed {
            used.iter().for_each(|&choice| *uses.entry(choice).or_default() -= 1);
        }
        is_needed
    });
    let sentences = found.into_iter().map(|(sentence, _)| sentence).collect();
    Cover { sentences, missed: search.unused.into_iter().collect() }
}

fn choices(cfg: &Cfg, id: NonterminalId) -> impl Iterator<Item = Choice> + use<> {
    (0..cfg[id].productions.len()).map(move |index| (id, index))
}

impl<'a> Search<'a> {
    fn new(parser: &'a Parser, most: usize) -> Self {
        let cfg = &parser.analysed.written;
        let (lengths, mut sites) = (Lengths::of(cfg), cfg.nonterminals.parallel(Vec::new()));
        let mut order = Vec::new();
        let mut queue = BinaryHeap::from([Reverse((0, parser.entry, None))]);
        while let Some(Reverse((around, id, site))) = queue.pop() {
            sites[id].extend(site);
            if sites[id].len() > 1 {
                continue;
            }
            order.push(id);
            for (index, production) in cfg[id].productions.iter().enumerate() {
                let length = around + lengths.least_of(&production.symbols);
                for (position, symbol) in production.symbols.iter().enumerate() {
                    let Some(callee) = symbol.callee() else { continue };
                    let around = ENDLESS.min(length - lengths.least[callee]);
                    queue.push(Reverse((around, callee, Some(((id, index), position)))));
                }
            }
        }
        let unused = order[1..].iter().flat_map(|&id| choices(cfg, id)).collect();
        Self { parser, cfg, lengths, sites, order, unused, most }
    }

    fn symbols(&self, (id, index): Choice) -> &'a [Symbol] {
        &self.cfg[id].productions[index].symbols
    }

    /// How many tokens more than its nonterminal's shortest production it needs.
    fn extra(&self, choice: Choice) -> usize {
        self.lengths.least_of(self.symbols(choice)) - self.lengths.least[choice.0]
    }

    fn sentence_for(
        &self,
        target: Choice,
        random: &mut Random,
    ) -> Option<(Vec<TerminalId>, BTreeSet<Choice>)> {
        (0..ATTEMPTS).find_map(|attempt| {
            let (filling, detours) = match attempt {
                0 => (Filling::Unused, 0),
                1 => (Filling::Shortest, 0),
                _ => (Filling::Random, random.below(8)),
            };
            let way = self.way_to(target, detours, random);
            let (sentence, made) = self.derive(&way, filling, random)?;
            self.is_parsed_so(&sentence, &made).then(|| (sentence, made.into_iter().collect()))
        })
    }

    /// The sites from `target` up to the entry: `detours` at random, then the shortest way.
    fn way_to(&self, target: Choice, detours: usize, random: &mut Random) -> Vec<Site> {
        let mut way = vec![(target, usize::MAX)];
        loop {
            let ((id, _), _) = way[way.len() - 1];
            let sites = &self.sites[id];
            let site =
                if way.len() <= detours { random.pick(sites) } else { sites.first().copied() };
            let Some(site) = site else { return way };
            way.push(site);
        }
    }

    /// A sentence that goes down `way`, and the productions that make it.
    fn derive(
        &self,
        way: &[Site],
        filling: Filling,
        random: &mut Random,
    ) -> Option<(Vec<TerminalId>, Vec<Choice>)> {
        let least = self.lengths.least[self.parser.entry] - 1;
        let needed = way.iter().fold(least, |sum, site| ENDLESS.min(sum + self.extra(site.0)));
        if needed > MOST_TOKENS {
            return None;
        }
        let mut spare = self.most.saturating_sub(needed);
        let (mut sentence, mut made) = (Vec::new(), Vec::new());
        let mut taken = BTreeSet::from_iter(way.iter().map(|&(choice, _)| choice));
        // Each symbol has the part of `way` that lies below it, if any.
        let mut stack = vec![(Symbol::helper(self.parser.entry), way)];
        for _ in 0..steps_for(self.cfg, needed.max(self.most)) {
            let (choice, position, below) = match stack.pop()? {
                (Symbol::Terminal(end), _) if end == self.parser.grammar.end() => {
                    return Some((sentence, made));
                }
                (Symbol::Terminal(terminal), _) => {
                    sentence.push(terminal);
                    continue;
                }
                (_, &[ref below @ .., (choice, position)]) => (choice, position, below),
                (call, []) => {
                    let choice = self.fill(call.callee()?, filling, spare, &taken, random);
                    spare -= self.extra(choice);
                    taken.insert(choice);
                    (choice, usize::MAX, &[][..])
                }
            };
            made.push(choice);
            let symbols = self.symbols(choice).iter().enumerate().rev().filter(|it| it.1.reads());
            stack.extend(symbols.map(|(at, &it)| (it, if at == position { below } else { &[] })));
        }
        None
    }

    /// A production for `id` that needs at most `spare` tokens more than the shortest.
    fn fill(
        &self,
        id: NonterminalId,
        filling: Filling,
        spare: usize,
        taken: &BTreeSet<Choice>,
        random: &mut Random,
    ) -> Choice {
        let fits = |&choice: &Choice| self.extra(choice) <= spare;
        let unused =
            |id| self.unused.range((id, 0)..=(id, usize::MAX)).filter(|it| !taken.contains(it));
        let leads_to_unused = |&choice: &Choice| {
            let callees = self.symbols(choice).iter().filter_map(|symbol| symbol.callee());
            callees.flat_map(unused).any(|&next| self.extra(choice) + self.extra(next) <= spare)
        };
        let choice = match filling {
            Filling::Unused => {
                let own = unused(id).copied().find(fits);
                own.or_else(|| choices(self.cfg, id).find(leads_to_unused))
            }
            Filling::Random if random.below(3) == 0 => {
                random.pick(&Vec::from_iter(choices(self.cfg, id).filter(fits)))
            }
            Filling::Random | Filling::Shortest => None,
        };
        choice.unwrap_or((id, self.lengths.shortest[id]))
    }

    /// Whether the parser takes `sentence`, and with the alternatives in `made`. Precedence may
    /// group them otherwise.
    fn is_parsed_so(&self, sentence: &[TerminalId], made: &[Choice]) -> bool {
        let Some(mut found) = self.parser.derivation(sentence) else { return false };
        let meant =
            made.iter().filter_map(|&(id, index)| self.cfg[id].productions[index].alternative);
        let mut meant = Vec::from_iter(meant.map(|it| it.index() + 1));
        meant.sort_unstable();
        found.sort_unstable();
        meant == found
    }
}
