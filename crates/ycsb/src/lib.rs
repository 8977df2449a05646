//! YCSB's client, for a Slotwood database: it loads a table, makes a workload's requests, and reports as YCSB does.
//!
//! ```
//! use slotwood_ycsb::{Benchmark, Options, Properties};
//!
//! let mut properties = Properties::core('A').unwrap();
//! properties.set("dataintegrity", true);
//! let mut benchmark = Benchmark::new(&properties, Options::default())?;
//! let database = slotwood::Database::in_memory()?;
//! benchmark.load(&database, &|_| {})?;
//! let report = benchmark.run(&database, &|_| {})?;
//! assert_eq!((report.operations(), report.wrong_answers()), (1000, 0));
//! print!("{report}");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#![forbid(unsafe_code)]

mod benchmark;
mod chart;
mod client;
mod measurements;
mod page;
mod phase;
mod records;
mod report;
mod timeline;

pub use benchmark::{Benchmark, Options};
pub use page::html;
pub use report::Report;
pub use slotwood_workload::ycsb::Properties;
