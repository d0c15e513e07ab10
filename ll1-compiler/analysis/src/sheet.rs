//! A grammar's productions, sets and table as rows of text, for rustdoc and the `ll1` command.
//!
//! The runtime prints the same three sheets for `GRAMMAR`. It cannot share this code, since it
//! runs in the user's program with neither the compiler nor `std`; a test holds the two equal.

use crate::analyse::Sets;
use crate::cfg::{Cfg, Nonterminal, Production};
use crate::ids::{NonterminalId, TerminalId, TerminalSet};
use crate::print;
use crate::resolve::Grammar;
use ll1_base::groups::Groups;
use ll1_base::index::Id;
use std::iter;

/// A table whose first row is its header.
pub struct Sheet(pub Vec<Vec<String>>);

/// The rules as written, without the helpers for their EBNF.
#[derive(Clone, Copy)]
pub struct Written<'a> {
    pub grammar: &'a Grammar,
    pub cfg: &'a Cfg,
    pub sets: &'a Sets,
}

/// The number of an alternative as written: from 1, in source order.
pub fn number(production: &Production) -> usize {
    production.alternative.map_or(0, |alternative| alternative.index() + 1)
}

/// A cell of a parse table that holds these productions: `3`, or `1/2`.
pub fn cell(numbers: impl IntoIterator<Item = usize>) -> String {
    let numbers: Vec<_> = numbers.into_iter().map(|number| number.to_string()).collect();
    numbers.join("/")
}

impl<'a> Written<'a> {
    /// The rules, and each distinct use of a template.
    pub fn rules(&self) -> impl Iterator<Item = (NonterminalId, &'a Nonterminal)> + use<'a> {
        self.cfg.nonterminals.entries().filter(|(_, nonterminal)| nonterminal.rule().is_some())
    }

    pub fn set_text(&self, set: &TerminalSet) -> String {
        let terminals = &self.grammar.terminals;
        let texts: Vec<_> = set.iter().map(|terminal| &*terminals[terminal].text).collect();
        texts.join(" ")
    }

    pub fn productions(&self) -> Sheet {
        let all = self.cfg.in_written_order(&self.rules().map(|(id, _)| id).collect::<Vec<_>>());
        let rows = all.iter().map(|&(id, index)| self.production_row(id, index));
        Sheet::new(["#", "production", "FIRST+"], rows)
    }

    /// A production's number, its text and its FIRST+.
    pub fn production_row(&self, id: NonterminalId, index: usize) -> Vec<String> {
        let production = &self.cfg[id].productions[index];
        vec![
            number(production).to_string(),
            print::production_as_written(self.cfg, id, index),
            self.set_text(&self.sets.predict(id, &production.symbols)),
        ]
    }

    pub fn sets(&self) -> Sheet {
        self.sets_of(self.rules().map(|(id, _)| id))
    }

    pub fn sets_of(&self, rules: impl Iterator<Item = NonterminalId>) -> Sheet {
        let rows = rules.map(|id| {
            let nullable = if self.sets.nullable[id] { "yes" } else { "no" };
            vec![
                self.cfg[id].name.clone(),
                nullable.into(),
                self.set_text(&self.sets.first[id]),
                self.set_text(&self.sets.follow[id]),
            ]
        });
        Sheet::new(["rule", "nullable", "FIRST", "FOLLOW"], rows)
    }

    /// The textbook's table: each alternative is in the cells of its FIRST+.
    pub fn table(&self) -> Sheet {
        let rows = self.rules().map(|(id, rule)| {
            let mut numbers = Groups::default();
            for production in &rule.productions {
                for terminal in self.sets.predict(id, &production.symbols).iter() {
                    numbers.push(terminal, number(production));
                }
            }
            let cells = numbers.into_iter().map(|(terminal, numbers)| (terminal, cell(numbers)));
            (&*rule.name, cells)
        });
        Sheet::parse_table(self.grammar, "table", ".", rows)
    }
}

impl Sheet {
    pub fn new<'a>(
        header: impl IntoIterator<Item = &'a str>,
        rows: impl Iterator<Item = Vec<String>>,
    ) -> Self {
        let mut sheet = vec![Vec::new()];
        for title in header {
            sheet[0].push(title.to_string());
        }
        for row in rows {
            sheet.push(row);
        }
        Self(sheet)
    }

    /// A column for each terminal, after one headed `corner` for the names of the rows. Each row
    /// gives its filled cells, and the others are `empty`.
    pub fn parse_table<'a>(
        grammar: &Grammar,
        corner: &str,
        empty: &str,
        rows: impl Iterator<Item = (&'a str, impl Iterator<Item = (TerminalId, String)>)>,
    ) -> Self {
        let rows = rows.map(|(name, filled)| {
            let mut cells = vec![empty.to_string(); grammar.terminals.len()];
            for (terminal, text) in filled {
                cells[terminal.index()] = text;
            }
            cells.insert(0, name.to_string());
            cells
        });
        let terminals = grammar.terminals.iter().map(|terminal| &*terminal.text);
        Self::new(iter::once(corner).chain(terminals), rows)
    }

    /// Aligned columns. A cell far wider than a screen does not widen its column.
    pub fn text(&self) -> String {
        const WIDEST: usize = 60;
        let width = |cell: &String| cell.chars().count();
        let mut widths = vec![0; self.0[0].len()];
        for row in &self.0 {
            for (cell, widest) in row.iter().zip(&mut widths) {
                if width(cell) <= WIDEST {
                    *widest = width(cell).max(*widest);
                }
            }
        }
        let mut text = String::new();
        for row in &self.0 {
            for (cell, column) in row.iter().zip(&widths) {
                text += cell;
                text += &" ".repeat(column.saturating_sub(width(cell)) + 2);
            }
            text.truncate(text.trim_end_matches(' ').len());
            text.push('\n');
        }
        text
    }
}
