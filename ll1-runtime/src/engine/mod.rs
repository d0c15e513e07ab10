//! The pushdown machine.
//!
//! One [`table`] and one [`machine`] state are run in two ways. The [`interpreter`] reads the
//! table and reports each move to a sink; it serves every mode. For `parse` and `recognize` the
//! compiler also emits the table's rows as [`steps`] of code, which push the same kind of frame,
//! so both share the [`probe`] that looks ahead and works out exact errors.

mod delay;
pub(crate) mod input;
pub(crate) mod interpreter;
pub(crate) mod machine;
pub(crate) mod probe;
pub(crate) mod push;
pub(crate) mod record;
pub(crate) mod refused;
mod stack;
pub(crate) mod steps;
pub(crate) mod table;
pub(crate) mod values;
