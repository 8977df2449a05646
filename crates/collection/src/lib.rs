//! ARCUS items, lists, sets, maps and B+trees, kept in a Slotwood database. There are no sockets here
//! and no protocol, and the time is passed in.
//!
//! ```
//! use slotwood_collection::types::{Element, Insert, NewTree, Order, Query};
//! use slotwood_collection::{Limits, Store};
//!
//! let database = slotwood::Database::in_memory()?;
//! let transaction = database.write()?;
//! let now = 1_800_000_000;
//! Store::with(&transaction, Limits::default(), now, |store| {
//!     store.create(b"scores", &NewTree::default())?;
//!     for (points, name) in [(950, "bo"), (1200, "ada")] {
//!         store.insert(b"scores", &Element::new(points, name.as_bytes()), &Insert::default())?;
//!     }
//!     assert_eq!(store.position(b"scores", &1200.into(), Order::Descending)?, 0);
//!     assert_eq!(store.get(b"scores", &Query::new(0..=1000))?.elements[0].value, b"bo");
//!     Ok::<(), slotwood_collection::Error>(())
//! })?;
//! transaction.commit()?;
//! # Ok::<(), slotwood_collection::Error>(())
//! ```
//!
//! All collections share one value tree, keyed by the item's id and then a bkey, a label, a member or a
//! field. So a million small ones share pages, and a position is the difference of two ranks.

#![forbid(unsafe_code)]

mod attributes;
mod collection;
mod directory;
mod elements;
mod flush;
mod item;
mod journal;
mod labels;
mod list;
mod map;
mod merge;
mod overflow;
mod plain;
mod prefixes;
mod read;
mod room;
mod set;
mod store;
mod sweep;
mod write;

pub use directory::Listed;
pub use flush::Scope;
#[doc(hidden)]
pub use journal::Journal;
pub use prefixes::Prefix;
pub use slotwood_types as types;
pub use store::{Limits, Store, Totals};

/// The result of a call on a [`Store`].
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// A call that was not done.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// An ordinary "no". The store can be used further.
    #[error(transparent)]
    Refused(#[from] types::Refusal),
    /// The database failed. If the call had begun to write, drop the transaction.
    #[error(transparent)]
    Storage(#[from] slotwood::Error),
}

fn damaged(what: &str) -> Error {
    let message = format!("the collections are damaged: {what} is malformed");
    slotwood::Error::damaged(message).into()
}

/// Keeps a refusal as a value, and passes a failure on.
fn settle<T>(outcome: Result<T>) -> Result<Result<T, types::Refusal>> {
    match outcome {
        Ok(value) => Ok(Ok(value)),
        Err(Error::Refused(refusal)) => Ok(Err(refusal)),
        Err(failure) => Err(failure),
    }
}
