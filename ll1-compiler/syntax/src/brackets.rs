//! Nesting a text's tokens into groups, even if its brackets do not match.

use crate::token::{Kind, Token, too_deep};
use ll1_base::diagnostic::{Code, Diagnostic, Report};
use ll1_base::limits;
use ll1_base::source::Place;
use proc_macro2::Delimiter;

const PAIRS: [(char, char, Delimiter); 3] = [
    ('(', ')', Delimiter::Parenthesis),
    ('[', ']', Delimiter::Bracket),
    ('{', '}', Delimiter::Brace),
];

#[derive(Default)]
pub struct Brackets {
    tokens: Vec<Token>,
    /// The brackets that are open, each with its index in `tokens`.
    open: Vec<(char, usize)>,
    /// How many brackets past the limit are open. What is in them is dropped.
    excess: usize,
}

impl Brackets {
    pub fn is_outside(&self) -> bool {
        self.open.is_empty()
    }

    pub fn is_in_braces(&self) -> bool {
        self.open.iter().any(|&(bracket, _)| bracket == '{')
    }

    pub fn push(&mut self, token: Token, report: &mut Report) {
        let pair =
            PAIRS.iter().find(|&&(open, close, _)| token.is(open) || token.is(close)).copied();
        // A bracket stays broken unless it finds its partner.
        let broken = Token::new(Kind::Broken, token.place);
        match pair {
            Some((open, ..)) if self.excess > 0 && token.is(open) => self.excess += 1,
            Some(_) if self.excess > 0 => self.excess -= 1,
            None if self.excess > 0 => {}
            None => self.tokens.push(token),
            Some((open, ..)) if token.is(open) => {
                if self.open.len() == limits::BRACKET_DEPTH {
                    report.push_once(too_deep(token.place));
                    self.excess = 1;
                } else {
                    self.open.push((open, self.tokens.len()));
                }
                self.tokens.push(broken);
            }
            Some((open, close, delimiter)) => {
                match self.open.iter().rposition(|&(bracket, _)| bracket == open) {
                    Some(depth) => self.close(depth, delimiter, token.place, report),
                    None => {
                        let mut error = self.error(close, token.place, "closes nothing");
                        if let Some((other, index)) = self.open.pop() {
                            error.message = format!("this `{close}` does not close the `{other}`");
                            error = error.label(self.tokens[index].place, "...which opens here");
                        }
                        report.push(error);
                        self.tokens.push(broken);
                    }
                }
            }
        }
    }

    fn close(&mut self, depth: usize, delimiter: Delimiter, closer: Place, report: &mut Report) {
        self.abandon(depth + 1, report);
        let (_, index) = self.open.remove(depth);
        let inside = self.tokens.split_off(index + 1);
        let place = self.tokens[index].place.to(closer);
        self.tokens[index] = Token::new(Kind::Group(delimiter, inside), place);
    }

    /// Gives up on the brackets that are open from `depth` inwards.
    fn abandon(&mut self, depth: usize, report: &mut Report) {
        for (open, index) in self.open.split_off(depth) {
            report.push(self.error(open, self.tokens[index].place, "is never closed"));
        }
    }

    fn error(&self, bracket: char, place: Place, fault: &str) -> Diagnostic {
        let error = Diagnostic::new(Code::Syntax, place, format!("this `{bracket}` {fault}"));
        if !self.is_outside() {
            return error;
        }
        error.help(format!("if it is a terminal, write `\"{bracket}\"`"))
    }

    pub fn finish(mut self, report: &mut Report) -> Vec<Token> {
        if self.excess == 0 {
            self.abandon(0, report);
        }
        self.tokens
    }
}
