//! Driving an index in a student's process: a plan of requests, and the reading of their replies.

use std::io;

use slotwood_btree::key::{KeyDesc, KeyPart};
use slotwood_btree::{Code, Condition, Cursor, CursorState, Oid};
use slotwood_disk::PageNo;
use slotwood_harness::wire::{self, take_u32};
use slotwood_judge::{Conversation, Job, MistakeKind, Program, TaskSet};
use slotwood_workload::{Key, KeyKind, Limit, Operation};
use zerocopy::{FromBytes, IntoBytes};

use crate::driver::{Driver, Halt, condition, oid_of_insert, wrong};
use crate::requests::*;

/// The course's test program pads each string key to this.
const EMAIL_KEY_LEN: u16 = 60;

/// The requests of one run.
pub(crate) struct Plan {
    job: Job,
    kind: KeyKind,
    inserts: u32,
    kept_stop: Limit,
    keys: [Vec<u8>; 2],
}

impl Plan {
    pub(crate) fn new(students: TaskSet, flags: u32) -> Self {
        let job = Job::new(students, flags);
        Self {
            job,
            kind: KeyKind::Int,
            inserts: 0,
            kept_stop: Limit::Eof,
            keys: Default::default(),
        }
    }

    pub(crate) fn push(&mut self, tag: u8, head: Head, first: &[u8], second: &[u8]) {
        let head = Head { first_len: (first.len() as u16).into(), ..head };
        self.job.push(tag, &[head.as_bytes(), first, second]);
    }

    /// Each part's offset is where it lies in a key whose strings have `string_len` bytes.
    pub(crate) fn describe(&mut self, desc: &KeyDesc, string_len: u16) {
        let (mut words, mut offset) = (Vec::new(), 0);
        for part in desc.parts() {
            let (code, len) = match part {
                KeyPart::I32 => (PART_I32, 4),
                KeyPart::I64 => (PART_I64, 8),
                KeyPart::U64 => (PART_U64, 8),
                KeyPart::String { .. } => (PART_STRING, string_len),
            };
            words.extend([code, offset, len]);
            offset += len + if code == PART_STRING { 2 } else { 0 };
        }
        self.push(DESCRIBE, Head::default(), &[], words.as_bytes());
    }

    /// Two requests, which [`Remote::create`] reads.
    pub(crate) fn create(&mut self, kind: KeyKind, has_new_files: bool) {
        (self.kind, self.inserts) = (kind, 0);
        self.describe(&kind.desc(), if kind == KeyKind::Email { EMAIL_KEY_LEN } else { 254 });
        self.push(
            CREATE,
            Head { number: i32::from(has_new_files).into(), ..Head::default() },
            &[],
            &[],
        );
    }

    pub(crate) fn destroy(&mut self) {
        self.push(DROP, Head::default(), &[], &[]);
    }

    /// One request.
    pub(crate) fn play(&mut self, operation: &Operation) {
        match operation {
            Operation::Insert(key) => {
                self.change(INSERT, key, self.inserts);
                self.inserts = self.inserts.wrapping_add(1);
            }
            Operation::Delete(key) => self.change(DELETE, key, 0),
            Operation::Remove(key, insert) => self.change(REMOVE, key, *insert),
            // A scan with more steps than there are keys is wrong already.
            Operation::Scan(start, stop, count) => {
                self.scan(
                    SCAN,
                    start,
                    stop,
                    count.unwrap_or(u64::MAX).min(u64::from(self.inserts) + 1),
                );
            }
            Operation::Fetch(start, stop) => {
                self.kept_stop = stop.clone();
                self.scan(FETCH, start, stop, 0);
            }
            _ => self.scan(NEXT, &Limit::Bof, &self.kept_stop.clone(), 0),
        }
    }

    fn change(&mut self, tag: u8, key: &Key, insert: u32) {
        let mut keys = std::mem::take(&mut self.keys);
        self.kind.encode(key, &mut keys[0]);
        self.push(tag, Head { oid: oid_of_insert(insert), ..Head::default() }, &keys[0], &[]);
        self.keys = keys;
    }

    fn scan(&mut self, tag: u8, start: &Limit, stop: &Limit, count: u64) {
        let [mut first, mut second] = std::mem::take(&mut self.keys);
        self.ask(
            tag,
            condition(start, self.kind, &mut first),
            condition(stop, self.kind, &mut second),
            count,
        );
        self.keys = [first, second];
    }

    pub(crate) fn ask(&mut self, tag: u8, start: Condition<'_>, stop: Condition<'_>, count: u64) {
        let number = i32::try_from(count).unwrap_or(i32::MAX).into();
        self.push(
            tag,
            Head { ops: [start.op as u8, stop.op as u8], number, ..Head::default() },
            start.key,
            stop.key,
        );
    }

    pub(crate) fn start<'p>(&self, program: &'p dyn Program) -> io::Result<Conversation<'p>> {
        Conversation::start(program, &self.job)
    }
}

/// The bodies of a reply's records of one kind.
pub(crate) fn records(mut bytes: &[u8], wanted: u8) -> impl Iterator<Item = &[u8]> {
    std::iter::from_fn(move || wire::take(&mut bytes))
        .filter(move |&(tag, _)| tag == wanted)
        .map(|(_, body)| body)
}

/// The first words of those.
pub(crate) fn numbers(bytes: &[u8], wanted: u8) -> impl Iterator<Item = u32> {
    records(bytes, wanted).map(|mut body| take_u32(&mut body))
}

