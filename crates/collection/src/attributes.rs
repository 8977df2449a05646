//! Reading and changing an item's attributes.

use slotwood_types::{
    AttributeChanges, Attributes, Bkey, CollectionAttributes, ItemKind, ListOverflow,
    OverflowAction, Refusal, TreeAttributes,
};

use crate::item::{Expiry, Item};
use crate::overflow::is_wider;
use crate::{Result, Store};

impl Store<'_> {
    /// The attributes of an item of any type.
    pub fn attributes(&mut self, key: &[u8]) -> Result<Attributes> {
        let item = self.find_item(key)?;
        let mut attributes = Attributes::default();
        attributes.flags = item.record.flags.get();
        attributes.seconds_left = self.seconds_left(&item);
        if item.kind() == ItemKind::Tree {
            let ends = self.ends(&item)?;
            let tree = attributes.tree.insert(TreeAttributes::default());
            tree.count = item.count() as u32;
            tree.max_count = item.max_count(&self.limits);
            tree.overflow_action = item.overflow_action();
            tree.readable = item.record.is_readable != 0;
            tree.max_bkey_range = item.max_bkey_range;
            tree.min_bkey = ends.map(|[smallest, _]| smallest);
            tree.max_bkey = ends.map(|[_, largest]| largest);
            tree.trimmed = item.record.is_trimmed != 0;
        } else if item.is_collection() {
            let collection = attributes.collection.insert(CollectionAttributes::new(item.kind()));
            collection.count = item.count() as u32;
            collection.max_count = item.max_count(&self.limits);
            collection.overflow = item.list_overflow();
            collection.readable = item.record.is_readable != 0;
        }
        Ok(attributes)
    }

    pub(crate) fn seconds_left(&self, item: &Item) -> i64 {
        match item.expiry().time() {
            Some(time) => (time - self.now) as i64,
            None => -i64::from(item.is_sticky()),
        }
    }

    /// Makes all the changes, or none. A plain item ignores all but the `exptime`, and a list, set
    /// or map the `max_bkey_range`. Those three refuse any overflow action but `Error`.
    pub fn set_attributes(&mut self, key: &[u8], changes: &AttributeChanges) -> Result<()> {
        self.set_attributes_and_overflow(key, changes, None)
    }

    /// As [`set_attributes`](Self::set_attributes), with an overflow action for a list. Other
    /// collections refuse both its trims.
    pub fn set_attributes_and_overflow(
        &mut self,
        key: &[u8],
        changes: &AttributeChanges,
        list_overflow: Option<ListOverflow>,
    ) -> Result<()> {
        let mut item = self.find_item(key)?;
        let expiry = changes
            .exptime
            .map_or(item.expiry(), |exptime| Expiry::from_exptime(exptime, self.now));
        if (expiry == Expiry::STICKY) != item.is_sticky() {
            return Err(Refusal::BadAttribute.into());
        }
        if item.is_collection() {
            let max_count = changes.max_count.map(|count| item.set_max_count(count, &self.limits));
            if max_count.is_some_and(|max_count| u64::from(max_count) < item.count()) {
                return Err(Refusal::BadAttribute.into());
            }
            change_action(&mut item, changes.overflow_action, list_overflow)?;
            item.record.is_readable |= u8::from(changes.make_readable);
        }
        if item.kind() == ItemKind::Tree {
            self.change_width(&mut item, changes)?;
        }
        self.set_expiry(&mut item, expiry)?;
        self.save(&item)
    }

    fn change_width(&self, item: &mut Item, changes: &AttributeChanges) -> Result<()> {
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

fn change_action(
    item: &mut Item,
    action: Option<OverflowAction>,
    list_action: Option<ListOverflow>,
) -> Result<()> {
    let old = item.overflow_action();
    match (item.kind(), action, list_action) {
        (_, None, None) => {}
        (ItemKind::List, None, Some(action)) => item.set_list_overflow(action),
        (ItemKind::Tree, Some(action), None) => item.record.overflow_action = action as u8,
        (_, Some(OverflowAction::Error), None) | (_, None, Some(ListOverflow::Error)) => {
            item.set_list_overflow(ListOverflow::Error)
        }
        _ => return Err(Refusal::BadAttribute.into()),
    }
    if item.overflow_action() != old {
        item.record.is_trimmed = 0;
    }
    Ok(())
}
