//! `slotwood generate`.

use std::io::Write;
use std::path::PathBuf;

use anyhow::Result;
use slotwood_autograder::generate::{self, Options};
use slotwood_autograder::workload::KeySet;

use crate::Verdict;
use crate::ycsb::{Override, parse_override, read_properties};

/// Write workload files: the course's 30, or one from a YCSB property file.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  slotwood generate workloads --seed 7
  slotwood generate big --ycsb workloada --key email --records 1000000")]
pub(crate) struct Arguments {
    /// The folder to write into; files of the same names are replaced
    #[arg(value_name = "DIR")]
    folder: PathBuf,
    /// Decides every key and request, the same on every platform
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// Write trees of up to three levels, under the course's names and within what its C test program can run
    #[arg(long, conflicts_with_all = ["ycsb", "key", "operations"])]
    strict: bool,
    /// Write one workload, as this YCSB property file describes it
    #[arg(long, value_name = "FILE")]
    ycsb: Option<PathBuf>,
    /// Override one of its properties; it may be repeated
    #[arg(short = 'p', long = "property", value_name = "NAME=VALUE", requires = "ycsb")]
    #[arg(value_parser = parse_override)]
    overrides: Vec<Override>,
    /// int, mono_inc, long, email, text, pair or compound
    #[arg(long, value_name = "KIND")]
    key: Option<KeySet>,
    /// How many records to load; with --strict, the most
    #[arg(long, value_name = "N")]
    records: Option<u64>,
    /// How many requests to make
    #[arg(long, value_name = "N")]
    operations: Option<u64>,
}

impl Arguments {
    pub(crate) fn run(self, out: &mut dyn Write) -> Result<Verdict> {
        let mut options = Options::default();
        (options.seed, options.keys) = (self.seed, self.key);
        (options.records, options.operations) = (self.records, self.operations);
        let paths = match &self.ycsb {
            Some(path) => {
                let properties = read_properties(path, &self.overrides)?;
                generate::from_properties(&self.folder, properties, options)?
            }
            None if self.strict => generate::strict(&self.folder, options)?,
            None => generate::course(&self.folder, options)?,
        };
        paths.iter().try_for_each(|path| writeln!(out, "{}", path.display()))?;
        Ok(Verdict::Success)
    }
}
