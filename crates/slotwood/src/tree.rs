//! Handles on one tree, with typed keys.

use std::marker::PhantomData;
use std::ops::Deref;
use std::sync::{Mutex, PoisonError};

use slotwood_btree::key::KeyDesc;
use slotwood_btree::{self as btree, Indexes, Steps, Transaction, Values};
use slotwood_disk::PageNo;

use crate::codec::KeyBytes;
use crate::key::{encode, prefix};
use crate::range::with_bounds;
use crate::{
    AsKey, Entry, Key, KeyRange, Oid, Prefix, Range, ReadTransaction, Result, TreeInfo, TreeKind,
    Value,
};

/// The kind of a tree, as a type: [`Values`] or [`Indexes`].
pub trait Kind: Steps + sealed::Sealed {
    /// The same, as a value.
    const KIND: TreeKind;
}

mod sealed {
    pub trait Sealed {}
    impl Sealed for super::Values {}
    impl Sealed for super::Indexes {}
}

impl Kind for Values {
    const KIND: TreeKind = TreeKind::Values;
}

impl Kind for Indexes {
    const KIND: TreeKind = TreeKind::Index;
}

/// An ordered map from `K` to bytes, to be read.
///
/// What it returns borrows from a page of the pool, and keeps that page there until it is dropped.
/// It borrows the transaction, not this handle, so the tree can be changed meanwhile.
pub struct Tree<'t, K, F = Values> {
    pub(crate) transaction: &'t ReadTransaction<'t>,
    pub(crate) root: PageNo,
    desc: &'static KeyDesc,
    types: PhantomData<fn() -> (K, F)>,
}

/// An ordered map from `K` to bytes, to be changed. It reads too, as a [`Tree`].
pub struct TreeMut<'t, K, F = Values> {
    tree: Tree<'t, K, F>,
    transaction: &'t Transaction<'t>,
}

/// An ordered map from `K` to object ids, to be read.
pub type Index<'t, K> = Tree<'t, K, Indexes>;

/// An ordered map from `K` to object ids, to be changed.
pub type IndexMut<'t, K> = TreeMut<'t, K, Indexes>;

/// A descriptor that outlives every handle, as ranges do. One is kept for each shape of index key
/// that the program names.
fn lasting_desc(info: &TreeInfo) -> &'static KeyDesc {
    static KEPT: Mutex<Vec<&KeyDesc>> = Mutex::new(Vec::new());
    if info.kind == TreeKind::Values {
        return KeyDesc::BYTES;
    }
    let desc = info.desc();
    let mut kept = KEPT.lock().unwrap_or_else(PoisonError::into_inner);
    kept.iter().copied().find(|&known| *known == desc).unwrap_or_else(|| {
        let desc = &*Box::leak(Box::new(desc));
        kept.push(desc);
        desc
    })
}

/// For trees of both kinds.
impl<'t, K: Key, F: Kind> Tree<'t, K, F> {
    pub(crate) fn new(transaction: &'t ReadTransaction<'t>, info: &TreeInfo) -> Self {
        Self { transaction, root: info.root, desc: lasting_desc(info), types: PhantomData }
    }

    #[inline(always)]
    pub(crate) fn duplicate(&self) -> Self {
        Self { ..*self }
    }

