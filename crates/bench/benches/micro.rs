//! The costs of the smallest pieces: `cargo bench -p slotwood-bench`.

use std::hint::black_box;
use std::ops::Bound::{Included, Unbounded};

use criterion::Criterion;
use slotwood_btree::key::{KeyDesc, KeyPart};
use slotwood_btree::page::IndexFormat;
use slotwood_btree::{Indexes, Node, Oid, Reference, Steps, Transaction, TreeMut};
use slotwood_buffer::{Pool, PoolOptions};
use slotwood_disk::{Layout, Volume};

fn key(number: u32) -> [u8; 4] {
    number.wrapping_mul(2_654_435_761).to_le_bytes()
}

fn measure<S: Steps<Format = IndexFormat>>(
    criterion: &mut Criterion,
    name: &str,
) -> anyhow::Result<()> {
    let pool = Pool::new(Volume::in_memory(Layout::Packed)?, PoolOptions::with_bytes(1 << 30))?;
    let transaction = Transaction::begin(&pool)?;
    let desc = KeyDesc::new(&[KeyPart::I32])?;
    let filled = |count| -> anyhow::Result<_> {
        let tree = TreeMut::<S>::create(&transaction, transaction.create_file()?, &desc)?;
        (0..count).try_for_each(|number| tree.insert_object(&key(number), &Oid::default()))?;
        Ok(tree)
    };
    let one_page = filled(184)?;
    let large = filled(100_000)?;
    let mut number = 100_000;
    let mut next_key = || {
        number += 1;
        key(number)
    };
    let Node::Leaf(leaf) = one_page.fix_root()? else { anyhow::bail!("184 keys fit one leaf") };
    let mut group = criterion.benchmark_group(name);
    group.bench_function("search a page", |bencher| {
        bencher.iter(|| S::binary_search_leaf(&leaf, &desc, &next_key()))
    });
    group.bench_function("fix and unfix", |bencher| {
        bencher.iter(|| transaction.reader().get(black_box(large.root())).is_ok())
    });
    group.bench_function("scan 50", |bencher| {
        bencher.iter(|| {
            large.range(Included(&next_key()), Unbounded).map(|range| range.take(50).count()).ok()
        });
    });
    group.bench_function("insert 1000", |bencher| {
        bencher.iter(|| filled(1000).map(|tree| tree.root()).ok())
    });
    Ok(())
}

fn main() -> anyhow::Result<()> {
    let mut criterion = Criterion::default().configure_from_args();
    measure::<Indexes>(&mut criterion, "tuned")?;
    measure::<Reference>(&mut criterion, "model answer")
}
