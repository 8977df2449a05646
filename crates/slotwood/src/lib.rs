//! An embedded database: ordered maps in one file, changed in transactions that survive a crash.
//!
//! ```
//! let database = slotwood::Database::in_memory()?; // or Database::open("scores.db")?
//!
//! let transaction = database.write()?;
//! let mut scores = transaction.tree_mut::<(u32, String)>("scores")?;
//! scores.insert((1200, "ada"), "level 4")?;
//! scores.insert((950, "bo"), "level 3")?;
//! scores.insert((1430, "cy"), "level 5")?;
//! transaction.commit()?;
//!
//! let snapshot = database.snapshot()?;
//! let scores = snapshot.tree::<(u32, String)>("scores")?;
//! assert_eq!(scores.get((950, "bo"))?.unwrap(), b"level 3");
//! assert_eq!(scores.rank((1200, "ada"))?, 1);
//! for entry in scores.range((1000, "")..)?.rev() {
//!     let (points, name) = entry?.key()?;
//!     println!("{name} has {points}");
//! }
//! # Ok::<(), slotwood::Error>(())
//! ```
//!
//! A database holds any number of named trees, of two kinds. A *value tree* ([`Tree`]) maps a
//! [`Key`] to bytes, and can find the n-th key as quickly as any other. An *index* ([`Index`]) maps
//! a key to an [`Oid`], in the page format of the EduBtM course project.
//!
//! A [`Map`] is a value tree whose values have a type, and a [`Multimap`] one that has several under
//! each key. [`KeyAs`] makes a type of your own a key or a value.
//!
//! # Threads
//!
//! A [`Database`] is `Send + Sync`. It admits one write transaction at a time, and beside that any
//! number of [`Snapshot`]s, which never wait for it. [`Database::read`] is for when writers should
//! be held off.
//!
//! # Limits
//!
//! A key takes up to 960 bytes (256 in an index), a value up to 64 MiB, and a database up to 8 TiB.

mod catalog;
mod check;
mod codec;
mod copy;
mod cursor;
mod database;
mod edit;
mod error;
mod key;
mod many;
mod map;
mod options;
mod ordinal;
mod range;
pub mod rows;
mod salvage;
mod savepoint;
mod snapshot;
#[doc(hidden)]
pub mod stored_key;
mod transaction;
mod tree;
mod type_list;

#[doc(hidden)]
pub use catalog::list as list_trees;
pub use catalog::{TreeInfo, TreeKind};
pub use check::{Fault, Report, TreeReport};
pub use codec::KeyType;
pub use cursor::{Cursor, Limit};
pub use database::Database;
pub use error::{Error, ErrorKind, Result};
pub use key::prefix::Prefix;
pub use key::{AsKey, Key, KeyAs};
pub use many::GetMany;
#[cfg(feature = "serde")]
pub use map::Serde;
pub use map::{AsValue, Decoded, Map, MapMut, Multimap, MultimapMut, ValueType};
pub use options::Options;
pub use range::{Entry, KeyRange, Range, Value};
pub use salvage::{Loss, Salvaged, SalvagedTree};
pub use savepoint::Savepoint;
pub use slotwood_btree::check::Shape;
pub use slotwood_btree::key::VALUE_KEY_LEN_MAX as KEY_LEN_MAX;
pub use slotwood_btree::{Indexes, Oid, VALUE_LEN_MAX, Values};
pub use slotwood_buffer::Counters as PoolCounters;
pub use slotwood_disk::{Durability, LogCounters};
pub use snapshot::Snapshot;
pub use transaction::{Counters, ReadTransaction, WriteTransaction};
pub use tree::{Index, IndexMut, Kind, Tree, TreeMut};
