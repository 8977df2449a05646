/* What the layers of the storage system share: identifiers, keys, cursors and the catalog. */

#ifndef _EDUBTM_COMMON_H_
#define _EDUBTM_COMMON_H_

#include <stddef.h>
#include <stdio.h>

#include "EduBtM_basictypes.h"
#include "EduBtM_error.h"

#define eNOERROR 0
#undef NIL
#define NIL (-1) /* no page, or no slot */

#define BEGIN_MACRO do {
#define END_MACRO } while (0)
#define OFFSET_OF(type, member) offsetof(type, member)
#undef MIN
#define MIN(a, b) ((a) < (b) ? (a) : (b))

/* A length, rounded up to a multiple of four. */
#define ALIGN sizeof(ALIGN_TYPE)
#define ALIGNED_LENGTH(length) (((length) + ALIGN - 1) / ALIGN * ALIGN)

/* ---- Identifiers ---- */

typedef Four PageNo, ShortPageID, Serial, ClassID;
typedef Two VolNo, VolID, SlotNo;
typedef UFour Unique;

/* A train is a run of pages, and a physical file id is the file's first page. */
typedef struct { PageNo pageNo; VolNo volNo; } PageID, TrainID, PhysicalFileID;
typedef struct { Serial serial; VolNo volNo; } LogicalID, FileID;

/* Where a record lives. An index maps keys to these, and never follows them. */
typedef struct { PageNo pageNo; VolID volNo; SlotNo slotNo; Unique unique; } ObjectID;
typedef struct { PageNo pageNo; VolID volNo; SlotNo slotNo; Unique unique; ClassID classID; } OID;

#define MAKE_PAGEID(id, volume, page) ((id).volNo = (volume), (id).pageNo = (page))
#define MAKE_PHYSICALFILEID(id, volume, page) MAKE_PAGEID(id, volume, page)
#define IS_NILPAGEID(id) ((id).pageNo == NIL ? TRUE : FALSE)

/* ---- Pages of any layer ---- */

#define PAGESIZE 4096
#define PAGESIZE2 1 /* the pages in a train of PAGE_BUF */

typedef struct Lsn_T_tag { UFour offset, wrapCount; } Lsn_T;
typedef struct PageHdr_T_tag { PageID pid; Four flags, reserved; PageID fidOrIid; Lsn_T lsn; Four logRecLen; } PageHdr;
typedef struct Page_tag { PageHdr header; char data[PAGESIZE - sizeof(PageHdr)]; } Page;

/* The low four bits of `flags` say which layer a page belongs to. */
#define BTREE_PAGE_TYPE 5
#define PAGE_TYPE_VECTOR_MASK 0xf
#define PAGE_TYPE_VECTOR_RESET_MASK (~PAGE_TYPE_VECTOR_MASK)
#define CONSTANT_ALL_BITS_SET(type) (~0ull >> (64 - 8 * sizeof(type)))
#define RESET_PAGE_TYPE(page) (((Page *)(page))->header.flags &= PAGE_TYPE_VECTOR_RESET_MASK)
#define SET_PAGE_TYPE(page, layer) (RESET_PAGE_TYPE(page), ((Page *)(page))->header.flags |= (layer))

/* ---- Keys ---- */

#define MAXKEYLEN 256
#define MAXNUMKEYPARTS 8
#define KEYFLAG_UNIQUE 1

/* The types of a key's parts. The assignment has these two. */
#define SM_INT 1       /* a Four */
#define SM_VARSTRING 6 /* a Two, and then that many bytes with no NUL after them */

#define SM_SHORT 0
#define SM_LONG 2
#define SM_FLOAT 3
#define SM_DOUBLE 4
#define SM_STRING 5
#define SM_PAGEID 7
#define SM_FILEID 8
#define SM_INDEXID 9
#define SM_OID 10
#define SM_LONG_LONG 14

#define SM_SHORT_SIZE sizeof(Two)
#define SM_INT_SIZE sizeof(Four)
#define SM_LONG_SIZE sizeof(Four)
#define SM_LONG_LONG_SIZE sizeof(Eight)
#define SM_FLOAT_SIZE sizeof(float)
#define SM_DOUBLE_SIZE sizeof(double)
#define SM_PAGEID_SIZE sizeof(PageID)
#define SM_FILEID_SIZE sizeof(FileID)
#define SM_INDEXID_SIZE sizeof(LogicalID)
#define SM_OID_SIZE sizeof(OID)

/* The parts lie one after another in `val`, unaligned. `len` may count padding after the last. */
typedef struct { Two len; char val[MAXKEYLEN]; } KeyValue;

/* For a string, `length` is the most that it may have. */
typedef struct { Two type, offset, length; } KeyPart;
typedef struct { Two flag, nparts; KeyPart kpart[MAXNUMKEYPARTS]; } KeyDesc;

/* ---- Cursors ---- */

#define CURSOR_INVALID 0 /* no fetch has placed it */
#define CURSOR_ON 2      /* on an entry; only then do the other fields count */
#define CURSOR_EOS 3     /* past the end of its scan */

typedef struct {
    One flag;
    ObjectID oid;
    KeyValue key;
    PageID leaf;
    PageID overflow; /* unused: page NIL */
    Two slotNo;
    Two oidArrayElemNo; /* unused: 0 */
} BtreeCursor;

/* ---- The catalog: an object for each pair of a data file and an index file ---- */

#define MIN_OBJECT_DATA_SIZE sizeof(ObjectID)

typedef struct { Two properties, tag; Four length; } ObjectHdr;
typedef struct { ObjectHdr header; char data[MIN_OBJECT_DATA_SIZE]; } SmallObject, Object;

typedef struct {
    FileID fid;
    Two eff;
    ShortPageID firstPage, lastPage;
    ShortPageID availSpaceList10, availSpaceList20, availSpaceList30, availSpaceList40, availSpaceList50;
} sm_CatOverlayForData;

typedef struct { FileID fid; Two eff; ShortPageID firstPage; } sm_CatOverlayForBtree;
typedef struct { sm_CatOverlayForData data; sm_CatOverlayForBtree btree; } sm_CatOverlayForSysTables;

typedef struct { Four nEntries; void *ptr; } VarArray;

/* ---- The dealloc list: what the commit will free. Its head is a dummy ---- */

typedef enum { DL_PAGE, DL_TRAIN, DL_FILE } DLType;

typedef struct _DeallocListElem {
    DLType type;
    union { PhysicalFileID pFid; PageID pid; } elem;
    struct _DeallocListElem *next;
} DeallocListElem;

#endif
