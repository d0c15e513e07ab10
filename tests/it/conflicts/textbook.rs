//! The classic grammars that are not LL(1): under each attribute, the error says what to do next.

use super::errors;
use ll1_compiler::diagnostic::Code::{self, FirstFirst, FirstFollow, LeftRecursion};

/// A grammar, its kind of error as written, and the first thing advised.
const GRAMMARS: &[(&str, Code, &str)] = &[
    ("S -> X b | Y c; X -> a; Y -> a;", FirstFirst, "put #[rewrite] on `S`"),
    ("S -> E | E a; E -> b | ε;", FirstFirst, "put #[rewrite] on `S`"),
    ("S -> A a b; A -> a | ε;", FirstFollow, "put #[rewrite] on `A`"),
    ("S -> X d; X -> C | B a; C -> ε; B -> d;", FirstFollow, "put #[rewrite] on `X`"),
    (r#"A -> i "=" A | E; E -> i | n;"#, FirstFirst, "put #[rewrite] on `A`"),
    (
        r#"J -> i | s | "[" "]" | "[" IS "]" | "{" NS "}";
           IS -> J "," IS | J; NS -> N "," NS | N; N -> s ":" J;"#,
        FirstFirst,
        "put #[rewrite] on",
    ),
    (
        r#"P -> var | "(" not P ")" | "(" and P P ")" | "(" or P P ")";"#,
        FirstFirst,
        "put #[rewrite] on `P`",
    ),
    (
        r#"P -> var | "(" P not ")" | "(" P P and ")" | "(" P P or ")" | "(" P ")";"#,
        FirstFirst,
        "put #[rewrite] on `P`",
    ),
    (r#"E -> E "+" T | T; T -> T "*" F | F; F -> i;"#, LeftRecursion, "put #[rewrite] on"),
    ("A -> B x | y; B -> A z | w;", LeftRecursion, "put #[rewrite] on `A`"),
    (r#"E -> E "+" E | E "*" E | i;"#, LeftRecursion, r#"#[left(1)] E "+" E | #[left(2)] E "*" E"#),
    ("P -> var | P not | P P and | P P or;", LeftRecursion, "put #[rewrite] on `P`"),
    (r#"S -> "if" e "then" S ("else" S)? | o;"#, FirstFollow, "put #[greedy] on `S`"),
    ("S -> A | B; A -> a A b | ε; B -> a B b b | ε;", FirstFirst, "no attribute settles this"),
];

#[test]
fn every_refusal_has_examples_and_a_way_forward() {
    for &(grammar, code, advice) in GRAMMARS {
        assert!(!errors(grammar).is_empty(), "{grammar}");
        for attribute in ["", "#![rewrite]", "#![lookahead(2)]"] {
            for error in errors(format!("{attribute} {grammar}")) {
                assert!(error.code == code || attribute == "#![rewrite]", "{error:#?}");
                assert!(error.examples().len() >= 2, "{error:#?}");
                assert!(error.helps[0].contains(advice), "{attribute} {error:#?}");
            }
        }
    }
}
