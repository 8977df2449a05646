//! Replies, and how a server writes them.

use std::borrow::Cow;

use slotwood_types::{
    Attributes, Bkey, Deleted, Ending, Found, Merged, Neighbours, PlainValue, Refusal,
};

use crate::AttributeName;
use crate::text::{CRLF, Print, Word, keywords, put};

/// A reply of one word that means success.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each is the word of its name")]
pub enum Status {
    Stored,
    CreatedStored,
    Created,
    Replaced,
    Updated,
    Deleted,
    DeletedDropped,
    Touched,
    Ok,
    Reset,
    Ready,
}

keywords!(Status {
    Stored = "STORED",
    CreatedStored = "CREATED_STORED",
    Created = "CREATED",
    Replaced = "REPLACED",
    Updated = "UPDATED",
    Deleted = "DELETED",
    DeletedDropped = "DELETED_DROPPED",
    Touched = "TOUCHED",
    Ok = "OK",
    Reset = "RESET",
    Ready = "READY",
});

/// What a server answers.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Reply {
    /// Success.
    Status(Status),
    /// An ordinary "no".
    Refused(Refusal),
    /// Any other line that starts with `ERROR`, `CLIENT_ERROR` or `SERVER_ERROR`.
    Error(Cow<'static, str>),
    /// A counter's new value.
    Number(u64),
    /// To `bop count`.
    Count(u32),
    /// To `bop position`.
    Position(u32),
    /// To `version`.
    Version(Cow<'static, str>),
    /// To `getattr`, with the names to list.
    Attributes(Box<Attributes>, Vec<AttributeName>),
    /// To `bop get`, `bop gbp`, and an insert with `getrim` that pushed an element out.
    Elements(Found),
    /// To `bop pwg`.
    Neighbours(Neighbours),
    /// To `bop mget`: each key with its answer.
    Trees(Vec<(Vec<u8>, Result<Found, Refusal>)>),
    /// To `bop smget`, with whether that was in the old mode.
    Merged(Merged, bool),
    /// To `get` and its relatives: each key that was found, with whether to show versions.
    Values(Vec<(Vec<u8>, PlainValue)>, bool),
    /// To `stats`: names and values.
    Stats(Vec<(String, String)>),
    /// To a pipe: the reply to each command that was run, and why the rest were not, if any.
    Batch(Vec<Reply>, Option<String>),
}

const ENDINGS: [(Ending, &str); 4] = [
    (Ending::Complete, "END"),
    (Ending::Trimmed, "TRIMMED"),
    (Ending::Deleted(Deleted::Elements), "DELETED"),
    (Ending::Deleted(Deleted::ElementsAndTree), "DELETED_DROPPED"),
];

impl Word for Ending {
    fn read(word: &[u8]) -> Option<Self> {
        ENDINGS.iter().find(|known| known.1.as_bytes() == word).map(|known| known.0)
    }
}

/// The elements, and the line that ends them.
impl Print for Found {
    fn print(&self, out: &mut Vec<u8>) {
        self.elements.iter().for_each(|element| element.print(out));
        ENDINGS.iter().filter(|known| known.0 == self.ending).for_each(|known| put!(out, known.1));
    }
}

impl Reply {
    /// Whether it is a listing, which a pipe never holds back.
    pub(crate) fn is_long(&self) -> bool {
        use Reply::*;
        matches!(
            self,
            Elements(_) | Neighbours(_) | Trees(_) | Merged(..) | Values(..) | Stats(_) | Batch(..)
        )
    }

    /// Appends the reply to `out`.
    pub fn print(&self, out: &mut Vec<u8>) {
        match self {
            Self::Status(status) => put!(out, status),
            Self::Refused(refusal) => put!(out, refusal),
            Self::Error(line) => put!(out, &**line),
            Self::Number(number) => put!(out, number),
            Self::Count(count) => put!(out, "COUNT=", count),
            Self::Position(position) => put!(out, "POSITION=", position),
            Self::Version(version) => put!(out, "VERSION ", &**version),
            Self::Attributes(attributes, names) => {
                names.iter().for_each(|&name| print_attribute(attributes, name, out));
                put!(out, "END");
            }
            Self::Elements(found) => {
                put!(out, "VALUE ", found.flags, " ", found.elements.len(), CRLF, found)
            }
            Self::Neighbours(Neighbours { position, index, found }) => {
                put!(
                    out,
                    "VALUE ",
                    position,
                    " ",
                    found.flags,
                    " ",
                    found.elements.len(),
                    " ",
                    index,
                    CRLF,
                    found
                );
            }
            Self::Trees(trees) => {
                trees.iter().for_each(|(key, outcome)| print_tree(key, outcome, out));
                put!(out, "END");
            }
            Self::Merged(merged, is_old) => print_merged(merged, *is_old, out),
            Self::Values(values, with_cas) => {
                for (key, PlainValue { flags, cas, value }) in values {
                    put!(
                        out,
                        "VALUE ",
                        &**key,
                        " ",
                        flags,
                        " ",
                        value.len(),
                        with_cas.then_some(cas),
                        CRLF
                    );
                    put!(out, &**value, CRLF);
                }
                put!(out, "END");
            }
            Self::Stats(stats) => {
                stats
                    .iter()
                    .for_each(|(name, value)| put!(out, "STAT ", &**name, " ", &**value, CRLF));
                put!(out, "END");
            }
            Self::Batch(entries, error) => {
                put!(out, "RESPONSE ", entries.len(), CRLF);
                entries.iter().for_each(|entry| entry.print(out));
                put!(out, if error.is_some() { "PIPE_ERROR" } else { "END" }, error.as_deref());
            }
        }
        put!(out, CRLF);
    }
}

fn print_attribute(attributes: &Attributes, name: AttributeName, out: &mut Vec<u8>) {
    let tree = attributes.tree.unwrap_or_default();
    let bkey_or = |bkey: Option<Bkey>, absent: &str, out: &mut Vec<u8>| match bkey {
        Some(bkey) => put!(out, bkey),
        None => put!(out, absent),
    };
    put!(out, "ATTR ", name, "=");
    match name {
        AttributeName::Type => put!(out, if attributes.tree.is_some() { "b+tree" } else { "kv" }),
        AttributeName::Flags => put!(out, attributes.flags),
        AttributeName::ExpireTime => put!(out, attributes.seconds_left),
        AttributeName::Count => put!(out, tree.count),
        AttributeName::MaxCount => put!(out, tree.max_count),
        AttributeName::OverflowAction => put!(out, tree.overflow_action),
        AttributeName::Readable => put!(out, if tree.readable { "on" } else { "off" }),
        AttributeName::MaxBkeyRange => bkey_or(tree.max_bkey_range, "0", out),
        AttributeName::MinBkey => bkey_or(tree.min_bkey, "-1", out),
        AttributeName::MaxBkey => bkey_or(tree.max_bkey, "-1", out),
        AttributeName::Trimmed => put!(out, u8::from(tree.trimmed)),
    }
    put!(out, CRLF);
}

fn print_tree(key: &[u8], outcome: &Result<Found, Refusal>, out: &mut Vec<u8>) {
    match outcome {
        Ok(found) => {
            let status = if found.ending == Ending::Trimmed { " TRIMMED " } else { " OK " };
            put!(out, "VALUE ", key, status, found.flags, " ", found.elements.len(), CRLF);
            found.elements.iter().for_each(|element| put!(out, "ELEMENT ", element));
        }
        Err(refusal) => put!(out, "VALUE ", key, " ", refusal, CRLF),
    }
}

fn print_merged(merged: &Merged, is_old: bool, out: &mut Vec<u8>) {
    put!(out, if is_old { "VALUE " } else { "ELEMENTS " }, merged.elements.len(), CRLF);
    merged
        .elements
        .iter()
        .for_each(|each| put!(out, &*each.key, " ", each.flags, " ", each.element));
    put!(out, "MISSED_KEYS ", merged.missed.len(), CRLF);
    merged
        .missed
        .iter()
        .for_each(|(key, cause)| put!(out, &**key, (!is_old).then_some(cause), CRLF));
    if !is_old {
        put!(out, "TRIMMED_KEYS ", merged.trimmed.len(), CRLF);
        merged.trimmed.iter().for_each(|(key, edge)| put!(out, &**key, " ", edge, CRLF));
    }
    let last_line = match (merged.has_duplicates(), is_old && !merged.trimmed.is_empty()) {
        (false, false) => "END",
        (true, false) => "DUPLICATED",
        (false, true) => "TRIMMED",
        (true, true) => "DUPLICATED_TRIMMED",
    };
    put!(out, last_line);
}
