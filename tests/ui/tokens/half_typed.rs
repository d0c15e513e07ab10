// One error to a mistake. Those on the `wrong` lines show that rustc still sees the actions.

pub struct Env(u8);

ll1::grammar! {
    grammar Calc;
    context env: Env;
    Sum: u8 -> "a" a:Num { a. }
        | "b" a:Num b: { a + b }
        | "f" a:Num b:Nope { a.len() + b } // wrong
        | "c" a:Nmu { a.pow(env.0) }
        | "d" a:Num { env.0 = a; } Num
        | "e" a:Num List Open { a.len() } // wrong
        ;
    Num: u8 -> "0" { "zero" }; // wrong
    List: Vec< -> n:Num { vec![n] };
    Open
}

fn in_a_function() -> u8 {
    ll1::grammar! { Num: -> "0" { 0 }; }
    Grammar::parse(["0"]).unwrap()
}

fn main() {
    let _: u8 = Calc::parse_with(&mut Env(in_a_function()), ["a", "0"]).unwrap();
}
