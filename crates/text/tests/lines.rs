//! Every way of saving the same lines gives the same lines.

use std::io::Read;

use slotwood_text::{Error, Lines};

struct ByteByByte<'a>(&'a [u8]);

impl Read for ByteByByte<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        self.0.read(&mut buffer[..1])
    }
}

fn read(input: impl Read) -> Result<Vec<String>, (u64, Error)> {
    let (mut lines, mut all) = (Lines::new(input, 20), Vec::new());
    loop {
        match lines.next_line() {
            Ok(Some((_, line))) => all.push(line.to_owned()),
            Ok(None) => return Ok(all),
            Err(error) => return Err((lines.number(), error)),
        }
    }
}

#[test]
fn encodings_marks_and_line_ends_make_no_difference() {
    let clean = ["one", "", "zwölf 🌲", "last"];
    for end in ["\n", "\r\n", "\r"] {
        for (mark, tail) in [("", ""), ("\u{feff}", end), ("", end)] {
            let text = format!("{mark}{}{tail}", clean.join(end));
            let little: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
            let big: Vec<u8> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
            for bytes in [text.as_bytes(), &little, &big] {
                assert_eq!(read(bytes).unwrap(), clean);
                assert_eq!(read(ByteByByte(bytes)).unwrap(), clean);
            }
        }
    }
}

#[test]
fn what_cannot_be_read_is_refused_with_its_line() {
    assert!(matches!(read(&b"ok\ncaf\xe9\n"[..]), Err((2, Error::Encoding(_)))));
    assert!(matches!(read(&b"\xff\xfea\0\n\0\x00\xd8b\0"[..]), Err((2, Error::Encoding(_)))));
    assert!(matches!(read(std::io::repeat(b'x')), Err((1, Error::TooLong(20)))));
    assert!(matches!(read(&b"\xff\xfe\0\0a\0\0\0"[..]), Err((1, Error::Io(_)))));
}

#[test]
fn lines_of_any_length_can_be_taken() {
    let long = "é".repeat(1 << 20);
    let text = format!("short\r\n\u{feff}{long}\r\n\n{long}");
    let mut lines = Lines::new(text.as_bytes(), 4 << 20);
    let taken: Vec<_> = std::iter::from_fn(|| lines.take_line().unwrap()).collect();
    assert!(taken == ["short", &long, "", &long]);
}
