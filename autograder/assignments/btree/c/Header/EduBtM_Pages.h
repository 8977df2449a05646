/* Everything that the 26 functions use, and small helpers for entries, cursors and the catalog. */

#ifndef _EDUBTM_PAGES_H_
#define _EDUBTM_PAGES_H_

#include <string.h>

#include "EduBtM_common.h" /* first: the course's own headers need it */

#include "BfM.h"
#include "EduBtM.h"
#include "OM_Internal.h"
#include "Util.h"

Four edubtm_Fetch(PageID *top, KeyDesc *desc, KeyValue *start, Four startOp, KeyValue *stop, Four stopOp,
                  BtreeCursor *cursor);
Four edubtm_FetchNext(KeyDesc *desc, KeyValue *stop, Four stopOp, BtreeCursor *current, BtreeCursor *next);
Four edubtm_DeleteLeaf(PhysicalFileID *file, PageID *id, BtreeLeaf *page, KeyDesc *desc, KeyValue *key, ObjectID *oid,
                       Boolean *underfull, Boolean *split, InternalItem *up, Pool *dlPool, DeallocListElem *dlHead);

/* ---- Entries. An entry's cost is its length plus SLOT_LEN ---- */

#define SLOT_LEN 2
#define LEAF_ENTRY_LEN(klen) (4 + (int)ALIGNED_LENGTH(klen) + (int)OBJECTID_SIZE)
#ifndef INTERNAL_ENTRY_LEN
#define INTERNAL_ENTRY_LEN(klen) (4 + (int)ALIGNED_LENGTH(2 + (klen)))
#endif

/* Slot i of a leaf or an internal page, to read or to assign to. */
#define SLOT(page, i) (((Two *)(page))[PAGESIZE / SLOT_LEN - 1 - (i)])

/* The key of an entry or an item of either kind. Only its first `len` bytes belong to it. */
#define KEY_OF(entry) ((KeyValue *)(void *)&(entry)->klen)

static inline btm_LeafEntry *leaf_entry(BtreeLeaf *page, int slot)
{
    return (btm_LeafEntry *)(page->data + SLOT(page, slot));
}

static inline btm_InternalEntry *internal_entry(BtreeInternal *page, int slot)
{
    return (btm_InternalEntry *)(page->data + SLOT(page, slot));
}

static inline ObjectID *oid_of(btm_LeafEntry *entry)
{
    return (ObjectID *)((char *)entry + LEAF_ENTRY_LEN(entry->klen) - OBJECTID_SIZE);
}

static inline void copy_key(KeyValue *to, const KeyValue *from)
{
    memmove(to, from, sizeof(Two) + (size_t)from->len);
}

/* Page `number` of the volume that `other` is on. */
static inline PageID page_id(const PageID *other, ShortPageID number)
{
    PageID id;
    memset(&id, 0, sizeof id);
    MAKE_PAGEID(id, other->volNo, number);
    return id;
}

/* The child at a slot, or p0 for -1. */
static inline ShortPageID child_at(BtreeInternal *page, int slot)
{
    return slot < 0 ? page->hdr.p0 : internal_entry(page, slot)->spid;
}

/* Writes an entry at `free` and gives it `slot`. The contiguous free area must hold its cost. */
static inline void leaf_add(BtreeLeaf *page, int slot, const KeyValue *key, const ObjectID *oid)
{
    for (int i = page->hdr.nSlots++; i > slot; i--) SLOT(page, i) = SLOT(page, i - 1);
    SLOT(page, slot) = page->hdr.free;
    page->hdr.free += LEAF_ENTRY_LEN(key->len);

    btm_LeafEntry *entry = leaf_entry(page, slot);
    entry->nObjects = 1;
    copy_key(KEY_OF(entry), key);
    memcpy(oid_of(entry), oid, OBJECTID_SIZE);
}

static inline void internal_add(BtreeInternal *page, int slot, const KeyValue *key, ShortPageID child)
{
    for (int i = page->hdr.nSlots++; i > slot; i--) SLOT(page, i) = SLOT(page, i - 1);
    SLOT(page, slot) = page->hdr.free;
    page->hdr.free += INTERNAL_ENTRY_LEN(key->len);

    btm_InternalEntry *entry = internal_entry(page, slot);
    entry->spid = child;
    copy_key(KEY_OF(entry), key);
}

