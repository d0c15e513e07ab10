//! On random grammars, advice is followed to the letter, and has to do what it says.

use super::{Error, errors, refused, sentence_of};
use crate::oracle::{Grammar, Oracle, Rng, Subject};
use std::collections::BTreeMap;

#[test]
fn every_piece_of_advice_works() {
    let mut followed = BTreeMap::<&str, usize>::new();
    for (mut rng, grammar, oracle, all) in refused(90) {
        for error in all.iter().take(3) {
            for help in &error.helps {
                let context = format!("{grammar}{error:#?}\n{help}");
                let Some((kind, text)) = follow(&grammar, error, help) else {
                    if help.starts_with("no attribute") {
                        check_hopeless(&grammar, &oracle, error, &context);
                        *followed.entry("nothing").or_default() += 1;
                    }
                    continue;
                };
                let context = format!("{context}\n{text}");
                let (subject, left) = (Subject::new(&text), errors(&text));
                let count =
                    |all: &[Error]| all.iter().filter(|it| it.message == error.message).count();
                assert!(count(&left) < count(&all), "{context}\n{left:#?}");
                if help.contains("no conflict remains") {
                    assert!(subject.is_accepted(), "{context}\n{left:#?}");
                }
                if subject.is_accepted() {
                    check_language(&subject, &oracle, &mut rng, &context);
                }
                if kind == "paste" && subject.is_accepted() && grammar.attributes.is_empty() {
                    assert!(Oracle::new(&Grammar::read(&text)).is_ll1(), "{context}");
                }
                if kind == "lookahead" && !help.contains("(2)") {
                    let less = text
                        .replace("lookahead(3)", "lookahead(2)")
                        .replace("lookahead(4)", "lookahead(3)");
                    assert!(!Subject::new(less).is_accepted(), "less would do: {context}");
                }
                *followed.entry(kind).or_default() += 1;
            }
        }
    }
    for kind in ["rewrite", "lookahead", "greedy", "paste", "precedence", "nothing"] {
        assert!(followed.get(kind) >= Some(&3), "{kind}: {followed:?}");
    }
}

/// The kind of advice, and the grammar that following it gives.
fn follow(grammar: &Grammar, error: &Error, help: &str) -> Option<(&'static str, String)> {
    let mut changed = grammar.clone();
    let quoted = |text: &str| {
        Vec::from_iter(text.split('`').skip(1).step_by(2).map(|it| it.replace('ε', "")))
    };
    let in_rule = |old: &str, new: &str| {
        let start = format!(" {} -> ", error.rule());
        let edit = |line: &str| {
            if line.starts_with(&start) { line.replace(old, new) } else { line.into() }
        };
        Vec::from_iter(grammar.to_string().lines().map(edit)).join("\n")
    };
    if let Some((_, rest)) = help.split_once("put #") {
        let advice = format!("#{}", rest.split_once(" (checked").unwrap().0);
        match advice.split_once(" on ") {
            Some((attributes, names)) => {
                let rules = changed.rules.iter_mut().filter(|it| quoted(names).contains(&it.name));
                rules.for_each(|rule| rule.attributes = attributes.into());
            }
            None => changed.attributes += advice.trim_end_matches(" at the top of the grammar"),
        }
        let kind = ["greedy", "lookahead", "rewrite"].into_iter().find(|it| advice.contains(it))?;
        Some((kind, changed.to_string()))
    } else if help.starts_with("write it") {
        let mut lines = Vec::from_iter(grammar.to_string().lines().map(String::from));
        for rule in help.split_once(": ")?.1.split_inclusive(';') {
            let start = format!(" {} -> ", rule.split_whitespace().next()?);
            match lines.iter_mut().find(|line| line.starts_with(&start)) {
                Some(line) => *line = rule.into(),
                None => lines.push(rule.into()),
            }
        }
        Some(("paste", lines.join("\n")))
    } else if help.starts_with("replace") {
        let [old, new] = &quoted(help)[..] else { panic!("{help}") };
        Some(("replace", in_rule(old, new)))
    } else if help.starts_with("give the operators") {
        let rule = changed.rules.iter().position(|it| {
            help.contains(&format!("] {} ", it.name)) || help.ends_with(&format!(" {}", it.name))
        })?;
        let advised = help.split_once("): ")?.1.replace('ε', "");
        let mut lines = Vec::from_iter(grammar.to_string().lines().map(String::from));
        let alternatives = grammar.rules[rule].alternatives.iter().map(|items| {
            let text = grammar.sequence_text(items);
            let mut operators = advised.split("#[").filter_map(|it| it.split_once("] "));
            let found = operators.find(|(_, it)| it.strip_suffix(" | ").unwrap_or(it) == text);
            found.map_or(text.clone(), |(attribute, _)| format!("#[{attribute}] {text}"))
        });
        lines[rule + 1] = format!(
            "{} -> {};",
            grammar.rules[rule].name,
            Vec::from_iter(alternatives).join(" | ")
        );
        Some(("precedence", lines.join("\n")))
    } else {
        None
    }
}

/// The mended grammar has the sentences of the old one, and no others.
fn check_language(mended: &Subject, oracle: &Oracle, rng: &mut Rng, context: &str) {
    for input in oracle.inputs(rng, 12) {
        assert_eq!(
            mended.tree(&input).is_ok(),
            oracle.recognize(&input).is_ok(),
            "{input:?}\n{context}"
        );
    }
}

/// Where nothing is said to help, nothing does, and `#[greedy]` loses the sentence that it is said to.
fn check_hopeless(grammar: &Grammar, oracle: &Oracle, error: &Error, context: &str) {
    for attributes in ["#![rewrite]", "#![lookahead(3)]"] {
        assert!(!Subject::new(grammar.with(attributes)).is_accepted(), "{attributes}\n{context}");
    }
    if let Some((_, lost)) =
        error.notes.iter().find_map(|it| it.split_once("lose sentences such as "))
    {
        let (lost, mut greedy) = (sentence_of(lost), grammar.clone());
        assert_eq!(oracle.recognize(&lost), Ok(()), "{context}");
        greedy.rules.iter_mut().find(|it| it.name == error.rule()).unwrap().attributes =
            "#[greedy]".into();
        let subject = Subject::new(greedy);
        assert!(!subject.is_accepted() || subject.tree(&lost).is_err(), "{context}");
    }
}
