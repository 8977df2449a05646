//! YCSB's `CoreWorkload`: its properties, keys, distributions and requests, as version 0.17.0 computes them.
//!
//! YCSB has no seed, so only the shares of the requests can equal its own. Here a seed also fixes their
//! order, on every platform: powers and logarithms come from `libm`, since the system's differ in the last digit.
//!
//! ```
//! use slotwood_workload::ycsb::{Properties, Request, Requests, Workload};
//!
//! let mut properties = Properties::core('C').unwrap();
//! properties.set("operationcount", "10");
//! let workload = Workload::new(&properties)?;
//! assert_eq!(workload.load(), 0..1000);
//! assert!(Requests::new(&workload, 7).all(|request| matches!(request, Request::Read(0..1000))));
//! # Ok::<(), slotwood_workload::Error>(())
//! ```

mod distribution;
mod names;
mod properties;
mod requests;
mod syntax;
mod workload;
mod zipfian;

pub use distribution::Lengths;
pub use properties::Properties;
pub use requests::{Request, Requests};
pub use workload::Workload;
pub(crate) use zipfian::SKEW;

/// The most records that a workload may load and insert together. YCSB's numbers are Java `int`s.
pub const RECORDS_MAX: u64 = 2_000_000_000;

/// What comes before the number in each of YCSB's keys.
pub const KEY_PREFIX: &str = "user";

/// 64-bit FNV-1a of the number's bytes, lowest first, read as signed and made positive.
fn hash(number: u64) -> u64 {
    let step = |hash: u64, byte| (hash ^ u64::from(byte)).wrapping_mul(1_099_511_628_211);
    number.to_le_bytes().into_iter().fold(0xcbf2_9ce4_8422_2325, step).cast_signed().unsigned_abs()
}
