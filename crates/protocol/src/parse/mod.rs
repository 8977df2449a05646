//! Reading requests: first a line, and then the data block that it announces.
//!
//! A line that cannot be parsed announces nothing, so its data is read as commands, as in ARCUS. A
//! line that is refused for a size has its data skipped, however long, without being held.

mod bop;
mod plain;

use slotwood_types::{KEY_LEN_MAX, Refusal};
use smallvec::SmallVec;

use crate::text::Word;
use crate::{Malformed, Quiet, Reply, Request};

/// The most bytes in a command line, without its line end.
pub const LINE_LEN_MAX: usize = 24_576;

/// The most bytes in a list of keys: the line of a `get` or `gets`, or the data block of an `mget`.
pub const KEY_LIST_LEN_MAX: usize = 8 << 20;

const GET_KEYS_MAX: usize = 100_000;

const UNKNOWN: &str = "ERROR unknown command";
const BAD_FORMAT: &str = "CLIENT_ERROR bad command line format";
const BAD_VALUE: &str = "CLIENT_ERROR bad value";
const BAD_DATA: &str = "CLIENT_ERROR bad data chunk";

/// One command as it arrived.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Frame<'a> {
    /// The request, or the reply that its fault earns.
    pub request: Result<Request<'a>, Box<Reply>>,
    /// Its last word, if that asks for no reply.
    pub quiet: Option<Quiet>,
    /// Whether it is one of the commands that can be piped, with a well-formed line.
    pub is_pipeable: bool,
}

/// The data block that a line announces.
#[derive(Clone, Copy)]
enum Block {
    Value(usize),
    /// With the number of keys, and whether commas may separate them.
    Keys(usize, usize, bool),
    Skipped(usize),
}

/// A command line being parsed. An `Err` from its methods is the error line to answer with.
struct Line<'w, 'a> {
    /// The words not yet taken.
    words: &'w [&'a [u8]],
    quiet: Option<Quiet>,
    is_pipeable: bool,
    block: Option<Block>,
}

type Parsed<T> = Result<T, &'static str>;

impl<'a> Line<'_, 'a> {
    /// Refuses a line unless it has this many words left.
    fn expect(&self, counts: std::ops::RangeInclusive<usize>, error: &'static str) -> Parsed<()> {
        if counts.contains(&self.words.len()) { Ok(()) } else { Err(error) }
    }

    fn word(&mut self) -> Parsed<&'a [u8]> {
        self.words.split_off_first().copied().ok_or(BAD_FORMAT)
    }

    fn key(&mut self) -> Parsed<&'a [u8]> {
        self.word().and_then(|key| if key.len() <= KEY_LEN_MAX { Ok(key) } else { Err(BAD_FORMAT) })
    }

    #[inline]
    fn next<T: Word>(&mut self) -> Parsed<T> {
        T::read(self.word()?).ok_or(BAD_FORMAT)
    }

    fn optional<T: Word>(&mut self) -> Parsed<Option<T>> {
        (!self.words.is_empty()).then(|| self.next()).transpose()
    }

    /// Takes off the last word, if it is this one.
    fn take_last(&mut self, word: &str) -> bool {
        self.words.last() == Some(&word.as_bytes()) && self.words.split_off_last().is_some()
    }

    fn take_quiet(&mut self, may_pipe: bool) {
        if self.take_last("noreply") {
            self.quiet = Some(Quiet::NoReply);
        } else if may_pipe && self.take_last("pipe") {
            self.quiet = Some(Quiet::Pipe);
        }
    }

    /// The length of a data block. With its line end, it must fit an `i32`.
    fn length(&mut self) -> Parsed<usize> {
        self.next()
            .and_then(|len| if len <= i32::MAX as usize - 2 { Ok(len) } else { Err(BAD_FORMAT) })
    }

    fn skip<T>(&mut self, len: usize, error: &'static str) -> Parsed<T> {
        self.block = Some(Block::Skipped(len));
        Err(error)
    }

    /// Announces a list of keys, unless its two sizes cannot be right or `is_in_limits` is false.
    fn announce_keys(
        &mut self,
        sizes: [u32; 2],
        is_in_limits: bool,
        allows_commas: bool,
    ) -> Parsed<()> {
        let [len, count] = sizes.map(u64::from);
        if len == 0 || count == 0 {
            Err(BAD_FORMAT)
        } else if !is_in_limits || count > len / 2 + 1 || len >= count * (KEY_LEN_MAX as u64 + 1) {
            self.skip(len as usize, BAD_VALUE)
        } else if len > KEY_LIST_LEN_MAX as u64 {
            self.skip(len as usize, "SERVER_ERROR out of memory reading the keys")
        } else {
            self.block = Some(Block::Keys(len as usize, count as usize, allows_commas));
            Ok(())
        }
    }
}

