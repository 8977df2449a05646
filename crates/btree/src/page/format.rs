//! What differs between the two entry formats.
//!
//! | Entry | Index tree | Value tree |
//! |---|---|---|
//! | leaf | 1 `u16`, key length `u16`, key, padding, object id | value length `u16`, key length `u16`, key, value |
//! | internal | child `u32`, key length `u16`, key, padding | child `u32`, count `u64`, key length `u16`, key |
//!
//! Index entries are padded to a multiple of four bytes. In a value tree the top bit of the value
//! length marks a value on overflow trains, and the entry then holds only a reference to it.

use zerocopy::IntoBytes;

use super::PageType;
use super::sealed::Sealed;
use crate::Oid;
use crate::key::{INDEX_KEY_LEN_MAX, VALUE_KEY_LEN_MAX};

/// What a key leads to. In an index tree it is an [`Oid`].
#[derive(Clone, Copy, Debug)]
pub struct Object<'a> {
    /// The entry's first word.
    pub(crate) word: u16,
    pub(crate) bytes: &'a [u8],
}

impl<'a> From<&'a Oid> for Object<'a> {
    fn from(oid: &'a Oid) -> Self {
        Self { word: 1, bytes: oid.as_bytes() }
    }
}

impl<'a> Object<'a> {
    /// A value that stays in its leaf.
    #[inline(always)]
    pub(crate) fn inline(value: &'a [u8]) -> Self {
        Self { word: value.len() as u16, bytes: value }
    }

    /// The object as the entry stores it.
    pub fn bytes(self) -> &'a [u8] {
        self.bytes
    }
}

/// An entry format.
pub trait Format: Sealed + 'static {
    /// The bit that all its pages have in their type.
    #[doc(hidden)]
    const PAGE_TYPE: PageType;
    /// The longest key.
    #[doc(hidden)]
    const KEY_LEN_MAX: usize;
    /// Entries' sizes are multiples of this.
    #[doc(hidden)]
    const ALIGN: usize;
    /// Bytes that each child's count takes.
    #[doc(hidden)]
    const COUNT_LEN: usize;
    /// Whether pages split and rebalance exactly where the course says.
    #[doc(hidden)]
    const FOLLOWS_COURSE: bool;

    /// The length of the object in a leaf entry that starts with `word`.
    #[doc(hidden)]
    fn object_len(word: usize) -> usize;

    /// Whether a delete that names `wanted` may remove `stored`.
    #[doc(hidden)]
    fn is_same_object(stored: Object<'_>, wanted: Object<'_>) -> bool;

    /// The object id that a cursor shows.
    #[doc(hidden)]
    fn oid(object: Object<'_>) -> Oid;
}

/// A kind of tree, as far as its pages are concerned. Whatever has [`Steps`](crate::Steps) is one.
pub trait HasFormat: 'static {
    /// The entry format.
    type Format: Format;
}

/// The course's bytes.
pub struct IndexFormat;

/// Keys and values of bytes, with counted subtrees.
pub struct ValueFormat;

impl Sealed for IndexFormat {}
impl Sealed for ValueFormat {}

impl Format for IndexFormat {
    const PAGE_TYPE: PageType = PageType::empty();
    const KEY_LEN_MAX: usize = INDEX_KEY_LEN_MAX;
    const ALIGN: usize = 4;
    const COUNT_LEN: usize = 0;
    const FOLLOWS_COURSE: bool = true;

    #[inline(always)]
    fn object_len(_: usize) -> usize {
        size_of::<Oid>()
    }

    fn is_same_object(stored: Object<'_>, wanted: Object<'_>) -> bool {
        Self::oid(stored).compare_places(&Self::oid(wanted)).is_eq()
    }

    #[inline(always)]
    fn oid(object: Object<'_>) -> Oid {
        zerocopy::transmute!(*object.bytes.first_chunk().unwrap_or(&[0u8; size_of::<Oid>()]))
    }
}

impl ValueFormat {
    pub(crate) const OVERFLOW_BIT: u16 = 1 << 15;
}

impl Format for ValueFormat {
    const PAGE_TYPE: PageType = PageType::VALUES;
    const KEY_LEN_MAX: usize = VALUE_KEY_LEN_MAX;
    const ALIGN: usize = 1;
    const COUNT_LEN: usize = 8;
    const FOLLOWS_COURSE: bool = false;

    #[inline(always)]
    fn object_len(word: usize) -> usize {
        word & !usize::from(Self::OVERFLOW_BIT)
    }

    fn is_same_object(_: Object<'_>, _: Object<'_>) -> bool {
        true
    }

    fn oid(_: Object<'_>) -> Oid {
        Oid::default()
    }
}
