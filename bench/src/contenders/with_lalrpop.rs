//! LALRPOP, with its quicker back end, recursive ascent.

use super::Contender;
use crate::data::Token;

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all, unused)]
    grammar,
    "/contenders/grammar.rs"
);

pub const CONTENDER: Contender = Contender {
    name: "LALRPOP",
    arithmetic: |tokens| grammar::SumParser::new().parse(spanned(tokens)).ok(),
    operators: |tokens| grammar::OperatorsParser::new().parse(spanned(tokens)).ok(),
    json: |tokens| grammar::ValueParser::new().parse(spanned(tokens)).ok(),
};

fn spanned(tokens: &[Token<'static>]) -> impl Iterator<Item = (usize, Token<'static>, usize)> {
    (0..).zip(tokens).map(|(index, &token)| (index, token, index + 1))
}
