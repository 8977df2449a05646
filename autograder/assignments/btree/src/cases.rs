//! The scripts on which each function is tried alone, the simplest first.
//!
//! Each is about one thing, and is as small as that allows. The course has no 64-bit keys, and its
//! assignment neither checks keys nor changes a tree under a cursor. So those cases are for Rust alone.

use slotwood_btree::key::{KeyDesc, KeyPart, Part, encode};
use slotwood_judge::{Case, TaskSet};
use slotwood_runner::Language;
use slotwood_workload::generate::Script as Writer;
use slotwood_workload::{KeyKind, KeySet, Limit, Operation, Relation};

use crate::requests::{FETCH, INSERT, NEXT, REMOVE};
use crate::script::Script;
use crate::tasks::{ALL_TASKS, tasks_named};
use crate::units::Unit;

fn written(kind: KeyKind, seed: u64, write: impl FnOnce(&mut Writer)) -> Script {
    let mut writer = Writer::new(KeySet::random(kind), seed);
    write(&mut writer);
    Script::Workload(kind, writer.operations)
}

fn parsed(kind: KeyKind, lines: impl IntoIterator<Item = String>) -> Vec<Operation> {
    lines
        .into_iter()
        .filter_map(|line| Operation::parse(&line, kind).expect("it is well formed"))
        .collect()
}

fn lines(
    verb: &'static str,
    keys: impl IntoIterator<Item = impl std::fmt::Display>,
) -> impl Iterator<Item = String> {
    keys.into_iter().map(move |key| format!("{verb} {key}"))
}

/// Every pair of a start and a stop over these keys, but the two on which the course's own solution
/// compares with a garbage key.
fn every_scan(kind: KeyKind, keys: &[&str]) -> Vec<Operation> {
    let keys = || keys.iter().map(|key| kind.parse(key).expect("it is well formed"));
    let limits = || {
        keys()
            .flat_map(|key| Relation::ALL.map(|relation| Limit::Key(relation, key.clone())))
            .chain([Limit::Bof, Limit::Eof])
    };
    let pairs = limits().flat_map(|start| limits().map(move |stop| (start.clone(), stop)));
    let is_defined = |pair: &(Limit, Limit)| {
        !matches!(pair, (Limit::Bof, Limit::Bof) | (Limit::Eof, Limit::Eof))
    };
    pairs.filter(is_defined).map(|(start, stop)| Operation::Scan(start, stop, None)).collect()
}

/// Keys that differ little: inserted out of order, each looked up, and deleted.
fn close_keys(kind: KeyKind, keys: &[String]) -> Script {
    let shuffled = || keys.iter().step_by(2).chain(keys.iter().skip(1).step_by(2).rev());
    let scans = keys.iter().map(|key| format!("SCAN GE {key} LE {key}"));
    Script::Workload(
        kind,
        parsed(kind, lines("INSERT", shuffled()).chain(scans).chain(lines("DELETE", shuffled()))),
    )
}

/// The keys 10, 20, ... in ascending order, and then what must be refused among the first few.
fn refusals(count: u32, refused: impl Fn(u32) -> Vec<String>) -> Script {
    let tens = lines("INSERT", (1..=count).map(|index| 10 * index));
    Script::Workload(
        KeyKind::Int,
        parsed(KeyKind::Int, tens.chain([0, 1, count - 1].into_iter().flat_map(refused))),
    )
}

fn duplicates(count: u32) -> Script {
    refusals(count, |insert| vec![format!("INSERT {}", 10 * insert + 10)])
}

/// An absent key with its neighbour's object id, a present key with another's, and then the right pair, twice.
fn direct_deletes(count: u32) -> Script {
    refusals(count, |insert| {
        let key = 10 * insert + 10;
        let pairs =
            [(key - 5, insert), (key + 5, insert), (key, insert + 1), (key, insert), (key, insert)];
        pairs.map(|(key, insert)| format!("REMOVE {key} {insert}")).into()
    })
}

