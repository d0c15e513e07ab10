//! ll1.

use super::Contender;
use crate::data::{Json, Token, op};

pub const CONTENDER: Contender = Contender {
    name: "ll1",
    arithmetic: |tokens| Arithmetic::parse(tokens).ok(),
    operators: |tokens| Operators::parse(tokens).ok(),
    json: |tokens| Document::parse(tokens).ok(),
};

ll1::grammar! {
    #![rewrite]
    pub grammar Arithmetic<'s>;
    tokens Token<'s> {
        "+" = Token::Plus, "-" = Token::Minus, "*" = Token::Star,
        "(" = Token::OpenParen, ")" = Token::CloseParen,
        number: i64 = Token::Number(number) => number,
    }
    Sum: i64 -> a:Sum "+" b:Product { op::add(a, b) }
        | a:Sum "-" b:Product { op::subtract(a, b) }
        | Product;
    Product: i64 -> a:Product "*" b:Factor { op::multiply(a, b) } | Factor;
    Factor: i64 -> number | "(" Sum ")";
}

ll1::grammar! {
    grammar Operators<'s>;
    tokens Token<'s> {
        "||" = Token::OrOr, "&&" = Token::AndAnd, "|" = Token::Or, "^" = Token::Caret, "&" = Token::And,
        "==" = Token::Equal, "!=" = Token::NotEqual, "<" = Token::Less, ">" = Token::Greater,
        "<<" = Token::ShiftLeft, ">>" = Token::ShiftRight, "+" = Token::Plus, "-" = Token::Minus,
        "*" = Token::Star, "%" = Token::Percent, "!" = Token::Bang, "**" = Token::StarStar,
        "(" = Token::OpenParen, ")" = Token::CloseParen,
        number: i64 = Token::Number(number) => number,
    }
    E: i64 -> number | "(" E ")"
        | #[left(1)] a:E "||" b:E { op::either(a, b) }
        | #[left(2)] a:E "&&" b:E { op::both(a, b) }
        | #[left(3)] a:E "|" b:E { op::or(a, b) }
        | #[left(4)] a:E "^" b:E { op::xor(a, b) }
        | #[left(5)] a:E "&" b:E { op::and(a, b) }
        | #[left(6)] a:E "==" b:E { op::equal(a, b) }
        | #[left(6)] a:E "!=" b:E { op::unequal(a, b) }
        | #[left(7)] a:E "<" b:E { op::less(a, b) }
        | #[left(7)] a:E ">" b:E { op::greater(a, b) }
        | #[left(8)] a:E "<<" b:E { op::left(a, b) }
        | #[left(8)] a:E ">>" b:E { op::right(a, b) }
        | #[left(9)] a:E "+" b:E { op::add(a, b) }
        | #[left(9)] a:E "-" b:E { op::subtract(a, b) }
        | #[left(10)] a:E "*" b:E { op::multiply(a, b) }
        | #[left(10)] a:E "%" b:E { op::mask(a, b) }
        | #[prefix(11)] "-" a:E { op::negate(a) }
        | #[prefix(11)] "!" a:E { op::not(a) }
        | #[right(12)] a:E "**" b:E { op::power(a, b) };
}

ll1::grammar! {
    pub grammar Document<'s>;
    tokens Token<'s> {
        "[" = Token::OpenBracket, "]" = Token::CloseBracket, "{" = Token::OpenBrace, "}" = Token::CloseBrace,
        "," = Token::Comma, ":" = Token::Colon, "null" = Token::Null,
        number: i64 = Token::Number(number) => number,
        text: &'s str = Token::Text(text) => text,
    }
    Value: Json<'s> -> "null" { Json::Null }
        | number:number { Json::Number(number) }
        | text:text { Json::Text(text) }
        | "[" items:sep_by<Value, ","> "]" { Json::Array(items) }
        | "{" members:sep_by<(text ":" Value), ","> "}" { Json::Object(members) };
}
