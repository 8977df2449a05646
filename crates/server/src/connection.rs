//! One client: read, run a batch of commands, wait for the sync if need be, write, and again.
//!
//! Nothing more is read or run until the replies are written, which bounds what a slow reader costs.

use std::io;
use std::ops::Range;
use std::time::{Duration, Instant};

use slotwood_protocol::{AdminRequest, Frame, Pipe, Reply, Request, RequestParser, Status};
use tokio::io::{AsyncRead, AsyncReadExt, AsyncWrite, AsyncWriteExt};

use crate::auth::Login;
use crate::engine::Failure;
use crate::execute::execute;
use crate::node::{NO_CLUSTER, Node, VERSION};

const READ_LEN: usize = 16 << 10;

/// A batch ends once its replies have this many bytes, or it has taken this long.
const BATCH_BYTES: usize = 256 << 10;
const BATCH_TIME: Duration = Duration::from_millis(2);

/// Once all clients together have this much unread, large replies are refused. One that is no
/// larger than a plain item never is.
const HELD_BYTES_MAX: usize = 512 << 20;
const REPLY_BYTES_MIN: usize = (1 << 20) + (64 << 10);

#[derive(Default)]
struct Connection {
    input: Vec<u8>,
    /// How much of `input` has been parsed.
    parsed: usize,
    parser: RequestParser,
    pipe: Pipe,
    output: Vec<u8>,
    /// How many replies `output` holds.
    replies: usize,
    /// Those of them that owe nothing to the store: each one's number, and its bytes.
    storeless: Vec<(usize, Range<usize>)>,
    login: Login,
    wants_rejoin: bool,
    is_closing: bool,
}

pub(crate) async fn serve(
    mut socket: impl AsyncRead + AsyncWrite + Unpin,
    node: &Node,
) -> io::Result<()> {
    let (stats, mut connection) = (&node.stats, Connection::default());
    while !connection.is_closing {
        connection.make_room();
        match socket.read_buf(&mut connection.input).await? {
            0 => break,
            len => stats.counters.borrow_mut().bytes_read += len as u64,
        }
        loop {
            let has_more = connection.take_turn(node).await;
            let len = connection.output.len();
            stats.held_bytes.update(|held| held + len);
            let written = socket.write_all(&connection.output).await;
            stats.held_bytes.update(|held| held - len);
            written?;
            stats.counters.borrow_mut().bytes_written += len as u64;
            connection.output.clear();
            connection.storeless.clear();
            connection.replies = 0;
            if !has_more || connection.parsed == connection.input.len() {
                break;
            }
            stats.counters.borrow_mut().yields += 1;
            tokio::task::yield_now().await;
        }
    }
    Ok(())
}

fn server_error(failure: &Failure) -> Reply {
    Reply::Error(format!("SERVER_ERROR {failure}").into())
}

impl Connection {
    /// Drops what has been parsed, and the memory of anything large.
    fn make_room(&mut self) {
        // A client that fills the buffer is pipelining, and gains from a larger one.
        let is_full = self.input.len() == self.input.capacity();
        let wanted =
            if is_full { (2 * self.input.len()).clamp(READ_LEN, BATCH_BYTES) } else { READ_LEN };
        self.input.drain(..std::mem::take(&mut self.parsed));
        for buffer in [&mut self.input, &mut self.output] {
            if buffer.capacity() > 2 * BATCH_BYTES && buffer.len() < READ_LEN {
                buffer.shrink_to(READ_LEN);
            }
        }
        self.input.reserve(wanted);
    }

    /// Runs a batch, and waits until its replies may be sent. Returns whether more may wait.
    async fn take_turn(&mut self, node: &Node) -> bool {
        let engine = &node.engine;
        let (mut has_more, mut has_answered) = (true, false);
        let requests_max =
            if engine.is_cautious() { 1 } else { engine.options.requests_per_turn.max(1) };
        let ran = engine.with_store(|store, transaction| {
            let room = HELD_BYTES_MAX.saturating_sub(node.stats.held_bytes.get());
            let reply_bytes = room.max(REPLY_BYTES_MIN).min(engine.limits().reply_bytes);
            store.set_reply_limit(reply_bytes);
            has_more = self.run_batch(node, requests_max, |request, frame| {
                execute(request, frame.list_overflow, store, transaction, node)
                    .inspect_err(|_| has_answered = true)
            })?;
            node.stats.count_evictions(store.take_evicted());
            Ok(())
        });
        let safe = match ran {
            Ok(()) => engine.until_safe().await,
            Err(failure) if failure.is_contained && has_answered => Ok(()),
            failed => failed,
        };
        if let Err(failure) = safe {
            has_more = self.fail(node, server_error(&failure), has_more);
        }
        if std::mem::take(&mut self.wants_rejoin) {
            let reply = match node.rejoin().await {
                true => Reply::Text("Successfully rejoined".into()),
                false => Reply::Error("ERROR failed to rejoin ensemble".into()),
            };
            self.pipe.pass(reply, false).inspect(|reply| reply.print(&mut self.output));
        }
        has_more
    }

