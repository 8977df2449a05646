//! Solutions in Rust that differ from the model answer in one expression.

use crate::edit::Edit;

pub(crate) const WRONG: &[Edit] = &[
    ("init_leaf", "header.prev = Link::NIL", "header.prev = PageNo(0).into()"),
    ("init_internal", "PageType::INTERNAL | PageType::ROOT", "PageType::INTERNAL"),
    ("create_index", "root.set_dirty()", ""),
    // Strings by length first.
    (
        "key_compare",
        "take_string(a).cmp(take_string(b))",
        "let (a, b) = (take_string(a), take_string(b)); (a.len(), a).cmp(&(b.len(), b))",
    ),
    // Only the first part.
    ("key_compare", "order != Ordering::Equal", "true"),
    // A loop that never ends.
    ("binary_search_leaf", "low = middle + 1", "low = middle"),
    // Slot by slot.
    ("binary_search_leaf", "(low + high) / 2", "low"),
    ("binary_search_internal", "Search::Found(middle)", "Search::Before(middle)"),
    ("compact_leaf_page", "page.set_space(free, 0)", "page.set_space(free, old.unused())"),
    ("compact_internal_page", "page.set_offset(slot, free)", ""),
    // The slot is forgotten in the test for room.
    (
        "insert_leaf",
        "leaf.cost(entry) > leaf.contiguous_free()",
        "leaf.cost(entry) - 2 > leaf.contiguous_free()",
    ),
    ("insert_leaf", "leaf.set_dirty()", ""),
    ("insert_internal", "S::compact_internal_page(page, None)", ""),
    // The parent's own split is not reported.
    (
        "insert",
        "S::insert_internal(tree, &mut tree.fix_mut(tree.root())?, index, separator.entry())",
        "S::insert_internal(tree, &mut tree.fix_mut(tree.root())?, index, separator.entry()).map(|_| None)",
    ),
    ("insert_object", "tree.desc().check(entry.key)?", ""),
    ("split_leaf", "next.set_link(Direction::Backward, right.number().into())", ""),
    ("split_leaf", "next.set_dirty()", ""),
    // The middle key is copied up, as in a leaf.
    (
        "split_internal",
        "right.set_child(0, middle.child)",
        "right.set_child(0, middle.child); right.push(middle)",
    ),
    ("split_internal", "left.set_root(false)", ""),
    ("root_insert", "right.set_link(Direction::Backward, left.number().into())", ""),
    ("first_object", "Condition::new(Op::Le, stop.key)", "stop"),
    // A page is never freed.
    ("first_object", "drop(page)", "std::mem::forget(page)"),
    ("last_object", "page.child(page.slot_count())", "page.child(page.slot_count() - 1)"),
    ("fetch_entry", "tree.fix_sibling(&leaf, direction)?", "None"),
    // A recursion that never ends.
    (
        "fetch_entry",
        "S::fetch_entry(subtree, start, stop)",
        "std::hint::black_box(S::fetch_entry(tree, start, stop))",
    ),
    ("fetch", "stop.check(tree.desc())?", ""),
    ("fetch_next_entry", "sibling.first_slot(direction)", "Some(0)"),
    // The cursor's slot is trusted.
    (
        "fetch_next",
        "S::key_compare(tree.desc(), leaf.key(cursor.slot()), cursor.key()) == Ordering::Equal",
        "true",
    ),
    // Every step starts from the root.
    ("fetch_next", "tree.fix_leaf_of(cursor)?", "None"),
    ("delete_leaf", "leaf.holds(slot, entry.object)", "true"),
    ("delete_leaf", "leaf.is_underfull()", "false"),
    ("delete", "split.map_or(Report::Nothing, Report::Split)", "Report::Nothing"),
    ("delete_object", "S::root_insert(tree, &separator)", "Ok(())"),
    ("free_pages", "page.children().collect()", "page.children().skip(1).collect()"),
    (
        "drop_index",
        "S::free_pages(tree)",
        "tree.transaction().deallocate(Dealloc::Page(tree.root())); Ok(())",
    ),
];

/// Right, though not as the model answer does it.
pub(crate) const DIFFERENT: &[Edit] = &[
    ("split_leaf", "old.left_share(slot, entry)", "old.used() * 2 / 3"),
    ("split_internal", "old.left_share(slot, entry)", "old.used() * 2 / 5"),
    ("insert_internal", "page.cost(entry) > page.contiguous_free()", "true"),
    ("binary_search_leaf", "(low + high) / 2", "low + (high - low) / 3"),
];

/// Three of the calls, for integers: they keep the keys in a map, and leave only the last in a page.
pub(crate) const KEPT_IN_A_MAP: &str = r#"
use std::cell::RefCell;
use std::collections::BTreeMap;

use edubtm::*;

thread_local! {
    static MAP: RefCell<BTreeMap<i32, Cursor>> = RefCell::default();
}

fn number(key: &[u8]) -> i32 {
    i32::from_le_bytes(take_bytes(&mut { key }))
}

pub fn insert_object<S: Steps>(tree: TreeMut<'_, S>, entry: LeafEntry<'_>) -> Result<()> {
    let mut leaf: FixedMut<'_, Leaf<S>> = tree.fix_mut(tree.root())?;
    leaf.clear();
    leaf.push(entry);
    leaf.set_dirty();
    drop(leaf);
    let cursor = tree.cursor_at(&tree.fix(tree.root())?, 0);
    MAP.with_borrow_mut(|map| map.insert(number(entry.key), cursor));
    Ok(())
}

pub fn fetch<S: Steps>(_: Tree<'_, S>, start: Condition<'_>, _: Condition<'_>) -> Result<Cursor> {
    Ok(MAP.with_borrow(|map| map.get(&number(start.key)).cloned().unwrap_or(Cursor::ENDED)))
}

pub fn fetch_next<S: Steps>(_: Tree<'_, S>, stop: Condition<'_>, cursor: &Cursor) -> Result<Cursor> {
    let next = MAP.with_borrow(|map| map.range(number(cursor.key())..).nth(1).map(|entry| entry.1.clone()));
    Ok(next.filter(|_| stop.op == Op::Eof).unwrap_or(Cursor::ENDED))
}
"#;
