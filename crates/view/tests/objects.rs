//! Looking at a course volume's data files.

use std::path::Path;
use std::sync::Arc;

use slotwood_btree::Transaction;
use slotwood_buffer::{Pool, PoolOptions};
use slotwood_disk::{Durability, Layout, OsFileSystem, PageNo, Volume};
use slotwood_objects::ObjectsMut;
use slotwood_objects::catalog::FilePair;
use slotwood_view::Source;

/// Two pages, of which the first has a hole, and then `damage` at one of its bytes.
fn write_volume(path: &Path, damage: Option<(usize, &[u8])>) {
    let mut volume = Volume::draft(Arc::new(OsFileSystem), path, Layout::Course).unwrap();
    volume.publish().unwrap();
    let pool = Pool::new(volume, PoolOptions::with_frames(16)).unwrap();
    let transaction = Transaction::begin(&pool).unwrap();
    let objects = ObjectsMut::open(&transaction, FilePair::create(&transaction).unwrap());
    let contents: [&[u8]; 3] = [b"gone", b"</script>\x1b", &[7; 4020]];
    objects.destroy(contents.map(|bytes| objects.create(None, 3, bytes).unwrap())[0]).unwrap();
    if let Some((at, bytes)) = damage {
        let mut page = transaction.writer().get_mut(PageNo(208)).unwrap();
        page.bytes_mut()[at..][..bytes.len()].copy_from_slice(bytes);
        page.set_dirty();
    }
    transaction.commit(Durability::Synced).unwrap();
}

/// The chain and page 208 as text, the HTML page, and whether all is sound.
fn look(damage: Option<(usize, &[u8])>) -> (String, String, bool) {
    let folder = tempfile::tempdir().unwrap();
    write_volume(&folder.path().join("test.vol"), damage);
    let source = Source::open(&folder.path().join("test.vol"), None).unwrap();
    let (file, mut text) = (&source.trees(Some("12")).unwrap()[0], Vec::new());
    file.write_shape(&mut text).unwrap();
    file.write_page(208, &mut text).unwrap();
    (String::from_utf8(text).unwrap(), file.to_html("objects"), file.is_sound())
}

#[test]
fn a_page_shows_its_slots_and_its_objects_as_text() {
    let (text, html, is_sound) = look(None);
    assert!(is_sound && text.starts_with("Data file 12: pages 2, objects 2\n"), "{text}");
    assert!(
        text.contains("     0  empty\n     1     12    20       2  #1 -> tag 3, 10 bytes: </"),
        "{text}"
    );
    assert!(!text.contains('\x1b') && html.contains(r"10 bytes: \u003c/script>"));
}

#[test]
fn a_damaged_page_is_named_and_drawn_as_far_as_it_can_be() {
    let damages: [(usize, &[u8], &str); 5] = [
        (16, &[0xff, 0x7f], "need more than the page"),
        (20, &[0], "`free` - `unused` is 32, but the objects take 20"),
        (40, &[208], "its nextPage, 208, is no further page"),
        (44, &[9, 0, 0, 0], "its prevPage is not NIL"),
        (56 + 12 + 4, &[0xff; 4], "slot 1 does not lie before `free`"),
    ];
    for (at, bytes, fault) in damages {
        let (text, _, is_sound) = look(Some((at, bytes)));
        assert!(!is_sound && text.contains("BROKEN page 208") && text.contains(fault), "{text}");
    }
}
