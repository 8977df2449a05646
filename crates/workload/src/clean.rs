//! The quick way to read a line that is written as the course writes it: capitals, single spaces,
//! keys in ASCII, and LF or CR LF at the end.
//!
//! Reading is part of a timed workload, so this makes one pass over a line and allocates nothing.
//! It reports no faults. Whatever it declines, right or wrong, is left to [`Operation::parse`].

use crate::{Key, KeyKind, LINE_LEN_MAX, Limit, Operation, Relation};

/// A line at the start of some text.
pub(crate) struct CleanLine<'a> {
    /// Without the line end.
    pub(crate) text: &'a str,
    pub(crate) len_with_end: usize,
    pub(crate) operation: &'a Operation,
}

pub(crate) struct CleanParser {
    kind: KeyKind,
    /// The last `INSERT`, `DELETE` and `SCAN`, kept for the memory of their keys.
    last: [Operation; 3],
}

impl CleanParser {
    pub(crate) fn new(kind: KeyKind) -> Self {
        let (key, scan) = (Key::default, Operation::Scan(Limit::Bof, Limit::Eof, None));
        Self { kind, last: [Operation::Insert(key()), Operation::Delete(key()), scan] }
    }

    /// Reads the first line of `text`. It may decline one that ends in the last eight bytes.
    #[inline]
    pub(crate) fn parse<'a>(&'a mut self, text: &'a str) -> Option<CleanLine<'a>> {
        let mut scanner = Scanner { text, rest: text.as_bytes(), kind: self.kind };
        let verb = ["INSERT ", "DELETE ", "SCAN "].iter().position(|verb| scanner.take(verb))?;
        let operation = &mut self.last[verb];
        match operation {
            Operation::Insert(key) | Operation::Delete(key) => scanner.key(key)?,
            Operation::Scan(start, stop, count) => {
                scanner.limit(start)?;
                scanner.take(" ").then_some(())?;
                scanner.limit(stop)?;
                let has_count = matches!(stop, Limit::Eof) && scanner.take(" ");
                *count = if has_count { Some(scanner.digits()?) } else { None };
            }
            _ => return None,
        }
        let text = text.get(..scanner.place())?;
        let is_whole = text.len() <= LINE_LEN_MAX && (scanner.take("\n") || scanner.take("\r\n"));
        is_whole.then_some(CleanLine { text, len_with_end: scanner.place(), operation })
    }
}

struct Scanner<'a> {
    text: &'a str,
    /// The end of `text` that has not been read.
    rest: &'a [u8],
    kind: KeyKind,
}

impl Scanner<'_> {
    #[inline(always)]
    fn place(&self) -> usize {
        self.text.len() - self.rest.len()
    }

    #[inline(always)]
    fn take(&mut self, expected: &str) -> bool {
        self.rest.strip_prefix(expected.as_bytes()).map(|rest| self.rest = rest).is_some()
    }

    #[inline(always)]
    fn limit(&mut self, limit: &mut Limit) -> Option<()> {
        let word;
        (word, self.rest) = self.rest.split_first_chunk()?;
        let relation = match word {
            b"EQ " => Relation::Eq,
            b"LT " => Relation::Lt,
            b"LE " => Relation::Le,
            b"GT " => Relation::Gt,
            b"GE " => Relation::Ge,
            b"BOF" | b"EOF" => {
                *limit = if word == b"BOF" { Limit::Bof } else { Limit::Eof };
                return Some(());
            }
            _ => return None,
        };
        if let Limit::Key(last_relation, key) = limit {
            *last_relation = relation;
            return self.key(key);
        }
        let mut key = Key::default();
        self.key(&mut key)?;
        *limit = Limit::Key(relation, key);
        Some(())
    }

    #[inline(always)]
    fn key(&mut self, key: &mut Key) -> Option<()> {
        match self.kind {
            KeyKind::Int => key.number = (self.number()? as i32).into(),
            KeyKind::Long => key.number = self.number()?.try_into().ok()?,
            KeyKind::Email | KeyKind::Text => {
                let len = plain_len(self.rest);
                (1..=self.kind.text_len_max()).contains(&len).then_some(())?;
                key.text.clear();
                key.text.push_str(self.text.get(self.place()..self.place() + len)?);
                self.rest = &self.rest[len..];
            }
            KeyKind::Compound | KeyKind::Pair => return None,
        }
        Some(())
    }

    /// Any `i64` or `u64`.
    #[inline(always)]
    fn number(&mut self) -> Option<i128> {
        match self.take("-") {
            true => 0i64.checked_sub_unsigned(self.digits()?).map(i128::from),
            false => self.digits().map(i128::from),
        }
    }

    /// A decimal, eight bytes at a time.
    #[inline(always)]
    fn digits(&mut self) -> Option<u64> {
        const POWERS: [u64; 9] =
            [1, 10, 100, 1000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000];
        let mut value = None;
        loop {
            let digits = u64::from_le_bytes(*self.rest.first_chunk()?) ^ each_byte(b'0');
            // Adding sets the top bit of the first byte that is above nine.
            let others = (digits.wrapping_add(each_byte(0x80 - 10)) | digits) & each_byte(0x80);
            let len = others.trailing_zeros() as usize / 8;
            if len > 0 {
                let high = POWERS[len].checked_mul(value.unwrap_or(0))?;
                value = Some(high.checked_add(value_of_eight(digits << (64 - 8 * len)))?);
                self.rest = &self.rest[len..];
            }
            if len < 8 {
                return value;
            }
        }
    }
}

