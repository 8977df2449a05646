//! Splitting text into rows and cells.
//!
//! The `csv` crate never refuses anything: to it, a quote that is not closed starts one field that
//! swallows the rest of the file. A load must rather stop, and say where.

use std::collections::VecDeque;
use std::io::Read;

use slotwood_text::Lines;

use super::row::{Cell, Row};
use super::source::{self, at_line, bad_input, no_memory};
use super::{LoadOptions, Warning, delimiter};
use crate::{Result, VALUE_LEN_MAX};

/// The longest value in hexadecimal, and room for its key.
const ROW_LEN_MAX: usize = 2 * VALUE_LEN_MAX + (64 << 10);

/// The delimiter is chosen from this many lines, or fewer if they are long.
const SAMPLE_LINES: usize = 100;
const SAMPLE_LEN_MAX: usize = 1 << 20;

pub(super) struct RowReader<R> {
    lines: Lines<R>,
    /// Lines that were read ahead to choose the delimiter.
    sample: VecDeque<String>,
    /// The number of the last line that went into a row.
    number: u64,
    pub(super) delimiter: char,
    pub(super) row: Row,
    /// The line of this row's first cell that may be a ditto mark rather than an opening quote.
    lone_quote: Option<u64>,
    /// The line of the first such quote that took in what looks like other rows.
    joining_quote: Option<u64>,
    /// The first line, if it looks like JSON.
    json_line: Option<u64>,
}

/// Excel takes a first line such as `sep=;` as the name of the delimiter.
fn declared_delimiter(line: &str) -> Option<char> {
    line.strip_prefix("sep=")?.parse().ok().filter(|named| matches!(named, ',' | ';' | '|'))
}

fn looks_like_json(line: &str) -> bool {
    let inside = line.trim().strip_prefix('{').and_then(|rest| rest.strip_suffix('}'));
    inside.is_some_and(|inside| inside.trim_start().starts_with('"') && !inside.contains('\t'))
}

impl<R: Read> RowReader<R> {
    pub(super) fn new(input: R) -> Self {
        Self {
            lines: Lines::new(input, ROW_LEN_MAX),
            sample: VecDeque::new(),
            number: 0,
            delimiter: '\t',
            row: Row::default(),
            lone_quote: None,
            joining_quote: None,
            json_line: None,
        }
    }

    /// Passes any title, and settles the delimiter of rows that should have `width` cells.
    pub(super) fn start(&mut self, width: usize, options: &LoadOptions) -> Result<()> {
        let title = source::skip(&mut self.lines, options.skipped_lines)?;
        let mut declared = title.and_then(|line| declared_delimiter(&line));
        self.number = self.lines.number();
        let mut len = 0;
        while self.sample.len() < SAMPLE_LINES && len < SAMPLE_LEN_MAX {
            let Some(line) = source::next_line(&mut self.lines)? else { break };
            len += line.len();
            if line.is_empty() && self.sample.is_empty() {
                self.number += 1;
            } else {
                self.sample.push_back(line);
            }
        }
        if let Some(named) = self.sample.front().and_then(|line| declared_delimiter(line)) {
            declared = Some(named);
            self.next_line()?;
        }
        let first = self.number + 1;
        self.json_line = self.sample.front().filter(|line| looks_like_json(line)).map(|_| first);
        self.delimiter = match options.delimiter.or(declared) {
            Some(delimiter) => delimiter,
            None => delimiter::choose(self.sample.make_contiguous(), width).map_err(|cause| {
                at_line(first, bad_input(format!("{cause}, or leave out a title with --skip")))
            })?,
        };
        Ok(())
    }

    /// What may have been misread. If the load `has_failed`, less is enough to raise a suspicion.
    pub(super) fn warnings(&self, has_failed: bool) -> impl Iterator<Item = Warning> {
        let ditto = self.joining_quote.or(self.lone_quote.filter(|_| has_failed));
        (self.json_line.map(|line| Warning::Json { line }).into_iter())
            .chain(ditto.map(|line| Warning::Ditto { line }))
    }

