//! The working behind the sets, as a textbook would show it: one alternative at a time.
//!
//! In `S -> A b; A -> a C; C -> c;`, `b` is in FOLLOW(C) by two links:
//!
//! ```text
//! A -> a C    FOLLOW(C) includes FOLLOW(A)
//! S -> A b    b comes after A
//! ```
//!
//! The compiler's [`Reasons`] finds the chains among helpers and items. This module cuts them into
//! links that each speak of one alternative as written, whatever EBNF it has.

use crate::limits;
use ll1_compiler::analyse::{Reasons, Sets, Yields};
use ll1_compiler::cfg::{Cfg, Role, Symbol};
use ll1_compiler::ids::{NonterminalId, TerminalId, TerminalSet};
use ll1_compiler::index::IdVec;
use ll1_compiler::item::{self, Item};
use ll1_compiler::print;
use ll1_compiler::sheet::Written;
use std::collections::{HashMap, HashSet};

/// Something that the sets say of a rule.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Fact {
    Nullable(NonterminalId),
    First(NonterminalId, TerminalId),
    Follow(NonterminalId, TerminalId),
}

/// A rule, and the index of one of its productions.
pub type Alternative = (NonterminalId, usize);

/// Why one fact holds.
pub struct Link {
    /// `None` for the end of input after an entry point.
    pub alternative: Option<Alternative>,
    pub reason: String,
    /// The facts that it rests on, each with a link of its own.
    pub premises: Vec<Fact>,
}

/// A link for each fact.
pub struct Why(HashMap<Fact, Link>);

/// All that the sets say of the rule `id`.
pub fn facts(sets: &Sets, id: NonterminalId) -> impl Iterator<Item = Fact> {
    let nullable = sets.nullable[id].then_some(Fact::Nullable(id));
    let first = sets.first[id].iter().map(move |terminal| Fact::First(id, terminal));
    let follow = sets.follow[id].iter().map(move |terminal| Fact::Follow(id, terminal));
    nullable.into_iter().chain(first).chain(follow)
}

impl Why {
    /// Explains the facts of `rules`, unless that is over [`limits::WHY_SYMBOLS`].
    pub fn of(written: Written, rules: &[NonterminalId]) -> Option<Self> {
        let Written { grammar, cfg, sets } = written;
        let mut terminals = TerminalSet::default();
        for &id in rules {
            terminals.add(&sets.first[id]);
            terminals.add(&sets.follow[id]);
        }
        if terminals.iter().count() * item::size(cfg) > limits::WHY_SYMBOLS {
            return None;
        }
        let linker = Linker { written, around: alternatives_around(cfg) };
        let empty = Yields::of_empty(grammar, cfg);
        let mut links = HashMap::new();
        for (id, _) in written.rules() {
            links.extend(linker.nullable(&empty, id).map(|link| (Fact::Nullable(id), link)));
        }
        for terminal in terminals.iter() {
            let reasons = Reasons::of(cfg, sets, terminal, &|_| true);
            for (id, _) in written.rules() {
                let first = linker.first(&reasons, id, terminal);
                links.extend(first.map(|link| (Fact::First(id, terminal), link)));
                let follow = linker.follow(&reasons, id, terminal);
                links.extend(follow.map(|link| (Fact::Follow(id, terminal), link)));
            }
        }
        Some(Self(links))
    }

    /// The first link of the chain for `fact`.
    pub fn link(&self, fact: Fact) -> Option<&Link> {
        self.0.get(&fact)
    }

    /// The link of `fact`, then those of its premises in turn, each once.
    pub fn chain(&self, fact: Fact) -> Vec<&Link> {
        let (mut chain, mut seen, mut todo) = (Vec::new(), HashSet::new(), vec![fact]);
        while let Some(fact) = todo.pop() {
            if let Some(link) = self.link(fact).filter(|_| seen.insert(fact)) {
                chain.push(link);
                todo.extend(link.premises.iter().rev());
            }
        }
        chain
    }
}

/// The alternative that each helper for EBNF is part of.
fn alternatives_around(cfg: &Cfg) -> IdVec<NonterminalId, Option<Alternative>> {
    let mut around = cfg.nonterminals.parallel(None);
    for (id, rule) in cfg.nonterminals.entries().filter(|(_, each)| each.rule().is_some()) {
        for (index, production) in rule.productions.iter().enumerate() {
            let mut todo: Vec<_> =
                production.symbols.iter().filter_map(|symbol| symbol.callee()).collect();
            while let Some(callee) = todo.pop() {
                if cfg[callee].rule().is_none() && around[callee].is_none() {
                    around[callee] = Some((id, index));
                    todo.extend(cfg[callee].callees());
                }
            }
        }
    }
    around
}

struct Linker<'a> {
    written: Written<'a>,
    around: IdVec<NonterminalId, Option<Alternative>>,
}

