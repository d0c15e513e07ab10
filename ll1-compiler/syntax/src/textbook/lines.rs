//! What a new line means inside a rule, and layout that suggests a mistake.

use super::arrow;
use super::findings::Findings;
use super::lexeme::{Kind, Lexeme, extent};
use super::page::{Page, Rule};
use ll1_base::source::Gap;

/// Marks the lines that start an alternative without a `|`.
pub fn mark(page: &mut Page, findings: &mut Findings) {
    check_start(page, findings);
    check_run_on(page, findings);
    check_terminator(page, findings);
    let lists_alternatives = lists_alternatives(page);
    let has_terminator = page.terminator.is_some();
    for rule in &mut page.rules {
        let mut marked = Vec::new();
        let mut rest = &rule.body[..];
        while let [next, ..] = rest {
            let is_new_line = next.starts_line() && !marked.is_empty();
            // `E → E + T`, and under the arrow `→ T`.
            let follows_bar = marked.last().is_some_and(|last: &Lexeme| last.is('|'));
            if next.starts_line()
                && !follows_bar
                && arrow::at(rest).as_ref() == Some(&rule.head.arrow)
            {
                let (arrow, after) = rest.split_at(rule.head.arrow.len);
                marked.push(Lexeme::joined(Kind::Or, String::new(), arrow));
                rest = after;
                continue;
            }
            if is_new_line && lists_alternatives {
                let message = "this line is read as an alternative of its own".into();
                let help = "start each further alternative with `|`, and other lines continue one";
                findings.guess(next.place, message, help);
                marked.push(Lexeme { kind: Kind::Or, ..next.clone() });
            } else if is_new_line && !has_terminator {
                check_continuation(rule, &marked, next, findings);
            }
            marked.push(next.clone());
            rest = &rest[1..];
        }
        rule.body = marked;
        check_arrows(rule, findings);
    }
}

/// Whether each line is an alternative, as in the standards for C and Java, where `name:` stands on
/// a line of its own.
fn lists_alternatives(page: &Page) -> bool {
    let starts_below = |rule: &Rule| rule.body.first().is_some_and(Lexeme::starts_line);
    page.arrow().ends_with(':')
        && page.terminator.is_none()
        && page.rules.iter().all(starts_below)
        && !page.has(&|lexeme| lexeme.is('|'))
}

fn check_start(page: &Page, findings: &mut Findings) {
    let help = "a rule is a name, an arrow and its alternatives, as in `S -> a S b | ε`; \
        start any other line with `//`";
    match (&page.preamble[..], &page.rules[..]) {
        ([], []) => findings.error(extent(&page.attributes), "this grammar has no rules", help),
        ([first, ..], _) if first.is_declaration_word() => {
            let help = "for declarations, types and actions, use ll1's notation throughout";
            findings.error(first.place, "a grammar in textbook notation has rules only", help);
        }
        ([first, ..], _) => findings.error(first.place, "expected a rule", help),
        (_, [first, rest @ ..]) if is_title(first, rest) => {
            findings.error(first.head.name.place, "expected a rule, found a title or a set", help);
        }
        _ => {}
    }
}

/// `Grammar:`, `G = ({S}, {a}, P, S)` or `P = {`, before rules with a proper arrow.
fn is_title(first: &Rule, rest: &[Rule]) -> bool {
    let is_set = first.body.iter().take(2).any(|brace| brace.is('{'));
    let has_rules_after = rest.first().is_some_and(|next| next.head.arrow.is_sure());
    !first.head.arrow.is_sure()
        && (has_rules_after && first.body.is_empty()
            || is_set && (has_rules_after || first.inner_arrow().is_some()))
}

/// Warns where a rule starts in the middle of a line, with nothing to end the one before it.
fn check_run_on(page: &Page, findings: &mut Findings) {
    let is_run_on = |pair: &&[Rule]| pair[0].end.is_none() && pair[1].head.is_mid_line;
    if let Some([_, rule]) = page.rules.windows(2).find(is_run_on) {
        let help = "if it does, give it a line of its own; if the arrow is a terminal, give the rule another";
        findings.guess(rule.head.name.place, "a new rule is taken to start here".into(), help);
    }
}

