//! Collections that are far larger than the pool. Work is counted in edits and page fixes.

use slotwood_collection::types::*;
use slotwood_collection::{Limits, Result, Store};

use crate::{START, World};

const UNBOUNDED: NewCollection = NewCollection {
    flags: 0,
    exptime: 0,
    max_count: -1,
    list_overflow: ListOverflow::Error,
    unreadable: false,
};

fn roomy() -> World {
    World::new(|limits| {
        ItemKind::ALL.into_iter().for_each(|kind| limits.set_max_count(kind, Limits::MAX_COUNT_MAX))
    })
}

fn numbers_in(listing: &Listing) -> Vec<u32> {
    listing.iter().map(|(_, value)| u32::from_be_bytes(value.try_into().unwrap())).collect()
}

impl World {
    fn fixes_of<T>(&self, work: impl FnOnce(&mut Store<'_>) -> Result<T>) -> u64 {
        let transaction = self.database.write().unwrap();
        let fixes = || transaction.counters().pool.hits + transaction.counters().pool.misses;
        let before = fixes();
        Store::with(&transaction, self.limits, START, work).unwrap();
        let used = fixes() - before;
        transaction.commit().unwrap();
        used
    }
}

#[test]
fn inserts_at_the_worst_places_keep_their_order_and_move_few_others() {
    const LEN: u32 = 12_000;
    let places: [fn(u32) -> u32; 5] = [
        |len| len.min(1),
        |len| len.saturating_sub(1),
        |len| len / 2,
        |len| len / 3,
        |len| (len / 90).wrapping_mul(0x9e37_79b9) % (len - len % 90 + 1),
    ];
    for place in places {
        let mut model = Vec::new();
        let insert = |store: &mut Store<'_>| {
            for number in 0..LEN {
                model.insert(place(number) as usize, number);
                store.list_insert(
                    b"l",
                    place(number) as i32,
                    &number.to_be_bytes(),
                    Some(&UNBOUNDED),
                )?;
            }
            Ok((store.changes(), numbers_in(&store.list_get(b"l", [0, -1], None)?)))
        };
        let (edits, found) = roomy().run(insert).unwrap();
        assert!(found == model && edits < 30 * u64::from(LEN), "{edits}");
    }
}

#[test]
fn any_position_of_a_long_list_is_reached_in_few_fixes() {
    let world = roomy();
    let append = |store: &mut Store<'_>| {
        (0..200_000u32).try_for_each(|number| {
            store.list_insert(b"l", -1, &number.to_be_bytes(), Some(&UNBOUNDED)).map(drop)
        })
    };
    world.run(append).unwrap();
    for index in [170_000, 100_000, 1] {
        let fixes = world.fixes_of(|store| {
            store.list_insert(b"l", index, &[0; 4], None)?;
            let found = store.list_get(b"l", [index + 1, index], Some(Removal::KeepTree))?;
            assert_eq!(numbers_in(&found), [index as u32, 0]);
            Ok(())
        });
        assert!(fixes < 150, "{fixes}");
    }
}

#[test]
fn removing_or_emptying_a_large_collection_leaves_the_work_to_sweeps() {
    let removals: [fn(&mut Store<'_>) -> Result<()>; 4] = [
        |store| store.list_delete(b"l", [0, -1], Removal::KeepTree).map(drop),
        |store| store.remove(b"s"),
        |store| store.map_delete(b"m", &[], Removal::DropIfEmpty).map(drop),
        |store| store.delete(b"t", &Query::new(BkeyRange::ALL_INTS), Removal::KeepTree).map(drop),
    ];
    let world = roomy();
    world.fill("t", 0, 0..10_000).unwrap();
    let fill = |store: &mut Store<'_>| {
        (0..10_000u32).map(u32::to_be_bytes).try_for_each(|bytes| {
            store.list_insert(b"l", 0, &bytes, Some(&UNBOUNDED))?;
            store.set_insert(b"s", &bytes, Some(&UNBOUNDED))?;
            store.map_insert(b"m", &bytes, &bytes, false, Some(&UNBOUNDED)).map(drop)
        })
    };
    world.run(fill).unwrap();
    for remove in removals {
        let fixes = world.fixes_of(remove);
        assert!(fixes < 60, "{fixes}");
    }
    world.run(|store| store.list_insert(b"l", 0, &[0, 0, 0, 7], None)).unwrap();
    world.sweep();
    assert_eq!(numbers_in(&world.run(|store| store.list_get(b"l", [0, -1], None)).unwrap()), [7]);
    assert!(world.entries() < 10);
}

#[test]
fn a_collection_beyond_a_lowered_limit_loses_nothing() {
    let mut world = roomy();
    let trimming = NewCollection { list_overflow: ListOverflow::TailTrim, ..UNBOUNDED };
    let push = |world: &World, number: u32| {
        world.run(|store| store.list_insert(b"l", 0, &number.to_be_bytes(), Some(&trimming)))
    };
    (0..5).for_each(|number| _ = push(&world, number).unwrap());
    world.limits.set_max_count(ItemKind::List, 2);
    push(&world, 5).unwrap();
    let found = world.run(|store| store.list_get(b"l", [0, -1], None)).unwrap();
    assert_eq!(numbers_in(&found), [5, 4, 3, 2, 1]);
}
