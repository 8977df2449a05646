/* The object manager's pages. A tree meets only one: the page that holds its catalog object. */

#ifndef _OM_INTERNAL_H_
#define _OM_INTERNAL_H_

#include "EduBtM_common.h"

typedef struct { Two offset; Unique unique; } SlottedPageSlot;

typedef struct {
    PageID pid;
    Four flags, reserved;
    Two nSlots, free, unused;
    FileID fid;
    Unique unique, uniqueLimit;
    ShortPageID nextPage, prevPage, spaceListPrev, spaceListNext;
} SlottedPageHdr;

#define SP_FIXED (sizeof(SlottedPageHdr) + sizeof(SlottedPageSlot))

typedef struct {
    SlottedPageHdr header;
    char data[PAGESIZE - SP_FIXED];
    SlottedPageSlot slot[1]; /* slot i is slot[-i] */
} SlottedPage;

/* Points `entry` at the data file's half of the catalog object `oid`, in its fixed `page`. */
#define GET_PTR_TO_CATENTRY_FOR_DATA(oid, page, entry) \
    { (entry) = (sm_CatOverlayForData *)((page)->data + ((page)->slot - (oid)->slotNo)->offset + sizeof(ObjectHdr)); }

#endif
