//! `slotwood load` and `dump`.

use std::fs::{self, File};
use std::io::{self, IsTerminal, Read, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, ensure};
use slotwood::rows::{self, DumpOptions, LoadOptions, Loaded, json};
use slotwood::{Database, ErrorKind, KeyType, WriteTransaction};

use crate::target::Target;
use crate::{Verdict, output};

/// Store tab- or comma-separated rows, or JSON lines: all or none of them.
///
/// A row is the key's parts and then the value. The database and the tree are made if need be. An
/// exit code of 2 means that nothing was stored.
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  \
    slotwood load shop.db prices prices.csv --key text,u32 --header\n  \
    slotwood load copy.db --json < shop.jsonl")]
pub(crate) struct LoadArguments {
    #[command(flatten)]
    target: Target,
    /// The tree's name; without it, JSON lines name their trees
    #[arg(required_unless_present = "json")]
    tree: Option<String>,
    /// The rows; without it, or with "-", standard input
    file: Option<PathBuf>,
    /// The key's parts: text, bytes, u8 to u128, i8 to i128, f32, f64, bool, uuid [default: the tree's, the header's, or text]
    #[arg(long, value_name = "TYPES", value_delimiter = ',', requires = "tree")]
    key: Option<Vec<KeyType>>,
    /// Leave out the first row; one such as "key:i32,value" gives a new tree its types
    #[arg(long)]
    header: bool,
    /// Leave out the first N lines, such as a title above the header
    #[arg(long, value_name = "N", default_value_t = 0)]
    skip: u64,
    /// Store all that follows the key as the value, as it stands in the file
    #[arg(long)]
    rest: bool,
    /// What separates fields: one character, or "tab" [default: found from the first rows]
    #[arg(long, value_name = "CHAR", value_parser = parse_delimiter)]
    delimiter: Option<char>,
    /// Read JSON lines, such as {"key":"a","value":"b"}
    #[arg(long, visible_alias = "jsonl", conflicts_with_all = ["header", "rest", "delimiter"])]
    json: bool,
    /// The rows' file, where no TREE is given
    #[arg(long, value_name = "FILE", conflicts_with = "file")]
    from: Option<PathBuf>,
}

/// Write a tree as tab-separated rows or JSON lines, which `load` reads back unchanged.
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  \
    slotwood dump shop.db prices --header > prices.tsv\n  \
    slotwood dump shop.db --json > shop.jsonl")]
pub(crate) struct DumpArguments {
    #[command(flatten)]
    target: Target,
    /// The tree's name; without it, --json writes every tree
    #[arg(required_unless_present = "json")]
    tree: Option<String>,
    /// Start with a row of the key's types, which `load --header` reads
    #[arg(long)]
    header: bool,
    /// Put ' before each cell that a spreadsheet would run as a formula; `load` keeps that mark
    #[arg(long)]
    spreadsheet: bool,
    /// Write JSON lines
    #[arg(long, visible_alias = "jsonl", conflicts_with_all = ["header", "spreadsheet"])]
    json: bool,
}

fn parse_delimiter(text: &str) -> Result<char, &'static str> {
    let delimiter = if matches!(text, "tab" | "\\t") { Ok('\t') } else { text.parse() };
    delimiter
        .ok()
        .filter(|&delimiter| delimiter != '"')
        .ok_or("give one character other than a quote")
}

/// A commit that reported a failure, and may have happened all the same.
struct FailedCommit {
    cause: slotwood::Error,
    log_bytes_before: u64,
}

impl LoadArguments {
    pub(crate) fn run(self, out: &mut dyn Write) -> Result<Verdict> {
        let input = self.open_input()?;
        let is_new = self.target.path.symlink_metadata().is_err();
        let mut unsure = None;
        let outcome = self.target.with(self.target.options(), |database| {
            let transaction = database.write()?;
            let is_empty = transaction.trees()?.is_empty();
            let loaded = self.load(&transaction, input).inspect_err(|_| {
                // While we still hold its lock, so that nobody else can have stored anything in it.
                if is_new && is_empty {
                    let _ = fs::remove_file(&self.target.path);
                }
            })?;
            let log_bytes_before = transaction.counters().log.bytes;
            transaction.commit().map(|()| loaded).map_err(|cause| {
                unsure = Some((loaded, FailedCommit { cause, log_bytes_before }));
                anyhow!("the commit failed")
            })
        });
        let (loaded, verdict) = match unsure {
            Some((loaded, commit)) => (loaded, commit.resolve(&self.target)?),
            None => (outcome?, Verdict::Success),
        };
        for warning in loaded.warnings() {
            output::warn(format_args!("{}: {warning}", self.source()));
        }
        if verdict == Verdict::Success {
            output::announce(self.describe(loaded), out);
        }
        Ok(verdict)
    }

