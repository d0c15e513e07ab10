//! A grammar as written, with its sets, for looking at while a program runs.

use crate::columns;
use crate::terminal::{Spelling, Terminal, Terminals};
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use alloc::{format, vec};
use core::fmt;

/// A set of terminals, a bit each, without trailing zero bytes.
type Bits = &'static [u8];

#[doc(hidden)]
pub struct Rule {
    pub name: &'static str,
    pub follow: Bits,
    pub alternatives: &'static [Alternative],
}

#[doc(hidden)]
pub struct Alternative {
    /// Counts from 1 in source order.
    pub number: usize,
    pub text: &'static str,
    pub nullable: bool,
    pub first: Bits,
}

/// The FIRST and FOLLOW sets and the LL(1) table of a grammar as written: a generated type's
/// `GRAMMAR`. It displays as the productions with their FIRST+ sets, the sets, and the table.
///
/// Rules are named as written (`"E'"`), and a template by each of its uses (`"Pair<A, num>"`).
/// A method gives `None` for a name that is not a rule.
///
/// ```
/// ll1::grammar! { S -> A z; A -> x A | ; }
///
/// let sets = Grammar::GRAMMAR;
/// assert_eq!(sets.first("S").unwrap().to_string(), "z or x");
/// assert_eq!(sets.follow("A").unwrap().to_string(), "z");
/// assert_eq!(sets.nullable("A"), Some(true));
/// assert_eq!(sets.predict("A", "z"), Some(3));
/// ```
#[derive(Clone, Copy)]
pub struct Grammar {
    terminals: &'static [&'static Spelling],
    rules: &'static [Rule],
}

#[doc(hidden)]
pub const fn grammar(terminals: &'static [&'static Spelling], rules: &'static [Rule]) -> Grammar {
    Grammar { terminals, rules }
}

fn contains(set: Bits, terminal: usize) -> bool {
    set.get(terminal / 8).is_some_and(|byte| byte >> (terminal % 8) & 1 == 1)
}

impl Rule {
    fn nullable(&self) -> bool {
        self.alternatives.iter().any(|alternative| alternative.nullable)
    }

    fn starts_with(&self, terminal: usize) -> bool {
        self.alternatives.iter().any(|alternative| contains(alternative.first, terminal))
    }

    /// Whether `terminal` is in the FIRST+ set of `alternative`.
    fn predicts(&self, alternative: &Alternative, terminal: usize) -> bool {
        contains(alternative.first, terminal)
            || alternative.nullable && contains(self.follow, terminal)
    }

    fn cell(&self, terminal: usize) -> impl Iterator<Item = usize> {
        let is_predicted = move |alternative: &&Alternative| self.predicts(alternative, terminal);
        self.alternatives.iter().filter(is_predicted).map(|alternative| alternative.number)
    }

    /// The numbers in a cell, as `1/2`, or a dot if it is empty.
    fn cell_text(&self, terminal: usize) -> String {
        let mut text = String::new();
        for number in self.cell(terminal) {
            if !text.is_empty() {
                text.push('/');
            }
            text += &number.to_string();
        }
        if text.is_empty() { ".".into() } else { text }
    }
}

impl Grammar {
    fn rule(&self, name: &str) -> Option<&'static Rule> {
        self.rules.iter().find(|rule| rule.name == name)
    }

    fn set(&self, has: &dyn Fn(usize) -> bool) -> Terminals {
        let members = self.terminals.iter().enumerate().filter(|&(index, _)| has(index));
        Terminals::new(members.map(|(_, &spelling)| Terminal::new(spelling)).collect())
    }

    /// The terminals that `rule` can start with. Never holds ε: ask [`nullable`](Self::nullable).
    pub fn first(&self, rule: &str) -> Option<Terminals> {
        let rule = self.rule(rule)?;
        Some(self.set(&|terminal| rule.starts_with(terminal)))
    }

    /// The terminals that can come right after `rule` in a sentence, the end of input included.
    pub fn follow(&self, rule: &str) -> Option<Terminals> {
        let rule = self.rule(rule)?;
        Some(self.set(&|terminal| contains(rule.follow, terminal)))
    }

    /// Whether `rule` derives ε.
    pub fn nullable(&self, rule: &str) -> Option<bool> {
        Some(self.rule(rule)?.nullable())
    }

    /// The table's cell: the number of the alternative that `rule` takes on `terminal`.
    ///
    /// `terminal` is a [name](Terminal::name) or a spelling with its quotes; `$` is the end of
    /// input. `None` if the cell is empty, or if it holds several alternatives that an attribute
    /// such as `#[rewrite]` tells apart.
    pub fn predict(&self, rule: &str, terminal: &str) -> Option<usize> {
        let named = self.terminals.iter().rposition(|spelling| spelling.0 == terminal);
        let spelled = || self.terminals.iter().position(|spelling| spelling.1 == terminal);
        let terminal = named.or_else(spelled)?;
        let mut cell = self.rule(rule)?.cell(terminal);
        cell.next().filter(|_| cell.next().is_none())
    }

    fn symbols(&self, has: &dyn Fn(usize) -> bool) -> Vec<&'static str> {
        self.set(has).map(Terminal::symbol).collect()
    }

    fn set_text(&self, has: &dyn Fn(usize) -> bool) -> String {
        self.symbols(has).join(" ")
    }

    fn production_rows(&self) -> impl Iterator<Item = Vec<String>> {
        let mut all = Vec::new();
        for rule in self.rules {
            all.extend(rule.alternatives.iter().map(|alternative| (rule, alternative)));
        }
        // The uses of a template share its numbers.
        all.sort_by_key(|(_, alternative)| alternative.number);
        all.into_iter().map(|(rule, alternative)| {
            vec![
                alternative.number.to_string(),
                format!("{} -> {}", rule.name, alternative.text),
                self.set_text(&|terminal| rule.predicts(alternative, terminal)),
            ]
        })
    }

    fn set_rows(&self) -> impl Iterator<Item = Vec<String>> {
        self.rules.iter().map(|rule| {
            vec![
                rule.name.to_string(),
                if rule.nullable() { "yes" } else { "no" }.to_string(),
                self.set_text(&|terminal| rule.starts_with(terminal)),
                self.set_text(&|terminal| contains(rule.follow, terminal)),
            ]
        })
    }

    fn table_rows(&self) -> impl Iterator<Item = Vec<String>> {
        self.rules.iter().map(|rule| {
            let mut row = vec![rule.name.to_string()];
            row.extend((0..self.terminals.len()).map(|terminal| rule.cell_text(terminal)));
            row
        })
    }
}

impl fmt::Display for Grammar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut table_titles = self.symbols(&|_| true);
        table_titles.insert(0, "table");
        columns::write(f, &["#", "production", "FIRST+"], || self.production_rows())?;
        writeln!(f)?;
        columns::write(f, &["rule", "nullable", "FIRST", "FOLLOW"], || self.set_rows())?;
        writeln!(f)?;
        columns::write(f, &table_titles, || self.table_rows())
    }
}

impl fmt::Debug for Grammar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
