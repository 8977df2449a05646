//! The bytes of a catalog entry.
//!
//! | Offset | Catalog value |
//! |---|---|
//! | 0 | root page, `u32` little-endian |
//! | 4 | kind: 1 for an index, 2 for a value tree |
//! | 5 | the types of the key's parts |
//! | then | unless the values are plain: `80` for a map, `81` for a multimap, `82` for `serde` |
//! | then | after `80` or `81`, the types of a value's parts |
//!
//! A type is its [`KeyType`] byte, or for an array `7f` and its length, `u32` little-endian.

use slotwood_disk::PageNo;

use super::{Contents, ROOT, Schema};
use crate::type_list::TypeList;
use crate::{KeyType, TreeInfo, TreeKind};

const ARRAY: u8 = 0x7f;
const MAP: u8 = 0x80;
const MULTIMAP: u8 = 0x81;
const SERDE: u8 = 0x82;

pub(super) fn write(info: &TreeInfo) -> Vec<u8> {
    let mut bytes = info.root.0.to_le_bytes().to_vec();
    bytes.push(info.kind as u8);
    write_types(&info.types, &mut bytes);
    bytes.extend(match info.contents {
        Contents::Plain => None,
        Contents::Map(_) => Some(MAP),
        Contents::Multimap(_) => Some(MULTIMAP),
        Contents::Serde => Some(SERDE),
    });
    if let Some(types) = info.contents.types() {
        write_types(types, &mut bytes);
    }
    bytes
}

fn write_types(types: &TypeList, bytes: &mut Vec<u8>) {
    for (part_type, array_len) in types.parts() {
        match array_len {
            Some(len) => bytes.extend([ARRAY].into_iter().chain(len.to_le_bytes())),
            None => bytes.push(part_type as u8),
        }
    }
}

/// `None` if the entry is malformed.
pub(super) fn read(mut bytes: &[u8]) -> Option<TreeInfo> {
    let root = PageNo(take_u32(&mut bytes)?);
    let code = *bytes.split_off_first()?;
    let kind = [TreeKind::Index, TreeKind::Values].into_iter().find(|&kind| kind as u8 == code)?;
    let types = take_types(&mut bytes)?;
    let contents = match bytes.split_off_first() {
        None => Contents::Plain,
        Some(&MAP) => Contents::Map(take_types(&mut bytes)?),
        Some(&MULTIMAP) => Contents::Multimap(take_types(&mut bytes)?),
        Some(&SERDE) => Contents::Serde,
        Some(_) => return None,
    };
    let schema = Schema { kind, types, contents };
    (bytes.is_empty() && root != ROOT && schema.validate().is_ok()).then(|| schema.at(root))
}

fn take_types(bytes: &mut &[u8]) -> Option<TypeList> {
    let mut types = None;
    while let Some(&code) = bytes.first().filter(|&&code| code <= ARRAY) {
        *bytes = &bytes[1..];
        let next = match code {
            ARRAY => TypeList::one(KeyType::Bytes, Some(take_u32(bytes)?)),
            _ => TypeList::one(KeyType::ALL.into_iter().find(|&known| known as u8 == code)?, None),
        };
        types = Some(types.map_or(Some(next), |earlier| TypeList::join(&[earlier, next]))?);
    }
    types
}

fn take_u32(bytes: &mut &[u8]) -> Option<u32> {
    Some(u32::from_le_bytes(bytes.split_off(..4)?.try_into().ok()?))
}
