//! Authentication, on the wire and through the client.

use std::io::{BufRead, BufReader, Write};
use std::net::TcpListener;
use std::path::PathBuf;

use rsasl::mechanisms::scram::SCRAM_SHA256;
use rsasl::prelude::{SASLClient, SASLConfig};
use slotwood_client::blocking::Client;
use slotwood_client::{Credentials, Error, NewCollection};
use slotwood_server::{Server, Users};
use tempfile::TempDir;

use crate::{Link, PATIENCE, start, start_with};

const PASSWORD: &str = " 비밀, =\u{a0}é ";
const UNAUTHORIZED: &str = "CLIENT_ERROR unauthorized";
const WRONG: &str = "AUTH_ERROR authentication failure";

/// The user of RFC 7677's example, whose password is `pencil`. The keys are Python's `hashlib`'s.
const RFC_USER: &str = "user:SCRAM-SHA-256$4096:W22ZaJ0SNY7soEsUEjb6gQ==$\
    WG5d8oPm3OtcPnkdi4Uo7BkeZkBFzpcXkuLmtbsT4qY=:wfPLwcE6nTWhTAmQ7tl2KeoiWGPlZqQxSrmfPwDl2dU=";

fn guarded() -> (Server, PathBuf, TempDir) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("users.txt");
    std::fs::write(&path, RFC_USER).unwrap();
    let mut users = Users::read(&path).unwrap();
    users.set_password("ada", PASSWORD).unwrap();
    users.write(&path).unwrap();
    let server = start_with(|options| (options.users, options.top_keys) = (Some(path.clone()), 9));
    (server, path, folder)
}

impl Link {
    /// Sends a message, and returns the server's next, or else its last line.
    fn step(&mut self, mechanism: &str, message: &str) -> Result<String, String> {
        let line = self.ask(&format!("sasl auth {mechanism} {}\r\n{message}", message.len()));
        if line.starts_with("SASL_CONTINUE ") { Ok(self.line()) } else { Err(line) }
    }

    /// Takes the first `steps` of a login's three. Returns the messages sent, and the last answer.
    fn log_in(&mut self, user: &str, password: &str, steps: usize) -> (Vec<String>, String) {
        let config = SASLConfig::with_credentials(None, user.into(), password.into()).unwrap();
        let mut session =
            SASLClient::new(config).start_suggested(&[SCRAM_SHA256.mechanism]).unwrap();
        let (mut sent, mut challenge) = (Vec::new(), None::<String>);
        for mechanism in ["SCRAM-SHA-256", "", ""].into_iter().take(steps) {
            let mut message = Vec::new();
            session.step(challenge.as_ref().map(String::as_bytes), &mut message).unwrap();
            sent.push(String::from_utf8(message).unwrap());
            match self.step(mechanism, sent.last().unwrap()) {
                Ok(next) => challenge = Some(next),
                Err(line) => return (sent, line),
            }
        }
        (sent, challenge.unwrap())
    }

    fn is_in(&mut self) -> bool {
        self.ask("get k") != UNAUTHORIZED
    }
}

#[test]
fn nothing_is_read_or_changed_before_a_login() {
    let (server, ..) = &guarded();
    let (mut owner, mut stranger) = (Link::to(server), Link::to(server));
    assert_eq!(owner.log_in("user", "pencil", 3).1, "SASL_OK");
    assert_eq!(owner.ask("set k 0 0 1\r\n7"), "STORED");
    let commands = "get k;gets k;get arcus:zk-ping k;mget 1 1;set k 0 0 1 noreply;set k 0 0 9999999;\
        append k 0 0 1;cas k 0 0 1 1;incr k 1;touch k -2;delete k noreply;getattr k;\
        setattr k expiretime=-2;lop get k 0;lop insert k 0 1 pipe;sop exist k 1;mop get k 0 0;\
        bop get k 0;bop smget 1 1 0 1;flush_all noreply;flush_prefix <null>;scan key 0;\
        config memlimit 1;shutdown 0;zkensemble rejoin;stats topkeys";
    for command in commands.split(';') {
        assert_eq!(stranger.ask(command), UNAUTHORIZED, "{command}");
    }
    assert_eq!(stranger.ask("frobnicate"), "ERROR unknown command");
    assert_eq!(stranger.ask("ready"), "READY");
    assert_eq!(stranger.ask("sasl mech"), "SASL_MECH SCRAM-SHA-256");
    assert_eq!(stranger.stats("settings")["auth_required_sasl"], "yes");
    assert_eq!(owner.list("get k"), ["VALUE k 0 1", "7"]);
}