const fn each_byte(byte: u8) -> u64 {
    u64::from_le_bytes([byte; 8])
}

/// The number whose digits are these bytes, the lowest byte first. Each step joins neighbours.
#[inline(always)]
fn value_of_eight(digits: u64) -> u64 {
    let pairs = (digits * 10 + (digits >> 8)) & 0x00ff_00ff_00ff_00ff;
    let fours = (pairs * 100 + (pairs >> 16)) & 0x0000_ffff_0000_ffff;
    (fours & 0xffff) * 10_000 + (fours >> 32)
}

/// How many bytes at the start are ASCII above the space. They are found eight at a time:
/// subtracting sets the top bit of the first byte that is lower.
#[inline(always)]
fn plain_len(bytes: &[u8]) -> usize {
    let (chunks, rest) = bytes.as_chunks();
    for (index, &chunk) in chunks.iter().enumerate() {
        let word = u64::from_le_bytes(chunk);
        let others = (word.wrapping_sub(each_byte(b'!')) | word) & each_byte(0x80);
        if others != 0 {
            return 8 * index + others.trailing_zeros() as usize / 8;
        }
    }
    8 * chunks.len() + rest.iter().take_while(|byte| byte.is_ascii_graphic()).count()
}

#[cfg(test)]
mod tests {
    use rand::seq::IndexedRandom;
    use rand::{Rng, SeedableRng};
    use rand_chacha::ChaCha8Rng;

    use super::*;

    const KINDS: [KeyKind; 4] = [KeyKind::Int, KeyKind::Long, KeyKind::Email, KeyKind::Text];

    /// Often at a limit of its kind, or just past it.
    fn key(random: &mut ChaCha8Rng, kind: KeyKind) -> String {
        if matches!(kind, KeyKind::Email | KeyKind::Text) {
            let len = [1, 8, 24, 58, 254].choose(random).unwrap() + random.random_range(0..2);
            return (0..len).map(|_| random.random_range('!'..='~')).collect();
        }
        let any = i128::from(random.random::<u64>() >> random.random_range(0..64));
        let near = [any, any, 1 << 31, 1 << 63, 1 << 64, 10i128.pow(random.random_range(0..26))];
        let number = near.choose(random).unwrap() + random.random_range(-1..=1);
        let width = *[0, 0, 0, 8, 30].choose(random).unwrap();
        format!("{:0width$}", if random.random_ratio(1, 4) { -number } else { number })
    }

    fn line(random: &mut ChaCha8Rng, kind: KeyKind) -> String {
        let limit = |random: &mut ChaCha8Rng| match random.random_range(0..8) {
            0 => "BOF".to_owned(),
            1 | 2 => "EOF".to_owned(),
            at => format!("{} {}", ["EQ", "LT", "LE", "GT", "GE"][at - 3], key(random, kind)),
        };
        match random.random_range(0..4) {
            0 => format!("INSERT {}", key(random, kind)),
            1 => format!("DELETE {}", key(random, kind)),
            2 => format!("SCAN {} {}", limit(random), limit(random)),
            _ => format!("SCAN {} {} {}", limit(random), limit(random), key(random, KeyKind::Int)),
        }
    }

    #[test]
    fn it_takes_every_clean_line_and_reads_any_line_as_the_plain_parser_does() {
        let random = &mut ChaCha8Rng::seed_from_u64(0);
        let strays: Vec<_> = " \t\r\n\0\x0b\x7f+-/:09Eeé\u{85}\u{a0}\u{feff}٣".chars().collect();
        for kind in KINDS {
            let mut parser = CleanParser::new(kind);
            for _ in 0..50_000 {
                let (mut text, is_clean) = (line(random, kind), random.random::<bool>());
                if !is_clean {
                    let at = random.random_range(0..=text.len());
                    let end = text.len().min(at + random.random_range(0..3));
                    let stray = strays.choose(random).filter(|_| random.random_ratio(7, 8));
                    text.replace_range(at..end, &String::from_iter(stray));
                }
                text += ["\n", "\r\n"].choose(random).unwrap();
                text += "INSERT 1";
                let first = text.split(['\r', '\n']).next().unwrap();
                let plain = Operation::parse(first, kind).ok().flatten();
                let Some(quick) = parser.parse(&text) else {
                    assert!(!is_clean || plain.is_none(), "{text:?} was declined");
                    continue;
                };
                assert_eq!((quick.text, Some(quick.operation)), (first, plain.as_ref()));
                assert_eq!(Some(quick.len_with_end - 1), text.find('\n'), "{text:?}");
                let unfinished = &text[..random.random_range(0..quick.len_with_end)];
                assert!(parser.parse(unfinished).is_none(), "{unfinished:?} was taken");
            }
        }
    }

    #[test]
    fn zeros_cannot_take_a_line_past_the_limit() {
        let text = format!("INSERT {}\nINSERT 1", "0".repeat(LINE_LEN_MAX));
        assert!(CleanParser::new(KeyKind::Int).parse(&text).is_none());
    }
}
