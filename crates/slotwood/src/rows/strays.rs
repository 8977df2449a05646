//! What people put among their rows that is not data. It is stored like data, so it earns a warning.

use super::Warning;
use super::row::Row;

const TOTALS: [&str; 5] = ["total", "totals", "grand total", "subtotal", "sum"];

/// Spaces outside quotes, as in `tea, 3`, are part of the text. Only `cells` are looked at.
pub(super) fn spaces(row: &Row, mut cells: impl Iterator<Item = usize>) -> Option<Warning> {
    cells.any(|index| row.is_padded(index)).then_some(Warning::Spaces { line: row.line })
}

/// For the row under the header. Units have no key, or stand in brackets.
pub(super) fn units(row: &Row) -> Option<Warning> {
    let is_bracketed = |word: &str| word.starts_with(['(', '[']) && word.ends_with([')', ']']);
    let has_no_key = row.words().next().is_some_and(str::is_empty);
    (has_no_key || row.words().all(is_bracketed)).then_some(Warning::Units { line: row.line })
}

/// For the last row.
pub(super) fn total(row: &Row) -> Option<Warning> {
    let word = row.words().next()?.trim_end_matches(':');
    (TOTALS.iter().any(|total| word.eq_ignore_ascii_case(total)))
        .then_some(Warning::Total { line: row.line })
}
