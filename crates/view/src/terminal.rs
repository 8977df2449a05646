//! Trees and pages as text.

use std::io::{self, Write};

use crate::TreeView;
use crate::page::PageView;
use crate::source::Contents;

/// Of a level, this many pages are listed, and every broken one.
const LISTED_MAX: usize = 12;

#[derive(Default)]
struct Level {
    pages: usize,
    keys: usize,
    fill: f64,
    lines: Vec<String>,
}

fn summary(page: &PageView) -> String {
    let keys = match &page.slots[..] {
        [] => String::new(),
        [only] => page.brief_key(only, 24),
        [first, .., last] => {
            format!("{} .. {}", page.brief_key(first, 24), page.brief_key(last, 24))
        }
    };
    let mark = if page.fault.is_some() { "  <- BROKEN" } else { "" };
    format!(
        "page {:<7} {:<8} {:>3} keys {:>3.0}%  {keys}{mark}",
        page.number,
        page.kind,
        page.slots.len(),
        100.0 * page.fill
    )
}

impl TreeView<'_> {
    fn holds_objects(&self) -> bool {
        matches!(self.tree.contents, Contents::Objects(_))
    }

    /// Writes the tree's shape, level by level, and its faults. Of a data file, it writes the chain.
    pub fn write_shape(&self, out: &mut dyn Write) -> io::Result<()> {
        if self.holds_objects() { self.write_chain(out) } else { self.write_levels(out) }?;
        self.faults
            .iter()
            .try_for_each(|(page, fault)| writeln!(out, "\nBROKEN page {page}: {fault}"))
    }

    fn write_chain(&self, out: &mut dyn Write) -> io::Result<()> {
        let (mut lines, mut pages, mut objects) = (Vec::new(), 0, 0);
        self.walk(|depth, page| {
            let count = page.slots.iter().filter(|slot| !slot.entry.is_empty()).count();
            (pages, objects) = (pages + depth, objects + count);
            if depth > 0 && pages <= 10 * LISTED_MAX {
                let (number, fill) = (page.number, 100.0 * page.fill);
                let mark = if page.fault.is_some() { "  <- BROKEN" } else { "" };
                lines.push(format!("page {number:<7} {count:>3} objects {fill:>3.0}%{mark}"));
            }
        });
        lines.extend((pages > lines.len()).then(|| format!("and {} more", pages - lines.len())));
        writeln!(out, "Data file {}: pages {pages}, objects {objects}", self.name())?;
        lines.iter().try_for_each(|line| writeln!(out, "  {line}"))
    }

    fn write_levels(&self, out: &mut dyn Write) -> io::Result<()> {
        let mut levels = Vec::<Level>::new();
        self.walk(|depth, page| {
            levels.resize_with(depth + 1, Level::default);
            let level = &mut levels[depth];
            level.pages += 1;
            level.keys += page.slots.len();
            level.fill += page.fill;
            if level.pages <= LISTED_MAX
                || (page.fault.is_some() && level.lines.len() < 10 * LISTED_MAX)
            {
                level.lines.push(summary(page));
            }
        });
        let is_empty = if levels.is_empty() && self.is_sound() { ": empty" } else { "" };
        writeln!(
            out,
            "Tree {:?}, with keys {}{is_empty}",
            self.name(),
            self.key_types().join(",")
        )?;
        for (depth, Level { pages, keys, fill, lines }) in (1..).zip(levels) {
            writeln!(
                out,
                "\nLevel {depth}: pages {pages}, keys {keys}, {:.0}% full",
                100.0 * fill / pages as f64
            )?;
            lines.iter().try_for_each(|line| writeln!(out, "  {line}"))?;
            if pages > lines.len() {
                writeln!(out, "  and {} more", pages - lines.len())?;
            }
        }
        Ok(())
    }

    /// Writes one page's header, slots and keys. Returns whether it is sound.
    pub fn write_page(&self, number: u32, out: &mut dyn Write) -> io::Result<bool> {
        let page = self.page(number);
        if self.holds_objects() && !self.has_page(number) {
            let hint = "For a page of a tree, give --root and --key.";
            return writeln!(out, "Page {number} is not part of this data file. {hint}")
                .map(|()| true);
        }
        if page.kind == "broken" && !self.has_page(number) {
            return writeln!(out, "Page {number} is not part of this tree. It is free, or holds the volume's own records.").map(|()| true);
        }
        writeln!(out, "Page {number}: {}", page.kind)?;
        page.header.iter().try_for_each(|(name, value)| writeln!(out, "  {name:<10} {value}"))?;
        if let [data @ (1..), free, slots] = page.areas {
            let entries = data + page.prefix_len;
            let prefix =
                if entries > data { format!("prefix {data}..{entries}, ") } else { String::new() };
            writeln!(
                out,
                "  {:<10} header 0..{data}, {prefix}entries and holes {entries}..{free}, free {free}..{slots}, slots {slots}..4096",
                "bytes"
            )?;
            let columns = if self.holds_objects() { "Unique -> object" } else { "Key -> value" };
            writeln!(out, "\n  Slot Offset  Size Padding  {columns}")?;
        }
        for (index, slot) in page.slots.iter().enumerate() {
            if self.holds_objects() && slot.entry.is_empty() {
                writeln!(out, "  {index:>4}  empty")?;
                continue;
            }
            let offset = slot.entry.start - page.areas[0];
            let size = slot.entry.len();
            let padding = slot.padding.len();
            writeln!(
                out,
                "  {index:>4} {offset:>6} {size:>5} {padding:>7}  {} -> {}",
                slot.key, slot.value
            )?;
        }
        if let Some(fault) = &page.fault {
            writeln!(out, "\nBROKEN: {fault}")?;
        }
        Ok(page.fault.is_none())
    }
}
