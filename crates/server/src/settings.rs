//! The settings that can change while the server runs, and the limits on connections.

use crate::Options;

/// How many connections may wait to be accepted.
pub(crate) const BACKLOG: u32 = 4096;

/// Descriptors kept free of connections, for the database's files and for [`SPARE_CONNECTIONS`].
const SPARE_DESCRIPTORS: u64 = 32;

/// So many connections past the limit are let in from loopback, for an operator.
pub(crate) const SPARE_CONNECTIONS: usize = 10;

/// The settings beside the store's limits.
#[derive(Clone, Copy)]
pub(crate) struct Settings {
    pub(crate) connections_max: usize,
    pub(crate) verbosity: i64,
    pub(crate) listed_prefixes_max: usize,
    /// Whether the server stops when its ZooKeeper session expires.
    pub(crate) fails_stop: bool,
    pub(crate) heartbeat_timeout_ms: i64,
    pub(crate) heartbeat_fail_stop_ms: i64,
}

impl Settings {
    pub(crate) fn new(options: &Options) -> Self {
        Self {
            connections_max: options.connections_max,
            verbosity: 0,
            listed_prefixes_max: 50,
            fails_stop: true,
            heartbeat_timeout_ms: 10_000,
            heartbeat_fail_stop_ms: 60_000,
        }
    }
}

/// Raises the limit on open files for `wanted` connections, and returns how many it allows.
pub(crate) fn allow_connections(wanted: usize) -> usize {
    let needed = (wanted as u64).saturating_add(SPARE_DESCRIPTORS);
    let allowed = rlimit::increase_nofile_limit(needed).unwrap_or(needed);
    if allowed < needed { allowed.saturating_sub(SPARE_DESCRIPTORS) as usize } else { wanted }
}
