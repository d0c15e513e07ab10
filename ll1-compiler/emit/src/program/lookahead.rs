//! Decisions that take more than one token, as switches on the tokens ahead.
//!
//! The table says which candidate a string of tokens means *if the input is a sentence*. For errors
//! to be exact, the parser may go by that only where the string is sure to fit here. So the table is
//! run on each string, over the part of the stack that inlining makes known. With
//!
//! ```text
//! #[lookahead(2)] Atom -> id "(" Args ")" | id;
//! ```
//!
//! `id "("` fits the first production whatever the context: it is *certain*. Whether `id "+"` fits
//! the second depends on the unknown part of the stack. But an error could then be only at the `"+"`,
//! so the parser may *assume* that production, if it remembers that `"("` would have done too.
//! Whatever is neither is left to the runtime's probe.

use super::blocks::{ContinuationId, Dot, Program, Rest};
use ll1_analysis::analyse::Sets;
use ll1_analysis::cfg::Symbol;
use ll1_analysis::ids::{NonterminalId, ProductionId, TerminalId, TerminalSet};
use ll1_analysis::table::{Decision, Lookahead, Table};
use ll1_base::limits;

/// What the tokens so far say about a decision.
#[derive(PartialEq)]
pub enum Verdict {
    Certain(ProductionId),
    Assumed(ProductionId),
    /// The next token may tell. One that is in none of these cases takes the probe.
    Peek(Cases),
}

pub type Cases = Vec<(TerminalSet, Verdict)>;

/// How far one candidate gets with some tokens.
#[derive(Clone)]
enum Progress {
    /// It has consumed them, and has this left to do, the last first.
    Alive(Vec<Dot>),
    Refused,
    /// The last token is for the unknown part of the stack.
    PastKnownStack,
    /// It met another such decision or the limit on work, or an earlier token was past the known stack.
    Unknown,
}

pub struct LookaheadCompiler<'a> {
    table: &'a Table,
    sets: &'a Sets,
    steps_left: usize,
}

impl<'a> LookaheadCompiler<'a> {
    pub fn new(table: &'a Table, sets: &'a Sets) -> Self {
        Self { table, sets, steps_left: limits::COMPILED_LOOKAHEAD_STEPS }
    }

    /// A case for each terminal that leaves `nonterminal` undecided, where `then` comes after it.
    pub fn compile(
        &mut self,
        program: &Program,
        nonterminal: NonterminalId,
        then: Option<ContinuationId>,
    ) -> Cases {
        let table = self.table;
        let mut cases = Cases::new();
        for case in &table.rows[table.row(nonterminal)].cases {
            let (lookahead, may_assume) = match &case.decision {
                Decision::Expand(_) | Decision::Empty(_) => continue,
                Decision::Lookahead(lookahead) => (lookahead, true),
                // What a looser loop would make of the tokens is never known.
                Decision::OperatorLoop(lookahead) => (lookahead, false),
            };
            let start = |&production: &ProductionId| {
                let mut stack = known_stack(program, then);
                stack.push(Dot { production, index: 0 });
                Progress::Alive(stack)
            };
            let candidates: Vec<_> = lookahead.candidates.iter().map(start).collect();
            for terminal in case.terminals.iter() {
                let verdict = self.peek(lookahead, may_assume, &[terminal], &candidates);
                add_case(&mut cases, terminal, verdict);
            }
        }
        cases
    }

