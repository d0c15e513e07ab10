//! From words to terminals and nonterminals.
//!
//! A word with a rule is a nonterminal. Any other is cut at the names of rules, and what is left
//! is cut into letters if the text is in that style: in `S → aSb | ab`, the `aSb` shows that it is,
//! and so `ab` is two terminals.

use super::findings::{Findings, help};
use super::lexeme::{Kind, Lexeme};
use super::page::{Page, Rule};
use super::switch::Terminals;
use super::words::{self, Names, Piece, RunTogether, is_familiar, is_letters};
use ll1_base::limits::reading::SUGGESTIONS;
use ll1_base::source::{Gap, Place};
use ll1_base::suggest;
use std::collections::HashSet;

/// How a text writes its terminals.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Style {
    /// A switch says.
    Given(Terminals),
    /// Some symbols are surely run together.
    RunTogether,
    /// Nothing tells, but all words look like `ab`.
    PerhapsLetters,
    /// Nothing tells, and some word looks like `cat`.
    PerhapsWords,
    /// There are spaces between symbols.
    Spaced,
}

struct Splitter<'f> {
    names: Names,
    style: Style,
    /// The terminals of one character that stand by themselves or beside a name.
    letters: HashSet<String>,
    /// The names that are used in angle brackets, and are defined in them.
    angled: HashSet<String>,
    findings: &'f mut Findings,
}

pub fn mark(page: &mut Page, given: Option<Terminals>, findings: &mut Findings) {
    let names = Names::new(page.names(), given == Some(Terminals::Letters));
    let style = given.map_or_else(|| style(page, &names), Style::Given);
    let mut letters = HashSet::new();
    for word in unknown_words(page, &names) {
        for piece in names.cut(&word.text) {
            if !piece.is_rule && piece.text.chars().count() == 1 {
                letters.insert(piece.text.to_string());
            }
        }
    }
    let has_angled_heads = page.rules.iter().all(|rule| rule.head.name.kind == Kind::Angled);
    let mut angled = HashSet::new();
    if has_angled_heads {
        for name in page.of_kind(Kind::Angled) {
            angled.insert(name.text.clone());
        }
    }
    check_angled(page, &names, findings);
    let mut splitter = Splitter { names, style, letters, angled, findings };
    for rule in &mut page.rules {
        let mut symbols = Vec::new();
        for index in 0..rule.body.len() {
            symbols.append(&mut splitter.symbols(rule, index));
        }
        rule.body = symbols;
    }
    check_missing_rules(page, findings);
}

/// The words that have no rule.
pub fn unknown_words<'p>(page: &'p Page, names: &Names) -> Vec<&'p Lexeme> {
    let mut words = page.of_kind(Kind::Word);
    words.retain(|word| !names.contains(&word.text));
    words
}

fn style(page: &Page, names: &Names) -> Style {
    let mut pairs = Vec::new();
    for rule in &page.rules {
        pairs.extend(rule.body.windows(2));
    }
    // `a<S>b`
    let touches_name = |pair: &&[Lexeme]| {
        let is_letter = |lexeme: &Lexeme| lexeme.kind == Kind::Word && lexeme.text.len() == 1;
        pair[1].is_attached()
            && pair.iter().any(is_letter)
            && pair.iter().any(|name| name.kind == Kind::Angled)
    };
    let words = unknown_words(page, names);
    if words.iter().any(|word| names.run_together(&word.text) == RunTogether::Surely)
        || pairs.iter().any(touches_name)
    {
        return Style::RunTogether;
    }
    let is_in_doubt = |lexeme: &Lexeme| {
        lexeme.kind == Kind::Word
            && lexeme.text.chars().count() > 1
            && !names.contains(&lexeme.text)
            && !is_familiar(&lexeme.text)
    };
    let is_spaced = |pair: &[Lexeme]| pair.iter().all(Lexeme::is_symbol) && !pair[1].is_attached();
    let spaces_doubtful_word =
        pairs.iter().any(|pair| is_spaced(pair) && pair.iter().any(is_in_doubt));
    if !names.are_short || page.has_quotes() || spaces_doubtful_word {
        Style::Spaced
    } else if words.iter().all(|word| !is_in_doubt(word) || is_letters(&word.text)) {
        Style::PerhapsLetters
    } else if !pairs.iter().any(|pair| is_spaced(pair)) {
        Style::PerhapsWords
    } else {
        Style::Spaced
    }
}

