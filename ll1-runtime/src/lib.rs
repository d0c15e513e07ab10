//! The driver, errors and trees behind the parsers that `ll1::grammar!` generates.
//!
//! Depend on the `ll1` crate, which re-exports everything here.

#![no_std]
#![warn(missing_docs)]

extern crate alloc;

mod columns;
#[cfg(feature = "dynamic")]
mod dynamic;
#[allow(missing_docs, reason = "reachable only through the hidden module")]
mod engine;
mod error;
#[allow(missing_docs, reason = "reachable only through the hidden module")]
mod failure;
mod grammar;
mod input;
mod item;
mod language;
#[allow(missing_docs, reason = "reachable only through the hidden module")]
mod lexeme;
#[allow(missing_docs, reason = "most is reachable only through the hidden module")]
mod lexer;
mod limits;
#[allow(missing_docs, reason = "reachable only through the hidden module")]
mod literals;
mod parser;
mod probe;
mod recover;
mod repair;
mod report;
mod segmented;
mod stream;
#[allow(missing_docs, reason = "reachable only through the hidden module")]
mod table;
mod terminal;
mod trace;
mod tree;
#[allow(missing_docs, reason = "reachable only through the hidden module")]
mod view;
mod wording;

pub use error::{Error, ErrorKind, ParseError, SyntaxError};
pub use failure::Cause;
pub use grammar::Grammar;
pub use input::Input;
pub use item::{Item, LexerError};
pub use language::Language;
pub use lexer::{InvalidToken, Lexer, Token};
pub use parser::Parser;
pub use recover::{Recovered, Salvaged};
pub use repair::Repair;
pub use report::Report;
pub use stream::Stream;
pub use terminal::{Terminal, Terminals};
pub use trace::Trace;
pub use tree::{Element, Gap, Leaf, Node, Tree, Visit};

/// What generated code and the `ll1` command call. Not public API: any release may change it.
#[doc(hidden)]
pub mod __private {
    #[cfg(feature = "dynamic")]
    pub use crate::dynamic::{Dynamic, DynamicStream};
    pub use crate::engine::generated::{
        Built, Engine, Entry, Flow, Holds, RecognizerSteps, Same, ScanSteps, State, Steps,
        TreeSteps, UNDECIDED, Values,
    };
    pub use crate::engine::input::{Input, Lexicon};
    pub use crate::engine::machine::{Frame, Machine};
    pub use crate::engine::refused::Refused;
    pub use crate::engine::terminals::{TerminalInput, TreeInput};
    pub use crate::engine::values::{appended, fill, is_filled, one, pop, pop_value, stray};
    pub use crate::failure::{ByDisplay, Describe, Failure, Fault, May, Merged, Never, Otherwise};
    pub use crate::grammar::{Alternative, Rule, grammar};
    pub use crate::item::Item;
    pub use crate::lexeme::Cursor;
    pub use crate::lexer::automaton::{Arm, ArmId, Automaton, Mode, ModeId, NO_ARM, Rest, StateId};
    pub use crate::lexer::runs::{byte_set, skip_until, skip_while};
    pub use crate::lexer::scanner::{Bytes, Found, Scanner};
    pub use crate::lexer::token::{arm_of, terminal_of, token_named, token_of};
    pub use crate::lexer::{Lexical, Token, Unlexable};
    pub use crate::limits::UNCOUNTED_DEPTH;
    pub use crate::literals::*;
    pub use crate::table::Symbol::{Delay, Descend, Expand, Match, Reduce, Resolve, Resume};
    pub use crate::table::{
        Branch, Cell, Decision, Delayed, Dot, Label, List, Production, ProductionId, Reduction,
        ReductionId, Row, SKIP, Symbol, Table, TerminalId, UNKNOWN, corrupt, dot,
    };
    pub use crate::terminal::Spelling;
    pub use alloc::borrow::Cow::Borrowed;
    pub use alloc::{boxed::Box, string::String, vec::Vec};
    pub use core::convert::Infallible;
    pub use core::iter::{IntoIterator, Iterator};
    pub use core::marker::{PhantomData, Sized};
    pub use core::ops::Range;
    pub use core::option::Option::{self, None, Some};
    pub use core::primitive::{bool, u32, usize};
    pub use core::result::Result::{self, Err, Ok};

    /// All that the module of views names.
    pub mod view {
        pub use crate::tree::{Element, Leaf, Node};
        pub use crate::view::{Op, only_leaf, only_node, reduction, variant, whole};
    }
}
