//! The compiler behind `ll1::grammar!` and the `ll1` command.
//!
//! **Internal.** Any release may change anything here; depend on the `ll1` crate instead.
//!
//! Data flows one way, and each stage has its own type:
//!
//! ```text
//! syntax -> resolve -> lower -> rewrite -> analyse -> table -> steps -> emit
//!                                             `-> explain
//! ```

pub mod analyse;
pub mod cfg;
pub mod diagnostic;
mod emit;
mod explain;
pub mod graph;
mod hindsight;
pub mod ids;
pub mod limits;
pub mod lower;
mod names;
mod order;
pub mod resolve;
mod rewrite;
#[cfg(feature = "run")]
pub mod run;
pub mod sheet;
pub mod source;
mod steps;
pub mod suggest;
pub mod syntax;
pub mod table;
pub mod terminal_set;

pub use hindsight::compile;

use analyse::{Analysis, Sets};
use cfg::Cfg;
use diagnostic::Diagnostic;
use ids::{IdVec, RuleId};
use lower::{Lowered, Semantics};
use proc_macro2::{Span, TokenStream};
use resolve::Grammar;
use source::{Source, Text};
use syntax::Parsed;

/// All that is known about one grammar.
pub struct Compilation {
    pub source: Source,
    pub grammar: Grammar,
    /// `None` if the grammar is over a limit.
    pub analysed: Option<Analysed>,
    /// Errors and warnings, in source order.
    pub diagnostics: Vec<Diagnostic>,
}

pub struct Analysed {
    /// The grammar as written, with helpers for its EBNF.
    pub written: Cfg,
    pub written_sets: Sets,
    pub semantics: Semantics,
    /// The grammar that the parser runs. It has the nonterminals of `written`, and perhaps more.
    pub cfg: Cfg,
    pub analysis: Analysis,
    /// The symbols that rewriting copied, and the steps of the search for lookahead.
    pub work: usize,
}

fn compile_as_read(Parsed { source, grammar, mut diagnostics }: Parsed) -> Compilation {
    let grammar = resolve::resolve(&source, grammar, &mut diagnostics);
    let analysed =
        Analysed::of(&grammar, &mut diagnostics).map_err(|error| diagnostics.push(error)).ok();
    if let Some(analysed) = &analysed {
        explain::explain(&grammar, analysed, &mut diagnostics);
    }
    diagnostic::sort(&mut diagnostics);
    // Each use of a template repeats the faults of its rule.
    diagnostics.dedup();
    Compilation { source, grammar, analysed, diagnostics }
}

/// Compiles a text that stands by itself, such as a file called `name`.
pub fn compile_text(name: &str, text: &str) -> Compilation {
    let (name, text) = (name.into(), text.into());
    compile(syntax::parse_text(Text { name, text, span: Span::call_site(), origin: (1, 1) }))
}

impl Analysed {
    /// Fails if the grammar is over a limit.
    pub fn of(grammar: &Grammar, diagnostics: &mut Vec<Diagnostic>) -> Result<Self, Diagnostic> {
        let Lowered { cfg: written, semantics } = lower::lower(grammar, diagnostics)?;
        let (cfg, copied) = rewrite::rewrite(&written, &semantics);
        let analysis = Analysis::of(&cfg);
        table::check_size(&cfg, &analysis)?;
        Ok(Self {
            written_sets: Sets::of(&written),
            written,
            semantics,
            work: copied + analysis.steps,
            analysis,
            cfg,
        })
    }

    /// Which rules some entry point reaches.
    pub fn used_rules(&self, grammar: &Grammar) -> IdVec<RuleId, bool> {
        let mut is_used = grammar.rules.parallel(false);
        for (id, nonterminal) in self.written.nonterminals.entries() {
            if let Some(rule) = nonterminal.rule() {
                is_used[rule] |= self.written_sets.reachable[id];
            }
        }
        is_used
    }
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
        emit::emit(self, error)
    }
}
