//! The sets of a grammar, which production each terminal predicts, and where that is not one.

pub mod contexts;
mod lookahead;
mod reasons;
mod rows;
mod sets;
mod yields;

pub use contexts::Contexts;
pub use lookahead::LookaheadPath;
pub use reasons::Reasons;
pub use rows::{Conflict, ConflictKind, Fork, Row};
pub use sets::{First, Sets, derives};
pub use yields::{Length, NEVER, Yields};

use crate::cfg::Cfg;
use crate::ids::NonterminalId;
use ll1_base::index::IdVec;
use lookahead::LookaheadCheck;

pub struct Analysis {
    pub sets: Sets,
    /// Empty for unreachable nonterminals.
    pub rows: IdVec<NonterminalId, Row>,
    /// The reachable sets of nonterminals that can start with each other.
    pub left_recursive: Vec<Vec<NonterminalId>>,
    /// What `#[lookahead]` and `#[greedy]` leave unsettled. Left recursion causes some too.
    pub conflicts: Vec<Conflict>,
    /// How long the search for more lookahead took.
    pub steps: usize,
}

impl Analysis {
    pub fn of(cfg: &Cfg) -> Self {
        let sets = Sets::of(cfg);
        let mut left_recursive = sets.left_recursive();
        left_recursive.retain(|cycle| sets.reachable.contains(cycle[0]));
        // A search for more lookahead would not end in left recursion.
        let mut lookahead = left_recursive.is_empty().then(|| LookaheadCheck::new(cfg, &sets));
        let (mut rows, mut conflicts) = (cfg.nonterminals.parallel(Row::default()), Vec::new());
        for id in sets.reachable.iter() {
            rows[id] = rows::fill(cfg, &sets, id, lookahead.as_mut(), &mut conflicts);
        }
        let steps = lookahead.map_or(0, |lookahead| lookahead.steps);
        Self { sets, rows, left_recursive, conflicts, steps }
    }

    /// Whether any cell needs more than one token.
    pub fn looks_ahead(&self) -> bool {
        self.rows.iter().any(|row| !row.forks.is_empty())
    }

    /// Whether the table has one answer everywhere.
    pub fn is_deterministic(&self) -> bool {
        self.left_recursive.is_empty() && self.conflicts.is_empty()
    }
}
