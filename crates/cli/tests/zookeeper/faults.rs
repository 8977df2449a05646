//! What goes wrong for a server in a cluster.

use std::io::{BufRead, BufReader, Write};
use std::net::{TcpListener, TcpStream};
use std::time::Duration;

use zookeeper_client::{Acls, Client, CreateMode};

use crate::{Ensemble, PATIENCE, Served, eventually, free_addresses};

/// No test outlasts this session, so a server that is off the list has left by itself.
const MEMBER: &str = "--listen 127.0.0.1:0 --service shop --session-timeout 600";

const LIST: &str = "/arcus/cache_list/shop";

struct Link(BufReader<TcpStream>);

impl Link {
    fn to(server: &Served) -> Self {
        let socket = TcpStream::connect(&server.address).unwrap();
        socket.set_read_timeout(Some(PATIENCE)).unwrap();
        Self(BufReader::new(socket))
    }

    /// The reply, with its lines joined by spaces. It is empty if the server has hung up.
    fn ask(&mut self, command: &str) -> String {
        let _ = self.0.get_mut().write_all(format!("{command}\r\n").as_bytes());
        let mut lines = Vec::new();
        for line in (&mut self.0).lines().map_while(Result::ok) {
            lines.push(line);
            let is_long = lines[0].starts_with("STAT ") || lines[0].starts_with("VALUE ");
            if !is_long || lines[lines.len() - 1] == "END" {
                break;
            }
        }
        lines.join(" ")
    }
}

impl Ensemble {
    /// Does what an operator would in ZooKeeper's shell.
    fn by_hand<T>(&self, work: impl AsyncFnOnce(Client) -> T) -> T {
        let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build().unwrap();
        runtime.block_on(async { work(Client::connect(&self.hosts).await.unwrap()).await })
    }

    fn nodes(&self) -> Vec<String> {
        self.by_hand(async |client| client.list_children(LIST).await.unwrap())
    }
}

#[test]
fn a_server_whose_disk_fails_leaves_and_exits() {
    let ensemble = Ensemble::new();
    for policy in ["always", "periodic"] {
        let flags = format!("{MEMBER} --data {policy}.db --sync {policy}");
        let server = ensemble.serve("ulimit -f 2000", &flags);
        let (address, mut link) = (server.address.clone(), Link::to(&server));
        assert!(ensemble.lists(&address));
        for number in 0..100 {
            link.ask(&format!("set {number} 0 0 30000\r\n{:30000}", ""));
            let version = link.ask("version");
            assert!(version.is_empty() || version.starts_with("VERSION "), "{version}");
        }
        server.logged("left the cluster, since storage has failed");
        assert_eq!((server.exit_code(), ensemble.lists(&address)), (Some(2), false));
    }
}

#[test]
fn a_silent_host_is_passed_over() {
    let mut ensemble = Ensemble::new();
    let silent = TcpListener::bind("127.0.0.1:0").unwrap();
    silent.set_nonblocking(true).unwrap();
    ensemble.hosts = format!("{},{}", silent.local_addr().unwrap(), ensemble.hosts);
    // The hosts are tried in random order.
    eventually("the silent host is tried first", || {
        drop(ensemble.serve("", &format!("{MEMBER} --memory")));
        silent.accept().is_ok()
    });

    ensemble.hosts = silent.local_addr().unwrap().to_string();
    let refusal = ensemble.run(&format!("serve {MEMBER} --memory"));
    assert_eq!(refusal.status.code(), Some(2));
    assert!(String::from_utf8_lossy(&refusal.stderr).contains("cannot reach ZooKeeper"));
}

#[test]
fn a_stopping_server_leaves_first_and_loses_nothing() {
    let ensemble = Ensemble::new();
    let serve = || ensemble.serve("", &format!("{MEMBER} --keep-items"));
    for signal in ["HUP", "TERM"] {
        let server = serve();
        assert_eq!(Link::to(&server).ask(&format!("set {signal} 0 0 1\r\nx")), "STORED");
        server.signal(signal);
        // Each wait reads on from the last, so the lines must come in this order.
        server.logged("left the cluster");
        server.logged("stopped");
        assert_eq!((server.exit_code(), ensemble.nodes()), (Some(0), vec![]));
    }
    let server = serve();
    let mut link = Link::to(&server);
    assert_eq!(link.ask("shutdown 600"), "OK");
    eventually("it has left", || !ensemble.lists(&server.address));
    assert_eq!(link.ask("get HUP TERM"), "VALUE HUP 0 1 x VALUE TERM 0 1 x END");
    assert_eq!(link.ask("zkensemble rejoin"), "ERROR failed to rejoin ensemble");
    assert_eq!(link.ask("shutdown 0"), "OK");
    assert_eq!(server.exit_code(), Some(0));
}

