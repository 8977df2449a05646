//! What the judge asks of a driver, and what it hears back. `c/driver/driver.h` has the same numbers.
//!
//! This file and `rust_driver.rs` are also built beside a Rust submission, so they use only the engine
//! and the harness.

use slotwood_btree::Oid;
use zerocopy::little_endian::{I32, U16};
use zerocopy::{FromBytes, Immutable, IntoBytes, KnownLayout, Unaligned};

/// A flag: report what each request does to the pages.
pub(crate) const WATCH: u32 = 1 << 8;

/// A flag for C: the model answer pads internal entries as some students do. See `short_entries.h`.
#[allow(dead_code, reason = "the Rust driver has no use for it")]
pub(crate) const SHORT_ENTRIES: u32 = 1 << 9;

/// A request is this, a first key, and then a second key or a page.
#[derive(Clone, Copy, Default, FromBytes, IntoBytes, Immutable, KnownLayout, Unaligned)]
#[repr(C)]
pub(crate) struct Head {
    /// The start's operator and the stop's. For a call on a page, the first is 1 for a leaf.
    pub(crate) ops: [u8; 2],
    pub(crate) first_len: U16,
    pub(crate) number: I32,
    pub(crate) oid: Oid,
}

/// Creates an index, in a new file pair if `number` is 1. A `NUMBER` is its root.
pub(crate) const CREATE: u8 = 0;
/// Sets the descriptor. In place of the keys come each part's type, offset and length, as `u16`s.
pub(crate) const DESCRIBE: u8 = 1;
pub(crate) const DROP: u8 = 2;
pub(crate) const INSERT: u8 = 3;
/// A fetch, and if it finds the key, a delete.
pub(crate) const DELETE: u8 = 4;
/// Only the delete.
pub(crate) const REMOVE: u8 = 5;
/// A fetch, and up to `number` steps.
pub(crate) const SCAN: u8 = 6;
/// A fetch whose cursor is kept, and a step of that cursor.
pub(crate) const FETCH: u8 = 7;
pub(crate) const NEXT: u8 = 8;
/// Formats the page, as a root if `number` is 1.
pub(crate) const INIT: u8 = 9;
/// A `NUMBER` says equal (0), greater (1) or less (2).
pub(crate) const COMPARE: u8 = 10;
/// Two `NUMBER`s say whether the key was found, and the last slot that is not above it.
pub(crate) const SEARCH: u8 = 11;
/// `number` is the slot that goes last, or -1.
pub(crate) const COMPACT: u8 = 12;

/// The types of a key's parts. The last is not the course's.
pub(crate) const PART_I32: u16 = 1;
pub(crate) const PART_STRING: u16 = 6;
pub(crate) const PART_I64: u16 = 14;
pub(crate) const PART_U64: u16 = 15;

/// A cursor's state, leaf and slot as `i32`s, its object id, and its key.
pub(crate) const CURSOR: u8 = 16;
pub(crate) const NUMBER: u8 = 17;
/// A page that is new or has changed: its number, a `u64` with a bit for each chunk that follows, and those.
pub(crate) const PAGE: u8 = 18;
/// How many times a page was fixed.
pub(crate) const FIXES: u8 = 19;
/// These three name a page: one that is still fixed, changed but not marked, or written past.
pub(crate) const LEFT_FIXED: u8 = 20;
pub(crate) const UNMARKED: u8 = 21;
#[allow(dead_code, reason = "safe Rust cannot do it")]
pub(crate) const OVERRUN: u8 = 22;
/// An element of the dealloc list: its page, and 1 if it names a single page of this volume.
pub(crate) const FREED: u8 = 23;

pub(crate) const CHUNK_LEN: usize = 64;
