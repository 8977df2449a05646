//! The tests of formatting, searching and compacting a page.

use slotwood_btree::key::{Part, encode};
use slotwood_btree::page::{Kind, Slotted};
use slotwood_btree::prelude::*;

use crate::Index;
use crate::exam::lab::*;

fn assert_blank<K: Kind>(page: &Slotted<K>, page_type: PageType) {
    let header = CommonHeader::of(page.bytes());
    assert_eq!(
        (header.id.page(), header.page_type),
        (id().page(), page_type),
        "the page's id and type"
    );
    assert_eq!(
        (page.slot_count(), page.free(), page.unused()),
        (0, 0, 0),
        "slot_count, free and unused"
    );
}

pub(super) fn init_leaf<S: Index>() -> Result<()> {
    for (is_root, page_type) in [(false, PageType::LEAF), (true, PageType::LEAF | PageType::ROOT)] {
        let mut page = Leaf::<S>::from_bytes(&GARBAGE);
        S::init_leaf(&mut page, id(), is_root);
        assert_blank(&page, page_type);
        assert_eq!(
            (page.header().prev, page.header().next),
            (Link::NIL, Link::NIL),
            "prev and next"
        );
    }
    Ok(())
}

pub(super) fn init_internal<S: Index>() -> Result<()> {
    for (is_root, page_type) in
        [(false, PageType::INTERNAL), (true, PageType::INTERNAL | PageType::ROOT)]
    {
        let mut page = Internal::<S>::from_bytes(&GARBAGE);
        S::init_internal(&mut page, id(), is_root);
        assert_blank(&page, page_type);
        assert_eq!(page.header().p0, Link::NIL, "p0");
    }
    Ok(())
}

pub(super) fn create_index<S: Index>() -> Result<()> {
    with_tree::<S>(0, |other| {
        let (transaction, desc) = (other.transaction(), ints());
        let file = transaction.create_file()?;
        let root = S::create_index(transaction, file)?;
        assert_eq!(
            transaction.reader().with_store(|volume| volume.file_of(root))?,
            file,
            "the root's file"
        );
        let leaf = root_leaf(TreeMut::<S>::open(transaction, root, &desc))?;
        assert!(leaf.is_root() && leaf.slot_count() == 0, "a new index is an empty root leaf");
        Ok(())
    })
}

pub(super) fn key_compare<S: Index>() -> Result<()> {
    let desc = KeyDesc::new(&[KeyPart::I32, KeyPart::STRING, KeyPart::I64, KeyPart::U64])?;
    let ascending: [(i32, &[u8], i64, u64); 9] = [
        (i32::MIN, b"z", 0, 0),
        (-1, b"z", 0, 0),
        (1, b"", 9, 0),
        (1, b"a", -1, 0),
        (1, b"a", 1 << 32, 1),
        (1, b"a", 1 << 32, u64::MAX),
        (1, b"a\0", i64::MIN, 0),
        (1, b"\xff", 0, 0),
        (256, b"", 0, 0),
    ];
    for (a, b) in ascending.iter().flat_map(|a| ascending.iter().map(move |b| (a, b))) {
        let [key_a, key_b] = [a, b].map(|key| {
            encode(&[Part::I32(key.0), Part::String(key.1), Part::I64(key.2), Part::U64(key.3)])
        });
        let padded = [&key_a[..], b"padding"].concat();
        assert_eq!(S::key_compare(&desc, &padded, &key_b), a.cmp(b), "comparing {a:?} with {b:?}");
    }
    Ok(())
}

fn assert_searches(search: impl Fn(i32, &[u8]) -> Search) {
    for (count, key) in
        (0..8).flat_map(|count| (5..=10 * count + 5).step_by(5).map(move |key| (count, key)))
    {
        let expected = if key % 10 == 0 {
            Search::Found(key as usize / 10 - 1)
        } else {
            Search::Before(key as usize / 10)
        };
        assert_eq!(
            search(count, &key.to_le_bytes()),
            expected,
            "looking for {key} in tens({count})"
        );
    }
}

pub(super) fn binary_search_leaf<S: Index>() -> Result<()> {
    assert_searches(|count, key| S::binary_search_leaf(&leaf_of::<S>(count), &ints(), key));
    Ok(())
}

pub(super) fn binary_search_internal<S: Index>() -> Result<()> {
    assert_searches(|count, key| S::binary_search_internal(&internal_of::<S>(count), &ints(), key));
    Ok(())
}

fn assert_compacts<K: Kind>(original: &Slotted<K>, compact: fn(&mut Slotted<K>, Option<usize>)) {
    let size = original.entry_bytes(0).len();
    for (last, places) in [(None, [0, 1, 2, 3]), (Some(1), [0, 3, 1, 2])] {
        let mut page = original.snapshot();
        page.remove(2);
        compact(&mut page, last);
        assert_eq!(
            [0, 1, 2, 3].map(|slot| page.offset(slot)),
            places.map(|place| place * size),
            "the offsets, with last = {last:?}"
        );
        assert_eq!((page.free(), page.unused()), (4 * size, 0), "free and unused");
        assert_eq!(keys(&page), [10, 20, 40, 50], "the keys");
    }
}

pub(super) fn compact_leaf_page<S: Index>() -> Result<()> {
    assert_compacts(&leaf_of::<S>(5), S::compact_leaf_page);
    Ok(())
}

pub(super) fn compact_internal_page<S: Index>() -> Result<()> {
    assert_compacts(&internal_of::<S>(5), S::compact_internal_page);
    Ok(())
}
