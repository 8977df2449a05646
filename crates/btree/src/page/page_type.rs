//! What a page can be.

use zerocopy::{FromBytes, Immutable, IntoBytes, KnownLayout, Unaligned};

/// The byte that says what a page is.
#[derive(
    Clone, Copy, Debug, PartialEq, Eq, FromBytes, IntoBytes, Immutable, KnownLayout, Unaligned,
)]
#[repr(transparent)]
pub struct PageType(u8);

bitflags::bitflags! {
    impl PageType: u8 {
        /// The top of its tree.
        const ROOT = 1;
        /// Holds separators and children.
        const INTERNAL = 2;
        /// Holds keys and objects.
        const LEAF = 4;
        /// Holds part of a long value.
        const OVERFLOW = 8;
        /// On the dealloc list.
        const FREEPAGE = 16;
        /// Belongs to a value tree.
        const VALUES = 32;
    }
}
