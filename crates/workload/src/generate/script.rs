//! The phrases that strict workloads are written in: choose keys, order them, fill, probe, empty.

use rand::seq::SliceRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::KeySource;
use crate::{Key, KeyKind, KeySet, Limit, Operation, Relation};

/// A workload being written.
pub struct Script {
    source: KeySource,
    kind: KeyKind,
    random: ChaCha8Rng,
    /// In the order in which they are inserted or deleted.
    keys: Vec<Key>,
    /// The same in key order, with some that are never inserted.
    probes: Vec<Key>,
    /// Whether a scan may end by a count, which the course's test program would ignore.
    pub(super) has_counts: bool,
    /// What has been written so far.
    pub operations: Vec<Operation>,
}

impl Script {
    /// An empty workload.
    pub fn new(keys: KeySet, seed: u64) -> Self {
        let source = KeySource::new(keys, seed);
        let random = ChaCha8Rng::seed_from_u64(seed);
        Self {
            source,
            kind: keys.kind,
            random,
            keys: Vec::new(),
            probes: Vec::new(),
            has_counts: true,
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

    /// Chooses the keys, in the order of their source.
    pub fn random(&mut self, count: u32) -> &mut Self {
        self.choose_keys(count, |key| key)
    }

    /// Keys of up to the greatest length, so that few make a tall tree.
    pub fn wide(&mut self, count: u32) -> &mut Self {
        self.choose_keys(count, |key| {
            format!("{key}{}", "é".repeat(if key.len() < 20 { 0 } else { (254 - key.len()) / 2 }))
        })
    }

    /// Puts the keys in ascending order.
    pub fn sorted(&mut self) -> &mut Self {
        self.keys.sort();
        self
    }

    /// Turns their order round.
    pub fn reversed(&mut self) -> &mut Self {
        self.keys.reverse();
        self
    }

    /// Puts them in random order.
    pub fn shuffled(&mut self) -> &mut Self {
        self.keys.shuffle(&mut self.random);
        self
    }

    /// Inserts every key.
    pub fn fill(&mut self) -> &mut Self {
        self.operations.extend(self.keys.iter().cloned().map(Operation::Insert));
        self
    }

    /// Fills the root with short separators, over leaves of long keys. A borrow then makes one long.
    pub fn with_short_separators(&mut self) -> &mut Self {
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
    pub fn probe(&mut self, count: usize) -> &mut Self {
        (0..count).for_each(|_| self.short_scan());
        let first = self.probes[0].clone();
        let last = self.probes[self.probes.len() - 1].clone();
        self.operations.push(Operation::Scan(Limit::Bof, Limit::Key(Relation::Le, last), None));
        self.operations.push(Operation::Scan(Limit::Eof, Limit::Key(Relation::Ge, first), None));
        self
    }

    fn short_scan(&mut self) {
        let anywhere = self.random.random_range(0..self.probes.len());
        let last = self.probes.len();
        let scan = match self.random.random_range(0..12) {
            0 => Operation::Scan(Limit::Bof, self.limit_near(0), None),
            1 => Operation::Scan(Limit::Eof, self.limit_near(last), None),
            2 => Operation::Scan(self.limit_near(0), Limit::Bof, None),
            3 if !self.has_counts => Operation::Scan(self.limit_near(last), Limit::Eof, None),
            3 => Operation::Scan(
                self.limit_near(anywhere),
                Limit::Eof,
                Some(self.random.random_range(1..40)),
            ),
            _ => Operation::Scan(self.limit_near(anywhere), self.limit_near(anywhere), None),
        };
        self.operations.push(scan);
    }

    /// The only two scans that the course's test program reads in a timed workload.
    pub fn look_up(&mut self, count: usize) {
        for step in 0..count {
            let anywhere = self.random.random_range(0..self.probes.len());
            let exactly = Limit::Key(Relation::Eq, self.near(anywhere));
            self.operations.push(match step % 4 {
                0 => Operation::Scan(exactly, Limit::Eof, Some(self.random.random_range(1..40))),
                _ => Operation::Scan(exactly.clone(), exactly, None),
            });
        }
    }

    /// Deletes every key, with a scan now and then, and then uses the empty tree.
    pub fn empty(&mut self, deletes_per_scan: usize) {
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
    pub fn churn(&mut self, count: usize, has_cursor: bool) {
        let mut place = 0;
        for step in 0..count {
            if step.is_multiple_of(if has_cursor { 40 } else { 3 }) {
                place = self.random.random_range(0..self.probes.len());
                if has_cursor {
                    let start = self.limit_near(place);
                    let stop = if self.random.random() { Limit::Eof } else { Limit::Bof };
                    self.operations.push(Operation::Fetch(start, stop));
                }
            }
            let key = self.near(place);
            let is_growing = (step * 6 / count).is_multiple_of(2);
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