    /// The verdict after `prefix`, given the candidates as they are `before` its last token.
    fn peek(
        &mut self,
        lookahead: &Lookahead,
        may_assume: bool,
        prefix: &[TerminalId],
        before: &[Progress],
    ) -> Verdict {
        let last = prefix[prefix.len() - 1];
        let candidates: Vec<_> = before.iter().map(|before| self.advance(before, last)).collect();
        let mut cases = Cases::new();
        // Nothing may be read past an error, so the prefix must be sure to fit.
        if !candidates.iter().any(|candidate| matches!(candidate, Progress::Alive(_))) {
            return Verdict::Peek(cases);
        }
        let open_ended = candidates.iter().filter(|candidate| self.is_open_ended(candidate));
        let rivals_are_known = may_assume && open_ended.count() == 1;

        let mut shared = TerminalSet::default();
        for path in lookahead.paths.iter().filter(|path| path.prefix.starts_with(prefix)) {
            if let Some(&next) = path.prefix.get(prefix.len()) {
                shared.insert(next);
                continue;
            }
            let index =
                lookahead.candidates.iter().take_while(|&&id| id != path.production).count();
            for next in path.next.iter() {
                match self.advance(&candidates[index], next) {
                    Progress::Alive(_) => {
                        add_case(&mut cases, next, Verdict::Certain(path.production));
                    }
                    Progress::PastKnownStack if rivals_are_known => {
                        add_case(&mut cases, next, Verdict::Assumed(path.production));
                    }
                    _ => {}
                }
            }
        }
        for next in shared.iter() {
            let longer = [prefix, &[next]].concat();
            add_case(&mut cases, next, self.peek(lookahead, may_assume, &longer, &candidates));
        }
        Verdict::Peek(cases)
    }

    /// Whether what `candidate` allows next may depend on the unknown part of the stack.
    fn is_open_ended(&self, candidate: &Progress) -> bool {
        match candidate {
            Progress::Alive(stack) => {
                let is_nullable = |&symbol: &Symbol| self.sets.is_nullable(symbol);
                stack.iter().all(|&dot| self.rest(dot).iter().all(is_nullable))
            }
            Progress::Refused => false,
            Progress::PastKnownStack | Progress::Unknown => true,
        }
    }

    fn rest(&self, dot: Dot) -> &'a [Symbol] {
        &self.table.productions[dot.production].symbols[dot.index..]
    }

    /// Runs the table until `terminal` is consumed.
    fn advance(&mut self, candidate: &Progress, terminal: TerminalId) -> Progress {
        let mut stack = match candidate {
            Progress::Alive(stack) if self.steps_left > 0 => stack.clone(),
            Progress::Refused => return Progress::Refused,
            _ => return Progress::Unknown,
        };
        while let Some(dot) = stack.pop() {
            self.steps_left = self.steps_left.saturating_sub(1);
            let Some(&symbol) = self.rest(dot).first() else { continue };
            stack.push(Dot { index: dot.index + 1, ..dot });
            match symbol {
                Symbol::Terminal(wanted) if wanted == terminal => return Progress::Alive(stack),
                Symbol::Terminal(_) => return Progress::Refused,
                Symbol::Call { .. } if self.steps_left == 0 => return Progress::Unknown,
                Symbol::Call { callee, .. } => {
                    let cases = &self.table.rows[self.table.row(callee)].cases;
                    self.steps_left = self.steps_left.saturating_sub(cases.len() / 8);
                    let case = cases.iter().find(|case| case.terminals.contains(terminal));
                    match case.map(|case| &case.decision) {
                        Some(&(Decision::Expand(production) | Decision::Empty(production))) => {
                            stack.push(Dot { production, index: 0 });
                        }
                        Some(_) => return Progress::Unknown,
                        None => return Progress::Refused,
                    }
                }
                Symbol::Reduce(_) | Symbol::Delay(_) | Symbol::Resolve(_) => {}
            }
        }
        Progress::PastKnownStack
    }
}

/// The productions that `then` is made of, the outermost first.
fn known_stack(program: &Program, then: Option<ContinuationId>) -> Vec<Dot> {
    let continuations = std::iter::successors(then, |&id| program.continuations[id].parent);
    let dots = continuations.map_while(|id| match program.continuations[id].rest {
        Rest::Production { dot, .. } => Some(dot),
        Rest::Operators(_) => None,
    });
    let mut stack: Vec<_> = dots.collect();
    stack.reverse();
    stack
}

fn add_case(cases: &mut Cases, terminal: TerminalId, verdict: Verdict) {
    match cases.iter_mut().find(|(_, other)| *other == verdict) {
        Some((terminals, _)) => _ = terminals.insert(terminal),
        None => cases.push((TerminalSet::from_iter([terminal]), verdict)),
    }
}
