//! `slotwood view`.

use std::io::{BufWriter, Write};
use std::path::PathBuf;

use anyhow::{Context, Result, bail};
use slotwood::KeyType;
use slotwood_view::{Root, Source, TreeView};

use crate::Verdict;
use crate::destination::Destination;
use crate::output::name_file;

/// Look inside a database, a course volume or a table file.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  slotwood view shop.db prices --html prices.html
  slotwood view test.vol --root 224 --key int --page 225
  slotwood view test.vol --page 208        a page of objects")]
pub(crate) struct Arguments {
    /// The file, which is only read
    file: PathBuf,
    /// Which of a database's trees, or of a course volume's data files; --html and --page need just one [default: all]
    #[arg(conflicts_with = "root")]
    tree: Option<String>,
    /// Show this page's header, slots and keys
    #[arg(long, value_name = "N")]
    page: Option<u32>,
    #[command(flatten)]
    root: RootArguments,
    /// Write the tree here, as one self-contained page
    #[arg(long, value_name = "FILE")]
    html: Option<PathBuf>,
    /// Accepted as by the other commands; reading goes on without locks where there are none
    #[arg(long)]
    no_lock: bool,
}

/// A tree of a course volume, which records no roots or key types.
#[derive(clap::Args)]
pub(crate) struct RootArguments {
    /// In a course volume: the root's page
    #[arg(long, value_name = "N", requires = "key")]
    root: Option<u32>,
    /// In a course volume: the key's parts, such as int, text or int,text
    #[arg(long, value_name = "TYPES", value_delimiter = ',', requires = "root")]
    key: Vec<KeyType>,
}

impl RootArguments {
    pub(crate) fn into_root(self) -> Option<Root> {
        self.root.map(|page| Root::new(page, self.key))
    }
}

impl Arguments {
    pub(crate) fn run(self, out: &mut dyn Write) -> Result<Verdict> {
        let name = self.file.display().to_string();
        let source = Source::open(&self.file, self.root.into_root())
            .map_err(|error| name_file(error, &self.file))?;
        let trees = source.trees(self.tree.as_deref()).with_context(|| name.clone())?;
        let mut out = BufWriter::new(out);
        let mut is_sound = trees.iter().all(TreeView::is_sound);
        match (&trees[..], &self.html) {
            ([], _) => writeln!(out, "The database has no trees.")?,
            (_, None) => {}
            ([tree], Some(path)) => Destination::reserve(path, &[&self.file])?
                .write(&tree.to_html(&format!("{name}: {}", tree.name())))?,
            _ => bail!(
                "name one of the trees: {:?}",
                trees.iter().map(TreeView::name).collect::<Vec<_>>()
            ),
        }
        if let (Some(page), Some(first)) = (self.page, trees.first()) {
            if u64::from(page) * 4096 >= self.file.metadata()?.len()
                && !trees.iter().any(|tree| tree.has_page(page))
            {
                bail!("{name} has no page {page}");
            }
            is_sound = trees
                .iter()
                .find(|tree| trees.len() == 1 || tree.has_page(page))
                .unwrap_or(first)
                .write_page(page, &mut out)?;
        } else if self.html.is_none() {
            trees
                .iter()
                .try_for_each(|tree| tree.write_shape(&mut out).and_then(|()| writeln!(out)))?;
        }
        Ok(out.flush().map(|()| Verdict::success_if(is_sound))?)
    }
}
