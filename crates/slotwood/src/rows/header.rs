//! The top of a file: a header that gives types, and a title that may pass for the header.

use super::Warning;
use super::datum::is_plain_number;
use super::row::Row;
use crate::catalog::{Contents, Schema};
use crate::type_list::TypeList;
use crate::{TreeInfo, TreeKind};

const KEY_PREFIX: &str = "key:";
const VALUE_PREFIX: &str = "value:";
const MULTIMAP_PREFIX: &str = "multi:";

/// A title and its header are looked for in this many rows.
const TOP_ROWS: u64 = 8;

/// A header such as `key:i32`, `key:text`, `value`.
pub(super) fn print(info: &TreeInfo) -> String {
    let cells = |prefix: &'static str, names: Vec<String>| {
        names.into_iter().map(move |name| format!("{prefix}{name}"))
    };
    let mut header: Vec<_> = cells(KEY_PREFIX, info.types.names()).collect();
    match info.contents {
        _ if info.kind == TreeKind::Index => header.push("oid".into()),
        Contents::Plain => header.push("value".into()),
        Contents::Multimap(types) => header.extend(cells(MULTIMAP_PREFIX, types.names())),
        contents => header.extend(cells(VALUE_PREFIX, contents.names())),
    }
    header.join("\t")
}

fn type_name<'w>(word: &'w str, prefix: &str) -> Option<&'w str> {
    let (start, name) = word.split_at_checked(prefix.len())?;
    (start.eq_ignore_ascii_case(prefix) && name.len() < 100).then_some(name)
}

/// The types that the cells from `first` on name, as far as they have this prefix.
fn type_names<'r>(row: &'r Row, first: usize, prefix: &str) -> Vec<&'r str> {
    row.words().skip(first).map_while(|word| type_name(word, prefix)).collect()
}

/// Whether a row seems meant as a typed header, well formed or not.
pub(super) fn mentions_types(row: &Row) -> bool {
    row.words().any(|word| type_name(word, KEY_PREFIX).is_some())
}

/// What a typed header says. With `takes_rest`, the columns after the key may have any names.
pub(super) fn parse(row: &Row, takes_rest: bool) -> Option<Schema> {
    let types = TypeList::parse(&type_names(row, 0, KEY_PREFIX)).ok()?;
    let (next, filled) = (row.words().nth(types.len())?, row.counts().1);
    let ends_with = |name| next.eq_ignore_ascii_case(name) && filled == types.len() + 1;
    let typed = [VALUE_PREFIX, MULTIMAP_PREFIX].into_iter().find_map(|prefix| {
        let names = type_names(row, types.len(), prefix);
        let contents = Contents::parse(&names, prefix == MULTIMAP_PREFIX).ok();
        contents.filter(|_| filled == types.len() + names.len())
    });
    match typed {
        Some(contents) => Some(Schema { kind: TreeKind::Values, types, contents }),
        None if ends_with("oid") => Some(Schema::plain(TreeKind::Index, types)),
        None => (ends_with("value") || takes_rest).then(|| Schema::plain(TreeKind::Values, types)),
    }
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
