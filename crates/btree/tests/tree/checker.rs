//! The checker names the page and the rule for each kind of damage.

use slotwood_btree::check::Checker;
use slotwood_btree::prelude::*;
use slotwood_btree::{Indexes, Rule};

use crate::{int_desc, int_tree, tiny_pool};

/// Damages the second leaf of a tree, and returns the faults that are found at that leaf.
fn rules_broken_by(
    damage: impl FnOnce(TreeMut<'_, Indexes>, FixedMut<'_, Leaf<Indexes>>),
) -> Vec<Rule> {
    let (pool, desc) = (tiny_pool(), int_desc());
    let transaction = Transaction::begin(&pool).unwrap();
    let tree = int_tree(&transaction, &desc, 0..1000);
    let page =
        tree.fetch(Condition::new(Op::Eq, &100i32.to_le_bytes()), Condition::EOF).unwrap().leaf();
    damage(tree, tree.fix_mut(page).unwrap());
    let mut checker = Checker::new(transaction.reader());
    checker.check_tree(*tree).unwrap();
    let faults = checker.finish(&transaction.dealloc_list());
    faults.iter().filter(|fault| fault.page == page).map(|fault| fault.rule).collect()
}

#[test]
fn each_kind_of_damage_is_named() {
    assert_eq!(rules_broken_by(|_, _| {}), []);
    assert_eq!(rules_broken_by(|_, mut leaf| leaf.set_root(true)), [Rule::RootBit]);
    assert_eq!(rules_broken_by(|_, mut leaf| leaf.mark_free()), [Rule::PageType]);
    assert_eq!(rules_broken_by(|_, mut leaf| leaf.clear()), [Rule::NotEmpty]);
    assert_eq!(rules_broken_by(|_, mut leaf| leaf.set_offset(0, 4000)), [Rule::SlotsInBounds]);
    assert_eq!(rules_broken_by(|_, mut leaf| leaf.set_offset(0, 20)), [Rule::EntriesApart]);
    assert_eq!(rules_broken_by(|_, mut leaf| leaf.header_mut().unused.set(4)), [Rule::SpaceAddsUp]);
    assert_eq!(
        rules_broken_by(|_, mut leaf| leaf.header_mut().prev = Link::NIL),
        [Rule::LeafChain]
    );
    assert_eq!(rules_broken_by(|_, mut leaf| leaf.data_mut()[44] = 0), [Rule::KeysAscend]);
    assert_eq!(rules_broken_by(|_, mut leaf| leaf.data_mut()[4] = 0), [Rule::KeysInRange]);
    assert_eq!(
        rules_broken_by(|_, mut leaf| leaf.header_mut().common.id = PageId::new(1000, PageNo(1))),
        [Rule::PageId]
    );

    assert_eq!(
        rules_broken_by(|tree, leaf| tree.transaction().deallocate(Dealloc::Page(leaf.number()))),
        [Rule::ReachedOnce]
    );
}

#[test]
fn a_page_left_fixed_or_lost_is_named() {
    let left_fixed = rules_broken_by(|tree, leaf| {
        let page = leaf.number();
        drop(leaf);
        std::mem::forget(tree.transaction().reader().get(page));
    });
    assert_eq!(left_fixed, [Rule::NothingFixed]);
    let lost = rules_broken_by(|tree, _| {
        let mut root: FixedMut<'_, Internal<Indexes>> = tree.fix_mut(tree.root()).unwrap();
        root.remove(0);
    });
    assert_eq!(lost, [Rule::NothingLost]);
}

#[test]
fn a_cycle_ends_every_walk() {
    let (pool, desc) = (tiny_pool(), int_desc());
    let transaction = Transaction::begin(&pool).unwrap();
    let tree = int_tree(&transaction, &desc, 0..1000);
    let mut root: FixedMut<'_, Internal<Indexes>> = tree.fix_mut(tree.root()).unwrap();
    root.set_child(0, tree.root().into());
    drop(root);
    assert!(matches!(
        tree.fetch(Condition::BOF, Condition::EOF),
        Err(Error::Corrupt { rule: Rule::Depth, .. })
    ));
    let mut checker = Checker::new(transaction.reader());
    checker.check_tree(*tree).unwrap();
    assert_eq!(checker.faults()[0].rule, Rule::ReachedOnce);
    assert!(tree.destroy().is_err());
    assert!(matches!(
        transaction.commit(slotwood_disk::Durability::Relaxed),
        Err(Error::MustAbort)
    ));
}
