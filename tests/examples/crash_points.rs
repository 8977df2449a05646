//! The long crash test: random scripts, until each kind of fault has struck at this many calls.
//!
//!     cargo run --release -p slotwood-tests --example crash_points -- 100000

use slotwood_disk::simulated::Fault;
use slotwood_tests::crash::{fail_every_call, random_script};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let wanted: u64 = std::env::args().nth(1).ok_or("give the number of power cuts")?.parse()?;
    for (fault, wanted) in
        [(Fault::PowerCut, wanted), (Fault::FailOnce, wanted / 10), (Fault::DiskFull, wanted / 10)]
    {
        let (mut points, mut scripts) = (0, 0);
        while points < wanted {
            points += fail_every_call(&random_script(scripts, 8), scripts, fault, None)?;
            scripts += 1;
        }
        println!("{fault:?}: {points} points in {scripts} scripts, all recovered");
    }
    Ok(())
}
