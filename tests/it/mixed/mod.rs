//! Typed grammars that mix every feature, through every way of running.
//!
//! `grow` makes a `model` of a grammar, `source` prints it, and `meaning` says what it must do.
//! Its actions use their bindings to rebuild the tree as text, so no value can go astray unseen.
//!
//! To add a feature of the notation, give it a place in `model`, `source` and `meaning`, and a line
//! in `grow::FEATURES` and in [`TRAITS`]. To add a way of running, extend `run!` in `program.rs`.

mod balance;
mod expanded;
mod fixes;
mod grow;
mod lexed;
mod meaning;
mod model;
mod nested_uses;
mod source;
mod views;

use crate::oracle::{Rng, Subject, Token, seeds};
use meaning::Meaning;
use model::Typed;
use std::panic::{AssertUnwindSafe, catch_unwind};

type Trait = fn(&Typed, &Subject) -> bool;

/// What a fair share of the grammars must have, so that no test passes on tame ones alone.
const TRAITS: &[(&str, Trait)] = &[
    ("operators", |typed, _| operator_count(typed) >= 2),
    ("operators and delays", |typed, subject| operator_count(typed) > 0 && subject.delays()),
    ("operators and lookahead", |typed, subject| {
        operator_count(typed) > 0 && subject.looks_ahead()
    }),
    ("delays", |_, subject| subject.delays()),
    ("lookahead", |_, subject| subject.looks_ahead()),
    ("views and operators", |typed, _| typed.has_views && operator_count(typed) > 0),
    ("views and delays", |typed, subject| typed.has_views && subject.delays()),
    ("views and greed", |typed, _| typed.has_views && typed.is_greedy()),
    ("greed", |typed, _| typed.is_greedy()),
    ("templates", |typed, _| typed.rules.iter().any(|rule| rule.is_template)),
    ("lists", |typed, _| typed.source("G").contains("sep_")),
    ("soft keywords with values", |typed, _| {
        !typed.keywords.is_empty() && typed.terminals[model::NAME].is_some()
    }),
    ("except", |typed, _| typed.source("G").contains("except<")),
    ("values on stacks and operators", |typed, _| typed.is_large && operator_count(typed) > 0),
    ("values on stacks and delays", |typed, subject| typed.is_large && subject.delays()),
    ("values on stacks and lookahead", |typed, subject| typed.is_large && subject.looks_ahead()),
    ("rewritten rules that nest", |_, subject| subject.calls_a_rewritten_rule()),
];

fn operator_count(typed: &Typed) -> usize {
    let alternatives = typed.rules.iter().flat_map(|rule| &rule.alternatives);
    alternatives.filter(|alternative| alternative.operator.is_some()).count()
}

/// Sentences and near misses that are short enough for the oracle.
fn inputs(meaning: &Meaning, rng: &mut Rng, count: usize) -> Vec<Vec<Token>> {
    let mut inputs = meaning.oracle.inputs(rng, count);
    inputs.retain(|input| input.len() <= 16);
    inputs
}

#[test]
fn values_balance_and_code_is_generated() {
    let (mut count, mut with_trait) = (0, vec![0; TRAITS.len()]);
    for seed in seeds(200) {
        for (typed, subject) in grow::stages(seed, 20) {
            let source = typed.source("G");
            let analysed = subject.compilation.accepted().unwrap();
            assert_eq!(balance::check(analysed), Ok(()), "in\n{source}");
            let expansion = catch_unwind(AssertUnwindSafe(|| subject.compilation.expand()));
            let Ok(expansion) = expansion else { panic!("the generator panics on\n{source}") };
            assert!(!typed.is_large || expansion.to_string().contains("shift_out_of_line"));
            count += 1;
            for ((_, has), tally) in TRAITS.iter().zip(&mut with_trait) {
                *tally += u64::from(has(&typed, &subject));
            }
        }
    }
    println!("{count} grammars");
    assert!(count >= 10 * seeds(200).end);
    for ((name, _), tally) in TRAITS.iter().zip(with_trait) {
        println!("{tally} with {name}");
        assert!(tally >= count / 100, "only {tally} of {count} have {name}");
    }
}

#[test]
fn trees_and_errors_are_the_oracles() {
    for seed in seeds(100) {
        let Some((typed, subject)) = grow::stages(500_000 + seed, 20).last() else { continue };
        let meaning = Meaning::of(&typed).unwrap();
        for input in inputs(&meaning, &mut Rng::new(seed), 8) {
            let found = subject.tree(&input).map(|tree| format!("{tree} {:?}", tree.derivation()));
            meaning.check(&input, found, |reading| {
                format!("{} {:?}", reading.tree, reading.derivation)
            });
        }
    }
}
