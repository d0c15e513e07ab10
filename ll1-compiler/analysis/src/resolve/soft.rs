//! The attributes of terminals: labels, and which keywords count as which names.
//!
//! A soft keyword stays a terminal of its own. With `#[soft("on")] name`, it is each `name` in the
//! rules that changes, into the set `name | "on"`.

use super::terminals::Terminals;
use crate::ids::TerminalId;
use crate::lexer::Lexer;
use ll1_ast::{Lost, Rust, Soft, Spelled, TerminalAttributes};
use ll1_base::diagnostic::{Code, Diagnostic, Report};
use ll1_base::source::Place;
use ll1_base::suggest;

/// The keywords in each `#[soft("type", "on")]`.
pub fn listed_keywords(all: &[TerminalAttributes]) -> Vec<&Spelled> {
    let mut keywords = Vec::new();
    for attributes in all {
        for soft in &attributes.soft {
            if let Soft::Keyword(keyword) = soft {
                keywords.push(keyword);
            }
        }
    }
    keywords
}

pub fn apply(
    all: &[TerminalAttributes],
    lexer: Option<&Lexer>,
    terminals: &mut Terminals,
    lost: &Lost,
    report: &mut Report,
) {
    for TerminalAttributes { terminal: declared, label, soft } in all {
        // A declaration that failed has been reported.
        let Ok(Some(terminal)) = terminals.terminal(declared) else { continue };
        if label.is_some() {
            terminals.all[terminal].label.clone_from(label);
        }
        for argument in soft {
            let outcome = match argument {
                Soft::Keyword(other) | Soft::Name(other) if lost.has(&other.text) => {
                    continue;
                }
                Soft::Keyword(keyword) => find(terminals, keyword)
                    .and_then(|found| soften(terminals, found, terminal, keyword.place)),
                Soft::Name(name) => find(terminals, name)
                    .and_then(|found| soften(terminals, terminal, found, name.place)),
                Soft::Matched(place) => match lexer {
                    Some(lexer) => lexer
                        .keywords(terminal)
                        .iter()
                        .try_for_each(|keyword| soften(terminals, keyword, terminal, *place)),
                    None => Err(needs_arguments(declared, *place)),
                },
            };
            outcome.unwrap_or_else(|error| report.push(error));
        }
    }
}

fn find(terminals: &mut Terminals, spelled: &Spelled) -> Result<TerminalId, Diagnostic> {
    terminals.terminal(spelled)?.ok_or_else(|| {
        let text = &spelled.text;
        let known = terminals.all.iter().map(|terminal| &*terminal.text);
        let help = match suggest::closest(text, known) {
            Some(closest) => format!("did you mean `{closest}`?"),
            None => terminals.how_to_declare(text),
        };
        Diagnostic::new(Code::UnknownName, spelled.place, format!("unknown terminal `{text}`"))
            .help(help)
    })
}

fn needs_arguments(terminal: &Spelled, place: Place) -> Diagnostic {
    let text = &terminal.text;
    Diagnostic::new(
        Code::Attribute,
        place,
        "`soft` needs arguments where there is no pattern to go by",
    )
    .help(format!("list the keywords that count as this: `#[soft(\"type\", \"on\")] {text}`"))
    .help(format!("or name the terminal that this counts as: `#[soft(name)] {text}`"))
}

/// Makes `keyword` count as `name`, and checks that it has a value if `name` has.
fn soften(
    terminals: &mut Terminals,
    keyword: TerminalId,
    name: TerminalId,
    place: Place,
) -> Result<(), Diagnostic> {
    let (word, named) = (terminals.all[keyword].text.clone(), terminals.all[name].clone());
    let error = |code, reason: String| {
        Diagnostic::new(code, place, format!("`{word}` cannot count as `{}`: {reason}", named.text))
    };
    if keyword == name {
        return Err(error(Code::Attribute, "they are one terminal".into()));
    }
    if terminals.has_keywords(keyword) || !named.counts_as.is_empty() {
        let both = if named.counts_as.is_empty() { &word } else { &named.text };
        let reason = format!("`{both}` would both be a soft keyword and have some");
        return Err(
            error(Code::Attribute, reason).help("name each terminal that a keyword counts as")
        );
    }
    terminals.soften(keyword, name);
    let has_lexer = terminals.are_lexed();

    let keyword = &mut terminals.all[keyword];
    let wanted = named.value.as_ref().map(|(ty, _)| ty);
    if let (Some(wanted), Some((ty, _))) = (wanted, &mut keyword.soft_value)
        && ty.is_unknown()
    {
        *ty = wanted.clone();
    }
    let own = keyword.value.as_ref().or(keyword.soft_value.as_ref()).map(|(ty, _)| ty);
    match (wanted, own) {
        (Some(wanted), Some(own)) if wanted.differs_from(own) => {
            Err(error(Code::MissingType, "they differ in type".into()))
        }
        // In a lexer, the name's own arm makes the value from the keyword's text.
        (Some(_), None) if !has_lexer => {
            let help = format!("give its arm one: `#[soft({})] {word} = ... => value`", named.text);
            keyword.soft_value = Some((Rust::unknown(place), Rust::unknown(place)));
            Err(error(Code::MissingAction, "that has a type, and it has no value".into())
                .help(help))
        }
        (None, Some(_)) => {
            let help = format!("remove the value, or give `{}` a type and a value too", named.text);
            Err(error(Code::MissingType, "it has a value, and that has no type".into()).help(help))
        }
        _ => Ok(()),
    }
}