/// The replies to a [`Plan`], as the answers of an index.
pub(crate) struct Remote<'c, 'p> {
    pub(crate) conversation: &'c mut Conversation<'p>,
    kind: KeyKind,
    inserts: u32,
    /// How much of the reply's records has been read.
    read_len: usize,
    key: Vec<u8>,
    pub(crate) root: u32,
    /// Whether a delete may be refused with any code, as long as it changes nothing.
    pub(crate) takes_any_refusal: bool,
    /// Such a code, once there has been one.
    pub(crate) odd_refusal: Option<Code>,
}

impl<'c, 'p> Remote<'c, 'p> {
    pub(crate) fn new(conversation: &'c mut Conversation<'p>, kind: KeyKind) -> Self {
        let key = Vec::new();
        Self {
            conversation,
            kind,
            inserts: 0,
            read_len: 0,
            key,
            root: 0,
            takes_any_refusal: false,
            odd_refusal: None,
        }
    }

    /// Returns whether the call has succeeded. Any failure but `refusal` is a mistake.
    pub(crate) fn has_succeeded(&self, refusal: Option<Code>) -> Result<bool, Halt> {
        let reply = &self.conversation.reply;
        let kind = match (&reply.death, Code(reply.code)) {
            (Some(death), _) => return Err(Halt::Mistake(death.clone())),
            (_, Code(0)) => return Ok(true),
            (_, code) if Some(code) == refusal => return Ok(false),
            (_, Code::NOT_SUPPORTED) => MistakeKind::NotImplemented,
            (_, Code::BAD_TREE_PAGE | Code::TOO_DEEP) => MistakeKind::BrokenRule,
            _ => MistakeKind::Error,
        };
        let name = Code(reply.code).name().map_or(format!("the code {}", reply.code), String::from);
        wrong(
            kind,
            "an answer",
            if reply.note.is_empty() { name } else { format!("{name}: {:.300}", reply.note) },
        )
    }

    fn cursor(&mut self) -> Result<Cursor, Halt> {
        let all = &self.conversation.reply.records;
        let mut unread = &all[self.read_len..];
        let Some((CURSOR, mut body)) = wire::take(&mut unread) else {
            self.has_succeeded(None)?;
            return wrong(
                MistakeKind::Error,
                "the scan ends",
                "it has more entries than the tree has keys",
            );
        };
        self.read_len = all.len() - unread.len();
        let [state, leaf, slot] = [(); 3].map(|()| take_u32(&mut body));
        if state == CursorState::Ended as u32 {
            return Ok(Cursor::ENDED);
        } else if state != CursorState::On as u32 {
            return wrong(
                MistakeKind::Error,
                "a cursor that is on an entry, or has ended",
                format!("its state is {state}"),
            );
        }
        let (oid, key) = Oid::read_from_prefix(body).unwrap_or_default();
        self.key.clear();
        self.key.extend_from_slice(key);
        if self.kind == KeyKind::Email {
            self.key.resize(EMAIL_KEY_LEN.into(), 0);
        }
        Ok(Cursor::from_parts(&self.key, oid, PageNo(leaf), slot as u16, 0))
    }
}

impl Driver for Remote<'_, '_> {
    fn create(&mut self) -> Result<(), Halt> {
        self.begin();
        self.begin();
        self.root = numbers(&self.conversation.reply.records, NUMBER).next().unwrap_or_default();
        self.has_succeeded(None).map(drop)
    }

    fn destroy(&mut self) -> Result<(), Halt> {
        self.begin();
        self.has_succeeded(None).map(drop)
    }

    /// Once the process is dead, that stays the answer to everything.
    fn begin(&mut self) {
        match self.conversation.reply.death {
            Some(_) => self.conversation.reply.records.clear(),
            None => self.conversation.advance(),
        }
        self.read_len = 0;
    }

    fn end(&mut self) -> Result<(), Halt> {
        self.conversation.reply.death.clone().map_or(Ok(()), |death| Err(Halt::Mistake(death)))
    }

    fn insert(&mut self, _: &Key) -> Result<Option<Oid>, Halt> {
        let oid = oid_of_insert(self.inserts);
        self.inserts = self.inserts.wrapping_add(1);
        Ok(self.has_succeeded(Some(Code::DUPLICATE_KEY))?.then_some(oid))
    }

    fn delete(&mut self, _: &Key) -> Result<Option<Oid>, Halt> {
        let cursor = self.cursor()?;
        Ok((cursor.is_on() && self.has_succeeded(Some(Code::NOT_FOUND))?).then(|| cursor.oid()))
    }

    fn remove(&mut self, _: &Key, _: Oid) -> Result<bool, Halt> {
        let code = Code(self.conversation.reply.code);
        if self.takes_any_refusal
            && ![Code(0), Code::NOT_FOUND, Code::NOT_SUPPORTED].contains(&code)
        {
            self.odd_refusal = Some(code);
            return Ok(false);
        }
        self.has_succeeded(Some(Code::NOT_FOUND))
    }

    fn fetch(&mut self, _: &Limit, _: &Limit) -> Result<Cursor, Halt> {
        self.cursor()
    }

    fn fetch_next(
        &mut self,
        _: &Cursor,
        _: &Limit,
        count: u64,
        batch: &mut Vec<Cursor>,
    ) -> Result<(), Halt> {
        while (batch.len() as u64) < count && batch.last().is_none_or(Cursor::is_on) {
            batch.push(self.cursor()?);
        }
        Ok(())
    }
}
