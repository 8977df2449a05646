//! Text files as people save them. Everything that reads a user's text starts here.
//!
//! What a file marks is honoured: UTF-8 or UTF-16, with or without a byte-order mark, and lines that
//! end in LF, CR LF or CR. What it does not mark, such as a legacy code page, is never guessed.
//!
//! ```
//! let mut lines = slotwood_text::Lines::new(&b"\xef\xbb\xbfone\r\ntwo"[..], 100);
//! assert_eq!(lines.next_line()?, Some((1, "one")));
//! assert_eq!(lines.next_line()?, Some((2, "two")));
//! assert_eq!(lines.next_line()?, None);
//! # Ok::<(), slotwood_text::Error>(())
//! ```

#![forbid(unsafe_code)]

mod decode;
mod lines;

pub use lines::{Error, Lines};

/// The start of `text` in quotes, fit for a message: short, and with no control characters.
pub fn quote(text: &str) -> String {
    const SHOWN_MAX: usize = 40;
    let shown: String = text.chars().take(SHOWN_MAX).collect();
    format!("{shown:?}{}", if shown.len() < text.len() { "..." } else { "" })
}

/// `text` for a page of HTML, between tags or in a quoted attribute.
///
/// ```
/// assert_eq!(slotwood_text::escape_html("<a b='&'>"), "&lt;a b=&#39;&amp;&#39;&gt;");
/// ```
pub fn escape_html(text: &str) -> String {
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
        .replace('\'', "&#39;")
}
