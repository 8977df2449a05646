/* What libcosmos.a provides. The course's own headers declare the same, so its code needs no change
 * and does not include this. Unless noted, a call returns 0 or a negative error code. */

#ifndef COSMOS_H
#define COSMOS_H

#include <stddef.h>
#include <stdint.h>

typedef int8_t One;
typedef int16_t Two;
typedef int32_t Four;
typedef enum { FALSE, TRUE } Boolean;

enum { PAGESIZE = 4096, MAXKEYLEN = 256, NIL = -1, PAGE_BUF = 0, KEYFLAG_UNIQUE = 1 };
enum { SM_INT = 1, SM_VARSTRING = 6, SM_LONG_LONG = 14 };
enum { SM_EQ = 1, SM_LT, SM_LE, SM_GT, SM_GE, SM_NE, SM_EOF = 16, SM_BOF = 32 };
enum { CURSOR_INVALID = 0, CURSOR_ON = 2, CURSOR_EOS = 3 };
enum { ROOT = 1, INTERNAL = 2, LEAF = 4, FREEPAGE = 16 };
enum { DL_PAGE, DL_TRAIN, DL_FILE };

#define COSMOS_ERROR(base, n) (-((base) * 65536 + (n)))
enum {
    eBADCURSOR = COSMOS_ERROR(1, 9),
    eVOLNOTMOUNTED_RDSM = COSMOS_ERROR(3, 0),
    eINVALIDPID_RDSM = COSMOS_ERROR(3, 10),
    eNODISKSPACE_RDSM = COSMOS_ERROR(3, 13),
    eBADBUFFERTYPE_BFM = COSMOS_ERROR(4, 0),
    eBADBUFFER_BFM = COSMOS_ERROR(4, 2),
    eBADHASHKEY_BFM = COSMOS_ERROR(4, 3),
    eNOTFOUND_BFM = COSMOS_ERROR(4, 6),
    eNOUNFIXEDBUF_BFM = COSMOS_ERROR(4, 7),
    eBADPARAMETER_BTM = COSMOS_ERROR(7, 0),
    eBADBTREEPAGE_BTM = COSMOS_ERROR(7, 1),
    eBADPAGE_BTM = COSMOS_ERROR(7, 2),
    eNOTFOUND_BTM = COSMOS_ERROR(7, 3),
    eBADCOMPOP_BTM = COSMOS_ERROR(7, 5),
    eDUPLICATEDKEY_BTM = COSMOS_ERROR(7, 6),
    eEXCEEDMAXDEPTHOFBTREE_BTM = COSMOS_ERROR(7, 8),
    eNOTSUPPORTED_EDUBTM = COSMOS_ERROR(7, 14)
};

typedef struct { Four pageNo; Two volNo; } PageID, TrainID, PhysicalFileID;
typedef struct { Four serial; Two volNo; } FileID;
typedef struct { Four pageNo; Two volNo, slotNo; uint32_t unique; } ObjectID;
typedef struct { uint32_t high, low; } XactID;
typedef struct { uint64_t opaque[2]; } Pool;
typedef struct { Two len; char val[MAXKEYLEN]; } KeyValue;
typedef struct { Two flag, nparts; struct { Two type, offset, length; } kpart[8]; } KeyDesc;
typedef struct { Four spid; Two klen; char kval[MAXKEYLEN]; } InternalItem;
typedef struct DeallocListElem { Four type; PageID pid; struct DeallocListElem *next; } DeallocListElem;

typedef struct {
    One flag;
    ObjectID oid;
    KeyValue key;
    PageID leaf, overflow;
    Two slotNo, oidArrayElemNo;
} BtreeCursor;

/* A tree's pages. Slot i is slot[-i]: the offset of its entry in data. */
typedef struct {
    PageID pid;
    Four flags, reserved;
    One type;
    Two nSlots, free;
    Four prevPage, nextPage;
    Two unused, padding;
    char data[PAGESIZE - 38];
    Two slot[1];
} BtreeLeaf;

typedef struct {
    PageID pid;
    Four flags, reserved;
    One type;
    Four p0;
    Two nSlots, free, unused, padding;
    char data[PAGESIZE - 34];
    Two slot[1];
} BtreeInternal;

/* In a catalog page, the Two at byte 4088 - 8 * slotNo is the offset of this from byte 56. */
typedef struct {
    char header[8];
    struct { FileID fid; Two eff; Four firstPage, lastPage, links[5]; } data;
    struct { FileID fid; Two eff; Four firstPage; } index;
} CatalogObject;

/* A record of the test program's map. */
typedef struct { int intKey; char stringKey[60]; ObjectID oid; } MapRecord;

_Static_assert(sizeof(KeyValue) == 258 && sizeof(KeyDesc) == 52 && sizeof(InternalItem) == 264, "keys");
_Static_assert(sizeof(BtreeCursor) == 296 && offsetof(BtreeCursor, leaf) == 276, "cursor");
_Static_assert(sizeof(BtreeLeaf) == PAGESIZE && offsetof(BtreeLeaf, data) == 36, "leaf");
_Static_assert(sizeof(BtreeInternal) == PAGESIZE && offsetof(BtreeInternal, data) == 32, "internal page");
_Static_assert(sizeof(CatalogObject) == 64 && offsetof(MapRecord, oid) == 64, "catalog and map");

