//! What every stage of the compiler builds on: places, diagnostics, limits and typed indices.
//!
//! **Internal.** Any release may change anything here; depend on the `ll1` crate instead.

pub mod diagnostic;
mod excerpt;
pub mod fix;
pub mod groups;
pub mod id_set;
pub mod index;
pub mod limits;
pub mod source;
pub mod suggest;
