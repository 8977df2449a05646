//! The answers to `stats`, under the names that ARCUS and memcached use.

use std::time::Duration;

use slotwood_collection::types::PLAIN_LEN_MAX;
use slotwood_collection::{Prefix, Result, Store, Totals};
use slotwood_protocol::types::Refusal;
use slotwood_protocol::{Reply, Setting, StatsGroup};

use crate::config::on_or_off;
use crate::engine::unix_time;
use crate::lines::{line_about, meant_prefix, shown_prefix, shown_time, total};
use crate::node::{NO_CLUSTER, Node, VERSION};
use crate::settings::BACKLOG;
use crate::{Options, SyncPolicy};

/// Whatever `max_stats_prefixes` says, one reply looks at no more prefixes than this.
const LOOKS_MAX: usize = 100_000;

const TOO_MANY: &str = "CLIENT_ERROR invalid: too many prefixes";

macro_rules! lines {
    ($($name:literal: $value:expr),* $(,)?) => {
        vec![$(($name.to_owned(), $value.to_string())),*]
    };
}

/// The process's time in its own code, and in the system's.
#[cfg(unix)]
fn processor_times() -> Option<[Duration; 2]> {
    use nix::sys::resource::{UsageWho, getrusage};
    use nix::sys::time::TimeValLike;
    let usage = getrusage(UsageWho::RUSAGE_SELF).ok()?;
    let times = [usage.user_time(), usage.system_time()];
    Some(times.map(|time| Duration::from_micros(time.num_microseconds().unsigned_abs())))
}

#[cfg(not(unix))]
fn processor_times() -> Option<[Duration; 2]> {
    None
}

impl Node {
    /// How much one of the store's totals has grown since the last reset.
    fn since_reset(&self, totals: Totals, field: fn(Totals) -> u64) -> u64 {
        field(totals).saturating_sub(self.stats.counters.borrow().baseline.map_or(0, field))
    }

    pub(crate) fn report(&self, totals: Totals, storage: slotwood::Counters) -> Reply {
        let (stats, limits) = (&self.stats, self.engine.limits());
        let counters = stats.counters.borrow();
        let mut lines = lines! {
            "pid": std::process::id(),
            "uptime": stats.started.elapsed().as_secs(),
            "time": unix_time(),
            "version": VERSION,
            "pointer_size": usize::BITS,
            "threads": 1,
            "curr_connections": stats.connections.get(),
            "total_connections": counters.connections,
            "reject_connections": counters.rejected,
            "limit_maxconns": self.settings.get().connections_max,
            "conn_yields": counters.yields,
            "bytes_read": counters.bytes_read,
            "bytes_written": counters.bytes_written,
            "cmd_auth": counters.logins,
            "auth_errors": counters.failed_logins,
            "limit_maxbytes": limits.bytes.unwrap_or(0),
            "engine_maxbytes": limits.bytes.unwrap_or(0),
            "bytes": totals.bytes,
            "curr_items": totals.items,
            "total_items": self.since_reset(totals, |totals| totals.items_ever),
            "evictions": self.since_reset(totals, |totals| totals.evictions),
            "reclaimed": self.since_reset(totals, |totals| totals.reclaimed),
            "sticky_items": totals.sticky_items,
            "sticky_bytes": totals.sticky_bytes,
            "sticky_limit": limits.sticky_bytes,
            "output_bytes": stats.held_bytes.get(),
            "file_bytes": storage.file_bytes,
            "pool_frames": storage.pool_frames,
            "pool_hits": storage.pool.hits,
            "pool_misses": storage.pool.misses,
            "pool_reads": storage.pool.reads,
            "pool_writes": storage.pool.writes,
            "log_bytes": storage.log.bytes,
            "log_commits": storage.log.commits,
            "log_syncs": storage.log.syncs,
            "log_checkpoints": storage.log.checkpoints,
        };
        if let Some(times) = processor_times() {
            let [user, system] = times.map(|time| format!("{:.6}", time.as_secs_f64()));
            lines.extend(lines! { "rusage_user": user, "rusage_system": system });
        }
        let commands = counters.commands.named().into_iter();
        lines.extend(commands.map(|(name, count)| (name, count.to_string())));
        Reply::Stats(lines)
    }

    pub(crate) fn report_group(
        &self,
        group: StatsGroup,
        totals: Totals,
        storage: slotwood::Counters,
    ) -> Reply {
        Reply::Stats(match group {
            StatsGroup::Settings => self.list_settings(),
            // There are no size classes, so every item is in class 0.
            StatsGroup::Items => lines! {
                "items:0:number": totals.items,
                "items:0:sticky": totals.sticky_items,
                "items:0:evicted": self.since_reset(totals, |totals| totals.evictions),
                "items:0:reclaimed": self.since_reset(totals, |totals| totals.reclaimed),
            },
            StatsGroup::Slabs => lines! {
                "active_slabs": 0,
                "total_malloced": storage.pool_frames as u64 * 4096,
            },
            StatsGroup::TopKeys => return self.report_keys(),
            StatsGroup::ZooKeeper => match &*self.standing.borrow() {
                Some(standing) => lines! {
                    "zk_timeout": standing.session_timeout.as_millis(),
                    "zk_failstop": self.show(Setting::FailStop),
                    "zk_connected": (standing.is_connected)(),
                    "zk_ready": standing.is_member,
                },
                None => return Reply::Error(NO_CLUSTER.into()),
            },
            _ => Vec::new(),
        })
    }

