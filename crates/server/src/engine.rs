//! The database, its open transaction, and when that is committed.
//!
//! A request that meets damage fails alone: the transaction is made again without it. After any
//! other failure the transaction is dropped, the replies that waited for it become errors, and the
//! database is reopened. Until that succeeds, which is tried once a second, every command that needs
//! it fails. A server in a cluster stops instead.

use std::cell::{Cell, RefCell};
use std::time::{Duration, SystemTime};

use slotwood::{Database, ErrorKind, WriteTransaction};
use slotwood_collection::{Error, Journal, Limits, Store};
use tokio::sync::{Notify, oneshot, watch};
use tokio::time::Instant;

use crate::{Options, SyncPolicy};

/// With the commit's own time, this keeps a change unsafe for no more than about a second.
const COMMIT_DELAY: Duration = Duration::from_millis(800);
const REOPEN_DELAY: Duration = Duration::from_secs(1);

/// For this long after a failure, each request is committed before its reply whatever the policy.
/// Otherwise a full disk would go on losing each second's changes while clients are told that all is
/// well, and a read would fail with the write beside it.
const CAUTION: Duration = Duration::from_secs(60);

/// After a sweep has failed, the next waits this many seconds.
const SWEEP_PAUSE: u64 = 60;

/// Once the journal has this many bytes there is a commit at once, which empties it.
const JOURNAL_BYTES_MAX: usize = 8 << 20;

/// A batch of commands takes one step of sweeping for this many changes, so that it keeps pace.
const CHANGES_PER_SWEEP: u64 = 128;

type Open<'d> = Option<WriteTransaction<'d>>;

self_cell::self_cell! {
    struct Opened {
        owner: Database,
        #[not_covariant]
        dependent: Open,
    }
}

/// Why work was not done.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{cause}")]
pub(crate) struct Failure {
    cause: String,
    /// Whether all that came before the failing request still stands.
    pub(crate) is_contained: bool,
}

impl Failure {
    pub(crate) fn new(cause: impl ToString) -> Self {
        Self { cause: cause.to_string().replace(char::is_control, " "), is_contained: false }
    }
}

impl From<Failure> for slotwood::Error {
    fn from(failure: Failure) -> Self {
        Self::new(ErrorKind::MustReopen, failure.cause)
    }
}

pub(crate) fn unix_time() -> u64 {
    SystemTime::UNIX_EPOCH.elapsed().map_or(0, |time| time.as_secs())
}

struct State {
    opened: Result<Opened, (Failure, Instant)>,
    /// Whether the transaction has changes that a reply could show.
    has_changes: bool,
    commit_at: Option<Instant>,
    failed_at: Option<Instant>,
    waiting: Vec<oneshot::Sender<Result<(), Failure>>>,
    /// Unix times.
    sweep_at: Option<u64>,
    sweep_paused_until: u64,
}

impl State {
    fn is_cautious(&self) -> bool {
        self.failed_at.is_some_and(|time| time.elapsed() < CAUTION)
    }
}

pub(crate) struct Engine {
    pub(crate) options: Options,
    state: RefCell<State>,
    journal: Journal,
    has_work: Notify,
    /// As in `options`, until `config` changes them.
    limits: Cell<Limits>,
    have_limits_changed: Cell<bool>,
    /// The last failure that lost changes.
    failure: watch::Sender<Option<Failure>>,
}

impl Engine {
    pub(crate) fn open(options: Options) -> slotwood::Result<Self> {
        let opener = options.database.clone();
        let database = match &options.data {
            Some(path) => opener.open(path),
            None => opener.in_memory(),
        }?;
        let state = State {
            opened: Ok(Opened::new(database, |_| None)),
            has_changes: false,
            commit_at: None,
            failed_at: None,
            waiting: Vec::new(),
            sweep_at: Some(0),
            sweep_paused_until: 0,
        };
        Ok(Self {
            limits: options.limits.into(),
            have_limits_changed: false.into(),
            failure: watch::Sender::new(None),
            options,
            state: RefCell::new(state),
            journal: Journal::default(),
            has_work: Notify::new(),
        })
    }

    pub(crate) fn is_cautious(&self) -> bool {
        self.state.borrow().is_cautious()
    }

    pub(crate) fn limits(&self) -> Limits {
        self.limits.get()
    }

