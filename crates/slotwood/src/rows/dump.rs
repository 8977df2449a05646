//! Writing rows.

use std::io::{self, BufWriter, Write};
use std::ops::Bound::Unbounded;

use slotwood_btree::{self as btree, Indexes, Values};

use super::hex_digits;
use crate::codec::{self, Part};
use crate::{Kind, ReadTransaction, Result, TreeInfo, TreeKind, catalog};

/// Writes a tree's entries in key order, with tabs between the fields. Returns how many there were.
pub fn dump(transaction: &ReadTransaction<'_>, name: &str, output: impl Write) -> Result<u64> {
    let info = transaction.info(name)?;
    let mut output = BufWriter::with_capacity(64 << 10, output);
    let (pages, desc) = (transaction.pages()?, info.desc());
    let mut count = 0;
    if info.kind == TreeKind::Index {
        for entry in
            btree::Tree::<Indexes>::open(pages, info.root, &desc).range(Unbounded, Unbounded)?
        {
            let entry = entry?;
            let oid = entry.oid();
            let value = format!("{} {} {} {}", oid.volume(), oid.page(), oid.slot(), oid.unique());
            write_row(&info, &entry, value.as_bytes(), &mut output)?;
            count += 1;
        }
    } else {
        let tree = btree::Tree::<Values>::open(pages, info.root, &desc);
        for entry in tree.range(Unbounded, Unbounded)? {
            let entry = entry?;
            write_row(&info, &entry, &tree.value(&entry)?, &mut output)?;
            count += 1;
        }
    }
    output.flush()?;
    Ok(count)
}

fn write_row<F: Kind>(
    info: &TreeInfo,
    entry: &btree::Entry<'_, F>,
    value: &[u8],
    output: &mut impl Write,
) -> Result<()> {
    for (index, part) in codec::decode(&info.types, info.kind, entry.key()).enumerate() {
        match part.ok_or_else(|| catalog::damaged(entry.page(), "a key"))? {
            Part::Integer(number) => {
                output.write_all(itoa::Buffer::new().format(number).as_bytes())
            }
            Part::String(bytes) => write_field(&bytes, index == 0, output),
        }?;
        output.write_all(b"\t")?;
    }
    write_field(value, false, output)?;
    Ok(output.write_all(b"\n")?)
}

fn write_field(bytes: &[u8], starts_row: bool, output: &mut impl Write) -> io::Result<()> {
    // Reading drops a byte-order mark and takes CR for a line end; other controls drive terminals.
    let is_text = |character: char| {
        matches!(character, '\t' | '\n') || !(character.is_control() || character == '\u{feff}')
    };
    let Some(text) = str::from_utf8(bytes).ok().filter(|text| text.chars().all(is_text)) else {
        output.write_all(b"x'")?;
        let digit = |nibble: u8| b"0123456789abcdef"[usize::from(nibble)];
        bytes
            .iter()
            .try_for_each(|byte| output.write_all(&[digit(byte >> 4), digit(byte & 15)]))?;
        return output.write_all(b"'");
    };
    let needs_quotes = memchr::memchr2(b'\t', b'\n', bytes).is_some()
        || text.trim_start_matches(' ').starts_with('"')
        || hex_digits(text).is_some()
        || (starts_row && text.trim().is_empty());
    if needs_quotes {
        write!(output, "\"{}\"", text.replace('"', "\"\""))
    } else {
        output.write_all(bytes)
    }
}
