//! The `SM_` calls: pairs of a data file and an index file.

use slotwood_btree::Error;

use crate::abi::{ObjectId, PageId, Pointer, VOLUME};
use crate::boundary::to_code;
use crate::catalog::{Object, find, find_file, write};
use crate::session::with_transaction;
use crate::storage::expect_course_volume;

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
            expect_course_volume(volume)?;
            let (place, _) = find(transaction, |object| object.data.serial == 0)?
                .ok_or(slotwood_disk::Error::VolumeFull)?;
            let object = Object::new(transaction.create_file()?, transaction.create_file()?);
            write(transaction, place, object)?;
            id.set(PageId::new(object.data.serial, VOLUME))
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
