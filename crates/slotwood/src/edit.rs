//! Changes that depend on what a tree holds.

use std::borrow::Cow;

use slotwood_btree::{self as btree, Values};

use crate::codec::KeyBytes;
use crate::key::encode;
use crate::{AsKey, Entry, IndexMut, Key, Kind, Oid, Result, Tree, TreeKind, TreeMut};

/// `retain` removes this many keys at a time, since after each change its scan must find its place.
const RETAIN_BATCH: usize = 256;

/// For value trees: reading and changing in one call.
impl<'t, K: Key> TreeMut<'t, K> {
    /// Shows `change` the key's value, and stores what it returns; `None` is no entry, both ways.
    /// Returns the new value. It takes one descent.
    ///
    /// ```
    /// let database = slotwood::Database::in_memory()?;
    /// let transaction = database.write()?;
    /// let mut log = transaction.tree_mut::<u32>("log")?;
    /// for word in ["tick", "tock"] {
    ///     log.update(1, |old| Some([old.unwrap_or_default(), word.as_bytes()].concat()))?;
    /// }
    /// assert_eq!(log.replace(1, "")?.unwrap(), b"ticktock");
    /// # Ok::<(), slotwood::Error>(())
    /// ```
    pub fn update<V: AsRef<[u8]>>(
        &mut self,
        key: impl AsKey<K>,
        change: impl FnOnce(Option<&[u8]>) -> Option<V>,
    ) -> Result<Option<V>> {
        self.exchange(key, |old| Ok((change(old.as_deref()), ()))).map(|(new, ())| new)
    }

    /// Stores `value` under `key`, and returns the value that was there.
    pub fn replace(
        &mut self,
        key: impl AsKey<K>,
        value: impl AsRef<[u8]>,
    ) -> Result<Option<Vec<u8>>> {
        Ok(self.exchange(key, |old| Ok((Some(value), old.map(Cow::into_owned))))?.1)
    }

    /// Removes `key`, and returns its value.
    pub fn take(&mut self, key: impl AsKey<K>) -> Result<Option<Vec<u8>>> {
        Ok(self.exchange(key, |old| Ok((None::<&[u8]>, old.map(Cow::into_owned))))?.1)
    }

    /// Removes the entry with the lowest key, and returns it.
    pub fn pop_first(&mut self) -> Result<Option<(K, Vec<u8>)>> {
        self.pop(self.first()?, Entry::to_pair)
    }

    /// Removes the entry with the highest key, and returns it.
    pub fn pop_last(&mut self) -> Result<Option<(K, Vec<u8>)>> {
        self.pop(self.last()?, Entry::to_pair)
    }

    /// Shows `keep` every entry in key order, and removes those that it refuses. Returns how many
    /// that was. After an error, some of them may be gone already.
    pub fn retain(&mut self, mut keep: impl FnMut(&K, &[u8]) -> bool) -> Result<u64> {
        self.retain_entries(|entry| Ok(keep(&entry.key()?, &entry.value()?)))
    }

    /// Of the two things that `decide` returns, the first is the key's new value. If it fails,
    /// nothing changes.
    pub(crate) fn exchange<V: AsRef<[u8]>, T>(
        &mut self,
        key: impl AsKey<K>,
        decide: impl FnOnce(Option<Cow<'_, [u8]>>) -> Result<(Option<V>, T)>,
    ) -> Result<(Option<V>, T)> {
        let (tree, buffer) = (self.raw_mut(), &mut KeyBytes::new());
        let place = tree.place(encode(&key, TreeKind::Values, buffer))?;
        let entry = place.entry();
        let (new, outcome) = decide(entry.as_ref().map(|entry| tree.value(entry)).transpose()?)?;
        drop(entry);
        place.set(new.as_ref().map(V::as_ref))?;
        Ok((new, outcome))
    }

    /// Removes `entry`, unless `read` fails on it.
    pub(crate) fn pop<T>(
        &mut self,
        entry: Option<Entry<'t, K>>,
        read: impl FnOnce(&Entry<'t, K>) -> Result<T>,
    ) -> Result<Option<T>> {
        let Some(entry) = entry else { return Ok(None) };
        let (key, popped) = (KeyBytes::from_slice(entry.key_bytes()), read(&entry)?);
        // A page that is still lent would be copied before it is changed.
        drop(entry);
        self.raw_mut().remove(&key)?;
        Ok(Some(popped))
    }

    pub(crate) fn retain_entries(
        &mut self,
        keep: impl FnMut(&Entry<'t, K>) -> Result<bool>,
    ) -> Result<u64> {
        let tree: btree::TreeMut<'t, Values> = self.raw_mut();
        retain(self, keep, |key| Ok(tree.remove(key)?))
    }
}

/// For indexes: reading and changing in one call.
impl<K: Key> IndexMut<'_, K> {
    /// Removes the entry with the lowest key, and returns it.
    pub fn pop_first(&mut self) -> Result<Option<(K, Oid)>> {
        let key = self.first()?.map(|entry| entry.key()).transpose()?;
        self.pop_key(key)
    }

    /// Removes the entry with the highest key, and returns it.
    pub fn pop_last(&mut self) -> Result<Option<(K, Oid)>> {
        let key = self.last()?.map(|entry| entry.key()).transpose()?;
        self.pop_key(key)
    }

    /// Shows `keep` every entry in key order, and removes those that it refuses. Returns how many
    /// that was. After an error, some of them may be gone already.
    pub fn retain(&mut self, mut keep: impl FnMut(&K, Oid) -> bool) -> Result<u64> {
        let remove = |key: &[u8]| Ok(self.remove_stored(key)?.is_some());
        retain(self, |entry| Ok(keep(&entry.key()?, entry.oid())), remove)
    }

    fn pop_key(&mut self, key: Option<K>) -> Result<Option<(K, Oid)>> {
        let Some(key) = key else { return Ok(None) };
        Ok(self.remove(&key)?.map(|oid| (key, oid)))
    }
}

fn retain<'t, K: Key, F: Kind>(
    tree: &Tree<'t, K, F>,
    mut keep: impl FnMut(&Entry<'t, K, F>) -> Result<bool>,
    remove: impl Fn(&[u8]) -> Result<bool>,
) -> Result<u64> {
    let (mut entries, mut refused, mut removed) = (tree.iter()?, Vec::new(), 0);
    loop {
        for entry in entries.by_ref() {
            let entry = entry?;
            if !keep(&entry)? {
                refused.push(KeyBytes::from_slice(entry.stored_key()));
            }
            if refused.len() == RETAIN_BATCH {
                break;
            }
        }
        let is_last_batch = refused.len() < RETAIN_BATCH;
        for key in refused.drain(..) {
            removed += u64::from(remove(&key)?);
        }
        if is_last_batch {
            return Ok(removed);
        }
    }
}
