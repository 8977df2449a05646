//! Reading a key's value and then changing it, in one descent.

use super::write::Path;
use crate::prelude::*;
use crate::{Entry, Values};

/// Where a key is or would be, and the way there.
pub struct Place<'t, 'k> {
    tree: TreeMut<'t, Values>,
    key: &'k [u8],
    path: Path,
    /// Held to see whether the way is still good: whatever moves an entry to another page, or a
    /// page to another parent, goes through the root.
    root: Option<Fixed<'t, Internal<Values>>>,
    leaf: Fixed<'t, Leaf<Values>>,
    search: Search,
}

impl<'t> TreeMut<'t, Values> {
    /// Finds the place of `key`. The tree can be read, and even changed, while that is held.
    pub fn place<'k>(&self, key: &'k [u8]) -> Result<Place<'t, 'k>> {
        self.transaction().expect_whole()?;
        let (mut path, mut root) = (Path::new(), None);
        let (leaf, search) = self.descend(key, |page, index| {
            root.get_or_insert_with(|| page.clone());
            path.push((page.number(), index as u16));
        })?;
        Ok(Place { tree: *self, key, path, root, leaf, search })
    }
}

impl<'t> Place<'t, '_> {
    /// The key's entry, if it is present.
    pub fn entry(&self) -> Option<Entry<'t, Values>> {
        let Search::Found(slot) = self.search else { return None };
        Some(Entry::new(self.leaf.clone(), slot))
    }

    /// Stores `value` under the key, or with `None` removes the key.
    pub fn set(self, value: Option<&[u8]>) -> Result<()> {
        let Self { tree, key, path, root, leaf, search } = self;
        let is_stale = leaf.is_superseded() || root.as_ref().is_some_and(Fixed::is_superseded);
        let number = leaf.number();
        // A page that is still held would be copied before it is changed.
        drop((root, leaf));
        match (value, search) {
            _ if is_stale => tree.place(key)?.set(value),
            (Some(value), _) => {
                tree.check_lengths(key, value)?;
                tree.change(|| tree.put(&path, tree.fix_mut(number)?, search, key, value).map(drop))
            }
            (None, Search::Found(slot)) => {
                tree.change(|| tree.remove_slots(&path, tree.fix_mut(number)?, slot..slot + 1))
            }
            (None, _) => Ok(()),
        }
    }
}
