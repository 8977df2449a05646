//! The seven functions of the object assignment. Each takes the others from `S`.

// The tests call all of them alike, also those that call no other.
#![allow(clippy::extra_unused_type_parameters)]

mod compact;
mod create;
mod destroy;
mod read;
mod walk;

pub use compact::compact_page;
pub use create::{create_object, place_object};
pub use destroy::destroy_object;
pub use read::read_object;
pub use walk::{next_object, prev_object};
