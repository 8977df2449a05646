//! The raw-disk manager: numbered pages on a device, and who owns each of them.
//!
//! Read it bottom up:
//!
//! 1. A [`Device`] is an array of bytes, and a [`FileSystem`] gives devices names.
//! 2. The *pager* stamps a checksum on each page and makes a set of page writes atomic through the
//!    *page log*. Nothing above it contains recovery code. The *ledger* records each checksum a
//!    second time, and a *view* reads one commit while the pager goes on.
//! 3. The *allocation map* divides the pages into extents and the extents among files.
//! 4. A [`Volume`] is the two together, and is the [`PageStore`] under the buffer pool.
//!
//! ```
//! use slotwood_disk::{Durability, Layout, PAGE_LEN, PageStore, Volume};
//!
//! let mut volume = Volume::in_memory(Layout::Packed)?;
//! let file = volume.create_file()?;
//! let page = volume.allocate_page(file.first_page)?;
//! volume.write(page, &[7; PAGE_LEN])?;
//! volume.commit(Durability::Synced)?;
//! # Ok::<(), slotwood_disk::Error>(())
//! ```

#![forbid(unsafe_code)]

mod blocks;
mod checksum;
mod committed;
mod device;
mod error;
mod label;
mod ledger;
mod log;
mod map;
mod memory;
mod names;
mod os;
mod outside;
mod page;
mod pager;
mod remains;
#[cfg(feature = "simulated")]
pub mod simulated;
mod volume;

pub use device::{Access, Device, FileSystem};
pub use error::{Error, Result};
pub use label::Layout;
#[doc(hidden)]
pub use label::has_volume_magic;
pub use map::FileEntry;
pub use memory::{MemoryDevice, MemoryFileSystem};
pub use os::{FileDevice, OsFileSystem, UnlockedFileSystem};
#[doc(hidden)]
pub use outside::ReadersLock;
pub use page::{EXTENT_PAGES, PAGE_LEN, Page, PageNo, PageStore, Train, TrainLen};
pub use pager::{Durability, LogCounters};
#[doc(hidden)]
pub use remains::Remains;
pub use volume::Volume;

#[cfg(feature = "source")]
#[doc(hidden)]
pub static SOURCE: include_dir::Dir<'_> = include_dir::include_dir!("$CARGO_MANIFEST_DIR/src");
