/* The slotted page, and the functions that you are given. */

#ifndef _EDUOM_INTERNAL_H_
#define _EDUOM_INTERNAL_H_

#include "EduOM_common.h"

typedef struct {
    Two offset; /* of its object in `data`, or EMPTYSLOT */
    Unique unique;
} SlottedPageSlot;
#define EMPTYSLOT (-1)

typedef struct {
    PageID pid;
    Four flags, reserved;
    Two nSlots; /* the empty ones included */
    Two free;   /* where in `data` the contiguous space starts */
    Two unused; /* the sum of the holes before that */
    FileID fid;
    Unique unique, uniqueLimit;               /* for om_GetUnique */
    ShortPageID nextPage, prevPage;           /* its neighbours in the file's chain, or NIL */
    ShortPageID spaceListPrev, spaceListNext; /* and in its list */
} SlottedPageHdr;

#define SP_FIXED (sizeof(SlottedPageHdr) + sizeof(SlottedPageSlot))

/* Objects grow up from the start of `data`. Slots grow down from the end: slot i is slot[-i]. */
typedef struct {
    SlottedPageHdr header;
    char data[PAGESIZE - SP_FIXED];
    SlottedPageSlot slot[1];
} SlottedPage;

/* Slot i, in a way that an optimiser accepts too. The object at an offset, and that object's bytes. */
#define SP_SLOT(page, i) (((SlottedPageSlot *)((char *)(page) + PAGESIZE))[-1 - (i)])
#define SP_OBJECT(page, offset) ((ObjectHdr *)((char *)(page) + sizeof(SlottedPageHdr) + (offset)))
#define OBJECT_BYTES(header) ((char *)((header) + 1))

/* What an object takes of its page: its header, and its bytes padded to a multiple of 4 and to at least 4. */
#define OBJECT_ROOM(length) ((Four)(sizeof(ObjectHdr) + ALIGNED_LENGTH(MAX(length, 1))))
#define LRGOBJ_THRESHOLD (PAGESIZE - SP_FIXED - sizeof(ObjectHdr)) /* the longest object */

/* A page's contiguous space, and its total. */
#define SP_CFREE(page) \
    ((Four)(PAGESIZE - SP_FIXED) - (page)->header.free - ((page)->header.nSlots - 1) * (Four)sizeof(SlottedPageSlot))
#define SP_FREE(page) (SP_CFREE(page) + (page)->header.unused)

/* The total that every page of a list is sure to have. */
#define SP_10SIZE 403
#define SP_20SIZE 806
#define SP_30SIZE 1209
#define SP_40SIZE 1612
#define SP_50SIZE 2016

/* Whether an id is not stale. */
#define IS_VALID_OBJECTID(id, page) \
    ((id)->slotNo >= 0 && (id)->slotNo < (page)->header.nSlots && SP_SLOT(page, (id)->slotNo).offset != EMPTYSLOT \
     && SP_SLOT(page, (id)->slotNo).unique == (id)->unique)

/* Points `entry` at a file's entry, given the fixed page of its catalog object. */
#define GET_PTR_TO_CATENTRY_FOR_DATA(catalog, page, entry) \
    { (entry) = (sm_CatOverlayForData *)OBJECT_BYTES(SP_OBJECT(page, SP_SLOT(page, (catalog)->slotNo).offset)); }

Four eduom_CreateObject(ObjectID *catalog, ObjectID *near, ObjectHdr *header, Four length, char *bytes, ObjectID *out);

/* These are given. Each marks dirty what it changes. */

/* Makes a page, which must be in no list, the head of the one that its total gives, if any. */
Four om_PutInAvailSpaceList(ObjectID *catalog, PageID *id, SlottedPage *page);

/* Takes a page out of its list, if it is in one. Its total says which that is, so call this before changing it. */
Four om_RemoveFromAvailSpaceList(ObjectID *catalog, PageID *id, SlottedPage *page);

/* Links a page into the chain after `prev`, or at the end if that is null. */
Four om_FileMapAddPage(ObjectID *catalog, PageID *prev, PageID *id);

/* Takes a page out of the chain, unless it is the first. */
Four om_FileMapDeletePage(ObjectID *catalog, PageID *id);

/* The `unique` for a new object of a page. */
Four om_GetUnique(PageID *id, Unique *unique);

/* Always says FALSE. */
Four om_IsTemporary(FileID *file, Boolean *isTemporary);

#endif
