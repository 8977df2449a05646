//! Splitting text into numbered lines, in bounded memory.

use std::io::{self, Read};
use std::ops::Range;
use std::str::Utf8Error;

use crate::decode::{READ_LEN_MAX, Utf8Source};

/// Any line may start with a byte-order mark: files joined with `cat` have one at each seam.
const MARK: char = '\u{feff}';

const COPIED_LEN_MAX: usize = 1 << 20;

/// Why a line could not be read. [`Lines::number`] says which line it is.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The input failed, or there is no memory for the line.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// The line, which this is, is in some other encoding or is not text. Reading may go on.
    #[error("the line is neither UTF-8 nor UTF-16; save the file as UTF-8")]
    Encoding(Vec<u8>),
    /// The line is past the reader's limit, which this is.
    #[error("the line is longer than the limit of {0} bytes")]
    TooLong(usize),
}

/// A reader of lines. It returns each as soon as its end arrives, so it also serves a terminal.
pub struct Lines<R> {
    source: Utf8Source<R>,
    has_more: bool,
    /// `text[start..]` has not been returned yet.
    text: Vec<u8>,
    start: usize,
    /// The last line ended in CR, so an LF that comes next belongs to it.
    after_cr: bool,
    /// Text has been read since the last call of `newly_arrived`.
    has_news: bool,
    number: u64,
    len_max: usize,
}

impl<R: Read> Lines<R> {
    /// A reader that refuses lines of more than `len_max` bytes.
    pub fn new(input: R, len_max: usize) -> Self {
        Self {
            source: Utf8Source::new(input),
            has_more: true,
            text: Vec::new(),
            start: 0,
            after_cr: false,
            has_news: false,
            number: 0,
            len_max,
        }
    }

    /// The number of the line last returned or refused, counted from 1.
    pub fn number(&self) -> u64 {
        self.number
    }

    /// The next line's number and its text, without the line end.
    pub fn next_line(&mut self) -> Result<Option<(u64, &str)>, Error> {
        let Some(place) = self.advance()? else { return Ok(None) };
        let bytes = &self.text[place];
        let Ok(line) = str::from_utf8(bytes) else { return Err(Error::Encoding(copy(bytes)?)) };
        Ok(Some((self.number, line.trim_start_matches(MARK))))
    }

    /// The next line's text, to keep. A long line is handed over instead of being copied.
    pub fn take_line(&mut self) -> Result<Option<String>, Error> {
        let Some(place) = self.advance()? else { return Ok(None) };
        let bytes = if place.len() <= COPIED_LEN_MAX {
            copy(&self.text[place])?
        } else {
            let unread = self.text.split_off(std::mem::take(&mut self.start));
            let mut bytes = std::mem::replace(&mut self.text, unread);
            bytes.truncate(place.end);
            bytes.drain(..place.start);
            bytes
        };
        let mut line =
            String::from_utf8(bytes).map_err(|error| Error::Encoding(error.into_bytes()))?;
        line.drain(..line.len() - line.trim_start_matches(MARK).len());
        Ok(Some(line))
    }

    /// Whether the next line has arrived. If not, asking for it may wait, so flush any prompt first.
    pub fn has_line_ready(&self) -> bool {
        let rest = self.text.get(self.start + usize::from(self.after_cr)..).unwrap_or_default();
        memchr::memchr2(b'\n', b'\r', rest).is_some()
    }

    /// The UTF-8 text that has arrived, from the start of the next line, for a caller that finds
    /// line ends as it parses. It may stop in the middle of a line, and no limit or mark is applied.
    ///
    /// It is empty until more has been read, so asking before every line takes no extra passes.
    #[doc(hidden)]
    pub fn newly_arrived(&mut self) -> &str {
        if !std::mem::take(&mut self.has_news) {
            return "";
        }
        self.finish_cr_lf();
        let rest = &self.text[self.start..];
        let valid = |error: Utf8Error| str::from_utf8(&rest[..error.valid_up_to()]);
        str::from_utf8(rest).or_else(valid).unwrap_or_default()
    }

    /// Moves past the first `count` lines of that text, which take `len` bytes and end in LF.
    #[doc(hidden)]
    pub fn skip(&mut self, count: u64, len: usize) {
        self.number += count;
        self.start = self.text.len().min(self.start.saturating_add(len));
    }

    /// Passes the LF of a CR LF, once the byte after the CR has arrived.
    fn finish_cr_lf(&mut self) {
        if let Some(&next) = self.text.get(self.start) {
            self.start += usize::from(std::mem::take(&mut self.after_cr) && next == b'\n');
        }
    }

    /// Moves past the next line, and returns where in `text` it is.
    fn advance(&mut self) -> Result<Option<Range<usize>>, Error> {
        self.number += 1;
        let Some(len) = self.find_end()? else { return Ok(None) };
        let (start, end) = (self.start, self.start + len);
        self.after_cr = self.text.get(end) == Some(&b'\r');
        self.start = self.text.len().min(end + 1);
        Ok(Some(start..end))
    }

    /// Reads until the next line is whole, and returns its length.
    fn find_end(&mut self) -> Result<Option<usize>, Error> {
        while self.after_cr && self.start == self.text.len() && self.refill()? {}
        self.finish_cr_lf();
        let mut searched = 0;
        loop {
            let rest = &self.text[self.start..];
            let end = memchr::memchr2(b'\n', b'\r', &rest[searched..]).map(|at| searched + at);
            searched = end.unwrap_or(rest.len());
            if searched > self.len_max {
                return Err(Error::TooLong(self.len_max));
            }
            if end.is_some() || !self.refill()? {
                return Ok(end.or((searched > 0).then_some(searched)));
            }
        }
    }

    /// Returns whether the input was still open.
    fn refill(&mut self) -> io::Result<bool> {
        if !self.has_more {
            return Ok(false);
        }
        self.text.drain(..std::mem::take(&mut self.start));
        if self.text.capacity() - self.text.len() < READ_LEN_MAX {
            // Doubling would ask for twice the memory that a long line needs.
            self.text.try_reserve_exact(2 * READ_LEN_MAX + self.text.len() / 8)?;
        }
        self.has_more = self.source.read_into(&mut self.text)?;
        self.has_news = true;
        Ok(true)
    }
}

fn copy(bytes: &[u8]) -> io::Result<Vec<u8>> {
    let mut copy = Vec::new();
    copy.try_reserve_exact(bytes.len())?;
    copy.extend_from_slice(bytes);
    Ok(copy)
}
