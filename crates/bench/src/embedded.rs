//! The cases for embedded databases.

use std::path::Path;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use anyhow::{Result, ensure};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use slotwood_workload::ycsb::{Properties, Request, Requests, Workload};
use tempfile::TempDir;

use crate::engines::{self, Digest, Engine, NAMES, Operation, Settings};
use crate::floor::Leaves;
use crate::keys::{EIGHT_BYTES, EMAILS, INTEGERS, Key, PATHS, Shape, WIDE};
use crate::results::{Case, Results};
use crate::{Arguments, beside};

/// YCSB's requests are grouped into transactions of this many, each synced if it writes.
const YCSB_TRANSACTION_LEN: usize = 1000;

/// An empty list of names chooses all.
fn is_chosen(names: &[String], name: &str) -> bool {
    names.is_empty() || names.iter().any(|chosen| chosen == name)
}

pub(crate) fn run(arguments: &Arguments, results: &mut Results) -> Result<()> {
    run_shape(arguments, results, INTEGERS, true)?;
    run_shape(arguments, results, EIGHT_BYTES, false)?;
    run_shape(arguments, results, EMAILS, true)?;
    run_shape(arguments, results, PATHS, false)?;
    run_shape(arguments, results, WIDE, false)
}

/// Unless `has_all_groups`, only the basic cases are run, on a million keys.
fn run_shape<K: Key>(
    arguments: &Arguments,
    results: &mut Results,
    shape: Shape<K>,
    has_all_groups: bool,
) -> Result<()> {
    let wants =
        |group| is_chosen(&arguments.shapes, shape.name) && is_chosen(&arguments.groups, group);
    if wants("basic") {
        Bench::new(arguments, results, &shape, 1_000_000).basic()?;
    }
    if !has_all_groups {
        return Ok(());
    }
    if wants("beside") {
        Bench::new(arguments, results, &shape, 1_000_000).beside_writer()?;
    }
    if wants("ycsb") {
        Bench::new(arguments, results, &Shape { value_len: 100, ..shape }, 1_000_000).ycsb()?;
    }
    if wants("basic") && !arguments.quick {
        Bench::new(arguments, results, &shape, 10_000_000).basic()?;
    }
    Ok(())
}

struct Contender<K> {
    name: &'static str,
    engine: Box<dyn Engine<K>>,
    folder: TempDir,
}

struct Bench<'a, K> {
    arguments: &'a Arguments,
    results: &'a mut Results,
    shape: &'a Shape<K>,
    records: usize,
    settings: Settings,
    contenders: Vec<Contender<K>>,
    random: ChaCha8Rng,
}

/// A put whose value no other has had. SQLite writes nothing for a value that is already there.
fn update<K>(key: K) -> Operation<K> {
    static LAST: AtomicU32 = AtomicU32::new(u32::MAX);
    Operation::Put(key, LAST.fetch_sub(1, Relaxed))
}

fn bytes_in(folder: &Path) -> Result<u64> {
    folder.read_dir()?.map(|file| Ok(file?.metadata()?.len())).sum()
}

impl<'a, K: Key> Bench<'a, K> {
    fn new(
        arguments: &'a Arguments,
        results: &'a mut Results,
        shape: &'a Shape<K>,
        records: usize,
    ) -> Self {
        let value_len = shape.value_len;
        eprintln!("{records} {} keys with {value_len}-byte values...", shape.name);
        let settings = Settings {
            cache_bytes: 2 << 30,
            value_len,
            huge_pages: !arguments.no_huge_pages,
            reads_beside_writer: false,
        };
        Self {
            arguments,
            results,
            shape,
            records,
            settings,
            contenders: Vec::new(),
            random: ChaCha8Rng::seed_from_u64(1),
        }
    }

    fn case(&self, name: &str) -> Case {
        Case { name: name.into(), keys: self.shape.name, records: self.records }
    }

    fn rounds(&self) -> usize {
        if self.arguments.quick { 3 } else { 5 }
    }

    /// The length of a round that has `full` operations in a full run.
    fn round_len(&self, full: usize) -> usize {
        if self.arguments.quick { full / 2 } else { full }
    }

