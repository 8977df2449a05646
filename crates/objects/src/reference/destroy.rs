//! Removing an object.

use crate::prelude::*;

/// Takes the page out of its list. If the object ends at `free`, `free` goes down by its room; otherwise
/// `unused` goes up. Empties its slot, and lowers the slot count past all the empty slots at the end. If no
/// object is left and this is not the file's first page, unlinks and deallocates the page. Otherwise puts it
/// in its list. A page of another file is [`Error::OtherFile`], and then a stale id [`Error::StaleId`].
///
/// Hint: the object with the last slot need not be the one with the last bytes.
pub fn destroy_object<S: Steps>(file: &impl DataFileMut, id: ObjectId) -> Result<()> {
    let (entry, mut page) = (file.entry()?, file.get_mut(id.page)?);
    if page.serial() != entry.serial {
        return Err(Error::OtherFile);
    }
    let offset = page.slot_of(id).ok_or(Error::StaleId)?.offset;
    file.remove_from_list(&mut page)?;

    let (room, unused) = (page.header_at(offset).room(), page.unused());
    if offset + room == page.free() {
        page.set_free(offset);
    } else {
        page.set_unused(unused + room);
    }
    page.set_slot(id.slot, None);
    let count = page.used_slots().next_back().map_or(0, |(index, _)| index + 1);
    page.set_slot_count(count);

    if count > 0 || id.page == entry.first_page {
        return file.put_in_list(&mut page);
    }
    file.unlink(&page)?;
    file.deallocate(id.page);
    Ok(())
}
