//! How to run a server.

use std::net::{Ipv4Addr, SocketAddr};
use std::path::PathBuf;

use slotwood_collection::Limits;

/// When changes reach the disk.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SyncPolicy {
    /// Before any reply that shows them. Commands that arrive together share one sync.
    Always,
    /// Within about a second. A crash or a failed commit loses what came after the last one.
    Periodic,
}

/// A server's settings.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// Where to listen. The default is loopback, since by default nobody has to log in.
    pub listen: SocketAddr,
    /// A Unix socket to listen on as well.
    pub socket: Option<PathBuf>,
    /// The file of [`Users`](crate::Users), if clients must log in. It is read again when it changes.
    pub users: Option<PathBuf>,
    /// The database file, or `None` to keep everything in memory.
    pub data: Option<PathBuf>,
    /// How to open it, the pool's size included.
    pub database: slotwood::Options,
    /// When changes reach the disk.
    pub sync: SyncPolicy,
    /// How much to hold and to return.
    pub limits: Limits,
    /// Further connections are told so, and closed. Ten more are let in from loopback.
    pub connections_max: usize,
    /// The most requests of one client that run before others get their turn. A turn also ends
    /// after about 2 ms.
    pub requests_per_turn: u32,
    /// For how many of the keys used last `stats topkeys` has counts; by default none.
    pub top_keys: usize,
    /// Whether SIGINT, SIGTERM and SIGHUP stop the server in good order.
    pub handles_signals: bool,
    /// The cluster to join, if any.
    #[cfg(feature = "zookeeper")]
    pub cluster: Option<crate::Join>,
    /// Whether stored items outlast joining it. They may have been changed on other servers.
    #[cfg(feature = "zookeeper")]
    pub keeps_items_on_join: bool,
}

impl Options {
    /// The size limit of a server in memory, unless another is set.
    pub const MEMORY_LIMIT_DEFAULT: u64 = 256 << 20;

    /// The largest plain item, as ARCUS counts it: 74 bytes more than its key and value.
    pub const ITEM_SIZE_MAX: usize = 1 << 20;

    /// The defaults, with this database file.
    pub fn on_disk(path: impl Into<PathBuf>) -> Self {
        Self { data: Some(path.into()), ..Self::in_memory() }
    }

    /// The defaults, with no file.
    pub fn in_memory() -> Self {
        Self {
            listen: (Ipv4Addr::LOCALHOST, 11211).into(),
            socket: None,
            users: None,
            data: None,
            database: slotwood::Database::options(),
            sync: SyncPolicy::Periodic,
            limits: Limits::default(),
            connections_max: 4096,
            requests_per_turn: 100_000,
            top_keys: 0,
            handles_signals: false,
            #[cfg(feature = "zookeeper")]
            cluster: None,
            #[cfg(feature = "zookeeper")]
            keeps_items_on_join: false,
        }
    }
}
