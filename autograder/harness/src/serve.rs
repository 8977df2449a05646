//! Reading a job, and answering its requests.

use std::any::Any;
use std::cell::Cell;
use std::fs::{self, File};
use std::io::{self, Write};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::{Duration, Instant};

use crate::TaskSet;
use crate::calls::{ENDLESS_LOOP, ENDLESS_RECURSION, STATE};
use crate::wire::{self, Outcome};

/// Replies are sent when there are this many bytes, or the last were sent this long ago.
const PENDING_MAX: usize = 60 << 10;
const SILENCE_MAX: Duration = Duration::from_millis(5);

thread_local! {
    static PANIC_PLACE: Cell<String> = const { Cell::new(String::new()) };
}

/// A call's error: its code, and its message.
pub type Refusal = (i32, String);

/// A job's flags, and where its replies go.
pub struct Replies<'w> {
    /// The flags.
    pub flags: u32,
    output: &'w mut dyn Write,
    pending: Vec<u8>,
    last_sent: Instant,
    is_heard: bool,
}

impl Replies<'_> {
    /// Adds a record to the reply under way.
    pub fn record(&mut self, tag: u8, parts: &[&[u8]]) {
        wire::push(&mut self.pending, tag, parts);
        if self.pending.len() >= PENDING_MAX {
            self.send();
        }
    }

    fn send(&mut self) {
        self.is_heard &= self.output.write_all(&self.pending).is_ok();
        self.pending.clear();
        self.last_sent = Instant::now();
    }

    fn end(&mut self, outcome: Outcome, code: i32) {
        let (ran, effort) = STATE.with(|state| (state.ran.take().0, state.steps.take()));
        let words = [outcome as u32, code as u32, ran, 0, ran, 0, effort].map(u32::to_le_bytes);
        if self.flags & wire::CAREFUL != 0 {
            let _ = io::stdout().flush();
        }
        self.record(wire::END, &[words.as_flattened()]);
        if self.flags & wire::CAREFUL != 0 || self.last_sent.elapsed() > SILENCE_MAX {
            self.send();
        }
    }
}

/// What a caught panic means, in a word and in a line.
pub fn describe_panic(panic: &dyn Any) -> (Outcome, String) {
    let text = panic.downcast_ref::<String>().map(String::as_str);
    let text = text.or(panic.downcast_ref::<&str>().copied()).unwrap_or_default();
    let place = PANIC_PLACE.take();
    match text.strip_prefix("not yet implemented").or(text.strip_prefix("not implemented")) {
        Some(task) => (Outcome::Unwritten, format!("not started{task}")),
        None if text == ENDLESS_LOOP => (Outcome::Hung, text.into()),
        None if text == ENDLESS_RECURSION => (Outcome::Crashed, text.into()),
        None => (Outcome::Panicked, format!("a panic{place}: {text:.600}")),
    }
}

/// Shows `answer` each request of `job`, with its tag, until one panics.
pub fn serve(
    mut job: &[u8],
    output: &mut dyn Write,
    mut answer: impl FnMut(u8, &[u8], &mut Replies<'_>) -> Result<(), Refusal>,
) {
    let students = TaskSet(wire::take_u32(&mut job));
    let students_before = STATE.with(|state| state.students.replace(students));
    let flags = wire::take_u32(&mut job);
    let mut replies =
        Replies { flags, output, pending: Vec::new(), last_sent: Instant::now(), is_heard: true };
    while let Some((tag, request)) = wire::take(&mut job).filter(|_| replies.is_heard) {
        match catch_unwind(AssertUnwindSafe(|| answer(tag, request, &mut replies))) {
            Ok(Ok(())) => replies.end(Outcome::Returned, 0),
            Ok(Err((code, message))) => {
                replies.record(wire::NOTE, &[message.as_bytes()]);
                replies.end(Outcome::Returned, code);
            }
            Err(panic) => {
                let (outcome, message) = describe_panic(&*panic);
                replies.record(wire::NOTE, &[message.as_bytes()]);
                replies.end(outcome, 0);
                break;
            }
        }
    }
    replies.send();
    STATE.with(|state| state.students.set(students_before));
}

/// The `main` of a student's process: gives `drive` the job, and the pipe for its replies.
pub fn main(drive: impl FnOnce(&[u8], &mut dyn Write)) -> io::Result<()> {
    #[cfg(unix)]
    let pipe = std::os::fd::AsFd::as_fd(&io::stdin()).try_clone_to_owned()?;
    #[cfg(windows)]
    let pipe = std::os::windows::io::AsHandle::as_handle(&io::stdin()).try_clone_to_owned()?;
    std::panic::set_hook(Box::new(|panic| {
        PANIC_PLACE.set(panic.location().map_or(String::new(), |place| format!(" at {place}")))
    }));
    let job = fs::read(wire::JOB_FILE)?;
    fs::remove_file(wire::JOB_FILE)?;
    drive(&job, &mut File::from(pipe));
    Ok(())
}
