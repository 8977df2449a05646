//! Inserting: into the leaf, and on up the path for as long as nodes split.

use slotwood_disk::PageNo;

use crate::node::Entry;
use crate::search::Path;
use crate::{Change, Error, Node, Result, Table, VALUE_LEN_MAX};

impl Table {
    /// Adds a record, and returns whether the key is new. If it is not, nothing changes.
    pub fn insert(&mut self, key: i64, value: &[u8]) -> Result<bool> {
        if value.len() > VALUE_LEN_MAX || value.contains(&0) {
            return Err(Error::BadInput(format!(
                "a value has at most {VALUE_LEN_MAX} bytes, and no NUL"
            )));
        }
        self.prepare_to_write()?;
        let entry = Entry::new(key, value);
        let Some((mut path, leaf, _)) = self.descend(key)? else {
            let page = self.allocate()?;
            return self.all_or_nothing(|table| table.start_root(page, None, entry)).map(|()| true);
        };
        if leaf.index_of(key).is_some() {
            return Ok(false);
        }
        let index = leaf.keys_up_to(key);
        path.push((leaf, index));
        let pages = self.reserve_pages(&path)?;
        self.all_or_nothing(|table| table.insert_along(path, entry, pages)).map(|()| true)
    }

    fn is_full(&self, node: &Node) -> bool {
        node.key_count() + 1 >= self.order_of(node)
    }

    /// Allocates a page for each split to come, so that a full disk leaves the tree as it was.
    fn reserve_pages(&mut self, path: &Path) -> Result<Vec<PageNo>> {
        let splits = path.iter().rev().take_while(|(node, _)| self.is_full(node)).count();
        let mut pages = Vec::new();
        for _ in 0..splits + usize::from(splits == path.len()) {
            match self.allocate() {
                Ok(page) => pages.push(page),
                Err(error) => {
                    return pages
                        .into_iter()
                        .try_for_each(|page| self.release(page))
                        .and(Err(error));
                }
            }
        }
        Ok(pages)
    }

    fn insert_along(&mut self, mut path: Path, mut entry: Entry, pages: Vec<PageNo>) -> Result<()> {
        let mut pages = pages.into_iter();
        while let Some((mut node, index)) = path.pop() {
            let Some(page) = pages.next() else {
                node.insert(index, entry);
                if node.key_count() >= self.half_of(&node) {
                    self.short_leaves.remove(&node.page);
                }
                return self.write(&node);
            };
            entry = self.split(&mut node, index, entry, page)?;
            if path.is_empty() {
                self.start_root(pages.next().expect("one was reserved"), Some(&node), entry)?;
            }
        }
        Ok(())
    }

    /// Splits a full node to make room for `entry`, and returns the entry for the parent.
    fn split(
        &mut self,
        left: &mut Node,
        index: usize,
        entry: Entry,
        page: PageNo,
    ) -> Result<Entry> {
        let mut right = Node::empty(page, self.dialect, left.is_leaf());
        let mut entries = left.take_all();
        entries.insert(index, entry);
        let (kept, moved) = entries.split_at(self.half_of(left));
        let key = moved[0].key;
        kept.iter().for_each(|&entry| left.push(entry));
        if left.is_leaf() {
            // The first key of the right half is copied up.
            moved.iter().for_each(|&entry| right.push(entry));
            right.raw.link = std::mem::replace(&mut left.raw.link, right.own_link().into());
        } else {
            // It moves up, and its child becomes child 0.
            moved[1..].iter().for_each(|&entry| right.push(entry));
            right.raw.link.set(moved[0].link());
        }
        right.raw.parent = left.raw.parent;
        self.write(left)?;
        self.write(&right)?;
        self.adopt(&right, 0..moved.len())?;
        self.record(Change::Split { left: left.page, right: page, key });
        Ok(Entry::branch(key, right.own_link()))
    }

    /// Makes a root of one entry: above the old root that has split, or else as the first leaf.
    fn start_root(&mut self, page: PageNo, old_root: Option<&Node>, entry: Entry) -> Result<()> {
        let mut root = Node::empty(page, self.dialect, old_root.is_none());
        root.push(entry);
        if let Some(old_root) = old_root {
            root.raw.link.set(old_root.own_link());
            self.adopt(&root, 0..2)?;
            self.record(Change::NewRoot(page));
        }
        self.write(&root)?;
        self.change_header(|header| header.root.set(root.own_link()))
    }
}
