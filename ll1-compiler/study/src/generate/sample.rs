//! Random sentences, by running the parse table forwards.
//!
//! The rules alone derive sentences that the parser refuses, such as `a < b < c` under
//! `#[nonassoc]`. So each production that is chosen narrows the next token to those on which the
//! table would choose it too.

use super::lengths::Lengths;
use super::parser::{Parser, steps_for, with_plain_name};
use crate::random::Random;
use ll1_compiler::cfg::Symbol;
use ll1_compiler::ids::{NonterminalId, TerminalId, TerminalSet};
use ll1_compiler::index::IdVec;
use std::collections::HashSet;

/// How many dead ends to put up with for one sentence.
const ATTEMPTS: usize = 1000;
/// How many sentences to draw in search of one that has not been given yet.
const DRAWS: usize = 4;
/// How many tokens of given sentences to remember.
const REMEMBERED: usize = 1 << 20;

pub struct Sampler<'a> {
    parser: &'a Parser<'a>,
    lengths: Lengths,
    /// For each production, the terminals on which the table can choose it.
    cells: IdVec<NonterminalId, Vec<TerminalSet>>,
    given: HashSet<Vec<TerminalId>>,
    /// The tokens in `given`, and one more for each sentence.
    remembered: usize,
}

/// A symbol that is yet to be derived.
struct Pending {
    symbol: Symbol,
    /// What it and the symbols beneath it can start with.
    first: TerminalSet,
    /// The fewest tokens that it and the symbols beneath it need.
    least: usize,
    /// The length that the sentence should not pass before the symbol ends.
    aim: usize,
    /// How many later symbols of its production would like a share of that length.
    rivals: usize,
}

impl<'a> Sampler<'a> {
    pub fn new(parser: &'a Parser) -> Self {
        let cells = parser.analysed.analysis.rows.iter().map(|row| {
            let mut cells = row.first.clone();
            row.empty.iter().for_each(|(index, terminals)| _ = cells[*index].add(terminals));
            for fork in &row.forks {
                for &index in &fork.productions {
                    cells[index].insert(fork.terminal);
                }
            }
            cells
        });
        Self {
            parser,
            lengths: Lengths::of(parser.grammar, &parser.analysed.cfg),
            cells: cells.collect(),
            given: HashSet::new(),
            remembered: 0,
        }
    }

    /// The length of the shortest sentence.
    pub fn least(&self) -> usize {
        self.lengths.least(self.parser.entry) - 1
    }

    /// A sentence of at most `most` tokens that the parser accepts, and a new one if that is easy.
    /// `most` is no less than [`least`](Self::least).
    pub fn sentence(&mut self, most: usize, random: &mut Random) -> Option<Vec<TerminalId>> {
        let least = self.least();
        let accepted = (0..ATTEMPTS).filter_map(|attempt| {
            // Dead ends are rarer in short sentences.
            let aim = least + random.below((most - least) / (1 + attempt / 8) + 1);
            let sentence = self.sample(aim, most, random)?;
            (self.parser.derive)(&sentence).map(|_| sentence)
        });
        let mut drawn = accepted.take(DRAWS).peekable();
        let first = drawn.peek().cloned();
        let sentence = drawn.find(|sentence| !self.given.contains(sentence)).or(first)?;
        if self.remembered < REMEMBERED {
            self.remembered += sentence.len() + 1;
            self.given.insert(sentence.clone());
        }
        Some(sentence)
    }