    /// Gives every engine a fresh database with all the records.
    fn load(&mut self, case: &str, names: &[&'static str], rounds: usize) -> Result<()> {
        self.load_rows(
            case,
            names,
            rounds,
            (0..self.records as u32).map(self.shape.key).collect(),
            |engine, puts| engine.write(puts),
        )
    }

    fn load_rows(
        &mut self,
        case: &str,
        names: &[&'static str],
        rounds: usize,
        keys: Vec<K>,
        write: impl Fn(&dyn Engine<K>, &[Operation<K>]) -> Result<Digest>,
    ) -> Result<()> {
        let puts: Vec<_> =
            (0..).zip(keys).map(|(record, key)| Operation::Put(key, record)).collect();
        let (case, only) = (self.case(case), &self.arguments.engines);
        for round in 0..rounds {
            // A quick run repeats only the closest race, and keeps the databases of the first round.
            let is_brief = self.arguments.quick && round > 0;
            let names = if is_brief { &names[..2] } else { names };
            if !is_brief {
                self.contenders.clear();
            }
            for &name in names.iter().filter(|name| is_chosen(only, name)) {
                let folder =
                    tempfile::Builder::new().prefix("bench-").tempdir_in(&self.arguments.folder)?;
                let engine = engines::open(name, folder.path(), self.settings)?;
                self.results.time(&case, name, puts.len(), || write(&*engine, &puts))?;
                let contender = Contender { name, engine, folder };
                self.contenders.extend((!is_brief).then_some(contender));
            }
        }
        Ok(())
    }

    /// Has each engine take its turn at one round, and compares their answers.
    fn race(
        &mut self,
        case: &str,
        count: usize,
        round: impl Fn(&dyn Engine<K>) -> Result<Vec<Digest>>,
    ) -> Result<()> {
        let (case, mut first) = (self.case(case), None);
        for Contender { name, engine, .. } in &self.contenders {
            let answers = self.results.time(&case, name, count, || round(&**engine))?;
            ensure!(
                *first.get_or_insert_with(|| answers.clone()) == answers,
                "{name} disagrees in {}",
                case.name
            );
        }
        Ok(())
    }

    fn random_reads(&mut self, count: usize, read: fn(K) -> Operation<K>) -> Vec<Operation<K>> {
        (0..count)
            .map(|_| read((self.shape.key)(self.random.random_range(0..self.records as u32))))
            .collect()
    }

    fn basic(mut self) -> Result<()> {
        let rounds = if self.records > 1_000_000 { 1 } else { 3 };
        let mut sorted = Vec::from_iter((0..self.records as u32).map(self.shape.key));
        sorted.sort_unstable();
        // Copies, so that they lie in memory in the order in which they are read.
        self.load_rows("load-sorted", &NAMES[..4], rounds, sorted.to_vec(), |engine, puts| {
            engine.write(puts)
        })?;
        self.load_rows("load-append", &NAMES[..2], rounds, sorted.to_vec(), |engine, puts| {
            engine.append(puts)
        })?;
        drop(sorted);
        // An index tree's value is an object id.
        self.load("load", &NAMES[..if self.shape.value_len == 12 { 6 } else { 5 }], rounds)?;
        let leaves = (self.shape.name == "int").then(|| Leaves::new(self.records));
        for _ in 0..2 * self.rounds() - 1 {
            let gets = self.random_reads(self.round_len(300_000), Operation::Get);
            self.race("get", gets.len(), |engine| Ok(vec![engine.read(&gets)?]))?;
            if let Some(leaves) = &leaves {
                self.results.time(&self.case("get"), "memory-waits", gets.len(), || {
                    leaves.visit(gets.len());
                    Ok(())
                })?;
            }
            let gets = self.random_reads(self.round_len(300_000), Operation::Get);
            self.race("get-many", gets.len(), |engine| Ok(vec![engine.get_many(&gets)?]))?;
            let scans = self.random_reads(self.round_len(50_000), |key| Operation::Scan(key, 50));
            self.race("scan", scans.len(), |engine| Ok(vec![engine.read(&scans)?]))?;
        }
        self.contenders.retain(|contender| NAMES[..4].contains(&contender.name));
        self.threads()?;
        // Enough for the engines with a log to reach their first checkpoints.
        for round in 0..10 * self.rounds() {
            let records = (0..100).map(|index| (self.records + 100 * round + index) as u32);
            let puts: Vec<_> =
                records.map(|record| Operation::Put((self.shape.key)(record), record)).collect();
            self.race("commit", puts.len(), |engine| {
                puts.chunks(1).map(|one| engine.write(one)).collect()
            })?;
        }
        self.small_cache()
    }

    /// Two threads against one, each with the same lookups to do.
    fn threads(&mut self) -> Result<()> {
        let case = self.case("get-two-threads");
        let work = [(); 2].map(|()| self.random_reads(self.round_len(1_000_000), Operation::Get));
        let Some(Contender { engine, .. }) =
            self.contenders.iter().find(|each| each.name == "slotwood")
        else {
            return Ok(());
        };
        for _ in 0..self.rounds() {
            for (name, work) in [("two-threads", &work[..]), ("one-thread", &work[..1])] {
                self.results.time(&case, name, work.len() * work[0].len(), || {
                    std::thread::scope(|scope| {
                        let threads: Vec<_> =
                            work.iter().map(|gets| scope.spawn(|| engine.read(gets))).collect();
                        threads.into_iter().try_for_each(|thread| {
                            thread.join().expect("it does not panic").map(drop)
                        })
                    })
                })?;
            }
        }
        Ok(())
    }

    /// Closes the databases, measures them, and opens them again with a tenth of the smallest as cache.
    fn small_cache(mut self) -> Result<()> {
        let closed: Vec<_> =
            self.contenders.drain(..).map(|each| (each.name, each.folder)).collect();
        let sizes =
            closed.iter().map(|(_, folder)| bytes_in(folder.path())).collect::<Result<Vec<_>>>()?;
        let listed = closed
            .iter()
            .zip(&sizes)
            .map(|((name, _), bytes)| format!("  {name} {:.1}", *bytes as f64 / 1e6));
        self.results.note(format!(
            "{:<16} {:<5} {:>8}{}",
            "file, MB",
            self.shape.name,
            self.records,
            listed.collect::<String>()
        ));
        self.settings.cache_bytes = sizes.into_iter().min().unwrap_or(0) / 10;
        // LMDB has no cache of its own to limit.
        for (name, folder) in closed.into_iter().filter(|(name, _)| *name != "lmdb") {
            self.contenders.push(Contender {
                name,
                engine: engines::open(name, folder.path(), self.settings)?,
                folder,
            });
        }
        for _ in 0..self.rounds() {
            let gets = self.random_reads(100_000, Operation::Get);
            self.race("get-small-cache", gets.len(), |engine| Ok(vec![engine.read(&gets)?]))?;
        }
        Ok(())
    }

    /// Lookups beside a writer that updates random rows, in short transactions and in long ones.
    fn beside_writer(mut self) -> Result<()> {
        self.settings.reads_beside_writer = true;
        self.load("beside-load", &NAMES[..4], 1)?;
        for _ in 0..2 * self.rounds() - 1 {
            let gets = self.random_reads(500_000, Operation::Get);
            let puts = [(); 3].map(|()| self.random_reads(200 * beside::BATCH_LEN, update));
            let [by_one, by_thousand, slow, writer, writer_alone] = [
                "beside-get-1",
                "beside-get-1000",
                "beside-1/p99.9",
                "beside-put",
                "put-beside/alone",
            ]
            .map(|name| self.case(name));
            for Contender { name, engine, .. } in &self.contenders {
                let short = beside::race(&**engine, &puts[0], &gets, 1)?;
                let alone = beside::race(&**engine, &puts[1], &[], 1)?;
                let long = beside::race(&**engine, &puts[2], &gets, 1000)?;
                self.results.add(&by_one, name, short.reads_per_second);
                self.results.add(&slow, name, 1.0 / short.slow_read.as_secs_f64());
                self.results.add(&by_thousand, name, long.reads_per_second);
                self.results.add(&writer, name, long.writes_per_second);
                if *name == "slotwood" {
                    self.results.add(&writer_alone, "beside", long.writes_per_second);
                    self.results.add(&writer_alone, "alone", alone.writes_per_second);
                }
            }
        }
        self.snapshot_against_read()
    }

    /// Slotwood's two ways to read, with no writer.
    fn snapshot_against_read(mut self) -> Result<()> {
        self.contenders.retain(|each| each.name == "slotwood");
        for (name, lookups) in
            [("idle-get-1", 1), ("idle-get-1000", 1000)].repeat(4 * self.rounds())
        {
            let (case, gets) = (self.case(name), self.random_reads(200_000, Operation::Get));
            for Contender { engine, .. } in &self.contenders {
                self.results.time(&case, "snapshot", gets.len(), || {
                    gets.chunks(lookups).try_for_each(|gets| engine.read(gets).map(drop))
                })?;
                self.results.time(&case, "read", gets.len(), || {
                    gets.chunks(lookups)
                        .try_for_each(|gets| engine.read_without_writers(gets).map(drop))
                })?;
            }
        }
        Ok(())
    }

    fn ycsb(mut self) -> Result<()> {
        self.load("ycsb-load", &NAMES[..5], 1)?;
        let mut records = self.records as u64;
        for (seed, letter) in (0..).zip(('A'..='F').cycle().take(6 * self.rounds())) {
            let mut properties = Properties::core(letter).expect("A to F are core workloads");
            let count = self.round_len(match letter {
                'C' => 200_000,
                // These write little. A shorter round would hold a whole checkpoint or none.
                'B' | 'D' | 'E' => 100_000,
                _ => 20_000,
            });
            properties.set("recordcount", records);
            properties.set("operationcount", count);
            let requests: Vec<_> = Requests::new(&Workload::new(&properties)?, seed).collect();
            records +=
                requests.iter().filter(|request| matches!(request, Request::Insert(_))).count()
                    as u64;
            let operations = |&request: &Request| match request {
                Request::Read(record) => vec![Operation::Get((self.shape.key)(record))],
                Request::Scan(record, len) => {
                    vec![Operation::Scan((self.shape.key)(record), len as usize)]
                }
                Request::Update(record) | Request::Insert(record) => {
                    vec![update((self.shape.key)(record))]
                }
                Request::ReadModifyWrite(record) => {
                    vec![Operation::Get((self.shape.key)(record)), update((self.shape.key)(record))]
                }
            };
            let batches = requests
                .chunks(YCSB_TRANSACTION_LEN)
                .map(|batch| batch.iter().flat_map(operations).collect());
            let batches: Vec<Vec<_>> = batches.collect();
            self.race(
                &format!("ycsb-{}", letter.to_ascii_lowercase()),
                requests.len(),
                |engine| {
                    batches
                        .iter()
                        .map(
                            |batch| {
                                if letter == 'C' { engine.read(batch) } else { engine.write(batch) }
                            },
                        )
                        .collect()
                },
            )?;
        }
        Ok(())
    }
}
