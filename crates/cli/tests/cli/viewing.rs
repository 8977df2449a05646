//! `view`, and the `--html` of other commands. `.ci/viewer` drives the pages in a browser.

use crate::Desk;

const EXAMPLE: &str = include_str!("../../../../examples/every-change.txt");

#[test]
fn a_tree_and_a_page_are_shown_with_control_bytes_escaped() {
    let desk = Desk::new();
    let rows: String = (0..500).map(|number| format!("key {number:03}\tvalue\n")).collect();
    desk.feed("load db t", rows + "x'1b5b326a'\t</script>\n");
    desk.feed("load db numbers --key i16", "-5,a\n");
    let shape = desk.ok("view db");
    assert!(
        shape.contains("Level 2: pages 4, keys 501")
            && shape.contains("\\u{1b}[2j")
            && shape.contains("-5"),
        "{shape}"
    );
    let page = desk.ok("view db --page 17");
    assert!(page.contains("ROOT | INTERNAL") && page.contains("-> page"), "{page}");
    assert!(desk.ok("view db --page 0").contains("not part of this tree"));
    desk.refuses("view db --html out", "name one of the trees");
    desk.refuses("view db --page 9999", "no page 9999");
    desk.refuses("view db t --html db", "will not overwrite");
    desk.ok("view db t --html out");
    assert_eq!(desk.read("out").matches("</script>").count(), 2);

    let mut bytes = std::fs::read(desk.path("db")).unwrap();
    bytes[19 * 4096 + 99] ^= 1;
    desk.write("db", bytes);
    let output = desk.run("view db t");
    assert!(
        output.code == 1 && output.out.contains("BROKEN page 19") && output.out.contains("key 499"),
        "{}",
        output.out
    );
}

#[test]
fn a_prefix_is_no_hole_and_keys_that_share_it_can_be_told_apart() {
    let desk = Desk::new();
    let row = |number| format!("/srv/data/project-07/2026/part-{number:04}.json\tv\n");
    desk.feed("load db t", (0..200).map(row).collect::<String>());
    let shape = desk.ok("view db t");
    assert!(shape.contains("…6/part-0000.json .. …6/part-0199.json"), "{shape}");
    let page = desk.ok("view db --page 17");
    assert!(page.contains("prefix 36..68, entries and holes 68.."), "{page}");
}

#[test]
fn a_table_file_is_shown_even_with_a_cycle() {
    let desk = Desk::new();
    desk.feed("table", (0..40).map(|key| format!("i {key} v{key}\n")).collect::<String>());
    assert!(desk.ok("view test.db --page 2").contains("39 -> v39"));
    let mut bytes = std::fs::read(desk.path("test.db")).unwrap();
    bytes[3 * 4096 + 120] = 3;
    desk.write("test.db", bytes);
    let output = desk.run("view test.db");
    assert!(
        output.code == 1 && output.out.contains("BROKEN page 3") && output.out.contains("16 .. 39"),
        "{}",
        output.out
    );
}

#[test]
fn the_example_and_a_script_show_every_kind_of_change() {
    let desk = Desk::new();
    desk.write("example", EXAMPLE);
    desk.ok("run --key text example --html run.html");
    desk.feed("bpt 4 --html bpt.html", "i1\ni2\ni3\ni4\ni5\nd1\nd2\n");
    for kind in ["split", "new root", "borrow", "merge", "root removed", "compaction"] {
        let event = format!("\"kind\":\"{kind}\"");
        assert!(
            desk.read("run.html").contains(&event)
                && (kind == "compaction" || desk.read("bpt.html").contains(&event)),
            "{kind}"
        );
    }
}
