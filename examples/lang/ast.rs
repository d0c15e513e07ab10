//! The abstract syntax. Whatever can fail at run time keeps its span.

use std::ops::Range;

pub type Span = Range<usize>;
pub type Block<'s> = Vec<Stmt<'s>>;

#[derive(Clone, Debug, PartialEq)]
pub enum Stmt<'s> {
    Function(Function<'s>),
    Let(&'s str, Expr<'s>),
    Assign(&'s str, Expr<'s>, Span),
    If(Expr<'s>, Block<'s>, Block<'s>),
    While(Expr<'s>, Block<'s>),
    Return(Option<Expr<'s>>),
    Expr(Expr<'s>),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Function<'s> {
    pub name: &'s str,
    pub parameters: Vec<&'s str>,
    pub body: Block<'s>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Expr<'s> {
    pub kind: ExprKind<'s>,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum ExprKind<'s> {
    Number(i64),
    Bool(bool),
    Text(&'s str),
    Variable(&'s str),
    Unary(Unary, Box<Expr<'s>>),
    Binary(Box<Expr<'s>>, Binary, Box<Expr<'s>>),
    Call(Box<Expr<'s>>, Vec<Expr<'s>>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Unary {
    Negate,
    Not,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Binary {
    Or,
    And,
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
}

impl<'s> Expr<'s> {
    pub fn new(kind: ExprKind<'s>, span: Span) -> Self {
        Self { kind, span }
    }

    pub fn unary(operator: Unary, operand: Self, span: Span) -> Self {
        Self::new(ExprKind::Unary(operator, Box::new(operand)), span)
    }

    pub fn binary(left: Self, operator: Binary, right: Self) -> Self {
        let span = left.span.start..right.span.end;
        Self::new(ExprKind::Binary(Box::new(left), operator, Box::new(right)), span)
    }

    pub fn call(callee: Self, arguments: Vec<Self>, span: Span) -> Self {
        Self::new(ExprKind::Call(Box::new(callee), arguments), span)
    }
}
