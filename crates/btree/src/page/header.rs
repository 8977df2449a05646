//! Page headers. Integers are little-endian.

use slotwood_disk::{Page, PageNo};
use zerocopy::little_endian::{U16, U32};
use zerocopy::{FromBytes, Immutable, IntoBytes, KnownLayout, Unaligned};

use super::{Format, HasFormat, PageType};
use crate::PageId;

/// The low four bits of `flags` in every tree page.
const TREE_PAGE_FLAGS: u16 = 5;

/// A page number or NIL, which is stored as -1.
#[derive(
    Clone, Copy, Debug, PartialEq, Eq, FromBytes, IntoBytes, Immutable, KnownLayout, Unaligned,
)]
#[repr(transparent)]
pub struct Link(U32);

impl Link {
    /// No page.
    pub const NIL: Self = Self(U32::MAX_VALUE);

    /// The page, unless this is NIL.
    #[inline]
    pub fn page(self) -> Option<PageNo> {
        (self != Self::NIL).then(|| PageNo(self.0.get()))
    }
}

impl From<PageNo> for Link {
    fn from(page: PageNo) -> Self {
        Self(page.0.into())
    }
}

/// Bytes 0 to 17 of every page of a tree.
#[derive(Clone, Copy, Debug, FromBytes, IntoBytes, Immutable, KnownLayout, Unaligned)]
#[repr(C)]
pub struct CommonHeader {
    /// The page's own id.
    pub id: PageId,
    flags: U16,
    /// In an index, the unused half of the flags.
    pub(super) prefix_len: U16,
    /// The volume keeps the page's checksum here, on disk.
    reserved: U32,
    /// What the page is.
    pub page_type: PageType,
    padding: u8,
}

impl CommonHeader {
    /// The header of page `id`, in a tree that runs on `S`.
    pub fn new<S: HasFormat>(id: PageId, page_type: PageType) -> Self {
        let page_type = page_type | S::Format::PAGE_TYPE;
        Self {
            id,
            flags: TREE_PAGE_FLAGS.into(),
            prefix_len: U16::ZERO,
            reserved: U32::ZERO,
            page_type,
            padding: 0,
        }
    }

    /// The header of any page.
    #[inline(always)]
    pub fn of(page: &Page) -> &Self {
        Self::ref_from_prefix(page).expect("a header fits its page").0
    }

    /// Whether the flags are those of a tree's page.
    #[doc(hidden)]
    pub fn has_tree_flags(&self) -> bool {
        self.flags.get() & 0xf == TREE_PAGE_FLAGS
    }
}

/// A leaf's header.
#[derive(Clone, Copy, Debug, FromBytes, IntoBytes, Immutable, KnownLayout, Unaligned)]
#[repr(C)]
pub struct LeafHeader {
    /// Offset 0.
    pub common: CommonHeader,
    /// Offset 18: the course's `nSlots`.
    pub slot_count: U16,
    /// Offset 20: where the contiguous free area starts.
    pub free: U16,
    padding: [u8; 2],
    /// Offset 24: the leaf with the keys just below this one's.
    pub prev: Link,
    /// Offset 28: the leaf with the keys just above.
    pub next: Link,
    /// Offset 32: the bytes in holes before `free`.
    pub unused: U16,
    end_padding: [u8; 2],
}

/// An internal page's header. In a value tree, `p0`'s count follows it.
#[derive(Clone, Copy, Debug, FromBytes, IntoBytes, Immutable, KnownLayout, Unaligned)]
#[repr(C)]
pub struct InternalHeader {
    /// Offset 0.
    pub common: CommonHeader,
    padding: [u8; 2],
    /// Offset 20: the child with the keys below the first separator.
    pub p0: Link,
    /// Offset 24: the course's `nSlots`.
    pub slot_count: U16,
    /// Offset 26: where the contiguous free area starts.
    pub free: U16,
    /// Offset 28: the bytes in holes before `free`.
    pub unused: U16,
    end_padding: [u8; 2],
}

const _: () = assert!(size_of::<LeafHeader>() == 36 && size_of::<InternalHeader>() == 32);
