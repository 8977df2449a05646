//! The store: seven trees and a few totals.
//!
//! | Tree | Key | Value |
//! |---|---|---|
//! | `arcus.items` | name | the item's record |
//! | `arcus.elements` | item id, suffix | an element; a plain item's value has no suffix |
//! | `arcus.recency` | when last used | name |
//! | `arcus.expiry` | Unix time, name | |
//! | `arcus.long-keys` | name | the key, where the name is not the key itself |
//! | `arcus.prefixes` | prefix | how many items it has, and their size |
//! | `arcus.chores` | a tag, and more | the totals, flushes, and items whose elements are still to go |

use std::cell::Cell;

use slotwood::WriteTransaction;
use slotwood_types::{ELEMENT_LEN_MAX, ItemKind, PLAIN_LEN_MAX};
use zerocopy::little_endian::U64;
use zerocopy::{FromBytes, FromZeros, Immutable, IntoBytes};

use crate::item::{Item, Name};
use crate::journal::Table;
use crate::labels::Upcoming;
use crate::prefixes::Tally;
use crate::{Error, Journal, Result, damaged};

/// What a store may hold and return. Sizes count keys and values, and a little for each.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Limits {
    /// Past this, the least recently used items are evicted. By default there is no limit.
    pub bytes: Option<u64>,
    /// The separate budget of sticky items. By default it is 0, and there can be none.
    pub sticky_bytes: u64,
    /// The most that one call returns; by default 64 MiB.
    pub reply_bytes: usize,
    /// Whether items are evicted, as by default. If not, a write past `bytes` is refused.
    pub evicts: bool,
    /// The most bytes in an element's value; by default 16,382.
    pub element_len: usize,
    /// The most bytes in a plain item's key and value together; by default 1,048,502.
    pub plain_len: usize,
    /// How many items one step of a sweep deals with; by default 96.
    pub sweep_items: usize,
    /// By [`ItemKind`].
    max_counts: [u32; 5],
}

impl Limits {
    /// The most elements that any collection can be allowed.
    pub const MAX_COUNT_MAX: u32 = 1_000_000;

    /// The most elements that a collection of this kind can be given room for; by default 50,000.
    pub fn max_count(&self, kind: ItemKind) -> u32 {
        self.max_counts[kind as usize]
    }

    /// Changes that, to no more than a million.
    pub fn set_max_count(&mut self, kind: ItemKind, count: u32) {
        self.max_counts[kind as usize] = count.clamp(1, Self::MAX_COUNT_MAX);
    }
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            bytes: None,
            sticky_bytes: 0,
            reply_bytes: 64 << 20,
            evicts: true,
            element_len: ELEMENT_LEN_MAX,
            plain_len: PLAIN_LEN_MAX,
            sweep_items: 96,
            max_counts: [50_000; 5],
        }
    }
}

/// How much a store holds. Items that have expired or been flushed count until they are swept.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Totals {
    /// Items now.
    pub items: u64,
    /// Items ever stored.
    pub items_ever: u64,
    /// Their size, sticky ones included.
    pub bytes: u64,
    /// Items ever evicted.
    pub evictions: u64,
    /// Items ever removed after they had expired.
    pub reclaimed: u64,
    /// Sticky items now.
    pub sticky_items: u64,
    /// Their size.
    pub sticky_bytes: u64,
}

/// The first part of a key in the tree of chores.
#[derive(Clone, Copy)]
pub(crate) enum Chore {
    State = 0,
    /// Then an item's id. Its record is gone, and its elements are to follow.
    Garbage = 1,
    /// Then a scope. The value is the first id that was spared, and the name that the sweep is at.
    Flushed = 2,
    /// Then a scope. The value is when it is to be flushed.
    Scheduled = 3,
    /// The value is the name up to which the items of format 1 have been tallied.
    Tallying = 4,
}

#[derive(Clone, Copy, PartialEq, FromBytes, IntoBytes, Immutable)]
#[repr(C)]
pub(crate) struct State {
    /// The last number given out as an id or a time of use.
    serial: U64,
    pub(crate) items: U64,
    pub(crate) items_ever: U64,
    /// Of ordinary items, and of sticky ones.
    pub(crate) bytes: [U64; 2],
    pub(crate) evictions: U64,
    /// How many `Flushed` chores there are. While there is none, a lookup need not ask.
    pub(crate) flushes: U64,
    /// The earliest `Scheduled` time, or 0.
    pub(crate) next_flush: U64,
    pub(crate) reclaimed: U64,
    pub(crate) sticky_items: U64,
    /// 1 while some items may not be tallied yet.
    pub(crate) is_tallying: U64,
    /// The last version given to a plain item.
    pub(crate) version: U64,
}

