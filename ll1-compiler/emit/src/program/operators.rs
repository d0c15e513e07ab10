//! The loops of an operator table, run as one.
//!
//! Rewriting gives a rule with precedence a loop for each level, over the levels from there up, so
//! their code would be quadratic. They differ only in which levels they admit. So a program has one
//! loop for the table, and a local that says which of them it stands for: precedence climbing.

use super::predictions::Predictions;
use ll1_analysis::cfg::Cfg;
use ll1_analysis::ids::NonterminalId;
use ll1_analysis::operators::{LoopId, OperatorTableId};
use ll1_base::index::IdVec;

/// The loops that run as one with others.
pub struct Loops {
    pub tables: Vec<OperatorTableId>,
    by_nonterminal: IdVec<NonterminalId, Option<(OperatorTableId, LoopId)>>,
}

impl Loops {
    /// A lone loop gains nothing. Where a level takes more than one token to tell, each loop has
    /// rivals of its own to rule out, so those stay the rows that they are in the table.
    pub fn of(cfg: &Cfg, predictions: &Predictions) -> Self {
        let mut loops =
            Self { tables: Vec::new(), by_nonterminal: cfg.nonterminals.parallel(None) };
        for (id, table) in cfg.operator_tables.entries() {
            let mut members = table.loops.iter().map(|unrolled| unrolled.nonterminal);
            if table.loops.len() > 1 && !members.any(|member| predictions.looks_ahead(member)) {
                loops.tables.push(id);
                for (index, unrolled) in table.loops.entries() {
                    loops.by_nonterminal[unrolled.nonterminal] = Some((id, index));
                }
            }
        }
        loops
    }

    /// Which loop of which table `nonterminal` is.
    pub fn get(&self, nonterminal: NonterminalId) -> Option<(OperatorTableId, LoopId)> {
        self.by_nonterminal[nonterminal]
    }
}
