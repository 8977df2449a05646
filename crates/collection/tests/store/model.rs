//! Random calls on lists, sets and maps, beside the same on the standard library's collections.

use std::collections::BTreeMap;

use fastrand::Rng;
use slotwood_collection::types::*;
use slotwood_collection::{Error, Journal, Result, Scope, Store};

use crate::{START, World};

const KEYS: [&str; 6] = ["a:1", "a:2", "b:1", "b:2", "one", "two"];

/// A field and a value. Only a map has fields.
type Pair = (Vec<u8>, Vec<u8>);

/// A list in its order, or a set or map in that of its bytes.
struct Collection {
    kind: ItemKind,
    new: NewCollection,
    pairs: Vec<Pair>,
}

#[derive(Default)]
struct Model(BTreeMap<&'static str, Collection>);

fn refusal_of<T>(outcome: Result<T>) -> Result<T, Refusal> {
    outcome.map_err(|error| if let Error::Refused(it) = error { it } else { panic!("{error}") })
}

fn pairs_of(listing: &Listing) -> Vec<Pair> {
    listing.iter().map(|(field, value)| (field.to_vec(), value.to_vec())).collect()
}

/// One of few values, so that they repeat. Long ones differ only at their ends, and some need
/// overflow pages.
fn any_value(random: &mut Rng) -> Vec<u8> {
    let len = random.choice([0, 0, 0, 63, 64, 200, 5000]).unwrap();
    [vec![0; len], Vec::from_iter(random.u8(..20).checked_sub(1))].concat()
}

fn any_field(random: &mut Rng) -> Vec<u8> {
    [vec![b'f'; random.choice([0, 1, 249]).unwrap()], vec![random.u8(..30)]].concat()
}

/// With `at_ends` it is nearly always that of an end, so that the list stays even for a while.
fn any_index(random: &mut Rng, at_ends: bool) -> i32 {
    if at_ends && random.u8(..) > 3 {
        return random.i32(-1..=0);
    }
    let near = random.i32(-60..60);
    random.choice([0, -1, near, near, near / 9, near / 9, i32::MIN, i32::MAX]).unwrap()
}

impl Collection {
    fn is_full(&self) -> bool {
        self.pairs.len() == self.new.max_count as usize
    }

    fn insert_at(&mut self, index: i32, pair: Pair) -> Result<Stored, Refusal> {
        let (len, was_full) = (self.pairs.len() as i32, self.is_full());
        let places = self.new.max_count.min(len + 1);
        if !(-places..places).contains(&index) {
            return Err(Refusal::OutOfRange);
        }
        if was_full && self.new.list_overflow == ListOverflow::Error {
            return Err(Refusal::Overflowed);
        }
        self.pairs.insert((if index < 0 { index + len + 1 } else { index }) as usize, pair);
        if was_full {
            let trims_head = self.new.list_overflow == ListOverflow::HeadTrim;
            self.pairs.remove(if index == -1 || index != 0 && trims_head {
                0
            } else {
                len as usize
            });
        }
        Ok(Stored::Added)
    }

    fn insert_sorted(&mut self, pair: Pair, replace: bool) -> Result<Stored, Refusal> {
        let is_map = self.kind == ItemKind::Map;
        let order = |old: &Pair| if is_map { old.0.cmp(&pair.0) } else { old.1.cmp(&pair.1) };
        match self.pairs.binary_search_by(order) {
            Ok(at) if is_map && replace => {
                self.pairs[at] = pair;
                Ok(Stored::Replaced)
            }
            Ok(_) if is_map || !self.is_full() => Err(Refusal::ElementExists),
            Err(at) if !self.is_full() => {
                self.pairs.insert(at, pair);
                Ok(Stored::Added)
            }
            _ => Err(Refusal::Overflowed),
        }
    }

    fn between(&self, indexes: [i32; 2]) -> Vec<usize> {
        let len = self.pairs.len() as i64;
        let [from, to] = indexes.map(|index| i64::from(index) + if index < 0 { len } else { 0 });
        let inside = (0..len).filter(|at| (from.min(to)..=from.max(to)).contains(at));
        let inside = inside.map(|at| at as usize);
        if from > to { inside.rev().collect() } else { inside.collect() }
    }

    /// What the documentation says that it counts for.
    fn bytes(&self, key: &str) -> u64 {
        let digest =
            |value: &[u8]| 32 * usize::from(self.kind == ItemKind::Set && value.len() > 64);
        let each =
            self.pairs.iter().map(|(field, value)| 24 + field.len() + value.len() + digest(value));
        (96 + 2 * key.len() + each.sum::<usize>()) as u64
    }
}

impl Model {
    fn find(&mut self, key: &str, kind: ItemKind) -> Result<&mut Collection, Refusal> {
        let found = self.0.get_mut(key).ok_or(Refusal::NotFound)?;
        if found.kind == kind { Ok(found) } else { Err(Refusal::TypeMismatch) }
    }

    fn insert(
        &mut self,
        store: &mut Store<'_>,
        key: &'static str,
        kind: ItemKind,
        random: &mut Rng,
    ) {
        use ListOverflow::*;
        let new = NewCollection {
            max_count: random.choice([1, 3, 50, 50]).unwrap(),
            list_overflow: random.choice([TailTrim, HeadTrim, Error]).unwrap(),
            ..NewCollection::default()
        };
        let create = random.bool().then_some(&new);
        let field = if kind == ItemKind::Map { any_field(random) } else { Vec::new() };
        let (value, index, replace) =
            (any_value(random), any_index(random, key.ends_with('1')), random.bool());
        let found = refusal_of(match kind {
            ItemKind::List => store.list_insert(key.as_bytes(), index, &value, create),
            ItemKind::Set => store.set_insert(key.as_bytes(), &value, create),
            _ => store.map_insert(key.as_bytes(), &field, &value, replace, create),
        });
        let is_new = create.is_some() && !self.0.contains_key(key);
        if is_new {
            self.0.insert(key, Collection { kind, new, pairs: Vec::new() });
        }
        let expected = self.find(key, kind).and_then(|collection| match kind {
            ItemKind::List => collection.insert_at(index, (field, value)),
            _ => collection.insert_sorted((field, value), replace),
        });
        if is_new && expected.is_err() {
            self.0.remove(key);
        }
        assert_eq!(found, expected.map(|stored| if is_new { Stored::CreatedTree } else { stored }));
    }

    /// Lists the elements at the positions that `select` gives, and perhaps removes them.
    fn take(
        &mut self,
        key: &str,
        kind: ItemKind,
        removal: Option<Removal>,
        select: impl FnOnce(&Collection) -> Vec<usize>,
    ) -> Result<(Vec<Pair>, Ending), Refusal> {
        let collection = self.find(key, kind)?;
        let (mut listed, mut gone) = (Vec::new(), Vec::new());
        for at in select(collection) {
            listed.extend((!gone.contains(&at)).then(|| collection.pairs[at].clone()));
            gone.extend(removal.map(|_| at));
        }
        let mut positions = 0..;
        collection.pairs.retain(|_| !gone.contains(&positions.next().unwrap()));
        let ending = match removal {
            _ if listed.is_empty() => return Err(Refusal::NotFoundElement),
            None => Ending::Complete,
            Some(Removal::DropIfEmpty) if collection.pairs.is_empty() => {
                self.0.remove(key);
                Ending::Deleted(Deleted::ElementsAndTree)
            }
            Some(_) => Ending::Deleted(Deleted::Elements),
        };
        Ok((listed, ending))
    }

    fn get(&mut self, store: &mut Store<'_>, key: &str, kind: ItemKind, random: &mut Rng) {
        let removal = [Removal::KeepTree, Removal::DropIfEmpty].get(random.usize(..20)).copied();
        let (indexes, count) = (
            [any_index(random, key.ends_with('1')), any_index(random, key.ends_with('1'))],
            random.usize(..9),
        );
        let fields: Vec<_> = (0..count).map(|_| any_field(random)).collect();
        let fields: Vec<_> = fields.iter().map(Vec::as_slice).collect();
        let found = refusal_of(match kind {
            ItemKind::List => store.list_get(key.as_bytes(), indexes, removal),
            ItemKind::Set => store.set_get(key.as_bytes(), count as u32, removal),
            _ => store.map_get(key.as_bytes(), &fields, removal),
        });
        let found = found.map(|listing| (pairs_of(&listing), listing.ending));
        let expected = self.take(key, kind, removal, |collection| {
            let pairs = &collection.pairs;
            match kind {
                ItemKind::List => collection.between(indexes),
                ItemKind::Set => {
                    let drawn = found.iter().flat_map(|(drawn, _)| drawn);
                    let drawn =
                        Vec::from_iter(drawn.map(|pair| pairs.binary_search(pair).unwrap()));
                    let distinct = (0..pairs.len()).filter(|at| drawn.contains(at)).count();
                    let wanted = if count == 0 { pairs.len() } else { count.min(pairs.len()) };
                    assert_eq!([drawn.len(), distinct], [wanted; 2]);
                    drawn
                }
                _ if fields.is_empty() => (0..pairs.len()).collect(),
                _ => Vec::from_iter(
                    fields
                        .iter()
                        .filter_map(|field| pairs.iter().position(|pair| pair.0 == *field)),
                ),
            }
        });
        assert_eq!(found, expected);
    }

    fn delete(&mut self, store: &mut Store<'_>, key: &str, kind: ItemKind, random: &mut Rng) {
        let removal = random.choice([Removal::KeepTree, Removal::DropIfEmpty]).unwrap();
        let (from, value, field) =
            (any_index(random, key.ends_with('1')), any_value(random), any_field(random));
        let indexes = [from, from.saturating_add(random.i32(-2..3))];
        let found = refusal_of(match kind {
            ItemKind::List => store.list_delete(key.as_bytes(), indexes, removal),
            ItemKind::Set => store.set_delete(key.as_bytes(), &value, removal),
            _ => store.map_delete(key.as_bytes(), &[&field], removal),
        });
        let expected = self.take(key, kind, Some(removal), |collection| match kind {
            ItemKind::List => collection.between(indexes),
            ItemKind::Set => Vec::from_iter(collection.pairs.iter().position(|it| it.1 == value)),
            _ => Vec::from_iter(collection.pairs.iter().position(|it| it.0 == field)),
        });
        assert_eq!(found.map(Ending::Deleted), expected.map(|(_, ending)| ending));
    }

    fn step(&mut self, store: &mut Store<'_>, random: &mut Rng) -> Result<()> {
        let key = random.choice(KEYS).unwrap();
        let any_kind = random.choice([ItemKind::List, ItemKind::Set, ItemKind::Map]).unwrap();
        let kind = self.0.get(key).filter(|_| random.u8(..) > 9).map_or(any_kind, |it| it.kind);
        match random.u32(..1000) {
            0 if self.0.remove(key).is_some() => store.remove(key.as_bytes())?,
            1 => {
                _ = refusal_of(store.flush(Scope::Prefix(b"a"), 0));
                self.0.retain(|key, _| !key.starts_with("a:"));
            }
            ..10 => _ = store.sweep()?,
            10..100 => self.delete(store, key, kind, random),
            100..300 => self.get(store, key, kind, random),
            _ => self.insert(store, key, kind, random),
        }
        Ok(())
    }

    fn check_tallies(&self, store: &mut Store<'_>) -> Result<()> {
        let mut expected = BTreeMap::<_, [[u64; 5]; 2]>::new();
        for (key, collection) in &self.0 {
            let prefix = prefix_of(key.as_bytes()).unwrap_or_default().to_vec();
            let [items, bytes] = expected.entry(prefix).or_default();
            items[collection.kind as usize] += 1;
            bytes[collection.kind as usize] += collection.bytes(key);
        }
        let found = store.prefixes(b"", 9)?.0.into_iter().map(|it| (it.name, [it.items, it.bytes]));
        assert_eq!(BTreeMap::from_iter(found), expected);
        Ok(())
    }
}

#[test]
fn lists_sets_and_maps_answer_as_their_models_do() {
    for seed in 0..4 {
        println!("seed {seed}");
        let (world, mut model) = (World::new(|_| {}), Model::default());
        let (random, mut largest) = (&mut Rng::with_seed(seed), 0);
        // The store's draws come from this thread's generator.
        fastrand::seed(seed);
        for _ in 0..500 {
            let calls = |store: &mut Store<'_>| {
                (0..random.u32(..60)).try_for_each(|_| model.step(store, random))
            };
            world.run(calls).and_then(|()| world.run(|store| model.check_tallies(store))).unwrap();
            largest = model.0.values().map(|each| each.pairs.len()).fold(largest, usize::max);
        }
        assert_eq!(largest, 50);
        world.sweep();
        let bytes = model.0.iter().map(|(key, collection)| collection.bytes(key)).sum();
        assert_eq!(world.run(|store| Ok(store.totals().bytes)), Ok(bytes));
        world.run(|store| store.flush(Scope::All, 0)).unwrap();
        world.sweep();
        assert_eq!(world.entries(), 1, "only the totals are left");
    }
}

