//! `slotwood run`.

use std::io::Write;
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use slotwood_autograder::btree::{Replay, Traffic};
use slotwood_autograder::judge::text::{printable, row};
use slotwood_autograder::run::{Options, Report, run};
use slotwood_autograder::workload::{KeySet, WorkloadFile};
use slotwood_btree::Indexes;

use crate::destination::Destination;
use crate::{Verdict, output, submission};

/// Play one workload on a fresh course volume, check it, and report its time, tree and buffer use.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  slotwood run --key int keys.load keys.txns --pool 128KiB")]
pub(crate) struct Arguments {
    /// int, long, email, text, pair or compound
    #[arg(long, value_name = "KIND")]
    key: KeySet,
    /// The file of inserts that fills the index: course lines, or a trace from YCSB or index-microbench
    load: PathBuf,
    /// The file of requests that follows
    #[arg(value_name = "TXNS")]
    transactions: Option<PathBuf>,
    /// Write the course log here
    #[arg(long, value_name = "FILE")]
    log: Option<PathBuf>,
    /// The buffer pool's memory; it always has at least 16 frames
    #[arg(long, value_name = "SIZE", default_value = "64MiB", value_parser = output::parse_size)]
    pool: u64,
    /// Do not check the answers, which takes memory for every key
    #[arg(long)]
    no_oracle: bool,
    /// Write a page here that steps through the workload, or through as much as fits 5 MB
    #[arg(long, value_name = "FILE")]
    html: Option<PathBuf>,
    /// Start that page after this many operations
    #[arg(long, value_name = "N", default_value_t = 0, requires = "html")]
    skip: u64,
    /// Play it on this submission's functions, with all of the strict checks, and compare its page traffic with the model answer's
    #[arg(long, value_name = "DIR|ZIP", conflicts_with_all = ["log", "pool", "no_oracle"])]
    submission: Option<PathBuf>,
    /// Use only this function of the submission, and the model answer for the rest; it may be repeated
    #[arg(long = "task", value_name = "NAME", requires = "submission")]
    tasks: Vec<String>,
}

impl Arguments {
    pub(crate) fn run(self, out: &mut dyn Write) -> Result<Verdict> {
        let open = |path: &PathBuf| WorkloadFile::open(path, self.key.kind());
        let load = open(&self.load)?;
        let transactions = self.transactions.as_ref().map(open).transpose()?;
        let files = || std::iter::once(&load).chain(&transactions);
        // Such as the trace of a YCSB run that failed, or that had `basicdb.verbose=false`.
        for file in files().filter(|file| file.operations() == 0) {
            output::warn(format_args!("{} has no requests", file.path().display()));
        }
        if let Some(path) = &self.submission {
            return self.run_submission(path, &files().collect::<Vec<_>>(), out);
        }
        let mut in_use: Vec<_> = files().map(WorkloadFile::path).collect();
        let log = Destination::reserve_if(self.log.as_deref(), &in_use)?;
        in_use.extend(self.log.as_deref());
        if let Some(page) = Destination::reserve_if(self.html.as_deref(), &in_use)? {
            let recording =
                slotwood_autograder::trace::record(&files().collect::<Vec<_>>(), self.skip)?;
            let title = self.load.file_name().unwrap_or_default().to_string_lossy();
            page.write(&slotwood_view::recording_html(&title, &recording, None))?;
        }
        let mut log = log.map(Destination::into_file).transpose()?;

        let bar = output::progress_bar(files().map(WorkloadFile::operations).sum());
        let mut progress = |played: u64| {
            if played.is_multiple_of(1024) {
                bar.set_position(played);
            }
        };
        let mut options = Options::default();
        options.pool_bytes = self.pool;
        options.uses_oracle = !self.no_oracle;
        options.log = log.as_mut().map(|file| file as _);
        options.progress = Some(&mut progress);
        let report = run::<Indexes>(&load, transactions.as_ref(), options)?;
        drop(bar);

        print(&report, out)?;
        let is_right = report.tally.is_clean() && report.faults.is_empty();
        let answers =
            if self.no_oracle { "the answers were not checked" } else { "every answer is right" };
        if is_right {
            writeln!(out, "Result  the tree is sound, and {answers}")?;
        }
        if let Some(failure) = &report.tally.first_failure {
            write!(out, "{failure}")?;
        }
        report.faults.iter().try_for_each(|fault| writeln!(out, "{fault}"))?;
        Ok(Verdict::success_if(is_right))
    }

