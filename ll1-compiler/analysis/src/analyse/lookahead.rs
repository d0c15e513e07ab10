//! Strong LL(k), checked only for the cells that one token does not decide.
//!
//! Rather than build FIRST_k and FOLLOW_k, this follows the candidates of one cell token by token,
//! and only along the strings that two of them still share.

use super::sets::Sets;
use crate::cfg::{Cfg, Role, Symbol};
use crate::ids::{NonterminalId, TerminalId, TerminalSet};
use ll1_base::index::IdVec;
use ll1_base::limits;
use std::collections::{HashMap, HashSet};

/// After the terminals `prefix`, any of `next` decides for `production`.
#[derive(Clone)]
pub struct LookaheadPath<Production = usize> {
    pub prefix: Vec<TerminalId>,
    pub next: TerminalSet,
    pub production: Production,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Undecided {
    /// Two candidates share a string of k tokens.
    Shared,
    /// The search passed its limit.
    TooLong,
}

/// What is left to read: a stack of symbols, then whatever can follow a nonterminal anywhere.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Rest {
    Follow(NonterminalId),
    /// An index into `LookaheadCheck::stacks`.
    Stack(usize),
}

/// A production, and what may be left of it and its context after some tokens.
#[derive(Clone)]
struct Candidate {
    production: usize,
    rests: Vec<Rest>,
}

pub struct LookaheadCheck<'a> {
    cfg: &'a Cfg,
    sets: &'a Sets,
    /// For each nonterminal, what comes after each of its uses. Found when first needed.
    uses: IdVec<NonterminalId, Vec<Rest>>,
    stacks: Vec<(Symbol, Rest)>,
    stack_ids: HashMap<(Symbol, Rest), usize>,
    pub steps: usize,
    deadline: usize,
}

impl<'a> LookaheadCheck<'a> {
    pub fn new(cfg: &'a Cfg, sets: &'a Sets) -> Self {
        let (uses, stacks, stack_ids) = Default::default();
        Self { cfg, sets, uses, stacks, stack_ids, steps: 0, deadline: 0 }
    }

    fn push(&mut self, symbol: Symbol, below: Rest) -> Rest {
        if !symbol.reads() {
            return below;
        }
        Rest::Stack(*self.stack_ids.entry((symbol, below)).or_insert_with(|| {
            self.stacks.push((symbol, below));
            self.stacks.len() - 1
        }))
    }

    fn stack_up(&mut self, symbols: &[Symbol], below: Rest) -> Rest {
        symbols.iter().rev().fold(below, |below, &symbol| self.push(symbol, below))
    }

    fn find_uses(&mut self) {
        let (cfg, sets) = (self.cfg, self.sets);
        self.uses = cfg.nonterminals.parallel(Vec::new());
        for id in sets.reachable.iter() {
            let nonterminal = &cfg[id];
            if let Role::TighterOperators { looser, outer, .. } = &nonterminal.role {
                for after in outer.iter().map(|&outer_loop| Rest::Follow(outer_loop)) {
                    self.uses[id].push(after);
                    for &level in looser {
                        let rest = self.stack_up(&[level, outer[0]].map(Symbol::helper), after);
                        self.uses[id].push(rest);
                    }
                }
            }
            for production in &nonterminal.productions {
                let mut rest = Rest::Follow(id);
                for &symbol in production.symbols.iter().rev() {
                    if let Some(callee) = symbol.callee()
                        && !matches!(cfg[callee].role, Role::TighterOperators { .. })
                    {
                        self.uses[callee].push(rest);
                    }
                    rest = self.push(symbol, rest);
                }
            }
        }
    }

    /// The terminals that can come next.
    fn next(&mut self, rests: &[Rest]) -> TerminalSet {
        let mut next = TerminalSet::default();
        for mut rest in rests.iter().copied() {
            loop {
                self.steps += 1;
                let (symbol, below) = match rest {
                    Rest::Stack(index) => self.stacks[index],
                    Rest::Follow(nonterminal) => {
                        next.add(&self.sets.follow[nonterminal]);
                        break;
                    }
                };
                let first = self.sets.first_of(&[symbol]);
                next.add(&first.terminals);
                if !first.nullable {
                    break;
                }
                rest = below;
            }
        }
        next
    }

