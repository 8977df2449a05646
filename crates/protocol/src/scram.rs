//! What both sides check before a SCRAM message reaches the library, which panics on an attribute
//! of under two bytes.

/// The only mechanism.
pub const MECHANISM: &str = "SCRAM-SHA-256";

/// The most rounds of hashing that a server may ask of a client.
pub const ROUNDS_MAX: u32 = 1_000_000;

/// Whether it can be a client's first message, without channel binding.
pub fn is_first_message(message: &[u8]) -> bool {
    match message {
        [b'n' | b'y', b',', b',', rest @ ..] | [b'n' | b'y', b',', rest @ ..] => {
            is_later_message(rest)
        }
        _ => false,
    }
}

/// Whether it is a list of attributes like `r=nonce`, and asks for no more than [`ROUNDS_MAX`].
pub fn is_later_message(message: &[u8]) -> bool {
    use crate::text::Word;
    message.split(|&byte| byte == b',').all(|attribute| match attribute {
        [b'i', b'=', rounds @ ..] => u32::read(rounds).is_some_and(|rounds| rounds <= ROUNDS_MAX),
        _ => matches!(attribute, [_, b'=', _, ..]),
    })
}
