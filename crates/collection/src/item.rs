//! An item's name and record in the directory.

use sha2::{Digest, Sha256};
use slotwood_types::{Bkey, Hex, ItemKind, ListOverflow, OverflowAction, prefix_of};
use smallvec::SmallVec;
use zerocopy::little_endian::{U32, U64, U128};
use zerocopy::{FromBytes, FromZeros, Immutable, IntoBytes};

use crate::{Limits, Result, damaged};

/// A key of up to this many bytes is its own name. It covers any prefix that can be flushed.
const HEAD_LEN: usize = 256;

/// An `exptime` up to this counts from now.
const RELATIVE_SECONDS_MAX: i64 = 30 * 24 * 60 * 60;

/// A record's `max_count` that stands for the store's limit, whatever that is at the time.
const FOLLOWS_LIMIT: u32 = u32::MAX;

/// The values of a record's `form`. A plain item has the first.
const UNDECIDED_TREE: u8 = 0;
const INT_TREE: u8 = 1;
const HEX_TREE: u8 = 2;
const LIST: u8 = 3;
const SET: u8 = 4;
const MAP: u8 = 5;

/// Added to the `form` once the item counts in its prefix's tally. Format 1 had no tallies.
const TALLIED: u8 = 0x80;

/// Added to a list's `form` while its labels are its bounds and every step between them.
const EVEN: u8 = 0x40;

/// What stands for a key in the trees. A key may be far longer than a tree allows, so a long one is
/// named by its head, a byte that says whether it has a prefix, and its SHA-256.
#[derive(PartialEq)]
pub(crate) struct Name(pub(crate) SmallVec<[u8; 48]>);

/// A `SmallVec`'s own `clone` copies a byte at a time.
impl Clone for Name {
    #[inline]
    fn clone(&self) -> Self {
        Self::stored(&self.0)
    }
}

impl Name {
    #[inline]
    pub(crate) fn of(key: &[u8]) -> Self {
        let mut name = SmallVec::from_slice(&key[..key.len().min(HEAD_LEN)]);
        if key.len() > HEAD_LEN {
            name.push(if prefix_of(key).is_some() { b':' } else { b'-' });
            name.extend_from_slice(&Sha256::digest(key));
        }
        Self(name)
    }

    #[inline]
    pub(crate) fn stored(bytes: &[u8]) -> Self {
        Self(SmallVec::from_slice(bytes))
    }

    /// Whether it is `key` itself, which a long key's name never is.
    #[inline]
    pub(crate) fn is_key(&self, key: &[u8]) -> bool {
        !self.is_digest() && *self.0 == *key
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

/// The fixed part of a record. A list's `label_bounds` follow it, or a tree's `max_bkey_range`.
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
    /// A plain item's version; a collection's count of elements.
    pub(crate) cas_or_count: U64,
    pub(crate) flags: U32,
    /// 0 for a plain item.
    pub(crate) max_count: U32,
    /// An index into [`OverflowAction::ALL`]. A list's tail and head count as smallest and largest
    /// in that order, so that 0 is the default of both.
    pub(crate) overflow_action: u8,
    pub(crate) is_readable: u8,
    pub(crate) is_trimmed: u8,
    form: u8,
}

const _: () = assert!(size_of::<Record>() == 52);

/// An item as the directory has it.
#[derive(Clone)]
pub(crate) struct Item {
    pub(crate) name: Name,
    pub(crate) record: Record,
    pub(crate) max_bkey_range: Option<Bkey>,
    /// No label of a list lies outside these two.
    pub(crate) label_bounds: [u128; 2],
}

impl Item {
    /// An item whose record is still to be filled in.
    pub(crate) fn new(name: Name, kind: ItemKind) -> Self {
        let mut record = Record::new_zeroed();
        record.max_count.set((kind != ItemKind::Plain).into());
        record.form = match kind {
            ItemKind::Plain | ItemKind::Tree => UNDECIDED_TREE,
            ItemKind::List => LIST,
            ItemKind::Set => SET,
            ItemKind::Map => MAP,
        };
        Self { name, record, max_bkey_range: None, label_bounds: [0; 2] }
    }

    pub(crate) fn decode(name: Name, bytes: &[u8]) -> Result<Self> {
        let decode = || {
            let (record, rest) = Record::read_from_prefix(bytes).ok()?;
            let mut item = Self { name, record, max_bkey_range: None, label_bounds: [0; 2] };
            match (item.form(), rest) {
                (LIST, _) => {
                    item.label_bounds = <[U128; 2]>::read_from_bytes(rest).ok()?.map(U128::get)
                }
                (..=MAP, []) => {}
                (INT_TREE, _) => {
                    item.max_bkey_range = Some(u64::from_le_bytes(rest.try_into().ok()?).into())
                }
                (UNDECIDED_TREE | HEX_TREE, _) => {
                    item.max_bkey_range = Some(Bkey::Hex(Hex::new(rest).ok()?))
                }
                _ => return None,
            }
            OverflowAction::ALL.get(usize::from(record.overflow_action))?;
            (record.id < u64::MAX).then_some(item)
        };
        decode().ok_or_else(|| damaged("an item's record"))
    }

