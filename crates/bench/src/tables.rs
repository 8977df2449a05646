//! What each merge policy, and the key-location cache, saves a table file.

use std::time::Instant;

use anyhow::{Result, ensure};
use slotwood_table::{MergePolicy, Options, Table};
use slotwood_workload::ycsb::{Properties, Request, Requests, Workload};

use crate::Arguments;

const RECORDS: i64 = 1_000_000;

/// Three different orders of the keys 0 to `RECORDS`.
fn shuffled(order: usize) -> impl Iterator<Item = i64> {
    use rand::{SeedableRng, seq::SliceRandom};
    let mut keys: Vec<_> = (0..RECORDS as i32).collect();
    keys.shuffle(&mut rand_chacha::ChaCha8Rng::seed_from_u64(order as u64));
    keys.into_iter().map(i64::from)
}

/// Runs a phase on a freshly opened table, so that the counters are its own.
fn phase(
    name: &str,
    path: &std::path::Path,
    options: Options,
    run: impl FnOnce(&mut Table) -> Result<()>,
) -> Result<()> {
    let mut table = Table::open(path, options)?;
    let began = Instant::now();
    run(&mut table)?;
    table.sync()?;
    println!("{name:<22} {:>5.1} s  {}", began.elapsed().as_secs_f64(), table.counters());
    Ok(())
}

fn expect(outcome: slotwood_table::Result<bool>) -> Result<()> {
    ensure!(outcome?, "a key was not where it should be");
    Ok(())
}

pub(crate) fn run(arguments: &Arguments) -> Result<()> {
    let folder = tempfile::Builder::new().prefix("bench-").tempdir_in(&arguments.folder)?;
    let full = folder.path().join("full");
    let copy = folder.path().join("copy");
    let mut options = Options::default();
    let find = |table: &mut Table, key| expect(table.find(key).map(|value| value.is_some()));
    phase("insert", &full, options, |table| {
        shuffled(0).try_for_each(|key| expect(table.insert(key, b"value")))
    })?;
    phase("find", &full, options, |table| shuffled(1).try_for_each(|key| find(table, key)))?;
    for merge in [MergePolicy::Eager, MergePolicy::Delayed, MergePolicy::Deferred] {
        options.merge = merge;
        std::fs::copy(&full, &copy)?;
        phase(&format!("delete, {merge:?}"), &copy, options, |table| {
            shuffled(2).try_for_each(|key| expect(table.delete(key)))
        })?;
    }
    let mut properties = Properties::core('C').expect("C is a core workload");
    properties.set("recordcount", RECORDS);
    properties.set("operationcount", RECORDS);
    let workload = Workload::new(&properties)?;
    for cache_len in [0, 1000, 100_000] {
        options.cache_len = cache_len;
        phase(&format!("Zipfian, cache {cache_len}"), &full, options, |table| {
            Requests::new(&workload, 0).try_for_each(|request| {
                if let Request::Read(key) = request { find(table, key.into()) } else { Ok(()) }
            })
        })?;
    }
    Ok(())
}
