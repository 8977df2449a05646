//! The files that live beside a volume, each named by an ending.

use std::path::{Path, PathBuf};

/// A file that belongs to a volume.
#[derive(Clone, Copy)]
pub(crate) enum Companion {
    /// The latest commits.
    Log,
    /// A volume that is to take the name.
    Draft,
    /// Old pages that snapshots need.
    Snapshots,
    /// Empty. Readers in other processes lock it.
    Readers,
}

impl Companion {
    const ALL: [Self; 4] = [Self::Log, Self::Draft, Self::Snapshots, Self::Readers];

    fn ending(self) -> &'static str {
        match self {
            Self::Log => "-pagelog",
            Self::Draft => "-slotwood-draft",
            Self::Snapshots => "-slotwood-snapshots",
            Self::Readers => "-slotwood-readers",
        }
    }

    pub(crate) fn of(self, volume: &Path) -> PathBuf {
        let mut name = volume.as_os_str().to_owned();
        name.push(self.ending());
        name.into()
    }

    /// Whether `path` could be taken for another volume's companion.
    pub(crate) fn is_one(path: &Path) -> bool {
        Self::ALL.iter().any(|companion| path.to_string_lossy().ends_with(companion.ending()))
    }
}
