//! What both passes work on: the grammar so far, and the mistakes in it.

use crate::cursor::Cursor;
use crate::token::{Token, deep};
use ll1_ast as ast;
use ll1_base::diagnostic::{Code, Diagnostic, Report};
use ll1_base::fix::{Edit, Fix};
use ll1_base::source::{Gap, Place, Source};

pub struct Reader<'s> {
    pub source: &'s Source,
    pub grammar: ast::Grammar,
    /// From `#![recover(...)]`.
    pub recover: Option<ast::Recover>,
    pub report: Report,
    /// Some mistake has a cure in this notation, and reading the text as printed would only hide it.
    pub rules_out_print: bool,
}

impl Reader<'_> {
    /// What stands before the token at `cursor`.
    pub fn gap(&self, cursor: Cursor) -> Gap {
        cursor.peek().map_or(Gap::Line, |next| self.source.gap(cursor.behind, next.place))
    }

    /// Reports a habit from another notation, and the spelling to use.
    pub fn slip(
        &mut self,
        code: Code,
        place: Place,
        message: impl Into<String>,
        help: impl Into<String>,
    ) {
        self.report.push_once(Diagnostic::new(code, place, message).help(help));
    }

    /// The same where the one sure cure is `text` in its place.
    pub fn slip_for(&mut self, text: &str, error: Diagnostic, help: impl Into<String>) {
        let fix = Fix::sure(help, [Edit::replace(error.place, text)]);
        self.report.push_once(error.fix(fix));
    }

    /// Notes the symbols among `tokens`, which could not be read.
    pub fn lose(&mut self, tokens: &[Token]) {
        for symbol in deep(tokens).filter_map(Token::atom) {
            self.grammar.lost.add(symbol);
        }
    }

    /// Reports `error`, unless it follows from a broken token among `tokens`.
    pub fn give_up(&mut self, tokens: &[Token], error: Diagnostic) {
        self.lose(tokens);
        if !deep(tokens).any(Token::is_broken) {
            self.report.push(error);
        }
    }
}
