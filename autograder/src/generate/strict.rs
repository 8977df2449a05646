//! Workloads that reach what the course's never do.

use std::path::{Path, PathBuf};

use rand::seq::SliceRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::{KeySource, Options, write_file, write_pair};
use crate::workload::{Key, KeyKind, KeySet, Limit, Mix, Name, Operation, Purpose, Relation};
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
    pub const ALL: [Self; 10] = [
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
pub fn tall(folder: &Path, options: Options) -> Result<Vec<PathBuf>> {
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

struct Script {
    source: KeySource,
    kind: KeyKind,
    random: ChaCha8Rng,
    /// In the order in which they are inserted or deleted.
    keys: Vec<Key>,
    /// The same in key order, with some that are never inserted.
    probes: Vec<Key>,
    operations: Vec<Operation>,
}

impl Script {
    fn new(keys: KeySet, seed: u64) -> Self {
        let (source, random) = (KeySource::new(keys, seed), ChaCha8Rng::seed_from_u64(seed));
        Self {
            source,
            kind: keys.kind,
            random,
            keys: Vec::new(),
            probes: Vec::new(),
            operations: Vec::new(),
        }
    }

    fn choose_keys(&mut self, count: u32, change: impl Fn(String) -> String) -> &mut Self {
        let as_stored = |record| {
            self.kind
                .parse(&change(self.source.key(record).to_string()))
                .expect("it is well formed")
        };
        self.probes = (0..count + count / 4).map(as_stored).collect();
        self.keys = self.probes[..count as usize].to_vec();
        self.probes.sort();
        self
    }

    fn random(&mut self, count: u32) -> &mut Self {
        self.choose_keys(count, |key| key)
    }

    /// Keys of up to the greatest length, so that few make a tall tree.
    fn wide(&mut self, count: u32) -> &mut Self {
        self.choose_keys(count, |key| {
            format!("{key}{}", "é".repeat(if key.len() < 20 { 0 } else { (254 - key.len()) / 2 }))
        })
    }

    fn sorted(&mut self) -> &mut Self {
        self.keys.sort();
        self
    }

    fn reversed(&mut self) -> &mut Self {
        self.keys.reverse();
        self
    }

    fn shuffled(&mut self) -> &mut Self {
        self.keys.shuffle(&mut self.random);
        self
    }

    fn fill(&mut self) -> &mut Self {
        self.operations.extend(self.keys.iter().cloned().map(Operation::Insert));
        self
    }

    /// Fills the root with short separators, over leaves of long keys. A borrow then makes one long.
    fn with_short_separators(&mut self) -> &mut Self {
        let long = |leaf: u32, index: u32| Key::text(format!("{leaf:08}{index:02}{:x<210}", ""));
        for leaf in 0..222 {
            self.keys.push(Key::text(format!("{leaf:08}")));
            self.keys.extend((0..9).map(|index| long(leaf, index)));
        }
        self.keys.extend((0..221).flat_map(|leaf| (9..16).map(move |index| long(leaf, index))));
        self.fill().sorted();
        self.probes = self.keys.clone();
        // Every third leaf is emptied first, while its neighbours are too full to merge with it.
        self.keys.sort_by_key(|key| key.text[..8].parse::<u32>().map(|leaf| leaf % 3).ok());
        self
    }

    fn relation(&mut self) -> Relation {
        Relation::ALL[self.random.random_range(0..5)]
    }

    fn near(&mut self, index: usize) -> Key {
        let index = (index + self.random.random_range(0..=24)).saturating_sub(12);
        self.probes[index.min(self.probes.len() - 1)].clone()
    }

    fn limit_near(&mut self, index: usize) -> Limit {
        Limit::Key(self.relation(), self.near(index))
    }

    /// Short scans with every pair of operators, and one long scan in each direction.
    fn probe(&mut self, count: usize) -> &mut Self {
        (0..count).for_each(|_| self.short_scan());
        let (first, last) = (self.probes[0].clone(), self.probes[self.probes.len() - 1].clone());
        self.operations.push(Operation::Scan(Limit::Bof, Limit::Key(Relation::Le, last), None));
        self.operations.push(Operation::Scan(Limit::Eof, Limit::Key(Relation::Ge, first), None));
        self
    }

    fn short_scan(&mut self) {
        let (anywhere, last) = (self.random.random_range(0..self.probes.len()), self.probes.len());
        let scan = match self.random.random_range(0..12) {
            0 => Operation::Scan(Limit::Bof, self.limit_near(0), None),
            1 => Operation::Scan(Limit::Eof, self.limit_near(last), None),
            2 => Operation::Scan(self.limit_near(0), Limit::Bof, None),
            3 => Operation::Scan(
                self.limit_near(anywhere),
                Limit::Eof,
                Some(self.random.random_range(1..40)),
            ),
            _ => Operation::Scan(self.limit_near(anywhere), self.limit_near(anywhere), None),
        };
        self.operations.push(scan);
    }

    /// Deletes every key, with a scan now and then, and then uses the empty tree.
    fn empty(&mut self, deletes_per_scan: usize) {
        for (count, key) in (1usize..).zip(self.keys.clone()) {
            self.operations.push(Operation::Delete(key));
            if count.is_multiple_of(deletes_per_scan) {
                self.short_scan();
            }
        }
        let key = self.keys[0].clone();
        self.probe(30).operations.extend([Operation::Delete(key.clone()), Operation::Insert(key)]);
    }

    /// Inserts and deletes in waves, of keys that are present and absent, close to a moving place.
    fn churn(&mut self, count: usize, has_cursor: bool) {
        let mut place = 0;
        for step in 0..count {
            if step.is_multiple_of(if has_cursor { 40 } else { 3 }) {
                place = self.random.random_range(0..self.probes.len());
                if has_cursor {
                    let (start, stop) = (
                        self.limit_near(place),
                        if self.random.random() { Limit::Eof } else { Limit::Bof },
                    );
                    self.operations.push(Operation::Fetch(start, stop));
                }
            }
            let (key, is_growing) = (self.near(place), (step * 6 / count).is_multiple_of(2));
            match self.random.random_range(0..10) {
                0..2 if has_cursor => self.operations.push(Operation::Next),
                0 => self.short_scan(),
                _ if self.random.random_bool(if is_growing { 0.85 } else { 0.15 }) => {
                    self.operations.push(Operation::Insert(key))
                }
                _ => self.operations.push(Operation::Delete(key)),
            }
        }
    }
}
