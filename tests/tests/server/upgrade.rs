//! Files that the server of each format version wrote, with that server's answers about them.

use std::path::{Path, PathBuf};

use slotwood_server::Server;

use crate::transcripts::{play, unpack};
use crate::{Link, start_with};

fn fixture(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("fixtures").join(name)
}

fn serve(path: &Path) -> Server {
    start_with(|options| (options.data, options.limits.sticky_bytes) = (Some(path.into()), 1 << 20))
}

#[test]
fn format_2_opens_whole_with_every_kind_of_item() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("db");
    std::fs::write(&path, unpack(&fixture("format-2-served.db.gz"))).unwrap();
    play(&fixture("format-2-served.jsonl.gz"), &serve(&path));
}

#[test]
fn the_first_releases_items_open_whole_and_live_beside_new_ones() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("db");
    std::fs::write(&path, unpack(&fixture("format-1-served.db.gz"))).unwrap();
    for round in 1..=2 {
        let server = serve(&path);
        play(&fixture("format-1-served.jsonl.gz"), &server);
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
