//! A course volume's catalog: an object for each pair of a data file and an index file.
//!
//! It has pages 3 to 34, the first after the label and the allocation map. Students' code looks inside
//! them, so they are slotted pages, but with 56 fixed places each. An object has:
//!
//! | Offset | Field |
//! |---|---|
//! | 8 | the data file's [`Entry`], whose serial is 0 in a place that is not in use |
//! | 48 | the first 16 bytes of such an entry for the index file |
//!
//! The first page has no list, and keeps two numbers in place of those links: at 48 the page of the
//! counters of [`take_unique_block`], or 0, and at 52 the size that the volume was formatted with.

use std::collections::BTreeSet;
use std::ops::Range;

use ref_cast::RefCast;
use slotwood_btree::{Dealloc, Error, Result, Transaction};
use slotwood_buffer::Reader;
use slotwood_disk::{FileEntry, Layout, PageNo, PageStore, Volume};

use crate::{DATA_AT, ENTRY_LEN, Entry, OBJECT_HEADER_LEN, PAGE_LEN, SLOT_LEN};
use crate::{Slot, SlottedPage, UNIQUE_BLOCK};

const PAGES: Range<u32> = 3..35;
const FIRST_PAGE: PageNo = PageNo(PAGES.start);
const SLOTS: usize = 56;
const INDEX_ENTRY_LEN: usize = 16;
const OBJECT_LEN: usize = OBJECT_HEADER_LEN + ENTRY_LEN + INDEX_ENTRY_LEN;
const _: () = assert!(DATA_AT + SLOTS * (OBJECT_LEN + SLOT_LEN) <= PAGE_LEN);

/// The course's own files take the serials before its first data file's, which is 12.
const SERIALS_TAKEN: u32 = 11;

const PAGES_PER_COUNTER: usize = 30;

/// Writes an empty catalog on a new course volume, and with it a size that [`formatted_pages`] gives back.
pub fn format(volume: &mut Volume, formatted_pages: u32) -> Result<()> {
    let mut page = SlottedPage([0; PAGE_LEN]);
    page.0[4..6].copy_from_slice(&volume.number().to_le_bytes());
    page.set_list_next(Some(formatted_pages));
    for index in 0..SLOTS {
        page.set_slot(index, Some(Slot { offset: index * OBJECT_LEN, unique: 0 }));
    }
    if volume.layout() != Layout::Course || volume.is_allocated(FIRST_PAGE) {
        return Err(Error::BadParameter("objects need a course volume, new or with a catalog"));
    }
    for number in PAGES {
        let allocated = volume.allocate_reserved_page()?;
        page.set_number(number);
        volume.write(allocated, &page.0)?;
    }
    Ok(())
}

/// What [`format`](fn@format) was given.
pub fn formatted_pages(volume: &Volume) -> Result<u32> {
    let mut page = SlottedPage([0; PAGE_LEN]);
    volume.read(FIRST_PAGE, &mut page.0)?;
    Ok(page.list_next().unwrap_or(0))
}

fn exists(pages: &Reader<'_, Volume>) -> Result<bool> {
    let is_there =
        |volume: &Volume| volume.layout() == Layout::Course && volume.is_allocated(FIRST_PAGE);
    // In a large volume without a catalog, the allocation map has this page.
    let last_offset = (((SLOTS - 1) * OBJECT_LEN) as u16).to_le_bytes();
    Ok(pages.with_store(is_there)
        && pages.get(FIRST_PAGE)?.bytes()[PAGE_LEN - SLOTS * SLOT_LEN..].starts_with(&last_offset))
}

fn change<T>(
    transaction: &Transaction<'_>,
    page: PageNo,
    change: impl FnOnce(&mut SlottedPage) -> T,
) -> Result<T> {
    let mut guard = transaction.writer().get_mut(page)?;
    guard.set_dirty();
    Ok(change(SlottedPage::ref_cast_mut(guard.bytes_mut())))
}

