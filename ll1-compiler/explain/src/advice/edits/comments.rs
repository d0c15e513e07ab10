//! Finding the comments in a stretch of a rule, so that an edit can keep them.

use crate::written::contains;
use ll1_analysis::resolve::{Grammar, Rule};
use ll1_base::source::Place;

/// The comments between the symbols and actions of `rule` that lie within `stretch`.
pub fn within<'t>(text: &'t str, grammar: &Grammar, rule: &Rule, stretch: Place) -> Vec<&'t str> {
    let mut opaque: Vec<_> = rule.recover.iter().map(|recover| recover.value.place).collect();
    for alternative in rule.alternatives.iter().map(|&id| &grammar.alternatives[id]) {
        let symbols = alternative.all_exprs().into_iter().filter(|expr| expr.parts().is_empty());
        opaque.extend(symbols.map(|symbol| symbol.place));
        opaque.extend(alternative.action.iter().map(|action| action.place));
    }
    opaque.retain(|&place| contains(stretch, place));
    opaque.push(Place { start: stretch.end, end: stretch.end });
    opaque.sort_unstable();

    let (mut comments, mut start) = (Vec::new(), stretch.start);
    for place in opaque {
        comments.extend(in_gap(
            text.get(Place { start, end: place.start }.range()).unwrap_or_default(),
        ));
        start = start.max(place.end);
    }
    comments
}

/// A gap has no literals, so whatever looks like a comment there is one.
fn in_gap(mut gap: &str) -> Vec<&str> {
    let mut comments = Vec::new();
    while let Some(start) = ["//", "/*"].iter().filter_map(|opener| gap.find(opener)).min() {
        let (comment, rest) = gap[start..].split_at(length(&gap[start..]));
        comments.push(comment);
        gap = rest;
    }
    comments
}

/// The length of the comment that `text` starts with. Block comments nest.
fn length(text: &str) -> usize {
    if text.starts_with("//") {
        return text.find('\n').unwrap_or(text.len());
    }
    let (mut depth, mut index) = (0, 0);
    while let Some(pair) = text.as_bytes().get(index..index + 2) {
        match pair {
            b"/*" => (depth, index) = (depth + 1, index + 2),
            b"*/" if depth == 1 => return index + 2,
            b"*/" => (depth, index) = (depth - 1, index + 2),
            _ => index += 1,
        }
    }
    text.len()
}
