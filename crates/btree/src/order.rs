//! Comparators for the common shapes of key. A search picks one once, and has it inlined.

use std::cmp::Ordering;

use crate::key::{KeyDesc, KeyPart, take_bytes, take_string};

/// Which parts of a key make its head, in a form of the order's choosing.
pub(crate) type Focus = [u16; 4];

/// A way to order keys, and to boil a key down to four bytes for a [hint](crate::hint).
pub(crate) trait Order {
    fn compare(desc: &KeyDesc, a: &[u8], b: &[u8]) -> Ordering;

    /// How much all keys from `first` to `last` have in common, in a unit of the order's choosing.
    fn shared_prefix(desc: &KeyDesc, first: &[u8], last: &[u8]) -> usize;

    /// The 32 bits after the prefix. Among keys with that prefix, heads are in key order.
    fn head(desc: &KeyDesc, key: &[u8], prefix: usize) -> u32;

    /// Where to look to tell these keys apart. They are in order, and there is at least one.
    fn focus(desc: &KeyDesc, keys: &[&[u8]]) -> Focus {
        [Self::shared_prefix(desc, keys[0], keys[keys.len() - 1]) as u16, 0, 0, 0]
    }

    /// The 32 bits there. For the keys that gave the focus, they are in key order.
    #[inline(always)]
    fn head_in(desc: &KeyDesc, key: &[u8], focus: Focus) -> u32 {
        Self::head(desc, key, focus[0].into())
    }
}

/// Evaluates `$body` with `$order` naming the descriptor's [`Order`].
macro_rules! with_order {
    ($desc:expr, $order:ident => $body:expr) => {
        with_order!(@each $desc, $order, $body, Bytes I32 I64 U64 String Parts)
    };
    (@each $desc:expr, $order:ident, $body:expr, $($kind:ident)*) => {
        match $desc.order {
            $($crate::key::OrderKind::$kind => {
                type $order = $crate::order::$kind;
                $body
            })*
        }
    };
}
pub(crate) use with_order;

impl KeyDesc {
    /// Orders two keys. It never panics, whatever their bytes.
    #[inline]
    pub(crate) fn compare(&self, a: &[u8], b: &[u8]) -> Ordering {
        with_order!(self, O => O::compare(self, a, b))
    }
}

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
    /// The first eight bytes mostly decide, and cost less than a call. The rest is left to `memcmp`, which
    /// uses the processor's widest vectors.
    #[inline(always)]
    fn compare(_: &KeyDesc, a: &[u8], b: &[u8]) -> Ordering {
        if let (Ok(b), Ok(a)) = (b.try_into(), a.try_into()) {
            return u64::from_be_bytes(a).cmp(&u64::from_be_bytes(b));
        }
        let shared = a.len().min(b.len());
        if shared < 8 {
            // The same bytes of both, in order, though some are taken twice.
            let short = |key: &[u8]| match shared {
                0 => 0,
                1..4 => {
                    u64::from(u32::from_be_bytes([0, key[0], key[shared / 2], key[shared - 1]]))
                }
                _ => {
                    let half = |at| u64::from(u32::from_be_bytes(take_bytes(&mut &key[at..])));
                    half(0) << 32 | half(shared - 4)
                }
            };
            return (short(a), a.len()).cmp(&(short(b), b.len()));
        }
        let word = |mut key: &[u8]| u64::from_be_bytes(take_bytes(&mut key));
        if word(a) != word(b) { word(a).cmp(&word(b)) } else { a.cmp(b) }
    }

    /// The first four places at which one key parts from the next, and if there are fewer, those that follow.
    /// So a long run that they share in the middle, as paths do, costs nothing.
    fn focus(_: &KeyDesc, keys: &[&[u8]]) -> Focus {
        let shared = |a: &[u8], b: &[u8], from: usize| {
            let (a, b) = (a.get(from..).unwrap_or_default(), b.get(from..).unwrap_or_default());
            from + a.iter().zip(b).take_while(|(a, b)| a == b).count()
        };
        let prefix = shared(keys[0], keys[keys.len() - 1], 0);
        // Bit n stands for the byte n after the prefix.
        let parting =
            |pair: &[&[u8]]| 1u128.checked_shl((shared(pair[0], pair[1], prefix) - prefix) as u32);
        let pairs = keys.windows(2).filter(|pair| !std::ptr::eq(pair[0], pair[1]));
        let (mut places, mut place) = (pairs.filter_map(parting).fold(1, |all, bit| all | bit), 0);
        std::array::from_fn(|_| {
            place = if places == 0 { place + 1 } else { places.trailing_zeros() as usize };
            places &= places.wrapping_sub(1);
            (prefix + place) as u16
        })
    }

    #[inline(always)]
    fn head_in(_: &KeyDesc, key: &[u8], focus: Focus) -> u32 {
        u32::from_be_bytes(focus.map(|place| key.get(usize::from(place)).copied().unwrap_or(0)))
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
