//! The connection to one node, run by a task of its own.
//!
//! Requests are written without waiting, and replies are matched to them in order. The task reads
//! every reply, whether or not its caller still waits, so no reply can reach the wrong call.

use std::convert::Infallible;
use std::time::Duration;

use slotwood_protocol::{Reply, ReplyParser, Shape};
use tokio::io::{AsyncReadExt, AsyncWriteExt};
use tokio::net::TcpStream;
use tokio::net::tcp::{ReadHalf, WriteHalf};
use tokio::sync::{Mutex, mpsc, oneshot};
use tokio::time::{Instant, timeout, timeout_at};

use crate::login::{Rejection, log_in};
use crate::{Credentials, Error, Result};

/// Calls that may wait to be written. Further ones wait to be queued.
const QUEUE_LEN: usize = 1024;
const BUFFER_LEN: usize = 64 << 10;

/// Above the largest reply that a server's default limits allow: 50,000 elements of 16 KiB.
const REPLY_LEN_MAX: usize = 1 << 30;

const CONNECT_TIMEOUT: Duration = Duration::from_secs(3);
const RETRY_DELAY: Duration = Duration::from_secs(1);

/// A reply that is this much later than its call's timeout costs the node its connection.
const STALL_MAX: Duration = Duration::from_millis(1600);

struct Waiting {
    shape: Shape,
    deadline: Instant,
    reply: oneshot::Sender<Result<Reply>>,
}

type Call = (Vec<u8>, Waiting);

/// A handle on the task, which ends when the last handle is dropped.
#[derive(Clone, Debug)]
pub(crate) struct Node(mpsc::Sender<Call>);

impl Node {
    pub(crate) fn start(address: String, credentials: Option<Credentials>) -> Self {
        let (sender, calls) = mpsc::channel(QUEUE_LEN);
        tokio::spawn(run(address, credentials, calls));
        Self(sender)
    }

    /// Sends one request, or one pipe of them, and waits for the reply.
    pub(crate) async fn call(
        &self,
        request: Vec<u8>,
        shape: Shape,
        deadline: Instant,
    ) -> Result<Reply> {
        let (reply, receiver) = oneshot::channel();
        let exchange = async {
            let _ = self.0.send((request, Waiting { shape, deadline, reply })).await;
            receiver
                .await
                .map_err(|_| Error::Unreachable("the client's runtime has stopped".into()))?
        };
        timeout_at(deadline, exchange).await.map_err(|_| Error::Timeout)?
    }
}

/// A connection that is ready for requests.
async fn open(address: &str, credentials: Option<&Credentials>) -> Result<TcpStream> {
    let opened = timeout(CONNECT_TIMEOUT, async {
        let mut socket = TcpStream::connect(address).await?;
        socket.set_nodelay(true)?;
        if let Some(credentials) = credentials {
            log_in(&mut socket, credentials).await?;
        }
        Ok(socket)
    });
    opened.await.unwrap_or_else(|late| Err(Rejection::Broken(late.into()))).map_err(|cause| {
        match cause {
            Rejection::Broken(cause) => broken(format!("cannot reach {address}: {cause}")),
            Rejection::Refused(cause) => {
                Error::Login(format!("cannot log in to {address}: {cause}"))
            }
        }
    })
}

async fn run(address: String, credentials: Option<Credentials>, mut calls: mpsc::Receiver<Call>) {
    let connect = || open(&address, credentials.as_ref());
    // A lost connection is made again only for a call, so a server that hangs up causes no tight loop.
    while let Some(first) = calls.recv().await {
        let (mut socket, first) = match connect().await {
            Ok(socket) => (socket, Some(first)),
            Err(error) => {
                let _ = first.1.reply.send(Err(error.clone()));
                let error = Mutex::new(error);
                let retry = async {
                    loop {
                        tokio::time::sleep(RETRY_DELAY).await;
                        match connect().await {
                            Ok(socket) => return socket,
                            Err(latest) => *error.lock().await = latest,
                        }
                    }
                };
                tokio::select! {
                    socket = retry => (socket, None),
                    () = refuse_all(&mut calls, &error) => return,
                }
            }
        };
        let (sent, mut unanswered) = mpsc::unbounded_channel();
        let (reader, writer) = socket.split();
        let mut oldest = None;
        let Err(error) = tokio::select! {
            biased;
            outcome = read_replies(reader, &mut unanswered, &mut oldest) => outcome,
            outcome = write_requests(writer, first, &mut calls, &sent) => outcome,
        };
        let lost = |cause: &Error| {
            Error::Unreachable(format!("lost the connection to {address}: {cause}"))
        };
        let own = if matches!(error, Error::Unreachable(_)) { lost(&error) } else { error.clone() };
        if let Some(waiting) = oldest {
            let _ = waiting.reply.send(Err(own));
        }
        while let Ok(waiting) = unanswered.try_recv() {
            let _ = waiting.reply.send(Err(lost(&error)));
        }
    }
}

