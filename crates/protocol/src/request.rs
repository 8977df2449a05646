//! Requests, and how a client writes them.

use std::ops::RangeInclusive;

use slotwood_types::{
    AttributeChanges, Bkey, Counter, EflagUpdate, Element, Hex, Insert, MergeMode, NewTree, Order,
    Query, Removal, StoreMode, Update,
};

use crate::text::{CRLF, keywords, put};

/// The last word of a command that asks for no reply of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quiet {
    /// `noreply`.
    NoReply,
    /// `pipe`: the reply is held, and sent with that of the next command that is not quiet.
    Pipe,
}

keywords!(Quiet { NoReply = "noreply", Pipe = "pipe" });

/// The name of an attribute.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd)]
#[non_exhaustive]
#[allow(missing_docs, reason = "they mirror `Attributes`")]
pub enum AttributeName {
    Type,
    Flags,
    ExpireTime,
    Count,
    MaxCount,
    OverflowAction,
    Readable,
    MaxBkeyRange,
    MinBkey,
    MaxBkey,
    Trimmed,
}

keywords!(AttributeName {
    Type = "type",
    Flags = "flags",
    ExpireTime = "expiretime",
    Count = "count",
    MaxCount = "maxcount",
    OverflowAction = "overflowaction",
    Readable = "readable",
    MaxBkeyRange = "maxbkeyrange",
    MinBkey = "minbkey",
    MaxBkey = "maxbkey",
    Trimmed = "trimmed",
});

impl AttributeName {
    /// The attributes that an item has, in the order in which they are listed.
    pub fn all_for(is_tree: bool) -> &'static [Self] {
        use AttributeName::*;
        const ALL: &[AttributeName] = &[
            Type,
            Flags,
            ExpireTime,
            Count,
            MaxCount,
            OverflowAction,
            Readable,
            MaxBkeyRange,
            MinBkey,
            MaxBkey,
            Trimmed,
        ];
        if is_tree { ALL } else { &ALL[..3] }
    }
}

