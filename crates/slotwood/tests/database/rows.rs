//! Loading and dumping.

use proptest::collection::{btree_map, vec};
use proptest::prelude::*;
use slotwood::rows::{DumpOptions, LoadOptions, Warning, dump, dump_with, load};
use slotwood::{Database, KeyType, Oid, Result};

pub(crate) fn options(set: impl FnOnce(&mut LoadOptions)) -> LoadOptions {
    let mut options = LoadOptions::default();
    set(&mut options);
    options
}

/// The dump of a new tree of these rows, and the load's warnings.
pub(crate) fn read(
    input: impl AsRef<[u8]>,
    options: &LoadOptions,
) -> Result<(String, Vec<Warning>)> {
    let database = Database::in_memory()?;
    let transaction = database.write()?;
    let loaded = load(&transaction, "t", input.as_ref(), options)?;
    let mut text = Vec::new();
    dump(&transaction, "t", &mut text)?;
    Ok((String::from_utf8(text).unwrap(), loaded.warnings().collect()))
}

#[track_caller]
pub(crate) fn assert_refused<T>(outcome: Result<T>, causes: &[&str]) {
    let message = outcome.err().expect("the load must fail").to_string();
    assert!(causes.iter().all(|cause| message.contains(cause)), "{message}");
}

fn load_and_dump(input: &[u8], types: &[KeyType]) -> Result<String> {
    Ok(read(input, &options(|options| options.key_types = Some(types.to_vec())))?.0)
}

/// Bytes that are made of what means something in some format.
fn awkward_bytes() -> impl Strategy<Value = Vec<u8>> + Clone {
    let pieces = [
        "\t",
        "\n",
        "\r",
        "\"",
        ",",
        ";",
        " ",
        "x'",
        "'",
        "ab",
        "\\",
        "\0",
        "\u{feff}",
        "sep=",
        "\u{a0}",
        "🌲",
        "{\"hex\":\"00\"}",
    ];
    let text = vec(proptest::sample::select(pieces.to_vec()), 0..5)
        .prop_map(|pieces| pieces.concat().into_bytes());
    prop_oneof![5 => text, 1 => vec(any::<u8>(), 0..4)]
}