/// Every operator at each key and in each gap of a few leaves, some of whose first keys have been deleted.
fn leaf_edges() -> Script {
    let inserts = lines("INSERT", (0..130).map(|index| format!("key{:04}", 10 * index)));
    let deletes = lines("DELETE", [1080, 810].map(|key| format!("key{key:04}")));
    let scans = (0..262).flat_map(|half| {
        let key = format!("key{:04}", 5 * half);
        ["EQ", "GT", "GE", "LT", "LE"].map(|op| format!("SCAN {op} {key} EOF 1"))
    });
    let whole = ["SCAN BOF EOF", "SCAN EOF BOF"].map(String::from);
    Script::Workload(
        KeyKind::Email,
        parsed(KeyKind::Email, inserts.chain(deletes).chain(scans).chain(whole)),
    )
}

fn workloads(seed: u64, language: Language) -> Vec<(&'static str, TaskSet, Script)> {
    use KeyKind::{Compound, Email, Int, Long, Pair, Text};
    let fetches =
        tasks_named("first_object last_object fetch_entry fetch fetch_next_entry fetch_next");
    let deletes = tasks_named("delete_leaf delete delete_object");
    let finding = fetches | tasks_named("key_compare binary_search_leaf binary_search_internal");
    let changing = ALL_TASKS - fetches - tasks_named("create_index key_compare");
    let growing = changing - deletes;

    let few = [
        parsed(Int, lines("INSERT", [20, -10, 30, 10])),
        every_scan(Int, &["-20", "-10", "10", "15", "30", "40"]),
    ]
    .concat();
    let endings =
        ["aa", "ab", "ba", "bb", "b", "", "c"].map(|ending| format!("name@example.{ending}"));
    let prefixes = ["a", "ab", "abc", "abd", "abz", "b", "ba", "z", "zz"].map(String::from);
    let parts = ["-1:b", "0:a", "0:b", "1:a", "1:ab", "1:b", "256:a"].map(String::from);
    let cursor = parsed(
        Int,
        "INSERT 1,FETCH BOF EOF,NEXT,NEXT,FETCH EQ 1 EQ 1,NEXT".split(',').map(String::from),
    );
    let mut cases = vec![
        ("a few keys", ALL_TASKS, Script::Workload(Int, few)),
        ("an empty tree", finding, Script::Workload(Int, every_scan(Int, &["5"]))),
        ("an ended cursor", fetches, Script::Workload(Int, cursor)),
        ("duplicates", changing, duplicates(3)),
        ("direct deletes", changing, direct_deletes(3)),
        ("strings that differ at their end", ALL_TASKS, close_keys(Email, &endings)),
        ("unpadded strings", ALL_TASKS, close_keys(Text, &prefixes)),
        ("keys of two parts", ALL_TASKS, close_keys(Pair, &parts)),
        ("the edges of leaves", ALL_TASKS, leaf_edges()),
        ("duplicates on two levels", growing, duplicates(200)),
        ("direct deletes on two levels", deletes, direct_deletes(200)),
        (
            "integers on two levels",
            ALL_TASKS,
            written(Int, seed, |writer| writer.random(700).fill().probe(300).shuffled().empty(29)),
        ),
        (
            "padded strings on two levels",
            ALL_TASKS,
            written(Email, seed, |writer| _ = writer.random(480).fill().probe(100)),
        ),
        ("holes", changing, written(Text, seed, |writer| writer.random(300).churn(2500, false))),
        (
            "three levels, ascending",
            growing,
            written(Email, seed, |writer| _ = writer.random(2600).sorted().fill()),
        ),
        (
            "three levels, emptied",
            changing,
            written(Email, seed, |writer| writer.random(3000).fill().shuffled().empty(499)),
        ),
        (
            "four levels",
            ALL_TASKS,
            written(Text, seed, |writer| _ = writer.wide(2400).fill().probe(300)),
        ),
        (
            "four levels, emptied",
            changing,
            written(Text, !seed, |writer| writer.wide(2400).fill().shuffled().empty(199)),
        ),
        (
            "a split during a delete",
            changing,
            written(Text, seed, |writer| writer.with_short_separators().empty(499)),
        ),
    ];
    if language == Language::Rust {
        cases.extend([
            (
                "64-bit keys",
                finding,
                written(Long, seed, |writer| _ = writer.random(300).fill().probe(100)),
            ),
            (
                "keys of three parts",
                finding,
                written(Compound, seed, |writer| _ = writer.random(300).fill().probe(100)),
            ),
            (
                "changes under a cursor",
                fetches,
                written(Text, seed, |writer| writer.wide(400).churn(4000, true)),
            ),
        ]);
    }
    cases
}

