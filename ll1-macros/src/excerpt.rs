//! Quoting a text as it stands in its file, which for a string literal is with its escapes.

use ll1_compiler::source::{Place, Source, Text};

pub enum Excerpts<'a> {
    Verbatim(&'a Text),
    Escaped {
        written: Text,
        /// For each byte of the literal's value, and for its end, the offset in `written`.
        offsets: Vec<usize>,
    },
}

impl<'a> Excerpts<'a> {
    /// `None` if there is no text to quote.
    pub fn new(source: &'a Source, literal: Option<&str>) -> Option<Self> {
        let Source::Text(text) = source else { return None };
        let written = literal.and_then(|it| Some(it.strip_prefix('"')?.rsplit_once('"')?.0));
        Some(match written {
            _ if text.text.is_empty() => return None,
            Some(written) if written != text.text => Self::Escaped {
                offsets: offsets(written, &text.text),
                written: Text { name: text.name.clone(), text: written.into(), ..*text },
            },
            _ => Self::Verbatim(text),
        })
    }

    pub fn at(&self, place: Place) -> String {
        match self {
            Self::Verbatim(text) => text.excerpt(place),
            Self::Escaped { written, offsets } => {
                let range = place.range();
                written.excerpt(Place::new(offsets[range.start], offsets[range.end]))
            }
        }
    }
}

fn offsets(written: &str, value: &str) -> Vec<usize> {
    let (mut offsets, mut rest) = (Vec::new(), written);
    for c in value.chars() {
        while let Some(next_line) = rest.strip_prefix("\\\n") {
            rest = next_line.trim_start_matches([' ', '\t', '\n', '\r']);
        }
        offsets.extend(std::iter::repeat_n(written.len() - rest.len(), c.len_utf8()));
        let len = match rest.as_bytes() {
            [b'\\', b'x', ..] => 4,
            [b'\\', b'u', ..] => rest.find('}').map_or(0, |close| close + 1),
            [b'\\', ..] => 2,
            _ => c.len_utf8(),
        };
        rest = rest.get(len..).unwrap_or_default();
    }
    offsets.push(written.len() - rest.len());
    offsets
}
