//! Which signs part alternatives, and which alternatives are empty.

use super::findings::Findings;
use super::lexeme::{Kind, Lexeme, join_all, starts_with};
use super::page::{Page, Rule};
use std::collections::HashSet;

/// `ε`, and what passes for it after a trip through a PDF.
const EPSILONS: [&str; 16] = [
    "ε", "ϵ", "ɛ", "Ɛ", "є", "Є", "ℇ", "𝜀", "𝜖", "𝛆", "ǫ", "eps", "epsilon", "Epsilon", "EPSILON",
    "EPS",
];

/// Empty only as a whole alternative, since `λ x . E` and `x ∈ S` mean the terminals.
const EMPTY_IF_ALONE: [&str; 11] =
    ["λ", "Λ", "𝜆", "∈", "∊", "€", "#", "empty", "Empty", "EMPTY", "lambda"];

/// Some authors write these for `ε`, and others mean terminals.
const PERHAPS_EMPTY: [&str; 9] = ["e", "null", "NULL", "nil", "^", "@", "∅", "Ø", "φ"];

/// Marks each `|`, or each `/` in a text that has none.
pub fn mark_bars(page: &mut Page, findings: &mut Findings) {
    if page.has(&|lexeme| lexeme.is('|')) {
        for rule in &mut page.rules {
            rule.body = join_all(&rule.body, &|rest| match rest[0].sign()? {
                '|' if starts_with(rest, "||") => Some((Kind::Terminal, "||".into(), 2)),
                '|' => Some((Kind::Or, "|".into(), 1)),
                _ => None,
            });
        }
    } else {
        mark_slashes(page, findings);
    }
}

/// `S -> a S / b` has two alternatives, but `T -> T / F` beside `T -> T * F` is a division.
fn mark_slashes(page: &mut Page, findings: &mut Findings) {
    let divisions = divisions(page);
    let has_line_for_each = page.names().len() < page.rules.len();
    let has_arithmetic = page.has(&|lexeme| lexeme.is_any("*+-"));
    // Before `ε`, or where terminals have quotes, a slash needs no spaces to be sure.
    let is_before_epsilon =
        |rest: &[Lexeme]| matches!(rest, [slash, next, ..] if slash.is('/') && is_epsilon(next));
    let needs_no_spaces = page.quotes_punctuation() || page.find(&is_before_epsilon).is_some();
    for (rule, &is_division) in page.rules.iter_mut().zip(&divisions) {
        for index in 1..rule.body.len().saturating_sub(1) {
            let [before, slash, after] = &mut rule.body[index - 1..=index + 1] else { continue };
            if !slash.is('/') || before.kind == Kind::Or || is_division {
                continue;
            }
            let is_spaced = !slash.is_attached() && !after.is_attached();
            if needs_no_spaces || is_spaced && !(has_line_for_each && has_arithmetic) {
                slash.kind = Kind::Or;
                if has_line_for_each && !needs_no_spaces {
                    let help = "write `|` between alternatives, and any `/` is a terminal";
                    findings.guess(slash.place, "this `/` is read as \"or\"".into(), help);
                }
            } else {
                let help =
                    "if it means \"or\", write `|`; any `|` also settles that `/` is a terminal";
                findings.guess(slash.place, "this `/` is read as a terminal".into(), help);
            }
        }
    }
}

/// For each rule, whether another is the same but for having `*`, `+` or `-` in place of its `/`.
fn divisions(page: &Page) -> Vec<bool> {
    let shape = |rule: &'_ Rule| -> Vec<String> {
        let text = |lexeme: &Lexeme| {
            if lexeme.is_any("/*+-") { String::new() } else { lexeme.text.clone() }
        };
        let mut shape = vec![text(&rule.head.name)];
        shape.extend(rule.body.iter().map(text));
        shape
    };
    let has_slash = |rule: &Rule| rule.body.iter().any(|lexeme| lexeme.is('/'));
    let mut others = HashSet::new();
    for rule in page.rules.iter().filter(|rule| !has_slash(rule)) {
        others.insert(shape(rule));
    }
    page.rules.iter().map(|rule| others.contains(&shape(rule))).collect()
}

