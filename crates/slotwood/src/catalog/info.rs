//! One tree as the catalog knows it, and what follows from that for its keys and values.

use slotwood_btree::key::{self as index, KeyDesc, PARTS_MAX};
use slotwood_disk::PageNo;
use smallvec::SmallVec;

use super::{Contents, Schema};
use crate::codec::{self, KeyBytes, Part};
use crate::type_list::TypeList;
use crate::{Error, ErrorKind, KeyType, Result, ordinal};

/// What a tree's keys lead to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TreeKind {
    /// Object ids: see [`Index`](crate::Index).
    Index = 1,
    /// Bytes: see [`Tree`](crate::Tree). Maps and multimaps are of this kind too.
    Values = 2,
}

/// What the catalog says about a tree.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TreeInfo {
    pub(crate) root: PageNo,
    pub(crate) kind: TreeKind,
    pub(crate) types: TypeList,
    pub(crate) contents: Contents,
}

impl TreeInfo {
    /// The number of the root page, which changes only when the database is compacted.
    pub fn root(&self) -> u32 {
        self.root.0
    }

    /// What the keys lead to.
    pub fn kind(&self) -> TreeKind {
        self.kind
    }

    /// Whether a key can have several values: see [`Multimap`](crate::Multimap).
    pub fn is_multimap(&self) -> bool {
        matches!(self.contents, Contents::Multimap(_))
    }

    /// The types of the parts of a key. An array counts as [`KeyType::Bytes`].
    pub fn key_types(&self) -> &[KeyType] {
        &self.types
    }

    /// The same as a dump names them, which for `[u8; 16]` is `bytes16`.
    pub fn key_type_names(&self) -> Vec<String> {
        self.types.names()
    }

    /// The names of the types of a value's parts, or `serde`. Plain bytes and object ids have none.
    pub fn value_type_names(&self) -> Vec<String> {
        self.contents.names()
    }

    /// The bytes of a stored key as text that is safe to print, with commas between the parts.
    /// In a multimap, a stored key ends with a value.
    pub fn describe_key(&self, key: &[u8]) -> String {
        let types = self.stored_types();
        let describe = |(part, &part_type): (Option<Part<'_>>, _)| match part? {
            Part::Integer(number) => Some(number.to_string()),
            Part::Ordinal(number) => Some(ordinal::print(part_type, number)),
            Part::String(bytes) => Some(index::Part::String(&bytes).to_string()),
        };
        let whole = |key: &[u8]| {
            let parts: Option<Vec<_>> =
                codec::decode(&types, self.kind, key).zip(&*types).map(describe).collect();
            parts.map(|parts| parts.join(", "))
        };
        // A separator in an internal page may be the very next bytes after a key, or a key cut short.
        (whole(key))
            .or_else(|| Some(whole(key.strip_suffix(&[0])?)? + "+"))
            .or_else(|| {
                (1..=16 * PARTS_MAX).find_map(|zeros| whole(&[key, &vec![0; zeros]].concat()))
            })
            .unwrap_or_else(|| key.escape_ascii().to_string())
    }

    /// A stored key in a value tree's encoding, which sorts as plain bytes.
    #[doc(hidden)]
    pub fn sortable_key(&self, key: &[u8]) -> Vec<u8> {
        if self.kind == TreeKind::Values {
            return key.into();
        }
        let mut bytes = KeyBytes::new();
        let parts = codec::decode(&self.types, self.kind, key).map_while(|part| part);
        for ((count, part_type), part) in (1..).zip(&*self.types).zip(parts) {
            part_type.encode(&part, TreeKind::Values, count == self.types.len(), &mut bytes);
        }
        bytes.into_vec()
    }

    pub(crate) fn schema(&self) -> Schema {
        Schema { kind: self.kind, types: self.types, contents: self.contents }
    }

    /// The types of a key as it is stored.
    pub(crate) fn stored_types(&self) -> TypeList {
        match self.contents {
            Contents::Multimap(values) => {
                TypeList::join(&[self.types, values]).expect("the schema has been validated")
            }
            _ => self.types,
        }
    }

    /// Whether the bytes of a stored key are a key of the tree's types.
    pub(crate) fn holds_key(&self, key: &[u8]) -> bool {
        self.stored_types().holds(self.kind, key)
    }

    /// Whether the bytes of a stored value are of the tree's types, as far as the catalog knows them.
    pub(crate) fn holds_value(&self, value: &[u8]) -> bool {
        match &self.contents {
            Contents::Map(types) => types.holds(TreeKind::Values, value),
            Contents::Multimap(_) => value.is_empty(),
            Contents::Plain | Contents::Serde => true,
        }
    }

    pub(crate) fn desc(&self) -> KeyDesc {
        if self.kind == TreeKind::Values {
            return KeyDesc::BYTES.clone();
        }
        let parts: SmallVec<[_; PARTS_MAX]> =
            self.types.iter().map(|part| part.in_index()).collect();
        KeyDesc::new(&parts).expect("the catalog holds keys of 1 to 8 parts")
    }

    /// Refuses a tree that is not what the caller takes it for.
    pub(crate) fn expect(self, name: &str, wanted: Schema) -> Result<Self> {
        let found = self.schema();
        if found == wanted {
            return Ok(self);
        }
        Err(Error::new(ErrorKind::WrongType, format!("{name:?} is {found}, not {wanted}")))
    }

    /// As [`expect`](Self::expect), for a reader. Any value tree can be read as plain bytes.
    pub(crate) fn expect_readable(self, name: &str, wanted: Schema) -> Result<Self> {
        let as_stored = Schema::plain(self.kind, self.stored_types());
        if as_stored == wanted { Ok(self) } else { self.expect(name, wanted) }
    }
}
