//! Shortest sentences through a given decision, with a given token next.
//!
//! One context always serves all the alternatives of an LL(1) conflict: any will do for those that
//! start with the token, and one in which the token comes next will do for those that derive ε.

use super::derivation::{Derivation, Step, skip};
use super::language::Language;
use ll1_analysis::analyse::contexts::{Best, settle};
use ll1_analysis::analyse::{Length, NEVER};
use ll1_analysis::cfg::{Production, Symbol};
use ll1_analysis::ids::{NonterminalId, TerminalSet};
use ll1_analysis::item::Item;

/// For each of `productions`, a shortest derivation that takes it where one of `terminals` comes
/// next. They are the same up to that decision.
pub fn shortest_through(
    language: &Language,
    id: NonterminalId,
    productions: &[usize],
    terminals: &TerminalSet,
) -> Vec<Option<Derivation>> {
    let starts = Starts::new(language, terminals);
    let symbols = |production: usize| &language.cfg[id].productions[production].symbols;
    let can_start = |production: usize| starts.best(symbols(production)).is_some();
    let needs_context = !productions.iter().copied().all(can_start);
    let context = needs_context.then(|| starts.context(id)).flatten().unwrap_or_default();

    let derive = |&production: &usize| {
        let mut derivation = language.reach(id, &context.spine)?;
        derivation.steps.push(Step::Take(production));
        if can_start(production) {
            starts.steps(symbols(production), &mut derivation.steps);
        } else if !context.spine.is_empty() && language.contexts.total(id, production) == 0 {
            skip(symbols(production), &mut derivation.steps);
            derivation.steps.extend(&context.onward);
        } else {
            return None;
        }
        Some(derivation)
    };
    productions.iter().map(derive).collect()
}

/// The calls around `id`, from the inside out, in the shortest context in which one of `terminals`
/// follows it.
pub fn follow_spine(language: &Language, id: NonterminalId, terminals: &TerminalSet) -> Vec<Item> {
    Starts::new(language, terminals).context(id).unwrap_or_default().spine
}

/// How a terminal comes to follow a nonterminal.
#[derive(Default)]
struct FollowContext {
    /// The calls around the nonterminal, out to the one that the terminal comes after.
    spine: Vec<Item>,
    /// The steps from the end of the nonterminal to the terminal.
    onward: Vec<Step>,
}

/// Shortest yields that start with one of `terminals`.
struct Starts<'a> {
    language: &'a Language<'a>,
    terminals: &'a TerminalSet,
    yields: Best,
}

/// Every production, with the item at its start.
fn productions<'a>(language: &Language<'a>) -> impl Iterator<Item = (Item, &'a Production)> {
    language.cfg.nonterminals.entries().flat_map(|(nonterminal, owner)| {
        let start = move |production| Item { nonterminal, production, index: 0 };
        owner.productions.iter().enumerate().map(move |(index, each)| (start(index), each))
    })
}

impl<'a> Starts<'a> {
    fn new(language: &'a Language, terminals: &'a TerminalSet) -> Self {
        let Language { cfg, sets, contexts, .. } = language;
        let mut offers = Vec::new();
        let mut corner_calls = cfg.nonterminals.parallel(Vec::new());
        for (start, production) in productions(language) {
            for (index, &symbol) in sets.leading(&production.symbols).iter().enumerate() {
                let item = Item { index, ..start };
                match symbol {
                    Symbol::Terminal(terminal) if terminals.contains(terminal) => {
                        let length = contexts.total(item.nonterminal, item.production);
                        offers.push((length, item.nonterminal, item));
                    }
                    Symbol::Call { callee, .. } => corner_calls[callee].push(item),
                    _ => {}
                }
            }
        }
        let yields = settle(cfg, offers, &|id, length, offers| {
            for &call in &corner_calls[id] {
                let length = length.saturating_add(contexts.beside(cfg, call));
                offers.push((length, call.nonterminal, call));
            }
        });
        Self { language, terminals, yields }
    }

    /// How much longer than its shortest yield `symbol` must be to start with one of the terminals.
    fn extra(&self, symbol: Symbol) -> Option<Length> {
        if let Symbol::Terminal(terminal) = symbol {
            return self.terminals.contains(terminal).then_some(0);
        }
        let (length, _) = self.yields[symbol.callee()?]?;
        Some(length - self.language.yields.length(&[symbol]))
    }

    /// The least such extra length in `symbols`, and the index of the symbol that has it.
    fn best(&self, symbols: &[Symbol]) -> Option<(Length, usize)> {
        let leading = self.language.sets.leading(symbols).iter().enumerate();
        leading.filter_map(|(index, &symbol)| Some((self.extra(symbol)?, index))).min()
    }

    /// Derives `symbols` as far as the terminal.
    fn steps(&self, symbols: &[Symbol], steps: &mut Vec<Step>) {
        let Some((_, index)) = self.best(symbols) else { return };
        let cfg = self.language.cfg;
        skip(&symbols[..index], steps);
        let mut symbol = symbols[index];
        while let Some((_, item)) = symbol.callee().and_then(|callee| self.yields[callee]) {
            steps.push(Step::Take(item.production));
            skip(item.before(cfg), steps);
            symbol = item.symbol(cfg);
        }
    }

    /// The shortest context in which one of the terminals follows `id`.
    fn context(&self, mut id: NonterminalId) -> Option<FollowContext> {
        let cfg = self.language.cfg;
        let best = self.follow_contexts();
        let mut context = FollowContext::default();
        loop {
            let (length, call) = best[id]?;
            context.spine.push(call);
            let rest = call.after(cfg);
            if self.best(rest).is_some_and(|(extra, _)| self.around(call, extra) == length) {
                self.steps(rest, &mut context.onward);
                return Some(context);
            }
            skip(rest, &mut context.onward);
            id = call.nonterminal;
        }
    }

    /// The tokens around a call, if the rest of its production is `extra` longer than it must be.
    fn around(&self, call: Item, extra: Length) -> Length {
        let Language { cfg, contexts, .. } = self.language;
        let outside = contexts.around(call.nonterminal);
        outside.saturating_add(contexts.beside(cfg, call)).saturating_add(extra)
    }

    /// For each nonterminal, the fewest tokens around it if one of the terminals comes next: in
    /// the production of its call, or after that production has ended.
    fn follow_contexts(&self) -> Best {
        let Language { cfg, sets, contexts, .. } = self.language;
        let mut offers = Vec::new();
        let mut last_calls = cfg.nonterminals.parallel(Vec::new());
        for (start, production) in productions(self.language) {
            let (mut extra, mut is_last) = (NEVER, true);
            for (index, &symbol) in production.symbols.iter().enumerate().rev() {
                if let Some(callee) = symbol.callee() {
                    let call = Item { index, ..start };
                    offers.push((self.around(call, extra), callee, call));
                    if is_last {
                        last_calls[start.nonterminal].push((call, callee));
                    }
                }
                if !sets.is_nullable(symbol) {
                    (extra, is_last) = (NEVER, false);
                }
                extra = extra.min(self.extra(symbol).unwrap_or(NEVER));
            }
        }
        settle(cfg, offers, &|id, length, offers| {
            for &(call, callee) in &last_calls[id] {
                offers.push((length.saturating_add(contexts.beside(cfg, call)), callee, call));
            }
        })
    }
}
