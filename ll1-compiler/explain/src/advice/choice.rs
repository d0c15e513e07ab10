//! What a plan that chooses would choose: the reading that wins, and the sentences that are lost.

use super::operators::{self, Shape};
use super::trial::Trial;
use crate::budget::Budget;
use crate::examples::{self, Example, Goal, Language, LockstepSearch, Node};
use crate::greedy::{self, Overruled};
use crate::words;
use crate::written::{Written, rule_of};
use ll1_analysis::analyse::Yields;
use ll1_analysis::cfg::{Production, Symbol};
use ll1_analysis::ids::{AlternativeId, RuleId, TerminalId, TerminalSet};
use ll1_analysis::resolve::Grammar;
use ll1_base::groups::Groups;
use ll1_base::id_set::IdSet;
use ll1_base::limits::explain::{EXAMPLES, LOSS_CANDIDATES, SENTENCE_TOKENS};
use std::collections::HashSet;

/// What `#[greedy]` does in a trial.
pub struct Greed {
    /// Which reading wins, and what is lost, in words.
    pub text: String,
    pub loss: Loss,
    /// Why it is no fix, though the grammar builds.
    pub objection: Option<Objection>,
}

/// The worst comes first.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum Loss {
    Sentence(String),
    /// The budget ran out before a fair search.
    Unknown,
    NoneFound,
}

pub enum Objection {
    /// Some alternative could never be finished.
    KillsAlternative,
    Misgroups(Misgrouped),
}

/// An operator that takes in the next one, whatever that is.
pub struct Misgrouped {
    pub reading: String,
    /// The alternative with the operator, and the rule that is its right operand.
    pub operator: AlternativeId,
    pub operand: RuleId,
    /// The sentence, and the index of its entry point.
    tokens: Vec<TerminalId>,
    entry: usize,
}

/// `None` if the trial overrules nothing new. The decisions in `rules` are the first to be shown.
pub fn greed(before: &Language, trial: &Trial, rules: &[RuleId], budget: &Budget) -> Option<Greed> {
    let after = Language::new(&trial.draft.grammar, &trial.analysed);
    // Rewriting copies one decision many times, so each rule's first goes before any second.
    let (mut seen, mut by_priority) = (IdSet::default(), Groups::default());
    for decision in new_decisions(before, trial) {
        let rule = rule_of(after.cfg, decision.nonterminal);
        let is_first = seen.insert(rule);
        by_priority.push((!is_first, !rules.contains(&rule)), decision);
    }
    let mut decisions = by_priority.into_values();
    decisions.truncate(EXAMPLES);
    let outcomes: Vec<_> =
        decisions.iter().map(|decision| outcome(before, &after, decision, budget)).collect();
    let winners = (decisions.iter().zip(&outcomes))
        .filter_map(|(decision, outcome)| Some((decision, outcome.winner.as_ref()?)));
    let shortest = winners.min_by_key(|(_, example)| example.tokens.len());

    let written = Written::new(after.grammar, after.analysed);
    let Overruled { nonterminal, terminals, .. } =
        shortest.map(|(decision, _)| decision).or(decisions.first())?;
    let name = written.name(written.origin(*nonterminal));
    let tokens = words::terminals(after.grammar, terminals, "or");
    let mut text = format!("the innermost `{name}` then takes {tokens} whenever it can");
    if let Some((_, example)) = shortest {
        text += &format!(", so {}", reading(&after, example));
    }
    let loss = outcomes.iter().map(|outcome| &outcome.loss).min()?.clone();
    match &loss {
        Loss::NoneFound => {}
        Loss::Unknown => text += "; that may lose sentences",
        Loss::Sentence(sentence) => text += &format!("; that loses sentences such as {sentence}"),
    }
    let misgrouped =
        outcomes.iter().find_map(|outcome| misgrouped(&after, outcome.winner.as_ref()?));
    let objection = match misgrouped {
        Some(misgrouped) => Some(Objection::Misgroups(misgrouped)),
        None => {
            let kills = greedy::count_unfinishable(after.analysed)
                > greedy::count_unfinishable(before.analysed);
            kills.then_some(Objection::KillsAlternative)
        }
    };
    Some(Greed { text, loss, objection })
}

