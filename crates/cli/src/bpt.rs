//! `slotwood bpt`.

use std::fs::File;
use std::io::{BufWriter, Write};
use std::path::PathBuf;

use anyhow::Result;
use slotwood_table::Error;
use slotwood_table::bpt::{self, Shell};
use slotwood_view::ShellRecorder;

use crate::Verdict;
use crate::destination::Destination;
use crate::output::note;

use crate::converse::converse;

/// Play with the textbook B+tree, in memory. Type ? for the commands.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  printf 'i 1\\ni 2\\ni 5\\ni 7\\n' | slotwood bpt 4")]
pub(crate) struct Arguments {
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

impl Arguments {
    /// Like the original, it exits with 1 for a bad order or file.
    pub(crate) fn run(self, out: &mut dyn Write) -> Result<Verdict> {
        let order = bpt::leading_number(&self.order).map_or(0, |(order, _)| order);
        if !bpt::ORDERS.contains(&order) {
            note(format_args!("Invalid order: {order} .\n"));
            writeln!(
                out,
                "Usage: slotwood bpt [ORDER [FILE]], where ORDER is 3 to 20, not {:?}.",
                self.order
            )?;
            return Ok(Verdict::Finding);
        }
        let mut shell = Shell::new(order as usize)?;
        write!(out, "B+ Tree of Order {order}.\n\n{}\n", bpt::HELP)?;
        if let Some(path) = &self.file {
            if path.is_dir() {
                note(format_args!(
                    "slotwood: {} is a folder, not a file of numbers",
                    path.display()
                ));
                return Ok(Verdict::Finding);
            }
            if let Err(cause) =
                File::open(path).map_err(Error::Io).and_then(|file| shell.load(file))
            {
                note(format_args!("slotwood: {}: {cause}", path.display()));
                return Ok(Verdict::Finding);
            }
            shell.print_tree(&mut BufWriter::new(&mut *out))?;
        }
        let html = Destination::reserve_if(self.html.as_deref(), self.file.as_deref().as_slice())?;
        let mut recording = html.map(|file| (file, ShellRecorder::default()));
        let mut record = |command: &str, shell: &mut Shell| {
            if let Some((_, recorder)) = recording.as_mut().filter(|_| !command.is_empty()) {
                recorder.record(command, shell.table());
            }
        };
        record("The tree at first", &mut shell);
        let conversed = converse("> ", out, |line, out| {
            let line = String::from_utf8_lossy(line);
            let flow = shell.run_line(&line, out);
            record(line.trim(), &mut shell);
            flow
        });
        if let Some((page, recorder)) = recording {
            page.write(&recorder.into_html(&format!("B+ tree of order {order}")))?;
        }
        conversed.map(|()| Verdict::Success)
    }
}
