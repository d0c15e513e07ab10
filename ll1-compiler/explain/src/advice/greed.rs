//! Advising `#[greedy]`, the last resort: it always builds something, and not always what is meant.

use super::advisor::{Advice, Advisor};
use super::choice::{self, Greed, Loss, Misgrouped, Objection};
use super::draft::Proposal;
use super::faults::Target;
use super::operators;
use super::plan::Plan;
use super::prerequisites::{Base, Found};
use super::search::{Means, Solution};

/// Offers `#[greedy]`, with whatever else that takes, or says why it is no fix though it would
/// build. Says whether it would.
pub fn offer(advisor: &Advisor, advice: &mut Advice, bases: &[Base], target: &Target) -> bool {
    let Some((found, greed)) = least_harmful(advisor, bases, target) else { return false };
    let Some(Greed { objection: Some(objection), loss, .. }) = &greed else {
        advisor.offer_with(advice, found, greed);
        return true;
    };
    let attributes =
        found.solution.plan.attributes_text(advisor.explainer.grammar).unwrap_or_default();
    match objection {
        Objection::KillsAlternative => {
            let mut note = format!(
                "{attributes} would build, but leave an alternative that is never finished"
            );
            if let Loss::Sentence(sentence) = loss {
                note += &format!(", and so lose sentences such as {sentence}");
            }
            advice.note(note);
            advice.help("change the rules, so that an earlier token tells where each one ends");
        }
        Objection::Misgroups(misgrouped) => {
            if offer_tighter_operand(advisor, advice, misgrouped, target).is_none() {
                advice.note(format!("{attributes} would build, but then {}", misgrouped.reading));
                advice.help(
                    "say how the operators group: write them in one rule, as in \
                     `E -> #[left(1)] E \"+\" E | ...`, or give each level a rule whose operands are \
                     of the next",
                );
            }
        }
    }
    true
}

/// Greed alone may lose sentences that it keeps where rewriting and lookahead go before it.
fn least_harmful(
    advisor: &Advisor,
    bases: &[Base],
    target: &Target,
) -> Option<(Found, Option<Greed>)> {
    let find = |start: &Plan, means| advisor.find(bases, start, means, target);
    let judged = |found: Found| {
        let greed = advisor.greed(&found.solution, target);
        (found, greed)
    };
    // The lower, the better.
    let harm = |(_, greed): &(Found, Option<Greed>)| match greed {
        Some(Greed { objection: Some(_), .. }) => 2,
        Some(Greed { loss: Loss::Sentence(_), .. }) => 1,
        _ => 0,
    };
    let (alone, with_lookahead) = (Plan::default(), Means::GREEDY.and(Means::LOOKAHEAD));
    let with_all = with_lookahead.and(Means::REWRITE);

    let Some(simple) = find(&alone, Means::GREEDY).map(judged) else {
        let found = find(&alone, with_all).or_else(|| find(&alone, with_lookahead));
        return found.or_else(|| find(&Plan::everywhere(), with_all)).map(judged);
    };
    if harm(&simple) == 0 {
        return Some(simple);
    }
    let other =
        find(&alone, with_all).filter(|found| found.solution.plan != simple.0.solution.plan);
    other.map(judged).filter(|other| harm(other) < harm(&simple)).or(Some(simple))
}

fn offer_tighter_operand(
    advisor: &Advisor,
    advice: &mut Advice,
    misgrouped: &Misgrouped,
    target: &Target,
) -> Option<()> {
    let Misgrouped { operator, operand, .. } = *misgrouped;
    let Proposal { text, draft } =
        operators::tighten_operand(advisor.explainer.grammar, operator, operand)?;
    let trial = advisor.search.trials.settling(draft, target)?;
    let reading = choice::reading_again(&trial, misgrouped, &advisor.examples)?;
    advice.offer(
        format!("{text} ({}); then {reading}", trial.verdict()),
        true,
        advisor.edits(&trial),
    );
    advice.best = Some(Solution { plan: Plan::default(), trial: trial.into() });
    Some(())
}
