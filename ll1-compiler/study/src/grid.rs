//! The parse table, laid out for reading: productions by number, and what decides each cell.

use ll1_compiler::Analysed;
use ll1_compiler::analyse::{Analysis, ConflictKind, LookaheadPath};
use ll1_compiler::cfg::{Cfg, Role};
use ll1_compiler::ids::{NonterminalId, TerminalId};
use ll1_compiler::index::Id;
use ll1_compiler::print;
use ll1_compiler::resolve::Grammar;
use ll1_compiler::sheet::{self, Sheet};
use ll1_compiler::table;
use std::collections::BTreeMap;

pub struct Grid<'a> {
    pub grammar: &'a Grammar,
    pub cfg: &'a Cfg,
    /// Each reachable rule, followed by the helpers for its EBNF and its rewriting.
    pub rows: Vec<Row<'a>>,
}

pub struct Row<'a> {
    pub id: NonterminalId,
    pub name: &'a str,
    /// In the nonterminal's own order, which is how cells refer to them.
    pub productions: Vec<Production>,
    pub cells: BTreeMap<TerminalId, Cell<'a>>,
}

pub struct Production {
    /// An alternative as written has its number in a derivation. The others come after those.
    pub number: usize,
    pub text: String,
}

pub struct Cell<'a> {
    pub productions: Vec<usize>,
    pub kind: Kind<'a>,
}

#[derive(Clone, Copy)]
pub enum Kind<'a> {
    Single,
    /// `#[greedy]` takes the production rather than this one, which derives ε.
    Greedy(usize),
    Lookahead(&'a [LookaheadPath]),
    Conflict(ConflictKind),
}

impl<'a> Grid<'a> {
    /// The table that the parser runs.
    pub fn running(grammar: &'a Grammar, analysed: &'a Analysed) -> Self {
        Self::new(grammar, &analysed.cfg, &analysed.analysis)
    }

    pub fn new(grammar: &'a Grammar, cfg: &'a Cfg, analysis: &'a Analysis) -> Self {
        let is_shown =
            |&id: &_| analysis.sets.reachable.contains(id) && cfg[id].role != Role::Entry;
        let mut ids: Vec<_> = cfg.nonterminals.ids().filter(is_shown).collect();
        let repeats = table::repeated_names(grammar, cfg, &ids);
        ids.retain(|&id| repeats[id].is_none());
        ids.sort_by_key(|&id| (cfg[id].owner, id));
        let mut last = grammar.alternatives.len();
        let mut rows = Vec::new();
        let mut cells = conflicts(cfg, analysis);
        for id in ids {
            let name = &cfg[id].name;
            let productions = cfg[id].productions.iter().enumerate().map(|(index, production)| {
                last += usize::from(production.alternative.is_none());
                Production {
                    number: production.alternative.map_or(last, |written| written.index() + 1),
                    text: print::production(grammar, cfg, id, index),
                }
            });
            let mut cells = std::mem::take(&mut cells[id.index()]);
            cells.extend(decided(analysis, id));
            rows.push(Row { id, name, productions: productions.collect(), cells });
        }
        Self { grammar, cfg, rows }
    }

    /// How many cells it has, the empty ones included.
    pub fn area(&self) -> usize {
        self.rows.len() * self.grammar.terminals.len()
    }

    /// Every production by number, with its row and its index there.
    pub fn productions(&self) -> Vec<(&Row<'a>, usize)> {
        let mut all: Vec<_> = self
            .rows
            .iter()
            .flat_map(|row| (0..row.productions.len()).map(move |index| (row, index)))
            .collect();
        all.sort_by_key(|&(row, index)| row.productions[index].number);
        all
    }

    /// The rows and columns, with `empty` in the cells that are syntax errors.
    pub fn sheet(&self, empty: &str) -> Sheet {
        let rows = self.rows.iter().map(|row| {
            (row.name, row.cells.iter().map(|(&terminal, cell)| (terminal, row.cell_text(cell))))
        });
        Sheet::parse_table(self.grammar, "rule", empty, rows)
    }

