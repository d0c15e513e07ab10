//! Where each rule starts and ends.
//!
//! A head at the start of a line, or after a `;`, starts a rule, and all up to the next head is its
//! body. Only then is it known whether `;` ends the rules, or is a terminal that ends some of them:
//!
//! ```text
//! S -> id = E ;        S -> id = E ;
//! E -> id ;            E -> id
//! T -> num             T -> num
//! ```

use super::arrow::{self, Arrow};
use super::head::{self, Head};
use super::lexeme::{self, Kind, Lexeme, extent};
use super::names;
use ll1_base::source::Place;
use std::collections::HashSet;

/// A text, cut into rules.
#[derive(Default)]
pub struct Page {
    /// Each `#![...]`.
    pub attributes: Vec<Lexeme>,
    /// `pub grammar Name;`
    pub header: Option<Place>,
    /// What stands before the first rule and is neither.
    pub preamble: Vec<Lexeme>,
    pub rules: Vec<Rule>,
    /// The sign that ends every rule.
    pub terminator: Option<char>,
}

/// A rule as printed. A name may have several.
pub struct Rule {
    pub head: Head,
    pub body: Vec<Lexeme>,
    /// The terminator, or any sign that parts it from the next rule on its line.
    pub end: Option<Lexeme>,
}

impl Page {
    pub fn new(lexemes: &[Lexeme]) -> Self {
        let mut page = Self::default();
        let lexemes = page.take_inner_attributes(names::join_starred(names::join_angled(lexemes)));
        let rest = page.take_header(unwrapped(&lexemes));
        page.take_rules(unwrapped(rest));
        page.shorten_arrows();
        page.take_terminators();
        page.drop_numbers();
        let mut long_names = HashSet::new();
        for Rule { head, .. } in &page.rules {
            if head.has_several_words {
                long_names.insert(head.name.text.clone());
            }
        }
        if !long_names.is_empty() {
            for rule in &mut page.rules {
                rule.body = names::join_words(&rule.body, &long_names);
            }
        }
        page
    }

    /// Whether some lexeme of a body passes `test`.
    pub fn has(&self, test: &dyn Fn(&Lexeme) -> bool) -> bool {
        self.rules.iter().any(|rule| rule.body.iter().any(test))
    }

    /// The lexemes of one kind in all bodies.
    pub fn of_kind(&self, kind: Kind) -> Vec<&Lexeme> {
        let mut found = Vec::new();
        for rule in &self.rules {
            found.extend(rule.body.iter().filter(|lexeme| lexeme.kind == kind));
        }
        found
    }

    /// The first place in a body where the lexemes from there on pass `test`.
    pub fn find(&self, test: &dyn Fn(&[Lexeme]) -> bool) -> Option<Place> {
        self.rules.iter().find_map(|rule| lexeme::find(&rule.body, test))
    }

    /// The names of the rules, as they are written.
    pub fn names(&self) -> HashSet<String> {
        self.rules.iter().map(|rule| rule.head.name.text.clone()).collect()
    }

    /// The first rule's arrow.
    pub fn arrow(&self) -> &str {
        self.rules.first().map_or("->", |rule| &rule.head.arrow.text)
    }

    pub fn has_switch(&self) -> bool {
        self.attributes.iter().any(|attribute| switch_arguments(attribute).is_some())
    }

    pub fn has_quotes(&self) -> bool {
        self.has(&|lexeme| lexeme.kind == Kind::Quoted && !lexeme.text.is_empty())
    }

    pub fn quotes(&self, text: &str) -> bool {
        self.has(&|lexeme| lexeme.kind == Kind::Quoted && lexeme.text == text)
    }

    /// A `|` in quotes does not count, since there is no other way to write it.
    pub fn quotes_punctuation(&self) -> bool {
        let is_punctuation = |text: &str| {
            text.chars().any(|sign| sign != '|') && !text.contains(char::is_alphanumeric)
        };
        self.has(&|lexeme| lexeme.kind == Kind::Quoted && is_punctuation(&lexeme.text))
    }

    fn take_inner_attributes(&mut self, lexemes: Vec<Lexeme>) -> Vec<Lexeme> {
        let (attributes, others) =
            lexemes.into_iter().partition(|lexeme| lexeme.kind == Kind::InnerAttribute);
        self.attributes = attributes;
        others
    }

