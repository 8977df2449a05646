//! The course's structures. Students' headers stay as they are, so these layouts are fixed.

use std::mem::{MaybeUninit, offset_of};
use std::ptr::NonNull;

use slotwood_btree::key::{self, INDEX_KEY_LEN_MAX, KeyPart, PARTS_MAX};
use slotwood_btree::{Error, Oid, Result};
use slotwood_disk::PageNo;

/// The number of every course volume.
pub(crate) const VOLUME: i16 = 1000;
pub(crate) const NIL: i32 = -1;

/// `PageID`, `TrainID` and `PhysicalFileID`; with a serial number for the page, also `FileID`.
#[derive(Clone, Copy)]
#[repr(C)]
pub(crate) struct PageId {
    pub(crate) page: i32,
    pub(crate) volume: i16,
    /// Garbage from C, and zeros from us: students copy an id into its page's header.
    padding: MaybeUninit<i16>,
}

#[derive(Clone, Copy, PartialEq)]
#[repr(C)]
pub(crate) struct ObjectId {
    pub(crate) page: i32,
    pub(crate) volume: i16,
    pub(crate) slot: i16,
    pub(crate) unique: u32,
}

#[repr(C)]
pub(crate) struct KeyValue {
    len: i16,
    bytes: [u8; INDEX_KEY_LEN_MAX],
}

#[repr(C)]
pub(crate) struct KeyDesc {
    flag: i16,
    part_count: i16,
    /// Type, offset and length.
    parts: [[i16; 3]; PARTS_MAX],
}

#[repr(C)]
pub(crate) struct Cursor {
    pub(crate) state: i8,
    pub(crate) oid: ObjectId,
    pub(crate) key: KeyValue,
    pub(crate) leaf: PageId,
    pub(crate) overflow: PageId,
    pub(crate) slot: i16,
    pub(crate) oid_index: i16,
}

#[repr(C)]
pub(crate) struct InternalItem {
    pub(crate) child: i32,
    pub(crate) key: KeyValue,
}

#[repr(C)]
pub(crate) struct DeallocElement {
    pub(crate) kind: i32,
    pub(crate) page: PageId,
    pub(crate) next: *mut DeallocElement,
}

const _: () = {
    assert!(size_of::<PageId>() == 8 && offset_of!(PageId, volume) == 4);
    assert!(
        size_of::<ObjectId>() == 12
            && offset_of!(ObjectId, slot) == 6
            && offset_of!(ObjectId, unique) == 8
    );
    assert!(size_of::<KeyValue>() == 258 && offset_of!(KeyValue, bytes) == 2);
    assert!(size_of::<KeyDesc>() == 52 && offset_of!(KeyDesc, parts) == 4);
    assert!(
        size_of::<Cursor>() == 296 && offset_of!(Cursor, oid) == 4 && offset_of!(Cursor, key) == 16
    );
    assert!(offset_of!(Cursor, leaf) == 276 && offset_of!(Cursor, overflow) == 284);
    assert!(offset_of!(Cursor, slot) == 292 && offset_of!(Cursor, oid_index) == 294);
    assert!(size_of::<InternalItem>() == 264 && offset_of!(InternalItem, key) == 4);
    assert!(offset_of!(DeallocElement, page) == 4);
    assert!(
        size_of::<usize>() != 8
            || (size_of::<DeallocElement>() == 24 && offset_of!(DeallocElement, next) == 16)
    );
    assert!(cfg!(target_endian = "little"), "C reads the pages' integers in place");
};

impl PageId {
    pub(crate) fn new(page: i32, volume: i16) -> Self {
        Self { page, volume, padding: MaybeUninit::new(0) }
    }

    pub(crate) fn of(page: PageNo) -> Self {
        Self::new(page.0 as i32, VOLUME)
    }

    /// The page's number, unless it is negative, as NIL is, or of another volume.
    pub(crate) fn number(self) -> Result<PageNo> {
        let page = PageNo(self.page as u32);
        if self.page >= 0 && self.volume == VOLUME {
            Ok(page)
        } else {
            Err(slotwood_disk::Error::InvalidPage(page).into())
        }
    }
}

impl From<ObjectId> for Oid {
    fn from(id: ObjectId) -> Self {
        Self::new(id.volume, id.page, id.slot, id.unique)
    }
}

impl From<Oid> for ObjectId {
    fn from(oid: Oid) -> Self {
        Self { page: oid.page(), volume: oid.volume(), slot: oid.slot(), unique: oid.unique() }
    }
}

/// A pointer from C, which the caller promises to be null or valid. That promise is what makes its
/// methods safe, so only an exported function's arguments have this type.
#[repr(transparent)]
pub(crate) struct Pointer<T>(Option<NonNull<T>>);