/// The first of [`UNIQUE_BLOCK`] numbers that no object of `page` has had. As in the course, 30
/// neighbours share a counter. One page holds 1,024 counters, and later pages share them again.
pub fn take_unique_block(transaction: &Transaction<'_>, page: PageNo) -> Result<u32> {
    let writer = transaction.writer();
    let known = SlottedPage::ref_cast(writer.get(FIRST_PAGE)?.bytes()).list_prev();
    let counters = match known {
        Some(number @ 1..) => PageNo(number),
        _ => {
            let new = writer.with_store_mut(Volume::allocate_reserved_page)?;
            writer.get_new(new)?.set_dirty();
            change(transaction, FIRST_PAGE, |first| first.set_list_prev(Some(new.0)))?;
            new
        }
    };
    change(transaction, counters, |counters| {
        let counters = counters.0.as_chunks_mut().0;
        let counter = &mut counters[page.0 as usize / PAGES_PER_COUNTER % (PAGE_LEN / 4)];
        let first = u32::from_le_bytes(*counter);
        *counter = first.wrapping_add(UNIQUE_BLOCK).to_le_bytes();
        first
    })
}

/// A data file and the index file that goes with it, by the place of their catalog object.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FilePair {
    page: PageNo,
    slot: usize,
}

impl FilePair {
    fn places() -> impl Iterator<Item = Self> {
        PAGES.flat_map(|page| (0..SLOTS).map(move |slot| Self { page: PageNo(page), slot }))
    }

    /// Makes both files, and the catalog if the volume is new. There can be 1,792 pairs.
    pub fn create(transaction: &Transaction<'_>) -> Result<Self> {
        let pages = transaction.reader();
        if !exists(pages)? {
            transaction.writer().with_store_mut(|volume| format(volume, 0))?;
        }
        for pair in Self::places() {
            if pair.entry(pages)?.serial == 0 {
                let [data, index] = [transaction.create_file()?, transaction.create_file()?];
                let [data, index] = [data, index].map(|file| new_entry(pages, file).to_bytes());
                pair.write(transaction, &[&data, &index[..INDEX_ENTRY_LEN]].concat())?;
                return pair.prepare(transaction).map(|()| pair);
            }
        }
        Err(slotwood_disk::Error::VolumeFull.into())
    }

    /// Gives the data file its first page, unless it has one. Format 1 left that page out, and the catalog
    /// page's own number too.
    pub fn prepare(self, transaction: &Transaction<'_>) -> Result<()> {
        let (writer, mut entry) = (transaction.writer(), self.entry(transaction.reader())?);
        let first_page = PageNo(entry.first_page);
        if writer.with_store(|volume| volume.is_allocated(first_page)) {
            return Ok(());
        }
        let mut page = writer.get_new(writer.with_store_mut(|v| v.allocate_page(first_page))?)?;
        *page.bytes_mut() = SlottedPage::fresh(&entry, entry.first_page).0;
        page.set_dirty();
        entry.heads[4] = Some(entry.first_page);
        change(transaction, self.page, |page| page.set_number(self.page.0))?;
        self.set_entry(transaction, entry)
    }

    /// Every pair of the volume, which need have no catalog.
    pub fn all(pages: &Reader<'_, Volume>) -> Result<Vec<Self>> {
        let has_catalog = exists(pages)?;
        let places = Self::places().take_while(|_| has_catalog);
        places.filter_map(|pair| Self::at(pages, pair.page, pair.slot).transpose()).collect()
    }

    /// The pair whose catalog object is there, if any.
    pub fn at(pages: &Reader<'_, Volume>, page: PageNo, slot: usize) -> Result<Option<Self>> {
        let pair = Self { page, slot };
        let is_used = PAGES.contains(&page.0) && slot < SLOTS && pair.entry(pages)?.serial != 0;
        Ok(is_used.then_some(pair))
    }

    /// The page and slot of its catalog object.
    pub fn place(self) -> (PageNo, usize) {
        (self.page, self.slot)
    }

    /// The data file's entry.
    pub fn entry(self, pages: &Reader<'_, Volume>) -> Result<Entry> {
        self.read(pages, 0)
    }

