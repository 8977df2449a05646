//! Adding an object.

use crate::prelude::*;

/// Finds a page for the object, writes it there, and returns its id.
///
/// 1. It *needs* its room and a slot, even if an empty slot will be reused.
/// 2. The candidate is `near`'s page. Without `near` it is the head of the first list that is not empty and
///    whose bound is at least what is needed; failing that, the last page.
/// 3. If the candidate's total space is enough, take it out of its list, and compact it if its contiguous
///    space is not. Otherwise allocate a page near it, and link that after `near`'s page, or at the end.
/// 4. Write the object at `free`. Use the lowest empty slot, or a new one. Put the page in its list.
///
/// Hint: let go of the candidate before you link a page after it.
pub fn place_object<S: Steps>(
    file: &impl DataFileMut,
    near: Option<ObjectId>,
    header: ObjectHeader,
    contents: &[u8],
) -> Result<ObjectId> {
    let (entry, needed) = (file.entry()?, header.room() + SLOT_LEN);
    let near = near.map(|id| id.page);
    let fitting = (0..5).filter(|&list| LIST_BOUNDS[list] >= needed);
    let listed = fitting.filter_map(|list| entry.heads[list]).next();
    let mut number = near.or(listed).unwrap_or(entry.last_page);
    if file.get(number)?.total_space() >= needed {
        let mut page = file.get_mut(number)?;
        file.remove_from_list(&mut page)?;
        if page.contiguous_space() < needed {
            S::compact_page(&mut page, None);
        }
    } else {
        let mut page = file.new_page(number)?;
        file.link_after(near.unwrap_or(entry.last_page), &mut page)?;
        number = page.number();
    }

    let mut page = file.get_mut(number)?;
    let (offset, count) = (page.free(), page.slot_count());
    let slot = (0..count).find(|&index| page.slot(index).is_none()).unwrap_or(count);
    let unique = file.take_unique(&mut page)?;
    page.write_object(offset, header, contents);
    page.set_free(offset + header.room());
    page.set_slot(slot, Some(Slot { offset, unique }));
    page.set_slot_count(count.max(slot + 1));
    file.put_in_list(&mut page)?;
    Ok(ObjectId { page: number, slot, unique })
}

/// Makes the header of a plain object, whose properties are 0, and has the object placed. One of more than
/// [`OBJECT_LEN_MAX`] bytes is [`Error::TooLong`].
pub fn create_object<S: Steps>(
    file: &impl DataFileMut,
    near: Option<ObjectId>,
    tag: i16,
    contents: &[u8],
) -> Result<ObjectId> {
    if contents.len() > OBJECT_LEN_MAX {
        return Err(Error::TooLong);
    }
    S::place_object(file, near, ObjectHeader { properties: 0, tag, len: contents.len() }, contents)
}
