//! Wide integers, floats, arrays, UUIDs and types of one's own, as keys.

use proptest::collection::vec;
use proptest::prelude::*;
use slotwood::{Database, ErrorKind, KeyAs, Oid, Result};

use crate::keys::{agrees_with_the_model, runner};
use crate::kind;

/// Zero is nobody's.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct UserId(pub(crate) u64);

impl KeyAs for UserId {
    type Stored = u64;

    fn to_stored(&self) -> u64 {
        self.0
    }

    fn from_stored(number: u64) -> Option<Self> {
        (number != 0).then_some(Self(number))
    }
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Version(String, u8);

impl KeyAs for Version {
    type Stored = (String, u8);

    fn to_stored(&self) -> (String, u8) {
        (self.0.clone(), self.1)
    }

    fn from_stored((name, number): (String, u8)) -> Option<Self> {
        Some(Self(name, number))
    }
}

pub(crate) fn edgy_byte() -> impl Strategy<Value = u8> + Clone {
    prop_oneof![Just(0), Just(1), Just(254), Just(255)]
}

#[test]
fn an_array_means_a_vector_unless_the_key_type_is_named() -> Result<()> {
    let database = Database::in_memory()?;
    let transaction = database.write()?;
    let mut inferred = transaction.tree_mut("inferred")?;
    inferred.insert(b"abc", "")?;
    inferred.insert(7u16.to_be_bytes(), "")?;
    assert_eq!(transaction.tree("inferred")?.range(b"a"..b"b")?.count(), 1);
    assert_eq!(transaction.tree::<Vec<u8>>("inferred")?.len()?, 2);

    transaction.tree_mut("pairs")?.insert((1u8, b"abc"), "")?;
    assert!(transaction.tree::<(u8, Vec<u8>)>("pairs")?.contains_key((1, b"abc".to_vec()))?);

    let mut named = transaction.tree_mut::<[u8; 3]>("named")?;
    named.insert(b"abc", "")?;
    assert_eq!(named.first()?.unwrap().key()?, *b"abc");
    Ok(())
}

#[test]
fn wide_integers_bools_and_arrays() {
    agrees_with_the_model(prop_oneof![any::<u128>(), 0..3u128, Just(u128::MAX)]);
    agrees_with_the_model(prop_oneof![any::<i128>(), -2..2i128, Just(i128::MIN), Just(i128::MAX)]);
    agrees_with_the_model(any::<bool>());
    agrees_with_the_model(any::<[u8; 16]>());
    agrees_with_the_model(([edgy_byte(), edgy_byte()], any::<bool>(), -1..1i128, Just([0u8; 0])));
}

#[cfg(feature = "uuid")]
#[test]
fn uuids() {
    agrees_with_the_model(any::<[u8; 16]>().prop_map(uuid::Uuid::from_bytes));
}

#[test]
fn own_types_alone_and_in_tuples() {
    let user = || (1..9u64).prop_map(UserId);
    let version = || ("[a\\x00]{0,2}", 0..3u8).prop_map(|(name, number)| Version(name, number));
    agrees_with_the_model(user());
    agrees_with_the_model(version());
    agrees_with_the_model((version(), user(), "[ab]{0,2}"));
}

macro_rules! floats_are_in_total_order {
    ($($test:ident: $float:ident $bits:ty),*) => {$(
        #[test]
        fn $test() {
            let edges = [0.0, $float::NAN, $float::INFINITY, $float::MIN_POSITIVE, $float::MAX];
            let keys = vec(any::<$bits>().prop_map($float::from_bits), 0..300);
            let outcome = runner(20).run(&keys, |mut keys| {
                keys.extend(edges.iter().flat_map(|&edge| [edge, -edge]));
                let database = Database::in_memory()?;
                let transaction = database.write()?;
                let mut tree = transaction.tree_mut::<$float>("t")?;
                let mut index = transaction.index_mut::<$float>("i")?;
                for key in &keys {
                    prop_assert_eq!(tree.insert(key, "")?, index.insert(key, Oid::default())?);
                }
                keys.sort_by($float::total_cmp);
                let mut expected = Vec::from_iter(keys.iter().map(|key| key.to_bits()));
                expected.dedup();
                let in_tree = tree.iter()?.map(|entry| Ok(entry?.key()?.to_bits()));
                let in_index = index.iter()?.map(|entry| Ok(entry?.key()?.to_bits()));
                prop_assert_eq!(&in_tree.collect::<Result<Vec<_>>>()?, &expected);
                prop_assert_eq!(&in_index.collect::<Result<Vec<_>>>()?, &expected);
                Ok(())
            });
            outcome.unwrap();
        }
    )*};
}

floats_are_in_total_order!(singles: f32 u32, doubles: f64 u64);

#[test]
fn a_key_that_its_type_refuses_is_an_error_and_stays() -> Result<()> {
    let database = Database::in_memory()?;
    let transaction = database.write()?;
    transaction.tree_mut::<u64>("t")?.insert(0, "")?;
    let mut users = transaction.tree_mut::<UserId>("t")?;
    assert_eq!(kind(users.pop_first()), ErrorKind::WrongType);
    assert_eq!(users.len()?, 1);
    Ok(())
}

#[test]
fn an_array_remembers_its_length() -> Result<()> {
    let database = Database::in_memory()?;
    let transaction = database.write()?;
    transaction.tree_mut::<[u8; 16]>("t")?.insert([7; 16], "")?;
    assert!(transaction.tree::<[u8; 16]>("t")?.contains_key([7; 16])?);
    assert_eq!(kind(transaction.tree::<[u8; 8]>("t")), ErrorKind::WrongType);
    assert_eq!(kind(transaction.tree_mut::<Vec<u8>>("t")), ErrorKind::WrongType);
    assert_eq!(kind(transaction.tree::<u128>("t")), ErrorKind::WrongType);
    Ok(())
}

#[test]
fn types_are_inferred_from_literals() -> Result<()> {
    let database = Database::in_memory()?;
    let transaction = database.write()?;
    transaction.tree_mut::<(u8, Vec<u8>)>("pairs")?.insert((0, [0; 0]), [])?;
    transaction.tree_mut::<f32>("floats")?.insert(0.5, [])?;
    transaction.tree_mut("names")?.insert("ada", [])?;
    transaction.tree_mut("numbers")?.insert((1, "a"), [])?;
    let names = |(_, info): (_, slotwood::TreeInfo)| info.key_type_names().join(",");
    let found = Vec::from_iter(transaction.trees()?.into_iter().map(names));
    assert_eq!(found, ["f32", "text", "i32,text", "u8,bytes"]);
    Ok(())
}

#[test]
fn the_stored_bytes_are_as_documented() -> Result<()> {
    let database = Database::in_memory()?;
    let transaction = database.write()?;
    let mut tree = transaction.tree_mut::<(bool, f32, [u8; 2], i128)>("t")?;
    tree.insert((true, -1.0, [0, 9], -1), "")?;
    let start = [1, 0x40, 0x7f, 0xff, 0xff, 0, 0xff, 9, 0, 0, 0x7f];
    assert_eq!(tree.first()?.unwrap().key_bytes(), [&start[..], &[0xff; 15]].concat());
    Ok(())
}
