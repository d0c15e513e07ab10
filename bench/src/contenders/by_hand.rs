//! Recursive descent, and precedence climbing for the twelve levels.

use super::Contender;
use crate::data::Token::{self, *};
use crate::data::{Json, op};

pub const CONTENDER: Contender = Contender {
    name: "by hand",
    arithmetic: |tokens| whole(tokens, Descent::sum),
    operators: |tokens| whole(tokens, |parser| parser.climb(1)),
    json: |tokens| whole(tokens, Descent::value),
};

struct Descent<'t, 's>(&'t [Token<'s>]);

fn whole<'t, 's, T>(
    tokens: &'t [Token<'s>],
    rule: fn(&mut Descent<'t, 's>) -> Option<T>,
) -> Option<T> {
    let mut parser = Descent(tokens);
    rule(&mut parser).filter(|_| parser.0.is_empty())
}

/// Takes the next token if it fits the pattern.
macro_rules! eat {
    ($parser:ident, $token:pat) => {
        matches!($parser.0, [$token, ..]) && $parser.take().is_some()
    };
}

impl<'t, 's> Descent<'t, 's> {
    fn take(&mut self) -> Option<&'t Token<'s>> {
        self.0.split_off_first()
    }

    fn sum(&mut self) -> Option<i64> {
        let mut sum = self.product()?;
        loop {
            if eat!(self, Plus) {
                sum = op::add(sum, self.product()?);
            } else if eat!(self, Minus) {
                sum = op::subtract(sum, self.product()?);
            } else {
                return Some(sum);
            }
        }
    }

    fn product(&mut self) -> Option<i64> {
        let mut product = self.factor()?;
        while eat!(self, Star) {
            product = op::multiply(product, self.factor()?);
        }
        Some(product)
    }

    fn factor(&mut self) -> Option<i64> {
        match self.take()? {
            Number(number) => Some(*number),
            OpenParen => self.sum().filter(|_| eat!(self, CloseParen)),
            _ => None,
        }
    }

    fn climb(&mut self, loosest: u8) -> Option<i64> {
        let mut left = match self.take()? {
            Number(number) => *number,
            OpenParen => self.climb(1).filter(|_| eat!(self, CloseParen))?,
            Minus => op::negate(self.climb(12)?),
            Bang => op::not(self.climb(12)?),
            _ => return None,
        };
        while let Some(operator) = self.0.first()
            && let level = level(operator)
            && level >= loosest
        {
            self.take();
            let right = self.climb(level + u8::from(level < 12))?;
            left = apply(operator, left, right);
        }
        Some(left)
    }

    fn value(&mut self) -> Option<Json<'s>> {
        match self.take()? {
            Null => Some(Json::Null),
            Number(number) => Some(Json::Number(*number)),
            Text(text) => Some(Json::Text(text)),
            OpenBracket if eat!(self, CloseBracket) => Some(Json::Array(Vec::new())),
            OpenBracket => {
                self.list(Self::value).filter(|_| eat!(self, CloseBracket)).map(Json::Array)
            }
            OpenBrace if eat!(self, CloseBrace) => Some(Json::Object(Vec::new())),
            OpenBrace => {
                self.list(Self::member).filter(|_| eat!(self, CloseBrace)).map(Json::Object)
            }
            _ => None,
        }
    }

    fn member(&mut self) -> Option<(&'s str, Json<'s>)> {
        let [Text(key), Colon, rest @ ..] = self.0 else { return None };
        self.0 = rest;
        Some((key, self.value()?))
    }

    fn list<T>(&mut self, item: impl Fn(&mut Self) -> Option<T>) -> Option<Vec<T>> {
        let mut items = Vec::new();
        loop {
            items.push(item(self)?);
            if !eat!(self, Comma) {
                return Some(items);
            }
        }
    }
}

/// 0 for a token that is no binary operator. Level 11 is the prefix operators'.
fn level(token: &Token) -> u8 {
    match token {
        OrOr => 1,
        AndAnd => 2,
        Or => 3,
        Caret => 4,
        And => 5,
        Equal | NotEqual => 6,
        Less | Greater => 7,
        ShiftLeft | ShiftRight => 8,
        Plus | Minus => 9,
        Star | Percent => 10,
        StarStar => 12,
        _ => 0,
    }
}

fn apply(operator: &Token, a: i64, b: i64) -> i64 {
    match operator {
        OrOr => op::either(a, b),
        AndAnd => op::both(a, b),
        Or => op::or(a, b),
        Caret => op::xor(a, b),
        And => op::and(a, b),
        Equal => op::equal(a, b),
        NotEqual => op::unequal(a, b),
        Less => op::less(a, b),
        Greater => op::greater(a, b),
        ShiftLeft => op::left(a, b),
        ShiftRight => op::right(a, b),
        Plus => op::add(a, b),
        Minus => op::subtract(a, b),
        Star => op::multiply(a, b),
        Percent => op::mask(a, b),
        _ => op::power(a, b),
    }
}
