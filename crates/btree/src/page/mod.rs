//! The slotted page.
//!
//! ```text
//! ┌────────┬───────┬──────┬───────┬───────┬─────────────────┬────────┬────────┬────────┐
//! │ header │ entry │ hole │ entry │ entry │ contiguous free │ slot 2 │ slot 1 │ slot 0 │
//! └────────┴───────┴──────┴───────┴───────┴─────────────────┴────────┴────────┴────────┘
//!          ▲ offset 0 of the data area    ▲ free                                  4096 ▲
//! ```
//!
//! A slot is a `u16`: its entry's offset in the data area. Slots are in key order, with no gaps;
//! entries lie in any order. `unused` sums the holes. An entry's *cost* is its size plus its slot.
//!
//! [`Slotted`] is that much. [`Leaf`] and [`Internal`] add their headers and entries, and a
//! [`Format`] holds what differs between index trees and value trees.

mod as_written;
mod balance;
mod format;
mod header;
mod internal;
mod leaf;
mod page_type;
mod prefix;
pub(crate) mod rows;
mod slotted;
mod validate;

#[doc(hidden)]
pub use as_written::AsWritten;
pub use format::{Format, HasFormat, IndexFormat, Object, ValueFormat};
pub use header::{CommonHeader, InternalHeader, LeafHeader, Link};
pub use internal::{Child, Internal, InternalEntry, InternalKind, Separator};
pub use leaf::{Direction, Leaf, LeafEntry, LeafKind};
pub use page_type::PageType;
pub use slotted::{Kind, SLOT_LEN, Slotted};

#[inline(always)]
fn read_u16(bytes: &[u8], at: usize) -> usize {
    u16::from_le_bytes(bytes[at..at + 2].try_into().expect("two bytes")).into()
}

#[inline(always)]
fn write_u16(bytes: &mut [u8], at: usize, value: usize) {
    bytes[at..at + 2].copy_from_slice(&(value as u16).to_le_bytes());
}

mod sealed {
    /// The page formats are part of the file format, so there can be no others.
    pub trait Sealed {}
}