    #[inline(always)]
    pub(crate) fn raw(&self) -> Result<btree::Tree<'t, F>> {
        Ok(btree::Tree::open(self.transaction.pages()?, self.root, self.desc))
    }

    #[inline(always)]
    fn find(&self, key: impl AsKey<K>) -> Result<Option<btree::Entry<'t, F>>> {
        Ok(self.raw()?.get(encode(&key, F::KIND, &mut KeyBytes::new()))?)
    }

    /// Whether the key is present.
    pub fn contains_key(&self, key: impl AsKey<K>) -> Result<bool> {
        Ok(self.find(key)?.is_some())
    }

    /// The entries whose keys lie in `keys`, from either end. If the bounds cross, there are none.
    #[inline]
    pub fn range(&self, keys: impl KeyRange<K>) -> Result<Range<'t, K, F>> {
        let tree = self.raw()?;
        with_bounds(&keys, F::KIND, |start, end| Ok(Range::new(self, tree.range(start, end)?)))
    }

    /// The entries whose keys start with `prefix`, from either end.
    ///
    /// ```
    /// let database = slotwood::Database::in_memory()?;
    /// let transaction = database.write()?;
    /// let mut posts = transaction.tree_mut::<(u64, String)>("posts")?;
    /// for key in [(7, "about"), (7, "news"), (8, "about")] {
    ///     posts.insert(key, "")?;
    /// }
    /// assert_eq!(posts.prefix((7,))?.count(), 2);
    /// assert_eq!(posts.prefix((7, "ab"))?.count(), 1);
    /// # Ok::<(), slotwood::Error>(())
    /// ```
    pub fn prefix(&self, prefix: impl Prefix<K>) -> Result<Range<'t, K, F>> {
        let tree = self.raw()?;
        prefix::with_bounds(&prefix, F::KIND, |start, end| {
            Ok(Range::new(self, tree.range(start, end)?))
        })
    }

    /// All the entries, from either end.
    pub fn iter(&self) -> Result<Range<'t, K, F>> {
        self.range(..)
    }

    /// The entry with the lowest key.
    pub fn first(&self) -> Result<Option<Entry<'t, K, F>>> {
        self.iter()?.next().transpose()
    }

    /// The entry with the highest key.
    pub fn last(&self) -> Result<Option<Entry<'t, K, F>>> {
        self.iter()?.next_back().transpose()
    }

    /// Whether there are no entries.
    pub fn is_empty(&self) -> Result<bool> {
        Ok(self.first()?.is_none())
    }
}

/// For value trees. Each call here takes one or two descents, however many entries it passes over.
impl<'t, K: Key> Tree<'t, K> {
    /// The key's value.
    #[inline]
    pub fn get(&self, key: impl AsKey<K>) -> Result<Option<Value<'t>>> {
        self.find(key)?.map(|entry| Value::new(self, entry)).transpose()
    }

    /// How many entries there are.
    pub fn len(&self) -> Result<u64> {
        Ok(self.raw()?.len()?)
    }

    /// How many keys are below `key`, which need not be present.
    pub fn rank(&self, key: impl AsKey<K>) -> Result<u64> {
        Ok(self.raw()?.rank(encode(&key, TreeKind::Values, &mut KeyBytes::new()))?)
    }

    /// The rank of `key`, if it is present.
    pub fn position(&self, key: impl AsKey<K>) -> Result<Option<u64>> {
        Ok(self.raw()?.position(encode(&key, TreeKind::Values, &mut KeyBytes::new()))?)
    }

    /// The entry whose rank is `position`, counted from 0.
    pub fn nth(&self, position: u64) -> Result<Option<Entry<'t, K>>> {
        self.range_at(position..position.saturating_add(1))?.next().transpose()
    }

    /// How many keys lie in `keys`.
    pub fn count(&self, keys: impl KeyRange<K>) -> Result<u64> {
        self.positions(keys).map(|positions| positions.end - positions.start)
    }

    /// The ranks of the keys that lie in `keys`.
    pub fn positions(&self, keys: impl KeyRange<K>) -> Result<std::ops::Range<u64>> {
        with_bounds(&keys, TreeKind::Values, |start, end| Ok(self.raw()?.positions(start, end)?))
    }

    /// The entries with these ranks. Ranks past the end are left out.
    pub fn range_at(&self, positions: std::ops::Range<u64>) -> Result<Range<'t, K>> {
        Ok(Range::new(self, self.raw()?.range_at(positions)?))
    }
}

/// For indexes.
impl<K: Key> Index<'_, K> {
    /// The key's object id.
    #[inline]
    pub fn get(&self, key: impl AsKey<K>) -> Result<Option<Oid>> {
        Ok(self.find(key)?.map(|entry| entry.oid()))
    }
}

