//! The course's cursors, and the conditions that start and stop them.

use std::cmp::Ordering;

use slotwood_disk::PageNo;
use smallvec::SmallVec;

use crate::key::KeyDesc;
use crate::page::{Format, HasFormat, Leaf};
use crate::{Error, Fixed, Oid, Result};

/// The seven operators, with the course's codes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Op {
    /// Equal to the key.
    Eq = 1,
    /// Below the key.
    Lt = 2,
    /// Below or equal.
    Le = 3,
    /// Above the key.
    Gt = 4,
    /// Above or equal.
    Ge = 5,
    /// The end of the tree.
    Eof = 16,
    /// The beginning of the tree.
    Bof = 32,
}

impl Op {
    /// Whether a key must come with the operator.
    pub fn has_key(self) -> bool {
        !matches!(self, Self::Bof | Self::Eof)
    }

    /// Whether an entry that compares with the condition's key as `order` satisfies the operator.
    /// `Bof` and `Eof` accept everything.
    #[inline]
    pub fn accepts(self, order: Ordering) -> bool {
        match self {
            Self::Eq => order.is_eq(),
            Self::Lt => order.is_lt(),
            Self::Le => order.is_le(),
            Self::Gt => order.is_gt(),
            Self::Ge => order.is_ge(),
            Self::Bof | Self::Eof => true,
        }
    }
}

impl TryFrom<i32> for Op {
    type Error = Error;

    fn try_from(code: i32) -> Result<Self> {
        let all = [Self::Eq, Self::Lt, Self::Le, Self::Gt, Self::Ge, Self::Eof, Self::Bof];
        all.into_iter().find(|&op| op as i32 == code).ok_or(Error::BadOperator(code))
    }
}

/// An operator and its key.
#[derive(Clone, Copy, Debug)]
pub struct Condition<'k> {
    /// The operator.
    pub op: Op,
    /// The key; meaningless beside `Bof` and `Eof`.
    pub key: &'k [u8],
}

impl<'k> Condition<'k> {
    /// The beginning of the tree.
    pub const BOF: Self = Self::new(Op::Bof, &[]);
    /// The end of the tree.
    pub const EOF: Self = Self::new(Op::Eof, &[]);

    /// A condition from its two parts.
    pub const fn new(op: Op, key: &'k [u8]) -> Self {
        Self { op, key }
    }

    /// Refuses a key that is needed and does not fit the descriptor.
    #[inline]
    pub fn check(self, desc: &KeyDesc) -> Result<()> {
        if self.op.has_key() { desc.check(self.key) } else { Ok(()) }
    }
}

/// Where a cursor stands, with the course's codes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CursorState {
    /// No fetch has placed it.
    Invalid = 0,
    /// On an entry.
    On = 2,
    /// Past the end of its scan.
    Ended = 3,
}

/// A place in a scan of one tree. It is a plain value that fixes no page, and it remembers its key,
/// so the tree may change under it.
#[derive(Clone, Debug)]
pub struct Cursor {
    state: CursorState,
    slot: u16,
    leaf: PageNo,
    oid: Oid,
    /// When `leaf` was known to be the tree's: see `Reader::epoch`.
    epoch: u64,
    /// Small enough to be cheap to move, and large enough for the course's keys.
    key: SmallVec<[u8; 64]>,
}

impl Cursor {
    /// A cursor that no fetch has placed.
    pub const INVALID: Self = Self::nowhere(CursorState::Invalid);
    /// The end of a scan.
    pub const ENDED: Self = Self::nowhere(CursorState::Ended);

    const fn nowhere(state: CursorState) -> Self {
        Self {
            state,
            slot: 0,
            leaf: PageNo(u32::MAX),
            oid: zerocopy::transmute!([0u8; 12]),
            epoch: 0,
            key: SmallVec::new_const(),
        }
    }

    #[inline]
    pub(crate) fn on<S: HasFormat>(leaf: &Fixed<'_, Leaf<S>>, slot: usize, epoch: u64) -> Self {
        let oid = S::Format::oid(leaf.entry(slot).object);
        Self::from_parts(&leaf.whole_key(slot), oid, leaf.number(), slot as u16, epoch)
    }

    /// Moves to another entry of its leaf, in the same epoch.
    #[cfg(not(feature = "handout"))]
    #[inline(always)]
    pub(crate) fn move_to(&mut self, slot: usize, key: &[u8], oid: Oid) {
        (self.slot, self.oid) = (slot as u16, oid);
        match &mut self.key[..] {
            old if old.len() == key.len() => old.copy_from_slice(key),
            _ => self.key = SmallVec::from_slice(key),
        }
    }

    /// Rebuilds a cursor that was on an entry, from what its accessors returned.
    #[inline]
    #[doc(hidden)]
    pub fn from_parts(key: &[u8], oid: Oid, leaf: PageNo, slot: u16, epoch: u64) -> Self {
        Self { state: CursorState::On, slot, leaf, oid, epoch, key: SmallVec::from_slice(key) }
    }

    /// Where it stands.
    pub fn state(&self) -> CursorState {
        self.state
    }

    /// Whether it is on an entry. Only then do the accessors below mean anything.
    pub fn is_on(&self) -> bool {
        self.state == CursorState::On
    }

    /// The entry's key, as stored.
    #[inline]
    pub fn key(&self) -> &[u8] {
        &self.key
    }

    /// The entry's object id, in an index tree.
    pub fn oid(&self) -> Oid {
        self.oid
    }

    /// The leaf in which the entry was found.
    pub fn leaf(&self) -> PageNo {
        self.leaf
    }

    /// The slot in which the entry was found.
    pub fn slot(&self) -> usize {
        self.slot.into()
    }

    /// The pool's epoch when the entry was found.
    #[doc(hidden)]
    pub fn epoch(&self) -> u64 {
        self.epoch
    }
}
