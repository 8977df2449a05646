//! Reading requests: first a line, and then the data block that it announces.
//!
//! A line that cannot be parsed announces nothing, so its data is read as commands, as in ARCUS. A
//! line that is refused for a size has its data skipped, however long, without being held.

mod admin;
mod bop;
mod collection;
mod plain;

use slotwood_types::{ELEMENT_LEN_MAX, KEY_LEN_MAX, ListOverflow, PLAIN_LEN_MAX, Refusal, Removal};
use smallvec::SmallVec;

use crate::text::Word;
use crate::{ListRequest, Malformed, MapRequest, Quiet, Reply, Request, SaslRequest, SetRequest};

/// The most bytes in a command line, without its line end.
pub const LINE_LEN_MAX: usize = 24_576;

/// The most bytes in a list of keys or fields: the line of a `get` or `gets`, or a data block.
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
    /// The trim that a `setattr` names, if it is one of a list's.
    pub list_overflow: Option<ListOverflow>,
}

/// What a server's settings, and a login, change about parsing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rules {
    /// The most bytes in an element's value.
    pub element_len_max: usize,
    /// The most bytes in a plain item's key and value together.
    pub plain_len_max: usize,
    /// The most fields that one command may name.
    pub fields_max: u32,
    /// Whether all is refused but `version`, `ready`, `stats`, `sasl` and `quit`.
    pub needs_login: bool,
}

impl Default for Rules {
    fn default() -> Self {
        Self {
            element_len_max: ELEMENT_LEN_MAX,
            plain_len_max: PLAIN_LEN_MAX,
            fields_max: 50_000,
            needs_login: false,
        }
    }
}

/// The data block that a line announces.
#[derive(Clone, Copy)]
enum Block {
    Value(usize),
    /// Keys or fields.
    Names {
        len: usize,
        count: usize,
        allows_commas: bool,
        name_len_max: usize,
    },
    Skipped(usize),
}

/// A command line being parsed. An `Err` from its methods is the error line to answer with.
struct Line<'w, 'a> {
    /// The words not yet taken.
    words: &'w [&'a [u8]],
    rules: &'w Rules,
    quiet: Option<Quiet>,
    is_pipeable: bool,
    list_overflow: Option<ListOverflow>,
    block: Option<Block>,
}

type Parsed<T> = Result<T, &'static str>;

