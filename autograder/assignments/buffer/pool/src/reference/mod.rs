//! The 12 functions of the buffer assignment. Each takes the others from `S`.

// The tests call all of them alike, also those that call no other.
#![allow(clippy::extra_unused_type_parameters)]

mod disk;
mod hash;
mod replace;
mod trains;

pub use disk::{discard_all, flush_all, flush_train, read_train};
pub use hash::{hash_clear, hash_delete, hash_insert, hash_look_up};
pub use replace::alloc_train;
pub use trains::{free_train, get_train, set_dirty};
