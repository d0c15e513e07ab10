//! Parsing a short sentence by trying every production that the next token allows, which works
//! for a grammar with conflicts too.

use super::derivation::{Derivation, Step};
use super::example::Example;
use super::language::Language;
use crate::budget::Budget;
use crate::greedy;
use ll1_analysis::analyse::Length;
use ll1_analysis::cfg::Symbol;
use ll1_analysis::ids::{NonterminalId, TerminalId};
use std::collections::VecDeque;

/// How many parses the sentence has, up to two. `None` if that is too much work to tell.
pub fn count_parses(language: &Language, example: &Example, budget: &Budget) -> Option<usize> {
    let recogniser = Recogniser { language, follows_greedy: false, enough: 2 };
    Some(recogniser.derivations(example.start, &example.tokens, budget)?.len())
}

/// Whether a parser that follows `#[greedy]` can accept the tokens as a `start`.
pub fn accepts(
    language: &Language,
    start: NonterminalId,
    tokens: &[TerminalId],
    budget: &Budget,
) -> Option<bool> {
    let recogniser = Recogniser { language, follows_greedy: true, enough: 1 };
    Some(!recogniser.derivations(start, tokens, budget)?.is_empty())
}

/// The tokens with the tree that such a parser gives them.
pub fn parse(
    language: &Language,
    start: NonterminalId,
    tokens: &[TerminalId],
    budget: &Budget,
) -> Option<Example> {
    let recogniser = Recogniser { language, follows_greedy: true, enough: 1 };
    Example::of(language, recogniser.derivations(start, tokens, budget)?.first()?)
}

struct Recogniser<'a> {
    language: &'a Language<'a>,
    follows_greedy: bool,
    /// How many parses to look for.
    enough: usize,
}

/// The top of a stack. Stacks share their tails.
#[derive(Clone, Copy)]
struct Cell {
    symbol: Symbol,
    below: Option<usize>,
    /// The fewest tokens that the whole stack derives.
    least: Length,
}

/// One way to have read the tokens up to `position`.
#[derive(Clone, Copy)]
struct Attempt {
    stack: Option<usize>,
    position: usize,
    /// The index of its latest choice.
    last_choice: Option<usize>,
}

impl Recogniser<'_> {
    fn derivations(
        &self,
        start: NonterminalId,
        tokens: &[TerminalId],
        budget: &Budget,
    ) -> Option<Vec<Derivation>> {
        let Language { cfg, yields, .. } = self.language;
        let (work, mut found) = (budget.share(), Vec::new());
        let mut cells = vec![Cell { symbol: Symbol::helper(start), below: None, least: 0 }];
        // Each production that was taken, with the choice before it.
        let mut choices: Vec<(usize, Option<usize>)> = Vec::new();
        let mut todo = VecDeque::from([Attempt { stack: Some(0), position: 0, last_choice: None }]);
        while let Some(attempt) = todo.pop_front()
            && found.len() < self.enough
        {
            let Attempt { stack, position, last_choice } = attempt;
            let next = tokens.get(position).copied();
            let Some(Cell { symbol, below, .. }) = stack.map(|top| cells[top]) else {
                if next.is_none() {
                    found.push(derivation(start, &choices, last_choice));
                }
                continue;
            };
            let Some(callee) = symbol.callee() else {
                if next.map(Symbol::Terminal) == Some(symbol) {
                    todo.push_back(Attempt { stack: below, position: position + 1, last_choice });
                }
                continue;
            };
            for (index, production) in cfg[callee].productions.iter().enumerate() {
                if !work.spend(1) {
                    return None;
                }
                if next.is_some_and(|next| !self.predicts(callee, index, next)) {
                    continue;
                }
                work.spend(production.symbols.len());
                let (mut top, mut least) = (below, below.map_or(0, |below| cells[below].least));
                for &symbol in production.symbols.iter().rev().filter(|symbol| symbol.reads()) {
                    least = least.saturating_add(yields.length(&[symbol]));
                    cells.push(Cell { symbol, below: top, least });
                    top = Some(cells.len() - 1);
                }
                // This is what ends left recursion.
                if least <= (tokens.len() - position) as Length {
                    todo.push_back(Attempt {
                        stack: top,
                        position,
                        last_choice: Some(choices.len()),
                    });
                    choices.push((index, last_choice));
                }
            }
        }
        Some(found)
    }

    fn predicts(&self, id: NonterminalId, production: usize, next: TerminalId) -> bool {
        let Language { analysed, predict, .. } = self.language;
        let is_overruled = || greedy::overruled_on(analysed, id, production).contains(next);
        predict[id][production].contains(next) && !(self.follows_greedy && is_overruled())
    }
}

fn derivation(
    start: NonterminalId,
    choices: &[(usize, Option<usize>)],
    last: Option<usize>,
) -> Derivation {
    let choice = |index: Option<usize>| index.map(|index| choices[index]);
    let latest_first = std::iter::successors(choice(last), |&(_, previous)| choice(previous));
    let mut steps: Vec<_> = latest_first.map(|(production, _)| Step::Take(production)).collect();
    steps.reverse();
    Derivation { start, steps, decision: 0 }
}
