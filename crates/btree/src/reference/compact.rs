//! Turning a page's holes into contiguous free space.

use crate::prelude::*;

/// Rewrites a leaf's entries from offset 0 with no holes, in slot order, except that the entry of
/// slot `last`, if given, goes after all the others. Every slot keeps its entry; `free` ends up
/// after the final entry, and `unused` at 0.
///
/// Hint: entries lie in any order, so read them from a `snapshot` while writing to `data_mut`.
pub fn compact_leaf_page<S: Steps>(page: &mut Leaf<S>, last: Option<usize>) {
    let old = page.snapshot();
    let mut free = 0;
    for slot in (0..old.slot_count()).filter(|&slot| Some(slot) != last).chain(last) {
        let entry = old.entry_bytes(slot);
        page.data_mut()[free..free + entry.len()].copy_from_slice(entry);
        page.set_offset(slot, free);
        free += entry.len();
    }
    page.set_space(free, 0);
}

/// Compacts an internal page, under the same contract as `compact_leaf_page`.
///
/// Hint: `entry_bytes` knows an entry's size, padding included.
pub fn compact_internal_page<S: Steps>(page: &mut Internal<S>, last: Option<usize>) {
    let old = page.snapshot();
    let mut free = 0;
    for slot in (0..old.slot_count()).filter(|&slot| Some(slot) != last).chain(last) {
        let entry = old.entry_bytes(slot);
        page.data_mut()[free..free + entry.len()].copy_from_slice(entry);
        page.set_offset(slot, free);
        free += entry.len();
    }
    page.set_space(free, 0);
}
