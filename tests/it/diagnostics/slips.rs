//! One mistake makes one error, which names the spelling to use, and the rest is read as meant.

use super::{codes, compile, rules, said};
use ll1_compiler::Compilation;
use ll1_compiler::diagnostic::Diagnostic;
use ll1_compiler::fix::Fix;

/// Each row is a grammar, the codes that it gets, something that they must say, and, unless it is
/// empty, the grammar that it must be read as.
fn check(rows: &[(&str, &str, &str, &str)]) {
    let mut failures = String::new();
    for &(wrong, wanted, words, right) in rows {
        let found = compile(wrong);
        let is_read_as = |right: Compilation| rules(&right) == rules(&found);
        let is_recovered = right.is_empty() || is_read_as(compile(right));
        failures.extend(fault_of_fixes(wrong, &found));
        if codes(&found) != wanted || !said(&found).contains(words) || !is_recovered {
            let (codes, rules, said) = (codes(&found), rules(&found), said(&found));
            failures +=
                &format!("\n{wrong}\nwanted {wanted}, got {codes}; read as {rules}\n{said}");
        }
    }
    assert!(failures.is_empty(), "{failures}");
}

/// Where every slip has a fix, they all go, and the rules are as they were understood.
fn fault_of_fixes(wrong: &str, found: &Compilation) -> Option<String> {
    let is_slip = |error: &&Diagnostic| error.is_error() && !error.code.is_from_analysis();
    let mut all = Fix::sure("", []);
    for slip in found.diagnostics.iter().filter(is_slip) {
        all.absorb(slip.fixes.first()?);
    }
    let fixed = all.apply(wrong);
    let after = compile(&fixed);
    let unquoted = |compilation| rules(compilation).replace(['\'', '"'], "");
    let is_right = !after.diagnostics.iter().any(|error| is_slip(&error))
        && unquoted(&after) == unquoted(found);
    (!is_right).then(|| format!("\n{wrong}\nis fixed as {fixed}\n{}", said(&after)))
}

/// The same for slips that are usual in print. A declaration keeps them from being read as that.
fn check_declared(rows: &[(&str, &str, &str, &str)]) {
    let texts: Vec<_> = rows.iter().map(|(wrong, ..)| format!("error E;\n{wrong}")).collect();
    let declared = rows.iter().zip(&texts).map(|(row, text)| (&**text, row.1, row.2, row.3));
    check(&declared.collect::<Vec<_>>());
}

