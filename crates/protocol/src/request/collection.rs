//! What a client can ask of a list, a set or a map.

use slotwood_types::{NewCollection, Removal};

/// A `lop` command. An index counts from 0 at the head, or from -1 at the tail.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ListRequest<'a> {
    /// `lop create`
    Create(NewCollection),
    /// `lop insert`
    Insert {
        /// Where the element is to stand.
        index: i32,
        /// What to store.
        value: &'a [u8],
        /// Create the list, if it is missing.
        create: Option<NewCollection>,
    },
    /// `lop delete`
    Delete {
        /// The first and the last.
        indexes: [i32; 2],
        /// Whether an emptied list goes too.
        removal: Removal,
    },
    /// `lop get`
    Get {
        /// The first and the last.
        indexes: [i32; 2],
        /// Whether the elements are removed, and how.
        removal: Option<Removal>,
    },
}

/// A `sop` command.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SetRequest<'a> {
    /// `sop create`
    Create(NewCollection),
    /// `sop insert`
    Insert {
        /// What to store.
        member: &'a [u8],
        /// Create the set, if it is missing.
        create: Option<NewCollection>,
    },
    /// `sop delete`
    Delete {
        /// What to remove.
        member: &'a [u8],
        /// Whether an emptied set goes too.
        removal: Removal,
    },
    /// `sop exist`
    Contains {
        /// What to look for.
        member: &'a [u8],
    },
    /// `sop get`
    Get {
        /// How many members to draw; 0 for all.
        count: u32,
        /// Whether they are removed, and how.
        removal: Option<Removal>,
    },
}

/// A `mop` command.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum MapRequest<'a> {
    /// `mop create`
    Create(NewCollection),
    /// `mop insert` and `mop upsert`
    Insert {
        /// Which element.
        field: &'a [u8],
        /// What to store.
        value: &'a [u8],
        /// Replace a present field, instead of refusing.
        replace: bool,
        /// Create the map, if it is missing.
        create: Option<NewCollection>,
    },
    /// `mop update`
    Update {
        /// Which element.
        field: &'a [u8],
        /// Its new value.
        value: &'a [u8],
    },
    /// `mop delete`
    Delete {
        /// Which elements; none means all.
        fields: Vec<&'a [u8]>,
        /// Whether an emptied map goes too.
        removal: Removal,
    },
    /// `mop get`
    Get {
        /// Which elements; none means all.
        fields: Vec<&'a [u8]>,
        /// Whether they are removed, and how.
        removal: Option<Removal>,
    },
}
