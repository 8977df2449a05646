//! `slotwood assignment`.

use std::io::Write;
use std::path::PathBuf;

use anyhow::Result;
use slotwood_kit::shell_word;

use crate::Verdict;

/// The Rust assignment.
#[derive(clap::Subcommand)]
#[command(after_help = "Example:\n  slotwood assignment new my-btree")]
pub(crate) enum Command {
    /// Write a starter project, with the 26 functions to write, their tests and a handout.
    #[command(after_help = "Example:\n  slotwood assignment new my-btree")]
    New {
        /// The folder, which must be missing or empty
        #[arg(value_name = "DIR")]
        folder: PathBuf,
    },
}

impl Command {
    pub(crate) fn run(self, out: &mut dyn Write) -> Result<Verdict> {
        let Self::New { folder } = self;
        slotwood_kit::new_assignment(&folder)?;
        let folder = shell_word(&folder);
        writeln!(
            out,
            "Wrote {folder}. Read its README.md, and then:\n\n  cd {folder}\n  cargo test init_leaf"
        )?;
        Ok(Verdict::Success)
    }
}
