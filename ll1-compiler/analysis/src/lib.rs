//! From a grammar's syntax tree to its [`table`].
//!
//! **Internal.** Any release may change anything here; depend on the `ll1` crate instead.
//!
//! Data flows one way, and each stage has its own type:
//!
//! ```text
//! ast -> resolve -> lower -> rewrite -> analyse -> table
//! ```

pub mod analyse;
pub mod cfg;
pub mod graph;
pub mod ids;
pub mod item;
mod labels;
pub mod lexer;
pub mod lower;
pub mod operators;
pub mod print;
pub mod resolve;
pub mod rewrite;
pub mod sheet;
pub mod table;
pub mod views;

use analyse::{Analysis, Sets};
use cfg::Cfg;
use ids::{NonterminalId, RuleId};
use ll1_base::diagnostic::Diagnostic;
use ll1_base::index::IdVec;
use lower::{Lowered, Semantics};
use resolve::Grammar;

pub struct Analysed {
    /// The grammar as written, with helpers for its EBNF.
    pub written: Cfg,
    pub written_sets: Sets,
    pub semantics: Semantics,
    /// The rules that some `except` takes as sets.
    set_rules: Vec<RuleId>,
    /// The grammar that the parser runs. It has the nonterminals of `written`, and perhaps more.
    pub cfg: Cfg,
    pub analysis: Analysis,
    /// For each nonterminal of `cfg`, the labelled rules of `written` that start where it does.
    pub labels: IdVec<NonterminalId, Vec<NonterminalId>>,
    /// The symbols that rewriting copied, and the steps of the search for lookahead.
    pub work: usize,
}

impl Analysed {
    /// Fails if the grammar is over a limit.
    pub fn of(grammar: &Grammar, diagnostics: &mut Vec<Diagnostic>) -> Result<Self, Diagnostic> {
        let Lowered { cfg: written, semantics, set_rules } = lower::lower(grammar, diagnostics)?;
        let (cfg, copied) = rewrite::rewrite(&written, &semantics);
        let analysis = Analysis::of(&cfg);
        table::check_size(&cfg, &analysis)?;
        let written_sets = Sets::of(&written);
        Ok(Self {
            labels: labels::starts(grammar, &written, &written_sets, &cfg),
            written_sets,
            written,
            semantics,
            set_rules,
            work: copied + analysis.steps,
            analysis,
            cfg,
        })
    }

    /// Which rules some entry point reaches, or some `except` uses.
    pub fn used_rules(&self, grammar: &Grammar) -> IdVec<RuleId, bool> {
        let mut is_used = grammar.rules.parallel(false);
        for (id, nonterminal) in self.written.nonterminals.entries() {
            if let Some(rule) = nonterminal.rule() {
                is_used[rule] |= self.written_sets.reachable.contains(id);
            }
        }
        for &rule in &self.set_rules {
            is_used[rule] = true;
        }
        is_used
    }
}
