//! Names for terminals and rows, so that the expansion reads as a table and not as numbers.

use crate::names::{self, Namespace, ident};
use ll1_analysis::cfg::Cfg;
use ll1_analysis::ids::{RowId, TerminalId, TerminalSet};
use ll1_analysis::resolve::Grammar;
use ll1_analysis::table::Table;
use ll1_base::index::{Id, IdVec};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

/// More consecutive terminals than this are written as a range.
const LONGEST_LIST: usize = 4;

pub struct Constants {
    terminals: IdVec<TerminalId, Ident>,
    rows: IdVec<RowId, Ident>,
}

/// Names in snake case as constants. One that starts with no letter gets `prefix`.
pub fn unique<I: Id>(prefix: &str, names: impl Iterator<Item = String>) -> IdVec<I, Ident> {
    let mut namespace = Namespace::default();
    names.map(|name| constant(prefix, name, &mut namespace)).collect()
}

fn constant(prefix: &str, mut name: String, namespace: &mut Namespace) -> Ident {
    if !name.starts_with(|initial: char| initial.is_ascii_alphabetic()) {
        name.insert_str(0, prefix);
    }
    ident(&namespace.unique(&name).to_ascii_uppercase())
}

pub fn module(name: TokenStream, ty: TokenStream, names: &[Ident]) -> TokenStream {
    let numbers = (0..names.len()).map(Literal::usize_unsuffixed);
    quote!(mod #name { #(pub(super) const #names: #ty = #numbers;)* })
}

impl Constants {
    pub fn new(grammar: &Grammar) -> Self {
        let names = grammar.terminals.entries().map(|(id, terminal)| {
            if id == grammar.end() { "end".into() } else { names::snake_case(&terminal.name) }
        });
        Self { terminals: unique("t", names), rows: IdVec::default() }
    }

    pub fn with_rows(&self, cfg: &Cfg, table: &Table) -> Self {
        let names = table.rows.iter().map(|row| names::nonterminal(cfg, row.nonterminal));
        Self { terminals: self.terminals.clone(), rows: unique("r", names) }
    }

    pub fn terminal_module(&self) -> TokenStream {
        module(quote!(__t), quote!(u16), &self.terminals)
    }

    pub fn row_module(&self) -> TokenStream {
        module(quote!(__r), quote!(u32), &self.rows)
    }

    pub fn terminal(&self, terminal: TerminalId) -> TokenStream {
        let name = &self.terminals[terminal];
        quote!(__t::#name)
    }

    pub fn row(&self, row: RowId) -> TokenStream {
        let name = &self.rows[row];
        quote!(__r::#name)
    }

    /// A run of terminals, as single ones if it is short.
    pub fn split((low, high): (TerminalId, TerminalId)) -> Vec<(TerminalId, TerminalId)> {
        if high.index() - low.index() >= LONGEST_LIST {
            return vec![(low, high)];
        }
        (low.index()..=high.index()).map(|index| (Id::new(index), Id::new(index))).collect()
    }

    pub fn pattern(&self, terminals: &TerminalSet) -> TokenStream {
        let parts = terminals.runs().into_iter().flat_map(Self::split).map(|(low, high)| {
            let (first, last) =
                (self.terminal(low), (low != high).then(|| self.terminal(high)).into_iter());
            quote!(#first #(..= #last)*)
        });
        quote!(#(#parts)|*)
    }
}
