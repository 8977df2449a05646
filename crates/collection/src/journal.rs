//! A record of a transaction's edits, from which it can be made again without its last request.
//!
//! Many requests share a transaction, and some have been acknowledged. One that meets a damaged
//! page half-way leaves that transaction fit only to abort. A savepoint for each request would cost
//! whole pages; this costs the bytes of the edits.

use std::cell::RefCell;
use std::ops::Bound;

use slotwood::{AsKey, Key, KeyRange, Tree, TreeMut, Value, WriteTransaction, stored_key};

use crate::store::{Held, State};
use crate::{Limits, Result, Store, damaged};

/// The edits of one transaction.
#[doc(hidden)]
#[derive(Default)]
pub struct Journal(RefCell<Edits>);

#[derive(Default)]
struct Edits {
    /// For each edit: its table, its [`Kind`], and that kind's fields, each after its length.
    bytes: Vec<u8>,
    /// How many bytes there were after the last whole request.
    whole_len: usize,
    /// What no tree held yet at that time.
    state: Option<State>,
    held: Held,
}

enum Kind {
    /// A key and a value.
    Insert,
    /// A key.
    Remove,
    /// A count, and two bounds: each is nothing, or a key and then whether it is included.
    RemoveFirst,
}

impl Journal {
    /// The memory that it takes.
    pub fn bytes(&self) -> usize {
        self.0.borrow().bytes.len()
    }

    /// Starts again, for another transaction.
    pub fn clear(&self) {
        let edits = &mut *self.0.borrow_mut();
        edits.bytes.clear();
        (edits.whole_len, edits.state, edits.held) = (0, None, Held::default());
    }

    pub(crate) fn mark(&self, state: &State, held: &Held) {
        let edits = &mut *self.0.borrow_mut();
        (edits.whole_len, edits.state) = (edits.bytes.len(), Some(*state));
        edits.held.copy_from(held);
    }

    fn add(&self, table: u8, kind: Kind, fields: &[&[u8]]) {
        let bytes = &mut self.0.borrow_mut().bytes;
        bytes.extend([table, kind as u8]);
        for field in fields {
            bytes.extend((field.len() as u32).to_le_bytes());
            bytes.extend_from_slice(field);
        }
    }

    /// Makes the edits of every whole request again, in a new transaction.
    pub fn replay(&self, transaction: &WriteTransaction<'_>) -> Result<()> {
        let Edits { bytes, whole_len: len, state, held } = self.0.take();
        let mut store = Store::open(transaction, Limits::default(), 0, Some(self))?;
        let mut rest = &bytes[..len];
        while let [table, kind, fields @ ..] = rest {
            rest = fields;
            match table {
                0 => store.items.redo(*kind, &mut rest),
                1 => store.elements.redo(*kind, &mut rest),
                2 => store.recency.redo(*kind, &mut rest),
                3 => store.expiry.redo(*kind, &mut rest),
                4 => store.long_keys.redo(*kind, &mut rest),
                5 => store.chores.redo(*kind, &mut rest),
                _ => store.prefixes.redo(*kind, &mut rest),
            }?;
        }
        let stored = store.state;
        (store.state, store.held) = (state.unwrap_or(stored), held);
        store.write_held()?;
        if len > 0 || store.state != stored {
            store.save_state()?;
        }
        store.begin_request();
        Ok(())
    }
}

/// A tree whose edits are counted, and written to the journal if there is one.
pub(crate) struct Table<'t, K> {
    tree: TreeMut<'t, K>,
    /// With the table's number in it.
    journal: Option<(&'t Journal, u8)>,
    pub(crate) edits: u64,
}

