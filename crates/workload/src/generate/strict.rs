//! Workloads that reach what the course's never do.

use std::path::{Path, PathBuf};

use super::script::Script;
use super::{Options, write_file, write_pair};
use crate::Result;
use crate::{KeyKind, KeySet, Mix, Name, Operation, Purpose};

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

    /// The same with keys of another kind.
    #[doc(hidden)]
    pub fn with_keys(&self, kind: KeyKind) -> Self {
        Self { kind, ..*self }
    }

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

/// How many keys a workload of [`strict`] loads. The course's test program has 1,792 pages for all 30
/// and reuses none, so of the integer workloads only two can be three levels high.
fn records_within_the_course_volume(name: Name) -> u64 {
    match (name.purpose, name.keys.kind, name.mix) {
        (Purpose::Performance, ..) => 300,
        (_, KeyKind::Email, _) => 2600,
        (_, _, Mix::A) if name.keys.ascending => 27_500,
        (_, _, Mix::A) => 41_000,
        _ => 800,
    }
}

/// Writes trees of up to three levels, with internal merges and borrows, under the course's file names.
/// The course's C test program can run them: they keep to its lines, and fit its volume. For that
/// reason `options.records` can only make them smaller.
pub fn strict(folder: &Path, options: Options) -> Result<Vec<PathBuf>> {
    let mut paths = Vec::new();
    for (seed, name) in
        (0..).map(|index| super::keys::scramble(options.seed).wrapping_add(index)).zip(Name::all())
    {
        let records =
            records_within_the_course_volume(name).min(options.records.unwrap_or(u64::MAX));
        let mut script = Script::new(name.keys, seed);
        script.has_counts = false;
        script.random(records.max(1) as u32).fill();
        let load = std::mem::take(&mut script.operations);
        match (name.purpose, name.mix) {
            (Purpose::Performance, _) => script.look_up(200),
            (_, Mix::A) => script.shuffled().empty(300),
            (_, Mix::B) => script.sorted().empty(300),
            (_, Mix::C) => _ = script.probe(200),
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
