//! Which brackets and suffixes are EBNF, and which are terminals.
//!
//! A standard quotes its punctuation, so whatever is bare is EBNF: `"(" [ args ] ")"`. A textbook
//! quotes nothing, so it is all terminals, `( E ) * F`, but for a group with its suffix attached:
//! `A (∨ A)*`.

use super::alternatives::alternatives;
use super::findings::{Findings, help};
use super::lexeme::{Kind, Lexeme, concatenated, extent, join_all};
use super::page::{Page, Rule};
use super::switch::{Brackets, Switch};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Dialect {
    /// All are terminals.
    Bnf,
    /// All are terminals, but for a group with its suffix attached.
    Textbook,
    /// `[ ]` and `{ }` are EBNF, and so are `( )` where they do something: `<term> { (+ | -) <term> }`.
    Unquoted,
    /// All are EBNF.
    Standard,
}

/// The indices of two brackets that match.
#[derive(Clone, Copy)]
pub struct Pair {
    pub open: usize,
    pub close: usize,
    /// There is an "or" between them that is in no inner pair.
    pub has_choice: bool,
    /// It is inside no other pair.
    pub is_outermost: bool,
}

/// The dialect of `page`. Unless that is `given`, it says where it is in doubt.
pub fn dialect(page: &Page, given: Option<Brackets>, findings: &mut Findings) -> Dialect {
    let is_wirths = page.arrow() == "=" && page.terminator.is_some() && page.has_quotes();
    match given {
        Some(Brackets::Bnf) => return Dialect::Bnf,
        _ if page.quotes_punctuation() || is_wirths => return Dialect::Standard,
        Some(Brackets::Ebnf) => return Dialect::Unquoted,
        None => {}
    }
    let quotes_all = page.has_quotes()
        && !page.has(&|lexeme| lexeme.sign().is_some_and(|sign| !"()[]{}?*+".contains(sign)))
        && !page.has(&|lexeme| {
            lexeme.kind == Kind::Terminal && lexeme.text.starts_with(char::is_lowercase)
        });
    for Rule { body, .. } in &page.rules {
        for &pair in pairs(body).iter().filter(|pair| !has_suffix(body, pair.close)) {
            if is_surely_ebnf(body, pair)
                || quotes_all && (pair.has_choice || !body[pair.open].is('('))
            {
                let message = format!("{} are read as EBNF", describe(body, pair));
                findings.guess(extent(&body[pair.open..=pair.close]), message, help::BRACKETS);
                return Dialect::Unquoted;
            }
        }
    }
    Dialect::Textbook
}

/// The brackets of `body` that match, inner pairs before outer ones.
pub fn pairs(body: &[Lexeme]) -> Vec<Pair> {
    /// How many unmatched brackets to look past.
    const REACH: usize = 8;
    let (mut pairs, mut unclosed) = (Vec::new(), Vec::<Pair>::new());
    for (index, lexeme) in body.iter().enumerate() {
        if lexeme.is_any("([{") {
            let is_outermost = unclosed.is_empty();
            unclosed.push(Pair { open: index, close: index, has_choice: false, is_outermost });
        } else if let Some(innermost) = unclosed.last_mut()
            && lexeme.kind == Kind::Or
        {
            innermost.has_choice = true;
        } else if lexeme.is_any(")]}") {
            let matches = |pair: &Pair| {
                matches!(
                    (&*body[pair.open].text, &*lexeme.text),
                    ("(", ")") | ("[", "]") | ("{", "}")
                )
            };
            if let Some(skipped) = unclosed.iter().rev().take(REACH).position(matches) {
                unclosed.truncate(unclosed.len() - skipped);
                if let Some(pair) = unclosed.pop() {
                    pairs.push(Pair { close: index, ..pair });
                }
            }
        }
    }
    pairs
}

/// Whether a `?`, `*` or `+` is attached to the lexeme at `index`, and ends the word.
fn has_suffix(body: &[Lexeme], index: usize) -> bool {
    let ends_word = |next: &Lexeme| {
        !next.is_attached() || next.is_any(")]}") || matches!(next.kind, Kind::Or | Kind::Close)
    };
    body.get(index + 1).is_some_and(|suffix| suffix.is_any("?*+") && suffix.is_attached())
        && body.get(index + 2).is_none_or(ends_word)
}