fn check_terminator(page: &Page, findings: &mut Findings) {
    let Some(sign) = page.terminator else { return check_missing_terminator(page, findings) };
    if let [first, .., last] = &page.rules[..]
        && let (Some(end), None) = (&first.end, &last.end)
        && end.gap == Gap::Space
        && page.rules.len() == 2
        && last.head.name.starts_line()
    {
        let message = format!("this `{sign}` is read as the end of its rule");
        let help =
            "if it is a terminal, write another after it; if not, end the last rule with one too";
        findings.guess(end.place, message, help);
    }
    if sign == ',' && page.rules.iter().all(|rule| rule.head.name.starts_line()) {
        let place = page.rules[0].last().map(|end| end.place).unwrap_or_default();
        let help = "if it is a terminal, put a space before it; if not, remove it";
        findings.guess(place, "this `,` is read as the end of its rule".into(), help);
    }
    // `A -> a;;` and `L -> ; S L;` mean it, but `A -> a; | b;` may not.
    let is_before_bar = |rest: &[Lexeme]| match rest {
        [end, bar, ..] => end.is(';') && end.is_attached() && bar.is('|'),
        _ => false,
    };
    if sign == ';'
        && let Some(place) = page.find(&is_before_bar)
    {
        let message = "this `;` is read as a terminal, since no rule starts after it".into();
        findings.guess(place, message, "if it is one, put a space before it; if not, remove it");
    }
}

/// One rule without its `.` makes terminals of all the others. That is likely a slip where most rules
/// have one, or where other punctuation has quotes.
fn check_missing_terminator(page: &Page, findings: &mut Findings) {
    let ends = || page.rules.iter().filter_map(|rule| rule.body.last());
    let are_most_stopped = 2 * ends().filter(|end| end.is('.')).count() > page.rules.len();
    let suspect = if page.quotes_punctuation() {
        ends().find(|end| end.is_any(".;"))
    } else {
        ends().find(|end| end.is('.') && are_most_stopped)
    };
    if let Some(end) = suspect {
        let message =
            format!("this `{}` is read as a terminal, since not every rule ends in one", end.text);
        findings.guess(end.place, message, "end the other rules with it too, or put it in quotes");
    }
}

/// A line that is flush with the rule's name may be prose, or a rule whose arrow got lost.
fn check_continuation(rule: &Rule, before: &[Lexeme], next: &Lexeme, findings: &mut Findings) {
    let is_joined = next.is_any("|/") || before.last().is_some_and(|last| last.is_any("|/"));
    if !is_joined && next.indent.is_some() && next.indent <= rule.head.name.indent {
        let message = format!("this line has no arrow, so it continues `{}`", rule.head.name.text);
        let help =
            "if it does, indent it; if it is a rule, give it an arrow; else start it with `//`";
        findings.guess(next.place, message, help);
    }
}

/// An arrow in a body is a terminal, as in `Type -> Type -> Type`, or belongs to a rule that was
/// not found.
fn check_arrows(rule: &Rule, findings: &mut Findings) {
    let Some((index, arrow)) = rule.inner_arrow() else { return };
    let place = extent(&rule.body[index..index + arrow.len]);
    let mut line = rule.body[..=index].rsplit(|lexeme| lexeme.is('|') || lexeme.kind == Kind::Or);
    let alternative = line.next().unwrap_or_default();
    if rule.has_type() {
        let help = "for types, bindings and actions, use ll1's notation; `ll1 convert` prints it";
        findings.error(place, "a rule in textbook notation has no type", help);
    } else if arrow != rule.head.arrow {
        // The rule's own arrow is another, so this one is a terminal.
    } else if alternative.iter().skip(1).any(Lexeme::starts_line) {
        let help = "a context-free rule has one name before its arrow";
        findings.error(place, "expected the name of a rule before this arrow", help);
    } else {
        let message = format!("this `{}` is read as a terminal", arrow.text);
        let help =
            "if a rule starts here, give it a line of its own; if not, give the rule another arrow";
        findings.guess(place, message, help);
    }
}
