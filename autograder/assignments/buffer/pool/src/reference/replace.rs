//! Choosing a frame to reuse, by the clock algorithm.

use crate::prelude::*;

/// Visits the frames in a circle, from the hand. A fixed one is passed untouched. An unfixed one that is
/// referenced gets a second chance: it loses that mark, and is passed. The first that is neither, empty or
/// not, is the victim. Unless it is empty, flush it, delete it from the hash table, and empty it. Then put
/// the hand on the frame after it, and return its index. If every frame is fixed, fails with
/// [`Error::AllFramesFixed`].
///
/// Hint: how many laps can it take to find a victim, if there is one?
pub fn alloc_train<S: Steps>(pool: &mut Pool, disk: &mut dyn Disk) -> Result<usize> {
    let count = pool.frames.len();
    for visits in 0..2 * count {
        let index = (pool.hand + visits) % count;
        let frame = &mut pool.frames[index];
        if frame.fixes > 0 {
            continue;
        }
        if frame.is_referenced {
            frame.is_referenced = false;
            continue;
        }
        if let Some(id) = frame.key {
            S::flush_train(pool, disk, id)?;
            S::hash_delete(pool, id)?;
            pool.frames[index].key = None;
        }
        pool.hand = (index + 1) % count;
        return Ok(index);
    }
    Err(Error::AllFramesFixed)
}
