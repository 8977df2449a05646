//! The log by which the course grades. It must equal the reference's to the byte, oddities and all.

use std::io::{self, Write};

use slotwood_btree::key::{KeyDesc, Part};
use slotwood_btree::{Cursor, Oid};

use slotwood_workload::{Key, KeyKind, Name, Operation};

const NO_OBJECT: &[u8] = b"There is no object that satisfies the condition.\n";

/// The lines of one workload.
pub(crate) struct CourseLog<'w> {
    output: &'w mut dyn Write,
    desc: KeyDesc,
    /// Beside string keys, the parts of an object id are right-aligned in four columns.
    oid_width: usize,
    pending: Vec<u8>,
}

impl<'w> CourseLog<'w> {
    /// Lines are gathered until there are this many bytes.
    const PENDING_MAX: usize = 64 << 10;

    pub(crate) fn new(output: &'w mut dyn Write, kind: KeyKind) -> Self {
        let oid_width = if matches!(kind, KeyKind::Int | KeyKind::Long) { 0 } else { 4 };
        Self { output, desc: kind.desc(), oid_width, pending: Vec::new() }
    }

    pub(crate) fn setting(&mut self, name: Name) {
        let keys = match name.keys.name() {
            "rand_int" => "Random Integer",
            "mono_inc" => "Monotonically Increasing Integer",
            _ => "Email",
        };
        self.banner('#', "Test Setting");
        let mix = name.mix;
        self.text(format!(
            "Test purpose : Coverage\nKey type : {keys}\nWorkload spec type : {mix:?}\n"
        ));
        self.text("#".repeat(74) + "\n");
    }

    pub(crate) fn banner(&mut self, rule: char, title: &str) {
        let rule = rule.to_string().repeat(30);
        self.text(format!("{rule} {title} {rule}\n"));
    }

    pub(crate) fn executing(&mut self, line: &str) {
        self.text("\nExecuting ").text(Operation::tidy(line)).text("\n\n");
    }

    pub(crate) fn insert(&mut self, key: &Key, stored: Option<Oid>) {
        match stored {
            Some(oid) => self
                .text(format!("The object (key: {key} , OID: ("))
                .oid(oid)
                .text(")) is inserted into the index.\n"),
            None => self
                .text("There is the same key in the B+ tree index.\n")
                .text("EduBtM allows only unique keys\n"),
        };
    }

    pub(crate) fn delete(&mut self, key: &Key, deleted: Option<Oid>) {
        match deleted {
            Some(oid) => self
                .text(format!("The object (key: {key}, OID: ( "))
                .oid(oid)
                .text(")) is deleted from the B+ tree index.\n"),
            None => self.text(NO_OBJECT),
        };
    }

    /// Nearly all of a log is these lines, so they do without `format!`.
    pub(crate) fn cursor(&mut self, cursor: &Cursor) {
        if !cursor.is_on() {
            self.text(NO_OBJECT);
            return;
        }
        self.text("Cursor points to the ").number(cursor.slot(), 0);
        self.text("th slot in the leaf page ( volNo = 1000, pageNo = ").number(cursor.leaf().0, 0);
        self.text(" )\nKey: ");
        for (index, part) in self.desc.decode(cursor.key()).enumerate() {
            let mut digits = itoa::Buffer::new();
            self.pending.extend((index > 0).then_some(b':'));
            self.pending.extend_from_slice(match part {
                Part::I32(number) => digits.format(number).as_bytes(),
                Part::I64(number) => digits.format(number).as_bytes(),
                Part::U64(number) => digits.format(number).as_bytes(),
                Part::String(bytes) => bytes,
            });
        }
        self.text(", OID: (").oid(cursor.oid()).text(")\n");
    }

    /// Writes the gathered lines, if they are many.
    pub(crate) fn spill(&mut self) -> io::Result<()> {
        if self.pending.len() >= Self::PENDING_MAX { self.write() } else { Ok(()) }
    }

    pub(crate) fn close(mut self) -> io::Result<()> {
        self.text("\n").write()
    }

    fn write(&mut self) -> io::Result<()> {
        let written = self.output.write_all(&self.pending);
        self.pending.clear();
        written
            .map_err(|cause| io::Error::new(cause.kind(), format!("cannot write the log: {cause}")))
    }

    fn text(&mut self, text: impl AsRef<[u8]>) -> &mut Self {
        self.pending.extend_from_slice(text.as_ref());
        self
    }

    fn number(&mut self, number: impl itoa::Integer, width: usize) -> &mut Self {
        let mut digits = itoa::Buffer::new();
        let digits = digits.format(number);
        self.text(&"    "[..width.saturating_sub(digits.len())]).text(digits)
    }

    fn oid(&mut self, oid: Oid) -> &mut Self {
        let width = self.oid_width;
        self.number(oid.volume(), width).text(", ").number(oid.page(), width).text(", ");
        self.number(oid.slot(), width).text(", ").number(oid.unique(), width)
    }
}