/// "`n + n` is (E ...)"
fn reading(language: &Language, example: &Example) -> String {
    format!(
        "{} is {}",
        words::sentence(language.grammar, &example.tokens),
        examples::tree_text(language, example)
    )
}

/// What `#[greedy]` overrules in the trial, and did not before.
fn new_decisions(before: &Language, trial: &Trial) -> Vec<Overruled> {
    let mut known = trial.draft.grammar.rules.parallel(TerminalSet::default());
    for Overruled { nonterminal, terminals, .. } in greedy::all_overruled(before.analysed) {
        known[rule_of(before.cfg, nonterminal)].add(&terminals);
    }
    let mut all = greedy::all_overruled(&trial.analysed);
    let is_new = |decision: &Overruled| {
        !decision
            .terminals
            .without(&known[rule_of(&trial.analysed.cfg, decision.nonterminal)])
            .is_empty()
    };
    // A rule that was greedy may have a second decision on the same terminals now.
    if all.iter().any(is_new) {
        all.retain(is_new);
    }
    all
}

/// What becomes of the sentences that take an overruled production.
struct Outcome {
    /// A sentence in which greed decides, as the parser reads it.
    winner: Option<Example>,
    loss: Loss,
}

/// Gives the shortest such sentences to the parser of `after`. One that it accepts is ambiguous,
/// and shows the reading that wins. One that it refuses is lost, unless it was lost `before`.
fn outcome(before: &Language, after: &Language, decision: &Overruled, budget: &Budget) -> Outcome {
    let &Overruled { nonterminal, production, ref terminals } = decision;
    let search =
        || LockstepSearch::new(after, nonterminal, &[production], terminals, Goal::Variety, budget);
    let spine = examples::follow_spine(after, nonterminal, terminals);
    let nearby = search().within(&spine).flatten().take(LOSS_CANDIDATES);
    let candidates = nearby.chain(search().flatten().take(LOSS_CANDIDATES));

    let (mut winner, mut loss, mut checked) = (None, Loss::NoneFound, HashSet::new());
    let was_kept = |example: &Example| {
        // The entries of a draft are numbered anew.
        let entry = after.cfg.entries.iter().position(|&entry| entry == example.start)?;
        examples::accepts(before, before.cfg.entries[entry], &example.tokens, budget)
    };
    for example in candidates {
        if !checked.insert(example.tokens.clone()) {
            continue;
        }
        match examples::accepts(after, example.start, &example.tokens, budget) {
            Some(true) => winner = winner.or_else(|| as_parsed(after, &example, budget)),
            Some(false) if was_kept(&example) == Some(false) => {}
            Some(false) => loss = Loss::Sentence(words::sentence(after.grammar, &example.tokens)),
            None => loss = Loss::Unknown,
        }
        if loss != Loss::NoneFound {
            break;
        }
    }
    if checked.is_empty() || budget.left() == 0 {
        loss = loss.min(Loss::Unknown);
    }
    Outcome { winner: winner.or_else(|| consuming_example(after, decision, budget)), loss }
}

/// A sentence that takes the production which wins: an ambiguous one, if there is any.
fn consuming_example(
    language: &Language,
    decision: &Overruled,
    budget: &Budget,
) -> Option<Example> {
    let &Overruled { nonterminal, production: empty, ref terminals } = decision;
    let mut predictions = language.predict[nonterminal].iter().enumerate();
    let (consuming, predict) =
        predictions.find(|&(index, predict)| index != empty && predict.meets(terminals))?;
    let terminals = terminals.and(predict);
    let first_parsed = |productions: &[usize], goal, tries| {
        let search =
            LockstepSearch::new(language, nonterminal, productions, &terminals, goal, budget);
        search.flatten().take(tries).find_map(|example| as_parsed(language, &example, budget))
    };
    first_parsed(&[consuming, empty], Goal::Ambiguity, 1)
        .or_else(|| first_parsed(&[consuming], Goal::Variety, LOSS_CANDIDATES))
}

fn as_parsed(language: &Language, example: &Example, budget: &Budget) -> Option<Example> {
    let parsed = examples::parse(language, example.start, &example.tokens, budget)?;
    Some(Example { dot: example.dot, ..parsed })
}

