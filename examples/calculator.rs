//! A calculator with precedence, variables, and errors of its own. Each argument, or else each
//! line of standard input, is one statement.
//!
//! `cargo run --example calculator -- "r = 2 ^ -1" "(1 + r) * 4"`

use logos::Logos;
use std::collections::HashMap;
use std::process::ExitCode;

#[derive(Logos)]
#[logos(skip r"\s+")]
enum Token<'s> {
    #[regex(r"[0-9]+(\.[0-9]+)?", |lexer| lexer.slice().parse().ok())]
    Number(f64),
    #[regex("[A-Za-z]+")]
    Name(&'s str),
    #[regex(r"[-+*/^%()=]", |lexer| lexer.slice().chars().next())]
    Sign(char),
}

ll1::grammar! {
    grammar Calculator<'s>;
    context variables: HashMap<String, f64>;
    error String;

    tokens Token<'s> {
        number: f64 = Token::Number(value) => value,
        name: &'s str = Token::Name(name) => name,
        "+" = Token::Sign('+'), "-" = Token::Sign('-'), "*" = Token::Sign('*'), "/" = Token::Sign('/'),
        "^" = Token::Sign('^'), "%" = Token::Sign('%'), "=" = Token::Sign('='),
        "(" = Token::Sign('('), ")" = Token::Sign(')'),
    }

    // Both alternatives can start with a name.
    #[rewrite]
    Statement: f64 -> name:name "=" value:Expr { variables.insert(name.into(), value); value }
                    | Expr;

    Expr: f64 -> #[left(1)]    a:Expr "+" b:Expr { a + b }
               | #[left(1)]    a:Expr "-" b:Expr { a - b }
               | #[left(2)]    a:Expr "*" b:Expr { a * b }
               | #[left(2)]    a:Expr "/" b:Expr { divide(a, b)? }
               | #[prefix(3)]  "-" a:Expr        { -a }
               | #[right(4)]   a:Expr "^" b:Expr { a.powf(b) }
               | #[postfix(5)] a:Expr "%"        { a / 100.0 }
               | name:name { *variables.get(name).ok_or_else(|| format!("`{name}` has no value"))? }
               | "(" Expr ")"
               | number;
}

fn divide(a: f64, b: f64) -> Result<f64, String> {
    if b == 0.0 { Err("division by zero".into()) } else { Ok(a / b) }
}

fn main() -> std::io::Result<ExitCode> {
    let statements: Box<dyn Iterator<Item = _>> = match std::env::args().len() {
        1 => Box::new(std::io::stdin().lines()),
        _ => Box::new(std::env::args().skip(1).map(Ok)),
    };
    let (mut variables, mut status) = (HashMap::new(), ExitCode::SUCCESS);
    for statement in statements {
        let statement = statement?;
        match Calculator::parse_with(&mut variables, Token::lexer(&statement).spanned()) {
            Ok(value) => println!("{value}"),
            Err(error) => {
                eprintln!("error: {error}");
                status = ExitCode::FAILURE;
            }
        }
    }
    Ok(status)
}
