//! One line of a workload.

use std::fmt;
use std::str::SplitWhitespace;

use slotwood_text::quote;

use crate::{Key, KeyKind};

/// How an entry must compare with a key.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    /// Equal.
    Eq,
    /// Below.
    Lt,
    /// Below or equal.
    Le,
    /// Above.
    Gt,
    /// Above or equal.
    Ge,
}

impl Relation {
    #[doc(hidden)]
    pub const ALL: [Self; 5] = [Self::Eq, Self::Lt, Self::Le, Self::Gt, Self::Ge];

    fn word(self) -> &'static str {
        ["EQ", "LT", "LE", "GT", "GE"][self as usize]
    }

    pub(crate) fn named(word: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|relation| relation.word().eq_ignore_ascii_case(word))
    }
}

/// The start or the stop of a scan.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Limit {
    /// The beginning of the index.
    Bof,
    /// The end of the index.
    Eof,
    /// A comparison with a key.
    Key(Relation, Key),
}

/// What a line asks for.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Operation {
    /// Inserts the key, with the workload's next object id.
    Insert(Key),
    /// Fetches the key, and deletes it with the object id found.
    Delete(Key),
    /// A Fetch from a start to a stop, then FetchNext to the end, or at most so many times.
    Scan(Limit, Limit, Option<u64>),
    /// A Fetch whose cursor is kept, so that the tree can change under it.
    Fetch(Limit, Limit),
    /// A FetchNext on the kept cursor, with the stop of its `Fetch`.
    Next,
    /// Deletes the key with no Fetch, giving the object id of the `INSERT` with this number, from 0.
    /// It must be refused unless that line stored the key.
    Remove(Key, u32),
}

/// The words of a line, split at any kind of space.
struct Words<'a>(SplitWhitespace<'a>);

impl<'a> Words<'a> {
    fn next(&mut self) -> Option<&'a str> {
        self.0.next()
    }

    fn key(&mut self, after: &str, kind: KeyKind) -> Result<Key, String> {
        kind.parse(self.next().ok_or_else(|| format!("{after} needs a key"))?)
    }

    fn limit(&mut self, role: &str, kind: KeyKind) -> Result<Limit, String> {
        let expected = "BOF, EOF, or one of EQ, LT, LE, GT and GE with a key";
        let word = self.next().ok_or_else(|| format!("the {role} is missing: {expected}"))?;
        match Relation::named(word) {
            Some(relation) => Ok(Limit::Key(relation, self.key(relation.word(), kind)?)),
            None if word.eq_ignore_ascii_case("BOF") => Ok(Limit::Bof),
            None if word.eq_ignore_ascii_case("EOF") => Ok(Limit::Eof),
            None => Err(format!("the {role} is {}, but must be {expected}", quote(word))),
        }
    }
}

impl Operation {
    /// Reads a line; an empty one gives `None`.
    pub fn parse(line: &str, kind: KeyKind) -> Result<Option<Self>, String> {
        let mut words = Words(line.split_whitespace());
        let Some(verb) = words.next() else { return Ok(None) };
        let is = |name: &str| verb.eq_ignore_ascii_case(name);
        let operation = if is("INSERT") {
            Self::Insert(words.key("INSERT", kind)?)
        } else if is("DELETE") {
            Self::Delete(words.key("DELETE", kind)?)
        } else if is("SCAN") {
            let start = words.limit("start", kind)?;
            let stop = words.limit("stop", kind)?;
            let count = words.next().map(|word| match word.parse() {
                Ok(count) if stop == Limit::Eof => Ok(count),
                Ok(_) => Err("a count is allowed only after the stop EOF".to_owned()),
                Err(_) => Err(format!("{} follows the stop, and is not a count", quote(word))),
            });
            let count = count.transpose()?;
            Self::Scan(start, stop, count)
        } else if is("FETCH") {
            Self::Fetch(words.limit("start", kind)?, words.limit("stop", kind)?)
        } else if is("REMOVE") {
            let key = words.key("REMOVE", kind)?;
            let insert = words.next().and_then(|word| word.parse().ok());
            Self::Remove(key, insert.ok_or("REMOVE needs the number of an INSERT after its key")?)
        } else if is("NEXT") {
            Self::Next
        } else {
            return Err(format!(
                "{} is not INSERT, DELETE, SCAN, FETCH, NEXT or REMOVE, nor a trace's READ or UPDATE",
                quote(verb)
            ));
        };
        match words.next() {
            Some(extra) => Err(format!("{} follows a complete operation", quote(extra))),
            None => Ok(Some(operation)),
        }
    }

    /// A well-formed line as a clean file has it: capitals, single spaces, and keys as written.
    #[doc(hidden)]
    pub fn tidy(line: &str) -> String {
        let mut is_key = false;
        let words = line.split_whitespace().map(|word| {
            let word = if is_key { word.to_owned() } else { word.to_ascii_uppercase() };
            is_key = !is_key
                && (["INSERT", "DELETE", "REMOVE"].contains(&&*word)
                    || Relation::named(&word).is_some());
            word
        });
        words.collect::<Vec<_>>().join(" ")
    }
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Bof => f.write_str("BOF"),
            Self::Eof => f.write_str("EOF"),
            Self::Key(relation, key) => write!(f, "{} {key}", relation.word()),
        }
    }
}

impl fmt::Display for Operation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Insert(key) => write!(f, "INSERT {key}"),
            Self::Delete(key) => write!(f, "DELETE {key}"),
            Self::Scan(start, stop, None) => write!(f, "SCAN {start} {stop}"),
            Self::Scan(start, stop, Some(count)) => write!(f, "SCAN {start} {stop} {count}"),
            Self::Fetch(start, stop) => write!(f, "FETCH {start} {stop}"),
            Self::Next => f.write_str("NEXT"),
            Self::Remove(key, insert) => write!(f, "REMOVE {key} {insert}"),
        }
    }
}
