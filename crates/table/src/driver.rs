//! The course's two drivers for table files, and the listing of one.
//!
//! | Letter | Word | |
//! |---|---|---|
//! | | `open PATH` | without it, letters act on `test.db` |
//! | `i K V` | `insert K V` | prints nothing |
//! | `f K` | `find K` | `Key: K, Value: V` or `Not Exists` |
//! | `d K` | `delete K` | prints nothing |
//! | | `stats` | the counters |
//! | `q` | `quit` | |

use std::io::Write;
use std::ops::ControlFlow;

use slotwood_text::quote;

use crate::{Error, Result, Table, Tables};

/// Runs one line. [`Error::BadInput`] is a mistake in it, after which the next can still be run.
pub fn run_line(tables: &mut Tables, line: &[u8], out: &mut dyn Write) -> Result<ControlFlow<()>> {
    let line = line.trim_ascii();
    let first = line.split(u8::is_ascii_whitespace).next().unwrap_or_default();
    let words = ["open", "insert", "find", "delete", "stats", "quit"];
    let word = words.into_iter().find(|word| first.eq_ignore_ascii_case(word.as_bytes()));
    let (letter, rest) = match (word, line) {
        (Some(word), _) => (word.as_bytes()[0], line[word.len()..].trim_ascii()),
        (None, [letter @ (b'i' | b'f' | b'd' | b'q'), rest @ ..]) => (*letter, rest),
        (None, [b'I' | b'F' | b'D' | b'Q', ..]) => {
            return Err(mistake("ignored: single-letter commands are lower-case"));
        }
        _ if first.len() > 1 && first[0].is_ascii_alphabetic() => {
            let word = quote(&String::from_utf8_lossy(first));
            return Err(mistake(format!("ignored: there is no command {word}")));
        }
        _ => return Ok(ControlFlow::Continue(())),
    };
    match letter {
        b'q' => return Ok(ControlFlow::Break(())),
        b'o' => {
            let path = str::from_utf8(rest)
                .ok()
                .filter(|path| !path.is_empty())
                .ok_or_else(|| mistake("open needs a path"))?;
            let unquoted = path.strip_prefix('"').and_then(|path| path.strip_suffix('"'));
            tables
                .open_table(unquoted.unwrap_or(path))
                .map_err(|error| mistake(format!("{}: {error}", quote(path))))?;
        }
        _ => {
            if !tables.has_been_used && word.is_none() {
                tables.open_table("test.db")?;
            }
            act(
                tables
                    .current()
                    .ok_or_else(|| mistake("no table is open; say `open PATH` first"))?,
                letter,
                rest,
                out,
            )?;
        }
    }
    Ok(ControlFlow::Continue(()))
}

fn mistake(text: impl Into<String>) -> Error {
    Error::BadInput(text.into())
}

fn act(table: &mut Table, letter: u8, rest: &[u8], out: &mut dyn Write) -> Result<()> {
    if letter == b's' {
        return Ok(writeln!(out, "{}", table.counters())?);
    }
    let mut words = rest.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty());
    let key = String::from_utf8_lossy(words.next().ok_or_else(|| mistake("the key is missing"))?);
    let key = key
        .parse()
        .map_err(|_| mistake(format!("the key {} is not a signed 64-bit number", quote(&key))))?;
    match letter {
        b'i' => {
            let value = words.next().ok_or_else(|| mistake("the value is missing"))?;
            if table.insert(key, value)? && words.next().is_some() {
                return Err(mistake("a value is one word, so only the first was stored"));
            }
        }
        b'd' => _ = table.delete(key)?,
        _ => match table.find(key)? {
            Some(value) => {
                out.write_all(&[format!("Key: {key}, Value: ").as_bytes(), &value, b"\n"].concat())?
            }
            None => writeln!(out, "Not Exists")?,
        },
    }
    Ok(())
}

/// Writes `key<TAB>value` for each record, with backslash, tab, CR and LF escaped.
pub fn dump(table: &mut Table, out: &mut dyn Write) -> Result<()> {
    for record in table.range(..)? {
        let (key, value) = record?;
        let mut line = format!("{key}\t").into_bytes();
        for byte in value {
            if b"\\\t\r\n".contains(&byte) {
                line.extend(byte.escape_ascii())
            } else {
                line.push(byte)
            }
        }
        line.push(b'\n');
        out.write_all(&line)?;
    }
    Ok(())
}
