//! Deleting: from the leaf, and on up the path for as long as nodes merge.

use crate::node::Entry;
use crate::search::{Bounds, Path};
use crate::{Change, MergePolicy, Node, Result, Table};

impl Table {
    /// Removes a record, and returns whether there was one.
    pub fn delete(&mut self, key: i64) -> Result<bool> {
        self.prepare_to_write()?;
        // The cache spares the descent, unless a repair will need the path.
        let cached =
            self.cached_leaf(key)?.filter(|leaf| leaf.key_count() > self.minimum_now(leaf));
        let found = match cached {
            Some(leaf) => Some((None, leaf)),
            None => self.descend(key)?.map(|(path, leaf, _)| (Some(path), leaf)),
        };
        let Some((path, mut leaf)) = found else { return Ok(false) };
        let Some(index) = leaf.index_of(key) else { return Ok(false) };
        leaf.remove(index);
        if let Some(cache) = &mut self.cache {
            cache.pop(&key);
        }
        self.all_or_nothing(|table| match path {
            Some(path) if leaf.key_count() < table.minimum_now(&leaf) => table.repair(path, leaf),
            _ => table.write_noting(&leaf),
        })?;
        Ok(true)
    }

    /// The keys that a node must have in the end.
    fn minimum(&self, node: &Node) -> usize {
        if self.options.merge == MergePolicy::Delayed { 1 } else { self.half_of(node) }
    }

    /// The keys that a leaf must have before a delete returns.
    fn minimum_now(&self, leaf: &Node) -> usize {
        if self.options.merge == MergePolicy::Deferred { 1 } else { self.minimum(leaf) }
    }

    /// Writes a node, and notes whether it awaits a deferred repair.
    fn write_noting(&mut self, node: &Node) -> Result<()> {
        if self.options.merge == MergePolicy::Deferred
            && node.is_leaf()
            && node.key_count() < self.minimum(node)
        {
            self.short_leaves.insert(node.page);
        } else {
            self.short_leaves.remove(&node.page);
        }
        self.write(node)
    }

    pub(crate) fn repair_short_leaves(&mut self) -> Result<()> {
        while let Some(page) = self.short_leaves.pop_first() {
            self.changes.clear();
            if let Some((path, leaf, _)) =
                self.descend(self.node(page)?.key(0))?.filter(|found| !found.0.is_empty())
            {
                self.all_or_nothing(|table| table.repair(path, leaf))?;
            }
        }
        Ok(())
    }

    /// Brings a node that is short, and not yet written, back to its minimum.
    fn repair(&mut self, mut path: Path, mut node: Node) -> Result<()> {
        while let Some((mut parent, index)) = path.pop() {
            // The neighbour is on the left, unless there is none.
            let separator = index.saturating_sub(1);
            let is_left = index == 0;
            let neighbour =
                self.read(self.follow(&parent, if is_left { 1 } else { separator })?, Bounds::ALL)?;
            let (mut left, mut right) = if is_left { (node, neighbour) } else { (neighbour, node) };
            if left.key_count() + right.key_count() + usize::from(!left.is_leaf())
                >= self.order_of(&left)
            {
                loop {
                    let key = self.borrow(&mut left, parent.key(separator), &mut right, is_left)?;
                    parent.set_key(separator, key);
                    let short = if is_left { &left } else { &right };
                    if self.options.merge != MergePolicy::Deferred
                        || short.key_count() >= self.minimum(short)
                    {
                        return [left, right, parent]
                            .iter()
                            .try_for_each(|node| self.write_noting(node));
                    }
                }
            }
            self.merge(left, parent.remove(separator).key, right)?;
            node = parent;
            if !path.is_empty() && node.key_count() >= self.minimum(&node) {
                return self.write(&node);
            }
        }
        if node.key_count() > 0 { self.write(&node) } else { self.remove_root(&node) }
    }

    fn merge(&mut self, mut left: Node, separator: i64, mut right: Node) -> Result<()> {
        let first_moved = left.key_count() + usize::from(!left.is_leaf());
        if left.is_leaf() {
            left.raw.link = right.raw.link;
        } else {
            left.push(Entry::branch(separator, right.raw.link.get()));
        }
        right.take_all().into_iter().for_each(|entry| left.push(entry));
        self.adopt(&left, first_moved..left.key_count() + usize::from(!left.is_leaf()))?;
        self.record(Change::Merge { left: left.page, right: right.page });
        self.write_noting(&left)?;
        self.release(right.page)
    }

    /// Moves one entry across, and returns the key that separates the two from then on.
    fn borrow(
        &mut self,
        left: &mut Node,
        separator: i64,
        right: &mut Node,
        to_left: bool,
    ) -> Result<i64> {
        let moved = if to_left { right.remove(0) } else { left.remove(left.key_count() - 1) };
        let entry = if left.is_leaf() {
            moved
        } else {
            // The separator comes down with the child that was first on the right, and `moved` goes up.
            Entry::branch(
                separator,
                std::mem::replace(&mut right.raw.link, moved.link().into()).get(),
            )
        };
        let (to, from, index) = if to_left {
            left.push(entry);
            (&*left, right.page, left.key_count() - usize::from(left.is_leaf()))
        } else {
            right.insert(0, entry);
            (&*right, left.page, 0)
        };
        self.adopt(to, index..index + 1)?;
        self.record(Change::Borrow { to: to.page, from });
        Ok(if left.is_leaf() { right.key(0) } else { moved.key })
    }

    /// A root without keys gives way to its only child, or to an empty tree.
    fn remove_root(&mut self, root: &Node) -> Result<()> {
        let child = (!root.is_leaf()).then(|| self.follow(root, 0)).transpose()?;
        if let Some(child) = child {
            self.edit(child, 0, &[0; 8])?;
        }
        let link = self.dialect.link(child);
        self.change_header(|header| header.root.set(link))?;
        self.record(Change::RootRemoved(root.page));
        self.release(root.page)
    }
}
