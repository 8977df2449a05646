//! Bkeys, and ranges of them.

use std::fmt;
use std::ops::{Deref, RangeInclusive};

use crate::Invalid;

/// From 1 to 31 bytes: an eflag, or a bkey of bytes. They sort bytewise, a proper prefix first.
// The padding is zeros, so comparing it and then the length gives that order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Hex {
    padded: [u8; Self::LEN_MAX],
    len: std::num::NonZeroU8,
}

impl Hex {
    /// The most bytes.
    pub const LEN_MAX: usize = 31;

    /// Copies `bytes`, unless there are none or too many.
    #[inline]
    pub fn new(bytes: &[u8]) -> Result<Self, Invalid> {
        let invalid = Invalid("an eflag, or a bkey of bytes, has 1 to 31 bytes");
        let mut padded = [0; Self::LEN_MAX];
        padded.get_mut(..bytes.len()).ok_or(invalid)?.copy_from_slice(bytes);
        Ok(Self { padded, len: (bytes.len() as u8).try_into().map_err(|_| invalid)? })
    }
}

/// An array of the wrong length does not compile.
impl<const N: usize> From<[u8; N]> for Hex {
    fn from(bytes: [u8; N]) -> Self {
        const { assert!(1 <= N && N <= Hex::LEN_MAX, "there must be 1 to 31 bytes") };
        Self::new(&bytes).expect("the length is in range")
    }
}

impl Deref for Hex {
    type Target = [u8];

    #[inline]
    fn deref(&self) -> &[u8] {
        &self.padded[..usize::from(self.len.get())]
    }
}

impl fmt::Debug for Hex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("0x")?;
        self.iter().try_for_each(|byte| write!(f, "{byte:02X}"))
    }
}

/// What the elements of a tree are sorted by. One tree holds only one of the two kinds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Bkey {
    /// A number.
    Int(u64),
    /// Bytes.
    Hex(Hex),
}

impl Bkey {
    /// Whether it is of the kind [`Hex`].
    #[inline]
    pub fn is_hex(&self) -> bool {
        matches!(self, Self::Hex(_))
    }
}

impl From<u64> for Bkey {
    fn from(number: u64) -> Self {
        Self::Int(number)
    }
}

impl From<Hex> for Bkey {
    fn from(bytes: Hex) -> Self {
        Self::Hex(bytes)
    }
}

impl<const N: usize> From<[u8; N]> for Bkey {
    fn from(bytes: [u8; N]) -> Self {
        Self::Hex(bytes.into())
    }
}

impl fmt::Display for Bkey {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Int(number) => number.fmt(f),
            Self::Hex(bytes) => f.pad(&format!("{bytes:?}")),
        }
    }
}

/// The bkeys from one to another of its kind, both included. If the first is larger, it descends.
///
/// ```
/// use slotwood_types::BkeyRange;
///
/// assert!(BkeyRange::from(10..=20).reversed().is_descending());
/// assert_eq!(BkeyRange::from(7), BkeyRange::new(7, 7)?);
/// # Ok::<(), slotwood_types::Invalid>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct BkeyRange {
    start: Bkey,
    end: Bkey,
}

impl BkeyRange {
    /// Every integer bkey, ascending.
    pub const ALL_INTS: Self = Self { start: Bkey::Int(0), end: Bkey::Int(u64::MAX) };

    /// A range, unless its ends are of different kinds.
    #[inline]
    pub fn new(start: impl Into<Bkey>, end: impl Into<Bkey>) -> Result<Self, Invalid> {
        let (start, end) = (start.into(), end.into());
        let is_of_one_kind = start.is_hex() == end.is_hex();
        is_of_one_kind
            .then_some(Self { start, end })
            .ok_or(Invalid("both ends of a range must be of one kind"))
    }

    /// Where it starts.
    #[inline]
    pub fn start(&self) -> &Bkey {
        &self.start
    }

    /// Where it ends.
    #[inline]
    pub fn end(&self) -> &Bkey {
        &self.end
    }

    /// Whether it runs from larger to smaller. A single bkey does not.
    #[inline]
    pub fn is_descending(&self) -> bool {
        self.start > self.end
    }

    /// The same bkeys, from the other end.
    pub fn reversed(self) -> Self {
        Self { start: self.end, end: self.start }
    }

    /// Orders two things as the range meets them: reversed, if it descends.
    pub fn order<T: Ord>(&self, a: T, b: T) -> std::cmp::Ordering {
        if self.is_descending() { b.cmp(&a) } else { a.cmp(&b) }
    }
}

impl<B: Into<Bkey>> From<B> for BkeyRange {
    fn from(bkey: B) -> Self {
        let bkey = bkey.into();
        Self { start: bkey, end: bkey }
    }
}

impl From<RangeInclusive<u64>> for BkeyRange {
    fn from(range: RangeInclusive<u64>) -> Self {
        Self { start: Bkey::Int(*range.start()), end: Bkey::Int(*range.end()) }
    }
}

impl From<RangeInclusive<Hex>> for BkeyRange {
    fn from(range: RangeInclusive<Hex>) -> Self {
        Self { start: Bkey::Hex(*range.start()), end: Bkey::Hex(*range.end()) }
    }
}
