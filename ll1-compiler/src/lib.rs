//! The compiler behind `ll1::grammar!` and the `ll1` command.
//!
//! **Internal.** Any release may change anything here; depend on the `ll1` crate instead.
//!
//! Data flows one way, and each stage has its own type:
//!
//! ```text
//! syntax -> resolve -> lower -> rewrite -> analyse -> table -> emit
//!                                             `-> explain
//! ```
//!
//! This crate runs the stages, which are crates of their own, and is all that a front end names.

mod hints;
#[cfg(feature = "run")]
pub mod run;

pub use ll1_analysis::{
    Analysed, analyse, cfg, graph, ids, item, lexer, lower, operators, print, resolve, rewrite,
    sheet, table, views,
};
pub use ll1_ast as ast;
pub use ll1_base::{diagnostic, fix, index, limits, source, suggest};
pub use ll1_lexer as automaton;
pub use ll1_syntax as syntax;

use diagnostic::Diagnostic;
use proc_macro2::TokenStream;
use resolve::Grammar;
use source::{Source, Text};
use syntax::Parsed;

/// All that is known about one grammar.
pub struct Compilation {
    pub source: Source,
    pub grammar: Grammar,
    /// `None` if the grammar is over a limit.
    pub analysed: Option<Analysed>,
    /// If the grammar asks for them, and is within the limits.
    pub views: Option<views::Views>,
    /// Errors and warnings, in source order.
    pub diagnostics: Vec<Diagnostic>,
    /// How the text was read, where that is most likely as meant. The macro does not show these.
    pub notes: Vec<Diagnostic>,
}

/// Takes a grammar as far through the stages as it goes, gathering every diagnostic.
pub fn compile(parsed: Parsed) -> Compilation {
    let Parsed { source, grammar, mut diagnostics, mut notes, doubts } = parsed;
    let grammar = resolve::resolve(&source, grammar, &mut diagnostics);
    let analysed =
        Analysed::of(&grammar, &mut diagnostics).map_err(|error| diagnostics.push(error)).ok();
    if let Some(analysed) = &analysed {
        ll1_explain::explain(&source, &grammar, analysed, &mut diagnostics);
    }
    let views = analysed
        .as_ref()
        .and_then(|analysed| views::Views::of(&grammar, analysed, &mut diagnostics));
    diagnostic::sort(&mut diagnostics);
    // Each use of a template repeats the faults of its rule.
    diagnostics.dedup();
    hints::suggest_uses(&grammar, &mut diagnostics);
    hints::tell_doubts(doubts, &mut diagnostics, &mut notes);
    diagnostic::sort(&mut diagnostics);
    diagnostic::sort(&mut notes);
    Compilation { source, grammar, analysed, views, diagnostics, notes }
}

/// Compiles a text that stands by itself, such as a file called `name`.
pub fn compile_text(name: &str, text: &str) -> Compilation {
    compile(syntax::parse_text(Text::alone(name, text)))
}

impl Compilation {
    pub fn is_refused(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_error)
    }

    /// The analysis, unless the grammar is refused.
    pub fn accepted(&self) -> Option<&Analysed> {
        self.analysed.as_ref().filter(|_| !self.is_refused())
    }

    /// The generated items. A refused grammar still has them all, so that its uses compile.
    pub fn expand(&self) -> TokenStream {
        self.expand_with(TokenStream::new())
    }

    /// The same, along with the `compile_error!` of the first error. That goes where it keeps rustc
    /// from raising errors of its own about what could not be read.
    pub fn expand_with(&self, error: TokenStream) -> TokenStream {
        let Self { source, grammar, analysed, views, .. } = self;
        ll1_emit::emit(source, grammar, analysed.as_ref(), views.as_ref(), self.is_refused(), error)
    }
}