impl<'t, K: Key> Table<'t, K> {
    pub(crate) fn open(
        transaction: &'t WriteTransaction<'_>,
        name: &str,
        journal: Option<(&'t Journal, u8)>,
    ) -> Result<Self> {
        Ok(Self { tree: transaction.tree_mut(name)?, journal, edits: 0 })
    }

    /// As [`Tree::get_many`], but a lone key is spared the cost of a batch.
    #[inline]
    pub(crate) fn get_each<I: Iterator<Item: AsKey<K>>>(
        &self,
        mut keys: I,
    ) -> impl Iterator<Item = slotwood::Result<Option<Value<'t>>>> + use<'t, K, I> {
        let lone = if keys.size_hint().1 == Some(1) { keys.next() } else { None };
        lone.map(|key| self.tree.get(key)).into_iter().chain(self.tree.get_many(keys))
    }

    pub(crate) fn insert(&mut self, key: impl AsKey<K>, value: impl AsRef<[u8]>) -> Result<bool> {
        self.edits += 1;
        if let Some((journal, table)) = self.journal {
            stored_key::with(&key, |key| journal.add(table, Kind::Insert, &[key, value.as_ref()]));
        }
        Ok(self.tree.insert(key, value)?)
    }

    /// Returns whether the key is new. If it is not, nothing changes.
    #[inline]
    pub(crate) fn insert_new(&mut self, key: impl AsKey<K> + Copy, value: &[u8]) -> Result<bool> {
        let is_new = self.tree.insert_new(key, value)?;
        self.edits += u64::from(is_new);
        if let Some((journal, table)) = self.journal.filter(|_| is_new) {
            stored_key::with(&key, |key| journal.add(table, Kind::Insert, &[key, value]));
        }
        Ok(is_new)
    }

    pub(crate) fn remove(&mut self, key: impl AsKey<K>) -> Result<bool> {
        self.edits += 1;
        if let Some((journal, table)) = self.journal {
            stored_key::with(&key, |key| journal.add(table, Kind::Remove, &[key]));
        }
        Ok(self.tree.remove(key)?)
    }

    /// Removes the key, and returns its value.
    pub(crate) fn take(&mut self, key: impl AsKey<K> + Copy) -> Result<Option<Vec<u8>>> {
        let value = self.tree.take(key)?;
        self.edits += u64::from(value.is_some());
        if let Some((journal, table)) = self.journal.filter(|_| value.is_some()) {
            stored_key::with(&key, |key| journal.add(table, Kind::Remove, &[key]));
        }
        Ok(value)
    }

    pub(crate) fn remove_range(&mut self, keys: impl KeyRange<K>) -> Result<u64> {
        self.remove_first(u64::MAX, keys)
    }

    pub(crate) fn remove_first(&mut self, count: u64, keys: impl KeyRange<K>) -> Result<u64> {
        self.edits += 1;
        if let Some((journal, table)) = self.journal {
            let field = |bound: Bound<_>| match bound {
                Bound::Included(key) => stored_key::with(key, |key| [key, &[1]].concat()),
                Bound::Excluded(key) => stored_key::with(key, |key| [key, &[0]].concat()),
                Bound::Unbounded => Vec::new(),
            };
            let (start, end) = keys.bounds();
            journal.add(
                table,
                Kind::RemoveFirst,
                &[&count.to_le_bytes(), &field(start), &field(end)],
            );
        }
        Ok(self.tree.remove_first(count, keys)?)
    }

    /// Takes one edit's fields off `rest`, and makes it.
    fn redo(&mut self, kind: u8, rest: &mut &[u8]) -> Result<()> {
        let mut field = || {
            let (len, after) = rest.split_first_chunk().expect("the journal wrote it");
            let field;
            (field, *rest) = after.split_at(u32::from_le_bytes(*len) as usize);
            field
        };
        let key = |bytes| stored_key::read::<K>(bytes).ok_or_else(|| damaged("a key"));
        let bound = |field: &'_ [u8]| match field.split_last() {
            Some((1, bytes)) => stored_key::read::<K>(bytes).map(Bound::Included),
            Some((_, bytes)) => stored_key::read::<K>(bytes).map(Bound::Excluded),
            None => Some(Bound::Unbounded),
        };
        if kind == Kind::Insert as u8 {
            self.insert(key(field())?, field()).map(drop)
        } else if kind == Kind::Remove as u8 {
            self.remove(key(field())?).map(drop)
        } else {
            let count = u64::from_le_bytes(field().try_into().expect("the journal wrote it"));
            let keys = bound(field()).zip(bound(field())).ok_or_else(|| damaged("a key"))?;
            self.remove_first(count, keys).map(drop)
        }
    }
}

impl<'t, K> std::ops::Deref for Table<'t, K> {
    type Target = Tree<'t, K>;

    fn deref(&self) -> &Tree<'t, K> {
        &self.tree
    }
}
