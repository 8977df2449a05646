//! The lines of the `bop` commands.

use slotwood_types::{
    Comparison, Counter, EflagUpdate, Element, Filter, Hex, Insert, KEY_LEN_MAX, MergeMode,
    NewTree, Query, Update,
};

use super::{BAD_FORMAT, Line, Parsed};
use crate::Request;
use crate::text::{Word, read_span};

const NEIGHBOURS_MAX: u32 = 100;

impl<'a> Line<'_, 'a> {
    /// Parses what follows `bop`.
    pub(super) fn bop(&mut self) -> Parsed<Request<'a>> {
        let verb = self.word()?;
        let key = self.key()?;
        // The words that may follow the key, and whether the command can be piped.
        let (counts, can_pipe) = match verb {
            b"insert" | b"upsert" => (2..=10, true),
            b"update" => (2..=6, true),
            b"delete" => (1..=9, true),
            b"incr" | b"decr" => (2..=5, true),
            b"create" => (3..=6, false),
            b"get" => (1..=9, false),
            b"count" => (1..=6, false),
            b"mget" | b"smget" => (3..=10, false),
            b"position" | b"gbp" => (2..=2, false),
            b"pwg" => (2..=3, false),
            _ => return Err(BAD_FORMAT),
        };
        self.expect(counts, BAD_FORMAT)?;
        if can_pipe || verb == b"create" {
            self.take_quiet(can_pipe);
        }
        let request = self.arguments(verb, key);
        self.is_pipeable = can_pipe && !matches!(request, Err(BAD_FORMAT));
        request
    }

    fn arguments(&mut self, verb: &[u8], key: &'a [u8]) -> Parsed<Request<'a>> {
        let request = match verb {
            b"insert" | b"upsert" => return self.insert(key, verb == b"upsert"),
            b"update" => return self.update(key),
            b"mget" | b"smget" => return self.many(key, verb == b"smget"),
            b"create" => Request::Create { key, attributes: self.new_tree()? },
            b"incr" | b"decr" => {
                let (bkey, delta) = (self.next()?, self.next::<u64>()?);
                let step = if verb == b"incr" {
                    Counter::Increment(delta)
                } else {
                    Counter::Decrement(delta)
                };
                let (number, eflag) = (self.optional()?, self.optional()?);
                let initial = number.map(|number| (number, eflag));
                return if delta == 0 {
                    Err(BAD_FORMAT)
                } else {
                    Ok(Request::Step { key, bkey, step, initial })
                };
            }
            b"delete" => {
                let query = self.range_and_filter()?;
                let removal = self.take_drop();
                Request::Delete { key, query: query.take(self.optional()?.unwrap_or(0)), removal }
            }
            b"get" => {
                let query = self.range_and_filter()?;
                let removal = self.take_removal();
                Request::Get { key, query: self.offset_and_count(query)?, removal }
            }
            b"count" => Request::Count { key, query: self.range_and_filter()? },
            b"position" => Request::Position { key, bkey: self.next()?, order: self.next()? },
            b"gbp" => {
                let order = self.next()?;
                let (from, to) = read_span(self.word()?).ok_or(BAD_FORMAT)?;
                Request::GetByPosition { key, order, positions: from..=to }
            }
            _ => {
                let bkey = self.next()?;
                let order = self.next()?;
                let count = self.optional()?.unwrap_or(0);
                if count > NEIGHBOURS_MAX {
                    return Err("CLIENT_ERROR too large count value");
                }
                Request::GetWithNeighbours { key, bkey, order, count }
            }
        };
        self.end(request)
    }

    fn is_hex_at(&self, index: usize) -> bool {
        self.words.get(index).is_some_and(|word| word.starts_with(b"0x"))
    }

    fn new_tree(&mut self) -> Parsed<NewTree> {
        let (flags, exptime, max_count, action, unreadable) = self.new_attributes()?;
        let overflow_action = action.unwrap_or_default();
        Ok(NewTree { flags, exptime, max_count, overflow_action, unreadable })
    }

    fn insert(&mut self, key: &'a [u8], replace: bool) -> Parsed<Request<'a>> {
        let get_trimmed = self.quiet.is_none() && self.take_last("getrim");
        let bkey = self.next()?;
        let eflag = self.is_hex_at(0).then(|| self.next()).transpose()?;
        let create = self.value_and_create(Self::new_tree)?;
        Ok(Request::Insert {
            key,
            element: Element { bkey, eflag, value: &[] },
            how: Insert { replace, create, get_trimmed },
        })
    }

    fn update(&mut self, key: &'a [u8]) -> Parsed<Request<'a>> {
        let bkey = self.next()?;
        let eflag_or_zero = |line: &mut Self| match line.word()? {
            word if i32::read(word) == Some(0) => Ok(None),
            word => Hex::read(word).map(Some).ok_or(BAD_FORMAT),
        };
        let eflag = match self.words.len() {
            1 => None,
            2 => Some(eflag_or_zero(self)?.map_or(EflagUpdate::Remove, EflagUpdate::Replace)),
            4 => match (self.next()?, self.next()?, eflag_or_zero(self)?) {
                (31.., ..) => return Err(BAD_FORMAT),
                (offset, op, Some(operand)) => Some(EflagUpdate::Combine(offset, op, operand)),
                (.., None) => Some(EflagUpdate::Keep),
            },
            _ => return Err(BAD_FORMAT),
        };
        if i32::read(self.words[0]) != Some(-1) {
            let len = self.length()?;
            self.announce_value(len)?;
        }
        Ok(Request::Update { key, update: Update { bkey, eflag, value: None } })
    }

    fn range_and_filter(&mut self) -> Parsed<Query> {
        let query = Query::new(self.next::<slotwood_types::BkeyRange>()?);
        if !self.is_hex_at(2) {
            return Ok(query);
        }
        let has_mask = self.is_hex_at(4);
        let mut bytes = Filter::at(self.next()?);
        if has_mask {
            bytes = bytes.with(self.next()?, self.next::<Hex>()?);
        }
        let (comparison, list) = (self.next()?, self.word()?);
        let values =
            list.split(|&byte| byte == b',').filter(|value| !value.is_empty()).map(Hex::read);
        let values: Vec<_> = values.collect::<Option<_>>().ok_or(BAD_FORMAT)?;
        let filter = match (comparison, &values[..]) {
            (Comparison::Eq, _) => bytes.any_of(values),
            (Comparison::Ne, _) => bytes.none_of(values),
            (_, &[value]) if !list.contains(&b',') => bytes.is(comparison, value),
            _ => return Err(BAD_FORMAT),
        };
        Ok(query.filter(filter.map_err(|_| BAD_FORMAT)?))
    }

    fn offset_and_count(&mut self, query: Query) -> Parsed<Query> {
        self.expect(0..=2, BAD_FORMAT)?;
        let offset = if self.words.len() == 2 { self.next()? } else { 0 };
        Ok(query.skip(offset).take(self.optional()?.unwrap_or(0)))
    }

    fn many(&mut self, list_len: &[u8], merges: bool) -> Parsed<Request<'a>> {
        let sizes = [u32::read(list_len).ok_or(BAD_FORMAT)?, self.next()?];
        let modes = [("duplicate", MergeMode::Duplicate), ("unique", MergeMode::Unique)];
        let mode = modes.into_iter().find(|(word, _)| merges && self.take_last(word));
        let query = self.range_and_filter()?;
        self.expect(1..=2, BAD_FORMAT)?;
        let query = self.offset_and_count(query)?;
        let is_in_limits = match merges {
            true => sizes[1] <= 10_000 && query.offset.saturating_add(query.count) <= 2000,
            false => sizes[1] <= 200 && query.count <= 50,
        };
        self.announce_names(sizes, query.count > 0 && is_in_limits, true, KEY_LEN_MAX)?;
        let keys = Vec::new();
        let mode = mode.map_or(MergeMode::Old, |(_, mode)| mode);
        Ok(if merges {
            Request::Merge { keys, query, mode }
        } else {
            Request::GetMany { keys, query }
        })
    }
}
