//! Slotwood beside its peers. The machine is noisy, so engines take turns, round by round, and each
//! figure is the median of its rounds. Their answers must agree.

mod beside;
mod embedded;
mod engines;
mod floor;
mod keys;
mod results;
mod served;
mod tables;

use std::path::PathBuf;

use clap::Parser;

/// Measure Slotwood beside LMDB, redb, SQLite and Redis.
#[derive(Parser)]
#[command(
    after_help = "Example:\n  cargo run --release -p slotwood-bench -- --quick --json results.json"
)]
struct Arguments {
    /// What to measure
    #[arg(value_enum, default_value = "embedded")]
    suite: Suite,
    /// Only a million keys, and fewer rounds
    #[arg(long)]
    quick: bool,
    /// Write a list of {case, keys, engine, ops_per_second} here
    #[arg(long, value_name = "FILE")]
    json: Option<PathBuf>,
    /// Draw the ratios to LMDB here, as SVG
    #[arg(long, value_name = "FILE")]
    chart: Option<PathBuf>,
    /// Only these engines, such as slotwood,lmdb
    #[arg(long, value_name = "NAMES", value_delimiter = ',')]
    engines: Vec<String>,
    /// Only these groups of cases: basic, beside, ycsb
    #[arg(long, value_name = "NAMES", value_delimiter = ',')]
    groups: Vec<String>,
    /// Only these shapes of row: int, bytes, email, path, wide
    #[arg(long, value_name = "NAMES", value_delimiter = ',')]
    shapes: Vec<String>,
    /// Do not ask for huge pages
    #[arg(long)]
    no_huge_pages: bool,
    /// Where the databases go. It must be on a real disk, or syncs cost nothing
    #[arg(long, value_name = "DIR", default_value = ".")]
    folder: PathBuf,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Suite {
    /// The library, beside LMDB, redb, SQLite and BTreeMap
    Embedded,
    /// The server and the client, beside redis-server, which must be installed
    Served,
    /// The page traffic of table files
    Tables,
}

fn main() -> anyhow::Result<()> {
    let (arguments, mut results) = (Arguments::parse(), results::Results::default());
    match arguments.suite {
        Suite::Embedded => embedded::run(&arguments, &mut results),
        Suite::Served => served::run(&arguments, &mut results),
        Suite::Tables => return tables::run(&arguments),
    }?;
    results.print();
    if let Some(path) = arguments.json {
        std::fs::write(path, results.json())?;
    }
    if let Some(path) = arguments.chart {
        std::fs::write(path, results.chart())?;
    }
    Ok(())
}
