//! `serve`, stopped in good order and otherwise.

use std::time::Duration;

use slotwood_client::blocking::{Client, Tree};
use slotwood_client::{BkeyRange, Element, Error, NewTree};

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
    let trees = ["a", "b", "c"].map(|key| {
        client.tree(key).created_with(NewTree {
            max_count: 20,
            exptime: 9999,
            ..NewTree::default()
        })
    });
    let acknowledged = std::thread::scope(|scope| {
        let writers =
            trees.each_ref().map(|tree| scope.spawn(|| insert_until_failure(tree, 900).0));
        while trees.iter().any(|tree| tree.count(100..=u64::MAX).unwrap_or(0) == 0) {}
        server.signal("KILL");
        writers.map(|writer| writer.join().unwrap())
    });
    assert_eq!(server.exit_code(), None);
    desk.ok("check slotwood.db");
    let (_server, client) = serve(&desk, "", "");
    for (key, acknowledged) in ["a", "b", "c"].into_iter().zip(acknowledged) {
        let tree = client.tree::<Vec<u8>>(key);
        let attributes = tree.attributes().unwrap();
        let found = attributes.tree.unwrap();
        assert!(found.trimmed && found.count == 20 && attributes.seconds_left > 9000);
        assert!(
            found.max_bkey >= Some((acknowledged - 1).into())
                && tree.count(BkeyRange::ALL_INTS) == Ok(20)
        );
    }
}

#[test]
fn a_signal_commits_and_leaves_one_file() {
    let desk = Desk::new();
    for (count, signal) in (1..).zip(["TERM", "INT"]) {
        let (server, client) = serve(&desk, "", "");
        let tree = client.tree("t").created_with(NewTree::default());
        tree.insert(&Element::new(u64::from(count), true)).unwrap();
        assert_eq!(tree.count(BkeyRange::ALL_INTS), Ok(count));
        desk.refuses("serve --listen 127.0.0.1:0", "locked");
        server.signal(signal);
        assert_eq!((server.exit_code(), desk.0.path().read_dir().unwrap().count()), (Some(0), 1));
    }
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
