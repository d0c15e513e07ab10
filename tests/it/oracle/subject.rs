//! The real compiler and runtime, in this process: thousands of grammars and no rustc.

use super::{Rejection, Token};
use ll1_compiler::cfg::{Role, Symbol};
use ll1_compiler::run::{self, Dynamic};
use ll1_compiler::source::Text;
use ll1_compiler::{Analysed, Compilation, compile_text, resolve, syntax};
use proc_macro2::Span;

/// The compiler's stages up to the analysis, for a grammar within the limits.
pub fn analyse(text: &str) -> (resolve::Grammar, Analysed) {
    let (name, text) = ("test.ll1".into(), text.into());
    let mut parsed =
        syntax::parse_text(Text { name, text, span: Span::call_site(), origin: (1, 1) });
    let grammar = resolve::resolve(&parsed.source, parsed.grammar, &mut parsed.diagnostics);
    let analysed = Analysed::of(&grammar, &mut parsed.diagnostics).unwrap();
    assert_eq!(parsed.diagnostics, []);
    (grammar, analysed)
}

pub struct Subject {
    pub compilation: Compilation,
    /// The first entry point's, unless the grammar is refused.
    pub parser: Option<Dynamic>,
}

impl Subject {
    pub fn new(text: impl ToString) -> Self {
        let compilation = compile_text("test.ll1", &text.to_string());
        Self {
            parser: run::parsers(&compilation).map(|mut parsers| parsers.remove(0)),
            compilation,
        }
    }

    /// `None` if the grammar is refused. It spends no time on explaining a conflict.
    pub fn accepted(text: impl ToString) -> Option<Self> {
        let text = text.to_string();
        analyse(&text)
            .1
            .analysis
            .is_deterministic()
            .then(|| Self::new(text))
            .filter(Self::is_accepted)
    }

    pub fn is_accepted(&self) -> bool {
        self.parser.is_some()
    }

    /// Whether the parser ever holds reductions back.
    pub fn delays(&self) -> bool {
        self.symbols().any(|symbol| matches!(symbol, Symbol::Delay(_)))
    }

    /// Whether the parser ever looks past the next token.
    pub fn looks_ahead(&self) -> bool {
        self.compilation.accepted().is_some_and(|analysed| analysed.analysis.looks_ahead())
    }

    /// Whether a grammar without operators has a rule that rewriting made, and that nests.
    pub fn calls_a_rewritten_rule(&self) -> bool {
        self.compilation.accepted().is_some_and(|Analysed { written, cfg, .. }| {
            let mut productions = written.nonterminals.iter().flat_map(|rule| &rule.productions);
            let nests = |symbol| {
                matches!(symbol, Symbol::Call { callee, deeper: true } if cfg[callee].role == Role::Rewritten)
            };
            productions.all(|production| production.precedence.is_none()) && self.symbols().any(nests)
        })
    }

    /// Those of all the productions that the parser can reach.
    fn symbols(&self) -> impl Iterator<Item = Symbol> {
        self.compilation.accepted().into_iter().flat_map(|Analysed { cfg, analysis, .. }| {
            let used = cfg.nonterminals.ids().filter(|&id| analysis.sets.reachable.contains(id));
            let productions = used.flat_map(|id| &cfg[id].productions);
            productions.flat_map(|production| production.symbols.iter().copied())
        })
    }

    pub fn errors(&self) -> Vec<&str> {
        let errors = self.compilation.diagnostics.iter().filter(|diagnostic| diagnostic.is_error());
        errors.map(|error| &*error.message).collect()
    }

    /// `tokens` as the parser takes them.
    pub fn terminals(&self, tokens: &[&str]) -> Vec<u16> {
        let all = &self.compilation.grammar.terminals;
        let index = |token: &&str| all.iter().position(|terminal| terminal.name == *token);
        tokens.iter().map(|token| index(token).map_or(run::UNKNOWN, |index| index as u16)).collect()
    }

    pub fn tree(&self, tokens: &[Token]) -> Result<ll1::Tree<u16, &'static str>, Rejection> {
        let parser = self.parser.as_ref().unwrap_or_else(|| panic!("refused: {:?}", self.errors()));
        Ok(parser.tree(&self.terminals(tokens))?)
    }
}
