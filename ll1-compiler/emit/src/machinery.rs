//! The parser itself: the table, the steps and the value stacks, or stand-ins if there is none.

use crate::actions::Actions;
use crate::constants::Constants;
use crate::fragments::number;
use crate::program::Purpose;
use crate::scope::Scope;
use crate::{steps, tables, values};
use ll1_analysis::Analysed;
use ll1_analysis::cfg::Symbol;
use ll1_analysis::table::Table;
use proc_macro2::TokenStream;
use quote::quote;

/// rustc checks every program, called or not, at some 12 KB of memory for each symbol of the table.
/// Past this many symbols that outweighs quick trees, and those are left to the interpreter.
const MOST_SYMBOLS_FOR_TREE_STEPS: usize = 25_000;

pub struct Machinery {
    /// `__TABLE`, `__RULES`, `__Values`, and the programs of steps.
    pub items: TokenStream,
    pub values: TokenStream,
    pub recognize: TokenStream,
    /// `None` if trees are interpreted.
    pub tree: Option<TokenStream>,
    pub parse: TokenStream,
    pub looks_ahead: bool,
    pub is_large: bool,
    /// For each entry point, the items of its `Entry` impl.
    pub entries: Vec<TokenStream>,
}

impl Machinery {
    pub fn new(scope: &Scope, analysed: &Analysed, constants: &Constants) -> Self {
        let table = Table::new(scope.grammar, &analysed.cfg, &analysed.analysis);
        let constants = &constants.with_rows(&analysed.cfg, &table);
        let actions = Actions::new(scope, analysed);
        let mut resumptions = tables::Resumptions::new(&table);
        let mut steps =
            |purpose| steps::emit(purpose, &actions, constants, &table, &mut resumptions);
        let semantics = &analysed.semantics;
        let has_work = semantics.sorts.iter().any(|sort| sort.value.is_some())
            || semantics.reductions.ids().any(|reduction| semantics.computes(reduction));
        let recognize = steps(Purpose::Recognize);
        let (mut symbols, mut has_delays) = (0, false);
        for production in table.productions.iter() {
            symbols += production.symbols.len();
            has_delays |=
                production.symbols.iter().any(|symbol| matches!(symbol, Symbol::Delay(_)));
        }
        let scan = has_delays.then(|| steps(Purpose::Scan));
        let tree = (symbols <= MOST_SYMBOLS_FOR_TREE_STEPS).then(|| steps(Purpose::Tree));
        let parse = if recognize.is_large { Purpose::ParseOnStacks } else { Purpose::Parse };
        let parse = has_work.then(|| steps(parse));
        let (values, pops) = values::emit(&actions, constants);

        let chosen = parse.as_ref().unwrap_or(&recognize);
        let entries = analysed.cfg.entries.iter().zip(&chosen.outputs).zip(pops).map(
            |((&entry, output), pop)| {
                let start = number(table.production(entry, 0));
                quote!(const START: __ll1::ProductionId = #start; #output #pop)
            },
        );
        let tables = tables::emit(scope.grammar, analysed, &table, constants, &resumptions);
        let programs = [Some(&recognize), scan.as_ref(), tree.as_ref(), parse.as_ref()];
        let programs = programs.into_iter().flatten().map(|program| &program.items);
        let arguments = &scope.generics.arguments;
        Self {
            items: quote!(#tables #(#programs)* #values),
            values: quote!(__Values<#arguments>),
            recognize: recognize.state.clone(),
            tree: tree.as_ref().map(|tree| tree.state.clone()),
            parse: chosen.state.clone(),
            looks_ahead: has_delays || analysed.analysis.looks_ahead(),
            is_large: chosen.is_large,
            entries: entries.collect(),
        }
    }

    pub fn refused(scope: &Scope) -> Self {
        let entry = quote! {
            const START: __ll1::ProductionId = 0;
            fn output(_: __ll1::Refused) -> Self::Output { __ll1::corrupt() }
            fn pop(_: &mut __ll1::Refused) -> __ll1::Option<Self::Output> { __ll1::None }
        };
        Self {
            items: quote! {
                static __TABLE: __ll1::Table = __ll1::Refused::TABLE;
                const __TERMINALS: &[&__ll1::Spelling] = &[];
                const __RULES: &[__ll1::Rule] = &[];
            },
            values: quote!(__ll1::Refused),
            recognize: quote!(__ll1::Refused),
            tree: None,
            parse: quote!(__ll1::Refused),
            looks_ahead: false,
            is_large: false,
            entries: vec![entry; scope.grammar.entries.len().max(1)],
        }
    }
}
