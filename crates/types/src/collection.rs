//! Lists, sets and maps: the collections whose elements have no bkey.

use crate::Ending;

/// What an item is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ItemKind {
    /// One value.
    Plain,
    /// Values in the order in which they were placed.
    List,
    /// Distinct values.
    Set,
    /// Values, each under a *field*.
    Map,
    /// Elements sorted by bkey.
    Tree,
}

impl ItemKind {
    /// All five, in the order of their discriminants.
    #[doc(hidden)]
    pub const ALL: [Self; 5] = [Self::Plain, Self::List, Self::Set, Self::Map, Self::Tree];
}

/// What happens to an insert into a full list. Under either trim, an insert at index 0 pushes out
/// the tail, and one at -1 the head.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum ListOverflow {
    /// The last element goes.
    #[default]
    TailTrim,
    /// The first element goes.
    HeadTrim,
    /// The insert is refused.
    Error,
}

/// The attributes with which a list, a set or a map is created.
///
/// ```
/// let last_visits = slotwood_types::NewCollection { max_count: 100, ..Default::default() };
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct NewCollection {
    /// Opaque to the server. Clients keep the type of the values here.
    pub flags: u32,
    /// When it expires, as in [`NewTree`](crate::NewTree).
    pub exptime: i64,
    /// The most elements, as in [`NewTree`](crate::NewTree).
    pub max_count: i32,
    /// What an insert past that does to a list. A full set or map always refuses.
    pub list_overflow: ListOverflow,
    /// Whether reads are refused until it is made readable.
    pub unreadable: bool,
}

/// The attributes of a list, a set or a map.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CollectionAttributes {
    /// Which of the three it is.
    pub kind: ItemKind,
    /// How many elements it has.
    pub count: u32,
    /// How many it may have.
    pub max_count: u32,
    /// What an insert past that does.
    pub overflow: ListOverflow,
    /// Whether it may be read.
    pub readable: bool,
}

impl CollectionAttributes {
    /// Attributes to be filled in.
    #[doc(hidden)]
    pub fn new(kind: ItemKind) -> Self {
        Self { kind, count: 0, max_count: 0, overflow: ListOverflow::Error, readable: false }
    }
}

/// Elements of one list, set or map. However many they are, they share one allocation.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Listing {
    /// The collection's flags.
    pub flags: u32,
    /// Whether the elements have been removed.
    pub ending: Ending,
    len: usize,
    /// For each element: the lengths of its field and its value as two `u32`, and then both.
    bytes: Vec<u8>,
}

impl Listing {
    /// A listing of no elements yet.
    pub fn new(flags: u32) -> Self {
        Self { flags, ending: Ending::Complete, len: 0, bytes: Vec::with_capacity(1024) }
    }

    /// Adds an element. Outside a map its field is empty.
    #[inline]
    pub fn push(&mut self, field: &[u8], value: &[u8]) {
        let lens = (field.len() as u64) << 32 | value.len() as u64;
        self.bytes.extend_from_slice(&lens.to_le_bytes());
        self.bytes.extend_from_slice(field);
        self.bytes.extend_from_slice(value);
        self.len += 1;
    }

    /// How many elements it has.
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether it has none.
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// Each element's field and value.
    #[inline]
    pub fn iter(&self) -> impl Iterator<Item = (&[u8], &[u8])> {
        let mut rest = &self.bytes[..];
        std::iter::from_fn(move || {
            let lens;
            (lens, rest) = rest.split_first_chunk()?;
            let lens = u64::from_le_bytes(*lens);
            rest.split_off(..(lens >> 32) as usize).zip(rest.split_off(..lens as u32 as usize))
        })
    }
}