/* Removes a slot. Its entry rejoins the free area if it ends there, and is a hole otherwise. */
static inline void leaf_remove(BtreeLeaf *page, int slot)
{
    int len = LEAF_ENTRY_LEN(leaf_entry(page, slot)->klen);
    if (SLOT(page, slot) + len == page->hdr.free) page->hdr.free -= len;
    else page->hdr.unused += len;
    for (page->hdr.nSlots--; slot < page->hdr.nSlots; slot++) SLOT(page, slot) = SLOT(page, slot + 1);
}

static inline void internal_remove(BtreeInternal *page, int slot)
{
    int len = INTERNAL_ENTRY_LEN(internal_entry(page, slot)->klen);
    if (SLOT(page, slot) + len == page->hdr.free) page->hdr.free -= len;
    else page->hdr.unused += len;
    for (page->hdr.nSlots--; slot < page->hdr.nSlots; slot++) SLOT(page, slot) = SLOT(page, slot + 1);
}

/* ---- Fixing pages ---- */

/* Fixes a page that must be a leaf or internal. Test INTERNAL first: it wins if both bits are set. */
static inline Four fix_page(PageID *id, BtreePage **page)
{
    Four e = BfM_GetTrain(id, (char **)page, PAGE_BUF);
    if (e < 0 || ((*page)->any.hdr.type & (LEAF | INTERNAL))) return e;
    BfM_FreeTrain(id, PAGE_BUF);
    return eBADBTREEPAGE_BTM;
}

/* Fixes a page that must be a leaf. */
static inline Four fix_leaf(PageID *id, BtreeLeaf **page)
{
    Four e = fix_page(id, (BtreePage **)page);
    if (e < 0 || !((*page)->hdr.type & INTERNAL)) return e;
    BfM_FreeTrain(id, PAGE_BUF);
    return eBADBTREEPAGE_BTM;
}

/* Marks a page dirty, and frees it. */
static inline Four free_changed(PageID *id)
{
    Four marked = BfM_SetDirty(id, PAGE_BUF), freed = BfM_FreeTrain(id, PAGE_BUF);
    return marked < 0 ? marked : freed;
}

/* The id of a catalog object's index file, which is that of the file's first page. */
static inline Four index_file(ObjectID *catalog, PhysicalFileID *file)
{
    SlottedPage *page;
    sm_CatOverlayForBtree *entry;
    Four e = BfM_GetTrain((TrainID *)catalog, (char **)&page, PAGE_BUF);
    if (e < 0) return e;
    GET_PTR_TO_CATENTRY_FOR_BTREE(catalog, page, entry);
    *file = page_id((PageID *)catalog, entry->firstPage);
    return BfM_FreeTrain((TrainID *)catalog, PAGE_BUF);
}

/* ---- Cursors ---- */

/* Whether `key` stands in the relation `op` to `other`. SM_BOF and SM_EOF accept every key. */
static inline Boolean satisfies(KeyDesc *desc, KeyValue *key, Four op, KeyValue *other)
{
    if (op == SM_BOF || op == SM_EOF) return TRUE;
    switch (edubtm_KeyCompare(desc, key, other)) {
    case LESS: return op == SM_LT || op == SM_LE;
    case GREAT: return op == SM_GT || op == SM_GE;
    default: return op == SM_LE || op == SM_EQ || op == SM_GE;
    }
}

/* Puts the cursor on `slot` of a fixed leaf. */
static inline void place_cursor(BtreeCursor *cursor, const PageID *id, BtreeLeaf *page, int slot)
{
    btm_LeafEntry *entry = leaf_entry(page, slot);
    cursor->flag = CURSOR_ON;
    memcpy(&cursor->oid, oid_of(entry), OBJECTID_SIZE);
    copy_key(&cursor->key, KEY_OF(entry));
    cursor->leaf = *id;
    cursor->overflow = page_id(id, NIL);
    cursor->slotNo = (Two)slot;
    cursor->oidArrayElemNo = 0;
}

#endif
