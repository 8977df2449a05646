//! How a client writes a request.

use slotwood_types::{Counter, EflagUpdate, MergeMode, Removal, StoreMode};

use crate::text::{CRLF, put};

use super::collection;
use crate::{Quiet, Request, SaslRequest};

pub(super) fn drop_word(removal: Removal) -> Option<&'static str> {
    (removal == Removal::DropIfEmpty).then_some("drop")
}

pub(super) fn removal_word(removal: Option<Removal>) -> Option<&'static str> {
    removal.map(|removal| drop_word(removal).unwrap_or("delete"))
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
        match self {
            Self::Create { key, attributes } => put!(out, "bop create ", key, " ", attributes),
            Self::Insert { key, element, how } => {
                let verb = if how.replace { "upsert " } else { "insert " };
                put!(out, "bop ", verb, key, " ", element.bkey, element.eflag);
                put!(out, " ", element.value.len(), how.create.map(|_| "create"), how.create);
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
                put!(out, "bop delete ", key, " ", query, drop_word(*removal))
            }
            Self::Step { key, bkey, step, initial } => {
                let (verb, delta) = step_words(*step);
                put!(out, "bop ", verb, key, " ", bkey, " ", delta);
                if let Some((number, eflag)) = initial {
                    put!(out, " ", number, eflag);
                }
            }
            Self::Get { key, query, removal } => {
                put!(out, "bop get ", key, " ", query, removal_word(*removal))
            }
            Self::Count { key, query } => put!(out, "bop count ", key, " ", query),
            Self::Position { key, bkey, order } => {
                put!(out, "bop position ", key, " ", bkey, " ", order)
            }
            Self::GetByPosition { key, order, positions } => {
                put!(out, "bop gbp ", key, " ", order);
                put!(out, " ", positions.start(), "..", positions.end());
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
                if let Some(exptime) = changes.exptime {
                    put!(out, " expiretime=", exptime);
                }
                if let Some(count) = changes.max_count {
                    put!(out, " maxcount=", count);
                }
                match changes.overflow_action {
                    _ if *names_list_action => put!(out, " overflowaction=head_trim"),
                    Some(action) => put!(out, " overflowaction=", action),
                    None => {}
                }
                if let Some(width) = changes.max_bkey_range {
                    put!(out, " maxbkeyrange=", width);
                }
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
                if let Some(initial) = initial {
                    put!(out, " ", initial.flags, " ", initial.exptime, " ", initial.number);
                }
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
            Self::List { key, request } => return collection::list(key, request, out),
            Self::Set { key, request } => return collection::set(key, request, out),
            Self::Map { key, request } => return collection::map(key, request, list, out),
            Self::SetListOverflow { key, action } => {
                put!(out, "setattr ", key, " overflowaction=", action)
            }
            Self::Admin(request) => put!(out, request),
            Self::Sasl(SaslRequest::Mechanisms) => put!(out, "sasl mech"),
            Self::Sasl(SaslRequest::Step { mechanism, message }) => {
                put!(out, "sasl auth", mechanism, " ", message.len());
                return Some(message);
            }
        }
        None
    }
}
