//! Closing the holes in a page.

use crate::prelude::*;

/// Packs the objects from offset 0 in slot order, but that of slot `last`, if any, goes last. Each keeps
/// its slot. Afterwards `free` is their end, `unused` is 0, and the slot count is the highest used slot + 1,
/// and at least 1. The lists are the caller's concern.
///
/// Hint: slot order is not the order of the offsets, so copy from a clone of the page.
pub fn compact_page<S: Steps>(page: &mut SlottedPage, last: Option<usize>) {
    let old = page.clone();
    let others = old.used_slots().filter(|&(index, _)| Some(index) != last);
    let mut free = 0;
    for (index, slot) in others.chain(last.and_then(|index| Some((index, old.slot(index)?)))) {
        let room = old.header_at(slot.offset).room();
        page.data_mut()[free..][..room].copy_from_slice(&old.data()[slot.offset..][..room]);
        page.set_slot(index, Some(Slot { offset: free, ..slot }));
        free += room;
    }
    page.set_free(free);
    page.set_unused(0);
    page.set_slot_count(old.used_slots().next_back().map_or(1, |(index, _)| index + 1));
}