/// A command. It borrows its keys and values.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the fields are the command's arguments")]
pub enum Request<'a> {
    /// `bop create`
    Create { key: &'a [u8], attributes: NewTree },
    /// `bop insert` and `bop upsert`
    Insert { key: &'a [u8], element: Element<&'a [u8]>, how: Insert },
    /// `bop update`
    Update { key: &'a [u8], update: Update<&'a [u8]> },
    /// `bop delete`
    Delete { key: &'a [u8], query: Query, removal: Removal },
    /// `bop incr` and `bop decr`
    Step { key: &'a [u8], bkey: Bkey, step: Counter, initial: Option<(u64, Option<Hex>)> },
    /// `bop get`
    Get { key: &'a [u8], query: Query, removal: Option<Removal> },
    /// `bop count`
    Count { key: &'a [u8], query: Query },
    /// `bop position`
    Position { key: &'a [u8], bkey: Bkey, order: Order },
    /// `bop gbp`
    GetByPosition { key: &'a [u8], order: Order, positions: RangeInclusive<u32> },
    /// `bop pwg`
    GetWithNeighbours { key: &'a [u8], bkey: Bkey, order: Order, count: u32 },
    /// `bop mget`
    GetMany { keys: Vec<&'a [u8]>, query: Query },
    /// `bop smget`
    Merge { keys: Vec<&'a [u8]>, query: Query, mode: MergeMode },
    /// `getattr`; no names means all
    GetAttributes { key: &'a [u8], names: Vec<AttributeName> },
    /// `setattr`; a tree refuses a list's overflow action, and a plain item ignores it
    SetAttributes { key: &'a [u8], changes: AttributeChanges, names_list_action: bool },
    /// `set`, `add`, `replace`, `append`, `prepend` and `cas`
    SetValue { key: &'a [u8], mode: StoreMode, flags: u32, exptime: i64, value: &'a [u8] },
    /// A `set` whose value is too large, and is being skipped. It still removes the old value.
    SetTooLarge { key: &'a [u8] },
    /// `get`, `gets`, `mget` and `mgets`
    GetValues { keys: Vec<&'a [u8]>, with_cas: bool },
    /// `incr` and `decr`; `initial` is flags, exptime and number
    StepValue { key: &'a [u8], step: Counter, initial: Option<(u32, i64, u64)> },
    /// `delete`
    Remove { key: &'a [u8] },
    /// `touch`
    Touch { key: &'a [u8], exptime: i64 },
    /// `flush_all`, or with a prefix `flush_prefix`
    Flush { prefix: Option<&'a [u8]>, delay: i64 },
    /// `stats`
    Stats,
    /// `stats reset`
    ResetStats,
    /// `version`
    Version,
    /// `ready`
    Ready,
    /// `quit`
    Quit,
}

fn step_words(step: Counter) -> (&'static str, u64) {
    match step {
        Counter::Increment(delta) => ("incr ", delta),
        Counter::Decrement(delta) => ("decr ", delta),
    }
}

impl Request<'_> {
    /// Appends the request to `out`. Its keys must be free of spaces and line ends.
    pub fn print(&self, quiet: Option<Quiet>, out: &mut Vec<u8>) {
        let mut list = Vec::new();
        let data = self.print_line(&mut list, out);
        put!(out, quiet, CRLF);
        if let Some(data) = data.or((!list.is_empty()).then_some(&list)) {
            put!(out, data, CRLF);
        }
    }

    /// Returns the data block, unless it has none or leaves it in `list`.
    fn print_line(&self, list: &mut Vec<u8>, out: &mut Vec<u8>) -> Option<&[u8]> {
        let mut put_keys = |out: &mut Vec<u8>, command: &str, keys: &[&[u8]]| {
            *list = keys.join(&b' ');
            put!(out, command, list.len(), " ", keys.len());
        };
        let drops = |removal| (removal == Removal::DropIfEmpty).then_some("drop");
        match self {
            Self::Create { key, attributes } => put!(out, "bop create ", key, " ", attributes),
            Self::Insert { key, element, how } => {
                put!(
                    out,
                    if how.replace { "bop upsert " } else { "bop insert " },
                    key,
                    " ",
                    element.bkey
                );
                put!(
                    out,
                    element.eflag,
                    " ",
                    element.value.len(),
                    how.create.map(|_| "create"),
                    how.create
                );
                put!(out, how.get_trimmed.then_some("getrim"));
                return Some(element.value);
            }
            Self::Update { key, update } => {
                put!(out, "bop update ", key, " ", update.bkey);
                match update.eflag {
                    Some(EflagUpdate::Replace(eflag)) => put!(out, " ", eflag),
                    Some(EflagUpdate::Combine(offset, op, operand)) => {
                        put!(out, " ", offset, " ", op, " ", operand)
                    }
                    Some(EflagUpdate::Remove) => put!(out, " 0"),
                    Some(EflagUpdate::Keep) => put!(out, " 0 | 0"),
                    None => {}
                }
                put!(out, " ", update.value.map_or(-1, |value| value.len() as i64));
                return update.value;
            }
            Self::Delete { key, query, removal } => {
                put!(out, "bop delete ", key, " ", query, drops(*removal))
            }
            Self::Step { key, bkey, step, initial } => {
                let (verb, delta) = step_words(*step);
                put!(out, "bop ", verb, key, " ", bkey, " ", delta);
                initial.iter().for_each(|(number, eflag)| put!(out, " ", number, eflag));
            }
            Self::Get { key, query, removal } => {
                put!(
                    out,
                    "bop get ",
                    key,
                    " ",
                    query,
                    removal.map(|removal| drops(removal).unwrap_or("delete"))
                );
            }
            Self::Count { key, query } => put!(out, "bop count ", key, " ", query),
            Self::Position { key, bkey, order } => {
                put!(out, "bop position ", key, " ", bkey, " ", order)
            }
            Self::GetByPosition { key, order, positions } => {
                put!(
                    out,
                    "bop gbp ",
                    key,
                    " ",
                    order,
                    " ",
                    positions.start(),
                    "..",
                    positions.end()
                );
            }
            Self::GetWithNeighbours { key, bkey, order, count } => {
                put!(out, "bop pwg ", key, " ", bkey, " ", order, " ", count);
            }
            Self::GetMany { keys, query } => {
                put_keys(out, "bop mget ", keys);
                put!(out, " ", query);
            }
            Self::Merge { keys, query, mode } => {
                put_keys(out, "bop smget ", keys);
                let word = if *mode == MergeMode::Unique { "unique" } else { "duplicate" };
                put!(out, " ", query, (*mode != MergeMode::Old).then_some(word));
            }
            Self::GetAttributes { key, names } => {
                put!(out, "getattr ", key);
                names.iter().for_each(|name| put!(out, " ", name));
            }
            Self::SetAttributes { key, changes, names_list_action } => {
                put!(out, "setattr ", key, changes.make_readable.then_some("readable=on"));
                changes.exptime.iter().for_each(|exptime| put!(out, " expiretime=", exptime));
                changes.max_count.iter().for_each(|count| put!(out, " maxcount=", count));
                match changes.overflow_action {
                    _ if *names_list_action => put!(out, " overflowaction=head_trim"),
                    Some(action) => put!(out, " overflowaction=", action),
                    None => {}
                }
                changes.max_bkey_range.iter().for_each(|width| put!(out, " maxbkeyrange=", width));
            }
            Self::SetValue { key, mode, flags, exptime, value } => {
                let (verb, cas) = match mode {
                    StoreMode::Set => ("set ", None),
                    StoreMode::Add => ("add ", None),
                    StoreMode::Replace => ("replace ", None),
                    StoreMode::Append => ("append ", None),
                    StoreMode::Prepend => ("prepend ", None),
                    StoreMode::Cas(cas) => ("cas ", Some(cas)),
                };
                put!(out, verb, key, " ", flags, " ", exptime, " ", value.len(), cas);
                return Some(value);
            }
            Self::GetValues { keys, with_cas } => {
                put_keys(out, if *with_cas { "mgets " } else { "mget " }, keys)
            }
            Self::StepValue { key, step, initial } => {
                let (verb, delta) = step_words(*step);
                put!(out, verb, key, " ", delta);
                initial.iter().for_each(|(flags, exptime, number)| {
                    put!(out, " ", flags, " ", exptime, " ", number)
                });
            }
            Self::Remove { key } | Self::SetTooLarge { key } => put!(out, "delete ", key),
            Self::Touch { key, exptime } => put!(out, "touch ", key, " ", exptime),
            Self::Flush { prefix: None, delay } => put!(out, "flush_all ", delay),
            Self::Flush { prefix, delay } => put!(out, "flush_prefix", prefix, " ", delay),
            Self::Stats => put!(out, "stats"),
            Self::ResetStats => put!(out, "stats reset"),
            Self::Version => put!(out, "version"),
            Self::Ready => put!(out, "ready"),
            Self::Quit => put!(out, "quit"),
        }
        None
    }
}
