//! The tree's invariants, under the names that errors, the checker and the docs all use.

use std::fmt;

use slotwood_disk::PageNo;

use crate::Error;

/// Something that holds for every sound tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "`statement` documents each")]
pub enum Rule {
    Readable,
    PageType,
    PageId,
    RootBit,
    SlotsInBounds,
    EntriesApart,
    SpaceAddsUp,
    EntryShape,
    KeysAscend,
    KeysInRange,
    NotEmpty,
    Depth,
    LeafChain,
    Counts,
    Overflow,
    ReachedOnce,
    NothingLost,
    NothingFixed,
}

impl Rule {
    /// What the rule says.
    pub fn statement(self) -> &'static str {
        match self {
            Self::Readable => "every page that the tree links to is allocated and can be read",
            Self::PageType => {
                "a link leads to a leaf or internal page of the same tree, never to a freed one"
            }
            Self::PageId => {
                "a page's header holds its own id, and flags that mark it as a tree page"
            }
            Self::RootBit => "the root, and no other page, has the ROOT bit",
            Self::SlotsInBounds => {
                "each entry lies wholly below `free`, and `free` below the slot array"
            }
            Self::EntriesApart => "no two entries overlap",
            Self::SpaceAddsUp => "the entries' sizes plus `unused` equal `free`",
            Self::EntryShape => {
                "each key fits the descriptor, and each leaf entry holds one object"
            }
            Self::KeysAscend => "keys strictly ascend from slot to slot",
            Self::KeysInRange => "a child holds only keys from its separator up to the next",
            Self::NotEmpty => "only a root that is a leaf may have no entries",
            Self::Depth => "all leaves are equally deep, and no path has a cycle",
            Self::LeafChain => {
                "`prev` and `next` link the leaves in key order, with NIL at both ends"
            }
            Self::Counts => "each child's count is the number of keys beneath it",
            Self::Overflow => "a long value is a chain of overflow trains that matches its length",
            Self::ReachedOnce => {
                "a page is in one place in one tree, or once on the dealloc list, never both"
            }
            Self::NothingLost => "every allocated page is in a tree or on the dealloc list",
            Self::NothingFixed => "no page stays fixed after an operation",
        }
    }

    /// The error for `page` breaking this rule.
    pub fn broken_by(self, page: PageNo) -> Error {
        Error::Corrupt { page, rule: self }
    }
}

impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self:?} ({})", self.statement())
    }
}
