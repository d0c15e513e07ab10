//! Grammars from textbooks, with their known tables, derivations and conflicts.

use super::case::Case;
use super::names;
use crate::oracle::{Grammar, Rejection, Rng, Subject, tokens};
use ll1_compiler::diagnostic::Code::{self, FirstFirst, FirstFollow, LeftRecursion};

/// A row of the table, with `.` for an empty cell.
fn row(grammar: ll1::Grammar, rule: &str, terminals: &str) -> String {
    let cell =
        |terminal| grammar.predict(rule, terminal).map_or(".".into(), |number| number.to_string());
    Vec::from_iter(terminals.split(' ').map(cell)).join(" ")
}

#[test]
fn the_expression_grammar() {
    ll1::grammar!(
        r#"grammar G;
        E -> T E'; E' -> "+" T E' | "-" T E' | ε;
        T -> F T'; T' -> "*" F T' | "/" F T' | ε;
        F -> i | n;"#
    );
    for (rule, cells, nullable, first, follow) in [
        ("E", ". . . . 1 1 .", false, "i n", "$"),
        ("E'", "2 3 . . . . 4", true, "+ -", "$"),
        ("T", ". . . . 5 5 .", false, "i n", "$ + -"),
        ("T'", "8 8 6 7 . . 8", true, "* /", "$ + -"),
        ("F", ". . . . 9 10 .", false, "i n", "$ * + - /"),
    ] {
        assert_eq!(row(G::GRAMMAR, rule, "+ - * / i n $"), cells);
        assert_eq!(G::GRAMMAR.nullable(rule), Some(nullable));
        assert_eq!(names(G::GRAMMAR.first(rule).unwrap()), first);
        assert_eq!(names(G::GRAMMAR.follow(rule).unwrap()), follow);
    }
    assert!(G::GRAMMAR.first("i").is_none() && G::GRAMMAR.nullable("X").is_none());
    let derivation = G::parser().derivation(tokens("n - i / n"));
    assert_eq!(derivation.unwrap(), [1, 5, 10, 8, 3, 5, 9, 7, 10, 8, 4]);
    // The table has already chosen T' -> ε when it meets the second `n`.
    let error = G::parse(tokens("n n")).unwrap_err();
    assert_eq!((error.position(), names(error.expected())), (1, "$ * + - /".into()));
}

