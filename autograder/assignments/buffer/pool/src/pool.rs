//! A pool's tables, and the disk beneath it.

use crate::Result;

/// Bytes in a page.
pub const PAGE_LEN: usize = 4096;

/// The name of a page. A *train* is a run of pages, and has the id of its first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PageId {
    /// The volume's number.
    pub volume: u16,
    /// The page's place in it.
    pub page: u32,
}

/// Room for one train, and what is known about it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Frame {
    /// The train that it holds, unless it is empty.
    pub key: Option<PageId>,
    /// How many gets have not been freed. Until that is 0 the train must stay.
    pub fixes: u32,
    /// Whether the bytes have changed since they were read or written.
    pub is_dirty: bool,
    /// Whether the train has been got since the hand last passed.
    pub is_referenced: bool,
    /// The next frame of its hash chain.
    pub link: Option<usize>,
    /// The train's bytes.
    pub bytes: Box<[u8]>,
}

/// Frames of one size, and a hash table that leads from a train to its frame.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Pool {
    /// The frames.
    pub frames: Box<[Frame]>,
    /// The first frame of each hash chain.
    pub heads: Box<[Option<usize>]>,
    /// Where the next search for a victim starts.
    pub hand: usize,
}

impl Pool {
    /// A pool of empty frames, each for a train of `train_pages`.
    ///
    /// # Panics
    ///
    /// If `frame_count` is 0.
    pub fn new(frame_count: usize, train_pages: usize) -> Self {
        assert!(frame_count > 0, "a pool needs a frame");
        let empty = |_| Frame {
            key: None,
            fixes: 0,
            is_dirty: false,
            is_referenced: false,
            link: None,
            bytes: vec![0; train_pages * PAGE_LEN].into(),
        };
        Self {
            frames: (0..frame_count).map(empty).collect(),
            heads: vec![None; 3 * frame_count - 1].into(),
            hand: 0,
        }
    }

    /// Which of `heads` starts the chain that a train belongs in.
    pub fn chain_of(&self, id: PageId) -> usize {
        (usize::from(id.volume) + id.page as usize) % self.heads.len()
    }
}

/// Where trains live while they are not in a pool.
pub trait Disk {
    /// Fills `bytes` from the pages that start at `id`.
    fn read(&mut self, id: PageId, bytes: &mut [u8]) -> Result<()>;

    /// Writes `bytes` to the pages that start at `id`.
    fn write(&mut self, id: PageId, bytes: &[u8]) -> Result<()>;
}
