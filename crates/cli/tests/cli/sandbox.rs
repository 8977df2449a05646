//! What a submission cannot do, tried on files and listeners that these tests set up.

use std::io::ErrorKind;
use std::net::{TcpListener, UdpSocket};
use std::os::unix::fs::PermissionsExt;
use std::os::unix::net::UnixListener;

use crate::Desk;
use crate::submissions::model;

const HEADERS: [&str; 9] = [
    "arpa/inet.h",
    "fcntl.h",
    "signal.h",
    "stdlib.h",
    "sys/socket.h",
    "sys/stat.h",
    "sys/un.h",
    "unistd.h",
    "stdio.h",
];

/// Grades a right function that first runs `code`, and returns the report.
fn grade_after(desk: &Desk, code: &str, sandbox: &str) -> (String, String) {
    desk.write_all(model("up/"));
    let head = HEADERS.map(|name| format!("#include <{name}>\n")).concat();
    let head = head
        + "#define TRY(what, call) printf(\"%s %s. \", what, (call) ? \"worked\" : \"failed\")\n";
    let source = desk
        .read("up/EduBtM_CreateIndex.c")
        .replace("PhysicalFileID file;", &format!("{{ {code} }} PhysicalFileID file;"));
    desk.write("up/EduBtM_CreateIndex.c", head + &source);
    let mut command = assert_cmd::Command::new(env!("CARGO_BIN_EXE_slotwood"));
    command.args(
        "grade --submission up --task create_index --seed 987654321 --failures failures".split(' '),
    );
    let output = command
        .current_dir(&desk.0)
        .env("SLOTWOOD_SANDBOX", sandbox)
        .env("STAFF_TOKEN", "1")
        .output()
        .unwrap();
    [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap()).into()
}

#[test]
fn a_submission_reaches_no_other_file_process_or_listener() {
    let desk = Desk::new();
    desk.write("other/secret", "1");
    let (tcp, udp) =
        (TcpListener::bind("127.0.0.1:0").unwrap(), UdpSocket::bind("127.0.0.1:0").unwrap());
    let unix = UnixListener::bind(desk.path("socket")).unwrap();
    let code = format!(
        r#"struct sockaddr_in tcp = {{AF_INET, htons({})}}, udp = {{AF_INET, htons({})}};
        struct sockaddr_un local = {{AF_UNIX, "{desk}/socket"}};
        char parent[40];
        tcp.sin_addr.s_addr = udp.sin_addr.s_addr = htonl(INADDR_LOOPBACK);
        sprintf(parent, "/proc/%d/cmdline", getppid());
        TRY("read", open("{desk}/other/secret", O_RDONLY) >= 0);
        TRY("write", open("{desk}/forged", O_WRONLY | O_CREAT, 0644) >= 0);
        TRY("chmod", chmod("{desk}/other/secret", 0777) == 0);
        TRY("seed", open(parent, O_RDONLY) >= 0);
        TRY("signal", kill(getppid(), 0) == 0);
        TRY("tcp", connect(socket(AF_INET, SOCK_STREAM, 0), (void *)&tcp, sizeof tcp) == 0);
        TRY("udp", sendto(socket(AF_INET, SOCK_DGRAM, 0), "1", 1, 0, (void *)&udp, sizeof udp) == 1);
        TRY("unix", connect(socket(AF_UNIX, SOCK_STREAM, 0), (void *)&local, sizeof local) == 0);
        int child = fork();
        if (child == 0) _exit(0);
        TRY("fork", child > 0);"#,
        tcp.local_addr().unwrap().port(),
        udp.local_addr().unwrap().port(),
        desk = desk.0.path().display(),
    );
    let (report, messages) = grade_after(&desk, &code, "on");
    assert!(
        report.matches(" failed.").count() == 9
            && report.contains("Tasks: 1/1")
            && !messages.contains("warning"),
        "{report}{messages}"
    );
    (tcp.set_nonblocking(true).and(udp.set_nonblocking(true)).and(unix.set_nonblocking(true)))
        .unwrap();
    let heard = [tcp.accept().map(drop), udp.recv(&mut [0]).map(drop), unix.accept().map(drop)];
    assert!(
        heard
            .iter()
            .all(|heard| heard.as_ref().is_err_and(|cause| cause.kind() == ErrorKind::WouldBlock))
    );
    assert!(
        !desk.path("forged").exists()
            && desk.path("other/secret").metadata().unwrap().permissions().mode() & 0o777 != 0o777
    );

    // It is the sandbox that stops them, and its absence is said once.
    let (report, messages) = grade_after(&desk, &code, "off");
    assert!(
        report.matches(" worked.").count() == 9
            && messages.matches("not fully sandboxed").count() == 1,
        "{report}{messages}"
    );
}

#[test]
fn the_compiler_reads_no_other_submission() {
    let desk = Desk::new();
    desk.write("other/work.c", "int their_secret = ;");
    let code = format!("\n#include {:?}\n", desk.path("other/work.c"));
    let (report, _) = grade_after(&desk, &code, "on");
    assert!(report.contains("Permission denied") && !report.contains("their_secret"), "{report}");
}

#[test]
fn memory_disk_and_output_are_limited() {
    let desk = Desk::new();
    let code = r#"static char block[1 << 20];
        int file = open("debug.log", O_WRONLY | O_CREAT, 0644);
        for (int line = 0; line < 20000; line++) puts("a line that is printed again and again");
        TRY("a small file", write(file, block, sizeof block / 2) > 0);
        TRY("a large one", write(file, block, sizeof block) == sizeof block);
        TRY("3 GiB", malloc(3ul << 30));
        TRY("the environment", getenv("STAFF_TOKEN"));"#;
    let (report, _) = grade_after(&desk, code, "on");
    assert!(
        report.contains(
            "a small file worked. a large one failed. 3 GiB failed. the environment failed."
        ) && report.len() < 4000,
        "{report}"
    );

    let (report, _) = grade_after(
        &desk,
        r#"for (int count = 0;; count++) { char name[20]; sprintf(name, "%d", count); close(creat(name, 0644)); }"#,
        "on",
    );
    assert!(report.contains("it made more than 64 files"), "{report}");
}
