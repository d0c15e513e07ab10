//! What to try for a conflict: the likely fix first, and those that choose a reading last.

use super::advisor::{Advice, Advisor};
use super::ebnf;
use super::faults::Target;
use super::greed;
use super::plan::Plan;
use super::prerequisites::{Base, Found, Prerequisite, bases};
use super::search::Means;
use super::soft;
use crate::budget::Budget;
use crate::causes::Site;
use crate::examples::{self, Goal, Pair};
use crate::explainer::Explainer;
use crate::words;
use ll1_analysis::analyse::{Conflict, ConflictKind};
use ll1_analysis::cfg::Role;
use ll1_analysis::ids::TerminalSet;
use ll1_base::limits::LOOKAHEAD;
use ll1_base::limits::explain::{NAMED_RULES, QUICK_SEARCH_STEPS};

pub fn advise(
    advisor: &Advisor,
    advice: &mut Advice,
    site: &Site,
    target: &Target,
    cycles: &[&Prerequisite],
) {
    let Explainer { language, written, searches, .. } = advisor.explainer;
    let (conflict, alone) = (&site.conflict, Plan::default());
    advisor.search.trials.start_on_error();
    let bases = bases(language.grammar, target, cycles);
    let as_it_is = &bases[..1];

    // A looser loop could read an operator too, which looks like an ambiguity and is none.
    let is_operator =
        matches!(language.cfg[conflict.nonterminal].role, Role::TighterOperators { .. });
    if is_operator && let Some(found) = advisor.find(as_it_is, &alone, Means::LOOKAHEAD, target) {
        return advisor.offer(advice, found, target);
    }
    let is_list = advisor.offer_proposal(advice, ebnf::as_list(written, site.subject), target);

    // Rewriting is slow to give up on an ambiguity, and most of those are quick to find.
    let find_ambiguity = |budget| examples::pair(language, conflict, Goal::Ambiguity, budget);
    let (may_end, quick) =
        (conflict.kind == ConflictKind::FirstFollow, Budget::new(QUICK_SEARCH_STEPS));
    let mut ambiguity = (may_end && !is_list).then(|| find_ambiguity(&quick)).flatten();
    let rewriting = ambiguity
        .is_none()
        .then(|| advisor.find(as_it_is, &alone, Means::REWRITE, target))
        .flatten();
    if ambiguity.is_none() && rewriting.is_none() && !is_list {
        ambiguity = find_ambiguity(searches);
    }

    let agreement = match &ambiguity {
        Some(ambiguity) => agreement_beside(advisor.explainer, conflict, ambiguity),
        None => advisor.explainer.agreeing(conflict, LOOKAHEAD),
    };
    let is_past_lookahead = ambiguity.is_some() || agreement.is_some();
    let target = &if is_past_lookahead {
        target.past_lookahead(language.cfg, conflict)
    } else {
        target.clone()
    };
    if let Some(ambiguity) = &ambiguity {
        examples::show_ambiguity(language, &mut advice.error, ambiguity);
        offer_for_ambiguity(advisor, advice, site, target, ambiguity);
    } else {
        if let Some(found) = rewriting.or_else(|| wider_rewriting(advisor, &bases, target)) {
            advisor.offer_rewriting(advice, found, target);
        }
        offer_lookahead(advisor, advice, &bases, target);
    }
    let exclusion = soft::exclusion(written, site);
    if advice.has_offer
        || advisor.offer_precedence(advice, &bases, target)
        || ambiguity.is_none() && offer_layers(advisor, advice, &bases, target)
        || greed::offer(advisor, advice, &bases, target)
        || may_end && advisor.suggest_precedence(advice, target)
    {
        if let Some(exclusion) = exclusion {
            advice.offer(exclusion, true, None);
        }
        return;
    }

    if let Some(Pair { examples: [example, _], .. }) = &agreement {
        let mut shared = words::tokens(language.grammar, &example.tokens[example.dot..]);
        shared.truncate(LOOKAHEAD.into());
        let ending = if shared.len() < LOOKAHEAD.into() { " and end" } else { "" };
        advice.note(format!(
            "no #[lookahead] is enough: either way, the input can go on `{}`{ending}",
            shared.join(" ")
        ));
    }
    if let Some(exclusion) = exclusion {
        advice.offer(exclusion, true, None);
    } else if cycles.iter().any(|cycle| cycle.plan.is_none()) {
        advice.help(
            "mend the left recursion first: it keeps #[rewrite] and #[lookahead] from being tried",
        );
    } else if ambiguity.is_some() {
        advisor.give_up(advice, target, "change the rules so that the sentence has one tree");
    } else {
        let cure = "tell the alternatives apart by an earlier token, \
            or let one rule accept both and sort them out in its action";
        advisor.give_up(advice, target, cure);
    }
}

