//! The model answer: the 26 functions of the course's assignment, which are also the engine.
//!
//! They call one another as `S::name(..)`, never directly, so that any of them can be replaced: see
//! [`Steps`](crate::Steps). The assignment's starter is these files with the bodies taken out, so
//! each doc comment is also a task's contract, and a body uses nothing that a student is not given.

mod compact;
mod create;
mod delete;
mod destroy;
mod fetch;
mod fetch_next;
mod insert;
mod search;
mod split;

pub use compact::*;
pub use create::*;
pub use delete::*;
pub use destroy::*;
pub use fetch::*;
pub use fetch_next::*;
pub use insert::*;
pub use search::*;
pub use split::*;
