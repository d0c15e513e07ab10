//! The same three parsers in each tool, written as its manual advises.
//!
//! Only ll1 reports exact errors here: the others have theirs at their cheapest setting.

mod by_hand;
#[cfg(feature = "peers")]
mod with_chumsky;
#[cfg(feature = "peers")]
mod with_lalrpop;
pub mod with_ll1;
#[cfg(feature = "peers")]
mod with_peg;
#[cfg(feature = "peers")]
mod with_winnow;

use crate::data::{Json, Token};

pub struct Contender {
    pub name: &'static str,
    /// `+`, `-`, `*` and parentheses.
    pub arithmetic: fn(&[Token<'static>]) -> Option<i64>,
    /// Twelve levels of precedence.
    pub operators: fn(&[Token<'static>]) -> Option<i64>,
    pub json: fn(&[Token<'static>]) -> Option<Json<'static>>,
}

/// The first is the yardstick.
pub const ALL: &[Contender] = &[
    by_hand::CONTENDER,
    with_ll1::CONTENDER,
    #[cfg(feature = "peers")]
    with_winnow::CONTENDER,
    #[cfg(feature = "peers")]
    with_chumsky::CONTENDER,
    #[cfg(feature = "peers")]
    with_peg::CONTENDER,
    #[cfg(feature = "peers")]
    with_lalrpop::CONTENDER,
];