    /// The cells that one token does not decide by itself.
    pub fn contested(&self) -> impl Iterator<Item = (&Row<'a>, TerminalId, &Cell<'a>)> {
        self.rows
            .iter()
            .flat_map(|row| row.cells.iter().map(move |(&terminal, cell)| (row, terminal, cell)))
            .filter(|(.., cell)| !matches!(cell.kind, Kind::Single))
    }

    /// What settles a contested cell, or fails to: a line for each production that it can choose.
    pub fn explain(&self, row: &Row, cell: &Cell) -> Vec<String> {
        let number = |index: usize| row.productions[index].number;
        let text = |terminal: TerminalId| &*self.grammar.terminals[terminal].text;
        match cell.kind {
            Kind::Single => Vec::new(),
            Kind::Greedy(empty) => {
                vec![format!("greedy: {} wins over {}", number(cell.productions[0]), number(empty))]
            }
            Kind::Conflict(kind) => vec![format!("{} conflict", conflict_name(kind))],
            Kind::Lookahead(decisions) => Vec::from_iter(decisions.iter().map(|decision| {
                let prefix = Vec::from_iter(decision.prefix.iter().copied().map(text)).join(" ");
                let next = match &Vec::from_iter(decision.next.iter().map(text))[..] {
                    [only] => only.to_string(),
                    several => format!("({})", several.join(" | ")),
                };
                format!("{} on {prefix} {next}", number(decision.production))
            })),
        }
    }
}

impl Row<'_> {
    /// `1`; `1/2!` for a conflict, `1/2?` where more lookahead decides, `1*` where greed does.
    pub fn cell_text(&self, cell: &Cell) -> String {
        let numbers = cell.productions.iter().map(|&index| self.productions[index].number);
        sheet::cell(numbers) + cell.kind.mark()
    }
}

impl Kind<'_> {
    pub fn name(self) -> &'static str {
        match self {
            Self::Single => "single",
            Self::Greedy(_) => "greedy",
            Self::Lookahead(_) => "lookahead",
            Self::Conflict(_) => "conflict",
        }
    }

    pub fn mark(self) -> &'static str {
        match self {
            Self::Single => "",
            Self::Greedy(_) => "*",
            Self::Lookahead(_) => "?",
            Self::Conflict(_) => "!",
        }
    }
}

pub fn conflict_name(kind: ConflictKind) -> &'static str {
    match kind {
        ConflictKind::FirstFirst => "FIRST/FIRST",
        ConflictKind::FirstFollow => "FIRST/FOLLOW",
    }
}

/// The cells in conflict, by the index of their nonterminal.
fn conflicts<'a>(cfg: &Cfg, analysis: &Analysis) -> Vec<BTreeMap<TerminalId, Cell<'a>>> {
    let mut cells = Vec::from_iter(cfg.nonterminals.iter().map(|_| BTreeMap::new()));
    for conflict in &analysis.conflicts {
        let kind = Kind::Conflict(conflict.kind);
        let cell = |terminal| (terminal, Cell { productions: conflict.productions.clone(), kind });
        cells[conflict.nonterminal.index()].extend(conflict.terminals.iter().map(cell));
    }
    cells
}

/// The cells of a row that have an answer.
fn decided(analysis: &Analysis, id: NonterminalId) -> Vec<(TerminalId, Cell<'_>)> {
    let row = &analysis.rows[id];
    let empty = row.empty.as_ref().map(|(index, terminals)| (*index, terminals));
    let mut cells = Vec::new();
    for (index, terminals) in row.first.iter().enumerate().chain(empty) {
        for terminal in terminals.iter() {
            let kind = match empty {
                Some((empty, _)) if row.overruled.contains(terminal) => Kind::Greedy(empty),
                _ => Kind::Single,
            };
            cells.push((terminal, Cell { productions: vec![index], kind }));
        }
    }
    cells.extend(row.forks.iter().map(|fork| {
        let kind = Kind::Lookahead(&fork.paths);
        (fork.terminal, Cell { productions: fork.productions.clone(), kind })
    }));
    cells
}
