//! The server's thread: starting, and stopping in good order.

use std::io;
use std::net::SocketAddr;
use std::pin::pin;
use std::rc::Rc;
use std::sync::mpsc;
use std::thread::JoinHandle;
use std::time::Duration;

use slotwood::Result;
use tokio::sync::oneshot;
use tokio::task::{JoinSet, LocalSet};

use crate::accept::Listeners;
use crate::node::Node;
use crate::settings::allow_connections;
use crate::{Options, stop};

/// A running server. Dropping it stops it, as [`stop`](Self::stop) does.
#[derive(Debug)]
pub struct Server {
    address: SocketAddr,
    /// Dropping this stops the thread.
    keep_running: Option<oneshot::Sender<()>>,
    thread: Option<JoinHandle<Result<()>>>,
}

impl Server {
    /// Opens the database and starts to serve, on a thread of its own.
    pub fn start(mut options: Options) -> Result<Self> {
        if options.data.is_none() {
            options.limits.bytes.get_or_insert(Options::MEMORY_LIMIT_DEFAULT);
        }
        let allowed = allow_connections(options.connections_max);
        if allowed < options.connections_max {
            options.connections_max = allowed;
            tracing::warn!("the limit on open files allows only {allowed} connections");
        }
        let ((keep_running, stopped), (ready, address)) = (oneshot::channel(), mpsc::channel());
        let thread =
            std::thread::Builder::new().name("slotwood-server".into()).spawn(move || {
                let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build()?;
                LocalSet::new().block_on(&runtime, run(options, ready, stopped))
            })?;
        match address.recv() {
            Ok(address) => {
                Ok(Self { address, keep_running: Some(keep_running), thread: Some(thread) })
            }
            Err(_) => {
                Err(join(thread).expect_err("only a failure ends the thread before it is ready"))
            }
        }
    }

    /// Where it listens.
    pub fn address(&self) -> SocketAddr {
        self.address
    }

    /// Leaves the cluster, ends all connections, commits, and closes the database.
    pub fn stop(mut self) -> Result<()> {
        self.keep_running = None;
        self.wait()
    }

    /// Waits until it stops by itself, as after a signal or `shutdown`.
    pub fn wait(mut self) -> Result<()> {
        self.thread.take().map_or(Ok(()), join)
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        self.keep_running = None;
        if let Some(thread) = self.thread.take() {
            let _ = thread.join();
        }
    }
}

fn join(thread: JoinHandle<Result<()>>) -> Result<()> {
    thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
}

/// Whether other machines can use the server without a login.
fn is_exposed(options: &Options) -> bool {
    options.users.is_none() && !options.listen.ip().to_canonical().is_loopback()
}

async fn run(
    options: Options,
    ready: mpsc::Sender<SocketAddr>,
    stopped: oneshot::Receiver<()>,
) -> Result<()> {
    let signal = options.handles_signals.then(stop::signal).transpose()?;
    let listeners = Listeners::bind(&options)?;
    let address = listeners.address()?;
    let node = Rc::new(Node::open(options, address)?);
    node.engine.with_store(|_, _| Ok(())).map_err(io::Error::other)?;
    // A failure has been logged. On a full disk there are still reads to answer.
    let _ = node.engine.commit();
    if is_exposed(&node.engine.options) {
        tracing::warn!(
            "there is no authentication: whoever can reach {address} can read and erase everything; see --users"
        );
    }
    #[cfg(feature = "zookeeper")]
    let mut membership = crate::cluster::Membership::start(&node).await?;
    tracing::info!("listening on {address}");
    let _ = ready.send(address);

    let mut tasks = JoinSet::new();
    tasks.spawn_local(attend(node.clone(), stopped, signal));
    let outcome = {
        let mut accepting = pin!(listeners.accept(&node, &mut tasks));
        #[cfg(feature = "zookeeper")]
        let expelled = membership.follow();
        #[cfg(not(feature = "zookeeper"))]
        let expelled = std::future::pending::<io::Error>();
        let outcome = tokio::select! {
            () = &mut accepting => Ok(()),
            () = node.stop.until_asked() => Ok(()),
            cause = expelled => Err(cause.into()),
        };
        // Clients are told first, so that none is sent to a server that no longer answers.
        #[cfg(feature = "zookeeper")]
        tokio::select! {
            () = &mut accepting => {}
            () = membership.end() => {}
        }
        outcome
    };
    if outcome.is_ok() {
        node.stop.until_due(&node.stats.connections).await;
    }
    // The replies that wait for a commit get it, and a moment in which to leave.
    let committed = node.engine.commit();
    tokio::time::sleep(Duration::from_millis(1)).await;
    tasks.shutdown().await;
    let closed = node.engine.close().inspect(|()| tracing::info!("stopped"));
    outcome.and(committed.map_err(Into::into)).and(closed)
}

/// Maintains the store, and passes on the wishes for a stop that come from outside.
async fn attend(
    node: Rc<Node>,
    stopped: oneshot::Receiver<()>,
    signal: Option<impl Future<Output = ()>>,
) {
    let signalled = async {
        signal?.await;
        Some(())
    };
    let wished = async {
        tokio::select! {
            _ = stopped => {}
            Some(()) = signalled => {}
        }
        node.stop.now();
    };
    tokio::join!(node.engine.maintain(), wished);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_loopback_or_logins_spare_the_warning() {
        let mut options = Options::in_memory();
        for (address, expected) in
            [("127.0.0.2:1", false), ("[::1]:1", false), ("0.0.0.0:1", true), ("192.0.2.1:1", true)]
        {
            options.listen = address.parse().unwrap();
            assert_eq!(is_exposed(&options), expected, "{address}");
        }
        options.users = Some("users.txt".into());
        assert!(!is_exposed(&options));
    }
}
