use crate::support::{Run, ll1, piped, snapshot};

fn line<'r>(run: &'r Run, title: &str) -> &'r str {
    run.out.lines().find_map(|line| line.strip_prefix(title)).unwrap()
}

#[test]
fn steps_derivation_and_tree() {
    snapshot("trace.txt", &ll1(&["trace", "expr.ll1", "id + id"]).exits(0).out);
}

#[test]
fn a_refused_input_is_traced_up_to_its_error() {
    let run = ll1(&["trace", "expr.ll1", "( id id"]).exits(1);
    snapshot("trace-refused.txt", &format!("{}\n{}", run.out, run.err));
    ll1(&["trace", "expr.ll1", "id +"]).exits(1).says("found end of input").says(":1:5");
    ll1(&["trace", "expr.ll1", "id + idd"])
        .exits(1)
        .says("`idd`, which is no terminal")
        .says("\"id\"?");
}

#[test]
fn the_derivation_is_the_textbooks() {
    let grammar = r#"E -> T E'; E' -> "+" T E' | "-" T E' | ε;
        T -> F T'; T' -> "*" F T' | "/" F T' | ε; F -> i | n;"#;
    let run = piped(grammar, &["trace", "-", "n - i / n"]).exits(0);
    assert_eq!(line(&run, "derivation: "), "1 5 10 8 3 5 9 7 10 8 4");
}

#[test]
fn the_tree_is_as_written_under_precedence() {
    let run = ll1(&["trace", "calc.ll1", "- num ^ num"]).exits(0);
    assert_eq!(line(&run, "tree: "), r#"(Expr "-" (Expr (Expr num) "^" (Expr num)))"#);
    ll1(&["trace", "calc.ll1", "num < num < num"]).exits(1).says(":1:11");
    ll1(&["trace", "calc.ll1", "( num , num )", "--start", "Arguments"]).exits(0);
}

#[test]
fn an_input_may_be_spelled_in_several_ways() {
    let wanted = ll1(&["trace", "expr.ll1", "( id + id )"]).exits(0).out;
    for input in ["(id+id)", r#""(" id "+" "id" ")""#, "\t( id +\nid ) $"] {
        assert_eq!(ll1(&["trace", "expr.ll1", input]).exits(0).out, wanted);
    }
    assert_eq!(piped("( id + id )\r\n", &["trace", "expr.ll1"]).exits(0).out, wanted);
    ll1(&["trace", "expr.ll1", "idid"]).exits(1).says("`idid`");
    for input in ["", "ε"] {
        assert_eq!(line(&piped("S -> a S | ε;", &["trace", "-", input]), "tree: "), "(S)");
    }
    for (input, tree) in
        [("$", r#"(S "$")"#), (r#""end if""#, r#"(S "end if")"#), ("-2", r#"(S (Loop "-2"))"#)]
    {
        assert_eq!(line(&ll1(&["trace", "markup.ll1", input]), "tree: "), tree);
    }
    piped("S -> a;", &["trace", "-"]).exits(2).says("no input is given");
}

#[test]
fn characters_are_plain_text() {
    let run = ll1(&["trace", "number.ll1", r"0x1f, \n\\λ"]).exits(0);
    assert_eq!(line(&run, "derivation: "), "1 2 5 6 4");
    ll1(&["trace", "number.ll1", "1 2"]).exits(1).says(":1:2");
    for input in ["1+2", "1 + 2", "'0'..='9' '+' 0..=9"] {
        piped("S -> '0'..='9' '+' '0'..='9';", &["trace", "-", input]).exits(0);
    }
    for input in ["é", r"\xc3\xa9"] {
        piped(r"S -> b'\xC3' b'\x80'..=b'\xBF';", &["trace", "-", input]).exits(0);
    }
}
