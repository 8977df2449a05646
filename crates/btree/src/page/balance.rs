//! How full a page should be: when it has too little, and how a split shares it out.

use super::{Format, PageType};

use super::{Kind, Slotted};

/// How many entries, written one after another in key order, count as an ascending run.
const RUN_LEN: usize = 4;

impl<K: Kind> Slotted<K> {
    /// Whether the page should be rebalanced. In an index: more than `HALF` of it is empty.
    pub fn is_underfull(&self) -> bool {
        Self::is_underfull_at(self.used())
    }

    pub(crate) fn is_underfull_at(used: usize) -> bool {
        // A value tree waits longer, so that a page just split does not merge at the next delete.
        if K::Format::FOLLOWS_COURSE {
            Self::ROOM - used > Self::HALF
        } else {
            used < Self::ROOM / 3
        }
    }

    /// When the page splits to take `entry` at `slot`, it keeps entries from the left until their
    /// costs reach this. In an index it is `HALF`.
    pub fn left_share(&self, slot: usize, _entry: K::Entry<'_>) -> usize {
        if K::Format::FOLLOWS_COURSE || slot < self.slot_count() || !self.continues_run(slot) {
            return Self::HALF;
        }
        // More keys will follow this one and none precede it, so leave a full page behind. An
        // internal page's last entry moves up.
        self.used()
            - if K::PAGE_TYPE == PageType::LEAF { 0 } else { self.cost(self.entry(slot - 1)) }
    }

    /// Whether the entries just before `slot` were the last to be written, in key order.
    pub(crate) fn continues_run(&self, slot: usize) -> bool {
        let len = RUN_LEN.min(self.slot_count());
        let mut end = self.free();
        len >= 2
            && slot >= len
            && (slot - len..slot).rev().all(|slot| {
                let follower = std::mem::replace(&mut end, self.offset(slot));
                end + self.entry_bytes(slot).len() == follower
            })
    }
}
