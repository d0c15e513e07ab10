//! A small imperative language, with an interpreter.
//!
//! ```text
//! cargo run --example lang -- examples/lang/sample.lang     runs a program
//! cargo run --example lang -- examples/lang/mistakes.lang   reports all its errors
//! cargo run --example lang                                  starts a REPL
//! ```

mod ast;
mod grammar;
mod interpreter;
mod lexer;
mod repl;
mod report;
#[cfg(test)]
mod tests;

use grammar::Lang;
use interpreter::Interpreter;
use lexer::Token;
use logos::Logos;
use report::Source;
use std::io::{self, IsTerminal, Write};
use std::process::ExitCode;
use std::{env, fs};

/// How deep a program may nest. The syntax tree is recursive, though the parser is not.
const MAX_NESTING: usize = 1_000;

fn main() -> ExitCode {
    let outcome = match env::args_os().nth(1) {
        None => repl::run(io::stdin().lock(), io::stdout()).map(|()| true),
        Some(path) => fs::read_to_string(&path).and_then(|text| {
            let is_styled = io::stderr().is_terminal();
            run(Source { path: &path.to_string_lossy(), text: &text, is_styled }, io::stderr())
        }),
    };
    let succeeded = outcome.unwrap_or_else(|error| {
        eprintln!("error: {error}");
        false
    });
    if succeeded { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

/// Runs a program, or reports every error in it. Says whether all went well.
fn run(source: Source<'_>, mut reports: impl Write) -> io::Result<bool> {
    let parser = Lang::parser().max_depth(MAX_NESTING);
    let (program, errors) = parser.parse_recovering(Token::lexer(source.text).spanned());
    for error in &errors {
        writeln!(reports, "{}\n", source.syntax_error(error))?;
    }
    let (Some(program), []) = (program, &errors[..]) else { return Ok(false) };
    let outcome = Interpreter::new().run(&program);
    if let Err(fault) = &outcome {
        writeln!(reports, "{}", source.fault(fault))?;
    }
    Ok(outcome.is_ok())
}
