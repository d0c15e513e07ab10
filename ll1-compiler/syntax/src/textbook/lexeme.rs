//! The pieces of a printed grammar, each with the spacing before it.

use crate::unicode::starts_with_digit;
use ll1_base::source::{Gap, Place};

#[derive(Clone, Debug)]
pub struct Lexeme {
    pub kind: Kind,
    /// Without any quotes or angle brackets, and with each prime as `'`.
    pub text: String,
    pub place: Place,
    /// What stands before it.
    pub gap: Gap,
    /// How far its line is indented. A macro's tokens do not say.
    pub indent: Option<usize>,
}

/// Scanning tells only how something is written. The later passes replace that by what it means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Letters, digits and primes, which may be several symbols: `id`, `TE'`.
    Word,
    /// `<if statement>`
    Angled,
    Quoted,
    /// `[a-z]`
    Class,
    /// One character of punctuation.
    Sign,
    /// `#[...]` or a doc comment.
    Attribute,
    /// `#![...]`
    InnerAttribute,

    Nonterminal,
    Terminal,
    Empty,
    Or,
    /// EBNF's `(`, `[` or `{`.
    Open,
    Close,
    /// EBNF's `?`, `*` or `+`.
    Suffix,
}

impl Lexeme {
    pub fn sign(&self) -> Option<char> {
        self.text.chars().next().filter(|_| self.kind == Kind::Sign)
    }

    pub fn is(&self, sign: char) -> bool {
        self.sign() == Some(sign)
    }

    pub fn is_any(&self, signs: &str) -> bool {
        self.sign().is_some_and(|sign| signs.contains(sign))
    }

    pub fn is_word(&self, word: &str) -> bool {
        self.kind == Kind::Word && self.text == word
    }

    /// Whether it touches what is before it.
    pub fn is_attached(&self) -> bool {
        self.gap == Gap::None
    }

    pub fn starts_line(&self) -> bool {
        self.gap == Gap::Line
    }

    /// Whether it is a name or is in quotes, unlike punctuation.
    pub fn is_symbol(&self) -> bool {
        use Kind::*;
        matches!(self.kind, Word | Angled | Quoted | Class | Nonterminal | Terminal)
    }

    pub fn is_number(&self) -> bool {
        self.kind == Kind::Word && starts_with_digit(&self.text)
    }

    /// Whether it starts a statement of ll1's notation that is no rule.
    pub fn is_declaration_word(&self) -> bool {
        let words = ["grammar", "tokens", "lexer", "context", "error", "include", "use", "pub"];
        words.iter().any(|word| self.is_word(word))
    }

    pub fn is_doc(&self) -> bool {
        self.kind == Kind::Attribute && (self.text == "doc" || self.text.starts_with("doc="))
    }

    /// One lexeme in place of all of `parts`, of which there are some.
    pub fn joined(kind: Kind, text: String, parts: &[Self]) -> Self {
        let Self { gap, indent, .. } = parts[0];
        Self { kind, text, place: extent(parts), gap, indent }
    }
}

/// The place from the first of `lexemes` to the last.
pub fn extent(lexemes: &[Lexeme]) -> Place {
    match lexemes {
        [] => Place::default(),
        [only] => only.place,
        [first, .., last] => first.place.to(last.place),
    }
}

/// Their texts with nothing between.
pub fn concatenated(lexemes: &[Lexeme]) -> String {
    lexemes.iter().map(|lexeme| &*lexeme.text).collect()
}

/// Whether `lexemes` start with `signs`, written without spaces.
pub fn starts_with(lexemes: &[Lexeme], signs: &str) -> bool {
    signs.chars().enumerate().all(|(index, sign)| {
        lexemes.get(index).is_some_and(|next| next.is(sign) && (index == 0 || next.is_attached()))
    })
}

/// The place of the first lexeme from which on `lexemes` pass `test`.
pub fn find(lexemes: &[Lexeme], test: &dyn Fn(&[Lexeme]) -> bool) -> Option<Place> {
    let start = (0..lexemes.len()).find(|&start| test(&lexemes[start..]))?;
    Some(lexemes[start].place)
}

/// The kind and the text of one lexeme, and how many it stands for.
type Joined = (Kind, String, usize);

/// Goes through `lexemes`, and wherever `join` makes one lexeme of the next few, takes that instead.
pub fn join_all(lexemes: &[Lexeme], join: &dyn Fn(&[Lexeme]) -> Option<Joined>) -> Vec<Lexeme> {
    let (mut joined, mut rest) = (Vec::new(), lexemes);
    while let [next, ..] = rest {
        let (lexeme, len) = match join(rest) {
            Some((kind, text, len)) => (Lexeme::joined(kind, text, &rest[..len]), len),
            None => (next.clone(), 1),
        };
        joined.push(lexeme);
        rest = &rest[len..];
    }
    joined
}
