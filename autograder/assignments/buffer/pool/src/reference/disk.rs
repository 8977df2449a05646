//! Between the frames and the disk.

use crate::prelude::*;

/// Fills a frame's bytes with a train, and passes any error on. Nothing else of the frame changes.
pub fn read_train<S: Steps>(disk: &mut dyn Disk, id: PageId, frame: &mut Frame) -> Result<()> {
    disk.read(id, &mut frame.bytes)
}

/// If the train's frame is dirty, fixed or not, writes it, and then it is clean. A train that is not in the
/// pool is [`Error::NotFound`].
pub fn flush_train<S: Steps>(pool: &mut Pool, disk: &mut dyn Disk, id: PageId) -> Result<()> {
    let index = S::hash_look_up(pool, id).ok_or(Error::NotFound)?;
    let frame = &mut pool.frames[index];
    if frame.is_dirty {
        disk.write(id, &frame.bytes)?;
        frame.is_dirty = false;
    }
    Ok(())
}

/// Flushes every frame of every pool.
///
/// Hint: an empty frame has no train to flush.
pub fn flush_all<S: Steps>(pools: &mut [Pool], disk: &mut dyn Disk) -> Result<()> {
    for pool in pools {
        for index in 0..pool.frames.len() {
            if let Some(id) = pool.frames[index].key {
                S::flush_train(pool, disk, id)?;
            }
        }
    }
    Ok(())
}

/// Forgets every change, as an abort does: each frame of every pool becomes empty, clean and unreferenced,
/// and nothing is written. Then the hash tables are emptied. Links, fix counts and hands stay as they are.
pub fn discard_all<S: Steps>(pools: &mut [Pool]) {
    for frame in pools.iter_mut().flat_map(|pool| &mut pool.frames) {
        (frame.key, frame.is_dirty, frame.is_referenced) = (None, false, false);
    }
    S::hash_clear(pools)
}
