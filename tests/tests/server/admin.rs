//! What operators and their tools use, where no transcript can show it.

use std::collections::BTreeSet;
use std::net::TcpStream;
use std::time::{Duration, Instant};

use crate::{Link, PATIENCE, start, start_with};

#[test]
fn a_scan_lists_all_that_lives_through_it_and_through_a_restart() {
    let folder = tempfile::tempdir().unwrap();
    let open = || start_with(|options| options.data = Some(folder.path().join("db")));
    let mut server = open();
    let mut link = Link::to(&server);
    // The names agree in more bytes than a cursor has room for.
    let key = |number: u32| format!("a-long-prefix:{number}");
    for number in 0..300 {
        assert_eq!(link.ask(&format!("sop create {} 0 0 0", key(number))), "CREATED");
    }
    let (mut cursor, mut seen) = ("0".to_owned(), BTreeSet::new());
    for page in 0.. {
        let lines = link.list(&format!("scan key {cursor} count 7"));
        cursor = lines[0].rsplit(' ').next().unwrap().into();
        seen.extend(lines.into_iter().skip(1));
        if cursor == "0" {
            break;
        }
        assert!(cursor.len() <= 31 && page < 100);
        assert_eq!(link.ask(&format!("delete {}", key(200 + page))), "DELETED");
        if page == 10 {
            server.stop().unwrap();
            server = open();
            link = Link::to(&server);
        }
    }
    assert!((0..200).all(|number| seen.contains(&format!("{} S 0", key(number)))));
}

#[test]
fn prefixes_are_counted_by_kind() {
    let server = start();
    let mut link = Link::to(&server);
    assert_eq!(link.ask("stats detail on"), "OK");
    for command in ["set p:k 0 0 1", "lop insert p:l 0 1 create 0", "sop insert s 1 create 0"] {
        assert!(link.ask(&format!("{command}\r\nx")).ends_with("STORED"));
    }
    let lines = link.list("stats prefixes");
    assert!(
        lines[0].starts_with("PREFIX <null> itm 1 kitm 0 litm 0 sitm 1 mitm 0 bitm 0 tsz 123 ")
    );
    assert!(lines[1].starts_with("PREFIX p itm 2 kitm 1 litm 1 sitm 0 mitm 0 bitm 0 tsz 254 "));
    assert_eq!(link.list("stats prefixlist item absent p"), lines[1..]);
    let counts = link.list("stats prefixlist operation p").concat();
    assert!(counts.contains(" set 1 ") && counts.contains(" lis 1 lih 1 "), "{counts}");

    assert_eq!(link.ask("config max_stats_prefixes 1"), "END");
    assert_eq!(link.ask("stats prefixes"), "CLIENT_ERROR invalid: too many prefixes");
    assert_eq!(link.ask("flush_prefix p"), "OK");
    assert_eq!(link.list("stats prefixes"), lines[..1]);
}

/// Prometheus's exporter for memcached reports a server as down unless all this holds.
#[test]
fn the_groups_have_what_monitoring_needs() {
    let server = start();
    let mut link = Link::to(&server);
    let [general, slabs, items, settings] =
        ["", "slabs", "items", "settings"].map(|group| link.stats(group));
    for name in ["cmd_set", "cas_hits", "cas_misses", "cas_badval"] {
        assert_eq!(general[name], "0");
    }
    assert_eq!(general["rusage_user"].split_once('.').unwrap().1.len(), 6);
    assert!(slabs.keys().eq(["active_slabs", "total_malloced"]));
    assert!(items.keys().all(|name| name.starts_with("items:0:")));
    assert_eq!(settings["tcpport"], server.address().port().to_string());
    assert_eq!(link.ask("zkensemble rejoin"), "ERROR not using ZooKeeper");
}

#[test]
fn a_lower_memory_limit_evicts() {
    let server = start();
    let mut link = Link::to(&server);
    let value = "x".repeat(100_000);
    for number in 0..40 {
        assert_eq!(link.ask(&format!("set {number} 0 0 100000\r\n{value}")), "STORED");
    }
    assert_eq!(link.ask("config memlimit 1"), "END");
    let stats = link.stats("");
    assert_eq!((&*stats["curr_items"], &*stats["evictions"]), ("10", "30"));
}

#[test]
fn after_shutdown_open_connections_are_served_and_nothing_is_lost() {
    let folder = tempfile::tempdir().unwrap();
    let open = || start_with(|options| options.data = Some(folder.path().join("db")));
    let server = open();
    let mut link = Link::to(&server);
    assert_eq!(link.ask("shutdown 600"), "OK");
    let began = Instant::now();
    while TcpStream::connect(server.address()).is_ok() {
        assert!(began.elapsed() < PATIENCE, "it goes on listening");
        std::thread::sleep(Duration::from_millis(10));
    }
    assert_eq!(link.ask("lop insert l 0 4 create 0\r\nlast"), "CREATED_STORED");
    assert_eq!(link.ask("shutdown 1\r\nshutdown 600"), "OK");
    assert_eq!(link.line(), "DENIED");
    server.wait().unwrap();
    assert_eq!(link.line(), "");

    let server = open();
    let mut link = Link::to(&server);
    assert_eq!(link.list("lop get l 0"), ["VALUE 0 1", "4 last"]);
    assert_eq!(link.ask("shutdown"), "OK");
    server.wait().unwrap();
}
