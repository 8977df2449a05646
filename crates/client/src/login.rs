//! Logging in, by SCRAM-SHA-256. Each side proves that it knows the password, which is never sent.

use std::sync::Arc;

use rsasl::mechanisms::scram::SCRAM_SHA256;
use rsasl::prelude::{SASLClient, SASLConfig};
use slotwood_protocol::scram::{self, MECHANISM};
use slotwood_protocol::{Reply, ReplyParser, Request, SaslRequest, Status};
use tokio::io::{AsyncReadExt, AsyncWriteExt};
use tokio::net::TcpStream;

use crate::Refusal;

/// Far above any SCRAM message.
const REPLY_LEN_MAX: usize = 32 << 10;

/// A user's name and password. Debug output shows only the name.
#[derive(Clone)]
pub struct Credentials {
    user: String,
    password: Arc<str>,
}

impl Credentials {
    /// The credentials of `user`.
    pub fn new(user: impl Into<String>, password: impl Into<String>) -> Self {
        Self { user: user.into(), password: password.into().into() }
    }
}

impl std::fmt::Debug for Credentials {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Credentials").field("user", &self.user).finish_non_exhaustive()
    }
}

/// Why a connection is not logged in.
pub(crate) enum Rejection {
    Broken(std::io::Error),
    Refused(String),
}

impl From<std::io::Error> for Rejection {
    fn from(cause: std::io::Error) -> Self {
        Self::Broken(cause)
    }
}

fn refused(cause: impl ToString) -> Rejection {
    Rejection::Refused(cause.to_string())
}

fn unexpected(reply: Reply) -> Rejection {
    match reply {
        Reply::Error(line) => refused(format!("it answered {line:?}")),
        _ => refused("its answer is not part of a login"),
    }
}

async fn exchange(socket: &mut TcpStream, request: SaslRequest<'_>) -> Result<Reply, Rejection> {
    let (request, mut bytes) = (Request::Sasl(request), Vec::new());
    request.print(None, &mut bytes);
    socket.write_all(&bytes).await?;
    bytes.clear();
    while bytes.len() < REPLY_LEN_MAX {
        if socket.read_buf(&mut bytes).await? == 0 {
            return Err(Rejection::Broken(std::io::ErrorKind::UnexpectedEof.into()));
        }
        match ReplyParser::default().parse(request.shape(), &bytes).map_err(refused)? {
            (len, Some(reply)) if len == bytes.len() => return Ok(reply),
            (_, Some(_)) => break,
            (_, None) => {}
        }
    }
    Err(refused("its answer is too long"))
}

/// Logs a new connection in. A server that has no logins is used without, as by the Java client.
pub(crate) async fn log_in(socket: &mut TcpStream, who: &Credentials) -> Result<(), Rejection> {
    match exchange(socket, SaslRequest::Mechanisms).await? {
        Reply::Text(line) if line.starts_with("SASL_MECH") => {}
        Reply::Refused(Refusal::NotSupported) => return Ok(()),
        Reply::Error(line) if line == "ERROR unknown command" => return Ok(()),
        other => return Err(unexpected(other)),
    }
    let config = SASLConfig::with_credentials(None, who.user.clone(), who.password.to_string());
    let client = SASLClient::new(config.map_err(refused)?);
    let mut session = client.start_suggested(&[SCRAM_SHA256.mechanism]).map_err(refused)?;
    let mut challenge = None::<Vec<u8>>;
    loop {
        let mut message = Vec::new();
        // The last step checks the server's proof, and leaves the message empty.
        let state = session.step(challenge.as_deref(), &mut message).map_err(refused)?;
        let mechanism = challenge.is_none().then_some(MECHANISM.as_bytes());
        match exchange(socket, SaslRequest::Step { mechanism, message: &message }).await? {
            Reply::Status(Status::LoggedIn) if state.is_finished() => return Ok(()),
            Reply::Challenge(next) if state.is_running() && scram::is_later_message(&next) => {
                challenge = Some(next)
            }
            other => return Err(unexpected(other)),
        }
    }
}
