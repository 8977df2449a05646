//! Reading replies, a record at a time, so that a long one is parsed once however it arrives.

use slotwood_types::{
    Bkey, CollectionAttributes, Element, Ending, Found, ItemKind, KEY_LEN_MAX, MergeMode, Merged,
    MergedElement, Neighbours, PlainValue, Refusal,
};

use crate::reply::counts_of;
use crate::text::Word;
use crate::{AdminRequest, AttributeName, Malformed, Reply, Request, Status};

/// ARCUS can be configured for values far above its defaults, but not above this.
const DATA_LEN_MAX: usize = 64 << 20;
const LINE_LEN_MAX: usize = KEY_LEN_MAX + 1024;

/// Which listing a request may get. Several start with `VALUE`, so the reply alone does not say.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shape(Listing);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Listing {
    Elements,
    Neighbours,
    Trees,
    Merged {
        is_old: bool,
    },
    Values {
        with_cas: bool,
    },
    Attributes,
    Stats,
    /// Of a list or a set, or with fields of a map.
    Collection {
        has_fields: bool,
    },
    Lines,
    Setting,
    /// One line of any text, or a challenge.
    Text,
}

impl Request<'_> {
    /// The shape of its reply, or of that to a pipe that it ends.
    pub fn shape(&self) -> Shape {
        Shape(match *self {
            Self::GetWithNeighbours { .. } => Listing::Neighbours,
            Self::GetMany { .. } => Listing::Trees,
            Self::Merge { mode, .. } => Listing::Merged { is_old: mode == MergeMode::Old },
            Self::GetValues { with_cas, .. } => Listing::Values { with_cas },
            Self::GetAttributes { .. } => Listing::Attributes,
            Self::Stats | Self::Admin(AdminRequest::Stats(_)) => Listing::Stats,
            Self::List { .. } | Self::Set { .. } => Listing::Collection { has_fields: false },
            Self::Map { .. } => Listing::Collection { has_fields: true },
            Self::Admin(
                AdminRequest::PrefixItems(_)
                | AdminRequest::PrefixCommands(_)
                | AdminRequest::ScanKeys(..)
                | AdminRequest::ScanPrefixes(_),
            ) => Listing::Lines,
            Self::Admin(AdminRequest::Config(_, None)) => Listing::Setting,
            Self::Admin(_) | Self::Sasl(_) => Listing::Text,
            _ => Listing::Elements,
        })
    }
}

enum Stop {
    Incomplete,
    Malformed(&'static str),
}

type Read<T> = Result<T, Stop>;

const UNEXPECTED: Stop = Stop::Malformed("the reply has an unexpected word");

struct Input<'a>(&'a [u8]);

impl<'a> Input<'a> {
    /// The bytes before the next `\r` or `other`.
    fn until(&mut self, other: u8) -> Read<&'a [u8]> {
        let ahead = &self.0[..self.0.len().min(LINE_LEN_MAX)];
        match memchr::memchr3(b'\r', b'\n', other, ahead) {
            Some(len) => self.take(len),
            None if ahead.len() < LINE_LEN_MAX => Err(Stop::Incomplete),
            None => Err(Stop::Malformed("a line of the reply is too long")),
        }
    }

    fn take(&mut self, len: usize) -> Read<&'a [u8]> {
        if len > DATA_LEN_MAX {
            return Err(Stop::Malformed("a value in the reply is too long"));
        }
        self.0.split_off(..len).ok_or(Stop::Incomplete)
    }

    fn end_line(&mut self) -> Read<()> {
        let is_end = self.take(1)? == b"\r" && self.take(1)? == b"\n";
        if is_end {
            Ok(())
        } else {
            Err(Stop::Malformed("a line of the reply does not end where it should"))
        }
    }

    /// The rest of the line.
    fn line(&mut self) -> Read<&'a [u8]> {
        let line = self.until(b'\r')?;
        self.end_line().map(|()| line)
    }

    fn word(&mut self) -> Read<&'a [u8]> {
        let word = self.until(b' ')?;
        self.0 = self.0.strip_prefix(b" ").unwrap_or(self.0);
        Ok(word)
    }

    fn next<T: Word>(&mut self) -> Read<T> {
        T::read(self.word()?).ok_or(UNEXPECTED)
    }

    fn last<T: Word>(&mut self) -> Read<T> {
        T::read(self.line()?).ok_or(UNEXPECTED)
    }

    fn expect(&mut self, word: &str) -> Read<&mut Self> {
        if self.word()? == word.as_bytes() { Ok(self) } else { Err(UNEXPECTED) }
    }

    fn data(&mut self, len: usize) -> Read<Vec<u8>> {
        let data = self.take(len)?;
        self.end_line().map(|()| data.to_vec())
    }

    fn element(&mut self) -> Read<Element> {
        let bkey = self.next()?;
        let eflag = self.0.starts_with(b"0x").then(|| self.next()).transpose()?;
        let len = self.next()?;
        Ok(Element { bkey, eflag, value: self.data(len)? })
    }

    /// Takes the next line, if it is `END`.
    fn take_end(&mut self) -> Read<bool> {
        let mut ahead = Input(self.0);
        let is_end = ahead.until(b' ')? == b"END" && ahead.take(1)? != b" ";
        if is_end { self.line().map(|_| true) } else { Ok(false) }
    }
}

