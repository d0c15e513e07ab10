//! `grammar`, `context`, `error` and `tokens`.

use crate::attribute::Target;
use crate::boundary::Within;
use crate::cursor::Cursor;
use crate::reader::Reader;
use crate::rust::extent::take_type;
use crate::rust::{generics, types};
use crate::token::{Token, extent};
use ll1_ast::{Rust, Tokens, TokensBody};
use ll1_base::diagnostic::{Code, Diagnostic};
use proc_macro2::Delimiter;
use quote::ToTokens;

impl Reader<'_> {
    pub fn declaration(
        &mut self,
        attributes: &[&[Token]],
        visibility: &[Token],
        cursor: &mut Cursor,
    ) {
        let (word, keyword) = (cursor.word().unwrap_or_default(), cursor.place());
        cursor.take(1);
        let declared = &self.grammar.declarations;
        let (is_repeated, example) = match word {
            "grammar" => (declared.name.is_some(), "write `grammar Calc;`, or leave it out"),
            "context" => (declared.context.is_some(), "write `context env: Env;`"),
            "error" => (declared.error.is_some(), "write `error MyError;`"),
            _ => (self.grammar.tokens.is_some(), "write `tokens Token;` or `tokens Token { ... }`"),
        };
        if word == "tokens" && self.has_lexer() {
            self.both_tokens_and_lexer(keyword);
        } else if is_repeated {
            let message = format!("a grammar has one `{word}` declaration");
            self.report.push(Diagnostic::new(Code::Duplicate, keyword, message));
        }
        if word != "grammar" {
            self.attributes(attributes, Target::Declaration);
            if let Some(place) = extent(visibility) {
                let error =
                    Diagnostic::new(Code::Syntax, place, format!("`{word}` takes no `pub`"));
                self.slip_for("", error, "remove it");
            }
        }
        if word != "context" && (cursor.at_colon() || cursor.at("=")) {
            let message = format!("`{word}` takes no {}", cursor.rest[0].describe());
            self.slip(Code::Syntax, cursor.take(1)[0].place, message, example);
        }
        if word == "tokens" && self.tokens_with_block(cursor) {
            return;
        }
        let mut rest = self.take_rest(cursor, Within::Declaration);
        let (tokens, unknown) = (rest.rest, Rust::unknown(keyword));
        let outcome = match word {
            "grammar" => self.header(attributes, visibility, &mut rest),
            "context" => self.context(&mut rest),
            "error" => {
                let ty = self.ty(tokens, rest);
                self.grammar.declarations.error = Some(ty.as_ref().unwrap_or(&unknown).clone());
                ty.map(drop)
            }
            _ => self.bare_tokens(rest, unknown),
        };
        if let Err(error) = outcome {
            self.give_up(tokens, error.help(example));
        }
    }

    /// Reads the type in `tokens Type;`. Failing that, it is `unknown`.
    fn bare_tokens(&mut self, ty: Cursor, unknown: Rust) -> Result<(), Diagnostic> {
        let (tokens, outcome) = match self.checked(ty.rest, "a type", ty) {
            Ok((ty, parsed)) if !ty.is_unknown() => {
                (Tokens { ty: Some(ty), body: TokensBody::Bare(types::referent(parsed)) }, Ok(()))
            }
            unreadable => {
                self.grammar.lost.everything = true;
                (
                    Tokens { ty: Some(unknown), body: TokensBody::Arms(Vec::new()) },
                    unreadable.map(drop),
                )
            }
        };
        self.grammar.tokens = Some(tokens);
        outcome
    }

    fn context(&mut self, cursor: &mut Cursor) -> Result<(), Diagnostic> {
        let name = cursor.take_until(|ahead| ahead.at(":"));
        let name = self.checked(name, "a name for the context", *cursor).map(|(_, name)| name);
        let ty = cursor.expect(":").and_then(|()| self.checked(cursor.rest, "a type", *cursor));
        self.grammar.declarations.context_is_bare_object =
            ty.as_ref().is_ok_and(|(_, ty)| types::is_bare_object(ty));
        let ty = ty.map(|(rust, _)| rust);
        // Even so the grammar has a context, or its `parse_with` would be missing.
        let fallback = quote::format_ident!("__context");
        let unknown = Rust::unknown(cursor.behind);
        self.grammar.declarations.context = Some((
            name.as_ref().unwrap_or(&fallback).clone(),
            ty.as_ref().unwrap_or(&unknown).clone(),
        ));
        name.and(ty).map(drop)
    }

    fn header(
        &mut self,
        attributes: &[&[Token]],
        visibility: &[Token],
        cursor: &mut Cursor,
    ) -> Result<(), Diagnostic> {
        let found = self.attributes(attributes, Target::Header);
        self.grammar.options = found.options.or(self.grammar.options);
        self.grammar.declarations.attributes.extend(found.rust);
        self.grammar.declarations.name = Some(cursor.name("the grammar's name")?);
        if !visibility.is_empty() {
            let (rust, _) = self.checked::<syn::Visibility>(visibility, "a visibility", *cursor)?;
            self.grammar.declarations.visibility = rust.tokens;
        }
        if cursor.at("<") {
            let tokens = take_type(cursor, |ahead| !ahead.at("<"));
            let (_, written) = self.checked(tokens, "generic parameters", *cursor)?;
            self.grammar.declarations.parameters = generics::parameters(written);
        }
        if cursor.keyword() == Some("where") {
            let clause = cursor.take(usize::MAX);
            let (_, clause) = self.checked(clause, "a `where` clause", *cursor)?;
            generics::relax(&mut self.grammar.declarations.parameters, &clause);
            self.grammar.declarations.predicates = clause.predicates.into_token_stream();
        }
        cursor.expect_end("`;`")
    }

    /// Reads what follows `tokens`, if it has a block.
    fn tokens_with_block(&mut self, cursor: &mut Cursor) -> bool {
        let mut ahead = *cursor;
        let ty = take_type(&mut ahead, |ahead| ahead.at_group(Delimiter::Brace));
        let written = self.ty(ty, ahead);
        // After `tokens Token` with no `;`, the first braces are an action's.
        let has_rule = (0..ty.len()).any(|index| cursor.skip(index).at_arrow());
        let Some(block) =
            ahead.eat_group(Delimiter::Brace).filter(|_| written.is_ok() || !has_rule)
        else {
            return false;
        };
        *cursor = ahead;
        let has_arms = block.rest.iter().any(|token| token.is('='));
        self.grammar.tokens = Some(if ty.is_empty() && !has_arms {
            Tokens { ty: None, body: TokensBody::Names(self.names(block)) }
        } else {
            let help = "arms match on a type of tokens: `tokens Token { ... }`";
            let written =
                written.map_err(|error| if ty.is_empty() { error.help(help) } else { error });
            Tokens { ty: Some(self.or_unknown(written)), body: TokensBody::Arms(self.arms(block)) }
        });
        true
    }
}
