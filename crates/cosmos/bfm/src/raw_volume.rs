//! A volume of which every page can be read and written, allocated or not.
//!
//! A student's pool writes to the pages in which a real volume keeps its label and its map. So this file keeps
//! those apart. It has no log and no checksums, as the course's has none.
//!
//! | Offset | Contents, with `u32`s little-endian |
//! |---|---|
//! | 0 | [`MAGIC`], and the number of pages |
//! | 4096 | the pages |
//! | after them | each allocation so far: the page that it was near, and its pages, or 0 for a segment |

use std::fs::File;
use std::io::{Read, Seek, SeekFrom, Write};
use std::path::Path;

use slotwood_btree::{Error, Result};
use slotwood_disk::{EXTENT_PAGES, Error as DiskError, Layout, PAGE_LEN, PageNo, TrainLen, Volume};

const MAGIC: [u8; 16] = *b"slotwood raw 1\n\0";

/// From the course's own 13 extents and one more, to 4 GiB.
const PAGES: std::ops::RangeInclusive<u32> = 14 * EXTENT_PAGES..=1 << 20;

pub(crate) struct RawVolume {
    file: File,
    page_count: u32,
    /// Only its allocation map is used.
    allocator: Volume,
}

fn io<T>(outcome: std::io::Result<T>) -> Result<T> {
    outcome.map_err(|cause| DiskError::Io(cause).into())
}

/// Where a page is in the file.
fn offset(page: u32) -> u64 {
    PageNo(page + 1).offset()
}

impl RawVolume {
    /// Only whole extents are used.
    pub(crate) fn format(path: &Path, pages: u32) -> Result<()> {
        if !PAGES.contains(&pages) {
            return Err(Error::BadParameter("a volume must have from 224 to 1,048,576 pages"));
        }
        let (mut file, page_count) = (io(File::create(path))?, pages - pages % EXTENT_PAGES);
        io(file.write_all(&[&MAGIC[..], &page_count.to_le_bytes()].concat()))?;
        io(file.set_len(offset(page_count)))
    }

    pub(crate) fn open(path: &Path) -> Result<Self> {
        let mut file = io(File::options().read(true).write(true).open(path))?;
        let (mut magic, mut count) = ([0; MAGIC.len()], [0; 4]);
        let is_whole = file.read_exact(&mut magic).and(file.read_exact(&mut count)).is_ok();
        let page_count = u32::from_le_bytes(count);
        if !is_whole || magic != MAGIC || !PAGES.contains(&page_count) {
            return Err(Error::BadParameter("the file is not a volume of libcosmos_bfm.a"));
        }
        let mut history = Vec::new();
        io(file.seek(SeekFrom::Start(offset(page_count))))?;
        io((&file).take(16 * u64::from(page_count)).read_to_end(&mut history))?;

        let mut volume = Self { file, page_count, allocator: Volume::in_memory(Layout::Course)? };
        for &[near, pages] in history.as_chunks().0.as_chunks().0 {
            volume.take(PageNo(u32::from_le_bytes(near)), u32::from_le_bytes(pages))?;
        }
        Ok(volume)
    }

    fn take(&mut self, near: PageNo, pages: u32) -> Result<PageNo> {
        let first = match pages {
            0 => self.allocator.create_file()?.first_page,
            1 => self.allocator.allocate_page(near)?,
            4 => self.allocator.allocate_train(near, TrainLen::Four)?.first,
            _ => return Err(Error::NotSupported("a train that has neither one page nor four")),
        };
        if first.0 < self.page_count { Ok(first) } else { Err(DiskError::VolumeFull.into()) }
    }

    /// A train near a page, or with no pages a new segment's first page.
    pub(crate) fn allocate(&mut self, near: PageNo, pages: u32) -> Result<PageNo> {
        let first = self.take(near, pages)?;
        io(self.file.seek(SeekFrom::End(0)))?;
        io(self.file.write_all([near.0, pages].map(u32::to_le_bytes).as_flattened()))?;
        Ok(first)
    }

    fn seek(&mut self, first: PageNo, index: usize) -> Result<()> {
        match first.0.checked_add(index as u32).filter(|&page| page < self.page_count) {
            Some(page) => io(self.file.seek(SeekFrom::Start(offset(page)))).map(drop),
            None => Err(DiskError::InvalidPage(first).into()),
        }
    }

    /// Fails unless all of a train is in the volume.
    pub(crate) fn expect_train(&mut self, first: PageNo, pages: usize) -> Result<()> {
        self.seek(first, pages.checked_sub(1).ok_or(Error::BadParameter("a train has pages"))?)
    }

    pub(crate) fn read(&mut self, first: PageNo, index: usize) -> Result<[u8; PAGE_LEN]> {
        let mut bytes = [0; PAGE_LEN];
        self.seek(first, index)?;
        io(self.file.read_exact(&mut bytes)).map(|()| bytes)
    }

    pub(crate) fn write(
        &mut self,
        first: PageNo,
        index: usize,
        bytes: &[u8; PAGE_LEN],
    ) -> Result<()> {
        self.seek(first, index)?;
        io(self.file.write_all(bytes))
    }
}
