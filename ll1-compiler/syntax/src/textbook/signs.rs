//! The signs that are left over, which are terminals: alone, as operators such as `<=`, or as the
//! dots in `0 | 1 | ... | 9`.

use super::class;
use super::ebnf::Dialect;
use super::findings::Findings;
use super::lexeme::{Kind, Lexeme, join_all, starts_with};
use super::page::Page;
use ll1_base::diagnostic::{Code, Diagnostic};
use ll1_base::limits;

/// The signs that are one terminal when nothing is between them, with longer ones first.
const OPERATORS: &str = "<<= >>= === !== ... ::= <-> <=> --> := == != <> <= >= << >> && ++ -- ** += -= *= /= \
    %= &= ^= ~= -> => <- :: :- $$ .. /\\ \\/";

pub fn mark(page: &mut Page, dialect: Dialect, findings: &mut Findings) {
    for rule in &mut page.rules {
        let body = with_ranges(&rule.body);
        for index in 0..body.len() {
            check(&body, index, dialect, findings);
        }
        rule.body = join_all(&body, &|rest| {
            let sign = rest[0].sign()?;
            let mut operators = OPERATORS.split(' ').filter(|operator| operator.starts_with(sign));
            let text =
                operators.find(|operator| starts_with(rest, operator)).unwrap_or(&rest[0].text);
            Some((Kind::Terminal, text.into(), text.chars().count()))
        });
    }
    check_classes(page, findings);
}

/// Each character of a class becomes a symbol, so a short text may stand for too many.
fn check_classes(page: &mut Page, findings: &mut Findings) {
    let mut symbols = 0;
    let classes = page.of_kind(Kind::Class);
    let excess = classes.iter().find(|class| {
        let members = class::members(&class.text, limits::CLASS_CHARACTERS);
        symbols += members.map_or(1, |members| members.len());
        symbols > limits::SYMBOLS
    });
    if let Some(&&Lexeme { place, .. }) = excess {
        findings.report.push(Diagnostic::limit(place, limits::SYMBOLS, "symbols in a grammar"));
        for rule in &mut page.rules {
            rule.body.clear();
        }
    }
}

/// Spells out `a | ... | z`, and makes a class of `"a" … "z"`.
fn with_ranges(body: &[Lexeme]) -> Vec<Lexeme> {
    let (mut expanded, mut rest) = (Vec::new(), body);
    while let [first, after @ ..] = rest {
        let Some((low, high, len)) = range(rest) else {
            expanded.push(first.clone());
            rest = after;
            continue;
        };
        let (range, after) = rest.split_at(len);
        if range[1].kind == Kind::Or || range[len - 2].kind == Kind::Or {
            let dots = Lexeme::joined(Kind::Or, String::new(), &range[1..len - 1]);
            expanded.push(first.clone());
            for member in (low..=high).skip(1) {
                let terminal = Lexeme { kind: Kind::Terminal, text: member.into(), ..dots.clone() };
                expanded.extend([dots.clone(), terminal]);
            }
        } else {
            let class = format!("[#x{:X}-#x{:X}]", u32::from(low), u32::from(high));
            expanded.push(Lexeme::joined(Kind::Class, class, range));
        }
        rest = after;
    }
    expanded
}

/// The ends of the range that `lexemes` start with, and its length.
fn range(lexemes: &[Lexeme]) -> Option<(char, char, usize)> {
    let character = |lexeme: &Lexeme| -> Option<char> {
        lexeme.text.parse().ok().filter(|_| matches!(lexeme.kind, Kind::Terminal | Kind::Quoted))
    };
    let bar_at =
        |index: usize| usize::from(lexemes.get(index).is_some_and(|bar| bar.kind == Kind::Or));
    let low = character(&lexemes[0])?;
    let start = 1 + bar_at(1);
    let dots = lexemes[start..].iter().take_while(|dot| dot.is_any(".…")).count();
    if dots == 0 || dots == 1 && lexemes[start].is('.') {
        return None;
    }
    let end = start + dots + bar_at(start + dots);
    let high = character(lexemes.get(end)?)?;
    let has_bar = end > 1 + dots;
    let is_range = if has_bar {
        class::are_alike(low, high)
    } else {
        lexemes[0].kind == Kind::Quoted && low < high
    };
    is_range.then_some((low, high, end + 1))
}

/// Reports the sign at `index` if it is unlikely to be a terminal.
fn check(body: &[Lexeme], index: usize, dialect: Dialect, findings: &mut Findings) {
    let Some(sign) = body[index].sign() else { return };
    let (before, after, place) = (body[..index].last(), body.get(index + 1), body[index].place);
    let is_bar = |lexeme: Option<&Lexeme>| lexeme.is_none_or(|lexeme| lexeme.kind == Kind::Or);
    let is_standard = dialect == Dialect::Standard;
    match sign {
        _ if sign.is_control() => {
            findings.error(
                place,
                format!("stray control character U+{:04X}", u32::from(sign)),
                "remove it",
            );
        }
        '"' | '“' if after.is_some_and(|word| word.is_attached() && word.is_symbol()) => {
            let error = Diagnostic::new(Code::Quotes, place, "this string is never closed");
            findings
                .report
                .push_once(error.help("if the quote is a terminal, put a space after it"));
        }
        '(' | '[' | '{' | ')' | ']' | '}' if is_standard => {
            let help = "where other punctuation has quotes, bare brackets are EBNF: quote this one \
                too, or write `#![textbook(bnf)]` at the top";
            findings.error(place, format!("this `{sign}` has no partner"), help);
        }
        '-' if is_standard && !is_bar(before) && !is_bar(after) => {
            let help = "list what is left, or use `except<...>` in ll1's notation; if it is a terminal, quote it";
            findings.error(
                place,
                "a context-free rule cannot take one thing away from another",
                help,
            );
        }
        '$' if is_bar(after) && !is_bar(before) => {
            let message = "`$` is read as a terminal, which the input must then have".into();
            findings.guess(
                place,
                message,
                "if it marks the end of the input, remove it: ll1 adds that itself",
            );
        }
        '…' | '.' if is_bar(before) && (sign == '…' || starts_with(&body[index..], "...")) => {
            let message = "these dots are read as a terminal".into();
            findings.guess(place, message, "if they stand for more alternatives, write those out");
        }
        _ => {}
    }
}
