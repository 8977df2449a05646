//! The dealloc list as C sees it.
//!
//! The program owns the list's head, and a commit is not told where that is. But every element comes
//! from here, so the commit goes through those that were handed out.

use std::collections::BTreeSet;

use slotwood_btree::page::{CommonHeader, PageType};
use slotwood_btree::{Result, Transaction};
use slotwood_cosmos_abi::{DeallocElement, NIL, PageId, warn_of};
use slotwood_disk::PageNo;
use slotwood_objects::catalog::DataFiles;

/// Every element handed out. The program's head still leads to them after a commit, so they stay.
#[derive(Default)]
pub(crate) struct Elements {
    all: Vec<*mut DeallocElement>,
    /// How many of them belong to earlier transactions.
    settled: usize,
}

impl Elements {
    pub(crate) fn add(&mut self) -> *mut DeallocElement {
        let blank =
            DeallocElement { kind: 0, page: PageId::new(NIL, 0), next: std::ptr::null_mut() };
        let element = Box::into_raw(Box::new(blank));
        self.all.push(element);
        element
    }

    /// The pages that this transaction's elements name. A tree's page that is not marked may still be in use.
    pub(crate) fn take_freed_pages(
        &mut self,
        transaction: &Transaction<'_>,
        data_files: &DataFiles<'_>,
    ) -> Result<BTreeSet<PageNo>> {
        let mut pages = BTreeSet::new();
        for &element in &self.all[std::mem::replace(&mut self.settled, self.all.len())..] {
            // SAFETY: elements live until `drop`, and were initialised by `add`.
            let page = unsafe { (*element).page }.number().ok();
            let is_allocated = |&page: &PageNo| {
                transaction
                    .reader()
                    .with_store(|volume| volume.is_allocated(page) && volume.file_of(page).is_ok())
            };
            let Some(page) = page.filter(is_allocated) else { continue };
            if data_files.have(page)
                || CommonHeader::of(transaction.reader().get(page)?.bytes())
                    .page_type
                    .contains(PageType::FREEPAGE)
            {
                pages.insert(page);
            } else {
                warn_of(
                    page,
                    "is on the dealloc list but is not marked FREEPAGE, so it is not freed",
                );
            }
        }
        Ok(pages)
    }

    pub(crate) fn forget_pending(&mut self) {
        self.settled = self.all.len();
    }
}

impl Drop for Elements {
    fn drop(&mut self) {
        // SAFETY: each came from `Box::into_raw`, and is freed only here.
        self.all.drain(..).for_each(|element| drop(unsafe { Box::from_raw(element) }));
    }
}
