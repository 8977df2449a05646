//! Making a volume under a temporary name, and giving it its own in one step.

use std::io::{self, ErrorKind};
use std::path::Path;
use std::sync::Arc;

use super::Pager;
use crate::blocks::{BlockFile, Blocks, if_found};
use crate::label::{LABEL_PAGES, Label};
use crate::log::{Scan, bad_log};
use crate::names::Companion;
use crate::{
    Access, Device, Error, FileSystem, Layout, MemoryFileSystem, PAGE_LEN, PageNo, Result,
};

/// What has the name that a draft is to get.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Replaced {
    Nothing,
    EmptyFile,
    Volume,
}

fn refusal(path: &Path, kind: ErrorKind, cause: &str) -> Error {
    Error::io("create", path)(io::Error::new(kind, cause))
}

fn exists(path: &Path) -> Error {
    refusal(path, ErrorKind::AlreadyExists, "it already exists")
}

impl Pager {
    /// Starts a volume that will be called `path`, which must be missing or an empty file.
    pub(crate) fn draft(files: Arc<dyn FileSystem>, path: &Path, layout: Layout) -> Result<Self> {
        if Companion::is_one(path) {
            let cause = "that ending is kept for a database's own files";
            return Err(refusal(path, ErrorKind::InvalidInput, cause));
        }
        let mut pager = Self::draft_beside(files.clone(), path, layout)?;
        // Looked at only now, under the draft's lock, or two creators could both see no file.
        match if_found(Blocks::open(&*files, path, Access::Read))? {
            Some(existing) if existing.size()? > 0 => return Err(exists(path)),
            Some(_) => pager.draft = Some(Replaced::EmptyFile),
            None => {}
        }
        let log_path = Companion::Log.of(path);
        if let Some(log) = if_found(Blocks::open(&*files, &log_path, Access::Read))?
            && !Scan::of(&log, u32::MAX)?.commits.is_empty()
        {
            let fault = "holds commits, but its database is gone; put that back, or delete the log";
            return Err(bad_log(&log_path, fault));
        }
        Ok(pager)
    }

    fn draft_beside(files: Arc<dyn FileSystem>, path: &Path, layout: Layout) -> Result<Self> {
        let label = Label::new(layout)?;
        let draft_path = Companion::Draft.of(path);
        Blocks::remove(&*files, &draft_path)?;
        let device = files.create_new(&draft_path, path).map_err(Error::io("create", path))?;
        let mut pager = Self::new(files, path.to_owned(), Blocks::new(device, path), label);
        (pager.draft, pager.writable) = (Some(Replaced::Nothing), true);
        Ok(pager)
    }

    /// A draft on a device that has no name to be published under.
    pub(crate) fn scratch(device: Box<dyn Device>, layout: Layout) -> Result<Self> {
        let path = Path::new("the temporary volume");
        let files = Arc::new(MemoryFileSystem::default());
        let main = Blocks::new(device, path);
        let mut pager = Self::new(files, path.to_owned(), main, Label::new(layout)?);
        (pager.draft, pager.writable) = (Some(Replaced::Nothing), true);
        Ok(pager)
    }

    /// A draft that will replace this volume, which must be at rest.
    pub(crate) fn draft_replacement(&self) -> Result<Self> {
        let (files, path) = (&self.shared.files, &self.shared.path);
        if self.log.is_some() {
            return Err(Error::Locked(path.as_path().into()));
        }
        let mut pager = Self::draft_beside(files.clone(), path, self.label.layout())?;
        (pager.draft, pager.snapshot_bytes) = (Some(Replaced::Volume), self.snapshot_bytes);
        if !files.have_same_owner(&Companion::Draft.of(path), path) {
            let cause = "its owner or group would change; run this as the owner, or use `backup`";
            return Err(Error::io("replace", path)(io::Error::new(
                ErrorKind::PermissionDenied,
                cause,
            )));
        }
        Ok(pager)
    }

    pub(crate) fn is_draft(&self) -> bool {
        self.draft.is_some()
    }