#[test]
fn only_a_whole_login_with_the_right_password_counts() {
    let (server, ..) = &guarded();
    let mut link = Link::to(server);
    for (user, password) in [("ada", "pencil"), ("ada", PASSWORD.trim()), ("nobody", "pencil")] {
        let (sent, answer) = link.log_in(user, password, 3);
        assert_eq!((sent.len(), &*answer), (2, WRONG));
        assert_eq!(link.step("", ""), Err("AUTH_ERROR generic failure".into()));
        assert!(!link.is_in());
    }
    for steps in [1, 2] {
        link.log_in("ada", PASSWORD, steps);
        assert!(!link.is_in());
    }
    link.log_in("ada", PASSWORD, 1);
    assert_eq!(link.step("", ""), Err(WRONG.into()));
    assert_eq!(link.step("PLAIN", "\0ada\0x"), Err("AUTH_ERROR no mechanism available".into()));

    let (recorded, answer) = link.log_in("ada", PASSWORD, 3);
    assert!(answer == "SASL_OK" && link.is_in());
    // A new login ends the old one, and one that was overheard cannot be played again.
    assert!(link.step("SCRAM-SHA-256", &recorded[0]).is_ok() && !link.is_in());
    assert_eq!(link.step("", &recorded[1]), Err(WRONG.into()));
}

#[test]
fn an_unknown_user_looks_like_a_known_one() {
    let (server, ..) = &guarded();
    let [known, unknown, again, other] = ["ada", "bo", "bo", "cy"].map(|user| {
        let challenge = Link::to(server).log_in(user, "x", 1).1;
        challenge.split_once(",s=").unwrap().1.to_owned()
    });
    assert!(unknown == again && unknown != other && unknown.len() == known.len());
}

#[test]
fn a_mangled_message_is_refused() {
    let (server, ..) = &guarded();
    let mut link = Link::to(server);
    let (whole, _) = link.log_in("ada", PASSWORD, 2);
    for (index, message) in whole.iter().enumerate() {
        for (start, end) in (0..=message.len()).map(|at| message.split_at(at)) {
            for mangled in [start.to_owned(), format!("{start},{end}"), format!("{start}={end}")] {
                let first =
                    link.step("SCRAM-SHA-256", if index == 0 { &mangled } else { &whole[0] });
                let nonce = |text: &str| {
                    text.split(',').find(|it| it.starts_with("r=")).unwrap().to_owned()
                };
                let answer = first.and_then(|challenge| {
                    link.step("", &mangled.replace(&nonce(&whole[1]), &nonce(&challenge)))
                });
                assert_eq!(answer, Err(WRONG.into()), "{mangled}");
            }
        }
    }
    assert_eq!(link.step("SCRAM-SHA-256", &"n".repeat(5000)), Err("CLIENT_ERROR bad value".into()));
    assert!(!link.is_in());
}

fn count_as(address: impl ToString, password: &str) -> Result<usize, Error> {
    let client = Client::connect_as([address], Credentials::new("ada", password))?;
    let list = client.with_timeout(PATIENCE).list("l").created_with(NewCollection::default());
    list.push_back(&true)?;
    Ok(list.get(0, -1)?.len())
}

#[test]
fn the_client_logs_in_and_the_server_follows_its_file() {
    let (server, path, _folder) = guarded();
    assert_eq!(count_as(server.address(), PASSWORD), Ok(1));
    let refusal = count_as(server.address(), "changed").unwrap_err();
    assert!(matches!(&refusal, Error::Login(cause) if cause.contains(WRONG)), "{refusal}");
    let stranger = Client::connect([server.address()]).unwrap().with_timeout(PATIENCE);
    assert_eq!(stranger.list::<bool>("l").get(0, 0), Err(Error::Server(UNAUTHORIZED.into())));

    let mut users = Users::read(&path).unwrap();
    users.set_password("ada", "changed").unwrap();
    users.write(&path).unwrap();
    assert_eq!(count_as(server.address(), "changed"), Ok(2));
    assert!(matches!(count_as(server.address(), PASSWORD), Err(Error::Login(_))));
    std::fs::write(&path, "half a li").unwrap();
    assert_eq!(count_as(server.address(), "changed"), Ok(3));

    assert_eq!(count_as(start().address(), "not asked for"), Ok(1));
    assert!(!format!("{:?}", Credentials::new("ada", "secret")).contains("secret"));
}

#[test]
fn the_client_sends_nothing_to_a_server_that_does_not_know_its_password() {
    let challenge = |text: &str| format!("SASL_CONTINUE {}\r\n{text}\r\n", text.len());
    let false_proof = challenge(&format!("v={}=", "A".repeat(43)));
    for (rounds, last) in [(1, "SASL_OK\r\n"), (1, &false_proof), (0, ""), (u32::MAX, "")] {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let address = listener.local_addr().unwrap();
        std::thread::scope(|scope| {
            scope.spawn(move || {
                let (socket, _) = listener.accept().unwrap();
                for line in BufReader::new(&socket).lines().map_while(Result::ok) {
                    let reply = match line.split_once(",r=") {
                        Some(("c=biws", _)) => last.into(),
                        Some((_, nonce)) => challenge(&format!("r={nonce}x,s=AAAA,i={rounds}")),
                        None if line == "sasl mech" => "SASL_MECH SCRAM-SHA-256\r\n".into(),
                        None if line.starts_with("sasl auth") => continue,
                        None => "NOT_FOUND\r\n".into(),
                    };
                    (&socket).write_all(reply.as_bytes()).unwrap();
                }
            });
            let outcome = count_as(address, PASSWORD);
            assert!(matches!(outcome, Err(Error::Login(_))), "{rounds} {last}: {outcome:?}");
        });
    }
}
