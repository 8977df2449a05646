//! The course's structures. Students' headers stay as they are, so these layouts are fixed.

use std::mem::{MaybeUninit, offset_of};
use std::ptr::NonNull;

use slotwood_btree::{Error, Result};
use slotwood_disk::{Page, PageNo};

/// The number of every course volume.
pub const VOLUME: i16 = 1000;
pub const NIL: i32 = -1;

/// `PageID`, `TrainID` and `PhysicalFileID`; with a serial number for the page, also `FileID`.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct PageId {
    pub page: i32,
    pub volume: i16,
    /// Garbage from C, and zeros from us: students copy an id into its page's header.
    padding: MaybeUninit<i16>,
}

#[derive(Clone, Copy, PartialEq)]
#[repr(C)]
pub struct ObjectId {
    pub page: i32,
    pub volume: i16,
    pub slot: i16,
    pub unique: u32,
}

#[repr(C)]
pub struct DeallocElement {
    pub kind: i32,
    pub page: PageId,
    pub next: *mut DeallocElement,
}

const _: () = {
    assert!(size_of::<PageId>() == 8 && offset_of!(PageId, volume) == 4);
    assert!(
        size_of::<ObjectId>() == 12
            && offset_of!(ObjectId, slot) == 6
            && offset_of!(ObjectId, unique) == 8
    );
    assert!(offset_of!(DeallocElement, page) == 4);
    assert!(
        size_of::<usize>() != 8
            || (size_of::<DeallocElement>() == 24 && offset_of!(DeallocElement, next) == 16)
    );
    assert!(cfg!(target_endian = "little"), "C reads the pages' integers in place");
};

impl PageId {
    pub fn new(page: i32, volume: i16) -> Self {
        Self { page, volume, padding: MaybeUninit::new(0) }
    }

    pub fn of(page: PageNo) -> Self {
        Self::new(page.0 as i32, VOLUME)
    }

    /// The page's number, unless it is negative, as NIL is, or of another volume.
    pub fn number(self) -> Result<PageNo> {
        let page = PageNo(self.page as u32);
        if self.page >= 0 && self.volume == VOLUME {
            Ok(page)
        } else {
            Err(slotwood_disk::Error::InvalidPage(page).into())
        }
    }
}

/// A pointer from C, which the caller promises to be null or valid. That promise is what makes its
/// methods safe, so only an exported function's arguments and pinned frames have this type.
#[repr(transparent)]
pub struct Pointer<T>(Option<NonNull<T>>);

impl<T> Clone for Pointer<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Pointer<T> {}

/// Only for a frame that stays pinned for as long as the result is used.
impl From<NonNull<Page>> for Pointer<Page> {
    fn from(frame: NonNull<Page>) -> Self {
        Self(Some(frame))
    }
}

impl<T> Pointer<T> {
    pub fn raw(self) -> Result<*mut T> {
        self.0.map(NonNull::as_ptr).ok_or(Error::BadParameter("a pointer is null"))
    }

    /// Only for types whose every field the caller has set.
    pub fn get(self) -> Result<T>
    where
        T: Copy,
    {
        // SAFETY: see the type. A pointer into a page may be misaligned.
        self.raw().map(|raw| unsafe { raw.read_unaligned() })
    }

    pub fn set(self, value: T) -> Result<()> {
        // SAFETY: as in `get`.
        self.raw().map(|raw| unsafe { raw.write_unaligned(value) })
    }

    /// Element `index` of the array of `E` that starts here, which must have that many.
    pub fn element<E>(self, index: usize) -> Pointer<E> {
        Pointer(
            self.0.and_then(|start| NonNull::new(start.as_ptr().cast::<E>().wrapping_add(index))),
        )
    }
}

impl Pointer<u8> {
    /// The bytes before the first NUL, but no more than `len_max`.
    pub fn text(self, len_max: usize) -> Result<Vec<u8>> {
        let bytes = (0..len_max).map(|index| self.element::<u8>(index).get());
        bytes.take_while(|byte| !matches!(byte, Ok(0))).collect()
    }
}