/// Changes a stored count. After a salvage it may be too low, so it stops at 0.
#[inline]
pub(crate) fn adjust(count: &mut U64, gained: u64, lost: u64) {
    count.set(count.get().saturating_add(gained).saturating_sub(lost));
}

impl State {
    fn decode(bytes: &[u8]) -> Result<Self> {
        if bytes.len() != std::mem::offset_of!(Self, reclaimed) {
            return Self::read_from_bytes(bytes).map_err(|_| damaged("the record of totals"));
        }
        // Format 1 ends there. It kept no tallies, and took its versions from `serial`.
        let mut state = Self::new_zeroed();
        state.as_mut_bytes()[..bytes.len()].copy_from_slice(bytes);
        Ok(Self { is_tallying: 1.into(), version: state.serial, ..state })
    }

    pub(crate) fn next_serial(&mut self) -> u64 {
        self.serial += 1;
        self.serial.get()
    }

    pub(crate) fn serial(&self) -> u64 {
        self.serial.get()
    }
}

/// The item and the tally that were used last. Requests come in runs on one key, as in a pipe, so
/// changes to these two reach their trees only when others are needed, or the store is let go.
#[derive(Default)]
pub(crate) struct Held {
    pub(crate) item: Option<Item>,
    pub(crate) is_item_changed: bool,
    /// With its prefix.
    pub(crate) tally: Option<(Name, Tally)>,
}

impl Held {
    #[inline]
    pub(crate) fn item_named(&self, name: &Name) -> Option<&Item> {
        self.item.as_ref().filter(|item| item.name == *name)
    }

    pub(crate) fn forget_item(&mut self, name: &Name) {
        if self.item_named(name).is_some() {
            (self.item, self.is_item_changed) = (None, false);
        }
    }

    /// Becomes a copy of `other`. Mostly only the numbers have changed since the last time.
    #[inline]
    pub(crate) fn copy_from(&mut self, other: &Self) {
        self.is_item_changed = other.is_item_changed;
        match (&mut self.item, &other.item) {
            (Some(old), Some(new)) if old.is_version_of(new) => old.copy_numbers_from(new),
            (old, new) => old.clone_from(new),
        }
        match (&mut self.tally, &other.tally) {
            (Some(old), Some(new)) if old.0 == new.0 => old.1 = new.1,
            (old, new) => old.clone_from(new),
        }
    }
}

/// The items of a database, as one transaction sees them at one moment.
pub struct Store<'t> {
    pub(crate) items: Table<'t, Vec<u8>>,
    pub(crate) elements: Table<'t, Vec<u8>>,
    pub(crate) recency: Table<'t, u64>,
    pub(crate) expiry: Table<'t, (u64, Vec<u8>)>,
    pub(crate) long_keys: Table<'t, Vec<u8>>,
    pub(crate) chores: Table<'t, (u8, Vec<u8>)>,
    pub(crate) prefixes: Table<'t, Vec<u8>>,
    pub(crate) state: State,
    pub(crate) held: Held,
    pub(crate) evicted: Vec<Name>,
    /// The last answer of `first_rank`, with the item's id and the count of edits at the time.
    pub(crate) last_first_rank: Cell<Option<((u64, u64), u64)>>,
    pub(crate) upcoming: Upcoming,
    pub(crate) limits: Limits,
    pub(crate) now: u64,
    /// The edits that only noted a read.
    pub(crate) bookkeeping_edits: u64,
    pub(crate) journal: Option<&'t Journal>,
    /// The count of edits when the journal was last marked.
    marked_edits: Cell<Option<u64>>,
}

