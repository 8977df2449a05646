//! `slotwood serve`, and `slotwood user`.

mod user;

use std::io::Write;
use std::net::{IpAddr, SocketAddr, ToSocketAddrs};
use std::num::{NonZeroU32, NonZeroUsize};
use std::path::PathBuf;
use std::time::Duration;

use anyhow::{Context, Result};
use slotwood_server::{Join, Options, Server, SyncPolicy};
use slotwood_types::{ItemKind, PLAIN_LEN_MAX};

use crate::Verdict;
use crate::output::{name_file, parse_size};

#[derive(clap::Subcommand)]
pub(crate) enum Command {
    Serve(Box<Arguments>),
    #[command(subcommand)]
    User(user::Command),
}

impl Command {
    pub(crate) fn run(self, out: &mut dyn Write) -> Result<Verdict> {
        match self {
            Self::Serve(arguments) => arguments.run(),
            Self::User(command) => command.run(out),
        }
    }
}

/// Serve ARCUS's lists, sets, maps, B+trees and plain items. SIGINT, SIGTERM and SIGHUP commit and
/// stop.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  slotwood serve --data cache.db --sync always
  slotwood serve --memory --limit 1GiB --listen 127.0.0.1:11212")]
pub(crate) struct Arguments {
    /// Where to listen. Without --users, think before leaving loopback
    #[arg(long, value_name = "ADDR", default_value = "127.0.0.1:11211", value_parser = parse_address)]
    listen: SocketAddr,
    /// Listen on this Unix socket as well
    #[arg(long, value_name = "PATH")]
    socket: Option<PathBuf>,
    /// Have clients log in as one of the users in this file; see `slotwood user`
    #[arg(long, value_name = "FILE")]
    users: Option<PathBuf>,
    /// The database file, which is made if need be
    #[arg(long, value_name = "DB", default_value = "slotwood.db")]
    data: PathBuf,
    /// Keep everything in memory, as a cache
    #[arg(long, conflicts_with = "data")]
    memory: bool,
    /// Take no locks, on a file system that has none. Two writers at once then ruin the database
    #[arg(long, conflicts_with = "memory")]
    no_lock: bool,
    /// When changes reach the disk: before their replies, or within about a second
    #[arg(long, default_value = "periodic", value_parser = ["always", "periodic"])]
    sync: String,
    /// The buffer pool's memory
    #[arg(long, value_name = "SIZE", default_value = "256MiB", value_parser = parse_size)]
    pool: u64,
    /// Evict the least recently used items past this size [default: none, or 256MiB with --memory]
    #[arg(long, value_name = "SIZE", value_parser = parse_size)]
    limit: Option<u64>,
    /// Refuse writes past that size instead of evicting
    #[arg(long)]
    no_evict: bool,
    /// The separate budget of sticky items [default: none are allowed]
    #[arg(long, value_name = "SIZE", value_parser = parse_size)]
    sticky_limit: Option<u64>,
    /// The most clients at once
    #[arg(long, value_name = "N", default_value = "4096")]
    connections: NonZeroUsize,
    /// The most elements that a list, set, map or B+tree can be given room for
    #[arg(long, value_name = "N", default_value_t = 50_000)]
    #[arg(value_parser = clap::value_parser!(u32).range(10_000..=1_000_000))]
    max_elements: u32,
    /// The largest plain item, counting its key and 74 bytes more; from 20KiB to 1MiB
    #[arg(long, value_name = "SIZE", default_value = "1MiB", value_parser = parse_item_size)]
    max_item_size: usize,
    /// The most requests of one client that run before others get their turn
    #[arg(long, value_name = "N", default_value = "100000")]
    requests_per_turn: NonZeroU32,
    /// Count commands for so many of the keys used last, for `stats topkeys`
    #[arg(long, value_name = "N", default_value_t = 0)]
    #[arg(value_parser = clap::value_parser!(u16).range(..=1000))]
    top_keys: u16,
    /// Join an ARCUS cluster through this ensemble. Stored items are DISCARDED, as they may be stale
    #[arg(long, value_name = "HOSTS", help_heading = "Cluster")]
    zookeeper: Option<String>,
    /// The service to join [default: the one that this address is assigned to]
    #[arg(long, value_name = "CODE", requires = "zookeeper", help_heading = "Cluster")]
    service: Option<String>,
    /// The address to give clients [default: ARCUS_CACHE_PUBLIC_IP, or the one listened on]
    #[arg(long, value_name = "IP", requires = "zookeeper", help_heading = "Cluster")]
    public_ip: Option<IpAddr>,
    /// How long the server stays listed once it falls silent
    #[arg(long, value_name = "SECONDS", default_value_t = 30, help_heading = "Cluster")]
    #[arg(value_parser = clap::value_parser!(u64).range(1..=2000))]
    session_timeout: u64,
    /// Keep stored items on joining; safe only if nothing was written while this server was away
    #[arg(long, requires = "zookeeper", help_heading = "Cluster")]
    keep_items: bool,
}

fn parse_address(text: &str) -> Result<SocketAddr, String> {
    let addresses = text
        .to_socket_addrs()
        .map_err(|cause| format!("{cause}; write it like 127.0.0.1:11211"))?;
    addresses.min_by_key(SocketAddr::is_ipv6).ok_or_else(|| "the name has no address".into())
}

fn parse_item_size(text: &str) -> Result<usize, String> {
    let size = usize::try_from(parse_size(text)?).ok();
    let allowed = size.filter(|size| (20 << 10..=Options::ITEM_SIZE_MAX).contains(size));
    allowed.ok_or_else(|| "it must be from 20KiB to 1MiB".into())
}

impl Arguments {
    fn run(self) -> Result<Verdict> {
        tracing_subscriber::fmt()
            .with_writer(std::io::stderr)
            .with_target(false)
            .log_internal_errors(false)
            .init();
        let mut options =
            if self.memory { Options::in_memory() } else { Options::on_disk(&self.data) };
        options.listen = self.listen;
        options.socket = self.socket;
        options.users = self.users;
        options.database = options.database.pool_bytes(self.pool);
        if self.no_lock {
            options.database = options.database.no_lock();
        }
        options.sync =
            if self.sync == "always" { SyncPolicy::Always } else { SyncPolicy::Periodic };
        options.limits.bytes = self.limit;
        options.limits.sticky_bytes = self.sticky_limit.unwrap_or(0);
        options.limits.evicts = !self.no_evict;
        options.limits.plain_len = self.max_item_size - (Options::ITEM_SIZE_MAX - PLAIN_LEN_MAX);
        for kind in ItemKind::ALL {
            options.limits.set_max_count(kind, self.max_elements);
        }
        options.requests_per_turn = self.requests_per_turn.get();
        options.top_keys = self.top_keys.into();
        (options.connections_max, options.handles_signals) = (self.connections.get(), true);
        if let Some(hosts) = self.zookeeper {
            let mut join = Join::new(hosts);
            let from_environment = std::env::var("ARCUS_CACHE_PUBLIC_IP").ok().map(|ip| ip.parse());
            let from_environment = from_environment.transpose().context("ARCUS_CACHE_PUBLIC_IP")?;
            join.service = self.service;
            join.host_name = std::env::var("ARCUS_CACHE_HOSTNAME_OVERWRITE").ok();
            join.public_ip = self.public_ip.or(from_environment);
            join.session_timeout = Duration::from_secs(self.session_timeout);
            options.cluster = Some(join);
            options.keeps_items_on_join = self.keep_items;
        }
        let server = Server::start(options).map_err(|error| name_file(error, &self.data))?;
        server.wait()?;
        Ok(Verdict::Success)
    }
}
