//! The requests of a run, for one client or for several at once.

use std::collections::BTreeSet;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex, PoisonError};

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::Workload;

/// A request, with the number of its record.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Request {
    /// Reads it.
    Read(u32),
    /// Changes some of its fields.
    Update(u32),
    /// Adds it.
    Insert(u32),
    /// Reads at most so many records, from the first whose key is this one's or above.
    Scan(u32, u64),
    /// A read and then an update.
    ReadModifyWrite(u32),
}

/// The inserts of all clients. A record is asked for only once it and all before it are stored.
#[derive(Debug)]
struct Inserts {
    /// The number for the next insert.
    next: AtomicU64,
    /// The lowest number that is not yet stored.
    stored: AtomicU64,
    /// Numbers above that one which are.
    early: Mutex<BTreeSet<u64>>,
}

impl Inserts {
    fn acknowledge(&self, record: u64) {
        let mut early = self.early.lock().unwrap_or_else(PoisonError::into_inner);
        early.insert(record);
        while early.remove(&self.stored.load(Ordering::Relaxed)) {
            self.stored.fetch_add(1, Ordering::Release);
        }
    }
}

/// One client's requests. Asking for the next says that the last is done.
#[derive(Debug)]
pub struct Requests {
    workload: Workload,
    random: ChaCha8Rng,
    inserts: Arc<Inserts>,
    insert_under_way: Option<u64>,
    left: u64,
}

impl Requests {
    /// All of a run's requests.
    pub fn new(workload: &Workload, seed: u64) -> Self {
        Self::for_clients(workload, seed, 1).remove(0)
    }

    /// A run's requests, shared evenly among clients that work at the same time.
    pub fn for_clients(workload: &Workload, seed: u64, clients: u64) -> Vec<Self> {
        let mut workload = workload.clone();
        workload.distribution.restart();
        let [next, stored] = [workload.records; 2].map(AtomicU64::new);
        let inserts = Arc::new(Inserts { next, stored, early: Mutex::default() });
        let client = |index: u64| {
            let mut random = ChaCha8Rng::seed_from_u64(seed);
            random.set_stream(index);
            let all = workload.operations;
            let left = all / clients + u64::from(index < all % clients);
            let (workload, inserts) = (workload.clone(), inserts.clone());
            Self { workload, random, inserts, insert_under_way: None, left }
        };
        (0..clients).map(client).collect()
    }

    /// With no record at all, it is record 0.
    fn record(&mut self) -> u32 {
        let newest = self.inserts.stored.load(Ordering::Acquire).saturating_sub(1);
        self.workload.distribution.draw(self.workload.own.clone(), newest, &mut self.random) as u32
    }
}

impl Iterator for Requests {
    type Item = Request;

    fn next(&mut self) -> Option<Request> {
        if let Some(record) = self.insert_under_way.take() {
            self.inserts.acknowledge(record);
        }
        self.left = self.left.checked_sub(1)?;
        let chance: f64 = self.random.random();
        Some(match self.workload.thresholds.iter().position(|&threshold| chance < threshold) {
            Some(0) => Request::Read(self.record()),
            Some(1) => Request::Update(self.record()),
            Some(2) => {
                let record = self.inserts.next.fetch_add(1, Ordering::Relaxed);
                self.insert_under_way = Some(record);
                // Only a run without an end can use up the numbers.
                Request::Insert(record.try_into().ok()?)
            }
            Some(3) => {
                Request::Scan(self.record(), self.workload.scan_lengths.draw(&mut self.random))
            }
            _ => Request::ReadModifyWrite(self.record()),
        })
    }
}