fn text(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes).into_owned()
}

/// A reply of one line.
fn short_reply(line: &[u8]) -> Option<Reply> {
    let is_error = || {
        [&b"ERROR"[..], b"CLIENT_ERROR", b"SERVER_ERROR", b"AUTH_ERROR"]
            .iter()
            .any(|word| line.starts_with(word))
    };
    (Status::read(line).map(Reply::Status))
        .or_else(|| Refusal::read(line).map(Reply::Refused))
        .or_else(|| u64::read(line).map(Reply::Number))
        .or_else(|| u32::read(line.strip_prefix(b"COUNT=")?).map(Reply::Count))
        .or_else(|| u32::read(line.strip_prefix(b"POSITION=")?).map(Reply::Position))
        .or_else(|| Some(Reply::Version(text(line.strip_prefix(b"VERSION ")?).into())))
        .or_else(|| is_error().then(|| Reply::Error(text(line).into())))
}

/// Splits bytes into replies.
#[derive(Debug, Default)]
pub struct ReplyParser {
    partial: Option<Reply>,
    /// Records left in the counted list that is being read, and how many such lists came before it.
    left: u32,
    section: u8,
}

impl ReplyParser {
    /// Reads as much as it can of the reply at the start of `input`. Returns how many bytes are used
    /// up; the next call must be given those after them.
    pub fn parse(
        &mut self,
        shape: Shape,
        input: &[u8],
    ) -> Result<(usize, Option<Reply>), Malformed> {
        let mut rest = Input(input);
        loop {
            let used = input.len() - rest.0.len();
            match if self.partial.is_none() {
                self.begin(shape.0, &mut rest)
            } else {
                self.record(shape.0, &mut rest)
            } {
                Ok(false) => {}
                Ok(true) => return Ok((input.len() - rest.0.len(), std::mem::take(self).partial)),
                Err(Stop::Incomplete) => return Ok((used, None)),
                Err(Stop::Malformed(cause)) => return Err(Malformed(cause)),
            }
        }
    }