/// Rewriting that takes in more than the rules in conflict.
fn wider_rewriting(advisor: &Advisor, bases: &[Base], target: &Target) -> Option<Found> {
    let (alone, everywhere) = (Plan::default(), Plan::everywhere());
    // One attribute is better advice than one on each of many rules.
    let is_widespread = bases.last()?.rules().count() > NAMED_RULES;
    let at_the_top = || advisor.find(&bases[..1], &everywhere, Means::REWRITE, &target.lenient());
    (is_widespread.then(at_the_top).flatten())
        .or_else(|| advisor.find(&bases[1..], &alone, Means::REWRITE, target))
        .or_else(|| advisor.find(bases, &everywhere, Means::REWRITE, target))
}

/// Some ambiguities are slips, which can go without a choice.
fn offer_for_ambiguity(
    advisor: &Advisor,
    advice: &mut Advice,
    site: &Site,
    target: &Target,
    ambiguity: &Pair,
) {
    let Explainer { grammar, language, written, .. } = advisor.explainer;
    let productions = &language.cfg[site.conflict.nonterminal].productions;
    let pair = ambiguity.productions.map(|index| &productions[index]);
    advisor.offer_proposal(advice, ebnf::without_option(written, site.subject), target);
    advisor.offer_proposal(advice, ebnf::without_duplicate(grammar, pair), target);
}

/// Two ways to derive ε at the end of input may be the lesser trouble. If so, this gives sentences
/// that agree on the conflict's other terminals.
fn agreement_beside(explainer: &Explainer, conflict: &Conflict, ambiguity: &Pair) -> Option<Pair> {
    let end = TerminalSet::from_iter([explainer.grammar.end()]);
    let others = Conflict { terminals: conflict.terminals.without(&end), ..conflict.clone() };
    end.contains(ambiguity.examples[0].next()).then(|| explainer.agreeing(&others, LOOKAHEAD))?
}

/// Beside another offer, only lookahead by itself is worth telling of.
fn offer_lookahead(advisor: &Advisor, advice: &mut Advice, bases: &[Base], target: &Target) {
    let (alone, both) = (Plan::default(), Means::REWRITE.and(Means::LOOKAHEAD));
    let bases = if advice.has_offer { &bases[..1] } else { bases };
    let mut found = advisor.find(bases, &alone, Means::LOOKAHEAD, target);
    if !advice.has_offer {
        found = found.or_else(|| advisor.find(bases, &alone, both, target));
    }
    if let Some(found) = found {
        advisor.offer(advice, found, target);
    }
}

/// Says whether the rule has precedence, and settles as layers.
fn offer_layers(advisor: &Advisor, advice: &mut Advice, bases: &[Base], target: &Target) -> bool {
    let layers = Plan { layers: Some(target.rules[0]), ..Plan::default() };
    let everywhere = layers.clone().and(&Plan::everywhere());
    let found = [layers, everywhere]
        .iter()
        .find_map(|start| advisor.find(bases, start, Means::REWRITE, target));
    found.map(|found| advisor.offer(advice, found, target)).is_some()
}
