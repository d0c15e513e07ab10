//! Classes of characters, as the W3C prints them: `[a-zA-Z_]`, `[^"]`, `[#x20-#x7E]`.

use std::ops::RangeInclusive;

/// The class that `line` starts with, if its brackets cannot be anything else. `[else-part]` is an
/// optional part, and `[E-T]` may be five symbols.
pub fn scan(line: &str) -> Option<&str> {
    let class = &line[..=line.find(']')?];
    let inside = &class[1..class.len() - 1];
    if let Some(excluded) = inside.strip_prefix('^') {
        return excluded.starts_with(|first| first != ' ').then_some(class);
    }
    if inside.contains(char::is_whitespace) || inside.starts_with(['"', '\'', '<']) {
        return None;
    }
    let (ranges, singles): (Vec<_>, Vec<_>) =
        ranges(inside).into_iter().partition(|range| range.start() != range.end());
    let letters = singles.iter().filter(|single| single.start().is_alphabetic()).count();
    let is_usual = |range: &RangeInclusive<char>| {
        matches!(range.start(), 'a' | 'A' | '0'..='9') && are_alike(*range.start(), *range.end())
    };
    let has_ranges = ranges.iter().any(is_usual) && letters <= 2;
    (has_ranges || inside.contains("#x")).then_some(class)
}

/// Whether `low` comes before `high` among the digits, the small letters or the capitals.
pub fn are_alike(low: char, high: char) -> bool {
    let kinds = [char::is_ascii_digit, char::is_ascii_lowercase, char::is_ascii_uppercase];
    low < high && kinds.iter().any(|is_kind| is_kind(&low) && is_kind(&high))
}

/// The character and the length of a `#x20` at the start of `text`.
pub fn code_point(text: &str) -> Option<(char, usize)> {
    let digits = text.strip_prefix("#x")?;
    let len = digits.bytes().take_while(u8::is_ascii_hexdigit).count();
    let character = char::from_u32(u32::from_str_radix(&digits[..len], 16).ok()?)?;
    Some((character, "#x".len() + len))
}

/// The characters of `class` in order, unless it is negated or has more than `most`.
pub fn members(class: &str, most: usize) -> Option<Vec<char>> {
    let inside = &class[1..class.len() - 1];
    let mut members = Vec::new();
    for range in ranges(inside) {
        members.extend(range.take(most + 1 - members.len()));
    }
    let is_listed = !inside.starts_with('^') && (1..=most).contains(&members.len());
    members.sort_unstable();
    members.dedup();
    is_listed.then_some(members)
}

fn ranges(mut inside: &str) -> Vec<RangeInclusive<char>> {
    let mut ranges = Vec::new();
    while let Some((low, rest)) = character(inside) {
        let (high, rest) = rest.strip_prefix('-').and_then(character).unwrap_or((low, rest));
        ranges.push(low..=high);
        inside = rest;
    }
    ranges
}

/// The first character of `text`, and the rest.
fn character(text: &str) -> Option<(char, &str)> {
    let escape = match text.as_bytes() {
        [b'\\', b'n', ..] => Some(('\n', 2)),
        [b'\\', b'r', ..] => Some(('\r', 2)),
        [b'\\', b't', ..] => Some(('\t', 2)),
        [b'\\', sign, ..] if sign.is_ascii_punctuation() => Some((char::from(*sign), 2)),
        _ => code_point(text),
    };
    let (character, len) = escape.or_else(|| text.chars().next().map(|c| (c, c.len_utf8())))?;
    Some((character, &text[len..]))
}
