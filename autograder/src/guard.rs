//! Calling code that may panic, or never return.

use std::cell::Cell;
use std::fs::File;
use std::io::{Seek, Write};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::OnceLock;
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;

use crate::referee::Halt;
use crate::{Mistake, MistakeKind};

/// Rises when a call starts and when it ends, so it is odd during one. A watchdog reads it.
pub(crate) static CALL_EDGES: AtomicU64 = AtomicU64::new(0);

/// If set, it always holds the place being played, for whoever finds this process dead.
pub(crate) static PLACE_FILE: OnceLock<File> = OnceLock::new();

thread_local! {
    /// Where the last panic was, if a hook has noted it.
    pub(crate) static PANIC_PLACE: Cell<String> = const { Cell::new(String::new()) };
}

/// Notes which of a workload's files is being played, and which line.
pub(crate) fn note_place(file: u64, line: u64) {
    if let Some(mut place) = PLACE_FILE.get() {
        let _ =
            place.rewind().and_then(|()| place.write_all(format!("{file} {line:<20}").as_bytes()));
    }
}

/// Runs a call on the index. A panic becomes a mistake like any other.
#[inline]
pub(crate) fn guarded<T>(call: impl FnOnce() -> slotwood_btree::Result<T>) -> Result<T, Halt> {
    let edges = CALL_EDGES.load(Relaxed) | 1;
    CALL_EDGES.store(edges, Relaxed);
    let outcome = catch_unwind(AssertUnwindSafe(call));
    CALL_EDGES.store(edges + 1, Relaxed);
    match outcome {
        Ok(answer) => Ok(answer?),
        Err(panic) => Err(Halt::Mistake(explain(&*panic))),
    }
}

#[cold]
fn explain(panic: &dyn std::any::Any) -> Mistake {
    let text = panic.downcast_ref::<String>().map(String::as_str);
    let text = text.or(panic.downcast_ref::<&str>().copied()).unwrap_or_default();
    let place = PANIC_PLACE.take();
    let unwritten =
        text.strip_prefix("not yet implemented").or(text.strip_prefix("not implemented"));
    if let Some(task) = unwritten {
        Mistake::new(MistakeKind::NotImplemented, "an answer", format!("not started{task}"))
    } else if place.replace('\\', "/").contains("/exam/") || text.starts_with("assertion `left") {
        explain_assertion(text, &place)
    } else {
        Mistake::new(MistakeKind::Panic, "an answer", format!("a panic{place}: {text:.600}"))
    }
}

/// The unit tests put what came back on the left of `assert_eq!`.
fn explain_assertion(text: &str, place: &str) -> Mistake {
    let text = text.trim_start_matches("assertion `left == right` failed").trim_start_matches(": ");
    let (about, sides) = text.split_once("\n  left: ").unwrap_or((text, "it is not so\n right: "));
    let (actual, expected) = sides.split_once("\n right: ").unwrap_or_default();
    let expected = format!("{expected:.300} ({about}{place})");
    Mistake::new(MistakeKind::UnitTest, expected.trim_start(), format!("{actual:.300}"))
}
