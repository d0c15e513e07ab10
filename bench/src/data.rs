//! The tokens and values that all contenders share.

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Token<'s> {
    Plus,
    Minus,
    Star,
    Percent,
    StarStar,
    Bang,
    ShiftLeft,
    ShiftRight,
    Less,
    Greater,
    Equal,
    NotEqual,
    And,
    Caret,
    Or,
    AndAnd,
    OrOr,
    OpenParen,
    CloseParen,
    OpenBracket,
    CloseBracket,
    OpenBrace,
    CloseBrace,
    Comma,
    Colon,
    Null,
    Number(i64),
    Text(&'s str),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Json<'s> {
    Null,
    Number(i64),
    Text(&'s str),
    Array(Vec<Json<'s>>),
    Object(Vec<(&'s str, Json<'s>)>),
}

/// The operators, each total and a few instructions long, so that parsing is what gets timed.
pub mod op {
    macro_rules! binary {
        ($($name:ident |$a:ident, $b:ident| $value:expr;)*) => {$(
            pub fn $name($a: i64, $b: i64) -> i64 {
                $value
            }
        )*};
    }

    binary! {
        either |a, b| a.max(b);
        both |a, b| a.min(b);
        or |a, b| a | b;
        xor |a, b| a ^ b;
        and |a, b| a & b;
        equal |a, b| a.wrapping_add(i64::from(a == b));
        unequal |a, b| a.wrapping_add(i64::from(a != b));
        less |a, b| b.wrapping_add(i64::from(a < b));
        greater |a, b| b.wrapping_add(i64::from(a > b));
        left |a, b| a.rotate_left(b as u32);
        right |a, b| a.rotate_right(b as u32);
        add |a, b| a.wrapping_add(b);
        subtract |a, b| a.wrapping_sub(b);
        multiply |a, b| a.wrapping_mul(b);
        mask |a, b| a & !b;
        power |a, b| a.wrapping_mul(a).wrapping_add(b);
    }

    pub fn negate(a: i64) -> i64 {
        a.wrapping_neg()
    }

    pub fn not(a: i64) -> i64 {
        !a
    }
}