    fn next_line(&mut self) -> Result<Option<String>> {
        self.number += 1;
        match self.sample.pop_front() {
            Some(line) => Ok(Some(line)),
            None => source::next_line(&mut self.lines),
        }
    }

    /// Reads the next row that is not empty into `self.row`. Returns whether there was one.
    pub(super) fn advance(&mut self, width: usize, takes_rest: bool) -> Result<bool> {
        // The last row may be long, and must not be held beside the next.
        (self.row.text, self.row.follows_gap) = (String::new(), false);
        while let Some(line) = self.next_line()? {
            self.row.restart(self.number, line);
            self.lone_quote = None;
            let mut next = Some(0);
            while let Some(start) = next {
                let is_verbatim = takes_rest && self.row.counts().0 + 1 >= width;
                next = self.read_cell(start, is_verbatim)?;
            }
            if !self.row.is_blank(width) {
                return Ok(true);
            }
            self.row.follows_gap = true;
        }
        Ok(false)
    }

    /// Reads the cell at `start`, and returns where the next one starts.
    fn read_cell(&mut self, start: usize, is_verbatim: bool) -> Result<Option<usize>> {
        let (text, first_line) = (&self.row.text, self.number);
        let opened = text[start..].trim_start_matches(' ').strip_prefix('"');
        let Some(inside) = opened.map(|inside| text.len() - inside.len()) else {
            let end = self.find_delimiter(start);
            self.row.push(Cell { start, inside: start..end, is_quoted: false });
            return Ok(self.after_delimiter(end));
        };
        let is_lone = self.ends_cell(inside);
        if is_lone {
            self.lone_quote.get_or_insert(first_line);
        }
        let close = self.find_closing_quote(inside)?;
        let is_one_line = self.number == first_line;
        if is_lone && !is_one_line && self.row.text[inside..close].contains(self.delimiter) {
            self.joining_quote.get_or_insert(first_line);
        }
        // What is stored as it stands needs no meaning, if it is clear where its row ends.
        if !(self.ends_cell(close + 1) || is_verbatim && is_one_line) {
            let cause = "text follows a closing quote; inside quotes, write \" as \"\"";
            return Err(at_line(self.number, bad_input(cause)));
        }
        self.row.push(Cell { start, inside: inside..close, is_quoted: true });
        Ok(self.after_delimiter(self.find_delimiter(close + 1)))
    }

    /// Whether only spaces lie between `at` and a delimiter or the end of the line.
    fn ends_cell(&self, at: usize) -> bool {
        let is_padding = |next| next == ' ' && self.delimiter != ' ';
        let rest = self.row.text[at..].trim_start_matches(is_padding);
        rest.is_empty() || rest.starts_with(self.delimiter)
    }

    fn find_delimiter(&self, from: usize) -> usize {
        self.row.text[from..].find(self.delimiter).map_or(self.row.text.len(), |len| from + len)
    }

    fn after_delimiter(&self, at: usize) -> Option<usize> {
        (at < self.row.text.len()).then(|| at + self.delimiter.len_utf8())
    }

    /// Finds the closing quote, and adds lines to the row until there is one.
    fn find_closing_quote(&mut self, mut at: usize) -> Result<usize> {
        let first_line = self.number;
        loop {
            match self.row.text[at..].find('"').map(|len| at + len) {
                Some(quote) if self.row.text[quote..].starts_with("\"\"") => at = quote + 2,
                Some(quote) => return Ok(quote),
                None => {
                    at = self.row.text.len();
                    let Some(line) = self.next_line()?.filter(|line| at + line.len() < ROW_LEN_MAX)
                    else {
                        let cause = "a quote is opened and never closed";
                        return Err(at_line(first_line, bad_input(cause)));
                    };
                    (self.row.text.try_reserve(1 + line.len()))
                        .map_err(|cause| at_line(first_line, no_memory(cause)))?;
                    self.row.text.extend(["\n", &line]);
                }
            }
        }
    }
}
