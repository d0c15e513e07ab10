//! From what the analysis found to diagnostics about the grammar as written.

use crate::Analysed;
use crate::analyse::{Analysis, ConflictKind, derives};
use crate::cfg::Role;
use crate::diagnostic::{Code, Diagnostic};
use crate::resolve::Grammar;
use crate::syntax::ast::{Attribute, AttributeKind};

pub fn explain(grammar: &Grammar, analysed: &Analysed, diagnostics: &mut Vec<Diagnostic>) {
    let (cfg, sets) = (&analysed.written, &analysed.written_sets);
    let productive = derives(cfg, true);
    for (id, it) in cfg.nonterminals.entries() {
        if it.rule().is_some() && !productive[id] {
            diagnostics.push(Diagnostic::new(
                Code::NoSentence,
                it.place,
                format!("`{}` derives no sentence", it.name),
            ));
        }
        if it.role == Role::Repetition && sets.left_corners[id].contains(&id) {
            diagnostics.push(Diagnostic::new(
                Code::NullableRepetition,
                it.place,
                format!("`{}` repeats something nullable", it.name),
            ));
        }
    }
    if !analysed.analysis.is_deterministic() {
        let written = Analysis::of(cfg);
        for cycle in &written.left_recursive {
            let it = &cfg[cycle[0]];
            diagnostics.push(Diagnostic::new(
                Code::LeftRecursion,
                it.place,
                format!("left recursion in `{}`", it.name),
            ));
        }
        for conflict in &analysed.analysis.conflicts {
            let it = &analysed.cfg[conflict.nonterminal];
            let code = if conflict.kind == ConflictKind::FirstFirst {
                Code::FirstFirst
            } else {
                Code::FirstFollow
            };
            let terminals =
                Vec::from_iter(conflict.terminals.iter().map(|it| &*grammar.terminals[it].text))
                    .join(" ");
            let message = format!("{} in `{}` on {terminals}", code.title(), cfg[it.owner].name);
            diagnostics.push(Diagnostic::new(
                code,
                it.productions[conflict.productions[0]].place,
                message,
            ));
        }
    }
    let allows = |attributes: &[Attribute]| {
        attributes.iter().any(|it| it.kind == AttributeKind::Lint { allows_unused: true })
    };
    if allows(&grammar.declarations.attributes) || grammar.terminals.iter().any(|it| it.is_stand_in)
    {
        return;
    }
    let mut is_used = grammar.rules.parallel(false);
    for (id, it) in cfg.nonterminals.entries() {
        it.rule().into_iter().for_each(|rule| is_used[rule] |= sets.reachable[id]);
    }
    for (_, rule) in
        grammar.rules.entries().filter(|(id, rule)| !is_used[*id] && !allows(&rule.attributes))
    {
        let message = format!("the rule `{}` is unreachable", rule.name.text);
        diagnostics.push(
            Diagnostic::new(Code::Unreachable, rule.name.place, message)
                .help("use it, mark it `pub`, or `#[allow(unused)]`"),
        );
    }
}
