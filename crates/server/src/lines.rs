//! The parts of a line about a key or a prefix, which `stats` and `scan` share.

use std::fmt::Display;

/// A line with a key or prefix in it, which need not be text.
pub(crate) fn line_about(before: &str, name: &[u8], after: String) -> Vec<u8> {
    [before.as_bytes(), name, b" ", after.as_bytes()].concat()
}

pub(crate) fn shown_prefix(prefix: &[u8]) -> &[u8] {
    if prefix.is_empty() { b"<null>" } else { prefix }
}

pub(crate) fn meant_prefix(name: &[u8]) -> &[u8] {
    if name == b"<null>" { b"" } else { name }
}

pub(crate) fn shown_time(unix_time: u64) -> impl Display {
    jiff::Timestamp::from_second(unix_time as i64).unwrap_or_default().strftime("%Y%m%d%H%M%S")
}

pub(crate) fn total(by_kind: [u64; 5]) -> u64 {
    by_kind.into_iter().fold(0, u64::saturating_add)
}
