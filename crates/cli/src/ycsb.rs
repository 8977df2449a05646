//! `slotwood ycsb`, and the reading of property files, which `generate` shares.

use std::io::{self, Write};
use std::num::NonZeroU64;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use anyhow::{Context, Result, anyhow};
use slotwood::{Database, Durability, ErrorKind};
use slotwood_ycsb::{Benchmark, Options, Properties, Report};

use crate::destination::Destination;
use crate::{Verdict, output};

/// Load and run a YCSB property file on a real database, and print YCSB's report of each.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  slotwood ycsb workloada -p recordcount=100000 -p threadcount=2 --html report.html
  slotwood ycsb workloada --db ycsb.db --only load
  slotwood ycsb workloadb --db ycsb.db --only run -p target=5000")]
pub(crate) struct Arguments {
    /// The property file
    file: PathBuf,
    /// Override a property; it may be repeated
    #[arg(short = 'p', long = "property", value_name = "NAME=VALUE", value_parser = parse_override)]
    overrides: Vec<Override>,
    /// Use this database, and keep it; by default a temporary one
    #[arg(long, value_name = "FILE")]
    db: Option<PathBuf>,
    /// Do only the load, or only the run on a table that was loaded earlier
    #[arg(long, value_name = "PHASE", requires = "db")]
    only: Option<Phase>,
    /// The buffer pool's memory
    #[arg(long, value_name = "SIZE", default_value = "64MiB", value_parser = output::parse_size)]
    pool: u64,
    /// Sync every commit, so that it survives a power cut and not only a crash
    #[arg(long)]
    sync: bool,
    /// Commit the load after every N inserts, on all threads; by default it is one transaction
    #[arg(long, value_name = "N")]
    load_batch: Option<NonZeroU64>,
    /// Decides the requests and the values
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// Write a page here that plots throughput over time and the latency percentiles
    #[arg(long, value_name = "FILE")]
    html: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Phase {
    Load,
    Run,
}

/// A property's name, and its value.
pub(crate) type Override = (String, String);

pub(crate) fn parse_override(text: &str) -> Result<Override, &'static str> {
    let (name, value) = text.split_once('=').ok_or("write it like recordcount=1000")?;
    Ok((name.into(), value.into()))
}

/// Reads a property file, and warns of what looks like a mistake.
pub(crate) fn read_properties(path: &Path, overrides: &[Override]) -> Result<Properties> {
    let mut properties = Properties::open(path)?;
    overrides.iter().for_each(|(name, value)| properties.set(name, value));
    properties.warnings().iter().for_each(output::warn);
    Ok(properties)
}

impl Arguments {
    pub(crate) fn run(self, out: &mut dyn Write) -> Result<Verdict> {
        let properties = read_properties(&self.file, &self.overrides)?;
        let mut options = Options::default();
        (options.seed, options.load_batch) = (self.seed, self.load_batch);
        let stop = options.stop.clone();
        let mut benchmark = Benchmark::new(&properties, options)?;
        stop_on_signals(&stop)?;

        let scratch;
        let path = match &self.db {
            Some(path) => path.clone(),
            None => {
                scratch = tempfile::tempdir().context("cannot make a temporary database")?;
                scratch.path().join("ycsb.db")
            }
        };
        let name_file = |error| output::name_file(error, &path);
        let database = self.open(&path).map_err(name_file)?;
        let page = Destination::reserve_if(self.html.as_deref(), &[&self.file, &path])?;

        let mut reports = Vec::new();
        for phase in [Phase::Load, Phase::Run] {
            if self.only.is_none_or(|only| only == phase) && !stop.load(Ordering::Relaxed) {
                let report = measure(phase, &mut benchmark, &database, &path)?;
                write!(output::Report(out), "{report}")?;
                reports.push(report);
            }
        }
        if let Some(page) = page {
            let title = self.file.file_name().unwrap_or_default().to_string_lossy();
            page.write(&slotwood_ycsb::html(&title, &properties, &reports))?;
        }
        database.close().map_err(name_file)?;

        let wrong_answers: u64 = reports.iter().map(Report::wrong_answers).sum();
        if wrong_answers > 0 {
            output::note(format_args!("slotwood: {wrong_answers} answers failed dataintegrity"));
        }
        if stop.load(Ordering::Relaxed) {
            output::note("slotwood: interrupted; the report is of what was done");
            return Ok(Verdict::Unfinished);
        }
        Ok(Verdict::success_if(wrong_answers == 0))
    }

    fn open(&self, path: &Path) -> slotwood::Result<Database> {
        let durability = if self.sync { Durability::Synced } else { Durability::Relaxed };
        let options = Database::options().pool_bytes(self.pool).durability(durability);
        if self.only == Some(Phase::Run) { options.existing() } else { options }.open(path)
    }
}

fn measure(
    phase: Phase,
    benchmark: &mut Benchmark,
    database: &Database,
    path: &Path,
) -> Result<Report> {
    let workload = benchmark.workload();
    let bar = match (phase, workload.operations()) {
        (Phase::Load, _) => output::progress_bar(workload.load().len() as u64),
        (Phase::Run, u64::MAX) => indicatif::ProgressBar::no_length().with_style(endless_style()),
        (Phase::Run, operations) => output::progress_bar(operations),
    };
    let progress = |more| bar.inc(more);
    let report = match phase {
        Phase::Load => benchmark.load(database, &progress),
        Phase::Run => benchmark.run(database, &progress),
    };
    bar.finish_and_clear();
    report.map_err(|error| {
        let advice = match error.kind() {
            ErrorKind::Io(io::ErrorKind::AlreadyExists) => {
                "use them with --only run, or load another with -p table=NAME"
            }
            ErrorKind::WrongType => "name another with -p table=NAME",
            ErrorKind::NoSuchTree => "load it first, with --only load",
            _ => return output::name_file(error, path),
        };
        anyhow!("{}: {error}; {advice}", path.display())
    })
}

/// For a run that only `maxexecutiontime` ends.
fn endless_style() -> indicatif::ProgressStyle {
    indicatif::ProgressStyle::with_template("{human_pos} operations in {elapsed}")
        .expect("the template is well formed")
}

/// The first signal lets the report be printed and a temporary database be removed. A second kills.
#[cfg(unix)]
fn stop_on_signals(stop: &Arc<AtomicBool>) -> io::Result<()> {
    use signal_hook::consts::{SIGINT, SIGTERM};
    [SIGINT, SIGTERM].into_iter().try_for_each(|signal| {
        signal_hook::flag::register_conditional_default(signal, stop.clone())?;
        signal_hook::flag::register(signal, stop.clone()).map(drop)
    })
}

#[cfg(not(unix))]
fn stop_on_signals(_: &Arc<AtomicBool>) -> io::Result<()> {
    Ok(())
}
