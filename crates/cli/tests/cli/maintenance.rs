//! `load`, `dump`, `check`, `stats`, `compact` and `backup`.

use crate::Desk;

#[test]
fn rows_go_in_and_come_out() {
    let desk = Desk::new();
    desk.write("prices.csv", "item,size,price\r\ntea,10,3.50\r\n\"jam, plum\",2,4\r\ntea,9,3\r\n");
    desk.refuses("load db prices prices.csv --key text,u32", "prices.csv: line 1");
    assert!(!desk.path("db").exists(), "a load that fails leaves no new file");
    assert!(desk.ok("load db prices prices.csv --key text,u32 --header").contains("3 rows"));
    assert!(desk.feed("load db prices", "tea\t9\t2\n").out.contains("1 replaced"));
    assert_eq!(desk.feed("load db prices", "new\t1\t1\nbad\n").code, 2);
    desk.refuses("load db prices prices.csv --key text", "with keys text,u32");
    desk.ok("compact db");
    desk.ok("backup db copy");
    desk.refuses("backup db copy", "already exists");
    desk.refuses("backup db db-pagelog", "that ending is kept");
    assert_eq!(desk.ok("dump copy prices"), "jam, plum\t2\t4\ntea\t9\t2\ntea\t10\t3.50\n");
    assert!(desk.ok("stats db").contains("text,u32") && desk.ok("check db").starts_with("ok"));
    desk.refuses("dump db nothing", "no tree named");
}

#[test]
fn damage_is_a_finding_and_a_missing_file_is_not_created() {
    let desk = Desk::new();
    for command in
        ["check db", "stats db", "compact db", "dump db t", "backup db copy", "load db t missing"]
    {
        desk.refuses(command, "No such file");
        assert!(!desk.path("db").exists());
    }
    desk.feed("load db t", "a,b\n");
    let mut bytes = std::fs::read(desk.path("db")).unwrap();
    bytes[17 * 4096 + 99] ^= 1;
    desk.write("db", &bytes);
    let output = desk.run("check db");
    assert!(output.code == 1 && output.out.contains("page 17"), "{}", output.out);
    desk.refuses("dump db t", "page 17");
    desk.refuses("compact db", "page 17");
    assert_eq!(std::fs::read(desk.path("db")).unwrap(), bytes);
}

#[test]
fn salvage_says_what_it_kept_and_what_is_lost() {
    let desk = Desk::new();
    desk.feed(
        "load db t --key u32",
        (0..3000).map(|key| format!("{key},value-{key}\n")).collect::<String>(),
    );
    assert!(desk.ok("salvage db whole --no-lock").contains("kept 3000 rows\nNothing was lost"));
    desk.refuses("salvage db whole", "already exists");
    let mut bytes = std::fs::read(desk.path("db")).unwrap();
    let at = bytes.windows(10).rposition(|window| window == b"value-1500").unwrap();
    bytes[at] ^= 1;
    desk.write("db", &bytes);
    desk.refuses("dump db t", "slotwood salvage");
    assert!(desk.run("check db").out.contains("slotwood salvage"));
    let output = desk.run("salvage db saved");
    assert!(output.code == 1 && output.out.contains("lost: keys after 14"), "{}", output.out);
    assert!((2700..3000).contains(&desk.ok("dump saved t").lines().count()));
    assert_eq!(std::fs::read(desk.path("db")).unwrap(), bytes);
}

#[test]
#[cfg(unix)]
fn a_link_that_leads_nowhere_is_not_replaced_by_a_copy() {
    let desk = Desk::new();
    desk.feed("load db t", "a,b\n");
    std::os::unix::fs::symlink("nowhere", desk.path("copy")).unwrap();
    desk.refuses("backup db copy", "already exists");
    desk.refuses("salvage db copy", "already exists");
    assert!(desk.path("copy").is_symlink() && !desk.path("nowhere").exists());
}
