//! What the object manager in C needs beside the pool: unique numbers, and checks of what it is handed.

use slotwood_btree::Code;
use slotwood_cosmos_abi::{ObjectId, PageId, Pointer, to_code, warn_of};
use slotwood_disk::{Page, PageNo};
use slotwood_objects::catalog::take_unique_block;
use slotwood_objects::{Flaw, SlottedPage, UNIQUE_BLOCK};

use crate::catalog;
use crate::session::with_transaction;

#[unsafe(no_mangle)]
extern "C" fn RDsM_GetUnique(id: Pointer<PageId>, first: Pointer<u32>, count: Pointer<u32>) -> i32 {
    to_code(|| {
        let page = id.get()?.number()?;
        first.raw().and(count.set(UNIQUE_BLOCK))?;
        first.set(with_transaction(|transaction, _| take_unique_block(transaction, page))?)
    })
}

#[unsafe(no_mangle)]
extern "C" fn cosmos_AdmitCatalog(id: Pointer<ObjectId>) -> i32 {
    to_code(|| with_transaction(|transaction, _| catalog::pair(transaction, id.get()?).map(drop)))
}

/// Refuses a page on which a stand-in would read or write out of bounds. One that only has more space than it
/// says does no harm.
#[unsafe(no_mangle)]
extern "C" fn cosmos_AdmitObjects(page: Pointer<Page>) -> i32 {
    let Ok(page) = page.get().map(SlottedPage) else { return Code::BAD_OBJECT_PAGE.0 };
    match page.flaw() {
        None => 0,
        Some(Flaw::SpaceDiffers(claimed, real)) if claimed > real => 0,
        Some(_) => {
            warn_of(PageNo(page.number()), "has slots, objects, `free` and `unused` that disagree");
            Code::BAD_OBJECT_PAGE.0
        }
    }
}
