//! One thread's calls on the database. Only those are timed, not the making of keys and values.

use std::time::Instant;

use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;
use slotwood::{Database, Result};
use slotwood_workload::ycsb::{Request, Requests};

use crate::Benchmark;
use crate::measurements::{Kind, Status};
use crate::phase::Lane;
use crate::records::{Fields, Records};

pub(crate) struct Client<'a, 'p> {
    benchmark: &'a Benchmark,
    records: &'a Records,
    database: &'a Database,
    lane: &'a mut Lane<'p>,
    random: ChaCha8Rng,
    /// The key of the request under way.
    key: String,
    /// The lines that it has read, is to write, and should have read.
    answer: Vec<u8>,
    written: Vec<u8>,
    expected: Vec<u8>,
}

impl<'a, 'p> Client<'a, 'p> {
    pub(crate) fn new(
        benchmark: &'a Benchmark,
        database: &'a Database,
        lane: &'a mut Lane<'p>,
    ) -> Self {
        // Not the requests' seed, or the choice of a field would follow from that of a record.
        let mut random = ChaCha8Rng::seed_from_u64(!benchmark.options.seed);
        random.set_stream(lane.index);
        let (key, answer, written, expected) = Default::default();
        let records = &benchmark.records;
        Self { benchmark, records, database, lane, random, key, answer, written, expected }
    }

    /// Inserts `records`, up to `batch` in a transaction. The first waits for the transaction, and the
    /// last for its commit. None is kept open while the thread sleeps.
    pub(crate) fn load(
        mut self,
        mut records: impl ExactSizeIterator<Item = u32>,
        batch: u64,
    ) -> Result<()> {
        let (mut open, mut count) = (None, 0);
        // An open transaction is carried on even past a stop, so that it is committed.
        while records.len() > 0 && (open.is_some() || self.lane.wait_for_turn()) {
            self.turn_to(records.next().expect("there are more"));
            self.make_fields(true);
            let began = Instant::now();
            let transaction = open.take().map_or_else(|| self.database.write(), Ok)?;
            transaction
                .tree_mut::<String>(&self.records.table)?
                .insert(&self.key, &self.written)?;
            count += 1;
            if count < batch && records.len() > 0 && self.lane.can_go_straight_on() {
                open = Some(transaction);
            } else {
                transaction.commit()?;
                count = 0;
            }
            self.lane.measure(Kind::Insert, began, Some(Status::Ok));
            self.lane.count_operation();
        }
        Ok(())
    }

    pub(crate) fn run(mut self, requests: Requests) -> Result<()> {
        for request in requests {
            if !self.lane.wait_for_turn() {
                break;
            }
            self.serve(request)?;
            self.lane.count_operation();
        }
        Ok(())
    }

    fn serve(&mut self, request: Request) -> Result<()> {
        let Benchmark { reads_all_fields, writes_all_fields, .. } = *self.benchmark;
        let wanted = self.records.choose_fields(reads_all_fields, &mut self.random);
        match request {
            Request::Read(record) => {
                self.turn_to(record);
                let is_found = self.read(&wanted)?;
                self.verify(record, wanted, is_found);
            }
            Request::Update(record) => {
                self.turn_to(record);
                let changed = self.make_fields(writes_all_fields);
                self.update(&changed)?;
            }
            Request::Insert(record) => {
                self.turn_to(record);
                self.make_fields(true);
                self.insert()?;
            }
            Request::Scan(record, len) => {
                self.turn_to(record);
                self.scan(record, len, &wanted)?;
            }
            Request::ReadModifyWrite(record) => {
                self.turn_to(record);
                let changed = self.make_fields(writes_all_fields);
                let began = Instant::now();
                let is_found = self.read(&wanted)?;
                self.update(&changed)?;
                self.lane.measure(Kind::ReadModifyWrite, began, None);
                self.verify(record, wanted, is_found);
            }
        }
        Ok(())
    }

    fn turn_to(&mut self, record: u32) {
        self.records.write_key(self.benchmark.workload.key_number(record), &mut self.key);
    }

    fn make_fields(&mut self, wants_all: bool) -> Fields {
        let fields = self.records.choose_fields(wants_all, &mut self.random);
        self.records.write(&self.key, fields.clone(), &mut self.random, &mut self.written);
        fields
    }

    /// Copies the fields out, as any client must that keeps them past its snapshot.
    fn take_answer(&mut self, value: &[u8], fields: &Fields) {
        self.answer.clear();
        self.answer.extend_from_slice(&value[self.records.place(value, fields)]);
    }

