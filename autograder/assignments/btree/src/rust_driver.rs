//! Turning the judge's requests into calls on 26 functions in Rust, and reporting what they do.

use std::collections::HashMap;
use std::io::Write;

use slotwood_btree::page::IndexFormat;
use slotwood_btree::prelude::*;
use slotwood_buffer::{FRAMES_MIN, Pool, PoolOptions};
use slotwood_disk::{Layout, MemoryDevice, PAGE_LEN, Page, PageStore, Volume};
use slotwood_harness::Replies;
use slotwood_harness::wire::take_u32;
use zerocopy::{FromBytes, IntoBytes};

use crate::requests::*;

/// Under watch the pool is as small as it can be. Otherwise it is large, as the course's is.
const UNWATCHED_FRAMES: usize = 4096;

struct Bench<'t> {
    transaction: &'t Transaction<'t>,
    file: Option<FileEntry>,
    root: PageNo,
    desc: KeyDesc,
    kept: Cursor,
    /// Each page as the judge last heard of it.
    known: HashMap<PageNo, Box<Page>>,
}

/// Answers a job, on the functions of `S`.
pub fn drive<S: Steps<Format = IndexFormat>>(job: &[u8], output: &mut dyn Write) {
    let is_watched = take_u32(&mut job.get(4..).unwrap_or_default()) & WATCH != 0;
    let frames = PoolOptions::with_frames(if is_watched { FRAMES_MIN } else { UNWATCHED_FRAMES });
    let volume =
        Volume::scratch(MemoryDevice::default(), Layout::Course).expect("memory can be formatted");
    let pool = Pool::new(volume, frames).expect("a small pool can be had");
    let transaction = &Transaction::begin(&pool).expect("nobody else has the pool");
    let (root, desc) = (PageNo(0), KeyDesc::BYTES.clone());
    let mut bench =
        Bench { transaction, file: None, root, desc, kept: Cursor::INVALID, known: HashMap::new() };
    slotwood_harness::serve(job, output, |tag, request, replies| {
        let before = transaction.reader().counters();
        let outcome = bench.run::<S>(tag, request, replies);
        if is_watched {
            let after = transaction.reader().counters();
            let fixes = after.hits + after.misses - before.hits - before.misses;
            replies.record(FIXES, &[(fixes as u32).as_bytes()]);
            bench.report_pages(after.writes != before.writes, replies);
        }
        outcome.map_err(|error| (error.code().0, error.to_string()))
    });
}

fn report_cursor(cursor: Result<Cursor>, replies: &mut Replies<'_>) -> Result<Cursor> {
    cursor.inspect(|cursor| {
        let head = [cursor.state() as u32, cursor.leaf().0, cursor.slot() as u32];
        replies.record(CURSOR, &[head.as_bytes(), cursor.oid().as_bytes(), cursor.key()]);
    })
}

fn report_change(page: PageNo, old: &Page, now: &Page, replies: &mut Replies<'_>) {
    let (mut chunks, mut changed) = (0u64, Vec::new());
    for (index, (old, now)) in old.chunks(CHUNK_LEN).zip(now.chunks(CHUNK_LEN)).enumerate() {
        if old != now {
            chunks |= 1 << index;
            changed.extend_from_slice(now);
        }
    }
    replies.record(PAGE, &[page.0.as_bytes(), chunks.as_bytes(), &changed]);
}

fn parts(description: &[u8]) -> Vec<KeyPart> {
    let part = |words: &[u8]| match u16::from_le_bytes([words[0], words[1]]) {
        PART_I32 => KeyPart::I32,
        PART_I64 => KeyPart::I64,
        PART_U64 => KeyPart::U64,
        PART_STRING => KeyPart::STRING,
        other => unreachable!("no part has the type {other}"),
    };
    description.chunks(6).map(part).collect()
}

