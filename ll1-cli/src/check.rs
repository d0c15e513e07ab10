//! `ll1 check`: all that the macro would say.

use crate::console::{Console, Failure, Outcome, counted};
use crate::{diagnostics, load};
use annotate_snippets::Level;
use ll1_compiler::diagnostic::Code;
use serde_json::{Value, json};
use std::path::{Path, PathBuf};

#[derive(Default)]
struct Findings {
    /// `Some` if diagnostics are gathered as JSON rather than shown.
    json: Option<Vec<Value>>,
    grammars: usize,
    errors: usize,
    warnings: usize,
    is_unreadable: bool,
}

pub fn run(files: &[PathBuf], name: Option<&str>, json: bool, console: &mut Console) -> Outcome {
    let mut findings = Findings { json: json.then(Vec::new), ..Findings::default() };
    let paths = files.iter().map(|path| Some(&**path)).chain(files.is_empty().then_some(None));
    // Most files of a crate have no grammar, or not the one that is named, and that is no fault.
    let mut without = None;
    for path in paths {
        match load::all(path, name) {
            Ok(grammars) => grammars.iter().for_each(|loaded| findings.add(loaded, console)),
            Err(load::Missing::File(message)) => findings.add_unreadable(path, &message, console),
            Err(load::Missing::Grammar(message)) => without = Some(message),
        }
    }
    let Findings { json, grammars, errors, warnings, is_unreadable } = findings;
    if let Some(diagnostics) = json {
        console.line(&format!("{:#}", json!({ "grammars": grammars, "diagnostics": diagnostics })));
    } else if errors + warnings > 1 {
        let summary = format!("{}, {}", counted(errors, "error"), counted(warnings, "warning"));
        console.say(if errors > 0 { Level::ERROR } else { Level::WARNING }, &summary);
    }
    match without {
        _ if is_unreadable => Err(Failure::Unreadable),
        _ if errors > 0 => Err(Failure::Refused),
        Some(message) if grammars == 0 && files.len() < 2 => Err(Failure::Usage(message)),
        Some(_) if grammars == 0 => Err(Failure::Usage(match name {
            Some(name) => format!("none of the files has a grammar `{name}`"),
            None => "none of the files has a `grammar!` call".into(),
        })),
        _ => Ok(()),
    }
}

impl Findings {
    fn add(&mut self, loaded: &load::Loaded, console: &mut Console) {
        self.grammars += 1;
        self.is_unreadable |= matches!(loaded.status(), Err(Failure::Unreadable));
        for diagnostic in &loaded.compilation.diagnostics {
            *if diagnostic.is_error() { &mut self.errors } else { &mut self.warnings } += 1;
            match &mut self.json {
                Some(all) => all.push(diagnostics::json(&loaded.passage, diagnostic)),
                None => console.show(diagnostics::excerpt(&loaded.passage, diagnostic)),
            }
        }
    }

    fn add_unreadable(&mut self, path: Option<&Path>, message: &str, console: &mut Console) {
        self.errors += 1;
        self.is_unreadable = true;
        let Some(all) = &mut self.json else { return console.say(Level::ERROR, message) };
        all.push(json!({
            "level": "error",
            "code": Code::Unreadable.as_str(),
            "message": message,
            "file": load::name(path),
            "span": null,
            "labels": [],
            "notes": [],
            "rendered": format!("error: {message}"),
        }));
    }
}
