//! What turns a workload's operations into calls on an index, in this process or in a student's.

use slotwood_btree::{Condition, Cursor, Oid, Op};
use slotwood_judge::{Mistake, MistakeKind};
use slotwood_workload::{Error, Key, KeyKind, Limit, Relation};

/// The object id that a workload stores with its `INSERT` number `count`, from 0.
#[inline]
pub(crate) fn oid_of_insert(count: u32) -> Oid {
    Oid::new(1000, 777, count as i16, count)
}

/// A limit as an index takes it, with its key in `bytes`.
#[inline(always)]
pub(crate) fn condition<'k>(limit: &Limit, kind: KeyKind, bytes: &'k mut Vec<u8>) -> Condition<'k> {
    let (relation, key) = match limit {
        Limit::Bof => return Condition::BOF,
        Limit::Eof => return Condition::EOF,
        Limit::Key(relation, key) => (relation, key),
    };
    let op = match relation {
        Relation::Eq => Op::Eq,
        Relation::Lt => Op::Lt,
        Relation::Le => Op::Le,
        Relation::Gt => Op::Gt,
        Relation::Ge => Op::Ge,
    };
    Condition::new(op, kind.encoded(key, bytes))
}

/// Why an operation was cut short.
pub(crate) enum Halt {
    Mistake(Mistake),
    /// The machine failed, not the index.
    Error(Error),
}

/// Ends an operation with a mistake.
pub(crate) fn wrong<T>(
    kind: MistakeKind,
    expected: impl ToString,
    actual: impl ToString,
) -> Result<T, Halt> {
    Err(Halt::Mistake(Mistake::new(kind, expected, actual)))
}

impl From<slotwood_btree::Error> for Halt {
    fn from(error: slotwood_btree::Error) -> Self {
        match error {
            slotwood_btree::Error::Buffer(slotwood_buffer::Error::Disk(
                cause @ slotwood_disk::Error::Io(_),
            )) => Self::Error(cause.into()),
            error => Self::Mistake(error.into()),
        }
    }
}

/// One index, from its creation to its drop.
pub(crate) trait Driver {
    fn create(&mut self) -> Result<(), Halt>;

    fn destroy(&mut self) -> Result<(), Halt>;

    /// Comes before the calls of each operation.
    fn begin(&mut self) {}

    /// Comes after them, if they have gone well.
    fn end(&mut self) -> Result<(), Halt> {
        Ok(())
    }

    /// Returns the object id stored, or `None` if the key was refused as a duplicate.
    fn insert(&mut self, key: &Key) -> Result<Option<Oid>, Halt>;

    /// Returns the object id deleted, or `None` if the key was not found.
    fn delete(&mut self, key: &Key) -> Result<Option<Oid>, Halt>;

    /// Returns whether the entry was found.
    fn remove(&mut self, key: &Key, oid: Oid) -> Result<bool, Halt>;

    fn fetch(&mut self, start: &Limit, stop: &Limit) -> Result<Cursor, Halt>;

    /// Goes on from `cursor` up to `count` times, and adds each cursor to `batch`, an ended one too.
    fn fetch_next(
        &mut self,
        cursor: &Cursor,
        stop: &Limit,
        count: u64,
        batch: &mut Vec<Cursor>,
    ) -> Result<(), Halt>;

    /// Makes the calls of a whole scan, with at most `count` of FetchNext, and returns how many it
    /// made. It keeps no cursor. `None` means that this driver has no quicker way than the two above.
    fn scan_unseen(
        &mut self,
        _start: &Limit,
        _stop: &Limit,
        _count: u64,
    ) -> Result<Option<u64>, Halt> {
        Ok(None)
    }
}
