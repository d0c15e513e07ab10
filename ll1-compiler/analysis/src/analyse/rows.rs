//! Filling in one nonterminal's row.
//!
//! A terminal predicts each production that has it in its FIRST+ set. Where it predicts several,
//! as `else` does in `Else -> else S | ε`, the first of these that applies settles the cell:
//!
//! 1. `#[lookahead]` tells the productions apart by further tokens.
//! 2. `#[greedy]` strikes out the one that derives ε. If several are left, lookahead tries again.
//! 3. It is a [`Conflict`].

use super::lookahead::{LookaheadCheck, LookaheadPath, Undecided};
use super::sets::{First, Sets};
use crate::cfg::{Cfg, Role};
use crate::ids::{NonterminalId, TerminalId, TerminalSet};
use ll1_base::groups::Groups;
use std::collections::HashMap;

/// Productions are numbered by their index in the nonterminal.
#[derive(Clone, Default)]
pub struct Row {
    /// For each production, the terminals that it starts with and that predict it alone.
    pub first: Vec<TerminalSet>,
    /// The production that derives ε, and the terminals of FOLLOW that predict it alone.
    pub empty: Option<(usize, TerminalSet)>,
    /// The terminals on which `#[greedy]` has struck that production out.
    pub overruled: TerminalSet,
    pub forks: Vec<Fork>,
}

/// A cell that more lookahead decides.
#[derive(Clone)]
pub struct Fork {
    pub terminal: TerminalId,
    pub productions: Vec<usize>,
    pub paths: Vec<LookaheadPath>,
    /// Whether it is between operators and the ε that ends their loop, where a looser loop could
    /// read the same operator. See [`Decision::OperatorLoop`](crate::table::Decision::OperatorLoop).
    pub may_end_loop: bool,
}

#[derive(Clone)]
pub struct Conflict {
    pub nonterminal: NonterminalId,
    pub kind: ConflictKind,
    pub productions: Vec<usize>,
    /// Each predicts all the productions.
    pub terminals: TerminalSet,
    /// More lookahead was asked for, and checking it passed the limit on work.
    pub is_over_limit: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ConflictKind {
    /// Two productions start with the terminal, or two derive ε.
    FirstFirst,
    /// One starts with the terminal, and another derives ε where the terminal can follow.
    FirstFollow,
}

/// The row of `nonterminal`, whose conflicts are added to `conflicts`.
pub(super) fn fill(
    cfg: &Cfg,
    sets: &Sets,
    nonterminal: NonterminalId,
    lookahead: Option<&mut LookaheadCheck>,
    conflicts: &mut Vec<Conflict>,
) -> Row {
    let firsts = sets.firsts(cfg, nonterminal);
    let contested = contested_cells(cfg, sets, nonterminal);
    let shared: TerminalSet = contested.iter().map(|&(terminal, _)| terminal).collect();
    let empty = firsts.iter().position(|first| first.nullable);
    let only_following =
        || sets.follow[nonterminal].without(&shared).without(&sets.first[nonterminal]);
    let mut row = Row {
        first: firsts.iter().map(|first| first.terminals.without(&shared)).collect(),
        empty: empty.map(|production| (production, only_following())),
        ..Row::default()
    };

    let mut arbiter = Arbiter { cfg, sets, nonterminal, firsts, empty, lookahead };
    // Terminals on which the same productions conflict in the same way share one conflict.
    let mut known_conflicts = HashMap::new();
    for (terminal, candidates) in contested {
        let contested_empty = empty.filter(|empty| candidates.contains(empty));
        let settlement = arbiter.settle(terminal, candidates);
        if contested_empty.is_some_and(|empty| !settlement.productions().contains(&empty)) {
            row.overruled.insert(terminal);
        }
        match settlement {
            Settlement::Greedy(production) => _ = row.first[production].insert(terminal),
            Settlement::Fork(fork) => row.forks.push(fork),
            Settlement::Conflict(conflict) => {
                let key = (conflict.kind, conflict.productions.clone());
                let index = *known_conflicts.entry(key).or_insert_with(|| {
                    conflicts.push(conflict);
                    conflicts.len() - 1
                });
                conflicts[index].terminals.insert(terminal);
            }
        }
    }
    row
}

/// Each terminal that predicts more than one production, with those productions.
fn contested_cells(
    cfg: &Cfg,
    sets: &Sets,
    nonterminal: NonterminalId,
) -> Groups<TerminalId, usize> {
    let predictions = sets.predictions(cfg, nonterminal);
    let (mut seen, mut shared) = (TerminalSet::default(), TerminalSet::default());
    for prediction in &predictions {
        shared.add(&seen.and(prediction));
        seen.add(prediction);
    }
    let mut cells = Groups::default();
    for (production, prediction) in predictions.iter().enumerate() {
        for terminal in prediction.and(&shared).iter() {
            cells.push(terminal, production);
        }
    }
    cells
}

/// Settles the contested cells of one nonterminal.
struct Arbiter<'a, 'check> {
    cfg: &'a Cfg,
    sets: &'a Sets,
    nonterminal: NonterminalId,
    /// What each production starts with.
    firsts: Vec<First>,
    /// The production that derives ε.
    empty: Option<usize>,
    lookahead: Option<&'a mut LookaheadCheck<'check>>,
}

enum Settlement {
    Greedy(usize),
    Fork(Fork),
    Conflict(Conflict),
}

impl Settlement {
    /// The productions that are left in the cell.
    fn productions(&self) -> &[usize] {
        match self {
            Self::Greedy(production) => std::slice::from_ref(production),
            Self::Fork(fork) => &fork.productions,
            Self::Conflict(conflict) => &conflict.productions,
        }
    }
}

impl Arbiter<'_, '_> {
    fn settle(&mut self, terminal: TerminalId, mut candidates: Vec<usize>) -> Settlement {
        let mut consuming = candidates.clone();
        consuming.retain(|&production| self.firsts[production].terminals.contains(terminal));
        let nullable = candidates.iter().filter(|&&production| self.firsts[production].nullable);
        let is_empty_ambiguous = nullable.count() > 1;
        let kind = if consuming.len() > 1 || is_empty_ambiguous {
            ConflictKind::FirstFirst
        } else {
            ConflictKind::FirstFollow
        };
        let can_strike_out_empty = self.cfg[self.nonterminal].options.greedy
            && !is_empty_ambiguous
            && consuming.len() < candidates.len();

        let mut fork = self.look_ahead(terminal, &candidates);
        if fork.is_err() && can_strike_out_empty {
            if let [only] = consuming[..] {
                return Settlement::Greedy(only);
            }
            candidates = consuming;
            fork = self.look_ahead(terminal, &candidates);
        }
        match fork {
            Ok(fork) => Settlement::Fork(fork),
            Err(undecided) => Settlement::Conflict(Conflict {
                nonterminal: self.nonterminal,
                kind,
                productions: candidates,
                terminals: TerminalSet::default(),
                is_over_limit: undecided == Undecided::TooLong,
            }),
        }
    }

