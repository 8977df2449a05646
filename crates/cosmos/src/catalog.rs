//! The catalog: an object for each pair of a data file and an index file.
//!
//! Students' code looks inside a catalog page, so it has the course's layout: the `i16` at byte
//! 4088 - 8 × slot is the offset of an [`Object`] from byte 56. The pages lie in the reserved extents.

use slotwood_btree::{Dealloc, Error, Result, Transaction};
use slotwood_disk::{FileEntry, PAGE_LEN, PageNo, PageStore, Volume};
use zerocopy::{FromBytes, FromZeros, Immutable, IntoBytes};

use crate::abi::{NIL, ObjectId, PageId, VOLUME};

/// The first pages after the label and the allocation map.
const PAGES: std::ops::Range<u32> = 3..35;
const SLOTS: usize = 56;
const OBJECTS_AT: usize = 56;

/// Where each page keeps the size that the volume was formatted with: a link that is not used.
const FORMATTED_PAGES_AT: usize = 52;

#[derive(Clone, Copy, FromBytes, IntoBytes, Immutable)]
#[repr(C)]
pub(crate) struct File {
    /// 0 in a slot that is not in use.
    pub(crate) serial: i32,
    volume: [i16; 2],
    fill_factor: [i16; 2],
    first_page: i32,
}

#[derive(Clone, Copy, FromBytes, IntoBytes, Immutable)]
#[repr(C)]
pub(crate) struct Object {
    header: [u8; 8],
    pub(crate) data: File,
    pub(crate) data_last_page: i32,
    data_links: [i32; 5],
    pub(crate) index: File,
}

const _: () = assert!(
    size_of::<Object>() == 8 + 40 + 16
        && OBJECTS_AT + SLOTS * (size_of::<Object>() + 8) <= PAGE_LEN
);

impl File {
    fn of(entry: FileEntry) -> Self {
        Self {
            serial: entry.id as i32,
            volume: [VOLUME, 0],
            fill_factor: [entry.fill_factor, 0],
            first_page: entry.first_page.0 as i32,
        }
    }

    pub(crate) fn as_dealloc(self) -> Dealloc {
        Dealloc::File(PageNo(self.first_page as u32))
    }
}

impl Object {
    pub(crate) fn new(data: FileEntry, index: FileEntry) -> Self {
        let [data, index] = [data, index].map(File::of);
        Self { header: [0; 8], data, data_last_page: data.first_page, data_links: [NIL; 5], index }
    }
}

pub(crate) fn format(volume: &mut Volume, formatted_pages: u32) -> Result<()> {
    for expected in PAGES {
        let page = volume.allocate_reserved_page()?;
        let mut bytes = [0; PAGE_LEN];
        assert_eq!(
            page.0, expected,
            "a new volume has used only its label and one page of the map"
        );
        bytes[4..6].copy_from_slice(&VOLUME.to_le_bytes());
        bytes[FORMATTED_PAGES_AT..][..4].copy_from_slice(&formatted_pages.to_le_bytes());
        for slot in 0..SLOTS {
            bytes[PAGE_LEN - 8 * (slot + 1)..][..2]
                .copy_from_slice(&((slot * size_of::<Object>()) as i16).to_le_bytes());
        }
        volume.write(page, &bytes)?;
    }
    Ok(())
}

pub(crate) fn formatted_pages(volume: &Volume) -> Result<u32> {
    let mut bytes = [0; PAGE_LEN];
    volume.read(PageNo(PAGES.start), &mut bytes)?;
    Ok(u32::read_from_prefix(&bytes[FORMATTED_PAGES_AT..]).expect("it fits").0)
}

type Place = (PageNo, usize);

fn read(transaction: &Transaction<'_>, (page, slot): Place) -> Result<Object> {
    let guard = transaction.reader().get(page)?;
    Ok(Object::read_from_prefix(&guard.bytes()[OBJECTS_AT + slot * size_of::<Object>()..])
        .expect("it fits")
        .0)
}

pub(crate) fn write(
    transaction: &Transaction<'_>,
    (page, slot): Place,
    object: Object,
) -> Result<()> {
    let mut guard = transaction.writer().get_mut(page)?;
    object
        .write_to_prefix(&mut guard.bytes_mut()[OBJECTS_AT + slot * size_of::<Object>()..])
        .expect("it fits");
    guard.set_dirty();
    Ok(())
}

pub(crate) fn find(
    transaction: &Transaction<'_>,
    is_wanted: impl Fn(&Object) -> bool,
) -> Result<Option<(Place, Object)>> {
    let places = PAGES.flat_map(|page| (0..SLOTS).map(move |slot| (PageNo(page), slot)));
    let mut objects = places.map(|place| Ok((place, read(transaction, place)?)));
    objects.find(|found| found.as_ref().map_or(true, |(_, object)| is_wanted(object))).transpose()
}

pub(crate) fn find_file(transaction: &Transaction<'_>, id: PageId) -> Result<(Place, Object)> {
    let is_wanted =
        |object: &Object| id.page != 0 && (object.data.serial, VOLUME) == (id.page, id.volume);
    find(transaction, is_wanted)?.ok_or(Error::BadParameter("no file has that id"))
}

/// The catalog object with this id.
pub(crate) fn object(transaction: &Transaction<'_>, id: ObjectId) -> Result<(Place, Object)> {
    let place = (PageId::new(id.page, id.volume).number()?, id.slot as usize);
    let object = (PAGES.contains(&place.0.0) && place.1 < SLOTS)
        .then(|| read(transaction, place))
        .transpose()?;
    let object = object.filter(|object| object.data.serial != 0);
    Ok((place, object.ok_or(Error::BadParameter("that is not a catalog object"))?))
}

/// The index file of a catalog object.
pub(crate) fn index_file(transaction: &Transaction<'_>, id: ObjectId) -> Result<FileEntry> {
    let first_page = PageNo(object(transaction, id)?.1.index.first_page as u32);
    Ok(transaction.reader().with_store(|volume| volume.file_of(first_page))?)
}

/// Removes the objects of the files that are being destroyed.
pub(crate) fn forget(transaction: &Transaction<'_>, files: &[Dealloc]) -> Result<()> {
    while let Some((place, _)) =
        find(transaction, |object| files.contains(&object.data.as_dealloc()))?
    {
        write(transaction, place, Object::new_zeroed())?;
    }
    Ok(())
}
