//! Recognising the head of a rule, in this notation or another, without reading it.

use crate::attribute;
use crate::cursor::{ARROWS, Cursor};
use crate::reader::Reader;
use crate::rust::extent::take_type;
use crate::token::Token;
use ll1_ast::Name;
use ll1_base::diagnostic::{Code, Diagnostic};
use ll1_base::limits;
use ll1_base::source::Gap;
use proc_macro2::Delimiter;

/// The arrows of other notations, and what editors make of `->`. Longer ones come first.
const FOREIGN_ARROWS: [&str; 15] =
    ["-->", "==>", "=>", "=", ":=", "<-", "←", "⟶", "⇒", "➔", "↦", "≔", "–>", "—>", "−>"];

/// The arrow at `cursor`, in any notation but yacc's `:`.
pub fn arrow(cursor: Cursor) -> Option<&'static str> {
    cursor.peek()?.punct()?;
    ARROWS.iter().chain(&FOREIGN_ARROWS).find(|arrow| cursor.at(arrow)).copied()
}

/// Whether a `->` after `tokens` may be that of a function's type.
pub fn ends_in_function(tokens: &[Token]) -> bool {
    let [.., name, arguments] = tokens else { return false };
    let is_function = matches!(name.name(), Some("fn" | "Fn" | "FnMut" | "FnOnce"))
        || name.name().is_some_and(|name| name.starts_with("AsyncFn"));
    is_function && arguments.group(Delimiter::Parenthesis).is_some()
}

/// Takes the type before a rule's arrow, which in `A: fn(u8) -> u8 -> x` is not the first one.
pub fn take_rule_type<'t>(cursor: &mut Cursor<'t>) -> &'t [Token] {
    let stop = |ahead: Cursor| arrow(ahead).is_some_and(|arrow| arrow != "<-");
    let start = *cursor;
    while ends_in_function(take_type(cursor, stop)) && cursor.at("->") {
        let mut after = cursor.skip(2);
        take_type(&mut after, stop);
        if !after.at_arrow() {
            break;
        }
        cursor.take(2);
    }
    start.before(*cursor)
}

/// The list after a `<`, up to and with its `>`.
pub fn angled<'t, T>(
    cursor: &mut Cursor<'t>,
    mut one: impl FnMut(&mut Cursor<'t>) -> Result<T, Diagnostic>,
) -> Result<Vec<T>, Diagnostic> {
    let mut list = vec![one(cursor)?];
    while cursor.eat(",") && !cursor.at(">") {
        if list.len() == limits::TEMPLATE_ARGUMENT_SYMBOLS {
            return Err(Diagnostic::limit(cursor.place(), list.len(), "parameters of a template"));
        }
        list.push(one(cursor)?);
    }
    if cursor.eat(">") { Ok(list) } else { Err(cursor.expected("`,` or `>`")) }
}

pub fn parameters(cursor: &mut Cursor) -> Result<Vec<Name>, Diagnostic> {
    if cursor.at("<-") || !cursor.eat("<") {
        return Ok(Vec::new());
    }
    angled(cursor, |cursor| cursor.name("the name of a parameter"))
}

impl Reader<'_> {
    /// Takes `a-name`, as ABNF has them, and gives it as `a_name`.
    pub fn hyphenated_name(&self, cursor: &mut Cursor) -> Option<Name> {
        let goes_on = |dash: Cursor| {
            dash.at("-")
                && dash.skip(1).word().is_some()
                && self.gap(dash) == Gap::None
                && self.gap(dash.skip(1)) == Gap::None
        };
        let mut ahead = *cursor;
        goes_on(ahead.skip(1)).then_some(())?;
        let mut text = ahead.name("").ok()?.text;
        while goes_on(ahead) && !text.ends_with('\'') {
            ahead.take(1);
            text = text + "_" + &ahead.name("").ok()?.text;
        }
        let place = cursor.place().to(ahead.behind);
        *cursor = ahead;
        Some(Name { text, place })
    }

    /// What follows the attributes, name and parameters of a rule, if they are at `cursor`.
    pub fn after_name<'t>(&self, mut cursor: Cursor<'t>) -> Option<Cursor<'t>> {
        attribute::take_outer(&mut cursor);
        take_visibility(&mut cursor);
        if self.hyphenated_name(&mut cursor).is_none() {
            cursor.word()?;
            cursor.take(1);
            if cursor.at("<") && self.gap(cursor) == Gap::None {
                parameters(&mut cursor).ok()?;
            }
        }
        Some(cursor)
    }

    /// Whether a rule's head is at `cursor`, up to a proper arrow.
    pub fn at_head(&self, cursor: Cursor) -> bool {
        let Some(mut cursor) = self.after_name(cursor) else { return false };
        if !cursor.at_colon() {
            return cursor.at_arrow();
        }
        cursor.take(1);
        let ty = take_rule_type(&mut cursor);
        cursor.at_arrow() && self.ty(ty, cursor).is_ok()
    }

    pub fn hyphen_slip(&mut self, name: &Name) {
        let error = Diagnostic::new(Code::Notation, name.place, "a name cannot hold a `-`");
        self.slip_for(&name.text, error, format!("write `{}`", name.text));
    }
}

/// Whether the word at `cursor` is the name of a rule, whatever else it may mean.
pub fn names_a_rule(cursor: Cursor) -> bool {
    let mut after = cursor.skip(1);
    if after.eat("<") {
        // Unlike `error <T as Trait>::Error;`, a template has only names here.
        after.take_until(|ahead| !(ahead.word().is_some() || ahead.at(",")));
        after.eat(">");
    }
    after.at_arrow() || after.at_colon()
}

pub fn take_visibility<'t>(cursor: &mut Cursor<'t>) -> &'t [Token] {
    if cursor.keyword() != Some("pub") || names_a_rule(*cursor) {
        return &[];
    }
    let restricted = cursor.skip(1).at_group(Delimiter::Parenthesis);
    cursor.take(1 + usize::from(restricted))
}
