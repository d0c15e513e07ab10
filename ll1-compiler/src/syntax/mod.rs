//! From tokens or text to an [`ast::Grammar`].
//!
//! A mistake is reported and stepped over, so that one build shows them all and the user's Rust
//! around it still reaches the compiler.

pub mod ast;
mod attribute;
mod cursor;
mod declaration;
mod lex;
mod rule;
mod rust;
mod token;

use crate::diagnostic::{Code, Diagnostic};
use crate::source::{Place, Source, Text};
use attribute::Target;
use cursor::Cursor;
use proc_macro2::TokenStream;
use token::Token;

pub struct Parsed {
    pub source: Source,
    pub grammar: ast::Grammar,
    pub diagnostics: Vec<Diagnostic>,
}

pub fn parse_tokens(stream: TokenStream) -> Parsed {
    let (source, tokens) = token::from_stream(stream);
    parse(source, tokens.map(|tokens| (tokens, String::new())))
}

pub fn parse_text(text: Text) -> Parsed {
    let lexed = lex::lex(&text.text);
    parse(Source::Text(text), lexed)
}

fn parse(source: Source, lexed: Result<(Vec<Token>, String), Diagnostic>) -> Parsed {
    let (tokens, plain) = match lexed {
        Ok(lexed) => lexed,
        Err(error) => {
            return Parsed { source, grammar: Default::default(), diagnostics: vec![error] };
        }
    };
    let mut reader = Reader {
        source: &source,
        plain: &plain,
        grammar: ast::Grammar::default(),
        recover: None,
        diagnostics: Vec::new(),
    };
    reader.statements(&tokens);
    let Reader { grammar, diagnostics, .. } = reader;
    Parsed { source, grammar, diagnostics }
}

struct Reader<'s> {
    source: &'s Source,
    /// The text, as Rust can read it.
    plain: &'s str,
    grammar: ast::Grammar,
    /// From `#![recover(...)]`.
    recover: Option<ast::Rust>,
    diagnostics: Vec<Diagnostic>,
}

impl Reader<'_> {
    fn statements(&mut self, tokens: &[Token]) {
        let body = match tokens {
            [open, body @ .., close] if open.is('<') && close.is('>') => body,
            _ => tokens,
        };
        let mut cursor = Cursor::new(body, Place::default());
        while !cursor.is_empty() {
            if let Err(error) = self.statement(&mut cursor) {
                self.diagnostics.push(error);
                cursor.take_until(|ahead| ahead.at(";"));
            }
            while cursor.eat(";") {}
        }
        for rule in self.grammar.rules.iter_mut().filter(|rule| rule.ty.is_some()) {
            rule.recover = rule.recover.take().or_else(|| self.recover.clone());
        }
        if self.grammar.rules.is_empty() && self.diagnostics.is_empty() {
            let error = Diagnostic::new(Code::Syntax, cursor.behind, "this grammar has no rules");
            self.diagnostics.push(error.help("a rule looks like `List -> \"(\" item* \")\";`"));
        }
    }

    fn statement(&mut self, cursor: &mut Cursor) -> Result<(), Diagnostic> {
        if let Some((len, true)) = attribute::peek(*cursor) {
            let found = self.attributes(&[cursor.take(len)], Target::Whole);
            self.grammar.options = found.options.or(self.grammar.options);
            self.recover = found.recover.or(self.recover.take());
            let declarations = &mut self.grammar.declarations;
            declarations.crate_path = found.crate_path.or(declarations.crate_path.take());
            declarations.attributes.extend(found.rust);
            return Ok(());
        }
        let attributes = attribute::take_outer(cursor);
        let visibility = take_visibility(cursor);
        match cursor.word() {
            Some(word @ ("grammar" | "context" | "error" | "tokens")) if !names_a_rule(*cursor) => {
                self.declaration(word, &attributes, visibility, cursor)
            }
            _ => self.rule(&attributes, !visibility.is_empty(), cursor),
        }
    }
}

/// Whether the word at `cursor` is the name of a rule, whatever else it may mean.
fn names_a_rule(cursor: Cursor) -> bool {
    let after = cursor.skip(1);
    after.at_arrow() || after.at_colon() || after.at("<")
}

fn take_visibility<'t>(cursor: &mut Cursor<'t>) -> &'t [Token] {
    if cursor.word() != Some("pub") || names_a_rule(*cursor) {
        return &[];
    }
    let restricted = cursor.skip(1).at_group(proc_macro2::Delimiter::Parenthesis);
    cursor.take(1 + usize::from(restricted))
}