/// Checks that `copy` carries the trees "values", "index" and "empty" over to another database.
pub(crate) fn assert_round_trips(copy: impl Fn(&Database, &Database) -> Result<()>) {
    type Parts = (Vec<u8>, u64, String, i64);
    let text = awkward_bytes().prop_map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
    let unsigned = prop_oneof![Just(0), Just(u64::MAX), any::<u64>()];
    let signed = prop_oneof![Just(i64::MIN), Just(i64::MAX), any::<i64>()];
    let entries = btree_map((awkward_bytes(), unsigned, text, signed), awkward_bytes(), 0..4);
    let outcome = crate::keys::runner(500).run(&entries, |entries| {
        let open = || Database::options().pool_bytes(1).in_memory();
        let (from, to) = (open()?, open()?);
        let oid = |key: &Parts| Oid::new(key.3 as _, key.1 as _, key.1 as _, key.3 as _);
        let transaction = from.write()?;
        transaction.index_mut::<u8>("empty")?;
        let mut values = transaction.tree_mut::<Parts>("values")?;
        let mut index = transaction.index_mut::<Parts>("index")?;
        for (key, value) in &entries {
            values.insert(key, value)?;
            index.insert(key, oid(key))?;
        }
        transaction.commit()?;

        copy(&from, &to)?;
        let transaction = to.read()?;
        prop_assert_eq!(transaction.index::<u8>("empty")?.iter()?.count(), 0);
        let index = transaction.index::<Parts>("index")?;
        prop_assert_eq!(index.iter()?.count(), entries.len());
        for key in entries.keys() {
            prop_assert_eq!(index.get(key)?, Some(oid(key)));
        }
        let values = transaction.tree::<Parts>("values")?;
        let copied = values.iter()?.map(|entry| entry?.to_pair()).collect::<Result<Vec<_>>>()?;
        prop_assert_eq!(copied, Vec::from_iter(entries));
        Ok(())
    });
    outcome.unwrap();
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
    let field = awkward_bytes();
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

#[test]
fn kinds_and_key_types_survive_with_a_header() {
    let mut typed = DumpOptions::default();
    typed.has_header = true;
    assert_round_trips(|from, to| {
        let (from, to) = (from.read()?, to.write()?);
        for (name, _) in from.trees()? {
            let mut text = Vec::new();
            dump_with(&from, &name, &mut text, &typed)?;
            load(&to, &name, &text[..], &options(|options| options.has_header = true))?;
        }
        to.commit()
    });
}

#[test]
fn a_whole_number_may_have_a_point_that_cannot_group_thousands() {
    assert_eq!(load_and_dump(b"1.0,a\n2.00,b\n", &[KeyType::U16]).unwrap(), "1\ta\n2\tb\n");
    assert_refused(load_and_dump(b"1.000,a\n", &[KeyType::U16]), &["whole number"]);
}

#[test]
fn a_first_value_may_have_more_lines_than_the_sample() {
    let value = "line\n".repeat(200);
    let (dumped, _) = read(format!("a,\"{value}\"\n"), &LoadOptions::default()).unwrap();
    assert_eq!(dumped, format!("a\t\"{value}\"\n"));
}

#[test]
fn ditto_marks_are_named_with_the_first_ones_line() {
    for delimiter in [",", ";", "\t"] {
        let read = |rows: &str| read(rows.replace(',', delimiter), &LoadOptions::default());
        for paired in ["a,x\nb,\"\nc,\"\n", "a,x\nb, \" ,\nc,y\nd,\",\n", "a,x\n\",y\n\",z\n"] {
            assert_eq!(read(paired).unwrap().1, [Warning::Ditto { line: 2 }], "{paired:?}");
        }
        for odd in ["a,x\nb,\"\n", "a,x\nb,\"\nc,\"\nd,\"\n", "a,x\nb,\"\nc,\"y\"\n"] {
            assert_refused(read(odd), &["line 2: a lone \"", "ditto"]);
        }
        assert_eq!(read("a,\"\nno ditto\n\"\nb,\",\"\n").unwrap().1, []);
    }
}

#[test]
fn the_rest_of_a_row_is_stored_as_it_stands() {
    let input = "1,a,\"two\r\n\"\"lines\"\"\", x'00',\r\n2,b,\"Tom\" Jr,4\r\n3,c,\r\n";
    let mut options = options(|options| options.key_types = Some(vec![KeyType::U8, KeyType::Text]));
    assert_refused(read(input, &options), &["line 1", "--rest"]);
    options.takes_rest = true;
    let database = Database::in_memory().unwrap();
    let transaction = database.write().unwrap();
    load(&transaction, "t", input.as_bytes(), &options).unwrap();
    let tree = transaction.tree::<(u8, String)>("t").unwrap();
    assert_eq!(tree.get((1, "a")).unwrap().unwrap(), b"\"two\n\"\"lines\"\"\", x'00',");
    assert_eq!(tree.get((2, "b")).unwrap().unwrap(), b"\"Tom\" Jr,4");
    assert_eq!(tree.get((3, "c")).unwrap().unwrap(), b"");
    assert_refused(read("1,a,b\n2,c\n", &options), &["line 2: a row needs 3 fields"]);
}

#[test]
fn a_spreadsheet_finds_no_formula() {
    let mut options = DumpOptions::default();
    options.is_for_spreadsheet = true;
    for (cell, written) in [
        ("=1+1", "'=1+1"),
        ("+A1", "'+A1"),
        ("-inf", "'-inf"),
        ("-", "'-"),
        ("@SUM(A1)", "'@SUM(A1)"),
        ("\t=1", "\"'\t=1\""),
        ("=\"a\"\n", "\"'=\"\"a\"\"\n\""),
        ("\r=1", "x'0d3d31'"),
        ("-5", "-5"),
        ("+1.5e3", "+1.5e3"),
        ("a=1", "a=1"),
    ] {
        let database = Database::in_memory().unwrap();
        let transaction = database.write().unwrap();
        transaction.tree_mut::<(i8, String)>("t").unwrap().insert((-1, cell), cell).unwrap();
        let mut text = Vec::new();
        dump_with(&transaction, "t", &mut text, &options).unwrap();
        assert_eq!(String::from_utf8(text).unwrap(), format!("-1\t{written}\t{written}\n"));
    }
}

#[test]
fn json_lines_are_told_from_rows() {
    let options = LoadOptions::default();
    assert_refused(read(r#"{"key":"a","value":"b"}"#, &options), &["--json"]);
    assert_refused(read(r#"{"key":"a;b","value":"c"}"#, &options), &["--json"]);
    let keyed_by_json = "{\"a\":1}\t{\"b\":2}\n";
    assert_eq!(read(keyed_by_json, &options).unwrap(), (keyed_by_json.into(), vec![]));
}
