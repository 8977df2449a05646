//! Letting clients in, over TCP and a Unix socket.

use std::io;
use std::net::SocketAddr;
use std::path::Path;
use std::rc::Rc;
use std::time::Duration;

use tokio::io::{AsyncRead, AsyncWrite, AsyncWriteExt};
use tokio::net::{TcpListener, TcpSocket};
use tokio::task::JoinSet;

use crate::Options;
use crate::connection;
use crate::node::Node;
use crate::settings::{BACKLOG, SPARE_CONNECTIONS};

pub(crate) struct Listeners {
    tcp: TcpListener,
    local: Option<local::Listener>,
}

fn cannot_listen(place: impl std::fmt::Display, cause: &io::Error) -> io::Error {
    io::Error::new(cause.kind(), format!("cannot listen on {place}: {cause}"))
}

fn bind(address: SocketAddr) -> io::Result<TcpListener> {
    let socket = if address.is_ipv4() { TcpSocket::new_v4() } else { TcpSocket::new_v6() }?;
    // On Windows the option would let two servers share the port.
    socket.set_reuseaddr(cfg!(unix))?;
    // Connections inherit it, so that those of vanished clients end.
    socket.set_keepalive(true)?;
    socket.bind(address)?;
    socket.listen(BACKLOG)
}

impl Listeners {
    pub(crate) fn bind(options: &Options) -> io::Result<Self> {
        let bind_local = |path: &Path| {
            local::Listener::bind(path).map_err(|cause| cannot_listen(path.display(), &cause))
        };
        Ok(Self {
            tcp: bind(options.listen).map_err(|cause| cannot_listen(options.listen, &cause))?,
            local: options.socket.as_deref().map(bind_local).transpose()?,
        })
    }

    pub(crate) fn address(&self) -> io::Result<SocketAddr> {
        self.tcp.local_addr()
    }

    /// Gives each client a task in `tasks`. It never returns.
    pub(crate) async fn accept(self, node: &Rc<Node>, tasks: &mut JoinSet<()>) {
        loop {
            let admitted = tokio::select! {
                accepted = self.tcp.accept() => accepted.map(|(socket, peer)| {
                    // It fails only for a connection that has broken already.
                    let _ = socket.set_nodelay(true);
                    admit(socket, Some(peer), node, tasks);
                }),
                Some(accepted) = async { Some(self.local.as_ref()?.accept().await) } => {
                    accepted.map(|socket| admit(socket, None, node, tasks))
                }
            };
            if let Err(cause) = admitted {
                tracing::warn!("cannot accept a connection: {cause}");
                tokio::time::sleep(Duration::from_millis(100)).await;
            }
            while tasks.try_join_next().is_some() {}
        }
    }
}

fn admit(
    mut socket: impl AsyncRead + AsyncWrite + Unpin + 'static,
    peer: Option<SocketAddr>,
    node: &Rc<Node>,
    tasks: &mut JoinSet<()>,
) {
    let is_local = peer.is_none_or(|peer| peer.ip().to_canonical().is_loopback());
    let spare = if is_local { SPARE_CONNECTIONS } else { 0 };
    let open = node.stats.connections.get();
    if open >= node.settings.get().connections_max.saturating_add(spare) {
        tracing::warn!("refusing a connection: there are {open} already");
        node.stats.counters.borrow_mut().rejected += 1;
        tasks.spawn_local(async move {
            let _ = socket.write_all(b"SERVER_ERROR too many connections\r\n").await;
        });
        return;
    }
    node.stats.connections.set(open + 1);
    node.stats.counters.borrow_mut().connections += 1;
    let node = node.clone();
    tasks.spawn_local(async move {
        let log = |event: &dyn std::fmt::Display| match peer {
            _ if node.settings.get().verbosity == 0 => {}
            Some(peer) => tracing::info!("{peer}: {event}"),
            None => tracing::info!("a local client: {event}"),
        };
        log(&"connected");
        match connection::serve(socket, &node).await {
            Ok(()) => log(&"closed"),
            Err(cause) => log(&cause),
        }
        node.stats.connections.update(|count| count - 1);
    });
}

#[cfg(unix)]
mod local {
    use std::io;
    use std::os::unix::fs::FileTypeExt;
    use std::path::{Path, PathBuf};

    use tokio::net::{UnixListener, UnixStream};

    pub(super) struct Listener(UnixListener, PathBuf);

    impl Listener {
        pub(super) fn bind(path: &Path) -> io::Result<Self> {
            let is_left_by_a_crash = path.metadata().is_ok_and(|file| file.file_type().is_socket())
                && std::os::unix::net::UnixStream::connect(path)
                    .is_err_and(|cause| cause.kind() == io::ErrorKind::ConnectionRefused);
            if is_left_by_a_crash {
                std::fs::remove_file(path)?;
            }
            Ok(Self(UnixListener::bind(path)?, path.into()))
        }

        pub(super) async fn accept(&self) -> io::Result<UnixStream> {
            Ok(self.0.accept().await?.0)
        }
    }

    impl Drop for Listener {
        fn drop(&mut self) {
            let _ = std::fs::remove_file(&self.1);
        }
    }
}

#[cfg(not(unix))]
mod local {
    use std::io;

    pub(super) enum Listener {}

    impl Listener {
        pub(super) fn bind(_: &std::path::Path) -> io::Result<Self> {
            Err(io::ErrorKind::Unsupported.into())
        }

        pub(super) async fn accept(&self) -> io::Result<tokio::net::TcpStream> {
            match *self {}
        }
    }
}
