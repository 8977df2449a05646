//! Several values under one key.
//!
//! Each pair is one key `(K, V)` of a value tree, with an empty value. A key's values are then a
//! prefix scan, already in order, and the tree's counts give their number.

use std::ops::Deref;

use super::Decoded;
use crate::catalog::{Contents, Schema};
use crate::key::prefix::with_bounds;
use crate::{
    AsKey, Entry, Key, ReadTransaction, Result, Tree, TreeKind, TreeMut, WriteTransaction,
};

/// An ordered map from `K` to ordered sets of `V`, to be read.
///
/// A key and one value together have the limits of a key: eight parts and 960 bytes.
///
/// ```
/// let database = slotwood::Database::in_memory()?;
/// let transaction = database.write()?;
/// let mut tags = transaction.multimap_mut::<String, u32>("tags")?;
/// tags.insert("rust", 9)?;
/// tags.insert("rust", 4)?;
/// tags.insert("rusty", 1)?;
/// assert_eq!(tags.get("rust")?.collect::<Result<Vec<_>, _>>()?, [4, 9]);
/// assert_eq!(tags.remove_all("rust")?, 2);
/// # Ok::<(), slotwood::Error>(())
/// ```
pub struct Multimap<'t, K, V> {
    pub(super) tree: Tree<'t, (K, V)>,
}

/// An ordered map from `K` to ordered sets of `V`, to be changed. It reads too, as a [`Multimap`].
pub struct MultimapMut<'t, K, V> {
    multimap: Multimap<'t, K, V>,
    pub(super) tree: TreeMut<'t, (K, V)>,
}

fn schema<K: Key, V: Key>() -> Schema {
    let contents = Contents::Multimap(V::TYPE_LIST);
    Schema { kind: TreeKind::Values, types: K::TYPE_LIST, contents }
}

impl ReadTransaction<'_> {
    /// Opens a multimap, which must exist and have keys of type `K` and values of type `V`.
    pub fn multimap<K: Key, V: Key>(&self, name: &str) -> Result<Multimap<'_, K, V>> {
        Ok(Multimap { tree: self.open(name, schema::<K, V>())? })
    }
}

impl WriteTransaction<'_> {
    /// Opens a multimap to change it, creating it if need be. Its types must be `K` and `V`.
    pub fn multimap_mut<K: Key, V: Key>(&self, name: &str) -> Result<MultimapMut<'_, K, V>> {
        let tree = self.open_mut(name, schema::<K, V>())?;
        Ok(MultimapMut { multimap: Multimap { tree: tree.duplicate() }, tree })
    }
}

impl<'t, K: Key, V: Key> Multimap<'t, K, V> {
    /// The key's values in order, from either end.
    pub fn get(&self, key: impl AsKey<K>) -> Result<Decoded<'t, (K, V), V>> {
        Ok(Decoded::new(self.tree.prefix((key,))?, |entry| Ok(entry.key()?.1)))
    }

    /// Whether `value` is among the key's.
    pub fn contains(&self, key: impl AsKey<K>, value: impl AsKey<V>) -> Result<bool> {
        self.tree.contains_key((key, value))
    }

    /// Whether the key has any value.
    pub fn contains_key(&self, key: impl AsKey<K>) -> Result<bool> {
        Ok(self.count(key)? > 0)
    }

    /// How many values the key has, in two descents.
    pub fn count(&self, key: impl AsKey<K>) -> Result<u64> {
        with_bounds::<(K, V), _>(&(key,), TreeKind::Values, |start, end| {
            let positions = self.tree.raw()?.positions(start, end)?;
            Ok(positions.end - positions.start)
        })
    }

    /// All the pairs, by key and then by value, from either end.
    pub fn iter(&self) -> Result<Decoded<'t, (K, V), (K, V)>> {
        Ok(Decoded::new(self.tree.iter()?, Entry::key))
    }

    /// How many pairs there are.
    pub fn len(&self) -> Result<u64> {
        self.tree.len()
    }

    /// Whether there are no pairs.
    pub fn is_empty(&self) -> Result<bool> {
        self.tree.is_empty()
    }

    /// The pairs as the keys of a tree, for ranges and ranks.
    pub fn as_tree(&self) -> &Tree<'t, (K, V)> {
        &self.tree
    }
}

impl<K: Key, V: Key> MultimapMut<'_, K, V> {
    /// Adds `value` to the key's. Returns whether it is new among them.
    pub fn insert(&mut self, key: impl AsKey<K>, value: impl AsKey<V>) -> Result<bool> {
        self.tree.insert((key, value), [])
    }

    /// Removes one of the key's values. Returns whether it was present.
    pub fn remove(&mut self, key: impl AsKey<K>, value: impl AsKey<V>) -> Result<bool> {
        self.tree.remove((key, value))
    }

    /// Removes all the key's values, a page at a time. Returns how many there were.
    pub fn remove_all(&mut self, key: impl AsKey<K>) -> Result<u64> {
        with_bounds::<(K, V), _>(&(key,), TreeKind::Values, |start, end| {
            Ok(self.tree.raw_mut().remove_first(u64::MAX, start, end)?)
        })
    }

    /// Shows `keep` every pair in order, and removes those that it refuses. Returns how many that
    /// was. After an error, some of them may be gone already.
    pub fn retain(&mut self, mut keep: impl FnMut(&K, &V) -> bool) -> Result<u64> {
        self.tree.retain(|(key, value), _| keep(key, value))
    }
}

impl<'t, K, V> Deref for MultimapMut<'t, K, V> {
    type Target = Multimap<'t, K, V>;

    fn deref(&self) -> &Self::Target {
        &self.multimap
    }
}