#[test]
fn a_journal_makes_every_request_again_but_the_last() {
    let (world, mut model, journal) = (World::new(|_| {}), Model::default(), Journal::default());
    let random = &mut Rng::with_seed(9);
    for _ in 0..300 {
        let transaction = world.database.write().unwrap();
        let requests = |store: &mut Store<'_>| {
            for _ in 0..random.u32(..20) {
                model.step(store, random)?;
                store.begin_request();
            }
            let key = random.choice(KEYS).unwrap().as_bytes();
            _ = refusal_of(store.list_delete(key, [0, 0], Removal::DropIfEmpty));
            _ = refusal_of(store.set_insert(key, b"undone", Some(&NewCollection::default())));
            Err::<(), _>(Refusal::NotSupported.into())
        };
        Store::with_journal(&transaction, &journal, world.limits, START, requests).unwrap_err();
        drop(transaction);
        let transaction = world.database.write().unwrap();
        journal.replay(&transaction).unwrap();
        transaction.commit().unwrap();
        journal.clear();
        world.run(|store| model.check_tallies(store)).unwrap();
    }
}

#[test]
fn pops_in_a_row_see_what_is_inserted_between_them() {
    let (random, mut model) = (&mut Rng::with_seed(3), Vec::new());
    let calls = |store: &mut Store<'_>| {
        for value in (0..3000u32).map(u32::to_be_bytes) {
            let at = random.usize(..=model.len().min(3));
            store.list_insert(b"l", at as i32, &value, Some(&NewCollection::default()))?;
            model.insert(at, value.to_vec());
            for _ in 0..if random.u8(..30) == 0 { random.usize(..model.len()) } else { 0 } {
                let at = usize::from(model.len() > 1 && random.u8(..30) == 0);
                let popped = store.list_get(b"l", [at as i32; 2], Some(Removal::KeepTree))?;
                assert_eq!(pairs_of(&popped), [(Vec::new(), model.remove(at))]);
            }
        }
        Ok(())
    };
    World::new(|_| {}).run(calls).unwrap();
}

#[test]
fn every_member_of_a_set_is_drawn() {
    let mut draws = [0; 10];
    let draw = |store: &mut Store<'_>| {
        for member in 0..10 {
            store.set_insert(b"s", &[member], Some(&NewCollection::default()))?;
        }
        for _ in 0..1000 {
            draws[usize::from(pairs_of(&store.set_get(b"s", 1, None)?)[0].1[0])] += 1;
        }
        Ok(())
    };
    fastrand::seed(1);
    World::new(|_| {}).run(draw).unwrap();
    assert!(draws.iter().all(|count| (60..140).contains(count)), "{draws:?}");
}
