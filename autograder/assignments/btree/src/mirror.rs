//! The judge's own copy of the pages in a student's process, kept up to date from its replies.

use rustc_hash::{FxHashMap, FxHashSet};
use slotwood_disk::{PAGE_LEN, Page};
use slotwood_harness::wire::take_u32;

use crate::remote::records;
use crate::requests::{CHUNK_LEN, FREED, PAGE};

/// Half a gigabyte. A process that names a page beyond is not believed.
const PAGES_MAX: u32 = 1 << 17;

#[derive(Default)]
pub(crate) struct Mirror {
    /// Every page that has been allocated or written to.
    pub(crate) pages: FxHashMap<u32, Box<Page>>,
    /// Those that the last request changed, each as it was before.
    pub(crate) changed: Vec<(u32, Option<Box<Page>>)>,
    /// The dealloc list.
    pub(crate) freed: FxHashSet<u32>,
    /// What the last request put on it.
    pub(crate) just_freed: Vec<u32>,
    /// The first element that was there already, or that names something other than a page.
    pub(crate) misfreed: Option<(u32, &'static str)>,
}

impl Mirror {
    /// Takes in the records of one reply.
    pub(crate) fn update(&mut self, reply: &[u8]) {
        self.changed.clear();
        for mut body in records(reply, PAGE).take(PAGES_MAX as usize) {
            let [number, low, high] = [(); 3].map(|()| take_u32(&mut body));
            if number >= PAGES_MAX {
                continue;
            }
            self.changed.push((number, self.pages.get(&number).cloned()));
            let page = self.pages.entry(number).or_insert_with(|| Box::new([0; PAGE_LEN]));
            let is_sent = |&(index, _): &(usize, _)| {
                (u64::from(high) << 32 | u64::from(low)) >> index & 1 == 1
            };
            let chunks = page.chunks_mut(CHUNK_LEN).enumerate().filter(is_sent);
            chunks
                .zip(body.chunks_exact(CHUNK_LEN))
                .for_each(|((_, chunk), sent)| chunk.copy_from_slice(sent));
        }
        self.just_freed.clear();
        for mut body in records(reply, FREED).take(PAGES_MAX as usize) {
            let (number, is_a_page) = (take_u32(&mut body), take_u32(&mut body) == 1);
            let fault = match () {
                () if !is_a_page => {
                    Some("is in an element that does not name one page of this volume")
                }
                () if !self.pages.contains_key(&number) => {
                    Some("is on the dealloc list, but was never allocated")
                }
                () => (!self.freed.insert(number)).then_some("is on the dealloc list twice"),
            };
            self.misfreed = self.misfreed.or(fault.map(|fault| (number, fault)));
            self.just_freed.push(number);
        }
    }

    /// A page as it was before the last request.
    pub(crate) fn before(&self, number: u32) -> Option<&Page> {
        match self.changed.iter().find(|(changed, _)| *changed == number) {
            Some((_, before)) => before.as_deref(),
            None => self.pages.get(&number).map(|page| &**page),
        }
    }
}