extern Pool dlPool;

/* Volumes and transactions. There is one device, the volume is number 1000, and an extent is 16. */
Four LRDS_Init(void);
Four LRDS_Final(void);
Four LRDS_AllocHandle(Four *handle);
Four LRDS_FreeHandle(Four handle);
Four LRDS_FormatDataVolume(Four devices, char **paths, char *title, Four volume, Two extent, Four *pages, Four segment);
Four LRDS_Mount(Four devices, char **paths, Four *volume);
Four LRDS_Dismount(Four volume);
Four LRDS_BeginTransaction(XactID *id, int level);
Four LRDS_CommitTransaction(XactID *id);
Four LRDS_AbortTransaction(XactID *id);

/* File pairs. Destroying one takes effect at the commit. */
Four SM_CreateFile(Four volume, FileID *id, Boolean temporary, void *lock);
Four SM_DestroyFile(FileID *id, void *lock);
Four sm_GetCatalogEntryFromDataFileId(Four unused, FileID *id, ObjectID *catalog);

/* The buffer pool. A page's address stays the same while it is fixed. */
Four BfM_GetTrain(TrainID *id, char **page, Four pool);
Four BfM_GetNewTrain(TrainID *id, char **page, Four pool);
Four BfM_FreeTrain(TrainID *id, Four pool);
Four BfM_SetDirty(TrainID *id, Four pool);

/* What students are given. */
Four btm_AllocPage(ObjectID *catalog, PageID *near, PageID *id);
Four btm_IsTemporary(ObjectID *catalog, Boolean *temporary);
Four btm_ObjectIdComp(ObjectID *a, ObjectID *b); /* 0 if equal, 1 if a is greater, 2 if less */
/* Rebalances the child at slot (-1 for p0). If overflow is set, the caller must insert item. */
Four btm_Underflow(PhysicalFileID *file, BtreeInternal *parent, PageID *child, Two slot, Boolean *underfull,
                   Boolean *overflow, InternalItem *item, Pool *pool, DeallocListElem *head);
Four btm_root_delete(PhysicalFileID *file, PageID *root, Pool *pool, DeallocListElem *head);
Four Util_getElementFromPool(Pool *pool, void *element);
char *Err_GetErrName(Four code);
void Util_ErrorLog_Printf(char *format, ...);

/* The model answer, which can stand in for any of a student's six calls. */
Four BtM_CreateIndex(ObjectID *catalog, PageID *root);
Four BtM_DropIndex(PhysicalFileID *file, PageID *root, Pool *pool, DeallocListElem *head);
Four BtM_InsertObject(ObjectID *catalog, PageID *root, KeyDesc *desc, KeyValue *key, ObjectID *oid, Pool *pool,
                      DeallocListElem *head);
Four BtM_DeleteObject(ObjectID *catalog, PageID *root, KeyDesc *desc, KeyValue *key, ObjectID *oid, Pool *pool,
                      DeallocListElem *head);
Four BtM_Fetch(PageID *root, KeyDesc *desc, KeyValue *start, Four startOp, KeyValue *stop, Four stopOp,
               BtreeCursor *cursor);
Four BtM_FetchNext(PageID *root, KeyDesc *desc, KeyValue *stop, Four stopOp, BtreeCursor *current, BtreeCursor *next);

/* The stand-ins for the 20 inner functions, and two more helpers. A program may have declared
 * these itself, so they appear only if it defines COSMOS_DECLARE_ALL. */
#ifdef COSMOS_DECLARE_ALL
typedef struct { ObjectID oid; Two nObjects, klen; char kval[MAXKEYLEN]; } LeafItem;

Four btm_InitLeaf(PageID *id, Boolean root, Boolean temporary);
Four btm_InitInternal(PageID *id, Boolean root, Boolean temporary);
Four btm_KeyCompare(KeyDesc *desc, KeyValue *a, KeyValue *b);
Boolean btm_BinarySearchLeaf(BtreeLeaf *page, KeyDesc *desc, KeyValue *key, Two *slot);
Boolean btm_BinarySearchInternal(BtreeInternal *page, KeyDesc *desc, KeyValue *key, Two *slot);
void btm_CompactLeafPage(BtreeLeaf *page, Two last);
void btm_CompactInternalPage(BtreeInternal *page, Two last);
Four btm_InsertLeaf(ObjectID *catalog, PageID *id, BtreeLeaf *page, KeyDesc *desc, KeyValue *key, ObjectID *oid,
                    Boolean *underfull, Boolean *split, InternalItem *up);
Four btm_InsertInternal(ObjectID *catalog, BtreeInternal *page, InternalItem *item, Two high, Boolean *split,
                        InternalItem *up);
Four btm_Insert(ObjectID *catalog, PageID *top, KeyDesc *desc, KeyValue *key, ObjectID *oid, Boolean *underfull,
                Boolean *split, InternalItem *up, Pool *pool, DeallocListElem *head);
