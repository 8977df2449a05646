//! The buffer manager: a fixed number of frames in which pages are read and changed.
//!
//! A [`Pool`] admits many [`Reader`]s or one [`Writer`]. Getting a page *fixes* it in its frame and
//! returns a guard; dropping the guard frees it, so a free cannot be forgotten. Marking a page
//! dirty stays an explicit call, as in the course. A database's pool also keeps *versions* of its
//! pages, so that snapshots can read beside the writer; on a first reading, pass over that module.
//!
//! ```
//! use slotwood_buffer::{Pool, PoolOptions};
//! use slotwood_disk::{Layout, Volume};
//!
//! let mut volume = Volume::in_memory(Layout::Packed)?;
//! let file = volume.create_file()?;
//! let number = volume.allocate_page(file.first_page)?;
//! let pool = Pool::new(volume, PoolOptions::with_frames(16))?;
//! {
//!     let writer = pool.write()?;
//!     let mut page = writer.get_new(number)?;
//!     page.bytes_mut()[100] = 7;
//!     page.set_dirty();
//! }
//! assert_eq!(pool.read()?.get(number)?.bytes()[100], 7);
//! # Ok::<(), slotwood_buffer::Error>(())
//! ```

mod buffer;
mod error;
mod frame;
mod gate;
mod pool;
mod reader;
mod replacement;
mod sync;
mod table;
mod versions;
mod writer;

pub use buffer::Buffer;
#[doc(hidden)]
pub use buffer::{NOTE_WORDS, Note};
pub use error::{Error, Result};
pub use frame::{FrameState, ReadGuard, WriteGuard};
pub use pool::{Counters, FRAMES_MIN, Pool, PoolOptions};
pub use reader::Reader;
pub use replacement::ReplacementPolicy;
pub use writer::Writer;

#[cfg(feature = "source")]
#[doc(hidden)]
pub static SOURCE: include_dir::Dir<'_> = include_dir::include_dir!("$CARGO_MANIFEST_DIR/src");
