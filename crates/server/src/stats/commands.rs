//! Counting commands by their kind and outcome.

use slotwood_collection::types::{Counter, Refusal, StoreMode};
use slotwood_protocol::{ListRequest, MapRequest, Reply, Request, SetRequest};

/// Which of a command's outcomes `stats` shows, beside `cmd_X`.
#[derive(Clone, Copy)]
enum Shown {
    Total,
    /// `X_oks`.
    Successes,
    /// `X_hits` and `X_misses`.
    Hits,
    /// `X_elem_hits`, `X_none_hits` and `X_misses`.
    Elements,
}

/// Defines the commands once. Each has its name, and the short names under which a prefix's line
/// shows its total and its hits, in the order of that line.
macro_rules! commands {
    ($($variant:ident: $name:literal, $shown:ident, $short:literal;)*) => {
        #[derive(Clone, Copy)]
        pub(crate) enum Command {
            $($variant,)*
        }

        const COMMANDS: &[(&str, Shown, &str)] = &[$(($name, Shown::$shown, $short)),*];
    };
}

commands! {
    Get: "get", Hits, "get hit";
    Set: "set", Total, "set";
    Delete: "delete", Hits, "del";
    Increment: "incr", Hits, "inc";
    Decrement: "decr", Hits, "dec";
    ListCreate: "lop_create", Successes, "lcs";
    ListInsert: "lop_insert", Hits, "lis lih";
    ListDelete: "lop_delete", Elements, "lds ldh";
    ListGet: "lop_get", Elements, "lgs lgh";
    SetCreate: "sop_create", Successes, "scs";
    SetInsert: "sop_insert", Hits, "sis sih";
    SetDelete: "sop_delete", Elements, "sds sdh";
    SetGet: "sop_get", Elements, "sgs sgh";
    SetContains: "sop_exist", Hits, "ses seh";
    MapCreate: "mop_create", Successes, "mcs";
    MapInsert: "mop_insert", Hits, "mis mih";
    MapUpdate: "mop_update", Elements, "mus muh";
    MapDelete: "mop_delete", Elements, "mds mdh";
    MapGet: "mop_get", Elements, "mgs mgh";
    TreeCreate: "bop_create", Successes, "bcs";
    TreeInsert: "bop_insert", Hits, "bis bih";
    TreeUpdate: "bop_update", Elements, "bus buh";
    TreeDelete: "bop_delete", Elements, "bds bdh";
    TreeIncrement: "bop_incr", Elements, "bps bph";
    TreeDecrement: "bop_decr", Elements, "bms bmh";
    TreeGet: "bop_get", Elements, "bgs bgh";
    TreeCount: "bop_count", Hits, "bns bnh";
    Position: "bop_position", Elements, "pfs pfh";
    GetWithNeighbours: "bop_pwg", Elements, "pgs pgh";
    GetByPosition: "bop_gbp", Elements, "gps gph";
    GetAttributes: "getattr", Hits, "gas";
    SetAttributes: "setattr", Hits, "sas";
    GetMany: "bop_mget", Successes, "";
    Merge: "bop_smget", Successes, "";
    Cas: "cas", Hits, "";
    Touch: "touch", Hits, "";
    Flush: "flush", Total, "";
    FlushPrefix: "flush_prefix", Total, "";
}

