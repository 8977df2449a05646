//! Fixed pages, seen as leaves or internal pages. Dropping one frees it.

use std::marker::PhantomData;
use std::ops::{Deref, DerefMut, Range};

use slotwood_buffer::{Buffer, ReadGuard, WriteGuard};
use slotwood_disk::PageNo;

use crate::page::rows::Rows;
use crate::page::{
    Child, CommonHeader, Format, HasFormat, Internal, InternalKind, Kind, Leaf, LeafKind, PageType,
    Slotted,
};
use crate::{PageId, Result, Rule};

/// A page fixed for reading.
pub struct Fixed<'a, P> {
    guard: ReadGuard<'a>,
    page: PhantomData<fn() -> P>,
}

/// A page fixed for writing. A change lasts only if [`set_dirty`](Self::set_dirty) is called.
pub struct FixedMut<'a, P> {
    guard: WriteGuard<'a>,
    page: PhantomData<fn() -> P>,
}

/// A tree's page, fixed for reading.
pub enum Node<'a, S: HasFormat> {
    /// It is a leaf.
    Leaf(Fixed<'a, Leaf<S>>),
    /// It is an internal page.
    Internal(Fixed<'a, Internal<S>>),
}

/// A tree's page, fixed for writing.
pub enum NodeMut<'a, S: HasFormat> {
    /// It is a leaf.
    Leaf(FixedMut<'a, Leaf<S>>),
    /// It is an internal page.
    Internal(FixedMut<'a, Internal<S>>),
}

#[inline(always)]
pub(crate) fn is_kind<K: Kind>(buffer: &Buffer) -> bool {
    CommonHeader::of(buffer.bytes()).page_type.difference(PageType::ROOT)
        == K::PAGE_TYPE | K::Format::PAGE_TYPE
}

/// Makes sure that a page is a well-formed `K`. Its geometry is checked once for each load.
#[inline(always)]
fn admit<K: Kind>(buffer: &Buffer, number: impl FnOnce() -> PageNo) -> Result<()> {
    #[cold]
    fn examine<K: Kind>(buffer: &Buffer, number: PageNo) -> Result<()> {
        if !is_kind::<K>(buffer) {
            return Err(Rule::PageType.broken_by(number));
        }
        Slotted::<K>::cast(buffer).validate().map_err(|rule| rule.broken_by(number))?;
        buffer.mark_checked();
        Ok(())
    }
    if is_kind::<K>(buffer) && buffer.is_checked() {
        Ok(())
    } else {
        examine::<K>(buffer, number())
    }
}

impl<'a, K: Kind> Fixed<'a, Slotted<K>> {
    #[inline(always)]
    pub(crate) fn new(guard: ReadGuard<'a>) -> Result<Self> {
        admit::<K>(&guard, || guard.number())?;
        Ok(Self { guard, page: PhantomData })
    }

    /// The page's number.
    #[inline]
    pub fn number(&self) -> PageNo {
        self.guard.number()
    }

    /// Whether the transaction has changed the page since it was fixed, and left this a copy.
    #[inline(always)]
    pub(crate) fn is_superseded(&self) -> bool {
        self.guard.is_superseded()
    }
}

impl<'a, K: Kind> FixedMut<'a, Slotted<K>> {
    #[inline(always)]
    pub(crate) fn new(guard: WriteGuard<'a>) -> Result<Self> {
        admit::<K>(&guard, || guard.number())?;
        Ok(Self::unformatted(guard))
    }

    /// For a page that the caller will format before anything else.
    pub(crate) fn unformatted(guard: WriteGuard<'a>) -> Self {
        Self { guard, page: PhantomData }
    }

    /// The page's number.
    #[inline]
    pub fn number(&self) -> PageNo {
        self.guard.number()
    }

    /// The id in the page's header.
    pub fn id(&self) -> PageId {
        CommonHeader::of(self.bytes()).id
    }

    /// Has the page written before its frame is reused. It covers changes made after it, too.
    #[inline]
    pub fn set_dirty(&mut self) {
        self.guard.set_dirty();
    }

    /// Sets the page's type to `FREEPAGE`.
    pub fn mark_free(&mut self) {
        self.guard.bytes_mut()[std::mem::offset_of!(CommonHeader, page_type)] =
            PageType::FREEPAGE.bits();
    }

    /// The same page as another kind, which it must be formatted as before anything else.
    pub fn reformat_as<P>(mut self) -> FixedMut<'a, P> {
        self.guard.bytes_mut();
        FixedMut { guard: self.guard, page: PhantomData }
    }
}

impl<F: Format> FixedMut<'_, Slotted<LeafKind<F>>> {
    /// Makes `part` of `rows` the leaf's entries, and returns a parent's link to it.
    pub(crate) fn pack(&mut self, rows: &Rows<'_>, part: Range<usize>) -> Result<Child> {
        self.set_dirty();
        rows.pack(part, self).map_err(|rule| rule.broken_by(self.number()))?;
        Ok(self.as_child())
    }

    /// A parent's link to this page as it now is.
    pub fn as_child(&self) -> Child {
        self.child_at(self.number())
    }
}

impl<F: Format> FixedMut<'_, Slotted<InternalKind<F>>> {
    /// A parent's link to this page as it now is.
    pub fn as_child(&self) -> Child {
        self.child_at(self.number())
    }
}

impl<S: HasFormat> NodeMut<'_, S> {
    /// As [`FixedMut::set_dirty`], for a page of either kind.
    pub fn set_dirty(&mut self) {
        match self {
            Self::Leaf(page) => page.set_dirty(),
            Self::Internal(page) => page.set_dirty(),
        }
    }

    /// As [`FixedMut::mark_free`], for a page of either kind.
    pub fn mark_free(&mut self) {
        match self {
            Self::Leaf(page) => page.mark_free(),
            Self::Internal(page) => page.mark_free(),
        }
    }
}

impl<P> Clone for Fixed<'_, P> {
    #[inline(always)]
    fn clone(&self) -> Self {
        Self { guard: self.guard.clone(), page: PhantomData }
    }
}

impl<K> Deref for Fixed<'_, Slotted<K>> {
    type Target = Slotted<K>;

    #[inline(always)]
    fn deref(&self) -> &Slotted<K> {
        Slotted::cast(&self.guard)
    }
}

impl<K> Deref for FixedMut<'_, Slotted<K>> {
    type Target = Slotted<K>;

    #[inline(always)]
    fn deref(&self) -> &Slotted<K> {
        Slotted::cast(&self.guard)
    }
}

impl<K> DerefMut for FixedMut<'_, Slotted<K>> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut Slotted<K> {
        Slotted::cast_mut(&mut self.guard)
    }
}
