//! The names of views, variants and accessors, made from the names in the grammar.

use crate::ids::{FormId, RuleId, TerminalId};
use crate::lower::{Form, Forms};
use crate::resolve::{Expr, ExprKind, Grammar};
use ll1_ast::{Name, Repeat, Rust, names};

pub fn of_rule(grammar: &Grammar, rule: RuleId) -> String {
    type_name(&grammar.rules[rule].name.text)
}

/// For one of several uses of a template: `PairNameValue` for `Pair<name, Value>`.
pub fn of_form(grammar: &Grammar, forms: &Forms, form: FormId) -> String {
    let of_part = |&part: &FormId| of_form(grammar, forms, part);
    let of_parts = |parts: &[FormId]| parts.iter().map(of_part).collect::<String>();
    match &forms[form] {
        Form::Terminal(terminal) | Form::Set(_, Some(terminal)) => {
            of_terminal(grammar, *terminal).unwrap_or_default()
        }
        Form::Set(_, None) => String::new(),
        Form::Rule(rule, arguments) => of_rule(grammar, *rule) + &of_parts(arguments),
        Form::Group(sequences) => of_parts(&sequences.concat()),
        Form::Repeat(item, Repeat::Optional) => of_part(item) + "Option",
        Form::Repeat(item, _) | Form::List(_, [item, _]) => of_part(item) + "List",
    }
}

/// For the variant that is `expr` alone.
pub fn of_symbol(grammar: &Grammar, expr: &Expr) -> Option<String> {
    match &expr.kind {
        ExprKind::Terminal(terminal) => of_terminal(grammar, *terminal),
        ExprKind::Set(set) => of_terminal(grammar, set.name?),
        ExprKind::Rule(rule, _) => Some(of_rule(grammar, *rule)),
        ExprKind::Parameter(_, name) => Some(type_name(name)),
        _ => None,
    }
}

/// `Number` for `number`, `True` for `"true"`, and `LtEq` for `"<="`.
fn of_terminal(grammar: &Grammar, terminal: TerminalId) -> Option<String> {
    let mut words = String::new();
    for character in grammar.terminals[terminal].name.chars() {
        if unicode_ident::is_xid_continue(character) {
            words.push(character);
        } else {
            words.extend(["_", names::of_sign(character)?, "_"]);
        }
    }
    let name = camel_case(&words);
    name.starts_with(unicode_ident::is_xid_start).then_some(name)
}

/// A name in lower case is put into camel case, and any other stays as Rust spells it.
fn type_name(name: &str) -> String {
    if name.starts_with(char::is_lowercase) {
        names::spelling(&camel_case(name))
    } else {
        names::spelling(name)
    }
}

fn camel_case(words: &str) -> String {
    let mut name = String::new();
    for word in words.split('_') {
        let mut characters = word.chars();
        if let Some(first) = characters.next() {
            name += &first.to_uppercase().to_string();
            name += characters.as_str();
        }
    }
    name
}

/// For the structs of the variants of `view`.
pub fn module(view: &str) -> String {
    let module = names::snake_case(view);
    // Not every script has two cases.
    if module == view { module + "_variants" } else { module }
}

/// `x` for `x` and `mut x`. Other patterns give no name.
pub fn of_binding(binding: &Rust) -> Option<Name> {
    let pattern = binding.tokens.to_string();
    let name = pattern.trim_start_matches("mut ").trim_start_matches("r#");
    let is_name = !matches!(name, "" | "_") && name.chars().all(unicode_ident::is_xid_continue);
    (is_name && !binding.is_unknown()).then(|| Name { text: name.into(), place: binding.place })
}
