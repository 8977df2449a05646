//! The judge's side of a run: sending a job, and reading replies that may be anything at all.

use std::io::{self, BufReader, Read};

use slotwood_harness::wire::{self, Calls, Outcome, TaskSet};

use crate::{Mistake, MistakeKind};

/// A scan of a million of the longest keys stays below this.
const REPLY_LEN_MAX: usize = 320 << 20;
const RECORD_LEN_MAX: usize = 16 << 10;

/// A submission, built.
pub trait Program: Sync {
    /// Starts a fresh process on a job.
    fn start(&self, job: &[u8]) -> io::Result<Box<dyn Running + '_>>;

    /// The file and line of an address in the student's code.
    fn place(&self, _address: u64) -> Option<String> {
        None
    }

    /// Why the program lacks a task, if its build has shown that.
    fn why_absent(&self, _task: usize) -> Option<String> {
        None
    }
}

/// A process. Reading gives its replies, and ends when it dies or has been stopped for a limit.
pub trait Running: Read {
    /// Stops it, if it still runs.
    fn finish(&mut self) -> Ending;
}

/// Functions that are built into this very program, behind a driver that answers all of a job at once.
#[derive(Debug)]
pub struct InProcess(pub fn(&[u8], &mut dyn io::Write));

impl Program for InProcess {
    fn start(&self, job: &[u8]) -> io::Result<Box<dyn Running + '_>> {
        let mut replies = Vec::new();
        self.0(job, &mut replies);
        Ok(Box::new(io::Cursor::new(replies)))
    }
}

impl Running for io::Cursor<Vec<u8>> {
    fn finish(&mut self) -> Ending {
        Ending::default()
    }
}

/// How a process ended.
#[derive(Clone, Debug, Default)]
pub struct Ending {
    /// What cut it short, if anything did.
    pub death: Option<Mistake>,
    /// The end of what it printed.
    pub printed: String,
}

/// The requests of one run.
pub struct Job(Vec<u8>);

impl Job {
    /// A job for the student's version of `students`, and the model answer's of the rest.
    pub fn new(students: TaskSet, flags: u32) -> Self {
        Self([students.0, flags].map(u32::to_le_bytes).concat())
    }

    /// Adds a request.
    pub fn push(&mut self, tag: u8, parts: &[&[u8]]) {
        wire::push(&mut self.0, tag, parts);
    }
}

/// What came back for one request.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Reply {
    /// 0, or the negative code that the call returned.
    pub code: i32,
    /// More about that code.
    pub note: String,
    /// Why the call never returned.
    pub death: Option<Mistake>,
    /// Whether the process died without a word, perhaps in a later request than this.
    pub is_blind: bool,
    /// What the student's functions did.
    pub calls: Calls,
    /// How much they did.
    pub effort: u32,
    /// The driver's records, for [`wire::take`].
    pub records: Vec<u8>,
}

/// One run of a program.
pub struct Conversation<'p> {
    program: &'p dyn Program,
    running: BufReader<Box<dyn Running + 'p>>,
    /// The last reply.
    pub reply: Reply,
    /// What the student's functions have done in all replies so far.
    pub calls: Calls,
}

impl<'p> Conversation<'p> {
    /// Starts the run.
    pub fn start(program: &'p dyn Program, job: &Job) -> io::Result<Self> {
        let running = BufReader::with_capacity(64 << 10, program.start(&job.0)?);
        Ok(Self { program, running, reply: Reply::default(), calls: Calls::default() })
    }

    /// Reads the next reply.
    pub fn advance(&mut self) {
        let mut records = std::mem::take(&mut self.reply.records);
        records.clear();
        self.reply = Reply { records, ..Reply::default() };
        if self.read_reply().is_none() {
            let garbled = || Mistake::new(MistakeKind::Crash, "an answer", "a garbled reply");
            self.reply.death = Some(self.running.get_mut().finish().death.unwrap_or_else(garbled));
            self.reply.is_blind = true;
        }
        self.calls |= self.reply.calls;
    }

    fn read_reply(&mut self) -> Option<()> {
        let (reply, mut place) = (&mut self.reply, None);
        while reply.records.len() < REPLY_LEN_MAX {
            let (start, mut head) = (reply.records.len(), [0; 5]);
            self.running.read_exact(&mut head).ok()?;
            let len = Some(wire::take_u32(&mut &head[1..]) as usize);
            reply.records.extend(head);
            reply.records.resize(start + head.len() + len.filter(|&len| len <= RECORD_LEN_MAX)?, 0);
            let body = &mut reply.records[start + head.len()..];
            if self.running.read_exact(body).is_err() {
                reply.records.truncate(start);
                return None;
            }
            let mut body = &*body;
            match head[0] {
                wire::NOTE => reply.note = String::from_utf8_lossy(body).trim_end().into(),
                wire::PLACE => {
                    place = self.program.place(u64::from_le_bytes(body.try_into().ok()?))
                }
                wire::END => {
                    let [outcome, code, ran, idle, acted, stand_ins, effort] =
                        [(); 7].map(|()| wire::take_u32(&mut body));
                    let [ran, idle, acted, stand_ins] = [ran, idle, acted, stand_ins].map(TaskSet);
                    reply.calls = Calls { ran, idle, acted, stand_ins };
                    (reply.code, reply.effort) = (code as i32, effort);
                    reply.death = death(*Outcome::ALL.get(outcome as usize)?, &reply.note, place);
                    reply.records.truncate(start);
                    return Some(());
                }
                _ => continue,
            }
            reply.records.truncate(start);
        }
        None
    }

    /// Ends the run, and returns the last of what was printed. A process that has answered its last
    /// request is let finish, so that nothing that it printed is lost.
    pub fn finish(mut self, is_answered: bool) -> String {
        if is_answered {
            let _ = self.running.read(&mut [0]);
        }
        self.running.get_mut().finish().printed
    }
}

fn death(outcome: Outcome, note: &str, place: Option<String>) -> Option<Mistake> {
    let kind = match outcome {
        Outcome::Returned => return None,
        Outcome::Panicked => MistakeKind::Panic,
        Outcome::Crashed => MistakeKind::Crash,
        Outcome::Hung => MistakeKind::Hang,
        Outcome::Unwritten => MistakeKind::NotImplemented,
    };
    let place = place.map_or(String::new(), |place| format!(", at {place}"));
    Some(Mistake::new(kind, "an answer", format!("{note:.700}{place}")))
}
