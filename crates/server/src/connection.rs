//! One client: read, run a batch of commands, wait for the sync if need be, write, and again.
//!
//! Nothing more is read or run until the replies are written, which bounds what a slow reader costs.

use std::io;
use std::time::{Duration, Instant};

use slotwood_protocol::{Frame, Pipe, Reply, Request, RequestParser};
use tokio::io::{AsyncReadExt, AsyncWriteExt};
use tokio::net::TcpStream;

use crate::engine::{Engine, Failure};
use crate::execute::execute;
use crate::stats::Stats;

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
    is_closing: bool,
}

pub(crate) async fn serve(mut socket: TcpStream, engine: &Engine, stats: &Stats) -> io::Result<()> {
    socket.set_nodelay(true)?;
    let mut connection = Connection::default();
    while !connection.is_closing {
        connection.make_room();
        if socket.read_buf(&mut connection.input).await? == 0 {
            break;
        }
        loop {
            let (mut has_more, mut has_answered) = (true, false);
            let requests_max = if engine.is_cautious() { 1 } else { u32::MAX };
            let ran = engine.with_store(|store, transaction| {
                let room =
                    HELD_BYTES_MAX.saturating_sub(stats.held_bytes.get()).max(REPLY_BYTES_MIN);
                store.set_reply_limit(room.min(engine.options.limits.reply_bytes));
                has_more = connection.run_batch(requests_max, |request| match request {
                    Request::Stats => Ok(Reply::Stats(stats.list(
                        &engine.options,
                        store.totals(),
                        transaction.counters(),
                    ))),
                    _ => execute(request, store, stats).inspect_err(|_| has_answered = true),
                })?;
                Ok(())
            });
            let safe = match ran {
                Ok(()) => engine.until_safe().await,
                Err(failure) if failure.is_contained && has_answered => Ok(()),
                failed => failed,
            };
            if let Err(failure) = safe {
                has_more = connection.fail(server_error(&failure), has_more);
            }
            let len = connection.output.len();
            stats.held_bytes.update(|held| held + len);
            let written = socket.write_all(&connection.output).await;
            stats.held_bytes.update(|held| held - len);
            written?;
            connection.output.clear();
            connection.replies = 0;
            if !has_more {
                break;
            }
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

    /// Answers the commands that have arrived, or the first of them. Returns whether more may wait.
    fn run_batch<E: ToString>(
        &mut self,
        requests_max: u32,
        mut answer: impl FnMut(&Request<'_>) -> Result<Reply, E>,
    ) -> Result<bool, E> {
        let began = Instant::now();
        for count in 1..=requests_max {
            let (len, frame) =
                self.parser.parse(&self.input[self.parsed..]).unwrap_or_else(|cause| {
                    tracing::warn!("closing a connection: {cause}");
                    self.is_closing = true;
                    (0, None)
                });
            self.parsed += len;
            let Some(frame) = frame else { return Ok(false) };
            if !self.pipe.admits(&frame) {
                continue;
            }
            let Frame { request, quiet, .. } = frame;
            let (reply, outcome) = match request {
                Ok(Request::Quit) => {
                    self.is_closing = true;
                    return Ok(false);
                }
                Ok(request) => match answer(&request) {
                    Ok(reply) => (reply, Ok(())),
                    Err(cause) => (server_error(&Failure::new(cause.to_string())), Err(cause)),
                },
                Err(reply) => (*reply, Ok(())),
            };
            if let Some(reply) = self.pipe.pass(reply, quiet.is_some()) {
                reply.print(&mut self.output);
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

    /// Turns every reply not yet sent into `error`, since what it reports has been undone, and
    /// answers the commands that wait in the same way.
    fn fail(&mut self, error: Reply, has_more: bool) -> bool {
        self.output.clear();
        (0..self.replies).for_each(|_| error.print(&mut self.output));
        self.pipe.retract(&error);
        has_more && self.run_batch(u32::MAX, |_| Ok::<_, String>(error.clone())) == Ok(true)
    }
}
