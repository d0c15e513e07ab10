//! What ll1 costs a user's build. Arguments are further `.ll1` files to measure.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

/// Uses every way of parsing that is compiled separately.
const MAIN: &str = r#"
#![allow(deprecated)]
ll1::grammar!(include "grammar.ll1");
fn main() {
    let words = Vec::from_iter(std::env::args());
    let tokens = words.iter().map(String::as_str);
    println!("{:?} {:?}", Grammar::parse(tokens.clone()).is_ok(), Grammar::parser().tree(tokens).is_ok());
}
"#;

const BASELINE: &str = r#"
syn = { version = "3", features = ["full"] }
quote = "1"
proc-macro-error2 = { version = "2", default-features = false }
"#;

/// The cold builds take turns this many times, and their medians are printed.
const COLD_ROUNDS: usize = 9;

struct Crate(PathBuf);

impl Crate {
    fn new(name: &str, dependencies: &str, main: &str) -> Self {
        let this = Self(Path::new(env!("CARGO_MANIFEST_DIR")).join("target/builds").join(name));
        fs::create_dir_all(this.0.join("src")).expect("a folder for the crate");
        let package = format!("[package]\nname = \"{name}\"\nedition = \"2024\"\n[workspace]\n");
        this.write("Cargo.toml", &format!("{package}[dependencies]\n{dependencies}"));
        this.write("src/main.rs", main);
        this.time("fetch");
        this
    }

    fn write(&self, file: &str, text: &str) {
        fs::write(self.0.join(file), text).expect("a writable folder");
    }

    /// Seconds. Nothing is incremental unless `command` says so: Cargo builds a dependency from git
    /// or a registry that way, and no grammar gains from the one before.
    fn time(&self, command: &str) -> f64 {
        let mut cargo = Command::new("cargo");
        cargo.args(["--quiet", "--config=build.incremental=false"]).args(command.split(' '));
        cargo.current_dir(&self.0).env("CARGO_TARGET_DIR", self.0.join("target"));
        cargo.env_remove("CARGO_INCREMENTAL");
        let start = Instant::now();
        assert!(cargo.status().expect("cargo runs").success(), "`cargo {command}` failed");
        start.elapsed().as_secs_f64()
    }

    fn cold(&self, command: &str) -> f64 {
        self.time("clean");
        self.time(command)
    }
}

/// Ten copies of a grammar's rules under new names, each behind a terminal of its own.
fn tenfold(text: &str) -> String {
    let rules = Vec::from_iter(text.lines().filter_map(|line| Some(line.split_once(" -> ")?.0)));
    let (header, body) = text.split_at(text.find(&format!("{} -> ", rules[0])).unwrap_or(0));
    let copy = |number: usize| {
        let rename = |word: &str| {
            let (name, operator) = word.split_at(word.trim_end_matches(['?', '*', '+']).len());
            match rules.contains(&name) {
                true => format!("{name}_{number}{operator} "),
                false => format!("{word} "),
            }
        };
        String::from_iter(body.split_whitespace().map(rename))
    };
    let starts =
        Vec::from_iter((0..10).map(|number| format!("\"copy {number}\" {}_{number}", rules[0])));
    format!("{header}\nAll -> {};\n{}", starts.join(" | "), String::from_iter((0..10).map(copy)))
}

fn made_up() -> Vec<(String, String)> {
    let each = |count, part: &dyn Fn(usize) -> String| String::from_iter((0..count).map(part));
    let optionals = each(40, &|n| format!("a{n}:t{n}? "));
    let sum = each(40, &|n| format!("+ usize::from(a{n}.is_some())"));
    let levels = each(30, &|n| format!("| #[left({n})] a:E o{n} b:E {{ a * {n} + b }}"));
    let chain =
        each(2000, &|n| format!("R{n}: usize -> x r:R{} y {{ r + 1 }} | z {{ 0 }};", n + 1));
    vec![
        ("one rule".into(), "S -> a;".into()),
        ("40 optionals".into(), format!("S: usize -> {optionals} {{ 0 {sum} }};")),
        ("30 levels".into(), format!("E: usize -> n {{ 1 }} | \"(\" E \")\" {levels};")),
        ("2,000 rules".into(), format!("{chain} R2000: usize -> z {{ 0 }};")),
    ]
}

fn main() {
    let ll1 = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let user = Crate::new("user", &format!("ll1 = {{ path = {ll1:?} }}"), MAIN);
    let mut grammars = made_up();
    for path in std::env::args().skip(1) {
        let text = fs::read_to_string(&path).expect("a readable grammar");
        let name = Path::new(&path).file_stem().unwrap_or_default().to_string_lossy();
        grammars
            .extend([(name.to_string(), text.clone()), (format!("{name} x 10"), tenfold(&text))]);
    }

    let baseline = Crate::new("baseline", BASELINE, "fn main() {}");
    let (name, text) = grammars.get(made_up().len()).unwrap_or(&grammars[0]);
    user.write("grammar.ll1", text);
    let (mut least, mut cold, mut by_path) = (Vec::new(), Vec::new(), Vec::new());
    for _ in 0..COLD_ROUNDS {
        least.push(baseline.cold("build"));
        by_path.push(user.cold("--config=build.incremental=true build"));
        cold.push(user.cold("build"));
    }
    let [least, cold, by_path] = [least, cold, by_path]
        .map(|mut times| *times.select_nth_unstable_by(COLD_ROUNDS / 2, f64::total_cmp).1);
    println!("cold debug build with only syn, quote and proc-macro-error2: {least:.1} s");
    println!("cold debug build with ll1 and {name}: {cold:.1} s, or {by_path:.1} s by path");
    println!("\nwith the dependencies built:");
    let commands = ["check", "build", "build --release"];
    for command in commands {
        user.time(command);
    }
    for (name, text) in grammars {
        user.write("grammar.ll1", &text);
        let [check, debug, release] = commands.map(|command| user.time(command));
        println!(
            "{name:<14} check {check:>6.2} s   debug {debug:>6.2} s   release {release:>6.2} s"
        );
    }
}
