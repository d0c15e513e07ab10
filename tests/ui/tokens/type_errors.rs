// The grammar is sound, and each error points into the user's own code.

pub enum Token {
    Plus,
    Num(i64),
}

ll1::grammar! {
    tokens Token { "+" = Token::Plus, num: i64 = Token::Num(n) => n > 0 }
    Sum: i64 -> first:num rest:("+" num)* {
        let total: i64 = rest;
        first + total
    };
    pub Name: String -> n:num { n };
    pub Flag: bool -> "+" Sum;
}

fn main() {}