    /// Tells `candidates` apart by the tokens after `terminal`, if the grammar allows that.
    fn look_ahead(
        &mut self,
        terminal: TerminalId,
        candidates: &[usize],
    ) -> Result<Fork, Undecided> {
        let nonterminal = &self.cfg[self.nonterminal];
        let (Some(allowed @ 2..), Some(check)) =
            (nonterminal.options.lookahead, &mut self.lookahead)
        else {
            return Err(Undecided::Shared);
        };
        let may_end_loop = matches!(nonterminal.role, Role::TighterOperators { .. })
            && self.empty.is_some_and(|empty| candidates.contains(&empty));
        // The parser settles an operator loop on the second token, whatever the grammar allows.
        let tokens = if may_end_loop { 2 } else { allowed };
        let paths = check.decide(self.nonterminal, candidates, terminal, tokens)?;
        if may_end_loop && self.could_chain_nonassociative(terminal, &paths) {
            return Err(Undecided::Shared);
        }
        Ok(Fork { terminal, productions: candidates.to_vec(), paths, may_end_loop })
    }

    /// Whether ending this loop of operators on `terminal` could let `a < b < c` through.
    ///
    /// A loop refuses the second `<` by having no cell for it. If the loop has ended by then, a
    /// looser one reads the `<` instead.
    fn could_chain_nonassociative(&self, terminal: TerminalId, paths: &[LookaheadPath]) -> bool {
        let Role::TighterOperators { outer, nonassoc, .. } = &self.cfg[self.nonterminal].role
        else {
            return false;
        };
        let starts_nonassociative =
            nonassoc.iter().any(|&level| self.sets.first[level].contains(terminal));
        // Only a rule with a non-associative level has more than one outer loop.
        let has_nonassociative = outer.len() > 1;
        // Where all that follows the loop can come second, `terminal` is a whole operator. So the
        // second token, on which the loop may end, can be a `<`.
        let follow = &self.sets.follow[self.nonterminal];
        let is_whole_operator = paths.iter().any(|path| follow.without(&path.next).is_empty());
        starts_nonassociative || has_nonassociative && is_whole_operator
    }
}
