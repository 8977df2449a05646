//! How a server writes a reply.

use slotwood_types::{Attributes, Bkey, Ending, Found, Merged, Neighbours, PlainValue, Refusal};

use crate::AttributeName;
use crate::reply::counts_of;
use crate::text::{CRLF, put};

use crate::Reply;

impl Reply {
    /// Appends the reply to `out`.
    pub fn print(&self, out: &mut Vec<u8>) {
        match self {
            Self::Status(status) => put!(out, status),
            Self::Refused(refusal) => put!(out, refusal),
            Self::Error(line) | Self::Text(line) => put!(out, &**line),
            Self::Number(number) => put!(out, number),
            Self::Count(count) => put!(out, "COUNT=", count),
            Self::Position(position) => put!(out, "POSITION=", position),
            Self::Version(version) => put!(out, "VERSION ", &**version),
            Self::Attributes { attributes, names } => {
                names.iter().for_each(|&name| print_attribute(attributes, name, out));
                put!(out, "END");
            }
            Self::Elements(found) => {
                put!(out, "VALUE ", found.flags, " ", found.elements.len(), CRLF, found)
            }
            Self::Neighbours(Neighbours { position, index, found }) => {
                put!(out, "VALUE ", position, " ", found.flags, " ", found.elements.len());
                put!(out, " ", index, CRLF, found);
            }
            Self::Trees(trees) => {
                trees.iter().for_each(|(key, outcome)| print_tree(key, outcome, out));
                put!(out, "END");
            }
            Self::Merged { merged, is_old } => print_merged(merged, *is_old, out),
            Self::Values { values, with_cas } => {
                for (key, PlainValue { flags, cas, value }) in values {
                    put!(out, "VALUE ", &**key, " ", flags, " ", value.len());
                    put!(out, with_cas.then_some(cas), CRLF, &**value, CRLF);
                }
                put!(out, "END");
            }
            Self::Stats(stats) => {
                stats
                    .iter()
                    .for_each(|(name, value)| put!(out, "STAT ", &**name, " ", &**value, CRLF));
                put!(out, "END");
            }
            Self::Listing(listing) => {
                put!(out, "VALUE ", listing.flags, " ", listing.len(), CRLF, listing)
            }
            Self::Lines(lines) => {
                lines.iter().for_each(|line| put!(out, &**line, CRLF));
                put!(out, "END");
            }
            Self::Setting(name, value) => put!(out, &**name, " ", &**value, CRLF, "END"),
            Self::Challenge(message) => {
                put!(out, "SASL_CONTINUE ", message.len(), CRLF, &**message)
            }
            Self::Batch { entries, error } => {
                put!(out, "RESPONSE ", entries.len(), CRLF);
                entries.iter().for_each(|entry| entry.print(out));
                put!(out, if error.is_some() { "PIPE_ERROR" } else { "END" }, error.as_deref());
            }
        }
        put!(out, CRLF);
    }
}

fn print_attribute(attributes: &Attributes, name: AttributeName, out: &mut Vec<u8>) {
    let tree = counts_of(attributes);
    let bkey_or = |bkey: Option<Bkey>, absent: &str, out: &mut Vec<u8>| match bkey {
        Some(bkey) => put!(out, bkey),
        None => put!(out, absent),
    };
    put!(out, "ATTR ", name, "=");
    match name {
        AttributeName::Type => put!(out, attributes.kind()),
        AttributeName::Flags => put!(out, attributes.flags),
        AttributeName::ExpireTime => put!(out, attributes.seconds_left),
        AttributeName::Count => put!(out, tree.count),
        AttributeName::MaxCount => put!(out, tree.max_count),
        AttributeName::OverflowAction => match attributes.collection {
            Some(other) => put!(out, other.overflow),
            None => put!(out, tree.overflow_action),
        },
        AttributeName::Readable => put!(out, if tree.readable { "on" } else { "off" }),
        AttributeName::MaxBkeyRange => bkey_or(tree.max_bkey_range, "0", out),
        AttributeName::MinBkey => bkey_or(tree.min_bkey, "-1", out),
        AttributeName::MaxBkey => bkey_or(tree.max_bkey, "-1", out),
        AttributeName::Trimmed => put!(out, u8::from(tree.trimmed)),
    }
    put!(out, CRLF);
}

fn print_tree(key: &[u8], outcome: &Result<Found, Refusal>, out: &mut Vec<u8>) {
    match outcome {
        Ok(found) => {
            let status = if found.ending == Ending::Trimmed { " TRIMMED " } else { " OK " };
            put!(out, "VALUE ", key, status, found.flags, " ", found.elements.len(), CRLF);
            found.elements.iter().for_each(|element| put!(out, "ELEMENT ", element));
        }
        Err(refusal) => put!(out, "VALUE ", key, " ", refusal, CRLF),
    }
}

fn print_merged(merged: &Merged, is_old: bool, out: &mut Vec<u8>) {
    put!(out, if is_old { "VALUE " } else { "ELEMENTS " }, merged.elements.len(), CRLF);
    merged
        .elements
        .iter()
        .for_each(|each| put!(out, &*each.key, " ", each.flags, " ", each.element));
    put!(out, "MISSED_KEYS ", merged.missed.len(), CRLF);
    merged
        .missed
        .iter()
        .for_each(|(key, cause)| put!(out, &**key, (!is_old).then_some(cause), CRLF));
    if !is_old {
        put!(out, "TRIMMED_KEYS ", merged.trimmed.len(), CRLF);
        merged.trimmed.iter().for_each(|(key, edge)| put!(out, &**key, " ", edge, CRLF));
    }
    let last_line = match (merged.has_duplicates(), is_old && !merged.trimmed.is_empty()) {
        (false, false) => "END",
        (true, false) => "DUPLICATED",
        (false, true) => "TRIMMED",
        (true, true) => "DUPLICATED_TRIMMED",
    };
    put!(out, last_line);
}
