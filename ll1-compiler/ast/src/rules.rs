//! Rules, their alternatives, and the expressions in those.

use crate::names::Name;
use crate::rust::{Attribute, Rust};
use crate::spelling::Spelled;
use ll1_base::source::Place;

/// What a rule may do to be more than strict LL(1).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Options {
    pub rewrite: bool,
    pub greedy: bool,
    pub lookahead: Option<u8>,
}

impl Options {
    /// These options, with what they leave open taken from `outer`.
    #[must_use]
    pub fn or(self, outer: Self) -> Self {
        Self {
            rewrite: self.rewrite || outer.rewrite,
            greedy: self.greedy || outer.greedy,
            lookahead: self.lookahead.or(outer.lookahead),
        }
    }
}

pub struct Rule {
    pub name: Name,
    pub public: bool,
    pub parameters: Vec<Name>,
    pub ty: Option<Rust>,
    pub options: Options,
    pub recover: Option<Recover>,
    /// From `#[label("a type")]`.
    pub label: Option<String>,
    pub attributes: Vec<Attribute>,
    pub alternatives: Vec<Alternative>,
    pub layout: Layout,
}

/// Where the pieces of a rule are written, for fixes to edit.
#[derive(Clone, Copy, Debug, Default)]
pub struct Layout {
    /// From its first attribute to its `;`, if it has them.
    pub whole: Place,
    /// From its `pub` or its name to its arrow. An attribute may be put before this.
    pub head: Place,
    /// All its alternatives. If there is nothing, the empty place after the arrow.
    pub body: Place,
    /// Its `#[lookahead(k)]`.
    pub lookahead: Option<Place>,
}

/// `#[recover(value)]`, or `#[recover(at:@span { value })]`.
#[derive(Clone)]
pub struct Recover {
    pub span: Option<Rust>,
    pub value: Rust,
}

pub struct Alternative {
    pub items: Vec<Item>,
    /// With its braces.
    pub action: Option<Rust>,
    pub precedence: Option<Precedence>,
    /// From `#[view(Name)]`, with the place of the whole attribute.
    pub view: Option<Name>,
    /// Its symbols; if there are none, the `ε`, `|` or arrow before the gap.
    pub place: Place,
}

#[derive(Clone, Copy, Debug)]
pub struct Precedence {
    pub fixity: Fixity,
    pub level: u32,
    pub place: Place,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Fixity {
    Left,
    Right,
    Nonassoc,
    Prefix,
    Postfix,
}

impl Fixity {
    pub const ALL: [Self; 5] =
        [Self::Left, Self::Right, Self::Nonassoc, Self::Prefix, Self::Postfix];

    pub fn name(self) -> &'static str {
        match self {
            Self::Left => "left",
            Self::Right => "right",
            Self::Nonassoc => "nonassoc",
            Self::Prefix => "prefix",
            Self::Postfix => "postfix",
        }
    }

    pub fn is_infix(self) -> bool {
        !matches!(self, Self::Prefix | Self::Postfix)
    }
}

pub struct Item {
    /// A pattern.
    pub binding: Option<Rust>,
    /// `None` for `@span`.
    pub expr: Option<Expr>,
}

pub struct Expr {
    pub kind: ExprKind,
    pub place: Place,
}

impl Item {
    pub fn malformed(place: Place) -> Self {
        Self { binding: None, expr: Some(Expr { kind: ExprKind::Malformed, place }) }
    }
}

impl Alternative {
    /// Its symbols without their bindings.
    pub fn exprs(&self) -> impl Iterator<Item = &Expr> {
        self.items.iter().filter_map(|item| item.expr.as_ref())
    }

    pub fn malformed(place: Place) -> Self {
        Self {
            items: vec![Item::malformed(place)],
            action: None,
            precedence: None,
            view: None,
            place,
        }
    }
}

pub enum ExprKind {
    /// A name or a literal, with any template arguments.
    Symbol(Spelled, Vec<Expr>),
    Group(Vec<Sequence<Expr>>),
    Repeat(Box<Expr>, Repeat),
    /// `_`, as an argument of `except`.
    Any,
    /// A terminal that was written without its quotes, and has been reported.
    Unquoted(String),
    /// Stands where something could not be read, and has been reported.
    Malformed,
}

/// An alternative of a group.
#[derive(Clone)]
pub struct Sequence<E> {
    pub exprs: Vec<E>,
    pub place: Place,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Repeat {
    Optional,
    Star,
    Plus,
}