#[test]
fn a_stop_does_not_wait_for_a_zookeeper_that_is_down() {
    let mut ensemble = Ensemble::new();
    let server = ensemble.serve("", MEMBER);
    let mut link = Link::to(&server);
    ensemble.kill();
    eventually("it notices", || link.ask("stats zookeeper").contains("zk_connected false"));
    server.signal("TERM");
    server.logged("stopped");
    assert_eq!(server.exit_code(), Some(0));
}

#[test]
fn a_server_whose_node_is_deleted_serves_on_until_it_rejoins() {
    let ensemble = Ensemble::new();
    let server = ensemble.serve("", MEMBER);
    let mut link = Link::to(&server);
    assert_eq!(link.ask("set k 0 0 1\r\nx"), "STORED");
    assert_eq!(link.ask("zkensemble rejoin"), "ERROR failed to rejoin ensemble");
    assert_eq!(
        link.ask("stats zookeeper"),
        "STAT zk_timeout 600000 STAT zk_failstop on STAT zk_connected true STAT zk_ready true END"
    );
    let node = format!("{LIST}/{}", ensemble.nodes()[0]);
    ensemble.by_hand(async |client| client.delete(&node, None).await.unwrap());
    server.logged("taken off the list");
    assert_eq!([link.ask("ready"), link.ask("get k")], ["NOT_READY", "VALUE k 0 1 x END"]);
    assert!(link.ask("stats zookeeper").contains("zk_connected false STAT zk_ready false"));

    assert_eq!(link.ask("zkensemble rejoin"), "Successfully rejoined");
    assert_eq!([link.ask("ready"), link.ask("get k")], ["READY", "END"]);
    assert!(ensemble.lists(&server.address));
}

#[test]
fn without_fail_stop_an_expired_server_waits_to_rejoin() {
    let ensemble = Ensemble::new();
    let server = ensemble.serve("", "--listen 127.0.0.1:0 --service shop --session-timeout 3");
    let mut link = Link::to(&server);
    assert_eq!(link.ask("config zkfailstop off"), "END");
    server.signal("STOP");
    eventually("its session expires", || !ensemble.lists(&server.address));
    server.signal("CONT");
    eventually("it notices", || link.ask("ready") == "NOT_READY");
    assert_eq!(link.ask("zkensemble rejoin"), "Successfully rejoined");
    assert!(ensemble.lists(&server.address));
}

#[test]
fn a_server_that_has_stalled_for_too_long_leaves() {
    let ensemble = Ensemble::new();
    let server = ensemble.serve("", MEMBER);
    let mut link = Link::to(&server);
    assert_eq!(link.ask("config hbfailstop 3000"), "CLIENT_ERROR bad value");
    assert_eq!([link.ask("config hbtimeout 50"), link.ask("config hbfailstop 3000")], ["END"; 2]);
    server.signal("STOP");
    // Up to three seconds pass before a heartbeat is due.
    std::thread::sleep(Duration::from_millis(6200));
    server.signal("CONT");
    server.logged("after stalling");
    assert_eq!((server.exit_code(), ensemble.nodes()), (Some(2), vec![]));
}

#[test]
fn a_server_is_found_in_the_mapping_by_its_host_name() {
    let mut ensemble = Ensemble::new();
    let hosts = ensemble.hosts.clone();
    for (before, name) in
        [("", "localhost"), ("export ARCUS_CACHE_HOSTNAME_OVERWRITE=db-1", "db-1")]
    {
        let [address] = free_addresses();
        let path =
            format!("/arcus/cache_server_mapping/{}/shop^g0", address.replace("127.0.0.1", name));
        let options = CreateMode::Persistent.with_acls(Acls::anyone_all());
        ensemble.by_hand(async |client| client.mkdir(&path, &options).await.unwrap());
        // The first host is malformed, so it does not resolve, and no name server is asked.
        ensemble.hosts = format!("no..name:1,{hosts}");
        let _server = ensemble.serve(before, &format!("--listen {address} --memory"));
        ensemble.hosts = hosts.clone();
        assert!(ensemble.nodes().contains(&format!("{address}-{name}")));
    }
}
