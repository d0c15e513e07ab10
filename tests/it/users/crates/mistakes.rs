// Each line that ends in `//~ text` must get one error that holds the text, and no other may.

pub enum Token { Number(u8), Word(String), Plus, Minus }

ll1::grammar! {
    grammar Actions;
    tokens Token {
        number: u8 = Token::Number(n) => n,
        word: u8 = Token::Word(w) => w, //~ mismatched types
        "+" = Token::Plus,
        "-" = Token::Minsu, //~ Minsu
        other: u8 = Token::Nmuber(n) => n, //~ Nmuber
        wide: u8 = Token::Number(n, m) => n + m, //~ this pattern has 2 fields
        guarded: u8 = Token::Number(n) if n => n, //~ mismatched types
    }
    S -> A B C D E F G<number> G<word>;
    A: String -> n:number
        { n }; //~ mismatched types
    B: String ->
        "+" number; //~ mismatched types
    C: u8 -> n:number { n.lenght() }; //~ lenght
    D: Vec<String> ->
        "+" number* "-"; //~ mismatched types
    E -> all:(number
        | "+" A) "-" { drop(all) }; //~ mismatched types
    #[recover("none")] //~ mismatched types
    F: u8 -> number;
    G<X>: X -> x:X { x + undefined }; //~ undefined
}

ll1::grammar! {
    grammar Fallible;
    error String;
    S: u8 -> "a" { "one" } //~ mismatched types
        | n:"b" { n.parse::<u8>()? } //~ couldn't convert the error
        | "c" { 1; }; //~ mismatched types
}

ll1::grammar! {
    grammar Infallible;
    S: u8 -> n:"b" { n.parse::<u8>()? }; //~ the `?` operator
}

ll1::grammar! {
    grammar Moves;
    tokens Token { word: String = Token::Word(w) => w }
    S: (String, String) -> w:word { (w, w) }; //~ use of moved value
}

ll1::grammar! {
    grammar RuleType;
    S: Missing -> "(" S ")" | all:T+ { panic!("{}", all.len()) }; //~ cannot find type `Missing`
    T: Absent -> "a" { panic!() }; //~ cannot find type `Absent`
}

ll1::grammar! {
    grammar Declared;
    context env: NoEnv; //~ cannot find type `NoEnv`
    error NoError; //~ cannot find type `NoError`
    S: u8 -> "a" { 1 };
}

ll1::grammar! {
    grammar TokenType;
    tokens Token;
    S -> Plus
        Tiems; //~ Tiems
}

pub fn calls() {
    let _ = Infallible::parse([1.5]); //~ is not a way to give this parser its tokens
}
