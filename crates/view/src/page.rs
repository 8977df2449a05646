//! One page, described in the same way whatever its format.

/// A slot, or an entry of a table's node.
#[derive(Clone, PartialEq)]
pub(crate) struct Slot {
    /// Where its entry lies in the page, and the padding within that.
    pub(crate) entry: std::ops::Range<usize>,
    pub(crate) padding: std::ops::Range<usize>,
    pub(crate) key: String,
    /// The value, the object id or the child.
    pub(crate) value: String,
}

#[derive(Clone, Default, PartialEq)]
pub(crate) struct PageView {
    pub(crate) number: u32,
    /// `"leaf"`, `"internal"`, `"free"`, `"overflow"`, `"catalog"`, `"objects"` or `"broken"`.
    pub(crate) kind: &'static str,
    /// From 0 to 1.
    pub(crate) fill: f64,
    pub(crate) prev: Option<u32>,
    pub(crate) next: Option<u32>,
    pub(crate) children: Vec<u32>,
    /// An internal page's keys, as bytes in key order: see `Keys::sortable`.
    pub(crate) separators: Vec<Vec<u8>>,
    pub(crate) header: Vec<(&'static str, String)>,
    /// Where the data area, the contiguous free area and the slot array start.
    pub(crate) areas: [usize; 3],
    /// How much of the data area the keys' prefix takes.
    pub(crate) prefix_len: usize,
    pub(crate) slots: Vec<Slot>,
    pub(crate) fault: Option<String>,
}

impl PageView {
    pub(crate) fn broken(number: u32, fault: impl ToString) -> Self {
        Self { number, kind: "broken", fault: Some(fault.to_string()), ..Self::default() }
    }

    /// A slot's key in about `len_max` characters. If all the keys would look alike, their start goes.
    pub(crate) fn brief_key(&self, slot: &Slot, len_max: usize) -> String {
        let shared = match &self.slots[..] {
            [first, .., last] => {
                first.key.chars().zip(last.key.chars()).take_while(|(a, b)| a == b).count()
            }
            _ => 0,
        };
        if shared < len_max {
            return shorten(&slot.key, len_max);
        }
        let rest = slot.key.chars().skip(shared - len_max / 3);
        shorten(&String::from_iter(['…'].into_iter().chain(rest)), len_max)
    }
}

/// A link to another page, in the course's words.
pub(crate) fn link(page: Option<impl ToString>) -> String {
    page.map_or("NIL".into(), |page| page.to_string())
}

/// Bytes as text that is safe to print, cut to about `len_max` characters.
pub(crate) fn printable(bytes: &[u8], len_max: usize) -> String {
    shorten(&slotwood_btree::key::Part::String(bytes).to_string(), len_max)
}

pub(crate) fn shorten(text: &str, len_max: usize) -> String {
    match text.char_indices().nth(len_max) {
        Some((at, _)) => format!("{}…", &text[..at]),
        None => text.into(),
    }
}
