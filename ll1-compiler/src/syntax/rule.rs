//! Rules, their alternatives, and EBNF.

use super::Reader;
use super::ast::{
    Alternative, Expr, ExprKind, Item, Name, Repeat, Rule, Rust, Sequence, Spelled, Spelling,
};
use super::attribute::{self, Target};
use super::cursor::Cursor;
use super::rust::take_type;
use super::token::{Token, extent};
use crate::diagnostic::{Code, Diagnostic};
use crate::limits;
use crate::source::Place;
use proc_macro2::Delimiter;

impl Reader<'_> {
    pub(super) fn rule(
        &mut self,
        attributes: &[&[Token]],
        public: bool,
        cursor: &mut Cursor,
    ) -> Result<(), Diagnostic> {
        let name = cursor.name("the name of a rule")?;
        let found = self.attributes(attributes, Target::Rule);
        let mut rule = Rule {
            name,
            public,
            parameters: Vec::new(),
            ty: None,
            options: found.options,
            recover: found.recover,
            attributes: found.rust,
            alternatives: Vec::new(),
        };
        let outcome = self.head(&mut rule, cursor);
        if outcome.is_ok() {
            let arrow = cursor.behind;
            let body = Cursor::new(cursor.take_until(|ahead| ahead.at(";")), arrow);
            rule.alternatives = split(body).into_iter().map(|it| self.alternative(it)).collect();
        } else {
            // The rule still exists, so that its uses raise no further errors.
            let place = rule.name.place;
            let items = vec![malformed(place)];
            rule.alternatives.push(Alternative { items, action: None, precedence: None, place });
        }
        self.grammar.rules.push(rule);
        outcome
    }

    fn head(&self, rule: &mut Rule, cursor: &mut Cursor) -> Result<(), Diagnostic> {
        if cursor.eat("<") {
            rule.parameters = angled(cursor, |cursor| cursor.name("the name of a parameter"))?;
        }
        if cursor.at_colon() {
            cursor.take(1);
            rule.ty = Some(self.ty(take_rule_type(cursor), *cursor)?);
        }
        let arrow = cursor.place();
        if !cursor.eat_arrow() {
            return Err(cursor.expected("`->`"));
        }
        cursor.behind = arrow.to(cursor.behind);
        Ok(())
    }

    fn alternative(&mut self, mut cursor: Cursor) -> Alternative {
        let opener = cursor.behind;
        let found = self.attributes(&attribute::take_outer(&mut cursor), Target::Alternative);
        let mut action = None;
        if let [symbols @ .., last] = cursor.rest
            && last.group(Delimiter::Brace).is_some()
        {
            let rust = self.rust(std::slice::from_ref(last), "an action", cursor);
            action = Some(rust.unwrap_or_else(|error| {
                self.diagnostics.push(error);
                Rust { tokens: quote::quote!({ loop {} }), place: last.place }
            }));
            cursor.rest = symbols;
        }
        let place = extent(cursor.rest).unwrap_or(opener);
        let mut items = Vec::new();
        while skip_blanks(&mut cursor) {
            let outcome = match items.len() {
                limits::ALTERNATIVE_SYMBOLS => Err(too_long(cursor)),
                _ => self.item(&mut cursor),
            };
            match outcome {
                Ok(item) => items.push(item),
                Err(error) => {
                    items.push(malformed(error.place));
                    self.diagnostics.push(error);
                    break;
                }
            }
        }
        Alternative { items, action, precedence: found.precedence, place }
    }

    fn item(&self, cursor: &mut Cursor) -> Result<Item, Diagnostic> {
        let mut binding = None;
        if let Some(len) = binding_len(*cursor) {
            binding = Some(self.rust(cursor.take(len), "a binding", *cursor)?);
            cursor.take(1);
        }
        if !cursor.at("@") {
            return Ok(Item { binding, expr: Some(expr(cursor, 0)?) });
        }
        let at = cursor.take(1)[0].place;
        if !cursor.eat_word("span") {
            return Err(cursor.expected("`span` after `@`"));
        }
        match binding {
            Some(_) => Ok(Item { binding, expr: None }),
            None => Err(error(at.to(cursor.behind), "`@span` needs a name: `at:@span`")),
        }
    }
}

