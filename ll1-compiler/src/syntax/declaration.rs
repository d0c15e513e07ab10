//! `grammar`, `context`, `error` and `tokens`.

use super::Reader;
use super::ast::{Arm, Tokens, TokensBody};
use super::attribute::{self, Target};
use super::cursor::Cursor;
use super::rule::spelled;
use super::rust::take_type;
use super::token::{Token, extent};
use crate::diagnostic::{Code, Diagnostic};
use proc_macro2::Delimiter;

impl Reader<'_> {
    pub(super) fn declaration(
        &mut self,
        word: &str,
        attributes: &[&[Token]],
        visibility: &[Token],
        cursor: &mut Cursor,
    ) -> Result<(), Diagnostic> {
        let keyword = cursor.take(1)[0].place;
        let declared = &self.grammar.declarations;
        let is_repeated = match word {
            "grammar" => declared.name.is_some(),
            "context" => declared.context.is_some(),
            "error" => declared.error.is_some(),
            _ => self.grammar.tokens.is_some(),
        };
        if is_repeated {
            let message = format!("a grammar has one `{word}` declaration");
            self.diagnostics.push(Diagnostic::new(Code::Duplicate, keyword, message));
        }
        if word == "grammar" {
            self.header(attributes, visibility, cursor)?;
            return cursor.expect(";");
        }
        self.attributes(attributes, Target::Declaration);
        if let Some(place) = extent(visibility) {
            let message = format!("`{word}` takes no `pub`");
            self.diagnostics.push(Diagnostic::new(Code::Syntax, place, message));
        }
        match word {
            "context" => {
                let name = cursor.take_until(|ahead| ahead.at(":") || ahead.at(";"));
                let what = "a name for the context, as in `context env: Env;`";
                cursor.expect(":").map_err(|error| error.help("write `context env: Env;`"))?;
                let (_, name) = self.checked(name, what, *cursor)?;
                let ty = self.ty(take_type(cursor, |_| false), *cursor)?;
                self.grammar.declarations.context = Some((name, ty));
            }
            "error" => {
                let ty = self.ty(take_type(cursor, |_| false), *cursor)?;
                self.grammar.declarations.error = Some(ty);
            }
            _ => return self.tokens(cursor),
        }
        cursor.expect(";")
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
        if !visibility.is_empty() {
            let (rust, _) = self.checked::<syn::Visibility>(visibility, "a visibility", *cursor)?;
            self.grammar.declarations.visibility = rust.tokens;
        }
        self.grammar.declarations.name = Some(cursor.name("the grammar's name")?);
        if cursor.at("<") {
            let generics = take_type(cursor, |ahead| !ahead.at("<"));
            self.grammar.declarations.parameters = self.generics(generics, *cursor)?;
        }
        if cursor.word() == Some("where") {
            let clause = take_type(cursor, |_| false);
            let (rust, _) =
                self.checked::<syn::WhereClause>(clause, "a `where` clause", *cursor)?;
            self.grammar.declarations.predicates = rust.tokens.into_iter().skip(1).collect();
        }
        Ok(())
    }

    fn tokens(&mut self, cursor: &mut Cursor) -> Result<(), Diagnostic> {
        let ty = take_type(cursor, |ahead| ahead.at_group(Delimiter::Brace));
        let Some(block) = cursor.eat_group(Delimiter::Brace) else {
            let ty = Some(self.ty(ty, *cursor)?);
            self.grammar.tokens = Some(Tokens { ty, body: TokensBody::Variants });
            return cursor.expect(";");
        };
        let tokens = if ty.is_empty() {
            Tokens { ty: None, body: self.names(block) }
        } else {
            let ty = self.ty(ty, *cursor).map_err(|error| self.diagnostics.push(error)).ok();
            Tokens { ty, body: self.arms(block) }
        };
        self.grammar.tokens = Some(tokens);
        Ok(())
    }

    fn names(&mut self, mut block: Cursor) -> TokensBody {
        let mut names = Vec::new();
        while !block.is_empty() {
            self.attributes(&attribute::take_outer(&mut block), Target::Declaration);
            let outcome = spelled(&mut block, "the name of a terminal").and_then(|name| {
                names.push(name);
                if block.is_empty() { Ok(()) } else { block.expect(",") }
            });
            if let Err(error) = outcome {
                let help =
                    "to match on tokens, name their type: `tokens Token { num = Token::Num(_) }`";
                self.diagnostics.push(error.help(help));
                return TokensBody::Arms { arms: Vec::new(), complete: false };
            }
        }
        TokensBody::Names(names)
    }

    fn arms(&mut self, mut block: Cursor) -> TokensBody {
        let (mut arms, mut complete) = (Vec::new(), true);
        while !block.is_empty() {
            self.attributes(&attribute::take_outer(&mut block), Target::Declaration);
            match self.arm(&mut block) {
                Ok(arm) => arms.push(arm),
                Err(error) => {
                    self.diagnostics.push(error);
                    complete = false;
                    block.take_until(|ahead| ahead.at(","));
                }
            }
            block.eat(",");
        }
        TokensBody::Arms { arms, complete }
    }

    fn arm(&self, block: &mut Cursor) -> Result<Arm, Diagnostic> {
        let is_trivia = block.eat_word("_");
        let terminal = if is_trivia { None } else { Some(spelled(block, "a terminal or `_`")?) };
        let ty = match block.eat(":") {
            true => {
                Some(self.ty(take_type(block, |ahead| ahead.at("=") || ahead.at(",")), *block)?)
            }
            false => None,
        };
        block.expect("=")?;
        let pattern = take_code(block, |ahead| ahead.word() == Some("if"));
        let pattern = self.rust(pattern, "a pattern", *block)?;
        let part = |block: &mut Cursor, what| self.rust(take_code(block, |_| false), what, *block);
        let guard = block.eat_word("if").then(|| part(block, "a condition")).transpose()?;
        let value = block.eat("=>").then(|| part(block, "the terminal's value")).transpose()?;
        let error = |place, message| Err(Diagnostic::new(Code::Syntax, place, message));
        match (&ty, &value) {
            (Some(part), _) | (_, Some(part)) if is_trivia => {
                error(part.place, "trivia has no value")
            }
            (Some(ty), None) => error(
                ty.place,
                "a terminal with a type needs a value: `num: i64 = Token::Num(n) => n`",
            ),
            (None, Some(value)) => error(
                value.place,
                "a terminal with a value needs a type: `num: i64 = Token::Num(n) => n`",
            ),
            _ => Ok(Arm { terminal, ty, pattern, guard, value }),
        }
    }
}

/// Takes a pattern or an expression, up to `stop`, a `=>` or the end of the arm. A comma need not
/// end the arm (`f::<A, B>()`, `|a, b| a`), so it does only if an arm or nothing follows.
fn take_code<'t>(block: &mut Cursor<'t>, stop: impl Fn(Cursor) -> bool) -> &'t [Token] {
    let starts_arm = |mut ahead: Cursor| {
        attribute::take_outer(&mut ahead);
        let after = ahead.skip(1);
        ahead.is_empty() || after.at_colon() || after.at("..=") || after.at("=") && !after.at("==")
    };
    block.take_until(|ahead| {
        stop(ahead) || ahead.at("=>") || ahead.at(",") && starts_arm(ahead.skip(1))
    })
}
