//! The pool's calls and errors, over a store that is just a vector.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use slotwood_buffer::*;
use slotwood_disk::{PAGE_LEN, Page, PageNo, PageStore, Train, TrainLen};

const UNREADABLE: u8 = 255;

/// Page n starts out filled with n.
struct Pages(Vec<Page>);

impl PageStore for Pages {
    fn page_count(&self) -> u32 {
        self.0.len() as u32
    }

    fn read(&self, page: PageNo, bytes: &mut Page) -> slotwood_disk::Result<()> {
        *bytes = self.0[page.0 as usize];
        if bytes[1] == UNREADABLE {
            Err(slotwood_disk::Error::Damaged { page, fault: "on purpose" })
        } else {
            Ok(())
        }
    }

    fn write(&mut self, page: PageNo, bytes: &Page) -> slotwood_disk::Result<()> {
        self.0[page.0 as usize] = *bytes;
        Ok(())
    }
}

fn pool(pages: usize, policy: ReplacementPolicy) -> Pool<Pages> {
    let mut options = PoolOptions::with_frames(16);
    options.policy = policy;
    Pool::new(Pages((0..pages).map(|page| [page as u8; PAGE_LEN]).collect()), options).unwrap()
}

fn is_resident(pool: &Pool<Pages>, page: u32) -> bool {
    pool.frame_states().iter().flatten().any(|frame| frame.page.0 == page)
}

fn visit(pool: &Pool<Pages>, pages: impl IntoIterator<Item = u32>) {
    let reader = pool.read().unwrap();
    pages
        .into_iter()
        .for_each(|page| assert_eq!(reader.get(PageNo(page)).unwrap().bytes()[0], page as u8));
}

#[test]
fn the_clock_gives_a_used_page_a_second_chance() {
    let pool = pool(64, ReplacementPolicy::Clock);
    visit(&pool, (0..17).chain([1, 17]));
    assert_eq!([0, 1, 2, 3].map(|page| is_resident(&pool, page)), [false, true, false, true]);
    let Counters { hits, misses, reads, writes, .. } = pool.counters();
    assert_eq!((hits, misses, reads, writes), (1, 18, 18, 0));
}

#[test]
fn lru_evicts_the_page_used_longest_ago() {
    let pool = pool(64, ReplacementPolicy::Lru);
    visit(&pool, (0..16).chain([0, 16]));
    assert_eq!([0, 1, 2].map(|page| is_resident(&pool, page)), [true, false, true]);
}

#[test]
fn a_fully_fixed_pool_fails_at_once_and_a_train_is_all_or_nothing() {
    for policy in [ReplacementPolicy::Clock, ReplacementPolicy::Lru] {
        let pool = pool(64, policy);
        let reader = pool.read().unwrap();
        let mut guards: Vec<_> = (0..13).map(|page| reader.get(PageNo(page)).unwrap()).collect();
        let train = Train { first: PageNo(20), len: TrainLen::Four };
        assert!(matches!(reader.get_train(train), Err(Error::AllFramesFixed)));
        guards.pop();
        assert_eq!(reader.get_train(train).unwrap()[3].bytes()[0], 23);
    }
}

#[test]
fn get_new_keeps_a_resident_page_and_reads_no_other() {
    let pool = pool(8, ReplacementPolicy::Clock);
    visit(&pool, [3]);
    let writer = pool.write().unwrap();
    assert_eq!([3, 4].map(|page| writer.get_new(PageNo(page)).unwrap().bytes()[0]), [3, 0]);
    assert_eq!(writer.counters().reads, 1);
    assert!(matches!(
        writer.get_new(PageNo(8)),
        Err(Error::Disk(slotwood_disk::Error::InvalidPage(_)))
    ));
}

#[test]
fn a_change_without_set_dirty_is_never_written() {
    let pool = pool(8, ReplacementPolicy::Clock);
    let mut writer = pool.write().unwrap();
    writer.get_mut(PageNo(1)).unwrap().bytes_mut()[0] = 9;
    writer.flush_all().unwrap();
    writer.discard_all();
    assert_eq!(writer.get(PageNo(1)).unwrap().bytes()[0], 1);
}

#[test]
fn a_write_guard_excludes_other_guards() {
    let pool = pool(8, ReplacementPolicy::Clock);
    let writer = pool.write().unwrap();
    let _read = writer.get(PageNo(1)).unwrap();
    let _written = writer.get_mut(PageNo(2)).unwrap();
    assert!(matches!(writer.get_mut(PageNo(1)), Err(Error::AlreadyFixed(PageNo(1)))));
    assert!(matches!(writer.get(PageNo(2)), Err(Error::AlreadyFixed(PageNo(2)))));
}