    /// The index file, in which trees can be made.
    pub fn index_file(self, pages: &Reader<'_, Volume>) -> Result<FileEntry> {
        let first_page = PageNo(self.read(pages, ENTRY_LEN)?.first_page);
        Ok(pages.with_store(|volume| volume.file_of(first_page))?)
    }

    /// The data file and the index file, as elements of a dealloc list.
    pub fn as_deallocs(self, pages: &Reader<'_, Volume>) -> Result<[Dealloc; 2]> {
        let entries = [self.read(pages, 0)?, self.read(pages, ENTRY_LEN)?];
        Ok(entries.map(|entry| Dealloc::File(PageNo(entry.first_page))))
    }

    /// Takes the pair out of the catalog. Its files stay.
    pub fn forget(self, transaction: &Transaction<'_>) -> Result<()> {
        self.write(transaction, &[0; ENTRY_LEN + INDEX_ENTRY_LEN])
    }

    /// Takes the pair out of the catalog, and has the commit free both files.
    pub fn destroy(self, transaction: &Transaction<'_>) -> Result<()> {
        let pages = transaction.reader();
        Self::at(pages, self.page, self.slot)?
            .ok_or(Error::BadParameter("the files are destroyed already"))?;
        self.as_deallocs(pages)?.into_iter().for_each(|file| transaction.deallocate(file));
        self.forget(transaction)
    }

    pub(crate) fn set_entry(self, transaction: &Transaction<'_>, entry: Entry) -> Result<()> {
        self.write(transaction, &entry.to_bytes())
    }

    fn contents_at(self) -> usize {
        DATA_AT + self.slot * OBJECT_LEN + OBJECT_HEADER_LEN
    }

    fn read(self, pages: &Reader<'_, Volume>, at: usize) -> Result<Entry> {
        let page = pages.get(self.page)?;
        let bytes = page.bytes()[self.contents_at() + at..].first_chunk();
        Ok(Entry::from_bytes(bytes.expect("the slots follow")))
    }

    fn write(self, transaction: &Transaction<'_>, bytes: &[u8]) -> Result<()> {
        change(transaction, self.page, |page| {
            page.0[self.contents_at()..][..bytes.len()].copy_from_slice(bytes)
        })
    }
}

/// Which of a volume's files hold objects. A page does not say so reliably, since a student may have made it.
pub struct DataFiles<'t> {
    pages: &'t Reader<'t, Volume>,
    first_pages: BTreeSet<PageNo>,
}

impl<'t> DataFiles<'t> {
    /// Those of the catalog, if there is one.
    pub fn of(pages: &'t Reader<'t, Volume>) -> Result<Self> {
        Self::of_pairs(pages, &FilePair::all(pages)?)
    }

    /// Those of these pairs.
    pub fn of_pairs(pages: &'t Reader<'t, Volume>, pairs: &[FilePair]) -> Result<Self> {
        let first_page = |pair: &FilePair| Ok(PageNo(pair.entry(pages)?.first_page));
        let first_pages = pairs.iter().map(first_page).collect::<Result<_>>()?;
        Ok(Self { pages, first_pages })
    }

    /// Whether a page is in one of them.
    pub fn have(&self, page: PageNo) -> bool {
        let file = self.pages.with_store(|volume| volume.file_of(page));
        file.is_ok_and(|file| self.first_pages.contains(&file.first_page))
    }

    /// The roots of the trees in the other files, ascending.
    pub fn roots_elsewhere(&self) -> Vec<u32> {
        let mut roots = slotwood_btree::check::find_roots(self.pages);
        roots.retain(|&root| !self.have(PageNo(root)));
        roots
    }
}

fn new_entry(pages: &Reader<'_, Volume>, file: FileEntry) -> Entry {
    Entry {
        serial: file.id.wrapping_add(SERIALS_TAKEN) as i32,
        volume: pages.with_store(Volume::number),
        fill_factor: file.fill_factor,
        first_page: file.first_page.0,
        last_page: file.first_page.0,
        heads: [None; 5],
    }
}
