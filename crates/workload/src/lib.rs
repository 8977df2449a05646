//! Workloads for an index. A file has one operation a line, and [`generate`] writes such files.
//!
//! ```text
//! INSERT key
//! DELETE key
//! SCAN start stop [n]      start, stop = BOF | EOF | (EQ|LT|LE|GT|GE) key
//! FETCH start stop         one Fetch, whose cursor is kept
//! NEXT                     one FetchNext on that cursor
//! REMOVE key n             one DeleteObject, with the object id of INSERT number n
//! ```
//!
//! A file may also be a trace, from YCSB's BasicDB or from index-microbench. [`ycsb`] has YCSB's own workloads.

#![forbid(unsafe_code)]

mod clean;
mod error;
mod file;
pub mod generate;
mod key;
mod operation;
mod suite;
mod trace;
pub mod ycsb;

pub use error::{Error, Result};
pub use file::{LINE_LEN_MAX, WorkloadFile};
pub use key::{Key, KeyKind, KeySet};
pub use operation::{Limit, Operation, Relation};
pub use suite::{Mix, Name, Purpose, Suite, Workload};
