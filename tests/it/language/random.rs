//! Random grammars through the compiler and the runtime, against the oracle.

use super::case::Case;
use crate::oracle::generate::{self, Notation};
use crate::oracle::{Grammar, Oracle, Rng, Subject, analyse, seeds};
use ll1_compiler::ids::TerminalSet;
use std::collections::BTreeSet;

fn notation(rng: &mut Rng) -> Notation {
    *rng.pick(&[Notation::Bnf, Notation::Ebnf])
}

/// Percentages of the grammars tried. Tests assert them, so that none passes by refusing all.
#[derive(Debug, Default)]
struct Reach {
    /// Accepted, though not LL(1) as written.
    mended: u64,
    delayed: u64,
    looking_ahead: u64,
}

/// Checks every grammar that the compiler accepts.
fn survey(count: u64, make: impl Fn(&mut Rng) -> Grammar) -> Reach {
    let mut reach = Reach::default();
    for seed in seeds(count) {
        let rng = &mut Rng::new(seed);
        let grammar = make(rng);
        let (subject, is_ll1) = (Subject::accepted(&grammar), Oracle::new(&grammar).is_ll1());
        assert!(subject.is_some() || !is_ll1, "refused, though LL(1):\n{grammar}");
        if let Some(subject) = subject {
            reach.mended += u64::from(!is_ll1);
            reach.delayed += u64::from(subject.delays());
            reach.looking_ahead += u64::from(subject.looks_ahead());
            Case::unambiguous(grammar, rng, 8).check(&subject);
        }
    }
    let percent = |part| 100 * part / seeds(count).end;
    let Reach { mended, delayed, looking_ahead } = reach;
    Reach {
        mended: percent(mended),
        delayed: percent(delayed),
        looking_ahead: percent(looking_ahead),
    }
}

#[test]
fn sets_and_verdicts_are_the_textbooks() {
    let mut accepted = 0;
    for seed in seeds(1000) {
        let rng = &mut Rng::new(seed);
        let mut grammar = generate::any(rng);
        // This leaves some rules unreachable.
        let start = &mut grammar.rules[0].alternatives;
        if rng.percent(20) && start.len() > 1 {
            start.pop();
        }
        let (oracle, (resolved, analysed)) = (Oracle::new(&grammar), analyse(&grammar.to_string()));
        let wanted = oracle.sets();
        let names = |set: &TerminalSet| {
            BTreeSet::from_iter(set.iter().map(|id| &*resolved.terminals[id].name))
        };
        for (rule, id) in analysed.written.nonterminals.ids().take(grammar.rules.len()).enumerate()
        {
            let sets = &analysed.written_sets;
            assert_eq!(
                (sets.nullable[id], &names(&sets.first[id]), &names(&sets.follow[id])),
                (wanted.nullable[rule], &wanted.first[rule], &wanted.follow[rule]),
                "of {} in\n{grammar}",
                grammar.rules[rule].name
            );
        }
        if oracle.is_reduced() {
            assert_eq!(Subject::accepted(&grammar).is_some(), oracle.is_ll1(), "{grammar}");
            accepted += u64::from(oracle.is_ll1());
        }
    }
    assert!(accepted > seeds(1000).end / 20, "{accepted}");
}

#[test]
fn strict_grammars() {
    let reach = survey(500, |rng| {
        let notation = notation(rng);
        generate::ll1(rng, notation)
    });
    assert_eq!(reach.mended + reach.delayed + reach.looking_ahead, 0);
}

#[test]
fn left_recursion_rewritten() {
    let reach = survey(400, |rng| {
        let notation = notation(rng);
        generate::left_recursive(rng, notation).with("#![rewrite]")
    });
    assert!(reach.mended >= 20, "{reach:?}");
}

#[test]
fn common_prefixes_rewritten() {
    let reach = survey(400, |rng| {
        let notation = notation(rng);
        generate::unfactored(rng, notation).with("#![rewrite]")
    });
    assert!(reach.mended >= 70 && reach.delayed >= 20, "{reach:?}");
}

#[test]
fn any_grammar_rewritten() {
    let reach = survey(500, |rng| generate::any(rng).with("#![rewrite]"));
    assert!(reach.mended >= 20 && reach.delayed >= 5, "{reach:?}");
}