    pub(crate) fn inherit_permissions(&self, model: &Path) -> Result<()> {
        let path = &self.shared.path;
        let inherited = self.shared.files.inherit_permissions(&Companion::Draft.of(path), model);
        inherited.map_err(Error::io("create", path))
    }

    /// Gives a draft its name, in one step.
    pub(crate) fn publish(&mut self) -> Result<()> {
        let replaced = self.draft.expect("only a draft is published");
        self.attempt(|pager| {
            let (sheets, label) = pager.plan_sheets(pager.label);
            pager.label = label;
            (0..LABEL_PAGES)
                .try_for_each(|copy| label.write_copy(&mut pager.main, PageNo(copy)))?;
            pager.write_sheets(&sheets, &label, false)?;
            pager.write_sheets(&sheets, &label, true)?;
            pager.finish_sheets(&sheets);
            pager.main.resize(pager.committed_pages)?;
            pager.main.reserve(0..pager.committed_pages)?;
            // Otherwise a power cut could keep the new name and lose the contents.
            pager.main.sync()?;
            if replaced == Replaced::Volume {
                pager.read_back()?;
            }
            pager.take_name(replaced)?;
            pager.draft = None;
            pager.sync_directory()
        })
    }

    /// The only good copy must not give way to one with a page missing.
    fn read_back(&self) -> Result<()> {
        Label::read(&self.main)?;
        let is_written =
            |&page: &PageNo| self.shared.committed.read().ledger.get(page).is_checksum();
        let mut pages = (0..self.committed_pages).map(PageNo).filter(is_written);
        pages.try_for_each(|page| self.read(page, &mut [0; PAGE_LEN]))
    }

    fn take_name(&mut self, replaced: Replaced) -> Result<()> {
        let shared = self.shared.clone();
        let (files, path) = (&*shared.files, &shared.path);
        let draft_path = Companion::Draft.of(path);
        let renamed = match replaced {
            Replaced::Nothing => files.rename_new(&draft_path, path),
            Replaced::Volume => files.rename(&draft_path, path),
            Replaced::EmptyFile => {
                let empty = Blocks::open(files, path, Access::Write)?;
                if empty.size()? > 0 {
                    return Err(exists(path));
                }
                let keeps_owner = files.have_same_owner(&draft_path, path);
                match keeps_owner.then(|| files.rename(&draft_path, path)) {
                    Some(renamed) if !renamed.as_ref().is_err_and(is_mount_point) => renamed,
                    _ => self.move_into(empty).map(|()| files.remove(&draft_path))?,
                }
            }
        };
        renamed.map_err(|cause| match cause.kind() {
            ErrorKind::AlreadyExists => exists(path),
            _ if is_mount_point(&cause) => Error::io("replace", path)(io::Error::new(
                ErrorKind::ResourceBusy,
                "it is mounted on its own; write a compact copy with `backup` instead",
            )),
            _ => Error::io("replace", path)(cause),
        })
    }

    /// Copies the draft into an empty file that cannot be replaced.
    fn move_into(&mut self, empty: Blocks) -> Result<()> {
        let mut target = BlockFile::from(empty.clone());
        let mut bytes = [0; PAGE_LEN];
        let mut copy = |mut blocks: std::ops::Range<u32>| {
            blocks.try_for_each(|block| {
                self.main.read_raw(block, &mut bytes)?;
                target.write_raw(block, &bytes)
            })?;
            target.sync()
        };
        // The label goes last, so that half a copy is not taken for a volume.
        (copy(LABEL_PAGES..self.committed_pages).and_then(|()| copy(0..LABEL_PAGES)))
            .inspect_err(|_| drop(empty.cut(0)))?;
        (self.main, self.shared.committed.write().main) = (target, empty);
        Ok(())
    }
}

/// A file that is mounted alone, as into a container, cannot be renamed over.
fn is_mount_point(cause: &io::Error) -> bool {
    matches!(cause.kind(), ErrorKind::ResourceBusy | ErrorKind::CrossesDevices)
}
