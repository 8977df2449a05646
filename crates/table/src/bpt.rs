//! The textbook shell. Its output is that of the `bpt` program that courses hand out, to the space.

use std::io::{Read, Write};
use std::ops::{ControlFlow, RangeInclusive};

use slotwood_disk::PageNo;
use slotwood_text::{Lines, quote};

use crate::{Error, Node, Options, Result, Table};

/// The orders that the shell takes.
pub const ORDERS: RangeInclusive<i64> = 3..=20;

/// What `?` prints.
pub const HELP: &str = "\
Commands:
    i K      insert the key K
    d K      delete it
    f K      find it
    p K      find it, and show the path
    r A B    list the keys from A to B
    t        show the tree, a level on each line
    l        show the leaves
    x        start again with an empty tree
    v        show or hide addresses
    q        quit
    ?        show this help
";

/// The number at the start of `text`, as C's `scanf` reads one, and what follows it.
pub fn leading_number(text: &str) -> Option<(i64, &str)> {
    let text = text.trim_start();
    let sign = usize::from(text.starts_with(['+', '-']));
    let (number, rest) =
        text.split_at(sign + text[sign..].bytes().take_while(u8::is_ascii_digit).count());
    Some((number.parse().ok()?, rest))
}

fn next_key(text: &mut &str) -> Result<i64> {
    let (key, rest) =
        leading_number(text).filter(|(key, _)| i32::try_from(*key).is_ok()).ok_or_else(|| {
            Error::BadInput(format!(
                "expected a signed 32-bit number, but found {}",
                quote(text.trim())
            ))
        })?;
    *text = rest;
    Ok(key)
}

/// Where a record would be in a file of such pages.
fn record_address(leaf: &Node, index: usize) -> u64 {
    leaf.page().offset() + ((index + 1) * leaf.entry_len()) as u64
}

fn node_address(page: Option<PageNo>) -> u64 {
    page.map_or(0, PageNo::offset)
}

/// A tree, and the commands on it. Each value is its key.
pub struct Shell {
    table: Table,
    order: usize,
    shows_addresses: bool,
}

impl Shell {
    /// A shell with an empty tree.
    pub fn new(order: usize) -> Result<Self> {
        Ok(Self {
            table: Table::in_memory(order, Options::default())?,
            order,
            shows_addresses: false,
        })
    }

    /// The tree.
    pub fn table(&mut self) -> &mut Table {
        &mut self.table
    }

    /// Inserts the numbers of a file, which are separated by white space.
    pub fn load(&mut self, input: impl Read) -> Result<()> {
        let mut lines = Lines::new(input, 64 << 20);
        loop {
            let (number, line) = match lines.next_line() {
                Ok(Some(line)) => line,
                Ok(None) => return Ok(()),
                Err(cause) => {
                    return Err(Error::BadInput(format!("line {}: {cause}", lines.number())));
                }
            };
            for word in line.split_whitespace() {
                let bad = |_| {
                    Error::BadInput(format!(
                        "line {number}: {} is not a signed 32-bit number",
                        quote(word)
                    ))
                };
                self.table.insert(word.parse::<i32>().map_err(bad)?.into(), b"")?;
            }
        }
    }

    /// Runs one line. [`Error::BadInput`] is a mistake in it, after which the next can be run.
    pub fn run_line(&mut self, line: &str, out: &mut dyn Write) -> Result<ControlFlow<()>> {
        let mut characters = line.trim_start().chars();
        let command = characters.next();
        let rest = &mut characters.as_str();
        match command {
            None => {}
            Some('i') => {
                self.table.insert(next_key(rest)?, b"").and_then(|_| self.print_tree(out))?
            }
            Some('d') => self.table.delete(next_key(rest)?).and_then(|_| self.print_tree(out))?,
            Some(command @ ('f' | 'p')) => self.print_find(next_key(rest)?, command == 'p', out)?,
            Some('r') => self.print_range(next_key(rest)?, next_key(rest)?, out)?,
            Some('t') => self.print_tree(out)?,
            Some('l') => self.print_leaves(out)?,
            Some('x') => {
                self.table = Self::new(self.order)?.table;
                self.print_tree(out)?;
            }
            Some('v') => self.shows_addresses ^= true,
            Some('q') => return Ok(ControlFlow::Break(())),
            Some(_) => write!(out, "{HELP}")?,
        }
        // Like the original, it has read 1,000 as 1. Unlike the original, it says so.
        if let [b',' | b'.', b'0'..=b'9', ..] = rest.as_bytes() {
            return Err(Error::BadInput(format!(
                "a key is a whole number, so {} was left out",
                quote(rest)
            )));
        }
        Ok(ControlFlow::Continue(()))
    }