    /// Whether `symbols` can start with `terminal`, or leave it to what follows.
    fn may_start(&self, symbols: &[Symbol], terminal: TerminalId) -> bool {
        for &symbol in symbols {
            match symbol {
                Symbol::Terminal(first) => return first == terminal,
                Symbol::Call { callee, .. } if self.sets.first[callee].contains(terminal) => break,
                _ if !self.sets.is_nullable(symbol) => return false,
                _ => {}
            }
        }
        true
    }

    /// What is left of `rests` after `terminal`.
    fn consume(&mut self, rests: &[Rest], terminal: TerminalId) -> Result<Vec<Rest>, Undecided> {
        let (mut todo, mut seen, mut left) = (rests.to_vec(), HashSet::new(), Vec::new());
        while let Some(rest) = todo.pop() {
            self.steps += 1;
            if self.steps > self.deadline {
                return Err(Undecided::TooLong);
            }
            match rest {
                _ if !seen.insert(rest) => {}
                Rest::Follow(nonterminal) if self.sets.follow[nonterminal].contains(terminal) => {
                    todo.extend(&self.uses[nonterminal]);
                }
                Rest::Follow(_) => {}
                Rest::Stack(index) => match self.stacks[index] {
                    (Symbol::Call { callee, .. }, below)
                        if self.sets.first[callee].contains(terminal) =>
                    {
                        // Ruling a production out is far less work than a step.
                        self.steps += self.cfg[callee].productions.len() / 8;
                        for production in &self.cfg[callee].productions {
                            if self.may_start(&production.symbols, terminal) {
                                todo.push(self.stack_up(&production.symbols, below));
                            }
                        }
                    }
                    (symbol, below) if symbol == Symbol::Terminal(terminal) => left.push(below),
                    (symbol, below) => todo.extend(self.sets.is_nullable(symbol).then_some(below)),
                },
            }
        }
        Ok(left)
    }

    /// Checks that at most `k` tokens, of which `terminal` is the first, tell `candidates` apart.
    pub fn decide(
        &mut self,
        nonterminal: NonterminalId,
        candidates: &[usize],
        terminal: TerminalId,
        k: u8,
    ) -> Result<Vec<LookaheadPath>, Undecided> {
        if self.uses.is_empty() {
            self.find_uses();
        }
        self.deadline =
            (self.steps + limits::LOOKAHEAD_STEPS_PER_CELL).min(limits::LOOKAHEAD_STEPS);
        let productions = &self.cfg[nonterminal].productions;
        let candidates = candidates.iter().map(|&production| {
            let whole = self.stack_up(&productions[production].symbols, Rest::Follow(nonterminal));
            Candidate { production, rests: vec![whole] }
        });
        // Each prefix that several candidates share, and those as they are before its last token.
        let mut shared_prefixes: Vec<(_, Vec<_>)> = vec![(vec![terminal], candidates.collect())];
        let mut paths = Vec::new();
        while let Some((prefix, candidates)) = shared_prefixes.pop() {
            let mut advanced = Vec::new();
            let (mut seen, mut shared) = (TerminalSet::default(), TerminalSet::default());
            for Candidate { production, rests } in candidates {
                let rests = self.consume(&rests, prefix[prefix.len() - 1])?;
                let next = self.next(&rests);
                // Nothing comes after the end of input, so there the candidates never part.
                if next.is_empty() {
                    return Err(Undecided::Shared);
                }
                shared.add(&seen.and(&next));
                seen.add(&next);
                advanced.push((Candidate { production, rests }, next));
            }
            if !shared.is_empty() && prefix.len() + 1 >= k.into() {
                return Err(Undecided::Shared);
            }
            for terminal in shared.iter() {
                let rivals = advanced.iter().filter(|(_, next)| next.contains(terminal));
                let rivals = rivals.map(|(candidate, _)| candidate.clone()).collect();
                shared_prefixes.push(([&prefix[..], &[terminal]].concat(), rivals));
            }
            for (Candidate { production, .. }, next) in advanced {
                let next = next.without(&shared);
                if !next.is_empty() {
                    paths.push(LookaheadPath { prefix: prefix.clone(), next, production });
                }
            }
        }
        Ok(paths)
    }
}
