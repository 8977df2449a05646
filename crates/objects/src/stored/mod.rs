//! The object manager on a course volume. Its ids are the [`Oid`]s that an index tree stores.

pub mod catalog;
mod pages;

use std::ops::Deref;

use ref_cast::RefCast;
use slotwood_btree::{Dealloc, Oid, Transaction};
use slotwood_buffer::Reader;
use slotwood_disk::{PageNo, Volume};

use self::catalog::FilePair;
use crate::Reference;
use crate::prelude::*;

/// The objects of a data file, to read.
#[derive(Clone, Copy)]
pub struct Objects<'t> {
    pages: &'t Reader<'t, Volume>,
    pair: FilePair,
}

impl<'t> Objects<'t> {
    /// The data file of `pair`.
    pub fn open(pages: &'t Reader<'t, Volume>, pair: FilePair) -> Self {
        Self { pages, pair }
    }

    /// A whole object. An id of another file of the volume will do too.
    pub fn read(&self, oid: Oid) -> Result<Vec<u8>> {
        let id = self.locate(oid)?;
        let page = self.get(id.page)?;
        Ok(page.contents_at(page.slot_of(id).ok_or(Error::StaleId)?.offset).to_vec())
    }

    /// Copies an object's bytes from `start` into `buffer`, until one of them ends, and returns how many.
    pub fn read_at(&self, oid: Oid, start: usize, buffer: &mut [u8]) -> Result<usize> {
        Reference::read_object(self, self.locate(oid)?, start, buffer)
    }

    /// The object after `current`, or the first. `current` may have been destroyed in this transaction.
    pub fn next(&self, current: Option<Oid>) -> Result<Option<(Oid, ObjectHeader)>> {
        let found = Reference::next_object(self, current.map(|oid| self.locate(oid)).transpose()?)?;
        Ok(found.map(|(id, header)| (self.oid(id), header)))
    }

    /// The object before `current`, or the last.
    pub fn prev(&self, current: Option<Oid>) -> Result<Option<(Oid, ObjectHeader)>> {
        let found = Reference::prev_object(self, current.map(|oid| self.locate(oid)).transpose()?)?;
        Ok(found.map(|(id, header)| (self.oid(id), header)))
    }

    fn oid(&self, id: ObjectId) -> Oid {
        Oid::new(self.pages.with_store(Volume::number), id.page as i32, id.slot as i16, id.unique)
    }

    /// An id outlives its page, which may since have been freed or given to a tree.
    fn locate(&self, oid: Oid) -> Result<ObjectId> {
        let page = PageNo(oid.page() as u32);
        let is_in_use = |volume: &Volume| {
            oid.volume() == volume.number()
                && volume.is_allocated(page)
                && volume.file_of(page).is_ok()
        };
        if !self.pages.with_store(is_in_use)
            || !SlottedPage::ref_cast(self.pages.get(page)?.bytes()).holds_objects()
        {
            return Err(Error::StaleId);
        }
        let slot = oid.slot().try_into().map_err(|_| Error::StaleId)?;
        Ok(ObjectId { page: page.0, slot, unique: oid.unique() })
    }
}

/// The objects of a data file, to change. It reads as [`Objects`] does.
pub struct ObjectsMut<'t> {
    objects: Objects<'t>,
    transaction: &'t Transaction<'t>,
}

impl<'t> Deref for ObjectsMut<'t> {
    type Target = Objects<'t>;

    fn deref(&self) -> &Objects<'t> {
        &self.objects
    }
}

impl<'t> ObjectsMut<'t> {
    /// The data file of `pair`.
    pub fn open(transaction: &'t Transaction<'t>, pair: FilePair) -> Self {
        Self { objects: Objects::open(transaction.reader(), pair), transaction }
    }

    /// Adds an object of up to [`OBJECT_LEN_MAX`] bytes: on `near`'s page or a new one after it, or else
    /// wherever there is space.
    pub fn create(&self, near: Option<Oid>, tag: i16, contents: &[u8]) -> Result<Oid> {
        let near = near.map(|oid| self.locate_in_chain(oid)).transpose()?;
        let id = self.all_or_nothing(|| {
            self.pair.prepare(self.transaction)?;
            Reference::create_object(self, near, tag, contents)
        })?;
        Ok(self.oid(id))
    }

    /// Removes an object. A page that this empties is freed by the commit.
    pub fn destroy(&self, oid: Oid) -> Result<()> {
        let id = self.locate(oid)?;
        self.all_or_nothing(|| Reference::destroy_object(self, id))
    }

    fn locate_in_chain(&self, oid: Oid) -> Result<ObjectId> {
        let id = self.locate(oid)?;
        let (page, as_dropped) = (self.get(id.page)?, Dealloc::Page(PageNo(id.page)));
        if page.serial() != self.entry()?.serial {
            Err(Error::OtherFile)
        } else if page.slot_count() == 0 && self.transaction.dealloc_list().contains(&as_dropped) {
            Err(Error::StaleId)
        } else {
            Ok(id)
        }
    }

    /// After a change that stops half-way, the transaction can only abort.
    fn all_or_nothing<T>(&self, change: impl FnOnce() -> Result<T>) -> Result<T> {
        let mut failure = None;
        let outcome = self.transaction.all_or_nothing(|| match change() {
            Err(error @ (Error::Damaged(..) | Error::Storage(_))) => {
                failure = Some(error);
                Err(slotwood_btree::Error::MustAbort)
            }
            whole_or_refused => Ok(whole_or_refused),
        });
        outcome.map_err(|error| failure.unwrap_or(error.into()))?
    }
}
