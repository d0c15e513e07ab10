//! The catalogue of diagnostics, as rustc shows it.

mod ui;