fn error(place: Place, message: impl Into<String>) -> Diagnostic {
    Diagnostic::new(Code::Syntax, place, message)
}

fn too_long(cursor: Cursor) -> Diagnostic {
    Diagnostic::limit(cursor.place(), limits::ALTERNATIVE_SYMBOLS, "symbols in an alternative")
}

fn malformed(place: Place) -> Item {
    Item { binding: None, expr: Some(Expr { kind: ExprKind::Malformed, place }) }
}

/// Takes the type before a rule's arrow, which in `A: fn(u8) -> u8 -> x` is not the first one.
fn take_rule_type<'t>(cursor: &mut Cursor<'t>) -> &'t [Token] {
    let start = *cursor;
    while let [.., name, arguments] = take_type(cursor, |ahead| ahead.at_arrow()) {
        let is_function = matches!(name.name(), Some("fn" | "Fn" | "FnMut" | "FnOnce"))
            && arguments.group(Delimiter::Parenthesis).is_some();
        let mut after = cursor.skip(2);
        take_type(&mut after, |ahead| ahead.at_arrow());
        if !(is_function && cursor.at("->") && after.at_arrow()) {
            break;
        }
        cursor.take(2);
    }
    &start.rest[..start.rest.len() - cursor.rest.len()]
}

/// The alternatives of `cursor`, each with the `|` or the opener before it as what is behind.
fn split(mut cursor: Cursor) -> Vec<Cursor> {
    let mut alternatives = Vec::new();
    loop {
        let behind = cursor.behind;
        alternatives.push(Cursor::new(cursor.take_until(|ahead| ahead.at("|")), behind));
        if !cursor.eat("|") {
            return alternatives;
        }
    }
}

/// Steps over `ε` and stray doc comments, and says whether anything is left.
fn skip_blanks(cursor: &mut Cursor) -> bool {
    loop {
        let is_doc = |len| {
            len == 1
                || cursor
                    .skip(len - 1)
                    .eat_group(Delimiter::Bracket)
                    .is_some_and(|it| it.word() == Some("doc"))
        };
        match attribute::peek(*cursor) {
            Some((len, _)) if is_doc(len) => cursor.take(len),
            _ if matches!(cursor.word(), Some("ε" | "ϵ")) => cursor.take(1),
            _ => return !cursor.is_empty(),
        };
    }
}

/// The length of the pattern in `x:`, `mut x:` or `(x, y):`.
fn binding_len(cursor: Cursor) -> Option<usize> {
    let is_mut = cursor.word() == Some("mut") && cursor.skip(1).word().is_some();
    let len = 1 + usize::from(is_mut);
    let is_pattern = cursor.word().is_some() || cursor.at_group(Delimiter::Parenthesis);
    (is_pattern && cursor.skip(len).at_colon()).then_some(len)
}

/// The list after a `<`, up to and with its `>`.
fn angled<T>(
    cursor: &mut Cursor,
    mut one: impl FnMut(&mut Cursor) -> Result<T, Diagnostic>,
) -> Result<Vec<T>, Diagnostic> {
    let mut list = vec![one(cursor)?];
    while cursor.eat(",") && !cursor.at(">") {
        list.push(one(cursor)?);
    }
    if cursor.eat(">") { Ok(list) } else { Err(cursor.expected("`,` or `>`")) }
}

fn expr(cursor: &mut Cursor, depth: usize) -> Result<Expr, Diagnostic> {
    let start = cursor.place();
    let too_deep =
        || Diagnostic::limit(start, limits::EXPRESSION_DEPTH, "nested groups and repetitions");
    if depth > limits::EXPRESSION_DEPTH {
        return Err(too_deep());
    }
    let mut kind = if let Some(inside) = cursor.eat_group(Delimiter::Parenthesis) {
        group(inside, depth)?
    } else if let Some(inside) = cursor.eat_group(Delimiter::Bracket) {
        ExprKind::Repeat(
            Box::new(Expr { kind: group(inside, depth)?, place: start }),
            Repeat::Optional,
        )
    } else {
        let symbol = spelled(cursor, "a symbol")?;
        let is_template = matches!(symbol.spelling, Spelling::Name(_)) && cursor.eat("<");
        let arguments = is_template.then(|| angled(cursor, |cursor| expr(cursor, depth + 1)));
        ExprKind::Symbol(symbol, arguments.transpose()?.unwrap_or_default())
    };
    loop {
        let inner = Expr { kind, place: start.to(cursor.behind) };
        let operators = [("?", Repeat::Optional), ("*", Repeat::Star), ("+", Repeat::Plus)];
        let Some((_, repeat)) = operators.into_iter().find(|(operator, _)| cursor.eat(operator))
        else {
            return Ok(inner);
        };
        if depth + height(&inner) >= limits::EXPRESSION_DEPTH {
            return Err(too_deep());
        }
        kind = ExprKind::Repeat(Box::new(inner), repeat);
    }
}