impl Splitter<'_> {
    /// What the lexeme at `index` in the body of `rule` stands for.
    fn symbols(&mut self, rule: &Rule, index: usize) -> Vec<Lexeme> {
        let lexeme = &rule.body[index];
        let has_rule = self.names.contains(&lexeme.text);
        let kind = match lexeme.kind {
            Kind::Word if !has_rule => return self.split(lexeme),
            Kind::Word if self.is_keyword(rule, index) => Kind::Terminal,
            Kind::Word | Kind::Angled if has_rule => Kind::Nonterminal,
            other => other,
        };
        vec![Lexeme { kind, ..lexeme.clone() }]
    }

    /// Whether a bare word is a terminal in spite of its rule, as in `<if> ::= if <test> <block>`.
    fn is_keyword(&mut self, rule: &Rule, index: usize) -> bool {
        let word = &rule.body[index];
        let opens_own_rule = word.text == rule.head.name.text
            && rule.body[..index].last().is_none_or(|before| before.kind == Kind::Or);
        let is_keyword = word.text.starts_with(char::is_lowercase)
            && (self.angled.contains(&word.text) || opens_own_rule && !self.angled.is_empty());
        if is_keyword && !opens_own_rule {
            let message = format!("`{0}` is read as a terminal, unlike `<{0}>`", word.text);
            let help = "for the rule, write the angle brackets; for the terminal, write quotes";
            self.findings.guess(word.place, message, help);
        }
        is_keyword
    }

    fn split(&mut self, word: &Lexeme) -> Vec<Lexeme> {
        let likelihood = self.names.run_together(&word.text);
        let (is_cut, mut is_guess) = match (self.style, likelihood) {
            (Style::Given(Terminals::Letters), _) => {
                (likelihood > RunTogether::Unlikely || !is_familiar(&word.text), false)
            }
            (Style::Given(Terminals::Words), _) => (likelihood >= RunTogether::Likely, false),
            (_, RunTogether::No) => (false, false),
            (Style::RunTogether, _) => (true, likelihood == RunTogether::Unlikely),
            (_, _) => (likelihood >= RunTogether::Likely, likelihood >= RunTogether::Likely),
        };
        let whole = Piece { text: &word.text, is_rule: false };
        let pieces = if is_cut { self.names.cut(&word.text) } else { vec![whole] };
        let is_beside_name = pieces.len() > 1;
        let mut symbols = Vec::new();
        for piece in pieces {
            let (is_spelled, is_doubtful) = self.spelling(piece, is_beside_name);
            is_guess |= is_doubtful;
            if is_spelled {
                symbols
                    .extend(words::letters(piece.text).map(|text| Piece { text, is_rule: false }));
            } else {
                symbols.push(piece);
            }
        }
        if is_guess {
            let texts: Vec<_> = symbols.iter().map(|symbol| symbol.text).collect();
            let reading = match texts[..] {
                [_] => "one terminal".into(),
                _ => format!("the symbols `{}`", texts.join(" ")),
            };
            self.findings.guess(
                word.place,
                format!("`{}` is read as {reading}", word.text),
                help::SPLITTING,
            );
        }
        placed(word, &symbols)
    }

    /// Whether `piece` is cut into letters, and whether that is in doubt.
    fn spelling(&self, piece: Piece, is_beside_name: bool) -> (bool, bool) {
        let text = piece.text;
        if piece.is_rule || words::letters(text).count() == 1 || text.contains(['_', '-']) {
            return (false, false);
        }
        let has_known_letters = words::letters(text).all(|letter| self.letters.contains(letter));
        match self.style {
            Style::Given(Terminals::Words) => (false, false),
            Style::Given(Terminals::Letters) => (!is_familiar(text), false),
            Style::RunTogether if is_familiar(text) => {
                (false, has_known_letters || is_letters(text))
            }
            _ if is_familiar(text) => (false, false),
            // A token, as `WORD` is.
            _ if text.len() > 2 && text.chars().all(char::is_uppercase) => (false, false),
            Style::RunTogether if has_known_letters || is_letters(text) || is_beside_name => {
                (true, false)
            }
            Style::RunTogether => {
                let can_be_said =
                    text.len() > 2 && text.to_lowercase().contains(['a', 'e', 'i', 'o', 'u']);
                (!can_be_said, true)
            }
            Style::PerhapsLetters => (true, true),
            Style::PerhapsWords => (false, true),
            Style::Spaced => (false, has_known_letters && self.names.are_short && is_letters(text)),
        }
    }
}