/// Whether `pair` is one of two idioms that make no sense as terminals: the list `term { + term }`,
/// and the choice `(+ | -)` among symbols that are spaced.
fn is_surely_ebnf(body: &[Lexeme], pair: Pair) -> bool {
    let (before, inside) = (body[..pair.open].last(), &body[pair.open + 1..pair.close]);
    let [first, .., last] = inside else { return false };
    let is_list = body[pair.open].is('{')
        && first.kind != Kind::Nonterminal
        && before.is_some_and(|item| item.is_symbol() && item.text == last.text);
    let is_choice = pair.has_choice
        && first.is_attached()
        && body[pair.close].is_attached()
        && before.is_some_and(|before| before.is_symbol() && before.text.len() > 1)
        && !body[pair.open].is_attached()
        && first.kind != Kind::Or
        && last.kind != Kind::Or;
    is_list || is_choice
}

fn describe(body: &[Lexeme], pair: Pair) -> String {
    format!("`{}` and `{}`", body[pair.open].text, body[pair.close].text)
}

/// Marks the brackets and suffixes that are EBNF in `dialect`.
pub fn mark(page: &mut Page, dialect: Dialect, switch: Option<Switch>, findings: &mut Findings) {
    if dialect == Dialect::Standard {
        drop_commas(page);
        join_classes(page);
    }
    if dialect == Dialect::Bnf {
        return;
    }
    let quotes_parentheses = page.quotes("(");
    let is_settled = switch.is_some_and(|switch| switch.brackets.is_some());
    let may_need_ebnf = switch.is_none() && !has_plain_lists(page);
    let mut marker = Marker { dialect, is_settled, quotes_parentheses, may_need_ebnf, findings };
    for rule in &mut page.rules {
        marker.brackets(&mut rule.body);
        marker.suffixes(&rule.head.name.text, &mut rule.body);
    }
}

/// Whether the text writes its options and lists with `ε` and recursion, and so needs no EBNF.
fn has_plain_lists(page: &Page) -> bool {
    page.rules.iter().any(|rule| {
        let is_itself =
            |end: Option<&Lexeme>| end.is_some_and(|end| end.text == rule.head.name.text);
        alternatives(rule).any(|symbols| {
            symbols.iter().all(|symbol| symbol.kind == Kind::Empty)
                || is_itself(symbols.first())
                || is_itself(symbols.last())
        })
    })
}

/// ISO's EBNF has commas between symbols, and `? any text ?` for a terminal.
fn drop_commas(page: &mut Page) {
    if page.arrow() != "=" && !page.quotes(",") || !page.has(&|lexeme| lexeme.is(',')) {
        return;
    }
    for rule in &mut page.rules {
        rule.body = join_all(&rule.body, &|rest| {
            if !rest[0].is('?') {
                return None;
            }
            let inside = rest[1..]
                .iter()
                .take_while(|word| matches!(word.kind, Kind::Terminal | Kind::Nonterminal));
            let words: Vec<_> = inside.map(|word| &*word.text).collect();
            let is_closed =
                !words.is_empty() && rest.get(words.len() + 1)?.is('?') && !rest[0].is_attached();
            is_closed.then(|| (Kind::Terminal, words.join("_"), words.len() + 2))
        });
        rule.body.retain(|lexeme| !lexeme.is(','));
    }
}

/// In a text that has classes such as `[0-9]`, or writes its options with `?`, `[eE]` and `[+-]` are
/// classes too.
fn join_classes(page: &mut Page) {
    if page.arrow() != "::=" || !page.has(&|lexeme| lexeme.kind == Kind::Class || lexeme.is('?')) {
        return;
    }
    let is_member = |next: &&Lexeme| {
        next.is_attached() && matches!(next.kind, Kind::Terminal | Kind::Sign) && !next.is_any("[]")
    };
    for rule in &mut page.rules {
        rule.body = join_all(&rule.body, &|rest| {
            // `[^<>]-[#x00-#x20]` is still one class.
            if let [first, dash, second, ..] = rest
                && first.kind == Kind::Class
                && first.text.starts_with("[^")
                && dash.is('-')
                && second.kind == Kind::Class
            {
                return Some((Kind::Class, concatenated(&rest[..3]), 3));
            }
            let members =
                rest[0].is('[').then(|| rest[1..].iter().take_while(is_member).count())?;
            let class = rest.get(..members + 2).filter(|_| members > 0)?;
            let is_closed = class[members + 1].is(']') && class[members + 1].is_attached();
            is_closed.then(|| (Kind::Class, concatenated(class), class.len()))
        });
    }
}

struct Marker<'f> {
    dialect: Dialect,
    /// A switch has said which it is.
    is_settled: bool,
    quotes_parentheses: bool,
    /// Nothing says that `[ x ]` and `{ x }` are terminals.
    may_need_ebnf: bool,
    findings: &'f mut Findings,
}

