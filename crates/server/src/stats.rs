//! What `stats` reports.

use std::cell::Cell;
use std::time::Instant;

use slotwood_collection::Totals;

use crate::Options;
use crate::engine::unix_time;
use crate::execute::VERSION;

pub(crate) struct Stats {
    started: Instant,
    pub(crate) connections: Cell<usize>,
    pub(crate) connections_ever: Cell<u64>,
    /// Replies that clients have not read yet.
    pub(crate) held_bytes: Cell<usize>,
    pub(crate) gets: Cell<u64>,
    pub(crate) hits: Cell<u64>,
    pub(crate) sets: Cell<u64>,
    /// The store's own counts of items and evictions, at the last reset.
    baseline: Cell<(u64, u64)>,
}

impl Stats {
    pub(crate) fn new() -> Self {
        Self {
            started: Instant::now(),
            connections: 0.into(),
            connections_ever: 0.into(),
            held_bytes: 0.into(),
            gets: 0.into(),
            hits: 0.into(),
            sets: 0.into(),
            baseline: Cell::default(),
        }
    }

    pub(crate) fn reset(&self, totals: Totals) {
        [&self.connections_ever, &self.gets, &self.hits, &self.sets]
            .iter()
            .for_each(|count| count.set(0));
        self.baseline.set((totals.items_ever, totals.evictions));
    }

    pub(crate) fn list(
        &self,
        options: &Options,
        totals: Totals,
        counters: slotwood::Counters,
    ) -> Vec<(String, String)> {
        let slotwood::Counters { pool, log, .. } = counters;
        let (items_before, evictions_before) = self.baseline.get();
        let numbers = [
            ("pid", std::process::id().into()),
            ("uptime", self.started.elapsed().as_secs()),
            ("time", unix_time()),
            ("threads", 1),
            ("curr_connections", self.connections.get() as u64),
            ("total_connections", self.connections_ever.get()),
            ("cmd_get", self.gets.get()),
            ("cmd_set", self.sets.get()),
            ("get_hits", self.hits.get()),
            ("get_misses", self.gets.get() - self.hits.get()),
            ("limit_maxbytes", options.limits.bytes.unwrap_or(0)),
            ("sticky_limit", options.limits.sticky_bytes),
            ("bytes", totals.bytes),
            ("curr_items", totals.items),
            ("total_items", totals.items_ever.saturating_sub(items_before)),
            ("evictions", totals.evictions.saturating_sub(evictions_before)),
            ("output_bytes", self.held_bytes.get() as u64),
            ("file_bytes", counters.file_bytes),
            ("pool_frames", counters.pool_frames as u64),
            ("pool_hits", pool.hits),
            ("pool_misses", pool.misses),
            ("pool_reads", pool.reads),
            ("pool_writes", pool.writes),
            ("log_bytes", log.bytes),
            ("log_commits", log.commits),
            ("log_syncs", log.syncs),
            ("log_checkpoints", log.checkpoints),
        ];
        let numbers = numbers.into_iter().map(|(name, number)| (name.into(), number.to_string()));
        [("version".into(), VERSION.into())].into_iter().chain(numbers).collect()
    }
}
