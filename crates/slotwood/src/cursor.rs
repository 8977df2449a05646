//! The course's Fetch and FetchNext. Unlike a range, a cursor borrows nothing, so the tree may
//! change under it and it may outlive its transaction.

use std::marker::PhantomData;

use slotwood_btree::{self as btree, Condition, Indexes, Op, Values};
use slotwood_disk::PageNo;

use crate::codec::KeyBytes;
use crate::{Key, Kind, Oid, Result, Tree, key};

/// Where a scan starts or stops.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Limit<K> {
    /// The beginning of the tree.
    Bof,
    /// The end of the tree.
    Eof,
    /// At the key.
    Eq(K),
    /// Below the key.
    Lt(K),
    /// Below or at the key.
    Le(K),
    /// Above the key.
    Gt(K),
    /// Above or at the key.
    Ge(K),
}

impl<K: Key> Limit<K> {
    fn condition<'a, F: Kind>(&'a self, buffer: &'a mut KeyBytes) -> Condition<'a> {
        let (op, key) = match self {
            Self::Bof => return Condition::BOF,
            Self::Eof => return Condition::EOF,
            Self::Eq(key) => (Op::Eq, key),
            Self::Lt(key) => (Op::Lt, key),
            Self::Le(key) => (Op::Le, key),
            Self::Gt(key) => (Op::Gt, key),
            Self::Ge(key) => (Op::Ge, key),
        };
        Condition::new(op, key::encode::<K>(key, F::KIND, buffer))
    }
}

/// The place of an entry in a scan.
#[derive(Debug)]
pub struct Cursor<K, F = Values> {
    key: K,
    root: PageNo,
    raw: btree::Cursor,
    kind: PhantomData<fn() -> F>,
}

impl<K, F> Cursor<K, F> {
    /// The entry's key.
    pub fn key(&self) -> &K {
        &self.key
    }
}

impl<K> Cursor<K, Indexes> {
    /// The entry's object id.
    pub fn oid(&self) -> Oid {
        self.raw.oid()
    }
}

/// The course's cursors, for trees of both kinds.
impl<K: Key, F: Kind> Tree<'_, K, F> {
    /// Finds the entry that `start` names, and returns it if it also satisfies `stop`.
    ///
    /// The course's odd corners are kept: after `Bof` every stop but `Lt` acts as `Le`, after `Eof`
    /// every stop but `Gt` acts as `Ge`, and otherwise the stop `Eq` tests nothing.
    ///
    /// ```
    /// use slotwood::{Database, Limit};
    ///
    /// let database = Database::in_memory()?;
    /// let transaction = database.write()?;
    /// let mut tree = transaction.tree_mut::<u32>("numbers")?;
    /// (1..=9).try_for_each(|number| tree.insert(number, "").map(drop))?;
    ///
    /// let stop = Limit::Lt(6);
    /// let mut next = tree.fetch(&Limit::Ge(3), &stop)?;
    /// while let Some(cursor) = next {
    ///     tree.remove(cursor.key())?;
    ///     next = tree.fetch_next(&cursor, &stop)?;
    /// }
    /// assert_eq!(tree.len()?, 6);
    /// # Ok::<(), slotwood::Error>(())
    /// ```
    pub fn fetch(&self, start: &Limit<K>, stop: &Limit<K>) -> Result<Option<Cursor<K, F>>> {
        let (low, high) = (&mut KeyBytes::new(), &mut KeyBytes::new());
        self.cursor(self.raw()?.fetch(start.condition::<F>(low), stop.condition::<F>(high))?)
    }

    /// The entry next to the cursor's key, if it satisfies `stop`. The stop sets the direction:
    /// forward for `Lt`, `Le` and `Eof`, and backward for `Gt`, `Ge` and `Bof`. `Eq` ends the scan.
    pub fn fetch_next(
        &self,
        cursor: &Cursor<K, F>,
        stop: &Limit<K>,
    ) -> Result<Option<Cursor<K, F>>> {
        // Of a cursor from another tree, only the key means anything here. No epoch is 0.
        let foreign = (cursor.root != self.root)
            .then(|| btree::Cursor::from_parts(cursor.raw.key(), Oid::default(), self.root, 0, 0));
        let buffer = &mut KeyBytes::new();
        self.cursor(
            self.raw()?
                .fetch_next(stop.condition::<F>(buffer), foreign.as_ref().unwrap_or(&cursor.raw))?,
        )
    }

    fn cursor(&self, raw: btree::Cursor) -> Result<Option<Cursor<K, F>>> {
        if !raw.is_on() {
            return Ok(None);
        }
        let key = key::decode(raw.key(), F::KIND)
            .ok_or_else(|| key::undecodable::<K>(raw.key(), F::KIND, raw.leaf()))?;
        Ok(Some(Cursor { key, root: self.root, raw, kind: PhantomData }))
    }
}