impl Command {
    /// The request's command and its key, if it has just one. A `get` is counted for each key instead.
    #[inline]
    pub(crate) fn of<'a>(request: &Request<'a>) -> Option<(Self, Option<&'a [u8]>)> {
        use Counter::Increment;
        let (command, key) = match *request {
            Request::Create { key, .. } => (Self::TreeCreate, key),
            Request::Insert { key, .. } => (Self::TreeInsert, key),
            Request::Update { key, .. } => (Self::TreeUpdate, key),
            Request::Delete { key, .. } => (Self::TreeDelete, key),
            Request::Step { key, step: Increment(_), .. } => (Self::TreeIncrement, key),
            Request::Step { key, .. } => (Self::TreeDecrement, key),
            Request::Get { key, .. } => (Self::TreeGet, key),
            Request::Count { key, .. } => (Self::TreeCount, key),
            Request::Position { key, .. } => (Self::Position, key),
            Request::GetByPosition { key, .. } => (Self::GetByPosition, key),
            Request::GetWithNeighbours { key, .. } => (Self::GetWithNeighbours, key),
            Request::GetAttributes { key, .. } => (Self::GetAttributes, key),
            Request::SetAttributes { key, .. } => (Self::SetAttributes, key),
            Request::SetValue { key, mode: StoreMode::Cas(_), .. } => (Self::Cas, key),
            Request::SetValue { key, .. } => (Self::Set, key),
            Request::StepValue { key, step: Increment(_), .. } => (Self::Increment, key),
            Request::StepValue { key, .. } => (Self::Decrement, key),
            Request::Remove { key } => (Self::Delete, key),
            Request::Touch { key, .. } => (Self::Touch, key),
            Request::List { key, ref request } => match request {
                ListRequest::Create(_) => (Self::ListCreate, key),
                ListRequest::Insert { .. } => (Self::ListInsert, key),
                ListRequest::Delete { .. } => (Self::ListDelete, key),
                _ => (Self::ListGet, key),
            },
            Request::Set { key, ref request } => match request {
                SetRequest::Create(_) => (Self::SetCreate, key),
                SetRequest::Insert { .. } => (Self::SetInsert, key),
                SetRequest::Delete { .. } => (Self::SetDelete, key),
                SetRequest::Contains { .. } => (Self::SetContains, key),
                _ => (Self::SetGet, key),
            },
            Request::Map { key, ref request } => match request {
                MapRequest::Create(_) => (Self::MapCreate, key),
                MapRequest::Insert { .. } => (Self::MapInsert, key),
                MapRequest::Update { .. } => (Self::MapUpdate, key),
                MapRequest::Delete { .. } => (Self::MapDelete, key),
                _ => (Self::MapGet, key),
            },
            Request::GetMany { .. } => return Some((Self::GetMany, None)),
            Request::Merge { .. } => return Some((Self::Merge, None)),
            Request::Flush { prefix: None, .. } => return Some((Self::Flush, None)),
            Request::Flush { .. } => return Some((Self::FlushPrefix, None)),
            _ => return None,
        };
        Some((command, Some(key)))
    }
}

#[derive(Clone, Copy)]
pub(crate) enum Outcome {
    Hit,
    /// The item was there, but not the element, or for `cas` the version.
    NoElement,
    Miss,
    Other,
}

impl Outcome {
    #[inline]
    pub(crate) fn of(reply: &Reply) -> Self {
        match reply {
            Reply::Refused(Refusal::NotFound | Refusal::Unreadable) => Self::Miss,
            Reply::Refused(Refusal::NotFoundElement | Refusal::Exists) => Self::NoElement,
            Reply::Refused(_) | Reply::Error(_) => Self::Other,
            _ => Self::Hit,
        }
    }
}

/// For each [`Command`], how often it had each [`Outcome`].
pub(crate) struct Counts([[u64; 4]; COMMANDS.len()]);

impl Default for Counts {
    fn default() -> Self {
        Self([[0; 4]; COMMANDS.len()])
    }
}

impl Counts {
    #[inline]
    pub(crate) fn add(&mut self, command: Command, outcome: Outcome) {
        self.0[command as usize][outcome as usize] += 1;
    }

    /// The counts, under the names that `stats` gives them.
    pub(crate) fn named(&self) -> Vec<(String, u64)> {
        let mut named = Vec::new();
        for (&(name, shown, _), counts @ &[hits, none, misses, _]) in COMMANDS.iter().zip(&self.0) {
            let outcomes: &[_] = match shown {
                Shown::Total => &[],
                Shown::Successes => &[("oks", hits)],
                Shown::Hits => &[("hits", hits), ("misses", misses)],
                Shown::Elements => &[("elem_hits", hits), ("none_hits", none), ("misses", misses)],
            };
            named.push((format!("cmd_{name}"), counts.iter().sum()));
            named.extend(outcomes.iter().map(|(end, count)| (format!("{name}_{end}"), *count)));
        }
        let stale = self.0[Command::Cas as usize][Outcome::NoElement as usize];
        named.push(("cas_badval".into(), stale));
        named
    }

    /// The counts, as a prefix's line shows them.
    pub(crate) fn abbreviated(&self) -> String {
        let pairs = COMMANDS.iter().zip(&self.0).flat_map(|((.., short), counts)| {
            short.split_whitespace().zip([counts.iter().sum(), counts[0] + counts[1]])
        });
        pairs.map(|(name, count)| format!("{name} {count}")).collect::<Vec<_>>().join(" ")
    }
}
