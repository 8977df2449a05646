/* The pages of a tree, the inner functions, and the functions that are given.
 *
 *     | header | entry | hole | entry | contiguous free area | slot 1 | slot 0 |
 *              ^ data[0]              ^ data[free]                      slot[0]
 *
 * Slot i is slot[-i], and holds its entry's offset in `data`. Slots are in key order, and entries
 * lie in any order. `unused` sums the holes. */

#ifndef _EDUBTM_INTERNAL_H_
#define _EDUBTM_INTERNAL_H_

#include "EduBtM_common.h"
#include "Util_pool.h"

/* How a first key or object id compares with a second. */
#define EQUAL 0
#define GREAT 1
#define GREATER GREAT
#define LESS 2

/* The bits of `type`. */
#define ROOT 1
#define INTERNAL 2
#define LEAF 4
#define OVERFLOW 8
#define FREEPAGE 16

#define OBJECTID_SIZE sizeof(ObjectID)

/* ---- A page of which only the type is known ---- */

typedef struct { PageID pid; Four flags, reserved; One type; } BtreeAnyHdr;

#define BANY_FIXED sizeof(BtreeAnyHdr)

typedef struct { BtreeAnyHdr hdr; char data[PAGESIZE - BANY_FIXED]; } BtreeAny;

/* ---- Leaves ---- */

typedef struct {
    PageID pid;
    Four flags, reserved;
    One type;
    Two nSlots, free;
    ShortPageID prevPage, nextPage;
    Two unused;
} BtreeLeafHdr;

#define BL_FIXED (sizeof(BtreeLeafHdr) + sizeof(Two))

typedef struct { BtreeLeafHdr hdr; char data[PAGESIZE - BL_FIXED]; Two slot[1]; } BtreeLeaf;

/* The bytes between `free` and the slots; those and the holes; and half of a page. */
#define BL_CFREE(page) (PAGESIZE - sizeof(BtreeLeafHdr) - (page)->hdr.free - (page)->hdr.nSlots * sizeof(Two))
#define BL_FREE(page) (BL_CFREE(page) + (page)->hdr.unused)
#define BL_HALF ((int)(PAGESIZE - BL_FIXED) / 2)

/* nObjects is always 1. The key is padded to a multiple of four bytes, and the object id follows. */
typedef struct { Two nObjects, klen; char kval[1]; } btm_LeafEntry;

#define BTM_LEAFENTRY_FIXED OFFSET_OF(btm_LeafEntry, kval)

/* An entry on its way into a leaf that splits. */
typedef struct { ObjectID oid; Two nObjects, klen; char kval[MAXKEYLEN]; } LeafItem;

/* ---- Internal pages ---- */

typedef struct {
    PageID pid;
    Four flags, reserved;
    One type;
    ShortPageID p0; /* the child with the keys below the first entry's */
    Two nSlots, free, unused;
} BtreeInternalHdr;

#define BI_FIXED (sizeof(BtreeInternalHdr) + sizeof(Two))

typedef struct { BtreeInternalHdr hdr; char data[PAGESIZE - BI_FIXED]; Two slot[1]; } BtreeInternal;

#define BI_CFREE(page) (PAGESIZE - sizeof(BtreeInternalHdr) - (page)->hdr.free - (page)->hdr.nSlots * sizeof(Two))
#define BI_FREE(page) (BI_CFREE(page) + (page)->hdr.unused)
#define BI_HALF ((int)(PAGESIZE - BI_FIXED) / 2)

/* The child `spid` holds the keys from this one up to the next entry's. The whole entry is padded
 * to a multiple of four bytes. */
typedef struct { ShortPageID spid; Two klen; char kval[1]; } btm_InternalEntry;

/* An entry on its way up to a parent. */
typedef struct { ShortPageID spid; Two klen; char kval[MAXKEYLEN]; } InternalItem;

/* ---- Overflow pages. Keys are unique here, so a tree has none ---- */

typedef struct { PageID pid; Four flags, reserved; One type; ShortPageID nextPage, prevPage; Two nObjects; } BtreeOverflowHdr;

#define BO_FIXED sizeof(BtreeOverflowHdr)
#define BO_MAXOBJECTIDS ((PAGESIZE - BO_FIXED) / OBJECTID_SIZE)
#define BO_DUMMY ((PAGESIZE - BO_FIXED) % OBJECTID_SIZE)
#define NO_OF_OBJECTS BO_MAXOBJECTIDS
#define HALF_OF_OBJECTS ((int)NO_OF_OBJECTS / 2)
#define A_FOURTH_OF_OBJECTS ((int)NO_OF_OBJECTS / 4)
#define OVERFLOW_SPLIT ((int)(PAGESIZE - BL_FIXED) / 3)

typedef struct { BtreeOverflowHdr hdr; ObjectID oid[BO_MAXOBJECTIDS]; char dummy_fill[BO_DUMMY]; } BtreeOverflow;

typedef union { BtreeAny any; BtreeInternal bi; BtreeLeaf bl; BtreeOverflow bo; } BtreePage;

