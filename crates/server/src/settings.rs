//! `config`: what can be changed while the server runs. A change lasts until it stops.

use slotwood_collection::{Limits, Totals};
use slotwood_protocol::{Reply, Setting};

use crate::Options;
use crate::node::Node;

/// Descriptors kept free of connections, for the database's files and for [`SPARE_CONNECTIONS`].
const SPARE_DESCRIPTORS: u64 = 32;

/// So many connections past the limit are let in from loopback, for an operator.
pub(crate) const SPARE_CONNECTIONS: usize = 10;

const BAD_VALUE: &str = "CLIENT_ERROR bad value";
pub(crate) const NO_CLUSTER: &str = "ERROR not using ZooKeeper";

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

pub(crate) fn on_or_off(is_on: bool) -> &'static str {
    if is_on { "on" } else { "off" }
}

impl Node {
    pub(crate) fn show(&self, setting: Setting) -> String {
        let (limits, settings) = (self.engine.limits(), self.settings.get());
        match setting {
            Setting::ElementBytes => (limits.element_len + 2).to_string(),
            Setting::MemoryLimit => (limits.bytes.unwrap_or(0) >> 20).to_string(),
            Setting::StickyLimit => (limits.sticky_bytes >> 20).to_string(),
            Setting::Connections => settings.connections_max.to_string(),
            Setting::Verbosity => settings.verbosity.to_string(),
            Setting::StatsPrefixes => settings.listed_prefixes_max.to_string(),
            Setting::SweepItems => limits.sweep_items.to_string(),
            Setting::FailStop => on_or_off(settings.fails_stop).into(),
            Setting::HeartbeatTimeout => settings.heartbeat_timeout_ms.to_string(),
            Setting::HeartbeatFailStop => settings.heartbeat_fail_stop_ms.to_string(),
            size => size.limited_kind().map_or(0, |kind| limits.max_count(kind)).to_string(),
        }
    }

    pub(crate) fn configure(&self, setting: Setting, value: Option<i64>, totals: Totals) -> Reply {
        let Some(value) = value else {
            return Reply::Setting(setting.name().into(), self.show(setting));
        };
        if let Err(line) = self.change(setting, value, totals) {
            return Reply::Error(line.into());
        }
        tracing::info!("{} is now {}", setting.name(), self.show(setting));
        Reply::Text("END".into())
    }

    fn change(&self, setting: Setting, value: i64, totals: Totals) -> Result<(), &'static str> {
        let (mut limits, mut settings) = (self.engine.limits(), self.settings.get());
        let bytes = (value as u64).saturating_mul(1 << 20);
        let has_file = self.engine.options.data.is_some();
        match (setting, value) {
            (Setting::ElementBytes, 1024..=32_768) => limits.element_len = value as usize - 2,
            (Setting::MemoryLimit, 0) if has_file => limits.bytes = None,
            (Setting::MemoryLimit, 1..) if bytes >= limits.sticky_bytes => {
                limits.bytes = Some(bytes)
            }
            (Setting::StickyLimit, _)
                if (totals.sticky_bytes..=limits.bytes.unwrap_or(u64::MAX)).contains(&bytes) =>
            {
                limits.sticky_bytes = bytes
            }
            (Setting::Connections, _) => {
                settings.connections_max = self.check_connections(value)?
            }
            (Setting::Verbosity, 0..=2) => settings.verbosity = value,
            (Setting::Verbosity, _) => {
                return Err("SERVER_ERROR cannot change the verbosity over the limit");
            }
            (Setting::StatsPrefixes, _) => settings.listed_prefixes_max = value as usize,
            (Setting::SweepItems, 16..=320) => limits.sweep_items = value as usize,
            (Setting::FailStop, _) => settings.fails_stop = value != 0,
            (Setting::HeartbeatTimeout, 50..=300_000)
                if !(1..value).contains(&settings.heartbeat_fail_stop_ms) =>
            {
                settings.heartbeat_timeout_ms = value
            }
            (Setting::HeartbeatFailStop, 0 | 3000..=300_000)
                if !(1..settings.heartbeat_timeout_ms).contains(&value) =>
            {
                settings.heartbeat_fail_stop_ms = value
            }
            _ => {
                let kind = setting.limited_kind().ok_or(BAD_VALUE)?;
                let count = u32::try_from(value).unwrap_or(u32::MAX).min(Limits::MAX_COUNT_MAX);
                if count <= limits.max_count(kind) {
                    return Err(BAD_VALUE);
                }
                limits.set_max_count(kind, count);
            }
        }
        self.engine.set_limits(limits);
        self.settings.set(settings);
        Ok(())
    }

    fn check_connections(&self, count: i64) -> Result<usize, &'static str> {
        let fewest = self.stats.connections.get().saturating_sub(SPARE_CONNECTIONS).max(1);
        match usize::try_from(count).ok().filter(|count| (fewest..1_000_000).contains(count)) {
            None => Err("CLIENT_ERROR the value is out of range"),
            Some(count) if allow_connections(count) == count => Ok(count),
            Some(_) => Err("SERVER_ERROR cannot change to the maxconns over the soft limit"),
        }
    }
}
