//! The long crash test: random scripts, until each kind of fault has struck at this many calls.
//!
//!     cargo run --release -p slotwood-tests --example crash_points -- 200000 [FAULT...]

use slotwood_disk::simulated::Fault::{DiskFull, FailOnce, LostWrite, MisdirectedWrite, PowerCut};
use slotwood_tests::crash::Trial;
use slotwood_tests::script::random_script;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let wanted: u64 = std::env::args().nth(1).ok_or("give the number of calls")?.parse()?;
    let named: Vec<_> = std::env::args().skip(2).collect();
    let is_wanted = |fault: &_| named.is_empty() || named.contains(&format!("{fault:?}"));
    for fault in
        [LostWrite, MisdirectedWrite, DiskFull, FailOnce, PowerCut].into_iter().filter(is_wanted)
    {
        let (mut points, mut scripts) = (0, 0);
        while points < wanted {
            // Most are short, since a script's cost grows with the square of its length.
            let steps = match scripts % 100 {
                0 => random_script(scripts, 8, 60),
                _ => random_script(scripts, 5, 6),
            };
            points += Trial::new(&steps, scripts, fault).fail_every_call()?;
            scripts += 1;
        }
        println!("{fault:?}: {points} points in {scripts} scripts, nothing lost silently");
    }
    Ok(())
}