impl<'a> Linker<'a> {
    fn name(&self, id: NonterminalId) -> &'a str {
        &self.written.cfg[id].name
    }

    fn is_rule(&self, id: NonterminalId) -> bool {
        self.written.cfg[id].rule().is_some()
    }

    fn alternative(&self, item: Item) -> Option<Alternative> {
        let own = self.is_rule(item.nonterminal).then_some((item.nonterminal, item.production));
        own.or(self.around[item.nonterminal])
    }

    fn nullable(&self, empty: &Yields, id: NonterminalId) -> Option<Link> {
        let cfg = self.written.cfg;
        let index = empty.production(id)?;
        let symbols = &cfg[id].productions[index].symbols;
        let mut premises = Vec::new();
        let mut todo: Vec<_> = symbols.iter().rev().filter_map(|symbol| symbol.callee()).collect();
        while let Some(callee) = todo.pop() {
            if self.is_rule(callee) {
                premises.push(Fact::Nullable(callee));
            } else {
                let inner = &cfg[callee].productions[empty.production(callee)?].symbols;
                todo.extend(inner.iter().rev().filter_map(|symbol| symbol.callee()));
            }
        }
        let reason = self.since(symbols, format!("{} can be empty", self.name(id)));
        Some(Link { alternative: Some((id, index)), reason, premises })
    }

    fn first(&self, reasons: &Reasons, id: NonterminalId, terminal: TerminalId) -> Option<Link> {
        let alternative = self.alternative(reasons.first(id).next()?);
        let mut passed = Vec::new();
        let rule = self.descend(reasons.first(id), 0, &mut passed);
        let name = self.name(id);
        let conclusion = match rule {
            Some(rule) => format!("FIRST({name}) includes FIRST({})", self.name(rule)),
            None => format!("{name} can start with {}", self.terminal(terminal)),
        };
        let premises = rule.map(|rule| Fact::First(rule, terminal)).into_iter().collect();
        Some(Link { alternative, reason: self.since(&passed, conclusion), premises })
    }

    fn follow(&self, reasons: &Reasons, id: NonterminalId, terminal: TerminalId) -> Option<Link> {
        let (cfg, name) = (self.written.cfg, self.name(id));
        let mut passed = Vec::new();
        let mut ascent = reasons.ascent(id).peekable();
        let mut call = ascent.next()?;
        while !self.is_rule(call.nonterminal)
            && let Some(outer) = ascent.next()
        {
            passed.extend(call.after(cfg));
            call = outer;
        }
        let (conclusion, premise) = if ascent.peek().is_some() {
            passed.extend(call.after(cfg));
            let caller = call.nonterminal;
            let conclusion = format!("FOLLOW({name}) includes FOLLOW({})", self.name(caller));
            (conclusion, Some(Fact::Follow(caller, terminal)))
        } else if cfg[call.nonterminal].role == Role::Entry {
            (format!("{name} is an entry point, so the input can end after it"), None)
        } else {
            let next = Item { index: call.index + 1, ..call };
            match self.descend(reasons.descent(next), next.index, &mut passed) {
                Some(rule) => (
                    format!("FOLLOW({name}) includes FIRST({})", self.name(rule)),
                    Some(Fact::First(rule, terminal)),
                ),
                None => (format!("{} can come after {name}", self.terminal(terminal)), None),
            }
        };
        let reason = self.since(&passed, conclusion);
        Some(Link {
            alternative: self.alternative(call),
            reason,
            premises: Vec::from_iter(premise),
        })
    }

    /// Follows a descent that began at the index `from` through the helpers of one alternative,
    /// and gives the rule that it then enters, if any. Notes the symbols that it has `passed`.
    fn descend(
        &self,
        descent: impl Iterator<Item = Item>,
        mut from: usize,
        passed: &mut Vec<Symbol>,
    ) -> Option<NonterminalId> {
        let cfg = self.written.cfg;
        for item in descent {
            passed.extend(&item.before(cfg)[from..]);
            from = 0;
            if let Some(rule) = item.symbol(cfg).callee().filter(|&callee| self.is_rule(callee)) {
                return Some(rule);
            }
        }
        None
    }

    fn terminal(&self, terminal: TerminalId) -> &'a str {
        &self.written.grammar.terminals[terminal].text
    }

    /// `conclusion`, after saying that the symbols on the way to it can be empty.
    fn since(&self, passed: &[Symbol], conclusion: String) -> String {
        let Written { grammar, cfg, .. } = self.written;
        if !passed.iter().any(|symbol| symbol.reads()) {
            return conclusion;
        }
        format!("{} can be empty, so {conclusion}", print::symbols(grammar, cfg, passed))
    }
}

/// What each rule's FOLLOW lacks because unreachable rules add nothing to it. Many textbooks
/// count them all.
pub fn left_out_of_follow(written: Written) -> Vec<(NonterminalId, TerminalSet)> {
    let mut whole = written.cfg.clone();
    whole.entries = whole.nonterminals.ids().collect();
    let follow = Sets::of(&whole).follow;
    let lacking = written.rules().map(|(id, _)| (id, follow[id].without(&written.sets.follow[id])));
    lacking.filter(|(_, terminals)| !terminals.is_empty()).collect()
}
