//! The ARCUS text protocol, in both directions and without I/O.
//!
//! A server feeds bytes to a [`RequestParser`], and sends each [`Reply`] through a [`Pipe`]. A client
//! prints a [`Request`], and feeds bytes to a [`ReplyParser`]. How the bytes are split never matters.
//!
//! ```
//! use slotwood_protocol::{Request, RequestParser};
//!
//! let mut parser = RequestParser::default();
//! assert!(parser.parse(b"delete sc")?.1.is_none());
//! let (consumed, frame) = parser.parse(b"delete scores\r\nversion\r\n")?;
//! assert_eq!((consumed, frame.unwrap().request), (15, Ok(Request::Remove { key: b"scores" })));
//! # Ok::<(), slotwood_protocol::Malformed>(())
//! ```

#![forbid(unsafe_code)]

mod parse;
mod pattern;
mod pipe;
mod print;
mod reply;
mod reply_parser;
mod request;
#[doc(hidden)]
pub mod scram;
mod text;

pub use parse::{Frame, KEY_LIST_LEN_MAX, LINE_LEN_MAX, RequestParser, Rules};
pub use pattern::Pattern;
pub use pipe::{PIPE_LEN_MAX, Pipe};
pub use reply::{Reply, Status};
pub use reply_parser::{ReplyParser, Shape};
pub use request::{
    AdminRequest, AttributeName, ListRequest, MapRequest, Quiet, Request, SaslRequest, Scan,
    SetRequest, Setting, StatsGroup,
};
pub use slotwood_types as types;
pub use text::letter_of;

/// Bytes after which the two sides cannot get back in step. It says what was wrong with them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Malformed(pub &'static str);

impl std::fmt::Display for Malformed {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(self.0)
    }
}

impl std::error::Error for Malformed {}