    fn path(&self) -> Option<&Path> {
        self.file.as_deref().or(self.from.as_deref()).filter(|&path| path != Path::new("-"))
    }

    fn source(&self) -> String {
        self.path().map_or("standard input".into(), |path| path.display().to_string())
    }

    fn open_input(&self) -> Result<Box<dyn Read>> {
        if let Some(path) = self.path() {
            let file =
                File::open(path).with_context(|| format!("cannot read {}", path.display()))?;
            ensure!(!path.is_dir(), "{} is a folder, not a file of rows", path.display());
            return Ok(Box::new(output::progress_bar(file.metadata()?.len()).wrap_read(file)));
        }
        match &self.tree {
            Some(tree) if io::stdin().is_terminal() || Path::new(tree).is_file() => {
                let asks_for_stdin = self.file.is_some() || self.from.is_some();
                ensure!(
                    !self.json || asks_for_stdin || !Path::new(tree).is_file(),
                    "{tree} is a file, in the place of the tree's name. To load the trees in it, \
                     write --from {tree}; to load standard input into a tree of that name, add -"
                );
                output::note(format_args!(
                    "Reading rows for the tree {tree:?} from standard input."
                ));
            }
            None if io::stdin().is_terminal() => output::note("Reading rows from standard input."),
            _ => {}
        }
        Ok(Box::new(io::stdin().lock()))
    }

    fn load(&self, transaction: &WriteTransaction<'_>, input: impl Read) -> Result<Loaded> {
        let mut options = LoadOptions::default();
        options.key_types = self.key.clone();
        options.delimiter = self.delimiter;
        options.has_header = self.header;
        options.skipped_lines = self.skip;
        options.takes_rest = self.rest;
        let loaded = match &self.tree {
            Some(tree) if self.json => json::load(transaction, tree, input, &options),
            Some(tree) => rows::load(transaction, tree, input, &options),
            None => json::load_all(transaction, input, &options),
        };
        loaded.map_err(|error| match error.kind() {
            ErrorKind::BadInput | ErrorKind::Io(io::ErrorKind::OutOfMemory) => {
                anyhow!(error).context(format!("nothing was loaded from {}", self.source()))
            }
            _ => error.into(),
        })
    }

    fn describe(&self, loaded: Loaded) -> String {
        let place = match &self.tree {
            Some(tree) => format!("{tree:?}"),
            None => self.target.path.display().to_string(),
        };
        let replaced = match loaded.replaced {
            0 => String::new(),
            count => format!("; {count} replaced an earlier value of their key"),
        };
        format!("Loaded {} into {place}{replaced}.", output::rows(loaded.rows))
    }
}

impl FailedCommit {
    /// Reopens the database to see what happened. It is an error only if nothing was stored.
    fn resolve(self, target: &Target) -> Result<Verdict> {
        let Self { cause, log_bytes_before } = self;
        // A handle that has failed leaves its log alone, and only a whole commit lengthens a log.
        let is_logged = (target.options().read_only().open(&target.path))
            .and_then(|database| Ok(database.read()?.counters().log.bytes > log_bytes_before));
        // A sync that failed is not trusted again. Recovery writes the pages anew, and syncs those.
        let recover = || target.options().existing().open(&target.path).and_then(Database::close);
        let doubt = match is_logged {
            Ok(false) => return Err(anyhow!(cause).context("nothing was stored")),
            Ok(true) if recover().is_ok() => {
                output::warn(format_args!("{cause}; recovery stored the rows all the same"));
                return Ok(Verdict::Success);
            }
            Ok(true) => "The rows are stored, but a power cut may lose them all.".into(),
            Err(error) => format!("Either all rows are stored or none; reopening failed: {error}"),
        };
        output::note(format_args!("slotwood: {cause}\n{doubt}"));
        Ok(Verdict::Finding)
    }
}

impl DumpArguments {
    pub(crate) fn run(self, out: &mut dyn Write) -> Result<Verdict> {
        let mut options = DumpOptions::default();
        options.has_header = self.header;
        options.is_for_spreadsheet = self.spreadsheet;
        self.target.reading(|database| {
            let transaction = database.snapshot()?;
            match &self.tree {
                Some(tree) if self.json => json::dump(&transaction, tree, out),
                Some(tree) => rows::dump_with(&transaction, tree, out, &options),
                None => json::dump_all(&transaction, out),
            }?;
            Ok(Verdict::Success)
        })
    }
}
