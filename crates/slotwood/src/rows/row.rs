//! One row of text. Its cells are places in that text, so a long one is not copied to be found.

use std::ops::Range;

use slotwood_btree::key::PARTS_MAX;

use super::datum::Datum;
use super::source::{bad_input, no_memory};
use crate::Result;
use crate::catalog::Schema;

/// The longest key and value. Of the cells after those, it matters only whether they are empty.
const KEPT_CELLS_MAX: usize = 2 * PARTS_MAX;

pub(super) struct Cell {
    /// Where it starts, before any spaces and quote.
    pub(super) start: usize,
    /// Its text, inside any quotes.
    pub(super) inside: Range<usize>,
    pub(super) is_quoted: bool,
}

#[derive(Default)]
pub(super) struct Row {
    /// The number of its first line.
    pub(super) line: u64,
    /// Whether empty rows came just before it.
    pub(super) follows_gap: bool,
    /// All its lines, with LF between them.
    pub(super) text: String,
    cells: Vec<Cell>,
    count: usize,
    /// The count without the empty cells at the end, with which spreadsheets pad rows.
    filled: usize,
}

/// How many cells a row of such a tree has.
pub(super) fn width(schema: &Schema) -> usize {
    schema.types.len() + schema.contents.types().map_or(1, |types| types.len())
}

/// What stands between the marks of a cell that has the form `x'00ff'`.
pub(super) fn hex_digits(cell: &str) -> Option<&str> {
    cell.strip_prefix("x'")?.strip_suffix('\'')
}

impl Row {
    pub(super) fn restart(&mut self, line: u64, text: String) {
        (self.line, self.text, self.count, self.filled) = (line, text, 0, 0);
        self.cells.clear();
    }

    pub(super) fn push(&mut self, cell: Cell) {
        self.count += 1;
        if !self.text[cell.inside.clone()].trim().is_empty() {
            self.filled = self.count;
        }
        if self.cells.len() < KEPT_CELLS_MAX {
            self.cells.push(cell);
        }
    }

    /// How many cells it has, and how many without the empty ones at the end.
    pub(super) fn counts(&self) -> (usize, usize) {
        (self.count, self.filled)
    }

    /// Whether it says nothing. Quotes in its first `width` cells say that they are meant to be empty.
    pub(super) fn is_blank(&self, width: usize) -> bool {
        self.filled == 0 && !self.cells.iter().take(width).any(|cell| cell.is_quoted)
    }

    /// Its first cells, without the quotes and spaces around them.
    pub(super) fn words(&self) -> impl Iterator<Item = &str> {
        self.cells.iter().map(|cell| self.text[cell.inside.clone()].trim())
    }

    /// A cell as it stands, inside any quotes.
    pub(super) fn inside(&self, index: usize) -> &str {
        &self.text[self.cells[index].inside.clone()]
    }

    /// Whether a cell has spaces at either end, and no quotes to say that they are meant.
    pub(super) fn is_padded(&self, index: usize) -> bool {
        let inside = self.inside(index);
        !self.cells[index].is_quoted && (inside.starts_with(' ') || inside.ends_with(' '))
    }

    /// A cell and all that follows it, as it stands.
    pub(super) fn rest(&self, index: usize) -> &str {
        &self.text[self.cells[index].start..]
    }

    /// What a cell means.
    pub(super) fn datum(&self, index: usize) -> Result<Datum<'_>> {
        let inside = self.inside(index);
        if !self.cells[index].is_quoted {
            let bytes = hex_digits(inside).map(Datum::from_hex).transpose()?.flatten();
            return Ok(bytes.unwrap_or(Datum::Text(inside.into())));
        }
        let quotes = memchr::memchr_iter(b'"', inside.as_bytes()).count();
        if quotes == 0 {
            return Ok(Datum::Text(inside.into()));
        }
        let mut text = String::new();
        text.try_reserve_exact(inside.len() - quotes / 2).map_err(no_memory)?;
        // Quotes come in pairs here, so every other piece is the second of a pair.
        text.extend(inside.split_inclusive('"').step_by(2));
        Ok(Datum::Text(text.into()))
    }

    /// Refuses a row that has not the cells of a key and a value. With `takes_rest` there may be more.
    pub(super) fn expect_width(
        &self,
        schema: &Schema,
        takes_rest: bool,
        delimiter: char,
    ) -> Result<()> {
        let (parts, width, count) = (schema.types.len(), width(schema), self.count);
        let advice = if count == 1 {
            "; another separator needs --delimiter, and a title --skip"
        } else if count < width {
            ""
        } else if self.filled > width && !takes_rest {
            "; --rest stores all that follows the key, and --key gives the key more parts"
        } else {
            return Ok(());
        };
        Err(bad_input(format!(
            "a row needs {width} fields, {parts} for the key and {} for the value, \
             but split at {delimiter:?} this one has {count}{advice}",
            width - parts
        )))
    }
}
