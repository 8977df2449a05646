//! YCSB's core workload: which request comes next, and for which record.

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// The most records that a workload may load and insert together. An `int` key has only 32 bits.
const RECORDS_MAX: u64 = 2_000_000_000;

/// YCSB's Zipfian constant.
const SKEW: f64 = 0.99;

/// A prime above any count of records. Multiplying by it scatters the popular ones, one to one.
const SCATTER: u64 = 2_654_435_761;

/// How likely each record is to be asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Distribution {
    /// All alike.
    Uniform,
    /// By Zipf's law, with the popular records scattered.
    Zipfian,
    /// By Zipf's law, the newest first.
    Latest,
}

/// The size and mix of a workload. The five shares are weights, and need not add up to 1.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "they are YCSB's properties")]
pub struct Spec {
    pub records: u64,
    pub operations: u64,
    pub read: f64,
    pub update: f64,
    pub insert: f64,
    pub scan: f64,
    pub read_modify_write: f64,
    pub distribution: Distribution,
    pub scan_lengths: std::ops::RangeInclusive<u64>,
    pub zipfian_scan_lengths: bool,
    pub ordered_inserts: bool,
}

/// YCSB's defaults, and a thousand records and operations.
impl Default for Spec {
    fn default() -> Self {
        Self {
            records: 1000,
            operations: 1000,
            read: 0.95,
            update: 0.05,
            insert: 0.0,
            scan: 0.0,
            read_modify_write: 0.0,
            distribution: Distribution::Uniform,
            scan_lengths: 1..=1000,
            zipfian_scan_lengths: false,
            ordered_inserts: false,
        }
    }
}

impl Spec {
    /// YCSB's core workload with this letter, from `'A'` to `'F'`.
    pub fn core(letter: char) -> Option<Self> {
        let base = Self { update: 0.0, distribution: Distribution::Zipfian, ..Self::default() };
        Some(match letter {
            'A' => Self { read: 0.5, update: 0.5, ..base },
            'B' => Self { update: 0.05, ..base },
            'C' => Self { read: 1.0, ..base },
            'D' => Self { insert: 0.05, distribution: Distribution::Latest, ..base },
            'E' => Self { read: 0.0, scan: 0.95, insert: 0.05, scan_lengths: 1..=100, ..base },
            'F' => Self { read: 0.5, read_modify_write: 0.5, ..base },
            _ => return None,
        })
    }

    pub(super) fn total_weight(&self) -> f64 {
        self.read + self.update + self.insert + self.scan + self.read_modify_write
    }

    /// Says what keeps the workload from being generated, if anything does.
    pub(super) fn fault(&self) -> Option<String> {
        let inserts = if self.insert > 0.0 { self.operations } else { 0 };
        if self.records.saturating_add(inserts) > RECORDS_MAX {
            Some(format!("a workload may have at most {RECORDS_MAX} records"))
        } else if self.total_weight() <= 0.0 || !self.total_weight().is_finite() {
            Some("the proportions must add up to a number above zero".into())
        } else {
            self.scan_lengths.is_empty().then(|| "minscanlength is above maxscanlength".into())
        }
    }
}

/// A request, with the number of its record.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "they are YCSB's operations")]
pub enum Request {
    Read(u32),
    Update(u32),
    Insert(u32),
    /// From a record on, with a length.
    Scan(u32, u64),
    ReadModifyWrite(u32),
}

/// The requests of a workload.
pub struct Requests {
    spec: Spec,
    random: ChaCha8Rng,
    /// Records loaded or inserted so far.
    records: u64,
    left: u64,
}

impl Requests {
    /// The requests for a seed.
    pub fn new(spec: &Spec, seed: u64) -> Self {
        let random = ChaCha8Rng::seed_from_u64(seed);
        Self { spec: spec.clone(), random, records: spec.records, left: spec.operations }
    }

    /// Draws a record that has been inserted, or record 0 if none has.
    pub(super) fn record(&mut self) -> u32 {
        let (spec, records) = (&self.spec, self.records.max(1));
        let record = match spec.distribution {
            Distribution::Uniform => self.random.random_range(0..records),
            Distribution::Latest => records - zipf(&mut self.random, records),
            Distribution::Zipfian => {
                // Ranked among the records to come too, so that an insert moves no other's rank.
                let to_come = spec.operations as f64 * spec.insert / spec.total_weight();
                let all = spec.records.max(1) + to_come as u64;
                loop {
                    let record = (zipf(&mut self.random, all) - 1) * SCATTER % all;
                    if record < records {
                        break record;
                    }
                }
            }
        };
        record as u32
    }

    fn scan_length(&mut self) -> u64 {
        let (shortest, longest) = self.spec.scan_lengths.clone().into_inner();
        if self.spec.zipfian_scan_lengths {
            shortest + zipf(&mut self.random, longest - shortest + 1) - 1
        } else {
            self.random.random_range(shortest..=longest)
        }
    }
}

impl Iterator for Requests {
    type Item = Request;

    fn next(&mut self) -> Option<Request> {
        self.left = self.left.checked_sub(1)?;
        let Spec { update, insert, scan, read_modify_write, .. } = self.spec;
        let mut draw = self.random.random::<f64>() * self.spec.total_weight();
        let mut falls_in = |weight: f64| {
            draw -= weight;
            draw < 0.0
        };
        Some(if falls_in(insert) {
            self.records += 1;
            Request::Insert(self.records as u32 - 1)
        } else if falls_in(update) {
            Request::Update(self.record())
        } else if falls_in(scan) {
            Request::Scan(self.record(), self.scan_length())
        } else if falls_in(read_modify_write) {
            Request::ReadModifyWrite(self.record())
        } else {
            Request::Read(self.record())
        })
    }
}

/// A rank from 1 to `count`, with odds in proportion to rank^-SKEW.
///
/// It samples a continuous curve that covers the steps, and rejects what falls between the two.
/// `rand_distr` does the same, but with the platform's `powf`, whose last digit varies.
fn zipf(random: &mut ChaCha8Rng, count: u64) -> u64 {
    const RISE: f64 = 1.0 - SKEW;
    let area = (libm::pow(count as f64, RISE) - SKEW) / RISE;
    loop {
        let below = random.random::<f64>() * area;
        if below < 1.0 {
            return 1;
        }
        let point = libm::pow(below * RISE + SKEW, 1.0 / RISE);
        let rank = (point as u64 + 1).min(count);
        if random.random::<f64>() < libm::pow(point / rank as f64, SKEW) {
            return rank;
        }
    }
}
