//! Where the literals in a text end.

use crate::unicode::{continues_word, is_space, starts_with_digit, starts_word, word_len};

/// The length of the character literal that `text` starts with.
pub fn char_len(text: &str) -> Option<usize> {
    let mut chars = text.strip_prefix('\'')?.char_indices();
    let (close, _) = match chars.next()?.1 {
        '\\' => chars.skip(1).take(16).find(|&(_, c)| c == '\'')?,
        '\'' | '\n' => return None,
        _ => chars.next().filter(|&(_, c)| c == '\'')?,
    };
    Some(close + 2)
}

/// The inside of the word or operator in single quotes that `text` starts with. Lifetimes, as in
/// `<'a,'b>`, are neither.
pub fn single_quoted(text: &str) -> Option<&str> {
    let rest = text.strip_prefix('\'')?;
    let is_operator = |c: char| !continues_word(c) && !is_space(c) && c != '\'';
    let is_word_next = rest.starts_with(continues_word);
    let len = rest.find(|c| if is_word_next { !continues_word(c) } else { !is_operator(c) })?;
    (len > 0 && rest[len..].starts_with('\'')).then(|| &rest[..len])
}

/// The length of a string's inside, up to the first of `quotes` that is not escaped.
pub fn string_len(inside: &str, quotes: &[char]) -> Option<usize> {
    let mut escaped = false;
    let closes = |c| {
        let closes = quotes.contains(&c) && !escaped;
        escaped = c == '\\' && !escaped;
        closes
    };
    inside.find(closes)
}

/// The length of the number that `text` starts with, with any fraction, exponent and suffix.
pub fn number_len(text: &str) -> usize {
    let mut len = word_len(text);
    let is_decimal = |digits: &str| digits.chars().all(|c| c.is_ascii_digit() || "_.".contains(c));
    if let Some(fraction) = text[len..].strip_prefix('.')
        && is_decimal(&text[..len])
    {
        if starts_with_digit(fraction) {
            len += 1 + word_len(fraction);
        } else if !fraction.starts_with(|c| c == '.' || starts_word(c)) {
            // `1.` is a number, but `1..2` and `1.max(2)` start with `1`.
            return len + 1;
        }
    }
    let has_open_exponent = text[..len].strip_suffix(['e', 'E']).is_some_and(is_decimal);
    match text[len..].strip_prefix(['+', '-']) {
        Some(exponent) if has_open_exponent && starts_with_digit(exponent) => {
            len + 1 + word_len(exponent)
        }
        _ => len,
    }
}
