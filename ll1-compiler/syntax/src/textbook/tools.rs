//! Whole files for other parser generators, each of which gets one error that names its notation.

use super::lexeme::{self, Kind, Lexeme, starts_with};
use super::page::{Page, Rule};
use ll1_base::diagnostic::{Code, Diagnostic};
use ll1_base::source::Place;

struct Tool {
    name: &'static str,
    /// Finds something that only this notation has.
    find: fn(&Page) -> Option<Place>,
    /// How its features are written in ll1's notation.
    hint: &'static str,
}

const TOOLS: [Tool; 5] = [
    Tool {
        name: "yacc's",
        find: yacc,
        hint: "`%token NUM ID` becomes `tokens { NUM, ID }`, `%left` becomes `#[left(1)]` on each \
            alternative, and `A B { $$ = $1 + $2; }` becomes `a:A b:B { a + b }`",
    },
    Tool {
        name: "LALRPOP's",
        find: lalrpop,
        hint: "`Sum: i32 = { <a:Num> \"+\" <b:Sum> => a + b, Num };` becomes \
            `Sum: i32 -> a:Num \"+\" b:Sum { a + b } | Num;`",
    },
    Tool {
        name: "pest's",
        find: pest,
        hint: "`list = { item ~ (\",\" ~ item)* }` becomes `List -> Item (\",\" Item)*;`, and the \
            next token chooses among alternatives, not their order",
    },
    Tool {
        name: "ANTLR's",
        find: antlr,
        hint: "`list : first=item (',' item)* ;` becomes `List -> first:Item (\",\" Item)*;`, and \
            the lexer's rules are written apart from the parser's",
    },
    Tool {
        name: "ABNF",
        find: abnf,
        hint: "`/` becomes `|`, `*x` becomes `x*`, `1*x` becomes `x+`, and `%x30-39` becomes `'0'..='9'`",
    },
];

/// The error for `page`, if it is another tool's.
pub fn recognise(page: &Page) -> Option<Diagnostic> {
    let (tool, place) = TOOLS.iter().find_map(|tool| Some((tool, (tool.find)(page)?)))?;
    let notation = if tool.name.ends_with("'s") {
        format!("{} notation", tool.name)
    } else {
        tool.name.into()
    };
    let message = format!("this grammar is in {notation}, which ll1 does not read");
    let help =
        "write its rules in ll1's notation, or as a textbook would: `List -> item , List | item`";
    Some(Diagnostic::new(Code::Notation, place, message).help(help).note(tool.hint))
}

/// The first place, before the rules or in them, where the lexemes from there on pass `test`.
fn find(page: &Page, test: &dyn Fn(&[Lexeme]) -> bool) -> Option<Place> {
    lexeme::find(&page.preamble, test).or_else(|| page.find(test))
}

/// Whether some rule has a type, or one of ll1's arrows. Then the text is ll1's, with some slips.
fn is_partly_native(page: &Page) -> bool {
    let is_native =
        |rule: &Rule| rule.head.arrow.is_native() || rule.has_type() && !is_antlr_command(rule);
    page.rules.iter().any(is_native)
}

/// `WS : [ \t]+ -> skip ;`
fn is_antlr_command(rule: &Rule) -> bool {
    let commands = ["skip", "channel", "more", "type", "mode", "pushMode", "popMode"];
    let command = rule.inner_arrow().and_then(|(index, arrow)| rule.body.get(index + arrow.len));
    rule.head.arrow.text == ":" && command.is_some_and(|word| commands.contains(&&*word.text))
}

fn yacc(page: &Page) -> Option<Place> {
    let directives = ["token", "left", "right", "nonassoc", "start", "union", "type"];
    let is_directive = |rest: &[Lexeme]| {
        matches!(rest, [sign, next, ..] if sign.is('%') && sign.starts_line() && next.is_attached()
            && (next.is_any("%{") || directives.contains(&&*next.text)))
    };
    let has_separator =
        find(page, &|rest| rest[0].starts_line() && starts_with(rest, "%%")).is_some();
    let place =
        find(page, &|rest| is_directive(rest) || page.arrow() == ":" && starts_with(rest, "$$"));
    place.filter(|_| has_separator || !is_partly_native(page))
}