impl<'w, 'a> Line<'w, 'a> {
    fn new(words: &'w [&'a [u8]], rules: &'w Rules) -> Self {
        Self { words, rules, quiet: None, is_pipeable: false, list_overflow: None, block: None }
    }

    /// Parses the line. One that is refused for want of a login is neither quiet nor announces data.
    #[inline]
    fn request(&mut self) -> Parsed<Request<'a>> {
        let is_barred = self.rules.needs_login
            && match self.words {
                // It lists keys, and a key may be a secret.
                [b"stats", b"topkeys", ..] => true,
                [b"version" | b"ready" | b"stats" | b"sasl" | b"quit", ..] => false,
                _ => true,
            };
        let request = self.command();
        if is_barred && request != Err(UNKNOWN) {
            *self = Self::new(&[], self.rules);
            return Err("CLIENT_ERROR unauthorized");
        }
        request
    }

    /// Returns `parsed`, unless words are left.
    fn end<T>(&self, parsed: T) -> Parsed<T> {
        self.expect(0..=0, BAD_FORMAT).map(|()| parsed)
    }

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

    fn take_drop(&mut self) -> Removal {
        if self.take_last("drop") { Removal::DropIfEmpty } else { Removal::KeepTree }
    }

    /// Takes off the word that makes a `get` remove what it lists.
    fn take_removal(&mut self) -> Option<Removal> {
        match self.take_drop() {
            Removal::KeepTree => self.take_last("delete").then_some(Removal::KeepTree),
            dropping => Some(dropping),
        }
    }

    /// A new collection's flags, exptime, most elements and overflow action, and whether it is
    /// unreadable.
    fn new_attributes<A: Word>(&mut self) -> Parsed<(u32, i64, i32, Option<A>, bool)> {
        let unreadable = self.words.len() > 3 && self.take_last("unreadable");
        let (flags, exptime, max_count) = (self.next()?, self.optional()?, self.optional()?);
        Ok((flags, exptime.unwrap_or(0), max_count.unwrap_or(0), self.optional()?, unreadable))
    }

    /// Ends a line that announces an element's value.
    fn announce_value(&mut self, len: usize) -> Parsed<()> {
        self.end(())?;
        if len > self.rules.element_len_max {
            return self.skip(len, "CLIENT_ERROR too large value");
        }
        self.block = Some(Block::Value(len));
        Ok(())
    }

    /// Ends the line of an insert: the value's length, and perhaps `create` with attributes.
    #[inline]
    fn value_and_create<T>(&mut self, new: fn(&mut Self) -> Parsed<T>) -> Parsed<Option<T>> {
        let len = self.length()?;
        let create = match self.words.split_off_first() {
            None => None,
            Some(&b"create") => Some(new(self)?),
            Some(_) => return Err(BAD_FORMAT),
        };
        self.announce_value(len).map(|()| create)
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

    /// Announces a list of names, unless its two sizes cannot be right or `is_in_limits` is false.
    fn announce_names(
        &mut self,
        sizes: [u32; 2],
        is_in_limits: bool,
        allows_commas: bool,
        name_len_max: usize,
    ) -> Parsed<()> {
        let [len, count] = sizes.map(u64::from);
        if len == 0 || count == 0 {
            Err(BAD_FORMAT)
        } else if !is_in_limits || count > len / 2 + 1 || len >= count * (name_len_max as u64 + 1) {
            self.skip(len as usize, BAD_VALUE)
        } else if len > KEY_LIST_LEN_MAX as u64 {
            self.skip(len as usize, "SERVER_ERROR out of memory reading the keys")
        } else {
            let (len, count) = (len as usize, count as usize);
            self.block = Some(Block::Names { len, count, allows_commas, name_len_max });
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
    rules: Rules,
}

impl RequestParser {
    /// Changes the rules, from the next command on.
    #[inline]
    pub fn set_rules(&mut self, rules: Rules) {
        self.rules = rules;
    }

    /// Reads the command at the start of `input`, if all of it is there. Returns how many bytes are
    /// used up; the next call must be given those after them. A line past its limit is an error.
    pub fn parse<'a>(&mut self, input: &'a [u8]) -> Result<(usize, Option<Frame<'a>>), Malformed> {
        let skipped = self.to_skip.min(input.len() as u64) as usize;
        self.to_skip -= skipped as u64;
        let input = &input[skipped..];
        let Some((text, line_len)) = self.line(input)? else { return Ok((skipped, None)) };

        let mut words = SmallVec::<[_; 16]>::new();
        for word in text.split(|&byte| byte == b' ') {
            if !word.is_empty() && words.len() < GET_KEYS_MAX + 2 {
                words.push(word);
            }
        }
        let mut line = Line::new(&words, &self.rules);
        let mut request = line.request();
        let mut len = line_len;
        match line.block {
            Some(Block::Skipped(data_len)) => self.to_skip = data_len as u64 + 2,
            Some(block @ (Block::Value(data_len) | Block::Names { len: data_len, .. })) => {
                len += data_len + 2;
                let Some(data) = input.get(line_len..len) else {
                    self.needed = len;
                    return Ok((skipped, None));
                };
                if let Ok(parsed) = &mut request
                    && data
                        .strip_suffix(b"\r\n")
                        .and_then(|data| attach(parsed, block, data))
                        .is_none()
                {
                    request = Err(BAD_DATA);
                }
            }
            None => {}
        }
        (self.searched, self.needed) = (0, 0);
        let request = request.map_err(|error| match Refusal::read(error.as_bytes()) {
            Some(refusal) if error != BAD_DATA => Box::new(Reply::Refused(refusal)),
            _ => Box::new(Reply::Error(error.into())),
        });
        let Line { quiet, is_pipeable, list_overflow, .. } = line;
        Ok((skipped + len, Some(Frame { request, quiet, is_pipeable, list_overflow })))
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

/// Completes a request with its data block, unless that is not the list that was announced.
#[inline]
fn attach<'a>(request: &mut Request<'a>, block: Block, data: &'a [u8]) -> Option<()> {
    use Request::*;
    match request {
        Insert { element, .. } => element.value = data,
        Update { update, .. } => update.value = Some(data),
        SetValue { value, .. }
        | List { request: ListRequest::Insert { value, .. }, .. }
        | Map {
            request: MapRequest::Insert { value, .. } | MapRequest::Update { value, .. },
            ..
        }
        | Sasl(SaslRequest::Step { message: value, .. }) => *value = data,
        Set {
            request:
                SetRequest::Insert { member, .. }
                | SetRequest::Delete { member, .. }
                | SetRequest::Contains { member },
            ..
        } => *member = data,
        GetMany { keys, .. } | Merge { keys, .. } | GetValues { keys, .. } => {
            *keys = split_names(block, data)?
        }
        Map {
            request: MapRequest::Get { fields, .. } | MapRequest::Delete { fields, .. }, ..
        } => *fields = split_names(block, data)?,
        _ => {}
    }
    Some(())
}

fn split_names(block: Block, data: &[u8]) -> Option<Vec<&[u8]>> {
    let Block::Names { count, allows_commas, name_len_max, .. } = block else { return None };
    let separator = if allows_commas && count > 1 && !data.contains(&b' ') { b',' } else { b' ' };
    let names: Vec<_> = data.split(|&byte| byte == separator).take(count + 1).collect();
    let fit = names.iter().all(|name| (1..=name_len_max).contains(&name.len()));
    (fit && names.len() == count).then_some(names)
}