    fn run_submission(
        &self,
        path: &Path,
        files: &[&WorkloadFile],
        out: &mut dyn Write,
    ) -> Result<Verdict> {
        let page = Destination::reserve_if(
            self.html.as_deref(),
            &Vec::from_iter(files.iter().map(|file| file.path())),
        )?;
        let submission = submission::open(path)?;
        if let Some(errors) = submission.built.errors() {
            let errors: Vec<_> = errors.lines().map(printable).collect();
            ensure!(!submission.built.is_void(), "it does not build:\n{}", errors.join("\n"));
            output::note(format_args!("Some of it does not build:\n{}", errors.join("\n")));
        }
        let students = submission::chosen_tasks(&self.tasks, submission.assignment)?;
        let replay = Replay::of_files(Some(&submission.built), files, students)?;
        let (played, pictures) = replay.play()?;
        match &played.failure {
            Some(failure) => write!(out, "{failure}{pictures}")?,
            None => writeln!(out, "Every answer is right, and no rule is broken.")?,
        }
        if !played.printed.is_empty() {
            write!(out, "{}", row("printed", &played.printed))?;
        }
        if played.failure.is_none() {
            match replay.compare_with_model()? {
                Some(both) => print_comparison(both, out)?,
                None => output::warn("a second play died, so the page traffic is not compared"),
            }
        }
        if let Some(page) = page {
            let recording = match played.failure {
                Some(_) if self.skip == 0 => replay.record_up_to(played.steps),
                _ => replay.record(self.skip),
            }?;
            let title = self.load.file_name().unwrap_or_default().to_string_lossy();
            let is_reached = recording.steps.last().is_some_and(|step| step.is_wrong);
            page.write(&slotwood_view::recording_html(
                &title,
                &recording,
                played.failure.as_ref().filter(|_| is_reached),
            ))?;
        }
        Ok(Verdict::success_if(played.failure.is_none()))
    }
}

fn print_comparison(both: [Traffic; 2], out: &mut dyn Write) -> Result<()> {
    writeln!(out, "\n{:<13} {:>12} {:>13} {:>11}", "", "submission", "model answer", "difference")?;
    let mut print_row = |name: &str, [theirs, model]: [u64; 2]| {
        let difference = match model {
            _ if theirs == model => "none".into(),
            0 => format!("+{theirs}"),
            _ => format!("{:+.1}%", 100.0 * (theirs as f64 / model as f64 - 1.0)),
        };
        writeln!(out, "{name:<13} {theirs:>12} {model:>13} {difference:>11}")
    };
    let (reads, writes) = (both.map(|each| each.reads), both.map(|each| each.writes));
    for (name, counts) in [("Page reads", reads), ("Page writes", writes)] {
        print_row(name, counts.map(|counts| counts.iter().sum()))?;
        for (row, name) in ["  by inserts", "  by deletes", "  by scans"].into_iter().enumerate() {
            if counts.iter().any(|counts| counts[row] > 0) {
                print_row(name, counts.map(|counts| counts[row]))?;
            }
        }
    }
    print_row("Leaves", both.map(|each| each.leaves))?;
    let [theirs, model] = both.map(|each| 100.0 * each.leaf_fill);
    Ok(writeln!(out, "{:<13} {theirs:>11.1}% {model:>12.1}%", "Leaf fill")?)
}

fn print(report: &Report, out: &mut dyn Write) -> Result<()> {
    let Report { time, index_time, shape, counters, frames, .. } = report;
    writeln!(out, "Latency      count       p50       p90       p99     p99.9       max")?;
    for row in report.latencies.iter().filter(|row| row.count() > 0) {
        write!(out, "{:<7} {:>10}", row.operation, row.count())?;
        for percent in [50.0, 90.0, 99.0, 99.9, 100.0] {
            write!(out, " {:>9.1?}", row.percentile(percent))?;
        }
        writeln!(out)?;
    }
    writeln!(out, "\nTime    {time:.1?}, of which {index_time:.1?} in the index")?;
    writeln!(
        out,
        "Tree    keys {}, levels {}, internal pages {}, leaves {} ({:.0}% full)",
        shape.entries,
        shape.levels,
        shape.internal_pages,
        shape.leaf_pages,
        100.0 * shape.leaf_fill()
    )?;
    Ok(writeln!(
        out,
        "Buffer  frames {frames}, hits {}, misses {}, reads {}, writes {}",
        counters.hits, counters.misses, counters.reads, counters.writes
    )?)
}
