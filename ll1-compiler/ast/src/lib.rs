//! A grammar as it was typed.
//!
//! **Internal.** Any release may change anything here; depend on the `ll1` crate instead.

mod declarations;
mod lexer;
pub mod names;
mod notation;
mod rules;
mod rust;
mod spelling;
mod terminals;

pub use declarations::{Declarations, InputLifetime, Parameter, ParameterKind};
pub use lexer::{Effects, LexerArm, LexerBlock, Pattern, Rest};
pub use names::Name;
pub use notation::{Notation, Typography};
pub use rules::{
    Alternative, Expr, ExprKind, Fixity, Item, Layout, Options, Precedence, Recover, Repeat, Rule,
    Sequence,
};
pub use rust::{Attribute, AttributeKind, Rust, lifetime, mentions_lifetime};
pub use spelling::{Spelled, Spelling};
pub use terminals::{Arm, Referent, Soft, TerminalAttributes, Test, Tokens, TokensBody};

use std::collections::HashSet;

#[derive(Default)]
pub struct Grammar {
    pub declarations: Declarations,
    /// From `#![...]`.
    pub options: Options,
    pub tokens: Option<Tokens>,
    /// Of those terminals that have any.
    pub terminal_attributes: Vec<TerminalAttributes>,
    pub rules: Vec<Rule>,
    pub lost: Lost,
}

impl Grammar {
    /// A grammar of which only the declarations could be read.
    pub fn unreadable(declarations: Declarations) -> Self {
        let lost = Lost { everything: true, ..Lost::default() };
        Self { declarations, lost, ..Self::default() }
    }
}

/// What may have been defined or used in a part that could not be read.
#[derive(Default)]
pub struct Lost {
    /// Names and literals, as written.
    symbols: HashSet<String>,
    pub everything: bool,
}

impl Lost {
    pub fn add(&mut self, symbol: &str) {
        self.symbols.insert(symbol.to_string());
    }

    /// Whether `symbol` itself stood in such a part.
    pub fn has(&self, symbol: &str) -> bool {
        self.symbols.contains(symbol)
    }

    pub fn is_nothing(&self) -> bool {
        !self.everything && self.symbols.is_empty()
    }
}