#[test]
fn pins_are_counted_and_nothing_is_remembered_about_a_pinned_page() {
    let pool = pool(8, ReplacementPolicy::Clock);
    let (writer, page) = (pool.write().unwrap(), PageNo(1));
    let remembers = || {
        let guard = writer.get(page).unwrap();
        guard.mark_checked();
        guard.publish_note(|| [7; NOTE_WORDS]);
        (guard.is_checked(), guard.note().is_some())
    };
    assert_eq!(remembers(), (true, true));
    let address = writer.pin(page, true).unwrap();
    assert_eq!(writer.pin(page, false).unwrap(), address);
    assert_eq!(writer.get(page).unwrap().bytes().as_ptr(), address.as_ptr().cast());
    writer.unpin(page).unwrap();
    assert_eq!(remembers(), (false, false));
    writer.unpin(page).unwrap();
    assert_eq!(remembers(), (true, true));
    assert!(matches!(writer.unpin(page), Err(Error::NotFixed(_))));
}

#[test]
fn a_thread_cannot_wait_for_itself() {
    let pool = pool(8, ReplacementPolicy::Clock);
    let readers = (pool.read().unwrap(), pool.read().unwrap());
    assert!(matches!(pool.write(), Err(Error::WouldDeadlock)));
    drop(readers);
    let _writer = pool.write().unwrap();
    assert!(matches!(pool.read(), Err(Error::WouldDeadlock)));
}

#[test]
fn parallel_readers_always_get_the_page_they_asked_for() {
    for (pages, policy) in [
        (16, ReplacementPolicy::Clock),
        (256, ReplacementPolicy::Clock),
        (256, ReplacementPolicy::Lru),
    ] {
        let pool = pool(pages, policy);
        std::thread::scope(|scope| {
            for stride in [1, 7, 11, 13] {
                let pool = &pool;
                scope.spawn(move || {
                    let reader = pool.read().unwrap();
                    for page in (0..30_000).map(|step| step / 2 * stride % pages) {
                        match reader.get(PageNo(page as u32)) {
                            Ok(guard) => assert!(guard.bytes() == &[page as u8; PAGE_LEN]),
                            Err(error) => assert_eq!(page as u8, UNREADABLE, "{error}"),
                        }
                    }
                });
            }
        });
        assert!(pool.frame_states().iter().flatten().all(|frame| frame.fixes == 0));
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn the_pool_behaves_like_its_store(lru: bool, steps in prop::collection::vec((0..40u32, any::<Option<u8>>()), 0..300)) {
        let pool = pool(40, if lru { ReplacementPolicy::Lru } else { ReplacementPolicy::Clock });
        let mut model: Vec<u8> = (0..40).collect();
        let writer = pool.write().unwrap();
        for (page, change) in steps {
            prop_assert_eq!(writer.get(PageNo(page)).unwrap().bytes()[0], model[page as usize]);
            if let Some(value) = change {
                let mut guard = writer.get_mut(PageNo(page)).unwrap();
                (guard.bytes_mut()[0], model[page as usize]) = (value, value);
                guard.set_dirty();
            }
        }
        writer.flush_all().unwrap();
        drop(writer);
        prop_assert_eq!(pool.into_store().0.iter().map(|page| page[0]).collect::<Vec<_>>(), model);
    }
}

#[test]
fn a_check_outlasts_eviction_but_not_a_change() {
    let pool = pool(64, ReplacementPolicy::Clock);
    let is_checked = |page| pool.read().unwrap().get(PageNo(page)).unwrap().is_checked();
    let check_and_evict = |pages: std::ops::Range<u32>| {
        pages.for_each(|page| pool.read().unwrap().get(PageNo(page)).unwrap().mark_checked());
        visit(&pool, 16..64);
    };
    check_and_evict(0..4);
    assert!(!is_resident(&pool, 0) && is_checked(0) && !is_checked(4));
    {
        let mut writer = pool.write().unwrap();
        let mut page = writer.get_mut(PageNo(1)).unwrap();
        page.bytes_mut()[9] = 0;
        page.set_dirty();
        drop(page);
        drop(writer.get_new(PageNo(2)).unwrap());
        writer.discard(PageNo(3));
        writer.keep_changes().unwrap();
    }
    visit(&pool, 16..64);
    assert_eq!([0, 1, 2, 3].map(is_checked), [true, false, false, false]);
    check_and_evict(0..1);
    pool.write().unwrap().discard_all();
    assert!(!is_checked(0));
}
