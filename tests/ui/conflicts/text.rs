//! Conflicts in a string and in a file carry their own excerpts.

mod string {
    ll1::grammar!(r#"< E -> T E'; E' -> "+" E | "+" "+" | ε; T -> id "+"?; >"#);
}

mod file {
    ll1::grammar!(include "tests/ui/conflicts/statements.ll1");
}

fn main() {}
