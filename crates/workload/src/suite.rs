//! The course's 30 workloads, by name.

use std::fmt;
use std::path::Path;

use crate::{Error, Result};
use crate::{KeySet, WorkloadFile};

/// What a workload is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    /// Its answers are checked, and earn points.
    Coverage,
    /// It is timed.
    Performance,
}

impl Purpose {
    /// The word in file names.
    pub fn name(self) -> &'static str {
        if self == Self::Coverage { "coverage" } else { "performance" }
    }
}

/// The course's five mixes of requests, after YCSB's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mix {
    /// Half reads, half updates.
    A,
    /// 95% reads, 5% updates.
    B,
    /// Only reads.
    C,
    /// 95% reads, 5% inserts.
    D,
    /// 95% scans, 5% inserts.
    E,
}

/// Names one of the 30.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Name {
    /// What it is for.
    pub purpose: Purpose,
    /// Its keys.
    pub keys: KeySet,
    /// Its requests.
    pub mix: Mix,
}

impl Name {
    /// All 30, in the order in which they run.
    pub fn all() -> impl Iterator<Item = Self> {
        [Purpose::Coverage, Purpose::Performance].into_iter().flat_map(|purpose| {
            KeySet::COURSE.into_iter().flat_map(move |keys| {
                [Mix::A, Mix::B, Mix::C, Mix::D, Mix::E].map(|mix| Self { purpose, keys, mix })
            })
        })
    }

    /// The names of its load file and its transactions file.
    pub fn files(self) -> [String; 2] {
        let (purpose, keys) = (self.purpose.name(), self.keys.name());
        let mix = char::from(b'a' + self.mix as u8);
        ["load", "txns"].map(|half| format!("{purpose}_{keys}_{half}_zipf_int_100M_{mix}.dat"))
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{} {} {:?}", self.purpose.name(), self.keys.name(), self.mix))
    }
}

/// One of the 30, with its files.
#[derive(Debug)]
#[non_exhaustive]
pub struct Workload {
    /// Which.
    pub name: Name,
    /// The inserts that fill the index.
    pub load: WorkloadFile,
    /// The requests that follow.
    pub transactions: WorkloadFile,
}

impl Workload {
    /// Checks the two files of workload `name` in `folder`.
    pub fn open(folder: &Path, name: Name) -> Result<Self> {
        let [load, transactions] = name.files().map(|file| folder.join(file));
        for (half, other) in [(&load, &transactions), (&transactions, &load)] {
            if !half.exists() && other.exists() {
                let cause = format!("this file is missing, though {} is there", other.display());
                return Err(Error::input(half, cause));
            }
        }
        let load = WorkloadFile::open(&load, name.keys.kind())?;
        let transactions = WorkloadFile::open(&transactions, name.keys.kind())?;
        if load.operations() + transactions.operations() == 0 {
            return Err(Error::input(load.path(), "both files of this workload are empty"));
        }
        Ok(Self { name, load, transactions })
    }
}

/// All 30, checked.
#[derive(Debug)]
pub struct Suite(Vec<Workload>);

impl Suite {
    /// Checks the 60 files in `folder`.
    pub fn open(folder: &Path) -> Result<Self> {
        folder.read_dir().map_err(Error::io("read the folder", folder))?;
        let mut files = Name::all().flat_map(Name::files).peekable();
        let example = files.peek().cloned().unwrap_or_default();
        if !files.any(|file| folder.join(file).exists()) {
            let cause = format!("this folder has none of the 60 workload files, such as {example}");
            return Err(Error::input(folder, cause));
        }
        Name::all().map(|name| Workload::open(folder, name)).collect::<Result<_>>().map(Self)
    }

    /// The workloads, in the order in which they run.
    pub fn workloads(&self) -> &[Workload] {
        &self.0
    }
}