    fn take_header<'l>(&mut self, lexemes: &'l [Lexeme]) -> &'l [Lexeme] {
        let start = head::attributes_len(lexemes);
        let visibility = match &lexemes[start..] {
            [word, open, ..] if word.is_word("pub") && open.is('(') => {
                lexemes[start..].iter().position(|close| close.is(')')).map_or(0, |close| close + 1)
            }
            [word, ..] if word.is_word("pub") => 1,
            _ => 0,
        };
        match &lexemes[start + visibility..] {
            [word, name, end, ..] if word.is_word("grammar") && name.is_symbol() && end.is(';') => {
                let (header, rest) = lexemes.split_at(start + visibility + 3);
                self.header = Some(extent(header));
                rest
            }
            _ => lexemes,
        }
    }

    fn take_rules(&mut self, lexemes: &[Lexeme]) {
        let has_semicolons = lexemes.iter().any(|lexeme| lexeme.is(';'));
        let mut at = 0;
        while let Some(next) = lexemes.get(at) {
            let before = lexemes[..at].last();
            let may_start = next.starts_line() || before.is_none_or(|before| before.is_any(";.,"));
            let head = if may_start {
                head::at(&lexemes[at..]).filter(|head| self.starts_rule(head, next, before))
            } else {
                self.run_on_head(&lexemes[at..]).filter(|_| !has_semicolons)
            };
            let Some(head) = head else {
                let len = head::attributes_len(&lexemes[at..]).max(1);
                let body = self.rules.last_mut().map_or(&mut self.preamble, |rule| &mut rule.body);
                body.extend(
                    lexemes[at..at + len].iter().filter(|lexeme| !lexeme.is_doc()).cloned(),
                );
                at += len;
                continue;
            };
            if let Some(last) = self.rules.last_mut()
                && may_start
                && !next.starts_line()
            {
                last.end = last.body.pop();
            }
            at += head.len;
            self.rules.push(Rule { head, body: Vec::new(), end: None });
        }
    }

    /// The head of another rule on the same line, as in `S → A b  A → a`, where a line break got lost.
    fn run_on_head(&self, rest: &[Lexeme]) -> Option<Head> {
        let (previous, name) = (self.rules.last()?, rest.first()?);
        let arrow = arrow::at(&rest[1..])
            .filter(|arrow| arrow.is_sure() && *arrow == previous.head.arrow)?;
        // `Type → Atom → Type` has a terminal, and `a A → b` is not context-free.
        let is_after_symbols =
            previous.body.last().is_some_and(|last| !last.is('|') && !last.starts_line());
        let is_name = name.kind == Kind::Angled || name.text.starts_with(char::is_uppercase);
        let is_head = is_after_symbols
            && is_name
            && !name.is_attached()
            && name.text != previous.head.name.text;
        head::at(&rest[..=arrow.len]).filter(|_| is_head)
    }

    /// Whether `head`, which starts with `first`, is more than symbols of the rule before it, as
    /// `id = E` may be.
    fn starts_rule(&self, head: &Head, first: &Lexeme, before: Option<&Lexeme>) -> bool {
        let (Some(previous), Some(before)) = (self.rules.last(), before) else { return true };
        if previous.body.is_empty() && !first.starts_line() {
            return false;
        }
        let has_usual_arrow = head.arrow == previous.head.arrow;
        let is_likely = has_usual_arrow || head.arrow.is_sure() || head.is_numbered;
        if first.starts_line() {
            let is_flush = first.indent.is_some() && first.indent <= previous.head.name.indent;
            let is_prose = head.has_several_words && !head.arrow.is_sure();
            let is_alternative = before.is('|')
                && first.indent.is_some()
                && !head.arrow.is_sure()
                && !head.is_numbered;
            return is_flush
                || before.is(';')
                || is_likely && !is_alternative && (!is_prose || before.is('.'));
        }
        match before.sign() {
            Some(';') => is_likely,
            // Not in `T -> forall a . T -> T`.
            Some('.') => {
                has_usual_arrow && (before.is_attached() || !head.arrow.text.ends_with(['>', '→']))
            }
            // As in `S → aA, A → b`.
            _ => has_usual_arrow && head.arrow.is_sure() && before.is_attached(),
        }
    }

    /// Where other rules have the arrow `:`, the `=` of `op : = x` is a terminal.
    fn shorten_arrows(&mut self) {
        let is_short = |arrow: &&Arrow| arrow.len == 1 && !arrow.is_sure();
        let short = self.rules.iter().map(|rule| &rule.head.arrow).find(is_short).cloned();
        let Some(short) = short else { return };
        for Rule { head, body, .. } in &mut self.rules {
            if !head.loose_signs.is_empty() && head.arrow.text.starts_with(&short.text) {
                head.arrow = short.clone();
                head.arrow_place.end = head.arrow_place.start + 1;
                body.splice(..0, head.loose_signs.drain(..));
            }
        }
    }

    fn take_terminators(&mut self) {
        let Some((last, others)) = self.rules.split_last() else { return };
        let ends_all = |&sign: &char| {
            let is_end = |end: &Lexeme| end.is(sign) && (sign != ',' || end.is_attached());
            let ends = |rule: &Rule| rule.last().is_some_and(is_end);
            let needed = if sign == ',' { 2 } else { 1 };
            others.iter().all(ends) && (others.len() >= needed || sign != ',' && ends(last))
        };
        self.terminator = [';', '.', ','].into_iter().find(ends_all);
        let Some(sign) = self.terminator else { return };
        for rule in self.rules.iter_mut().filter(|rule| rule.end.is_none()) {
            // A list with commas ends as a sentence does.
            rule.end = rule.body.pop_if(|last| last.is(sign) || sign == ',' && last.is('.'));
        }
    }

    /// Drops the numbers before further alternatives, and `(1)`, `(2)` and so on after all rules.
    fn drop_numbers(&mut self) {
        let ends_in = |(rule, number): (&Rule, usize)| {
            matches!(&rule.body[..], [.., open, digits, close]
                if open.is('(') && !open.is_attached() && digits.text == number.to_string() && close.is(')'))
        };
        let has_numbers_after = self.rules.len() > 1 && self.rules.iter().zip(1..).all(ends_in);
        for rule in &mut self.rules {
            if has_numbers_after {
                rule.body.truncate(rule.body.len() - 3);
            }
            if rule.head.is_numbered {
                rule.body = without_numbers(&rule.body);
            }
        }
    }
}

