//! The label: what a volume is, and which generation of the page log belongs to it.
//!
//! It is the only thing overwritten without the log's protection, so it is kept twice, in pages 0
//! and 1, and the copies are written and synced one after the other. A power cut ruins at most one.

use zerocopy::little_endian::{I16, U16, U32, U64};
use zerocopy::{FromBytes, FromZeros, Immutable, IntoBytes, KnownLayout};

use crate::blocks::{BlockFile, Blocks};
use crate::checksum::unseal;
use crate::log::{HEADER_BLOCKS, Owner};
use crate::{Error, PAGE_LEN, PageNo, Result};

/// The version of the volume, log and page formats that this release writes.
pub(crate) const FORMAT_VERSION: u32 = 2;

/// Pages at the start of a volume that hold the label.
pub(crate) const LABEL_PAGES: u32 = 2;

const MAGIC: [u8; 8] = *b"Slotwood";
const COURSE_VOLUME_NUMBER: i16 = 1000;

/// How a volume hands out its pages; chosen when it is formatted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Layout {
    /// A file takes a new extent only when all of its own are full.
    Packed,
    /// The course's rules, which its logs depend on: volume number 1000, 13 reserved extents, and a
    /// new extent as soon as those around the wanted place are full.
    Course,
}

/// Whether a file that starts with `bytes` claims to be a volume.
pub fn has_volume_magic(bytes: &[u8]) -> bool {
    bytes.get(std::mem::offset_of!(Label, magic)..).is_some_and(|rest| rest.starts_with(&MAGIC))
}

/// Whether a file without a label has, near its start, a page that only a volume would have.
fn has_sealed_page(file: &Blocks) -> bool {
    let is_sealed = |block| matches!(file.read(block, &mut [0; PAGE_LEN]), Ok(Some(seal)) if seal.page.0 == block);
    (LABEL_PAGES..file.block_count().unwrap_or(0).min(1024)).any(is_sealed)
}

#[derive(Clone, Copy, PartialEq, Eq, FromBytes, IntoBytes, Immutable, KnownLayout)]
#[repr(C)]
pub(crate) struct Label {
    page_number: U32,
    magic: [u8; 8],
    checksum: U32,
    pub(crate) version: U32,
    pub(crate) volume_number: I16,
    course_layout: U16,
    /// Random; ties a log to its volume.
    pub(crate) identity: [u8; 16],
    /// Only commit records of this generation count. Raising it empties the log.
    pub(crate) generation: U64,
    /// The file's length in pages when this label was written.
    pub(crate) page_count: U32,
    /// Non-zero while the volume is incomplete without its log.
    pub(crate) needs_log: U32,
    /// The rest is zero in format 1. This is the generation in the log's header.
    pub(crate) log_generation: U64,
    pub(crate) ledger_sum: U64,
    /// Non-zero once the ledger has been written.
    pub(crate) has_ledger: U32,
    /// Raised before a checkpoint overwrites anything, for readers in other processes to see.
    pub(crate) checkpoints_begun: U32,
}

const _: () = assert!(size_of::<Label>() == 80);

/// The label as found on opening.
pub(crate) struct FoundLabel {
    pub(crate) label: Label,
    /// The copy that is unreadable or older, if they differ.
    pub(crate) stale_copy: Option<PageNo>,
}

impl Label {
    pub(crate) fn new(layout: Layout) -> Result<Self> {
        let course = layout == Layout::Course;
        let mut label = Self::new_zeroed();
        label.magic = MAGIC;
        label.version.set(FORMAT_VERSION);
        label.volume_number.set(if course { COURSE_VOLUME_NUMBER } else { 1 });
        label.course_layout.set(course.into());
        getrandom::fill(&mut label.identity)
            .map_err(|cause| Error::Io(std::io::Error::other(cause.to_string())))?;
        Ok(label)
    }

    pub(crate) fn layout(&self) -> Layout {
        if self.course_layout == 0 { Layout::Packed } else { Layout::Course }
    }

    /// Whether the log has the header and the lists of stamps that format 1 lacks.
    pub(crate) fn has_log_header(&self) -> bool {
        self.version > 1
    }

    pub(crate) fn first_log_block(&self) -> u32 {
        if self.has_log_header() { HEADER_BLOCKS } else { 0 }
    }

    /// What the commit records that count say of themselves.
    pub(crate) fn owner(&self) -> Owner {
        (self.identity, self.generation.get())
    }

    /// What the log's header says of itself.
    pub(crate) fn log_owner(&self) -> Owner {
        (self.identity, self.log_generation.get())
    }

    /// The label that disowns whatever the log holds now.
    pub(crate) fn next_generation(mut self, needs_log: bool) -> Self {
        self.generation.set(self.generation.get().wrapping_add(1));
        self.needs_log.set(needs_log.into());
        self
    }

    /// Reads both copies and takes the newer.
    pub(crate) fn read(file: &Blocks) -> Result<FoundLabel> {
        match (Self::read_copy(file, PageNo(0)), Self::read_copy(file, PageNo(1))) {
            (Err(error @ (Error::Io(_) | Error::NewerFormat(_))), _)
            | (_, Err(error @ (Error::Io(_) | Error::NewerFormat(_)))) => Err(error),
            (Ok(first), Ok(second)) if first.generation == second.generation => {
                let is_first = first.checkpoints_begun >= second.checkpoints_begun;
                Ok(FoundLabel { label: if is_first { first } else { second }, stale_copy: None })
            }
            (Ok(older), Ok(label)) if older.generation < label.generation => {
                Ok(FoundLabel { label, stale_copy: Some(PageNo(0)) })
            }
            (Ok(label), _) => Ok(FoundLabel { label, stale_copy: Some(PageNo(1)) }),
            (_, Ok(label)) => Ok(FoundLabel { label, stale_copy: Some(PageNo(0)) }),
            (Err(Error::Foreign), Err(Error::Foreign)) if has_sealed_page(file) => {
                Err(Error::Damaged { page: PageNo(0), fault: "both copies of the label are gone" })
            }
            (Err(Error::Foreign), Err(error)) | (Err(error), Err(_)) => Err(error),
        }
    }

    fn read_copy(file: &Blocks, page: PageNo) -> Result<Self> {
        // The fields are read on their own so that a file cut short is still recognised as ours.
        let mut label = Self::new_zeroed();
        file.read_raw(page.0, label.as_mut_bytes())?;
        if label.magic != MAGIC {
            return Err(Error::Foreign);
        }
        let mut bytes = [0; PAGE_LEN];
        file.read_raw(page.0, &mut bytes)?;
        if unseal(&mut bytes).is_none_or(|seal| seal.page != page) {
            return Err(Error::Damaged { page, fault: "the volume's label is unreadable" });
        }
        match label.version.get() {
            1..=FORMAT_VERSION => Ok(label),
            0 => Err(Error::Damaged { page, fault: "there is no format version 0" }),
            newer => Err(Error::NewerFormat(newer)),
        }
    }

    /// Writes one copy, without syncing it.
    pub(crate) fn write_copy(&self, file: &mut BlockFile, page: PageNo) -> Result<()> {
        let mut bytes = [0; PAGE_LEN];
        bytes[..size_of::<Self>()].copy_from_slice(self.as_bytes());
        file.write(page.0, page, &bytes).map(drop)
    }
}