impl Store<'_> {
    /// Runs `work` on the database's items at the Unix time `now`. They last if the transaction commits.
    pub fn with<T, E: From<Error>>(
        transaction: &WriteTransaction<'_>,
        limits: Limits,
        now: u64,
        work: impl FnOnce(&mut Store<'_>) -> Result<T, E>,
    ) -> Result<T, E> {
        Store::open(transaction, limits, now, None)?.run(work)
    }

    /// As [`with`](Self::with), and notes every edit in the transaction's journal.
    #[doc(hidden)]
    pub fn with_journal<T>(
        transaction: &WriteTransaction<'_>,
        journal: &Journal,
        limits: Limits,
        now: u64,
        work: impl FnOnce(&mut Store<'_>) -> Result<T>,
    ) -> Result<T> {
        Store::open(transaction, limits, now, Some(journal))?.run(work)
    }

    fn run<T, E: From<Error>>(
        mut self,
        work: impl FnOnce(&mut Store<'_>) -> Result<T, E>,
    ) -> Result<T, E> {
        let before = self.state;
        self.begin_request();
        self.begin_due_flushes()?;
        let outcome = work(&mut self);
        let saved = (self.write_held())
            .and_then(|()| if self.state == before { Ok(()) } else { self.save_state() });
        let value = outcome?;
        saved?;
        self.begin_request();
        Ok(value)
    }

    pub(crate) fn write_held(&mut self) -> Result<()> {
        self.write_held_item()?;
        self.write_held_tally()
    }

    pub(crate) fn save_state(&mut self) -> Result<()> {
        self.chores.insert((Chore::State as u8, [0; 0]), self.state.as_bytes()).map(drop)
    }

    /// Marks all that has been done as whole, for the journal to [replay](Journal::replay).
    #[doc(hidden)]
    pub fn begin_request(&self) {
        let edits = Some(self.edits());
        if let Some(journal) = self.journal.filter(|_| self.marked_edits.replace(edits) != edits) {
            journal.mark(&self.state, &self.held);
        }
    }
}

impl<'t> Store<'t> {
    pub(crate) fn open(
        transaction: &'t WriteTransaction<'_>,
        limits: Limits,
        now: u64,
        journal: Option<&'t Journal>,
    ) -> Result<Self> {
        let number = |table: u8| journal.zip(Some(table));
        let chores = Table::<(u8, Vec<u8>)>::open(transaction, "arcus.chores", number(5))?;
        let state = match chores.get((Chore::State as u8, [0; 0]))? {
            Some(bytes) => State::decode(&bytes)?,
            None => State::new_zeroed(),
        };
        Ok(Self {
            items: Table::open(transaction, "arcus.items", number(0))?,
            elements: Table::open(transaction, "arcus.elements", number(1))?,
            recency: Table::open(transaction, "arcus.recency", number(2))?,
            expiry: Table::open(transaction, "arcus.expiry", number(3))?,
            long_keys: Table::open(transaction, "arcus.long-keys", number(4))?,
            chores,
            prefixes: Table::open(transaction, "arcus.prefixes", number(6))?,
            state,
            held: Held::default(),
            evicted: Vec::new(),
            last_first_rank: Cell::new(None),
            upcoming: Upcoming::default(),
            marked_edits: Cell::new(None),
            limits,
            now,
            bookkeeping_edits: 0,
            journal,
        })
    }

    pub(crate) fn edits(&self) -> u64 {
        let Self { items, elements, recency, expiry, long_keys, chores, .. } = self;
        items.edits + elements.edits + recency.edits + expiry.edits + long_keys.edits + chores.edits
    }

    /// Rises with every write that a later call could notice, so not with notes of what was read.
    #[doc(hidden)]
    pub fn changes(&self) -> u64 {
        self.edits() - self.bookkeeping_edits
    }

    /// Changes the most that one call returns.
    #[doc(hidden)]
    pub fn set_reply_limit(&mut self, bytes: usize) {
        self.limits.reply_bytes = bytes;
    }

    /// The names of the items evicted since the last call. A key of up to 256 bytes is its own name.
    #[doc(hidden)]
    pub fn take_evicted(&mut self) -> impl Iterator<Item = Vec<u8>> {
        self.evicted.drain(..).map(|name| name.0.into_vec())
    }

    /// The limits in force.
    pub fn limits(&self) -> Limits {
        self.limits
    }

    /// Changes the limits for the calls that follow.
    pub fn set_limits(&mut self, limits: Limits) {
        self.limits = limits;
    }

    /// How much the store holds.
    pub fn totals(&self) -> Totals {
        let State { items, items_ever, bytes, evictions, reclaimed, sticky_items, .. } = self.state;
        Totals {
            items: items.get(),
            items_ever: items_ever.get(),
            bytes: bytes[0].get().saturating_add(bytes[1].get()),
            evictions: evictions.get(),
            reclaimed: reclaimed.get(),
            sticky_items: sticky_items.get(),
            sticky_bytes: bytes[1].get(),
        }
    }
}
