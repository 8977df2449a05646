//! What [`submission!`](crate::submission) wraps each function in. Most only pass the call on; those
//! that change the structure note the pages before and after, while a recording is being made.

use std::cell::RefCell;

use slotwood_btree::page::{Kind, Slotted};
use slotwood_btree::prelude::*;

pub use self::passing::*;
use super::event::{Event, Image, frames, image};

thread_local! {
    pub(super) static EVENTS: RefCell<Option<Vec<Event>>> = const { RefCell::new(None) };
}

mod passing {
    macro_rules! pass_on {
        ($($course_name:literal fn $name:ident($($argument:ident: $type:ty),*) -> $result:ty;)*) => {$(
            #[inline(always)]
            #[allow(non_camel_case_types, dead_code, unreachable_pub, reason = "some are shadowed")]
            pub fn $name<$($argument,)* R>($($argument: $argument,)* call: impl FnOnce($($argument),*) -> R) -> R {
                call($($argument),*)
            }
        )*};
    }

    slotwood_btree::with_step_signatures!(pass_on);
}

fn is_recording() -> bool {
    EVENTS.with_borrow(Option::is_some)
}

fn note(
    kind: &str,
    why: String,
    before: Vec<Image>,
    after: Vec<Image>,
    transaction: Option<&Transaction<'_>>,
) {
    let event = Event {
        kind: kind.into(),
        why,
        before,
        after,
        frames: transaction.map(frames).unwrap_or_default(),
    };
    EVENTS.with_borrow_mut(|events| {
        if let Some(events) = events {
            events.push(event);
        }
    });
}

fn image_of<K: Kind>(page: &Slotted<K>) -> Image {
    (CommonHeader::of(page.bytes()).id.page().0, page.bytes().to_vec())
}

fn images(transaction: &Transaction<'_>, pages: &[PageNo]) -> Vec<Image> {
    pages.iter().filter_map(|&page| image(transaction, page)).collect()
}

pub fn compact<K: Kind>(
    page: &mut Slotted<K>,
    last: Option<usize>,
    call: impl FnOnce(&mut Slotted<K>, Option<usize>),
) {
    let before = is_recording().then(|| (image_of(page), page.contiguous_free(), page.unused()));
    call(page, last);
    if let Some((before, contiguous, unused)) = before {
        let why = format!(
            "The new entry fits page {}, but not its {contiguous} bytes of contiguous free area. \
             So the entries are rewritten without the {unused} bytes of holes.",
            before.0
        );
        note("compaction", why, vec![before], vec![image_of(page)], None);
    }
}

pub use {compact as compact_internal_page, compact as compact_leaf_page};

pub fn split<'t, 'p, 'e, S: Steps, K: Kind>(
    tree: TreeMut<'t, S>,
    left: &mut FixedMut<'p, Slotted<K>>,
    slot: usize,
    entry: K::Entry<'e>,
    call: impl FnOnce(
        TreeMut<'t, S>,
        &mut FixedMut<'p, Slotted<K>>,
        usize,
        K::Entry<'e>,
    ) -> Result<Separator>,
) -> Result<Separator> {
    let before = is_recording()
        .then(|| (image_of(left), Slotted::<K>::ROOM - left.used(), left.cost(entry)));
    let separator = call(tree, left, slot, entry)?;
    if let Some((before, room, cost)) = before {
        let (page, right) = (left.number(), separator.child.page);
        let up = if K::PAGE_TYPE == PageType::LEAF {
            "whose first key is copied up"
        } else {
            "and the middle key moves up"
        };
        let why = format!(
            "The new entry costs {cost} bytes, and page {page} has {room} bytes to spare. So its upper half goes to the new page {right}, {up} to the parent."
        );
        note(
            "split",
            why,
            vec![before],
            [vec![image_of(left)], images(tree.transaction(), &[right])].concat(),
            Some(tree.transaction()),
        );
    }
    Ok(separator)
}

pub use {split as split_internal, split as split_leaf};

pub fn root_insert<'t, S: Steps>(
    tree: TreeMut<'t, S>,
    separator: &Separator,
    call: impl FnOnce(TreeMut<'t, S>, &Separator) -> Result<()>,
) -> Result<()> {
    let (transaction, root, right) = (tree.transaction(), tree.root(), separator.child.page);
    let before = is_recording().then(|| images(transaction, &[root, right]));
    call(tree, separator)?;
    if let Some(before) = before
        && let Node::Internal(page) = tree.fix_root()?
    {
        let left = page.child(0).page;
        let why = format!(
            "The root has split, and its page number must not change. So its left half moves to page {left}, and page {root} becomes the parent of both halves."
        );
        note("new root", why, before, images(transaction, &[root, left, right]), None);
    }
    Ok(())
}

pub fn rebalance<S: Steps>(
    tree: TreeMut<'_, S>,
    parent: &mut FixedMut<'_, Internal<S>>,
    index: usize,
) -> Result<Rebalanced> {
    if !is_recording() || parent.slot_count() == 0 {
        return tree.rebalance(parent, index);
    }
    let transaction = tree.transaction();
    let slot = index.min(parent.slot_count() - 1);
    let short = parent.child(index).page;
    let [left, right] = [slot, slot + 1].map(|index| parent.child(index).page);
    let all = |parent: &Internal<S>| {
        [vec![image_of(parent)], images(transaction, &[left, right])].concat()
    };
    let before = all(parent);
    let outcome = tree.rebalance(parent, index)?;
    let sibling = if short == left { right } else { left };
    let (kind, what) = match transaction.dealloc_list().first() == Some(&Dealloc::Page(right)) {
        true => (
            "merge",
            format!(
                "fits one page together with page {sibling}. So they merge, and page {right} goes on the dealloc list"
            ),
        ),
        false => (
            "borrow",
            format!(
                "does not fit one page together with page {sibling}. So it borrows what evens them out, if anything does, and their separator is renewed"
            ),
        ),
    };
    note(
        kind,
        format!("Page {short} is under half full, and {what}."),
        before,
        all(parent),
        Some(transaction),
    );
    Ok(outcome)
}

pub fn shrink_root<S: Steps>(tree: TreeMut<'_, S>) -> Result<()> {
    let (transaction, root) = (tree.transaction(), tree.root());
    let only_child = match is_recording().then(|| tree.fix_root()).transpose()? {
        Some(Node::Internal(page)) if page.slot_count() == 0 => Some(page.child(0).page),
        _ => None,
    };
    let before = only_child.map(|child| (child, images(transaction, &[root, child])));
    tree.shrink_root()?;
    if let Some((child, before)) = before {
        let why = format!(
            "The root has no keys left. So it takes over the contents of page {child}, its only child, and the tree loses a level."
        );
        note("root removed", why, before, images(transaction, &[root, child]), None);
    }
    Ok(())
}
