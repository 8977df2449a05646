//! Playing a workload: each answer of the index is timed, logged, and held against the oracle's.

use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use slotwood_btree::{Cursor, Oid};
use slotwood_judge::{Failure, MistakeKind, Tally};
use slotwood_workload::{Key, KeyKind, Limit, Operation, Result, WorkloadFile};

use crate::course_log::CourseLog;
use crate::driver::{Driver, Halt, oid_of_insert, wrong};
use crate::oracle::Oracle;

/// A scan fetches this many entries between two looks at the clock.
const BATCH_LEN: u64 = 256;

const TRAIL_LEN: usize = 8;

/// A scan under way.
struct Scan {
    cursor: Cursor,
    /// The key that the cursor should be on, if the oracle is asked and the scan has not ended.
    expected: Option<Key>,
    entries: u64,
}

pub(crate) struct Referee<'w, D> {
    pub(crate) driver: D,
    kind: KeyKind,
    pub(crate) oracle: Option<Oracle>,
    pub(crate) log: Option<CourseLog<'w>>,
    /// The time spent in the index, if that is measured.
    pub(crate) busy: Option<Duration>,
    pub(crate) tally: Tally,
    /// How many cursors the index has returned.
    pub(crate) cursors: u64,
    /// For a recording: how many entries were found, and the leaf and slot of the first few.
    pub(crate) trail: Option<(u64, Vec<(u32, usize)>)>,
    /// The scan of the last `FETCH`, and its stop.
    kept: Option<(Scan, Limit)>,
    batch: Vec<Cursor>,
    expected_key: Vec<u8>,
}

