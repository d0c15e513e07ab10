//! The stretches in which rewriting holds reductions back.
//!
//! ```text
//! S  -> Delay(reduce X | reduce Y) a S'        from S -> X a b | Y a c
//! S' -> Resolve(0) b | Resolve(1) c
//! ```
//!
//! At the first `Delay` the runtime scans ahead, and learns which branch the input takes. From there
//! to the `Resolve` each branch has code of its own, which reduces as it goes: factoring is undone.

use super::{After, Builder, Position, Stretch};
use crate::program::blocks::{Body, Local, Scan};
use ll1_analysis::cfg::Symbol;
use ll1_analysis::ids::DelayId;
use ll1_base::id_set::IdSet;

impl Builder<'_> {
    /// A path for each branch of `delay`, at `position`, that can be taken from there.
    pub(super) fn branch(&mut self, delay: DelayId, position: Position, live: &[Local]) -> Body {
        let mut arms = Vec::new();
        for (branch, (previous, reductions)) in self.cfg.delays[delay].branches.iter().enumerate() {
            if ![Stretch::Outside, Stretch::Branch(*previous)].contains(&position.stretch) {
                continue;
            }
            let mut live = live.to_vec();
            let mut steps = Vec::new();
            for &id in reductions {
                if !self.effects.is_silent(id) {
                    steps.push(self.reduce(id, None, &mut live));
                }
            }
            let next = Position { stretch: Stretch::Branch(branch), ..position.skip(1) };
            let mut path = self.path(next, live);
            steps.append(&mut path.steps);
            path.steps = steps;
            arms.push((branch, path));
        }
        let opens = self.cfg.delays[delay].opens;
        let scan = opens.then_some(Scan { delay, then: position.after.continuation() });
        Body::Branch { scan, arms }
    }

    /// Whether the production that begins at `start` is open to its branch. A branch keeps its
    /// number until the next `Delay` or `Resolve`, which may be some states further on.
    pub(super) fn is_open_to_branch(&self, start: Position) -> bool {
        let Stretch::Branch(branch) = start.stretch else { return true };
        let mut seen = IdSet::default();
        let mut todo = vec![self.rest(start)];
        while let Some(symbols) = todo.pop() {
            let goes_on = symbols.iter().find_map(|&symbol| match symbol {
                Symbol::Resolve(resolved) => Some(resolved == branch),
                Symbol::Delay(delay) => {
                    let mut branches = self.cfg.delays[delay].branches.iter();
                    Some(branches.any(|&(previous, _)| previous == branch))
                }
                _ => None,
            });
            match (goes_on, symbols.last().and_then(|last| last.callee())) {
                (Some(true), _) => return true,
                (None, Some(state)) if seen.insert(state) => {
                    let productions = self.cfg[state].productions.iter();
                    todo.extend(productions.map(|production| &production.symbols[..]));
                }
                _ => {}
            }
        }
        false
    }

    /// Where each stretch opens.
    pub(super) fn openings(&self) -> Vec<(DelayId, Position)> {
        let mut openings = Vec::new();
        for nonterminal in self.table.rows.iter().map(|row| row.nonterminal) {
            for production in 0..self.cfg[nonterminal].productions.len() {
                let start = Position::start(nonterminal, production, After::NOTHING);
                for (index, &symbol) in self.rest(start).iter().enumerate() {
                    if let Symbol::Delay(delay) = symbol
                        && self.cfg.delays[delay].opens
                    {
                        let opening = Position { stretch: Stretch::Scanned, ..start.skip(index) };
                        openings.push((delay, opening));
                    }
                }
            }
        }
        openings
    }
}
