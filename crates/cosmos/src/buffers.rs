//! The `BfM_` calls, and those that allocate a page or put it on the dealloc list.

use slotwood_btree::{Code, Error, Result, Transaction};
use slotwood_cosmos_abi::{DeallocElement, ObjectId, PageId, Pointer, VOLUME, to_code};
use slotwood_disk::{EXTENT_PAGES, Page, PageNo};

use crate::catalog;
use crate::session::{Session, with_session, with_transaction};

/// The pool of single pages. The course's other one, of large objects, is never used.
const PAGE_POOL: i32 = 0;

/// Runs a call on a page. A wild id gets the code that the course's closed code gives it.
#[track_caller]
pub(crate) fn buffer_call(
    id: Pointer<PageId>,
    pool: i32,
    call: impl FnOnce(&mut Session, &Transaction<'_>, PageNo) -> Result<()>,
) -> i32 {
    match id.get() {
        _ if pool != PAGE_POOL => Code::BAD_BUFFER_TYPE.0,
        Ok(id) if id.page < 0 || id.volume < 0 => Code::BAD_HASH_KEY.0,
        Ok(id) if id.volume != VOLUME => Code::VOLUME_NOT_MOUNTED.0,
        id => to_code(|| {
            with_transaction(|transaction, session| call(session, transaction, id?.number()?))
        }),
    }
}

#[unsafe(no_mangle)]
extern "C" fn BfM_GetTrain(id: Pointer<PageId>, buffer: Pointer<*mut Page>, pool: i32) -> i32 {
    if buffer.raw().is_err() {
        return Code::BAD_BUFFER.0;
    }
    buffer_call(id, pool, |session, transaction, page| {
        session.own_fixes.checked.remove(&page);
        let stray = session.strays.find(transaction, page)?;
        buffer.set(stray.map_or_else(|| session.fixes.fix(transaction, page), Ok)?.as_ptr())
    })
}

/// Code with full marks calls this to read a live page, so it reads too. A new page is all zeros.
#[unsafe(no_mangle)]
extern "C" fn BfM_GetNewTrain(id: Pointer<PageId>, buffer: Pointer<*mut Page>, pool: i32) -> i32 {
    BfM_GetTrain(id, buffer, pool)
}

#[unsafe(no_mangle)]
extern "C" fn BfM_FreeTrain(id: Pointer<PageId>, pool: i32) -> i32 {
    buffer_call(id, pool, |session, transaction, page| {
        match session.strays.find(transaction, page)? {
            Some(_) => Ok(()),
            None => session.fixes.free(transaction, page),
        }
    })
}

#[unsafe(no_mangle)]
extern "C" fn BfM_SetDirty(id: Pointer<PageId>, pool: i32) -> i32 {
    buffer_call(id, pool, |session, transaction, page| {
        session.own_fixes.checked.remove(&page);
        match session.strays.find(transaction, page)? {
            Some(_) => Ok(()),
            None => session.fixes.set_dirty(transaction, page),
        }
    })
}

/// Allocates a page, which reads as zeros.
fn allocate_near(transaction: &Transaction<'_>, near: PageNo) -> Result<PageNo> {
    let page = transaction.writer().with_store_mut(|volume| volume.allocate_page(near))?;
    transaction.writer().get_new(page)?.set_dirty();
    Ok(page)
}

/// If `near` is not a page of the index file, the file's first page stands in for it.
#[unsafe(no_mangle)]
extern "C" fn btm_AllocPage(
    catalog: Pointer<ObjectId>,
    near: Pointer<PageId>,
    id: Pointer<PageId>,
) -> i32 {
    to_code(|| {
        with_transaction(|transaction, session| {
            let pair = id.raw().and_then(|_| catalog::pair(transaction, catalog.get()?))?;
            let file = pair.index_file(transaction.reader())?;
            session.has_trees = true;
            let is_in_file = |&page: &PageNo| {
                transaction.reader().with_store(|volume| volume.file_of(page)).ok() == Some(file)
            };
            let near = near.get()?.number().ok().filter(is_in_file);
            id.set(PageId::of(allocate_near(transaction, near.unwrap_or(file.first_page))?))
        })
    })
}

#[unsafe(no_mangle)]
extern "C" fn RDsM_PageIdToExtNo(id: Pointer<PageId>, extent: Pointer<u32>) -> i32 {
    to_code(|| extent.set(id.get()?.number()?.0 / EXTENT_PAGES))
}

/// Allocates `count` single pages in the file that `near`, or else the extent, belongs to.
#[unsafe(no_mangle)]
extern "C" fn RDsM_AllocTrains(
    _volume: i32,
    first_extent: u32,
    near: Pointer<PageId>,
    _fill_factor: i16,
    count: i32,
    train_pages: i16,
    ids: Pointer<PageId>,
) -> i32 {
    to_code(|| {
        if train_pages != 1 {
            return Err(Error::NotSupported("a train of several pages"));
        }
        let near = ids.raw().and(near.get()).and_then(PageId::number);
        let mut near = near.unwrap_or(PageNo(first_extent.saturating_mul(EXTENT_PAGES)));
        (0..count.max(0) as usize).try_for_each(|index| {
            near = with_transaction(|transaction, _| allocate_near(transaction, near))?;
            ids.element(index).set(PageId::of(near))
        })
    })
}

/// Programs pass its address around, and never look inside.
#[unsafe(no_mangle)]
static mut dlPool: [u64; 2] = [0; 2];

#[unsafe(no_mangle)]
extern "C" fn Util_getElementFromPool(
    pool: Pointer<u8>,
    element: Pointer<*mut DeallocElement>,
) -> i32 {
    to_code(|| {
        pool.raw().and(element.raw())?;
        element.set(with_session(|session| session.elements.add()))
    })
}
