//! Parses the input as requests, and as the reply to each of them.
//!
//!     cargo +nightly fuzz run protocol

#![no_main]

use slotwood_protocol::{ReplyParser, RequestParser};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let (mut parser, mut rest) = (RequestParser::default(), input);
    while let Ok((len, Some(frame))) = parser.parse(rest) {
        assert!(len > 0);
        rest = &rest[len..];
        if let Ok(request) = frame.request {
            request.print(frame.quiet, &mut Vec::new());
            let _ = ReplyParser::default().parse(request.shape(), rest);
        }
    }
});
