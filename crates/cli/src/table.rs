//! `slotwood table`.

use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::Result;
use parking_lot::Mutex;
use slotwood_table::{Dialect, Error, MergePolicy, Options, Table, Tables, driver};

use crate::Verdict;
use crate::converse::converse;
use crate::output::{self, note, parse_size};

/// Drive a fixed-record table file from standard input, or list or check one.
///
/// Commands: `i KEY VALUE`, `f KEY`, `d KEY` and `q`; or `open PATH`, `insert`, `find`, `delete`,
/// `stats` and `quit`.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  printf 'i 1 one\\nf 1\\n' | slotwood table test.db
  slotwood table test.db --check")]
pub(crate) struct Arguments {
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
    /// Take no locks, on a file system that has none. Two writers at once then ruin the table
    #[arg(long)]
    no_lock: bool,
}

fn dialect_name(dialect: Dialect) -> &'static str {
    if dialect == Dialect::Number { "number" } else { "offset" }
}

impl Arguments {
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
        options.cache_len = self.cache;
        options.pool_bytes = self.pool;
        options.is_unlocked = self.no_lock;
        options.is_read_only = self.dump || self.check;
        let path = self.file.as_deref().unwrap_or(Path::new("test.db"));
        if options.is_read_only {
            let verdict = match self.check {
                true => self.inspect(path, options, &mut output::Report(out)),
                false => self.inspect(path, options, out),
            };
            return verdict.map_err(|error| name_file(error, path));
        }
        let tables = Arc::new(Mutex::new(Tables::new(options)));
        #[cfg(unix)]
        sync_on_signals(tables.clone())?;
        if self.file.is_some() {
            tables.lock().open_table(path).map_err(|error| name_file(error, path))?;
        }
        let is_typed = io::stdin().is_terminal();
        let mut answer = Vec::new();
        let conversed = converse("", out, |line, out| {
            answer.clear();
            let flow = driver::run_line(&mut tables.lock(), line, &mut answer);
            // Somebody who types may well just close the window.
            if is_typed && let Some(table) = tables.lock().current() {
                table.flush()?;
            }
            // Without the lock, or a reader that stalls would keep a signal waiting.
            out.write_all(&answer)?;
            flow
        });
        let mut tables = tables.lock();
        match tables.sync() {
            Err(Error::MustReopen) if conversed.is_err() => {}
            synced => synced?,
        }
        if self.stats
            && let Some(table) = tables.current()
        {
            note(table.counters());
        }
        output::cut_short_if_closed(conversed.map(|()| Verdict::Success))
    }

    fn inspect(
        &self,
        path: &Path,
        options: Options,
        out: &mut dyn Write,
    ) -> slotwood_table::Result<Verdict> {
        let mut out = BufWriter::new(out);
        let opened = Table::open(path, options);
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
                    let pages = table.page_count();
                    let dialect = dialect_name(table.dialect());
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

/// A table file has no log, so dying between two writes would damage it. SIGINT and SIGTERM wait for
/// the command that is running, sync the tables, and only then take their usual course.
#[cfg(unix)]
fn sync_on_signals(tables: Arc<Mutex<Tables>>) -> io::Result<()> {
    use signal_hook::consts::{SIGINT, SIGTERM};
    let mut signals = signal_hook::iterator::Signals::new([SIGINT, SIGTERM])?;
    std::thread::spawn(move || {
        for signal in &mut signals {
            let mut tables = tables.lock();
            if let Err(error) = tables.sync() {
                note(format_args!("slotwood: {error}"));
            }
            let _ = signal_hook::low_level::emulate_default_handler(signal);
        }
    });
    Ok(())
}

/// Errors of the file system name the file themselves.
fn name_file(error: Error, path: &Path) -> anyhow::Error {
    match error {
        Error::Storage(_) | Error::Io(_) => error.into(),
        _ => anyhow::Error::new(error).context(path.display().to_string()),
    }
}
