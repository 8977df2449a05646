//! The textbook B+tree, whose nodes hold a fixed number of keys. One implementation serves the
//! `bpt` shell, in memory and of any order, and *table files* of `i64` keys and 120-byte values.
//!
//! ```
//! use slotwood_table::{Options, Table};
//!
//! # let folder = tempfile::tempdir()?;
//! # let path = folder.path().join("test.db");
//! let mut table = Table::open(path, Options::default())?;
//! assert!(table.insert(7, b"seven")?);
//! assert_eq!(table.find(7)?.unwrap(), b"seven");
//! assert_eq!(table.range(0..10)?.count(), 1);
//! table.close()?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! A table file has no checksum and no log: it is sound after [`Table::sync`], and a crash at any
//! other time may damage it.

#![forbid(unsafe_code)]

#[doc(hidden)]
pub mod bpt;
mod check;
mod counters;
mod delete;
#[doc(hidden)]
pub mod driver;
mod error;
mod file;
mod insert;
mod node;
mod open;
mod options;
mod pages;
mod range;
mod search;
mod table;
mod tables;

pub use check::{Fault, Report};
#[doc(hidden)]
pub use counters::Change;
pub use counters::Counters;
pub use error::{Error, Result};
#[doc(hidden)]
pub use node::Node;
pub use node::{Dialect, VALUE_LEN_MAX};
pub use options::{MergePolicy, Options};
pub use range::Records;
pub use slotwood_disk::{PAGE_LEN, Page, PageNo};
pub use table::Table;
pub use tables::{TableId, Tables};
