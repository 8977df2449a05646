//! An item's name and record in the directory.

use sha2::{Digest, Sha256};
use slotwood_types::{Bkey, Hex, OverflowAction, prefix_of};
use smallvec::SmallVec;
use zerocopy::little_endian::{U32, U64};
use zerocopy::{FromBytes, Immutable, IntoBytes};

use crate::{Result, damaged};

/// A key of up to this many bytes is its own name. It covers any prefix that can be flushed.
const HEAD_LEN: usize = 256;

/// An `exptime` up to this counts from now.
const RELATIVE_SECONDS_MAX: i64 = 30 * 24 * 60 * 60;

/// What stands for a key in the trees. A key may be far longer than a tree allows, so a long one is
/// named by its head, a byte that says whether it has a prefix, and its SHA-256.
#[derive(Clone, PartialEq)]
pub(crate) struct Name(pub(crate) SmallVec<[u8; 48]>);

impl Name {
    pub(crate) fn of(key: &[u8]) -> Self {
        let mut name = SmallVec::from_slice(&key[..key.len().min(HEAD_LEN)]);
        if key.len() > HEAD_LEN {
            name.push(if prefix_of(key).is_some() { b':' } else { b'-' });
            name.extend_from_slice(&Sha256::digest(key));
        }
        Self(name)
    }

    pub(crate) fn stored(bytes: &[u8]) -> Self {
        Self(SmallVec::from_slice(bytes))
    }

    pub(crate) fn is_digest(&self) -> bool {
        self.0.len() > HEAD_LEN
    }

    pub(crate) fn prefix(&self) -> Option<&[u8]> {
        prefix_of(&self.0[..self.0.len().min(HEAD_LEN + 1)])
    }
}

/// When an item expires, as Unix time, with two special values.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Expiry(pub(crate) u64);

impl Expiry {
    pub(crate) const NEVER: Self = Self(u64::MAX - 1);
    pub(crate) const STICKY: Self = Self(u64::MAX);

    pub(crate) fn from_exptime(exptime: i64, now: u64) -> Self {
        match exptime {
            0 => Self::NEVER,
            -1 => Self::STICKY,
            ..0 => Self(0),
            1..=RELATIVE_SECONDS_MAX => Self(now.saturating_add(exptime as u64)),
            _ => Self((exptime as u64).min(now.saturating_add(i32::MAX as u64))),
        }
    }

    pub(crate) fn time(self) -> Option<u64> {
        (self.0 < Self::NEVER.0).then_some(self.0)
    }
}

/// The fixed part of a record. A tree's `max_bkey_range` follows it, if it has one.
#[derive(Clone, Copy, FromBytes, IntoBytes, Immutable)]
#[repr(C)]
pub(crate) struct Record {
    /// Leads to the elements. Ids only grow, so it also says whether a flush came before the item.
    pub(crate) id: U64,
    /// The item's key in the tree of recency.
    pub(crate) used: U64,
    pub(crate) expiry: U64,
    /// What it counts for against the size limit.
    pub(crate) bytes: U64,
    /// A plain item's version; a tree's count of elements.
    pub(crate) cas_or_count: U64,
    pub(crate) flags: U32,
    /// 0 for a plain item.
    pub(crate) max_count: U32,
    /// An index into [`OverflowAction::ALL`].
    pub(crate) overflow_action: u8,
    pub(crate) is_readable: u8,
    pub(crate) is_trimmed: u8,
    /// 0 while undecided, 1 for integers, 2 for hex.
    pub(crate) bkey_kind: u8,
}

const _: () = assert!(size_of::<Record>() == 52);

/// An item as the directory has it.
pub(crate) struct Item {
    pub(crate) name: Name,
    pub(crate) record: Record,
    pub(crate) max_bkey_range: Option<Bkey>,
}

impl Item {
    pub(crate) fn decode(name: Name, bytes: &[u8]) -> Result<Self> {
        let decode = || {
            let (record, rest) = Record::read_from_prefix(bytes).ok()?;
            let max_bkey_range = match (rest, record.bkey_kind) {
                ([], _) => None,
                (_, 1) => Some(Bkey::Int(u64::from_le_bytes(rest.try_into().ok()?))),
                _ => Some(Bkey::Hex(Hex::new(rest).ok()?)),
            };
            OverflowAction::ALL.get(usize::from(record.overflow_action))?;
            (record.id < u64::MAX).then_some(Self { name, record, max_bkey_range })
        };
        decode().ok_or_else(|| damaged("an item's record"))
    }

    pub(crate) fn encode(&self) -> SmallVec<[u8; 96]> {
        let mut bytes = SmallVec::from_slice(self.record.as_bytes());
        match &self.max_bkey_range {
            Some(Bkey::Int(width)) => bytes.extend(width.to_le_bytes()),
            Some(Bkey::Hex(width)) => bytes.extend_from_slice(width),
            None => {}
        }
        bytes
    }

    pub(crate) fn id(&self) -> u64 {
        self.record.id.get()
    }

    pub(crate) fn expiry(&self) -> Expiry {
        Expiry(self.record.expiry.get())
    }

    pub(crate) fn is_sticky(&self) -> bool {
        self.expiry() == Expiry::STICKY
    }

    pub(crate) fn is_tree(&self) -> bool {
        self.record.max_count != 0
    }

    pub(crate) fn count(&self) -> u64 {
        self.record.cas_or_count.get()
    }

    pub(crate) fn overflow_action(&self) -> OverflowAction {
        OverflowAction::ALL[usize::from(self.record.overflow_action)]
    }

    pub(crate) fn has_hex_bkeys(&self) -> bool {
        self.record.bkey_kind == 2
    }

    /// Makes the tree's kind that of `bkey`, or undecided.
    pub(crate) fn set_kind(&mut self, bkey: Option<&Bkey>) {
        self.record.bkey_kind = bkey.map_or(0, |bkey| 1 + u8::from(bkey.is_hex()));
    }

    pub(crate) fn expect_kind(&self, bkey: &Bkey) -> Result<()> {
        let mismatches = self.record.bkey_kind != 0 && self.has_hex_bkeys() != bkey.is_hex();
        if mismatches { Err(slotwood_types::Refusal::BkeyMismatch.into()) } else { Ok(()) }
    }
}

/// The limit that a `max_count` attribute stands for.
pub(crate) fn effective_max_count(max_count: i32) -> u32 {
    match max_count {
        0 => 4000,
        1..=50_000 => max_count as u32,
        _ => 50_000,
    }
}
