//! Value trees: bytes to bytes, with every subtree counted.
//!
//! They run the model answer, which knows nothing of counts or prefixes. A write first adjusts the counts on its
//! path, and a link carries its count wherever a split or a merge moves it. What is left to do is
//! in the overrides of `steps.rs`.

mod ahead;
mod append;
mod batch;
mod overflow;
mod place;
mod rank;
mod room;
mod steps;
mod write;

pub use ahead::Guess;
pub use batch::Batch;
pub(crate) use overflow::Overflow;
pub use overflow::VALUE_LEN_MAX;

/// The kind of tree that maps keys to bytes, and counts them. Its descriptor is [`KeyDesc::BYTES`](crate::key::KeyDesc::BYTES).
#[derive(Debug)]
pub struct Values;
