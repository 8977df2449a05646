//! Splitting text into rows and fields.
//!
//! The `csv` crate never refuses anything: to it, a quote that is not closed starts one field that
//! swallows the rest of the file. A load must rather stop, and say where.

use std::collections::VecDeque;
use std::io::Read;

use slotwood_text::Lines;

use super::delimiter;
use crate::{Error, ErrorKind, Result, VALUE_LEN_MAX};

/// The longest value in hexadecimal, and room for its key.
const ROW_LEN_MAX: usize = 2 * VALUE_LEN_MAX + (64 << 10);

/// The delimiter is chosen from this many lines, or fewer if they are long.
const SAMPLE_LINES: usize = 100;
const SAMPLE_LEN_MAX: usize = 1 << 20;

pub(super) fn bad_row(line: u64, cause: impl std::fmt::Display) -> Error {
    Error::new(ErrorKind::BadInput, format!("line {line}: {cause}"))
}

#[derive(Default)]
pub(super) struct Field {
    pub(super) text: String,
    pub(super) is_quoted: bool,
}

impl Field {
    fn is_blank(&self) -> bool {
        !self.is_quoted && self.text.trim().is_empty()
    }
}

pub(super) struct RowReader<R> {
    lines: Lines<R>,
    /// Lines that were read ahead to choose the delimiter.
    sample: VecDeque<String>,
    line: String,
    number: u64,
    delimiter: char,
    /// As many as a row must have, and one more that stands for all that it must not.
    fields: Vec<Field>,
}

impl<R: Read> RowReader<R> {
    /// A reader of rows that have `width` fields.
    pub(super) fn new(input: R, width: usize, delimiter: Option<char>) -> Result<Self> {
        let mut reader = Self {
            lines: Lines::new(input, ROW_LEN_MAX),
            sample: VecDeque::new(),
            line: String::new(),
            number: 0,
            delimiter: '\t',
            fields: (0..=width).map(|_| Field::default()).collect(),
        };
        let (mut sample, mut len) = (VecDeque::new(), 0);
        while sample.len() < SAMPLE_LINES && len < SAMPLE_LEN_MAX && reader.advance()? {
            if !reader.line.is_empty() || !sample.is_empty() {
                len += reader.line.len();
                sample.push_back(std::mem::take(&mut reader.line));
            }
        }
        // Excel takes a first line such as `sep=;` as the name of the delimiter.
        let declared = sample.front().and_then(|line| line.strip_prefix("sep=")?.parse().ok());
        let declared = declared
            .filter(|named| matches!(named, ',' | ';' | '|'))
            .inspect(|_| drop(sample.pop_front()));
        reader.number -= sample.len() as u64;
        reader.delimiter = match delimiter.or(declared) {
            Some(delimiter) => delimiter,
            None => delimiter::choose(sample.make_contiguous(), width)
                .map_err(|cause| bad_row(reader.number + 1, cause))?,
        };
        reader.sample = sample;
        Ok(reader)
    }

    fn advance(&mut self) -> Result<bool> {
        match self.sample.pop_front() {
            Some(line) => self.line = line,
            None => match self.lines.next_line() {
                Ok(Some((_, line))) => line.clone_into(&mut self.line),
                Ok(None) => return Ok(false),
                Err(cause) => return Err(bad_row(self.number + 1, cause)),
            },
        }
        self.number += 1;
        Ok(true)
    }

    /// The next row that is not empty, with the number of its first line.
    pub(super) fn next_row(&mut self) -> Result<Option<(u64, &[Field])>> {
        let width = self.fields.len() - 1;
        while self.advance()? {
            let first_line = self.number;
            let mut count = 0;
            let mut next = Some(0);
            let mut has_extra = false;
            while let Some(at) = next {
                let index = count.min(width);
                next = self.read_field(at, index)?;
                // Spreadsheets pad rows to the widest with empty fields.
                has_extra |= index == width && !self.fields[index].text.trim().is_empty();
                count += 1;
            }
            if !has_extra && self.fields[..count.min(width)].iter().all(Field::is_blank) {
                continue;
            }
            if count < width || has_extra {
                let (parts, delimiter) = (width - 1, self.delimiter);
                let advice = if count == 1 { "; another separator needs --delimiter" } else { "" };
                let cause = format!(
                    "a row needs {width} fields, {parts} for the key and 1 for the value, \
                     but split at {delimiter:?} this one has {count}{advice}"
                );
                return Err(bad_row(first_line, cause));
            }
            return Ok(Some((first_line, &self.fields[..width])));
        }
        Ok(None)
    }

    /// Reads the field that starts at `at`, and returns where the next one does.
    fn read_field(&mut self, at: usize, index: usize) -> Result<Option<usize>> {
        let mut text = std::mem::take(&mut self.fields[index].text);
        text.clear();
        let rest = &self.line[at..];
        let opened = rest
            .trim_start_matches(' ')
            .strip_prefix('"')
            .map(|inside| self.line.len() - inside.len());
        let end = match opened {
            Some(inside) => self.read_quoted(inside, &mut text)?,
            None => {
                text += rest.split(self.delimiter).next().unwrap_or_default();
                at + text.len()
            }
        };
        self.fields[index] = Field { text, is_quoted: opened.is_some() };
        let after =
            self.line[end..].trim_start_matches(|next| next == ' ' && self.delimiter != ' ');
        match after.strip_prefix(self.delimiter) {
            Some(next) => Ok(Some(self.line.len() - next.len())),
            None if after.is_empty() => Ok(None),
            None => Err(bad_row(
                self.number,
                "text follows a closing quote; inside quotes, write \" as \"\"",
            )),
        }
    }

    /// Reads up to the closing quote, which may be on a later line, and returns the place after it.
    fn read_quoted(&mut self, mut at: usize, text: &mut String) -> Result<usize> {
        let first_line = self.number;
        loop {
            let rest = &self.line[at..];
            let len = rest.find('"').unwrap_or(rest.len());
            *text += &rest[..len];
            if rest[len..].starts_with("\"\"") {
                text.push('"');
                at += len + 2;
            } else if len < rest.len() {
                return Ok(at + len + 1);
            } else if text.len() <= VALUE_LEN_MAX && self.advance()? {
                text.push('\n');
                at = 0;
            } else {
                return Err(bad_row(first_line, "a quote is opened and never closed"));
            }
        }
    }
}
