//! `slotwood serve` as a child process.

use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::sync::mpsc;
use std::time::Duration;

pub(crate) struct Served {
    child: Child,
    log: mpsc::Receiver<String>,
    pub(crate) address: String,
}

impl Served {
    /// Starts a server after the shell commands in `before`, and waits until it listens.
    pub(crate) fn start(folder: &Path, before: &str, flags: &str) -> Self {
        let script = format!("{before}\nexec \"$0\" serve {flags}");
        let mut command = Command::new("sh");
        command
            .args(["-c", &script, env!("CARGO_BIN_EXE_slotwood")])
            .current_dir(folder)
            .stderr(Stdio::piped());
        let mut child = command.spawn().unwrap();
        let (sender, log) = mpsc::channel();
        let lines = BufReader::new(child.stderr.take().unwrap()).lines();
        std::thread::spawn(move || {
            lines.map_while(Result::ok).try_for_each(|line| sender.send(line))
        });
        let mut served = Self { child, log, address: String::new() };
        served.address = served.logged("listening on ").rsplit(' ').next().unwrap().to_owned();
        served
    }

    /// Waits for a line of the log that has `text`.
    #[track_caller]
    pub(crate) fn logged(&self, text: &str) -> String {
        let lines = std::iter::from_fn(|| self.log.recv_timeout(Duration::from_secs(60)).ok());
        lines.inspect(|line| eprintln!("{line}")).find(|line| line.contains(text)).expect(text)
    }

    pub(crate) fn signal(&self, name: &str) {
        assert!(
            Command::new("sh")
                .args(["-c", &format!("kill -{name} {}", self.child.id())])
                .status()
                .unwrap()
                .success()
        );
    }

    pub(crate) fn exit_code(mut self) -> Option<i32> {
        self.child.wait().unwrap().code()
    }
}

impl Drop for Served {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}
