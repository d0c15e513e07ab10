//! LL(1) grammars as a macro.

#![no_std]

/// Defines a parser.
pub use ll1_macros::grammar;
pub use ll1_runtime::*;
