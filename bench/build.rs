//! Generates LALRPOP's parser.

fn main() {
    println!("cargo::rerun-if-changed=src/contenders/grammar.lalrpop");
    #[cfg(feature = "peers")]
    lalrpop::process_src().expect("the LALRPOP grammar is valid");
}
