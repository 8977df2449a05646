//! Turning a workload's operations into calls on an index.

use slotwood_btree::page::IndexFormat;
use slotwood_btree::{Condition, Cursor, Error, Oid, Op, Result, Steps, TreeMut};

use crate::workload::{Key, KeyKind, Limit, Relation};

/// An index tree's choice of the 26 functions.
pub trait Index: Steps<Format = IndexFormat> {}

impl<S: Steps<Format = IndexFormat>> Index for S {}

/// The object id that a workload stores with its `INSERT` number `count`, from 0.
pub(crate) fn oid_of_insert(count: u32) -> Oid {
    Oid::new(1000, 777, count as i16, count)
}

pub(crate) struct Driver<'t, S> {
    pub(crate) tree: TreeMut<'t, S>,
    kind: KeyKind,
    inserts: u32,
    /// The keys of the call being made, kept for their memory.
    key: Vec<u8>,
    stop_key: Vec<u8>,
}

fn condition<'k>(limit: &Limit, kind: KeyKind, bytes: &'k mut Vec<u8>) -> Condition<'k> {
    let (relation, key) = match limit {
        Limit::Bof => return Condition::BOF,
        Limit::Eof => return Condition::EOF,
        Limit::Key(relation, key) => (relation, key),
    };
    kind.encode(key, bytes);
    let op = match relation {
        Relation::Eq => Op::Eq,
        Relation::Lt => Op::Lt,
        Relation::Le => Op::Le,
        Relation::Gt => Op::Gt,
        Relation::Ge => Op::Ge,
    };
    Condition::new(op, bytes)
}

impl<'t, S: Index> Driver<'t, S> {
    pub(crate) fn new(tree: TreeMut<'t, S>, kind: KeyKind) -> Self {
        Self { tree, kind, inserts: 0, key: Vec::new(), stop_key: Vec::new() }
    }

    /// Returns the object id stored, or `None` if the key was refused as a duplicate.
    pub(crate) fn insert(&mut self, key: &Key) -> Result<Option<Oid>> {
        let oid = oid_of_insert(self.inserts);
        self.inserts = self.inserts.wrapping_add(1);
        self.kind.encode(key, &mut self.key);
        match self.tree.insert_object(&self.key, &oid) {
            Err(Error::DuplicateKey) => Ok(None),
            outcome => outcome.map(|()| Some(oid)),
        }
    }

    /// Returns the object id deleted, or `None` if the key was not found.
    pub(crate) fn delete(&mut self, key: &Key) -> Result<Option<Oid>> {
        self.kind.encode(key, &mut self.key);
        let exactly = Condition::new(Op::Eq, &self.key);
        let cursor = self.tree.fetch(exactly, exactly)?;
        if !cursor.is_on() {
            return Ok(None);
        }
        match self.tree.delete_object(&self.key, &cursor.oid()) {
            Err(Error::NotFound) => Ok(None),
            outcome => outcome.map(|()| Some(cursor.oid())),
        }
    }

    pub(crate) fn fetch(&mut self, start: &Limit, stop: &Limit) -> Result<Cursor> {
        let start = condition(start, self.kind, &mut self.key);
        self.tree.fetch(start, condition(stop, self.kind, &mut self.stop_key))
    }

    /// Goes on from `cursor` up to `count` times, and adds each cursor to `batch`, an ended one too.
    pub(crate) fn fetch_next(
        &mut self,
        cursor: &Cursor,
        stop: &Limit,
        count: u64,
        batch: &mut Vec<Cursor>,
    ) -> Result<()> {
        let stop = condition(stop, self.kind, &mut self.stop_key);
        for _ in 0..count {
            let next = self.tree.fetch_next(stop, batch.last().unwrap_or(cursor))?;
            let has_ended = !next.is_on();
            batch.push(next);
            if has_ended {
                break;
            }
        }
        Ok(())
    }
}
