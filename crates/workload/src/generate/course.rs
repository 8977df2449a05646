//! Workloads with the course's names, sizes and mixes.

use std::path::{Path, PathBuf};

use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;

use super::course_requests::CourseRequests;
use super::keys::scramble;
use super::{KeySource, write_pair};
use crate::ycsb::{RECORDS_MAX, Request};
use crate::{Error, Result};
use crate::{KeySet, Limit, Mix, Name, Operation, Purpose, Relation};

/// Departures from the course's 30 workloads.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// Decides every key and request.
    pub seed: u64,
    /// Only the workloads with these keys.
    pub keys: Option<KeySet>,
    /// How many records each loads.
    pub records: Option<u64>,
    /// How many requests each makes.
    pub operations: Option<u64>,
}

/// Writes the course's workloads into `folder`, and returns the paths.
pub fn course(folder: &Path, options: Options) -> Result<Vec<PathBuf>> {
    let mut paths = Vec::new();
    for (index, mut name) in (0..).zip(Name::all()) {
        match options.keys {
            Some(keys) if KeySet::COURSE.contains(&keys) && keys != name.keys => continue,
            Some(keys) if !KeySet::COURSE.contains(&keys) && name.keys != KeySet::COURSE[0] => {
                continue;
            }
            keys => name.keys = keys.unwrap_or(name.keys),
        }
        let (records, operations) =
            if matches!(name.mix, Mix::B | Mix::D) { (1000, 1000) } else { (500, 100) };
        let records = options.records.unwrap_or(records);
        let operations = options.operations.unwrap_or(operations);
        let inserts = if matches!(name.mix, Mix::D | Mix::E) { operations } else { 0 };
        if records.saturating_add(inserts) > RECORDS_MAX {
            let cause = format!("a workload may have at most {RECORDS_MAX} records");
            return Err(Error::input(folder, cause));
        }
        let seed = scramble(options.seed).wrapping_add(index);
        let keys = KeySource::new(name.keys, seed);
        let load = (0..records as u32).map(|record| Operation::Insert(keys.key(record)));
        let requests = CourseRequests::new(name.mix, records, operations, seed);
        paths.extend(if name.purpose == Purpose::Coverage {
            write_pair(folder, name.files(), load, coverage(requests, keys, seed))
        } else {
            write_pair(folder, name.files(), load, performance(requests, keys))
        }?);
    }
    Ok(paths)
}

/// As YCSB's requests are played, but a scan is the course's: it starts on its key, and takes `len` steps.
fn performance(requests: CourseRequests, keys: KeySource) -> impl Iterator<Item = Operation> {
    requests.flat_map(move |request| match request {
        Request::Scan(record, len) => {
            vec![Operation::Scan(Limit::Key(Relation::Eq, keys.key(record)), Limit::Eof, Some(len))]
        }
        other => super::ycsb::operations(other, |record| keys.key(record)),
    })
}

/// An update is a delete. A read has `BOF` or `EOF` at one end, and a scan has a key at both. The
/// pairs of operators are dealt like cards, so that each occurs once before any occurs again.
fn coverage(
    mut requests: CourseRequests,
    keys: KeySource,
    seed: u64,
) -> impl Iterator<Item = Operation> {
    let mut random = ChaCha8Rng::seed_from_u64(!seed);
    let mut deck = |len: usize| {
        let mut cards: Vec<_> = (0..len).collect();
        cards.shuffle(&mut random);
        cards.into_iter().cycle()
    };
    let (mut reads, mut scans) = (deck(20), deck(25));
    let limit = move |card: usize, record| Limit::Key(Relation::ALL[card % 5], keys.key(record));
    std::iter::from_fn(move || {
        Some(match requests.next()? {
            Request::Insert(record) => Operation::Insert(keys.key(record)),
            Request::Update(record) => Operation::Delete(keys.key(record)),
            Request::Scan(record, _) => {
                let card = scans.next()?;
                Operation::Scan(limit(card, record), limit(card / 5, requests.record()), None)
            }
            Request::Read(record) | Request::ReadModifyWrite(record) => {
                let card = reads.next()?;
                let keyed = limit(card, record);
                let end = if card % 2 == 0 { Limit::Bof } else { Limit::Eof };
                if card < 10 {
                    Operation::Scan(keyed, end, None)
                } else {
                    Operation::Scan(end, keyed, None)
                }
            }
        })
    })
}
