//! Testing and changing eflags.

use arrayvec::ArrayVec;

use crate::{Hex, Invalid};

const VALUES_MAX: usize = 100;

/// An operation on each byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BitOp {
    /// `&`
    And,
    /// `|`
    Or,
    /// `^`
    Xor,
}

impl BitOp {
    fn apply(self, bytes: &mut [u8], operand: &[u8]) {
        for (byte, operand) in bytes.iter_mut().zip(operand) {
            match self {
                Self::And => *byte &= operand,
                Self::Or => *byte |= operand,
                Self::Xor => *byte ^= operand,
            }
        }
    }
}

/// How the eflag's bytes, on the left, must compare with a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparison {
    /// Equal.
    Eq,
    /// Not equal.
    Ne,
    /// Below.
    Lt,
    /// Below or equal.
    Le,
    /// Above.
    Gt,
    /// Above or equal.
    Ge,
}

/// A test on some bytes of an eflag. An element that lacks those bytes passes only `Ne` tests.
///
/// ```
/// use slotwood_types::{Comparison, Filter};
///
/// // The low four bits of the second byte are 1 or 2.
/// let filter = Filter::at(1).and([0x0f]).any_of([[1], [2]])?;
/// assert!(filter.matches(&[0xff, 0x72]));
/// assert!(!Filter::at(0).is(Comparison::Ge, [5, 0])?.matches(&[9]));
/// # Ok::<(), slotwood_types::Invalid>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Filter {
    bytes: FilterBuilder,
    comparison: Comparison,
    values: Vec<Hex>,
}

/// The bytes that a [`Filter`] will test.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub struct FilterBuilder {
    offset: usize,
    mask: Option<(BitOp, Hex)>,
}

impl FilterBuilder {
    /// Combines the bytes with `operand` before the test.
    pub fn with(self, op: BitOp, operand: impl Into<Hex>) -> Self {
        Self { mask: Some((op, operand.into())), ..self }
    }

    /// Keeps only the bits of `mask` for the test.
    pub fn and(self, mask: impl Into<Hex>) -> Self {
        self.with(BitOp::And, mask)
    }

    /// Compares as many bytes as `value` has.
    pub fn is(self, comparison: Comparison, value: impl Into<Hex>) -> Result<Filter, Invalid> {
        self.finish(comparison, vec![value.into()])
    }

    /// The bytes must be one of up to 100 values.
    pub fn any_of(self, values: impl IntoIterator<Item: Into<Hex>>) -> Result<Filter, Invalid> {
        self.finish(
            Comparison::Eq,
            values.into_iter().take(VALUES_MAX + 1).map(Into::into).collect(),
        )
    }

    /// The bytes must be none of up to 100 values.
    pub fn none_of(self, values: impl IntoIterator<Item: Into<Hex>>) -> Result<Filter, Invalid> {
        Ok(Filter { comparison: Comparison::Ne, ..self.any_of(values)? })
    }

    fn finish(self, comparison: Comparison, values: Vec<Hex>) -> Result<Filter, Invalid> {
        let len = values.first().filter(|_| values.len() <= VALUES_MAX).map(|value| value.len());
        let len = len.ok_or(Invalid("a filter has 1 to 100 values"))?;
        if values.iter().chain(self.mask.iter().map(|mask| &mask.1)).any(|value| value.len() != len)
        {
            return Err(Invalid("a filter's operand and values must be equally long"));
        }
        if self.offset > Hex::LEN_MAX - len {
            return Err(Invalid("a filter cannot reach past an eflag's 31 bytes"));
        }
        Ok(Filter { bytes: self, comparison, values })
    }
}

impl Filter {
    /// Starts a filter on the bytes from `offset` on.
    pub fn at(offset: usize) -> FilterBuilder {
        FilterBuilder { offset, mask: None }
    }

    /// The offset, the bit operation, the comparison and the values.
    #[doc(hidden)]
    pub fn parts(&self) -> (usize, Option<(BitOp, Hex)>, Comparison, &[Hex]) {
        (self.bytes.offset, self.bytes.mask, self.comparison, &self.values)
    }

    /// Tests an eflag. An element without one has no bytes.
    pub fn matches(&self, eflag: &[u8]) -> bool {
        let FilterBuilder { offset, mask } = &self.bytes;
        let first = &*self.values[0];
        let Some(bytes) = eflag.get(*offset..offset + first.len()) else {
            return self.comparison == Comparison::Ne;
        };
        let mut bytes: ArrayVec<u8, { Hex::LEN_MAX }> = bytes.iter().copied().collect();
        if let Some((op, operand)) = mask {
            op.apply(&mut bytes, operand);
        }
        match self.comparison {
            Comparison::Eq => self.values.iter().any(|value| **value == *bytes),
            Comparison::Ne => self.values.iter().all(|value| **value != *bytes),
            Comparison::Lt => *bytes < *first,
            Comparison::Le => *bytes <= *first,
            Comparison::Gt => *bytes > *first,
            Comparison::Ge => *bytes >= *first,
        }
    }
}

/// A change to an element's eflag.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EflagUpdate {
    /// Sets it.
    Replace(Hex),
    /// Combines the bytes from an offset on with an operand. The eflag must have all of them.
    Combine(u8, BitOp, Hex),
    /// Removes it.
    Remove,
    /// Leaves it, and still counts as an update.
    Keep,
}

impl EflagUpdate {
    /// What becomes of `eflag`, unless it lacks the bytes to combine.
    pub fn apply(self, eflag: Option<Hex>) -> Result<Option<Hex>, crate::Refusal> {
        Ok(match self {
            Self::Replace(new) => Some(new),
            Self::Remove => None,
            Self::Keep => eflag,
            Self::Combine(offset, op, operand) => {
                let mut bytes = eflag.map_or(Vec::new(), |eflag| eflag.to_vec());
                let part = bytes.get_mut(offset.into()..usize::from(offset) + operand.len());
                op.apply(part.ok_or(crate::Refusal::EflagMismatch)?, &operand);
                Hex::new(&bytes).ok()
            }
        })
    }
}
