//! Logging in, by SCRAM-SHA-256. The client proves that it knows the password without sending it.
//!
//! ```text
//! out ── name, nonce ──▶ proving ── proof ──▶ proven ── an empty message ──▶ in
//! ```
//!
//! Any failure, and any new first message, leads back out.

mod users;

use std::cell::RefCell;
use std::io;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::SystemTime;

use rsasl::callback::{Context, Request, SessionCallback, SessionData};
use rsasl::mechanisms::scram::SCRAM_SHA256;
use rsasl::mechanisms::scram::properties::ScramStoredPassword;
use rsasl::prelude::{SASLConfig, SASLServer, Session, SessionError};
use rsasl::property::AuthId;
use rsasl::validate::{Validate, Validation, ValidationError};
use slotwood_protocol::scram::{self, MECHANISM};
use slotwood_protocol::types::Refusal;
use slotwood_protocol::{Reply, SaslRequest, Status};
pub use users::Users;

use crate::stats::Stats;

const WRONG: &str = "authentication failure";
const OUT_OF_TURN: &str = "generic failure";

/// The library reports this only for a proof that is right.
pub(crate) struct Proven;

impl Validation for Proven {
    type Value = ();
}

struct Lookup(Users);

impl SessionCallback for Lookup {
    fn callback(
        &self,
        _: &SessionData,
        context: &Context<'_>,
        request: &mut Request<'_>,
    ) -> Result<(), SessionError> {
        let known = self.0.verifier(context.get_ref::<AuthId>().unwrap_or_default());
        let stored = ScramStoredPassword::new(
            known.rounds,
            &known.salt,
            &known.stored_key,
            &known.server_key,
        );
        request.satisfy::<ScramStoredPassword<'_>>(&stored).map(drop)
    }

    fn validate(
        &self,
        _: &SessionData,
        _: &Context<'_>,
        validate: &mut Validate<'_>,
    ) -> Result<(), ValidationError> {
        validate.finalize::<Proven>(());
        Ok(())
    }
}

/// A file's time and length, by which a change is noticed.
type Stamp = Option<(SystemTime, u64)>;

/// The users of a server, which follow their file.
pub(crate) struct Authority {
    path: PathBuf,
    known: RefCell<(Stamp, Arc<SASLConfig>)>,
}

fn stamp_of(path: &std::path::Path) -> Stamp {
    path.metadata().and_then(|file| Ok((file.modified()?, file.len()))).ok()
}

fn configure(users: Users) -> io::Result<Arc<SASLConfig>> {
    SASLConfig::builder().with_defaults().with_callback(Lookup(users)).map_err(io::Error::other)
}

impl Authority {
    pub(crate) fn open(path: PathBuf) -> io::Result<Self> {
        let (stamp, users) = (stamp_of(&path), Users::read(&path)?);
        if users.names().next().is_none() {
            tracing::warn!("{} has no users, so nobody can log in", path.display());
        }
        Ok(Self { known: RefCell::new((stamp, configure(users)?)), path })
    }

    fn begin(&self) -> Option<Box<Session<Proven>>> {
        let (stamp, config) = &mut *self.known.borrow_mut();
        let now = stamp_of(&self.path);
        if std::mem::replace(stamp, now) != now {
            match Users::read(&self.path).and_then(configure) {
                Ok(changed) => *config = changed,
                Err(cause) => tracing::error!("keeping the users as they were: {cause}"),
            }
        }
        SASLServer::new(config.clone()).start_suggested(SCRAM_SHA256.mechanism).ok().map(Box::new)
    }
}

/// How far one connection has come.
#[derive(Default)]
pub(crate) enum Login {
    #[default]
    Out,
    Proving(Box<Session<Proven>>),
    Proven,
    In,
}

impl Login {
    pub(crate) fn is_in(&self) -> bool {
        matches!(self, Self::In)
    }

    pub(crate) fn answer(
        &mut self,
        request: &SaslRequest<'_>,
        authority: Option<&Authority>,
        stats: &Stats,
    ) -> Reply {
        let Some(authority) = authority else { return Reply::Refused(Refusal::NotSupported) };
        let SaslRequest::Step { mechanism, message } = *request else {
            return Reply::Text(format!("SASL_MECH {MECHANISM}").into());
        };
        let outcome = self.step(authority, mechanism, message);
        let counters = &mut *stats.counters.borrow_mut();
        counters.logins += u64::from(outcome.is_err() || self.is_in());
        counters.failed_logins += u64::from(outcome.is_err());
        outcome.unwrap_or_else(|cause| Reply::Error(format!("AUTH_ERROR {cause}").into()))
    }

    fn step(
        &mut self,
        authority: &Authority,
        mechanism: Option<&[u8]>,
        message: &[u8],
    ) -> Result<Reply, &'static str> {
        let mut challenge = Vec::new();
        let mut step = |session: &mut Session<Proven>, is_well_formed: bool| {
            is_well_formed.then(|| session.step(Some(message), &mut challenge).ok()).flatten()
        };
        *self = match (std::mem::take(self), mechanism) {
            (_, Some(name)) if name != MECHANISM.as_bytes() => {
                return Err("no mechanism available");
            }
            (_, Some(_)) => {
                let mut session = authority.begin().ok_or(OUT_OF_TURN)?;
                step(&mut session, scram::is_first_message(message)).ok_or(WRONG)?;
                Self::Proving(session)
            }
            (Self::Proving(mut session), None) => {
                step(&mut session, scram::is_later_message(message)).ok_or(WRONG)?;
                session.validation().map(|()| Self::Proven).ok_or(WRONG)?
            }
            (Self::Proven, None) if message.is_empty() => Self::In,
            _ => return Err(OUT_OF_TURN),
        };
        Ok(if self.is_in() { Reply::Status(Status::LoggedIn) } else { Reply::Challenge(challenge) })
    }
}
