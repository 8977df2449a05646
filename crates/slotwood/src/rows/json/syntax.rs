//! Taking a line of JSON apart.
//!
//! `serde_json` checks the line and lends its pieces as they stand. It is not asked to build strings
//! or lists, since it would abort where there is no memory for them.

use std::borrow::Cow;
use std::fmt;

use serde::de::{Deserializer, MapAccess, SeqAccess, Visitor};
use serde_json::value::RawValue;
use slotwood_btree::key::PARTS_MAX;
use smallvec::SmallVec;

use crate::Result;
use crate::rows::datum::Datum;
use crate::rows::source::{bad_input, no_memory};

/// More than any list or object of a row may have. What follows these is not kept.
const MEMBERS_MAX: usize = PARTS_MAX + 1;

/// One well-formed JSON value.
#[derive(Clone, Copy)]
pub(super) struct Json<'a>(pub(super) &'a str);

/// The first members of an object or a list. Those of a list have empty names.
pub(super) type Members<'a> = SmallVec<[(Json<'a>, Json<'a>); MEMBERS_MAX]>;

struct FirstMembers;

impl<'a> Visitor<'a> for FirstMembers {
    type Value = Members<'a>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object or a list")
    }

    fn visit_map<A: MapAccess<'a>>(self, mut map: A) -> Result<Members<'a>, A::Error> {
        let mut members = Members::new();
        while let Some((name, value)) = map.next_entry::<&RawValue, &RawValue>()? {
            let member = (Json(name.get()), Json(value.get()));
            members.extend((members.len() < MEMBERS_MAX).then_some(member));
        }
        Ok(members)
    }

    fn visit_seq<A: SeqAccess<'a>>(self, mut list: A) -> Result<Members<'a>, A::Error> {
        let mut members = Members::new();
        while let Some(value) = list.next_element::<&RawValue>()? {
            members.extend((members.len() < MEMBERS_MAX).then_some((Json(""), Json(value.get()))));
        }
        Ok(members)
    }
}

fn members(text: &str) -> Result<Members<'_>> {
    if text.len() > 1 << 16 {
        // The parser keeps a byte for each open bracket, in a list that doubles.
        let brackets = memchr::memchr2_iter(b'[', b'{', text.as_bytes()).count();
        Vec::<u8>::new().try_reserve_exact(brackets.next_power_of_two()).map_err(no_memory)?;
    }
    let mut parser = serde_json::Deserializer::from_str(text);
    let members = parser.deserialize_any(FirstMembers);
    members.and_then(|members| parser.end().map(|()| members)).map_err(|error| {
        // The parser sees one line at a time, so its own line number is always 1.
        let cause = error.to_string().replace(" at line 1 column", " at column");
        let advice = if error.is_eof() { "; each object must be whole on one line" } else { "" };
        bad_input(format!("this is not JSON: {cause}{advice}"))
    })
}

/// The members of the one object that a line must be.
pub(super) fn parse_line(line: &str) -> Result<Members<'_>> {
    match line.trim_start().chars().next() {
        Some('{') => members(line),
        Some('[') => Err(bad_input(
            "this starts a JSON array; put one object on each line, as jq -c '.[]' does",
        )),
        _ => Err(bad_input(r#"each line must be a JSON object, as {"key":"a","value":"b"} is"#)),
    }
}

impl<'a> Json<'a> {
    /// The items of a list. Anything else counts as a list of itself.
    pub(super) fn items(self) -> Result<SmallVec<[Self; MEMBERS_MAX]>> {
        if !self.0.starts_with('[') {
            return Ok(SmallVec::from_slice(&[self]));
        }
        Ok(members(self.0)?.into_iter().map(|(_, item)| item).collect())
    }

    /// The text of a string, unless this is something else.
    pub(super) fn string(self) -> Result<Option<Cow<'a, str>>> {
        let inside = self.0.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
        inside.map(unescape).transpose()
    }

    /// A string is text, `{"hex":"00ff"}` is bytes, and all else stands for its own spelling.
    pub(super) fn datum(self) -> Result<Datum<'a>> {
        if let Some(text) = self.string()? {
            return Ok(Datum::Text(text));
        }
        if self.0.starts_with('{')
            && let [(Json("\"hex\""), digits)] = members(self.0)?[..]
        {
            let bytes = digits.string()?.map(|digits| Datum::from_hex(&digits)).transpose()?;
            return (bytes.flatten())
                .ok_or_else(|| bad_input("\"hex\" takes a string of pairs of hexadecimal digits"));
        }
        Ok(Datum::Literal(self.0))
    }
}

fn unescape(mut rest: &str) -> Result<Cow<'_, str>> {
    if !rest.contains('\\') {
        return Ok(rest.into());
    }
    let mut text = String::new();
    while !rest.is_empty() {
        let (plain, escaped) = rest.split_at(rest.find('\\').unwrap_or(rest.len()));
        text.try_reserve(plain.len() + size_of::<char>()).map_err(no_memory)?;
        text += plain;
        rest = escaped;
        if !rest.is_empty() {
            let character = take_escape(&mut rest);
            text.push(character.ok_or_else(|| bad_input("a \\u escape is half of a character"))?);
        }
    }
    Ok(text.into())
}

fn take_escape(rest: &mut &str) -> Option<char> {
    let character = match rest.as_bytes().get(1)? {
        b'u' => return char::decode_utf16(std::iter::from_fn(|| take_unit(rest))).next()?.ok(),
        b'b' => '\u{8}',
        b'f' => '\u{c}',
        b'n' => '\n',
        b'r' => '\r',
        b't' => '\t',
        &itself => itself.into(),
    };
    *rest = rest.get(2..)?;
    Some(character)
}

/// Takes one UTF-16 unit, written as `\u00e9`.
fn take_unit(rest: &mut &str) -> Option<u16> {
    let (digits, after) = rest.strip_prefix("\\u")?.split_at_checked(4)?;
    *rest = after;
    u16::from_str_radix(digits, 16).ok()
}
