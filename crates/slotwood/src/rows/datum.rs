//! One key part or value, as every format sees it.
//!
//! A format knows only how to spell a [`Datum`]. What a datum means for each [`KeyType`] is here.

use std::borrow::Cow;
use std::io::{self, Write};

use slotwood_text::quote;

use super::source::{bad_input, no_memory};
use crate::codec::Part;
use crate::{KeyType, Oid, Result, ordinal};

pub(super) enum Datum<'a> {
    /// What needs no quotes in any format, such as a number.
    Literal(&'a str),
    Text(Cow<'a, str>),
    Bytes(Cow<'a, [u8]>),
}

impl<'a> Datum<'a> {
    /// Stored bytes: as text, if that is what they look like.
    pub(super) fn of_bytes(bytes: &'a [u8]) -> Self {
        let is_text =
            |character: char| !character.is_control() || matches!(character, '\t' | '\n' | '\r');
        match str::from_utf8(bytes) {
            Ok(text) if text.chars().all(is_text) => Self::Text(text.into()),
            _ => Self::Bytes(bytes.into()),
        }
    }

    /// The bytes that these digits stand for, unless they are not pairs of hexadecimal digits.
    pub(super) fn from_hex(digits: &str) -> Result<Option<Self>> {
        if !is_hex(digits) {
            return Ok(None);
        }
        let nibble = |digit: u8| (digit & 15) + if digit.is_ascii_digit() { 0 } else { 9 };
        let (pairs, _) = digits.as_bytes().as_chunks();
        let mut bytes = Vec::new();
        bytes.try_reserve_exact(pairs.len()).map_err(no_memory)?;
        bytes.extend(pairs.iter().map(|&[high, low]| nibble(high) << 4 | nibble(low)));
        Ok(Some(Self::Bytes(bytes.into())))
    }

    pub(super) fn as_bytes(&self) -> &[u8] {
        match self {
            Self::Literal(text) => text.as_bytes(),
            Self::Text(text) => text.as_bytes(),
            Self::Bytes(bytes) => bytes,
        }
    }

    /// Reads it as one part of what `role` names: a key or a value.
    pub(super) fn to_part(
        &self,
        part_type: KeyType,
        array_len: Option<u32>,
        role: &str,
    ) -> Result<Part<'_>> {
        let text = match self {
            Self::Literal(text) => Some(*text),
            Self::Text(text) => Some(&**text),
            Self::Bytes(_) => None,
        };
        let not = |what: &str| {
            let shown = text.map_or("in hexadecimal".into(), quote);
            bad_input(format!("the {role} {shown} is not {what}"))
        };
        if part_type.integer().is_some() {
            let number = text.and_then(|text| without_zero_fraction(text.trim()).parse().ok());
            return (number.filter(|&number| part_type.holds(number)).map(Part::Integer))
                .ok_or_else(|| not(&format!("a whole number that fits {part_type}")));
        }
        if part_type.ordinal_width().is_some() {
            let is_whole = matches!(part_type, KeyType::U128 | KeyType::I128);
            let text = text.map(str::trim);
            let text = if is_whole { text.map(without_zero_fraction) } else { text };
            return (text.and_then(|text| ordinal::parse(part_type, text)).map(Part::Ordinal))
                .ok_or_else(|| not(&format!("of the type {part_type}")));
        }
        if let Some(len) = array_len.filter(|&len| self.as_bytes().len() != len as usize) {
            return Err(not(&format!("{len} bytes long")));
        }
        if part_type == KeyType::Text && str::from_utf8(self.as_bytes()).is_err() {
            return Err(not(&format!("text; use the {role} type bytes")));
        }
        Ok(Part::String(self.as_bytes().into()))
    }

    /// The type of a key part that nothing declares, judged by its spelling.
    #[cfg(feature = "json")]
    pub(super) fn natural_type(&self) -> KeyType {
        match self {
            Self::Literal(text) => [KeyType::I64, KeyType::U64]
                .into_iter()
                .find(|integer| text.parse().is_ok_and(|number| integer.holds(number)))
                .unwrap_or(KeyType::I64),
            Self::Text(_) => KeyType::Text,
            Self::Bytes(_) => KeyType::Bytes,
        }
    }
}

/// Spreadsheets write 12 as `12.0` or `12.00`. With three zeros the point may group thousands.
fn without_zero_fraction(number: &str) -> &str {
    number.strip_suffix(".0").or_else(|| number.strip_suffix(".00")).unwrap_or(number)
}

/// Shows `write` one part of a key or value as a datum, which [`Datum::to_part`] reads back.
pub(super) fn print_part<T>(
    part: &Part<'_>,
    part_type: KeyType,
    write: impl FnOnce(&Datum<'_>) -> T,
) -> T {
    match part {
        Part::Integer(number) => write(&Datum::Literal(itoa::Buffer::new().format(*number))),
        Part::Ordinal(number) => match ordinal::print(part_type, *number) {
            text if part_type == KeyType::Bool || is_plain_number(&text) => {
                write(&Datum::Literal(&text))
            }
            text => write(&Datum::Text(text.into())),
        },
        Part::String(bytes) => match str::from_utf8(bytes) {
            Ok(text) if part_type == KeyType::Text => write(&Datum::Text(text.into())),
            _ => write(&Datum::of_bytes(bytes)),
        },
    }
}

pub(super) fn is_hex(digits: &str) -> bool {
    digits.len().is_multiple_of(2) && digits.bytes().all(|digit| digit.is_ascii_hexdigit())
}

pub(super) fn write_hex(bytes: &[u8], output: &mut impl Write) -> io::Result<()> {
    let digit = |nibble: u8| b"0123456789abcdef"[usize::from(nibble)];
    bytes.iter().try_for_each(|byte| output.write_all(&[digit(byte >> 4), digit(byte & 15)]))
}

/// Whether this is a decimal number and nothing else, such as `-5` or `1.5e3`.
pub(super) fn is_plain_number(text: &str) -> bool {
    // Rust also reads `inf` and `NaN`.
    text.ends_with(|last: char| last.is_ascii_digit() || last == '.') && text.parse::<f64>().is_ok()
}

pub(super) fn parse_oid<'a>(numbers: impl Iterator<Item = &'a str>) -> Result<Oid> {
    let numbers: Vec<_> = numbers.take(5).collect();
    let parse = || {
        let [volume, page, slot, unique] = numbers[..] else { return None };
        let (volume, page) = (volume.parse().ok()?, page.parse().ok()?);
        Some(Oid::new(volume, page, slot.parse().ok()?, unique.parse().ok()?))
    };
    parse().ok_or_else(|| bad_input("an index's value is four numbers: volume page slot unique"))
}

pub(super) fn print_oid(oid: &Oid, between: char) -> String {
    let (volume, page, slot, unique) = (oid.volume(), oid.page(), oid.slot(), oid.unique());
    format!("{volume}{between}{page}{between}{slot}{between}{unique}")
}
