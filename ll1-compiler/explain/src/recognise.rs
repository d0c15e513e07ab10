//! Counting the parses of a short sentence, by trying every production that the next token allows.

use super::derivation::Example;
use super::greedy;
use super::shortest::Language;
use super::work::Budget;
use ll1_analysis::analyse::Length;
use ll1_analysis::cfg::Symbol;
use ll1_analysis::ids::{NonterminalId, TerminalId};
use std::collections::VecDeque;

impl Language<'_> {
    /// How many parses the sentence has, up to two. `None` if that is too much work to tell.
    pub fn parses(&self, example: &Example, budget: &Budget) -> Option<usize> {
        self.count(example, 2, budget, &|_, _, _| true)
    }

    /// Whether a parser that follows `#[greedy]` can accept the sentence.
    pub fn accepts(&self, example: &Example, budget: &Budget) -> Option<bool> {
        let allows =
            |id, production, next| !greedy::overruled(self.analysed, id, production).contains(next);
        Some(self.count(example, 1, budget, &allows)? > 0)
    }

    fn count(
        &self,
        example: &Example,
        enough: usize,
        budget: &Budget,
        allows: &dyn Fn(NonterminalId, usize, TerminalId) -> bool,
    ) -> Option<usize> {
        let (work, tokens, mut count) = (budget.search(), &example.tokens, 0);
        // Stacks that share their tails: a symbol, what is below it, and their least length.
        let mut cells: Vec<(Symbol, Option<usize>, Length)> =
            vec![(Symbol::helper(example.entry), None, 0)];
        let mut todo = VecDeque::from([(Some(0), 0)]);
        while let Some((stack, position)) = todo.pop_front().filter(|_| count < enough) {
            let Some((symbol, below, _)) = stack.map(|index| cells[index]) else {
                count += 1;
                continue;
            };
            let next = tokens[position];
            let Some(callee) = symbol.callee() else {
                todo.extend((symbol == Symbol::Terminal(next)).then_some((below, position + 1)));
                continue;
            };
            for (index, production) in self.cfg[callee].productions.iter().enumerate() {
                if !work.spend(1) {
                    return None;
                }
                if !self.predict[callee][index].contains(next) || !allows(callee, index, next) {
                    continue;
                }
                work.spend(production.symbols.len());
                let (mut top, mut least) = (below, below.map_or(0, |index| cells[index].2));
                for &symbol in production.symbols.iter().rev().filter(|it| it.reads()) {
                    least = least.saturating_add(self.length(&[symbol]));
                    cells.push((symbol, top, least));
                    top = Some(cells.len() - 1);
                }
                // This is what ends left recursion.
                if least <= (tokens.len() - position) as Length {
                    todo.push_back((top, position));
                }
            }
        }
        Some(count)
    }
}
