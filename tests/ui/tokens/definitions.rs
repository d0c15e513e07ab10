pub enum Token {
    Plus,
    Num(i64),
}

// All of these in one build, and none from the call.
ll1::grammar! {
    grammar Calc;
    tokens Token { "+" = Token::Plus, num: i64 = Token::Num(n) => n, "+" = Token::Plus }
    #[rewrit]
    Sum: i64 -> a:Trem "+" b:Term { a + b } | "-";
    Term: i64 -> num num | "+" Pair<num>;
    Pair<X, Y> -> X Y;
    pub Twice -> n:num { n * 2 };
    pub Sign -> #[left(1)] "+" Sign | num;
}

mod misfit {
    ll1::grammar! { tokens char; Word -> "if"; }
}

mod endless {
    ll1::grammar! { S -> Nest<x>; Nest<X> -> X | "(" Nest<(X X)>; }
}

mod two_spans {
    ll1::grammar! { S: usize -> a:@span x b:@span y { b.start - a.start }; }
}

mod over_a_limit {
    ll1::grammar! { #[lookahead(5)] S -> x; }
}

mod unreadable {
    ll1::grammar!(include "tests/ui/text/latin1.ll1");
    fn _call() -> bool {
        Named::parse(["x"]).is_ok()
    }
}

fn _in_a_function() -> bool {
    ll1::grammar! { S: i32 -> a:Nmu { a + 1 } | Num Num; Num: i32 -> "n" { 1 }; }
    Grammar::parse(["n"]).is_ok()
}

fn main() {
    let _: i64 = Calc::parse([Token::Num(1)]).ok().unwrap();
    let _: Option<i64> = Calc::twice_parser().parse([Token::Plus]).ok();
    let _ = Calc::parser().tree([Token::Plus]).map(|tree| tree.root().rule() == CalcRule::Sum);
    let _ = Calc::GRAMMAR.nullable("Sum");
}
