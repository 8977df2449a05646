//! A cluster's ordinary life.

use std::time::Duration;

use slotwood_client::blocking::Client;
use slotwood_client::{Element, NewTree};

use crate::{Ensemble, Served, eventually, free_addresses};

#[test]
fn servers_join_leave_die_expire_and_outlast_zookeeper() {
    let (mut ensemble, addresses) = (Ensemble::new(), free_addresses::<3>());
    assert!(ensemble.run(&format!("cluster create shop {}", addresses.join(" "))).status.success());
    let serve = |index: usize| {
        let flags = format!("--listen {} --data {index}.db --session-timeout 3", addresses[index]);
        ensemble.serve("", &flags)
    };
    let client =
        Client::discover(&ensemble.hosts, "shop").unwrap().with_timeout(Duration::from_secs(30));
    let lists = |indexes: &[usize]| {
        let mut expected: Vec<_> = indexes.iter().map(|&index| addresses[index].clone()).collect();
        expected.sort();
        eventually(&format!("the client lists {indexes:?}"), || client.nodes() == expected);
    };
    let keys = || (0..100).map(|number| format!("k{number}"));
    let write = || {
        drop(
            client
                .trees(keys())
                .created_with(NewTree::default())
                .insert(&Element::new(1, true))
                .unwrap(),
        )
    };
    let held_by =
        |client: &Client| keys().filter(|key| client.tree::<bool>(key).count(1) == Ok(1)).count();
    let held_on = |server: &Served| held_by(&Client::connect([&server.address]).unwrap());

    // When others join, the first drops the keys that have moved to them.
    let first = serve(0);
    lists(&[0]);
    write();
    let (second, third) = (serve(1), serve(2));
    lists(&[0, 1, 2]);
    let stayed = held_by(&client);
    eventually("moved keys are dropped", || held_on(&first) == stayed);
    write();
    assert!(stayed < 100 && held_by(&client) == 100 && held_on(&second) > 0);

    // A server that left comes back empty.
    second.signal("TERM");
    assert_eq!(second.exit_code(), Some(0));
    assert!(!ensemble.lists(&addresses[1]));
    lists(&[0, 2]);
    let second = serve(1);
    assert_eq!(held_on(&second), 0);
    lists(&[0, 1, 2]);

    drop(third);
    lists(&[0, 1]);

    // ZooKeeper is down for longer than a session lasts, and everything goes on.
    write();
    ensemble.kill();
    first.logged("still serving");
    assert_eq!(held_by(&client), 100);
    ensemble.start();
    [&first, &second].iter().for_each(|server| drop(server.logged("ZooKeeper is back")));
    lists(&[0, 1]);

    second.signal("STOP");
    lists(&[0]);
    second.signal("CONT");
    second.logged("session has expired");
    assert_eq!(second.exit_code(), Some(2));
}
