//! Tokens from text: Rust's, and also primes and `→`.

use super::token::{Kind, Token};
use crate::diagnostic::{Code, Diagnostic};
use crate::limits;
use crate::source::Place;
use proc_macro2::Delimiter;

/// The tokens of `text`, and a copy of it, byte for byte as long, that Rust can read: with plain
/// spaces where word processors and web pages put their own.
pub fn lex(text: &str) -> Result<(Vec<Token>, String), Diagnostic> {
    if text.len() > limits::TEXT_BYTES {
        return Err(Diagnostic::limit(Place::default(), limits::TEXT_BYTES, "bytes in a grammar"));
    }
    let mut lexer = Lexer { text, at: 0, plain: String::with_capacity(text.len()) };
    let (mut tokens, mut open) = (Vec::new(), Vec::new());
    while let Some(next) = lexer.skip_spaces() {
        let start = lexer.at;
        let first = Place::new(start, start + next.len_utf8());
        let (start, kind) = match next {
            '(' | '[' | '{' if open.len() == limits::BRACKET_DEPTH => {
                return Err(Diagnostic::limit(first, limits::BRACKET_DEPTH, "nested brackets"));
            }
            '(' | '[' | '{' => {
                open.push((next, first, std::mem::take(&mut tokens)));
                lexer.at += 1;
                continue;
            }
            ')' | ']' | '}' => {
                let unmatched = error(first, format!("this `{next}` closes nothing"));
                let Some((opener, place, outer)) = open.pop() else { return Err(unmatched) };
                let delimiter = match (opener, next) {
                    ('(', ')') => Delimiter::Parenthesis,
                    ('[', ']') => Delimiter::Bracket,
                    ('{', '}') => Delimiter::Brace,
                    _ => return Err(unmatched.label(place, format!("this `{opener}` is open"))),
                };
                lexer.at += 1;
                (place.range().start, Kind::Group(delimiter, std::mem::replace(&mut tokens, outer)))
            }
            _ => match lexer.token(next).map_err(|message| error(first, message))? {
                Some(kind) => (start, kind),
                None => continue,
            },
        };
        tokens.push(Token { kind, place: Place::new(start, lexer.at) });
    }
    match open.pop() {
        Some((opener, place, _)) => Err(error(place, format!("this `{opener}` is never closed"))),
        None => Ok((tokens, lexer.plain)),
    }
}

fn error(place: Place, message: impl Into<String>) -> Diagnostic {
    Diagnostic::new(Code::Syntax, place, message)
}

fn is_space(c: char) -> bool {
    // Besides Unicode's spaces: zero-width ones, byte-order marks, and the DOS end-of-file mark.
    c.is_whitespace() || matches!(c, '\u{200B}'..='\u{200F}' | '\u{2060}' | '\u{FEFF}' | '\u{1A}')
}

fn is_word(c: char) -> bool {
    let combining = ('\u{300}'..='\u{36F}').contains(&c);
    c == '_' || c.is_alphanumeric() || combining
}

/// The length of the character literal that `text` starts with.
fn char_literal(text: &str) -> Option<usize> {
    let mut chars = text.strip_prefix('\'')?.char_indices();
    let (close, _) = match chars.next()?.1 {
        '\\' => chars.skip(1).take(10).find(|&(_, c)| c == '\'')?,
        '\'' | '\n' => return None,
        _ => chars.next().filter(|&(_, c)| c == '\'')?,
    };
    Some(close + 2)
}

struct Lexer<'t> {
    text: &'t str,
    at: usize,
    plain: String,
}

