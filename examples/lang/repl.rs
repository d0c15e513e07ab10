//! A read-eval-print loop that asks for more while a statement is incomplete.

use super::MAX_NESTING;
use super::grammar::Lang;
use super::interpreter::{Interpreter, Value};
use super::lexer::Token;
use super::report::Source;
use logos::Logos;
use std::io::{self, BufRead, Write};

pub fn run(input: impl BufRead, mut output: impl Write) -> io::Result<()> {
    let parser = Lang::parser().max_depth(MAX_NESTING);
    let (mut interpreter, mut stream) = (Interpreter::new(), parser.stream());
    // Spans count from the start of the session, since a function may fail long after its line.
    let (mut session, mut lines) = (String::new(), input.lines());
    loop {
        write!(output, "{}", if stream.is_complete() { "> " } else { "... " })?;
        output.flush()?;
        // Definitions borrow their names, so each line must last as long as the interpreter.
        let line = lines.next().transpose()?.map(|line| &*line.leak());
        let start = session.len();
        session.extend(line.into_iter().flat_map(|line| [line, "\n"]));
        let source = Source { path: "<input>", text: &session, is_styled: false };

        let fed = Token::lexer(line.unwrap_or_default()).spanned().try_for_each(|(token, span)| {
            stream.feed((token, start + span.start..start + span.end))
        });
        if let Err(error) = fed {
            writeln!(output, "{}", source.syntax_error(&error))?;
            stream = parser.stream();
        } else if stream.is_complete() || line.is_none() {
            match std::mem::replace(&mut stream, parser.stream()).finish() {
                Err(error) => writeln!(output, "\n{}", source.syntax_error(&error))?,
                Ok(program) => match interpreter.run(&program) {
                    Ok(Value::Nothing) => {}
                    Ok(value) => writeln!(output, "{value}")?,
                    Err(fault) => writeln!(output, "{}", source.fault(&fault))?,
                },
            }
        }
        if line.is_none() {
            return writeln!(output);
        }
    }
}
