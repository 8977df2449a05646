//! What runs in a student's process. It takes requests, runs them on the functions that the judge
//! has chosen, and gives back what happened. It knows no expected answer, and reaches no verdict.
//!
//! [`wire`] is the format. The rest is the Rust side of it, and `c/` in this package is the C side.
//! An assignment adds a *driver* in each language, which knows what its requests mean.

#![forbid(unsafe_code)]

mod calls;
mod serve;
pub mod stepwise;
pub mod wire;

pub use calls::{call, tick};
pub use serve::{Refusal, Replies, describe_panic, main, serve};
pub use wire::TaskSet;

/// The files of this crate, to be built beside a Rust submission.
pub const RUST_SOURCE: [(&str, &str); 5] = [
    ("lib.rs", include_str!("lib.rs")),
    ("calls.rs", include_str!("calls.rs")),
    ("serve.rs", include_str!("serve.rs")),
    ("stepwise.rs", include_str!("stepwise.rs")),
    ("wire.rs", include_str!("wire.rs")),
];

/// The files to be built beside a C submission.
pub const C_SOURCE: [(&str, &str); 4] = [
    ("harness.h", include_str!("../c/harness.h")),
    ("calls.c", include_str!("../c/calls.c")),
    ("deaths.c", include_str!("../c/deaths.c")),
    ("serve.c", include_str!("../c/serve.c")),
];

/// And those for an assignment that is judged [step by step](stepwise).
pub const C_STEPWISE_SOURCE: [(&str, &str); 2] = [
    ("stepwise.h", include_str!("../c/stepwise.h")),
    ("stepwise.c", include_str!("../c/stepwise.c")),
];
