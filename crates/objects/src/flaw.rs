//! The rules that a page of objects keeps.

use std::fmt;

use crate::page::SPACE;
use crate::{OBJECT_HEADER_LEN, ObjectHeader, SLOT_LEN, SlottedPage};

/// A broken rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Flaw {
    /// A link leads to a page that is not one of the file's.
    NotInFile,
    /// A walk along the chain comes back to this page.
    Circle,
    /// The objects and the slots need more than the page.
    Overfull,
    /// This slot's object does not lie before `free`, at a multiple of 4.
    Misplaced(usize),
    /// The objects of these two slots share bytes.
    Overlap(usize, usize),
    /// `free` - `unused`, which is the first, is not the sum of the objects' rooms, which is the second.
    SpaceDiffers(isize, isize),
}

impl fmt::Display for Flaw {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NotInFile => write!(f, "it is not one of the file's pages"),
            Self::Circle => write!(f, "the chain runs through it in a circle"),
            Self::Overfull => write!(f, "`free` and the slots need more than the page"),
            Self::Misplaced(slot) => {
                write!(
                    f,
                    "the object of slot {slot} does not lie before `free`, at a multiple of 4"
                )
            }
            Self::Overlap(a, b) => write!(f, "the objects of slots {a} and {b} overlap"),
            Self::SpaceDiffers(claimed, real) => {
                write!(f, "`free` - `unused` is {claimed}, but the objects take {real} bytes")
            }
        }
    }
}

impl SlottedPage {
    /// The first rule that its slots and objects break.
    pub fn flaw(&self) -> Option<Flaw> {
        self.flaw_with_rooms(|header| header.room())
    }

    /// The same, but an empty object may also take only its header, as in most students' code.
    pub fn flaw_in_solution(&self) -> Option<Flaw> {
        let room = |header: ObjectHeader| match header.len {
            0 => OBJECT_HEADER_LEN,
            _ => header.room(),
        };
        self.flaw().filter(|_| self.flaw_with_rooms(room).is_some())
    }

    fn flaw_with_rooms(&self, room: impl Fn(ObjectHeader) -> usize) -> Option<Flaw> {
        if self.free() + SLOT_LEN * self.slot_count() > SPACE {
            return Some(Flaw::Overfull);
        }
        let mut objects = Vec::with_capacity(self.slot_count());
        for (index, slot) in self.used_slots() {
            let end = slot.offset + room(self.header_at(slot.offset));
            if end > self.free() || !slot.offset.is_multiple_of(4) {
                return Some(Flaw::Misplaced(index));
            }
            objects.push((slot.offset, end, index));
        }
        objects.sort_unstable();
        if let Some(pair) = objects.windows(2).find(|pair| pair[0].1 > pair[1].0) {
            return Some(Flaw::Overlap(pair[0].2, pair[1].2));
        }
        let claimed = self.free() as isize - self.unused() as isize;
        let real = objects.iter().map(|(start, end, _)| (end - start) as isize).sum();
        (claimed != real).then_some(Flaw::SpaceDiffers(claimed, real))
    }
}
