//! The page manager: whole pages, the header and the free list.

use slotwood_disk::{PAGE_LEN, Page, PageNo};
use zerocopy::{FromBytes, IntoBytes};

use crate::file::TableFile;
use crate::node::Header;
use crate::{Error, Node, Result, Table};

const HEADER_PAGE: PageNo = PageNo(0);

/// The course's page-manager calls.
impl Table {
    /// Takes the first page off the free list, or else adds one to the file.
    pub fn alloc_page(&mut self) -> Result<PageNo> {
        self.prepare_to_write()?;
        let page = self.allocate()?;
        self.loose_pages.get_or_insert_default().insert(page);
        Ok(page)
    }

    /// Clears a page that is neither in the tree nor free, and puts it first on the free list.
    pub fn free_page(&mut self, page: PageNo) -> Result<()> {
        self.prepare_to_write()?;
        if !self.loose_pages.get_or_insert_default().remove(&page) {
            return Err(Error::BadInput(format!(
                "page {page} is in use, is already free, or does not exist"
            )));
        }
        self.all_or_nothing(|table| table.release(page))
    }

    /// A copy of any page.
    pub fn read_page(&mut self, page: PageNo) -> Result<Page> {
        self.counters.page_reads += 1;
        self.peek(page, |bytes| *bytes)
    }

    /// Overwrites any page. If that may have changed the tree, the next change checks the file first.
    pub fn write_page(&mut self, page: PageNo, bytes: &Page) -> Result<()> {
        self.expect_writable()?;
        self.repair_short_leaves()?;
        if (self.loose_pages.take_if(|loose| !loose.contains(&page)).is_some()
            || self.loose_pages.is_none())
            && let Some(cache) = &mut self.cache
        {
            cache.clear();
        }
        self.edit(page, 0, bytes)?;
        self.load_header()
    }
}

impl Table {
    pub(crate) fn expect_writable(&self) -> Result<()> {
        if self.options.is_read_only {
            Err(slotwood_disk::Error::ReadOnly.into())
        } else {
            self.expect_whole()
        }
    }

    /// Looks at a page, without counting it.
    pub(crate) fn peek<T>(&self, page: PageNo, look: impl FnOnce(&Page) -> T) -> Result<T> {
        Ok(look(self.pool.read()?.get(page)?.bytes()))
    }

    /// Overwrites a page from `offset` on.
    pub(crate) fn edit(&mut self, page: PageNo, offset: usize, bytes: &[u8]) -> Result<()> {
        self.counters.page_writes += 1;
        let writer = self.pool.write()?;
        let mut guard =
            if bytes.len() == PAGE_LEN { writer.get_new(page) } else { writer.get_mut(page) }?;
        guard.bytes_mut()[offset..][..bytes.len()].copy_from_slice(bytes);
        guard.set_dirty();
        Ok(())
    }

    pub(crate) fn write(&mut self, node: &Node) -> Result<()> {
        self.edit(node.page, 0, node.raw.as_bytes())
    }

    /// The first word of a page: a node's parent, or the next free page.
    pub(crate) fn first_link(&self, page: PageNo) -> Result<u64> {
        self.peek(page, |bytes| {
            u64::from_le_bytes(*bytes.first_chunk().expect("a page holds a link"))
        })
    }

    pub(crate) fn load_header(&mut self) -> Result<()> {
        self.header = self.peek(HEADER_PAGE, |bytes| {
            Header::read_from_prefix(bytes).expect("a page holds the header").0
        })?;
        Ok(())
    }

    pub(crate) fn change_header(&mut self, change: impl FnOnce(&mut Header)) -> Result<()> {
        change(&mut self.header);
        self.edit(HEADER_PAGE, 0, { self.header }.as_bytes())
    }

    pub(crate) fn append_page(&mut self) -> Result<PageNo> {
        let page = self.pool.write()?.with_store_mut(TableFile::append)?;
        self.page_count = page.0 + 1;
        self.change_header(|header| header.page_count.set((page.0 + 1).into())).map(|()| page)
    }

    pub(crate) fn allocate(&mut self) -> Result<PageNo> {
        let Some(page) = self.dialect.page(self.header.free.get()) else {
            return self.append_page();
        };
        let next = self.first_link(page)?;
        self.counters.page_reads += 1;
        self.change_header(|header| header.free.set(next)).map(|()| page)
    }

    pub(crate) fn release(&mut self, page: PageNo) -> Result<()> {
        let mut bytes = [0; PAGE_LEN];
        let link = self.dialect.link(Some(page));
        bytes[..8].copy_from_slice(self.header.free.as_bytes());
        self.short_leaves.remove(&page);
        self.edit(page, 0, &bytes)?;
        self.change_header(|header| header.free.set(link))
    }

    /// Tells the entries at `indexes`, which have moved into `node`, where they now are: a child in
    /// its parent link, and a record in the cache.
    pub(crate) fn adopt(
        &mut self,
        node: &Node,
        indexes: impl Iterator<Item = usize>,
    ) -> Result<()> {
        for index in indexes {
            if !node.is_leaf() {
                self.counters.page_reads += 1;
                self.edit(self.follow(node, index)?, 0, &node.own_link().to_le_bytes())?;
            } else if let Some(place) =
                self.cache.as_mut().and_then(|cache| cache.peek_mut(&node.key(index)))
            {
                *place = node.page;
            }
        }
        Ok(())
    }
}
