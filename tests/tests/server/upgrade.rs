//! A file that the first release's server wrote, with that server's answers about it.

use std::path::Path;

use crate::transcripts::{play, unpack};
use crate::{Link, start_with};

#[test]
fn the_first_releases_items_open_whole_and_live_beside_new_ones() {
    let fixtures = Path::new(env!("CARGO_MANIFEST_DIR")).join("fixtures");
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("db");
    std::fs::write(&path, unpack(&fixtures.join("format-1-served.db.gz"))).unwrap();
    for round in 1..=2 {
        let server = start_with(|options| {
            (options.data, options.limits.sticky_bytes) = (Some(path.clone()), 1 << 20)
        });
        play(&fixtures.join("format-1-served.jsonl.gz"), &server);
        let mut link = Link::to(&server);
        assert!(link.ask("lop insert user:list 0 1 create 0\r\nx").ends_with("STORED"));
        assert_eq!(link.list("lop get user:list 0..-1").len(), 1 + round);
        // Old items are counted under their prefixes by sweeps, of which each write takes a step.
        for _ in 0..10 {
            assert_eq!(link.ask("touch user:list 0"), "TOUCHED");
        }
        let counted = link.list("stats prefixlist item user gone").concat();
        assert!(counted.starts_with("PREFIX user itm 302 kitm 300 litm 1 sitm 0 mitm 0 bitm 1 "));
        assert!(!counted.contains("gone") && link.stats("")["sticky_items"] == "1");
        server.stop().unwrap();
        assert!(slotwood::Database::open(&path).unwrap().check().unwrap().faults.is_empty());
    }
}
