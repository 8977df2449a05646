//! Workload files: one operation a line.
//!
//! ```text
//! INSERT key
//! DELETE key
//! SCAN start stop [n]      start, stop = BOF | EOF | (EQ|LT|LE|GT|GE) key
//! FETCH start stop         one Fetch, whose cursor is kept
//! NEXT                     one FetchNext on that cursor
//! ```

mod file;
mod key;
mod operation;
mod suite;

pub use file::{LINE_LEN_MAX, WorkloadFile};
pub use key::{Key, KeyKind, KeySet};
pub use operation::{Limit, Operation, Relation};
pub use suite::{Mix, Name, Purpose, Suite, Workload};
