//! `slotwood check`, `stats`, `compact` and `backup`.

use std::fs;
use std::io::{self, Write};
use std::path::PathBuf;

use anyhow::Result;
use bytesize::ByteSize;
use slotwood::{ErrorKind, Report, TreeKind};
use slotwood_view::Source;

use crate::target::Target;
use crate::view::RootArguments;
use crate::{Verdict, output};

#[derive(clap::Subcommand)]
pub(crate) enum Command {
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

impl Command {
    pub(crate) fn run(self, out: &mut dyn Write) -> Result<Verdict> {
        match self {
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
                let size = fs::metadata(&target.path)
                    .map(|file| format!("; the file now takes {}", ByteSize(file.len())));
                let (saved, size) = (ByteSize(saved), size.unwrap_or_default());
                output::announce(format_args!("Gave back {saved}{size}."), out);
            }
            Self::Backup { target, to } => {
                target.reading(|database| Ok(database.backup(&to)?))?;
                let size = fs::metadata(&to).map(|file| format!(" ({})", ByteSize(file.len())));
                let (to, size) = (to.display(), size.unwrap_or_default());
                output::announce(format_args!("Wrote {to}{size}."), out);
            }
        }
        Ok(Verdict::Success)
    }
}

fn check(
    target: &Target,
    out: &mut dyn Write,
    print: fn(&Report, &mut dyn Write) -> io::Result<()>,
) -> Result<Verdict> {
    let faults = match target.reading(|database| Ok(database.check()?)) {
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
    if faults.iter().any(|fault| !fault.contains("salvage") && !fault.contains("mends it")) {
        writeln!(out, "`slotwood salvage` can copy what is intact.")?;
    }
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
    let [file, free, log, snapshots] =
        [report.file_bytes, report.free_bytes, report.log_bytes, report.snapshot_bytes]
            .map(ByteSize);
    writeln!(out, "File {file}, of which {free} free")?;
    writeln!(
        out,
        "Format {}; log {log}; pages kept for snapshots {snapshots}\n",
        report.format_version
    )?;
    writeln!(
        out,
        "Tree                 Kind   Keys              Entries Levels Internal   Leaves Overflow  Fill"
    )?;
    report.trees.iter().try_for_each(|tree| {
        let (keys, values) = (tree.info.key_type_names(), tree.info.value_type_names());
        let kind = match tree.info.kind() {
            TreeKind::Index => "index",
            _ if tree.info.is_multimap() => "multi",
            _ if values.is_empty() => "values",
            _ => "map",
        };
        let arrow = if values.is_empty() { "" } else { "->" };
        let types = [&keys.join(","), arrow, &values.join(",")].concat();
        let name = tree.name.escape_debug().to_string();
        let shape = &tree.shape;
        write!(
            out,
            "{name:<20} {kind:<6} {:<12} {:>12} {:>6} ",
            types, shape.entries, shape.levels
        )?;
        write!(
            out,
            "{:>8} {:>8} {:>8} ",
            shape.internal_pages, shape.leaf_pages, shape.overflow_pages
        )?;
        writeln!(out, "{:>4.0}%", 100.0 * shape.leaf_fill())
    })
}
