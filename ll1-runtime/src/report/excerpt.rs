//! Finding a span in a text, and quoting its line.

use super::width::width;
use crate::limits::QUOTED_CHARACTERS;
use alloc::format;
use alloc::string::String;
use core::ops::Range;

const LINE_ENDS: [char; 2] = ['\n', '\r'];

/// The line on which a span starts, cut at the span's ends.
pub(super) struct Excerpt<'t> {
    /// All that precedes the line.
    above: &'t str,
    before: &'t str,
    marked: &'t str,
    after: &'t str,
}

impl<'t> Excerpt<'t> {
    /// A span that is past the end, runs backwards or splits a character is made to fit.
    pub fn new(text: &'t str, span: Range<usize>) -> Self {
        let body = text.strip_prefix('\u{FEFF}').unwrap_or(text);
        let fit = |offset: usize| offset.saturating_sub(text.len() - body.len()).min(body.len());
        let (mut start, mut end) = (fit(span.start), fit(span.end));
        while !body.is_char_boundary(start) || splits_line_end(body, start) {
            start -= 1;
        }
        while !body.is_char_boundary(end) {
            end += 1;
        }
        let line_start = body[..start].rfind(LINE_ENDS).map_or(0, |index| index + 1);
        let line_end = body[start..].find(LINE_ENDS).map_or(body.len(), |len| start + len);
        let end = end.clamp(start, line_end);
        Self {
            above: &body[..line_start],
            before: &body[line_start..start],
            marked: &body[start..end],
            after: &body[end..line_end],
        }
    }

    pub fn line(&self) -> usize {
        let is_line_end = |&(index, _): &(usize, &str)| !splits_line_end(self.above, index);
        1 + self.above.match_indices(LINE_ENDS).filter(is_line_end).count()
    }

    pub fn column(&self) -> usize {
        1 + self.before.chars().count()
    }

    /// The end of the last line before this one that has anything on it, if this one has nothing.
    pub fn before_blank(&self) -> Option<Self> {
        let is_blank =
            [self.before, self.marked, self.after].iter().all(|part| part.trim().is_empty());
        let above = self.above.trim_end();
        (is_blank && !above.is_empty()).then(|| Self::new(above, above.len()..above.len()))
    }

    /// The line as it is shown, and the carets that go under it.
    pub fn lines(&self) -> (String, String) {
        let before = match self.before.char_indices().nth_back(QUOTED_CHARACTERS) {
            Some((cut, _)) => format!("...{}", visible(&self.before[cut..])),
            None => visible(self.before),
        };
        let shortened = |part: &str| match part.char_indices().nth(QUOTED_CHARACTERS) {
            Some((cut, _)) => format!("{}...", visible(&part[..cut])),
            None => visible(part),
        };
        let (marked, after) = (shortened(self.marked), shortened(self.after));
        let carets = " ".repeat(width(&before)) + &"^".repeat(width(&marked).max(1));
        (before + &marked + &after, carets)
    }
}

fn splits_line_end(text: &str, offset: usize) -> bool {
    let (before, after) = text.as_bytes().split_at(offset);
    before.ends_with(b"\r") && after.starts_with(b"\n")
}

/// `text` in quotes that it does not contain, if it is short, on one line and plain to see.
pub(super) fn quoted(text: &str) -> Option<String> {
    let is_short = text.chars().nth(QUOTED_CHARACTERS).is_none();
    if !is_short || text.trim().is_empty() || visible(text) != text {
        return None;
    }
    let quote = ['"', '`'].iter().find(|&&quote| !text.contains(quote))?;
    Some(format!("{quote}{text}{quote}"))
}

/// `text` without what would move a terminal's cursor or turn a line around. A tab is four spaces.
pub(super) fn visible(text: &str) -> String {
    let mut shown = String::new();
    for character in text.chars() {
        match character {
            '\t' => shown += "    ",
            '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}' => {
                shown.push(char::REPLACEMENT_CHARACTER)
            }
            _ if character.is_control() => shown.push(char::REPLACEMENT_CHARACTER),
            _ => shown.push(character),
        }
    }
    shown
}