impl Rule {
    /// Its last lexeme, be that a terminator or not.
    pub fn last(&self) -> Option<&Lexeme> {
        self.end.as_ref().or(self.body.last())
    }

    /// Whether its `:` is that of `Sum: i64 -> ...`.
    pub fn has_type(&self) -> bool {
        let is_type =
            |ty: &[Lexeme]| !ty.iter().any(|lexeme| lexeme.is('|') || lexeme.kind == Kind::Quoted);
        self.head.arrow.text == ":"
            && self.inner_arrow().is_some_and(|(index, _)| is_type(&self.body[..index]))
    }

    /// The first arrow in its body that is seldom a terminal, and its index.
    pub fn inner_arrow(&self) -> Option<(usize, Arrow)> {
        let sure_at = |index| Some((index, arrow::at(&self.body[index..]).filter(Arrow::is_sure)?));
        (0..self.body.len()).find_map(sure_at)
    }
}

/// What is in the parentheses of `attribute`, if it is `#![textbook]`.
pub fn switch_arguments(attribute: &Lexeme) -> Option<&str> {
    let rest = attribute
        .text
        .strip_prefix("textbook")
        .filter(|rest| !rest.starts_with(char::is_alphanumeric))?;
    Some(rest.strip_prefix('(').and_then(|list| list.strip_suffix(')')).unwrap_or(rest))
}

fn without_numbers(body: &[Lexeme]) -> Vec<Lexeme> {
    let (mut kept, mut rest) = (Vec::new(), body);
    while let [next, ..] = rest {
        let continues = |&len: &usize| rest[len].is('|') || arrow::at(&rest[len..]).is_some();
        let may_be_number =
            next.starts_line() && kept.last().is_some_and(|last: &Lexeme| !last.is('|'));
        let number = head::number_len(rest).filter(|_| may_be_number).filter(continues);
        let len = number.unwrap_or(0);
        kept.push(Lexeme { gap: next.gap, ..rest[len].clone() });
        rest = &rest[len + 1..];
    }
    kept
}

/// Without the optional `<` and `>` around all of it.
fn unwrapped(lexemes: &[Lexeme]) -> &[Lexeme] {
    match lexemes {
        [open, inside @ .., close] if open.is('<') && close.is('>') => inside,
        [open, inside @ .., close, end] if open.is('<') && close.is('>') && end.is(';') => inside,
        _ => lexemes,
    }
}
