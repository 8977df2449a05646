//! `slotwood table` and `slotwood bpt`.

use std::fs::File;
use std::io::{self, BufWriter, IsTerminal, Write};
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use slotwood_table::bpt::{self, Shell};
use slotwood_table::{Dialect, Error, MergePolicy, Options, Table, Tables, driver};
use slotwood_text::Lines;
use slotwood_view::ShellRecorder;

use crate::Verdict;
use crate::output::{self, note, parse_size};

const LINE_LEN_MAX: usize = 1 << 20;

/// Drive a fixed-record table file from standard input, or list or check one.
///
/// Commands: `i KEY VALUE`, `f KEY`, `d KEY` and `q`; or `open PATH`, `insert`, `find`, `delete`,
/// `stats` and `quit`.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  printf 'i 1 one\\nf 1\\n' | slotwood table test.db
  slotwood table test.db --check")]
pub(crate) struct TableArguments {
    /// The table to start with [default: test.db]
    file: Option<PathBuf>,
    /// Print each key and value, in key order
    #[arg(long)]
    dump: bool,
    /// List what is wrong with the file
    #[arg(long)]
    check: bool,
    /// When a delete restructures the tree
    #[arg(long, value_name = "POLICY", default_value = "eager", value_parser = ["eager", "delayed", "deferred"])]
    merge: String,
    /// How links are written, if the file does not show it [default: number]
    #[arg(long, value_name = "NAME", value_parser = ["number", "offset"])]
    dialect: Option<String>,
    /// Remember the leaves of this many keys
    #[arg(long, value_name = "N", default_value_t = 0)]
    cache: usize,
    /// Each table's buffer pool
    #[arg(long, value_name = "SIZE", default_value = "16MiB", value_parser = parse_size)]
    pool: u64,
    /// At the end, print the counters to standard error
    #[arg(long)]
    stats: bool,
}

/// Play with the textbook B+tree, in memory. Type ? for the commands.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  printf 'i 1\\ni 2\\ni 5\\ni 7\\n' | slotwood bpt 4")]
pub(crate) struct BptArguments {
    /// A node has fewer keys than this; 3 to 20
    #[arg(default_value = "4", allow_hyphen_values = true)]
    order: String,
    /// Numbers to insert first
    file: Option<PathBuf>,
    /// Write a page here that steps through the commands
    #[arg(long, value_name = "FILE")]
    html: Option<PathBuf>,
    #[arg(hide = true, allow_hyphen_values = true)]
    ignored: Vec<String>,
}

/// Gives `run` each line of standard input, until it breaks. A mistake in a line is only reported.
fn converse(
    prompt: &str,
    out: &mut dyn Write,
    mut run: impl FnMut(&[u8], &mut dyn Write) -> slotwood_table::Result<ControlFlow<()>>,
) -> Result<()> {
    let (mut lines, mut out) = (Lines::new(io::stdin().lock(), LINE_LEN_MAX), BufWriter::new(out));
    loop {
        write!(out, "{prompt}")?;
        if !lines.has_line_ready() {
            out.flush()?;
        }
        let outcome = match lines.next_line() {
            Ok(Some((_, line))) => run(line.as_bytes(), &mut out),
            // A value need not be text.
            Err(slotwood_text::Error::Encoding(line)) => run(&line, &mut out),
            Err(cause) => return Err(cause).with_context(|| format!("line {}", lines.number())),
            Ok(None) => return Ok(writeln!(out).and_then(|()| out.flush())?),
        };
        match outcome {
            Ok(ControlFlow::Continue(())) => {}
            Ok(ControlFlow::Break(())) => return Ok(out.flush()?),
            Err(Error::BadArgument(mistake)) => {
                note(format_args!("line {}: {mistake}", lines.number()))
            }
            Err(error) => return Err(error).with_context(|| format!("line {}", lines.number())),
        }
    }
}

fn dialect_name(dialect: Dialect) -> &'static str {
    if dialect == Dialect::Number { "number" } else { "offset" }
}

