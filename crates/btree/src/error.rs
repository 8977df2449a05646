//! Errors, each with the code that the course gives it.

use slotwood_disk::PageNo;

use crate::Rule;

/// The result of a tree operation.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// A failed tree operation.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The buffer pool, or the disk under it, failed.
    #[error(transparent)]
    Buffer(#[from] slotwood_buffer::Error),
    /// The key is already in the tree.
    #[error("the key is already in the index")]
    DuplicateKey,
    /// The key is not in the tree, or belongs to another object.
    #[error("no entry has that key and object id")]
    NotFound,
    /// A key or descriptor is malformed.
    #[error("bad parameter: {0}")]
    BadParameter(&'static str),
    /// A key or value is past its limit.
    #[error("the {what} takes {len} bytes, and the limit is {limit}")]
    TooLong {
        /// `"key"` or `"value"`.
        what: &'static str,
        /// Its length as stored.
        len: u32,
        /// The most allowed.
        limit: u32,
    },
    /// The number names none of the seven operators.
    #[error("{0} is not a comparison operator")]
    BadOperator(i32),
    /// The cursor was never placed by a fetch.
    #[error("the cursor is invalid")]
    BadCursor,
    /// The course's full system has the feature, and this tree does not.
    #[error("not supported: {0}")]
    NotSupported(&'static str),
    /// A page breaks one of the tree's invariants.
    #[error("page {page} breaks the rule {rule}")]
    Corrupt {
        /// The page.
        page: PageNo,
        /// The invariant.
        rule: Rule,
    },
    /// An earlier operation failed half-way.
    #[error("an earlier operation of this transaction failed half-way, so it can only be aborted")]
    MustAbort,
}

impl From<slotwood_disk::Error> for Error {
    fn from(error: slotwood_disk::Error) -> Self {
        Self::Buffer(error.into())
    }
}

impl Error {
    pub(crate) fn too_long(what: &'static str, len: usize, limit: usize) -> Self {
        Self::TooLong { what, len: len.try_into().unwrap_or(u32::MAX), limit: limit as u32 }
    }

    /// Whether the call was turned down before it changed anything.
    pub fn is_refusal(&self) -> bool {
        !matches!(self, Self::Buffer(_) | Self::Corrupt { .. } | Self::MustAbort)
    }

    /// Whether the stored bytes are at fault, rather than the caller or the machine.
    pub fn is_damage(&self) -> bool {
        match self {
            Self::Buffer(slotwood_buffer::Error::Disk(error)) => error.is_damage(),
            other => matches!(other, Self::Corrupt { .. }),
        }
    }

    /// The course's code for this error.
    pub fn code(&self) -> Code {
        use slotwood_buffer::Error as Buffer;
        use slotwood_disk::Error as Disk;
        match self {
            Self::Buffer(Buffer::Disk(Disk::InvalidPage(_))) => Code::INVALID_PAGE_ID,
            Self::Buffer(Buffer::Disk(error)) if error.is_damage() => Code::BAD_PAGE,
            Self::Buffer(Buffer::Disk(_)) => Code::NO_DISK_SPACE,
            Self::Buffer(Buffer::AllFramesFixed) => Code::NO_UNFIXED_BUFFER,
            Self::Buffer(Buffer::NotFixed(_)) => Code::BUFFER_NOT_FOUND,
            Self::Buffer(_) => Code::BAD_BUFFER,
            Self::DuplicateKey => Code::DUPLICATE_KEY,
            Self::NotFound => Code::NOT_FOUND,
            Self::BadParameter(_) | Self::TooLong { .. } | Self::MustAbort => Code::BAD_PARAMETER,
            Self::BadOperator(_) => Code::BAD_OPERATOR,
            Self::BadCursor => Code::BAD_CURSOR,
            Self::NotSupported(_) => Code::NOT_SUPPORTED,
            Self::Corrupt { rule: Rule::Depth, .. } => Code::TOO_DEEP,
            Self::Corrupt { .. } => Code::BAD_TREE_PAGE,
        }
    }
}

/// One of the course's error codes: -(base x 65536 + n).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Code(pub i32);

macro_rules! codes {
    ($($constant:ident = $base:literal, $n:literal, $name:literal;)*) => {
        impl Code {
            $(#[doc = concat!("`", $name, "`")]
            pub const $constant: Self = Self(-($base * 65536 + $n));)*

            /// The course's name for the code, if it has one.
            pub fn name(self) -> Option<&'static str> {
                match self {
                    $(Self::$constant => Some($name),)*
                    _ => None,
                }
            }
        }
    };
}

codes! {
    BAD_CURSOR = 1, 9, "eBADCURSOR";
    VOLUME_NOT_MOUNTED = 3, 0, "eVOLNOTMOUNTED_RDSM";
    INVALID_PAGE_ID = 3, 10, "eINVALIDPID_RDSM";
    NO_DISK_SPACE = 3, 13, "eNODISKSPACE_RDSM";
    BAD_BUFFER_TYPE = 4, 0, "eBADBUFFERTYPE_BFM";
    BAD_BUFFER = 4, 2, "eBADBUFFER_BFM";
    BAD_HASH_KEY = 4, 3, "eBADHASHKEY_BFM";
    STILL_FIXED = 4, 5, "eFLUSHFIXEDBUF_BFM";
    BUFFER_NOT_FOUND = 4, 6, "eNOTFOUND_BFM";
    NO_UNFIXED_BUFFER = 4, 7, "eNOUNFIXEDBUF_BFM";
    BAD_FRAME = 4, 8, "eBADBUFINDEX_BFM";
    POOL_NOT_SUPPORTED = 4, 61, "eNOTSUPPORTED_EDUBFM";
    BAD_OBJECT_PARAMETER = 6, 0, "eBADPARAMETER_OM";
    BAD_OBJECT_ID = 6, 1, "eBADOBJECTID_OM";
    BAD_CATALOG_OBJECT = 6, 2, "eBADCATALOGOBJECT_OM";
    BAD_LENGTH = 6, 3, "eBADLENGTH_OM";
    BAD_START = 6, 4, "eBADSTART_OM";
    BAD_FILE_ID = 6, 5, "eBADFILEID_OM";
    BAD_USER_BUFFER = 6, 6, "eBADUSERBUF_OM";
    BAD_OBJECT_PAGE = 6, 7, "eBADPAGEID_OM";
    OBJECT_NOT_SUPPORTED = 6, 11, "eNOTSUPPORTED_EDUOM";
    BAD_PARAMETER = 7, 0, "eBADPARAMETER_BTM";
    BAD_TREE_PAGE = 7, 1, "eBADBTREEPAGE_BTM";
    BAD_PAGE = 7, 2, "eBADPAGE_BTM";
    NOT_FOUND = 7, 3, "eNOTFOUND_BTM";
    DUPLICATE_OBJECT_ID = 7, 4, "eDUPLICATEDOBJECTID_BTM";
    BAD_OPERATOR = 7, 5, "eBADCOMPOP_BTM";
    DUPLICATE_KEY = 7, 6, "eDUPLICATEDKEY_BTM";
    BAD_PAGE_TYPE = 7, 7, "eBADPAGETYPE_BTM";
    TOO_DEEP = 7, 8, "eEXCEEDMAXDEPTHOFBTREE_BTM";
    NOT_SUPPORTED = 7, 14, "eNOTSUPPORTED_EDUBTM";
}
