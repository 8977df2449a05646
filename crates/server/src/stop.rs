//! When to stop: at a signal, or some time after `shutdown`.

use std::cell::Cell;
use std::io;
use std::time::Duration;

use tokio::sync::Notify;
use tokio::time::Instant;

/// A `shutdown` without a delay waits this long at most, while connections keep closing.
const PATIENCE: Duration = Duration::from_secs(2);
const LOOK_INTERVAL: Duration = Duration::from_millis(200);

#[derive(Default)]
pub(crate) struct Stop {
    deadline: Cell<Option<Instant>>,
    may_come_early: Cell<bool>,
    changed: Notify,
}

impl Stop {
    pub(crate) fn now(&self) {
        self.set(Some(0));
    }

    /// Sets the delay in seconds, unless under a second is left of an earlier one.
    pub(crate) fn ask(&self, delay: Option<u32>) -> bool {
        let soon = Instant::now() + Duration::from_secs(1);
        let is_allowed = self.deadline.get().is_none_or(|deadline| deadline >= soon);
        if is_allowed {
            self.set(delay);
        }
        is_allowed
    }

    fn set(&self, delay: Option<u32>) {
        let wait = delay.map_or(PATIENCE, |seconds| Duration::from_secs(seconds.into()));
        self.deadline.set(Some(Instant::now() + wait));
        self.may_come_early.set(delay.is_none());
        self.changed.notify_one();
    }

    pub(crate) async fn until_asked(&self) {
        self.changed.notified().await;
    }

    /// Waits for as long as open connections are still to be served.
    pub(crate) async fn until_due(&self, connections: &Cell<usize>) {
        while let Some(deadline) = self.deadline.get().filter(|&time| time > Instant::now()) {
            let open = connections.get();
            let look_at = deadline.min(Instant::now() + LOOK_INTERVAL);
            let is_same = tokio::time::timeout_at(look_at, self.changed.notified()).await.is_err();
            if is_same && self.may_come_early.get() && connections.get() >= open {
                return;
            }
        }
    }
}

/// Starts to catch the signals that ask for a stop, and returns the wait for one.
#[cfg(unix)]
pub(crate) fn signal() -> io::Result<impl Future<Output = ()>> {
    use tokio::signal::unix::{SignalKind, signal};
    // Once this is caught, a write past `ulimit -f` fails like one to a full disk, and does not kill.
    const SIGXFSZ: i32 = 25;
    drop(signal(SignalKind::from_raw(SIGXFSZ))?);
    let mut interrupt = signal(SignalKind::interrupt())?;
    let mut terminate = signal(SignalKind::terminate())?;
    let mut hangup = (!ignores_hangup()).then(|| signal(SignalKind::hangup())).transpose()?;
    Ok(async move {
        tokio::select! {
            _ = interrupt.recv() => {}
            _ = terminate.recv() => {}
            Some(()) = async { hangup.as_mut()?.recv().await } => {}
        }
    })
}

/// Whether the process ignores SIGHUP, as under `nohup`. Only Linux tells without unsafe code.
#[cfg(unix)]
fn ignores_hangup() -> bool {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
    // SIGHUP is the lowest bit.
    mask.and_then(|mask| mask.chars().last()?.to_digit(16)).is_some_and(|digit| digit & 1 == 1)
}

#[cfg(not(unix))]
pub(crate) fn signal() -> io::Result<impl Future<Output = ()>> {
    Ok(async { drop(tokio::signal::ctrl_c().await) })
}
