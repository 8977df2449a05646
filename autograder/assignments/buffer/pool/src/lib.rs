//! A buffer pool small enough to write in an evening: the course's EduBfM, and the model answer of the
//! buffer assignment.
//!
//! Its tables are plain public fields, and it has no guards, no threads and no tuning. The engine's own pool,
//! `slotwood-buffer`, does the same job with all three. Read [`Pool`], and then [`reference`](mod@reference).
//!
//! ```
//! use slotwood_teaching_pool::prelude::*;
//! use slotwood_teaching_pool::Reference;
//!
//! struct Sevens;
//!
//! impl Disk for Sevens {
//!     fn read(&mut self, _: PageId, bytes: &mut [u8]) -> Result<()> {
//!         Ok(bytes.fill(7))
//!     }
//!
//!     fn write(&mut self, _: PageId, _: &[u8]) -> Result<()> {
//!         Ok(())
//!     }
//! }
//!
//! let (mut pool, id) = (Pool::new(2, 1), PageId { volume: 1000, page: 208 });
//! let frame = Reference::get_train(&mut pool, &mut Sevens, id)?;
//! assert_eq!(pool.frames[frame].bytes[100], 7);
//! Reference::free_train(&mut pool, id)?;
//! # Ok::<(), Error>(())
//! ```

#![forbid(unsafe_code)]

mod error;
mod pool;
// Only the copy that the assignment hands out has the feature `handout`. It lacks the model answer.
#[cfg(not(feature = "handout"))]
pub mod reference;
mod steps;

pub use error::{Error, Result};
pub use pool::{Disk, Frame, PAGE_LEN, PageId, Pool};
#[cfg(not(feature = "handout"))]
pub use steps::Reference;
pub use steps::Steps;

/// Everything that the 12 functions are given.
pub mod prelude {
    #[doc(inline)]
    pub use crate::{Disk, Error, Frame, PAGE_LEN, PageId, Pool, Result, Steps};
}

#[cfg(feature = "source")]
#[doc(hidden)]
pub static SOURCE: include_dir::Dir<'_> = include_dir::include_dir!("$CARGO_MANIFEST_DIR/src");
