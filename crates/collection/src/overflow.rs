//! What a new bkey does to a tree that is at one of its limits.

use slotwood_types::OverflowAction::{
    self, LargestSilentTrim, LargestTrim, SmallestSilentTrim, SmallestTrim,
};
use slotwood_types::{Bkey, BkeyRange, Hex, Query, Refusal};

use crate::item::Item;
use crate::{Result, Store, damaged};

/// The elements that must go for a new one to be added.
pub(crate) struct Overflow {
    pub(crate) victims: Query,
    /// Whether the limit is `max_count`, rather than `max_bkey_range`.
    pub(crate) is_for_count: bool,
    /// The trimmed mark from then on.
    pub(crate) is_trimmed: bool,
}

/// A bkey for arithmetic: a big-endian number as long as the limit on the tree's width. A hex bkey
/// is cut to that length, or padded on the right with zeros.
#[derive(PartialEq, PartialOrd)]
struct Number(Vec<u8>);

impl Number {
    fn new(bkey: &Bkey, width: &Bkey) -> Self {
        let mut digits = match bkey {
            Bkey::Int(number) => number.to_be_bytes().to_vec(),
            Bkey::Hex(bytes) => bytes.to_vec(),
        };
        digits.resize(if let Bkey::Hex(width) = width { width.len() } else { 8 }, 0);
        Self(digits)
    }

    /// `self + sign * other + carry`.
    fn plus(mut self, sign: i32, other: &Self, mut carry: i32) -> Self {
        for (digit, &other) in self.0.iter_mut().zip(&other.0).rev() {
            let sum = i32::from(*digit) + sign * i32::from(other) + carry;
            (*digit, carry) = (sum as u8, sum >> 8);
        }
        self
    }

    fn to_bkey(&self, width: &Bkey) -> Bkey {
        match width {
            Bkey::Int(_) => {
                Bkey::Int(u64::from_be_bytes(self.0[..].try_into().expect("eight digits")))
            }
            Bkey::Hex(_) => Bkey::Hex(Hex::new(&self.0).expect("as many digits as the limit")),
        }
    }
}

/// Whether `high` is further than `width` from `low`.
pub(crate) fn is_wider(low: &Bkey, high: &Bkey, width: &Bkey) -> bool {
    Number::new(high, width).plus(-1, &Number::new(low, width), 0) > Number::new(width, width)
}

/// The nearest bkey that is too far from `bkey`: above it for the sign 1, and below it for -1.
fn first_beyond(bkey: &Bkey, sign: i32, width: &Bkey) -> Bkey {
    Number::new(bkey, width).plus(sign, &Number::new(width, width), sign).to_bkey(width)
}

impl Store<'_> {
    /// Says what must go for `bkey` to be added, or refuses it.
    pub(crate) fn plan_overflow(
        &mut self,
        item: &mut Item,
        bkey: &Bkey,
    ) -> Result<Option<Overflow>> {
        let is_full = self.is_full(item);
        let is_limited = is_full || item.max_bkey_range.is_some();
        let Some([low, high]) = is_limited.then(|| self.ends(item)).transpose()?.flatten() else {
            return Ok(None);
        };
        let action = item.overflow_action();
        let drops_smallest = matches!(action, SmallestTrim | SmallestSilentTrim);
        let drops_largest = matches!(action, LargestTrim | LargestSilentTrim);

        if let Some(width) = &item.max_bkey_range
            && !(low..=high).contains(bkey)
            && is_wider(bkey.min(&low), bkey.max(&high), width)
        {
            let victims = if drops_smallest && *bkey > high {
                BkeyRange::new(low, first_beyond(bkey, -1, width).max(low))
            } else if drops_largest && *bkey < low {
                BkeyRange::new(high, first_beyond(bkey, 1, width).min(high))
            } else {
                return Err(Refusal::OutOfRange.into());
            };
            let victims = Query::new(victims.map_err(|_| damaged("a tree's limit"))?);
            return Ok(Some(Overflow { victims, is_for_count: false, is_trimmed: false }));
        }
        if !is_full {
            return Ok(None);
        }
        if action == OverflowAction::Error {
            return Err(Refusal::Overflowed.into());
        }
        let is_trimmed = matches!(action, SmallestTrim | LargestTrim);
        let is_itself_the_victim = if drops_smallest { *bkey < low } else { *bkey > high };
        if is_itself_the_victim {
            if is_trimmed && item.record.is_trimmed == 0 {
                item.record.is_trimmed = 1;
                self.save(item)?;
            }
            return Err(Refusal::OutOfRange.into());
        }
        let victims = Query::new(if drops_smallest { low } else { high });
        Ok(Some(Overflow { victims, is_for_count: true, is_trimmed }))
    }
}
