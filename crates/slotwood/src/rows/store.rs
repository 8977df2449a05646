//! A tree whose kind and types are known only when the program runs.

use std::ops::Bound::Unbounded;

use slotwood_btree::key::{KeyDesc, PARTS_MAX};
use slotwood_btree::{self as btree, Indexes, Values};
use smallvec::SmallVec;

use super::datum::Datum;
use super::source::bad_input;
use crate::catalog::{Contents, Schema};
use crate::codec::{self, KeyBytes, Part};
use crate::type_list::TypeList;
use crate::{
    KEY_LEN_MAX, KeyType, Oid, ReadTransaction, Result, TreeInfo, TreeKind, WriteTransaction,
    catalog,
};

/// The parts of a key or value, each with its type.
pub(super) type Parts<'a> = [(Part<'a>, KeyType)];

/// What a key leads to.
pub(super) enum Object<'a> {
    Value(&'a [u8]),
    Oid(Oid),
}

/// What a key is found to lead to.
pub(super) enum Found<'a> {
    Plain(Object<'a>),
    Typed(&'a Parts<'a>),
}

/// The key types that a load is told to use. Those cannot name an array, so where they agree with
/// the types that it would otherwise use, the lengths of the latter stand.
pub(super) fn asked_types(asked: Option<&[KeyType]>, otherwise: TypeList) -> Result<TypeList> {
    asked.filter(|&asked| *asked != *otherwise).map_or(Ok(otherwise), TypeList::of)
}

/// A tree that is being loaded.
pub(super) struct Store<'t, 'd> {
    transaction: &'t WriteTransaction<'d>,
    pub(super) info: TreeInfo,
    desc: KeyDesc,
}

impl<'t, 'd> Store<'t, 'd> {
    /// Opens a tree, which is made if it is missing and must otherwise be as described.
    pub(super) fn open(
        transaction: &'t WriteTransaction<'d>,
        name: &str,
        schema: Schema,
    ) -> Result<Self> {
        let info = catalog::find_or_create(transaction.raw(), name, schema)?;
        Ok(Self { transaction, desc: info.desc(), info })
    }

    /// Encodes a key from one datum for each of its parts.
    pub(super) fn key<'a>(
        &self,
        data: impl Iterator<Item = Result<Datum<'a>>>,
    ) -> Result<KeyBytes> {
        let mut key = KeyBytes::new();
        self.encode(&self.info.types, "key", !self.info.is_multimap(), data, &mut key)?;
        Ok(key)
    }

    /// Stores a value of these `types`, from one datum for each part. Returns whether the key is
    /// new, or in a multimap the pair.
    pub(super) fn put_typed<'a>(
        &self,
        mut key: KeyBytes,
        types: &TypeList,
        data: impl Iterator<Item = Result<Datum<'a>>>,
    ) -> Result<bool> {
        let mut value = KeyBytes::new();
        let target = if self.info.is_multimap() { &mut key } else { &mut value };
        self.encode(types, "value", true, data, target)?;
        self.put(&key, Object::Value(&value))
    }

    /// Appends parts to `bytes`, which with `is_end` are then complete.
    fn encode<'a>(
        &self,
        types: &TypeList,
        role: &str,
        is_end: bool,
        data: impl Iterator<Item = Result<Datum<'a>>>,
        bytes: &mut KeyBytes,
    ) -> Result<()> {
        let is_in_key = role == "key" || self.info.is_multimap();
        for ((count, (part_type, array_len)), datum) in (1..).zip(types.parts()).zip(data) {
            let datum = datum?;
            let part = datum.to_part(part_type, array_len, role)?;
            if let Part::String(string) = &part {
                // The tree has the exact limit. This one keeps a huge part from being copied first.
                if is_in_key && string.len() > 16 * KEY_LEN_MAX {
                    return Err(bad_input(format!(
                        "a {role} of {} bytes is too long",
                        string.len()
                    )));
                }
                bytes
                    .try_reserve(string.len())
                    .map_err(|_| std::io::Error::from(std::io::ErrorKind::OutOfMemory))?;
            }
            part_type.encode(&part, self.info.kind, is_end && count == types.len(), bytes);
        }
        Ok(())
    }

    /// Stores an object in place of any earlier one. Returns whether the key is new.
    pub(super) fn put(&self, key: &[u8], object: Object<'_>) -> Result<bool> {
        let (transaction, root) = (self.transaction.raw(), self.info.root);
        match (object, self.info.kind) {
            (Object::Value(value), TreeKind::Values) => {
                Ok(btree::TreeMut::<Values>::open(transaction, root, &self.desc)
                    .insert(key, value)?)
            }
            (Object::Oid(oid), TreeKind::Index) => {
                let index = btree::TreeMut::<Indexes>::open(transaction, root, &self.desc);
                let earlier = index.get(key)?.map(|entry| entry.oid());
                if let Some(earlier) = &earlier {
                    index.delete_object(key, earlier)?;
                }
                index.insert_object(key, &oid)?;
                Ok(earlier.is_none())
            }
            (Object::Value(_), _) => Err(bad_input("an index takes an \"oid\", not a \"value\"")),
            (Object::Oid(_), _) => Err(bad_input("a value tree takes a \"value\", not an \"oid\"")),
        }
    }
}

/// Shows `visit` a tree's entries in key order. Returns how many there were.
pub(super) fn each_entry(
    transaction: &ReadTransaction<'_>,
    info: &TreeInfo,
    mut visit: impl FnMut(&Parts<'_>, Found<'_>) -> std::io::Result<()>,
) -> Result<u64> {
    let (pages, desc) = (transaction.pages()?, info.desc());
    let (types, mut count) = (info.stored_types(), 0);
    if info.kind == TreeKind::Index {
        let index = btree::Tree::<Indexes>::open(pages, info.root, &desc);
        for entry in index.range(Unbounded, Unbounded)? {
            let entry = entry?;
            let key = parts(&types, info.kind, entry.key())
                .ok_or_else(|| catalog::damaged(entry.page(), "a key"))?;
            visit(&key, Found::Plain(Object::Oid(entry.oid())))?;
            count += 1;
        }
    } else {
        let tree = btree::Tree::<Values>::open(pages, info.root, &desc);
        for entry in tree.range(Unbounded, Unbounded)? {
            let entry = entry?;
            let damaged = |what| catalog::damaged(entry.page(), what);
            let stored = parts(&types, info.kind, entry.key()).ok_or_else(|| damaged("a key"))?;
            let ((key, rest), value) = (stored.split_at(info.types.len()), tree.value(&entry)?);
            match &info.contents {
                Contents::Plain | Contents::Serde => {
                    visit(key, Found::Plain(Object::Value(&value)))
                }
                Contents::Multimap(_) => visit(key, Found::Typed(rest)),
                Contents::Map(types) => {
                    let value =
                        parts(types, info.kind, &value).ok_or_else(|| damaged("a value"))?;
                    visit(key, Found::Typed(&value))
                }
            }?;
            count += 1;
        }
    }
    Ok(count)
}

fn parts<'e>(
    types: &[KeyType],
    kind: TreeKind,
    bytes: &'e [u8],
) -> Option<SmallVec<[(Part<'e>, KeyType); PARTS_MAX]>> {
    codec::decode(types, kind, bytes)
        .zip(types)
        .map(|(part, &part_type)| Some((part?, part_type)))
        .collect()
}
