//! The table's decisions by production, which is how the arms of a choice need them.

use ll1_analysis::ids::{NonterminalId, ProductionId, TerminalSet};
use ll1_analysis::table::{Decision, Table};
use ll1_base::id_set::IdSet;
use ll1_base::index::IdVec;

pub struct Predictions {
    /// The terminals that start a production, and predict it alone.
    pub first: IdVec<ProductionId, TerminalSet>,
    /// For a production that derives ε, the terminals on which it does.
    pub follow: IdVec<ProductionId, Option<TerminalSet>>,
    looking_ahead: IdSet<NonterminalId>,
}

impl Predictions {
    pub fn of(table: &Table) -> Self {
        let mut predictions = Self {
            first: table.productions.parallel(TerminalSet::default()),
            follow: table.productions.parallel(None),
            looking_ahead: IdSet::default(),
        };
        for row in table.rows.iter() {
            for case in &row.cases {
                let terminals = case.terminals.clone();
                match case.decision {
                    Decision::Expand(production) => predictions.first[production] = terminals,
                    Decision::Empty(production) => predictions.follow[production] = Some(terminals),
                    Decision::Lookahead(_) | Decision::OperatorLoop(_) => {
                        predictions.looking_ahead.insert(row.nonterminal);
                    }
                }
            }
        }
        predictions
    }

    /// Whether some terminal leaves the production of `nonterminal` undecided.
    pub fn looks_ahead(&self, nonterminal: NonterminalId) -> bool {
        self.looking_ahead.contains(nonterminal)
    }
}
