//! The calls that a sequence is made of. `requests.c` has the same numbers.

use std::fmt;

use slotwood_harness::stepwise::Request;

use crate::state::NIL;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Op {
    Create,
    Destroy,
    /// The object's page.
    Compact,
    Read,
    Next,
    Prev,
}

/// The result of a walk that finds no more objects.
pub(crate) const EOS: i32 = 1;

/// A create or a walk gets a null header.
pub(crate) const NO_HEADER: i32 = 1;
/// The result goes into the memory of the near or current id.
pub(crate) const IN_PLACE: i32 = 2;
/// The object has been destroyed.
pub(crate) const STALE: i32 = 4;
/// A compaction is given the object's slot.
pub(crate) const GOES_LAST: i32 = 8;
/// These three are for C alone.
pub(crate) const NULL_CATALOG: i32 = 16;
pub(crate) const NULL_ID: i32 = 32;
pub(crate) const NULL_BYTES: i32 = 64;
/// A create passes over the lists. Only the model answer is asked for this.
pub(crate) const AT_END: i32 = 128;

/// One call. It does nothing unless its objects exist, or if it is a create and the file has no page to spare.
#[derive(Clone, Copy, Debug)]
pub struct Call {
    pub(crate) op: Op,
    /// The object that is made or used; NIL for a walk from the file's end.
    pub(crate) name: i32,
    pub(crate) near: i32,
    pub(crate) len: i32,
    /// The tag of a create, and the start of a read.
    pub(crate) number: i32,
    pub(crate) flags: i32,
}

impl Op {
    const ALL: [Self; 6] =
        [Self::Create, Self::Destroy, Self::Compact, Self::Read, Self::Next, Self::Prev];

    pub(crate) const fn on(self, name: i32) -> Call {
        Call { op: self, name, near: NIL, len: 0, number: 0, flags: 0 }
    }
}

impl Call {
    pub(crate) const fn create(name: i32, len: i32, near: i32) -> Self {
        Self { len, near, ..Op::Create.on(name) }
    }

    pub(crate) const fn read(name: i32, start: i32, len: i32) -> Self {
        Self { len, number: start, ..Op::Read.on(name) }
    }

    pub(crate) const fn with(self, flags: i32) -> Self {
        Self { flags: self.flags | flags, ..self }
    }

    pub(crate) fn has(&self, flag: i32) -> bool {
        self.flags & flag != 0
    }
}

impl From<Call> for Request {
    fn from(call: Call) -> Self {
        [call.op as i32, call.name, call.near, call.len, call.number, call.flags, 0, 0]
    }
}

impl From<Request> for Call {
    fn from([op, name, near, len, number, flags, ..]: Request) -> Self {
        Self { op: Op::ALL[op as usize], name, near, len, number, flags }
    }
}

/// A to Z, then A1 to Z1, and so on.
pub(crate) fn spell(name: i32) -> String {
    let letter = char::from(b'A' + name.rem_euclid(26) as u8);
    if name < 26 { letter.into() } else { format!("{letter}{}", name / 26) }
}

impl fmt::Display for Call {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (name, Self { len, number, .. }) = (spell(self.name), *self);
        match self.op {
            Op::Create if self.near == NIL => write!(f, "create {name} of {len} bytes"),
            Op::Create => write!(f, "create {name} of {len} bytes near {}", spell(self.near)),
            Op::Destroy => write!(f, "destroy {name}"),
            Op::Compact => write!(f, "compact the page of {name}"),
            Op::Read if len == -1 => write!(f, "read {name} from byte {number} to its end"),
            Op::Read => write!(f, "read {len} bytes of {name} from byte {number}"),
            Op::Next if self.name == NIL => write!(f, "find the first object"),
            Op::Prev if self.name == NIL => write!(f, "find the last object"),
            Op::Next => write!(f, "find the object after {name}"),
            Op::Prev => write!(f, "find the object before {name}"),
        }?;
        if self.op == Op::Create && number != 0 {
            write!(f, ", with tag {number}")?;
        }
        let notes = [
            (NO_HEADER, ", with a null header"),
            (IN_PLACE, ", with `out` in the memory of that id"),
            (STALE, ", which is gone"),
            (GOES_LAST, ", with that object last"),
            (NULL_CATALOG, ", with a null catalog"),
            (NULL_ID, ", with a null id"),
            (NULL_BYTES, ", with a null pointer for the bytes"),
        ];
        notes.iter().filter(|(flag, _)| self.has(*flag)).try_for_each(|(_, note)| f.write_str(note))
    }
}
