//! The protocol's words: how each kind of value is written, and read.

use slotwood_types::{
    BitOp, Bkey, BkeyRange, Comparison, Element, Hex, ItemKind, ListOverflow, NewTree, Order,
    OverflowAction, Query, Refusal,
};

pub(crate) const CRLF: &str = "\r\n";

/// Something that can be written.
pub(crate) trait Print {
    fn print(&self, out: &mut Vec<u8>);
}

/// Something that can be read from one word.
pub(crate) trait Word: Sized {
    fn read(word: &[u8]) -> Option<Self>;
}

/// Writes each of its arguments, with nothing between them.
macro_rules! put {
    ($out:expr, $($value:expr),+ $(,)?) => {{
        $($crate::text::Print::print(&$value, $out);)+
    }};
}
pub(crate) use put;

/// Gives each value of an enum its word.
macro_rules! keywords {
    ($type:ty { $($variant:ident = $word:literal),* $(,)? }) => {
        impl $crate::text::Word for $type {
            fn read(word: &[u8]) -> Option<Self> {
                $(if word == $word.as_bytes() { return Some(Self::$variant); })*
                None
            }
        }

        impl $crate::text::Print for $type {
            fn print(&self, out: &mut Vec<u8>) {
                #[allow(unreachable_patterns, reason = "some of the enums may grow")]
                out.extend_from_slice(match self {
                    $(Self::$variant => $word.as_bytes(),)*
                    _ => b"NOT_SUPPORTED",
                });
            }
        }
    };
}
pub(crate) use keywords;

/// Defines an enum's values once: as variants, as words, and as a list.
macro_rules! named {
    ($(#[$meta:meta])* pub enum $type:ident { $($variant:ident = $word:literal,)* }) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd)]
        #[non_exhaustive]
        pub enum $type {
            $(#[doc = concat!("`", $word, "`")] $variant,)*
        }

        $crate::text::keywords!($type { $($variant = $word),* });

        impl $type {
            /// Every one, in order.
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// Its word in the protocol.
            pub fn name(self) -> &'static str {
                [$($word),*][self as usize]
            }
        }
    };
}
pub(crate) use named;

/// The letter by which `scan` names a kind of item.
pub fn letter_of(kind: ItemKind) -> &'static str {
    ["K", "L", "S", "M", "B"][kind as usize]
}

keywords!(ItemKind { Plain = "kv", List = "list", Set = "set", Map = "map", Tree = "b+tree" });
keywords!(ListOverflow { TailTrim = "tail_trim", HeadTrim = "head_trim", Error = "error" });
keywords!(BitOp { And = "&", Or = "|", Xor = "^" });
keywords!(Comparison { Eq = "EQ", Ne = "NE", Lt = "LT", Le = "LE", Gt = "GT", Ge = "GE" });
keywords!(Order { Ascending = "asc", Descending = "desc" });
keywords!(OverflowAction {
    SmallestTrim = "smallest_trim",
    LargestTrim = "largest_trim",
    SmallestSilentTrim = "smallest_silent_trim",
    LargestSilentTrim = "largest_silent_trim",
    Error = "error",
});
keywords!(Refusal {
    NotFound = "NOT_FOUND",
    NotFoundElement = "NOT_FOUND_ELEMENT",
    TypeMismatch = "TYPE_MISMATCH",
    BkeyMismatch = "BKEY_MISMATCH",
    EflagMismatch = "EFLAG_MISMATCH",
    Unreadable = "UNREADABLE",
    Exists = "EXISTS",
    ElementExists = "ELEMENT_EXISTS",
    NotStored = "NOT_STORED",
    OutOfRange = "OUT_OF_RANGE",
    Overflowed = "OVERFLOWED",
    NothingToUpdate = "NOTHING_TO_UPDATE",
    NotSupported = "NOT_SUPPORTED",
    NoSuchAttribute = "ATTR_ERROR not found",
    BadAttribute = "ATTR_ERROR bad value",
    NotNumeric = "CLIENT_ERROR cannot increment or decrement non-numeric value",
    InvalidPrefix = "CLIENT_ERROR invalid prefix name",
    TooLarge = "CLIENT_ERROR too large value",
    RepeatedKey = "CLIENT_ERROR bad data chunk",
    NoRoom = "SERVER_ERROR out of memory",
    ReplyTooLarge = "SERVER_ERROR out of memory writing get response",
});