fn comparisons(language: Language) -> Vec<Unit> {
    let every_pair = |parts: &[KeyPart], string_len, keys: Vec<Vec<u8>>| {
        let desc = KeyDesc::new(parts).expect("there are a few parts");
        let pair = |a: &Vec<u8>, b: &Vec<u8>| Unit::Compare {
            desc: desc.clone(),
            string_len,
            a: a.clone(),
            b: b.clone(),
        };
        Vec::from_iter(keys.iter().flat_map(|a| keys.iter().map(|b| pair(a, b))))
    };
    let text = |text: &'static str| Part::String(text.as_bytes());
    let integers = [i32::MIN, -1, 1, 256, i32::MAX].map(|number| encode(&[Part::I32(number)]));
    let strings = ["", "a", "aa", "b", "é"].map(|string| encode(&[text(string)]));
    let string_first = [("ab", 2), ("ab", 256), ("b!", 1)]
        .map(|(string, number)| encode(&[text(string), Part::I32(number)]));
    let mut units = [
        every_pair(&[KeyPart::I32], 0, integers.into()),
        every_pair(&[KeyPart::STRING], 254, strings.into()),
        every_pair(&[KeyPart::STRING, KeyPart::I32], 2, string_first.into()),
    ]
    .concat();
    if language == Language::Rust {
        let wide =
            [("a", -1, 0), ("a", 1 << 32, 1), ("a", 1 << 32, u64::MAX), ("a\0", i64::MIN, 0)];
        let wide = wide.map(|(string, signed, unsigned)| {
            encode(&[text(string), Part::I64(signed), Part::U64(unsigned)])
        });
        let padded = wide.iter().map(|key| [&key[..], b"padding"].concat()).take(1);
        units.extend(every_pair(
            &[KeyPart::STRING, KeyPart::I64, KeyPart::U64],
            254,
            padded.chain(wide.clone()).collect(),
        ));
    }
    units
}

/// Each with its function, and whether it holds that to the letter of a contract that has callers.
fn units(language: Language) -> Vec<(&'static str, bool, Vec<Unit>)> {
    let mut cases = vec![
        ("key_compare", true, comparisons(language)),
        ("fetch_next", false, vec![Unit::InvalidCursor]),
    ];
    let names = [
        (true, "init_leaf", "binary_search_leaf", "compact_leaf_page"),
        (false, "init_internal", "binary_search_internal", "compact_internal_page"),
    ];
    for (is_leaf, init, search, compact) in names {
        let counts = i32::from(!is_leaf)..8;
        let searches = counts.flat_map(|count| {
            (1..=2 * count + 1).map(move |half| Unit::Search { is_leaf, count, key: 5 * half })
        });
        cases.extend([
            (init, true, [false, true].map(|is_root| Unit::Init { is_leaf, is_root }).into()),
            (search, true, searches.collect()),
            (search, false, vec![Unit::CountSearches { is_leaf }]),
            (
                compact,
                true,
                [None, Some(1), Some(0), Some(4)]
                    .map(|last| Unit::Compact { is_leaf, last })
                    .into(),
            ),
        ]);
    }
    if language == Language::Rust {
        let calls = [
            ("insert_object", INSERT, true),
            ("delete_object", REMOVE, true),
            ("fetch", FETCH, true),
            ("fetch", FETCH, false),
            ("fetch_next", NEXT, false),
        ];
        cases.extend(
            calls.map(|(task, tag, is_start)| (task, false, vec![Unit::BadKey { tag, is_start }])),
        );
    }
    cases
}

/// The workloads come before the single calls, since they show whether a function has a private convention.
pub(crate) fn cases(seed: u64, language: Language) -> Vec<Case<Script>> {
    let workloads = workloads(seed, language).into_iter().map(|(name, tasks, script)| Case {
        name,
        script,
        tasks,
        is_literal: false,
    });
    let units = units(language).into_iter().map(|(task, is_literal, units)| Case {
        name: "a call of the function by itself",
        script: Script::Units(units),
        tasks: tasks_named(task),
        is_literal,
    });
    workloads.chain(units).collect()
}
