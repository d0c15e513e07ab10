//! The user's Rust in a grammar: where each piece ends, and what later stages must know of it.
//!
//! syn answers both, and no other stage depends on it. A type must parse. A pattern, a guard or a
//! value that does not is passed on as it stands, as every action is, so that rustc reports it and
//! an editor can complete it.

mod cut;
mod depth;
mod elision;
pub mod extent;
mod fragments;
pub mod generics;
pub mod lifetimes;
pub mod patterns;
mod text;
pub mod types;
pub mod values;

pub use fragments::prepare_for_substitution;
