//! One slotted-page B+tree, in two entry formats.
//!
//! An **index tree** ([`Indexes`]) maps a key to an object id and has the bytes of the EduBtM course
//! project. A **value tree** ([`Values`]) maps bytes to bytes and counts its subtrees. Both run the
//! 26 functions in [`reference`](mod@reference), which are the model answer to the course's assignment.
//!
//! A reading order:
//!
//! 1. [`key`] and [`page`]: what the bytes mean.
//! 2. [`Tree`] and [`Transaction`]: what the 26 functions are given.
//! 3. [`reference`](mod@reference), and [`Steps`], through which they call one another.
//! 4. [`Indexes`] and [`Values`]: the tuning, the counts and the prefixes, beside the model answer.
//! 5. [`check`]: the invariants, by name.
//!
//! ```
//! use slotwood_btree::key::{KeyDesc, KeyPart};
//! use slotwood_btree::{Condition, Indexes, Oid, Op, Transaction, TreeMut};
//! use slotwood_buffer::{Pool, PoolOptions};
//! use slotwood_disk::{Layout, Volume};
//!
//! let pool = Pool::new(Volume::in_memory(Layout::Course)?, PoolOptions::with_frames(16))?;
//! let transaction = Transaction::begin(&pool)?;
//! let desc = KeyDesc::new(&[KeyPart::I32])?;
//! let index = TreeMut::<Indexes>::create(&transaction, transaction.create_file()?, &desc)?;
//! for key in [30, 10, 20i32] {
//!     index.insert_object(&key.to_le_bytes(), &Oid::new(1000, 777, key as i16, 0))?;
//! }
//! let cursor = index.fetch(Condition::new(Op::Gt, &10i32.to_le_bytes()), Condition::EOF)?;
//! assert_eq!(cursor.oid().slot(), 20);
//! # Ok::<(), slotwood_btree::Error>(())
//! ```

#![forbid(unsafe_code)]

mod calls;
// Only the copy that the assignment hands out has the feature `handout`. It lacks the model answer.
#[cfg(not(feature = "handout"))]
pub mod check;
mod cursor;
mod entry;
mod error;
mod fixed;
mod hint;
mod ids;
#[cfg(not(feature = "handout"))]
mod indexes;
pub mod key;
mod order;
pub mod page;
mod range;
mod rebalance;
#[cfg(not(feature = "handout"))]
pub mod reference;
mod rule;
mod search;
mod steps;
mod transaction;
mod tree;
#[cfg(not(feature = "handout"))]
mod values;

pub use cursor::{Condition, Cursor, CursorState, Op};
pub use entry::Entry;
pub use error::{Code, Error, Result};
pub use fixed::{Fixed, FixedMut, Node, NodeMut};
pub use ids::{Oid, PageId};
#[cfg(not(feature = "handout"))]
pub use indexes::Indexes;
pub use page::Direction;
pub use range::Range;
pub use rebalance::{Rebalanced, Report};
pub use rule::Rule;
pub use search::Search;
#[cfg(not(feature = "handout"))]
pub use steps::Reference;
pub use steps::Steps;
pub use transaction::{Dealloc, Transaction};
pub use tree::{DEPTH_MAX, Tree, TreeMut};
#[cfg(not(feature = "handout"))]
#[doc(hidden)]
pub use values::{Batch, Guess};
#[cfg(not(feature = "handout"))]
pub use values::{VALUE_LEN_MAX, Values};

/// Everything that the 26 functions use, for `use prelude::*`.
pub mod prelude {
    pub use std::cmp::Ordering;

    pub use slotwood_disk::{FileEntry, PageNo};

    pub use crate::key::{KeyDesc, KeyPart, take_bytes, take_string};
    pub use crate::page::{
        Child, CommonHeader, Internal, InternalEntry, InternalHeader, Leaf, LeafEntry, LeafHeader,
        Link, PageType, Separator,
    };
    pub use crate::{
        Condition, Cursor, CursorState, Dealloc, Direction, Error, Fixed, FixedMut, Node, NodeMut,
        Op, PageId, Rebalanced, Report, Result, Search, Steps, Transaction, Tree, TreeMut,
    };
}

#[cfg(feature = "source")]
#[doc(hidden)]
pub static SOURCE: include_dir::Dir<'_> = include_dir::include_dir!("$CARGO_MANIFEST_DIR/src");