    pub(crate) fn set_limits(&self, limits: Limits) {
        self.limits.set(limits);
        self.have_limits_changed.set(true);
    }

    /// Waits until storage has failed, and returns why.
    #[cfg(feature = "zookeeper")]
    pub(crate) async fn until_failed(&self) -> Failure {
        let mut failures = self.failure.subscribe();
        let failure = failures.wait_for(Option::is_some).await.ok().and_then(|seen| seen.clone());
        failure.expect("the engine holds the sender")
    }

    /// Runs `work` on the store. If it meets damage, its last request is undone; if it fails
    /// otherwise, everything since the last commit.
    pub(crate) fn with_store<T>(
        &self,
        work: impl FnOnce(&mut Store<'_>, &WriteTransaction<'_>) -> Result<T, Error>,
    ) -> Result<T, Failure> {
        let state = &mut *self.state.borrow_mut();
        self.reopen(state);
        let opened = state.opened.as_mut().map_err(|(failure, _)| failure.clone())?;
        let mut changes = 0;
        let outcome = opened.with_dependent_mut(|database, open| {
            let transaction = match open {
                Some(transaction) => transaction,
                None => open.insert(database.write()?),
            };
            Store::with_journal(transaction, &self.journal, self.limits(), unix_time(), |store| {
                let value = work(store, transaction)?;
                changes = store.changes();
                Ok(value)
            })
        });
        let value = outcome.map_err(|error| self.recover(state, &error))?;
        state.has_changes |= changes > 0;
        if state.commit_at.is_none() {
            state.commit_at = Some(Instant::now() + COMMIT_DELAY);
            self.has_work.notify_one();
        }
        if self.have_limits_changed.take() || changes > 0 {
            self.sweep(state, 1 + changes / CHANGES_PER_SWEEP)?;
        }
        if state.is_cautious() && !state.has_changes {
            // Notes of what was read are not worth a commit that may fail.
            self.abort(state);
        } else if state.is_cautious() || self.journal.bytes() > JOURNAL_BYTES_MAX {
            self.commit_in(state)?;
        }
        Ok(value)
    }

    fn sweep(&self, state: &mut State, steps: u64) -> Result<(), Failure> {
        let (now, Ok(opened)) = (unix_time(), &mut state.opened) else { return Ok(()) };
        let next = opened.with_dependent_mut(|_, open| match open {
            Some(transaction) if now >= state.sweep_paused_until => {
                Store::with_journal(transaction, &self.journal, self.limits(), now, |store| {
                    let mut next = store.sweep()?;
                    for _ in 1..steps {
                        next = if next == Some(now) { store.sweep()? } else { break };
                    }
                    Ok(next)
                })
            }
            _ => Ok(Some(state.sweep_paused_until)),
        });
        let next = next.or_else(|error| {
            state.sweep_paused_until = now + SWEEP_PAUSE;
            let failure = self.recover(state, &error);
            if failure.is_contained { Ok(Some(state.sweep_paused_until)) } else { Err(failure) }
        })?;
        if std::mem::replace(&mut state.sweep_at, next) != next {
            self.has_work.notify_one();
        }
        Ok(())
    }

    /// After damage, makes the transaction again without its last request, and commits it. That
    /// keeps the next such replay short.
    fn recover(&self, state: &mut State, error: &Error) -> Failure {
        let is_damage =
            matches!(error, Error::Storage(cause) if cause.kind() == ErrorKind::Damaged);
        let Some(opened) = state.opened.as_mut().ok().filter(|_| is_damage) else {
            return self.fail(state, error);
        };
        tracing::error!("{error}");
        let replayed = opened.with_dependent_mut(|database, open| {
            *open = None;
            self.journal.replay(open.insert(database.write()?))
        });
        match replayed {
            // With nothing to make again, nothing is lost.
            Err(_) if self.journal.bytes() == 0 && !state.has_changes => {
                self.abort(state);
                Failure::new(error)
            }
            Err(error) => self.fail(state, &error),
            Ok(()) => (self.commit_in(state).err())
                .unwrap_or(Failure { is_contained: true, ..Failure::new(error) }),
        }
    }

    fn abort(&self, state: &mut State) {
        if let Ok(opened) = &mut state.opened {
            opened.with_dependent_mut(|_, open| *open = None);
        }
        self.journal.clear();
        (state.has_changes, state.commit_at) = (false, None);
    }

