//! What operators and their tools can ask, and logging in.

use slotwood_types::ItemKind;

use crate::Pattern;
use crate::text::named;

named! {
    /// What `config` can show and change.
    pub enum Setting {
        ListSize = "max_list_size",
        SetSize = "max_set_size",
        MapSize = "max_map_size",
        TreeSize = "max_btree_size",
        ElementBytes = "max_element_bytes",
        MemoryLimit = "memlimit",
        StickyLimit = "sticky_limit",
        Connections = "maxconns",
        Verbosity = "verbosity",
        StatsPrefixes = "max_stats_prefixes",
        SweepItems = "scrub_count",
        FailStop = "zkfailstop",
        HeartbeatTimeout = "hbtimeout",
        HeartbeatFailStop = "hbfailstop",
    }
}

impl Setting {
    /// The kind of collection whose size it limits, if it does.
    pub fn limited_kind(self) -> Option<ItemKind> {
        match self {
            Self::ListSize => Some(ItemKind::List),
            Self::SetSize => Some(ItemKind::Set),
            Self::MapSize => Some(ItemKind::Map),
            Self::TreeSize => Some(ItemKind::Tree),
            _ => None,
        }
    }
}

named! {
    /// The groups that `stats` lists as `STAT` lines.
    pub enum StatsGroup {
        Settings = "settings",
        Items = "items",
        Slabs = "slabs",
        Sizes = "sizes",
        TopKeys = "topkeys",
        ZooKeeper = "zookeeper",
    }
}

/// A command about the server, rather than about one item.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum AdminRequest<'a> {
    /// `stats` with a group
    Stats(StatsGroup),
    /// `stats prefixes` and `stats prefixlist item`; no names means all
    PrefixItems(Vec<&'a [u8]>),
    /// `stats detail dump` and `stats prefixlist operation`; no names means all
    PrefixCommands(Vec<&'a [u8]>),
    /// `stats detail on` and `off`
    CountByPrefix(bool),
    /// `scan key`, for items of one kind or all
    ScanKeys(Scan<'a>, Option<ItemKind>),
    /// `scan prefix`
    ScanPrefixes(Scan<'a>),
    /// `config`, with a new value or without; `on` is 1 and `off` is 0
    Config(Setting, Option<i64>),
    /// `shutdown`, with its delay in seconds or without
    Shutdown(Option<u32>),
    /// `zkensemble rejoin`
    Rejoin,
    /// Any other `zkensemble` command, with its words
    Ensemble(Vec<&'a [u8]>),
}

/// One page of a `scan`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Scan<'a> {
    /// 0, or what the last page ended with.
    pub cursor: u128,
    /// Roughly how many names to look at.
    pub count: u32,
    /// Which of them to list.
    pub pattern: Option<Pattern<'a>>,
}

/// A `sasl` command.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SaslRequest<'a> {
    /// `sasl mech`
    Mechanisms,
    /// `sasl auth`
    Step {
        /// Named in the first step only.
        mechanism: Option<&'a [u8]>,
        /// The mechanism's message.
        message: &'a [u8],
    },
}
