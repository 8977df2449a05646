//! Value trees whose values have a type.

mod decoded;
mod multimap;
#[cfg(feature = "serde")]
mod serde;
mod value;

use std::borrow::Cow;
use std::fmt;
use std::marker::PhantomData;
use std::ops::Deref;

pub use decoded::Decoded;
pub use multimap::{Multimap, MultimapMut};
pub use value::{AsValue, ValueType};

#[cfg(feature = "serde")]
pub use self::serde::Serde;
use crate::catalog::Schema;
use crate::codec::KeyBytes;
use crate::{
    AsKey, Entry, Key, KeyRange, Prefix, ReadTransaction, Result, Tree, TreeKind, TreeMut,
    WriteTransaction,
};

/// An ordered map from `K` to `V`, to be read.
///
/// ```
/// let database = slotwood::Database::in_memory()?;
/// let transaction = database.write()?;
/// let mut counts = transaction.map_mut::<String, u64>("counts")?;
/// for word in ["a", "rose", "is", "a", "rose"] {
///     counts.update(word, |count| Some(count.unwrap_or(0) + 1))?;
/// }
/// let n: Option<u64> = counts.get("a")?;
/// assert_eq!(n, Some(2));
/// assert_eq!(counts.pop_last()?, Some(("rose".into(), 2)));
/// # Ok::<(), slotwood::Error>(())
/// ```
pub struct Map<'t, K, V> {
    tree: Tree<'t, K>,
    values: PhantomData<fn() -> V>,
}

/// An ordered map from `K` to `V`, to be changed. It reads too, as a [`Map`].
///
/// A call that cannot decode a value leaves that value as it is.
pub struct MapMut<'t, K, V> {
    map: Map<'t, K, V>,
    tree: TreeMut<'t, K>,
}

fn schema<K: Key, V: ValueType>() -> Schema {
    Schema { kind: TreeKind::Values, types: K::TYPE_LIST, contents: V::contents() }
}

impl ReadTransaction<'_> {
    /// Opens a map, which must exist and have keys of type `K` and values of type `V`.
    pub fn map<K: Key, V: ValueType>(&self, name: &str) -> Result<Map<'_, K, V>> {
        Ok(Map { tree: self.open(name, schema::<K, V>())?, values: PhantomData })
    }
}

impl WriteTransaction<'_> {
    /// Opens a map to change it, creating it if need be. Its types must be `K` and `V`.
    pub fn map_mut<K: Key, V: ValueType>(&self, name: &str) -> Result<MapMut<'_, K, V>> {
        let tree = self.open_mut(name, schema::<K, V>())?;
        Ok(MapMut { map: Map { tree: tree.duplicate(), values: PhantomData }, tree })
    }
}

impl<'t, K: Key, V: ValueType> Map<'t, K, V> {
    /// The key's value.
    pub fn get(&self, key: impl AsKey<K>) -> Result<Option<V::Owned>> {
        self.tree.get(key)?.map(|bytes| V::decode(&bytes)).transpose()
    }

    /// Whether the key is present.
    pub fn contains_key(&self, key: impl AsKey<K>) -> Result<bool> {
        self.tree.contains_key(key)
    }

    /// The entries whose keys lie in `keys`, from either end.
    pub fn range(&self, keys: impl KeyRange<K>) -> Result<Decoded<'t, K, (K, V::Owned)>> {
        Ok(Decoded::new(self.tree.range(keys)?, pair::<K, V>))
    }

    /// The entries whose keys start with `prefix`, from either end.
    pub fn prefix(&self, prefix: impl Prefix<K>) -> Result<Decoded<'t, K, (K, V::Owned)>> {
        Ok(Decoded::new(self.tree.prefix(prefix)?, pair::<K, V>))
    }

    /// All the entries, from either end.
    pub fn iter(&self) -> Result<Decoded<'t, K, (K, V::Owned)>> {
        self.range(..)
    }

    /// The entry with the lowest key.
    pub fn first(&self) -> Result<Option<(K, V::Owned)>> {
        self.iter()?.next().transpose()
    }

    /// The entry with the highest key.
    pub fn last(&self) -> Result<Option<(K, V::Owned)>> {
        self.iter()?.next_back().transpose()
    }

    /// How many entries there are.
    pub fn len(&self) -> Result<u64> {
        self.tree.len()
    }

    /// Whether there are no entries.
    pub fn is_empty(&self) -> Result<bool> {
        self.tree.is_empty()
    }

    /// The same entries with their values as bytes, for ranks and counts or to read only keys.
    pub fn as_tree(&self) -> &Tree<'t, K> {
        &self.tree
    }
}

