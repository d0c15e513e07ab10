//! chumsky. Its parsers borrow their input's lifetime, so each call builds one.

use super::Contender;
use crate::data::Token::{self, *};
use crate::data::{Json, op};
use chumsky::pratt::{infix, left, prefix, right};
use chumsky::prelude::*;

pub const CONTENDER: Contender = Contender {
    name: "chumsky",
    arithmetic: |tokens| arithmetic().parse(tokens).into_output(),
    operators: |tokens| operators().parse(tokens).into_output(),
    json: |tokens| json().parse(tokens).into_output(),
};

type Tokens<'t> = &'t [Token<'static>];

fn operand<'t>(
    inside: impl Parser<'t, Tokens<'t>, i64> + Clone,
) -> impl Parser<'t, Tokens<'t>, i64> + Clone {
    select!(Number(number) => number).or(inside.delimited_by(just(OpenParen), just(CloseParen)))
}

fn arithmetic<'t>() -> impl Parser<'t, Tokens<'t>, i64> {
    recursive(|sum| {
        let factor = operand(sum);
        let product = factor.clone().foldl(just(Star).ignore_then(factor).repeated(), op::multiply);
        let term = select!(Plus => 1, Minus => -1).then(product.clone());
        product.foldl(term.repeated(), |a, (sign, b)| op::add(a, op::multiply(sign, b)))
    })
}

fn operators<'t>() -> impl Parser<'t, Tokens<'t>, i64> {
    macro_rules! binary {
        ($level:expr, $token:ident, $op:ident) => {
            infix($level, select!($token => ()), |a, (), b, _| op::$op(a, b))
        };
    }
    recursive(|expression| {
        operand(expression).pratt((
            binary!(left(1), OrOr, either),
            binary!(left(2), AndAnd, both),
            binary!(left(3), Or, or),
            binary!(left(4), Caret, xor),
            binary!(left(5), And, and),
            binary!(left(6), Equal, equal),
            binary!(left(6), NotEqual, unequal),
            binary!(left(7), Less, less),
            binary!(left(7), Greater, greater),
            binary!(left(8), ShiftLeft, left),
            binary!(left(8), ShiftRight, right),
            binary!(left(9), Plus, add),
            binary!(left(9), Minus, subtract),
            binary!(left(10), Star, multiply),
            binary!(left(10), Percent, mask),
            prefix(11, select!(Minus => ()), |(), a, _| op::negate(a)),
            prefix(11, select!(Bang => ()), |(), a, _| op::not(a)),
            binary!(right(12), StarStar, power),
        ))
    })
}

fn json<'t>() -> impl Parser<'t, Tokens<'t>, Json<'static>> {
    recursive(|value| {
        let scalar = select! {
            Null => Json::Null,
            Number(number) => Json::Number(number),
            Text(text) => Json::Text(text),
        };
        let items = value.clone().separated_by(just(Comma)).collect().map(Json::Array);
        let member = select!(Text(key) => key).then_ignore(just(Colon)).then(value);
        let members = member.separated_by(just(Comma)).collect().map(Json::Object);
        scalar
            .or(items.delimited_by(just(OpenBracket), just(CloseBracket)))
            .or(members.delimited_by(just(OpenBrace), just(CloseBrace)))
    })
}