async fn refuse_all(calls: &mut mpsc::Receiver<Call>, error: &Mutex<Error>) {
    while let Some((_, waiting)) = calls.recv().await {
        let _ = waiting.reply.send(Err(error.lock().await.clone()));
    }
}

fn broken(cause: impl ToString) -> Error {
    Error::Unreachable(cause.to_string())
}

async fn write_requests(
    mut socket: WriteHalf<'_>,
    mut next: Option<Call>,
    calls: &mut mpsc::Receiver<Call>,
    sent: &mpsc::UnboundedSender<Waiting>,
) -> Result<Infallible> {
    loop {
        let mut output = Vec::new();
        while let Some((request, waiting)) = next.take() {
            if !waiting.reply.is_closed() && sent.send(waiting).is_ok() {
                if output.is_empty() { output = request } else { output.extend(request) }
            }
            next = (output.len() < BUFFER_LEN).then(|| calls.try_recv().ok()).flatten();
        }
        socket.write_all(&output).await.map_err(broken)?;
        next = Some(calls.recv().await.ok_or_else(|| broken("the client is gone"))?);
    }
}

async fn read_replies(
    mut socket: ReadHalf<'_>,
    unanswered: &mut mpsc::UnboundedReceiver<Waiting>,
    oldest: &mut Option<Waiting>,
) -> Result<Infallible> {
    let unasked = Error::Malformed("it answers no request");
    let mut input = Vec::with_capacity(BUFFER_LEN);
    let mut parsed = 0;
    let mut parser = ReplyParser::default();
    loop {
        let waiting = match unanswered.try_recv() {
            Ok(waiting) => waiting,
            Err(_) if parsed < input.len() => return Err(unasked),
            Err(_) => tokio::select! {
                biased;
                Some(waiting) = unanswered.recv() => waiting,
                _ = socket.read_u8() => return Err(unasked),
            },
        };
        let Waiting { shape, deadline, .. } = oldest.insert(waiting);
        let mut len = 0;
        let reply = loop {
            let (used, reply) = parser
                .parse(*shape, &input[parsed..])
                .map_err(|cause| Error::Malformed(cause.0))?;
            (parsed, len) = (parsed + used, len + used);
            match reply {
                Some(reply) => break reply,
                None if len > REPLY_LEN_MAX => return Err(Error::Malformed("it is too long")),
                None => input.drain(..std::mem::take(&mut parsed)),
            };
            input.reserve(BUFFER_LEN / 2);
            let read = timeout_at(*deadline + STALL_MAX, socket.read_buf(&mut input)).await;
            if read.map_err(|_| Error::Timeout)?.map_err(broken)? == 0 {
                return Err(broken("the server closed it"));
            }
        };
        let is_out_of_step = loses_step(&reply);
        if let Some(waiting) = oldest.take() {
            let _ = waiting.reply.send(Ok(reply));
        }
        if is_out_of_step {
            return Err(broken("the server did not understand an earlier request"));
        }
    }
}

/// A server that could not parse a command takes its data for more commands.
fn loses_step(reply: &Reply) -> bool {
    match reply {
        Reply::Error(line) => !line.starts_with("SERVER_ERROR"),
        Reply::Batch { entries, .. } => entries.iter().any(loses_step),
        _ => false,
    }
}
