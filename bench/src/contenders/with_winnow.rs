//! winnow.

use super::Contender;
use crate::data::Token::{self, *};
use crate::data::{Json, op};
use winnow::combinator::{
    Infix, Prefix, dispatch, empty, expression, fail, preceded, repeat, separated, terminated,
};
use winnow::error::EmptyError;
use winnow::prelude::*;
use winnow::token::any;

pub const CONTENDER: Contender = Contender {
    name: "winnow",
    arithmetic: |tokens| whole(tokens, sum),
    operators: |tokens| whole(tokens, operators),
    json: |tokens| whole(tokens, value),
};

type Tokens<'t> = &'t [Token<'static>];
type Parsed<T> = Result<T, EmptyError>;

macro_rules! token {
    ($pattern:pat) => {
        any.verify(|token: &Token| matches!(token, $pattern))
    };
}

fn whole<T>(mut tokens: Tokens, rule: fn(&mut Tokens) -> Parsed<T>) -> Option<T> {
    rule(&mut tokens).ok().filter(|_| tokens.is_empty())
}

fn sum(input: &mut Tokens) -> Parsed<i64> {
    let start = product(input)?;
    let step = |a, (sign, b)| if matches!(sign, Plus) { op::add(a, b) } else { op::subtract(a, b) };
    repeat(0.., (token!(Plus | Minus), product)).fold(move || start, step).parse_next(input)
}

fn product(input: &mut Tokens) -> Parsed<i64> {
    let start = factor(input)?;
    repeat(0.., preceded(token!(Star), factor)).fold(move || start, op::multiply).parse_next(input)
}

fn factor(input: &mut Tokens) -> Parsed<i64> {
    operand(input, sum)
}

fn operand(input: &mut Tokens, inside: impl Fn(&mut Tokens) -> Parsed<i64>) -> Parsed<i64> {
    match any.parse_next(input)? {
        Number(number) => Ok(number),
        OpenParen => terminated(inside, token!(CloseParen)).parse_next(input),
        _ => Err(EmptyError),
    }
}

fn operators(input: &mut Tokens) -> Parsed<i64> {
    macro_rules! infix {
        ($side:ident, $level:literal, $op:ident) => {
            empty.value(Infix::$side(2 * $level, |_, a, b| Ok(op::$op(a, b))))
        };
    }
    expression(|input: &mut Tokens| operand(input, operators))
        .prefix(dispatch! { any;
            Minus => empty.value(Prefix(22, |_, a| Ok(op::negate(a)))),
            Bang => empty.value(Prefix(22, |_, a| Ok(op::not(a)))),
            _ => fail,
        })
        .infix(dispatch! { any;
            OrOr => infix!(Left, 1, either),
            AndAnd => infix!(Left, 2, both),
            Or => infix!(Left, 3, or),
            Caret => infix!(Left, 4, xor),
            And => infix!(Left, 5, and),
            Equal => infix!(Left, 6, equal),
            NotEqual => infix!(Left, 6, unequal),
            Less => infix!(Left, 7, less),
            Greater => infix!(Left, 7, greater),
            ShiftLeft => infix!(Left, 8, left),
            ShiftRight => infix!(Left, 8, right),
            Plus => infix!(Left, 9, add),
            Minus => infix!(Left, 9, subtract),
            Star => infix!(Left, 10, multiply),
            Percent => infix!(Left, 10, mask),
            StarStar => infix!(Right, 12, power),
            _ => fail,
        })
        .parse_next(input)
}

fn value(input: &mut Tokens) -> Parsed<Json<'static>> {
    let key = any.verify_map(|token| if let Text(key) = token { Some(key) } else { None });
    let member = (terminated(key, token!(Colon)), value);
    Ok(match any.parse_next(input)? {
        Null => Json::Null,
        Number(number) => Json::Number(number),
        Text(text) => Json::Text(text),
        OpenBracket => Json::Array(
            terminated(separated(0.., value, token!(Comma)), token!(CloseBracket))
                .parse_next(input)?,
        ),
        OpenBrace => Json::Object(
            terminated(separated(0.., member, token!(Comma)), token!(CloseBrace))
                .parse_next(input)?,
        ),
        _ => return Err(EmptyError),
    })
}
