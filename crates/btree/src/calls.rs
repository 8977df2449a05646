//! What the user of a tree calls. These run the 26 functions, whichever versions the tree has.

use crate::page::IndexFormat;
use crate::prelude::*;
use crate::{Entry, Oid};

/// The calls of a tree's user.
impl<'t, S: Steps> Tree<'t, S> {
    /// Starts a scan: see [`reference::fetch`](crate::reference::fetch).
    #[inline(always)]
    pub fn fetch(&self, start: Condition<'_>, stop: Condition<'_>) -> Result<Cursor> {
        S::fetch(*self, start, stop)
    }

    /// Goes on with a scan: see [`reference::fetch_next`](crate::reference::fetch_next).
    pub fn fetch_next(&self, stop: Condition<'_>, cursor: &Cursor) -> Result<Cursor> {
        S::fetch_next(*self, stop, cursor)
    }

    /// As [`fetch_next`](Self::fetch_next), but it moves `cursor` itself, which is quicker.
    #[inline(always)]
    pub fn advance(&self, stop: Condition<'_>, cursor: &mut Cursor) -> Result<()> {
        S::advance(*self, stop, cursor)
    }

    /// The entry with `key`, in its fixed leaf.
    #[inline(always)]
    pub fn get(&self, key: &[u8]) -> Result<Option<Entry<'t, S>>> {
        // Integers get a descent of their own, whose comparisons know the key's length.
        let found = match <[u8; 8]>::try_from(key) {
            Ok(word) => self.descend(&word, |_, _| {}),
            Err(_) => self.descend(key, |_, _| {}),
        };
        Ok(match found? {
            (leaf, Search::Found(slot)) => Some(Entry::new(leaf, slot)),
            _ => None,
        })
    }

    /// Goes down to where `key` is or would be, showing `visit` each page and the child taken.
    #[inline(always)]
    pub(crate) fn descend(
        &self,
        key: &[u8],
        mut visit: impl FnMut(&Fixed<'t, Internal<S>>, usize),
    ) -> Result<(Fixed<'t, Leaf<S>>, Search)> {
        let mut tree = *self;
        loop {
            match tree.fix_root()? {
                Node::Leaf(leaf) => {
                    let search = S::binary_search_leaf(&leaf, self.desc(), key);
                    return Ok((leaf, search));
                }
                Node::Internal(page) => {
                    let index =
                        S::binary_search_internal(&page, self.desc(), key).slots_not_above();
                    visit(&page, index);
                    tree = tree.subtree(page.child(index))?;
                }
            }
        }
    }
}

/// The calls of a tree's user.
impl<'t, S: Steps> TreeMut<'t, S> {
    /// Makes an empty tree in `file`.
    pub fn create(
        transaction: &'t Transaction<'t>,
        file: FileEntry,
        desc: &'t KeyDesc,
    ) -> Result<Self> {
        let root = transaction.all_or_nothing(|| S::create_index(transaction, file))?;
        Ok(Self::open(transaction, root, desc))
    }

    /// Puts all of the tree's pages on the dealloc list.
    pub fn destroy(self) -> Result<()> {
        self.transaction().all_or_nothing(|| S::drop_index(self))
    }
}

impl<S: Steps<Format = IndexFormat>> TreeMut<'_, S> {
    /// Adds an entry, unless the key is present.
    #[inline(always)]
    pub fn insert_object(&self, key: &[u8], oid: &Oid) -> Result<()> {
        self.transaction()
            .all_or_nothing(|| S::insert_object(*self, LeafEntry { key, object: oid.into() }))
    }

    /// Removes the entry with this key and object id.
    pub fn delete_object(&self, key: &[u8], oid: &Oid) -> Result<()> {
        self.transaction()
            .all_or_nothing(|| S::delete_object(*self, LeafEntry { key, object: oid.into() }))
    }
}
