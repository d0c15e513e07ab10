//! Each way of running the example language, on its sample program many times over.

#[allow(dead_code, reason = "the tree is built and never run")]
#[path = "../../examples/lang/ast.rs"]
mod ast;
#[path = "../../examples/lang/grammar.rs"]
mod grammar;
#[path = "../../examples/lang/lexer.rs"]
mod lexer;

use crate::race::race;
use grammar::Lang;
use logos::Logos;

pub fn run() {
    let source = include_str!("../../examples/lang/sample.lang").repeat(1000).leak();
    let tokens: Vec<_> = lexer::Token::lexer(source).collect::<Result<_, _>>().expect("it lexes");
    let (parser, length) = (Lang::parser(), tokens.len());
    race(
        "language",
        &[tokens],
        length,
        &[
            ("recognize", &|tokens| (parser.recognize(tokens).expect("a sentence"), None, None)),
            ("parse", &|tokens| ((), Some(parser.parse(tokens).expect("a sentence")), None)),
            ("tree", &|tokens| ((), None, Some(parser.tree(tokens).expect("a sentence")))),
        ],
    );
}