impl<'t> Lexer<'t> {
    fn rest(&self) -> &'t str {
        &self.text[self.at..]
    }

    fn eat_while(&mut self, keep: impl Fn(char) -> bool) -> &'t str {
        let rest = self.rest();
        let eaten = &rest[..rest.find(|c| !keep(c)).unwrap_or(rest.len())];
        self.at += eaten.len();
        eaten
    }

    /// Gives the character after the spaces.
    fn skip_spaces(&mut self) -> Option<char> {
        self.plain.push_str(&self.text[self.plain.len()..self.at]);
        for byte in self.eat_while(is_space).bytes() {
            self.plain.push(if byte == b'\n' { '\n' } else { ' ' });
        }
        self.rest().chars().next()
    }

    /// `None` for a comment.
    fn token(&mut self, next: char) -> Result<Option<Kind>, &'static str> {
        let (start, rest) = (self.at, self.rest());
        if rest.starts_with("//") || rest.starts_with("/*") {
            return self.comment();
        }
        if self.literal()? {
            return Ok(Some(Kind::Literal(self.text[start..self.at].into())));
        }
        if !is_word(next) {
            self.at += next.len_utf8();
            return Ok(Some(Kind::Punct(next)));
        }
        if rest.strip_prefix("r#").is_some_and(|name| name.starts_with(is_word)) {
            self.at += 2;
        }
        let mut name = self.eat_while(is_word).to_string();
        if !name.is_ascii() && syn::parse_str::<syn::Ident>(&name).is_err() {
            return Err("this is not a name that Rust allows");
        }
        // Editors turn a typed apostrophe into U+2019.
        for prime in self.eat_while(|c| matches!(c, '\'' | '′' | '″' | '‴' | '’')).chars() {
            name.push_str(match prime {
                '″' => "''",
                '‴' => "'''",
                _ => "'",
            });
        }
        Ok(Some(Kind::Name(name)))
    }

    fn comment(&mut self) -> Result<Option<Kind>, &'static str> {
        let rest = self.rest();
        if rest.starts_with("//") {
            self.eat_while(|c| c != '\n');
        } else {
            let (mut depth, mut len) = (1, 2);
            while depth > 0 {
                match &rest.as_bytes()[len..] {
                    [] => return Err("this comment is never closed"),
                    [b'/', b'*', ..] => (depth, len) = (depth + 1, len + 2),
                    [b'*', b'/', ..] => (depth, len) = (depth - 1, len + 2),
                    _ => len += 1,
                }
            }
            self.at += len;
        }
        Ok(match rest.as_bytes()[1..] {
            [_, b'!', ..] => Some(Kind::Doc { inner: true }),
            [b'/', b'/', b'/', ..] | [b'*', b'*', b'*' | b'/', ..] => None,
            [b'/', b'/', ..] | [b'*', b'*', ..] => Some(Kind::Doc { inner: false }),
            _ => None,
        })
    }

    /// Steps over a literal, if one is next.
    fn literal(&mut self) -> Result<bool, &'static str> {
        const UNCLOSED: &str = "this string is never closed";
        let rest = self.rest();
        if rest.starts_with(|c: char| c.is_ascii_digit()) {
            self.eat_while(is_word);
            return Ok(true);
        }
        let body = rest.strip_prefix(['b', 'c']).unwrap_or(rest);
        let raw = body.strip_prefix('r').map(|raw| (raw, raw.trim_start_matches('#')));
        let after = if let Some((hashes, quoted)) = raw.filter(|(_, it)| it.starts_with('"')) {
            let close = format!("\"{}", &hashes[..hashes.len() - quoted.len()]);
            quoted[1..].split_once(&close).ok_or(UNCLOSED)?.1
        } else if let Some(inside) = body.strip_prefix('"') {
            let mut escaped = false;
            let is_close = |c| {
                let closes = c == '"' && !escaped;
                escaped = c == '\\' && !escaped;
                closes
            };
            inside.split_once(is_close).ok_or(UNCLOSED)?.1
        } else if let Some(len) = char_literal(body).filter(|_| !rest.starts_with('c')) {
            &body[len..]
        } else {
            return Ok(false);
        };
        self.at = self.text.len() - after.len();
        Ok(true)
    }
}
