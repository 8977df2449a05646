//! A cluster's life, with Debian's ZooKeeper on loopback.

#![cfg(unix)]

mod process;

use std::net::TcpListener;
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use process::Served;
use slotwood_client::blocking::Client;
use slotwood_client::{Element, NewTree};

struct ZooKeeper(Child);

impl ZooKeeper {
    fn start(folder: &Path, port: u16) -> Self {
        let settings = format!(
            "tickTime=200\ndataDir=zookeeper\nclientPort={port}\nclientPortAddress=127.0.0.1\nadmin.enableServer=false\n"
        );
        std::fs::write(folder.join("zoo.cfg"), settings).unwrap();
        let jars = ["zookeeper", "metrics-core", "snappy-java"]
            .map(|name| format!("/usr/share/java/{name}.jar"))
            .join(":");
        let mut java = Command::new("java");
        java.args(["-cp", &jars, "org.apache.zookeeper.server.ZooKeeperServerMain", "zoo.cfg"]);
        Self(java.current_dir(folder).stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap())
    }
}

impl Drop for ZooKeeper {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

#[track_caller]
fn eventually(what: &str, mut holds: impl FnMut() -> bool) {
    let deadline = Instant::now() + Duration::from_secs(60);
    while !holds() {
        assert!(Instant::now() < deadline, "it never happened that {what}");
        std::thread::sleep(Duration::from_millis(50));
    }
}

#[test]
fn servers_join_leave_die_expire_and_outlast_zookeeper() {
    let folder = tempfile::tempdir().unwrap();
    let [port, ports @ ..] = [(); 4]
        .map(|()| TcpListener::bind("127.0.0.1:0").unwrap())
        .map(|held| held.local_addr().unwrap().port());
    let hosts = format!("127.0.0.1:{port}");
    let addresses = ports.map(|port| format!("127.0.0.1:{port}"));
    let slotwood = |words: String| {
        let mut command = Command::new(env!("CARGO_BIN_EXE_slotwood"));
        command
            .args(words.split(' '))
            .args(["--zookeeper", &hosts])
            .current_dir(&folder)
            .output()
            .unwrap()
    };
    let refusal = slotwood(format!("serve --memory --listen {}", addresses[0]));
    assert!(
        refusal.status.code() == Some(2)
            && String::from_utf8_lossy(&refusal.stderr).contains("cannot reach ZooKeeper")
    );

    let zookeeper = ZooKeeper::start(folder.path(), port);
    eventually("the service is created", || {
        slotwood(format!("cluster create shop {}", addresses.join(" "))).status.success()
    });
    let serve = |index: usize| {
        let flags = format!(
            "--listen {} --data {index}.db --zookeeper {hosts} --session-timeout 3",
            addresses[index]
        );
        Served::start(folder.path(), "", &flags)
    };
    let client = Client::discover(&hosts, "shop").unwrap().with_timeout(Duration::from_secs(30));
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
    assert!(
        !String::from_utf8_lossy(&slotwood("cluster list shop".into()).stdout)
            .contains(&addresses[1])
    );
    lists(&[0, 2]);
    let second = serve(1);
    assert_eq!(held_on(&second), 0);
    lists(&[0, 1, 2]);

    drop(third);
    lists(&[0, 1]);

    // ZooKeeper is down for longer than a session lasts, and everything goes on.
    write();
    drop(zookeeper);
    first.logged("still serving");
    assert_eq!(held_by(&client), 100);
    let _zookeeper = ZooKeeper::start(folder.path(), port);
    [&first, &second].iter().for_each(|server| drop(server.logged("ZooKeeper is back")));
    lists(&[0, 1]);

    second.signal("STOP");
    lists(&[0]);
    second.signal("CONT");
    second.logged("session has expired");
    assert_eq!(second.exit_code(), Some(2));
}
