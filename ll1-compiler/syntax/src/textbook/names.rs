//! Names that take several lexemes, `<if statement>` and `if-statement`, and their Rust spelling.

use super::arrow;
use super::lexeme::{Kind, Lexeme, join_all};
use crate::unicode::starts_with_digit;
use std::collections::HashSet;

/// The most lexemes in one name.
const LONGEST: usize = 24;

/// Makes one lexeme of each name in angle brackets.
///
/// In `a < b > c` the brackets are terminals, unless the head of a rule is spaced like that too.
pub fn join_angled(lexemes: &[Lexeme]) -> Vec<Lexeme> {
    let is_spaced_head = |start: usize| {
        let line = &lexemes[start..];
        line[0].starts_line()
            && angled(line, false).is_none()
            && angled(line, true).is_some_and(|(_, len)| arrow::at(&line[len..]).is_some())
    };
    let allows_spaces = (0..lexemes.len()).any(is_spaced_head);
    join_all(lexemes, &|rest| {
        angled(rest, allows_spaces).map(|(name, len)| (Kind::Angled, name, len))
    })
}

fn angled(lexemes: &[Lexeme], allows_spaces: bool) -> Option<(String, usize)> {
    let (open, rest) = lexemes.split_first().filter(|(open, _)| open.is_any("<⟨〈〈‹"))?;
    let (name, len) = prefixes(rest).pop()?;
    let close = rest.get(len).filter(|close| close.is_any(">⟩〉〉›"))?;
    let is_tight = rest[0].is_attached() && close.is_attached();
    (is_tight || allows_spaces || !open.is('<')).then_some((name, len + 2))
}

/// Makes one word of each `Exp*` if that has a rule, as it does in books that write it for `Exp'`.
pub fn join_starred(lexemes: Vec<Lexeme>) -> Vec<Lexeme> {
    let is_starred = |rest: &[Lexeme]| matches!(rest, [word, star, ..] if word.kind == Kind::Word && star.is('*') && star.is_attached());
    let is_head = |line: &[Lexeme]| {
        line[0].starts_line()
            && is_starred(line)
            && arrow::at(&line[2..]).is_some_and(|arrow| arrow.is_sure())
    };
    let mut names = HashSet::new();
    for (start, word) in lexemes.iter().enumerate() {
        if is_head(&lexemes[start..]) {
            names.insert(word.text.clone());
        }
    }
    if names.is_empty() {
        return lexemes;
    }
    join_all(&lexemes, &|rest| {
        let is_name = is_starred(rest) && names.contains(&rest[0].text);
        is_name.then(|| (Kind::Word, format!("{}_star", rest[0].text), 2))
    })
}

/// Each name that `lexemes` may start with, shortest first, and how many lexemes it takes. Its words
/// are joined by `-` as written, or by `_` for a space.
pub fn prefixes(lexemes: &[Lexeme]) -> Vec<(String, usize)> {
    let is_word = |lexeme: &Lexeme| lexeme.kind == Kind::Word;
    let Some(first) = lexemes.first().filter(|first| is_word(first)) else { return Vec::new() };
    let (mut name, mut len) = (first.text.clone(), 1);
    let mut found = vec![(name.clone(), len)];
    while len < LONGEST {
        match &lexemes[len..] {
            [dash, word, ..]
                if dash.is('-') && dash.is_attached() && is_word(word) && word.is_attached() =>
            {
                (name, len) = (format!("{name}-{}", word.text), len + 2);
            }
            [word, ..] if is_word(word) && !word.starts_line() => {
                let space = if word.is_attached() { "" } else { "_" };
                (name, len) = (format!("{name}{space}{}", word.text), len + 1);
            }
            _ => break,
        }
        found.push((name.clone(), len));
    }
    found
}

/// Makes one word of each use of a rule whose name has several. Where names have hyphens, so may
/// those of terminals: `string-literal`, but not `id-id` or `a-b`.
pub fn join_words(body: &[Lexeme], long_names: &HashSet<String>) -> Vec<Lexeme> {
    let is_terminal = |name: &str| {
        let parts: Vec<_> = name.split('-').collect();
        !name.contains('_')
            && parts.iter().all(|part| part.len() > 1)
            && parts.first() != parts.last()
    };
    join_all(body, &|rest| {
        let names = prefixes(rest).into_iter().skip(1);
        let mut known = names.filter(|(name, _)| long_names.contains(name) || is_terminal(name));
        known.next_back().map(|(name, len)| (Kind::Word, name, len))
    })
}

pub fn is_identifier(word: &str) -> bool {
    syn::parse_str::<syn::Ident>(word).is_ok()
}

/// `name` as ll1's notation can write it: an identifier, and then any primes.
pub fn identifier(name: &str) -> String {
    let stem = name.trim_end_matches('\'');
    let primes = &name[stem.len()..];
    let mut stem = stem.replace(['-', '\''], "_");
    if !stem.is_ascii() && !is_identifier(&stem) {
        let escape = |character: char| match character {
            _ if character.is_ascii() => character.to_string(),
            _ => format!("_{:X}", u32::from(character)),
        };
        stem = stem.chars().map(escape).collect();
    }
    if matches!(&*stem, "_" | "ε" | "ϵ") || starts_with_digit(&stem) {
        stem.insert(0, '_');
    }
    stem + primes
}
