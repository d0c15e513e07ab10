//! The second pass: the alternatives of each rule, with their bindings.

use crate::attribute::{self, Target};
use crate::cursor::Cursor;
use crate::reader::Reader;
use crate::rule::Body;
use crate::scope::{Scope, binding_len, too_long};
use crate::token::{Token, deep, extent};
use ll1_ast::{Alternative, Item, Rust};
use ll1_base::diagnostic::{Code, Diagnostic};
use ll1_base::limits;
use ll1_base::source::Gap;
use proc_macro2::Delimiter;

pub fn read_all(reader: &mut Reader, bodies: &[Body]) {
    let mut rules = std::mem::take(&mut reader.grammar.rules);
    let mut scope = Scope::new(reader, &rules);
    for (rule, body) in rules.iter_mut().zip(bodies) {
        (scope.rule, scope.parameters) = (rule.name.clone(), rule.parameters.clone());
        scope.arrow = body.arrow;
        rule.alternatives = scope.body(body.tokens);
    }
    // Nothing can be said of what passes through a rule whose type is unknown.
    for rule in rules.iter_mut().filter(|rule| scope.heads[&rule.name.text].is_unknown) {
        let unknown = Rust::unknown(rule.name.place);
        for alternative in &mut rule.alternatives {
            alternative.action.get_or_insert_with(|| unknown.clone());
        }
        rule.ty = Some(unknown);
    }
    reader.grammar.rules = rules;
}

impl Scope<'_, '_> {
    fn body(&mut self, tokens: Option<Cursor>) -> Vec<Alternative> {
        let Some(mut body) = tokens else { return vec![Alternative::malformed(self.rule.place)] };
        // From the alternative with a broken token on, even the `|`s cannot be trusted.
        let is_broken = |token: &Token| {
            token.group(Delimiter::Brace).is_none()
                && deep(std::slice::from_ref(token)).any(Token::is_broken)
        };
        let Some(broken) = body.rest.iter().position(is_broken) else {
            return self.split(body).into_iter().map(|tokens| self.alternative(tokens)).collect();
        };
        let place = body.rest[broken].place;
        self.reader.lose(body.rest);
        let mut sound = self.split(body.split(broken));
        sound.pop();
        let mut alternatives = Vec::new();
        for tokens in sound {
            alternatives.push(self.alternative(tokens));
        }
        alternatives.push(Alternative::malformed(place));
        alternatives
    }

    fn alternative(&mut self, mut cursor: Cursor) -> Alternative {
        let opener = cursor.behind;
        let found =
            self.reader.attributes(&attribute::take_outer(&mut cursor), Target::Alternative);
        let mut alternative = Alternative {
            items: Vec::new(),
            action: None,
            precedence: found.precedence,
            view: found.view,
            place: opener,
        };
        self.bound.clear();
        for pair in cursor.rest.windows(2).filter(|pair| pair[1].is(':')) {
            for name in deep(&pair[..1]).filter_map(Token::name) {
                self.bound.insert(name.to_string());
            }
        }
        let action = self.take_action(&mut cursor);
        alternative.place = extent(cursor.rest).unwrap_or(opener);
        self.place = alternative.place;
        self.skip_empty_word(&mut cursor);
        let mut misplaced = None;
        while self.skip_blanks(&mut cursor) {
            if let Some(token) = self.take_misplaced_action(&mut cursor) {
                misplaced = Some(token);
                continue;
            }
            let outcome = match alternative.items.len() {
                limits::ALTERNATIVE_SYMBOLS => Err(too_long(cursor)),
                _ => self.item(&mut cursor),
            };
            match outcome {
                Ok(item) => alternative.items.push(item),
                Err(error) => {
                    alternative.items.push(Item::malformed(error.place));
                    self.reader.report.push(error);
                    break;
                }
            }
        }
        alternative.action = action.map(|tokens| self.action(tokens, &alternative.items));
        if let Some(token) = misplaced
            && action.is_none()
        {
            // rustc still sees the code, but its value may not have been meant as the rule's.
            let Rust { tokens, place } =
                self.action(std::slice::from_ref(token), &alternative.items);
            let unknown = Rust::unknown(place).tokens;
            alternative.action =
                Some(Rust { tokens: quote::quote!({ let _ = #tokens; #unknown }), place });
        }
        alternative
    }

    fn item(&mut self, cursor: &mut Cursor) -> Result<Item, Diagnostic> {
        if let Some(item) = self.foreign_binding(cursor)? {
            return Ok(item);
        }
        let mut binding = None;
        if let Some(len) = binding_len(*cursor) {
            binding = Some(self.reader.rust(cursor.take(len), "a binding", *cursor)?);
            cursor.take(1);
            if cursor.is_empty() || binding_len(*cursor).is_some() {
                self.reader.report.push(Cursor::new(&[], cursor.behind).expected("a symbol"));
                return Ok(Item { binding, ..Item::malformed(cursor.behind) });
            }
        }
        let is_span =
            cursor.at("@") && (binding.is_some() || cursor.skip(1).word() == Some("span"));
        if !is_span {
            return match self.expr(cursor, usize::from(binding.is_some())) {
                Ok(expr) => Ok(Item { binding, expr: Some(expr) }),
                // The binding is kept, for the sake of the action.
                Err(error) if binding.is_some() => {
                    cursor.take_until(|ahead| binding_len(ahead).is_some());
                    let malformed = Item { binding, ..Item::malformed(error.place) };
                    self.reader.report.push(error);
                    Ok(malformed)
                }
                Err(error) => Err(error),
            };
        }
        let at = cursor.take(1)[0].place;
        let help = "`at:@span` binds the range of the whole alternative";
        if !cursor.eat_keyword("span") {
            return Err(cursor.expected("`span` after `@`").help(help));
        }
        let error = Diagnostic::new(Code::Syntax, at.to(cursor.behind), "`@span` needs a name");
        Ok(Item { binding: Some(binding.ok_or(error.help(help))?), expr: None })
    }

    /// LALRPOP's `<x:Symbol>` and ANTLR's `x=Symbol`.
    fn foreign_binding(&mut self, cursor: &mut Cursor) -> Result<Option<Item>, Diagnostic> {
        let (start, next) = (cursor.place(), cursor.skip(1));
        let (pattern, message) = if let Some(len) = binding_len(next).filter(|_| cursor.at("<"))
            && self.reader.gap(next) == Gap::None
        {
            (&cursor.take(len + 2)[1..=len], "a binding takes no angle brackets")
        } else if cursor.word().is_some_and(|name| !self.is_defined(name))
            && next.at("=")
            && next.skip(1).at_atom()
            && self.reader.gap(next) == Gap::None
        {
            (&cursor.take(2)[..1], "a binding is written with `:`, not `=`")
        } else {
            return Ok(None);
        };
        let binding = self.reader.rust(pattern, "a binding", *cursor)?;
        let symbol = cursor.peek().and_then(Token::atom).unwrap_or("Symbol");
        let expr = self.expr(cursor, 1)?;
        cursor.eat(">");
        let help = format!("write `{}:{symbol}`", binding.tokens);
        self.reader.slip(Code::Notation, start.to(cursor.behind), message, help);
        Ok(Some(Item { binding: Some(binding), expr: Some(expr) }))
    }
}
