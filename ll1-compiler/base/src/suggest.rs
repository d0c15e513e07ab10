//! "Did you mean ...?"

/// The candidate that `name` is most likely a slip for, if any is close.
pub fn closest<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let name = folded(name);
    let (mut best, mut fewest_edits) = (None, (name.len() + 1) / 3 + 1);
    for candidate in candidates {
        let letters = folded(candidate);
        if letters.len().abs_diff(name.len()) < fewest_edits
            && let edits = distance(&name, &letters)
            && edits < fewest_edits
        {
            (best, fewest_edits) = (Some(candidate), edits);
        }
    }
    best
}

/// The first characters of `text`, without its quotes and its case.
fn folded(text: &str) -> Vec<char> {
    let inside = |quote| text.strip_prefix(quote)?.strip_suffix(quote);
    let unquoted = inside('"').or(inside('\'')).unwrap_or(text);
    unquoted.to_lowercase().chars().take(64).collect()
}

/// Insertions, deletions, replacements and swaps of neighbours.
fn distance(a: &[char], b: &[char]) -> usize {
    let mut rows: Vec<Vec<_>> = vec![(0..=b.len()).collect()];
    for i in 1..=a.len() {
        let mut row = vec![i];
        for j in 1..=b.len() {
            let replace = rows[i - 1][j - 1] + usize::from(a[i - 1] != b[j - 1]);
            let mut best = replace.min(rows[i - 1][j] + 1).min(row[j - 1] + 1);
            if i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1] {
                best = best.min(rows[i - 2][j - 2] + 1);
            }
            row.push(best);
        }
        rows.push(row);
    }
    rows[a.len()][b.len()]
}
