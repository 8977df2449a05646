//! File pairs, and the catalog objects that describe them.
//!
//! Students' code looks inside a catalog page, so it has the course's layout: the `i16` at byte
//! 4088 - 8 × slot is the offset of an [`Object`] from byte 56. The pages lie in the reserved extents.

use std::path::Path;

use slotwood_btree::{Dealloc, Error, Result, Transaction};
use slotwood_disk::{FileEntry, PAGE_LEN, PageNo, PageStore, Volume};
use zerocopy::{FromBytes, FromZeros, Immutable, IntoBytes};

use crate::abi::{NIL, ObjectId, PageId, Pointer, VOLUME};
use crate::boundary::{to_code, warn};
use crate::session::with_transaction;

/// The first pages after the label and the allocation map.
const PAGES: std::ops::Range<u32> = 3..35;
const SLOTS: usize = 56;
const OBJECTS_AT: usize = 56;

#[derive(Clone, Copy, FromBytes, IntoBytes, Immutable)]
#[repr(C)]
struct File {
    /// 0 in a slot that is not in use.
    serial: i32,
    volume: [i16; 2],
    fill_factor: [i16; 2],
    first_page: i32,
}

#[derive(Clone, Copy, FromBytes, IntoBytes, Immutable)]
#[repr(C)]
struct Object {
    header: [u8; 8],
    data: File,
    data_last_page: i32,
    data_links: [i32; 5],
    index: File,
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

    fn as_dealloc(self) -> Dealloc {
        Dealloc::File(PageNo(self.first_page as u32))
    }
}

pub(crate) fn format(volume: &mut Volume) -> Result<()> {
    for expected in PAGES {
        let page = volume.allocate_reserved_page()?;
        let mut bytes = [0; PAGE_LEN];
        assert_eq!(
            page.0, expected,
            "a new volume has used only its label and one page of the map"
        );
        bytes[4..6].copy_from_slice(&VOLUME.to_le_bytes());
        for slot in 0..SLOTS {
            bytes[PAGE_LEN - 8 * (slot + 1)..][..2]
                .copy_from_slice(&((slot * size_of::<Object>()) as i16).to_le_bytes());
        }
        volume.write(page, &bytes)?;
    }
    Ok(())
}

type Place = (PageNo, usize);

fn read(transaction: &Transaction<'_>, (page, slot): Place) -> Result<Object> {
    let guard = transaction.reader().get(page)?;
    Ok(Object::read_from_prefix(&guard.bytes()[OBJECTS_AT + slot * size_of::<Object>()..])
        .expect("it fits")
        .0)
}

fn write(transaction: &Transaction<'_>, (page, slot): Place, object: Object) -> Result<()> {
    let mut guard = transaction.writer().get_mut(page)?;
    object
        .write_to_prefix(&mut guard.bytes_mut()[OBJECTS_AT + slot * size_of::<Object>()..])
        .expect("it fits");
    guard.set_dirty();
    Ok(())
}

fn find(
    transaction: &Transaction<'_>,
    is_wanted: impl Fn(&Object) -> bool,
) -> Result<Option<(Place, Object)>> {
    let places = PAGES.flat_map(|page| (0..SLOTS).map(move |slot| (PageNo(page), slot)));
    let mut objects = places.map(|place| Ok((place, read(transaction, place)?)));
    objects.find(|found| found.as_ref().map_or(true, |(_, object)| is_wanted(object))).transpose()
}

fn find_file(transaction: &Transaction<'_>, id: PageId) -> Result<(Place, Object)> {
    let is_wanted =
        |object: &Object| id.page != 0 && (object.data.serial, VOLUME) == (id.page, id.volume);
    find(transaction, is_wanted)?.ok_or(Error::BadParameter("no file has that id"))
}

/// The index file of a catalog object.
pub(crate) fn index_file(transaction: &Transaction<'_>, id: ObjectId) -> Result<FileEntry> {
    let place = (PageId::new(id.page, id.volume).number()?, id.slot as usize);
    let object = (PAGES.contains(&place.0.0) && place.1 < SLOTS)
        .then(|| read(transaction, place))
        .transpose()?;
    let object = object
        .filter(|object| object.data.serial != 0)
        .ok_or(Error::BadParameter("that is not a catalog object"))?;
    Ok(transaction
        .reader()
        .with_store(|volume| volume.file_of(PageNo(object.index.first_page as u32)))?)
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

pub(crate) fn list_roots(transaction: &Transaction<'_>, path: &Path) {
    let roots = slotwood_btree::check::find_roots(transaction.reader());
    warn(format_args!(
        "the roots are {roots:?}; see one with `slotwood view {} --root N --key int` (or text)",
        path.display()
    ));
}

#[unsafe(no_mangle)]
extern "C" fn SM_CreateFile(
    volume: i32,
    id: Pointer<PageId>,
    _is_temporary: i32,
    _lock: Pointer<u8>,
) -> i32 {
    to_code(|| {
        with_transaction(|transaction, _| {
            id.raw()?;
            crate::storage::expect_course_volume(volume)?;
            let (place, _) = find(transaction, |object| object.data.serial == 0)?
                .ok_or(slotwood_disk::Error::VolumeFull)?;
            let [data, index] =
                [File::of(transaction.create_file()?), File::of(transaction.create_file()?)];
            let object = Object {
                header: [0; 8],
                data,
                data_last_page: data.first_page,
                data_links: [NIL; 5],
                index,
            };
            write(transaction, place, object)?;
            id.set(PageId::new(data.serial, VOLUME))
        })
    })
}

/// It takes effect at the commit.
#[unsafe(no_mangle)]
extern "C" fn SM_DestroyFile(id: Pointer<PageId>, _lock: Pointer<u8>) -> i32 {
    to_code(|| {
        with_transaction(|transaction, _| {
            let (_, object) = find_file(transaction, id.get()?)?;
            if transaction.dealloc_list().contains(&object.data.as_dealloc()) {
                return Err(Error::BadParameter("the file is destroyed already"));
            }
            [object.data, object.index]
                .into_iter()
                .for_each(|file| transaction.deallocate(file.as_dealloc()));
            Ok(())
        })
    })
}

#[unsafe(no_mangle)]
extern "C" fn sm_GetCatalogEntryFromDataFileId(
    _volume_index: i32,
    id: Pointer<PageId>,
    catalog: Pointer<ObjectId>,
) -> i32 {
    to_code(|| {
        with_transaction(|transaction, _| {
            let ((page, slot), _) = find_file(transaction, id.get()?)?;
            catalog.set(ObjectId {
                page: page.0 as i32,
                volume: VOLUME,
                slot: slot as i16,
                unique: 0,
            })
        })
    })
}
