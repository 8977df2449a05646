//! Reading one tree.

use std::ops::RangeInclusive;

use slotwood_types::{
    Bkey, BkeyRange, Element, Ending, Found, ItemKind, Neighbours, Order, OverflowAction, Query,
    Refusal,
};

use crate::elements::{ElementKey, Scan};
use crate::item::Item;
use crate::{Result, Store, settle};

/// What is left of the most that one call may return.
pub(crate) struct Allowance(pub(crate) usize);

impl Allowance {
    /// More than an element's bkey, eflag and length take, as text or in memory.
    const ELEMENT_OVERHEAD: usize = 144;

    #[inline]
    pub(crate) fn spend(&mut self, len: usize) -> Result<()> {
        self.spend_exactly(Self::ELEMENT_OVERHEAD + len)
    }

    #[inline]
    pub(crate) fn spend_exactly(&mut self, len: usize) -> Result<()> {
        self.0 = self.0.checked_sub(len).ok_or(Refusal::ReplyTooLarge)?;
        Ok(())
    }
}

/// The part of a trimmed tree that is lost: everything beyond its *edge*, the outermost element.
pub(crate) struct Zone {
    pub(crate) edge: Bkey,
    is_above: bool,
}

impl Zone {
    pub(crate) fn contains(&self, bkey: &Bkey) -> bool {
        if self.is_above { *bkey > self.edge } else { *bkey < self.edge }
    }
}

