//! How a client writes the line of a `lop`, `sop` or `mop` command. Each function returns the data
//! block, unless there is none or it is left in `list`.

use slotwood_types::{ListOverflow, NewCollection};

use super::request::{drop_word, removal_word};
use crate::text::{Print, put};
use crate::{ListRequest, MapRequest, SetRequest};

/// The attributes of a new collection, which is a list or not.
struct New(NewCollection, bool);

impl Print for New {
    fn print(&self, out: &mut Vec<u8>) {
        let Self(new, is_list) = self;
        let action =
            Some(new.list_overflow).filter(|&action| *is_list && action != ListOverflow::default());
        put!(out, new.flags, " ", new.exptime, " ", new.max_count, action);
        put!(out, new.unreadable.then_some("unreadable"));
    }
}

fn put_create(create: Option<NewCollection>, is_list: bool, out: &mut Vec<u8>) {
    put!(out, create.map(|_| "create"), create.map(|new| New(new, is_list)));
}

pub(super) fn list<'a>(
    key: &[u8],
    request: &ListRequest<'a>,
    out: &mut Vec<u8>,
) -> Option<&'a [u8]> {
    match *request {
        ListRequest::Create(new) => put!(out, "lop create ", key, " ", New(new, true)),
        ListRequest::Insert { index, value, create } => {
            put!(out, "lop insert ", key, " ", index, " ", value.len());
            put_create(create, true, out);
            return Some(value);
        }
        ListRequest::Delete { indexes: [from, to], removal } => {
            put!(out, "lop delete ", key, " ", from, "..", to, drop_word(removal))
        }
        ListRequest::Get { indexes: [from, to], removal } => {
            put!(out, "lop get ", key, " ", from, "..", to, removal_word(removal))
        }
    }
    None
}

pub(super) fn set<'a>(key: &[u8], request: &SetRequest<'a>, out: &mut Vec<u8>) -> Option<&'a [u8]> {
    match *request {
        SetRequest::Create(new) => put!(out, "sop create ", key, " ", New(new, false)),
        SetRequest::Insert { member, create } => {
            put!(out, "sop insert ", key, " ", member.len());
            put_create(create, false, out);
            return Some(member);
        }
        SetRequest::Delete { member, removal } => {
            put!(out, "sop delete ", key, " ", member.len(), drop_word(removal));
            return Some(member);
        }
        SetRequest::Contains { member } => {
            put!(out, "sop exist ", key, " ", member.len());
            return Some(member);
        }
        SetRequest::Get { count, removal } => {
            put!(out, "sop get ", key, " ", count, removal_word(removal))
        }
    }
    None
}

pub(super) fn map<'a>(
    key: &[u8],
    request: &MapRequest<'a>,
    list: &mut Vec<u8>,
    out: &mut Vec<u8>,
) -> Option<&'a [u8]> {
    let mut put_fields = |verb: &str, fields: &[&[u8]], last_word: Option<&str>| {
        *list = fields.join(&b' ');
        put!(out, verb, key, " ", list.len(), " ", fields.len(), last_word);
    };
    match *request {
        MapRequest::Create(new) => put!(out, "mop create ", key, " ", New(new, false)),
        MapRequest::Insert { field, value, replace, create } => {
            let verb = if replace { "mop upsert " } else { "mop insert " };
            put!(out, verb, key, " ", field, " ", value.len());
            put_create(create, false, out);
            return Some(value);
        }
        MapRequest::Update { field, value } => {
            put!(out, "mop update ", key, " ", field, " ", value.len());
            return Some(value);
        }
        MapRequest::Delete { ref fields, removal } => {
            put_fields("mop delete ", fields, drop_word(removal))
        }
        MapRequest::Get { ref fields, removal } => {
            put_fields("mop get ", fields, removal_word(removal))
        }
    }
    None
}