    fn print_keys(&self, node: &Node, out: &mut dyn Write) -> Result<()> {
        let address = |index| match node.is_leaf() {
            true if index < node.key_count() => record_address(node, index),
            true => node_address(node.next_leaf()),
            false => node_address(node.child(index)),
        };
        for index in 0..=node.key_count() {
            if self.shows_addresses {
                write!(out, "{:x} ", address(index))?;
            }
            if index < node.key_count() {
                write!(out, "{} ", node.key(index))?;
            }
        }
        Ok(())
    }

    /// Prints a line for each level.
    pub fn print_tree(&self, out: &mut dyn Write) -> Result<()> {
        let mut level = Vec::from_iter(self.table.root()?);
        if level.is_empty() {
            writeln!(out, "Empty tree.")?;
        }
        while !level.is_empty() {
            for page in std::mem::take(&mut level) {
                let node = self.table.node(page)?;
                if self.shows_addresses {
                    write!(out, "({:x})", page.offset())?;
                }
                self.print_keys(&node, out)?;
                write!(out, "| ")?;
                level.extend(
                    (0..=node.key_count())
                        .filter(|_| !node.is_leaf())
                        .filter_map(|index| node.child(index)),
                );
            }
            writeln!(out)?;
        }
        Ok(())
    }

    /// Shows `visit` the leaves from that of `key` on, for as long as it returns `true`.
    fn walk_leaves(
        &mut self,
        key: i64,
        mut visit: impl FnMut(&Self, &Node) -> Result<bool>,
    ) -> Result<()> {
        let mut next = self.table.descend(key)?.map(|(_, leaf, _)| leaf);
        while let Some(leaf) = next.take() {
            if visit(self, &leaf)? {
                next = leaf.next_leaf().map(|page| self.table.node(page)).transpose()?;
            }
        }
        Ok(())
    }

    fn print_leaves(&mut self, out: &mut dyn Write) -> Result<()> {
        if self.table.root()?.is_none() {
            return self.print_tree(out);
        }
        self.walk_leaves(i64::MIN, |shell, leaf| {
            shell.print_keys(leaf, out)?;
            write!(out, "{}", if leaf.next_leaf().is_some() { " | " } else { "\n" })?;
            Ok(true)
        })
    }

    fn print_range(&mut self, from: i64, to: i64, out: &mut dyn Write) -> Result<()> {
        let (keys, mut has_any) = (from.min(to)..=from.max(to), false);
        self.walk_leaves(*keys.start(), |_, leaf| {
            for (index, key) in leaf.keys().enumerate().filter(|(_, key)| keys.contains(key)) {
                writeln!(
                    out,
                    "Key: {key}   Location: {:x}  Value: {key}",
                    record_address(leaf, index)
                )?;
                has_any = true;
            }
            Ok(leaf.keys().all(|key| key < *keys.end()))
        })?;
        Ok(if has_any { Ok(()) } else { writeln!(out, "None found.") }?)
    }

    fn print_find(&mut self, key: i64, shows_path: bool, out: &mut dyn Write) -> Result<()> {
        let found = self.table.descend(key)?;
        let keys =
            |node: &Node| node.keys().map(|key| key.to_string()).collect::<Vec<_>>().join(" ");
        match &found {
            Some((path, leaf, _)) if shows_path => {
                path.iter()
                    .try_for_each(|(node, index)| writeln!(out, "[{}] {index} ->", keys(node)))?;
                writeln!(out, "Leaf [{}] ->", keys(leaf))?;
            }
            None if shows_path => writeln!(out, "Empty tree.")?,
            _ => {}
        }
        Ok(match found.and_then(|(_, leaf, _)| Some(record_address(&leaf, leaf.index_of(key)?))) {
            Some(address) => writeln!(out, "Record at {address:x} -- key {key}, value {key}."),
            None => writeln!(out, "Record not found under key {key}."),
        }?)
    }
}