    /// Like `record`, it changes nothing until it has read all that it needs, and returns whether
    /// the reply is whole.
    fn begin(&mut self, listing: Listing, input: &mut Input<'_>) -> Read<bool> {
        let mut after = Input(input.0);
        let line = after.line()?;
        if let Some(reply) = short_reply(line) {
            (self.partial, *input) = (Some(reply), after);
            return Ok(true);
        }
        let found = |flags| Found { flags, elements: Vec::new(), ending: Ending::Complete };
        let (reply, left) = match listing {
            _ if line.starts_with(b"RESPONSE ") => (
                Reply::Batch { entries: Vec::new(), error: None },
                input.expect("RESPONSE")?.last()?,
            ),
            Listing::Elements => {
                (Reply::Elements(found(input.expect("VALUE")?.next()?)), input.last()?)
            }
            Listing::Neighbours => {
                let position = input.expect("VALUE")?.next()?;
                let flags = input.next()?;
                let count = input.next()?;
                (
                    Reply::Neighbours(Neighbours {
                        position,
                        index: input.last()?,
                        found: found(flags),
                    }),
                    count,
                )
            }
            Listing::Merged { is_old } => {
                let count = input.expect(if is_old { "VALUE" } else { "ELEMENTS" })?.last()?;
                (Reply::Merged { merged: Merged::default(), is_old }, count)
            }
            Listing::Trees => (Reply::Trees(Vec::new()), 0),
            Listing::Values { with_cas } => (Reply::Values { values: Vec::new(), with_cas }, 0),
            Listing::Attributes => {
                (Reply::Attributes { attributes: Box::default(), names: Vec::new() }, 0)
            }
            Listing::Stats => (Reply::Stats(Vec::new()), 0),
            Listing::Collection { .. } => {
                let flags = input.expect("VALUE")?.next()?;
                (Reply::Listing(slotwood_types::Listing::new(flags)), input.last()?)
            }
            Listing::Lines => (Reply::Lines(Vec::new()), 0),
            Listing::Setting => (Reply::Setting(text(input.word()?), text(input.line()?)), 0),
            Listing::Text => {
                self.partial = Some(if line.starts_with(b"SASL_CONTINUE ") {
                    let len = input.expect("SASL_CONTINUE")?.last()?;
                    Reply::Challenge(input.data(len)?)
                } else {
                    Reply::Text(text(input.line()?).into())
                });
                return Ok(true);
            }
        };
        (self.partial, self.left) = (Some(reply), left);
        Ok(false)
    }

    fn record(&mut self, listing: Listing, input: &mut Input<'_>) -> Read<bool> {
        let Some(reply) = &mut self.partial else { return Ok(false) };
        if self.left > 0 {
            match (reply, listing) {
                (Reply::Listing(elements), Listing::Collection { has_fields }) => {
                    let field = if has_fields { input.word()? } else { &[] };
                    let len = input.next()?;
                    let value = input.take(len)?;
                    input.end_line()?;
                    elements.push(field, value);
                }
                (reply, _) => counted_record(reply, self.section, input)?,
            }
            self.left -= 1;
            return Ok(false);
        }
        match reply {
            Reply::Elements(found) | Reply::Neighbours(Neighbours { found, .. }) => {
                found.ending = input.last()?
            }
            Reply::Listing(listing) => listing.ending = input.last()?,
            Reply::Batch { error, .. } => match input.line()? {
                b"END" => {}
                line => *error = Some(text(line.strip_prefix(b"PIPE_ERROR ").ok_or(UNEXPECTED)?)),
            },
            Reply::Merged { is_old, .. } if self.section < if *is_old { 1 } else { 2 } => {
                self.left = input
                    .expect(["MISSED_KEYS", "TRIMMED_KEYS"][usize::from(self.section)])?
                    .last()?;
                self.section += 1;
                return Ok(false);
            }
            Reply::Merged { merged, is_old } => match input.line()? {
                b"END" | b"DUPLICATED" => {}
                // The old mode does not say which tree cut the merge short.
                b"TRIMMED" | b"DUPLICATED_TRIMMED" if *is_old => {
                    merged.trimmed.push((Vec::new(), Bkey::Int(0)))
                }
                _ => return Err(UNEXPECTED),
            },
            _ if input.take_end()? => {}
            _ => {
                self.left = open_record(reply, input)?;
                return Ok(false);
            }
        }
        Ok(true)
    }
}

/// Reads one record of a list whose length was announced.
fn counted_record(reply: &mut Reply, section: u8, input: &mut Input<'_>) -> Read<()> {
    match (reply, section) {
        (Reply::Elements(found) | Reply::Neighbours(Neighbours { found, .. }), _) => {
            found.elements.push(input.element()?)
        }
        (Reply::Batch { entries, .. }, _) => {
            entries.push(short_reply(input.line()?).ok_or(UNEXPECTED)?)
        }
        (Reply::Trees(trees), _) => {
            let Some((_, Ok(found))) = trees.last_mut() else { return Err(UNEXPECTED) };
            found.elements.push(input.expect("ELEMENT")?.element()?);
        }
        (Reply::Merged { merged, .. }, 0) => {
            merged.elements.push(MergedElement {
                key: input.word()?.to_vec(),
                flags: input.next()?,
                element: input.element()?,
            });
        }
        (Reply::Merged { merged, is_old: true }, _) => {
            merged.missed.push((input.line()?.to_vec(), Refusal::NotFound))
        }
        (Reply::Merged { merged, .. }, 1) => {
            merged.missed.push((input.word()?.to_vec(), input.last()?))
        }
        (Reply::Merged { merged, .. }, _) => {
            merged.trimmed.push((input.word()?.to_vec(), input.last()?))
        }
        _ => return Err(UNEXPECTED),
    }
    Ok(())
}

