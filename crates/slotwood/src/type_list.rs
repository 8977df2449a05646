//! The types of all the parts of a key or value.

use std::ops::Deref;

use slotwood_btree::key::PARTS_MAX;

use crate::codec::{self, Part};
use crate::{Error, ErrorKind, KeyType, Result, TreeKind};

/// One to eight types. It needs no heap, so that a tuple's can be worked out by the compiler.
///
/// An array is stored as any other bytes are, and only this list knows its length. It is `pub` only
/// because the sealed traits mention it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(unreachable_pub)]
pub struct TypeList {
    types: [KeyType; PARTS_MAX],
    array_lens: [Option<u32>; PARTS_MAX],
    count: usize,
}

impl TypeList {
    pub(crate) const BYTES: Self = Self::one(KeyType::Bytes, None);
    pub(crate) const TEXT: Self = Self::one(KeyType::Text, None);

    pub(crate) const fn one(part_type: KeyType, array_len: Option<u32>) -> Self {
        let mut list =
            Self { types: [KeyType::Bytes; PARTS_MAX], array_lens: [None; PARTS_MAX], count: 1 };
        (list.types[0], list.array_lens[0]) = (part_type, array_len);
        list
    }

    /// The lists one after another, unless that makes too many parts or none.
    pub(crate) const fn join(mut lists: &[Self]) -> Option<Self> {
        let mut all = Self { count: 0, ..Self::BYTES };
        while let [list, rest @ ..] = lists {
            if all.count + list.count > PARTS_MAX {
                return None;
            }
            let mut index = 0;
            while index < list.count {
                all.types[all.count] = list.types[index];
                all.array_lens[all.count] = list.array_lens[index];
                (all.count, index) = (all.count + 1, index + 1);
            }
            lists = rest;
        }
        if all.count == 0 { None } else { Some(all) }
    }

    /// As [`join`](Self::join), for lists that come from outside.
    pub(crate) fn try_join(lists: &[Self]) -> Result<Self> {
        Self::join(lists).ok_or_else(|| Error::new(ErrorKind::BadInput, "a key has 1 to 8 parts"))
    }

    pub(crate) fn of(types: &[KeyType]) -> Result<Self> {
        Self::try_join(&Vec::from_iter(types.iter().map(|&part_type| Self::one(part_type, None))))
    }

    pub(crate) const fn as_slice(&self) -> &[KeyType] {
        self.types.split_at(self.count).0
    }

    /// `==`, for the compiler to work out.
    pub(crate) const fn is_same(&self, other: &Self) -> bool {
        let mut index = 0;
        while index < PARTS_MAX && self.types[index] as u8 == other.types[index] as u8 {
            match (self.array_lens[index], other.array_lens[index]) {
                (None, None) => {}
                (Some(len), Some(other_len)) if len == other_len => {}
                _ => return false,
            }
            index += 1;
        }
        index == PARTS_MAX && self.count == other.count
    }

    /// Each part's type, and its length if it is an array.
    pub(crate) fn parts(&self) -> impl Iterator<Item = (KeyType, Option<u32>)> {
        self.iter().copied().zip(self.array_lens)
    }

    /// Whether these bytes are the encoding of something of these types.
    pub(crate) fn holds(&self, kind: TreeKind, bytes: &[u8]) -> bool {
        let mut parts = codec::decode(self, kind, bytes).zip(self.parts());
        parts.all(|(part, (part_type, array_len))| match part {
            Some(Part::String(bytes)) if part_type == KeyType::Text => {
                str::from_utf8(&bytes).is_ok()
            }
            Some(Part::String(bytes)) => array_len.is_none_or(|len| bytes.len() == len as usize),
            Some(Part::Integer(number)) => part_type.holds(number),
            Some(Part::Ordinal(_)) => true,
            None => false,
        })
    }

    /// Each part's name. That of `[u8; 16]` is `bytes16`.
    pub(crate) fn names(&self) -> Vec<String> {
        let name = |(part_type, array_len): (KeyType, Option<u32>)| match array_len {
            Some(len) => format!("{part_type}{len}"),
            None => part_type.to_string(),
        };
        self.parts().map(name).collect()
    }

    /// Reads what [`names`](Self::names) writes.
    pub(crate) fn parse(names: &[impl AsRef<str>]) -> Result<Self> {
        let parse = |name: &str| {
            let lowercase = name.trim().to_lowercase();
            match lowercase.strip_prefix("bytes").and_then(|len| len.parse().ok()) {
                Some(len) => Ok(Self::one(KeyType::Bytes, Some(len))),
                None => name.parse().map(|part_type| Self::one(part_type, None)),
            }
        };
        Self::try_join(&names.iter().map(|name| parse(name.as_ref())).collect::<Result<Vec<_>>>()?)
    }
}

impl Deref for TypeList {
    type Target = [KeyType];

    fn deref(&self) -> &[KeyType] {
        self.as_slice()
    }
}
