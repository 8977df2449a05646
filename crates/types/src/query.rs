//! What calls are given.

use crate::{Bkey, BkeyRange, EflagUpdate, Filter, Hex, NewTree};

/// One element of a tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Element<V = Vec<u8>> {
    /// What it is sorted by.
    pub bkey: Bkey,
    /// What filters test.
    pub eflag: Option<Hex>,
    /// Up to 16,382 bytes.
    pub value: V,
}

impl<V> Element<V> {
    /// An element without an eflag.
    pub fn new(bkey: impl Into<Bkey>, value: V) -> Self {
        Self { bkey: bkey.into(), eflag: None, value }
    }

    /// The same with an eflag.
    pub fn with_eflag(self, eflag: impl Into<Hex>) -> Self {
        Self { eflag: Some(eflag.into()), ..self }
    }

    /// The same with another value.
    pub fn with_value<W>(&self, value: W) -> Element<W> {
        Element { bkey: self.bkey, eflag: self.eflag, value }
    }
}

/// How to insert.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Insert {
    /// Replace an element with the same bkey, instead of refusing: an *upsert*.
    pub replace: bool,
    /// Create the tree, if it is missing.
    pub create: Option<NewTree>,
    /// Return the element that a full tree pushes out.
    pub get_trimmed: bool,
}

/// A change to an element. At least one of its two parts must be given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Update<V = Vec<u8>> {
    /// Which element.
    pub bkey: Bkey,
    /// What happens to its eflag.
    pub eflag: Option<EflagUpdate>,
    /// Its new value.
    pub value: Option<V>,
}

/// A step of a counter whose value is decimal text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Counter {
    /// Adds, wrapping round at 2^64.
    Increment(u64),
    /// Subtracts, stopping at 0.
    Decrement(u64),
}

impl Counter {
    /// The number after the step.
    pub fn apply(self, number: u64) -> u64 {
        match self {
            Self::Increment(delta) => number.wrapping_add(delta),
            Self::Decrement(delta) => number.saturating_sub(delta),
        }
    }
}

/// The plain item that a step of a counter makes, if there is none.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct NewCounter {
    /// Opaque to the server.
    pub flags: u32,
    /// When it expires, as in [`NewTree`].
    pub exptime: i64,
    /// Its number, which is not stepped.
    pub number: u64,
}

/// Which elements of a tree a call is about.
///
/// ```
/// use slotwood_types::{BkeyRange, Query};
///
/// let second_page = Query::new(BkeyRange::ALL_INTS.reversed()).skip(20).take(20);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
#[non_exhaustive]
pub struct Query {
    /// The bkeys, and the direction.
    pub range: BkeyRange,
    /// The test that eflags must pass.
    pub filter: Option<Filter>,
    /// How many matches to pass over.
    pub offset: u32,
    /// How many to take after those; 0 for all.
    pub count: u32,
}

impl Query {
    /// Every element in `range`.
    pub fn new(range: impl Into<BkeyRange>) -> Self {
        Self { range: range.into(), filter: None, offset: 0, count: 0 }
    }

    /// Only those that pass `filter`.
    pub fn filter(self, filter: Filter) -> Self {
        Self { filter: Some(filter), ..self }
    }

    /// Not the first `offset`.
    pub fn skip(self, offset: u32) -> Self {
        Self { offset, ..self }
    }

    /// No more than `count`, unless that is 0.
    pub fn take(self, count: u32) -> Self {
        Self { count, ..self }
    }
}

impl<R: Into<BkeyRange>> From<R> for Query {
    fn from(range: R) -> Self {
        Self::new(range)
    }
}

/// How far a delete goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Removal {
    /// The elements go, and the collection, of any kind, stays.
    KeepTree,
    /// The collection goes too, if that leaves it empty.
    DropIfEmpty,
}

/// The end from which positions count.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Order {
    /// The smallest bkey is at 0.
    Ascending,
    /// The largest bkey is at 0.
    Descending,
}

/// How several trees are merged.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MergeMode {
    /// Equal bkeys are all kept.
    Duplicate,
    /// Of equal bkeys only the first is kept.
    Unique,
    /// As `Duplicate`, but the first trimmed tree ends the merge. Older clients ask for this.
    Old,
}

/// How a plain value is stored.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StoreMode {
    /// Whether or not the key is present.
    Set,
    /// Only if it is absent.
    Add,
    /// Only if it is present.
    Replace,
    /// After the present value.
    Append,
    /// Before the present value.
    Prepend,
    /// Only if the present value still has this version.
    Cas(u64),
}
