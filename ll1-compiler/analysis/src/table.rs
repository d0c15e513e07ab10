//! The parse table: the reachable part of an analysed grammar, numbered for the runtime.
//!
//! A row is a switch on the next terminal, and each [`Case`] of it has a [`Decision`]. The code
//! generator compiles these, and the runtime's table has the same ones for the interpreter, the
//! probe and recovery. `E' -> "+" T E' | ε` has two cases:
//!
//! ```text
//! "+"      Expand(E' -> "+" T E')
//! ")" $    Empty(E' -> ε)
//! ```

use crate::analyse::{self, Analysis, LookaheadPath};
use crate::cfg::{self, Cfg, Role, Symbol};
use crate::ids::{NonterminalId, ProductionId, ReductionId, RowId, TerminalId, TerminalSet};
use crate::print;
use crate::resolve::Grammar;
use ll1_base::diagnostic::Diagnostic;
use ll1_base::index::IdVec;
use ll1_base::limits;
use std::collections::HashMap;

pub struct Table {
    pub rows: IdVec<RowId, Row>,
    /// Production 0 is empty. Then come the alternatives that are still as written, in source
    /// order, so that a plain grammar's table has the textbook's numbers.
    pub productions: IdVec<ProductionId, Production>,
    row_of: IdVec<NonterminalId, Option<RowId>>,
    productions_of: IdVec<NonterminalId, Vec<ProductionId>>,
}

pub struct Row {
    pub nonterminal: NonterminalId,
    /// No terminal is in two of them. One that is in none is an error.
    pub cases: Vec<Case>,
}

pub struct Case {
    /// Empty if lookahead has taken all of a production's terminals, or `#[greedy]` its FOLLOW.
    pub terminals: TerminalSet,
    pub decision: Decision,
}

/// How a nonterminal picks its production, given the next terminal.
pub enum Decision {
    /// This production, which starts with the terminal.
    Expand(ProductionId),
    /// This production, which derives ε here: the terminal is in FOLLOW.
    Empty(ProductionId),
    /// The one candidate that the further tokens fit.
    Lookahead(Lookahead),
    /// The same in the loop of a rule with precedence, where the last candidate is the ε that ends
    /// the loop. A looser loop could then read the same operator, so that no number of tokens
    /// tells the two apart. Instead, the first candidate to fit two tokens wins.
    OperatorLoop(Lookahead),
}

pub struct Lookahead {
    /// In the grammar's order.
    pub candidates: Vec<ProductionId>,
    /// Which candidate each string of tokens means, if the input is a sentence.
    pub paths: Vec<LookaheadPath<ProductionId>>,
}

pub struct Production {
    pub text: String,
    pub symbols: Vec<Symbol>,
}

impl Table {
    pub fn new(grammar: &Grammar, cfg: &Cfg, analysis: &Analysis) -> Self {
        let mut reachable: Vec<_> = analysis.sets.reachable.iter().collect();
        let repeats = repeated_names(grammar, cfg, &reachable);
        reachable.retain(|&id| repeats[id].is_none());
        let in_order = cfg.in_written_order(&reachable);

        let mut productions = IdVec::default();
        let empty = productions.push(Production { text: "ε".into(), symbols: Vec::new() });
        let mut productions_of: IdVec<_, _> =
            cfg.nonterminals.ids().map(|id| vec![empty; cfg[id].productions.len()]).collect();
        for &(id, index) in &in_order {
            let symbols = cfg[id].productions[index].symbols.clone();
            let text = print::production(grammar, cfg, id, index);
            productions_of[id][index] = productions.push(Production { text, symbols });
        }

        let (mut rows, mut row_of) = (IdVec::default(), cfg.nonterminals.parallel(None));
        for &id in reachable.iter().filter(|id| !cfg.entries.contains(id)) {
            let cases = cases(&analysis.rows[id], &productions_of[id]);
            row_of[id] = Some(rows.push(Row { nonterminal: id, cases }));
        }
        for (repeat, &first) in repeats.entries() {
            let Some(first) = first else { continue };
            row_of[repeat] = row_of[first];
            productions_of[repeat] = productions_of[first].clone();
        }
        Self { rows, productions, row_of, productions_of }
    }

    pub fn row(&self, reachable: NonterminalId) -> RowId {
        self.row_of[reachable].expect("only reachable nonterminals are called")
    }

    pub fn production(&self, nonterminal: NonterminalId, index: usize) -> ProductionId {
        self.productions_of[nonterminal][index]
    }
}

/// Each use of a name with soft keywords is a helper of its own, so that a conflict can point at
/// it. In the table one row serves for all that are alike: this maps the others to the first.
pub fn repeated_names(
    grammar: &Grammar,
    cfg: &Cfg,
    reachable: &[NonterminalId],
) -> IdVec<NonterminalId, Option<NonterminalId>> {
    let (mut firsts, mut repeats) = (HashMap::new(), cfg.nonterminals.parallel(None));
    for &id in reachable.iter().filter(|&&id| cfg[id].role == Role::Group) {
        let Some(members) = single_terminals(&cfg[id].productions) else { continue };
        if members.iter().any(|&(terminal, _)| !grammar.terminals[terminal].counts_as.is_empty()) {
            let first = *firsts.entry(members).or_insert(id);
            repeats[id] = (first != id).then_some(first);
        }
    }
    repeats
}

/// The terminal and the reduction of each production, if none has anything else.
fn single_terminals(productions: &[cfg::Production]) -> Option<Vec<(TerminalId, ReductionId)>> {
    let mut members = Vec::new();
    for production in productions {
        let [Symbol::Terminal(terminal), Symbol::Reduce(reduction)] = production.symbols[..] else {
            return None;
        };
        members.push((terminal, reduction));
    }
    Some(members)
}

/// `ids` are the table's numbers for the productions of `row`.
fn cases(row: &analyse::Row, ids: &[ProductionId]) -> Vec<Case> {
    let mut cases = Vec::new();
    for (terminals, &production) in row.first.iter().zip(ids) {
        cases.push(Case { terminals: terminals.clone(), decision: Decision::Expand(production) });
    }
    if let Some((index, terminals)) = &row.empty {
        cases.push(Case { terminals: terminals.clone(), decision: Decision::Empty(ids[*index]) });
    }
    for fork in &row.forks {
        let paths = fork.paths.iter().map(|path| {
            let LookaheadPath { prefix, next, production } = path.clone();
            LookaheadPath { prefix, next, production: ids[production] }
        });
        let candidates = fork.productions.iter().map(|&index| ids[index]).collect();
        let lookahead = Lookahead { candidates, paths: paths.collect() };
        let decision = if fork.may_end_loop {
            Decision::OperatorLoop(lookahead)
        } else {
            Decision::Lookahead(lookahead)
        };
        cases.push(Case { terminals: TerminalSet::from_iter([fork.terminal]), decision });
    }
    cases
}

/// Refuses a table that would take too long to generate and to compile.
pub fn check_size(cfg: &Cfg, analysis: &Analysis) -> Result<(), Diagnostic> {
    let mut cells = 0;
    for (id, row) in analysis.rows.entries() {
        cells += row.first.iter().map(|terminals| terminals.runs().len()).sum::<usize>();
        cells += row.empty.as_ref().map_or(0, |(_, terminals)| terminals.runs().len());
        cells += row.forks.iter().map(|fork| fork.productions.len()).sum::<usize>();
        if cells > limits::TABLE_CELLS {
            let place = cfg[cfg[id].owner].place;
            return Err(Diagnostic::limit(place, limits::TABLE_CELLS, "cells in the table"));
        }
    }
    Ok(())
}
