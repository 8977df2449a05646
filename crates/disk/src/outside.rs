//! Reading a volume that another process may be writing.
//!
//! Commits only add to the log, so such a reader finds the last one as recovery does, and takes no
//! lock on the volume. Only a checkpoint overwrites what it reads. It asks for those to be put off,
//! and notices by the ledger or the label if one has happened all the same.

use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use crate::blocks::{Blocks, expect_image, if_found};
use crate::committed::View;
use crate::label::Label;
use crate::log::has_commit_at;
use crate::names::Companion;
use crate::{Access, Device, Error, FileSystem, Page, PageNo, Result};

/// How often a step is tried that the writer or another reader may get in the way of.
const TRIES: u32 = 50;

/// A request that checkpoints be put off. It ends when it is dropped or its process dies.
#[doc(hidden)]
pub struct ReadersLock {
    files: Arc<dyn FileSystem>,
    path: PathBuf,
    lock: Option<Box<dyn Device>>,
}

impl ReadersLock {
    /// Where no file can be made beside `volume`, the request has no effect.
    pub fn new(files: Arc<dyn FileSystem>, volume: &Path) -> Self {
        let path = Companion::Readers.of(volume);
        let mut lock = None;
        for _ in 0..TRIES {
            let opened = match files.open(&path, Access::Read) {
                Err(cause) if cause.kind() == ErrorKind::NotFound => {
                    files.create_new(&path, volume).map(|_| None)
                }
                opened => opened.map(Some),
            };
            match opened.map_err(|cause| cause.kind()) {
                Ok(None) => continue,
                Err(ErrorKind::WouldBlock | ErrorKind::AlreadyExists | ErrorKind::NotFound) => {
                    std::thread::sleep(Duration::from_millis(1));
                    continue;
                }
                opened => lock = opened.ok().flatten(),
            }
            break;
        }
        Self { files, path, lock }
    }

    /// Whether any reader asks this of `volume`. If none does, their file goes.
    pub(crate) fn is_held(files: &dyn FileSystem, volume: &Path) -> bool {
        matches!(Blocks::remove(files, &Companion::Readers.of(volume)), Err(Error::Locked(_)))
    }
}

impl Drop for ReadersLock {
    fn drop(&mut self) {
        if self.lock.take().is_some() {
            // The last reader tidies up.
            let _ = Blocks::remove(&*self.files, &self.path);
        }
    }
}

/// How far the writer had got when a reader found its commit.
#[derive(Clone, Copy)]
pub(crate) struct Outside {
    pub(crate) label: Label,
    pub(crate) log_end: Option<u32>,
}

impl Outside {
    /// Runs `open` until the files have held still for it.
    pub(crate) fn open<T>(
        files: &dyn FileSystem,
        path: &Path,
        open: impl Fn(Blocks) -> Result<T>,
    ) -> Result<T> {
        let mut failures = 0;
        for _ in 0..TRIES {
            let main = Blocks::peek(files, path)?;
            let label = Label::read(&main)?.label;
            // A writer of format 1 gives no sign of its checkpoints.
            let is_unsafe = !label.has_log_header() && label.needs_log != 0;
            let _lock = is_unsafe.then(|| Blocks::open(files, path, Access::Read)).transpose()?;
            let opened = open(main);
            if current_label(files, path)?.owner() == label.owner() {
                // A scan that the writer overtakes takes the moving tail for damage.
                failures += 1;
                if opened.is_ok() || failures > 3 {
                    return opened;
                }
            }
        }
        Err(Error::Locked(path.into()))
    }

    /// Whether nothing has been committed or checkpointed since.
    pub(crate) fn is_latest(&self, view: &View) -> Result<bool> {
        let (files, path) = (&*view.shared.files, &view.shared.path);
        let log = if_found(Blocks::peek(files, &Companion::Log.of(path)))?;
        let has_more = match log.zip(self.log_end) {
            Some((log, end)) => has_commit_at(&log, end, &self.label)?,
            None => false,
        };
        Ok(!has_more && current_label(files, path)? == self.label)
    }

    pub(crate) fn read(&self, view: &View, page: PageNo, bytes: &mut Page) -> Result<()> {
        let read = view.read(page, bytes);
        let stamp = view.image(page)?.stamp;
        let main = view.shared.committed.read().main.clone();
        // A checkpoint that was already under way has moved the very same image.
        if stamp.is_checksum()
            && (read.is_ok() || expect_image(main.read(page.0, bytes)?, page, stamp).is_ok())
        {
            return Ok(());
        }
        let label = Label::read(&main)?.label;
        let has_moved = label.checkpoints_begun != self.label.checkpoints_begun
            || (!label.has_log_header() && label.generation != self.label.generation);
        if has_moved { Err(Error::Expired) } else { read }
    }
}

fn current_label(files: &dyn FileSystem, path: &Path) -> Result<Label> {
    Ok(Label::read(&Blocks::peek(files, path)?)?.label)
}
