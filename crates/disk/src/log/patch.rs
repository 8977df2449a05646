//! Patches: pages that a commit record holds as differences from an earlier image.
//!
//! A one-row commit changes a count in every page above its leaf, and a sync takes longer for each block.
//! So such a page, if the log has it whole already, is written as the words that differ from that *base*.
//!
//! A base is always a whole image in the log. So a page takes two reads however often it has been
//! patched, and a checkpoint that is cut short has overwritten nothing that it needs to start again.

use zerocopy::little_endian::{U16, U32};
use zerocopy::{FromBytes, Immutable, IntoBytes, KnownLayout, Unaligned, transmute_ref};

use super::record::{COMMIT_MARK, Record};
use crate::blocks::Blocks;
use crate::checksum::{Seal, unseal};
use crate::{PAGE_LEN, Page, PageNo, Result};

const WORD_LEN: usize = 8;

/// A page that differs in more is written whole, and so gets a nearer base.
const WORDS_MAX: usize = 192;

/// The start of a patch. Its words follow, and a head for page 0 ends the list.
#[derive(FromBytes, IntoBytes, Immutable, KnownLayout, Unaligned)]
#[repr(C)]
struct Head {
    page: U32,
    base_block: U32,
    word_count: U16,
}

#[derive(FromBytes, IntoBytes, Immutable, KnownLayout, Unaligned)]
#[repr(C)]
struct Word {
    index: U16,
    bytes: [u8; WORD_LEN],
}

/// The patch from the image in `base_block` to `image`, if it is small. Both are sealed.
pub(super) fn make(page: PageNo, base_block: u32, base: &Page, image: &Page) -> Option<Vec<u8>> {
    let pairs = base.as_chunks::<WORD_LEN>().0.iter().zip(image.as_chunks().0);
    let changed = (0..).zip(pairs).filter(|(_, (old, new))| old != new);
    let words =
        Vec::from_iter(changed.map(|(index, (_, &bytes))| Word { index: U16::new(index), bytes }));
    let word_count = U16::new(words.len() as u16);
    let head = Head { page: page.0.into(), base_block: base_block.into(), word_count };
    (words.len() <= WORDS_MAX).then(|| [head.as_bytes(), words.as_bytes()].concat())
}

fn patches(record: &Record) -> impl Iterator<Item = (&Head, &[Word])> {
    let mut rest = record.patches();
    std::iter::from_fn(move || {
        let (head, after) = Head::ref_from_prefix(rest).ok().filter(|(head, _)| head.page != 0)?;
        let words;
        (words, rest) =
            <[Word]>::ref_from_prefix_with_elems(after, head.word_count.get().into()).ok()?;
        Some((head, words))
    })
}

pub(super) fn patched_pages(record: &Record) -> impl Iterator<Item = PageNo> {
    patches(record).map(|(head, _)| PageNo(head.page.get()))
}

/// Reads the image of `page` that `block` holds, whole or as a patch, with its seal on and unchecked.
/// That seal covers the patch and its base alike.
pub(crate) fn read_sealed(file: &Blocks, block: u32, page: PageNo, bytes: &mut Page) -> Result<()> {
    file.read_raw(block, bytes)?;
    if !bytes.starts_with(&COMMIT_MARK.0.to_le_bytes()) {
        return Ok(());
    }
    let record = *bytes;
    if let Some((head, words)) =
        patches(transmute_ref!(&record)).find(|(head, _)| head.page == page.0)
    {
        file.read_raw(head.base_block.get(), bytes)?;
        for word in words {
            let at = usize::from(word.index.get()) * WORD_LEN % PAGE_LEN;
            bytes[at..][..WORD_LEN].copy_from_slice(&word.bytes);
        }
    }
    Ok(())
}

/// The same, unsealed. `None` means that its checksum is wrong.
pub(crate) fn read_image(
    file: &Blocks,
    block: u32,
    page: PageNo,
    bytes: &mut Page,
) -> Result<Option<Seal>> {
    read_sealed(file, block, page, bytes)?;
    Ok(unseal(bytes))
}