    /// Answers the commands that have arrived, or the first of them. Returns whether more may wait.
    fn run_batch<E: ToString>(
        &mut self,
        node: &Node,
        requests_max: u32,
        mut answer: impl FnMut(&Request<'_>, &Frame<'_>) -> Result<Reply, E>,
    ) -> Result<bool, E> {
        let began = Instant::now();
        self.parser.set_rules(node.rules(self.login.is_in()));
        for count in 1..=requests_max {
            let (len, frame) =
                self.parser.parse(&self.input[self.parsed..]).unwrap_or_else(|cause| {
                    tracing::warn!("closing a connection: {cause}");
                    self.is_closing = true;
                    (0, None)
                });
            self.parsed += len;
            let Some(frame) = &frame else { return Ok(false) };
            if !self.pipe.admits(frame) {
                continue;
            }
            let (mut outcome, mut is_storeless) = (Ok(()), true);
            let reply = match &frame.request {
                Ok(Request::Quit) => {
                    self.is_closing = true;
                    return Ok(false);
                }
                // At an error here the Java client reconnects, hundreds of times a second.
                Ok(Request::Version) => Reply::Version(VERSION.into()),
                Ok(Request::Sasl(request)) => {
                    self.login.answer(request, node.authority.as_ref(), &node.stats)
                }
                Ok(Request::Admin(AdminRequest::Shutdown(delay))) => match node.stop.ask(*delay) {
                    true => Reply::Status(Status::Ok),
                    false => Reply::Text("DENIED".into()),
                },
                Ok(Request::Admin(AdminRequest::Rejoin | AdminRequest::Ensemble(_)))
                    if node.standing.borrow().is_none() =>
                {
                    Reply::Error(NO_CLUSTER.into())
                }
                Ok(Request::Admin(AdminRequest::Rejoin)) => {
                    self.wants_rejoin = true;
                    break;
                }
                Ok(request) => {
                    is_storeless = false;
                    answer(request, frame).unwrap_or_else(|cause| {
                        let reply = server_error(&Failure::new(cause.to_string()));
                        outcome = Err(cause);
                        reply
                    })
                }
                Err(reply) => (**reply).clone(),
            };
            if matches!(frame.request, Ok(Request::Sasl(_) | Request::Admin(_))) {
                self.parser.set_rules(node.rules(self.login.is_in()));
            }
            if let Some(reply) = self.pipe.pass(reply, frame.quiet.is_some()) {
                let start = self.output.len();
                reply.print(&mut self.output);
                if is_storeless && !matches!(reply, Reply::Batch { .. }) {
                    self.storeless.push((self.replies, start..self.output.len()));
                }
                self.replies += 1;
            }
            outcome?;
            if self.output.len() >= BATCH_BYTES
                || (count.is_multiple_of(8) && began.elapsed() >= BATCH_TIME)
            {
                break;
            }
        }
        Ok(true)
    }

    /// Turns the store's replies that are not yet sent into `error`, since what they report has been
    /// undone, and answers the commands that wait in the same way.
    fn fail(&mut self, node: &Node, error: Reply, has_more: bool) -> bool {
        let old = std::mem::take(&mut self.output);
        let mut storeless = self.storeless.drain(..).peekable();
        for number in 0..self.replies {
            match storeless.next_if(|(kept, _)| *kept == number) {
                Some((_, bytes)) => self.output.extend_from_slice(&old[bytes]),
                None => error.print(&mut self.output),
            }
        }
        drop(storeless);
        self.pipe.retract(&error);
        let refuse = |_: &Request<'_>, _: &Frame<'_>| Ok::<_, String>(error.clone());
        has_more && (self.wants_rejoin || self.run_batch(node, u32::MAX, refuse) == Ok(true))
    }
}
