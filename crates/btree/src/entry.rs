//! What a lookup or a scan lends out.

use crate::Oid;
use crate::page::{Format, IndexFormat};
use crate::prelude::*;

/// An entry in its leaf, which stays fixed while this lives.
pub struct Entry<'t, S: Steps> {
    pub(crate) leaf: Fixed<'t, Leaf<S>>,
    pub(crate) slot: usize,
}

impl<'t, S: Steps> Entry<'t, S> {
    #[inline(always)]
    pub(crate) fn new(leaf: Fixed<'t, Leaf<S>>, slot: usize) -> Self {
        Self { leaf, slot }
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
        self.leaf.key(self.slot)
    }
}

impl<S: Steps<Format = IndexFormat>> Entry<'_, S> {
    /// The object id.
    #[inline(always)]
    pub fn oid(&self) -> Oid {
        IndexFormat::oid(self.leaf.entry(self.slot).object)
    }
}