impl Store<'_> {
    pub(crate) fn zone(&self, item: &Item) -> Result<Option<Zone>> {
        let is_above = item.overflow_action() == OverflowAction::LargestTrim;
        let ends = if item.record.is_trimmed != 0 { self.ends(item)? } else { None };
        Ok(ends.map(|ends| Zone { edge: ends[usize::from(is_above)], is_above }))
    }

    /// Whether a read of all of `range` passes the edge. ARCUS also says so of a read that ends on
    /// the edge, if that is the only element in the range.
    pub(crate) fn runs_into(&self, zone: &Zone, item: &Item, range: &BkeyRange) -> Result<bool> {
        if zone.is_above == range.is_descending() || zone.contains(range.start()) {
            return Ok(false);
        }
        Ok(zone.contains(range.end())
            || (*range.end() == zone.edge && self.ranks(item, range)?.count() == 1))
    }

    /// The elements that `query` selects. Finding none is a refusal: `OutOfRange` if the range
    /// reaches a trimmed part, and `NotFoundElement` otherwise.
    pub fn get(&mut self, key: &[u8], query: &Query) -> Result<Found> {
        let item = self.find_readable(key, ItemKind::Tree)?;
        self.select(&item, query, &mut Allowance(self.limits.reply_bytes))
    }

    /// As [`get`](Self::get), for each key.
    pub fn get_many(
        &mut self,
        keys: &[&[u8]],
        query: &Query,
    ) -> Result<Vec<Result<Found, Refusal>>> {
        let mut allowance = Allowance(self.limits.reply_bytes);
        let mut outcomes = Vec::with_capacity(keys.len());
        self.for_each_tree(keys, |store, key, item| {
            allowance.spend(key.len())?;
            let found = item.map_err(Into::into);
            match settle(found.and_then(|item| store.select(item, query, &mut allowance)))? {
                Err(Refusal::ReplyTooLarge) => return Err(Refusal::ReplyTooLarge.into()),
                outcome => outcomes.push(outcome),
            }
            Ok(())
        })?;
        Ok(outcomes)
    }

    pub(crate) fn select(
        &self,
        item: &Item,
        query: &Query,
        allowance: &mut Allowance,
    ) -> Result<Found> {
        let range = &query.range;
        if u64::from(query.offset) >= item.count() {
            return Err(Refusal::NotFoundElement.into());
        }
        item.expect_kind(range.start())?;
        let is_single = range.start() == range.end();
        let elements = if is_single && query.filter.is_none() && query.offset == 0 {
            let element = self.element(item, range.start())?;
            if let Some(element) = &element {
                allowance.spend(element.value.len())?;
            }
            Vec::from_iter(element)
        } else {
            collect(item, self.scan_from_offset(item, query)?, query.count, allowance)?
        };
        let is_stopped = is_single || (query.count > 0 && elements.len() == query.count as usize);
        let is_touched = match self.zone(item)? {
            Some(zone) => {
                zone.contains(range.start())
                    || (!is_stopped && self.runs_into(&zone, item, range)?)
            }
            None => false,
        };
        let ending = match (elements.is_empty(), is_touched) {
            (true, true) => return Err(Refusal::OutOfRange.into()),
            (true, false) => return Err(Refusal::NotFoundElement.into()),
            (false, true) => Ending::Trimmed,
            (false, false) => Ending::Complete,
        };
        Ok(Found { flags: item.record.flags.get(), elements, ending })
    }

    /// How many elements match the query's range and filter.
    pub fn count(&mut self, key: &[u8], query: &Query) -> Result<u32> {
        let item = self.find_readable(key, ItemKind::Tree)?;
        item.expect_kind(query.range.start())?;
        if query.filter.is_none() {
            return Ok(self.ranks(&item, &query.range)?.count() as u32);
        }
        let mut scan = self.scan(&item, query, None)?;
        let mut count = 0;
        while scan.next()?.is_some() {
            count += 1;
        }
        Ok(count)
    }

    /// How many elements come before this one.
    pub fn position(&mut self, key: &[u8], bkey: &Bkey, order: Order) -> Result<u32> {
        let item = self.find_readable(key, ItemKind::Tree)?;
        self.position_in(&item, bkey, order)
    }

    fn position_in(&self, item: &Item, bkey: &Bkey, order: Order) -> Result<u32> {
        let last = item.count().checked_sub(1).ok_or(Refusal::NotFoundElement)?;
        item.expect_kind(bkey)?;
        let rank = self
            .elements
            .position(&*ElementKey::new(item, bkey))?
            .ok_or(Refusal::NotFoundElement)?;
        let below = rank.wrapping_sub(self.first_rank(item)?);
        Ok(if order == Order::Ascending { below } else { last.wrapping_sub(below) } as u32)
    }

    /// The elements from one position through another, which may be the smaller. An end that lies
    /// past the last element stands for that element.
    pub fn get_by_position(
        &mut self,
        key: &[u8],
        order: Order,
        positions: RangeInclusive<u32>,
    ) -> Result<Found> {
        let item = self.find_readable(key, ItemKind::Tree)?;
        self.at_positions(&item, order, positions)
    }

    fn at_positions(
        &self,
        item: &Item,
        order: Order,
        positions: RangeInclusive<u32>,
    ) -> Result<Found> {
        let positions = [*positions.start(), *positions.end()].map(u64::from);
        if positions.iter().all(|&position| position >= item.count()) {
            return Err(Refusal::NotFoundElement.into());
        }
        let (first, last) = (self.first_rank(item)?, item.count() - 1);
        let [from, to] = positions.map(|position| match order {
            Order::Ascending => first.saturating_add(position.min(last)),
            Order::Descending => first.saturating_add(last - position.min(last)),
        });
        let scan = self.scan_ranks(from.min(to)..from.max(to).saturating_add(1), from > to)?;
        let elements = collect(item, scan, 0, &mut Allowance(self.limits.reply_bytes))?;
        Ok(Found { flags: item.record.flags.get(), elements, ending: Ending::Complete })
    }

    /// An element's position, and the element with up to `count` others on each side.
    pub fn get_with_neighbours(
        &mut self,
        key: &[u8],
        bkey: &Bkey,
        order: Order,
        count: u32,
    ) -> Result<Neighbours> {
        let item = self.find_readable(key, ItemKind::Tree)?;
        let position = self.position_in(&item, bkey, order)?;
        let index = position.min(count);
        let found =
            self.at_positions(&item, order, position - index..=position.saturating_add(count))?;
        Ok(Neighbours { position, index, found })
    }
}

/// The next `count` elements of a scan; all of them for 0.
fn collect(
    item: &Item,
    mut scan: Scan<'_>,
    count: u32,
    allowance: &mut Allowance,
) -> Result<Vec<Element>> {
    let mut elements = Vec::with_capacity(count.min(256) as usize);
    while (count == 0 || elements.len() < count as usize)
        && let Some(entry) = scan.next()?
    {
        let element = item.element_of(&entry)?;
        allowance.spend(element.value.len())?;
        elements.push(element);
    }
    Ok(elements)
}
