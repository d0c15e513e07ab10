//! What the benchmarks share. `docs/performance.md` has the commands and the figures.

pub mod contenders;
pub mod data;
pub mod inputs;
pub mod language;
pub mod race;
#[cfg(feature = "peers")]
pub mod text;