fn lalrpop(page: &Page) -> Option<Place> {
    let is_header = |rest: &[Lexeme]| matches!(rest, [word, end, ..] if word.is_word("grammar") && word.starts_line() && end.is_any(";("));
    // `Term: i32 = {`
    let opens_braces = |rule: &&Rule| {
        let equals = rule.body.iter().take_while(|lexeme| !lexeme.is_any("|{")).last();
        rule.head.arrow.text == ":"
            && equals.is_some_and(|equals| equals.is('='))
            && rule.body.iter().any(|brace| brace.is('{'))
    };
    let braced = page.rules.iter().find(opens_braces).map(|rule| rule.head.name.place);
    let has_typed_rule = page
        .rules
        .iter()
        .any(|rule| rule.head.arrow.text == ":" && rule.body.iter().any(|sign| sign.is('=')));
    find(page, &is_header).filter(|_| has_typed_rule).or(braced).filter(|_| !is_partly_native(page))
}

fn pest(page: &Page) -> Option<Place> {
    let is_braced = |rule: &Rule| {
        let is_modifier = |lexeme: &&Lexeme| lexeme.is_any("@$!") || lexeme.is_word("_");
        let open = rule.body.iter().find(|lexeme| !is_modifier(lexeme));
        rule.head.arrow.text == "=" && open.is_some_and(|open| open.is('{'))
    };
    let is_sure = page.rules.len() > 1 || page.has(&|lexeme| lexeme.is('~'));
    let first = page.rules.first().filter(|_| is_sure && page.terminator.is_none());
    first.filter(|_| page.rules.iter().all(is_braced)).map(|rule| rule.head.arrow_place)
}

fn antlr(page: &Page) -> Option<Place> {
    let is_header = |rest: &[Lexeme]| matches!(rest, [kind, word, ..] if (kind.is_word("lexer") || kind.is_word("parser")) && word.is_word("grammar"));
    let is_lexers =
        |rule: &&Rule| is_antlr_command(rule) || rule.head.name.text.starts_with("fragment_");
    let lexer_rule = page.rules.iter().find(is_lexers).map(|rule| rule.head.name.place);
    // A header and colons may also be a printed grammar that has been given a name.
    let has_small_rule =
        page.rules.iter().any(|rule| rule.head.name.text.starts_with(char::is_lowercase));
    let header =
        page.header.filter(|_| page.arrow() == ":" && has_small_rule && !page.has_switch());
    find(page, &is_header).or(header).or(lexer_rule).filter(|_| !is_partly_native(page))
}

fn abnf(page: &Page) -> Option<Place> {
    let core_rules = ["ALPHA", "DIGIT", "HEXDIG", "DQUOTE", "CRLF", "SP", "WSP", "VCHAR"];
    let has_terminals = page.has_quotes() || page.has(&|word| core_rules.contains(&&*word.text));
    let is_number = |digits: &Lexeme| {
        digits
            .text
            .strip_prefix(['x', 'd', 'b'])
            .is_some_and(|digits| u32::from_str_radix(digits, 16).is_ok())
    };
    let is_abnf = |rest: &[Lexeme]| match rest {
        [percent, digits, ..] if percent.is('%') && digits.is_attached() => is_number(digits),
        // `1*DIGIT`, `*( "," item )`
        [count, star, ..] if count.is_number() && star.is('*') && star.is_attached() => {
            has_terminals
        }
        [star, next, ..] if star.is('*') && !star.is_attached() && next.is_attached() => {
            has_terminals && (next.is_any("([") || matches!(next.kind, Kind::Word | Kind::Quoted))
        }
        _ => false,
    };
    let adds_alternatives =
        |rule: &&Rule| rule.body.first().is_some_and(|slash| slash.is('/') && slash.is_attached());
    let addition = page.rules.iter().find(adds_alternatives).filter(|_| has_terminals);
    let place = find(page, &is_abnf).or(addition.map(|rule| rule.head.arrow_place));
    place.filter(|_| page.arrow() == "=" && !page.has(&|lexeme| lexeme.is('|')))
}
