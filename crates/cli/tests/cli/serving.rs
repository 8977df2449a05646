//! `serve`, stopped in good order and otherwise.

use std::collections::BTreeSet;
use std::os::unix::fs::PermissionsExt;
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;
use std::time::Duration;

use slotwood_client::blocking::{Client, Tree};
use slotwood_client::{
    Bkey, BkeyRange, Credentials, Element, Error, Fetched, NewCollection, NewTree, Refusal, Stored,
};

use crate::Desk;
use crate::process::Served;

fn serve(desk: &Desk, before: &str, flags: &str) -> (Served, Client) {
    let server =
        Served::start(desk.0.path(), before, &format!("--listen 127.0.0.1:0 --pool 1MiB {flags}"));
    let client = Client::connect([&server.address]).unwrap().with_timeout(Duration::from_secs(60));
    (server, client)
}

/// Inserts ascending bkeys until one is not acknowledged. Returns how many were, and why no more.
fn insert_until_failure(tree: &Tree<Vec<u8>>, len: usize) -> (u64, Error) {
    (0..)
        .find_map(|bkey| Some((bkey, tree.insert(&Element::new(bkey, vec![7; len])).err()?)))
        .unwrap()
}

#[test]
fn every_acknowledged_write_survives_a_kill() {
    let desk = Desk::new();
    let (server, client) = serve(&desk, "", "--sync always");
    let new = NewCollection { exptime: 9999, max_count: -1, ..NewCollection::default() };
    let last_20 = NewTree { max_count: 20, exptime: 9999, ..NewTree::default() };
    let value = |number: u64| format!("{number:0900}");
    let (list, set) = (client.list("l").created_with(new), client.set("s").created_with(new));
    let (map, tree) = (client.map("m").created_with(new), client.tree("t").created_with(last_20));
    // The list grows in its middle, so that its elements are given new labels.
    let writes: [&(dyn Fn(u64) -> slotwood_client::Result<Stored> + Sync); 4] = [
        &|number| list.insert((number / 2) as i32, &value(number)),
        &|number| set.insert(&value(number)),
        &|number| map.insert(&number.to_string(), &value(number)),
        &|number| tree.insert(&Element::new(number, value(number))),
    ];
    let counts = [const { AtomicU64::new(0) }; 4];
    std::thread::scope(|scope| {
        let writers = Vec::from_iter(writes.iter().zip(&counts).map(|(write, count)| {
            scope.spawn(move || {
                while write(count.load(Relaxed)).is_ok() {
                    count.fetch_add(1, Relaxed);
                }
            })
        }));
        while counts.iter().any(|count| count.load(Relaxed) < 150) {
            assert!(!writers.iter().any(|writer| writer.is_finished()));
            std::thread::sleep(Duration::from_millis(5));
        }
        server.signal("KILL");
    });
    assert_eq!(server.exit_code(), None);
    desk.ok("check slotwood.db");

    let (_server, client) = serve(&desk, "", "");
    let attributes =
        ["l", "s", "m", "t"].map(|key| client.tree::<String>(key).attributes().unwrap());
    let newest = attributes[3].tree.filter(|tree| tree.trimmed).and_then(|tree| tree.max_bkey);
    let Some(Bkey::Int(newest)) = newest else { panic!("{newest:?}") };
    let lens = attributes.map(|each| each.collection.map_or(newest + 1, |it| it.count.into()));
    // The write that was under way may have been kept, too.
    for (len, acknowledged) in lens.into_iter().zip(counts.map(AtomicU64::into_inner)) {
        assert!(len == acknowledged || len == acknowledged + 1, "{len} of {acknowledged}");
    }
    assert!(attributes.iter().all(|each| each.seconds_left > 9000));
    let mut in_order = Vec::new();
    (0..lens[0]).for_each(|number| in_order.insert(number as usize / 2, value(number)));
    assert!(client.list("l").get(0, -1) == Ok(in_order));
    let members = client.set("s").get_all().unwrap();
    assert!(BTreeSet::from_iter(members) == (0..lens[1]).map(value).collect());
    let fields = (0..lens[2]).map(|number| (number.to_string(), value(number)));
    assert!(client.map("m").get_all() == Ok(fields.collect()));
    let elements = (lens[3] - 20..lens[3]).map(|number| Element::new(number, value(number)));
    assert!(client.tree("t").get(BkeyRange::ALL_INTS) == Ok(Fetched::Trimmed(elements.collect())));
}

