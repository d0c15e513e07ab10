//! Aligned columns of text.

use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;
use core::fmt;

/// Writes the rows under their titles, with each column as wide as its widest cell. `rows` is
/// called twice, so that a long table is never held in memory.
pub(crate) fn write<Rows: Iterator<Item = Vec<String>>>(
    f: &mut fmt::Formatter<'_>,
    titles: &[&str],
    rows: impl Fn() -> Rows,
) -> fmt::Result {
    let header = owned(titles);
    let mut widths = vec![0; header.len()];
    widen(&mut widths, &header);
    for row in rows() {
        widen(&mut widths, &row);
    }
    write_row(f, &widths, &header)?;
    for row in rows() {
        write_row(f, &widths, &row)?;
    }
    Ok(())
}

fn owned(cells: &[&str]) -> Vec<String> {
    cells.iter().map(|&cell| cell.into()).collect()
}

fn widen(widths: &mut [usize], row: &[String]) {
    for (column, cell) in row.iter().enumerate() {
        widths[column] = widths[column].max(cell.chars().count());
    }
}

fn write_row(f: &mut fmt::Formatter<'_>, widths: &[usize], row: &[String]) -> fmt::Result {
    let mut line = String::new();
    for (column, cell) in row.iter().enumerate() {
        line += cell;
        line += &" ".repeat(widths[column] + 2 - cell.chars().count());
    }
    writeln!(f, "{}", line.trim_end())
}
