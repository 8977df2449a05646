//! Reading and changing an item's attributes.

use slotwood_types::{AttributeChanges, Attributes, Bkey, Refusal, TreeAttributes};

use crate::item::{Expiry, Item, effective_max_count};
use crate::overflow::is_wider;
use crate::{Result, Store};

impl Store<'_> {
    /// The attributes of an item of any type.
    pub fn attributes(&mut self, key: &[u8]) -> Result<Attributes> {
        let item = self.find_item(key)?;
        let mut attributes = Attributes::default();
        attributes.flags = item.record.flags.get();
        attributes.seconds_left = match item.expiry().time() {
            Some(time) => (time - self.now) as i64,
            None => -i64::from(item.is_sticky()),
        };
        if item.is_tree() {
            let ends = self.ends(&item)?;
            let tree = attributes.tree.insert(TreeAttributes::default());
            tree.count = item.count() as u32;
            tree.max_count = item.record.max_count.get();
            tree.overflow_action = item.overflow_action();
            tree.readable = item.record.is_readable != 0;
            tree.max_bkey_range = item.max_bkey_range;
            tree.min_bkey = ends.map(|[smallest, _]| smallest);
            tree.max_bkey = ends.map(|[_, largest]| largest);
            tree.trimmed = item.record.is_trimmed != 0;
        }
        Ok(attributes)
    }

    /// Makes all the changes, or none. A plain item ignores all but the `exptime`.
    pub fn set_attributes(&mut self, key: &[u8], changes: &AttributeChanges) -> Result<()> {
        let mut item = self.find_item(key)?;
        let expiry = changes
            .exptime
            .map_or(item.expiry(), |exptime| Expiry::from_exptime(exptime, self.now));
        if (expiry == Expiry::STICKY) != item.is_sticky() {
            return Err(Refusal::BadAttribute.into());
        }
        if item.is_tree() {
            self.change_tree(&mut item, changes)?;
        }
        self.set_expiry(&mut item, expiry)?;
        self.save(&item)
    }

    fn change_tree(&self, item: &mut Item, changes: &AttributeChanges) -> Result<()> {
        if let Some(max_count) = changes.max_count.map(effective_max_count) {
            if u64::from(max_count) < item.count() {
                return Err(Refusal::BadAttribute.into());
            }
            item.record.max_count.set(max_count);
        }
        if let Some(action) =
            changes.overflow_action.filter(|&action| action != item.overflow_action())
        {
            item.record.overflow_action = action as u8;
            item.record.is_trimmed = 0;
        }
        item.record.is_readable |= u8::from(changes.make_readable);
        let width = changes.max_bkey_range.map(|width| (width != Bkey::Int(0)).then_some(width));
        if let Some(width) = width.filter(|&width| width != item.max_bkey_range) {
            match (self.ends(item)?, &width) {
                (None, _) => item.set_kind(width.as_ref()),
                (Some([low, high]), Some(width))
                    if low.is_hex() != width.is_hex() || is_wider(&low, &high, width) =>
                {
                    return Err(Refusal::BadAttribute.into());
                }
                _ => {}
            }
            item.max_bkey_range = width;
        }
        Ok(())
    }
}