/// Splits bytes into commands.
#[derive(Debug, Default)]
pub struct RequestParser {
    /// Bytes of a refused data block that are still to come.
    to_skip: u64,
    /// How much of the input is known to hold no line end, and how much the next command needs.
    searched: usize,
    needed: usize,
}

impl RequestParser {
    /// Reads the command at the start of `input`, if all of it is there. Returns how many bytes are
    /// used up; the next call must be given those after them. A line past its limit is an error.
    pub fn parse<'a>(&mut self, input: &'a [u8]) -> Result<(usize, Option<Frame<'a>>), Malformed> {
        let skipped = self.to_skip.min(input.len() as u64) as usize;
        self.to_skip -= skipped as u64;
        let input = &input[skipped..];
        let Some((text, line_len)) = self.line(input)? else { return Ok((skipped, None)) };

        let words: SmallVec<[_; 16]> = text
            .split(|&byte| byte == b' ')
            .filter(|word| !word.is_empty())
            .take(GET_KEYS_MAX + 2)
            .collect();
        let mut line = Line { words: &words, quiet: None, is_pipeable: false, block: None };
        let mut request = line.command();
        let mut len = line_len;
        match line.block {
            Some(Block::Skipped(data_len)) => self.to_skip = data_len as u64 + 2,
            Some(block @ (Block::Value(data_len) | Block::Keys(data_len, ..))) => {
                len += data_len + 2;
                let Some(data) = input.get(line_len..len) else {
                    self.needed = len;
                    return Ok((skipped, None));
                };
                let data = data.strip_suffix(b"\r\n").ok_or(BAD_DATA);
                request = request.and_then(|request| attach(request, block, data?));
            }
            None => {}
        }
        (self.searched, self.needed) = (0, 0);
        let request = request.map_err(|error| match Refusal::read(error.as_bytes()) {
            Some(refusal) if error != BAD_DATA => Box::new(Reply::Refused(refusal)),
            _ => Box::new(Reply::Error(error.into())),
        });
        Ok((
            skipped + len,
            Some(Frame { request, quiet: line.quiet, is_pipeable: line.is_pipeable }),
        ))
    }

    /// The first line, and its length with the line end.
    fn line<'a>(&mut self, input: &'a [u8]) -> Result<Option<(&'a [u8], usize)>, Malformed> {
        if input.len() < self.needed.max(self.searched) {
            return Ok(None);
        }
        let end = memchr::memchr(b'\n', &input[self.searched..]).map(|at| self.searched + at);
        self.searched = end.unwrap_or(input.len());
        let text = &input[..self.searched];
        let text = text.strip_suffix(b"\r").unwrap_or(text);
        let is_get = || text.starts_with(b"get ") || text.starts_with(b"gets ");
        if text.len() > LINE_LEN_MAX && (text.len() > KEY_LIST_LEN_MAX || !is_get()) {
            return Err(Malformed("a command line is too long"));
        }
        Ok(end.map(|end| (text, end + 1)))
    }
}

/// Completes a request with its data block.
fn attach<'a>(mut request: Request<'a>, block: Block, data: &'a [u8]) -> Parsed<Request<'a>> {
    match (&mut request, block) {
        (Request::Insert { element, .. }, _) => element.value = data,
        (Request::Update { update, .. }, _) => update.value = Some(data),
        (Request::SetValue { value, .. }, _) => *value = data,
        (
            Request::GetMany { keys, .. }
            | Request::Merge { keys, .. }
            | Request::GetValues { keys, .. },
            Block::Keys(_, count, allows_commas),
        ) => {
            let separator =
                if allows_commas && count > 1 && !data.contains(&b' ') { b',' } else { b' ' };
            *keys = data.split(|&byte| byte == separator).take(count + 1).collect();
            if keys.len() != count || keys.iter().any(|key| !(1..=KEY_LEN_MAX).contains(&key.len()))
            {
                return Err(BAD_DATA);
            }
        }
        _ => {}
    }
    Ok(request)
}
