//! What calls return.

use std::fmt;

use crate::{Bkey, Element};

/// Gives each variant one text, as its documentation and as its message.
macro_rules! refusals {
    ($($variant:ident: $text:literal,)*) => {
        /// An ordinary "no": the call was understood, and could not be done.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum Refusal {
            $(#[doc = $text] $variant,)*
        }

        impl Refusal {
            fn describe(self) -> &'static str {
                match self {
                    $(Self::$variant => $text,)*
                }
            }
        }
    };
}

refusals! {
    NotFound: "no item has that key",
    NotFoundElement: "no element matches",
    TypeMismatch: "the item is of another type",
    BkeyMismatch: "the tree's bkeys are of the other kind",
    EflagMismatch: "the eflag lacks the bytes to be changed",
    Unreadable: "the collection is not readable yet",
    Exists: "the item exists, or has changed since it was read",
    ElementExists: "the collection has that element already",
    NotStored: "the condition for storing does not hold",
    OutOfRange: "the bkeys or the index lie outside what the collection keeps",
    Overflowed: "the collection is full",
    NothingToUpdate: "neither a value nor an eflag update was given",
    NoSuchAttribute: "the item has no such attribute",
    BadAttribute: "the attribute cannot take that value",
    NotNumeric: "the value is not a decimal number",
    InvalidPrefix: "the key's prefix has a character that is not allowed",
    TooLarge: "the key or value is too large",
    RepeatedKey: "a key is listed twice",
    NoRoom: "the size limit leaves no room",
    ReplyTooLarge: "the answer would be too large",
    NotSupported: "the server lacks that feature",
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.describe())
    }
}

impl std::error::Error for Refusal {}

/// How an element was stored.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stored {
    /// It was added.
    Added,
    /// It was added to a collection, of any kind, that was made for it.
    CreatedTree,
    /// It took the place of one with the same bkey or field.
    Replaced,
}

/// The outcome of an insert.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Inserted {
    /// How the element was stored.
    pub stored: Stored,
    /// The element that was pushed out, if one was and it was asked for.
    pub trimmed: Option<Found>,
}

/// The outcome of a delete.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Deleted {
    /// The collection is still there.
    Elements,
    /// The collection, of any kind, was left empty, and is gone.
    ElementsAndTree,
}

/// How a list of elements ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    /// They are all that was asked for.
    Complete,
    /// The range reaches a part that was trimmed away, so there may have been more.
    Trimmed,
    /// They have been deleted.
    Deleted(Deleted),
}

/// Elements of one tree.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Found {
    /// The tree's flags.
    pub flags: u32,
    /// In the order asked for.
    pub elements: Vec<Element>,
    /// Whether they are all.
    pub ending: Ending,
}

/// An element with those around it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Neighbours {
    /// The position of the element that was asked for.
    pub position: u32,
    /// Its place in `found`.
    pub index: u32,
    /// The elements, in the order asked for.
    pub found: Found,
}

/// An element of a merge, with its tree.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MergedElement {
    /// The tree's key.
    pub key: Vec<u8>,
    /// The tree's flags.
    pub flags: u32,
    /// The element.
    pub element: Element,
}

/// The elements of several trees, in one order.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[must_use = "missed and trimmed keys mean that elements may be lacking"]
pub struct Merged {
    /// By bkey and then by key, both in the range's direction.
    pub elements: Vec<MergedElement>,
    /// The keys that contributed nothing, each with the reason.
    pub missed: Vec<(Vec<u8>, Refusal)>,
    /// The keys that may lack elements, each with the last bkey before its trimmed part. In
    /// [the old mode](crate::MergeMode::Old), the one that cut the merge short.
    pub trimmed: Vec<(Vec<u8>, Bkey)>,
}

impl Merged {
    /// Whether two of the elements share a bkey.
    pub fn has_duplicates(&self) -> bool {
        self.elements.windows(2).any(|pair| pair[0].element.bkey == pair[1].element.bkey)
    }
}

/// A plain item.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PlainValue {
    /// As given when it was stored.
    pub flags: u32,
    /// Its version, which changes with its value and is never 0.
    pub cas: u64,
    /// The bytes.
    pub value: Vec<u8>,
}