/// Reads one record of a list that runs until `END`. Returns how many counted records follow it.
fn open_record(reply: &mut Reply, input: &mut Input<'_>) -> Read<u32> {
    match reply {
        Reply::Trees(trees) => {
            let key = input.expect("VALUE")?.word()?.to_vec();
            let status = input.word()?;
            if let Some(refusal) = Refusal::read(status) {
                input.end_line()?;
                trees.push((key, Err(refusal)));
                return Ok(0);
            }
            let ending = match status {
                b"OK" => Ending::Complete,
                b"TRIMMED" => Ending::Trimmed,
                _ => return Err(UNEXPECTED),
            };
            let (flags, count) = (input.next()?, input.last()?);
            trees.push((key, Ok(Found { flags, elements: Vec::new(), ending })));
            return Ok(count);
        }
        Reply::Values { values, with_cas } => {
            let key = input.expect("VALUE")?.word()?.to_vec();
            let flags = input.next()?;
            let len = input.next()?;
            let cas = if *with_cas { input.last()? } else { input.end_line().map(|()| 0)? };
            values.push((key, PlainValue { flags, cas, value: input.data(len)? }));
        }
        Reply::Lines(lines) => lines.push(input.line()?.to_vec()),
        Reply::Stats(stats) => {
            stats.push((text(input.expect("STAT")?.word()?), text(input.line()?)))
        }
        Reply::Attributes { attributes, names } => {
            let name = input.expect("ATTR")?.until(b'=')?;
            let value = input.line()?;
            // A newer server may have more attributes.
            if let Some(name) = AttributeName::read(name) {
                set_attribute(attributes, name, value.strip_prefix(b"=").ok_or(UNEXPECTED)?)
                    .ok_or(UNEXPECTED)?;
                names.push(name);
            }
        }
        _ => return Err(UNEXPECTED),
    }
    Ok(0)
}

fn set_attribute(
    attributes: &mut slotwood_types::Attributes,
    name: AttributeName,
    value: &[u8],
) -> Option<()> {
    let mut tree = counts_of(attributes);
    let bkey_unless =
        |absent: &[u8]| if value == absent { Some(None) } else { Bkey::read(value).map(Some) };
    match name {
        AttributeName::Type => match ItemKind::read(value) {
            Some(ItemKind::Tree) => attributes.tree = Some(tree),
            Some(ItemKind::Plain) | None => attributes.tree = None,
            Some(kind) => {
                let known = attributes.collection;
                attributes.collection = known.or(Some(CollectionAttributes::new(kind)));
            }
        },
        AttributeName::Flags => attributes.flags = u32::read(value)?,
        AttributeName::ExpireTime => attributes.seconds_left = i64::read(value)?,
        AttributeName::Count => tree.count = u32::read(value)?,
        AttributeName::MaxCount => tree.max_count = u32::read(value)?,
        AttributeName::OverflowAction => match (&mut attributes.collection, Word::read(value)) {
            (None, Some(action)) => tree.overflow_action = action,
            // Only a list has the other actions, whether or not its type has been asked for.
            (other, _) => {
                other.get_or_insert(CollectionAttributes::new(ItemKind::List)).overflow =
                    Word::read(value)?
            }
        },
        AttributeName::Readable => tree.readable = value == b"on",
        AttributeName::MaxBkeyRange => tree.max_bkey_range = bkey_unless(b"0")?,
        AttributeName::MinBkey => tree.min_bkey = bkey_unless(b"-1")?,
        AttributeName::MaxBkey => tree.max_bkey = bkey_unless(b"-1")?,
        AttributeName::Trimmed => tree.trimmed = value == b"1",
    }
    if name > AttributeName::ExpireTime {
        attributes.tree = Some(tree);
    }
    if let Some(other) = &mut attributes.collection {
        (other.count, other.max_count, other.readable) =
            (tree.count, tree.max_count, tree.readable);
        attributes.tree = None;
    }
    Some(())
}
