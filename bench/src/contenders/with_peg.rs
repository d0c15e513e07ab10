//! rust-peg.

use super::Contender;
use crate::data::Token::{self, *};
use crate::data::{Json, op};

pub const CONTENDER: Contender = Contender {
    name: "rust-peg",
    arithmetic: |tokens| parsers::arithmetic(tokens).ok(),
    operators: |tokens| parsers::operators(tokens).ok(),
    json: |tokens| parsers::json(tokens).ok(),
};

peg::parser! {
    grammar parsers() for [Token<'static>] {
        pub rule arithmetic() -> i64 = precedence! {
            a:(@) [Plus] b:@ { op::add(a, b) }
            a:(@) [Minus] b:@ { op::subtract(a, b) }
            --
            a:(@) [Star] b:@ { op::multiply(a, b) }
            --
            [Number(number)] { number }
            [OpenParen] inside:arithmetic() [CloseParen] { inside }
        }

        pub rule operators() -> i64 = precedence! {
            a:(@) [OrOr] b:@ { op::either(a, b) }
            --
            a:(@) [AndAnd] b:@ { op::both(a, b) }
            --
            a:(@) [Or] b:@ { op::or(a, b) }
            --
            a:(@) [Caret] b:@ { op::xor(a, b) }
            --
            a:(@) [And] b:@ { op::and(a, b) }
            --
            a:(@) [Equal] b:@ { op::equal(a, b) }
            a:(@) [NotEqual] b:@ { op::unequal(a, b) }
            --
            a:(@) [Less] b:@ { op::less(a, b) }
            a:(@) [Greater] b:@ { op::greater(a, b) }
            --
            a:(@) [ShiftLeft] b:@ { op::left(a, b) }
            a:(@) [ShiftRight] b:@ { op::right(a, b) }
            --
            a:(@) [Plus] b:@ { op::add(a, b) }
            a:(@) [Minus] b:@ { op::subtract(a, b) }
            --
            a:(@) [Star] b:@ { op::multiply(a, b) }
            a:(@) [Percent] b:@ { op::mask(a, b) }
            --
            [Minus] a:(@) { op::negate(a) }
            [Bang] a:(@) { op::not(a) }
            --
            a:@ [StarStar] b:(@) { op::power(a, b) }
            --
            [Number(number)] { number }
            [OpenParen] inside:operators() [CloseParen] { inside }
        }

        pub rule json() -> Json<'static>
            = [Null] { Json::Null }
            / [Number(number)] { Json::Number(number) }
            / [Text(text)] { Json::Text(text) }
            / [OpenBracket] items:json() ** [Comma] [CloseBracket] { Json::Array(items) }
            / [OpenBrace] members:member() ** [Comma] [CloseBrace] { Json::Object(members) }

        rule member() -> (&'static str, Json<'static>) = [Text(key)] [Colon] value:json() { (key, value) }
    }
}