#[test]
fn a_signal_commits_and_leaves_one_file() {
    let desk = Desk::new();
    for (count, signal) in (1..).zip(["TERM", "INT", "HUP"]) {
        let (server, client) = serve(&desk, "", "");
        let tree = client.tree("t").created_with(NewTree::default());
        tree.insert(&Element::new(u64::from(count), true)).unwrap();
        assert_eq!(tree.count(BkeyRange::ALL_INTS), Ok(count));
        desk.refuses("serve --listen 127.0.0.1:0", "locked");
        server.signal(signal);
        assert_eq!((server.exit_code(), desk.0.path().read_dir().unwrap().count()), (Some(0), 1));
    }
    let (_server, client) = serve(&desk, "", "");
    assert_eq!(client.tree::<bool>("t").count(BkeyRange::ALL_INTS), Ok(3));
}

#[cfg(target_os = "linux")]
#[test]
fn a_hangup_that_was_ignored_at_the_start_stays_ignored() {
    let desk = Desk::new();
    let (server, client) = serve(&desk, "trap '' HUP", "--memory");
    server.signal("HUP");
    for _ in 0..20 {
        std::thread::sleep(Duration::from_millis(10));
        assert_eq!(client.list::<bool>("l").get(0, 0), Err(Refusal::NotFound.into()));
    }
}

#[test]
fn users_are_added_and_removed_and_no_password_is_kept() {
    let desk = Desk::new();
    let add = |name: &str, input: &str| desk.feed(&format!("user add {name} --users users"), input);
    assert_eq!(add("ada", "old").out, "Added ada.\n");
    assert_eq!(add("bo", "pencil\n").code, 0);
    desk.write("users", format!("\u{feff}# Staff\n\n{}", desk.read("users")).replace('\n', "\r\n"));
    assert_eq!(add("ada", "open sesame \r\n").out, "Changed the password of ada.\n");
    assert!(desk.read("users").starts_with("# Staff") && !desk.read("users").contains("sesame"));
    assert_eq!(desk.path("users").metadata().unwrap().permissions().mode() & 0o077, 0);
    assert_eq!([add("cy", "").code, add("cy", "\n").code, add("c:y", "x").code], [2; 3]);

    let (server, _) = serve(&desk, "", "--memory --users users");
    let answer_to = |user: &str, password: &str| {
        let client = Client::connect_as([&server.address], Credentials::new(user, password));
        client
            .unwrap()
            .with_timeout(Duration::from_secs(60))
            .set::<bool>("s")
            .get_all()
            .unwrap_err()
    };
    assert_eq!(answer_to("ada", "open sesame "), Refusal::NotFound.into());
    assert_eq!(answer_to("bo", "pencil"), Refusal::NotFound.into());
    desk.ok("user remove bo --users users");
    assert!(matches!(answer_to("bo", "pencil"), Error::Login(_)));
    assert_eq!(desk.ok("user list --users users"), "ada\n");

    desk.write("plain", "# Staff\nada:sesame\n");
    let refusal = desk.run("serve --memory --listen 127.0.0.1:0 --users plain");
    assert!(refusal.code == 2 && refusal.err.contains("line 2") && !refusal.err.contains("sesame"));
    desk.refuses("serve --memory --listen 127.0.0.1:0 --users absent", "absent");
}

#[test]
fn a_full_disk_is_reported_and_loses_nothing_acknowledged() {
    for policy in ["always", "periodic"] {
        let desk = Desk::new();
        let (server, client) = serve(&desk, "ulimit -f 2000", &format!("--sync {policy}"));
        let (acknowledged, error) =
            insert_until_failure(&client.tree("t").created_with(NewTree::default()), 9000);
        assert!(
            matches!(&error, Error::Server(line) if line.starts_with("SERVER_ERROR")),
            "{error}"
        );
        server.logged("storage failed");
        drop(server);
        desk.ok("check slotwood.db");
        if policy == "always" {
            let (_server, client) = serve(&desk, "", "");
            assert_eq!(
                client.tree::<Vec<u8>>("t").count(0..=acknowledged - 1),
                Ok(acknowledged as u32)
            );
        }
    }
}
