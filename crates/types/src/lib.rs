//! The plain values of ARCUS collections, shared by the store, the protocol and the client.
//!
//! A key names an *item*: a plain value, a list, a set, a map or a *tree*. A tree is a set of
//! [`Element`]s, sorted by their [`Bkey`]s. An element may carry an *eflag*, which a [`Filter`] can test.

#![forbid(unsafe_code)]

mod attributes;
mod bkey;
mod collection;
mod filter;
mod outcome;
mod query;

pub use attributes::{AttributeChanges, Attributes, NewTree, OverflowAction, TreeAttributes};
pub use bkey::{Bkey, BkeyRange, Hex};
pub use collection::{CollectionAttributes, ItemKind, ListOverflow, Listing, NewCollection};
pub use filter::{BitOp, Comparison, EflagUpdate, Filter, FilterBuilder};
pub use outcome::{
    Deleted, Ending, Found, Inserted, Merged, MergedElement, Neighbours, PlainValue, Refusal,
    Stored,
};
pub use query::{
    Counter, Element, Insert, MergeMode, NewCounter, Order, Query, Removal, StoreMode, Update,
};

/// The most bytes in a key.
pub const KEY_LEN_MAX: usize = 16_000;

/// The most bytes in an element's value, unless a server is configured otherwise.
pub const ELEMENT_LEN_MAX: usize = 16_382;

/// The most bytes in the field of a map's element.
pub const FIELD_LEN_MAX: usize = 250;

/// The most bytes in a plain item's key and value together.
pub const PLAIN_LEN_MAX: usize = 1_048_502;

/// The text before a key's first colon, unless that colon is its first byte.
#[doc(hidden)]
pub fn prefix_of(key: &[u8]) -> Option<&[u8]> {
    key.iter().skip(1).position(|&byte| byte == b':').map(|at| &key[..=at])
}

/// A value that breaks one of the protocol's limits. It says which.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Invalid(pub &'static str);

impl std::fmt::Display for Invalid {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(self.0)
    }
}

impl std::error::Error for Invalid {}
