//! The top of a file: a header that gives types, and a title that may pass for the header.

use super::Warning;
use super::datum::is_plain_number;
use super::row::Row;
use crate::{KeyType, TreeInfo, TreeKind};

const KEY_PREFIX: &str = "key:";

/// A title and its header are looked for in this many rows.
const TOP_ROWS: u64 = 8;

/// What a header such as `key:i32`, `key:text`, `value` says.
pub(super) struct TypedHeader {
    pub(super) kind: TreeKind,
    pub(super) types: Vec<KeyType>,
}

pub(super) fn print(info: &TreeInfo) -> String {
    let keys = info.types.iter().map(|part_type| format!("{KEY_PREFIX}{part_type}\t"));
    keys.collect::<String>() + if info.kind == TreeKind::Index { "oid" } else { "value" }
}

fn type_name(word: &str) -> Option<&str> {
    let (prefix, name) = word.split_at_checked(KEY_PREFIX.len())?;
    (prefix.eq_ignore_ascii_case(KEY_PREFIX) && name.len() < 100).then_some(name)
}

/// Whether a row seems meant as a typed header, well formed or not.
pub(super) fn mentions_types(row: &Row) -> bool {
    row.words().any(|word| type_name(word).is_some())
}

/// With `takes_rest`, the columns after the key may have any names.
pub(super) fn parse(row: &Row, takes_rest: bool) -> Option<TypedHeader> {
    let parts = row.words().map_while(type_name).count();
    let last = row.words().nth(parts).filter(|_| parts > 0)?;
    let ends_with = |name| last.eq_ignore_ascii_case(name) && row.counts().1 == parts + 1;
    let kind = if ends_with("oid") {
        TreeKind::Index
    } else if ends_with("value") || takes_rest {
        TreeKind::Values
    } else {
        return None;
    };
    let types = row.words().map_while(type_name).map(|name| name.parse().ok());
    Some(TypedHeader { kind, types: types.collect::<Option<_>>()? })
}

/// Watches for signs that the row taken for the header was a title. None of them is proof.
pub(super) struct TitleWatch {
    header_line: u64,
    is_likely: bool,
    rows: u64,
    /// How many rows come before the values that are all numbers, and whether the last has names.
    wordy_rows: u64,
    last_has_names: bool,
    gaps: u64,
    has_names_after_gap: bool,
}

fn is_name(word: &str) -> bool {
    !word.is_empty() && !is_plain_number(word)
}

impl TitleWatch {
    pub(super) fn new(header: &Row, width: usize) -> Self {
        Self {
            header_line: header.line,
            // A spreadsheet pads a title with empty cells.
            is_likely: header.words().take(width).any(str::is_empty),
            rows: 0,
            wordy_rows: 0,
            last_has_names: false,
            gaps: 0,
            has_names_after_gap: false,
        }
    }

    pub(super) fn see(&mut self, row: &Row, width: usize) {
        self.rows += 1;
        self.gaps += u64::from(row.follows_gap);
        if self.wordy_rows > TOP_ROWS {
            return;
        }
        let is_top = self.rows <= TOP_ROWS;
        let has_names = is_top && row.words().take(width).all(is_name);
        if row.words().nth(width - 1).is_some_and(is_name) {
            (self.wordy_rows, self.last_has_names) = (self.rows, has_names);
        }
        self.has_names_after_gap |= has_names && row.follows_gap;
        self.is_likely |= is_top && parse(row, false).is_some();
    }

    pub(super) fn warning(&self) -> Option<Warning> {
        let names_head_numbers = self.last_has_names && self.rows >= self.wordy_rows + 2;
        let is_set_apart = self.has_names_after_gap && self.gaps == 1;
        (self.is_likely || names_head_numbers || is_set_apart)
            .then_some(Warning::Title { line: self.header_line })
    }
}
