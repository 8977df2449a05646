//! The store: six trees and a few totals.
//!
//! | Tree | Key | Value |
//! |---|---|---|
//! | `arcus.items` | name | the item's record |
//! | `arcus.elements` | item id, bkey | eflag and value; a plain item's value has no bkey |
//! | `arcus.recency` | when last used | name |
//! | `arcus.expiry` | Unix time, name | |
//! | `arcus.long-keys` | name | the key, where the name is not the key itself |
//! | `arcus.chores` | a tag, and more | the totals, flushes, and items whose elements are still to go |

use slotwood::WriteTransaction;
use zerocopy::little_endian::U64;
use zerocopy::{FromBytes, FromZeros, Immutable, IntoBytes};

use crate::journal::Table;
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
}

impl Default for Limits {
    fn default() -> Self {
        Self { bytes: None, sticky_bytes: 0, reply_bytes: 64 << 20 }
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
}

#[derive(Clone, Copy, PartialEq, FromBytes, IntoBytes, Immutable)]
#[repr(C)]
pub(crate) struct State {
    /// The last number given out as an id, a version or a time of use.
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
}

impl State {
    pub(crate) fn next_serial(&mut self) -> u64 {
        self.serial += 1;
        self.serial.get()
    }

    pub(crate) fn serial(&self) -> u64 {
        self.serial.get()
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
    pub(crate) state: State,
    pub(crate) limits: Limits,
    pub(crate) now: u64,
    /// The edits that only noted a read.
    pub(crate) bookkeeping_edits: u64,
    journal: Option<&'t Journal>,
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
        let saved = if self.state == before { Ok(()) } else { self.save_state() };
        let value = outcome?;
        saved?;
        self.begin_request();
        Ok(value)
    }

    pub(crate) fn save_state(&mut self) -> Result<()> {
        self.chores.insert((Chore::State as u8, [0; 0]), self.state.as_bytes()).map(drop)
    }

    /// Marks all that has been done as whole, for the journal to [replay](Journal::replay).
    #[doc(hidden)]
    pub fn begin_request(&self) {
        self.journal.inspect(|journal| journal.mark(self.state));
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
            Some(bytes) => {
                State::read_from_bytes(&bytes).map_err(|_| damaged("the record of totals"))?
            }
            None => State::new_zeroed(),
        };
        Ok(Self {
            items: Table::open(transaction, "arcus.items", number(0))?,
            elements: Table::open(transaction, "arcus.elements", number(1))?,
            recency: Table::open(transaction, "arcus.recency", number(2))?,
            expiry: Table::open(transaction, "arcus.expiry", number(3))?,
            long_keys: Table::open(transaction, "arcus.long-keys", number(4))?,
            chores,
            state,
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

    /// How much the store holds.
    pub fn totals(&self) -> Totals {
        let State { items, items_ever, bytes, evictions, .. } = self.state;
        let bytes = bytes[0].get().saturating_add(bytes[1].get());
        Totals {
            items: items.get(),
            items_ever: items_ever.get(),
            bytes,
            evictions: evictions.get(),
        }
    }
}
