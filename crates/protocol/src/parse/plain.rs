//! The command word, and the lines of every command but `bop`.

use slotwood_types::{AttributeChanges, Counter, NewCounter, PLAIN_LEN_MAX, StoreMode};

use super::{BAD_FORMAT, BAD_VALUE, Block, Line, Parsed, UNKNOWN};
use crate::text::Word;
use crate::{AttributeName, Request};

const NO_SUCH_ATTRIBUTE: &str = "ATTR_ERROR not found";
const BAD_ATTRIBUTE: &str = "ATTR_ERROR bad value";

impl<'a> Line<'_, 'a> {
    pub(super) fn command(&mut self) -> Parsed<Request<'a>> {
        let verb = self.word().map_err(|_| UNKNOWN)?;
        match (verb, self.words.len()) {
            (b"bop", 3..=12) => self.bop(),
            (b"get" | b"gets", count) if count > super::GET_KEYS_MAX => Err(BAD_VALUE),
            (b"get" | b"gets", count @ 1..) => {
                let keys = (0..count).map(|_| self.key()).collect::<Parsed<_>>()?;
                Ok(Request::GetValues { keys, with_cas: verb == b"gets" })
            }
            (b"mget" | b"mgets", 2) => {
                let sizes = [self.next()?, self.next()?];
                self.announce_keys(sizes, sizes[1] <= 10_000, false)?;
                Ok(Request::GetValues { keys: Vec::new(), with_cas: verb == b"mgets" })
            }
            (b"set", 4..=5) => self.set(StoreMode::Set),
            (b"add", 4..=5) => self.set(StoreMode::Add),
            (b"replace", 4..=5) => self.set(StoreMode::Replace),
            (b"append", 4..=5) => self.set(StoreMode::Append),
            (b"prepend", 4..=5) => self.set(StoreMode::Prepend),
            (b"cas", 5..=6) => self.set(StoreMode::Cas(0)),
            (b"incr", 2 | 3 | 5 | 6) => self.step(Counter::Increment),
            (b"decr", 2 | 3 | 5 | 6) => self.step(Counter::Decrement),
            (b"delete", 1..=3) => {
                let key = self.key()?;
                self.take_quiet(false);
                match self.words {
                    [] | [b"0"] => Ok(Request::Remove { key }),
                    _ => {
                        Err("CLIENT_ERROR bad command line format.  Usage: delete <key> [noreply]")
                    }
                }
            }
            (b"touch", 2..=3) => {
                self.take_quiet(false);
                Ok(Request::Touch {
                    key: self.key()?,
                    exptime: self.next().map_err(|_| BAD_VALUE)?,
                })
            }
            (b"getattr", 1..=12) => {
                let key = self.key()?;
                let names =
                    self.words.iter().map(|name| AttributeName::read(name)).collect::<Option<_>>();
                Ok(Request::GetAttributes { key, names: names.ok_or(NO_SUCH_ATTRIBUTE)? })
            }
            (b"setattr", 2..=6) => self.set_attributes(),
            (b"flush_all", 0..=2) => self.flush(None),
            (b"flush_prefix", 1..=3) => self.word().and_then(|prefix| self.flush(Some(prefix))),
            (b"stats", 0) => Ok(Request::Stats),
            (b"stats", _) if self.words[0] == b"reset" => Ok(Request::ResetStats),
            (b"stats", _) => Err("ERROR no matching stat"),
            (b"version", 0) => Ok(Request::Version),
            (b"ready", 0) => Ok(Request::Ready),
            (b"quit", 0) => Ok(Request::Quit),
            (b"lop" | b"sop" | b"mop", 3..) => self.other_collection(verb),
            _ => Err(UNKNOWN),
        }
    }

    fn set(&mut self, mut mode: StoreMode) -> Parsed<Request<'a>> {
        self.take_quiet(false);
        let key = self.key()?;
        let flags = self.next()?;
        let exptime = self.next()?;
        let len = self.length()?;
        if let StoreMode::Cas(cas) = &mut mode {
            *cas = self.next()?;
        }
        if key.len() + len > PLAIN_LEN_MAX {
            let refused = self.skip(len, "CLIENT_ERROR object too large for cache");
            return if mode == StoreMode::Set { Ok(Request::SetTooLarge { key }) } else { refused };
        }
        self.block = Some(Block::Value(len));
        Ok(Request::SetValue { key, mode, flags, exptime, value: &[] })
    }

    fn step(&mut self, step: fn(u64) -> Counter) -> Parsed<Request<'a>> {
        let has_initial = self.words.len() >= 5;
        self.take_quiet(false);
        let key = self.key()?;
        let step = step(self.next().map_err(|_| "CLIENT_ERROR invalid numeric delta argument")?);
        let initial = if has_initial {
            Some(NewCounter { flags: self.next()?, exptime: self.next()?, number: self.next()? })
        } else {
            None
        };
        Ok(Request::StepValue { key, step, initial })
    }

    fn flush(&mut self, prefix: Option<&'a [u8]>) -> Parsed<Request<'a>> {
        self.take_quiet(false);
        if prefix.is_some_and(|prefix| prefix.len() > 250) {
            return Err("CLIENT_ERROR too long prefix name");
        }
        match if self.words.len() == 1 { self.next()? } else { 0 } {
            ..0 => Err(BAD_FORMAT),
            delay => Ok(Request::Flush { prefix, delay }),
        }
    }

    fn set_attributes(&mut self) -> Parsed<Request<'a>> {
        fn read<T: Word>(value: &[u8]) -> Parsed<Option<T>> {
            T::read(value).map(Some).ok_or(BAD_ATTRIBUTE)
        }
        let key = self.key()?;
        let mut changes = AttributeChanges::default();
        let mut names_list_action = false;
        for pair in self.words {
            let (name, value) = pair.split_at(memchr::memchr(b'=', pair).ok_or(BAD_FORMAT)?);
            match (name, &value[1..]) {
                (b"expiretime", value) => changes.exptime = read(value)?,
                (b"maxcount", value) => changes.max_count = read(value)?,
                (b"overflowaction", b"head_trim" | b"tail_trim") => {
                    (changes.overflow_action, names_list_action) = (None, true)
                }
                (b"overflowaction", value) => {
                    (changes.overflow_action, names_list_action) = (read(value)?, false)
                }
                (b"readable", b"on") => changes.make_readable = true,
                (b"readable", _) => return Err(BAD_ATTRIBUTE),
                (b"maxbkeyrange", value) => changes.max_bkey_range = read(value)?,
                _ => return Err(NO_SUCH_ATTRIBUTE),
            }
        }
        Ok(Request::SetAttributes { key, changes, names_list_action })
    }

    /// Lists, sets and maps are not served, but their data is skipped, to stay in step.
    fn other_collection(&mut self, family: &[u8]) -> Parsed<Request<'a>> {
        self.take_quiet(true);
        self.is_pipeable = true;
        let length_at = |index: usize| self.words.get(index).and_then(|word| u32::read(word));
        let len = match (family, self.words[0]) {
            (b"lop", b"insert") | (b"mop", b"insert" | b"upsert" | b"update") => length_at(3),
            (b"sop", b"insert" | b"delete" | b"exist") => length_at(2),
            (b"mop", b"get" | b"delete") => length_at(2).filter(|&len| len > 0),
            _ => None,
        };
        self.block = len.map(|len| Block::Skipped(len as usize));
        Err("NOT_SUPPORTED")
    }
}
