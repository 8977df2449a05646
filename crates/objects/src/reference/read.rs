//! Reading an object.

use crate::prelude::*;

/// Copies the object's bytes from `start` into `buffer`, until one of the two ends, and returns how many.
/// A stale id is [`Error::StaleId`]. A start that is not before the object's end is [`Error::BadStart`].
pub fn read_object<S: Steps>(
    file: &impl DataFile,
    id: ObjectId,
    start: usize,
    buffer: &mut [u8],
) -> Result<usize> {
    let page = file.get(id.page)?;
    let contents = page.contents_at(page.slot_of(id).ok_or(Error::StaleId)?.offset);
    if start >= contents.len() {
        return Err(Error::BadStart);
    }
    let count = buffer.len().min(contents.len() - start);
    buffer[..count].copy_from_slice(&contents[start..][..count]);
    Ok(count)
}
