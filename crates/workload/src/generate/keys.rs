//! The key of each record, from the record's number.

use crate::{Key, KeyKind, KeySet};

const DOMAINS: [&str; 3] = ["example.com", "example.org", "example.net"];

/// Scrambles 64 bits, one to one (the finaliser of SplitMix64).
pub(super) fn scramble(mut bits: u64) -> u64 {
    bits = (bits ^ bits >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    bits = (bits ^ bits >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    bits ^ bits >> 31
}

/// Scrambles 32 bits, one to one (the finaliser of MurmurHash3).
fn scramble_32(mut bits: u32) -> u32 {
    bits = (bits ^ bits >> 16).wrapping_mul(0x85eb_ca6b);
    bits = (bits ^ bits >> 13).wrapping_mul(0xc2b2_ae35);
    bits ^ bits >> 16
}

/// A sequence of distinct keys.
#[derive(Clone, Copy, Debug)]
pub struct KeySource {
    keys: KeySet,
    salt: u64,
}

impl KeySource {
    /// The sequence for a seed.
    pub fn new(keys: KeySet, seed: u64) -> Self {
        Self { keys, salt: scramble(seed ^ 0x5107_400d) }
    }

    /// The key of record `number`.
    pub fn key(&self, number: u32) -> Key {
        // Every key contains all of `unique`, so no two are equal, even cut to 32 bits.
        let unique =
            if self.keys.ascending { number } else { scramble_32(number ^ self.salt as u32) };
        let noise = scramble(self.salt ^ u64::from(number));
        match self.keys.kind {
            KeyKind::Int | KeyKind::Long if self.keys.ascending => Key::number(number.into()),
            KeyKind::Int => Key::number((noise >> 33 << 32 | u64::from(unique)) as i64),
            KeyKind::Long => Key::number((noise << 32 | u64::from(unique)) as i64),
            KeyKind::Email => {
                let name = word(unique, noise, 7 + noise % 6);
                let domain = DOMAINS[((noise >> 8) % 3) as usize];
                Key::text(format!("{name}.{}@{domain}", (noise >> 48) % 1000))
            }
            KeyKind::Text => Key::text(word(unique, noise, 7 + noise % 194)),
            KeyKind::Compound => Key {
                // Few values for the first two parts, so that the later ones often decide.
                number: (noise >> 8) as u8 as i64 % 7 - 3,
                text: word(0, noise >> 16 & 1, (noise >> 24) % 5 * 45),
                serial: Some(noise >> 32 << 32 | u64::from(unique)),
                is_pair: false,
            },
            KeyKind::Pair => Key {
                number: (noise >> 8) as u8 as i64 % 7 - 3,
                is_pair: true,
                ..Key::text(word(unique, noise, 7 + noise % 90))
            },
        }
    }
}

/// `len` letters. The first seven spell `unique` in base 26, so they sort as it does.
fn word(unique: u32, noise: u64, len: u64) -> String {
    let stretched = ((u128::from(unique) * 26u128.pow(7)) >> 32) as u64;
    let digit = |place: u64| match place {
        0..7 => stretched / 26u64.pow(6 - place as u32),
        _ => scramble(noise.wrapping_add(place)),
    };
    (0..len).map(|place| char::from(b'a' + (digit(place) % 26) as u8)).collect()
}
