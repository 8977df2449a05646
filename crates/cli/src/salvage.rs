//! `slotwood salvage`.

use std::io::Write;
use std::path::PathBuf;

use anyhow::Result;
use slotwood::Salvaged;

use crate::target::Target;
use crate::{Verdict, output};

/// Copy every row that can still be read from a damaged database into a new one.
///
/// It changes nothing in DB, and lists the keys that are lost. It exits with 1 if any may be.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  slotwood salvage shop.db shop-saved.db")]
pub(crate) struct Arguments {
    #[command(flatten)]
    target: Target,
    /// The new database, which must not exist yet
    to: PathBuf,
}

impl Arguments {
    pub(crate) fn run(self, out: &mut dyn Write) -> Result<Verdict> {
        let Self { target, to } = self;
        let salvaged = target.options().salvage(&target.path, &to);
        let salvaged = salvaged.map_err(|error| target.name_in(error.into()))?;
        output::announce(format_args!("{}Wrote {}.", describe(&salvaged), to.display()), out);
        Ok(Verdict::success_if(salvaged.is_complete()))
    }
}

fn describe(salvaged: &Salvaged) -> String {
    let mut text = String::new();
    for tree in &salvaged.trees {
        text += &format!("{:?}: kept {}\n", tree.name, output::rows(tree.rows));
        text.extend(tree.losses.iter().map(|loss| format!("  lost: {loss}\n")));
    }
    text.extend(salvaged.doubts.iter().map(|doubt| format!("More may be lost: {doubt}.\n")));
    text + if salvaged.is_complete() { "Nothing was lost. " } else { "" }
}
