//! Parses the input as requests, and as the reply to each of them. A pattern is tried on what follows.
//!
//!     cargo +nightly fuzz run protocol

#![no_main]

use slotwood_protocol::{AdminRequest, ReplyParser, Request, RequestParser};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let (mut parser, mut rest) = (RequestParser::default(), input);
    while let Ok((len, Some(frame))) = parser.parse(rest) {
        assert!(len > 0);
        rest = &rest[len..];
        if let Ok(request) = frame.request {
            request.print(frame.quiet, &mut Vec::new());
            let _ = ReplyParser::default().parse(request.shape(), rest);
            if let Request::Admin(AdminRequest::ScanKeys(scan, _)) = request {
                let _ = scan.pattern.map(|pattern| pattern.matches(rest));
            }
        }
    }
});
