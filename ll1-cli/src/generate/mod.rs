//! `ll1 generate`: sentences that the grammar's parser accepts.

mod cover;
mod lengths;
mod sample;

use crate::console::{Console, Outcome, counted, listed};
use crate::parser::Parser;
use crate::random::Random;
use crate::sentence::{Alphabet, Spelled};
use crate::tables;
use annotate_snippets::Level;
use ll1_compiler::cfg::Cfg;
use sample::Sampler;
use serde_json::Value;
use std::collections::HashSet;

/// The limit on `--max-tokens`.
pub const MOST_TOKENS: usize = 1_000_000;
/// By default a sentence has at most this many tokens more than the shortest.
const SPARE_TOKENS: usize = 40;
/// How many dead ends to put up with for one sentence.
const ATTEMPTS: usize = 1000;
/// How many sentences to draw in search of one that has not been printed yet.
const DRAWS: usize = 4;
/// How many tokens of printed sentences to remember.
const REMEMBERED: usize = 1 << 20;

pub struct Request {
    /// `None` for a set that uses every production.
    pub count: Option<u64>,
    pub seed: u64,
    pub max_tokens: Option<usize>,
    pub json: bool,
}

pub fn run(parser: &Parser, request: &Request, console: &mut Console) -> Outcome {
    let sampler = Sampler::new(parser);
    let least = sampler.least();
    let most = request.max_tokens.unwrap_or((least + SPARE_TOKENS).min(MOST_TOKENS));
    if least > most {
        return Err(console.refuse(&match least {
            ..=MOST_TOKENS => format!(
                "the shortest sentence has {}, and `--max-tokens` is {most}",
                counted(least, "token")
            ),
            _ => format!("the shortest sentence is over the limit of {MOST_TOKENS} tokens"),
        }));
    }
    let alphabet = Alphabet::new(parser.grammar);
    let line = |tokens: Vec<Spelled>| match request.json {
        true => Value::from_iter(tokens.into_iter().map(|token| token.name)).to_string(),
        false => alphabet.line(&tokens),
    };
    let random = &mut Random(request.seed);
    let Some(count) = request.count else {
        let cover::Cover { sentences, missed } = cover::cover(parser, most, random);
        sentences.iter().for_each(|it| console.line(&line(alphabet.tokens(it, random))));
        warn_of(&missed, &parser.analysed.written, console);
        return Ok(());
    };
    let (mut seen, mut remembered) = (HashSet::new(), 0);
    for _ in 0..count {
        let found = (0..ATTEMPTS).filter_map(|attempt| {
            // Dead ends are rarer in short sentences.
            let aim = least + random.below((most - least) / (1 + attempt / 8) + 1);
            sampler.sample(aim, most, random).filter(|it| parser.derivation(it).is_some())
        });
        let mut found = found.take(DRAWS).peekable();
        let first = found.peek().cloned();
        let Some(sentence) = found.find(|sentence| !seen.contains(sentence)).or(first) else {
            let most = counted(most, "token");
            let message = format!("found no sentence of at most {most} that the parser accepts");
            return Err(console.refuse(&message));
        };
        console.line(&line(alphabet.tokens(&sentence, random)));
        if !console.is_open() {
            break;
        }
        if remembered < REMEMBERED {
            remembered += sentence.len() + 1;
            seen.insert(sentence);
        }
    }
    Ok(())
}

/// A bound on the steps of a derivation of `tokens` tokens. Rules that derive ε could take
/// exponentially many.
fn steps_for(cfg: &Cfg, tokens: usize) -> usize {
    const MOST: usize = 50_000_000;
    (tokens + 2).saturating_mul(4 * cfg.nonterminals.len() + 64).min(MOST)
}

fn warn_of(missed: &[cover::Choice], cfg: &Cfg, console: &mut Console) {
    if !missed.is_empty() {
        let text = |&(id, index): &cover::Choice| {
            format!("`{}`", tables::as_written(&cfg[id], &cfg[id].productions[index]))
        };
        let missed = listed(&Vec::from_iter(missed.iter().map(text)));
        console
            .say(Level::WARNING, &format!("found no sentence in which the parser uses {missed}"));
    }
}
