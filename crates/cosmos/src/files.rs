//! The `SM_` calls: pairs of a data file and an index file.

use slotwood_btree::Error;
use slotwood_cosmos_abi::{ObjectId, PageId, Pointer, VOLUME, expect_course_volume, to_code};
use slotwood_objects::catalog::FilePair;

use crate::catalog::find_file;
use crate::session::with_transaction;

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
            let entry = FilePair::create(transaction)?.entry(transaction.reader())?;
            id.set(PageId::new(entry.serial, VOLUME))
        })
    })
}

/// It takes effect at the commit.
#[unsafe(no_mangle)]
extern "C" fn SM_DestroyFile(id: Pointer<PageId>, _lock: Pointer<u8>) -> i32 {
    to_code(|| {
        with_transaction(|transaction, _| {
            let files = find_file(transaction, id.get()?)?.as_deallocs(transaction.reader())?;
            if transaction.dealloc_list().contains(&files[0]) {
                return Err(Error::BadParameter("the file is destroyed already"));
            }
            files.into_iter().for_each(|file| transaction.deallocate(file));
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
            let pair = find_file(transaction, id.get()?)?;
            pair.prepare(transaction)?;
            let (page, slot) = pair.place();
            catalog.set(ObjectId {
                page: page.0 as i32,
                volume: VOLUME,
                slot: slot as i16,
                unique: 0,
            })
        })
    })
}
