//! The object manager on the real pool.

mod model;
mod replay;

use slotwood_buffer::{Pool, PoolOptions};
use slotwood_disk::{Layout, Volume};

fn new_pool() -> Pool<Volume> {
    Pool::new(Volume::in_memory(Layout::Course).unwrap(), PoolOptions::with_frames(16)).unwrap()
}
