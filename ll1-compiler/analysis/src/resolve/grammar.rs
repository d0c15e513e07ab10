//! A grammar as written, with every name resolved to an id.

use crate::ids::{AlternativeId, RuleId, TerminalId, TerminalSet};
use crate::lexer::Lexer;
use ll1_ast::{
    Attribute, Declarations, Layout, Name, Options, Precedence, Recover, Repeat, Rust, Sequence,
    Test,
};
use ll1_base::index::{Id, IdVec};
use ll1_base::source::Place;
use proc_macro2::TokenStream;
use std::rc::Rc;

#[derive(Clone)]
pub struct Grammar {
    pub declarations: Declarations,
    pub token_type: TokenStream,
    /// The last one is the end of input.
    pub terminals: IdVec<TerminalId, Terminal>,
    /// How to classify a token: the first that fits wins. With a lexer, whose tokens know their
    /// terminals, they serve only to take values.
    pub arms: Vec<Arm>,
    pub lexer: Option<Rc<Lexer>>,
    pub rules: IdVec<RuleId, Rule>,
    pub alternatives: IdVec<AlternativeId, Alternative>,
    /// The first rule, then each `pub` one.
    pub entries: Vec<RuleId>,
}

#[derive(Clone)]
pub struct Terminal {
    /// Without quotes; `$` for the end of input.
    pub name: String,
    /// As written; `$` for the end of input.
    pub text: String,
    /// Its type, and the expression that gives its value.
    pub value: Option<(Rust, Rust)>,
    /// It stands in for something unknown or malformed, which has been reported.
    pub is_stand_in: bool,
    /// What syntax errors call it.
    pub label: Option<String>,
    /// The terminals of which it is a soft keyword.
    pub counts_as: Vec<TerminalId>,
    /// The type and the value that it has where it counts as one of those, if its own arm says.
    pub soft_value: Option<(Rust, Rust)>,
}

impl Terminal {
    pub fn new(name: String, text: String, value: Option<(Rust, Rust)>) -> Self {
        let (label, counts_as, soft_value) = Default::default();
        Self { name, text, value, is_stand_in: false, label, counts_as, soft_value }
    }
}

#[derive(Clone)]
pub struct Arm {
    /// `None` for trivia.
    pub terminal: Option<TerminalId>,
    pub pattern: TokenStream,
    pub guard: Option<TokenStream>,
    pub test: Test,
}

impl Arm {
    /// An arm that binds nothing and has no guard.
    pub fn plain(terminal: TerminalId, pattern: TokenStream) -> Self {
        let test = Test { pattern: pattern.clone(), guard: None, bindings: Some(Vec::new()) };
        Self { terminal: Some(terminal), pattern, guard: None, test }
    }
}

#[derive(Clone)]
pub struct Rule {
    pub name: Name,
    pub is_public: bool,
    pub parameters: Vec<Name>,
    /// `None` also for `()`.
    pub ty: Option<Rust>,
    /// With those of the whole grammar, and with what precedence implies.
    pub options: Options,
    pub recover: Option<Recover>,
    /// What syntax errors call it.
    pub label: Option<String>,
    pub attributes: Vec<Attribute>,
    pub alternatives: Vec<AlternativeId>,
    /// `A -> x; A -> y;` is one rule in two parts.
    pub parts: Vec<Layout>,
}

#[derive(Clone)]
pub struct Alternative {
    pub rule: RuleId,
    /// Each with its binding.
    pub items: Vec<(Option<Rust>, Expr)>,
    /// The bindings of `@span`.
    pub spans: Vec<Rust>,
    pub action: Option<Rust>,
    pub precedence: Option<Precedence>,
    /// From `#[view(Name)]`, with the place of the whole attribute.
    pub view: Option<Name>,
    pub place: Place,
}

#[derive(Clone)]
pub struct Expr {
    pub kind: ExprKind,
    pub place: Place,
}

#[derive(Clone)]
pub enum ExprKind {
    Terminal(TerminalId),
    Set(Box<Set>),
    /// `except<A, B, ...>`. Its operands may be parameters, so it is lowering that makes it a set.
    Except(Vec<Expr>),
    /// `_`, as an operand of `except`.
    Any,
    Rule(RuleId, Vec<Expr>),
    /// A parameter of the enclosing template, by position.
    Parameter(usize, String),
    /// The item and the separator.
    List(List, Box<[Expr; 2]>),
    Group(Vec<Sequence<Expr>>),
    Repeat(Box<Expr>, Repeat),
}

