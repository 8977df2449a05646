//! `slotwood serve`.

use std::net::{SocketAddr, ToSocketAddrs};
use std::path::PathBuf;

use anyhow::Result;
use slotwood_server::{Config, Server, SyncPolicy};

use crate::Verdict;
use crate::output::parse_size;

/// Serve ARCUS B+tree collections and plain items. SIGINT and SIGTERM commit and stop.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  slotwood serve --data cache.db --sync always
  slotwood serve --memory --limit 1GiB --listen 127.0.0.1:11212")]
pub(crate) struct Arguments {
    /// Where to listen. There is no authentication, so think before leaving loopback
    #[arg(long, value_name = "ADDR", default_value = "127.0.0.1:11211", value_parser = parse_address)]
    listen: SocketAddr,
    /// The database file, which is made if need be
    #[arg(long, value_name = "DB", default_value = "slotwood.db")]
    data: PathBuf,
    /// Keep everything in memory, as a cache
    #[arg(long, conflicts_with = "data")]
    memory: bool,
    /// When changes reach the disk: before their replies, or within about a second
    #[arg(long, default_value = "periodic", value_parser = ["always", "periodic"])]
    sync: String,
    /// The buffer pool's memory
    #[arg(long, value_name = "SIZE", default_value = "256MiB", value_parser = parse_size)]
    pool: u64,
    /// Evict the least recently used items past this size [default: none, or 256MiB with --memory]
    #[arg(long, value_name = "SIZE", value_parser = parse_size)]
    limit: Option<u64>,
    /// The separate budget of sticky items [default: none are allowed]
    #[arg(long, value_name = "SIZE", value_parser = parse_size)]
    sticky_limit: Option<u64>,
    /// The most clients at once
    #[arg(long, value_name = "N", default_value_t = 4096)]
    connections: usize,
}

fn parse_address(text: &str) -> Result<SocketAddr, String> {
    let addresses = text
        .to_socket_addrs()
        .map_err(|cause| format!("{cause}; write it like 127.0.0.1:11211"))?;
    addresses.min_by_key(SocketAddr::is_ipv6).ok_or_else(|| "the name has no address".into())
}

impl Arguments {
    pub(crate) fn run(self) -> Result<Verdict> {
        tracing_subscriber::fmt()
            .with_writer(std::io::stderr)
            .with_target(false)
            .log_internal_errors(false)
            .init();
        let mut config = if self.memory { Config::in_memory() } else { Config::on_disk(self.data) };
        config.listen = self.listen;
        config.database = config.database.pool_bytes(self.pool);
        config.sync = if self.sync == "always" { SyncPolicy::Always } else { SyncPolicy::Periodic };
        (config.limits.bytes, config.limits.sticky_bytes) =
            (self.limit, self.sticky_limit.unwrap_or(0));
        (config.connections_max, config.handles_signals) = (self.connections, true);
        Server::start(config)?.wait()?;
        Ok(Verdict::Success)
    }
}
