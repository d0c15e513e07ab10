//! Typed grammars as plain data, and the manual's rules for their values.

use crate::oracle::Token;
use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

/// The `N` of a `Text<N>`. Values of different types lie on different stacks.
pub type Type = usize;

/// The terminal that may have soft keywords. It alone is spelled as a name.
pub const NAME: Token = "a";

#[derive(Clone)]
pub struct Typed {
    pub options: Options,
    pub terminals: BTreeMap<Token, Option<Type>>,
    /// The terminals that count as a [`NAME`] too. They have no type.
    pub keywords: BTreeSet<Token>,
    /// The first is the start.
    pub rules: Vec<Rule>,
    pub has_trivia: bool,
    /// Then every rule has a type, and every action binds everything, its span too.
    pub has_views: bool,
    /// It declares `error`, so that every action needs to know where it starts.
    pub may_fail: bool,
    /// It has a further entry point, so long that its code is that of a large grammar.
    pub is_large: bool,
}

#[derive(Clone, Copy, Default)]
pub struct Options {
    pub rewrite: bool,
    pub greedy: bool,
    pub lookahead: Option<usize>,
}

#[derive(Clone)]
pub struct Rule {
    pub options: Options,
    /// A template has one parameter.
    pub is_template: bool,
    pub ty: Option<Type>,
    pub recovers: bool,
    pub has_label: bool,
    pub alternatives: Vec<Alternative>,
}

