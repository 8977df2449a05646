//! Reading one commit, whatever the writer does meanwhile.

use std::sync::Arc;

use super::{Committed, Image, Shared};
use crate::blocks::expect_image;
use crate::log::read_image;
use crate::{Error, Page, PageNo, Result};

/// The pages of one commit. They can be read until it is dropped, unless it expires.
pub(crate) struct View {
    pub(crate) shared: Arc<Shared>,
    commit: u64,
    pub(crate) page_count: u32,
}

impl View {
    /// A view of the last commit.
    pub(crate) fn new(shared: &Arc<Shared>) -> Self {
        let mut committed = shared.committed.write();
        let page_count = committed.ledger.page_count();
        Self { shared: shared.clone(), commit: committed.history.add_view(page_count), page_count }
    }

    fn locate(&self, committed: &Committed, page: PageNo) -> Result<Image> {
        let replaced = committed.history.find(self.commit, page).map_err(|()| Error::Expired)?;
        Ok(replaced.unwrap_or_else(|| committed.image(page)))
    }

    pub(crate) fn image(&self, page: PageNo) -> Result<Image> {
        self.locate(&self.shared.committed.read(), page)
    }

    pub(crate) fn read(&self, page: PageNo, bytes: &mut Page) -> Result<()> {
        loop {
            let committed = self.shared.committed.read();
            let image = self.locate(&committed, page)?;
            if image.stamp.is_free() || page.0 >= self.page_count {
                return Err(Error::InvalidPage(page));
            }
            let (file, block) = committed.block_of(page, image.place);
            drop(committed);
            let seal = read_image(&file, block, page, bytes);
            // A checkpoint moves an image before it overwrites its old place, and never moves it back.
            if self.image(page)? == image {
                return expect_image(seal?, page, image.stamp);
            }
        }
    }
}

impl Drop for View {
    fn drop(&mut self) {
        self.shared.committed.write().history.remove_view(self.commit);
        self.shared.remove_idle_file();
    }
}
