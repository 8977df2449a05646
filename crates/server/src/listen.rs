//! The server's thread: accepting connections, and stopping in good order.

use std::io;
use std::net::SocketAddr;
use std::rc::Rc;
use std::sync::mpsc;
use std::thread::JoinHandle;
use std::time::Duration;

use slotwood::Result;
use tokio::io::AsyncWriteExt;
use tokio::net::{TcpListener, TcpSocket};
use tokio::sync::oneshot;
use tokio::task::{LocalSet, spawn_local};

use crate::engine::Engine;
use crate::stats::Stats;
use crate::{Options, connection};

/// Descriptors kept free of connections, for the database's files.
const SPARE_DESCRIPTORS: u64 = 32;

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
        let wanted = (options.connections_max as u64).saturating_add(SPARE_DESCRIPTORS);
        let allowed = rlimit::increase_nofile_limit(wanted).unwrap_or(wanted);
        if allowed < wanted {
            options.connections_max = allowed.saturating_sub(SPARE_DESCRIPTORS) as usize;
            tracing::warn!(
                "the limit on open files allows only {} connections",
                options.connections_max
            );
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

    /// Commits, closes the database, and ends all connections.
    pub fn stop(mut self) -> Result<()> {
        self.keep_running = None;
        self.wait()
    }

    /// Waits until it stops by itself, as after a signal.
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

async fn run(
    options: Options,
    ready: mpsc::Sender<SocketAddr>,
    stopped: oneshot::Receiver<()>,
) -> Result<()> {
    let signal = options.handles_signals.then(stop_signal).transpose()?;
    let listener = bind(options.listen).map_err(|cause| {
        io::Error::new(cause.kind(), format!("cannot listen on {}: {cause}", options.listen))
    })?;
    let address = listener.local_addr()?;
    let engine = Rc::new(Engine::open(options)?);
    engine.with_store(|_, _| Ok(())).map_err(io::Error::other)?;
    // A failure has been logged. On a full disk there are still reads to answer.
    let _ = engine.commit();
    if !address.ip().is_loopback() {
        tracing::warn!(
            "the protocol has no authentication: whoever can reach {address} can read and erase everything"
        );
    }
    #[cfg(feature = "zookeeper")]
    let mut membership = crate::cluster::Membership::join(&engine, address).await?;
    #[cfg(feature = "zookeeper")]
    let expelled = membership.follow(&engine);
    #[cfg(not(feature = "zookeeper"))]
    let expelled = std::future::pending::<io::Error>();
    tracing::info!("listening on {address}");
    let _ = ready.send(address);
    let signal = async {
        signal?.await;
        Some(())
    };
    let outcome = tokio::select! {
        () = accept(listener, engine.clone()) => Ok(()),
        () = engine.maintain() => Ok(()),
        _ = stopped => Ok(()),
        Some(()) = signal => Ok(()),
        cause = expelled => Err(cause.into()),
    };
    let closed = engine.close().inspect(|()| tracing::info!("stopped"));
    #[cfg(feature = "zookeeper")]
    membership.leave().await;
    closed.and(outcome)
}

fn bind(address: SocketAddr) -> io::Result<TcpListener> {
    let socket = if address.is_ipv4() { TcpSocket::new_v4() } else { TcpSocket::new_v6() }?;
    // On Windows the option would let two servers share the port.
    socket.set_reuseaddr(cfg!(unix))?;
    socket.bind(address)?;
    socket.listen(4096)
}

async fn accept(listener: TcpListener, engine: Rc<Engine>) {
    let stats = Rc::new(Stats::new());
    loop {
        match listener.accept().await {
            Ok((mut socket, _)) if stats.connections.get() >= engine.options.connections_max => {
                tracing::warn!(
                    "refusing a connection: there are {} already",
                    stats.connections.get()
                );
                spawn_local(async move {
                    socket.write_all(b"SERVER_ERROR too many connections\r\n").await
                });
            }
            Ok((socket, _)) => {
                let (engine, stats) = (engine.clone(), stats.clone());
                stats.connections.update(|count| count + 1);
                stats.connections_ever.update(|count| count + 1);
                spawn_local(async move {
                    let outcome = connection::serve(socket, &engine, &stats).await;
                    outcome.unwrap_or_else(|cause| tracing::debug!("a connection broke: {cause}"));
                    stats.connections.update(|count| count - 1);
                });
            }
            Err(cause) => {
                tracing::warn!("cannot accept a connection: {cause}");
                tokio::time::sleep(Duration::from_millis(100)).await;
            }
        }
    }
}

/// Starts to catch the signals that ask for a stop, and returns the wait for one.
#[cfg(unix)]
fn stop_signal() -> io::Result<impl Future<Output = ()>> {
    use tokio::signal::unix::{SignalKind, signal};
    // Once this is caught, a write past `ulimit -f` fails like one to a full disk, and does not kill.
    const SIGXFSZ: i32 = 25;
    drop(signal(SignalKind::from_raw(SIGXFSZ))?);
    let mut interrupt = signal(SignalKind::interrupt())?;
    let mut terminate = signal(SignalKind::terminate())?;
    Ok(async move {
        tokio::select! {
            _ = interrupt.recv() => {}
            _ = terminate.recv() => {}
        }
    })
}

#[cfg(not(unix))]
fn stop_signal() -> io::Result<impl Future<Output = ()>> {
    Ok(async { drop(tokio::signal::ctrl_c().await) })
}
