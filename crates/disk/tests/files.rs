//! Links, left-over drafts, permissions and names that are taken.

#![cfg(unix)]

use std::fs;
use std::os::unix::fs::{PermissionsExt, symlink};
use std::path::Path;
use std::sync::Arc;

use slotwood_disk::*;

fn open(path: &Path) -> Volume {
    Volume::open(Arc::new(OsFileSystem), path, Access::Create).unwrap()
}

fn write(volume: &mut Volume) {
    volume.create_file().unwrap();
    volume.commit(Durability::Synced).unwrap();
}

#[test]
fn a_link_at_the_name_of_a_draft_or_a_log_is_not_followed() {
    let links: [fn(&Path, &Path) -> std::io::Result<()>; 2] =
        [|from, to| symlink(from, to), |from, to| fs::hard_link(from, to)];
    for (link, ending) in
        links.into_iter().flat_map(|link| [(link, "-slotwood-draft"), (link, "-pagelog")])
    {
        let folder = tempfile::tempdir().unwrap();
        let notes = folder.path().join("notes");
        fs::write(&notes, "precious").unwrap();
        link(&notes, &folder.path().join(format!("v{ending}"))).unwrap();
        symlink("nowhere", folder.path().join(format!("w{ending}"))).unwrap();
        ["v", "w"].into_iter().for_each(|name| write(&mut open(&folder.path().join(name))));
        assert_eq!(fs::read_to_string(&notes).unwrap(), "precious");
        assert_eq!(folder.path().read_dir().unwrap().count(), 3);
    }
}

#[test]
fn a_volume_is_made_where_a_link_leads() {
    let folder = tempfile::tempdir().unwrap();
    symlink("real", folder.path().join("link")).unwrap();
    drop(open(&folder.path().join("link")));
    assert!(folder.path().join("link").is_symlink() && folder.path().join("real").is_file());
}

#[test]
fn a_file_that_takes_the_name_meanwhile_is_kept() {
    for was_empty in [false, true] {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("v");
        was_empty.then(|| fs::write(&path, "").unwrap());
        let mut draft = Volume::draft(Arc::new(OsFileSystem), &path, Layout::Packed).unwrap();
        fs::write(&path, "precious").unwrap();
        assert!(draft.publish().unwrap_err().to_string().contains("already exists"));
        drop(draft);
        assert_eq!(fs::read_to_string(&path).unwrap(), "precious");
        assert_eq!(folder.path().read_dir().unwrap().count(), 1);
    }
}

#[test]
fn opening_to_write_removes_what_a_killed_process_left() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("v");
    drop(open(&path));
    for name in ["v-slotwood-draft", "v-slotwood-snapshots"] {
        fs::write(folder.path().join(name), "left over").unwrap();
    }
    drop(open(&path));
    assert_eq!(folder.path().read_dir().unwrap().count(), 1);
}

#[test]
fn a_log_has_the_mode_of_its_volume() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("v");
    let mut volume = open(&path);
    fs::set_permissions(&path, fs::Permissions::from_mode(0o660)).unwrap();
    write(&mut volume);
    let log = fs::metadata(folder.path().join("v-pagelog")).unwrap();
    assert_eq!(log.permissions().mode() & 0o777, 0o660);
}

/// Real files, none of which can be renamed over, as if each were mounted on its own.
struct Mounted;

impl FileSystem for Mounted {
    fn open(&self, path: &Path, access: Access) -> std::io::Result<Box<dyn Device>> {
        OsFileSystem.open(path, access)
    }
    fn remove(&self, path: &Path) -> std::io::Result<()> {
        OsFileSystem.remove(path)
    }
    fn rename(&self, _: &Path, _: &Path) -> std::io::Result<()> {
        Err(std::io::ErrorKind::ResourceBusy.into())
    }
    fn sync_directory(&self, path: &Path) -> std::io::Result<()> {
        OsFileSystem.sync_directory(path)
    }
}

#[test]
fn an_empty_file_that_cannot_be_replaced_is_filled() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let mut volume = Volume::open(Arc::new(Mounted), file.path(), Access::Create).unwrap();
    write(&mut volume);
    let refusal = volume.draft_replacement().unwrap().publish().unwrap_err();
    assert!(refusal.to_string().contains("backup"), "{refusal}");
    drop(volume);
    assert_eq!(open(file.path()).files().count(), 1);
}
