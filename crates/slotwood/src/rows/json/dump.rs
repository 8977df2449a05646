//! Writing JSON lines.

use std::io::{self, BufWriter, Write};

use super::{MULTIMAP, kind_name};
use crate::rows::datum::{self, Datum};
use crate::rows::store::{self, Found, Object, Parts};
use crate::{ReadTransaction, Result, TreeInfo};

/// Writes a tree's declaration, and its entries in key order. Returns how many entries there were.
pub fn dump(transaction: &ReadTransaction<'_>, name: &str, output: impl Write) -> Result<u64> {
    write_trees(transaction, &[(name.into(), transaction.info(name)?)], false, output)
}

/// Writes every tree as [`dump`] does, with the tree's name in each entry too.
pub fn dump_all(transaction: &ReadTransaction<'_>, output: impl Write) -> Result<u64> {
    write_trees(transaction, &transaction.trees()?, true, output)
}

fn write_trees(
    transaction: &ReadTransaction<'_>,
    trees: &[(String, TreeInfo)],
    names_entries: bool,
    output: impl Write,
) -> Result<u64> {
    let output = &mut BufWriter::with_capacity(64 << 10, output);
    let mut count = 0;
    for (name, info) in trees {
        let tree = format!(r#""tree":{},"#, serde_json::Value::from(name.as_str()));
        writeln!(output, "{{{tree}{}}}", declaration(info))?;
        let opening = format!(r#"{{{}"key":"#, if names_entries { &tree } else { "" });
        count += store::each_entry(transaction, info, |key, found| {
            output.write_all(opening.as_bytes())?;
            write_parts(key, output)?;
            match found {
                Found::Typed(parts) => {
                    output.write_all(br#","value":"#)?;
                    write_parts(parts, output)?;
                }
                Found::Plain(Object::Value(value)) => {
                    output.write_all(br#","value":"#)?;
                    write_datum(&Datum::of_bytes(value), output)?;
                }
                Found::Plain(Object::Oid(oid)) => {
                    write!(output, r#","oid":[{}]"#, datum::print_oid(&oid, ','))?
                }
            }
            output.write_all(b"}\n")
        })?;
    }
    output.flush()?;
    Ok(count)
}

fn declaration(info: &TreeInfo) -> String {
    let kind = if info.is_multimap() { MULTIMAP } else { kind_name(info.kind) };
    let keys = serde_json::Value::from(info.key_type_names());
    let values = match info.value_type_names() {
        names if names.is_empty() => String::new(),
        names => format!(r#","value_types":{}"#, serde_json::Value::from(names)),
    };
    format!(r#""kind":"{kind}","key_types":{keys}{values}"#)
}

fn write_parts(parts: &Parts<'_>, output: &mut impl Write) -> io::Result<()> {
    if let [(part, part_type)] = parts {
        return datum::print_part(part, *part_type, |datum| write_datum(datum, output));
    }
    for (index, (part, part_type)) in parts.iter().enumerate() {
        output.write_all(if index == 0 { b"[" } else { b"," })?;
        datum::print_part(part, *part_type, |datum| write_datum(datum, output))?;
    }
    output.write_all(b"]")
}

fn write_datum(datum: &Datum<'_>, output: &mut impl Write) -> io::Result<()> {
    match datum {
        Datum::Literal(text) => output.write_all(text.as_bytes()),
        Datum::Text(text) => Ok(serde_json::to_writer(output, text)?),
        Datum::Bytes(bytes) => {
            output.write_all(br#"{"hex":""#)?;
            datum::write_hex(bytes, output)?;
            output.write_all(br#""}"#)
        }
    }
}
