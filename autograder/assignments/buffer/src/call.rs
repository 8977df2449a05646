//! The calls that a sequence is made of.

use std::fmt;

use slotwood_harness::stepwise::Request;

/// The first twelve call the task of the same number. `driver.c` has them in this order too.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Op {
    LookUp,
    /// Into the first empty frame, if there is one and the page is in no other.
    Insert,
    /// This and the next two then empty the frames that they have taken out of the hash table.
    Delete,
    DeleteAll,
    /// Into a buffer of its own.
    Read,
    Flush,
    Alloc,
    Get,
    Free,
    /// Adds 1 to the train's stamps, if it is in the pool, and sets it dirty.
    Change,
    FlushAll,
    DiscardAll,
    /// The rest are for C alone.
    GetNull,
    InsertAt,
    Probe,
}

/// One call.
#[derive(Clone, Copy, Debug)]
pub struct Call {
    pub(crate) op: Op,
    pub(crate) pool: i32,
    pub(crate) page: i32,
    /// A frame for `InsertAt`, and a task for `Probe`.
    pub(crate) number: i32,
}

impl Op {
    const ALL: [Self; 15] = {
        use Op::*;
        [
            LookUp, Insert, Delete, DeleteAll, Read, Flush, Alloc, Get, Free, Change, FlushAll,
            DiscardAll, GetNull, InsertAt, Probe,
        ]
    };

    /// The call for a page of pool 0.
    pub(crate) fn on(self, page: i32) -> Call {
        Call { op: self, pool: 0, page, number: 0 }
    }
}

impl From<Call> for Request {
    fn from(call: Call) -> Self {
        [call.op as i32, call.pool, call.page, call.number, 0, 0, 0, 0]
    }
}

impl From<Request> for Call {
    fn from([op, pool, page, number, ..]: Request) -> Self {
        Self { op: Op::ALL[op as usize], pool, page, number }
    }
}

impl fmt::Display for Call {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { op, pool, page, number } = *self;
        match op {
            Op::LookUp => write!(f, "look up {page} in the hash table"),
            Op::Insert => {
                write!(f, "put {page} in the first empty frame, and insert it in the hash table")
            }
            Op::Delete => write!(f, "delete {page} from the hash table"),
            Op::DeleteAll => write!(f, "delete all from the hash tables"),
            Op::Read => write!(f, "read {page}"),
            Op::Flush => write!(f, "flush {page}"),
            Op::Alloc => write!(f, "allocate a frame"),
            Op::Get => write!(f, "get {page}"),
            Op::Free => write!(f, "free {page}"),
            Op::Change => write!(f, "change {page}, and set it dirty"),
            Op::FlushAll => write!(f, "flush all"),
            Op::DiscardAll => write!(f, "discard all"),
            Op::GetNull => write!(f, "get {page}, with a null pointer for the result"),
            Op::InsertAt => write!(f, "insert {page} in the hash table, as frame {number}"),
            Op::Probe => write!(f, "call task {}", number + 1),
        }?;
        let is_for_both = matches!(op, Op::DeleteAll | Op::FlushAll | Op::DiscardAll);
        if pool == 0 || is_for_both { Ok(()) } else { write!(f, " (pool {pool})") }
    }
}
