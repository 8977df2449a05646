//! Finding room for an entry: in its leaf, with a neighbour's help, or by a split.
//!
//! Splits alone leave leaves 69% full after random inserts. Trying a neighbour first makes that 82%.

use super::Values;
use crate::Rule;
use crate::key::VALUE_KEY_LEN_MAX;
use crate::order::Bytes;
use crate::page::rows::{Newcomer, Rows, may_lengthen_prefix};
use crate::page::{Child, ValueFormat};
use crate::prelude::*;
use crate::rebalance::add;
use crate::search::give_hint;

/// A neighbour with less room than this would be full again too soon to repay the copying.
const NEIGHBOUR_ROOM_MIN: usize = Leaf::<Values>::ROOM / 5;

type LeafMut<'a> = FixedMut<'a, Leaf<Values>>;

/// Adds `entry`, which has its whole key, if the leaf can hold it with any prefix.
#[inline(always)]
pub(super) fn try_add(leaf: &mut LeafMut<'_>, slot: usize, entry: LeafEntry<'_>) -> Result<bool> {
    let stored = leaf.without_prefix(entry.key).ok().map(|key| LeafEntry { key, ..entry });
    match stored {
        Some(stored) if leaf.fits(stored) => add(leaf, slot, stored),
        Some(_) if !may_lengthen_prefix(leaf) => return Ok(false),
        _ => return try_repack(leaf, slot, entry),
    }
    Ok(true)
}

#[cold]
fn try_repack(leaf: &mut LeafMut<'_>, slot: usize, entry: LeafEntry<'_>) -> Result<bool> {
    let (old, new) = (leaf.snapshot(), Newcomer::new::<ValueFormat>(entry));
    let rows = Rows::new(&[&old], Some((slot, &new)));
    let fits = rows.fit::<ValueFormat>(0..rows.len());
    if fits {
        leaf.pack(&rows, 0..rows.len())?;
    }
    Ok(fits)
}

/// Adds `entry` to child `index` of `parent` by evening that leaf out with a neighbour, if that helps.
/// The parent's counts already include the entry.
pub(super) fn try_share(
    tree: TreeMut<'_, Values>,
    (parent, index): (PageNo, usize),
    leaf: &mut LeafMut<'_>,
    slot: usize,
    entry: LeafEntry<'_>,
) -> Result<bool> {
    let mut parent: FixedMut<'_, Internal<Values>> = tree.fix_mut(parent)?;
    // The counts tell which neighbour is emptier without a look at either.
    let beside = [index.wrapping_sub(1), index + 1].into_iter();
    let beside = beside.filter(|&other| other <= parent.slot_count());
    let Some(other) = beside.min_by_key(|&other| parent.child(other).count) else {
        return Ok(false);
    };
    let Child { page, .. } = parent.child(other);
    if page == leaf.number() {
        return Err(Rule::ReachedOnce.broken_by(page));
    }
    let old_neighbour: Leaf<Values> = match tree.fix(page)? {
        full if full.used() + NEIGHBOUR_ROOM_MIN > Leaf::<Values>::ROOM => return Ok(false),
        neighbour => neighbour.snapshot(),
    };
    let (old, new) = (leaf.snapshot(), Newcomer::new::<ValueFormat>(entry));
    let rows = match other < index {
        true => Rows::new(&[&old_neighbour, &old], Some((old_neighbour.slot_count() + slot, &new))),
        false => Rows::new(&[&old, &old_neighbour], Some((slot, &new))),
    };
    let Some(cut) = rows.even_cut::<ValueFormat>() else { return Ok(false) };
    let (between, key) = (index.min(other), rows.separator(cut));
    if parent.used() + key.len() > Internal::<Values>::ROOM + parent.key(between).len() {
        return Ok(false);
    }
    let neighbour = &mut match tree.fix_mut(page) {
        Err(Error::Buffer(slotwood_buffer::Error::AlreadyFixed(_))) => return Ok(false),
        fixed => fixed?,
    };
    let (left, right) = match other < index {
        true => pack_both(&rows, cut, neighbour, leaf),
        false => pack_both(&rows, cut, leaf, neighbour),
    }?;
    give_hints([leaf, neighbour]);
    parent.set_dirty();
    parent.set_child(between, left);
    parent.remove(between);
    add(&mut parent, between, InternalEntry { key: &key, child: right });
    Ok(true)
}

fn pack_both(
    rows: &Rows<'_>,
    cut: usize,
    left: &mut LeafMut<'_>,
    right: &mut LeafMut<'_>,
) -> Result<(Child, Child)> {
    Ok((left.pack(rows, 0..cut)?, right.pack(rows, cut..rows.len())?))
}

/// Sampling costs much less now, while the keys are in the processor's cache, than at the next search.
fn give_hints(leaves: [&Leaf<Values>; 2]) {
    leaves.into_iter().for_each(|leaf| give_hint::<Bytes, _>(leaf, KeyDesc::BYTES));
}

/// As the model answer's split, but behind an ascending run of keys it leaves a full page.
pub(super) fn split(
    tree: TreeMut<'_, Values>,
    left: &mut LeafMut<'_>,
    slot: usize,
    entry: LeafEntry<'_>,
) -> Result<Separator> {
    let (old, new) = (left.snapshot(), Newcomer::new::<ValueFormat>(entry));
    let rows = Rows::new(&[&old], Some((slot, &new)));
    let is_for_run = |&cut: &usize| old.continues_run(slot) && rows.can_cut::<ValueFormat>(cut);
    let run_cut = [slot + 1, slot].into_iter().find(is_for_run);
    let cut = run_cut.or_else(|| rows.even_cut::<ValueFormat>());
    let cut = cut.ok_or(Rule::EntryShape.broken_by(left.number()))?;
    let key = match rows.key(cut - 1) {
        // The lowest. The left page stays full, and would split again for each key sent its way.
        last if run_cut == Some(slot) && last.len() < VALUE_KEY_LEN_MAX => [last, vec![0]].concat(),
        _ if run_cut.is_some() => rows.key(cut),
        _ => rows.separator(cut),
    };

    let (id, mut right) = tree.transaction().new_page(left.number())?;
    Values::init_leaf(&mut right, id, false);
    let (_, child) = pack_both(&rows, cut, left, &mut right)?;
    if run_cut.is_none() {
        give_hints([left, &right]);
    }
    tree.link(&mut right, old.link(Direction::Forward))?;
    right.set_link(Direction::Backward, left.number().into());
    left.set_link(Direction::Forward, right.number().into());
    left.set_root(false);
    Ok(Separator { key, child })
}
