//! Storing rows.

use std::borrow::Cow;
use std::io::Read;

use slotwood_btree::{self as btree, Indexes, Values};
use slotwood_text::quote;

use super::hex_digits;
use super::reader::{Field, RowReader, bad_row};
use crate::codec::{KeyBytes, Part};
use crate::{Error, ErrorKind, KeyType, Oid, Result, TreeKind, WriteTransaction, catalog};

/// How to read rows.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct LoadOptions {
    /// The types of the key's parts. By default they are the tree's, or text for a new tree.
    pub key_types: Option<Vec<KeyType>>,
    /// What separates fields. By default the first rows decide among tab, comma and semicolon.
    pub delimiter: Option<char>,
    /// Whether the first row names the columns, and is to be left out.
    pub has_header: bool,
}

/// What a load did.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Loaded {
    /// Rows stored.
    pub rows: u64,
    /// Those among them whose key was already there, and got a new value.
    pub replaced: u64,
}

/// Stores the rows of `input` in a tree, which is made if need be. An error names its line; drop the
/// transaction then, and none of the rows is stored.
pub fn load(
    transaction: &WriteTransaction<'_>,
    name: &str,
    input: impl Read,
    options: &LoadOptions,
) -> Result<Loaded> {
    let found = catalog::find(transaction.pages()?, name)?;
    let kind = found.as_ref().map_or(TreeKind::Values, |info| info.kind);
    let types = options.key_types.as_deref().or(found.as_ref().map(|info| info.key_types()));
    let info =
        catalog::find_or_create(transaction.raw(), name, kind, types.unwrap_or(&[KeyType::Text]))?;
    let (desc, parts) = (info.desc(), info.types.len());
    let mut rows = RowReader::new(input, parts + 1, options.delimiter)?;
    if options.has_header {
        rows.next_row()?;
    }
    let (mut loaded, mut key) = (Loaded::default(), KeyBytes::new());
    while let Some((line, fields)) = rows.next_row()? {
        key.clear();
        for (index, (field, part_type)) in fields.iter().zip(&info.types).enumerate() {
            let advice = if loaded.rows == 0 && !options.has_header {
                " (is this row a header?)"
            } else {
                ""
            };
            let part =
                parse_part(field, *part_type).map_err(|cause| bad_row(line, cause + advice))?;
            part_type.encode(&part, kind, index + 1 == parts, &mut key);
        }
        let is_new = if kind == TreeKind::Index {
            let oid = parse_oid(&fields[parts].text).ok_or_else(|| {
                bad_row(line, "an index's value is four numbers: volume page slot unique")
            })?;
            upsert(btree::TreeMut::open(transaction.raw(), info.root, &desc), &key, &oid)
        } else {
            btree::TreeMut::<Values>::open(transaction.raw(), info.root, &desc)
                .insert(&key, &bytes(&fields[parts]))
        };
        let is_new = is_new.map_err(Error::from).map_err(|error| match error.kind() {
            ErrorKind::TooLong | ErrorKind::BadInput => bad_row(line, error),
            _ => error,
        })?;
        loaded.rows += 1;
        loaded.replaced += u64::from(!is_new);
    }
    Ok(loaded)
}

fn bytes(field: &Field) -> Cow<'_, [u8]> {
    let Some(digits) = hex_digits(&field.text).filter(|_| !field.is_quoted) else {
        return field.text.as_bytes().into();
    };
    let byte =
        |at| u8::from_str_radix(&digits[at..at + 2], 16).expect("they are hexadecimal digits");
    (0..digits.len()).step_by(2).map(byte).collect()
}

fn parse_part(field: &Field, part_type: KeyType) -> Result<Part<'_>, String> {
    let not = |what: String| format!("the key {} is not {what}", quote(&field.text));
    if part_type.integer().is_some() {
        let number = field.text.trim().parse().ok().filter(|&number| part_type.holds(number));
        return number
            .map(Part::Integer)
            .ok_or_else(|| not(format!("a whole number that fits {part_type}")));
    }
    match bytes(field) {
        bytes if part_type == KeyType::Text && str::from_utf8(&bytes).is_err() => {
            Err(not("text; use the key type bytes".into()))
        }
        bytes => Ok(Part::String(bytes)),
    }
}

fn parse_oid(text: &str) -> Option<Oid> {
    let [volume, page, slot, unique] = text.split_whitespace().take(5).collect::<Vec<_>>()[..]
    else {
        return None;
    };
    Some(Oid::new(
        volume.parse().ok()?,
        page.parse().ok()?,
        slot.parse().ok()?,
        unique.parse().ok()?,
    ))
}

/// Returns whether the key is new.
fn upsert(index: btree::TreeMut<'_, Indexes>, key: &[u8], oid: &Oid) -> btree::Result<bool> {
    let earlier = index.get(key)?.map(|entry| entry.oid());
    if let Some(earlier) = &earlier {
        index.delete_object(key, earlier)?;
    }
    index.insert_object(key, oid)?;
    Ok(earlier.is_none())
}
