//! What YCSB's records are made of, and how they are stored.
//!
//! A table is a value tree with text keys. A value has a line `name=bytes` for each field. YCSB's
//! bytes are from 32 to 127, so none of them ends a line.

use std::fmt::Write;
use std::ops::Range;

use rand::Rng;
use slotwood::{KEY_LEN_MAX, VALUE_LEN_MAX};
use slotwood_workload::Result;
use slotwood_workload::ycsb::{KEY_PREFIX, Lengths, Properties};

const FIELDS_MAX: u64 = 100_000;

/// For the table, and for the fields' prefix.
const NAME_LEN_MAX: usize = 255;

/// Which of a record's fields a request is for.
pub(crate) type Fields = Range<usize>;

#[derive(Debug)]
pub(crate) struct Records {
    pub(crate) table: String,
    digits_min: usize,
    names: Vec<String>,
    lengths: Lengths,
    /// With `dataintegrity`, the length of every field.
    checked_len: Option<usize>,
}

impl Records {
    pub(crate) fn new(properties: &Properties) -> Result<Self> {
        let name = |property, default, len_min| {
            let text = properties.text(property).unwrap_or(default);
            if (len_min..=NAME_LEN_MAX).contains(&text.len()) && !text.contains(char::is_control) {
                return Ok(text);
            }
            Err(properties.refuse(property, format!("{len_min} to {NAME_LEN_MAX} bytes of text")))
        };
        let prefix = name("fieldnameprefix", "field", 0)?;
        let count = properties.count("fieldcount", 10, 1..=FIELDS_MAX)?;
        let names: Vec<_> = (0..count).map(|field| format!("{prefix}{field}")).collect();

        let kinds = [("constant", None), ("uniform", Some(false)), ("zipfian", Some(true))];
        let is_zipfian = properties.choice("fieldlengthdistribution", &kinds)?;
        let (least, most) = (("minfieldlength", 1), ("fieldlength", 100));
        // A constant length has no use for the least, but a typo in it should still be told.
        properties.range(least, least)?;
        let range = properties.range(if is_zipfian.is_some() { least } else { most }, most)?;
        let longest = u64::from(*range.end());
        let value_len_max: u64 = names.iter().map(|name| name.len() as u64 + longest + 2).sum();
        if value_len_max > VALUE_LEN_MAX as u64 {
            let expected = format!("less: {count} fields pass a record's {VALUE_LEN_MAX} bytes");
            return Err(properties.refuse("fieldlength", expected));
        }
        let is_checked = properties.flag("dataintegrity", false)?;
        if is_checked && is_zipfian.is_some() {
            return Err(properties.refuse("fieldlengthdistribution", "constant for dataintegrity"));
        }
        // A stored key also has two bytes that end it.
        let digits_max = (KEY_LEN_MAX - KEY_PREFIX.len() - 2) as u64;
        Ok(Self {
            table: name("table", "usertable", 1)?.into(),
            digits_min: properties.count("zeropadding", 1, 0..=digits_max)? as usize,
            names,
            lengths: Lengths::new(range, is_zipfian == Some(true)),
            checked_len: is_checked.then_some(longest as usize),
        })
    }

    pub(crate) fn is_checked(&self) -> bool {
        self.checked_len.is_some()
    }

    pub(crate) fn write_key(&self, number: u64, key: &mut String) {
        key.clear();
        let _ = write!(key, "{KEY_PREFIX}{number:0digits$}", digits = self.digits_min);
    }

    pub(crate) fn all_fields(&self) -> Fields {
        0..self.names.len()
    }

    /// All of them, or one at random.
    pub(crate) fn choose_fields(&self, wants_all: bool, random: &mut impl Rng) -> Fields {
        if wants_all {
            return self.all_fields();
        }
        let field = random.random_range(self.all_fields());
        field..field + 1
    }

    /// Replaces `lines` with new contents for these fields: random ones, unless they are checked.
    pub(crate) fn write(
        &self,
        key: &str,
        fields: Fields,
        random: &mut impl Rng,
        lines: &mut Vec<u8>,
    ) {
        lines.clear();
        for name in &self.names[fields] {
            lines.extend_from_slice(name.as_bytes());
            lines.push(b'=');
            let start = lines.len();
            if let Some(len) = self.checked_len {
                append_checkable(key, name, len, lines);
            } else {
                lines.resize(start + self.lengths.draw(random) as usize, 0);
                random.fill_bytes(&mut lines[start..]);
                for byte in &mut lines[start..] {
                    *byte = 32 + ((u16::from(*byte) * 96) >> 8) as u8;
                }
            }
            lines.push(b'\n');
        }
    }

    /// Where in `value` the lines of these fields are. For a field that it lacks, that is its end.
    pub(crate) fn place(&self, value: &[u8], fields: &Fields) -> Range<usize> {
        if *fields == self.all_fields() {
            return 0..value.len();
        }
        let (name, mut start) = (self.names[fields.start].as_bytes(), 0);
        for end in memchr::memchr_iter(b'\n', value) {
            if value[start..end].strip_prefix(name).is_some_and(|rest| rest.starts_with(b"=")) {
                return start..end + 1;
            }
            start = end + 1;
        }
        value.len()..value.len()
    }
}

/// YCSB's contents for `dataintegrity`: `key:field`, and then again and again a colon and Java's
/// hash code of all that comes before it.
fn append_checkable(key: &str, name: &str, len: usize, bytes: &mut Vec<u8>) {
    let start = bytes.len();
    bytes.extend([key, ":", name].into_iter().flat_map(str::bytes));
    let (mut hash, mut hashed) = (0i32, start);
    while bytes.len() < start + len {
        bytes.push(b':');
        let step = |hash: i32, &byte| hash.wrapping_mul(31).wrapping_add(i32::from(byte));
        (hash, hashed) = (bytes[hashed..].iter().fold(hash, step), bytes.len());
        bytes.extend_from_slice(itoa::Buffer::new().format(hash).as_bytes());
    }
    bytes.truncate(start + len);
}
