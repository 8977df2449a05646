//! The requests of the course's generated workloads.
//!
//! They follow Zipf's law over the records themselves, which is more skewed than YCSB's `zipfian`. Marks
//! and logs depend on them, so the requests for a seed must never change.

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::Mix;
use crate::ycsb::{Request, SKEW};

/// A prime above any count of records. Multiplying by it scatters the popular ones, one to one.
const SCATTER: u64 = 2_654_435_761;

const SCAN_LEN_MAX: u64 = 100;

/// The shares of inserts, updates and scans. The rest are reads.
fn shares(mix: Mix) -> [f64; 3] {
    match mix {
        Mix::A => [0.0, 0.5, 0.0],
        Mix::B => [0.0, 0.05, 0.0],
        Mix::C => [0.0, 0.0, 0.0],
        Mix::D => [0.05, 0.0, 0.0],
        Mix::E => [0.05, 0.0, 0.95],
    }
}

pub(super) struct CourseRequests {
    mix: Mix,
    random: ChaCha8Rng,
    /// Records loaded or inserted so far.
    records: u64,
    /// The records to come are ranked too, so that an insert moves no other's rank.
    ranked: u64,
    left: u64,
}

impl CourseRequests {
    pub(super) fn new(mix: Mix, records: u64, operations: u64, seed: u64) -> Self {
        let ranked = records.max(1) + (operations as f64 * shares(mix)[0]) as u64;
        Self { mix, random: ChaCha8Rng::seed_from_u64(seed), records, ranked, left: operations }
    }

    /// Draws a record that has been inserted, or record 0 if none has.
    pub(super) fn record(&mut self) -> u32 {
        loop {
            let record = (zipf(&mut self.random, self.ranked) - 1) * SCATTER % self.ranked;
            if record < self.records.max(1) {
                return record as u32;
            }
        }
    }
}

impl Iterator for CourseRequests {
    type Item = Request;

    fn next(&mut self) -> Option<Request> {
        self.left = self.left.checked_sub(1)?;
        let [insert, update, scan] = shares(self.mix);
        let mut draw = self.random.random::<f64>();
        let mut falls_in = |share: f64| {
            draw -= share;
            draw < 0.0
        };
        Some(if falls_in(insert) {
            self.records += 1;
            Request::Insert(self.records as u32 - 1)
        } else if falls_in(update) {
            Request::Update(self.record())
        } else if falls_in(scan) {
            Request::Scan(self.record(), self.random.random_range(1..=SCAN_LEN_MAX))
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
