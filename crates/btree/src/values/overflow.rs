//! Values too long for a leaf.
//!
//! Such a value is a chain of trains: of four pages while at least four are still needed, and then
//! of one. So its length alone gives the chain's shape, and bounds any walk along it.

use std::borrow::Cow;

use slotwood_buffer::{ReadGuard, Reader};
use slotwood_disk::{PAGE_LEN, Train, TrainLen, Volume};
use zerocopy::little_endian::U32;
use zerocopy::{
    FromBytes, Immutable, IntoBytes, KnownLayout, Unaligned, transmute_mut, transmute_ref,
};

use crate::page::{Object, ValueFormat};
use crate::prelude::*;
use crate::{Entry, Rule, Values};

/// The most bytes in a value: 64 MiB.
pub const VALUE_LEN_MAX: usize = 64 << 20;

const DATA_LEN: usize = PAGE_LEN - 24;
const PAGE_TYPE: PageType = PageType::OVERFLOW.union(PageType::VALUES);

#[derive(FromBytes, IntoBytes, Immutable, KnownLayout)]
#[repr(C)]
struct OverflowPage {
    common: CommonHeader,
    padding: [u8; 2],
    /// The first page of the next train; the same in every page of this one.
    next_train: Link,
    data: [u8; DATA_LEN],
}

/// What the leaf holds in the value's place.
#[derive(Clone, Copy, FromBytes, IntoBytes, Immutable, KnownLayout, Unaligned)]
#[repr(C)]
pub(crate) struct Overflow {
    first_page: U32,
    len: U32,
}

fn train_len(bytes_left: usize) -> TrainLen {
    if bytes_left > 3 * DATA_LEN { TrainLen::Four } else { TrainLen::One }
}

fn contents<'a>(guard: &'a ReadGuard<'_>) -> Result<&'a OverflowPage> {
    let page: &OverflowPage = transmute_ref!(guard.bytes());
    if page.common.page_type == PAGE_TYPE {
        Ok(page)
    } else {
        Err(Rule::Overflow.broken_by(guard.number()))
    }
}

impl Overflow {
    /// The chain that `object` refers to, unless it is a value itself.
    #[inline]
    pub(crate) fn of(object: Object<'_>) -> Option<Self> {
        // A reference of the wrong size becomes one to page 0, which no read accepts.
        let malformed = Self { first_page: U32::ZERO, len: U32::new(1) };
        (object.word & ValueFormat::OVERFLOW_BIT != 0)
            .then(|| Self::read_from_bytes(object.bytes).unwrap_or(malformed))
    }

