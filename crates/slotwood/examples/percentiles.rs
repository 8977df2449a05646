//! Order statistics without a scan: percentiles and range counts of 100,000 response times.
//!
//!     cargo run -p slotwood --example percentiles

fn main() -> slotwood::Result<()> {
    let database = slotwood::Database::in_memory()?;
    let transaction = database.write()?;
    // The request's number makes equal times distinct keys.
    let mut times = transaction.tree_mut::<(u32, u64)>("microseconds")?;
    for request in 0..100_000 {
        let microseconds = 1_000_000 / (1 + request * 7919 % 10_000);
        times.insert((microseconds as u32, request), "")?;
    }
    transaction.commit()?;

    let transaction = database.read()?;
    let times = transaction.tree::<(u32, u64)>("microseconds")?;
    for percent in [50, 90, 99] {
        if let Some(entry) = times.nth(times.len()? * percent / 100)? {
            println!("p{percent}: {} us", entry.key()?.0);
        }
    }
    println!("{} requests took a millisecond or more", times.count((1000, 0)..)?);
    Ok(())
}
