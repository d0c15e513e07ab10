//! The grammar of a page. Its header and attributes are ll1's own, and so is their reader.

use super::build;
use super::findings::Findings;
use super::lexeme::{Kind, extent};
use super::names::identifier;
use super::page::{self, Page};
use crate::attribute::{Attributes, Target};
use crate::reader::Reader;
use crate::token::Token;
use ll1_ast::{self as ast, Alternative, Item, Layout, Name, Rule};
use ll1_base::diagnostic::Report;
use ll1_base::source::{Place, Source};

struct Assembler<'a> {
    reader: Reader<'a>,
    /// Those of the header and the attributes, among others, in order.
    tokens: &'a [Token],
    has_capital_rules: bool,
    findings: &'a mut Findings,
}

/// `tokens` are the macro's, if the source is those.
pub fn assemble(
    page: &Page,
    source: &Source,
    tokens: &[Token],
    findings: &mut Findings,
) -> ast::Grammar {
    let lexed = source.text().map(|text| crate::lex::lex(&only_native_parts(page, text)));
    let tokens = lexed.as_ref().map_or(tokens, |lexed| &lexed.tokens);
    let reader = Reader {
        rules_out_print: false,
        source,
        grammar: ast::Grammar::default(),
        recover: None,
        report: Report::default(),
    };
    let is_capital =
        |rule: &page::Rule| identifier(&rule.head.name.text).starts_with(char::is_uppercase);
    let has_capital_rules = page.rules.iter().all(is_capital);
    let mut assembler = Assembler { reader, tokens, has_capital_rules, findings };
    for place in declarations(page) {
        let statement = assembler.tokens_at(place);
        assembler.reader.statements(statement);
    }
    let rules = page.rules.iter().map(|rule| assembler.rule(rule)).collect();
    let Reader { grammar, report, .. } = assembler.reader;
    let mut errors = lexed.map(|lexed| lexed.report.finish()).unwrap_or_default();
    errors.append(&mut report.finish());
    for error in errors {
        findings.report.push(error);
    }
    ast::Grammar { rules, ..grammar }
}

/// The places of the header and of each `#![...]` but the switch.
fn declarations(page: &Page) -> Vec<Place> {
    let mut places = Vec::new();
    for attribute in &page.attributes {
        if page::switch_arguments(attribute).is_none() {
            places.push(attribute.place);
        }
    }
    places.extend(page.header);
    places
}

/// `text` with spaces in place of all but its header and attributes, since ll1's lexer would trip
/// over a lone bracket or quote.
fn only_native_parts(page: &Page, text: &str) -> String {
    let mut native = declarations(page);
    for rule in &page.rules {
        native.extend(&rule.head.attributes);
    }
    for attribute in page.of_kind(Kind::Attribute) {
        native.push(attribute.place);
    }
    let mut bytes: Vec<_> =
        text.bytes().map(|byte| if byte == b'\n' { byte } else { b' ' }).collect();
    for place in &native {
        bytes[place.range()].copy_from_slice(text[place.range()].as_bytes());
    }
    String::from_utf8(bytes).expect("whole characters are copied")
}

impl<'a> Assembler<'a> {
    fn tokens_at(&self, place: Place) -> &'a [Token] {
        let start = self.tokens.partition_point(|token| token.place.start < place.start);
        let len = self.tokens[start..].partition_point(|token| token.place.end <= place.end);
        &self.tokens[start..start + len]
    }

    fn attributes(&mut self, places: &[Place], target: Target) -> Attributes {
        let attributes = places.iter().map(|&place| self.tokens_at(place));
        let attributes: Vec<_> = attributes.filter(|tokens| !tokens.is_empty()).collect();
        self.reader.attributes(&attributes, target)
    }

    fn rule(&mut self, rule: &page::Rule) -> Rule {
        let page::Rule { head, body, .. } = rule;
        let found = self.attributes(&head.attributes, Target::Rule);
        let alternatives = match build::alternatives(
            body,
            head.arrow_place,
            self.has_capital_rules,
            self.findings,
        ) {
            Ok(alternatives) => {
                alternatives.into_iter().map(|alternative| self.alternative(alternative)).collect()
            }
            Err(error) => {
                self.findings.report.push_once(error);
                Vec::new()
            }
        };
        Rule {
            name: Name { text: identifier(&head.name.text), place: head.name.place },
            public: head.is_public,
            parameters: Vec::new(),
            ty: None,
            options: found.options,
            recover: None,
            label: found.label,
            attributes: found.rust,
            alternatives,
            layout: Layout { lookahead: found.lookahead, ..layout(rule) },
        }
    }

    fn alternative(
        &mut self,
        build::Alternative { attributes, symbols }: build::Alternative,
    ) -> Alternative {
        let Attributes { precedence, view, .. } = self.attributes(&attributes, Target::Alternative);
        let items = symbols.exprs.into_iter().map(|expr| Item { binding: None, expr: Some(expr) });
        Alternative { items: items.collect(), action: None, precedence, view, place: symbols.place }
    }
}

fn layout(rule: &page::Rule) -> Layout {
    let page::Rule { head, body, .. } = rule;
    let after_arrow = Place { start: head.arrow_place.end, end: head.arrow_place.end };
    let last = rule.last().map_or(after_arrow, |last| last.place);
    Layout {
        whole: head.start.to(last),
        head: head.after_attributes.to(head.arrow_place),
        body: if body.is_empty() { after_arrow } else { extent(body) },
        lookahead: None,
    }
}
