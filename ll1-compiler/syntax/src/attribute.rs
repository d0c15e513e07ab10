//! Attributes: ours are read here, and Rust's are kept to pass on.

use crate::cursor::Cursor;
use crate::reader::Reader;
use crate::token::{Kind, Token, deep};
use ll1_ast::{
    Attribute, AttributeKind, Fixity, Name, Options, Precedence, Recover, Rust, Soft, Spelled,
    Spelling, TerminalAttributes,
};
use ll1_base::diagnostic::{Code, Diagnostic};
use ll1_base::source::Place;
use ll1_base::{limits, suggest};
use proc_macro2::{Delimiter, TokenTree};

/// What an arm of a `lexer` may have, and nothing else may.
pub const LEXER_ARM_ATTRIBUTES: [&str; 6] =
    ["push", "pop", "nested", "scan", "ignore_case", "external"];

/// What a run of attributes stands on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Target {
    /// `#![...]`
    Whole,
    /// `grammar Name;`
    Header,
    /// Any other declaration, or an arm for trivia.
    Declaration,
    /// The declaration of a terminal.
    Terminal,
    Rule,
    Alternative,
}

#[derive(Default)]
pub struct Attributes {
    pub options: Options,
    /// Where `#[lookahead(k)]` is written.
    pub lookahead: Option<Place>,
    pub recover: Option<Recover>,
    pub precedence: Option<Precedence>,
    pub crate_path: Option<Rust>,
    /// The name in `#![views(name)]` or in `#[view(Name)]`.
    pub view: Option<Name>,
    pub label: Option<String>,
    pub soft: Vec<Soft>,
    pub rust: Vec<Attribute>,
}

/// How many tokens the attribute at `cursor` has, and whether it is an inner one.
pub fn peek(cursor: Cursor) -> Option<(usize, bool)> {
    if let Kind::Doc { inner } = cursor.peek()?.kind {
        return Some((1, inner));
    }
    let opener = if cursor.at("#!") { 2 } else { usize::from(cursor.at("#")) };
    let found = opener > 0 && cursor.skip(opener).at_group(Delimiter::Bracket);
    found.then_some((opener + 1, opener == 2))
}

/// Takes the outer attributes at `cursor`, to read once it is known what they stand on.
pub fn take_outer<'t>(cursor: &mut Cursor<'t>) -> Vec<&'t [Token]> {
    std::iter::from_fn(|| Some(cursor.take(peek(*cursor).filter(|(_, inner)| !inner)?.0))).collect()
}

/// Steps over doc comments, which say nothing inside a rule.
pub fn skip_docs(cursor: &mut Cursor) {
    while let Some((len, _)) = peek(*cursor) {
        let body = cursor.skip(len - 1).eat_group(Delimiter::Bracket);
        if body.is_some_and(|body| body.word() != Some("doc")) {
            return;
        }
        cursor.take(len);
    }
}

fn error(place: Place, message: impl Into<String>) -> Diagnostic {
    Diagnostic::new(Code::Attribute, place, message)
}

