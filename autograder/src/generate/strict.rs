//! Workloads that reach what the course's never do.

use std::path::{Path, PathBuf};

use super::script::Script;
use super::{Options, write_file, write_pair};
use crate::workload::{KeyKind, KeySet, Mix, Name, Operation, Purpose};
use crate::{Error, Result};

/// One of the strict workloads.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Scenario {
    /// What it is about.
    pub name: &'static str,
    /// Its keys.
    pub kind: KeyKind,
    write: fn(&mut Script),
}

impl Scenario {
    /// All of them, the simplest first. Each runs in 16 frames and ends by dropping its index.
    pub const ALL: &[Self] = &[
        Self {
            name: "every-operator",
            kind: KeyKind::Int,
            write: |script| script.random(600).fill().probe(2500).empty(9),
        },
        Self {
            name: "holes-and-duplicates",
            kind: KeyKind::Text,
            write: |script| script.random(900).churn(12_000, false),
        },
        Self {
            name: "long-keys",
            kind: KeyKind::Long,
            write: |script| script.random(3000).fill().probe(400).empty(9),
        },
        Self {
            name: "multi-part-keys",
            kind: KeyKind::Compound,
            write: |script| script.random(2500).fill().probe(900).empty(9),
        },
        Self {
            name: "changes-under-a-cursor",
            kind: KeyKind::Text,
            write: |script| script.wide(500).churn(12_000, true),
        },
        Self {
            name: "internal-merges-and-borrows",
            kind: KeyKind::Email,
            write: |script| script.random(7000).fill().empty(9),
        },
        Self {
            name: "ascending-and-back",
            kind: KeyKind::Int,
            write: |script| script.random(30_000).sorted().fill().reversed().empty(99),
        },
        Self {
            name: "split-during-a-delete",
            kind: KeyKind::Text,
            write: |script| script.with_short_separators().empty(19),
        },
        Self {
            name: "four-levels-to-empty",
            kind: KeyKind::Text,
            write: |script| script.wide(4500).fill().probe(300).empty(9),
        },
        Self {
            name: "dropping-four-levels",
            kind: KeyKind::Text,
            write: |script| _ = script.wide(4500).fill().probe(50),
        },
    ];

    /// The operations for a seed.
    pub fn operations(&self, seed: u64) -> Vec<Operation> {
        let mut script = Script::new(KeySet::random(self.kind), seed);
        (self.write)(&mut script);
        script.operations
    }

    /// Writes them to a file.
    pub fn write(&self, seed: u64, path: &Path) -> Result<()> {
        write_file(path, self.operations(seed))
    }
}

/// Writes trees of three levels, with internal merges and borrows, under the course's file names. They
/// use only the course's lines, so its C test program can read them.
pub fn strict(folder: &Path, options: Options) -> Result<Vec<PathBuf>> {
    const RECORDS_MAX: u64 = 5_000_000;
    if options.records > Some(RECORDS_MAX) {
        return Err(Error::input(
            folder,
            format!("a strict workload may have at most {RECORDS_MAX} records"),
        ));
    }
    let mut paths = Vec::new();
    for (seed, name) in
        (0..).map(|index| super::keys::scramble(options.seed).wrapping_add(index)).zip(Name::all())
    {
        let records =
            options.records.unwrap_or(if name.keys.kind == KeyKind::Email { 6000 } else { 45_000 });
        let mut script = Script::new(name.keys, seed);
        script.random(records.max(1) as u32).fill();
        let load = std::mem::take(&mut script.operations);
        match (name.purpose, name.mix) {
            (Purpose::Performance, _) | (_, Mix::C) => _ = script.probe(200),
            (_, Mix::A) => script.shuffled().empty(300),
            (_, Mix::B) => script.sorted().empty(300),
            (_, Mix::D) => script.churn(records as usize, false),
            (_, Mix::E) => script.sorted().reversed().empty(300),
        }
        paths.extend(write_pair(
            folder,
            name.files(),
            load.into_iter(),
            script.operations.into_iter(),
        )?);
    }
    Ok(paths)
}