impl<D: Driver> Referee<'_, D> {
    /// A referee that only makes the calls, until it is given an oracle, a log or a clock.
    pub(crate) fn new(driver: D, kind: KeyKind) -> Self {
        Self {
            driver,
            kind,
            oracle: None,
            log: None,
            busy: None,
            tally: Tally::default(),
            cursors: 0,
            trail: None,
            kept: None,
            batch: Vec::new(),
            expected_key: Vec::new(),
        }
    }

    /// Plays a load file and then a transactions file, and calls `after_each` after every line.
    pub(crate) fn play_files(
        &mut self,
        load: &WorkloadFile,
        transactions: Option<&WorkloadFile>,
        mut after_each: impl FnMut(&mut Self, &Operation),
    ) -> Result<()> {
        let halves = [("Inserting objects", Some(load)), ("Running workload", transactions)];
        for (echoes, (title, file)) in [false, true].into_iter().zip(halves) {
            self.log(|log| log.banner('*', title));
            let Some(file) = file.filter(|_| !self.tally.is_fatal()) else { continue };
            file.for_each(|line, text, operation| {
                if echoes {
                    self.log(|log| log.executing(text));
                }
                match self.play(operation) {
                    Ok(()) => {}
                    Err(Halt::Error(error)) => return Err(error),
                    Err(Halt::Mistake(mistake)) => {
                        let file = file.path().to_owned();
                        let operation = Operation::tidy(text);
                        self.tally.add(Failure::new(file, line, operation, mistake));
                        if self.tally.is_fatal() {
                            return Ok(ControlFlow::Break(()));
                        }
                    }
                }
                after_each(self, operation);
                Ok(ControlFlow::Continue(()))
            })?;
        }
        Ok(self.log.take().map_or(Ok(()), CourseLog::close)?)
    }

    /// Plays one operation, up to its first mistake.
    #[inline(always)]
    pub(crate) fn play(&mut self, operation: &Operation) -> Result<(), Halt> {
        self.driver.begin();
        self.dispatch(operation)?;
        self.driver.end()?;
        self.spill_log()
    }

    #[inline(always)]
    fn dispatch(&mut self, operation: &Operation) -> Result<(), Halt> {
        match operation {
            Operation::Insert(key) => self.insert(key),
            Operation::Delete(key) => self.delete(key),
            Operation::Scan(start, stop, count) => {
                let mut left = count.unwrap_or(u64::MAX);
                if self.oracle.is_none()
                    && self.log.is_none()
                    && self.trail.is_none()
                    && let Some(cursors) =
                        self.call(|driver| driver.scan_unseen(start, stop, left))?
                {
                    self.cursors += cursors;
                    return Ok(());
                }
                let mut scan = self.fetch(start, stop)?;
                while left > 0 && scan.cursor.is_on() {
                    self.fetch_next(&mut scan, stop, left.min(BATCH_LEN))?;
                    left = left.saturating_sub(BATCH_LEN);
                    self.spill_log()?;
                }
                Ok(())
            }
            Operation::Fetch(start, stop) => {
                self.kept = None;
                self.kept = Some((self.fetch(start, stop)?, stop.clone()));
                Ok(())
            }
            Operation::Next => {
                let Some((mut scan, stop)) = self.kept.take() else { return Ok(()) };
                self.fetch_next(&mut scan, &stop, 1)?;
                self.kept = Some((scan, stop));
                Ok(())
            }
            Operation::Remove(key, insert) => self.remove(key, *insert),
            _ => unreachable!("the workloads have no other operation"),
        }
    }

    #[inline(always)]
    fn insert(&mut self, key: &Key) -> Result<(), Halt> {
        let stored = self.call(|driver| driver.insert(key))?;
        self.log(|log| log.insert(key, stored));
        let inserted = "the key is inserted";
        let refused = "the key is refused as a duplicate";
        match (self.oracle.as_mut().map(|oracle| oracle.insert(key)), stored) {
            (Some(true), None) => wrong(MistakeKind::DuplicateInvented, inserted, refused),
            (Some(false), Some(_)) => wrong(MistakeKind::DuplicateMissed, refused, inserted),
            _ => Ok(()),
        }
    }

    fn delete(&mut self, key: &Key) -> Result<(), Halt> {
        let actual = self.call(|driver| driver.delete(key))?;
        self.log(|log| log.delete(key, actual));
        let Some(oracle) = &mut self.oracle else { return Ok(()) };
        let expected = oracle.delete(key).map(oid_of_insert);
        let kind = match (expected, actual) {
            _ if expected == actual => return Ok(()),
            (_, None) => MistakeKind::DeleteMissed,
            (None, _) => MistakeKind::DeleteInvented,
            _ => MistakeKind::WrongEntry,
        };
        let describe = |oid: Option<Oid>| {
            oid.map_or("the key is not found".into(), |oid| format!("OID {oid:?} is deleted"))
        };
        wrong(kind, describe(expected), describe(actual))
    }

    fn remove(&mut self, key: &Key, insert: u32) -> Result<(), Halt> {
        let oid = oid_of_insert(insert);
        let is_deleted = self.call(|driver| driver.remove(key, oid))?;
        self.log(|log| log.delete(key, is_deleted.then_some(oid)));
        let Some(oracle) = &mut self.oracle else { return Ok(()) };
        let deleted = format!("the delete with OID {oid:?} succeeds");
        match (oracle.get(key), is_deleted) {
            (Some(stored), true) if stored == insert => _ = oracle.delete(key),
            (Some(stored), false) if stored == insert => {
                wrong(MistakeKind::DeleteMissed, deleted, "it is refused")?
            }
            (Some(stored), true) => {
                let refused =
                    format!("it is refused, since the key has OID {:?}", oid_of_insert(stored));
                wrong(MistakeKind::WrongResult, refused, deleted)?;
            }
            (None, true) => wrong(
                MistakeKind::DeleteInvented,
                "it is refused, since the key is absent",
                deleted,
            )?,
            (_, false) => {}
        }
        Ok(())
    }

    fn fetch(&mut self, start: &Limit, stop: &Limit) -> Result<Scan, Halt> {
        let cursor = self.call(|driver| driver.fetch(start, stop))?;
        let mut scan = Scan { cursor, expected: None, entries: 0 };
        self.judge(&mut scan, Some(start), stop)?;
        Ok(scan)
    }

    fn fetch_next(&mut self, scan: &mut Scan, stop: &Limit, count: u64) -> Result<(), Halt> {
        let mut batch = std::mem::take(&mut self.batch);
        let fetched = self.call(|driver| driver.fetch_next(&scan.cursor, stop, count, &mut batch));
        for cursor in batch.drain(..) {
            scan.cursor = cursor;
            self.judge(scan, None, stop)?;
        }
        self.batch = batch;
        fetched
    }

    /// Logs and checks the place that a scan has just reached: from `start`, or from the last.
    fn judge(&mut self, scan: &mut Scan, start: Option<&Limit>, stop: &Limit) -> Result<(), Halt> {
        self.cursors += 1;
        if let Some((entries, places)) = self.trail.as_mut().filter(|_| scan.cursor.is_on()) {
            *entries += 1;
            places.extend(
                (places.len() < TRAIL_LEN).then(|| (scan.cursor.leaf().0, scan.cursor.slot())),
            );
        }
        self.log(|log| log.cursor(&scan.cursor));
        let Some(oracle) = &self.oracle else { return Ok(()) };
        let expected = match start {
            Some(start) => oracle.fetch(start, stop),
            None => scan.expected.as_ref().and_then(|last| oracle.fetch_next(last, stop)),
        };
        scan.expected = expected.map(|(key, _)| key.clone());
        scan.entries += 1;
        let expected = expected.map(|(key, &count)| {
            self.kind.encode(key, &mut self.expected_key);
            (&self.expected_key[..], oid_of_insert(count))
        });
        let actual = scan.cursor.is_on().then(|| (scan.cursor.key(), scan.cursor.oid()));
        let kind = match (expected, actual, start) {
            _ if expected == actual => return Ok(()),
            (_, None, Some(_)) => MistakeKind::FirstEntryMissed,
            (None, _, Some(_)) => MistakeKind::FirstEntryInvented,
            (_, None, None) => MistakeKind::ScanTooShort,
            (None, _, None) => MistakeKind::ScanTooLong,
            _ => MistakeKind::WrongEntry,
        };
        let describe = |entry: Option<(&[u8], Oid)>| match entry {
            Some((key, oid)) => {
                let key = self.kind.desc().describe(key);
                format!("entry {} is the key {key} with OID {oid:?}", scan.entries)
            }
            None => match scan.entries - 1 {
                1 => "the scan ends after 1 entry".into(),
                count => format!("the scan ends after {count} entries"),
            },
        };
        wrong(kind, describe(expected), describe(actual))
    }

    #[inline(always)]
    fn call<T>(&mut self, call: impl FnOnce(&mut D) -> Result<T, Halt>) -> Result<T, Halt> {
        let began = self.busy.map(|_| Instant::now());
        let stop_clock = |busy: &mut Option<Duration>| {
            if let Some((busy, began)) = busy.as_mut().zip(began) {
                *busy += began.elapsed();
            }
        };
        // Taking the result apart first spares a copy of its large error.
        let answer = call(&mut self.driver).inspect_err(|_| stop_clock(&mut self.busy))?;
        stop_clock(&mut self.busy);
        Ok(answer)
    }

    fn log(&mut self, write: impl FnOnce(&mut CourseLog<'_>)) {
        if let Some(log) = &mut self.log {
            write(log);
        }
    }

    fn spill_log(&mut self) -> Result<(), Halt> {
        let spilt = self.log.as_mut().map_or(Ok(()), CourseLog::spill);
        spilt.map_err(|cause| Halt::Error(cause.into()))
    }
}