/// The symbols that `word` is cut into, each at its own place if the word is written as it reads.
fn placed(word: &Lexeme, symbols: &[Piece]) -> Vec<Lexeme> {
    let is_verbatim = word.text.is_ascii() && word.place.range().len() == word.text.len();
    let (mut start, mut gap) = (word.place.range().start, word.gap);
    let lexeme = |symbol: &Piece| {
        let end = start + symbol.text.len();
        let place = if is_verbatim { Place::new(start, end) } else { word.place };
        let kind = if symbol.is_rule { Kind::Nonterminal } else { Kind::Terminal };
        let lexeme = Lexeme { kind, text: symbol.text.into(), place, gap, indent: word.indent };
        (start, gap) = (end, Gap::None);
        lexeme
    };
    symbols.iter().map(lexeme).collect()
}

/// Warns of `List<Type>` where no rule has angle brackets, and of a misspelled `<expresion>`.
fn check_angled(page: &Page, names: &Names, findings: &mut Findings) {
    let (known, unknown): (Vec<_>, Vec<_>) =
        page.of_kind(Kind::Angled).into_iter().partition(|name| names.contains(&name.text));
    let heads = page.rules.iter().map(|rule| &rule.head.name);
    if let Some(name) = known.iter().find(|name| name.is_attached())
        && heads.clone().all(|head| head.kind != Kind::Angled)
    {
        let message = format!("`<{0}>` is read as the rule `{0}`", name.text);
        findings.guess(name.place, message, "if `<` and `>` are terminals, put spaces around them");
    }
    for name in unknown.into_iter().take(SUGGESTIONS) {
        // `<item>` beside `<items>` is no slip.
        let is_apart = |rule: &&str| !rule.starts_with(&name.text) && !name.text.starts_with(rule);
        let rules = heads.clone().map(|head| &*head.text).filter(is_apart);
        if name.text.len() > 5
            && let Some(rule) = suggest::closest(&name.text, rules)
        {
            let message =
                format!("`<{}>` is read as a terminal: did you mean `<{rule}>`?", name.text);
            findings.guess(
                name.place,
                message,
                "give it a rule, or write it without angle brackets",
            );
        }
    }
}

/// Says which terminals look like the names of rules. Capitals alone, as in `NUM`, name tokens.
fn check_missing_rules(page: &Page, findings: &mut Findings) {
    /// How many to list.
    const MOST: usize = 8;
    if !page.rules.iter().any(|rule| rule.head.name.text.starts_with(char::is_uppercase)) {
        return;
    }
    let mut missing: Vec<&Lexeme> = Vec::new();
    for terminal in page.of_kind(Kind::Terminal) {
        let text = &terminal.text;
        let is_token = text.chars().filter(|next| next.is_uppercase()).count() > 1
            && !text.contains(char::is_lowercase);
        if text.ends_with('\'') {
            let message = format!("`{text}` has no rule, so it is read as a terminal");
            findings.guess(terminal.place, message, "give it a rule, or put it in quotes");
        } else if text.starts_with(char::is_uppercase)
            && !is_token
            && missing.len() <= MOST
            && missing.iter().all(|other| other.text != *text)
        {
            missing.push(terminal);
        }
    }
    let listed: Vec<_> = missing.iter().take(MOST).map(|name| format!("`{}`", name.text)).collect();
    let message = match &listed[..] {
        [] => return,
        [only] => format!("{only} has no rule, so it is read as a terminal"),
        _ if missing.len() > MOST => {
            format!("{} and others have no rules, so they are read as terminals", listed.join(", "))
        }
        [others @ .., last] => {
            format!("{} and {last} have no rules, so they are read as terminals", others.join(", "))
        }
    };
    findings.note(
        missing[0].place,
        message,
        "if a rule is missing, add it; a terminal in quotes gets no such note",
    );
}
