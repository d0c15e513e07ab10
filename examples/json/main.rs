//! A strict JSON parser. It reads a file or standard input, and prints the document without spaces.
//!
//! `cargo run --example json -- examples/json/sample.json`

mod lexer;
mod value;

use lexer::{Flaw, Token};
use logos::Logos;
use std::borrow::Cow;
use std::io::{self, Write};
use std::process::ExitCode;
use value::Json;

ll1::grammar! {
    grammar Document<'s>;

    tokens Token<'s> {
        "{" = Token::OpenBrace, "}" = Token::CloseBrace, "[" = Token::OpenBracket, "]" = Token::CloseBracket,
        "," = Token::Comma, ":" = Token::Colon,
        "null" = Token::Null, "true" = Token::True, "false" = Token::False,
        number: &'s str = Token::Number(digits) => digits,
        string: Cow<'s, str> = Token::String(text) => text,
    }

    Value: Json<'s> -> "null"                                            { Json::Null }
                     | "true"                                            { Json::Bool(true) }
                     | "false"                                           { Json::Bool(false) }
                     | digits:number                                     { Json::Number(digits) }
                     | text:string                                       { Json::String(text) }
                     | "[" items:sep_by<Value, ","> "]"                  { Json::Array(items) }
                     | "{" members:sep_by<(string ":" Value), ","> "}"   { Json::Object(members) };
}

/// The parser takes any depth, but printing and dropping a `Json` recurse.
const MAX_DEPTH: usize = 512;

fn main() -> ExitCode {
    let (name, read) = match std::env::args().nth(1).filter(|path| path != "-") {
        Some(path) => (path.clone(), std::fs::read_to_string(path)),
        None => ("<stdin>".into(), io::read_to_string(io::stdin())),
    };
    let outcome = read.map_err(|error| format!("cannot read {name}: {error}")).and_then(|source| {
        let source = source.trim_start_matches('\u{FEFF}');
        let tokens = Token::lexer(source).spanned();
        let parsed = Document::parser().max_depth(MAX_DEPTH).parse(tokens);
        let json = parsed.map_err(|error| report(&name, source, &error))?;
        io::stdout().write_all(format!("{json}\n").as_bytes()).map_err(|error| error.to_string())
    });
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(message) => {
            eprintln!("error: {message}");
            ExitCode::FAILURE
        }
    }
}

/// The message, then the line with a caret under the fault.
fn report(name: &str, source: &str, error: &ll1::Error<Token, Flaw>) -> String {
    /// How much of a long line to show on either side.
    const CONTEXT: usize = 50;
    let (before, after) = source.split_at(error.span().start);
    let line = before.matches('\n').count() + 1;
    let before = Vec::from_iter(before.rsplit('\n').next().unwrap_or_default().chars());
    let lead = &before[before.len().saturating_sub(CONTEXT)..];
    let rest = after.lines().next().unwrap_or_default().chars().take(CONTEXT);
    let shown = String::from_iter(lead.iter().copied().chain(rest)).replace(char::is_control, " ");
    let message = error.inner().map_or(format!("{error:#}"), Flaw::to_string);
    let (column, indent) = (before.len() + 1, " ".repeat(lead.len()));
    format!("{message}\n --> {name}:{line}:{column}\n  | {shown}\n  | {indent}^")
}
