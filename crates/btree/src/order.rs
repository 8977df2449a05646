//! Comparators for the common shapes of key. A search picks one once, and has it inlined.

use std::cmp::Ordering;

use crate::key::{KeyDesc, KeyPart, take_bytes, take_string};

/// A way to order keys, and to boil a key down to four bytes for a [hint](crate::hint).
pub(crate) trait Order {
    fn compare(desc: &KeyDesc, a: &[u8], b: &[u8]) -> Ordering;

    /// How much all keys from `first` to `last` have in common, in a unit of the order's choosing.
    fn shared_prefix(desc: &KeyDesc, first: &[u8], last: &[u8]) -> usize;

    /// The 32 bits after the prefix. Among keys with that prefix, heads are in key order.
    fn head(desc: &KeyDesc, key: &[u8], prefix: usize) -> u32;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum OrderKind {
    Bytes,
    I32,
    I64,
    U64,
    String,
    Parts,
}

impl OrderKind {
    pub(crate) fn of(parts: &[KeyPart]) -> Option<Self> {
        match parts {
            [] => None,
            [KeyPart::I32] => Some(Self::I32),
            [KeyPart::I64] => Some(Self::I64),
            [KeyPart::U64] => Some(Self::U64),
            [KeyPart::String { .. }] => Some(Self::String),
            _ => Some(Self::Parts),
        }
    }
}

/// Evaluates `$body` with `$order` naming the descriptor's [`Order`].
macro_rules! with_order {
    ($desc:expr, $order:ident => $body:expr) => {
        with_order!(@each $desc, $order, $body, Bytes I32 I64 U64 String Parts)
    };
    (@each $desc:expr, $order:ident, $body:expr, $($kind:ident)*) => {
        match $desc.order {
            $($crate::order::OrderKind::$kind => {
                type $order = $crate::order::$kind;
                $body
            })*
        }
    };
}
pub(crate) use with_order;

pub(crate) struct Bytes;
pub(crate) struct I32;
pub(crate) struct I64;
pub(crate) struct U64;
pub(crate) struct String;
pub(crate) struct Parts;

/// An integer key, mapped to a `u64` of the same order.
trait Integer {
    fn rank(key: &[u8]) -> u64;
}

impl Integer for I32 {
    #[inline]
    fn rank(mut key: &[u8]) -> u64 {
        u64::from(u32::from_le_bytes(take_bytes(&mut key)) ^ (1 << 31))
    }
}

impl Integer for I64 {
    #[inline]
    fn rank(key: &[u8]) -> u64 {
        U64::rank(key) ^ (1 << 63)
    }
}

impl Integer for U64 {
    #[inline]
    fn rank(mut key: &[u8]) -> u64 {
        u64::from_le_bytes(take_bytes(&mut key))
    }
}

impl<T: Integer> Order for T {
    #[inline]
    fn compare(_: &KeyDesc, a: &[u8], b: &[u8]) -> Ordering {
        T::rank(a).cmp(&T::rank(b))
    }

    fn shared_prefix(_: &KeyDesc, first: &[u8], last: &[u8]) -> usize {
        (T::rank(first) ^ T::rank(last)).leading_zeros().min(32) as usize
    }

    #[inline]
    fn head(_: &KeyDesc, key: &[u8], prefix_bits: usize) -> u32 {
        (T::rank(key).wrapping_shl(prefix_bits as u32) >> 32) as u32
    }
}

impl Order for Bytes {
    /// Eight bytes at a time, and inline: for short keys a call to `memcmp` costs more than it saves.
    #[inline(always)]
    fn compare(_: &KeyDesc, a: &[u8], b: &[u8]) -> Ordering {
        if let (Ok(b), Ok(a)) = (b.try_into(), a.try_into()) {
            return u64::from_be_bytes(a).cmp(&u64::from_be_bytes(b));
        }
        let shared = a.len().min(b.len());
        if shared < 8 {
            return a.iter().cmp(b);
        }
        let word = |key: &[u8], at: usize| u64::from_be_bytes(take_bytes(&mut &key[at..]));
        let mut at = 0;
        while at + 8 < shared && word(a, at) == word(b, at) {
            at += 8;
        }
        // The last word overlaps the one before, rather than run past the shorter key.
        at = at.min(shared - 8);
        let with_len = |key: &[u8]| u128::from(word(key, at)) << 64 | key.len() as u128;
        with_len(a).cmp(&with_len(b))
    }

    fn shared_prefix(_: &KeyDesc, first: &[u8], last: &[u8]) -> usize {
        // Leaving four bytes keeps `head` on its quick path for keys of one length.
        let shared = first.iter().zip(last).take_while(|(a, b)| a == b).count();
        shared.min(last.len().saturating_sub(4))
    }

    #[inline(always)]
    fn head(_: &KeyDesc, key: &[u8], prefix: usize) -> u32 {
        let rest = key.get(prefix..).unwrap_or_default();
        match rest.first_chunk() {
            Some(&head) => u32::from_be_bytes(head),
            None => {
                rest.iter().zip([24, 16, 8]).map(|(&byte, shift)| u32::from(byte) << shift).sum()
            }
        }
    }
}

impl Order for String {
    #[inline(always)]
    fn compare(desc: &KeyDesc, mut a: &[u8], mut b: &[u8]) -> Ordering {
        Bytes::compare(desc, take_string(&mut a), take_string(&mut b))
    }

    fn shared_prefix(desc: &KeyDesc, mut first: &[u8], mut last: &[u8]) -> usize {
        Bytes::shared_prefix(desc, take_string(&mut first), take_string(&mut last))
    }

    #[inline(always)]
    fn head(desc: &KeyDesc, mut key: &[u8], prefix: usize) -> u32 {
        Bytes::head(desc, take_string(&mut key), prefix)
    }
}

/// Several parts. The hint looks only at the first.
impl Order for Parts {
    fn compare(desc: &KeyDesc, a: &[u8], b: &[u8]) -> Ordering {
        desc.decode(a).cmp(desc.decode(b))
    }

    fn shared_prefix(desc: &KeyDesc, first: &[u8], last: &[u8]) -> usize {
        match desc.parts()[0] {
            KeyPart::I32 => I32::shared_prefix(desc, first, last),
            KeyPart::I64 => I64::shared_prefix(desc, first, last),
            KeyPart::U64 => U64::shared_prefix(desc, first, last),
            KeyPart::String { .. } => String::shared_prefix(desc, first, last),
        }
    }

    fn head(desc: &KeyDesc, key: &[u8], prefix: usize) -> u32 {
        match desc.parts()[0] {
            KeyPart::I32 => I32::head(desc, key, prefix),
            KeyPart::I64 => I64::head(desc, key, prefix),
            KeyPart::U64 => U64::head(desc, key, prefix),
            KeyPart::String { .. } => String::head(desc, key, prefix),
        }
    }
}