#[test]
fn terminals_without_quotes() {
    check_declared(&[
        (
            "E -> T E'; E' -> + T E' | ε; T -> id;",
            "L103",
            "write `\"+\"`",
            r#"E -> T E'; E' -> "+" T E' | ε; T -> id;"#,
        ),
        (
            "S -> id := E; E -> id <= id;",
            "L103 L103",
            "`\":=\"`",
            r#"S -> id ":=" E; E -> id "<=" id;"#,
        ),
        ("S -> id += id;", "L103", "`\"+=\"`", r#"S -> id "+=" id;"#),
        ("S -> id < id;", "L103", "`\"<\"`", r#"S -> id "<" id;"#),
        ("S -> a , b , c , d;", "L103", "2 more places", r#"S -> a "," b "," c "," d;"#),
        ("B -> 0 B | 1;", "L103 L103", "`\"0\"`", r#"B -> "0" B | "1";"#),
        ("T -> a | b -> T;", "L103", "`\"->\"`", r#"T -> a | b "->" T;"#),
        ("L -> a M; M -> ; a M | end;", "L106", "`\";\"`", r#"L -> a M; M -> ";" a M | end;"#),
        ("S -> '0' - S | '1';", "L103", "`\"-\"`", ""),
        ("S -> a $;", "L109", "end of the input", "S -> a;"),
    ]);
}

#[test]
fn a_grammar_that_only_looks_unquoted_is_accepted() {
    check(&[
        ("S -> a + b;", "L402", "write `\"+\"`", "S -> a+ b;"),
        ("S -> f ( a );", "L402", "write `\"(\"`", "S -> f a;"),
        ("graph -> digraph \"{\";", "L201", "if it is a terminal", ""),
        ("graph -> strict '{';", "L201", "if it is a terminal", ""),
        ("S -> id : id;", "L402", "write `\":\"`", "S -> id;"),
        ("S -> a + b c*;", "", "", "S -> a+ b c*;"),
        (r#"S -> a * "b" ( c d );"#, "", "", r#"S -> a* "b" c d;"#),
        ("S -> a* a;", "L302", "FIRST/FOLLOW", ""),
        ("S -> A | B; A -> x; B -> x ( y z );", "L301 L402", "FIRST/FIRST", ""),
    ]);
}

#[test]
fn arrows() {
    let right = "A -> x B | y; B -> z;";
    check_declared(&[
        ("A : x B | y ; B : z ;", "L105", "write `A -> ...;`", right),
        ("A: x B | y; B: z;", "L105", "gives a rule its type", right),
        ("A\n  : x B\n  | y\n  ;\nB\n  : z\n  ;", "L105", "not `:`", right),
        ("A = x B | y; B = z;", "L105", "not `=`", right),
        ("A := x B | y; B := z;", "L105", "not `:=`", right),
        ("A => x B | y; B -> z;", "L105", "not `=>`", right),
        ("A --> x B | y; B ⟶ z;", "L105 L105", "not `⟶`", right),
        ("A = x B | y\nB = z", "L105 L106", "not `=`", right),
        ("A : x B | y\nB : z", "L105 L106", "not `:`", right),
        ("A = x B | y .\nB = z .", "L105 L106", "not `.`", right),
        ("A <- \"x\" B / y\nB <- z", "L105 L109 L106", "not `/`", "A -> \"x\" B | y; B -> z;"),
        ("A = \"x\", B | y; B = z;", "L105 L103", "only separates", ""),
    ]);
    check(&[
        ("A: u8 = x { 1 };", "L105", "write `A: Type -> ...;`", "A -> x;"),
        ("A -> x B;\nB z;", "L101", "expected `->`, found `z`", ""),
        ("A: u8 n:x { 1 };", "L101", "expected `->` after the type", ""),
        ("A: Vec<u8>;", "L101", "expected `->` after the type", ""),
    ]);
}

#[test]
fn semicolons() {
    let right = "A -> x B | ε; B -> z C; C -> ;";
    check(&[
        ("A -> x B | ε B -> z C; C -> ;", "L106", "add `;` here", right),
        ("error E; A -> x B |\nB -> z C\nC ->", "L106", "1 more place", right),
        ("error E; A → x B\n  | ε\nB → z C\nC → ε\n", "L106", "a new line ends nothing", right),
        ("A -> x B; | ε; B -> z C; C -> ;", "L106", "no rule follows", ""),
        (
            "A: u8 -> b:B { b }\n/// Doc.\n#[greedy] pub B: u8 -> x { 1 };",
            "L106",
            "`;` is missing",
            "A -> B; B -> x;",
        ),
        (
            "A: u8 -> b:B\nB: u8 -> P<x> { 1 }\nP<X> -> X",
            "L106",
            "1 more place",
            "A -> B; B -> P<x>; P<X> -> X;",
        ),
        ("A: u8 -> x { 1 }; | y { 2 };", "L106", "remove it", "A -> x | y;"),
        (
            "grammar G\ncontext c: u8\nerror E\ntokens T\nA: u8 -> X { 1 };",
            "L106",
            "3 more places",
            "tokens T; A -> X;",
        ),
    ]);
}

#[test]
fn names() {
    let right = "tokens { x } a_b -> x c; c -> x;";
    check(&[
        ("tokens { x } <a-b> ::= x <c>; <c> ::= x;", "L101", "has rules only", ""),
        ("tokens { x } a-b -> x c; c -> x;", "L109", "write `a_b`", right),
        ("< A -> x;", "L101", "never closed", "A -> x;"),
        ("A -> E₁ E₁; E₁ -> x;", "L101", "not a name that Rust allows", ""),
        ("A -> Itme Itme; Item -> x;", "L201", "did you mean `Item`?", ""),
        ("A -> Many Many<x> Many;", "L201 L201", "define it: `Many<X> -> ...;`", ""),
        ("A -> x EOF;", "L201", "reads all its input", ""),
        ("A -> x b; b -> \"y\";", "L201", "and `b` does not", ""),
        ("a -> sep_by;", "L201", "an item and a separator", ""),
        ("tokens T { \"if\" = T::If } A -> if;", "L201", "did you mean `\"if\"`?", ""),
        ("tokens T { \"+\" = T::Plus } A -> '+';", "L201", "did you mean `\"+\"`?", ""),
        ("Expr -> term; Term -> num;", "L401", "did you mean `Term` there?", ""),
    ]);
    assert!(!said(&compile("S -> x; Num -> num;")).contains("did you mean"));
}

#[test]
fn the_empty_alternative() {
    for word in ["epsilon", "eps", "λ", "%empty", "ɛ", "∈"] {
        let wrong = format!("A -> 'x' A | {word};");
        check_declared(&[(&wrong, "L107", "write `ε`, or nothing", "A -> 'x' A | ;")]);
    }
    check(&[
        ("error E; A -> (x | eps) y;", "L107", "write `ε`", "A -> (x | ) y;"),
        ("A -> x A | EPSILON;", "L201", "write `ε`", ""),
        ("T -> λ x T | x;", "", "", ""),
        ("tokens { eps } A -> eps;", "", "", ""),
    ]);
}

#[test]
fn braces_for_repetition() {
    check_declared(&[
        (r#"E -> T { "+" T }; T -> id;"#, "L109", "`(X Y)*`", r#"E -> T ("+" T)*; T -> id;"#),
        ("P -> begin { S } end; S -> x;", "L109", "do not repeat", "P -> begin S* end; S -> x;"),
        ("S -> { S } | x;", "L109", "for terminals", ""),
        ("S -> a{2,3} b;", "L109", "do not repeat", ""),
        ("N -> a { a | b };", "L109", "do not repeat", "N -> a (a | b)*;"),
        (
            r#"E: u8 -> n:T { ("+" | "-") T } { n }; T: u8 -> x { 1 };"#,
            "L109",
            "do not repeat",
            r#"E -> T (("+" | "-") T)*; T -> x;"#,
        ),
        ("Nil: Nil -> x { Nil };", "", "", "Nil -> x;"),
        ("A -> x { f(y) } | y { g(); } | z {} | w { return };", "", "", "A -> x | y | z | w;"),
    ]);
}

#[test]
fn quotes() {
    let right = r#"A -> "if" x | "<=";"#;
    check_declared(&[
        ("A -> “if” x | “<=”;", "L104", "type straight ones: `\"if\"`", right),
        ("A -> ‘if’ x | \"<=\";", "L104", "curly", right),
        ("A -> \"if” x\n | \"<=\";", "L104", "curly", right),
        ("A -> 'if' x | '<=';", "L104", "write `\"if\"`", right),
        ("A -> ‘a’ 'b';", "L104", "`'a'`", "A -> 'a' 'b';"),
        ("A: &str -> x { “é” };", "L104", "curly", "A -> x;"),
        ("A -> \"x B;\nB -> \"y\" | \"z\";", "L104", "never closed", ""),
        ("A -> \"\\d\";", "L101", "backslash", ""),
        (
            "A -> 'a'..'z' | '0'-'9';",
            "L109 L109",
            "write `'a'..='z'`",
            "A -> 'a'..='z' | '0'..='9';",
        ),
        ("A -> 'z'..='a';", "L101", "write `'a'..='z'`", ""),
        ("A -> [a-zA-Z_] [0-9]+;", "L109", "ranges of characters", ""),
    ]);
}

#[test]
fn control_characters() {
    check(&[
        ("A -> x\0 y;", "L101", "U+0000", "A -> x y;"),
        ("\u{1B}[1;32mA\u{1B}[0m -> x;", "L101", "colour code", "A -> x;"),
        ("A -> \"\u{1B}[\";", "", "", ""),
    ]);
}

#[test]
fn actions_and_types() {
    check(&[
        ("A: u8 -> x => { 1 } | y => 1 + 1;", "L108", "takes no `=>`", "A -> x | y;"),
        ("A: u8 -> x { f(); } y { 1 };", "L108", "comes last", "A -> x y;"),
        ("A: u8 -> x { 1 } y;", "L108", "comes last", "A -> x y;"),
        ("A -> (a:x y)*;", "L108", "no bindings", ""),
        ("A: u8 -> B B; B: u8 -> x { 1 };", "L206", "needs an action", ""),
        ("A -> x { 1 } | y { 2 } | z;", "L208", "write `A: Type -> ...`", "A -> x | y | z;"),
        ("A -> a:B b:B { a + b }; B: u8 -> x { 1 };", "L208", "has no type", ""),
        ("A -> a:B { a }; B: u8 -> x { 1 };", "L208", "has no type", ""),
        ("A -> a:x { Leaf { a } };", "L208", "has no type", ""),
        ("A -> a:x { Some(a) };", "L208", "has no type", ""),
        ("A -> a:x { Api::Log(a) } | y { Log(1) } | z { Unit };", "", "", ""),
        ("A -> a:x { let b = a; Box::new(b) };", "L208", "has no type", ""),
        ("A -> a:B { a }; B -> x;", "", "", ""),
        (
            "A -> a:x { Err(a)? } | y { T::run(1) } | z { *n += 1 } | w { 1; } | v { () };",
            "",
            "",
            "",
        ),
        ("A: u8 -> x { 1 }; A -> y { 2 };", "", "", ""),
        ("A: u8 -> x { $$ = $1; };", "L109", "no `$$` or `$1`", "A -> x;"),
        (
            "A: u8 -> <n:B> \"+\" { n }; B: u8 -> x { 1 };",
            "L109",
            "write `n:B`",
            "A -> B \"+\"; B -> x;",
        ),
        (
            "A: u8 -> n=B \"+\" { n }; B: u8 -> x { 1 };",
            "L109",
            "write `n:B`",
            "A -> B \"+\"; B -> x;",
        ),
        ("A: u8 -> e':x { 1 };", "L101", "`e'` is not Rust", ""),
        ("A -> x #[left(1)] | y;", "L102", "comes first", ""),
    ]);
}

#[test]
fn the_tokens_block() {
    let right = "tokens T { a = T::A, \"+\" = T::P } S -> a \"+\";";
    check(&[
        ("tokens T { a = T::A \"+\" = T::P } S -> a \"+\";", "L101", "separated by `,`", right),
        ("tokens T { a = T::A; \"+\" = T::P; } S -> a \"+\";", "L101", "separated by `,`", right),
        ("tokens T { a => T::A, \"+\" => T::P } S -> a \"+\";", "L109", "not `=>`", right),
        ("tokens { a = T::A, \"+\" = T::P } S -> a \"+\";", "L101", "a type of tokens", right),
        ("tokens T { a = T::A, a = T::B } S -> a;", "L202", "join the patterns", ""),
        ("tokens { A, B A } S -> A B;", "L101 L202", "remove one", ""),
        ("tokens T { a: u8 = T::A(n) } S: u8 -> a;", "L206", "needs a value", ""),
        ("tokens T { a = T::A(n) => n } S: u8 -> a;", "L208", "needs a type", ""),
        ("tokens T { a, b = T::B } S -> a b c;", "L101 L201", "unknown name `c`", ""),
        ("error: E; S -> x;", "L101", "write `error MyError;`", "S -> x;"),
    ]);
}

#[test]
fn statements_of_other_tools() {
    check(&[
        ("%token NUM\n%left '+'\nA -> x;", "L109 L109", "tokens { NUM, ID }", "A -> x;"),
        ("use std::str::FromStr;\nA -> x;", "L109", "outside the macro", "A -> x;"),
        ("# it's a list\nA -> x; (* of \" *)\n", "L109 L109", "comments are Rust's", "A -> x;"),
    ]);
}

#[test]
fn half_typed_grammars_keep_their_name_and_their_other_rules() {
    let halves = [
        "B -> (x y",
        "B -> x y)",
        "B -> [x | x)",
        "B -> \"x",
        "B: u8 -> a:x { f(a }",
        "B: u8 -> x { let a = 1; a",
        "B: u8 -> a: { 1 }",
        "B: u8 -> a:x b:",
        "B:",
        "B: Vec< -> x",
        "B: -> x",
        "B",
        "B -> P<",
        "B<X -> x",
        "B -> @",
        "B -> x; #[",
        "B -> x; pub",
        "B -> x; tokens",
        "B -> x; context c",
        "B -> x; error",
    ];
    for half in halves {
        let found = compile(&format!("grammar G;\nA -> B C;\n{half};\nC -> z;"));
        let grammar = &found.grammar;
        assert_eq!(found.diagnostics.len(), 1, "{half}\n{}", said(&found));
        assert_eq!(grammar.declarations.name.as_ref().unwrap().text, "G", "{half}");
        assert!(rules(&found).ends_with("C -> z;"), "{half}\n{}", rules(&found));
    }
    let deep = format!("B -> {}x{}", "(".repeat(200), ")".repeat(200));
    for (end, code) in [("/* B -> x;", "L101"), ("B -> r#\"x;", "L104"), (&deep, "L002")] {
        let found = compile(&format!("grammar G; A -> B; {end}"));
        assert_eq!(codes(&found), code, "{}", said(&found));
        assert!(found.grammar.declarations.name.is_some());
    }
}

#[test]
fn a_hopeless_text_gets_a_bounded_report() {
    for piece in ["A: u8 -> ; 1 ", ") ", "A -> x:; ", "A: <", "“a” "] {
        let found = compile(&piece.repeat(3000));
        let from_reading =
            found.diagnostics.iter().filter(|error| error.code.as_str() < "L2").count();
        assert!((1..=100).contains(&from_reading), "{piece}: {from_reading}");
    }
}
