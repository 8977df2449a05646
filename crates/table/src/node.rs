//! The bytes of a table file's pages. Integers are little-endian.
//!
//! | Offset | Header (page 0) | Free page | Node |
//! |---|---|---|---|
//! | 0 | first free page | next free page | parent |
//! | 8 | root | | 1 for a leaf, 0 for internal (`u32`); number of keys (`u32`) |
//! | 16 | number of pages | | reserved |
//! | 120 | | | the next leaf, or child 0 |
//! | 128 | | | 31 × (key, 120-byte value), or 248 × (key, child) |

use slotwood_disk::{PAGE_LEN, Page, PageNo};
use zerocopy::little_endian::{U32, U64};
use zerocopy::{FromBytes, FromZeros, Immutable, IntoBytes, transmute_ref};

/// The most bytes in a value.
pub const VALUE_LEN_MAX: usize = 120;

const KEY_LEN: usize = 8;
const ENTRIES_LEN: usize = PAGE_LEN - 128;

/// How a file writes a link to a page. In both, 0 means none.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Dialect {
    /// As the page's number.
    Number,
    /// As the page's offset in bytes.
    Offset,
}

impl Dialect {
    pub(crate) fn link(self, page: Option<PageNo>) -> u64 {
        page.map_or(0, |page| if self == Self::Offset { page.offset() } else { page.0.into() })
    }

    /// The page that a link names, unless it is 0, misaligned or absurdly large.
    pub(crate) fn page(self, link: u64) -> Option<PageNo> {
        let unit = self.link(Some(PageNo(1)));
        (link != 0 && link.is_multiple_of(unit))
            .then(|| (link / unit).try_into().ok())
            .flatten()
            .map(PageNo)
    }
}

#[derive(Clone, Copy, PartialEq, FromBytes, IntoBytes, Immutable)]
#[repr(C)]
pub(crate) struct Header {
    pub(crate) free: U64,
    pub(crate) root: U64,
    pub(crate) page_count: U64,
}

#[derive(Clone, FromBytes, IntoBytes, Immutable)]
#[repr(C)]
pub(crate) struct NodePage {
    pub(crate) parent: U64,
    pub(crate) is_leaf: U32,
    pub(crate) key_count: U32,
    reserved: [u8; 104],
    /// The next leaf, or child 0.
    pub(crate) link: U64,
    entries: [u8; ENTRIES_LEN],
}

/// A copy of a leaf or internal page. Whatever its bytes, no accessor panics for an index in range.
#[derive(Clone)]
pub struct Node {
    pub(crate) page: PageNo,
    pub(crate) dialect: Dialect,
    /// Boxed, or each move of a node would copy a page.
    pub(crate) raw: Box<NodePage>,
}

/// A key with its value or with the link to the child on its right, padded to the larger size.
#[derive(Clone, Copy)]
pub(crate) struct Entry {
    pub(crate) key: i64,
    rest: [u8; VALUE_LEN_MAX],
}

impl Entry {
    pub(crate) fn new(key: i64, rest: &[u8]) -> Self {
        let mut entry = Self { key, rest: [0; VALUE_LEN_MAX] };
        entry.rest[..rest.len()].copy_from_slice(rest);
        entry
    }

    pub(crate) fn branch(key: i64, link: u64) -> Self {
        Self::new(key, &link.to_le_bytes())
    }

    pub(crate) fn link(&self) -> u64 {
        u64::from_le_bytes(*self.rest.first_chunk().expect("a link is shorter than a value"))
    }
}

impl Node {
    pub(crate) fn empty(page: PageNo, dialect: Dialect, is_leaf: bool) -> Self {
        let raw = NodePage { is_leaf: u32::from(is_leaf).into(), ..NodePage::new_zeroed() };
        Self { page, dialect, raw: Box::new(raw) }
    }

    /// The node that `bytes` would be, as page number `page`.
    pub fn from_bytes(page: PageNo, dialect: Dialect, bytes: &Page) -> Self {
        Self { page, dialect, raw: Box::new(NodePage::clone(transmute_ref!(bytes))) }
    }

    /// Its page.
    pub fn page(&self) -> PageNo {
        self.page
    }

    /// Whether it holds records, rather than children.
    pub fn is_leaf(&self) -> bool {
        self.raw.is_leaf != 0
    }

