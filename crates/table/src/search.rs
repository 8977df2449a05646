//! Going down the tree. Only child links are followed, and each node is examined on the way, so a
//! faulty file gives an error, never a wrong answer or an endless loop.

use slotwood_disk::PageNo;

use crate::{Fault, Node, Result, Table};

/// With two children a node, the largest file would need 31 levels.
pub(crate) const DEPTH_MAX: usize = 64;

/// The keys that a subtree may hold: from the first, and below the second.
#[derive(Clone, Copy)]
pub(crate) struct Bounds(pub(crate) i64, pub(crate) Option<i64>);

impl Bounds {
    pub(crate) const ALL: Self = Self(i64::MIN, None);

    pub(crate) fn of_child(self, node: &Node, index: usize) -> Self {
        let low = index.checked_sub(1).map_or(self.0, |index| node.key(index));
        Self(low, (index < node.key_count()).then(|| node.key(index)).or(self.1))
    }
}

/// The way down to a leaf: each internal node with the child taken, from the root on.
pub(crate) type Path = Vec<(Node, usize)>;

/// Says what makes a node unusable, if anything does.
pub(crate) fn examine(node: &Node, bounds: Bounds) -> Result<(), Fault> {
    let fault = |text: String| Err(Fault::new(node.page, text));
    let flag = node.raw.is_leaf.get();
    let count = node.raw.key_count.get();
    let capacity = node.capacity();
    if flag > 1 {
        return fault(format!("its leaf flag (bytes 8-11) is {flag}, but must be 0 or 1"));
    }
    if count as usize > capacity {
        return fault(format!(
            "its key count (bytes 12-15) is {count}, but only {capacity} keys fit"
        ));
    }
    if let Some(index) = (1..node.key_count()).find(|&index| node.key(index - 1) >= node.key(index))
    {
        let (before, key) = (node.key(index - 1), node.key(index));
        return fault(format!("its keys must ascend, but {key} follows {before}"));
    }
    match (node.key_count().checked_sub(1).map(|last| (node.key(0), node.key(last))), bounds) {
        (Some((first, _)), Bounds(low, _)) if first < low => fault(format!(
            "it holds the key {first}, but a search comes here only for keys from {low} on"
        )),
        (Some((_, last)), Bounds(_, Some(high))) if last >= high => fault(format!(
            "it holds the key {last}, but a search comes here only for keys below {high}"
        )),
        _ => Ok(()),
    }
}

impl Table {
    /// The page that a link in page `holder` names, which must be in the file.
    pub(crate) fn resolve(
        &self,
        holder: PageNo,
        link: u64,
        role: impl FnOnce() -> String,
    ) -> Result<PageNo, Fault> {
        self.dialect.page(link).filter(|page| page.0 < self.page_count).ok_or_else(|| {
            let last = self.page_count - 1;
            let unit = if self.dialect.link(Some(PageNo(1))) > 1 { "offset" } else { "number" };
            Fault::new(
                holder,
                format!("{} is {link}, which is not the {unit} of a page from 1 to {last}", role()),
            )
        })
    }

    pub(crate) fn follow(&self, node: &Node, index: usize) -> Result<PageNo, Fault> {
        self.resolve(node.page, node.child_link(index), || format!("its link to child {index}"))
    }

    /// Any page, taken for a node. It is neither examined nor counted.
    #[doc(hidden)]
    pub fn node(&self, page: PageNo) -> Result<Node> {
        self.peek(page, |bytes| Node::from_bytes(page, self.dialect, bytes))
    }

    /// The root, unless the tree is empty.
    #[doc(hidden)]
    pub fn root(&self) -> Result<Option<PageNo>> {
        let page = (self.header.root != 0)
            .then(|| self.resolve(PageNo(0), self.header.root.get(), || "the root link".into()));
        let Some(page) = page.transpose()? else { return Ok(None) };
        // After its last delete, the course's own program leaves its root on the free list.
        let is_freed =
            |root: Node| root.raw.is_leaf == 0 && root.raw.key_count == 0 && root.raw.link == 0;
        Ok((self.header.root != self.header.free || !is_freed(self.node(page)?)).then_some(page))
    }

    pub(crate) fn read(&mut self, page: PageNo, bounds: Bounds) -> Result<Node> {
        self.counters.page_reads += 1;
        let node = self.node(page)?;
        examine(&node, bounds)?;
        Ok(node)
    }

    /// Finds the leaf for `key`, and the keys that it may hold, unless the tree is empty.
    pub(crate) fn descend(&mut self, key: i64) -> Result<Option<(Path, Node, Bounds)>> {
        self.expect_whole()?;
        let Some(mut page) = self.root()? else { return Ok(None) };
        let mut path = Path::with_capacity(3);
        let mut bounds = Bounds::ALL;
        while path.len() < DEPTH_MAX {
            let node = self.read(page, bounds)?;
            if node.is_leaf() {
                return Ok(Some((path, node, bounds)));
            }
            let index = node.keys_up_to(key);
            page = self.follow(&node, index)?;
            bounds = bounds.of_child(&node, index);
            path.push((node, index));
        }
        Err(Fault::new(page, "the child links lead round in a circle").into())
    }

    /// The leaf that the cache has for `key`.
    pub(crate) fn cached_leaf(&mut self, key: i64) -> Result<Option<Node>> {
        self.expect_whole()?;
        let page = self.cache.as_mut().and_then(|cache| cache.get(&key).copied());
        self.counters.cache_hits += u64::from(page.is_some());
        page.map(|page| self.read(page, Bounds::ALL)).transpose()
    }

    /// The value of `key`.
    pub fn find(&mut self, key: i64) -> Result<Option<Vec<u8>>> {
        self.repair_short_leaves()?;
        let leaf = match self.cached_leaf(key)? {
            Some(leaf) => Some(leaf),
            None => self.descend(key)?.map(|(_, leaf, _)| leaf),
        };
        Ok(leaf.and_then(|leaf| {
            let index = leaf.index_of(key)?;
            if let Some(cache) = &mut self.cache {
                cache.put(key, leaf.page);
            }
            Some(leaf.value(index).to_vec())
        }))
    }
}
