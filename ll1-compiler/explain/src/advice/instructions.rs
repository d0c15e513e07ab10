//! A solution in words, for someone who makes the change by hand.

use super::draft::Draft;

use super::prerequisites::Found;
use super::search::Solution;
use crate::words;
use ll1_analysis::ids::{AlternativeId, RuleId};
use ll1_analysis::print::{self, Style};
use ll1_analysis::resolve::Grammar;
use ll1_base::limits::explain::NAMED_RULES;

/// The fixes of other errors are only referred to, unless they are short.
pub fn instructions(grammar: &Grammar, found: &Found) -> String {
    let Found { solution: Solution { plan, trial }, base } = found;
    let is_short = base.plan().precedence.is_empty() && plan.attributes.len() <= NAMED_RULES;
    let mut steps = Vec::new();
    let own = if is_short || base.is_empty() {
        plan.clone()
    } else {
        steps.push(format!(
            "mend the left recursion in {} as advised",
            words::rules(grammar, base.rules())
        ));
        found.own_plan()
    };
    let mut rules = String::new();
    if let Some(host) = own.layers {
        steps.push("give each level of precedence a rule, with #[rewrite]".into());
        rules = format!(": {}", new_rules(&trial.draft, Some(host)));
    } else if let Some(host) = own.precedence.iter().next() {
        steps.push("give the operators a precedence, where higher binds tighter".into());
        rules = format!(": {}", ranked_rules(grammar, &trial.draft, host));
    }
    if let Some(attributes) = own.attributes_text(grammar) {
        steps.push(format!("put {attributes}"));
    }
    format!("{} ({}){rules}", steps.join(", and "), trial.verdict())
}

/// The alternatives of `host` whose precedence is new in the draft, and what comes and goes.
pub fn ranked_rules(old: &Grammar, draft: &Draft, host: RuleId) -> String {
    let new = &draft.grammar;
    let level =
        |grammar: &Grammar, id: AlternativeId| Some(grammar.alternatives[id].precedence?.level);
    let mut changed = Vec::new();
    for &id in &new.rules[host].alternatives {
        if id >= old.alternatives.next_id() || level(old, id) != level(new, id) {
            changed.push(print::alternative(new, id, Style::TOKENS));
        }
    }
    let mut text = changed.join(" | ");

    let mut gone = Vec::new();
    for &id in &old.rules[host].alternatives {
        if !new.rules[host].alternatives.contains(&id) {
            gone.push(format!("`{}`", words::brief(&print::alternative(old, id, Style::TOKENS))));
        }
    }
    let gone = words::list(gone, "and");
    if !gone.is_empty() {
        text += &format!(", in place of {gone} in `{}`", old.rules[host].name.text);
    }
    if new.rules.len() > old.rules.len() {
        text += &format!(", with {}", new_rules(draft, None).trim_end_matches(';'));
    }
    if draft.needs_author {
        text += ", leaving out types and actions";
    }
    text
}

/// `changed`, and the rules that the draft has added.
fn new_rules(draft: &Draft, changed: Option<RuleId>) -> String {
    let mut texts = Vec::new();
    for rule in draft.grammar.rules.ids() {
        if changed == Some(rule) || draft.is_new(rule) {
            texts.push(print::rule(&draft.grammar, rule, Style::TOKENS));
        }
    }
    texts.join(" ")
}
