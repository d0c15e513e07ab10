use super::*;

fn reports(text: &str) -> String {
    let mut reports = Vec::new();
    let succeeded = run(Source { path: "test", text, is_styled: false }, &mut reports).unwrap();
    assert_eq!(succeeded, reports.is_empty());
    String::from_utf8(reports).unwrap()
}

fn session(input: &str) -> String {
    let mut output = Vec::new();
    repl::run(input.as_bytes(), &mut output).unwrap();
    String::from_utf8(output).unwrap()
}

fn value(program: &str) -> String {
    let program = Lang::parse(Token::lexer(program).spanned()).unwrap();
    Interpreter::new().run(&program).map_or_else(|fault| fault.message, |value| value.to_string())
}

#[test]
fn the_sample_computes() {
    let sample = include_str!("sample.lang");
    for (call, result) in [("gcd(1071, 462)", "21"), ("collatz_steps(27)", "111"), ("sign(0)", "0")]
    {
        assert_eq!(value(&format!("{sample} {call};")), result);
    }
}

#[test]
fn operators_bind_as_declared() {
    assert_eq!(value("10 - 3 - 2 * -2;"), "11");
    assert_eq!(value("true || false && 1 / 0 == 1;"), "true");
    assert_eq!(value("fn f() { return f; } f()()();"), "fn f");
    assert!(reports("1 < 2 < 3;").contains(r#"found "<""#));
}

#[test]
fn faults_are_reported() {
    assert!(reports("let x = 0;\nprint(1 / x);").contains("division by zero\n --> test:2:7"));
    assert_eq!(value("9223372036854775807 + 1;"), "the result does not fit in 64 bits");
    assert_eq!(value("fn f() { f(); } f();"), "nested more than 400 deep");
    assert!(reports(&"(".repeat(5_000)).contains("nested too deep"));
}

#[test]
fn each_mistake_is_reported_once() {
    let reports = reports(include_str!("mistakes.lang"));
    let places = reports.lines().filter_map(|line| line.trim().strip_prefix("--> test:"));
    assert_eq!(Vec::from_iter(places), ["6:9", "14:9", "16:24", "19:27", "20:16"], "{reports}");
    for repair in [r#"missing ";""#, r#"missing "{""#, r#"extra ")""#, r#"missing ",""#] {
        assert!(reports.contains(repair), "{reports}");
    }
}

#[test]
fn the_repl_asks_for_more() {
    let input = "fn twice(n) {\n  return 2 *\n n;\n}\ntwice(21);\n";
    assert_eq!(session(input), "> ... ... ... > 42\n> \n");
}

#[test]
fn the_repl_outlives_errors() {
    let output = session("let x = 1;\nx + );\nx;\nx +");
    assert!(output.contains("found \")\"\n --> <input>:2:5"), "{output}");
    assert!(output.contains("> 1\n"), "{output}");
    assert!(output.contains("found end of input\n --> <input>:4:4"), "{output}");
}
