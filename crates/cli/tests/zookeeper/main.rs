//! Servers in a cluster, with Debian's ZooKeeper on loopback.

#![cfg(unix)]

mod faults;
mod life;
#[path = "../process/mod.rs"]
mod process;

use std::net::TcpListener;
use std::process::{Child, Command, Output, Stdio};
use std::time::{Duration, Instant};

use process::Served;
use tempfile::TempDir;

const PATIENCE: Duration = Duration::from_secs(60);

#[track_caller]
fn eventually(what: &str, mut holds: impl FnMut() -> bool) {
    let deadline = Instant::now() + PATIENCE;
    while !holds() {
        assert!(Instant::now() < deadline, "it never happened that {what}");
        std::thread::sleep(Duration::from_millis(50));
    }
}

fn free_addresses<const N: usize>() -> [String; N] {
    [(); N]
        .map(|()| TcpListener::bind("127.0.0.1:0").unwrap())
        .map(|held| held.local_addr().unwrap().to_string())
}

/// A ZooKeeper with the service `shop`, and a folder for its files and the servers'.
struct Ensemble {
    folder: TempDir,
    hosts: String,
    java: Option<Child>,
}

impl Ensemble {
    fn new() -> Self {
        let [hosts] = free_addresses();
        let mut ensemble = Self { folder: tempfile::tempdir().unwrap(), hosts, java: None };
        ensemble.start();
        eventually("the service is created", || {
            ensemble.run("cluster create shop").status.success()
        });
        ensemble
    }

    fn start(&mut self) {
        let (ip, port) = self.hosts.split_once(':').unwrap();
        let settings = format!(
            "tickTime=200\nmaxSessionTimeout=600000\ndataDir=zookeeper\nforceSync=no\n\
            clientPort={port}\nclientPortAddress={ip}\nadmin.enableServer=false\n"
        );
        std::fs::write(self.folder.path().join("zoo.cfg"), settings).unwrap();
        let jars = ["zookeeper", "metrics-core", "snappy-java"]
            .map(|name| format!("/usr/share/java/{name}.jar"))
            .join(":");
        let mut java = Command::new("java");
        java.args(["-XX:TieredStopAtLevel=1", "-cp", &jars]);
        java.args(["org.apache.zookeeper.server.ZooKeeperServerMain", "zoo.cfg"]);
        java.current_dir(&self.folder).stdout(Stdio::null()).stderr(Stdio::null());
        self.java = Some(java.spawn().unwrap());
    }

    fn kill(&mut self) {
        if let Some(mut java) = self.java.take() {
            let _ = java.kill().and_then(|()| java.wait());
        }
    }

    fn run(&self, words: &str) -> Output {
        let mut command = Command::new(env!("CARGO_BIN_EXE_slotwood"));
        command.args(words.split(' ')).args(["--zookeeper", &self.hosts]);
        command.current_dir(&self.folder).output().unwrap()
    }

    fn lists(&self, address: &str) -> bool {
        let output = self.run("cluster list shop");
        assert!(output.status.success());
        String::from_utf8(output.stdout).unwrap().lines().any(|line| line == address)
    }

    fn serve(&self, before: &str, flags: &str) -> Served {
        Served::start(self.folder.path(), before, &format!("--zookeeper {} {flags}", self.hosts))
    }
}

impl Drop for Ensemble {
    fn drop(&mut self) {
        self.kill();
    }
}