impl Marker<'_> {
    fn brackets(&mut self, body: &mut [Lexeme]) {
        // Outer pairs come first, so this is the start of the outermost group around the next pair.
        let mut group_start = usize::MAX;
        for &pair in pairs(body).iter().rev() {
            let is_in_group = group_start < pair.open;
            let is_empty = pair.close == pair.open + 1;
            let is_group = match self.dialect {
                Dialect::Standard => true,
                _ if is_empty => false,
                _ if has_suffix(body, pair.close) => true,
                Dialect::Unquoted => pair.has_choice || !body[pair.open].is('('),
                _ => pair.has_choice && is_in_group,
            };
            if !self.is_settled && !is_empty {
                self.check(body, pair, is_group);
            }
            if is_group {
                (body[pair.open].kind, body[pair.close].kind) = (Kind::Open, Kind::Close);
                group_start = group_start.min(pair.open);
            }
        }
    }

    fn check(&mut self, body: &[Lexeme], pair: Pair, is_group: bool) {
        let (place, inside) =
            (extent(&body[pair.open..=pair.close]), &body[pair.open + 1..pair.close]);
        let is_round = body[pair.open].is('(');
        let is_repeated = body.get(pair.close + 1).is_some_and(|next| next.is_any("?*+"));
        let as_terminals = || format!("{} are read as terminals", describe(body, pair));
        if is_group {
            let is_idle = is_round && pair.is_outermost && !pair.has_choice && !is_repeated;
            if is_idle && !self.quotes_parentheses {
                let message =
                    "these parentheses only group, since other punctuation has quotes".into();
                self.findings.guess(
                    place,
                    message,
                    "if they are terminals, quote them too; if not, remove them",
                );
            }
            return;
        }
        // `( | )` lists two terminals.
        let has_choice = pair.has_choice
            && inside[0].kind != Kind::Or
            && inside[inside.len() - 1].kind != Kind::Or;
        // `[ else S ]`, `{ , item }`
        let starts_with_separator =
            inside.len() > 1 && (inside[0].is_any(",;+-*.") || inside[0].text == "else");
        // `( , item ) *`
        let is_list = starts_with_separator && (!is_round || is_repeated);
        if has_choice || is_list {
            self.findings.guess(place, as_terminals(), help::BRACKETS);
        } else if !is_round && !pair.has_choice && self.may_need_ebnf {
            self.findings.note(place, as_terminals(), help::BRACKETS);
        }
    }

    fn suffixes(&mut self, rule: &str, body: &mut [Lexeme]) {
        for index in 1..body.len() {
            if body[index].is_any("?*+") && self.is_suffix(rule, body, index) {
                body[index].kind = Kind::Suffix;
            }
        }
    }

    fn is_suffix(&mut self, rule: &str, body: &[Lexeme], index: usize) -> bool {
        let (operand, suffix) = (&body[index - 1], &body[index]);
        if !operand.is_symbol() && operand.kind != Kind::Close {
            return false;
        }
        if self.dialect == Dialect::Standard {
            let is_infix = operand.is_symbol()
                && !suffix.is_attached()
                && body.get(index + 1).is_some_and(Lexeme::is_symbol);
            if is_infix && !self.is_settled {
                let message = format!(
                    "this `{}` is read as EBNF, since other punctuation has quotes",
                    suffix.text
                );
                self.findings.guess(
                    suffix.place,
                    message,
                    "if it is a terminal, quote it too; if not, remove the space before it",
                );
            }
            return true;
        }
        if !has_suffix(body, index - 1) {
            return false;
        }
        if matches!(operand.kind, Kind::Close | Kind::Class) || self.dialect == Dialect::Unquoted {
            return true;
        }
        // `S -> SS+` and `R -> R*` are the grammars of postfix and of regular expressions.
        let before = body[..index - 1].last();
        let is_first = before.is_none_or(|before| before.kind == Kind::Or);
        let is_run_together = operand.is_attached() && before.is_some_and(Lexeme::is_symbol);
        if is_run_together || is_first && operand.text == rule {
            return false;
        }
        let is_long_name =
            operand.kind != Kind::Terminal && operand.text.trim_end_matches('\'').len() > 1;
        let is_suffix = is_long_name || operand.kind == Kind::Quoted;
        let message = format!(
            "this `{}` is read as {}",
            suffix.text,
            if is_suffix { "EBNF" } else { "a terminal" }
        );
        self.findings.guess(suffix.place, message, help::BRACKETS);
        is_suffix
    }
}
