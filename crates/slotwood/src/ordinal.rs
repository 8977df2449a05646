//! Key parts that are stored as an *ordinal*: an unsigned number that sorts as the part does.
//!
//! | Part | Ordinal |
//! |---|---|
//! | `u128`, UUID | itself |
//! | `i128` | itself with the top bit flipped |
//! | `bool` | 0 or 1 |
//! | float | its bits: all flipped if it is negative, and otherwise only the top one |

use crate::KeyType;

pub(crate) trait Ordinal {
    fn to_ordinal(self) -> u128;
    fn from_ordinal(ordinal: u128) -> Self;
}

macro_rules! ordinals {
    ($($rust:ty: $to:expr, $from:expr;)*) => {$(
        impl Ordinal for $rust {
            #[inline]
            fn to_ordinal(self) -> u128 {
                $to(self)
            }

            #[inline]
            fn from_ordinal(ordinal: u128) -> Self {
                $from(ordinal)
            }
        }
    )*};
}

ordinals! {
    u128: u128::from, u128::from;
    i128: |number| (number ^ i128::MIN) as u128, |ordinal| ordinal as i128 ^ i128::MIN;
    bool: u128::from, |ordinal| ordinal != 0;
    f32: |number: f32| of_float_bits(number.to_bits().into(), 32),
        |ordinal| f32::from_bits(float_bits(ordinal, 32) as u32);
    f64: |number: f64| of_float_bits(number.to_bits().into(), 64),
        |ordinal| f64::from_bits(float_bits(ordinal, 64) as u64);
}

#[cfg(feature = "uuid")]
ordinals!(uuid::Uuid: |id: Self| id.as_u128(), Self::from_u128;);

#[inline]
fn of_float_bits(bits: u128, width: u32) -> u128 {
    let sign = 1 << (width - 1);
    if bits & sign == 0 { bits ^ sign } else { bits ^ (2 * sign - 1) }
}

#[inline]
fn float_bits(ordinal: u128, width: u32) -> u128 {
    let sign = 1 << (width - 1);
    if ordinal & sign == 0 { ordinal ^ (2 * sign - 1) } else { ordinal ^ sign }
}

/// The bits of the usual NaN. Every other one is a key of its own, and is written with its bits.
fn usual_nan(width: u32) -> u128 {
    if width == 32 { 0x7fc << 20 } else { 0x7ff8 << 48 }
}

/// An ordinal of this type as text, which [`parse`] reads back.
pub(crate) fn print(part_type: KeyType, ordinal: u128) -> String {
    let float = |text: String, width| match float_bits(ordinal, width) {
        bits if text == "NaN" && bits != usual_nan(width) => format!("NaN:{bits:x}"),
        _ => text,
    };
    match part_type {
        KeyType::I128 => i128::from_ordinal(ordinal).to_string(),
        KeyType::Bool => bool::from_ordinal(ordinal).to_string(),
        KeyType::F32 => float(format!("{:?}", f32::from_ordinal(ordinal)), 32),
        KeyType::F64 => float(format!("{:?}", f64::from_ordinal(ordinal)), 64),
        KeyType::Uuid => {
            let hex = format!("{ordinal:032x}");
            [&hex[..8], &hex[8..12], &hex[12..16], &hex[16..20], &hex[20..]].join("-")
        }
        _ => ordinal.to_string(),
    }
}

pub(crate) fn parse(part_type: KeyType, text: &str) -> Option<u128> {
    match part_type {
        KeyType::I128 => text.parse().ok().map(i128::to_ordinal),
        KeyType::Bool => {
            (0..=1).find(|&ordinal| text.eq_ignore_ascii_case(&print(part_type, ordinal)))
        }
        KeyType::F32 => parse_float::<f32>(text, 32),
        KeyType::F64 => parse_float::<f64>(text, 64),
        KeyType::Uuid => {
            let digits = (text.len() <= 36).then(|| text.replace('-', ""))?;
            let is_whole = digits.len() == 32 && !digits.starts_with('+');
            u128::from_str_radix(&digits, 16).ok().filter(|_| is_whole)
        }
        _ => text.parse().ok(),
    }
}

fn parse_float<F>(text: &str, width: u32) -> Option<u128>
where
    F: Ordinal + Copy + Into<f64> + std::str::FromStr,
{
    if text.eq_ignore_ascii_case("NaN") {
        return Some(of_float_bits(usual_nan(width), width));
    }
    if let Some(digits) = text.strip_prefix("NaN:") {
        let bits = u128::from_str_radix(digits, 16).ok().filter(|bits| bits >> width == 0)?;
        let ordinal = of_float_bits(bits, width);
        return F::from_ordinal(ordinal).into().is_nan().then_some(ordinal);
    }
    let number: F = text.parse().ok()?;
    // Rust reads a number that is too large as infinity.
    let overflows = number.into().is_infinite() && text.contains(|c: char| c.is_ascii_digit());
    (!overflows).then(|| number.to_ordinal())
}