impl<'t, K: Key, F: Kind> TreeMut<'t, K, F> {
    pub(crate) fn new(tree: Tree<'t, K, F>, transaction: &'t Transaction<'t>) -> Self {
        Self { tree, transaction }
    }

    #[inline(always)]
    pub(crate) fn raw_mut(&self) -> btree::TreeMut<'t, F> {
        btree::TreeMut::open(self.transaction, self.tree.root, self.tree.desc)
    }
}

/// For value trees.
impl<K: Key> TreeMut<'_, K> {
    /// Stores `value` under `key`, in place of any earlier value. Returns whether the key is new.
    #[inline]
    pub fn insert(&mut self, key: impl AsKey<K>, value: impl AsRef<[u8]>) -> Result<bool> {
        let buffer = &mut KeyBytes::new();
        Ok(self.raw_mut().insert(encode(&key, TreeKind::Values, buffer), value.as_ref())?)
    }

    /// Stores `value` under `key`, unless the key is present. Returns whether it was new.
    #[inline]
    pub fn insert_new(&mut self, key: impl AsKey<K>, value: impl AsRef<[u8]>) -> Result<bool> {
        let buffer = &mut KeyBytes::new();
        Ok(self.raw_mut().insert_new(encode(&key, TreeKind::Values, buffer), value.as_ref())?)
    }

    /// Removes `key`. Returns whether it was present.
    pub fn remove(&mut self, key: impl AsKey<K>) -> Result<bool> {
        Ok(self.raw_mut().remove(encode(&key, TreeKind::Values, &mut KeyBytes::new()))?)
    }

    /// Removes the keys that lie in `keys`, a page at a time. Returns how many there were.
    pub fn remove_range(&mut self, keys: impl KeyRange<K>) -> Result<u64> {
        self.remove_first(u64::MAX, keys)
    }

    /// As [`remove_range`](Self::remove_range), but only the lowest `count` of those keys.
    pub fn remove_first(&mut self, count: u64, keys: impl KeyRange<K>) -> Result<u64> {
        with_bounds(&keys, TreeKind::Values, |start, end| {
            Ok(self.raw_mut().remove_first(count, start, end)?)
        })
    }
}

/// For indexes.
impl<K: Key> IndexMut<'_, K> {
    /// Adds an entry. Returns whether the key is new; if it is not, **nothing changes**.
    #[inline]
    pub fn insert(&mut self, key: impl AsKey<K>, oid: Oid) -> Result<bool> {
        let buffer = &mut KeyBytes::new();
        match self.raw_mut().insert_object(encode(&key, TreeKind::Index, buffer), &oid) {
            Err(btree::Error::DuplicateKey) => Ok(false),
            outcome => Ok(outcome.map(|()| true)?),
        }
    }

    /// Removes `key`, and returns its object id.
    pub fn remove(&mut self, key: impl AsKey<K>) -> Result<Option<Oid>> {
        self.remove_stored(encode(&key, TreeKind::Index, &mut KeyBytes::new()))
    }

    pub(crate) fn remove_stored(&self, key: &[u8]) -> Result<Option<Oid>> {
        let Some(oid) = self.raw()?.get(key)?.map(|entry| entry.oid()) else { return Ok(None) };
        self.raw_mut().delete_object(key, &oid)?;
        Ok(Some(oid))
    }
}

impl<'t, K, F> Deref for TreeMut<'t, K, F> {
    type Target = Tree<'t, K, F>;

    fn deref(&self) -> &Self::Target {
        &self.tree
    }
}

macro_rules! debug_as_root {
    ($($handle:ident),*) => {$(
        impl<K, F> std::fmt::Debug for $handle<'_, K, F> {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.debug_struct(stringify!($handle)).field("root", &self.root.0).finish()
            }
        }
    )*};
}

debug_as_root!(Tree, TreeMut);
