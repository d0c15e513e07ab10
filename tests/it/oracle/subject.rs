//! The real compiler and runtime, in this process: thousands of grammars and no rustc.

use super::{Rejection, Token};
use ll1_compiler::run::{self, Dynamic};
use ll1_compiler::{Compilation, compile_text};

pub struct Subject {
    pub compilation: Compilation,
    /// The first entry point's, unless the grammar is refused.
    pub parser: Option<Dynamic>,
}

impl Subject {
    pub fn new(text: impl ToString) -> Self {
        let compilation = compile_text("test.ll1", &text.to_string());
        Self { parser: run::parsers(&compilation).map(|parsers| parsers[0]), compilation }
    }

    pub fn is_accepted(&self) -> bool {
        self.parser.is_some()
    }

    pub fn errors(&self) -> Vec<&str> {
        let errors = self.compilation.diagnostics.iter().filter(|it| it.is_error());
        errors.map(|it| &*it.message).collect()
    }

    /// `tokens` as the parser takes them.
    pub fn terminals(&self, tokens: &[&str]) -> Vec<u16> {
        let all = &self.compilation.grammar.terminals;
        let index = |token: &&str| all.iter().position(|it| it.name == *token);
        tokens.iter().map(|it| index(it).map_or(run::UNKNOWN, |index| index as u16)).collect()
    }

    pub fn tree(&self, tokens: &[Token]) -> Result<ll1::Tree<u16, &'static str>, Rejection> {
        let parser = self.parser.unwrap_or_else(|| panic!("refused: {:?}", self.errors()));
        Ok(parser.tree(&self.terminals(tokens))?)
    }
}
