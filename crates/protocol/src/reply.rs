//! What a server can answer.

use std::borrow::Cow;

use slotwood_types::{
    Attributes, Deleted, Ending, Found, Listing, Merged, Neighbours, PlainValue, Refusal,
    TreeAttributes,
};

use crate::AttributeName;
use crate::text::{CRLF, Print, Word, keywords, put};

/// A reply of one word that is no refusal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Status {
    /// An element or a value was stored.
    Stored,
    /// A collection was made, and an element stored in it.
    CreatedStored,
    /// A collection was made.
    Created,
    /// An element took the place of another.
    Replaced,
    /// An element was changed.
    Updated,
    /// Elements, or an item, were removed.
    Deleted,
    /// Elements were removed, and then their empty collection.
    DeletedDropped,
    /// An item's expiry was changed.
    Touched,
    /// Attributes were set, or items flushed.
    Ok,
    /// The statistics start again from zero.
    Reset,
    /// The server takes requests.
    Ready,
    /// The server is out of its cluster.
    NotReady,
    /// The set has the member.
    Exists,
    /// The set lacks the member.
    Absent,
    /// The client has logged in.
    LoggedIn,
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
    NotReady = "NOT_READY",
    Exists = "EXIST",
    Absent = "NOT_EXIST",
    LoggedIn = "SASL_OK",
});

/// What a server answers.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Reply {
    /// Success.
    Status(Status),
    /// An ordinary "no".
    Refused(Refusal),
    /// Any other line that starts with `ERROR`, `CLIENT_ERROR`, `SERVER_ERROR` or `AUTH_ERROR`.
    Error(Cow<'static, str>),
    /// A counter's new value.
    Number(u64),
    /// To `bop count`.
    Count(u32),
    /// To `bop position`.
    Position(u32),
    /// To `version`.
    Version(Cow<'static, str>),
    /// To `getattr`.
    Attributes {
        /// The item's.
        attributes: Box<Attributes>,
        /// Those to list.
        names: Vec<AttributeName>,
    },
    /// To `bop get`, `bop gbp`, and an insert with `getrim` that pushed an element out.
    Elements(Found),
    /// To `bop pwg`.
    Neighbours(Neighbours),
    /// To `bop mget`: each key with its answer.
    Trees(Vec<(Vec<u8>, Result<Found, Refusal>)>),
    /// To `bop smget`.
    Merged {
        /// The outcome.
        merged: Merged,
        /// Whether it was asked for in the old mode.
        is_old: bool,
    },
    /// To `get` and its relatives.
    Values {
        /// Each key that was found, with its item.
        values: Vec<(Vec<u8>, PlainValue)>,
        /// Whether versions are shown.
        with_cas: bool,
    },
    /// To `stats`: names and values.
    Stats(Vec<(String, String)>),
    /// To a pipe.
    Batch {
        /// The reply to each command that was run.
        entries: Vec<Reply>,
        /// Why the rest were not, if there were more.
        error: Option<String>,
    },
    /// To `lop get`, `sop get` and `mop get`.
    Listing(Listing),
    /// To `scan`, and to `stats` by prefix: the lines before `END`.
    Lines(Vec<Vec<u8>>),
    /// To `config` without a value: the name and the value.
    Setting(String, String),
    /// To `sasl auth`: the mechanism's next message.
    Challenge(Vec<u8>),
    /// Any other line, to a command about the server.
    Text(Cow<'static, str>),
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
        put!(out, self.ending);
    }
}

impl Print for Listing {
    fn print(&self, out: &mut Vec<u8>) {
        for (field, value) in self.iter() {
            if !field.is_empty() {
                put!(out, field, " ");
            }
            put!(out, value.len(), " ", value, CRLF);
        }
        put!(out, self.ending);
    }
}

impl Print for Ending {
    fn print(&self, out: &mut Vec<u8>) {
        ENDINGS.iter().filter(|known| known.0 == *self).for_each(|known| put!(out, known.1));
    }
}

/// A tree's attributes, or those that another collection shares with a tree.
pub(crate) fn counts_of(attributes: &Attributes) -> TreeAttributes {
    let mut tree = attributes.tree.unwrap_or_default();
    if let Some(other) = attributes.collection {
        (tree.count, tree.max_count, tree.readable) =
            (other.count, other.max_count, other.readable);
    }
    tree
}

impl Reply {
    /// Whether it is a listing, which a pipe never holds back.
    pub(crate) fn is_long(&self) -> bool {
        use Reply::*;
        matches!(
            self,
            Elements(_)
                | Neighbours(_)
                | Trees(_)
                | Merged { .. }
                | Values { .. }
                | Stats(_)
                | Listing(_)
                | Lines(_)
                | Challenge(_)
                | Batch { .. }
        )
    }
}
