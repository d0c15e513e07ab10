//! Aligned columns of text.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

/// Writes the rows with each column as wide as its widest cell. `rows` is called twice, so that a
/// long table is never held in memory.
pub(crate) fn write<R: Iterator<Item = Vec<String>>>(
    f: &mut fmt::Formatter<'_>,
    rows: impl Fn() -> R,
) -> fmt::Result {
    let mut widths = Vec::new();
    for row in rows() {
        widths.resize(widths.len().max(row.len()), 0);
        for (width, cell) in widths.iter_mut().zip(&row) {
            *width = cell.chars().count().max(*width);
        }
    }
    for row in rows() {
        let mut line = String::new();
        for (cell, width) in row.iter().zip(&widths) {
            line.push_str(cell);
            line.extend(core::iter::repeat_n(' ', width + 2 - cell.chars().count()));
        }
        writeln!(f, "{}", line.trim_end())?;
    }
    Ok(())
}