/// Any one of several terminals: the pieces of a range, a name with its soft keywords, or what an
/// `except` leaves.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Set {
    pub members: TerminalSet,
    /// The terminal that every member counts as here, and so gives the value of.
    pub name: Option<TerminalId>,
    /// As written.
    pub text: String,
}

/// A built-in separated list.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct List {
    pub name: &'static str,
    pub may_be_empty: bool,
    pub may_end_with_separator: bool,
}

impl List {
    pub const ALL: [Self; 4] = [
        Self { name: "sep_by", may_be_empty: true, may_end_with_separator: false },
        Self { name: "sep_by1", may_be_empty: false, may_end_with_separator: false },
        Self { name: "sep_end_by", may_be_empty: true, may_end_with_separator: true },
        Self { name: "sep_end_by1", may_be_empty: false, may_end_with_separator: true },
    ];
}

impl Expr {
    /// The expressions directly inside it.
    pub fn parts(&self) -> Vec<&Self> {
        match &self.kind {
            ExprKind::Terminal(_) | ExprKind::Set(_) | ExprKind::Any | ExprKind::Parameter(..) => {
                Vec::new()
            }
            ExprKind::Rule(_, arguments) | ExprKind::Except(arguments) => {
                arguments.iter().collect()
            }
            ExprKind::List(_, arguments) => arguments.iter().collect(),
            ExprKind::Group(sequences) => {
                let mut parts = Vec::new();
                for sequence in sequences {
                    parts.extend(&sequence.exprs);
                }
                parts
            }
            ExprKind::Repeat(inner, _) => vec![inner],
        }
    }

    /// It and all the expressions inside it, at any depth.
    pub fn all(&self) -> Vec<&Self> {
        let (mut all, mut done) = (vec![self], 0);
        while let Some(next) = all.get(done) {
            all.append(&mut next.parts());
            done += 1;
        }
        all
    }
}

impl Alternative {
    /// The indices of the items that have bindings.
    pub fn bound(&self) -> Vec<usize> {
        (0..self.items.len()).filter(|&index| self.items[index].0.is_some()).collect()
    }

    /// Its symbols without their bindings.
    pub fn exprs(&self) -> Vec<Expr> {
        self.items.iter().map(|(_, expr)| expr.clone()).collect()
    }

    /// Its expressions and all those inside them.
    pub fn all_exprs(&self) -> Vec<&Expr> {
        let mut all = Vec::new();
        for (_, expr) in &self.items {
            all.append(&mut expr.all());
        }
        all
    }
}

impl Grammar {
    pub fn end(&self) -> TerminalId {
        TerminalId::new(self.terminals.len() - 1)
    }

    /// The terminals that stand in for something that has been reported.
    pub fn stand_ins(&self) -> TerminalSet {
        self.terminals.ids().filter(|&id| self.terminals[id].is_stand_in).collect()
    }

    /// Whether a part of `expr` stands in for something that has been reported.
    pub fn has_stand_in(&self, expr: &Expr) -> bool {
        expr.all().iter().any(|part| match part.kind {
            ExprKind::Terminal(terminal) => self.terminals[terminal].is_stand_in,
            _ => false,
        })
    }

    /// `terminals` without the soft keywords of the names among them, for messages and examples.
    pub fn plain(&self, terminals: &TerminalSet) -> TerminalSet {
        let is_plain = |&id: &TerminalId| {
            !self.terminals[id].counts_as.iter().any(|&name| terminals.contains(name))
        };
        terminals.iter().filter(is_plain).collect()
    }

    /// The soft keywords of `name`.
    pub fn keywords(&self, name: TerminalId) -> impl Iterator<Item = TerminalId> {
        self.terminals.ids().filter(move |&id| self.terminals[id].counts_as.contains(&name))
    }

    /// The type of a terminal that is bound and has no value: its token, or that token's text.
    pub fn bound_type(&self) -> &TokenStream {
        self.lexer.as_ref().map_or(&self.token_type, |lexer| &lexer.text_type)
    }

    /// A terminal as a sentence about it would name it.
    pub fn display(&self, terminal: TerminalId) -> &str {
        if terminal == self.end() { "end of input" } else { &self.terminals[terminal].text }
    }
}
