//! The `BfM_` calls, and page allocation.

use slotwood_btree::{Code, Result, Transaction};
use slotwood_disk::{Error as DiskError, Page, PageNo};

use crate::abi::{ObjectId, PageId, Pointer};
use crate::boundary::to_code;
use crate::catalog::index_file;
use crate::fixes::Fixes;
use crate::session::with_transaction;

/// The pool of single pages. The course's other one, of large objects, is never used.
const PAGE_POOL: i32 = 0;

#[track_caller]
fn buffer_call(
    id: Pointer<PageId>,
    pool: i32,
    call: impl FnOnce(&mut Fixes, &Transaction<'_>, PageNo) -> Result<()>,
) -> i32 {
    if pool != PAGE_POOL {
        return Code::BAD_BUFFER_TYPE.0;
    }
    to_code(|| {
        with_transaction(|transaction, session| {
            let page = id.get()?.number()?;
            let is_inside = transaction
                .reader()
                .with_store(|volume| page.0 < slotwood_disk::PageStore::page_count(volume));
            if is_inside {
                call(&mut session.fixes, transaction, page)
            } else {
                Err(DiskError::InvalidPage(page).into())
            }
        })
    })
}

#[unsafe(no_mangle)]
extern "C" fn BfM_GetTrain(id: Pointer<PageId>, buffer: Pointer<*mut Page>, pool: i32) -> i32 {
    if buffer.raw().is_err() {
        return Code::BAD_BUFFER.0;
    }
    buffer_call(id, pool, |fixes, transaction, page| {
        buffer.set(fixes.fix(transaction, page)?.as_ptr())
    })
}

/// Code with full marks calls this to read a live page, so it reads too. A new page is all zeros.
#[unsafe(no_mangle)]
extern "C" fn BfM_GetNewTrain(id: Pointer<PageId>, buffer: Pointer<*mut Page>, pool: i32) -> i32 {
    BfM_GetTrain(id, buffer, pool)
}

#[unsafe(no_mangle)]
extern "C" fn BfM_FreeTrain(id: Pointer<PageId>, pool: i32) -> i32 {
    buffer_call(id, pool, Fixes::free)
}

#[unsafe(no_mangle)]
extern "C" fn BfM_SetDirty(id: Pointer<PageId>, pool: i32) -> i32 {
    buffer_call(id, pool, Fixes::set_dirty)
}

#[unsafe(no_mangle)]
extern "C" fn btm_AllocPage(
    catalog: Pointer<ObjectId>,
    near: Pointer<PageId>,
    id: Pointer<PageId>,
) -> i32 {
    to_code(|| {
        with_transaction(|transaction, _| {
            let file = index_file(transaction, catalog.get()?)?;
            let near = near.get()?.number()?;
            let writer = transaction.writer();
            id.raw()?;
            let near = if writer.with_store(|volume| volume.file_of(near))? == file {
                near
            } else {
                file.first_page
            };
            let page = writer.with_store_mut(|volume| volume.allocate_page(near))?;
            writer.get_new(page)?.set_dirty();
            id.set(PageId::of(page))
        })
    })
}
