//! The error for a symbol that names nothing, with what it may have been meant as.

use super::grammar::List;
use super::rules::Rules;
use super::terminals::Terminals;
use ll1_ast::{Name, Spelled, Spelling};
use ll1_base::diagnostic::{Code, Diagnostic};
use ll1_base::suggest;

pub fn error(symbol: &Spelled, is_template: bool) -> Diagnostic {
    let what = match symbol.spelling {
        Spelling::Name(_) if is_template => "template",
        Spelling::Name(_) => "name",
        _ => "terminal",
    };
    Diagnostic::new(Code::UnknownName, symbol.place, format!("unknown {what} `{}`", symbol.text))
}

/// All that a symbol could name.
fn known_names<'a>(
    rules: &'a Rules,
    parameters: &'a [Name],
    terminals: &'a Terminals,
) -> Vec<&'a str> {
    let mut names: Vec<&str> = Vec::new();
    for rule in rules.all.iter() {
        names.push(&rule.name.text);
    }
    for parameter in parameters {
        names.push(&parameter.text);
    }
    for terminal in terminals.all.iter().filter(|terminal| !terminal.is_stand_in) {
        names.push(&terminal.text);
    }
    for list in &List::ALL {
        names.push(list.name);
    }
    names.push("except");
    names
}

pub fn with_help(
    error: Diagnostic,
    symbol: &Spelled,
    is_template: bool,
    rules: &Rules,
    parameters: &[Name],
    terminals: &Terminals,
) -> Diagnostic {
    let name = &symbol.text;
    let mut rule_names = rules.all.iter().map(|rule| &rule.name);
    let closest = suggest::closest(name, known_names(rules, parameters, terminals));
    let error = match (closest, &*name.to_lowercase()) {
        _ if List::ALL.iter().any(|list| list.name == name) => {
            return error.help(format!("give it an item and a separator: `{name}<X, \",\">`"));
        }
        _ if name == "except" => {
            return error.help("give it a set and what to leave out: `except<name, \"on\">`");
        }
        (Some(closest), _) if closest != name => {
            let error = error.help(format!("did you mean `{closest}`?"));
            // Where rules are in lower case too, a keyword often looks like one of them.
            if !(name.starts_with(char::is_lowercase) && terminals.is_inferred) {
                return error;
            }
            error
        }
        _ if is_template => return error.help(format!("define it: `{name}<X> -> ...;`")),
        (_, "eof" | "eoi" | "soi") => error.help("remove it: a parser always reads all its input"),
        (_, "empty" | "epsilon" | "eps" | "lambda" | "nil") => {
            error.help("for the empty alternative, write `ε` or nothing")
        }
        (_, "error") => error.help("recovery needs no rules: see `#[recover]` and `recover`"),
        _ => error,
    };
    let error = error.help(terminals.how_to_declare(name));
    match rule_names.find(|rule| !rule.text.starts_with(char::is_uppercase)) {
        Some(rule) if name.starts_with(char::is_lowercase) && terminals.lacks_only_upper_case() => {
            error.note(format!(
                "names in lower case are terminals only if every rule starts in upper case, \
                     and `{}` does not",
                rule.text
            ))
        }
        _ => error,
    }
}
