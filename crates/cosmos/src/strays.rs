//! Pages that C fixes though they are not allocated.
//!
//! Faulty code follows wild links, and the course's closed code lets it. So that it goes wrong here
//! in the same way, such a page is zeros in memory, and never reaches the volume.

use std::ptr::NonNull;

use rustc_hash::FxHashMap;
use slotwood_btree::{Result, Transaction};
use slotwood_disk::{Error, PAGE_LEN, Page, PageNo};

/// The label and the first page of the allocation map, which the volume keeps to itself.
const OWN_PAGES: u32 = 3;

#[derive(Default)]
pub(crate) struct Strays {
    formatted_pages: u32,
    /// Each is followed by a spare page, since such code also runs past the end.
    pages: FxHashMap<PageNo, Box<[Page; 2]>>,
}

impl Strays {
    pub(crate) fn new(formatted_pages: u32) -> Self {
        Self { formatted_pages, ..Self::default() }
    }

    /// The bytes of `page` if it is a stray, and `None` if it is the pool's.
    pub(crate) fn find(
        &mut self,
        transaction: &Transaction<'_>,
        page: PageNo,
    ) -> Result<Option<NonNull<Page>>> {
        let is_allocated = transaction.reader().with_store(|volume| volume.is_allocated(page));
        if is_allocated && page.0 >= OWN_PAGES {
            Ok(None)
        } else if page.0 < self.formatted_pages {
            let bytes = self.pages.entry(page).or_insert_with(|| Box::new([[0; PAGE_LEN]; 2]));
            Ok(NonNull::new(bytes.as_mut_ptr()))
        } else {
            Err(Error::InvalidPage(page).into())
        }
    }
}
