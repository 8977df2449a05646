//! Making a volume under a temporary name, and giving it its own in one step.

use std::path::Path;
use std::sync::Arc;

use crate::blocks::BlockFile;
use crate::label::{LABEL_PAGES, Label};
use crate::log::Log;
use crate::{Access, Device, Error, FileSystem, Layout, MemoryFileSystem, PageNo, Result};

use super::{DRAFT_SUFFIX, LOG_SUFFIX, Pager, with_suffix};

impl Pager {
    /// Starts a volume that will be called `path`. The draft's lock keeps other creators out.
    pub(crate) fn draft(files: Arc<dyn FileSystem>, path: &Path, layout: Layout) -> Result<Self> {
        if [LOG_SUFFIX, DRAFT_SUFFIX].iter().any(|suffix| path.to_string_lossy().ends_with(suffix))
        {
            let cause = std::io::Error::new(
                std::io::ErrorKind::InvalidInput,
                "that ending is kept for a database's own files",
            );
            return Err(Error::io("create", path)(cause));
        }
        let label = Label::new(layout)?;
        let draft_path = with_suffix(path, DRAFT_SUFFIX);
        let device = files.open(&draft_path, Access::Create).map_err(Error::io("create", path))?;
        let mut pager = Self::new(files, path.to_owned(), BlockFile::new(device, path), label);
        (pager.is_draft, pager.writable) = (true, true);
        pager.inherit_permissions(path)?;
        pager.main.resize(0)?;
        Ok(pager)
    }

    pub(crate) fn inherit_permissions(&self, model: &Path) -> Result<()> {
        let draft_path = with_suffix(&self.path, DRAFT_SUFFIX);
        self.files.inherit_permissions(&draft_path, model).map_err(Error::io("create", &self.path))
    }

    /// A draft on a device that has no name to be published under.
    pub(crate) fn scratch(device: Box<dyn Device>, layout: Layout) -> Result<Self> {
        let path = Path::new("the temporary volume");
        let files = Arc::new(MemoryFileSystem::default());
        let main = BlockFile::new(device, path);
        let mut pager = Self::new(files, path.to_owned(), main, Label::new(layout)?);
        (pager.is_draft, pager.writable) = (true, true);
        Ok(pager)
    }

    pub(crate) fn draft_replacement(&self) -> Result<Self> {
        Self::draft(self.files.clone(), &self.path, self.label.layout())
    }

    /// Refuses a log of commits beside a draft: it belongs to a volume that has been moved away.
    pub(crate) fn expect_no_log(&self) -> Result<()> {
        match BlockFile::find(&*self.files, &with_suffix(&self.path, LOG_SUFFIX), Access::Read)? {
            Some(file) => Log::recover(file, None).map(drop),
            None => Ok(()),
        }
    }

    /// Gives a draft its name, in one step.
    pub(crate) fn publish(&mut self) -> Result<()> {
        assert!(self.is_draft, "only a draft is published");
        self.attempt(|pager| {
            pager.label.page_count.set(pager.committed_pages);
            (0..LABEL_PAGES)
                .try_for_each(|copy| pager.label.write_copy(&mut pager.main, PageNo(copy)))?;
            pager.main.resize(pager.committed_pages)?;
            // Otherwise a power cut could keep the new name and lose the contents.
            pager.main.sync()?;
            let draft_path = with_suffix(&pager.path, DRAFT_SUFFIX);
            pager
                .files
                .rename(&draft_path, &pager.path)
                .map_err(Error::io("replace", &pager.path))?;
            pager.is_draft = false;
            pager.sync_directory()
        })
    }
}
