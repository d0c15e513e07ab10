//! JSON's tokens, as RFC 8259 has them.

use logos::{Lexer, Logos};
use std::borrow::Cow;
use std::fmt;
use std::str::Chars;

#[derive(Logos)]
#[logos(skip r"[ \t\r\n]+", error = Flaw)]
#[rustfmt::skip]
pub enum Token<'s> {
    #[token("{")] OpenBrace,
    #[token("}")] CloseBrace,
    #[token("[")] OpenBracket,
    #[token("]")] CloseBracket,
    #[token(",")] Comma,
    #[token(":")] Colon,
    #[token("null")] Null,
    #[token("true")] True,
    #[token("false")] False,
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][-+]?[0-9]+)?")] Number(&'s str),
    #[token("\"", string)] String(Cow<'s, str>),
}

#[derive(Clone, Debug, Default, PartialEq)]
pub enum Flaw {
    #[default]
    NotAToken,
    UnclosedString,
    ControlCharacter,
    BadEscape,
}

impl fmt::Display for Flaw {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::NotAToken => "this is not JSON",
            Self::UnclosedString => "this string is never closed",
            Self::ControlCharacter => "this string has a line break or another control character",
            Self::BadEscape => "this string has a bad escape",
        })
    }
}

/// The rest of a string, after its opening quote. It is copied only if it has escapes.
fn string<'s>(lexer: &mut Lexer<'s, Token<'s>>) -> Result<Cow<'s, str>, Flaw> {
    let (mut text, mut rest) = (Cow::Borrowed(""), lexer.remainder());
    loop {
        let stop = rest.find(|c| matches!(c, '"' | '\\' | ..' ')).ok_or(Flaw::UnclosedString)?;
        text += &rest[..stop];
        let mut chars = rest[stop..].chars();
        match chars.next() {
            Some('\\') => text.to_mut().push(escape(&mut chars).ok_or(Flaw::BadEscape)?),
            Some('"') => {
                lexer.bump(lexer.remainder().len() - chars.as_str().len());
                return Ok(text);
            }
            _ => return Err(Flaw::ControlCharacter),
        }
        rest = chars.as_str();
    }
}

fn escape(chars: &mut Chars) -> Option<char> {
    let unit = |chars: &mut Chars| {
        (0..4).try_fold(0, |unit, _| Some(unit << 4 | chars.next()?.to_digit(16)? as u16))
    };
    Some(match chars.next()? {
        itself @ ('"' | '\\' | '/') => itself,
        'b' => '\u{8}',
        'f' => '\u{C}',
        'n' => '\n',
        'r' => '\r',
        't' => '\t',
        'u' => {
            let first = unit(chars)?;
            let mut second = None;
            if (0xD800..0xDC00).contains(&first) {
                *chars = chars.as_str().strip_prefix("\\u")?.chars();
                second = Some(unit(chars)?);
            }
            char::decode_utf16([first].into_iter().chain(second)).next()?.ok()?
        }
        _ => return None,
    })
}