impl<T> Clone for Pointer<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Pointer<T> {}

/// A pointer to one field of what a [`Pointer`] points to.
macro_rules! field {
    ($pointer:expr, $field:ident) => {
        $pointer.raw().map(|whole| {
            // SAFETY: a field of a valid structure is valid, and no reference is made.
            unsafe { $crate::abi::Pointer::new(&raw mut (*whole).$field) }
        })?
    };
}
pub(crate) use field;

impl<T> Pointer<T> {
    /// # Safety
    ///
    /// `raw` must be null, or valid for as long as the result is used.
    pub(crate) unsafe fn new(raw: *mut T) -> Self {
        Self(NonNull::new(raw))
    }

    pub(crate) fn raw(self) -> Result<*mut T> {
        self.0.map(NonNull::as_ptr).ok_or(Error::BadParameter("a pointer is null"))
    }

    /// Only for types whose every field the caller has set.
    pub(crate) fn get(self) -> Result<T>
    where
        T: Copy,
    {
        // SAFETY: see the type. A pointer into a page may be misaligned.
        self.raw().map(|raw| unsafe { raw.read_unaligned() })
    }

    pub(crate) fn set(self, value: T) -> Result<()> {
        // SAFETY: as in `get`.
        self.raw().map(|raw| unsafe { raw.write_unaligned(value) })
    }

    /// Element `index` of the array of `E` that starts here, which must have that many.
    pub(crate) fn element<E>(self, index: usize) -> Pointer<E> {
        Pointer(
            self.0.and_then(|start| NonNull::new(start.as_ptr().cast::<E>().wrapping_add(index))),
        )
    }
}

impl Pointer<u8> {
    /// The bytes before the first NUL, but no more than `len_max`.
    pub(crate) fn text(self, len_max: usize) -> Result<Vec<u8>> {
        let bytes = (0..len_max).map(|index| self.element::<u8>(index).get());
        bytes.take_while(|byte| !matches!(byte, Ok(0))).collect()
    }
}

impl Pointer<KeyDesc> {
    pub(crate) fn desc(self) -> Result<key::KeyDesc> {
        if field!(self, flag).get()? & 1 == 0 {
            return Err(Error::NotSupported("keys that are not unique"));
        }
        let count = field!(self, part_count).get()?;
        let parts = field!(self, parts);
        let part = |index: usize| match parts.element::<i16>(3 * index).get()? {
            1 => Ok(KeyPart::I32),
            6 => Ok(KeyPart::String { len_max: parts.element::<u16>(3 * index + 2).get()? }),
            14 => Ok(KeyPart::I64),
            _ => Err(Error::NotSupported(
                "a key part other than SM_INT, SM_VARSTRING and SM_LONG_LONG",
            )),
        };
        let count = usize::try_from(count).ok().filter(|&count| count <= PARTS_MAX).unwrap_or(0);
        key::KeyDesc::new(&(0..count).map(part).collect::<Result<Vec<_>>>()?)
    }
}

impl Pointer<KeyValue> {
    /// The key, with zeros for the garbage after its last part.
    pub(crate) fn key(self, desc: &key::KeyDesc) -> Result<Vec<u8>> {
        let len = field!(self, len).get()?;
        let bytes = field!(self, bytes);
        let len = usize::try_from(len).ok().filter(|&len| len <= INDEX_KEY_LEN_MAX);
        let mut key = vec![0; len.ok_or(Error::BadParameter("a key has 0 to 256 bytes"))?];
        let mut end = 0;
        let mut copy = |key: &mut [u8], count: usize| {
            for (index, byte) in key.iter_mut().enumerate().skip(end).take(count) {
                *byte = bytes.element(index).get()?;
            }
            end += count;
            Ok::<_, Error>(
                key.get(end - count..end)
                    .and_then(|copied| copied.try_into().ok())
                    .map(u16::from_le_bytes),
            )
        };
        for part in desc.parts() {
            let len = match part {
                KeyPart::I32 => 4,
                KeyPart::I64 | KeyPart::U64 => 8,
                KeyPart::String { .. } => copy(&mut key, 2)?.unwrap_or(0),
            };
            copy(&mut key, len.into())?;
        }
        desc.check(&key).map(|()| key)
    }

    pub(crate) fn set_key(self, key: &[u8]) -> Result<()> {
        let mut value = KeyValue { len: key.len() as i16, bytes: [0; INDEX_KEY_LEN_MAX] };
        value.bytes[..key.len()].copy_from_slice(key);
        self.set(value)
    }
}
