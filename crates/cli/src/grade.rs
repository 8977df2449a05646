//! `slotwood grade`.

use std::io::Write;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use serde_json::json;
use slotwood_autograder::generate::{self, Options};
use slotwood_autograder::grade::{Outcome, WORKLOAD_POINTS, grade, performance_time, score};
use slotwood_autograder::workload::Suite;
use slotwood_btree::Indexes;

use crate::Verdict;
use crate::output::{self, shell_word};

/// Grade an index on the course's 30 workloads.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  slotwood grade
  slotwood grade --workloads course/workloads --log course.log --json result.json")]
pub(crate) struct Arguments {
    /// The folder with the 60 workload files; without it they are generated
    #[arg(long, value_name = "DIR")]
    workloads: Option<PathBuf>,
    /// The seed for generated workloads
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// Write the course log here
    #[arg(long, value_name = "FILE")]
    log: Option<PathBuf>,
    /// Write the result here, with the score under "Test" and microseconds under "Perf"
    #[arg(long, value_name = "FILE")]
    json: Option<PathBuf>,
}

impl Arguments {
    pub(crate) fn run(self, out: &mut dyn Write) -> Result<Verdict> {
        let scratch = tempfile::tempdir().context("cannot create a temporary folder")?;
        let folder = self.workloads.as_deref().unwrap_or(scratch.path());
        if self.workloads.is_none() {
            let mut options = Options::default();
            options.seed = self.seed;
            generate::course(folder, options)?;
        }
        let suite = Suite::open(folder)?;
        let pairs =
            suite.workloads().iter().map(|each| [each.load.path(), each.transactions.path()]);
        let mut in_use: Vec<_> = pairs.flatten().collect();
        let mut log = output::create(self.log.as_deref(), &in_use)?;
        in_use.extend(self.log.as_deref());
        let json = output::create(self.json.as_deref(), &in_use)?;

        let outcomes = grade::<Indexes>(suite.workloads(), log.as_mut().map(|file| file as _))?;
        if let Some(mut file) = json {
            let (test, perf) = (score(&outcomes), performance_time(&outcomes).as_micros());
            writeln!(file, "{:#}", json!({ "Test": test, "Perf": perf }))?;
        }
        self.print(&outcomes, out)?;
        Ok(Verdict::success_if(outcomes.iter().all(|outcome| outcome.tally.is_clean())))
    }

    fn print(&self, outcomes: &[Outcome], out: &mut dyn Write) -> Result<()> {
        writeln!(out, "{:<24} {:>6} {:>10}", "Workload", "Points", "Time")?;
        for outcome in outcomes {
            let points = outcome.points().map_or("-".into(), |n| format!("{n}/{WORKLOAD_POINTS}"));
            let milliseconds = outcome.time.as_secs_f64() * 1e3;
            writeln!(out, "{:<24} {points:>6} {milliseconds:>7.2} ms", outcome.name)?;
        }
        for outcome in outcomes {
            let Some(failure) = &outcome.tally.first_failure else { continue };
            let folder = self.workloads.as_deref().unwrap_or(Path::new("workloads"));
            let [load, transactions] = outcome.name.files().map(|file| folder.join(file));
            write!(out, "\n{failure}  replay     ")?;
            if self.workloads.is_none() {
                write!(out, "slotwood generate workloads --seed {} && ", self.seed)?;
            }
            let (key, load) = (outcome.name.keys.kind().name(), shell_word(&load));
            writeln!(out, "slotwood run --key {key} {load} {}", shell_word(&transactions))?;
        }
        writeln!(out, "\nPerformance: {} us", performance_time(outcomes).as_micros())?;
        Ok(writeln!(out, "Score: {}/100", score(outcomes))?)
    }
}
