//! Writing rows.

use std::io::{self, BufWriter, Write};

use super::datum::{self, Datum};
use super::store::{self, Found, Object, Parts};
use super::{header, row};
use crate::{ReadTransaction, Result};

/// How to write rows.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct DumpOptions {
    /// Whether to start with a row such as `key:i32`, `value`, from which a load makes a like tree.
    pub has_header: bool,
    /// Whether to put `'` before each cell that a spreadsheet would run as a formula. A load takes
    /// that mark for part of the text.
    pub is_for_spreadsheet: bool,
}

/// Writes a tree's entries in key order, with tabs between the fields. Returns how many there were.
pub fn dump(transaction: &ReadTransaction<'_>, name: &str, output: impl Write) -> Result<u64> {
    dump_with(transaction, name, output, &DumpOptions::default())
}

/// As [`dump`], with options.
pub fn dump_with(
    transaction: &ReadTransaction<'_>,
    name: &str,
    output: impl Write,
    options: &DumpOptions,
) -> Result<u64> {
    let info = transaction.info(name)?;
    let output = &mut BufWriter::with_capacity(64 << 10, output);
    if options.has_header {
        writeln!(output, "{}", header::print(&info))?;
    }
    let count = store::each_entry(transaction, &info, |key, found| {
        write_parts(key, true, options, output)?;
        output.write_all(b"\t")?;
        match found {
            Found::Typed(parts) => write_parts(parts, false, options, output),
            Found::Plain(Object::Value(value)) => {
                write_cell(&Datum::of_bytes(value), false, options, output)
            }
            Found::Plain(Object::Oid(oid)) => {
                write_cell(&Datum::Literal(&datum::print_oid(&oid, ' ')), false, options, output)
            }
        }?;
        output.write_all(b"\n")
    })?;
    output.flush()?;
    Ok(count)
}

fn write_parts(
    parts: &Parts<'_>,
    starts_row: bool,
    options: &DumpOptions,
    output: &mut impl Write,
) -> io::Result<()> {
    for (index, (part, part_type)) in parts.iter().enumerate() {
        if index > 0 {
            output.write_all(b"\t")?;
        }
        datum::print_part(part, *part_type, |cell| {
            write_cell(cell, starts_row && index == 0, options, output)
        })?;
    }
    Ok(())
}

fn write_cell(
    cell: &Datum<'_>,
    starts_row: bool,
    options: &DumpOptions,
    output: &mut impl Write,
) -> io::Result<()> {
    // Reading drops a byte-order mark and takes CR for a line end; other controls drive terminals.
    let survives = |character: char| {
        matches!(character, '\t' | '\n') || !(character.is_control() || character == '\u{feff}')
    };
    let text = match cell {
        Datum::Literal(text) => *text,
        Datum::Text(text) if text.chars().all(survives) => text,
        _ => {
            output.write_all(b"x'")?;
            datum::write_hex(cell.as_bytes(), output)?;
            return output.write_all(b"'");
        }
    };
    let guard: &[u8] = if options.is_for_spreadsheet && is_formula(text) { b"'" } else { b"" };
    let needs_quotes = memchr::memchr2(b'\t', b'\n', text.as_bytes()).is_some()
        || text.trim_start_matches(' ').starts_with('"')
        || row::hex_digits(text).is_some_and(datum::is_hex)
        || (starts_row && text.trim().is_empty());
    if !needs_quotes {
        output.write_all(guard)?;
        return output.write_all(text.as_bytes());
    }
    output.write_all(b"\"")?;
    output.write_all(guard)?;
    for piece in text.split_inclusive('"') {
        output.write_all(piece.as_bytes())?;
        if piece.ends_with('"') {
            output.write_all(b"\"")?;
        }
    }
    output.write_all(b"\"")
}

/// CR starts a formula too, but a cell that has one is written in hexadecimal.
fn is_formula(text: &str) -> bool {
    text.starts_with(['=', '+', '-', '@', '\t']) && !datum::is_plain_number(text)
}
