//! The rules as written: a card for each.

use super::diagram;
use super::html::{self, escape};
use ll1_compiler::Analysed;
use ll1_compiler::ids::RuleId;
use ll1_compiler::index::Id;
use ll1_compiler::print;
use ll1_compiler::resolve::Grammar;
use std::collections::BTreeSet;

/// A rule with more alternatives lists them in columns.
const MANY: usize = 10;

/// The name of a rule, with its parameters.
pub fn name(grammar: &Grammar, rule: RuleId) -> String {
    escape(&print::head(grammar, rule))
}

pub fn cards(grammar: &Grammar, analysed: &Analysed) -> String {
    let (written, is_used) = (&analysed.written, analysed.used_rules(grammar));
    let mut users = grammar.rules.parallel(BTreeSet::new());
    for nonterminal in written.nonterminals.iter() {
        let Some(owner) = written[nonterminal.owner].rule() else { continue };
        let callees = nonterminal.callees().into_iter().filter_map(|callee| written[callee].rule());
        callees
            .filter(|&callee| callee != owner)
            .for_each(|callee| _ = users[callee].insert(owner));
    }
    let cards = grammar.rules.ids().map(|id| card(grammar, id, is_used[id], &users[id]));
    format!("<div class=\"cards\">\n{}</div>\n", String::from_iter(cards))
}

fn card(grammar: &Grammar, id: RuleId, is_used: bool, users: &BTreeSet<RuleId>) -> String {
    let rule = &grammar.rules[id];
    let mut tags = String::new();
    tags.extend((grammar.entries.first() == Some(&id)).then(|| html::tag("start")));
    tags.extend(rule.is_public.then(|| html::tag("pub")));
    tags.extend(print::option_names(rule.options).iter().map(|option| html::tag(option)));
    tags.extend((!is_used).then(|| html::tag("unreachable")));
    let alternatives = rule.alternatives.iter().map(|&id| {
        let alternative = &grammar.alternatives[id];
        let text = grammar.sequence_text(alternative.items.iter().map(|(_, expr)| expr));
        let precedence = alternative.precedence.map(print::precedence);
        let tag = precedence.as_deref().map(html::tag).unwrap_or_default();
        format!("<li value=\"{}\">{}{tag}</li>\n", id.index() + 1, escape(&text))
    });
    let link = |&id| format!("<a href=\"#{}\">{}</a>", html::rule_id(id), name(grammar, id));
    let users = match &*Vec::from_iter(users.iter().map(link)).join(", ") {
        "" => String::new(),
        links => format!("<p>used by {links}</p>"),
    };
    format!(
        "<article class=\"panel rule\" id=\"{}\" data-name=\"{name}\">\n<h3>{name}{tags}</h3>\n{}\
         <ol{}>\n{}</ol>{users}</article>\n",
        html::rule_id(id),
        diagram::svg(grammar, rule),
        if rule.alternatives.len() > MANY { " class=\"many\"" } else { "" },
        String::from_iter(alternatives),
        name = name(grammar, id),
    )
}
