//! Opening a table, and telling the dialects apart.

use std::io::ErrorKind::{PermissionDenied, ReadOnlyFilesystem};
use std::num::NonZeroUsize;
use std::path::Path;

use lru::LruCache;
use slotwood_buffer::{Pool, PoolOptions};
use slotwood_disk::{
    Access, Device, FileSystem, MemoryDevice, OsFileSystem, PAGE_LEN, PageNo, PageStore,
    UnlockedFileSystem,
};
use zerocopy::FromZeros;

use crate::file::TableFile;
use crate::node::Header;
use crate::{Counters, Dialect, Error, Fault, Options, Result, Table};

/// As many keys as fill a page, and one more.
const FILE_ORDERS: [usize; 2] = [249, 32];

impl Table {
    /// Opens and locks a table file. A missing or empty one becomes a new table, and one that may
    /// not be written is opened for reading.
    pub fn open(path: impl AsRef<Path>, options: Options) -> Result<Self> {
        let path = path.as_ref();
        let access = if options.is_read_only { Access::Read } else { Access::Create };
        let is_new = !path.exists();
        let files: &dyn FileSystem =
            if options.is_unlocked { &UnlockedFileSystem } else { &OsFileSystem };
        let device = match files.open(path, access) {
            Err(cause)
                if !is_new
                    && access != Access::Read
                    && matches!(cause.kind(), PermissionDenied | ReadOnlyFilesystem) =>
            {
                return Self::open(path, Options { is_read_only: true, ..options });
            }
            opened => opened.map_err(slotwood_disk::Error::io("open", path))?,
        };
        if is_new {
            OsFileSystem.sync_directory(path).map_err(slotwood_disk::Error::io("create", path))?;
        }
        Self::on_device(device, path, options, FILE_ORDERS)
    }

    /// An empty tree in memory, whose nodes have fewer than `order` keys. The order is 3 to 32.
    pub fn in_memory(order: usize, options: Options) -> Result<Self> {
        if !(3..=FILE_ORDERS[1]).contains(&order) {
            return Err(Error::BadInput(format!("the order must be 3 to 32, not {order}")));
        }
        Self::on_device(Box::new(MemoryDevice::default()), Path::new("memory"), options, [order; 2])
    }

    fn on_device(
        device: Box<dyn Device>,
        path: &Path,
        options: Options,
        orders: [usize; 2],
    ) -> Result<Self> {
        let file = TableFile::new(device, path)?;
        let (size, page_count) = (file.size, file.page_count());
        let mut table = Self {
            pool: Pool::new(file, PoolOptions::with_bytes(options.pool_bytes))?,
            header: Header::new_zeroed(),
            page_count,
            dialect: options.dialect.unwrap_or(Dialect::Number),
            options,
            orders,
            cache: NonZeroUsize::new(options.cache_len).map(|len| {
                // `LruCache::new` would take the memory for all entries at once.
                let mut cache = LruCache::unbounded();
                cache.resize(len);
                cache
            }),
            short_leaves: Default::default(),
            loose_pages: None,
            is_half_changed: false,
            counters: Counters::default(),
            uncounted_reads: 0,
            changes: Vec::new(),
        };
        if page_count > 0 && table.peek(PageNo(0), |page| slotwood_disk::has_volume_magic(page))? {
            return Err(Fault::new(PageNo(0), "this is a Slotwood database or volume").into());
        } else if page_count > 0 {
            table.load_header()?;
            table.dialect = table.detect_dialect()?;
        } else if size > 0 {
            return Err(Fault::new(
                PageNo(0),
                format!("the file has {size} bytes, and its header alone needs {PAGE_LEN}"),
            )
            .into());
        } else if !options.is_read_only {
            table.append_page()?;
        }
        table.counters = Counters::default();
        Ok(table)
    }

    fn detect_dialect(&mut self) -> Result<Dialect> {
        let link =
            if self.header.root != 0 { self.header.root.get() } else { self.header.free.get() };
        if link == 0 {
            return Ok(self.dialect);
        } else if !link.is_multiple_of(PAGE_LEN as u64) {
            return Ok(Dialect::Number);
        } else if link >= self.page_count.into() {
            return Ok(Dialect::Offset);
        }
        // Past 16 MiB, both readings of the link name a page.
        let mut merit = |dialect| {
            self.dialect = dialect;
            self.check().map(|report| {
                (report.has_sound_tree, report.root_has_no_parent, report.pages_accounted_for)
            })
        };
        let number = merit(Dialect::Number)?;
        let offset = merit(Dialect::Offset)?;
        match number.cmp(&offset) {
            std::cmp::Ordering::Greater => Ok(Dialect::Number),
            std::cmp::Ordering::Less => Ok(Dialect::Offset),
            std::cmp::Ordering::Equal => self.options.dialect.ok_or(Error::AmbiguousDialect),
        }
    }
}
