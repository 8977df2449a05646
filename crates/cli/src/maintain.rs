//! `slotwood load`, `dump`, `check`, `stats`, `compact` and `backup`.

use std::fs::{self, File};
use std::io::{self, IsTerminal, Read, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use bytesize::ByteSize;
use slotwood::rows::{self, LoadOptions};
use slotwood::{Database, ErrorKind, KeyType, Options, Report, TreeKind};
use slotwood_view::Source;

use crate::view::RootArguments;
use crate::{Verdict, output};

/// The database that a command works on.
#[derive(clap::Args)]
pub(crate) struct Target {
    /// The database file
    #[arg(value_name = "DB")]
    path: PathBuf,
    /// The buffer pool's memory
    #[arg(long, value_name = "SIZE", default_value = "64MiB", value_parser = output::parse_size)]
    pool: u64,
}

impl Target {
    fn options(&self) -> Options {
        Database::options().pool_bytes(self.pool)
    }

    /// Runs `job` on the database and closes it. An error gets the file's name, unless it has it.
    fn with<T>(&self, options: Options, job: impl FnOnce(&mut Database) -> Result<T>) -> Result<T> {
        let run = || {
            let mut database = options.open(&self.path)?;
            let outcome = job(&mut database)?;
            database.close()?;
            Ok(outcome)
        };
        run().map_err(|error: anyhow::Error| match error.downcast_ref().map(slotwood::Error::kind) {
            Some(ErrorKind::Io(_) | ErrorKind::Locked | ErrorKind::BadInput) | None => error,
            Some(ErrorKind::NotADatabase) => anyhow::anyhow!(
                "{}: {error}\nFor a table file there is `slotwood table`, and for a course volume \
                 `view` and `check` with --root and --key.",
                self.path.display()
            ),
            Some(_) => error.context(self.path.display().to_string()),
        })
    }
}

#[derive(clap::Subcommand)]
pub(crate) enum Command {
    /// Store tab- or comma-separated rows in a tree, all or none of them.
    ///
    /// A row is the key's parts and then the value. The database and the tree are made if need be.
    #[command(
        after_help = "Example:\n  slotwood load shop.db prices prices.csv --key text,u32 --header"
    )]
    Load {
        #[command(flatten)]
        target: Target,
        /// The tree's name
        tree: String,
        /// The rows; without it, or with "-", standard input
        file: Option<PathBuf>,
        /// The key's parts: text, bytes, u8 to u64, i8 to i64 [default: the tree's, or text]
        #[arg(long, value_name = "TYPES", value_delimiter = ',')]
        key: Option<Vec<KeyType>>,
        /// Leave out the first row
        #[arg(long)]
        header: bool,
        /// What separates fields: one character, or "tab" [default: found from the first rows]
        #[arg(long, value_name = "CHAR", value_parser = parse_delimiter)]
        delimiter: Option<char>,
    },
    /// Write a tree as tab-separated rows, which `load` reads back unchanged.
    #[command(after_help = "Example:\n  slotwood dump shop.db prices > prices.tsv")]
    Dump {
        #[command(flatten)]
        target: Target,
        /// The tree's name
        tree: String,
    },
    /// Read every page of a database, and list any damage.
    #[command(after_help = "Example:\n  slotwood check shop.db")]
    Check {
        #[command(flatten)]
        target: Target,
        #[command(flatten)]
        root: RootArguments,
    },
    /// List a database's trees, with their sizes.
    #[command(after_help = "Example:\n  slotwood stats shop.db")]
    Stats(Target),
    /// Give a database's free space back. It is safe to interrupt.
    #[command(after_help = "Example:\n  slotwood compact shop.db")]
    Compact(Target),
    /// Write a compact copy of a database to a new file.
    #[command(after_help = "Example:\n  slotwood backup shop.db shop-copy.db")]
    Backup {
        #[command(flatten)]
        target: Target,
        /// The copy, which must not exist yet
        to: PathBuf,
    },
}

fn parse_delimiter(text: &str) -> Result<char, &'static str> {
    let delimiter = if matches!(text, "tab" | "\\t") { Ok('\t') } else { text.parse() };
    delimiter
        .ok()
        .filter(|&delimiter| delimiter != '"')
        .ok_or("give one character other than a quote")
}