    /// A sentence of about `aim` tokens and at most `most`, unless it meets a dead end. Where more
    /// lookahead and greed settle one cell together, the parser may still refuse it.
    fn sample(&self, aim: usize, most: usize, random: &mut Random) -> Option<Vec<TerminalId>> {
        let Parser { grammar, analysed, entry, .. } = self.parser;
        let (cfg, sets, lengths) = (&analysed.cfg, &analysed.analysis.sets, &self.lengths);
        let (mut sentence, mut stack) = (Vec::new(), Vec::new());
        let mut allowed = None::<TerminalSet>;
        self.push(&cfg[*entry].productions[0].symbols, aim + 1, &mut stack);
        for _ in 0..steps_for(cfg, most) {
            let top = stack.pop()?;
            let id = match top.symbol {
                Symbol::Terminal(end) if end == grammar.end() => return Some(sentence),
                Symbol::Terminal(terminal) => {
                    sentence.push(terminal);
                    allowed = None;
                    continue;
                }
                call => call.callee()?,
            };
            let (below, soonest) = (stack.last()?, sentence.len() + lengths.least(id));
            // `least` counts the `$`, and `most` does not.
            let room = (most + 1).checked_sub(sentence.len() + top.least)?;
            let spare = if lengths.is_unbounded(top.symbol) {
                share(top.aim.saturating_sub(soonest), top.rivals, random)
            } else {
                room
            };
            let next = |index: usize| {
                let mut first = sets.first_of(&cfg[id].productions[index].symbols);
                if first.nullable {
                    first.terminals.add(&below.first);
                }
                let next = first.terminals.and(&self.cells[id][index]);
                allowed.as_ref().map(|allowed| allowed.and(&next)).unwrap_or(next)
            };
            let index = self.choose(id, spare, room, |index| !next(index).is_empty(), random)?;
            allowed = Some(next(index));
            self.push(&cfg[id].productions[index].symbols, soonest + spare, &mut stack);
        }
        None
    }

    /// A possible production. It needs at most `room` tokens more than the shortest does, and at
    /// most `spare` more if any can.
    fn choose(
        &self,
        id: NonterminalId,
        spare: usize,
        room: usize,
        is_possible: impl Fn(usize) -> bool,
        random: &mut Random,
    ) -> Option<usize> {
        let (productions, lengths) = (&self.parser.analysed.cfg[id].productions, &self.lengths);
        let extra =
            |index: usize| lengths.least_of(&productions[index].symbols) - lengths.least(id);
        let has_plainer = |index| {
            with_plain_name(self.parser.grammar, productions, index).is_some_and(&is_possible)
        };
        let possible: Vec<_> = (0..productions.len())
            .filter(|&index| extra(index) <= room && is_possible(index) && !has_plainer(index))
            .collect();
        let spare = possible.iter().map(|&index| extra(index)).min()?.max(spare);
        // With many tokens to spare, a production that can use them is the likelier.
        let weight = |index: usize| {
            let grows =
                productions[index].symbols.iter().any(|&symbol| lengths.is_unbounded(symbol));
            if grows { 1 + spare / 2 } else { 1 }
        };
        let fitting = possible.into_iter().filter(|&index| extra(index) <= spare);
        let weighted: Vec<_> = fitting.map(|index| (index, weight(index))).collect();
        random.weighted(&weighted)
    }

    /// Pushes a production, which should end before the sentence is longer than `aim`.
    fn push(&self, symbols: &[Symbol], mut aim: usize, stack: &mut Vec<Pending>) {
        let mut rivals = 0;
        for &symbol in symbols.iter().rev().filter(|symbol| symbol.reads()) {
            let own = self.lengths.least_of(&[symbol]);
            let mut first = self.parser.analysed.analysis.sets.first_of(&[symbol]);
            if let Some(below) = stack.last().filter(|_| first.nullable) {
                first.terminals.add(&below.first);
            }
            let least = own + stack.last().map_or(0, |below| below.least);
            stack.push(Pending { symbol, first: first.terminals, least, aim, rivals });
            aim = aim.saturating_sub(own);
            rivals += usize::from(self.lengths.is_unbounded(symbol));
        }
    }
}

/// A random part of `spare`, which on average leaves as much for each of `rivals`.
fn share(spare: usize, rivals: usize, random: &mut Random) -> usize {
    (0..rivals).map(|_| random.below(spare + 1)).min().unwrap_or(spare)
}
