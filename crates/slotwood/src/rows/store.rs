//! A tree whose kind and key types are known only when the program runs.

use std::ops::Bound::Unbounded;

use slotwood_btree::key::{KeyDesc, PARTS_MAX};
use slotwood_btree::{self as btree, Indexes, Values};
use smallvec::SmallVec;

use super::datum::Datum;
use super::source::bad_input;
use crate::codec::{self, KeyBytes, Part};
use crate::{
    KEY_LEN_MAX, KeyType, Kind, Oid, ReadTransaction, Result, TreeInfo, TreeKind, WriteTransaction,
    catalog,
};

/// What a key leads to.
pub(super) enum Object<'a> {
    Value(&'a [u8]),
    Oid(Oid),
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
        kind: TreeKind,
        types: &[KeyType],
    ) -> Result<Self> {
        let info = catalog::find_or_create(transaction.raw(), name, kind, types)?;
        Ok(Self { transaction, desc: info.desc(), info })
    }

    /// Encodes a key from one datum for each of its parts.
    pub(super) fn key<'a>(
        &self,
        data: impl Iterator<Item = Result<Datum<'a>>>,
    ) -> Result<KeyBytes> {
        let (mut key, TreeInfo { kind, types, .. }) = (KeyBytes::new(), &self.info);
        for ((count, &part_type), datum) in (1..).zip(types).zip(data) {
            let datum = datum?;
            let part = datum.to_part(part_type)?;
            // The tree has the exact limit. This one keeps a huge part from being copied first.
            if let Part::String(bytes) = &part
                && bytes.len() > 16 * KEY_LEN_MAX
            {
                return Err(bad_input(format!("a key of {} bytes is too long", bytes.len())));
            }
            part_type.encode(&part, *kind, count == types.len(), &mut key);
        }
        Ok(key)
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
    mut visit: impl FnMut(&[Part<'_>], Object<'_>) -> std::io::Result<()>,
) -> Result<u64> {
    let (pages, desc) = (transaction.pages()?, info.desc());
    let mut count = 0;
    if info.kind == TreeKind::Index {
        let index = btree::Tree::<Indexes>::open(pages, info.root, &desc);
        for entry in index.range(Unbounded, Unbounded)? {
            let entry = entry?;
            visit(&parts(info, &entry)?, Object::Oid(entry.oid()))?;
            count += 1;
        }
    } else {
        let tree = btree::Tree::<Values>::open(pages, info.root, &desc);
        for entry in tree.range(Unbounded, Unbounded)? {
            let entry = entry?;
            visit(&parts(info, &entry)?, Object::Value(&tree.value(&entry)?))?;
            count += 1;
        }
    }
    Ok(count)
}

fn parts<'e, F: Kind>(
    info: &TreeInfo,
    entry: &'e btree::Entry<'_, F>,
) -> Result<SmallVec<[Part<'e>; PARTS_MAX]>> {
    let parts: Option<_> = codec::decode(&info.types, info.kind, entry.key()).collect();
    parts.ok_or_else(|| catalog::damaged(entry.page(), "a key"))
}
