//! The table in the form that the runtime reads.
//!
//! This is the only encoder. The macro writes its result out as Rust, and the command and the
//! tests hand it to the runtime as it is.

use ll1_analysis::Analysed;
use ll1_analysis::cfg::{Delay, Symbol};
use ll1_analysis::ids::TerminalId;
use ll1_analysis::lower::Reduction;
use ll1_analysis::resolve::Grammar;
use ll1_analysis::table::{Decision, Lookahead, Row, Table};
use ll1_base::index::Id;
use ll1_runtime::__private::{self as runtime, List};

/// All but the names of the terminals and the rules. The runtime hands those to users as
/// `&'static str`, so only the caller can supply them.
pub fn encode(grammar: &Grammar, analysed: &Analysed, table: &Table) -> runtime::Table {
    let Analysed { cfg, semantics, .. } = analysed;
    let mut candidates = Vec::new();
    let rows = table.rows.iter().map(|row| runtime::Row {
        name: cfg[row.nonterminal].name.clone().into(),
        cells: cells(row, &mut candidates).into(),
    });
    let productions = table.productions.iter().map(|production| runtime::Production {
        text: production.text.clone().into(),
        symbols: production.symbols.iter().map(|&part| symbol(part, table)).collect(),
    });
    runtime::Table {
        terminals: List::default(),
        rules: List::default(),
        rows: rows.collect(),
        productions: productions.collect(),
        candidates: candidates.into(),
        reductions: semantics.reductions.iter().map(|each| reduction(each, grammar)).collect(),
        delays: cfg.delays.iter().map(delay).collect(),
        labels: labels(grammar, analysed, table).into(),
        soft_keywords: soft_keywords(grammar).into(),
    }
}

fn labels(grammar: &Grammar, analysed: &Analysed, table: &Table) -> Vec<runtime::Label> {
    let label = |row, labelled| {
        let text = grammar.rules[analysed.written[labelled].rule()?].label.clone()?;
        let first = analysed.written_sets.first[labelled].bytes();
        Some(runtime::Label { row: number(row), text: text.into(), first: first.into() })
    };
    let mut labels = Vec::new();
    for (id, row) in table.rows.entries() {
        for &labelled in &analysed.labels[row.nonterminal] {
            labels.extend(label(id, labelled));
        }
    }
    labels
}

fn soft_keywords(grammar: &Grammar) -> Vec<(runtime::TerminalId, runtime::TerminalId)> {
    let mut pairs = Vec::new();
    for (id, keyword) in grammar.terminals.entries() {
        for &name in &keyword.counts_as {
            pairs.push((terminal(id), terminal(name)));
        }
    }
    pairs
}

fn number(id: impl Id) -> u32 {
    id.index() as u32
}

fn terminal(id: TerminalId) -> runtime::TerminalId {
    id.index() as runtime::TerminalId
}

/// A cell for each run of consecutive terminals. Lookahead adds its productions to `candidates`.
fn cells(row: &Row, candidates: &mut Vec<List<runtime::ProductionId>>) -> Vec<runtime::Cell> {
    let mut list_candidates = |lookahead: &Lookahead| {
        candidates.push(lookahead.candidates.iter().copied().map(number).collect());
        candidates.len() as u32 - 1
    };
    let mut cells = Vec::new();
    for case in &row.cases {
        let decision = match &case.decision {
            Decision::Expand(production) => runtime::Decision::Expand(number(*production)),
            Decision::Empty(production) => runtime::Decision::Empty(number(*production)),
            Decision::Lookahead(among) => runtime::Decision::Lookahead(list_candidates(among)),
            Decision::OperatorLoop(among) => {
                runtime::Decision::OperatorLoop(list_candidates(among))
            }
        };
        for (low, high) in case.terminals.runs() {
            cells.push(runtime::Cell { low: terminal(low), high: terminal(high), decision });
        }
    }
    cells.sort_unstable_by_key(|cell| cell.low);
    cells
}

fn symbol(symbol: Symbol, table: &Table) -> runtime::Symbol {
    match symbol {
        Symbol::Terminal(id) => runtime::Match(terminal(id)),
        Symbol::Call { callee, deeper: true } => runtime::Descend(number(table.row(callee))),
        Symbol::Call { callee, deeper: false } => runtime::Expand(number(table.row(callee))),
        Symbol::Reduce(reduction) => runtime::Reduce(number(reduction)),
        Symbol::Delay(delay) => runtime::Delay(number(delay)),
        Symbol::Resolve(branch) => runtime::Resolve(branch as u32),
    }
}

fn reduction(reduction: &Reduction, grammar: &Grammar) -> runtime::Reduction {
    let node = reduction.node.map(|(_, alternative)| {
        (number(grammar.alternatives[alternative].rule), number(alternative) + 1)
    });
    runtime::Reduction { arity: reduction.children.len() as u32, node }
}

fn delay(delay: &Delay) -> runtime::Delayed {
    let branches = delay.branches.iter().map(|(previous, reductions)| runtime::Branch {
        previous: *previous as u32,
        reductions: reductions.iter().copied().map(number).collect(),
    });
    runtime::Delayed { opens: delay.opens, branches: branches.collect() }
}
