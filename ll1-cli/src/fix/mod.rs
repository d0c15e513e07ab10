//! `ll1 fix`: the grammar that `#![rewrite]` would run, as strict LL(1) text.

mod names;
mod operators;
mod print;

use crate::console::{Console, Outcome, listed};
use crate::diagnostics;
use crate::load::Loaded;
use annotate_snippets::Level;
use ll1_compiler::ast::Options;
use ll1_compiler::diagnostic::{Code, Diagnostic};
use ll1_compiler::ids::RuleId;
use ll1_compiler::resolve::Grammar;
use ll1_compiler::{Analysed, Compilation, compile, compile_text, limits};
use operators::Form;

const REWRITE: Options = Options { rewrite: true, greedy: false, lookahead: None };

struct Fixed {
    text: String,
    /// The rules whose operators no longer group as their precedence says.
    regrouped: Vec<RuleId>,
}

pub fn run(loaded: &Loaded, console: &mut Console) -> Outcome {
    let analysed = loaded.well_formed(console)?;
    let bare = bare(loaded, REWRITE);
    let declarations = print::declarations(&loaded.passage.parse().grammar, &loaded.passage.text);
    let has_operators = bare.grammar.alternatives.iter().any(|it| it.precedence.is_some());
    let forms: &[_] = match bare.is_refused() {
        true => &[],
        false if has_operators => &[Form::Layered, Form::Flat],
        false => &[Form::Layered],
    };
    let mut obstacle = None;
    for &form in forms {
        match attempt(&bare.grammar, form, &declarations) {
            Ok(Fixed { text, regrouped }) => {
                console.print(&text);
                tell_changes(loaded.grammar(), analysed, &regrouped, console);
                return Ok(());
            }
            Err(reason) => obstacle = Some(reason),
        }
    }
    for error in bare.diagnostics.iter().filter(|it| it.is_error()) {
        console.show(diagnostics::excerpt(&loaded.passage, error));
    }
    let reason = obstacle.unwrap_or_else(|| why_not(loaded, &bare));
    Err(console.refuse(&format!("found no equivalent strict LL(1) grammar: {reason}")))
}

/// The grammar without its types and actions, and with `options` on every rule in place of its own.
fn bare(loaded: &Loaded, options: Options) -> Compilation {
    let mut parsed = loaded.passage.parse();
    parsed.grammar.options = options;
    for rule in &mut parsed.grammar.rules {
        (rule.ty, rule.recover, rule.options) = (None, None, options);
        for alternative in &mut rule.alternatives {
            alternative.action = None;
            alternative.items.retain(|item| item.expr.is_some());
            alternative.items.iter_mut().for_each(|item| item.binding = None);
        }
    }
    compile(parsed)
}

/// The error says what is wrong with the result.
fn attempt(grammar: &Grammar, form: Form, declarations: &str) -> Result<Fixed, String> {
    let mut plain = grammar.clone();
    let regrouped = operators::remove(&mut plain, form)
        .ok_or("its non-associative operators would need too many rules")?;
    let analysed = Analysed::of(&plain, &mut Vec::new()).map_err(|error| error.message)?;
    let rules = print::rules(&plain, &analysed.cfg);
    let mut text = format!("{declarations}{rules}");
    let mut strict = compile_text("", &text);
    // The terminals that implied the token type may have been in unreachable rules.
    let ty = grammar.token_type.to_string();
    if strict.grammar.token_type.to_string() != ty {
        let ty = ["char", "u8"].into_iter().find(|name| ty.ends_with(name)).unwrap_or("&str");
        text = format!("{declarations}tokens {ty};\n\n{rules}");
        strict = compile_text("", &text);
    }
    match strict.diagnostics.into_iter().find(Diagnostic::is_error) {
        Some(error) => Err(format!("written as plain rules, it is refused ({})", error.message)),
        None => Ok(Fixed { text, regrouped }),
    }
}

/// Why rewriting is not enough, by what else would make the grammar build.
fn why_not(loaded: &Loaded, rewritten: &Compilation) -> String {
    let is_conflict =
        |code| matches!(code, Code::FirstFirst | Code::FirstFollow | Code::LeftRecursion);
    let builds =
        |greedy, lookahead| !bare(loaded, Options { greedy, lookahead, ..REWRITE }).is_refused();
    if rewritten.diagnostics.iter().any(|it| it.is_error() && !is_conflict(it.code)) {
        "the errors above have to be mended first".into()
    } else if let Some(k) = (2..=limits::LOOKAHEAD).find(|&k| builds(false, Some(k))) {
        format!("rewriting leaves conflicts that take `#[lookahead({k})]` to decide")
    } else if builds(true, None) || builds(true, Some(limits::LOOKAHEAD)) {
        "rewriting leaves the conflicts above; `#[greedy]` settles them by preferring one reading, \
         which plain rules cannot express"
            .into()
    } else {
        "rewriting does not remove the conflicts above; the grammar may be ambiguous, or its \
         language may have no LL(1) grammar"
            .into()
    }
}

/// Says how the result differs from the grammar, beyond the shape of its rules.
fn tell_changes(
    grammar: &Grammar,
    analysed: &Analysed,
    regrouped: &[RuleId],
    console: &mut Console,
) {
    if grammar.alternatives.iter().any(|it| it.action.is_some())
        || grammar.rules.iter().any(|it| it.ty.is_some())
    {
        console.say(Level::NOTE, "dropped the actions, with their bindings and the rules' types");
    }
    let is_used = analysed.used_rules(grammar);
    let names = |keep: &dyn Fn(RuleId) -> bool| {
        let rules = grammar.rules.entries().filter(|(id, _)| keep(*id));
        Vec::from_iter(rules.map(|(_, rule)| format!("`{}`", rule.name.text)))
    };
    let changes = [
        ("dropped what no entry point reaches:", names(&|id| !is_used[id])),
        (
            "the sentences are the same, but not all operators group by their precedence in",
            names(&|id| is_used[id] && regrouped.contains(&id)),
        ),
        (
            "the result has every sentence of the rules, even any that `#[greedy]` refused in",
            names(&|id| is_used[id] && grammar.rules[id].options.greedy),
        ),
    ];
    for (change, names) in changes.iter().filter(|(_, names)| !names.is_empty()) {
        console.say(Level::NOTE, &format!("{change} {}", listed(names)));
    }
}
