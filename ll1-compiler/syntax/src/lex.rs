//! Tokens from text: Rust's, and also primes and `→`.

use crate::brackets::Brackets;
use crate::literal::{char_len, number_len, single_quoted, string_len};
use crate::token::{Kind, Token};
use crate::unicode::{self, is_space, starts_with_digit, starts_word, word_len};
use ll1_ast::names;
use ll1_base::diagnostic::{Code, Diagnostic, Report};
use ll1_base::fix::{Edit, Fix};
use ll1_base::limits;
use ll1_base::source::Place;

pub struct Lexed {
    pub tokens: Vec<Token>,
    pub report: Report,
    /// It ended in a comment, or was too long to read.
    pub is_cut_short: bool,
}

pub fn lex(text: &str) -> Lexed {
    if text.len() > limits::TEXT_BYTES {
        let mut lexed = Lexed { is_cut_short: true, ..lex("") };
        let what = "bytes in a grammar";
        lexed.report.push(Diagnostic::limit(Place::default(), limits::TEXT_BYTES, what));
        return lexed;
    }
    // One missing quote turns every later string inside out. Ending each at its line finds it.
    match Lexer::run(text, false) {
        (lexed, false) => lexed,
        _ => Lexer::run(text, true).0,
    }
}

struct Lexer<'t> {
    text: &'t str,
    at: usize,
    report: Report,
    strings_end_at_lines: bool,
    has_open_string: bool,
    is_cut_short: bool,
}

impl<'t> Lexer<'t> {
    /// Also says whether a string was left open.
    fn run(text: &'t str, strings_end_at_lines: bool) -> (Lexed, bool) {
        let mut lexer = Self {
            text,
            at: 0,
            report: Report::default(),
            strings_end_at_lines,
            has_open_string: false,
            is_cut_short: false,
        };
        let mut brackets = Brackets::default();
        while let Some(next) = lexer.skip_spaces() {
            let start = lexer.at;
            if let Some(kind) = lexer.token(next, &brackets) {
                brackets.push(Token::new(kind, lexer.since(start)), &mut lexer.report);
            }
        }
        let Self { mut report, is_cut_short, .. } = lexer;
        let tokens = brackets.finish(&mut report);
        (Lexed { tokens, report, is_cut_short }, lexer.has_open_string)
    }