/// Whether the example reads `n * n + n` as `n * (n + n)` only because `+` comes later: the token
/// at the decision has the same operand on each side, and the first of them follows an operator.
fn misgrouped(language: &Language, example: &Example) -> Option<Misgrouped> {
    let Example { start, tokens, dot, nodes } = example;
    let in_rules = || nodes.iter().filter_map(|Node { rule, span, .. }| Some(((*rule)?, span)));
    let (_, inner) = in_rules().find(|(_, span)| span.start < *dot && *dot < span.end)?;
    let &earlier = tokens[..inner.start].last()?;
    let is_operator = earlier == tokens[*dot] && earlier != tokens[inner.start]
        || operators::is_arithmetic_or_logic(&operators::key(
            &language.grammar.terminals[earlier].name,
        ));
    if !is_operator || tokens[inner.start..*dot] != tokens[dot + 1..inner.end] {
        return None;
    }
    let ((_, operator), _) =
        in_rules().find(|(_, span)| span.start < inner.start && inner.end <= span.end)?;
    let ((operand, _), _) = in_rules().rfind(|(_, span)| *span == inner)?;
    Some(Misgrouped {
        reading: reading(language, example),
        operator,
        operand: language.cfg[operand].rule()?,
        tokens: tokens.clone(),
        entry: language.cfg.entries.iter().position(|entry| entry == start)?,
    })
}

/// How another trial reads the sentence that was misgrouped.
pub fn reading_again(trial: &Trial, misgrouped: &Misgrouped, budget: &Budget) -> Option<String> {
    let language = Language::new(&trial.draft.grammar, &trial.analysed);
    let start = language.cfg.entries[misgrouped.entry];
    Some(reading(&language, &examples::parse(&language, start, &misgrouped.tokens, budget)?))
}

/// How the operators of `host` group in the trial, on two of them that compete for an operand.
/// Those that had no precedence in `original` are preferred.
pub fn grouping(
    original: &Grammar,
    trial: &Trial,
    host: RuleId,
    budget: &Budget,
) -> Option<String> {
    let had_level =
        |id| id < original.alternatives.next_id() && original.alternatives[id].precedence.is_some();
    let is_new = |production: &Production| !production.alternative.is_some_and(had_level);
    let (grammar, written) = (&trial.draft.grammar, &trial.analysed.written);
    let (id, rule) = written.nonterminals.entries().find(|(_, each)| each.rule() == Some(host))?;
    let all = rule.productions.iter().filter_map(|production| {
        let shape = operators::shape(host, &grammar.alternatives[production.alternative?])?;
        Some((production, shape, production.precedence?.level))
    });
    let all: Vec<_> = all.collect();
    let open_right = all.iter().filter(|(_, shape, _)| *shape != Shape::Postfix);
    let &(first, ..) = open_right.min_by_key(|&&(production, shape, level)| {
        (!is_new(production), shape != Shape::Infix, level)
    })?;
    let open_left = all.iter().filter(|(_, shape, _)| *shape != Shape::Prefix);
    let &(second, ..) = open_left.max_by_key(|&&(production, shape, level)| {
        let is_other = !std::ptr::eq(production, first);
        (is_new(first) || is_new(production), shape == Shape::Infix, is_other, level)
    })?;

    let yields = Yields::of(grammar, written);
    let symbols = [&first.symbols[..], &second.symbols[1..]].concat();
    let tokens = shortest_tokens(trial, &yields, &symbols)?;
    let language = Language::new(grammar, &trial.analysed);
    Some(reading(&language, &examples::parse(&language, id, &tokens, budget)?))
}

fn shortest_tokens(trial: &Trial, yields: &Yields, symbols: &[Symbol]) -> Option<Vec<TerminalId>> {
    if yields.length(symbols) > SENTENCE_TOKENS as u64 {
        return None;
    }
    let (mut tokens, mut stack) = (Vec::new(), symbols.iter().rev().collect::<Vec<_>>());
    while let Some(&symbol) = stack.pop() {
        match symbol {
            Symbol::Terminal(terminal) => tokens.push(terminal),
            Symbol::Call { callee, .. } if yields.length(&[symbol]) > 0 => {
                let production =
                    &trial.analysed.written[callee].productions[yields.production(callee)?];
                stack.extend(production.symbols.iter().rev());
            }
            _ => {}
        }
    }
    Some(tokens)
}
