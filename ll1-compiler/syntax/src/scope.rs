//! What the second pass knows while it reads an alternative: of the whole grammar, and of the rule.

use crate::cursor::Cursor;
use crate::reader::Reader;
use ll1_ast::{Name, Rule, Rust, Spelled, TokensBody};
use ll1_base::diagnostic::{Code, Diagnostic};
use ll1_base::limits;
use ll1_base::source::Place;
use proc_macro2::Delimiter;
use std::collections::{HashMap, HashSet};

/// What the heads of a rule's parts say about it.
#[derive(Clone, Copy, Default)]
pub struct Head {
    pub is_template: bool,
    /// It has a type, if only `()`.
    pub is_typed: bool,
    pub has_value: bool,
    /// Its type could not be read, or is missing, and that has been reported.
    pub is_unknown: bool,
}

pub struct Scope<'r, 's> {
    pub reader: &'r mut Reader<'s>,
    pub heads: HashMap<String, Head>,
    /// The terminals that `tokens` declares, as written.
    pub declared: HashSet<String>,
    pub has_types: bool,
    /// The rule being read.
    pub rule: Name,
    pub parameters: Vec<Name>,
    pub arrow: &'static str,
    /// The alternative being read.
    pub place: Place,
    pub bound: HashSet<String>,
}

impl<'r, 's> Scope<'r, 's> {
    pub fn new(reader: &'r mut Reader<'s>, rules: &[Rule]) -> Self {
        let mut heads = HashMap::<_, Head>::new();
        for rule in rules {
            let head = heads.entry(rule.name.text.clone()).or_default();
            head.is_template |= !rule.parameters.is_empty();
            head.is_typed |= rule.ty.is_some();
            head.has_value |= rule.ty.as_ref().is_some_and(|ty| !ty.is_unit());
            head.is_unknown |= rule.ty.as_ref().is_some_and(Rust::is_unknown);
        }
        let declared =
            reader.grammar.tokens.as_ref().map(|tokens| declared(&tokens.body)).unwrap_or_default();
        Self {
            reader,
            has_types: heads.values().any(|head| head.is_typed),
            heads,
            declared,
            rule: Name { text: String::new(), place: Place::default() },
            parameters: Vec::new(),
            arrow: "",
            place: Place::default(),
            bound: HashSet::new(),
        }
    }

    pub fn head(&self) -> Head {
        self.heads[&self.rule.text]
    }

    /// Whether `name` is a rule, a parameter or a declared terminal.
    pub fn is_defined(&self, name: &str) -> bool {
        self.heads.contains_key(name)
            || self.declared.contains(name)
            || self.parameters.iter().any(|parameter| parameter.text == name)
    }

    /// The alternatives of `cursor`, each with the `|` or the opener before it as what is behind.
    pub fn split<'t>(&mut self, mut cursor: Cursor<'t>) -> Vec<Cursor<'t>> {
        let is_peg = matches!(self.arrow, "<-" | "←");
        let mut alternatives = Vec::new();
        loop {
            let behind = cursor.behind;
            let tokens = cursor.take_until(|ahead| ahead.at("|") || is_peg && ahead.at("/"));
            alternatives.push(Cursor::new(tokens, behind));
            if cursor.eat("/") {
                let message = "alternatives are separated by `|`, not `/`";
                let help = "write `|`; the next token chooses among them, not their order";
                self.reader.slip_for(
                    "|",
                    Diagnostic::new(Code::Notation, cursor.behind, message),
                    help,
                );
            } else if !cursor.eat("|") {
                return alternatives;
            }
        }
    }

    pub fn stray_semicolon(&mut self, place: Place) {
        let message = "this `;` ends the rule, but no rule follows it";
        let help = "remove it; for a terminal, write `\";\"`";
        self.reader.slip(Code::Semicolon, place, message, help);
    }
}

/// The length of the pattern in `x:`, `mut x:` or `(x, y):`.
pub fn binding_len(cursor: Cursor) -> Option<usize> {
    let is_mut = cursor.keyword() == Some("mut") && cursor.skip(1).word().is_some();
    let len = 1 + usize::from(is_mut);
    let is_pattern = cursor.word().is_some() || cursor.at_group(Delimiter::Parenthesis);
    (is_pattern && cursor.skip(len).at_colon() && !cursor.skip(len).at(":=")).then_some(len)
}

pub fn too_long(cursor: Cursor) -> Diagnostic {
    Diagnostic::limit(cursor.place(), limits::ALTERNATIVE_SYMBOLS, "symbols in an alternative")
}

/// The terminals that `body` declares.
fn declared(body: &TokensBody) -> HashSet<String> {
    let mut terminals: Vec<&Spelled> = Vec::new();
    match body {
        TokensBody::Names(names) => terminals.extend(names),
        TokensBody::Arms(arms) => {
            for arm in arms {
                terminals.extend(&arm.terminal);
            }
        }
        TokensBody::Lexer(blocks) => {
            for block in blocks {
                for arm in &block.arms {
                    terminals.extend(&arm.terminal);
                }
            }
        }
        TokensBody::Bare(_) => {}
    }
    terminals.iter().map(|terminal| terminal.text.clone()).collect()
}
