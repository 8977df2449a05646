//! Going through a file's objects: in the order of the chain, and within a page in slot order.

use crate::prelude::*;

/// The object after `current`, or without one the file's first, with its header. `current` may have been
/// destroyed, so its `unique` is not checked.
///
/// Hint: a slot can be empty, and so can a whole page.
pub fn next_object<S: Steps>(
    file: &impl DataFile,
    current: Option<ObjectId>,
) -> Result<Option<(ObjectId, ObjectHeader)>> {
    let start = current.map_or(file.entry()?.first_page, |id| id.page);
    let mut passed = current.map(|id| id.slot);
    for page in file.chain_from(start, Direction::Forward) {
        let page = page?;
        let is_ahead = |&(index, _): &(usize, Slot)| passed.is_none_or(|passed| index > passed);
        if let Some((index, slot)) = page.used_slots().find(is_ahead) {
            let id = ObjectId { page: page.number(), slot: index, unique: slot.unique };
            return Ok(Some((id, page.header_at(slot.offset))));
        }
        passed = None;
    }
    Ok(None)
}

/// The object before `current`, or without one the file's last. The rest is as for the next.
pub fn prev_object<S: Steps>(
    file: &impl DataFile,
    current: Option<ObjectId>,
) -> Result<Option<(ObjectId, ObjectHeader)>> {
    let start = current.map_or(file.entry()?.last_page, |id| id.page);
    let mut end = current.map_or(usize::MAX, |id| id.slot);
    for page in file.chain_from(start, Direction::Backward) {
        let page = page?;
        if let Some((index, slot)) = page.used_slots().rfind(|&(index, _)| index < end) {
            let id = ObjectId { page: page.number(), slot: index, unique: slot.unique };
            return Ok(Some((id, page.header_at(slot.offset))));
        }
        end = usize::MAX;
    }
    Ok(None)
}
