//! Making and opening volumes.

use std::path::Path;
use std::sync::Arc;

use super::{State, Volume};
use crate::blocks::{Blocks, if_found};
use crate::map::AllocationMap;
use crate::pager::Pager;
use crate::{Access, Device, Durability, FileSystem, Layout, MemoryFileSystem, Result};

impl Volume {
    /// A new volume that lives in memory.
    pub fn in_memory(layout: Layout) -> Result<Self> {
        Self::create(Arc::new(MemoryFileSystem::default()), Path::new("memory"), layout)
    }

    /// A new volume on an empty device, for data that nobody will open again. It keeps no log, so
    /// it cannot abort.
    pub fn scratch(device: impl Device + 'static, layout: Layout) -> Result<Self> {
        Self::format(Pager::scratch(Box::new(device), layout)?)
    }

    /// Makes an empty volume. `path` must be missing or an empty file.
    pub fn create(files: Arc<dyn FileSystem>, path: &Path, layout: Layout) -> Result<Self> {
        let mut volume = Self::draft(files, path, layout)?;
        volume.publish()?;
        Ok(volume)
    }

    /// Opens a volume, recovering it if it was not closed. With [`Access::Read`] no file changes.
    /// With [`Access::Create`] a missing or empty file becomes a [`Layout::Packed`] volume.
    pub fn open(files: Arc<dyn FileSystem>, path: &Path, access: Access) -> Result<Self> {
        let path = files.resolve(path);
        let (main, access) = if access == Access::Create {
            match if_found(Blocks::open(&*files, &path, Access::Write))? {
                Some(main) if main.size()? > 0 => (main, Access::Write),
                unusable => {
                    drop(unusable);
                    return Self::create(files, &path, Layout::Packed);
                }
            }
        } else {
            (Blocks::open(&*files, &path, access)?, access)
        };
        let (mut pager, map) =
            Pager::open(files.clone(), main, |log| Blocks::open(&*files, log, access))?;
        if access == Access::Write {
            pager.make_writable()?;
        }
        Ok(Self(State::Open(Box::new(pager), map)))
    }

    fn format(pager: Pager) -> Result<Self> {
        let map = AllocationMap::format(pager.label.layout())?;
        let mut volume = Self(State::Open(Box::new(pager), map));
        volume.commit(Durability::Relaxed)?;
        Ok(volume)
    }
}

#[doc(hidden)]
impl Volume {
    /// Removes the file at `path`, if there is one, and its log, unless somebody has it open.
    pub fn remove(files: &dyn FileSystem, path: &Path) -> Result<()> {
        Pager::remove(files, &files.resolve(path))
    }

    /// As [`create`](Self::create), but the volume gets its name only at [`publish`](Self::publish).
    /// A draft keeps no log, so it cannot abort; dropping it removes it.
    pub fn draft(files: Arc<dyn FileSystem>, path: &Path, layout: Layout) -> Result<Self> {
        Self::format(Pager::draft(files.clone(), &files.resolve(path), layout)?)
    }

    /// A draft that will replace this volume when it is published. This one is brought to rest; it
    /// must not be written again, and must stay open until then to keep its lock.
    pub fn draft_replacement(&mut self) -> Result<Self> {
        self.expect_writable()?;
        self.settle()?;
        Self::format(self.parts()?.0.draft_replacement()?)
    }

    /// Leaves the names beside this volume to the one that has replaced it.
    pub fn give_up_names(&self) {
        self.shared().give_up_names();
    }

    /// Makes a draft as private as the file at `model`, if there is one.
    pub fn inherit_permissions(&self, model: &Path) -> Result<()> {
        self.pager().map_or(Ok(()), |pager| pager.inherit_permissions(model))
    }

    /// Commits a draft, syncs it and gives it its name, in one step that a crash cannot split.
    ///
    /// # Panics
    ///
    /// If the volume is not a draft.
    pub fn publish(&mut self) -> Result<()> {
        self.commit(Durability::Relaxed)?;
        self.parts()?.0.publish()
    }

    /// Whether the volume is still waiting for its name.
    pub fn is_draft(&self) -> bool {
        self.pager().is_some_and(Pager::is_draft)
    }

    /// Limits the disk space that is kept for the sake of readers.
    pub fn set_snapshot_bytes(&mut self, bytes: Option<u64>) {
        if let State::Open(pager, _) = &mut self.0 {
            pager.snapshot_bytes = bytes;
        }
    }
}
