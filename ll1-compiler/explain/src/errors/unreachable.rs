//! The warning for rules that no entry point leads to.

use crate::{words, written};
use ll1_analysis::ids::RuleId;
use ll1_analysis::resolve::Grammar;
use ll1_analysis::{Analysed, graph};
use ll1_ast::{Attribute, AttributeKind};
use ll1_base::diagnostic::{Code, Diagnostic};
use ll1_base::id_set::IdSet;

/// One warning for each rule that nothing uses, which also names the rules that only it leads to.
pub fn warnings(grammar: &Grammar, analysed: &Analysed) -> Vec<Diagnostic> {
    let allows = |attributes: &[Attribute]| {
        attributes.iter().any(|each| each.kind == AttributeKind::Lint { allows_unused: true })
    };
    // What could not be read may well be the missing use.
    let is_incomplete = grammar.terminals.iter().any(|terminal| terminal.is_stand_in);
    let is_used = analysed.used_rules(grammar);
    if is_incomplete || allows(&grammar.declarations.attributes) || !is_used.contains(&false) {
        return Vec::new();
    }
    let mut mentions = written::mentions(grammar);
    for rule in grammar.rules.ids().filter(|&rule| is_used[rule]) {
        mentions[rule].clear();
    }
    // As with Rust's dead code, what an allowed rule uses is allowed too.
    let allowed = grammar.rules.ids().filter(|&rule| allows(&grammar.rules[rule].attributes));
    let mut excused = graph::reachable(&mentions, &Vec::from_iter(allowed));

    let mut warnings = Vec::new();
    // Each component comes before those that it leads to.
    for component in graph::components(&mentions).into_iter().rev() {
        let root = *component.iter().min().expect("a component has a member");
        if is_used[root] || !excused.insert(root) {
            continue;
        }
        let (mut todo, mut dependents) = (vec![root], IdSet::default());
        while let Some(rule) = todo.pop() {
            for &callee in &mentions[rule] {
                if !is_used[callee] && excused.insert(callee) {
                    todo.push(callee);
                    dependents.insert(callee);
                }
            }
        }
        warnings.push(warning(grammar, root, &dependents));
    }
    warnings
}

fn warning(grammar: &Grammar, root: RuleId, dependents: &IdSet<RuleId>) -> Diagnostic {
    let rule = &grammar.rules[root];
    let name = &rule.name.text;
    let warning = Diagnostic::new(
        Code::Unreachable,
        rule.name.place,
        format!("the rule `{name}` is unreachable"),
    );
    let can_be_entry = rule.parameters.is_empty() && !written::is_textbook(grammar);
    let help = match (can_be_entry, dependents.is_empty()) {
        (false, _) => "use it, or add #[allow(unused)]".into(),
        (true, true) => "use it, make it an entry point with `pub`, or add #[allow(unused)]".into(),
        (true, false) => format!(
            "if it is an entry point, write `pub {name}`; or else use it, or add #[allow(unused)]"
        ),
    };
    let names = words::rules(grammar, dependents.iter());
    match dependents.len() {
        0 => warning,
        1 => warning.note(format!("so is {names}, which it leads to")),
        _ => warning.note(format!("so are {names}, which it leads to")),
    }
    .help(help)
}
