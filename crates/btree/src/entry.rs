//! What a lookup or a scan lends out.

use std::cell::{Cell, OnceCell};

use crate::Oid;
use crate::page::{Format, IndexFormat};
use crate::prelude::*;

/// A key that has been put together. Each hands its memory on to the next, so a scan allocates once.
struct Joined(Vec<u8>);

thread_local!(static SPARE: Cell<Vec<u8>> = const { Cell::new(Vec::new()) });

impl Joined {
    #[inline(always)]
    fn new(prefix: &[u8], rest: &[u8]) -> Self {
        let mut key = SPARE.try_with(Cell::take).unwrap_or_default();
        key.clear();
        key.extend_from_slice(prefix);
        key.extend_from_slice(rest);
        Self(key)
    }
}

impl Drop for Joined {
    #[inline(always)]
    fn drop(&mut self) {
        let key = std::mem::take(&mut self.0);
        _ = SPARE.try_with(|spare| spare.set(key));
    }
}

/// An entry in its leaf, which stays fixed while this lives.
pub struct Entry<'t, S: Steps> {
    pub(crate) leaf: Fixed<'t, Leaf<S>>,
    pub(crate) slot: usize,
    /// The key, once it has been asked for, if the leaf has a prefix.
    joined: OnceCell<Joined>,
}

impl<'t, S: Steps> Entry<'t, S> {
    #[inline(always)]
    pub(crate) fn new(leaf: Fixed<'t, Leaf<S>>, slot: usize) -> Self {
        Self { leaf, slot, joined: OnceCell::new() }
    }

    /// The entries of one leaf, for tools that find leaves by other ways than their tree.
    #[doc(hidden)]
    pub fn all_of(leaf: Fixed<'t, Leaf<S>>) -> impl Iterator<Item = Self> {
        (0..leaf.slot_count()).map(move |slot| Self::new(leaf.clone(), slot))
    }

    /// The leaf's number.
    pub fn page(&self) -> PageNo {
        self.leaf.number()
    }

    /// The key, as stored.
    #[inline(always)]
    pub fn key(&self) -> &[u8] {
        let (prefix, rest) = (self.leaf.prefix(), self.leaf.key(self.slot));
        if prefix.is_empty() {
            return rest;
        }
        // Not `get_or_init`, whose call would keep every entry of a scan out of registers.
        if self.joined.get().is_none() {
            _ = self.joined.set(Joined::new(prefix, rest));
        }
        self.joined.get().map_or(rest, |key| &key.0)
    }
}

impl<S: Steps<Format = IndexFormat>> Entry<'_, S> {
    /// The object id.
    #[inline(always)]
    pub fn oid(&self) -> Oid {
        IndexFormat::oid(self.leaf.entry(self.slot).object)
    }
}
