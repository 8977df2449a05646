//! `config`: showing and changing a setting. A change lasts until the server stops.

use slotwood_collection::{Limits, Totals};
use slotwood_protocol::{Reply, Setting};

use crate::node::Node;
use crate::settings::{SPARE_CONNECTIONS, allow_connections};

const BAD_VALUE: &str = "CLIENT_ERROR bad value";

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
