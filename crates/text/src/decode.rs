//! Turning a stream of UTF-16 into UTF-8, and passing any other through.

use std::io::{self, Read};

use encoding_rs::{Decoder, DecoderResult, UTF_16BE, UTF_16LE};

const CHUNK_LEN: usize = 16 << 10;

/// The most that one read appends. Two bytes of UTF-16 may become three.
pub(crate) const READ_LEN_MAX: usize = 2 * CHUNK_LEN;

/// Stands for malformed UTF-16. It is not UTF-8 either, so the line that it is in gets refused.
const MALFORMED: u8 = 0xff;

enum Encoding {
    Unknown,
    Utf8,
    Utf16(Decoder),
}

pub(crate) struct Utf8Source<R> {
    input: R,
    encoding: Encoding,
}

impl<R: Read> Utf8Source<R> {
    pub(crate) fn new(input: R) -> Self {
        Self { input, encoding: Encoding::Unknown }
    }

    /// Appends what the input has ready, and returns whether there may be more.
    pub(crate) fn read_into(&mut self, text: &mut Vec<u8>) -> io::Result<bool> {
        let start = text.len();
        let has_more = self.read_raw(text)?;
        if let Encoding::Unknown = self.encoding {
            // A lone line end is a person at a terminal, who must not be kept waiting.
            if text.len() - start == 1 && text[start] != b'\n' {
                self.read_raw(text)?;
            }
            self.encoding = sniff(&text[start..])?;
        }
        if let Encoding::Utf16(decoder) = &mut self.encoding {
            transcode(decoder, &text.split_off(start), text, !has_more);
        }
        Ok(has_more)
    }

    fn read_raw(&mut self, bytes: &mut Vec<u8>) -> io::Result<bool> {
        let start = bytes.len();
        bytes.resize(start + CHUNK_LEN, 0);
        let count = loop {
            match self.input.read(&mut bytes[start..]) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                outcome => break outcome,
            }
        };
        bytes.truncate(start + count.as_ref().unwrap_or(&0));
        Ok(count? > 0)
    }
}

/// Without a mark, UTF-16 shows in the zero half of its first character.
fn sniff(start: &[u8]) -> io::Result<Encoding> {
    let encoding = match start {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => {
            let cause = "the text is UTF-32; save it as UTF-8";
            return Err(io::Error::new(io::ErrorKind::InvalidData, cause));
        }
        [0xff, 0xfe, ..] | [1..0x80, 0, ..] => UTF_16LE,
        [0xfe, 0xff, ..] | [0, 1..0x80, ..] => UTF_16BE,
        _ => return Ok(Encoding::Utf8),
    };
    Ok(Encoding::Utf16(encoding.new_decoder_without_bom_handling()))
}

fn transcode(decoder: &mut Decoder, mut raw: &[u8], text: &mut Vec<u8>, is_last: bool) {
    let mut chunk = [0; 1024];
    loop {
        let (result, read, written) =
            decoder.decode_to_utf8_without_replacement(raw, &mut chunk, is_last);
        text.extend_from_slice(&chunk[..written]);
        raw = &raw[read..];
        match result {
            DecoderResult::InputEmpty => return,
            DecoderResult::OutputFull => {}
            DecoderResult::Malformed(..) => text.push(MALFORMED),
        }
    }
}
