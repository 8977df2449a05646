//! Consistent hashing, point for point as the ARCUS Java client does it.

use md5::{Digest, Md5};

/// Each digest gives four points.
const DIGESTS_PER_NODE: usize = 40;

/// Which node each key belongs to. When a node comes or goes, only its own keys move.
///
/// ```
/// let ring = slotwood_cluster::Ring::new(&["127.0.0.1:9574", "127.0.0.1:10012"]);
/// assert_eq!(ring.owner(b"tie515"), Some(1));
/// ```
#[derive(Clone, Debug, Default)]
pub struct Ring {
    /// Sorted points, each with its node's index.
    points: Vec<(u32, usize)>,
}

fn points_of(bytes: &[u8]) -> [u32; 4] {
    let digest: [u8; 16] = Md5::digest(bytes).into();
    std::array::from_fn(|index| u32::from_le_bytes(digest.as_chunks().0[index]))
}

impl Ring {
    /// The ring of these nodes, each named `ip:port`. Their order does not matter.
    pub fn new(nodes: &[impl AsRef<str>]) -> Self {
        let mut points = Vec::new();
        for (index, node) in nodes.iter().enumerate() {
            let digests = (0..DIGESTS_PER_NODE).map(|serial| format!("{}-{serial}", node.as_ref()));
            points.extend(
                digests.flat_map(|text| points_of(text.as_bytes())).map(|point| (point, index)),
            );
        }
        // Of nodes that share a point, the one with the smaller name comes first, and owns it.
        points.sort_by_key(|&(point, index)| (point, nodes[index].as_ref()));
        Self { points }
    }

    /// The index of the node that `key` belongs to, unless there is no node.
    pub fn owner(&self, key: &[u8]) -> Option<usize> {
        let hash = points_of(key)[0];
        let next = self.points.partition_point(|&(point, _)| point < hash);
        self.points.get(next).or(self.points.first()).map(|&(_, index)| index)
    }
}