    fn fail(&self, state: &mut State, error: &dyn std::fmt::Display) -> Failure {
        let failure = Failure::new(error);
        tracing::error!("storage failed, and changes since the last commit are lost: {failure}");
        self.failure.send_replace(Some(failure.clone()));
        state.waiting.drain(..).for_each(|waiter| _ = waiter.send(Err(failure.clone())));
        self.abort(state);
        (state.sweep_at, state.failed_at) = (None, Some(Instant::now()));
        let is_usable =
            state.opened.as_ref().is_ok_and(|opened| opened.borrow_owner().write().is_ok());
        if !is_usable {
            state.opened = Err((failure.clone(), Instant::now()));
        }
        failure
    }

    fn reopen(&self, state: &mut State) {
        let (Err((_, retry_at)), Some(path)) = (&state.opened, &self.options.data) else { return };
        if Instant::now() >= *retry_at {
            let opened = self.options.database.clone().existing().open(path);
            state.opened = (opened.map(|database| Opened::new(database, |_| None)))
                .map_err(|error| (Failure::new(error), Instant::now() + REOPEN_DELAY));
            match &state.opened {
                Ok(_) => tracing::info!("the database is open again"),
                Err((failure, _)) => tracing::error!("cannot reopen the database: {failure}"),
            }
        }
    }

    /// Waits until what the store shows now may be told to a client.
    pub(crate) async fn until_safe(&self) -> Result<(), Failure> {
        if self.options.sync != SyncPolicy::Always || !self.state.borrow().has_changes {
            return Ok(());
        }
        let (sender, receiver) = oneshot::channel();
        self.state.borrow_mut().waiting.push(sender);
        self.has_work.notify_one();
        receiver.await.unwrap_or_else(|_| Err(Failure::new("the server is stopping")))
    }

    pub(crate) fn commit(&self) -> Result<(), Failure> {
        self.commit_in(&mut self.state.borrow_mut())
    }

    fn commit_in(&self, state: &mut State) -> Result<(), Failure> {
        if let Ok(opened) = &mut state.opened {
            let committed = opened
                .with_dependent_mut(|_, open| open.take().map_or(Ok(()), WriteTransaction::commit));
            committed.map_err(|error| self.fail(state, &error))?;
        }
        state.waiting.drain(..).for_each(|waiter| _ = waiter.send(Ok(())));
        self.journal.clear();
        (state.has_changes, state.commit_at) = (false, None);
        Ok(())
    }

    /// Commits and sweeps when either is due, and otherwise sleeps. Failures have been logged.
    pub(crate) async fn maintain(&self) {
        loop {
            // Commands that have arrived meanwhile go first, and so share the commit.
            tokio::task::yield_now().await;
            let (has_waiters, commit_at, sweep_at) = self.plan();
            if has_waiters || commit_at.is_some_and(|time| time <= Instant::now()) {
                let _ = self.commit();
            } else if sweep_at.is_some_and(|time| time <= Instant::now()) {
                self.state.borrow_mut().sweep_at = None;
                let _ = self
                    .with_store(|_, _| Ok(()))
                    .and_then(|()| self.sweep(&mut self.state.borrow_mut(), 1));
            } else if let Some(time) = commit_at.into_iter().chain(sweep_at).min() {
                let _ = tokio::time::timeout_at(time, self.has_work.notified()).await;
            } else {
                self.has_work.notified().await;
            }
        }
    }

    fn plan(&self) -> (bool, Option<Instant>, Option<Instant>) {
        let state = self.state.borrow();
        let wait = |time: u64| Duration::from_secs(time.saturating_sub(unix_time()).min(3600));
        (
            !state.waiting.is_empty(),
            state.commit_at,
            state.sweep_at.map(|time| Instant::now() + wait(time)),
        )
    }

    /// Commits, and leaves the database as one file.
    pub(crate) fn close(&self) -> slotwood::Result<()> {
        self.commit()?;
        let never = Instant::now() + Duration::from_secs(1 << 30);
        let opened = std::mem::replace(
            &mut self.state.borrow_mut().opened,
            Err((Failure::new("it is closed"), never)),
        );
        opened.map_err(|(failure, _)| failure)?.into_owner().close()
    }
}
