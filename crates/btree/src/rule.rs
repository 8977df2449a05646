//! The tree's invariants, under the names that errors, the checker and the docs all use.

use std::fmt;

use slotwood_disk::PageNo;

use crate::Error;

/// Gives each variant one text, as its documentation and as its message.
macro_rules! rules {
    ($($variant:ident: $text:literal,)*) => {
        /// Something that holds for every sound tree.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum Rule {
            $(#[doc = $text] $variant,)*
        }

        impl Rule {
            /// What the rule says.
            pub fn statement(self) -> &'static str {
                match self {
                    $(Self::$variant => $text,)*
                }
            }
        }
    };
}

rules! {
    Readable: "every page that the tree links to is allocated and can be read",
    PageType: "a link leads to a leaf or internal page of the same tree, never to a freed one",
    PageId: "a page's header holds its own id, and flags that mark it as a tree page",
    RootBit: "the root, and no other page, has the ROOT bit",
    SlotsInBounds: "each entry lies wholly below `free`, and `free` below the slot array",
    EntriesApart: "no two entries overlap",
    SpaceAddsUp: "the entries' sizes plus `unused` equal `free`",
    EntryShape: "each key fits the descriptor, and each leaf entry holds one object",
    KeysAscend: "keys strictly ascend from slot to slot",
    KeysInRange: "a child holds only keys from its separator up to the next",
    NotEmpty: "only a root that is a leaf may have no entries",
    Depth: "all leaves are equally deep, and no path has a cycle",
    LeafChain: "`prev` and `next` link the leaves in key order, with NIL at both ends",
    Counts: "each child's count is the number of keys beneath it",
    Overflow: "a long value is a chain of overflow trains that matches its length",
    ReachedOnce: "a page is in one place in one tree, or once on the dealloc list, never both",
    NothingLost: "every allocated page is in a tree or on the dealloc list",
    NothingFixed: "no page stays fixed after an operation",
}

impl Rule {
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