fn is_epsilon(lexeme: &Lexeme) -> bool {
    match lexeme.kind {
        Kind::Quoted => lexeme.text.is_empty(),
        Kind::Word | Kind::Angled => EPSILONS.contains(&&*lexeme.text),
        _ => false,
    }
}

/// Whether `lexeme` stands for the empty string when it is a whole alternative.
pub fn is_empty_alone(lexeme: &Lexeme) -> bool {
    is_epsilon(lexeme) || lexeme.kind != Kind::Quoted && EMPTY_IF_ALONE.contains(&&*lexeme.text)
}

pub fn is_word_for_empty(word: &str) -> bool {
    EPSILONS.contains(&word) || EMPTY_IF_ALONE.contains(&word)
}

/// Marks the spellings of the empty string.
pub fn mark_empty(page: &mut Page, findings: &mut Findings) {
    let names = page.names();
    let has_epsilon = page.has(&is_epsilon);
    let has_hash_terminal = stands_among_others(page, &|lexeme| lexeme.is('#'));
    for rule in &mut page.rules {
        for alternative in rule.body.split_mut(|lexeme| lexeme.kind == Kind::Or) {
            let is_alone = alternative.len() == 1;
            for lexeme in alternative.iter_mut().filter(|lexeme| !names.contains(&lexeme.text)) {
                if is_alone && lexeme.is('#') && (has_epsilon || has_hash_terminal) {
                    let help = "write `ε` for the empty alternative, or `'#'` for the terminal";
                    findings.guess(lexeme.place, "this `#` is read as empty".into(), help);
                }
                if is_epsilon(lexeme) || is_alone && is_empty_alone(lexeme) {
                    lexeme.kind = Kind::Empty;
                }
            }
        }
    }
    if !page.quotes_punctuation() && !page.has(&|lexeme| lexeme.kind == Kind::Empty) {
        check_perhaps_empty(page, &names, findings);
    }
}

/// Warns of `E' -> + T E' | e`, where a list ends in something that is used nowhere else.
fn check_perhaps_empty(page: &Page, names: &HashSet<String>, findings: &mut Findings) {
    let has_word = |word: &str| stands_among_others(page, &|lexeme| lexeme.text == word);
    let suspects: Vec<_> = PERHAPS_EMPTY
        .into_iter()
        .filter(|&word| !names.contains(word) && !has_word(word))
        .collect();
    let ends_in_itself = |rule: &&Rule| {
        let is_itself = |last: &Lexeme| last.text.ends_with(&rule.head.name.text);
        alternatives(rule).any(|alternative| alternative.last().is_some_and(is_itself))
    };
    let mut lists = HashSet::new();
    for rule in page.rules.iter().filter(ends_in_itself) {
        lists.insert(rule.head.name.text.clone());
    }
    // After `d`, an `e` is just the next letter.
    let has_d = page.has(&|lexeme| lexeme.text.contains('d') && !lexeme.text.contains("id"));
    for rule in &page.rules {
        for alternative in alternatives(rule) {
            let [only] = alternative else { continue };
            let is_likely = lists.contains(&rule.head.name.text) || only.text == "e" && !has_d;
            if is_likely && only.kind != Kind::Quoted && suspects.contains(&&*only.text) {
                let help =
                    "if the alternative is empty, write `ε`; if not, put the terminal in quotes";
                findings.guess(only.place, format!("`{}` is read as a terminal", only.text), help);
            }
        }
    }
}

/// The body of `rule`, cut at each "or".
pub fn alternatives(rule: &Rule) -> impl Iterator<Item = &[Lexeme]> {
    rule.body.split(|lexeme| lexeme.kind == Kind::Or)
}

/// Whether some lexeme that passes `test` is not a whole alternative by itself.
fn stands_among_others(page: &Page, test: &dyn Fn(&Lexeme) -> bool) -> bool {
    let has_among_others =
        |alternative: &[Lexeme]| alternative.len() > 1 && alternative.iter().any(test);
    page.rules.iter().any(|rule| alternatives(rule).any(has_among_others))
}
