//! Writing a sheet so that the names in it stay text.

use crate::console::printable;
use ll1_compiler::sheet::Sheet;

pub fn text(Sheet(rows): &Sheet) -> String {
    let row = |row: &Vec<String>| row.iter().map(|cell| printable(cell).into()).collect();
    Sheet(rows.iter().map(row).collect()).text()
}

/// A table in GitHub's Markdown.
pub fn markdown(Sheet(rows): &Sheet) -> String {
    let line = |cells: Vec<String>| format!("| {} |\n", cells.join(" | "));
    let mut lines = Vec::from_iter(rows.iter().map(|row| line(row.iter().map(code).collect())));
    lines.insert(1, line(vec!["---".into(); rows[0].len()]));
    lines.concat()
}

/// A code span, unless the cell has nothing that Markdown could take for its own.
fn code(cell: &String) -> String {
    if cell.chars().all(|c| c.is_alphanumeric() || " /!?+#".contains(c)) || cell == "." {
        return cell.clone();
    }
    let longest = cell.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let (fence, gap) = ("`".repeat(longest + 1), if longest > 0 { " " } else { "" });
    format!("{fence}{gap}{}{gap}{fence}", printable(cell).replace('|', "\\|"))
}

/// RFC 4180, but with `\n` between rows. A literal keeps its own quotes inside the cell, so no cell
/// starts with `=`, `+`, `-` or `@`, and a spreadsheet finds no formula.
pub fn csv(Sheet(rows): &Sheet) -> String {
    let field = |cell: &String| match printable(cell) {
        cell if cell.contains([',', ';', '"']) => format!("\"{}\"", cell.replace('"', "\"\"")),
        cell => cell.into(),
    };
    rows.iter().map(|row| Vec::from_iter(row.iter().map(field)).join(",") + "\n").collect()
}