    fn list_settings(&self) -> Vec<(String, String)> {
        let (options, limits) = (&self.engine.options, self.engine.limits());
        let socket = options.socket.as_ref().map(|path| path.display().to_string());
        let mut lines = lines! {
            "maxbytes": limits.bytes.unwrap_or(0),
            "sticky_limit": limits.sticky_bytes,
            "tcpport": self.address.port(),
            "inter": self.address.ip(),
            "domain_socket": socket.as_deref().unwrap_or("NULL").escape_debug(),
            "tcp_backlog": BACKLOG,
            "binding_protocol": "ascii",
            "num_threads": 1,
            "reqs_per_event": options.requests_per_turn,
            "evictions": on_or_off(limits.evicts),
            "cas_enabled": "yes",
            "item_size_max": limits.plain_len.saturating_add(Options::ITEM_SIZE_MAX - PLAIN_LEN_MAX),
            "detail_enabled": if self.stats.counts_by_prefix.get() { "yes" } else { "no" },
            "topkeys": options.top_keys,
            "auth_required_sasl": if self.authority.is_some() { "yes" } else { "no" },
            "sync": if options.sync == SyncPolicy::Always { "always" } else { "periodic" },
        };
        // Those two are above, in bytes.
        let others = (Setting::ALL.iter())
            .filter(|setting| !matches!(setting, Setting::MemoryLimit | Setting::StickyLimit));
        lines.extend(others.map(|&setting| (setting.name().into(), self.show(setting))));
        lines
    }

    fn report_keys(&self) -> Reply {
        const SHOWN: [&str; 12] = [
            "get_hits",
            "get_misses",
            "cmd_set",
            "incr_hits",
            "incr_misses",
            "decr_hits",
            "decr_misses",
            "delete_hits",
            "delete_misses",
            "cas_hits",
            "cas_misses",
            "cas_badval",
        ];
        let Some(keys) = &self.stats.keys else { return Reply::Refused(Refusal::NotSupported) };
        let keys = keys.borrow();
        let lines = keys.iter().map(|(key, used)| {
            let counts = used.counts.named().into_iter();
            let counts = counts.filter(|(name, count)| *count > 0 || SHOWN.contains(&&**name));
            let counts: String = counts.map(|(name, count)| format!("{name}={count},")).collect();
            let [first, last] = [used.first, used.last].map(|time| time.elapsed().as_secs());
            let rest = format!("{counts}evictions={},ctime={first},atime={last}", used.evictions);
            (String::from_utf8_lossy(key).into_owned(), rest)
        });
        Reply::Stats(lines.collect())
    }

    /// What is stored under these prefixes, or with none named under all.
    pub(crate) fn report_prefixes(&self, store: &mut Store<'_>, names: &[&[u8]]) -> Result<Reply> {
        let limit = self.settings.get().listed_prefixes_max;
        let (mut found, mut place) = (Vec::new(), names.is_empty().then(Vec::new));
        // Flushed prefixes are passed over, so one look may not be enough.
        for _ in 0..LOOKS_MAX / 100 {
            let Some(start) = place.as_ref().filter(|_| found.len() <= limit) else { break };
            let (more, next) = store.prefixes(start, 100)?;
            found.extend(more);
            place = next;
        }
        for name in names.iter().copied().map(meant_prefix) {
            found.extend(store.prefixes(name, 1)?.0.into_iter().filter(|next| next.name == name));
        }
        if place.is_some() || found.len() > limit {
            return Ok(Reply::Error(TOO_MANY.into()));
        }
        Ok(Reply::Lines(found.iter().map(describe).collect()))
    }

    /// The commands counted for these prefixes, or with none named for all.
    pub(crate) fn report_commands(&self, names: &[&[u8]]) -> Reply {
        let prefixes = &self.stats.counters.borrow().prefixes;
        let found: Vec<_> = match names {
            [] => prefixes.iter().collect(),
            _ => {
                names.iter().filter_map(|name| prefixes.get_key_value(meant_prefix(name))).collect()
            }
        };
        if found.len() > self.settings.get().listed_prefixes_max {
            return Reply::Error(TOO_MANY.into());
        }
        let lines = (found.into_iter())
            .map(|(name, counts)| line_about("PREFIX ", shown_prefix(name), counts.abbreviated()));
        Reply::Lines(lines.collect())
    }
}

fn describe(prefix: &Prefix) -> Vec<u8> {
    let figures = |unit: &str, by_kind: [u64; 5]| {
        let each = "klsmb".chars().zip(by_kind).map(|(kind, n)| format!(" {kind}{unit} {n}"));
        format!("{unit} {}{}", total(by_kind), each.collect::<String>())
    };
    let (items, bytes) = (figures("itm", prefix.items), figures("tsz", prefix.bytes));
    let rest = format!("{items} {bytes} time {}", shown_time(prefix.since));
    line_about("PREFIX ", shown_prefix(&prefix.name), rest)
}