impl Bench<'_> {
    fn run<S: Steps<Format = IndexFormat>>(
        &mut self,
        tag: u8,
        request: &[u8],
        replies: &mut Replies<'_>,
    ) -> Result<()> {
        let (head, rest) = Head::read_from_prefix(request).expect("the judge sends a head");
        let (first, second) = rest.split_at(head.first_len.get().into());
        let tree = TreeMut::<S>::open(self.transaction, self.root, &self.desc);
        let start = || Op::try_from(i32::from(head.ops[0])).map(|op| Condition::new(op, first));
        let stop = || Op::try_from(i32::from(head.ops[1])).map(|op| Condition::new(op, second));
        match tag {
            CREATE => {
                if head.number == 1 {
                    let _data_file = self.transaction.create_file()?;
                    self.file = Some(self.transaction.create_file()?);
                }
                self.root =
                    S::create_index(self.transaction, self.file.expect("the first has new files"))?;
                replies.record(NUMBER, &[self.root.0.as_bytes()]);
            }
            DESCRIBE => self.desc = KeyDesc::new(&parts(rest))?,
            DROP => tree.destroy()?,
            INSERT => tree.insert_object(first, &head.oid)?,
            DELETE => {
                let exactly = Condition::new(Op::Eq, first);
                let cursor = report_cursor(tree.fetch(exactly, exactly), replies)?;
                if cursor.is_on() {
                    tree.delete_object(first, &cursor.oid())?;
                }
            }
            REMOVE => tree.delete_object(first, &head.oid)?,
            SCAN => {
                let (mut cursor, mut left) =
                    (report_cursor(tree.fetch(start()?, stop()?), replies)?, head.number.get());
                while cursor.is_on() && left > 0 {
                    (cursor, left) =
                        (report_cursor(tree.fetch_next(stop()?, &cursor), replies)?, left - 1);
                }
            }
            FETCH => self.kept = report_cursor(tree.fetch(start()?, stop()?), replies)?,
            NEXT => self.kept = report_cursor(tree.fetch_next(stop()?, &self.kept), replies)?,
            COMPARE => {
                let order = (S::key_compare(&self.desc, first, second) as i32).rem_euclid(3);
                replies.record(NUMBER, &[order.as_bytes()]);
            }
            _ => self.call_on_page::<S>(
                tag,
                head,
                first,
                second.try_into().expect("it is a page"),
                replies,
            ),
        }
        Ok(())
    }

    /// One function on one page, which is reported as the root's.
    fn call_on_page<S: Steps<Format = IndexFormat>>(
        &self,
        tag: u8,
        head: Head,
        key: &[u8],
        bytes: &Page,
        replies: &mut Replies<'_>,
    ) {
        let (is_leaf, id, last) =
            (head.ops[0] == 1, PageId::new(1000, self.root), head.number.get().try_into().ok());
        let (mut leaf, mut internal) =
            (Leaf::<S>::from_bytes(bytes), Internal::<S>::from_bytes(bytes));
        let mut report_search = |search: Search| {
            replies.record(NUMBER, &[i32::from(matches!(search, Search::Found(_))).as_bytes()]);
            replies.record(NUMBER, &[(search.slots_not_above() as i32).wrapping_sub(1).as_bytes()]);
        };
        match (tag, is_leaf) {
            (INIT, true) => S::init_leaf(&mut leaf, id, head.number == 1),
            (INIT, false) => S::init_internal(&mut internal, id, head.number == 1),
            (SEARCH, true) => report_search(S::binary_search_leaf(&leaf, &self.desc, key)),
            (SEARCH, false) => report_search(S::binary_search_internal(&internal, &self.desc, key)),
            (COMPACT, true) => S::compact_leaf_page(&mut leaf, last),
            (COMPACT, false) => S::compact_internal_page(&mut internal, last),
            _ => unreachable!("no request has the tag {tag}"),
        }
        report_change(
            self.root,
            bytes,
            if is_leaf { leaf.bytes() } else { internal.bytes() },
            replies,
        );
    }

    /// Tells the judge what the request has done to the pages. Then it flushes, so that the next starts
    /// with every page clean. A page that `has_left` the pool changed could be any.
    fn report_pages(&mut self, has_left: bool, replies: &mut Replies<'_>) {
        let writer = self.transaction.writer();
        for frame in
            writer.pool().frame_states().into_iter().flatten().filter(|frame| frame.fixes > 0)
        {
            replies.record(LEFT_FIXED, &[frame.page.0.as_bytes()]);
        }
        let mut pages = writer.touched_pages();
        if let Some(file) = self.file.filter(|_| has_left) {
            pages.extend(writer.with_store(|volume| {
                Vec::from_iter(volume.pages_of(file).map(|page| (page, true)))
            }));
        }
        for (page, is_dirty) in pages {
            let mut now = [0; PAGE_LEN];
            match writer.peek(page) {
                Some(resident) => now = resident,
                None => _ = writer.with_store(|volume| volume.read(page, &mut now)),
            }
            let is_new = !self.known.contains_key(&page);
            let known = self.known.entry(page).or_insert_with(|| Box::new([0; PAGE_LEN]));
            if is_new || **known != now {
                report_change(page, known, &now, replies);
                // The volume stamps words of its own into the first 16 bytes.
                if !is_dirty && !has_left && known[16..] != now[16..] {
                    replies.record(UNMARKED, &[page.0.as_bytes()]);
                }
                **known = now;
            }
        }
        for element in self.transaction.take_dealloc_list() {
            let freed = if let Dealloc::Page(page) = element { [page.0, 1] } else { [0, 0] };
            replies.record(FREED, &[freed.as_bytes()]);
        }
        let _ = writer.keep_changes();
    }
}
