//! The blocks that choose a production.

use super::{After, Builder, Position};
use crate::program::blocks::{Arm, Body, ContinuationId, Local};
use crate::program::siblings::Siblings;
use ll1_analysis::ids::{NonterminalId, TerminalSet};

/// A call is partly inlined only if the productions that call nothing have this few symbols.
const LARGEST_PARTIAL_INLINING: usize = 16;

impl Builder<'_> {
    /// The block that enters a nonterminal, given the start of its `first` production.
    pub(super) fn choose(&mut self, first: Position, live: Vec<Local>) -> Body {
        // An error names a label only if it finds that nonterminal yet to be entered.
        let has_label = !self.analysed.labels[first.nonterminal].is_empty();
        if self.cfg[first.nonterminal].productions.len() == 1 && !has_label {
            return Body::Straight(self.path(first, live));
        }
        let mut arms = Vec::new();
        for siblings in &self.siblings[first.nonterminal] {
            if self.is_open_to_branch(Position { production: siblings.leader(), ..first }) {
                arms.push(self.arm(first, siblings, &live));
            }
        }
        choice(first.nonterminal, first.after, arms)
    }

    /// Partial inlining: a call that pushes no frame if the callee takes a leaf, which is a
    /// production that calls nothing.
    pub(super) fn choose_leaf(
        &mut self,
        callee: NonterminalId,
        then: ContinuationId,
        live: &[Local],
    ) -> Body {
        let after = After::Inlined(then);
        let first = Position::start(callee, 0, after);
        let (leaves, others): (Vec<_>, Vec<_>) =
            self.siblings[callee].iter().partition(|siblings| self.is_leaf(callee, siblings));
        let mut arms: Vec<_> =
            leaves.iter().map(|siblings| self.arm(first, siblings, live)).collect();
        if !others.is_empty() {
            let has_default = arms.iter().any(|arm| arm.terminals.is_none());
            let productions = others.iter().flat_map(|siblings| &siblings.productions);
            let terminals = has_default.then(|| self.first_of(callee, productions));
            let path = self.call_with_frame(Vec::new(), callee, after);
            arms.push(Arm { terminals, declines: false, productions: Vec::new(), path });
        }
        choice(callee, after, arms)
    }

    pub(super) fn is_worth_inlining_partly(&self, callee: NonterminalId) -> bool {
        let productions = &self.cfg[callee].productions;
        let leaves = self.siblings[callee].iter().filter(|siblings| self.is_leaf(callee, siblings));
        let sizes = leaves.map(|leaf| productions[leaf.leader()].symbols.len().max(1));
        self.effort.inlines_partly
            && productions.len() > 1
            && (1..=LARGEST_PARTIAL_INLINING).contains(&sizes.sum())
            && !self.predictions.looks_ahead(callee)
    }

    fn is_leaf(&self, nonterminal: NonterminalId, siblings: &Siblings) -> bool {
        let symbols = &self.cfg[nonterminal].productions[siblings.leader()].symbols;
        symbols.iter().all(|symbol| symbol.callee().is_none())
    }

    /// The terminals that start one of `productions`, and predict it alone.
    fn first_of<'p>(
        &self,
        nonterminal: NonterminalId,
        productions: impl IntoIterator<Item = &'p usize>,
    ) -> TerminalSet {
        let mut terminals = TerminalSet::default();
        for &production in productions {
            terminals.add(&self.predictions.first[self.table.production(nonterminal, production)]);
        }
        terminals
    }

    fn arm(&mut self, first: Position, siblings: &Siblings, live: &[Local]) -> Arm {
        let start = Position { production: siblings.leader(), ..first };
        let nonterminal = start.nonterminal;
        let mut terminals = self.first_of(nonterminal, &siblings.productions);
        let follow = &self.predictions.follow[self.table.production(nonterminal, start.production)];
        if let Some(follow) = follow {
            terminals.add(follow);
        }
        // The production that derives ε is the default: a later step finds the error, if there is one.
        let declines = follow.is_some();
        let terminals = (!declines || self.cfg[nonterminal].is_exact).then_some(terminals);
        let path = self.predicted_path(start, live.to_vec());
        let numbered = |&production: &usize| self.table.production(nonterminal, production);
        let productions = siblings.productions.iter().map(numbered).collect();
        Arm { terminals, declines, productions, path }
    }
}

fn choice(nonterminal: NonterminalId, after: After, mut arms: Vec<Arm>) -> Body {
    let defaults: Vec<_> = arms.extract_if(.., |arm| arm.terminals.is_none()).collect();
    arms.extend(defaults);
    Body::Choose { nonterminal, then: after.continuation(), arms }
}
