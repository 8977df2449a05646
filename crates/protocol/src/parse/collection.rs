//! The lines of the `lop`, `sop` and `mop` commands.

use std::ops::RangeInclusive;

use slotwood_types::{FIELD_LEN_MAX, ListOverflow, NewCollection};

use super::{BAD_FORMAT, Block, Line, Parsed};
use crate::text::read_span;
use crate::{ListRequest, MapRequest, Quiet, Request, SetRequest};

const DRAW_MAX: u32 = 1000;

impl<'a> Line<'_, 'a> {
    /// Checks how many words follow the key, and parses them.
    #[inline]
    fn subcommand<T>(
        &mut self,
        verb: &[u8],
        counts: RangeInclusive<usize>,
        arguments: impl FnOnce(&mut Self) -> Parsed<T>,
    ) -> Parsed<T> {
        self.expect(counts, BAD_FORMAT)?;
        match verb {
            b"get" => {}
            b"exist" => self.quiet = self.take_last("pipe").then_some(Quiet::Pipe),
            _ => self.take_quiet(verb != b"create"),
        }
        let request = arguments(self);
        self.is_pipeable =
            !matches!(verb, b"get" | b"create") && (self.block.is_some() || request.is_ok());
        request
    }

    /// Parses what follows `lop`.
    pub(super) fn lop(&mut self) -> Parsed<Request<'a>> {
        let (verb, key) = (self.word()?, self.key()?);
        let indexes = |line: &mut Self| read_span(line.word()?).map(Into::into).ok_or(BAD_FORMAT);
        let request = match verb {
            b"create" => {
                self.subcommand(verb, 3..=6, |line| line.new_list().map(ListRequest::Create))
            }
            b"insert" => self.subcommand(verb, 2..=9, |line| {
                let index = line.next()?;
                let create = line.value_and_create(Self::new_list)?;
                Ok(ListRequest::Insert { index, value: &[], create })
            }),
            b"delete" => self.subcommand(verb, 1..=3, |line| {
                let (indexes, removal) = (indexes(line)?, line.take_drop());
                line.end(ListRequest::Delete { indexes, removal })
            }),
            b"get" => self.subcommand(verb, 1..=2, |line| {
                let (indexes, removal) = (indexes(line)?, line.take_removal());
                line.end(ListRequest::Get { indexes, removal })
            }),
            _ => Err(BAD_FORMAT),
        }?;
        Ok(Request::List { key, request })
    }

    /// Parses what follows `sop`.
    pub(super) fn sop(&mut self) -> Parsed<Request<'a>> {
        let (verb, key) = (self.word()?, self.key()?);
        let request = match verb {
            b"create" => {
                self.subcommand(verb, 3..=6, |line| line.new_set_or_map().map(SetRequest::Create))
            }
            b"insert" => self.subcommand(verb, 1..=8, |line| {
                let create = line.value_and_create(Self::new_set_or_map)?;
                Ok(SetRequest::Insert { member: &[], create })
            }),
            b"delete" => self.subcommand(verb, 1..=3, |line| {
                let (len, removal) = (line.length()?, line.take_drop());
                line.announce_value(len).map(|()| SetRequest::Delete { member: &[], removal })
            }),
            b"exist" => self.subcommand(verb, 1..=2, |line| {
                line.last_value().map(|()| SetRequest::Contains { member: &[] })
            }),
            b"get" => self.subcommand(verb, 1..=2, |line| {
                let (count, removal) = (line.next()?, line.take_removal());
                if count > DRAW_MAX {
                    return Err("CLIENT_ERROR invalid: too many count");
                }
                line.end(SetRequest::Get { count, removal })
            }),
            _ => Err(BAD_FORMAT),
        }?;
        Ok(Request::Set { key, request })
    }

    /// Parses what follows `mop`.
    pub(super) fn mop(&mut self) -> Parsed<Request<'a>> {
        let (verb, key) = (self.word()?, self.key()?);
        let request = match verb {
            b"create" => {
                self.subcommand(verb, 3..=6, |line| line.new_set_or_map().map(MapRequest::Create))
            }
            b"insert" | b"upsert" => self.subcommand(verb, 2..=9, |line| {
                let field = line.field()?;
                let create = line.value_and_create(Self::new_set_or_map)?;
                Ok(MapRequest::Insert { field, value: &[], replace: verb == b"upsert", create })
            }),
            b"update" => self.subcommand(verb, 2..=3, |line| {
                let field = line.field()?;
                line.last_value().map(|()| MapRequest::Update { field, value: &[] })
            }),
            b"delete" => self.subcommand(verb, 2..=4, |line| {
                let block = line.field_list()?;
                // ARCUS ignores a stray word after `drop`.
                line.words = &line.words[..line.words.len().min(1)];
                let removal = line.take_drop();
                line.block = line.end(block)?;
                Ok(MapRequest::Delete { fields: Vec::new(), removal })
            }),
            b"get" => self.subcommand(verb, 2..=3, |line| {
                let (block, removal) = (line.field_list()?, line.take_removal());
                line.block = line.end(block)?;
                Ok(MapRequest::Get { fields: Vec::new(), removal })
            }),
            _ => Err(BAD_FORMAT),
        }?;
        Ok(Request::Map { key, request })
    }

    fn new_list(&mut self) -> Parsed<NewCollection> {
        let (flags, exptime, max_count, action, unreadable) = self.new_attributes()?;
        let list_overflow = action.unwrap_or_default();
        self.end(NewCollection { flags, exptime, max_count, list_overflow, unreadable })
    }

    fn new_set_or_map(&mut self) -> Parsed<NewCollection> {
        match self.new_attributes()? {
            (flags, exptime, max_count, None | Some(ListOverflow::Error), unreadable) => self
                .end(NewCollection { flags, exptime, max_count, unreadable, ..Default::default() }),
            _ => Err(BAD_FORMAT),
        }
    }

    /// Announces a value, and ignores a stray word after its length, as ARCUS does.
    fn last_value(&mut self) -> Parsed<()> {
        let len = self.length()?;
        self.words = &[];
        self.announce_value(len)
    }

    fn field(&mut self) -> Parsed<&'a [u8]> {
        let field = self.word()?;
        if field.len() <= FIELD_LEN_MAX {
            Ok(field)
        } else {
            Err("CLIENT_ERROR too long field name")
        }
    }

    /// The list of fields that the next two words announce, unless they mean all.
    fn field_list(&mut self) -> Parsed<Option<Block>> {
        let sizes = [self.next()?, self.next()?];
        if sizes == [0, 0] {
            return Ok(None);
        }
        self.announce_names(sizes, sizes[1] <= self.rules.fields_max, true, FIELD_LEN_MAX)?;
        Ok(self.block.take())
    }
}
