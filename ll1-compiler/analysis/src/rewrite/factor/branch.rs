//! Branches, and the reductions that they owe.
//!
//! A branch is what is left of one way through a nonterminal. To see what it reads next, it steps
//! over reductions, which are then *pending*. They must run before the next symbol is read, so
//! where branches that read together differ in them, a `Delay` holds them back:
//!
//! ```text
//! S -> X? b c | Y? b d          after neither X nor Y, `None` is pending for two different things
//! S -> Delay b S'               S' -> Resolve(0) c | Resolve(1) d
//! ```

use crate::cfg::{Cfg, Delay, Symbol};
use crate::ids::{NonterminalId, ReductionId};
use ll1_base::source::Place;

#[derive(Clone)]
pub struct Branch {
    /// The reductions that it has stepped over since the last symbol read.
    pub pending: Vec<ReductionId>,
    /// What is left, as a stack: the next symbol is last.
    pub rest: Vec<Symbol>,
    /// Its index in the latest `Delay`.
    pub parent: usize,
    /// The call that it has inlined because that call's end was in doubt.
    pub inlined: Option<NonterminalId>,
    /// The latest production that it took in a `#[greedy]` nonterminal.
    pub greedy_choice: Option<(NonterminalId, usize)>,
    /// The root's production that it came from.
    pub place: Place,
}

impl Branch {
    pub fn new(symbols: &[Symbol], place: Place) -> Self {
        Self {
            pending: Vec::new(),
            rest: symbols.iter().rev().copied().collect(),
            parent: 0,
            inlined: None,
            greedy_choice: None,
            place,
        }
    }

    /// Steps over reductions to the next symbol that reads, and gives it.
    pub fn head(&mut self) -> Option<Symbol> {
        while let Some(&Symbol::Reduce(reduction)) = self.rest.last() {
            self.pending.push(reduction);
            self.rest.pop();
        }
        self.rest.last().copied()
    }

    /// Undoes what [`Self::head`] did.
    pub fn restore_pending(&mut self) {
        while let Some(reduction) = self.pending.pop() {
            self.rest.push(Symbol::Reduce(reduction));
        }
    }

    /// Notes that it takes the production of `callee` with this index.
    pub fn choose(&mut self, cfg: &Cfg, callee: NonterminalId, index: usize) {
        if cfg[callee].options.greedy && cfg[callee].productions.len() > 1 {
            self.greedy_choice = Some((callee, index));
        }
    }
}

/// How many pending reductions, from the first, all the branches have in common.
pub fn agreed_count(branches: &[Branch]) -> usize {
    let first = &branches[0].pending;
    let is_disputed = |&index: &usize| {
        branches.iter().any(|branch| branch.pending.get(index) != first.get(index))
    };
    (0..first.len()).find(is_disputed).unwrap_or(first.len())
}

/// Takes those reductions out of the branches.
pub fn take_agreed(branches: &mut [Branch]) -> Vec<Symbol> {
    let count = agreed_count(branches);
    let agreed = branches[0].pending[..count].iter().copied().map(Symbol::Reduce).collect();
    for branch in branches {
        branch.pending.drain(..count);
    }
    agreed
}

/// Takes all pending reductions out of the branches, as a `Delay` in which each has its own index.
/// `None` if that would say nothing new.
pub fn take_delay(branches: &mut [Branch], is_delayed: bool) -> Option<Delay> {
    let has_news = |(index, branch): (usize, &Branch)| {
        !branch.pending.is_empty() || is_delayed && branch.parent != index
    };
    if !branches.iter().enumerate().any(has_news) {
        return None;
    }
    let mut delay = Delay { opens: !is_delayed, branches: Vec::new() };
    for (index, branch) in branches.iter_mut().enumerate() {
        delay.branches.push((branch.parent, std::mem::take(&mut branch.pending)));
        branch.parent = index;
    }
    Some(delay)
}