    pub(crate) fn as_object(&self) -> Object<'_> {
        Object {
            word: ValueFormat::OVERFLOW_BIT | size_of::<Self>() as u16,
            bytes: self.as_bytes(),
        }
    }

    /// Stores `value` in new trains near `near`.
    pub(crate) fn write(transaction: &Transaction<'_>, near: PageNo, value: &[u8]) -> Result<Self> {
        let writer = transaction.writer();
        let allocate = |near, bytes_left| {
            writer.with_store_mut(|volume| volume.allocate_train(near, train_len(bytes_left)))
        };
        let volume_number = writer.with_store(Volume::number);
        let first = allocate(near, value.len())?;
        let (mut next, mut rest) = (Some(first), value);
        while let Some(train) = next {
            let here;
            (here, rest) = rest.split_at(rest.len().min(train.len as usize * DATA_LEN));
            next = (!rest.is_empty()).then(|| allocate(train.first, rest.len())).transpose()?;
            for (mut guard, chunk) in
                writer.get_new_train(train)?.into_iter().zip(here.chunks(DATA_LEN))
            {
                let id = PageId::new(volume_number, guard.number());
                let page: &mut OverflowPage = transmute_mut!(guard.bytes_mut());
                page.common = CommonHeader::new::<Values>(id, PAGE_TYPE);
                page.next_train = next.map_or(Link::NIL, |train| train.first.into());
                page.data[..chunk.len()].copy_from_slice(chunk);
                guard.set_dirty();
            }
        }
        Ok(Self { first_page: first.first.0.into(), len: (value.len() as u32).into() })
    }

    /// Shows `visit` each train, and the bytes of the value that it holds. Reads only first pages.
    pub(crate) fn walk(
        self,
        pages: &Reader<'_, Volume>,
        mut visit: impl FnMut(Train, usize) -> Result<()>,
    ) -> Result<()> {
        let mut first = PageNo(self.first_page.get());
        let mut bytes_left = self.len.get() as usize;
        if !(1..=VALUE_LEN_MAX).contains(&bytes_left) {
            return Err(Rule::Overflow.broken_by(first));
        }
        loop {
            let train = Train { first, len: train_len(bytes_left) };
            let next = contents(&pages.get(first)?)?.next_train.page();
            let here = bytes_left.min(train.len as usize * DATA_LEN);
            visit(train, here)?;
            bytes_left -= here;
            match next {
                None if bytes_left == 0 => return Ok(()),
                Some(page) if bytes_left > 0 => first = page,
                _ => return Err(Rule::Overflow.broken_by(first)),
            }
        }
    }

    /// Shows `visit` each page with its part of the value.
    pub(crate) fn read_pages(
        self,
        pages: &Reader<'_, Volume>,
        mut visit: impl FnMut(PageNo, &[u8]) -> Result<()>,
    ) -> Result<()> {
        self.walk(pages, |train, mut bytes_left| {
            train.pages().try_for_each(|page| {
                let here = bytes_left.min(DATA_LEN);
                bytes_left -= here;
                visit(page, &contents(&pages.get(page)?)?.data[..here])
            })
        })
    }

    fn read(self, pages: &Reader<'_, Volume>) -> Result<Vec<u8>> {
        let mut value = Vec::new();
        value
            .try_reserve_exact((self.len.get() as usize).min(VALUE_LEN_MAX))
            .map_err(|_| slotwood_disk::Error::Io(std::io::ErrorKind::OutOfMemory.into()))?;
        self.read_pages(pages, |_, part| {
            value.extend_from_slice(part);
            Ok(())
        })?;
        Ok(value)
    }

    /// Puts the trains on the dealloc list.
    pub(crate) fn free(self, transaction: &Transaction<'_>) -> Result<()> {
        self.walk(transaction.reader(), |train, _| {
            transaction.deallocate(Dealloc::Train(train));
            Ok(())
        })
    }
}

impl Entry<'_, Values> {
    /// The value's length, which is known without reading it.
    #[inline]
    pub fn value_len(&self) -> usize {
        let object = self.leaf.entry(self.slot).object;
        Overflow::of(object).map_or(object.bytes.len(), |chain| chain.len.get() as usize)
    }

    /// The value, unless it is on overflow trains.
    #[inline(always)]
    pub fn inline_value(&self) -> Option<&[u8]> {
        let object = self.leaf.entry(self.slot).object;
        (object.word & ValueFormat::OVERFLOW_BIT == 0).then_some(object.bytes)
    }
}

impl Tree<'_, Values> {
    /// The value of one of this tree's entries: lent if it is in the leaf, and copied otherwise.
    #[inline]
    pub fn value<'e>(&self, entry: &'e Entry<'_, Values>) -> Result<Cow<'e, [u8]>> {
        let object = entry.leaf.entry(entry.slot).object;
        match Overflow::of(object) {
            None => Ok(object.bytes.into()),
            Some(_) if entry.leaf.is_superseded() => self.present_value(entry).map(Cow::Owned),
            Some(chain) => chain.read(self.pages).map(Cow::Owned),
        }
    }

    /// The trains of an entry whose leaf has changed since may be another value's by now.
    #[cold]
    fn present_value(&self, entry: &Entry<'_, Values>) -> Result<Vec<u8>> {
        let present = self.get(entry.key())?.ok_or(Error::NotFound)?;
        self.value(&present).map(Cow::into_owned)
    }
}
