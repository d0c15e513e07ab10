// Each line that ends in `//~ text` must get one warning that holds the text, and no other may.

pub enum Token { Number(u8), Word(String), Pair(u8, u8) }

ll1::grammar! {
    pub grammar Careless;
    context unused_context: u8;
    tokens Token {
        number: u8 = Token::Number(n) => n,
        word = Token::Word(text), //~ unused variable: `text`
        pair: u8 = Token::Pair(a, b) => a, //~ unused variable: `b`
    }
    S: u8 -> x:number Both<word> Both<pair> Allowed Expected Unmet { 0 } //~ unused variable: `x`
        | word mut y:number { y } //~ does not need to be mutable
        | at:@span pair { 0 }; //~ unused variable: `at`
    Both<X> -> left:X X { }; //~ unused variable: `left`
    #[allow(unused_variables)]
    Allowed -> x:number { };
    #[expect(unused_variables)]
    Expected: u8 -> x:number { 0 } | y:pair { y };
    #[expect(unused_mut)] //~ expectation is unfulfilled
    Unmet: u8 -> y:pair { y };
    Lost -> word; //~ `Lost`
    #[allow(dead_code)]
    Spare -> word { };
    #[expect(dead_code)]
    Reserved -> word { };
}

ll1::grammar! {
    #![allow(unused)]
    pub grammar Excused;
    S -> x:"a" { };
    Lost -> "b";
}

ll1::grammar! {
    #![expect(unused_variables)]
    pub grammar Expecting;
    S -> x:"a" { };
}

#[allow(deprecated)]
pub mod quiet {
    ll1::grammar! { pub grammar Quiet; S -> "a"; Lost -> "b"; }
}

ll1::grammar! {
    pub grammar Fallible;
    error ();
    S: u8 -> "a" { return Err(()); 1 }; //~ unreachable expression
}

ll1::grammar! {
    #[deprecated]
    #[derive(Debug, Clone, Copy)]
    pub grammar Old;
    S -> "a";
}

pub fn old() -> bool {
    Old::parse(["a"]).is_ok() //~ deprecated
}