macro_rules! integers {
    ($($type:ty),*) => {$(
        impl Word for $type {
            /// A sign and leading zeros are allowed, and so is `-0` for an unsigned type.
            #[inline]
            fn read(word: &[u8]) -> Option<Self> {
                let (sign, digits) = match word {
                    [b'-', digits @ ..] => (-1, digits),
                    [b'+', digits @ ..] | digits => (1, digits),
                };
                let size = digits.iter().try_fold(0u64, |sum, digit| {
                    sum.checked_mul(10)?.checked_add(char::from(*digit).to_digit(10)?.into())
                });
                (sign * i128::from(size.filter(|_| !digits.is_empty())?)).try_into().ok()
            }
        }

        impl Print for $type {
            #[inline]
            fn print(&self, out: &mut Vec<u8>) {
                itoa::Buffer::new().format(*self).print(out);
            }
        }
    )*};
}

integers!(u8, u32, u64, usize, i32, i64);

impl Word for Hex {
    fn read(word: &[u8]) -> Option<Self> {
        let (pairs, []) = word.strip_prefix(b"0x")?.as_chunks::<2>() else { return None };
        let mut bytes = [0; Hex::LEN_MAX];
        for (byte, pair) in bytes.iter_mut().zip(pairs) {
            *byte =
                (char::from(pair[0]).to_digit(16)? << 4 | char::from(pair[1]).to_digit(16)?) as u8;
        }
        Hex::new(bytes.get(..pairs.len())?).ok()
    }
}

impl Word for Bkey {
    #[inline]
    fn read(word: &[u8]) -> Option<Self> {
        if word.starts_with(b"0x") {
            Hex::read(word).map(Self::Hex)
        } else {
            u64::read(word).map(Self::Int)
        }
    }
}

/// Reads `from..to`, or one value that is both.
#[inline]
pub(crate) fn read_span<T: Word + Copy>(word: &[u8]) -> Option<(T, T)> {
    match word.iter().position(|&byte| byte == b'.') {
        Some(at) => T::read(&word[..at]).zip(T::read(word[at..].strip_prefix(b"..")?)),
        None => T::read(word).map(|both| (both, both)),
    }
}

impl Word for BkeyRange {
    #[inline]
    fn read(word: &[u8]) -> Option<Self> {
        read_span::<Bkey>(word).and_then(|(start, end)| Self::new(start, end).ok())
    }
}

impl Print for [u8] {
    #[inline(always)]
    fn print(&self, out: &mut Vec<u8>) {
        out.extend_from_slice(self);
    }
}

impl Print for str {
    #[inline(always)]
    fn print(&self, out: &mut Vec<u8>) {
        out.extend_from_slice(self.as_bytes());
    }
}

impl<T: Print + ?Sized> Print for &T {
    #[inline(always)]
    fn print(&self, out: &mut Vec<u8>) {
        (**self).print(out);
    }
}

/// An optional word brings its own space.
impl<T: Print> Print for Option<T> {
    #[inline]
    fn print(&self, out: &mut Vec<u8>) {
        if let Some(value) = self {
            put!(out, " ", value);
        }
    }
}

impl Print for Hex {
    fn print(&self, out: &mut Vec<u8>) {
        let digit = |nibble: u8| b"0123456789ABCDEF"[usize::from(nibble)];
        put!(out, "0x");
        out.extend(self.iter().flat_map(|byte| [digit(byte >> 4), digit(byte & 15)]));
    }
}

impl Print for Bkey {
    #[inline]
    fn print(&self, out: &mut Vec<u8>) {
        match self {
            Self::Int(number) => number.print(out),
            Self::Hex(bytes) => bytes.print(out),
        }
    }
}

impl Print for Element {
    #[inline]
    fn print(&self, out: &mut Vec<u8>) {
        put!(out, self.bkey, self.eflag, " ", self.value.len(), " ", &*self.value, CRLF);
    }
}

impl Print for NewTree {
    fn print(&self, out: &mut Vec<u8>) {
        let action =
            Some(self.overflow_action).filter(|&action| action != OverflowAction::default());
        put!(
            out,
            self.flags,
            " ",
            self.exptime,
            " ",
            self.max_count,
            action,
            self.unreadable.then_some("unreadable")
        );
    }
}

impl Print for Query {
    fn print(&self, out: &mut Vec<u8>) {
        put!(out, self.range.start());
        if self.range.start() != self.range.end() {
            put!(out, "..", self.range.end());
        }
        if let Some((offset, mask, comparison, values)) =
            self.filter.as_ref().map(|filter| filter.parts())
        {
            put!(
                out,
                " ",
                offset,
                mask.map(|mask| mask.0),
                mask.map(|mask| mask.1),
                " ",
                comparison
            );
            for (index, value) in values.iter().enumerate() {
                put!(out, if index == 0 { " " } else { "," }, value);
            }
        }
        // An offset on its own would be taken for the count.
        put!(
            out,
            (self.offset > 0).then_some(self.offset),
            (self.offset > 0 || self.count > 0).then_some(self.count)
        );
    }
}