Four btm_SplitLeaf(ObjectID *catalog, PageID *id, BtreeLeaf *page, Two high, LeafItem *item, InternalItem *up);
Four btm_SplitInternal(ObjectID *catalog, BtreeInternal *page, Two high, InternalItem *item, InternalItem *up);
Four btm_root_insert(ObjectID *catalog, PageID *root, InternalItem *item);
Four btm_FirstObject(PageID *top, KeyDesc *desc, KeyValue *stop, Four stopOp, BtreeCursor *cursor);
Four btm_LastObject(PageID *top, KeyDesc *desc, KeyValue *stop, Four stopOp, BtreeCursor *cursor);
Four btm_Fetch(PageID *top, KeyDesc *desc, KeyValue *start, Four startOp, KeyValue *stop, Four stopOp,
               BtreeCursor *cursor);
Four btm_FetchNext(KeyDesc *desc, KeyValue *stop, Four stopOp, BtreeCursor *current, BtreeCursor *next);
Four btm_DeleteLeaf(PhysicalFileID *file, PageID *id, BtreeLeaf *page, KeyDesc *desc, KeyValue *key, ObjectID *oid,
                    Boolean *underfull, Boolean *split, InternalItem *up, Pool *pool, DeallocListElem *head);
Four btm_Delete(ObjectID *catalog, PageID *top, KeyDesc *desc, KeyValue *key, ObjectID *oid, Boolean *underfull,
                Boolean *split, InternalItem *up, Pool *pool, DeallocListElem *head);
Four btm_FreePages(PhysicalFileID *file, PageID *top, Pool *pool, DeallocListElem *head);

Boolean btm_BinarySearchOidArray(ObjectID *array, ObjectID *oid, Two count, Two *index);
Four btm_get_objectid_from_leaf(BtreeCursor *cursor);
#endif

/* The object manager, if the program defines COSMOS_DECLARE_OBJECTS. The headers of the object assignment have
 * the contracts. A header is an ObjectHdr, and a page a SlottedPage. */
#if defined COSMOS_DECLARE_ALL || defined COSMOS_DECLARE_OBJECTS
Four OM_CreateObject(ObjectID *catalog, ObjectID *near, void *header, Four length, char *data, ObjectID *oid);
#endif
#ifdef COSMOS_DECLARE_OBJECTS
typedef struct { Two properties, tag; Four length; } ObjectHdr;

typedef struct {
    PageID pid;
    Four flags, reserved;
    Two nSlots, free, unused;
    FileID fid;
    uint32_t unique, uniqueLimit;
    Four nextPage, prevPage, spaceListPrev, spaceListNext;
    char data[PAGESIZE - 64];
    struct { Two offset; uint32_t unique; } slot[1];
} SlottedPage;
_Static_assert(sizeof(SlottedPage) == PAGESIZE && offsetof(SlottedPage, data) == 56, "page of objects");

Four om_CreateObject(ObjectID *catalog, ObjectID *near, ObjectHdr *header, Four length, char *data, ObjectID *oid);
Four OM_DestroyObject(ObjectID *catalog, ObjectID *oid, Pool *pool, DeallocListElem *head);
Four OM_CompactPage(SlottedPage *page, Two last);
Four OM_ReadObject(ObjectID *oid, Four start, Four length, char *buffer);                   /* a count */
Four OM_NextObject(ObjectID *catalog, ObjectID *current, ObjectID *oid, ObjectHdr *header); /* 1 at the end */
Four OM_PrevObject(ObjectID *catalog, ObjectID *current, ObjectID *oid, ObjectHdr *header);
Four OM_DumpObject(ObjectID *oid);

Four om_PutInAvailSpaceList(ObjectID *catalog, PageID *id, SlottedPage *page);
Four om_RemoveFromAvailSpaceList(ObjectID *catalog, PageID *id, SlottedPage *page);
Four om_FileMapAddPage(ObjectID *catalog, PageID *prev, PageID *id);
Four om_FileMapDeletePage(ObjectID *catalog, PageID *id);
Four om_GetUnique(PageID *id, uint32_t *unique);
Four om_IsTemporary(FileID *file, Boolean *temporary);
Four RDsM_GetUnique(PageID *id, uint32_t *first, Four *count);
Four RDsM_PageIdToExtNo(PageID *id, Four *extent);
Four RDsM_AllocTrains(Four volume, Four firstExtent, PageID *near, Two fill, Four count, Two pages, PageID *ids);
#endif

/* The test program's ordered map. kind is 1 or 2 for integers, and 3 for strings. */
Boolean isExist(Four kind, int number, char *text);
MapRecord *findObject(Four kind, int number, char *text);
void addObject(Four kind, int number, char *text, ObjectID oid);
void deleteObject(MapRecord *record);
void deleteAll(void);
void sort(Four kind);
MapRecord *fetch(Four kind, Four startOp, Four stopOp, int start, char *startText, int stop, char *stopText);
MapRecord *fetchNext(Four kind, Four stopOp, MapRecord *last, int stop, char *stopText);
Boolean sameObject(Four kind, MapRecord *record, int number, char *text, ObjectID oid);

#endif
