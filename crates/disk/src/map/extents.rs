//! The table of extents: one record each, with the indexes and the undo list that go with them.

use std::collections::{BTreeMap, BTreeSet};

use zerocopy::little_endian::{I16, U16, U32};
use zerocopy::{FromBytes, Immutable, IntoBytes, KnownLayout};

use crate::{EXTENT_PAGES, TrainLen};

/// Stands for no extent.
pub(crate) const NONE: u32 = u32::MAX;

/// An extent's record, in memory and in the map's pages.
#[derive(Clone, Copy, PartialEq, Eq, FromBytes, IntoBytes, Immutable, KnownLayout)]
#[repr(C)]
pub(crate) struct Extent {
    /// The first extent of the file that owns this one.
    pub(crate) owner: U32,
    /// The neighbours in that file's chain.
    pub(crate) prev: U32,
    pub(crate) next: U32,
    /// Bit i is set if page i is allocated.
    pub(crate) used: U16,
    /// A file's first extent also holds its catalog entry.
    pub(crate) fill_factor: I16,
    pub(crate) file_id: U32,
}

const _: () = assert!(size_of::<Extent>() == 20);

impl Extent {
    pub(crate) const FREE: Self = Self {
        owner: U32::new(NONE),
        prev: U32::new(NONE),
        next: U32::new(NONE),
        used: U16::ZERO,
        fill_factor: I16::ZERO,
        file_id: U32::ZERO,
    };

    /// The bits of `used` for a train that starts at page `index` of an extent.
    pub(crate) fn mask(index: u32, len: TrainLen) -> u32 {
        ((1 << len as u32) - 1) << index
    }

    /// The lowest place for a train. Trains start at a multiple of their length.
    pub(crate) fn room_for(&self, len: TrainLen) -> Option<u32> {
        let used = u32::from(self.used.get());
        (0..EXTENT_PAGES).step_by(len as usize).find(|&index| used & Self::mask(index, len) == 0)
    }
}

#[derive(Default)]
pub(crate) struct Extents {
    records: Vec<Extent>,
    /// (owner, train length, extent) for each extent with room for such a train. Free extents are
    /// those of the owner [`NONE`].
    with_room: BTreeSet<(u32, u8, u32)>,
    /// What the records changed by the open transaction were before it; `None` for new ones.
    before: Before,
    /// The same for the changes since each savepoint, up to the next.
    since_savepoints: Vec<Before>,
}

type Before = BTreeMap<u32, Option<Extent>>;

impl Extents {
    pub(crate) fn records(&self) -> &[Extent] {
        &self.records
    }

    pub(crate) fn get(&self, extent: u32) -> Option<&Extent> {
        self.records.get(extent as usize)
    }

    /// Adds an extent to the end of the volume.
    pub(crate) fn push(&mut self, record: Extent) -> u32 {
        let extent = self.records.len() as u32;
        self.records.push(record);
        self.remember(extent, None);
        self.reindex(extent, None, Some(record));
        extent
    }

    /// Changes the record of `extent`, unless that is [`NONE`].
    pub(crate) fn update(&mut self, extent: u32, change: impl FnOnce(&mut Extent)) {
        let Some(record) = self.records.get_mut(extent as usize) else { return };
        let old = *record;
        change(record);
        let new = *record;
        self.remember(extent, Some(old));
        self.reindex(extent, Some(old), Some(new));
    }

    fn remember(&mut self, extent: u32, old: Option<Extent>) {
        let newest = self.since_savepoints.last_mut().unwrap_or(&mut self.before);
        newest.entry(extent).or_insert(old);
    }

    fn reindex(&mut self, extent: u32, old: Option<Extent>, new: Option<Extent>) {
        for len in [TrainLen::One, TrainLen::Four] {
            let key = |record: Extent| {
                record.room_for(len).map(|_| (record.owner.get(), len as u8, extent))
            };
            let (old, new) = (old.and_then(key), new.and_then(key));
            if old != new {
                if let Some(key) = old {
                    self.with_room.remove(&key);
                }
                self.with_room.extend(new);
            }
        }
    }

    /// The lowest extent of `owner` with room for a train.
    pub(crate) fn lowest_with_room(&self, owner: u32, len: TrainLen) -> Option<u32> {
        let mut candidates = self.with_room.range((owner, len as u8, 0)..=(owner, len as u8, NONE));
        candidates.next().map(|&(_, _, extent)| extent)
    }

    /// The extents that the open transaction has changed.
    pub(crate) fn changed(&self) -> impl Iterator<Item = u32> {
        self.since_savepoints.iter().chain([&self.before]).flat_map(|before| before.keys().copied())
    }

    pub(crate) fn keep_changes(&mut self) {
        self.before.clear();
        self.since_savepoints.clear();
    }

    pub(crate) fn undo_changes(&mut self) {
        while !self.since_savepoints.is_empty() {
            self.roll_back();
            self.since_savepoints.pop();
        }
        self.roll_back();
    }

    pub(crate) fn add_savepoint(&mut self) {
        self.since_savepoints.push(Before::new());
    }

    pub(crate) fn remove_savepoint(&mut self, index: usize) {
        let since = self.since_savepoints.remove(index);
        let older = self.since_savepoints[..index].last_mut().unwrap_or(&mut self.before);
        since.into_iter().for_each(|(extent, old)| _ = older.entry(extent).or_insert(old));
    }

    /// Undoes the changes since the last savepoint, or with none, all of them.
    pub(crate) fn roll_back(&mut self) {
        let newest = self.since_savepoints.last_mut().unwrap_or(&mut self.before);
        for (extent, before) in std::mem::take(newest).into_iter().rev() {
            self.reindex(extent, Some(self.records[extent as usize]), before);
            match before {
                Some(record) => self.records[extent as usize] = record,
                None => self.records.truncate(extent as usize),
            }
        }
    }

    /// The first extent whose links do not agree with its neighbours'. Once there is none, a walk
    /// along a file's chain ends.
    pub(crate) fn first_unsound(&self) -> Option<u32> {
        (0..)
            .zip(&self.records)
            .find(|&(extent, record)| !self.is_sound(extent, record))
            .map(|(extent, _)| extent)
    }

    fn is_sound(&self, extent: u32, record: &Extent) -> bool {
        if record.owner == NONE {
            return *record == Extent::FREE;
        }
        let sibling = |link: U32| self.get(link.get()).filter(|other| other.owner == record.owner);
        let follows = match sibling(record.prev) {
            Some(prev) => prev.next == extent && record.owner != extent,
            None => record.prev == NONE && record.owner == extent,
        };
        let leads = sibling(record.next).map_or(record.next == NONE, |next| next.prev == extent);
        follows && leads && sibling(record.owner).is_some()
    }
}
