//! The object manager: small objects on slotted pages, with the bytes of the course's EduOM.
//!
//! An object's id names a page and a slot, and the slot says where in the page the object lies. So
//! objects can move within their page while an index keeps their ids. An object must fit one page.
//!
//! A reading order:
//!
//! 1. [`SlottedPage`] and [`Entry`]: what the bytes mean.
//! 2. [`DataFile`] and [`DataFileMut`]: what the seven functions are given.
//! 3. [`reference`](mod@reference): those functions, which are the model answer to the course's assignment.
//! 4. [`Objects`], [`ObjectsMut`] and [`catalog`]: the same on a course volume and the buffer pool.
//!
//! ```
//! use slotwood_btree::Transaction;
//! use slotwood_buffer::{Pool, PoolOptions};
//! use slotwood_disk::{Layout, Volume};
//! use slotwood_objects::{ObjectsMut, catalog::FilePair};
//!
//! let pool = Pool::new(Volume::in_memory(Layout::Course)?, PoolOptions::with_frames(16))?;
//! let transaction = Transaction::begin(&pool)?;
//! let objects = ObjectsMut::open(&transaction, FilePair::create(&transaction)?);
//! let id = objects.create(None, 0, b"heartwood")?;
//! assert_eq!(objects.read(id)?, b"heartwood");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#![forbid(unsafe_code)]

mod entry;
mod error;
mod file;
mod flaw;
mod object;
mod page;
// Only the copy that the assignment hands out has the feature `handout`. It lacks the model answer.
#[cfg(not(feature = "handout"))]
pub mod reference;
mod steps;
#[cfg(not(feature = "handout"))]
mod stored;

pub use entry::{ENTRY_LEN, Entry, LIST_BOUNDS};
pub use error::{Error, Result};
pub use file::{DataFile, DataFileMut, Direction, UNIQUE_BLOCK};
pub use flaw::Flaw;
pub use object::{OBJECT_HEADER_LEN, OBJECT_LEN_MAX, ObjectHeader, ObjectId};
pub use page::{DATA_AT, PAGE_LEN, SLOT_LEN, Slot, SlottedPage};
#[cfg(not(feature = "handout"))]
pub use steps::Reference;
pub use steps::Steps;
#[cfg(not(feature = "handout"))]
pub use stored::{Objects, ObjectsMut, catalog};

/// Everything that the seven functions are given.
pub mod prelude {
    #[doc(inline)]
    pub use crate::{
        DataFile, DataFileMut, Direction, Entry, Error, LIST_BOUNDS, OBJECT_HEADER_LEN,
        OBJECT_LEN_MAX, ObjectHeader, ObjectId, Result, SLOT_LEN, Slot, SlottedPage, Steps,
    };
}

#[cfg(feature = "source")]
#[doc(hidden)]
pub static SOURCE: include_dir::Dir<'_> = include_dir::include_dir!("$CARGO_MANIFEST_DIR/src");
