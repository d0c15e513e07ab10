//! The driver, errors and trees behind the parsers that `ll1::grammar!` generates.
//!
//! Depend on the `ll1` crate, which re-exports everything here.

// A function that is neither generic nor `#[inline]` is compiled here, in every user's build. So
// the large ones of recovery and of the displays, and all that call them, are `#[inline]`: only a
// program that uses them then compiles them.

#![no_std]
#![warn(missing_docs)]

extern crate alloc;

mod columns;
mod dynamic;
#[allow(missing_docs, reason = "reachable only through the hidden module")]
mod engine;
mod error;
#[allow(missing_docs, reason = "reachable only through the hidden module")]
mod failure;
mod grammar;
mod item;
mod parser;
mod recover;
mod repair;
mod stream;
mod terminal;
mod trace;
mod tree;

pub use error::{Error, ErrorKind};
pub use failure::Cause;
pub use grammar::Grammar;
pub use item::Item;
pub use parser::{Language, Parser};
pub use recover::Recovered;
pub use repair::Repair;
pub use stream::Stream;
pub use terminal::{Terminal, Terminals};
pub use trace::Trace;
pub use tree::{Element, Gap, Leaf, Node, Tree, Visit};

/// What generated code and the `ll1` command call. Not public API: any release may change it.
#[doc(hidden)]
pub mod __private {
    pub use crate::dynamic::{Dynamic, DynamicStream};
    pub use crate::engine::input::{Cursor, Input, Lexicon};
    pub use crate::engine::machine::{Frame, Machine, Pending};
    pub use crate::engine::refused::Refused;
    pub use crate::engine::steps::{Flow, Steps};
    pub use crate::engine::table::Symbol::{
        Delay, Descend, Expand, Match, Reduce, Resolve, Resume,
    };
    pub use crate::engine::table::{
        Cell, Delayed, Dot, Production, ProductionId, Reduction, ReductionId, Row, SKIP, Symbol,
        Table, TerminalId, UNKNOWN, dot, first, first_run, follow, follow_run, production,
    };
    pub use crate::engine::values::{
        Built, Engine, Entry, Same, Values, corrupt, fill, is_filled, one, pop, pop_value,
    };
    pub use crate::failure::{ByDisplay, Describe, Failure, Fault, May, Merged, Never, Otherwise};
    pub use crate::grammar::{Alternative, Rule, grammar};
    pub use crate::item::Item;
    pub use crate::terminal::Spelling;
    pub use alloc::{string::String, vec::Vec};
    pub use core::convert::Infallible;
    pub use core::iter::{IntoIterator, Iterator};
    pub use core::marker::{PhantomData, Sized};
    pub use core::ops::Range;
    pub use core::option::Option::{self, None, Some};
    pub use core::primitive::{bool, usize};
    pub use core::result::Result::{self, Err, Ok};
}