#[derive(Clone)]
pub struct Alternative {
    pub operator: Option<Operator>,
    /// With the operands.
    pub items: Vec<Expr>,
    /// A wish: an alternative whose value cannot pass through gets an action all the same.
    pub action: Action,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Action {
    Absent,
    Present { binds: Binds, spans: bool },
}

#[derive(Clone, Copy, PartialEq)]
pub enum Binds {
    Everything,
    /// As people write them: bare tokens stay unbound.
    Values,
    Nothing,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Operator {
    pub fixity: Fixity,
    pub level: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Fixity {
    Left,
    Right,
    Nonassoc,
    Prefix,
    Postfix,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Expr {
    Terminal(Token),
    /// With its argument, if it is a template.
    Rule(usize, Option<Box<Expr>>),
    Parameter,
    /// What it takes from, which is `_` if `None`, and what it leaves out.
    Except(Option<Token>, Vec<Token>),
    Group(Vec<Vec<Expr>>),
    Optional(Box<Expr>),
    Star(Box<Expr>),
    Plus(Box<Expr>),
    List {
        item: Box<Expr>,
        separator: Token,
        may_be_empty: bool,
        may_trail: bool,
    },
}

impl Operator {
    pub fn has_left_operand(self) -> bool {
        self.fixity != Fixity::Prefix
    }

    pub fn has_right_operand(self) -> bool {
        self.fixity != Fixity::Postfix
    }
}

impl Alternative {
    /// The items other than the operands that precedence is about.
    pub fn middle(&self) -> Range<usize> {
        let has = |operand: fn(Operator) -> bool| usize::from(self.operator.is_some_and(operand));
        has(Operator::has_left_operand)..self.items.len() - has(Operator::has_right_operand)
    }
}

impl Expr {
    /// This, with `argument` in place of the parameter.
    pub fn substitute(&self, argument: Option<&Self>) -> Self {
        let inside = |inner: &Self| Box::new(inner.substitute(argument));
        match self {
            Self::Terminal(_) | Self::Except(..) => self.clone(),
            Self::Parameter => argument.unwrap_or(self).clone(),
            Self::Rule(rule, inner) => Self::Rule(*rule, inner.as_deref().map(inside)),
            Self::Group(sequences) => {
                let all = |exprs: &Vec<Self>| exprs.iter().map(|expr| *inside(expr)).collect();
                Self::Group(sequences.iter().map(all).collect())
            }
            Self::Optional(inner) => Self::Optional(inside(inner)),
            Self::Star(inner) => Self::Star(inside(inner)),
            Self::Plus(inner) => Self::Plus(inside(inner)),
            &Self::List { ref item, separator, may_be_empty, may_trail } => {
                Self::List { item: inside(item), separator, may_be_empty, may_trail }
            }
        }
    }
}

impl Typed {
    pub fn is_greedy(&self) -> bool {
        self.options.greedy || self.rules.iter().any(|rule| rule.options.greedy)
    }

    /// The tokens that `terminal` matches in a rule; for `None`, those that `_` does.
    pub fn members(&self, terminal: Option<Token>) -> Vec<Token> {
        let is_member = |token: &Token| {
            terminal.is_none_or(|own| own == *token || own == NAME && self.keywords.contains(token))
        };
        self.terminals.keys().copied().filter(is_member).collect()
    }

    pub fn members_except(&self, from: Option<Token>, excluded: &[Token]) -> Vec<Token> {
        let mut members = self.members(from);
        for &terminal in excluded {
            members.retain(|member| !self.members(Some(terminal)).contains(member));
        }
        members
    }

    pub fn own_use(&self, rule: usize) -> Expr {
        Expr::Rule(rule, self.rules[rule].is_template.then(|| Expr::Parameter.into()))
    }

    /// Whether each operator has its own rule at just those ends where it has an operand.
    pub fn operands_fit(&self) -> bool {
        self.rules.iter().enumerate().all(|(index, rule)| {
            let own = self.own_use(index);
            rule.alternatives.iter().all(|Alternative { operator, items, .. }| {
                operator.is_none_or(|operator| {
                    operator.has_left_operand() == (items.first() == Some(&own))
                        && operator.has_right_operand() == (items.last() == Some(&own))
                })
            })
        })
    }

    /// The number of a rule's alternative, from 1 in source order.
    pub fn number(&self, rule: usize, alternative: usize) -> usize {
        let earlier: usize = self.rules[..rule].iter().map(|rule| rule.alternatives.len()).sum();
        earlier + alternative + 1
    }

    /// Whether `expr` has a value even when it is not bound.
    pub fn has_value(&self, expr: &Expr) -> bool {
        match expr {
            Expr::Terminal(token) => self.terminals[token].is_some(),
            Expr::Rule(rule, _) => self.rules[*rule].ty.is_some(),
            Expr::Except(from, _) => from.is_some_and(|token| self.terminals[token].is_some()),
            Expr::Parameter => true,
            Expr::Group(sequences) => sequences.iter().flatten().any(|expr| self.has_value(expr)),
            Expr::Optional(item) | Expr::Star(item) | Expr::Plus(item) => self.has_value(item),
            Expr::List { item, .. } => self.has_value(item),
        }
    }

    /// The indices of those `exprs` that make up the value of their sequence.
    pub fn picks(&self, exprs: &[Expr]) -> Vec<usize> {
        let counts = |&index: &usize| exprs.len() == 1 || self.has_value(&exprs[index]);
        (0..exprs.len()).filter(counts).collect()
    }

    /// The type that binding `expr` gives, or `None` if rustc would refuse it.
    pub fn type_of(&self, expr: &Expr) -> Option<String> {
        let text = |ty: Option<Type>, otherwise: &str| {
            ty.map_or(otherwise.into(), |ty| format!("Text<{ty}>"))
        };
        Some(match expr {
            Expr::Terminal(token) | Expr::Except(Some(token), _) => {
                text(self.terminals[token], "Token")
            }
            Expr::Except(None, excluded) => {
                let members = self.members_except(None, excluded);
                let ty = self.terminals[members.first()?];
                let agree = members.iter().all(|member| self.terminals[member] == ty);
                if agree { text(ty, "Token") } else { "()".into() }
            }
            Expr::Rule(rule, _) => text(self.rules[*rule].ty, "()"),
            Expr::Parameter => "X".into(),
            Expr::Optional(item) => format!("Option<{}>", self.type_of(item)?),
            Expr::Star(item) | Expr::Plus(item) | Expr::List { item, .. } => {
                format!("Vec<{}>", self.type_of(item)?)
            }
            Expr::Group(sequences) => {
                let types = sequences.iter().map(|exprs| self.sequence_type(exprs));
                let types: Vec<_> = types.collect::<Option<_>>()?;
                if types.iter().all(|ty| *ty == types[0]) {
                    types[0].clone()
                } else {
                    (!self.has_value(expr)).then(|| "()".into())?
                }
            }
        })
    }

    fn sequence_type(&self, exprs: &[Expr]) -> Option<String> {
        const LONGEST_TUPLE: usize = 4;
        let fields = self.picks(exprs).into_iter().map(|index| self.type_of(&exprs[index]));
        let fields: Vec<_> = fields.collect::<Option<_>>()?;
        match &fields[..] {
            [only] => Some(only.clone()),
            _ => (fields.len() <= LONGEST_TUPLE).then(|| format!("({})", fields.join(", "))),
        }
    }

    /// The action that `alternative` has in the source.
    pub fn action(&self, rule: &Rule, alternative: &Alternative) -> Action {
        if self.has_views {
            return Action::Present { binds: Binds::Everything, spans: true };
        }
        let passes_through = rule.ty.is_none_or(|ty| {
            !rule.is_template
                && self.sequence_type(&alternative.items) == Some(format!("Text<{ty}>"))
        });
        match alternative.action {
            Action::Absent if !passes_through => {
                Action::Present { binds: Binds::Everything, spans: false }
            }
            action => action,
        }
    }

    /// The indices of the items that its action binds.
    pub fn bound(&self, rule: &Rule, alternative: &Alternative) -> Vec<usize> {
        let is_bound = |&index: &usize| match self.action(rule, alternative) {
            Action::Present { binds: Binds::Everything, .. } => true,
            Action::Present { binds: Binds::Values, .. } => {
                self.has_value(&alternative.items[index])
            }
            _ => false,
        };
        (0..alternative.items.len()).filter(is_bound).collect()
    }
}
