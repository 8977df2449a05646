//! Many lookups, or many inserts, in one call.

use std::ops::Range;

use slotwood_btree::{Batch, Guess};

use crate::codec::KeyBytes;
use crate::key::encode;
use crate::{AsKey, Key, Result, Tree, TreeKind, TreeMut, Value};

/// About as many waits for memory as a processor can have at once.
const BATCH_LEN: usize = 16;

/// The values of some keys, in their order: see [`Tree::get_many`].
#[must_use = "it looks nothing up until it is iterated"]
pub struct GetMany<'t, K, I> {
    tree: Tree<'t, K>,
    keys: I,
    /// The batch's keys end to end, where each is, and its leaf.
    encoded: Vec<u8>,
    places: Vec<Range<usize>>,
    guesses: Vec<Guess>,
    answered: usize,
}

impl<'t, K: Key> Tree<'t, K> {
    /// What [`get`](Self::get) gives for each of `keys`, in order. In a tree that is larger than the
    /// processor's caches it is faster than a loop, since the lookups wait for memory together.
    ///
    /// It takes up to 16 keys ahead of the value that it yields, but holds no page for them, and each value
    /// is the one that the key has when it is yielded.
    ///
    /// ```
    /// let database = slotwood::Database::in_memory()?;
    /// let transaction = database.write()?;
    /// let mut woods = transaction.tree_mut::<u64>("woods")?;
    /// woods.insert(7, "oak")?;
    /// let mut values = woods.get_many([7, 8]);
    /// assert_eq!(values.next().unwrap()?.unwrap(), b"oak");
    /// assert!(values.next().unwrap()?.is_none());
    /// # Ok::<(), slotwood::Error>(())
    /// ```
    pub fn get_many<I>(&self, keys: I) -> GetMany<'t, K, I::IntoIter>
    where
        I: IntoIterator<Item: AsKey<K>>,
    {
        let (encoded, places, guesses) = Default::default();
        GetMany {
            tree: self.duplicate(),
            keys: keys.into_iter(),
            encoded,
            places,
            guesses,
            answered: 0,
        }
    }
}

impl<K: Key> TreeMut<'_, K> {
    /// Does [`insert`](Self::insert) for each of `rows`, and returns how many keys were new. Keys that
    /// ascend from the tree's last one fill a leaf at a time, which is faster than a loop.
    ///
    /// It takes rows ahead of those that it has stored. If one is refused, those before it are stored,
    /// and no more are taken.
    ///
    /// ```
    /// let database = slotwood::Database::in_memory()?;
    /// let transaction = database.write()?;
    /// let mut squares = transaction.tree_mut::<u64>("squares")?;
    /// let rows = (1..=1000u64).map(|number| (number, (number * number).to_string()));
    /// assert_eq!(squares.insert_many(rows)?, 1000);
    /// # Ok::<(), slotwood::Error>(())
    /// ```
    pub fn insert_many(
        &mut self,
        rows: impl IntoIterator<Item = (impl AsKey<K>, impl AsRef<[u8]>)>,
    ) -> Result<u64> {
        let mut batch = Batch::new(self.raw_mut());
        let taken = rows.into_iter().try_for_each(|(key, value)| {
            batch.insert(encode(&key, TreeKind::Values, &mut KeyBytes::new()), value.as_ref())
        });
        let new_keys = batch.finish();
        Ok(taken.and(new_keys)?)
    }
}

impl<'t, K: Key, I: Iterator<Item: AsKey<K>>> GetMany<'t, K, I> {
    fn take_batch(&mut self) {
        self.encoded.clear();
        self.places.clear();
        self.guesses.clear();
        self.answered = 0;
        for key in self.keys.by_ref().take(BATCH_LEN) {
            let start = self.encoded.len();
            self.encoded.extend_from_slice(encode(&key, TreeKind::Values, &mut KeyBytes::new()));
            self.places.push(start..self.encoded.len());
        }
        if let Ok(tree) = self.tree.raw() {
            let keys = self.places.iter().map(|place| &self.encoded[place.clone()]);
            tree.guess_leaves(keys, &mut self.guesses);
        }
    }

    #[inline(always)]
    fn answer(&self, index: usize) -> Result<Option<Value<'t>>> {
        let (tree, key) = (self.tree.raw()?, &self.encoded[self.places[index].clone()]);
        let entry = match self.guesses.get(index) {
            Some(guess) => tree.get_at(guess, key),
            None => tree.get(key),
        };
        entry?.map(|entry| Value::new(&self.tree, entry)).transpose()
    }
}

impl<'t, K: Key, I: Iterator<Item: AsKey<K>>> Iterator for GetMany<'t, K, I> {
    type Item = Result<Option<Value<'t>>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        if self.answered == self.places.len() {
            self.take_batch();
            self.places.first()?;
        }
        self.answered += 1;
        Some(self.answer(self.answered - 1))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let ((least, most), taken) = (self.keys.size_hint(), self.places.len() - self.answered);
        (least.saturating_add(taken), most.and_then(|most| most.checked_add(taken)))
    }
}

impl<K, I> std::fmt::Debug for GetMany<'_, K, I> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("GetMany").field("tree", &self.tree).finish_non_exhaustive()
    }
}
