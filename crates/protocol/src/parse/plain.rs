//! The command word, and the lines of the commands on plain items and on items of any kind.

use slotwood_types::{AttributeChanges, Counter, KEY_LEN_MAX, NewCounter, StoreMode};

use super::{BAD_FORMAT, BAD_VALUE, Block, Line, Parsed, UNKNOWN};
use crate::text::Word;
use crate::{AttributeName, Quiet, Request};

const NO_SUCH_ATTRIBUTE: &str = "ATTR_ERROR not found";
const BAD_ATTRIBUTE: &str = "ATTR_ERROR bad value";

impl<'a> Line<'_, 'a> {
    pub(super) fn command(&mut self) -> Parsed<Request<'a>> {
        let verb = self.word().map_err(|_| UNKNOWN)?;
        match (verb, self.words.len()) {
            (b"bop", 3..=12) => self.bop(),
            (b"lop", 3..=11) => self.lop(),
            (b"sop", 3..=10) => self.sop(),
            (b"mop", 4..=11) => self.mop(),
            (b"get" | b"gets", count) if count > super::GET_KEYS_MAX => Err(BAD_VALUE),
            (b"get" | b"gets", count @ 1..) => {
                let keys = (0..count).map(|_| self.key()).collect::<Parsed<_>>()?;
                Ok(Request::GetValues { keys, with_cas: verb == b"gets" })
            }
            (b"mget" | b"mgets", 2) => {
                let sizes = [self.next()?, self.next()?];
                self.announce_names(sizes, sizes[1] <= 10_000, false, KEY_LEN_MAX)?;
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
            (b"flush_prefix", 1..=3) => {
                // A lone `noreply` is both the prefix and the wish for silence.
                self.quiet = (self.words == [b"noreply"]).then_some(Quiet::NoReply);
                self.word().and_then(|prefix| self.flush(Some(prefix)))
            }
            (b"stats", _) => self.stats(),
            (b"scan", 2..) => self.scan().map(Request::Admin),
            (b"config", 1..) => self.config().map(Request::Admin),
            (b"shutdown", _) => self.shutdown().map(Request::Admin),
            (b"zkensemble", _) => Ok(Request::Admin(self.ensemble())),
            (b"sasl", _) => self.sasl().map(Request::Sasl),
            (b"version", 0) => Ok(Request::Version),
            (b"ready", 0) => Ok(Request::Ready),
            (b"quit", 0) => Ok(Request::Quit),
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
        if key.len() + len > self.rules.plain_len_max {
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
        for pair in self.words {
            let (name, value) = pair.split_at(memchr::memchr(b'=', pair).ok_or(BAD_FORMAT)?);
            match (name, &value[1..]) {
                (b"expiretime", value) => changes.exptime = read(value)?,
                (b"maxcount", value) => changes.max_count = read(value)?,
                (b"overflowaction", value @ (b"head_trim" | b"tail_trim")) => {
                    (changes.overflow_action, self.list_overflow) = (None, read(value)?)
                }
                (b"overflowaction", value) => {
                    (changes.overflow_action, self.list_overflow) = (read(value)?, None)
                }
                (b"readable", b"on") => changes.make_readable = true,
                (b"readable", _) => return Err(BAD_ATTRIBUTE),
                (b"maxbkeyrange", value) => changes.max_bkey_range = read(value)?,
                _ => return Err(NO_SUCH_ATTRIBUTE),
            }
        }
        Ok(Request::SetAttributes { key, changes, names_list_action: self.list_overflow.is_some() })
    }
}