#[test]
fn recursive_rules_that_several_alternatives_start_with() {
    let reach = survey(150, |rng| {
        let mut some = |all: &[&str]| {
            let chosen = all[1..].iter().filter(|_| rng.percent(55));
            Vec::from_iter(all[..1].iter().chain(chosen).copied()).join(" | ")
        };
        let start = some(&["E s", "n c", "U e S", "l t r s", "U? d", "V w"]);
        let expression = some(&["U | U p E", "l t r t", "V q"]);
        let unary = some(&["n | z U | z l t r", "l E r", "m U* k", "n j", "z z t"]);
        let rules = format!("S -> {start} | v V; E -> {expression}; U -> {unary}; V -> U;");
        Grammar::read(&rules).with("#![rewrite]")
    });
    assert!(reach.mended >= 90, "{reach:?}");
}

#[test]
fn more_lookahead() {
    let reach = survey(600, |rng| {
        let notation = notation(rng);
        let make = *rng.pick(&[generate::arbitrary, generate::leaning, generate::unfactored]);
        make(rng, notation).with(&format!("#![lookahead({})]", rng.within(2..=4)))
    });
    assert!(reach.looking_ahead >= 15 && reach.delayed == 0, "{reach:?}");
}

/// Each rule has attributes of its own.
pub fn mixed(rng: &mut Rng) -> Grammar {
    let mut grammar = generate::any(rng);
    for rule in &mut grammar.rules {
        if rng.percent(60) {
            rule.attributes += "#[rewrite]";
        }
        if rng.percent(70) {
            rule.attributes += &format!("#[lookahead({})]", rng.within(2..=4));
        }
    }
    grammar
}

#[test]
fn rewriting_and_lookahead_rule_by_rule() {
    let reach = survey(600, mixed);
    assert!(reach.mended >= 15 && reach.delayed >= 3 && reach.looking_ahead >= 3, "{reach:?}");
}

/// `#[greedy]` gives up some parses, and with them perhaps some sentences, but invents none.
#[test]
fn a_greedy_parse_is_one_of_the_parses() {
    let mut chosen = 0;
    for seed in seeds(500) {
        let rng = &mut Rng::new(seed);
        let grammar =
            if rng.percent(50) { mixed(rng) } else { generate::leaning(rng, Notation::Ebnf) };
        let grammar = grammar.with("#![greedy]");
        let Some(subject) = Subject::accepted(&grammar) else { continue };
        let oracle = Oracle::new(&grammar);
        for input in &oracle.inputs(rng, 6) {
            match subject.tree(input) {
                Ok(tree) => {
                    let all = oracle.trees(input, 50);
                    let is_among = all.iter().any(|other| other.to_string() == tree.to_string());
                    assert!(is_among || all.len() == 50, "{tree} with\n{grammar}");
                    chosen += u64::from(all.len() > 1);
                }
                Err(rejection) => {
                    let allowed = oracle.expected(&input[..rejection.position]);
                    assert!(rejection.expected.is_subset(&allowed), "{input:?} with\n{grammar}");
                    // Exact for the parser that it is: just the tokens that get any further.
                    for &next in &oracle.terminals {
                        let longer = [&input[..rejection.position], &[next]].concat();
                        let stop = subject.tree(&longer).err().map(|error| error.position);
                        let gets_further = stop.is_none_or(|stop| stop == longer.len());
                        assert_eq!(
                            rejection.expected.contains(next),
                            gets_further,
                            "{longer:?} with\n{grammar}"
                        );
                    }
                }
            }
        }
    }
    assert!(chosen > seeds(500).end / 25, "{chosen}");
}

/// Rules may be unreachable, derive nothing, or derive only themselves.
#[test]
fn grammars_that_are_not_reduced() {
    let mut accepted = 0;
    for seed in seeds(300) {
        let rng = &mut Rng::new(seed);
        let mut grammar = mixed(rng);
        for rule in grammar.rules.iter_mut().filter(|rule| rule.alternatives.len() > 1) {
            rule.alternatives.remove(rng.below(rule.alternatives.len()));
        }
        if let Some(subject) = Subject::accepted(&grammar) {
            accepted += 1;
            Case::unambiguous(grammar, rng, 4).check(&subject);
        }
    }
    assert!(accepted > seeds(300).end / 10, "{accepted}");
}