/// Repetitions are postfix, so how deep one nests is known only once its operand is read.
fn height(expr: &Expr) -> usize {
    let inner = match &expr.kind {
        ExprKind::Symbol(_, arguments) => arguments.iter().map(height).max(),
        ExprKind::Group(sequences) => sequences.iter().flat_map(|it| &it.exprs).map(height).max(),
        ExprKind::Repeat(inner, _) => Some(height(inner)),
        ExprKind::Malformed => None,
    };
    inner.map_or(0, |height| height + 1)
}

fn group(inside: Cursor, depth: usize) -> Result<ExprKind, Diagnostic> {
    let sequences = split(inside).into_iter().map(|mut cursor| {
        let place = extent(cursor.rest).unwrap_or(cursor.behind);
        let mut exprs = Vec::new();
        while skip_blanks(&mut cursor) {
            if binding_len(cursor).is_some() || cursor.at_group(Delimiter::Brace) {
                let help = "bind the whole group, which gives its values, or make the group a rule";
                return Err(
                    error(cursor.place(), "a group holds no bindings or actions").help(help)
                );
            }
            if exprs.len() == limits::ALTERNATIVE_SYMBOLS {
                return Err(too_long(cursor));
            }
            exprs.push(expr(&mut cursor, depth + 1)?);
        }
        Ok(Sequence { exprs, place })
    });
    sequences.collect::<Result<_, _>>().map(ExprKind::Group)
}

/// A name, a literal, or a range of characters or bytes.
pub fn spelled(cursor: &mut Cursor, what: &str) -> Result<Spelled, Diagnostic> {
    if cursor.word().is_some() {
        let Name { text, place } = cursor.name(what)?;
        return Ok(Spelled { spelling: Spelling::Name(text.clone()), text, place });
    }
    let low = literal(cursor, what)?;
    if !cursor.eat("..=") {
        return Ok(low);
    }
    let high = literal(cursor, "the end of the range")?;
    let place = low.place.to(high.place);
    let spelling = match (low.spelling, high.spelling) {
        (Spelling::Chars(low, _), Spelling::Chars(high, _)) if low <= high => {
            Spelling::Chars(low, high)
        }
        (Spelling::Bytes(low, _), Spelling::Bytes(high, _)) if low <= high => {
            Spelling::Bytes(low, high)
        }
        _ => {
            return Err(error(
                place,
                "a range goes from a character or byte up to another: `'0'..='9'`",
            ));
        }
    };
    Ok(Spelled { spelling, text: format!("{}..={}", low.text, high.text), place })
}

fn literal(cursor: &mut Cursor, what: &str) -> Result<Spelled, Diagnostic> {
    let text = cursor.eat_literal().ok_or_else(|| cursor.expected(what))?;
    let place = cursor.behind;
    let spelling = match syn::parse_str(text) {
        Ok(syn::Lit::Str(it)) if it.suffix().is_empty() => Spelling::Str(it.value()),
        Ok(syn::Lit::Char(it)) if it.suffix().is_empty() => Spelling::Chars(it.value(), it.value()),
        Ok(syn::Lit::Byte(it)) if it.suffix().is_empty() => Spelling::Bytes(it.value(), it.value()),
        _ => {
            return Err(error(
                place,
                format!("`{text}` is not a name, a string, a character or a byte"),
            ));
        }
    };
    let text = match &spelling {
        // A terminal displays on one line.
        Spelling::Str(value) if text.starts_with('r') || text.contains(char::is_control) => {
            format!("{value:?}")
        }
        _ => text.to_string(),
    };
    Ok(Spelled { spelling, text, place })
}