impl<K: Key, V: ValueType> MapMut<'_, K, V> {
    /// Stores `value` under `key`, in place of any earlier value. Returns whether the key is new.
    pub fn insert(&mut self, key: impl AsKey<K>, value: impl AsValue<V>) -> Result<bool> {
        self.tree.insert(key, value.encode_value(&mut KeyBytes::new())?)
    }

    /// Stores `value` under `key`, and returns the value that was there.
    pub fn replace(
        &mut self,
        key: impl AsKey<K>,
        value: impl AsValue<V>,
    ) -> Result<Option<V::Owned>> {
        let buffer = &mut KeyBytes::new();
        let new = value.encode_value(buffer)?;
        Ok(self.tree.exchange(key, |old| Ok((Some(new), decode::<V>(old)?)))?.1)
    }

    /// Shows `change` the key's value, and stores what it returns; `None` is no entry, both ways.
    /// Returns the new value. It takes one descent.
    pub fn update(
        &mut self,
        key: impl AsKey<K>,
        change: impl FnOnce(Option<V::Owned>) -> Option<V::Owned>,
    ) -> Result<Option<V::Owned>> {
        let (_, new) = self.tree.exchange(key, |old| {
            let new = change(decode::<V>(old)?);
            Ok((new.as_ref().map(to_bytes).transpose()?, new))
        })?;
        Ok(new)
    }

    /// Removes `key`. Returns whether it was present.
    pub fn remove(&mut self, key: impl AsKey<K>) -> Result<bool> {
        self.tree.remove(key)
    }

    /// Removes `key`, and returns its value.
    pub fn take(&mut self, key: impl AsKey<K>) -> Result<Option<V::Owned>> {
        Ok(self.tree.exchange(key, |old| Ok((None::<&[u8]>, decode::<V>(old)?)))?.1)
    }

    /// Removes the keys that lie in `keys`, a page at a time. Returns how many there were.
    pub fn remove_range(&mut self, keys: impl KeyRange<K>) -> Result<u64> {
        self.tree.remove_range(keys)
    }

    /// Removes the entry with the lowest key, and returns it.
    pub fn pop_first(&mut self) -> Result<Option<(K, V::Owned)>> {
        self.tree.pop(self.tree.first()?, pair::<K, V>)
    }

    /// Removes the entry with the highest key, and returns it.
    pub fn pop_last(&mut self) -> Result<Option<(K, V::Owned)>> {
        self.tree.pop(self.tree.last()?, pair::<K, V>)
    }

    /// Shows `keep` every entry in key order, and removes those that it refuses. Returns how many
    /// that was. After an error, some of them may be gone already.
    pub fn retain(&mut self, mut keep: impl FnMut(&K, &V::Owned) -> bool) -> Result<u64> {
        self.tree.retain_entries(|entry| pair::<K, V>(entry).map(|(key, value)| keep(&key, &value)))
    }
}

fn pair<K: Key, V: ValueType>(entry: &Entry<'_, K>) -> Result<(K, V::Owned)> {
    Ok((entry.key()?, V::decode(&entry.value()?)?))
}

fn decode<V: ValueType>(bytes: Option<Cow<'_, [u8]>>) -> Result<Option<V::Owned>> {
    bytes.map(|bytes| V::decode(&bytes)).transpose()
}

fn to_bytes<V>(value: &impl AsValue<V>) -> Result<KeyBytes> {
    Ok(KeyBytes::from_slice(&value.encode_value(&mut KeyBytes::new())?))
}

impl<'t, K, V> Deref for MapMut<'t, K, V> {
    type Target = Map<'t, K, V>;

    fn deref(&self) -> &Self::Target {
        &self.map
    }
}

macro_rules! debug_as_tree {
    ($($handle:ident),*) => {$(
        impl<K, V> fmt::Debug for $handle<'_, K, V> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_struct(stringify!($handle)).field("root", &self.tree.root.0).finish()
            }
        }
    )*};
}

debug_as_tree!(Map, MapMut, Multimap, MultimapMut);
