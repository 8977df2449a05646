//! The rules that no transcript can show, with time injected.

mod large;
mod many;
mod model;

use std::cell::Cell;

use slotwood::Database;
use slotwood_collection::types::*;
use slotwood_collection::{Error, Limits, Result, Scope, Store};

const START: u64 = 1_800_000_000;

struct World {
    database: Database,
    limits: Limits,
    now: Cell<u64>,
}

impl World {
    fn new(change: impl FnOnce(&mut Limits)) -> Self {
        let mut limits = Limits::default();
        change(&mut limits);
        Self {
            database: Database::options().pool_bytes(1).in_memory().unwrap(),
            limits,
            now: START.into(),
        }
    }

    /// Each call is a transaction of its own, so nothing can be remembered outside the database.
    fn run<T>(&self, work: impl FnOnce(&mut Store<'_>) -> Result<T>) -> Result<T, Refusal> {
        let transaction = self.database.write().unwrap();
        let outcome = Store::with(&transaction, self.limits, self.now.get(), work);
        transaction.commit().unwrap();
        outcome.map_err(|error| {
            if let Error::Refused(refusal) = error { refusal } else { panic!("{error}") }
        })
    }

    fn set(&self, key: &str, exptime: i64, len: usize) -> Result<(), Refusal> {
        self.run(|store| store.set_value(key.as_bytes(), StoreMode::Set, 0, exptime, &vec![1; len]))
    }

    fn fill(&self, key: &str, exptime: i64, bkeys: std::ops::Range<u64>) -> Result<(), Refusal> {
        let how = Insert {
            create: Some(NewTree { exptime, max_count: -1, ..Default::default() }),
            ..Default::default()
        };
        self.run(|store| {
            bkeys.into_iter().try_for_each(|bkey| {
                store.insert(key.as_bytes(), &Element::new(bkey, &b"12345678"[..]), &how).map(drop)
            })
        })
    }

    fn has(&self, key: &str) -> bool {
        self.run(|store| store.attributes(key.as_bytes())).is_ok()
    }

    fn entries(&self) -> u64 {
        let report = self.database.check().unwrap();
        assert!(report.faults.is_empty());
        report.trees.iter().map(|tree| tree.shape.entries).sum()
    }

    /// Sweeps until nothing is due, and checks that no step is large.
    fn sweep(&self) -> Option<u64> {
        loop {
            let before = self.entries();
            let next = self.run(|store| store.sweep()).unwrap();
            assert!(before <= self.entries() + 1000);
            if next != Some(self.now.get()) {
                return next;
            }
        }
    }
}

#[test]
fn items_expire_to_the_second() {
    let world = World::new(|_| {});
    for (key, exptime) in [
        ("soon", 10),
        ("month", 2_592_000),
        ("date", START as i64 + 20),
        ("past", 2_592_001),
        ("gone", -2),
        ("far", i64::MAX),
    ] {
        world.set(key, exptime, 1).unwrap();
    }
    let left = |key: &str| {
        world.run(|store| store.attributes(key.as_bytes())).map(|found| found.seconds_left).ok()
    };
    let all = || ["soon", "month", "date", "past", "gone", "far"].map(left);
    assert_eq!(all(), [Some(10), Some(2_592_000), Some(20), None, None, Some(i32::MAX.into())]);
    assert_eq!(world.sweep(), Some(START + 10));
    world.now.set(START + 9);
    assert_eq!(left("soon"), Some(1));
    let forever = AttributeChanges { exptime: Some(0), ..Default::default() };
    world.run(|store| store.set_attributes(b"date", &forever)).unwrap();
    world.now.set(START + 10);
    assert_eq!(
        (left("soon"), left("date"), world.sweep()),
        (None, Some(0), Some(START + 2_592_000))
    );
}

#[test]
fn what_is_dead_is_swept_in_small_steps_and_leaves_nothing() {
    let world = World::new(|_| {});
    let long = "k".repeat(KEY_LEN_MAX);
    for (key, exptime) in [("expires", 5), ("deleted", 0), ("p:flushed", 0), (&long, 5)] {
        world.fill(key, exptime, 0..3000).unwrap();
    }
    (0..300).for_each(|number| world.set(&format!("p:{number}"), 0, 5000).unwrap());
    world
        .run(|store| store.remove(b"deleted").and_then(|()| store.flush(Scope::Prefix(b"p"), 0)))
        .unwrap();
    world.now.set(START + 5);
    world.fill("expires", 1, 7..8).unwrap();
    assert_eq!(world.run(|store| store.count(b"expires", &Query::new(BkeyRange::ALL_INTS))), Ok(1));
    world.now.set(START + 6);
    assert_eq!(world.sweep(), None);
    assert_eq!(world.run(|store| Ok((store.totals().items, store.totals().bytes))), Ok((0, 0)));
    assert_eq!(world.entries(), 1, "only the totals are left");
}

#[test]
fn a_delayed_flush_takes_what_was_stored_before_its_time() {
    let world = World::new(|_| {});
    ["a:early", "b:other", ":bare"].iter().for_each(|key| world.set(key, 0, 1).unwrap());
    world
        .run(|store| {
            store.flush(Scope::Prefix(b"a"), 10).and_then(|()| store.flush(Scope::NoPrefix, 20))
        })
        .unwrap();
    assert_eq!(world.run(|store| store.flush(Scope::Prefix(b"c"), 0)), Err(Refusal::NotFound));
    world.now.set(START + 9);
    world.set("a:late", 0, 1).unwrap();
    assert!(world.has("a:early"));
    world.now.set(START + 10);
    world.set("a:after", 0, 1).unwrap();
    let alive = || ["a:early", "a:late", "a:after", "b:other", ":bare"].map(|key| world.has(key));
    assert_eq!(alive(), [false, false, true, true, true]);
    world.now.set(START + 20);
    world.sweep();
    assert_eq!(alive(), [false, false, true, true, false]);
}

#[test]
fn the_least_recently_used_item_goes_and_a_sticky_one_stays() {
    let world = World::new(|limits| (limits.bytes, limits.sticky_bytes) = (Some(3500), 1500));
    world.set("sticky", -1, 1000).unwrap();
    assert_eq!(world.set("second", -1, 1000), Err(Refusal::NoRoom));
    ["a", "b", "c"].iter().for_each(|key| world.set(key, 0, 1000).unwrap());
    assert!(world.has("a"));
    world.set("d", 0, 1000).unwrap();
    assert_eq!(
        ["b", "a", "c", "d", "sticky"].map(|key| world.has(key)),
        [false, true, true, true, true]
    );
    assert_eq!(world.set("a", 0, 4000), Err(Refusal::NoRoom));
    assert!(world.has("a"));
    assert_eq!(world.fill("tree", 0, 0..200), Err(Refusal::NoRoom));
    assert_eq!(["tree", "sticky", "d"].map(|key| world.has(key)), [true, true, false]);
    assert_eq!(world.run(|store| Ok(store.totals().evictions)), Ok(4));
    let mortal = AttributeChanges { exptime: Some(5), ..Default::default() };
    assert_eq!(
        world.run(|store| store.set_attributes(b"sticky", &mortal)),
        Err(Refusal::BadAttribute)
    );
}

#[test]
fn the_lack_of_a_sticky_budget_is_told_before_a_bad_prefix() {
    let world = World::new(|_| {});
    assert_eq!(world.fill("x/y:z", -1, 0..1), Err(Refusal::NoRoom));
    assert_eq!(world.fill("x/y:z", 0, 0..1), Err(Refusal::InvalidPrefix));
}

#[test]
fn a_reply_past_its_limit_deletes_nothing() {
    let world = World::new(|limits| limits.reply_bytes = 10_000);
    world.fill("t", 0, 0..1000).unwrap();
    let all = Query::new(BkeyRange::ALL_INTS);
    assert_eq!(
        world.run(|store| store.take(b"t", &all, Removal::DropIfEmpty)),
        Err(Refusal::ReplyTooLarge)
    );
    assert_eq!(world.run(|store| store.count(b"t", &all)), Ok(1000));
    let pop = |store: &mut Store<'_>| store.list_get(b"l", [0, 0], Some(Removal::DropIfEmpty));
    let new = NewCollection::default();
    world.run(|store| store.list_insert(b"l", 0, &[0; 10_000], Some(&new))).unwrap();
    assert_eq!([world.run(pop), world.run(pop)], [const { Err(Refusal::ReplyTooLarge) }; 2]);
}

#[test]
fn long_keys_that_differ_only_at_the_end_are_different_items() {
    let world = World::new(|_| {});
    let [a, b] = ["a", "b"].map(|end| format!("p:{}{end}", "k".repeat(KEY_LEN_MAX - 3)));
    [&a, &b].iter().for_each(|key| world.set(key, 0, 1).unwrap());
    assert_eq!(world.run(|store| store.retain(None, |key| key == b.as_bytes())), Ok(None));
    assert_eq!((world.has(&a), world.has(&b)), (false, true));
    world.run(|store| store.flush(Scope::Prefix(b"p"), 0)).unwrap();
    assert!(!world.has(&b));
}

#[test]
fn positions_counts_offsets_and_merges_fix_few_pages() {
    let world = World::new(|_| {});
    ["t", "u"].iter().for_each(|key| world.fill(key, 0, 0..50_000).unwrap());
    let transaction = world.database.write().unwrap();
    let fixes = || transaction.counters().pool.hits + transaction.counters().pool.misses;
    let (before, all) = (fixes(), Query::new(BkeyRange::ALL_INTS));
    Store::with(&transaction, world.limits, START, |store| {
        assert_eq!(store.position(b"t", &40_000.into(), Order::Descending)?, 9999);
        assert_eq!(store.count(b"u", &all)?, 50_000);
        assert_eq!(
            store.get(b"u", &all.clone().skip(45_000).take(1))?.elements[0].bkey,
            45_000.into()
        );
        assert_eq!(
            store.get_by_position(b"t", Order::Ascending, 49_999..=u32::MAX)?.elements.len(),
            1
        );
        assert_eq!(
            store.merge(&[b"t", b"u"], &all.take(3), MergeMode::Duplicate)?.elements.len(),
            3
        );
        Ok::<_, Error>(())
    })
    .unwrap();
    assert!(fixes() - before < 120, "{}", fixes() - before);
}
