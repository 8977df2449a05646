//! What a client can ask.

mod admin;
mod collection;

use std::ops::RangeInclusive;

pub use admin::{AdminRequest, SaslRequest, Scan, Setting, StatsGroup};
pub use collection::{ListRequest, MapRequest, SetRequest};
use slotwood_types::{
    AttributeChanges, Bkey, Counter, Element, Hex, Insert, ItemKind, ListOverflow, MergeMode,
    NewCounter, NewTree, Order, Query, Removal, StoreMode, Update,
};

use crate::text::{keywords, named};

/// The last word of a command that asks for no reply of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quiet {
    /// `noreply`.
    NoReply,
    /// `pipe`: the reply is held, and sent with that of the next command that is not quiet.
    Pipe,
}

keywords!(Quiet { NoReply = "noreply", Pipe = "pipe" });

named! {
    /// The name of an attribute.
    pub enum AttributeName {
        Type = "type",
        Flags = "flags",
        ExpireTime = "expiretime",
        Count = "count",
        MaxCount = "maxcount",
        OverflowAction = "overflowaction",
        Readable = "readable",
        MaxBkeyRange = "maxbkeyrange",
        MinBkey = "minbkey",
        MaxBkey = "maxbkey",
        Trimmed = "trimmed",
    }
}

impl AttributeName {
    /// The attributes that a tree or a plain item has, in the order in which they are listed.
    pub fn all_for(is_tree: bool) -> &'static [Self] {
        Self::all_of(if is_tree { ItemKind::Tree } else { ItemKind::Plain })
    }

    /// The same for an item of any kind.
    pub fn all_of(kind: ItemKind) -> &'static [Self] {
        let last = match kind {
            ItemKind::Plain => Self::ExpireTime,
            ItemKind::Tree => Self::Trimmed,
            _ => Self::Readable,
        };
        &Self::ALL[..=last as usize]
    }
}

/// A command. It borrows its keys and values.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Request<'a> {
    /// `bop create`
    Create {
        /// The item's key.
        key: &'a [u8],
        /// The new tree's.
        attributes: NewTree,
    },
    /// `bop insert` and `bop upsert`
    Insert {
        /// The item's key.
        key: &'a [u8],
        /// What to store.
        element: Element<&'a [u8]>,
        /// What to do about a present element, a missing tree and a full one.
        how: Insert,
    },
    /// `bop update`
    Update {
        /// The item's key.
        key: &'a [u8],
        /// The element, and its changes.
        update: Update<&'a [u8]>,
    },
    /// `bop delete`
    Delete {
        /// The item's key.
        key: &'a [u8],
        /// Which elements.
        query: Query,
        /// Whether an emptied tree goes too.
        removal: Removal,
    },
    /// `bop incr` and `bop decr`
    Step {
        /// The item's key.
        key: &'a [u8],
        /// Which element.
        bkey: Bkey,
        /// What to add or subtract.
        step: Counter,
        /// What to store if there is nothing to step.
        initial: Option<(u64, Option<Hex>)>,
    },
    /// `bop get`
    Get {
        /// The item's key.
        key: &'a [u8],
        /// Which elements.
        query: Query,
        /// Whether the elements are removed, and how.
        removal: Option<Removal>,
    },
    /// `bop count`
    Count {
        /// The item's key.
        key: &'a [u8],
        /// Which elements.
        query: Query,
    },
    /// `bop position`
    Position {
        /// The item's key.
        key: &'a [u8],
        /// Which element.
        bkey: Bkey,
        /// The end from which positions count.
        order: Order,
    },
    /// `bop gbp`
    GetByPosition {
        /// The item's key.
        key: &'a [u8],
        /// The end from which positions count.
        order: Order,
        /// The first and the last.
        positions: RangeInclusive<u32>,
    },
    /// `bop pwg`
    GetWithNeighbours {
        /// The item's key.
        key: &'a [u8],
        /// Which element.
        bkey: Bkey,
        /// The end from which positions count.
        order: Order,
        /// How many neighbours on each side.
        count: u32,
    },
    /// `bop mget`
    GetMany {
        /// The items' keys.
        keys: Vec<&'a [u8]>,
        /// Which elements.
        query: Query,
    },
    /// `bop smget`
    Merge {
        /// The items' keys.
        keys: Vec<&'a [u8]>,
        /// Which elements.
        query: Query,
        /// Which variant of the command.
        mode: MergeMode,
    },
    /// `getattr`; no names means all
    GetAttributes {
        /// The item's key.
        key: &'a [u8],
        /// Which attributes.
        names: Vec<AttributeName>,
    },
    /// `setattr`; a tree refuses a list's overflow action, and a plain item ignores it
    SetAttributes {
        /// The item's key.
        key: &'a [u8],
        /// What to set.
        changes: AttributeChanges,
        /// Whether the overflow action named is one of a list's. A parsed [`Frame`](crate::Frame)
        /// says which; it is printed as `head_trim`.
        names_list_action: bool,
    },
    /// `set`, `add`, `replace`, `append`, `prepend` and `cas`
    SetValue {
        /// The item's key.
        key: &'a [u8],
        /// Which variant of the command.
        mode: StoreMode,
        /// Opaque to the server.
        flags: u32,
        /// When it expires, as in [`NewTree`].
        exptime: i64,
        /// The bytes.
        value: &'a [u8],
    },
    /// A `set` whose value is too large, and is being skipped. It still removes the old value.
    SetTooLarge {
        /// The item's key.
        key: &'a [u8],
    },
    /// `get`, `gets`, `mget` and `mgets`
    GetValues {
        /// The items' keys.
        keys: Vec<&'a [u8]>,
        /// Whether versions are wanted too.
        with_cas: bool,
    },
    /// `incr` and `decr`
    StepValue {
        /// The item's key.
        key: &'a [u8],
        /// What to add or subtract.
        step: Counter,
        /// What to store if there is nothing to step.
        initial: Option<NewCounter>,
    },
    /// `delete`
    Remove {
        /// The item's key.
        key: &'a [u8],
    },
    /// `touch`
    Touch {
        /// The item's key.
        key: &'a [u8],
        /// When it expires, as in [`NewTree`].
        exptime: i64,
    },
    /// `flush_all`, or with a prefix `flush_prefix`
    Flush {
        /// Only the items with this prefix.
        prefix: Option<&'a [u8]>,
        /// When, as an `exptime`; 0 for now.
        delay: i64,
    },
    /// `stats`
    Stats,
    /// `stats reset`
    ResetStats,
    /// `version`
    Version,
    /// `ready`
    Ready,
    /// `quit`
    Quit,
    /// `lop`
    List {
        /// The item's key.
        key: &'a [u8],
        /// What to do with it.
        request: ListRequest<'a>,
    },
    /// `sop`
    Set {
        /// The item's key.
        key: &'a [u8],
        /// What to do with it.
        request: SetRequest<'a>,
    },
    /// `mop`
    Map {
        /// The item's key.
        key: &'a [u8],
        /// What to do with it.
        request: MapRequest<'a>,
    },
    /// `setattr` of a list's overflow action. It is parsed as [`SetAttributes`](Self::SetAttributes).
    SetListOverflow {
        /// The item's key.
        key: &'a [u8],
        /// What to set.
        action: ListOverflow,
    },
    /// A command about the server
    Admin(AdminRequest<'a>),
    /// `sasl`
    Sasl(SaslRequest<'a>),
}