    /// The bytes that a key takes with its value or child.
    pub fn entry_len(&self) -> usize {
        KEY_LEN + if self.is_leaf() { VALUE_LEN_MAX } else { size_of::<u64>() }
    }

    /// How many keys the page has room for.
    pub fn capacity(&self) -> usize {
        ENTRIES_LEN / self.entry_len()
    }

    /// How many keys it has.
    pub fn key_count(&self) -> usize {
        self.capacity().min(self.raw.key_count.get() as usize)
    }

    #[inline]
    fn entry_bytes(&self, index: usize) -> &[u8] {
        &self.raw.entries[index * self.entry_len()..][..self.entry_len()]
    }

    /// One of its keys.
    #[inline]
    pub fn key(&self, index: usize) -> i64 {
        i64::from_le_bytes(
            *self.entry_bytes(index).first_chunk().expect("an entry starts with its key"),
        )
    }

    /// Its keys.
    pub fn keys(&self) -> impl Iterator<Item = i64> {
        (0..self.key_count()).map(|index| self.key(index))
    }

    /// One of a leaf's values: the bytes before the first NUL.
    pub fn value(&self, index: usize) -> &[u8] {
        self.entry_bytes(index)[KEY_LEN..].split(|&byte| byte == 0).next().unwrap_or_default()
    }

    pub(crate) fn child_link(&self, index: usize) -> u64 {
        index.checked_sub(1).map_or(self.raw.link.get(), |index| self.entry(index).link())
    }

    /// One of an internal node's children, from 0 to the number of keys, unless the link is malformed.
    pub fn child(&self, index: usize) -> Option<PageNo> {
        self.dialect.page(self.child_link(index))
    }

    /// The page that it names as its parent.
    pub fn parent(&self) -> Option<PageNo> {
        self.dialect.page(self.raw.parent.get())
    }

    /// The page that a leaf names as the next.
    pub fn next_leaf(&self) -> Option<PageNo> {
        self.dialect.page(self.raw.link.get())
    }

    /// How many keys are at or below `key`. In an internal node, that is the child to follow.
    pub(crate) fn keys_up_to(&self, key: i64) -> usize {
        let (mut low, mut high) = (0, self.key_count());
        while low < high {
            let middle = (low + high) / 2;
            if self.key(middle) <= key { low = middle + 1 } else { high = middle }
        }
        low
    }

    /// Where `key` is, if it is here.
    pub(crate) fn index_of(&self, key: i64) -> Option<usize> {
        self.keys_up_to(key).checked_sub(1).filter(|&index| self.key(index) == key)
    }

    /// A link to this node.
    pub(crate) fn own_link(&self) -> u64 {
        self.dialect.link(Some(self.page))
    }

    pub(crate) fn entry(&self, index: usize) -> Entry {
        Entry::new(self.key(index), &self.entry_bytes(index)[KEY_LEN..])
    }

    pub(crate) fn insert(&mut self, index: usize, entry: Entry) {
        let (len, count) = (self.entry_len(), self.key_count());
        self.raw.entries.copy_within(index * len..count * len, (index + 1) * len);
        let (key, rest) = self.raw.entries[index * len..][..len].split_at_mut(KEY_LEN);
        key.copy_from_slice(&entry.key.to_le_bytes());
        rest.copy_from_slice(&entry.rest[..len - KEY_LEN]);
        self.raw.key_count += 1;
    }

    pub(crate) fn push(&mut self, entry: Entry) {
        self.insert(self.key_count(), entry);
    }

    pub(crate) fn remove(&mut self, index: usize) -> Entry {
        let entry = self.entry(index);
        let len = self.entry_len();
        let count = self.key_count();
        self.raw.entries.copy_within((index + 1) * len..count * len, index * len);
        self.raw.entries[(count - 1) * len..count * len].fill(0);
        self.raw.key_count -= 1;
        entry
    }

    pub(crate) fn take_all(&mut self) -> Vec<Entry> {
        let entries = (0..self.key_count()).map(|index| self.entry(index)).collect();
        self.raw.entries = [0; ENTRIES_LEN];
        self.raw.key_count = U32::ZERO;
        entries
    }

    pub(crate) fn set_key(&mut self, index: usize, key: i64) {
        let at = index * self.entry_len();
        self.raw.entries[at..at + KEY_LEN].copy_from_slice(&key.to_le_bytes());
    }
}
