//! Small pieces of English.

use ll1_analysis::ids::{RuleId, TerminalId, TerminalSet};
use ll1_analysis::resolve::Grammar;

/// `a`, `a or b`, `a, b or c`; past six, the rest are counted.
pub fn list(mut items: Vec<String>, conjunction: &str) -> String {
    const SHOWN: usize = 6;
    if items.len() > SHOWN {
        let rest = items.split_off(SHOWN - 1).len();
        items.push(format!("{rest} more"));
    }
    match items.pop() {
        Some(last) if !items.is_empty() => format!("{} {conjunction} {last}", items.join(", ")),
        last => last.unwrap_or_default(),
    }
}

pub fn names<'a>(names: impl IntoIterator<Item = &'a str>) -> String {
    let mut quoted = Vec::new();
    for name in names {
        quoted.push(format!("`{name}`"));
    }
    list(quoted, "and")
}

pub fn rules(grammar: &Grammar, rules: impl IntoIterator<Item = RuleId>) -> String {
    names(rules.into_iter().map(|rule| &*grammar.rules[rule].name.text))
}

/// A terminal in prose. A bare name would read as a word of the sentence around it.
pub fn terminal(grammar: &Grammar, terminal: TerminalId) -> String {
    let text = grammar.display(terminal);
    let is_name = terminal != grammar.end() && !text.ends_with(['"', '\'']);
    if is_name { format!("`{text}`") } else { text.into() }
}

pub fn terminals(grammar: &Grammar, terminals: &TerminalSet, conjunction: &str) -> String {
    list(grammar.plain(terminals).iter().map(|id| terminal(grammar, id)).collect(), conjunction)
}

/// Terminals side by side, without the end of input.
pub fn tokens<'a>(grammar: &'a Grammar, tokens: &[TerminalId]) -> Vec<&'a str> {
    let read = tokens.iter().filter(|&&token| token != grammar.end());
    read.map(|&token| &*grammar.terminals[token].text).collect()
}

/// A sentence, as prose would name it.
pub fn sentence(grammar: &Grammar, sentence: &[TerminalId]) -> String {
    match &tokens(grammar, sentence)[..] {
        [] => "the empty input".into(),
        words => format!("`{}`", words.join(" ")),
    }
}

pub fn number(number: usize) -> String {
    let small = ["no", "one", "two", "three", "four"].get(number);
    small.map_or_else(|| number.to_string(), |word| word.to_string())
}

/// A piece of a grammar, cut short if it is long. What is cut is never the `•`.
pub fn brief(text: &str) -> String {
    const LONGEST: usize = 64;
    if text.chars().count() <= LONGEST {
        return text.into();
    }
    let words: Vec<_> = text.split(' ').collect();
    let centre = words.iter().position(|word| word.starts_with('•')).unwrap_or(0);
    let start = centre.saturating_sub(4);
    let mut room = LONGEST;
    let fitting = words[start..].iter().take_while(|word| {
        room = room.saturating_sub(word.chars().count() + 1);
        room > 0
    });
    let end = (start + fitting.count()).max(centre + 2).min(words.len());

    let mut shown = words[start..end].to_vec();
    if start > 0 {
        shown.insert(0, "…");
    }
    if end < words.len() {
        shown.push("…");
    }
    shown.join(" ")
}

/// Each row as one line, with the second column aligned.
pub fn aligned(rows: &[(String, String)]) -> Vec<String> {
    let width = rows.iter().map(|(left, _)| left.chars().count()).max().unwrap_or(0);
    rows.iter().map(|(left, right)| format!("{left:width$}   {right}")).collect()
}

/// A long chain without its middle.
pub fn shortened(links: Vec<&str>) -> Vec<&str> {
    const ENDS: usize = 4;
    if links.len() > 2 * ENDS + 1 {
        return [&links[..ENDS], &["…"], &links[links.len() - ENDS..]].concat();
    }
    links
}
