//! A tree as rows of text: one field for each part of the key, and then the value, or
//! in a map or multimap one for each part of that.
//!
//! Fields are separated by tabs, commas or semicolons, and quoted as spreadsheets quote them. A
//! backslash means nothing special. Bytes that are not text are written in hexadecimal, as
//! `x'00ff'`; in quotes, that is text like any other. An index's value is its object id, as
//! `volume page slot unique`. What [`dump`] writes, [`load`] reads back unchanged.
//!
//! With the feature `json`, the module `json` does the same with JSON lines.
//!
//! ```
//! use slotwood::{Database, rows};
//!
//! let database = Database::in_memory()?;
//! let transaction = database.write()?;
//! rows::load(&transaction, "pets", &b"Rex,dog\r\n\"Tom, Jr.\",cat\r\n"[..], &Default::default())?;
//! let mut text = Vec::new();
//! rows::dump(&transaction, "pets", &mut text)?;
//! assert_eq!(text, b"Rex\tdog\nTom, Jr.\tcat\n");
//! # Ok::<(), slotwood::Error>(())
//! ```

mod datum;
mod delimiter;
mod dump;
mod header;
#[cfg(feature = "json")]
pub mod json;
mod load;
mod reader;
mod row;
mod source;
mod store;
mod strays;
mod warning;

pub use dump::{DumpOptions, dump, dump_with};
pub use load::{LoadOptions, Loaded, load};
pub use warning::Warning;
