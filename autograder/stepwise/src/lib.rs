//! An exam for an assignment whose rules say exactly what each call does.
//!
//! The whole state is one array of bytes, which the harness's [`stepwise`](slotwood_harness::stepwise)
//! driver reports after each call. The judge makes the same call with the model answer, from the same
//! state, and the assignment's [`Rules`] compare the two. A [`Sequence`] is played under one of three
//! kinds of [`Watch`].
//!
//! An assignment implements [`Call`] and [`Rules`], and [`Stepwise`] makes the runner's `Assignment` of that.

#![forbid(unsafe_code)]

mod assignment;
mod call;
mod exam;
mod play;
mod rules;
mod sequence;

pub use assignment::Stepwise;
pub use call::{Call, Outcome, Step};
pub use rules::Rules;
pub use sequence::{Figures, Sequence, Together, Watch};