/* Points `entry` at the index file's half of the catalog object `oid`, in its fixed `page`. */
#define GET_PTR_TO_CATENTRY_FOR_BTREE(oid, page, entry) \
    ((entry) = &((sm_CatOverlayForSysTables *)((page)->data + ((page)->slot - (oid)->slotNo)->offset + sizeof(ObjectHdr)))->btree)

/* ---- The inner functions. Each is described where it is defined ---- */

Four edubtm_InitLeaf(PageID *id, Boolean isRoot, Boolean isTemporary);
Four edubtm_InitInternal(PageID *id, Boolean isRoot, Boolean isTemporary);
Four edubtm_KeyCompare(KeyDesc *desc, KeyValue *a, KeyValue *b);
Boolean edubtm_BinarySearchLeaf(BtreeLeaf *page, KeyDesc *desc, KeyValue *key, Two *slot);
Boolean edubtm_BinarySearchInternal(BtreeInternal *page, KeyDesc *desc, KeyValue *key, Two *slot);
void edubtm_CompactLeafPage(BtreeLeaf *page, Two last);
void edubtm_CompactInternalPage(BtreeInternal *page, Two last);
Four edubtm_InsertLeaf(ObjectID *catalog, PageID *id, BtreeLeaf *page, KeyDesc *desc, KeyValue *key, ObjectID *oid,
                       Boolean *underfull, Boolean *split, InternalItem *up);
Four edubtm_InsertInternal(ObjectID *catalog, BtreeInternal *page, InternalItem *item, Two high, Boolean *split,
                           InternalItem *up);
Four edubtm_Insert(ObjectID *catalog, PageID *top, KeyDesc *desc, KeyValue *key, ObjectID *oid, Boolean *underfull,
                   Boolean *split, InternalItem *up, Pool *dlPool, DeallocListElem *dlHead);
Four edubtm_SplitLeaf(ObjectID *catalog, PageID *id, BtreeLeaf *left, Two high, LeafItem *item, InternalItem *up);
Four edubtm_SplitInternal(ObjectID *catalog, BtreeInternal *left, Two high, InternalItem *item, InternalItem *up);
Four edubtm_root_insert(ObjectID *catalog, PageID *root, InternalItem *item);
Four edubtm_FirstObject(PageID *top, KeyDesc *desc, KeyValue *stop, Four stopOp, BtreeCursor *cursor);
Four edubtm_LastObject(PageID *top, KeyDesc *desc, KeyValue *stop, Four stopOp, BtreeCursor *cursor);
Four edubtm_Delete(ObjectID *catalog, PageID *top, KeyDesc *desc, KeyValue *key, ObjectID *oid, Boolean *underfull,
                   Boolean *split, InternalItem *up, Pool *dlPool, DeallocListElem *dlHead);
Four edubtm_FreePages(PhysicalFileID *file, PageID *top, Pool *dlPool, DeallocListElem *dlHead);
/* The course declares this one, but nothing defines or needs it. */
Four edubtm_get_objectid_from_leaf(BtreeCursor *cursor);

/* ---- Given ---- */

/* Allocates a page of the index file, as close to `near` as can be. It neither fixes nor formats it. */
Four btm_AllocPage(ObjectID *catalog, PageID *near, PageID *id);

/* Always FALSE. */
Four btm_IsTemporary(ObjectID *catalog, Boolean *isTemporary);

/* EQUAL, GREAT or LESS: by volume, page and slot. */
Four btm_ObjectIdComp(ObjectID *a, ObjectID *b);

/* Whether `oid` is in the sorted array. `index` is the last element that is not above it, or -1. */
Boolean btm_BinarySearchOidArray(ObjectID array[], ObjectID *oid, Two count, Two *index);

/* Merges the underfull `child`, which is at `slot` (-1 for p0) of the fixed `parent`, with a sibling, or
 * has it borrow from one. `underfull` says that the parent now is. `overflow` says that the two
 * children's new separator did not fit the parent: it is in `item`, and the caller must insert it.
 * The caller marks `parent` dirty. */
Four btm_Underflow(PhysicalFileID *file, BtreePage *parent, PageID *child, Two slot, Boolean *underfull,
                   Boolean *overflow, InternalItem *item, Pool *dlPool, DeallocListElem *dlHead);

/* If the root is internal and has no entries, it takes over its only child's contents. */
Four btm_root_delete(PhysicalFileID *file, PageID *root, Pool *dlPool, DeallocListElem *dlHead);

/* These four are for overflow pages, and return eNOTSUPPORTED_EDUBTM. */
Four btm_CreateOverflow(ObjectID *catalog, BtreeLeaf *page, Two slot, ObjectID *oid);
Four btm_InsertOverflow(ObjectID *catalog, PageID *id, ObjectID *oid);
Four btm_DeleteOverflow(PhysicalFileID *file, PageID *id, ObjectID *oid, Two *count, Pool *dlPool, DeallocListElem *dlHead);
Four btm_get_objectid_from_overflow(BtreeCursor *cursor);

#endif
