//! What a word looks like: symbols run together, a string of letters, or a word of a language.

use std::collections::HashSet;

/// Terminals that stay whole even among single letters, as `id` does in `F → (E) | id`.
const FAMILIAR: &str = "add and array as assign atom begin bool boolean break by call case char class \
    comma cons const continue dec def digit div do dot double elif else end endif eof eol eq exp expr \
    false fi float fn for fun func function ge goto gt id ident identifier if in int integer le let \
    letter lit literal loop lparen lt minus mod mul name ne neg new nil not null num number od of op \
    or other plus print proc read real relop repeat return rparen semi sin cos skip sqrt stmt str \
    string sub switch term then times to true type until val value var void while with write xor";

/// Longer names and words are never run together.
const LONGEST_NAME: usize = 32;
const LONGEST_WORD: usize = 1024;

/// Part of a word.
#[derive(Clone, Copy)]
pub struct Piece<'w> {
    pub text: &'w str,
    pub is_rule: bool,
}

/// How likely it is that a word is several symbols.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum RunTogether {
    /// `id`, or `NUM` beside a rule `N`.
    No,
    /// `Sum` beside a rule `S`.
    Unlikely,
    /// `TermRest` beside those two rules.
    Likely,
    /// `aSb`, `TE'`
    Surely,
}

/// The names of a grammar's rules.
pub struct Names {
    all: HashSet<String>,
    /// All are like `S`, `E'`, `A1` or `IS`.
    pub are_short: bool,
    /// Names in lower case are looked for inside words too.
    splits_lower_case: bool,
}

impl Names {
    pub fn new(all: HashSet<String>, splits_lower_case: bool) -> Self {
        Self { are_short: all.iter().all(|name| is_short(name)), all, splits_lower_case }
    }

    pub fn contains(&self, name: &str) -> bool {
        self.all.contains(name)
    }

    /// The names in `word`, longest first, and what is between them.
    pub fn cut<'w>(&self, word: &'w str) -> Vec<Piece<'w>> {
        let (mut pieces, mut start, mut at) = (Vec::new(), 0, 0);
        while let Some(next) = word[at..].chars().next()
            && word.len() <= LONGEST_WORD
        {
            let may_start_name = next.is_uppercase() || self.splits_lower_case;
            match may_start_name.then(|| self.longest_at(&word[at..])).flatten() {
                Some(name) => {
                    pieces.push(Piece { text: &word[start..at], is_rule: false });
                    pieces.push(Piece { text: name, is_rule: true });
                    at += name.len();
                    start = at;
                }
                None => at += next.len_utf8(),
            }
        }
        pieces.push(Piece { text: &word[start..], is_rule: false });
        pieces.retain(|piece| !piece.text.is_empty());
        pieces
    }

    /// `E` is not at the start of `E'`, whether that has a rule or not.
    fn longest_at<'w>(&self, rest: &'w str) -> Option<&'w str> {
        for len in (1..=rest.len().min(LONGEST_NAME)).rev() {
            if let Some((name, after)) = rest.split_at_checked(len)
                && self.contains(name)
                && !after.starts_with('\'')
            {
                return Some(name);
            }
        }
        None
    }

    pub fn run_together(&self, word: &str) -> RunTogether {
        let pieces = self.cut(word);
        let (rules, between): (Vec<Piece>, Vec<Piece>) =
            pieces.iter().partition(|piece| piece.is_rule);
        if self.contains(word) || rules.is_empty() || word.contains('-') {
            return RunTogether::No;
        }
        let are_all = |test: fn(&str) -> bool| between.iter().all(|piece| test(piece.text));
        if !are_all(|text| !text.contains(|next: char| next.is_uppercase() || next == '_')) {
            // `aXb` and `ABC` may use a name that has no rule, unlike `NUM` and `STRING`.
            let has_few_others =
                between.iter().map(|piece| piece.text.len()).sum::<usize>() <= rules.len() + 2;
            let is_possible =
                has_few_others && !is_familiar(word) && are_all(|text| !text.contains('_'));
            return if is_possible { RunTogether::Unlikely } else { RunTogether::No };
        }
        if !rules.iter().all(|rule| is_short(rule.text)) {
            let is_likely = are_all(|text| text.len() == 1 && !text.starts_with(char::is_numeric));
            let is_plural = rules.len() == 1 && pieces[0].is_rule && word.ends_with('s');
            return if is_likely && !is_plural { RunTogether::Likely } else { RunTogether::No };
        }
        let is_capitalised = rules.len() == 1 && pieces[0].is_rule;
        if is_familiar(word) {
            // `AS` beside `A` and `S`, or `Id` beside `I`.
            if between.is_empty() { RunTogether::Likely } else { RunTogether::Unlikely }
        } else if are_all(|text| text.len() == 1 || is_letters(text) || is_familiar(text)) {
            RunTogether::Surely
        } else if is_capitalised || !self.are_short {
            RunTogether::Unlikely
        } else {
            RunTogether::Likely
        }
    }
}

fn is_short(name: &str) -> bool {
    let (stem, _index) = name.split_once('_').unwrap_or((name, ""));
    stem.starts_with(char::is_uppercase)
        && !stem.contains(char::is_lowercase)
        && name.chars().filter(|next| next.is_alphabetic()).count() <= 3
}

/// Also as `ID` or `Id`, but not as `iD`.
pub fn is_familiar(word: &str) -> bool {
    let is_mixed =
        word.contains(char::is_lowercase) && word.chars().skip(1).any(char::is_uppercase);
    !is_mixed && FAMILIAR.split(' ').any(|familiar| familiar.eq_ignore_ascii_case(word))
}

/// Whether `word` is like the strings of formal languages: `abba`, `xyz`, `0110`, `pqr`.
pub fn is_letters(word: &str) -> bool {
    let is_from = |alphabet: &str| word.chars().all(|letter| alphabet.contains(letter));
    let is_ascending =
        word.as_bytes().windows(2).all(|pair| matches!(pair[1].checked_sub(pair[0]), Some(0 | 1)));
    is_from("abcdef")
        || is_from("wxyz")
        || is_from("01")
        || is_ascending && !word.contains(char::is_numeric)
}

/// Each letter of `word` with its primes.
pub fn letters(word: &str) -> impl Iterator<Item = &str> {
    let mut rest = word;
    std::iter::from_fn(move || {
        let first = rest.chars().next()?;
        let after = rest[first.len_utf8()..].trim_start_matches('\'');
        let letter = &rest[..rest.len() - after.len()];
        rest = after;
        Some(letter)
    })
}