impl TableArguments {
    pub(crate) fn run(self, out: &mut dyn Write) -> Result<Verdict> {
        let mut options = Options::default();
        options.merge = match &*self.merge {
            "eager" => MergePolicy::Eager,
            "delayed" => MergePolicy::Delayed,
            _ => MergePolicy::Deferred,
        };
        options.dialect = [Dialect::Number, Dialect::Offset]
            .into_iter()
            .find(|&each| Some(dialect_name(each)) == self.dialect.as_deref());
        (options.cache_len, options.pool_bytes, options.is_read_only) =
            (self.cache, self.pool, self.dump || self.check);
        let path = self.file.as_deref().unwrap_or(Path::new("test.db"));
        if options.is_read_only {
            return self.inspect(path, options, out).map_err(|error| name_file(error, path));
        }
        let (mut tables, is_typed) = (Tables::new(options), io::stdin().is_terminal());
        if self.file.is_some() {
            tables.open_table(path).map_err(|error| name_file(error, path))?;
        }
        let conversed = converse("", out, |line, out| {
            let flow = driver::run_line(&mut tables, line, out)?;
            // Somebody who types may well end with Ctrl-C.
            if is_typed {
                tables.current().map(Table::flush).transpose().map(|_| flow)
            } else {
                Ok(flow)
            }
        });
        match tables.sync() {
            Err(Error::Abandoned) if conversed.is_err() => {}
            synced => synced?,
        }
        tables.current().filter(|_| self.stats).iter().for_each(|table| note(table.counters()));
        conversed.map(|()| Verdict::Success)
    }

    fn inspect(
        &self,
        path: &Path,
        options: Options,
        out: &mut dyn Write,
    ) -> slotwood_table::Result<Verdict> {
        let (mut out, opened) = (BufWriter::new(out), Table::open(path, options));
        if let (true, Err(Error::Damaged(fault))) = (self.check, &opened) {
            writeln!(out, "{fault}")?;
            return Ok(Verdict::Finding);
        }
        let mut table = opened?;
        let report = self.check.then(|| table.check()).transpose()?;
        if let Some(report) = &report {
            report.faults.iter().try_for_each(|fault| writeln!(out, "{fault}"))?;
            let (records, levels, free) = (report.records, report.levels, report.free_pages);
            match report.fault_count - report.faults.len() as u64 {
                _ if report.fault_count == 0 && !self.dump => {
                    let (pages, dialect) = (table.page_count(), dialect_name(table.dialect()));
                    writeln!(
                        out,
                        "ok: records {records}, levels {levels}, pages {pages} ({free} free), {dialect} dialect"
                    )?;
                }
                0 => {}
                more => writeln!(out, "and {more} more")?,
            }
        }
        let is_sound = report.is_none_or(|report| report.fault_count == 0);
        if self.dump && is_sound {
            driver::dump(&mut table, &mut out)?;
        }
        Ok(out.flush().map(|()| Verdict::success_if(is_sound))?)
    }
}

/// Errors of the file system name the file themselves.
fn name_file(error: Error, path: &Path) -> anyhow::Error {
    match error {
        Error::Storage(_) | Error::Io(_) => error.into(),
        _ => anyhow::Error::new(error).context(path.display().to_string()),
    }
}

impl BptArguments {
    /// Like the original, it exits with 1 for a bad order or file.
    pub(crate) fn run(self, out: &mut dyn Write) -> Result<Verdict> {
        let order = bpt::leading_number(&self.order).map_or(0, |(order, _)| order);
        if !bpt::ORDERS.contains(&order) {
            note(format_args!("Invalid order: {order} .\n"));
            writeln!(out, "Usage: slotwood bpt [ORDER [FILE]], where ORDER is 3 to 20.")?;
            return Ok(Verdict::Finding);
        }
        let mut shell = Shell::new(order as usize)?;
        write!(out, "B+ Tree of Order {order}.\n\n{}\n", bpt::HELP)?;
        if let Some(path) = &self.file {
            if let Err(cause) =
                File::open(path).map_err(Error::Io).and_then(|file| shell.load(file))
            {
                note(format_args!("slotwood: {}: {cause}", path.display()));
                return Ok(Verdict::Finding);
            }
            shell.print_tree(&mut BufWriter::new(&mut *out))?;
        }
        let html = output::create(self.html.as_deref(), self.file.as_deref().as_slice())?;
        let mut recording = html.map(|file| (file, ShellRecorder::default()));
        let mut record = |command: &str, shell: &mut Shell| {
            recording
                .iter_mut()
                .filter(|_| !command.is_empty())
                .for_each(|(_, recorder)| recorder.record(command, shell.table()));
        };
        record("The tree at first", &mut shell);
        converse("> ", out, |line, out| {
            let line = String::from_utf8_lossy(line);
            shell.run_line(&line, out).inspect(|_| record(line.trim(), &mut shell))
        })?;
        if let Some((mut file, recorder)) = recording {
            file.write_all(recorder.into_html(&format!("B+ tree of order {order}")).as_bytes())?;
        }
        Ok(Verdict::Success)
    }
}
