// rustc has its own word on these, before any macro runs.
ll1::grammar! { If -> 'if' cond; }

fn main() {
    let _ = Grammar::parse(["if", "cond"]);
}
