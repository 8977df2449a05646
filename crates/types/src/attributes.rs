//! What an item has beside its contents.
//!
//! An `exptime` is 0 for never, seconds from now up to 30 days, and Unix time above that. -1 makes
//! the item *sticky*: it never expires and is never evicted. Any other negative has already expired.

use crate::{Bkey, CollectionAttributes, ItemKind};

/// What happens to an insert into a tree that is full, or would grow wider than its `max_bkey_range`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum OverflowAction {
    /// The smallest element goes, and the tree is marked as trimmed.
    #[default]
    SmallestTrim,
    /// The largest element goes, and the tree is marked as trimmed.
    LargestTrim,
    /// The smallest element goes.
    SmallestSilentTrim,
    /// The largest element goes.
    LargestSilentTrim,
    /// The insert is refused.
    Error,
}

impl OverflowAction {
    /// All five, in the order of their discriminants.
    #[doc(hidden)]
    pub const ALL: [Self; 5] = [
        Self::SmallestTrim,
        Self::LargestTrim,
        Self::SmallestSilentTrim,
        Self::LargestSilentTrim,
        Self::Error,
    ];
}

/// The attributes with which a tree is created.
///
/// ```
/// let week_of_posts = slotwood_types::NewTree { exptime: 7 * 86_400, max_count: 100, ..Default::default() };
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct NewTree {
    /// Opaque to the server. Clients keep the type of the values here.
    pub flags: u32,
    /// When it expires: 0 for never, seconds from now up to 30 days, Unix time above, -1 for sticky.
    pub exptime: i64,
    /// The most elements: 0 means 4,000, and anything negative or above the server's limit means that
    /// limit, by default 50,000.
    pub max_count: i32,
    /// What an insert past that does.
    pub overflow_action: OverflowAction,
    /// Whether reads are refused until it is made readable.
    pub unreadable: bool,
}

/// Attributes to change, all together or not at all. `None` leaves one as it is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct AttributeChanges {
    /// As in [`NewTree`]. An item cannot become sticky, or stop being so.
    pub exptime: Option<i64>,
    /// As in [`NewTree`]. It cannot be below the present count.
    pub max_count: Option<i32>,
    /// A different action clears the trimmed mark.
    pub overflow_action: Option<OverflowAction>,
    /// Makes the tree readable, for good.
    pub make_readable: bool,
    /// The widest distance allowed from the smallest bkey to the largest. The integer 0 lifts it.
    pub max_bkey_range: Option<Bkey>,
}

/// An item's attributes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Attributes {
    /// As given when it was stored.
    pub flags: u32,
    /// Seconds until it expires; 0 for never, and -1 for sticky.
    pub seconds_left: i64,
    /// The rest, if it is a tree.
    pub tree: Option<TreeAttributes>,
    /// The rest, if it is a list, a set or a map.
    pub collection: Option<CollectionAttributes>,
}

impl Attributes {
    /// What the item is.
    pub fn kind(&self) -> ItemKind {
        match self.collection {
            Some(collection) => collection.kind,
            None if self.tree.is_some() => ItemKind::Tree,
            None => ItemKind::Plain,
        }
    }
}

/// The attributes that only a tree has.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct TreeAttributes {
    /// How many elements it has.
    pub count: u32,
    /// How many it may have.
    pub max_count: u32,
    /// What an insert past that does.
    pub overflow_action: OverflowAction,
    /// Whether it may be read.
    pub readable: bool,
    /// The widest distance allowed from the smallest bkey to the largest.
    pub max_bkey_range: Option<Bkey>,
    /// The smallest bkey, unless it is empty.
    pub min_bkey: Option<Bkey>,
    /// The largest bkey, unless it is empty.
    pub max_bkey: Option<Bkey>,
    /// Whether elements have been lost to `max_count`.
    pub trimmed: bool,
}