impl Command {
    pub(crate) fn run(self, out: &mut dyn Write) -> Result<Verdict> {
        match self {
            Self::Load { target, tree, file, key, header, delimiter } => {
                let mut options = LoadOptions::default();
                options.key_types = key;
                options.has_header = header;
                options.delimiter = delimiter;
                load(
                    &target,
                    &tree,
                    file.as_deref().filter(|&file| file != Path::new("-")),
                    &options,
                    out,
                )?;
            }
            Self::Dump { target, tree } => target
                .with(target.options().read_only(), |database| {
                    rows::dump(&database.read()?, &tree, out).map(drop).map_err(Into::into)
                })?,
            Self::Check { target, root } => {
                let out = &mut output::Report(out);
                let Some(root) = root.into_root() else {
                    return check(&target, out, print_summary);
                };
                let faults = Source::open(&target.path, Some(root))?.check_only_tree()?;
                writeln!(
                    out,
                    "{}",
                    if faults.is_empty() { "ok".into() } else { faults.join("\n") }
                )?;
                return Ok(Verdict::success_if(faults.is_empty()));
            }
            Self::Stats(target) => return check(&target, &mut output::Report(out), print_trees),
            Self::Compact(target) => {
                let saved =
                    target.with(target.options().existing(), |database| Ok(database.compact()?))?;
                let size = ByteSize(fs::metadata(&target.path)?.len());
                writeln!(out, "Gave back {}; the file now takes {size}.", ByteSize(saved))?;
            }
            Self::Backup { target, to } => {
                target.with(target.options().read_only(), |database| Ok(database.backup(&to)?))?;
                writeln!(out, "Wrote {} ({}).", to.display(), ByteSize(fs::metadata(&to)?.len()))?;
            }
        }
        Ok(Verdict::Success)
    }
}

fn load(
    target: &Target,
    tree: &str,
    file: Option<&Path>,
    options: &LoadOptions,
    out: &mut dyn Write,
) -> Result<()> {
    let input: Box<dyn Read> = match file {
        Some(path) => {
            let file =
                File::open(path).with_context(|| format!("cannot read {}", path.display()))?;
            anyhow::ensure!(!path.is_dir(), "{} is a folder, not a file of rows", path.display());
            Box::new(output::progress_bar(file.metadata()?.len()).wrap_read(file))
        }
        None => {
            if io::stdin().is_terminal() || Path::new(tree).is_file() {
                output::note(format_args!(
                    "Reading rows for the tree {tree:?} from standard input."
                ));
            }
            Box::new(io::stdin().lock())
        }
    };
    let source = file.map_or("standard input".into(), |path| path.display().to_string());
    let is_new = target.path.symlink_metadata().is_err();
    let loaded = target.with(target.options(), |database| {
        let transaction = database.write()?;
        let is_empty = transaction.trees()?.is_empty();
        match rows::load(&transaction, tree, input, options) {
            Ok(loaded) => Ok(transaction.commit().map(|()| loaded)?),
            Err(error) => {
                // While we still hold its lock, so that nobody else can have stored anything in it.
                if is_new && is_empty {
                    let _ = fs::remove_file(&target.path);
                }
                Err(match error.kind() {
                    ErrorKind::BadInput => anyhow::Error::new(error)
                        .context(format!("nothing was loaded from {source}")),
                    _ => error.into(),
                })
            }
        }
    })?;
    let rows = if loaded.rows == 1 { "row" } else { "rows" };
    write!(out, "Loaded {} {rows} into {tree:?}", loaded.rows)?;
    if loaded.replaced > 0 {
        write!(out, "; {} replaced an earlier value of their key", loaded.replaced)?;
    }
    Ok(writeln!(out, ".")?)
}

fn check(
    target: &Target,
    out: &mut dyn Write,
    print: fn(&Report, &mut dyn Write) -> io::Result<()>,
) -> Result<Verdict> {
    let faults = match target.with(target.options().read_only(), |database| Ok(database.check()?)) {
        Ok(report) => {
            print(&report, out)?;
            report.faults.iter().map(ToString::to_string).collect()
        }
        Err(error)
            if error.downcast_ref().map(slotwood::Error::kind) == Some(ErrorKind::Damaged) =>
        {
            vec![format!("{error:#}")]
        }
        Err(error) => return Err(error),
    };
    faults.iter().try_for_each(|fault| writeln!(out, "{fault}"))?;
    Ok(Verdict::success_if(faults.is_empty()))
}

fn print_summary(report: &Report, out: &mut dyn Write) -> io::Result<()> {
    let trees = report.trees.len();
    let entries = report.trees.iter().map(|tree| tree.shape.entries);
    match report.faults.len() {
        0 => writeln!(out, "ok: trees {trees}, entries {}", entries.sum::<u64>()),
        _ => writeln!(out, "The database is damaged:"),
    }
}

fn print_trees(report: &Report, out: &mut dyn Write) -> io::Result<()> {
    writeln!(
        out,
        "File {}, of which {} free\n",
        ByteSize(report.file_bytes),
        ByteSize(report.free_bytes)
    )?;
    writeln!(
        out,
        "Tree                 Kind   Keys              Entries Levels Internal   Leaves Overflow  Fill"
    )?;
    report.trees.iter().try_for_each(|tree| {
        let kind = if tree.info.kind() == TreeKind::Index { "index" } else { "values" };
        let types: Vec<_> = tree.info.key_types().iter().map(KeyType::to_string).collect();
        let name = tree.name.escape_debug().to_string();
        let shape = &tree.shape;
        write!(
            out,
            "{name:<20} {kind:<6} {:<12} {:>12} {:>6} ",
            types.join(","),
            shape.entries,
            shape.levels
        )?;
        write!(
            out,
            "{:>8} {:>8} {:>8} ",
            shape.internal_pages, shape.leaf_pages, shape.overflow_pages
        )?;
        writeln!(out, "{:>4.0}%", 100.0 * shape.leaf_fill())
    })
}
