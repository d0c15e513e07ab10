//! Recovery on real grammars, if `LL1_CORPUS` names their folder. The ignored test prints the
//! figures of `docs/errors-and-recovery.md`; the other checks a sample of its lines.

use super::slips::{self, Line, Score};
use crate::oracle::Subject;
use std::path::Path;
use std::{env, fs};

struct Corpus {
    name: &'static str,
    subject: Subject,
}

impl Corpus {
    fn new(name: &'static str) -> Option<Self> {
        Some(Self { name, subject: Subject::new(read(name, &format!("{name}.ll1"))?) })
    }

    /// The tokens of each row of `file` whose `column` is `wanted`.
    fn inputs(&self, file: &str, column: usize, wanted: &str) -> Vec<Vec<u16>> {
        let text = read(self.name, file).unwrap();
        let rows = text.lines().map(|line| Vec::from_iter(line.split('\t')));
        let tokens = |row: Vec<&str>| {
            self.subject.terminals(&Vec::from_iter(row[column + 1].split_whitespace()))
        };
        rows.filter(|row| row[column] == wanted).map(tokens).collect()
    }

    fn typos(&self, slips: usize, count: usize) -> Score {
        let inputs = self.inputs("typos.tsv", 0, &slips.to_string()).into_iter().take(count);
        let lines = Vec::from_iter(inputs.map(|tokens| Line { slips, tokens, original: None }));
        Score::of(&self.subject, &lines)
    }

    fn made_slips(&self, slips: usize, count: usize, longest: usize) -> Score {
        let mut sentences = self.inputs("cases.tsv", 1, "ok");
        sentences.retain(|sentence| sentence.len() <= longest);
        Score::of(&self.subject, &slips::make(&self.subject, &sentences, slips, count))
    }
}

fn read(folder: &str, file: &str) -> Option<String> {
    let path = Path::new(&env::var_os("LL1_CORPUS")?).join(folder).join(file);
    Some(fs::read_to_string(&path).unwrap_or_else(|error| panic!("{}: {error}", path.display())))
}

#[test]
fn a_sample_is_recovered_exactly() {
    let (Some(webidl), Some(python)) = (Corpus::new("webidl"), Corpus::new("python")) else {
        return;
    };
    for (slips, least) in [(1, 99.0), (3, 90.0)] {
        for score in [webidl.typos(slips, 100), python.made_slips(slips, 20, 400)] {
            assert!(score.exact() >= least && score.skipped() < 2.0, "{slips}: {score}");
        }
    }
}

#[test]
#[ignore = "a measurement: run it with --release and --nocapture"]
fn figures() {
    let corpus = |name| Corpus::new(name).expect("LL1_CORPUS names the corpus");
    let (webidl, python) = (corpus("webidl"), corpus("python"));
    for slips in [1, 3] {
        println!("typos.tsv, {slips}: {}", webidl.typos(slips, usize::MAX));
        for corpus in [&webidl, &python] {
            println!("{}, {slips}: {}", corpus.name, corpus.made_slips(slips, 1_000, usize::MAX));
        }
    }
}
