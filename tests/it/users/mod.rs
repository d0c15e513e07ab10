//! ll1 inside other people's crates: hygiene, lints, types, sizes and builds.

mod hygiene;
mod marked;
