//! Keys as workloads write them, and as an index stores them.

use std::cmp::Ordering;
use std::fmt;
use std::str::FromStr;

use slotwood_btree::key::{INDEX_KEY_LEN_MAX, KeyDesc, KeyPart, Part};
use slotwood_text::quote;

/// The course's grader pads every e-mail key to this, its two bytes of length included.
const EMAIL_KEY_LEN: usize = 60;

/// How a workload's keys are read and stored.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[non_exhaustive]
pub enum KeyKind {
    /// The low 32 bits of a decimal that may take 64, as a signed number.
    Int,
    /// A signed 64-bit number.
    Long,
    /// Up to 58 bytes of text, padded to a fixed length.
    Email,
    /// Up to 254 bytes of text.
    Text,
    /// Three parts, written `number:text:serial`: an `i32`, a string and a `u64`.
    Compound,
    /// Two parts of the course's types, written `number:text`: an `i32` and a string.
    Pair,
}

/// A key of any kind. The fields that its kind lacks are zero or empty, so one order serves all.
#[derive(Clone, Debug, Default)]
pub struct Key {
    pub(crate) number: i64,
    pub(crate) text: String,
    pub(crate) serial: Option<u64>,
    /// Whether the number is written even beside a text.
    pub(crate) is_pair: bool,
}

impl Ord for Key {
    fn cmp(&self, other: &Self) -> Ordering {
        // An empty string has a dangling address, over which some `memcmp`s take very long.
        let texts = || match (&*self.text, &*other.text) {
            (a, b) if a.is_empty() || b.is_empty() => a.len().cmp(&b.len()),
            (a, b) => a.cmp(b),
        };
        self.number.cmp(&other.number).then_with(texts).then(self.serial.cmp(&other.serial))
    }
}

impl PartialOrd for Key {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Key {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Key {}

impl Key {
    pub(crate) fn number(number: i64) -> Self {
        Self { number, ..Self::default() }
    }

    pub(crate) fn text(text: impl Into<String>) -> Self {
        Self { text: text.into(), ..Self::default() }
    }
}

impl fmt::Display for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.serial {
            Some(serial) => write!(f, "{}:{}:{serial}", self.number, self.text),
            None if self.is_pair => write!(f, "{}:{}", self.number, self.text),
            None if self.text.is_empty() => self.number.fmt(f),
            None => f.write_str(&self.text),
        }
    }
}

