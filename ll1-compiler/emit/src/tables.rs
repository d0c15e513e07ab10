//! The [encoded](crate::encode) parse table and the grammar as written, as literals.

use super::constants::Constants;
use crate::encode::encode;
use crate::fragments::number;
use crate::program::Dot;
use ll1_analysis::Analysed;
use ll1_analysis::ids::{ProductionId, RowId, TerminalId, TerminalSet};
use ll1_analysis::resolve::Grammar;
use ll1_analysis::sheet::{self, Written};
use ll1_analysis::table::Table;
use ll1_base::index::Id;
use ll1_runtime::__private as runtime;
use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, format_ident, quote};

/// Productions after the table's own, with which one frame of compiled steps tells the probe about
/// all that was inlined into it.
pub struct Resumptions {
    first_id: usize,
    symbols: Vec<TokenStream>,
}

impl Resumptions {
    pub fn new(table: &Table) -> Self {
        Self { first_id: table.productions.len(), symbols: Vec::new() }
    }

    fn add(&mut self, symbols: TokenStream) -> Dot {
        self.symbols.push(symbols);
        Dot { production: ProductionId::new(self.first_id + self.symbols.len() - 1), index: 0 }
    }

    /// The rest of one production, and then of another.
    pub fn both(&mut self, first: Dot, then: Dot) -> Dot {
        let (first, then) = (dot(first), dot(then));
        self.add(quote!(Resume(#first), Resume(#then)))
    }

    pub fn expand(&mut self, row: &TokenStream) -> Dot {
        self.add(quote!(Expand(#row)))
    }
}

pub fn dot(Dot { production, index }: Dot) -> TokenStream {
    let (production, index) = (number(production), Literal::usize_unsuffixed(index));
    quote!(__ll1::dot(#production, #index))
}

pub fn emit(
    grammar: &Grammar,
    analysed: &Analysed,
    table: &Table,
    constants: &Constants,
    resumptions: &Resumptions,
) -> TokenStream {
    let encoded = encode(grammar, analysed, table);
    let terminals = grammar.terminals.entries().map(|(id, terminal)| {
        let (name, text) = (&terminal.name, grammar.display(id));
        let label = terminal.label.as_ref().map_or(quote!(None), |label| quote!(Some(#label)));
        quote!(&__ll1::Spelling(#name, #text, __ll1::#label))
    });
    let rules = grammar.rules.iter().map(|rule| &rule.name.text);
    let rows = encoded.rows.iter().map(|row| {
        let (name, cells) = (&*row.name, row.cells.iter().flat_map(|&run| cells(run, constants)));
        quote!(row(#name, &[#(#cells,)*]))
    });
    let productions = encoded.productions.iter().zip(0..).map(|(production, id)| {
        let (id, text) = (literal(id), &*production.text);
        let symbols = production.symbols.iter().map(|&part| symbol(part, constants));
        quote!(production(#id, #text, &[#(#symbols),*]))
    });
    let resumptions =
        resumptions.symbols.iter().zip(resumptions.first_id..).map(|(symbols, id)| {
            let id = Literal::usize_unsuffixed(id);
            quote!(production(#id, "", &[#symbols]))
        });
    let candidates = encoded.candidates.iter().map(|productions| list(productions));
    let reductions = encoded.reductions.iter().map(reduction);
    let delays = encoded.delays.iter().enumerate().map(delay);
    let (branches, delays): (Vec<_>, Vec<_>) = delays.unzip();
    let labels = encoded.labels.iter().map(|label| {
        let (row, text) = (constants.row(RowId::new(label.row as usize)), &*label.text);
        let first = Literal::byte_string(&label.first);
        quote!(label(#row, #text, #first))
    });
    let soft_keywords = encoded.soft_keywords.iter().map(|&(keyword, name)| {
        let [keyword, name] =
            [keyword, name].map(|id| constants.terminal(TerminalId::new(id.into())));
        quote!((#keyword, #name))
    });
    let (row_module, written) = (constants.row_module(), written(grammar, analysed));
    // Lists whose items could own memory need statics of their own to be borrowed from.
    quote! {
        #row_module

        static __TABLE: __ll1::Table = {
            use __ll1::*;
            static ROWS: &[Row] = &[#(#rows,)*];
            static PRODUCTIONS: &[Production] = &[#(#productions,)* #(#resumptions,)*];
            static CANDIDATES: &[List<ProductionId>] = &[#(Borrowed(#candidates),)*];
            static DELAYS: &[Delayed] = &[#(#delays,)*];
            static LABELS: &[Label] = &[#(#labels,)*];
            #(#branches)*
            Table {
                rows: Borrowed(ROWS),
                productions: Borrowed(PRODUCTIONS),
                candidates: Borrowed(CANDIDATES),
                delays: Borrowed(DELAYS),
                labels: Borrowed(LABELS),
                soft_keywords: Borrowed(&[#(#soft_keywords,)*]),
                reductions: Borrowed(&[#(#reductions,)*]),
                rules: Borrowed(&[#(#rules,)*]),
                terminals: Borrowed(__TERMINALS),
            }
        };

        const __TERMINALS: &[&__ll1::Spelling] = &[#(#terminals,)*];

        #written
    }
}

fn literal(number: u32) -> Literal {
    Literal::u32_unsuffixed(number)
}

fn list(numbers: &[u32]) -> TokenStream {
    let numbers = numbers.iter().copied().map(literal);
    quote!(&[#(#numbers),*])
}

/// A short run of terminals is written as single cells, which read better.
fn cells(run: runtime::Cell, constants: &Constants) -> impl Iterator<Item = TokenStream> {
    use runtime::Decision::{Empty, Expand, Lookahead, OperatorLoop};

    let bounds = (TerminalId::new(run.low.into()), TerminalId::new(run.high.into()));
    Constants::split(bounds).into_iter().map(move |(low, high)| {
        let (function, argument) = match run.decision {
            Expand(production) if low == high => (quote!(first), production),
            Expand(production) => (quote!(first_run), production),
            Empty(production) if low == high => (quote!(follow), production),
            Empty(production) => (quote!(follow_run), production),
            Lookahead(candidates) => (quote!(lookahead), candidates),
            OperatorLoop(candidates) => (quote!(operator_loop), candidates),
        };
        let last = (low != high).then(|| constants.terminal(high)).into_iter();
        let (first, argument) = (constants.terminal(low), literal(argument));
        quote!(#function(#first, #(#last,)* #argument))
    })
}

fn symbol(symbol: runtime::Symbol, constants: &Constants) -> TokenStream {
    let row = |row: u32| constants.row(RowId::new(row as usize));
    let number = |number| literal(number).into_token_stream();
    let (variant, argument) = match symbol {
        runtime::Match(terminal) => {
            (quote!(Match), constants.terminal(TerminalId::new(terminal.into())))
        }
        runtime::Descend(callee) => (quote!(Descend), row(callee)),
        runtime::Expand(callee) => (quote!(Expand), row(callee)),
        runtime::Reduce(reduction) => (quote!(Reduce), number(reduction)),
        runtime::Delay(delay) => (quote!(Delay), number(delay)),
        runtime::Resolve(branch) => (quote!(Resolve), number(branch)),
        runtime::Resume(rest) => {
            let (production, index) = (literal(rest.production), literal(rest.index));
            (quote!(Resume), quote!(dot(#production, #index)))
        }
    };
    quote!(#variant(#argument))
}

fn reduction(reduction: &runtime::Reduction) -> TokenStream {
    let arity = literal(reduction.arity);
    let node = reduction.node.map_or(quote!(None), |(rule, alternative)| {
        let (rule, alternative) = (literal(rule), literal(alternative));
        quote!(Some((#rule, #alternative)))
    });
    quote!(Reduction { arity: #arity, node: #node })
}

/// The static that holds a delay's branches, and the delay.
fn delay((index, delayed): (usize, &runtime::Delayed)) -> (TokenStream, TokenStream) {
    let branches = delayed.branches.iter().map(|branch| {
        let (previous, reductions) = (literal(branch.previous), list(&branch.reductions));
        quote!(branch(#previous, #reductions))
    });
    let (name, opens) = (format_ident!("BRANCHES_{index}"), delayed.opens);
    (quote!(static #name: &[Branch] = &[#(#branches),*];), quote!(delayed(#opens, #name)))
}

/// The data behind `GRAMMAR`.
fn written(grammar: &Grammar, analysed: &Analysed) -> TokenStream {
    let sets = &analysed.written_sets;
    let bits = |set: &TerminalSet| Literal::byte_string(&set.bytes());
    let written = Written { grammar, cfg: &analysed.written, sets };
    let rules = written.rules().map(|(id, rule)| {
        let alternatives = rule.productions.iter().map(|production| {
            let (number, text) =
                (Literal::usize_unsuffixed(sheet::number(production)), &production.text);
            let first = sets.first_of(&production.symbols);
            let (nullable, first) = (first.nullable, bits(&first.terminals));
            quote!(Alternative { number: #number, text: #text, nullable: #nullable, first: #first })
        });
        let (name, follow) = (&rule.name, bits(&sets.follow[id]));
        quote!(Rule { name: #name, follow: #follow, alternatives: &[#(#alternatives),*] })
    });
    quote! {
        const __RULES: &[__ll1::Rule] = {
            use __ll1::{Alternative, Rule};
            &[#(#rules,)*]
        };
    }
}