impl Reader<'_> {
    pub fn attributes(&mut self, attributes: &[&[Token]], target: Target) -> Attributes {
        let mut found = Attributes::default();
        for tokens in attributes {
            let outcome = self.attribute(tokens, target, &mut found);
            if let Err(error) = outcome
                && !deep(tokens).any(Token::is_broken)
            {
                self.report.push(error);
            }
        }
        found
    }

    /// Keeps what `found` says about `terminal`.
    pub fn attach(&mut self, found: Attributes, terminal: &Spelled) {
        let Attributes { label, soft, .. } = found;
        if label.is_some() || !soft.is_empty() {
            let terminal = terminal.clone();
            self.grammar.terminal_attributes.push(TerminalAttributes { terminal, label, soft });
        }
    }

    fn attribute(
        &mut self,
        tokens: &[Token],
        target: Target,
        found: &mut Attributes,
    ) -> Result<(), Diagnostic> {
        let last = &tokens[tokens.len() - 1];
        let place = tokens[0].place.to(last.place);
        let Some(body) = last.group(Delimiter::Bracket) else {
            return self.pass_on(tokens, AttributeKind::Doc, found);
        };
        let mut body = Cursor::new(body, place);
        let name = body.name("the name of an attribute")?.text;
        let only_on = |targets: &[Target], home: &str| {
            if targets.contains(&target) {
                return Ok(());
            }
            Err(error(place, format!("`#[{name}]` does not belong here")).help(home))
        };
        let on_a_rule =
            format!("put it before a rule, or write `#![{name}]` for the whole grammar");
        match name.as_str() {
            "rewrite" | "greedy" | "lookahead" => {
                only_on(&[Target::Whole, Target::Header, Target::Rule], &on_a_rule)?;
                match name.as_str() {
                    "rewrite" => found.options.rewrite = true,
                    "greedy" => found.options.greedy = true,
                    _ => {
                        found.options.lookahead = Some(lookahead(&mut body, place)?);
                        found.lookahead = Some(place);
                    }
                }
            }
            "recover" => {
                only_on(&[Target::Whole, Target::Rule], "put it before a rule")?;
                let missing = || error(place, "`recover` takes a value: `#[recover(Expr::Error)]`");
                let value = body.eat_group(Delimiter::Parenthesis).ok_or_else(missing)?;
                found.recover = Some(self.recover(value)?);
            }
            "label" => {
                only_on(&[Target::Rule, Target::Terminal], "put it before a rule or a terminal")?;
                if found.label.replace(self.label(&mut body, place)?).is_some() {
                    return Err(error(place, "a rule or a terminal has one label"));
                }
            }
            "soft" => {
                only_on(&[Target::Terminal], "put it before a terminal in `tokens` or `lexer`")?;
                found.soft.extend(self.soft(&mut body, place)?);
            }
            "views" => {
                only_on(&[Target::Whole], "write `#![views(name)]` at the top of the grammar")?;
                let missing =
                    || error(place, "`views` takes the name of a module: `#![views(ast)]`");
                found.view = Some(lone_name(&mut body).ok_or_else(missing)?);
            }
            "view" => {
                let home = "put it before an alternative, after `->` or `|`; `#![views(name)]` turns views on";
                only_on(&[Target::Alternative], home)?;
                let missing =
                    || error(place, "`view` takes the name of a variant: `#[view(Call)]`");
                let text = lone_name(&mut body).ok_or_else(missing)?.text;
                if found.view.replace(Name { text, place }).is_some() {
                    return Err(error(place, "an alternative has one view"));
                }
            }
            "crate" => {
                only_on(&[Target::Whole], "write `#![crate = path]` at the top of the grammar")?;
                body.expect("=")?;
                let path = body.take(usize::MAX);
                found.crate_path = Some(self.checked::<syn::Path>(path, "a path", body)?.0);
            }
            // The textbook reader looks for it first, so it is seen here only if misplaced.
            "textbook" => {
                let help = "write `#![textbook]` at the top of the grammar";
                return Err(error(place, "`#[textbook]` does not belong here").help(help));
            }
            "doc" => return self.pass_on(tokens, AttributeKind::Doc, found),
            "allow" | "warn" | "deny" | "forbid" | "expect" => {
                let lints =
                    body.eat_group(Delimiter::Parenthesis).map_or(&[][..], |list| list.rest);
                let unused = |lint: &Token| {
                    matches!(lint.name(), Some("unused" | "dead_code" | "deprecated"))
                };
                let allows_unused =
                    matches!(&*name, "allow" | "expect") && lints.iter().any(unused);
                return self.pass_on(tokens, AttributeKind::Lint { allows_unused }, found);
            }
            "cfg" if target == Target::Header => {
                return self.pass_on(tokens, AttributeKind::Cfg, found);
            }
            _ => match Fixity::ALL.into_iter().find(|fixity| fixity.name() == name) {
                Some(fixity) => {
                    only_on(
                        &[Target::Alternative],
                        "put it before an alternative, after `->` or `|`",
                    )?;
                    let missing =
                        || error(place, format!("`{name}` takes a level: `#[{name}(1)]`"));
                    let level = number(&mut body).ok_or_else(missing)?;
                    if found.precedence.replace(Precedence { fixity, level, place }).is_some() {
                        return Err(error(place, "an alternative has one precedence"));
                    }
                }
                None if target == Target::Header => {
                    return self.pass_on(tokens, AttributeKind::Other, found);
                }
                None if LEXER_ARM_ATTRIBUTES.contains(&&*name) => {
                    only_on(&[], "put it before an arm of a `lexer` block")?;
                }
                None => return Err(unknown(&name, place)),
            },
        }
        body.expect_end("`]`")
    }

    fn label(&mut self, body: &mut Cursor, place: Place) -> Result<String, Diagnostic> {
        let missing = || error(place, "`label` takes one line of text: `#[label(\"a type\")]`");
        let mut inside = body.eat_group(Delimiter::Parenthesis).ok_or_else(missing)?;
        let is_line = |text: &str| !text.trim().is_empty() && !text.contains(char::is_control);
        match self.spelled(&mut inside, "a string").map(|label| label.spelling) {
            Ok(Spelling::Str(text)) if inside.is_empty() && is_line(&text) => Ok(text),
            _ => Err(missing()),
        }
    }

    fn soft(&mut self, body: &mut Cursor, place: Place) -> Result<Vec<Soft>, Diagnostic> {
        let Some(mut list) = body.eat_group(Delimiter::Parenthesis) else {
            return Ok(vec![Soft::Matched(place)]);
        };
        let mut arguments = Vec::new();
        while arguments.is_empty() || !list.is_empty() {
            let argument = self.spelled(&mut list, "a keyword, or the name that this counts as")?;
            arguments.push(match argument.spelling {
                Spelling::Name(_) => Soft::Name(argument),
                _ => Soft::Keyword(argument),
            });
            if !list.is_empty() {
                list.expect(",")?;
            }
        }
        Ok(arguments)
    }

    fn recover(&self, mut value: Cursor) -> Result<Recover, Diagnostic> {
        let binds = value.skip(1).at(":@") && value.skip(3).word() == Some("span");
        let span = binds.then(|| self.rust(&value.take(4)[..1], "a binding", value)).transpose()?;
        Ok(Recover { span, value: self.rust(value.rest, "a value", value)? })
    }

    fn pass_on(
        &self,
        tokens: &[Token],
        kind: AttributeKind,
        found: &mut Attributes,
    ) -> Result<(), Diagnostic> {
        let rust = self.rust(tokens, "an attribute", Cursor::new(tokens, Place::default()))?;
        if rust.is_unknown() {
            return Ok(());
        }
        let is_bang =
            |tree: &TokenTree| matches!(tree, TokenTree::Punct(punct) if punct.as_char() == '!');
        let tokens = rust.tokens.into_iter().filter(|tree| !is_bang(tree)).collect();
        found.rust.push(Attribute { kind, tokens });
        Ok(())
    }
}