impl KeyKind {
    /// The name that `--key` takes.
    pub fn name(self) -> &'static str {
        match self {
            Self::Int => "int",
            Self::Long => "long",
            Self::Email => "email",
            Self::Text => "text",
            Self::Compound => "compound",
            Self::Pair => "pair",
        }
    }

    /// The descriptor of an index with such keys.
    pub fn desc(self) -> KeyDesc {
        let parts: &[KeyPart] = match self {
            Self::Int => &[KeyPart::I32],
            Self::Long => &[KeyPart::I64],
            Self::Email | Self::Text => &[KeyPart::STRING],
            Self::Compound => &[KeyPart::I32, KeyPart::STRING, KeyPart::U64],
            Self::Pair => &[KeyPart::I32, KeyPart::STRING],
        };
        KeyDesc::new(parts).expect("there are one to three parts")
    }

    /// The most bytes of text in a key: what its length and its numbers leave.
    #[inline]
    pub(crate) fn text_len_max(self) -> usize {
        match self {
            Self::Int | Self::Long => 0,
            Self::Email => EMAIL_KEY_LEN - 2,
            Self::Text => INDEX_KEY_LEN_MAX - 2,
            Self::Compound => INDEX_KEY_LEN_MAX - 14,
            Self::Pair => INDEX_KEY_LEN_MAX - 6,
        }
    }

    /// Reads one word of a line.
    #[doc(hidden)]
    pub fn parse(self, word: &str) -> Result<Key, String> {
        let not = |what: &str| format!("the key {} is not {what}", quote(word));
        let len_max = self.text_len_max();
        let text = |text: &str| match text.len() {
            len if len <= len_max => Ok(Key::text(text)),
            len => Err(format!(
                "the key {} is too long: it has {len} bytes, and the limit for {} keys is {len_max}",
                quote(text),
                self.name()
            )),
        };
        match self {
            Self::Int => {
                let wide = word.parse::<u64>().or_else(|_| word.parse::<i64>().map(|n| n as u64));
                let wide = wide.map_err(|_| not("a whole number of at most 64 bits"))?;
                Ok(Key::number((wide as i32).into()))
            }
            Self::Long => word.parse().map(Key::number).map_err(|_| not("a signed 64-bit number")),
            Self::Email | Self::Text => text(word),
            Self::Compound => {
                let parts = word.split_once(':').and_then(|(number, rest)| {
                    let (middle, serial) = rest.rsplit_once(':')?;
                    Some((number.parse::<i32>().ok()?, middle, serial.parse().ok()?))
                });
                let (number, middle, serial) = parts.ok_or_else(|| not("number:text:serial"))?;
                let key = text(middle)?;
                Ok(Key { number: number.into(), serial: Some(serial), ..key })
            }
            Self::Pair => {
                let parts = word.split_once(':');
                let parts =
                    parts.and_then(|(number, rest)| Some((number.parse::<i32>().ok()?, rest)));
                let (number, rest) = parts.ok_or_else(|| not("number:text"))?;
                Ok(Key { number: number.into(), is_pair: true, ..text(rest)? })
            }
        }
    }

    /// Replaces `bytes` with the key as an index stores it.
    #[doc(hidden)]
    pub fn encode(self, key: &Key, bytes: &mut Vec<u8>) {
        bytes.clear();
        let int = Part::I32(key.number as i32);
        let text = Part::String(key.text.as_bytes());
        match self {
            Self::Int => int.append_to(bytes),
            Self::Long => Part::I64(key.number).append_to(bytes),
            Self::Text => text.append_to(bytes),
            Self::Email => {
                text.append_to(bytes);
                bytes.resize(EMAIL_KEY_LEN, 0);
            }
            Self::Pair => [int, text].into_iter().for_each(|part| part.append_to(bytes)),
            Self::Compound => [int, text, Part::U64(key.serial.unwrap_or(0))]
                .into_iter()
                .for_each(|part| part.append_to(bytes)),
        }
    }

    /// As [`encode`](Self::encode), and returns the bytes. The course's two kinds have a fixed
    /// length, so each is written straight over the key before.
    #[doc(hidden)]
    #[inline(always)]
    pub fn encoded<'b>(self, key: &Key, bytes: &'b mut Vec<u8>) -> &'b [u8] {
        match (self, bytes.len(), key.text.as_bytes()) {
            (Self::Int, 4, _) => bytes.copy_from_slice(&(key.number as i32).to_le_bytes()),
            (Self::Email, EMAIL_KEY_LEN, text) if text.len() <= self.text_len_max() => {
                let bytes = &mut bytes[..EMAIL_KEY_LEN];
                bytes.fill(0);
                bytes[..2].copy_from_slice(&(text.len() as u16).to_le_bytes());
                bytes[2..][..text.len()].copy_from_slice(text);
            }
            _ => self.encode(key, bytes),
        }
        bytes
    }
}

/// A kind of key, and the order in which a generated workload inserts them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct KeySet {
    pub(crate) kind: KeyKind,
    pub(crate) ascending: bool,
}

impl KeySet {
    /// The course's three, in its order: `rand_int`, `mono_inc` and `email`.
    pub const COURSE: [Self; 3] = [
        Self::random(KeyKind::Int),
        Self { kind: KeyKind::Int, ascending: true },
        Self::random(KeyKind::Email),
    ];

    /// Keys of one kind in random order.
    pub const fn random(kind: KeyKind) -> Self {
        Self { kind, ascending: false }
    }

    /// The kind.
    pub fn kind(self) -> KeyKind {
        self.kind
    }

    /// The name in the course's file names.
    pub fn name(self) -> &'static str {
        match self.kind {
            KeyKind::Int if self.ascending => "mono_inc",
            KeyKind::Int => "rand_int",
            kind => kind.name(),
        }
    }
}

impl FromStr for KeySet {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        let others =
            [KeyKind::Long, KeyKind::Text, KeyKind::Compound, KeyKind::Pair].map(Self::random);
        let is_named = |keys: &Self| {
            [keys.name(), keys.kind.name()].iter().any(|known| known.eq_ignore_ascii_case(name))
        };
        Self::COURSE.into_iter().chain(others).find(is_named).ok_or_else(|| {
            "the kinds are int (or rand_int), mono_inc, long, email, text, pair and compound".into()
        })
    }
}