    fn read(&mut self, fields: &Fields) -> Result<bool> {
        let began = Instant::now();
        let snapshot = self.database.snapshot()?;
        let value = snapshot.tree::<String>(&self.records.table)?.get(&self.key)?;
        let is_found = value.map(|value| self.take_answer(&value, fields)).is_some();
        drop(snapshot);
        self.lane.measure(Kind::Read, began, Some(Status::found_if(is_found)));
        Ok(is_found)
    }

    fn insert(&mut self) -> Result<()> {
        let began = Instant::now();
        let transaction = self.database.write()?;
        transaction.tree_mut::<String>(&self.records.table)?.insert(&self.key, &self.written)?;
        transaction.commit()?;
        self.lane.measure(Kind::Insert, began, Some(Status::Ok));
        Ok(())
    }

    fn update(&mut self, fields: &Fields) -> Result<()> {
        let began = Instant::now();
        let transaction = self.database.write()?;
        let change = |old: &[u8]| {
            let place = self.records.place(old, fields);
            [&old[..place.start], &self.written, &old[place.end..]].concat()
        };
        let mut tree = transaction.tree_mut::<String>(&self.records.table)?;
        let is_found = tree.update(&self.key, |old| old.map(change))?.is_some();
        transaction.commit()?;
        self.lane.measure(Kind::Update, began, Some(Status::found_if(is_found)));
        Ok(())
    }

    /// YCSB checks no scan. Here one must start at its record if that is stored, and give whole rows in
    /// order. Each is checked as it passes, so that none need be kept, and the time for that is taken off.
    fn scan(&mut self, record: u32, len: u64, fields: &Fields) -> Result<()> {
        let is_checked = self.records.is_checked();
        let mut is_start_missing = is_checked && len > 0 && self.is_stored(record);
        let (mut began, mut is_right) = (Instant::now(), true);
        let snapshot = self.database.snapshot()?;
        let tree = snapshot.tree::<String>(&self.records.table)?;
        for (row, entry) in (0..len).zip(tree.range(&self.key..)?) {
            let entry = entry?;
            self.take_answer(&entry.value()?, fields);
            if is_checked {
                let check_began = Instant::now();
                let previous = std::mem::replace(&mut self.key, entry.key()?);
                let is_start = row == 0 && self.key == previous;
                is_start_missing &= !is_start;
                is_right &=
                    (is_start || self.key > previous) && self.is_answer_right(fields.clone());
                began += check_began.elapsed();
            }
        }
        drop(snapshot);
        let status =
            if is_right && !is_start_missing { Status::Ok } else { Status::UnexpectedState };
        self.lane.measure(Kind::Scan, began, Some(status));
        Ok(())
    }

    /// Whether this benchmark has loaded or inserted a record that a request names.
    fn is_stored(&self, record: u32) -> bool {
        let Benchmark { loaded, workload, .. } = self.benchmark;
        // With no record at all, requests name record 0.
        loaded.contains(&record) || record >= workload.first_inserted().max(1)
    }

    fn is_answer_right(&mut self, fields: Fields) -> bool {
        self.records.write(&self.key, fields, &mut self.random, &mut self.expected);
        self.answer == self.expected
    }

    /// YCSB calls any absent record an error. One that this benchmark has stored is a wrong answer.
    fn verify(&mut self, record: u32, fields: Fields, is_found: bool) {
        if !self.records.is_checked() {
            return;
        }
        let began = Instant::now();
        let status = match is_found {
            true if self.is_answer_right(fields) => Status::Ok,
            false if !self.is_stored(record) => Status::Error,
            _ => Status::UnexpectedState,
        };
        self.lane.measure(Kind::Verify, began, Some(status));
    }
}

#[cfg(test)]
mod tests {
    use crate::{Benchmark, Options, Properties};

    #[test]
    fn a_lost_record_is_a_wrong_answer_to_reads_and_to_scans() {
        for letter in ['C', 'E'] {
            let mut properties = Properties::core(letter).unwrap();
            for (name, value) in [
                ("recordcount", "4"),
                ("operationcount", "40"),
                ("insertproportion", "0"),
                ("insertorder", "ordered"),
                ("requestdistribution", "sequential"),
                ("dataintegrity", "true"),
            ] {
                properties.set(name, value);
            }
            let mut benchmark = Benchmark::new(&properties, Options::default()).unwrap();
            let database = slotwood::Database::in_memory().unwrap();
            benchmark.load(&database, &|_| {}).unwrap();
            assert_eq!(benchmark.run(&database, &|_| {}).unwrap().wrong_answers(), 0);

            let transaction = database.write().unwrap();
            assert!(transaction.tree_mut::<String>("usertable").unwrap().remove("user2").unwrap());
            transaction.commit().unwrap();
            assert_eq!(benchmark.run(&database, &|_| {}).unwrap().wrong_answers(), 10);
        }
    }
}
