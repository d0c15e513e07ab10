//! A small imperative language: `cargo run --example lang -- examples/lang/sample.lang`.

mod ast;
mod grammar;
mod interpreter;
mod lexer;

use logos::Logos;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let source = std::fs::read_to_string(std::env::args().nth(1).ok_or("usage: lang FILE")?)?;
    let tokens = lexer::Token::lexer(&source).spanned();
    let program = grammar::Lang::parse(tokens).map_err(|error| error.to_string())?;
    let outcome = interpreter::Interpreter::new().run(&program);
    outcome.map_err(|fault| format!("{} at {:?}", fault.message, fault.span))?;
    Ok(())
}