#[test]
fn a_derivation_and_its_trace() {
    ll1::grammar! { grammar G; S -> F | "(" S "+" F ")"; F -> a; }
    assert_eq!(G::parser().derivation(tokens("( a + a )")).unwrap(), [2, 1, 3, 3]);
    let trace = r#"
stack              input              action
S $                "(" a "+" a ")" $  S -> "(" S "+" F ")"
"(" S "+" F ")" $  "(" a "+" a ")" $  match "("
S "+" F ")" $      a "+" a ")" $      S -> F
F "+" F ")" $      a "+" a ")" $      F -> a
a "+" F ")" $      a "+" a ")" $      match a
"+" F ")" $        "+" a ")" $        match "+"
F ")" $            a ")" $            F -> a
a ")" $            a ")" $            match a
")" $              ")" $              match ")"
$                  $                  accept"#;
    assert_eq!(G::parser().trace(tokens("( a + a )")).to_string().trim(), trace.trim());
    let failed = G::parser().trace(tokens("( a")).to_string();
    assert!(failed.trim().ends_with(r#"error: expected "+", found end of input"#), "{failed}");
}

#[test]
fn nullable_rules_in_a_row() {
    ll1::grammar! { grammar G; S -> A z; A -> B D; B -> x | ; D -> y | ; }
    let rows = ["S", "A", "B", "D"].map(|rule| row(G::GRAMMAR, rule, "x y z"));
    assert_eq!(rows, ["1 1 1", "2 2 2", "3 4 4", ". 5 6"]);
    assert_eq!(G::parser().tree(["z"]).unwrap().to_string(), "(S (A (B) (D)) z)");
}

#[test]
fn follow_through_nullable_tails() {
    ll1::grammar!(
        r#"grammar G;
        O -> A O'; O' -> or A O' | ε; A -> Z A'; A' -> and Z A' | ε;
        Z -> var | not Z | "(" O ")";"#
    );
    assert_eq!(names(G::GRAMMAR.follow("Z").unwrap()), "$ ) and or");
    // FOLLOW allows `)`, but no bracket is open.
    assert_eq!(names(G::parse(tokens("not var )")).unwrap_err().expected()), "$ and or");
}

/// Expands a grammar, and checks the parser against the oracle on random inputs.
macro_rules! builds {
    ($(#![$attribute:meta])*, $($rules:tt)*) => {{
        ll1::grammar! { $(#![$attribute])* grammar G; $($rules)* }
        agrees(stringify!($($rules)*), |input| {
            let tree = G::parser().tree(input).map(|tree| (tree.to_string(), tree.derivation()));
            let verdict = tree.as_ref().map(drop).map_err(Clone::clone);
            assert_eq!(G::parse(input), verdict);
            assert_eq!(G::parser().recognize(input), verdict);
            Ok(tree?)
        })
    }};
}

/// A tree as text and its derivation, or where the input goes wrong.
type Outcome = Result<(String, Vec<usize>), Rejection>;

fn agrees(rules: &str, parse: fn(&[&'static str]) -> Outcome) {
    let unquoted = |(tree, derivation): (String, _)| (tree.replace('"', ""), derivation);
    for (input, answer) in Case::unambiguous(Grammar::read(rules), &mut Rng::new(0), 30).answers {
        let wanted = answer.map(|tree| (tree.to_string(), tree.derivation()));
        assert_eq!(parse(&input).map(unquoted), wanted.map(unquoted), "{input:?} with {rules}");
    }
}

#[test]
fn statements() {
    builds!(,
        S -> "if" P "then" S "else" S | "while" P "do" S | var "=" P | "begin" S L | "print" P;
        L -> ";" S L | "end";
        P -> var | not "(" P ")" | and "(" P "," P ")" | or "(" P "," P ")";
    );
}

#[track_caller]
fn refused(attribute: &str, rules: &str, kinds: &[Code]) {
    let diagnostics = Subject::new(format!("{attribute} {rules}")).compilation.diagnostics;
    let codes = Vec::from_iter(diagnostics.iter().map(|diagnostic| diagnostic.code));
    assert!(
        !codes.is_empty() && codes.iter().all(|code| kinds.contains(code)),
        "{attribute} {codes:?}"
    );
}

macro_rules! cell {
    (builds $attribute:meta, $($rules:tt)*) => { builds!(#![$attribute], $($rules)*) };
    (refused $attribute:meta, $($rules:tt)*) => {
        let kinds = [FirstFirst, FirstFollow, LeftRecursion];
        refused(stringify!(#![$attribute]), stringify!($($rules)*), &kinds)
    };
}

/// For each grammar: its conflict as written, then with `#![rewrite]` and `#![lookahead(2)]`.
macro_rules! not_ll1 {
    ($($name:ident: $kind:ident, $rewrite:ident, $lookahead:ident { $($rules:tt)* })*) => {$(
        #[test]
        fn $name() {
            refused("", stringify!($($rules)*), &[$kind]);
            cell!($rewrite rewrite, $($rules)*);
            cell!($lookahead lookahead(2), $($rules)*);
        }
    )*};
}

not_ll1! {
    rules_that_start_alike: FirstFirst, builds, builds { S -> X b | Y c; X -> a; Y -> a; }
    a_nullable_prefix: FirstFirst, builds, builds { S -> E | E a; E -> b | ; }
    an_optional_before_itself: FirstFollow, builds, builds { S -> A a b; A -> a | ; }
    an_empty_rule_in_between: FirstFollow, builds, builds { S -> X d; X -> C | B a; C -> ; B -> d; }
    assignment: FirstFirst, builds, builds { A -> i "=" A | E; E -> i | n; }
    json: FirstFirst, builds, refused {
        J -> i | s | "[" "]" | "[" IS "]" | "{" NS "}";
        IS -> J "," IS | J;
        NS -> N "," NS | N;
        N -> s ":" J;
    }
    bracketed_prefix_notation: FirstFirst, builds, builds {
        P -> var | "(" not P ")" | "(" and P P ")" | "(" or P P ")";
    }
    bracketed_postfix_notation: FirstFirst, builds, refused {
        P -> var | "(" P not ")" | "(" P P and ")" | "(" P P or ")" | "(" P ")";
    }
    direct_left_recursion: LeftRecursion, builds, refused {
        E -> E "+" T | T; T -> T "*" F | F; F -> i;
    }
    indirect_left_recursion: LeftRecursion, builds, refused { A -> B x | y; B -> A z | w; }
    ambiguous_operators: LeftRecursion, refused, refused { E -> E "+" E | E "*" E | i; }
    // It becomes P -> var P'; P' -> not P' | P (and | or) P' | ε, and only `and`, `or` and the
    // end follow P'.
    postfix_notation: LeftRecursion, builds, refused { P -> var | P not | P P and | P P or; }
    dangling_else: FirstFollow, refused, refused { S -> "if" e "then" S ("else" S)? | o; }
    no_ll_grammar_exists: FirstFirst, refused, refused {
        S -> A | B; A -> a A b | ; B -> a B b b | ;
    }
}

#[test]
fn precedence_settles_the_operators() {
    ll1::grammar! { grammar G; E -> #[left(1)] E "+" E | #[left(2)] E "*" E | i; }
    assert_eq!(
        G::parser().tree(tokens("i + i * i + i")).unwrap().to_string(),
        r#"(E (E (E i) "+" (E (E i) "*" (E i))) "+" (E i))"#
    );
}

#[test]
fn greedy_gives_else_to_the_nearest_if() {
    ll1::grammar! { grammar G; #[greedy] S -> "if" e "then" S ("else" S)? | o; }
    assert_eq!(
        G::parser().tree(tokens("if e then if e then o else o")).unwrap().to_string(),
        r#"(S "if" e "then" (S "if" e "then" (S o) "else" (S o)))"#
    );
    assert_eq!(names(G::parse(tokens("if e then o o")).unwrap_err().expected()), "$ else");
    assert_eq!(names(G::parse(tokens("if e then o else o else")).unwrap_err().expected()), "$");
}

#[test]
fn each_use_of_a_template_is_among_the_productions() {
    ll1::grammar! { S -> Twice<a> Twice<b>; Twice<X> -> X X; }
    let printed = Grammar::GRAMMAR.to_string();
    for row in ["2  Twice<a> -> a a", "2  Twice<b> -> b b"] {
        assert!(printed.contains(row), "{printed}");
    }
}
