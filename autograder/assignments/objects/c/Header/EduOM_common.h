/* Ids, objects, the catalog entry and the dealloc list. */

#ifndef _EDUOM_COMMON_H_
#define _EDUOM_COMMON_H_

#include <stdio.h>

#include "EduOM_error.h"

#define PAGESIZE 4096
#define PAGESIZE2 1 /* the pages in a train */

#define eNOERROR 0
#define EOS 1          /* a walk has come to the end of the file */
#define REMAINDER (-1) /* as the length of a read: up to the object's end */
#undef NIL
#define NIL (-1) /* no page, or no slot */

#define BEGIN_MACRO do {
#define END_MACRO } while (0)
#undef MAX
#define MAX(a, b) ((a) >= (b) ? (a) : (b))

#define ALIGN sizeof(ALIGN_TYPE)
#define ALIGNED_LENGTH(length) (((length) + ALIGN - 1) / ALIGN * ALIGN)

typedef Four PageNo, ShortPageID, Serial;
typedef Two VolNo, VolID, SlotNo;
typedef UFour Unique;

typedef struct { PageNo pageNo; VolNo volNo; } PageID, TrainID, PhysicalFileID;
#define MAKE_PAGEID(id, volume, page) ((id).volNo = (volume), (id).pageNo = (page))
#define MAKE_PHYSICALFILEID MAKE_PAGEID
#define EQUAL_PAGEID(a, b) ((a).volNo == (b).volNo && (a).pageNo == (b).pageNo)

typedef struct { Serial serial; VolNo volNo; } LogicalID, FileID;
#define EQUAL_LOGICALID(a, b) ((a).volNo == (b).volNo && (a).serial == (b).serial)
#define EQUAL_FILEID EQUAL_LOGICALID

/* It starts like a PageID. `unique` tells an object from the others that have had its slot. */
typedef struct { PageNo pageNo; VolID volNo; SlotNo slotNo; Unique unique; } ObjectID;
#define MAKE_OBJECTID(id, volume, page, slot, number) \
    ((id).volNo = (volume), (id).pageNo = (page), (id).slotNo = (slot), (id).unique = (number))

/* How every kind of page starts. The low four bits of `flags` are its type. */
typedef struct { PageID pid; Four flags, reserved; } PageHdr;
typedef struct { PageHdr header; char data[PAGESIZE - sizeof(PageHdr)]; } Page;
#define SLOTTED_PAGE_TYPE 2
#define PAGE_TYPE_VECTOR_MASK 0xf
#define RESET_PAGE_TYPE(page) (((Page *)(page))->header.flags &= ~PAGE_TYPE_VECTOR_MASK)
#define SET_PAGE_TYPE(page, type) (RESET_PAGE_TYPE(page), ((Page *)(page))->header.flags |= (type))

typedef struct {
    Two properties; /* P_CLEAR; the others are for the course's full system */
    Two tag;        /* for the caller to use */
    Four length;    /* of the bytes that follow, without padding */
} ObjectHdr;
#define P_CLEAR 0
#define P_LRGOBJ 1
#define P_LRGOBJ_ROOTWITHHDR 2
#define P_MOVED 4
#define P_FORWARDED 8

/* `data` really has `header.length` bytes. */
#define MIN_OBJECT_DATA_SIZE sizeof(ObjectID)
typedef struct { ObjectHdr header; char data[MIN_OBJECT_DATA_SIZE]; } SmallObject, Object;

/* A data file's entry in the catalog. */
typedef struct {
    FileID fid;
    Two eff;               /* the fill factor, for RDsM_AllocTrains */
    ShortPageID firstPage; /* the ends of the chain; the first page stays even when it is empty */
    ShortPageID lastPage;
    /* The heads of the lists of pages that have at least 10% to 50% to spare, or NIL. */
    ShortPageID availSpaceList10, availSpaceList20, availSpaceList30, availSpaceList40, availSpaceList50;
} sm_CatOverlayForData;

/* Something that the commit will free. */
typedef enum { DL_PAGE, DL_TRAIN, DL_FILE } DLType;
typedef struct _DeallocListElem {
    DLType type;
    union { PhysicalFileID pFid; PageID pid; } elem;
    struct _DeallocListElem *next;
} DeallocListElem;

#endif