fn number(body: &mut Cursor) -> Option<u32> {
    let mut inside = body.eat_group(Delimiter::Parenthesis)?;
    inside.eat_literal()?.replace('_', "").parse().ok().filter(|_| inside.is_empty())
}

fn lone_name(body: &mut Cursor) -> Option<Name> {
    let mut inside = body.eat_group(Delimiter::Parenthesis)?;
    inside.name("a name").ok().filter(|_| inside.is_empty())
}

fn lookahead(body: &mut Cursor, place: Place) -> Result<u8, Diagnostic> {
    match number(body).map(u8::try_from) {
        None | Some(Ok(0)) => {
            Err(error(place, "`lookahead` takes a count of tokens: `#[lookahead(2)]`"))
        }
        Some(Ok(k)) if k <= limits::LOOKAHEAD => Ok(k),
        Some(_) => Err(Diagnostic::limit(place, limits::LOOKAHEAD.into(), "tokens of lookahead")),
    }
}

fn unknown(name: &str, place: Place) -> Diagnostic {
    let ours = [
        "rewrite",
        "lookahead",
        "greedy",
        "recover",
        "label",
        "soft",
        "views",
        "view",
        "textbook",
        "crate",
    ];
    let ours = [&ours[..], &Fixity::ALL.map(Fixity::name)].concat();
    let help = match suggest::closest(name, [&ours[..], &LEXER_ARM_ATTRIBUTES].concat()) {
        _ if matches!(name, "precedence" | "assoc" | "prec") => {
            "one attribute gives both level and side: `#[left(1)]`; higher binds tighter".into()
        }
        _ if matches!(name, "cfg" | "derive") => {
            "Rust's attributes go before `grammar Name;`, and apply to the whole".into()
        }
        Some(closest) => format!("did you mean `{closest}`?"),
        None => format!("the attributes are {}, doc comments and lint levels", ours.join(", ")),
    };
    error(place, format!("unknown attribute `{name}`")).help(help)
}
