//! Loading and dumping.

use proptest::collection::{btree_map, vec};
use proptest::prelude::*;
use slotwood::rows::{LoadOptions, dump, load};
use slotwood::{Database, KeyType, Result};

fn load_and_dump(input: &[u8], types: &[KeyType]) -> Result<String> {
    let database = Database::in_memory()?;
    let mut options = LoadOptions::default();
    let mut text = Vec::new();
    options.key_types = Some(types.to_vec());
    let transaction = database.write()?;
    load(&transaction, "t", input, &options)?;
    dump(&transaction, "t", &mut text)?;
    Ok(String::from_utf8(text).unwrap())
}

#[test]
fn rows_are_read_as_spreadsheets_save_them() {
    for saved in [
        "a\tC:\\new, 5\" wide\nb\t\"two\nlines\"\n",
        "\u{feff}a,\"C:\\new, 5\"\" wide\",,\r\n,,,\r\n\r\n\"b\",\"two\r\nlines\"",
        "a;\"C:\\new, 5\"\" wide\"\rb;\"two\rlines\"\r",
        "a\tC:\\new, 5\" wide\t\nb\t\"two\nlines\"\t\n",
        "sep=|\nb|\"two\nlines\"\na|C:\\new, 5\" wide\n",
    ] {
        let dumped = load_and_dump(saved.as_bytes(), &[KeyType::Text]).unwrap();
        assert_eq!(dumped, "a\tC:\\new, 5\" wide\nb\t\"two\nlines\"\n", "{saved:?}");
    }
}

#[test]
fn a_bad_row_is_refused_with_its_line() {
    for (input, cause) in [
        (&b"\n1,a\n2\n"[..], "line 3: a row needs 2 fields"),
        (b"1,a\n2,b,c\n", "line 2: a row needs 2 fields"),
        (b"1,a\n2,\"b\n3,c\n", "line 2: a quote is opened"),
        (b"1,\"a\"b\n", "line 1: text follows"),
        (b"id,name\n", "header"),
        (b"1,a\n256,b\n", "line 2: the key \"256\""),
        (b"1,a\n2,caf\xe9\n", "line 2: the line is neither"),
        (b"1;2,5\n", "both commas and semicolons"),
        (b"1;2;3,5\n2;4;4,5\n", "both commas and semicolons"),
        (b"1,2\t3\t4\n", "split at '\\t'"),
    ] {
        let message = load_and_dump(input, &[KeyType::U8]).unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    }
}

#[test]
fn any_bytes_survive_a_dump_and_a_load() {
    let pieces = [
        "\t", "\n", "\r", "\"", ",", ";", " ", "x'", "'", "ab", "\\", "\0", "\u{feff}", "sep=",
        "\u{a0}",
    ];
    let text = vec(proptest::sample::select(pieces.to_vec()), 0..5)
        .prop_map(|pieces| pieces.concat().into_bytes());
    let field = prop_oneof![5 => text, 1 => vec(any::<u8>(), 0..4)];
    let outcome =
        crate::keys::runner(3000).run(&btree_map(field.clone(), field, 0..4), |entries| {
            let database = Database::options().pool_bytes(1).in_memory()?;
            let transaction = database.write()?;
            let mut from = transaction.tree_mut::<Vec<u8>>("from")?;
            let to = transaction.tree_mut::<Vec<u8>>("to")?;
            entries.iter().try_for_each(|(key, value)| from.insert(key, value).map(drop))?;
            let mut text = Vec::new();
            dump(&transaction, "from", &mut text)?;
            load(&transaction, "to", &text[..], &LoadOptions::default())?;
            prop_assert_eq!(
                to.iter()?.map(|entry| entry?.to_pair()).collect::<Result<Vec<_>>>()?,
                Vec::from_iter(entries)
            );
            Ok(())
        });
    outcome.unwrap();
}
