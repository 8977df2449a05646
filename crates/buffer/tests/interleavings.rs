//! Snapshots beside a writer, under a scheduler that chooses who runs at every lock and atomic step.
//!
//!     RUSTFLAGS="--cfg shuttle" cargo test -p slotwood-buffer --test interleavings

#![cfg(shuttle)]

use std::sync::Arc;

use shuttle::thread;
use slotwood_buffer::{Pool, PoolOptions, Reader};
use slotwood_disk::{Page, PageNo, PageStore};

const PAGES: u32 = 3;
const COMMITS: u8 = 2;
const ABORTED: u8 = 99;

/// A page is one number, repeated.
#[derive(Clone)]
struct Numbers([u8; PAGES as usize]);

impl PageStore for Numbers {
    fn page_count(&self) -> u32 {
        PAGES
    }

    fn read(&self, page: PageNo, bytes: &mut Page) -> slotwood_disk::Result<()> {
        bytes.fill(self.0[page.0 as usize]);
        Ok(())
    }

    fn write(&mut self, page: PageNo, bytes: &Page) -> slotwood_disk::Result<()> {
        self.0[page.0 as usize] = bytes[0];
        Ok(())
    }
}

/// Commit n gives every page the number 10n plus its own.
fn numbers(commit: u8) -> Numbers {
    Numbers(std::array::from_fn(|page| 10 * commit + page as u8))
}

fn write(pool: &Pool<Numbers>) {
    for commit in [1, ABORTED / 10, COMMITS] {
        let mut writer = pool.write().unwrap();
        let before = writer.with_store(Numbers::clone);
        for (page, number) in (0..).map(PageNo).zip(numbers(commit).0) {
            let mut guard = writer.get_mut(page).unwrap();
            assert_eq!(guard.bytes()[0], before.0[page.0 as usize]);
            guard.bytes_mut().fill(number);
            guard.set_dirty();
        }
        if commit <= COMMITS {
            writer.publish(Numbers::clone).unwrap();
        } else {
            writer.discard_changes();
            writer.with_store_mut(|store| *store = before);
        }
    }
}

/// One guard is kept throughout, so that a frame that is reused under it shows.
fn read(reader: &Reader<'_, Numbers>) {
    let expected = reader.with_store(Numbers::clone).0;
    let kept = reader.get(PageNo(0)).unwrap();
    for page in (0..2 * PAGES).map(|step| step % PAGES) {
        let guard = reader.get(PageNo(page)).unwrap();
        thread::yield_now();
        assert_eq!([guard.bytes()[0], kept.bytes()[0]], [expected[page as usize], expected[0]]);
    }
}

fn race(frames: usize) {
    let mut options = PoolOptions::with_frames(0);
    options.frames = frames;
    let pool = Arc::new(Pool::with_versions(numbers(0), numbers(0), options).unwrap());
    let readers = [(); 2].map(|()| {
        let pool = pool.clone();
        thread::spawn(move || (0..2).for_each(|_| read(&pool.snapshot())))
    });
    write(&pool);
    readers.into_iter().for_each(|reader| reader.join().unwrap());
    assert_eq!(pool.snapshot().with_store(Numbers::clone).0, numbers(COMMITS).0);
    read(&pool.snapshot());
    assert!(pool.frame_states().iter().flatten().all(|frame| frame.fixes == 0));
}

/// With two frames every fix is counted; with four, some; with sixteen, none.
#[test]
fn each_snapshot_sees_its_own_commit() {
    for frames in [2, 4, 16] {
        shuttle::check_random(move || race(frames), 2000);
        // This one lets a thread run on for long, and then stops it at one point.
        shuttle::check_pct(move || race(frames), 4000, 4);
    }
}
