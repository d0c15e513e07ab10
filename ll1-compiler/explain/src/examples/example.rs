//! From a derivation in the rewritten grammar to its sentence, and its tree as written.
//!
//! The runtime fills in delayed reductions too, as tokens stream through an encoded table. A grammar
//! that is explained has no such table, and its derivation is whole, so here it is a few lines.

use super::derivation::{Derivation, Step};
use super::language::Language;
use crate::words;
use ll1_analysis::cfg::{Cfg, Symbol};
use ll1_analysis::ids::{AlternativeId, DelayId, NonterminalId, ReductionId, TerminalId};
use ll1_analysis::lower::{Build, Shape};
use ll1_base::id_set::IdSet;
use ll1_base::limits::explain::{DERIVATION_SYMBOLS, SENTENCE_TOKENS};
use std::ops::Range;

pub struct Example {
    pub start: NonterminalId,
    /// If it starts at an entry point, the last is the end of input.
    pub tokens: Vec<TerminalId>,
    /// How many tokens come before the decision.
    pub dot: usize,
    /// The tree as written, in postorder.
    pub nodes: Vec<Node>,
}

pub struct Node {
    /// `None` for EBNF.
    pub rule: Option<(NonterminalId, AlternativeId)>,
    pub span: Range<usize>,
    /// Whether the production that the decision took completes it.
    pub is_decided: bool,
    /// Whether its first child is the list that it adds to.
    pub extends_list: bool,
    pub children: Vec<Child>,
}

#[derive(Clone, Copy)]
pub enum Child {
    Token(TerminalId),
    Node(usize),
}

/// A symbol that is yet to be derived.
#[derive(Clone, Copy)]
struct Pending {
    symbol: Symbol,
    is_shortest: bool,
    /// Whether it comes of the production that the decision took.
    is_decided: bool,
}

enum Event {
    Token(TerminalId),
    Reductions { reductions: Vec<ReductionId>, is_decided: bool },
}

/// A postorder walk of the tree, with gaps for the reductions that are delayed.
#[derive(Default)]
struct Walk {
    events: Vec<Event>,
    /// The gaps that are unfilled, oldest first, each with its index among the events.
    gaps: Vec<(usize, DelayId)>,
}

impl Example {
    /// `None` if there is no such sentence, or it is too long to show.
    pub fn of(language: &Language, derivation: &Derivation) -> Option<Self> {
        let (mut walk, mut tokens, mut dot) = (Walk::default(), Vec::new(), 0);
        let mut steps = derivation.steps.iter().enumerate();
        let symbol = Symbol::helper(derivation.start);
        let mut stack = vec![Pending { symbol, is_shortest: false, is_decided: false }];
        for _ in 0..DERIVATION_SYMBOLS {
            let Some(mut pending) = stack.pop() else {
                let nodes = walk.into_nodes(language);
                return Some(Self { start: derivation.start, tokens, dot, nodes });
            };
            match pending.symbol {
                Symbol::Terminal(terminal) => {
                    let is_stand_in = language.grammar.terminals[terminal].is_stand_in;
                    if is_stand_in || tokens.len() > SENTENCE_TOKENS {
                        return None;
                    }
                    tokens.push(terminal);
                    walk.events.push(Event::Token(terminal));
                }
                Symbol::Call { callee, .. } => {
                    let step = if pending.is_shortest { None } else { steps.next() };
                    let production = if let Some((index, &Step::Take(production))) = step {
                        if index == derivation.decision {
                            (dot, pending.is_decided) = (tokens.len(), true);
                        }
                        production
                    } else {
                        pending.is_shortest = true;
                        language.yields.production(callee)?
                    };
                    let symbols = language.cfg[callee].productions[production].symbols.iter();
                    stack.extend(symbols.rev().map(|&symbol| Pending { symbol, ..pending }));
                }
                Symbol::Reduce(reduction) => walk.reduce(vec![reduction], pending.is_decided),
                Symbol::Delay(delay) => {
                    walk.gaps.push((walk.events.len(), delay));
                    walk.reduce(Vec::new(), pending.is_decided);
                }
                Symbol::Resolve(branch) => walk.resolve(language.cfg, branch),
            }
        }
        None
    }

    /// The token at the decision.
    pub fn next(&self) -> TerminalId {
        self.tokens[self.dot]
    }

    /// The sentence, with `•` at the decision.
    pub fn text(&self, language: &Language) -> String {
        let mut words = words::tokens(language.grammar, &self.tokens);
        words.insert(self.dot, "•");
        words.join(" ")
    }

    /// The alternatives that meet the decision: they end there, start there or span it.
    pub fn nearby(&self) -> IdSet<AlternativeId> {
        let is_near = |node: &&Node| node.span.start <= self.dot && self.dot <= node.span.end;
        let rules = self.nodes.iter().filter(is_near).filter_map(|node| node.rule);
        rules.map(|(_, alternative)| alternative).collect()
    }
}

impl Walk {
    fn reduce(&mut self, reductions: Vec<ReductionId>, is_decided: bool) {
        self.events.push(Event::Reductions { reductions, is_decided });
    }

    /// Follows the surviving branch back to where it split off, and fills the gaps on the way.
    fn resolve(&mut self, cfg: &Cfg, mut branch: usize) {
        while let Some((index, delay)) = self.gaps.pop() {
            let (previous, chosen) = &cfg.delays[delay].branches[branch];
            if let Event::Reductions { reductions, .. } = &mut self.events[index] {
                reductions.clone_from(chosen);
            }
            if cfg.delays[delay].opens {
                return;
            }
            branch = *previous;
        }
    }

    fn into_nodes(self, language: &Language) -> Vec<Node> {
        let (mut nodes, mut position) = (Vec::new(), 0);
        // What awaits its parent, each with the position at which it starts.
        let mut open = Vec::new();
        for event in self.events {
            let (reductions, is_decided) = match event {
                Event::Token(terminal) => {
                    open.push((position, Child::Token(terminal)));
                    position += 1;
                    continue;
                }
                Event::Reductions { reductions, is_decided } => (reductions, is_decided),
            };
            for &reduction in &reductions {
                let reduction = &language.analysed.semantics.reductions[reduction];
                let children = open.split_off(open.len() - reduction.children.len());
                let start = children.first().map_or(position, |&(start, _)| start);
                open.push((start, Child::Node(nodes.len())));
                nodes.push(Node {
                    rule: reduction.node,
                    span: start..position,
                    is_decided,
                    extends_list: matches!(
                        reduction.build,
                        Build::Plain { shape: Shape::Push, .. }
                    ),
                    children: children.iter().map(|&(_, child)| child).collect(),
                });
            }
        }
        nodes
    }
}