    fn rest(&self) -> &'t str {
        &self.text[self.at..]
    }

    fn since(&self, start: usize) -> Place {
        Place::new(start, self.at)
    }

    fn eat(&mut self, len: usize) -> &'t str {
        let eaten = &self.rest()[..len];
        self.at += len;
        eaten
    }

    fn eat_while(&mut self, keep: fn(char) -> bool) -> &'t str {
        let rest = self.rest();
        self.eat(rest.find(|c| !keep(c)).unwrap_or(rest.len()))
    }

    /// Gives the character after the spaces.
    fn skip_spaces(&mut self) -> Option<char> {
        self.eat_while(is_space);
        self.rest().chars().next()
    }

    /// `None` for a comment.
    fn token(&mut self, next: char, brackets: &Brackets) -> Option<Kind> {
        let rest = self.rest();
        if rest.starts_with("//") || rest.starts_with("/*") {
            return self.comment();
        }
        if brackets.is_outside() && self.foreign_comment() {
            return None;
        }
        if let Some(literal) = self.literal().or_else(|| self.curly_literal(next)) {
            return Some(literal);
        }
        if starts_word(next) {
            return Some(self.name(brackets));
        }
        if next.is_control() {
            self.skip_control(next);
            return None;
        }
        self.at += next.len_utf8();
        Some(Kind::Punct(next))
    }

    /// Reports a control character, or a terminal's colour code, and reads it as a space.
    fn skip_control(&mut self, control: char) {
        let start = self.at;
        self.at += control.len_utf8();
        let mut message = format!("stray control character U+{:04X}", u32::from(control));
        if control == '\u{1B}' && self.rest().starts_with('[') {
            self.at += 1;
            self.eat_while(|c| c.is_ascii_digit() || c == ';');
            self.at += usize::from(self.rest().starts_with(|c: char| c.is_ascii_alphabetic()));
            message += ", which starts a terminal's colour code";
        }
        let error = Diagnostic::new(Code::Syntax, self.since(start), message);
        self.report
            .push_once(error.fix(Fix::sure("remove it", [Edit::replace(self.since(start), " ")])));
    }

    fn name(&mut self, brackets: &Brackets) -> Kind {
        let start = self.at;
        let starts_name = |c: char| starts_word(c) && !c.is_ascii_digit();
        let is_raw =
            self.rest().strip_prefix("r#").is_some_and(|name| name.starts_with(starts_name));
        self.at += if is_raw { 2 } else { 0 };
        let mut text = self.eat(word_len(self.rest())).to_string();
        if text.is_ascii() {
            // In code, the apostrophes of `in'a'..='z'` and `break'outer` are no primes.
            let rest = self.rest();
            let is_label =
                rest.strip_prefix('\'').is_some_and(|label| label.starts_with(starts_name));
            let is_rust = is_label || char_len(rest).is_some();
            if is_rust && !is_raw && names::is_keyword(&text) && brackets.is_in_braces() {
                return Kind::Name { text, is_raw };
            }
        } else if syn::parse_str::<syn::Ident>(&text).is_ok() {
            text = unicode::normalised(&text);
        } else {
            let message = format!("`{text}` is not a name that Rust allows");
            let error = Diagnostic::new(Code::Syntax, self.since(start), message);
            self.report.push_once(error.help("use letters, digits and `_`, as in `E1`"));
            // Its uses go by the same stand-in.
            let escape = |c: char| {
                if c.is_ascii() { c.to_string() } else { format!("_{:X}", u32::from(c)) }
            };
            text = text.chars().map(escape).collect();
        }
        // Editors turn a typed apostrophe into U+2019.
        for prime in self.eat_while(|c| matches!(c, '\'' | '′' | '″' | '‴' | '’')).chars() {
            text.push_str(match prime {
                '″' => "''",
                '‴' => "'''",
                _ => "'",
            });
        }
        Kind::Name { text, is_raw }
    }

    fn comment(&mut self) -> Option<Kind> {
        let rest = self.rest();
        if rest.starts_with("//") {
            self.eat_while(|c| c != '\n');
        } else {
            let (mut depth, mut len) = (1, 2);
            while depth > 0 {
                match &rest.as_bytes()[len..] {
                    [] => {
                        let opener = Place::new(self.at, self.at + 2);
                        let message = "this comment is never closed";
                        self.report.push(Diagnostic::new(Code::Syntax, opener, message));
                        (self.at, self.is_cut_short) = (self.text.len(), true);
                        return Some(Kind::Broken);
                    }
                    [b'/', b'*', ..] => (depth, len) = (depth + 1, len + 2),
                    [b'*', b'/', ..] => (depth, len) = (depth - 1, len + 2),
                    _ => len += 1,
                }
            }
            self.at += len;
        }
        match rest.as_bytes()[1..] {
            [_, b'!', ..] => Some(Kind::Doc { inner: true }),
            [b'/', b'/', b'/', ..] | [b'*', b'*', b'*' | b'/', ..] => None,
            [b'/', b'/', ..] | [b'*', b'*', ..] => Some(Kind::Doc { inner: false }),
            _ => None,
        }
    }

    /// Steps over a comment in another notation's style. It must start its line or follow a `;`,
    /// where `#` and `(*` cannot be terminals.
    fn foreign_comment(&mut self) -> bool {
        let (start, rest) = (self.at, self.rest());
        let (opener, closer) = match rest.as_bytes() {
            [b'#', ..] if rest[1..].trim_start_matches(['!', ' ']).starts_with('[') => {
                return false;
            }
            [b'#', ..] => ("#", "\n"),
            [b'(', b'*', ..] => ("(*", "*)"),
            _ => return false,
        };
        let before = self.text[..start].trim_end_matches([' ', '\t']);
        if !(before.is_empty() || before.ends_with(['\n', ';'])) {
            return false;
        }
        self.at += rest.find(closer).map_or(rest.len(), |end| end + closer.len());
        let message = format!("`{opener}` does not start a comment");
        let error =
            Diagnostic::new(Code::Notation, Place::new(start, start + opener.len()), message);
        self.report.push_once(error.help("comments are Rust's: `// ...` or `/* ... */`"));
        true
    }

    /// Takes a literal, if one is next.
    fn literal(&mut self) -> Option<Kind> {
        let (start, rest) = (self.at, self.rest());
        if starts_with_digit(rest) {
            return Some(Kind::Literal(self.eat(number_len(rest)).into()));
        }
        let body = rest.strip_prefix(['b', 'c']).unwrap_or(rest);
        let raw = body.strip_prefix('r').map(|raw| (raw, raw.trim_start_matches('#')));
        let after = if let Some((hashes, quoted)) = raw.filter(|(_, rest)| rest.starts_with('"')) {
            let close = format!("\"{}", &hashes[..hashes.len() - quoted.len()]);
            let Some((_, after)) = quoted[1..].split_once(&close) else {
                self.is_cut_short = true;
                return Some(self.open_string(rest.len()));
            };
            after
        } else if let Some(inside) = body.strip_prefix('"') {
            let quotes = if self.strings_end_at_lines { &['"', '”', '\n'][..] } else { &['"'] };
            match string_len(inside, quotes).map(|len| &inside[len..]) {
                Some(end) if end.starts_with('"') => &end[1..],
                Some(end) if end.starts_with('”') && body.len() == rest.len() => {
                    return Some(self.straighten(&inside[..inside.len() - end.len()], '"', '”'));
                }
                _ => {
                    self.has_open_string = true;
                    let word = rest.split(is_space).next().unwrap_or(rest);
                    let is_first_try = !self.strings_end_at_lines;
                    let len = word.trim_end_matches([';', ',', ')', ']', '}']).len();
                    return Some(self.open_string(if is_first_try { rest.len() } else { len }));
                }
            }
        } else if let Some(len) = char_len(body)
            && !rest.starts_with('c')
        {
            &body[len..]
        } else {
            &rest[single_quoted(rest)?.len() + 2..]
        };
        self.at = self.text.len() - after.len();
        Some(Kind::Literal(self.text[start..self.at].into()))
    }

    fn open_string(&mut self, len: usize) -> Kind {
        self.at += len;
        let place = self.since(self.at - len);
        self.report.push(Diagnostic::new(Code::Quotes, place, "this string is never closed"));
        Kind::Broken
    }

    fn curly_literal(&mut self, open: char) -> Option<Kind> {
        /// The most characters that a terminal is taken to have.
        const LONGEST: usize = 80;
        let quotes: &[char] = match open {
            '“' | '”' | '„' => &['”', '“', '"'],
            '‘' | '’' => &['’', '‘', '\''],
            _ => return None,
        };
        let inside = &self.rest()[open.len_utf8()..];
        let mut line = inside.char_indices().take(LONGEST).take_while(|&(_, c)| c != '\n');
        let (len, close) = line.find(|(_, c)| quotes.contains(c))?;
        Some(self.straighten(&inside[..len], open, close))
    }

    /// Takes `inside` and the quotes around it, of which some are curly.
    fn straighten(&mut self, inside: &str, open: char, close: char) -> Kind {
        let (start, len) = (self.at, open.len_utf8() + inside.len() + close.len_utf8());
        let is_char = matches!(open, '‘' | '’') && inside.chars().count() == 1;
        let quote = if is_char { '\'' } else { '"' };
        let straight = format!("{quote}{inside}{quote}");
        self.at += len;
        let message = "these quotes are curly, as a word processor makes them";
        let error = Diagnostic::new(Code::Quotes, self.since(start), message);
        let edit = Edit::replace(error.place, &straight);
        self.report
            .push_once(error.fix(Fix::sure(format!("type straight ones: `{straight}`"), [edit])));
        Kind::Literal(straight)
    }
}
