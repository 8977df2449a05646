//! An index leads to real objects: `cargo run -p slotwood-objects --example index_to_object`.

use slotwood_btree::key::{KeyDesc, KeyPart};
use slotwood_btree::{Condition, Indexes, Op, Transaction, TreeMut};
use slotwood_buffer::{Pool, PoolOptions};
use slotwood_disk::{Layout, Volume};
use slotwood_objects::catalog::FilePair;
use slotwood_objects::{ObjectsMut, Result};

/// The first tree that grows at least `metres` high.
fn first_to_reach(metres: i32) -> Result<String> {
    let pool = Pool::new(Volume::in_memory(Layout::Course)?, PoolOptions::with_frames(16))?;
    let transaction = Transaction::begin(&pool)?;
    let pair = FilePair::create(&transaction)?;
    let (records, desc) = (ObjectsMut::open(&transaction, pair), KeyDesc::new(&[KeyPart::I32])?);
    let index_file = pair.index_file(transaction.reader())?;
    let by_height = TreeMut::<Indexes>::create(&transaction, index_file, &desc)?;

    for (height, name) in [(40i32, "oak"), (115, "coast redwood"), (12, "hazel"), (60, "spruce")] {
        let oid = records.create(None, 0, name.as_bytes())?;
        by_height.insert_object(&height.to_le_bytes(), &oid)?;
    }

    let cursor = by_height.fetch(Condition::new(Op::Ge, &metres.to_le_bytes()), Condition::EOF)?;
    let name = records.read(cursor.oid())?;
    Ok(format!("{:?} holds {}", cursor.oid(), String::from_utf8_lossy(&name)))
}

fn main() -> Result<()> {
    println!("{}", first_to_reach(50)?);
    Ok(())
}

#[test]
fn the_index_leads_to_the_record() {
    assert_eq!(first_to_reach(50).unwrap(), "(1000, 208, 3, 3) holds spruce");
}
