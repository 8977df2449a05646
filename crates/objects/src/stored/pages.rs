//! A data file's pages in the buffer pool. Each is checked before the seven functions see it.

use std::ops::{Deref, DerefMut};

use ref_cast::RefCast;
use slotwood_btree::Dealloc;
use slotwood_buffer::Buffer;
use slotwood_disk::PageNo;

use super::{Objects, ObjectsMut, catalog};
use crate::{DataFile, DataFileMut, Entry, Error, Flaw, Result, SlottedPage};

/// One of the pool's guards, as a page of objects.
struct Fixed<G>(G);

impl<G: Deref<Target = Buffer>> Fixed<G> {
    fn checked(self, number: u32) -> Result<Self> {
        let is_other = !self.holds_objects() || self.number() != number;
        match is_other.then_some(Flaw::NotInFile).or_else(|| self.flaw()) {
            Some(flaw) => Err(Error::Damaged(number, flaw)),
            None => Ok(self),
        }
    }
}

impl<G: Deref<Target = Buffer>> Deref for Fixed<G> {
    type Target = SlottedPage;

    fn deref(&self) -> &SlottedPage {
        SlottedPage::ref_cast(self.0.bytes())
    }
}

impl<G: DerefMut<Target = Buffer>> DerefMut for Fixed<G> {
    fn deref_mut(&mut self) -> &mut SlottedPage {
        SlottedPage::ref_cast_mut(self.0.bytes_mut())
    }
}

impl DataFile for Objects<'_> {
    fn entry(&self) -> Result<Entry> {
        Ok(self.pair.entry(self.pages)?)
    }

    fn get(&self, page: u32) -> Result<impl Deref<Target = SlottedPage>> {
        Fixed(self.pages.get(PageNo(page))?).checked(page)
    }
}

impl DataFile for ObjectsMut<'_> {
    fn entry(&self) -> Result<Entry> {
        self.objects.entry()
    }

    fn get(&self, page: u32) -> Result<impl Deref<Target = SlottedPage>> {
        self.objects.get(page)
    }
}

impl DataFileMut for ObjectsMut<'_> {
    fn set_entry(&self, entry: Entry) -> Result<()> {
        Ok(self.pair.set_entry(self.transaction, entry)?)
    }

    fn get_mut(&self, page: u32) -> Result<impl DerefMut<Target = SlottedPage>> {
        let mut page = Fixed(self.transaction.writer().get_mut(PageNo(page))?).checked(page)?;
        page.0.set_dirty();
        Ok(page)
    }

    fn new_page(&self, near: u32) -> Result<impl DerefMut<Target = SlottedPage>> {
        let writer = self.transaction.writer();
        let number = writer.with_store_mut(|volume| volume.allocate_page(PageNo(near)))?;
        let mut page = Fixed(writer.get_new(number)?);
        *page = SlottedPage::fresh(&self.entry()?, number.0);
        page.0.set_dirty();
        Ok(page)
    }

    fn deallocate(&self, page: u32) {
        self.transaction.deallocate(Dealloc::Page(PageNo(page)));
    }

    fn take_unique_block(&self, page: u32) -> Result<u32> {
        Ok(catalog::take_unique_block(self.transaction, PageNo(page))?)
    }
}
