//! A tree as rows of text: one field for each part of the key, and then the value.
//!
//! Fields are separated by tabs, commas or semicolons, and quoted as spreadsheets quote them. A
//! backslash means nothing special. Bytes that are not text are written in hexadecimal, as
//! `x'00ff'`; in quotes, that is text like any other. An index's value is its object id, as
//! `volume page slot unique`. What [`dump`] writes, [`load`] reads back unchanged.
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

mod delimiter;
mod dump;
mod load;
mod reader;

pub use dump::dump;
pub use load::{LoadOptions, Loaded, load};

/// The digits of a field that has the form `x'00ff'`.
fn hex_digits(field: &str) -> Option<&str> {
    let digits = field.strip_prefix("x'")?.strip_suffix('\'')?;
    (digits.len() % 2 == 0 && digits.bytes().all(|digit| digit.is_ascii_hexdigit()))
        .then_some(digits)
}