    pub(crate) fn encode(&self) -> SmallVec<[u8; 96]> {
        let mut bytes = SmallVec::from_slice(self.record.as_bytes());
        match &self.max_bkey_range {
            Some(Bkey::Int(width)) => bytes.extend(width.to_le_bytes()),
            Some(Bkey::Hex(width)) => bytes.extend_from_slice(width),
            None if self.form() == LIST => {
                bytes.extend_from_slice(self.label_bounds.map(U128::new).as_bytes())
            }
            None => {}
        }
        bytes
    }

    /// Whether the two differ in no more than [`copy_numbers_from`](Self::copy_numbers_from) copies.
    #[inline]
    pub(crate) fn is_version_of(&self, other: &Self) -> bool {
        self.name == other.name && self.max_bkey_range == other.max_bkey_range
    }

    #[inline]
    pub(crate) fn copy_numbers_from(&mut self, other: &Self) {
        (self.record, self.label_bounds) = (other.record, other.label_bounds);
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

    fn form(&self) -> u8 {
        self.record.form & !(TALLIED | EVEN)
    }

    pub(crate) fn is_tallied(&self) -> bool {
        self.record.form & TALLIED != 0
    }

    pub(crate) fn set_tallied(&mut self) {
        self.record.form |= TALLIED;
    }

    pub(crate) fn is_even(&self) -> bool {
        self.record.form & EVEN != 0
    }

    pub(crate) fn set_even(&mut self, is_even: bool) {
        self.record.form = self.record.form & !EVEN | if is_even { EVEN } else { 0 };
    }

    pub(crate) fn is_collection(&self) -> bool {
        self.record.max_count != 0
    }

    pub(crate) fn kind(&self) -> ItemKind {
        match self.form() {
            _ if !self.is_collection() => ItemKind::Plain,
            LIST => ItemKind::List,
            SET => ItemKind::Set,
            MAP => ItemKind::Map,
            _ => ItemKind::Tree,
        }
    }

    /// The most elements. It is never below the count, even if the store's limit has been higher.
    pub(crate) fn max_count(&self, limits: &Limits) -> u32 {
        match self.record.max_count.get() {
            FOLLOWS_LIMIT => limits.max_count(self.kind()).max(self.count() as u32),
            max_count => max_count,
        }
    }

    /// Takes a `max_count` attribute, and returns the limit that it stands for now.
    pub(crate) fn set_max_count(&mut self, max_count: i32, limits: &Limits) -> u32 {
        let limit = limits.max_count(self.kind());
        self.record.max_count.set(match max_count {
            ..0 => FOLLOWS_LIMIT,
            0 => limit.min(4000),
            _ => limit.min(max_count as u32),
        });
        limit.min(self.record.max_count.get())
    }

    pub(crate) fn list_overflow(&self) -> ListOverflow {
        match self.overflow_action() {
            OverflowAction::SmallestTrim => ListOverflow::TailTrim,
            OverflowAction::LargestTrim => ListOverflow::HeadTrim,
            _ => ListOverflow::Error,
        }
    }

    pub(crate) fn set_list_overflow(&mut self, action: ListOverflow) {
        self.record.overflow_action = match action {
            ListOverflow::TailTrim => OverflowAction::SmallestTrim,
            ListOverflow::HeadTrim => OverflowAction::LargestTrim,
            ListOverflow::Error => OverflowAction::Error,
        } as u8;
    }

    pub(crate) fn count(&self) -> u64 {
        self.record.cas_or_count.get()
    }

    pub(crate) fn overflow_action(&self) -> OverflowAction {
        OverflowAction::ALL[usize::from(self.record.overflow_action)]
    }

    pub(crate) fn has_hex_bkeys(&self) -> bool {
        self.form() == HEX_TREE
    }

    /// Makes the tree's kind that of `bkey`, or undecided.
    pub(crate) fn set_kind(&mut self, bkey: Option<&Bkey>) {
        let form = bkey.map_or(UNDECIDED_TREE, |bkey| INT_TREE + u8::from(bkey.is_hex()));
        self.record.form = self.record.form & TALLIED | form;
    }

    pub(crate) fn expect_kind(&self, bkey: &Bkey) -> Result<()> {
        let mismatches = self.form() != UNDECIDED_TREE && self.has_hex_bkeys() != bkey.is_hex();
        if mismatches { Err(slotwood_types::Refusal::BkeyMismatch.into()) } else { Ok(()) }
    }
}
