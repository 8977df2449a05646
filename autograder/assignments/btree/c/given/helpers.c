/* The small functions that students are given. */

#include "short_entries.h"

#include "EduBtM_Pages.h"
#include "SM_Internal.h"

Boolean btm_entriesAreShort;
VarArray smTmpFileIdTable;

void btm_NoticeShortEntries(BtreePage *page)
{
    if (!(page->any.hdr.type & INTERNAL)) return;
    int offsets = page->bi.hdr.free;
    for (int slot = 0; slot < page->bi.hdr.nSlots; slot++) offsets |= SLOT(page, slot);
    if (offsets % ALIGN != 0) btm_entriesAreShort = TRUE;
}

Four btm_IsTemporary(ObjectID *catalog, Boolean *isTemporary)
{
    if (!catalog || !isTemporary) ERR(eBADPARAMETER_BTM);
    *isTemporary = FALSE;
    return eNOERROR;
}

Four btm_ObjectIdComp(ObjectID *a, ObjectID *b)
{
    if (!a || !b) ERR(eBADPARAMETER_BTM);
    if (a->volNo != b->volNo) return a->volNo > b->volNo ? GREAT : LESS;
    if (a->pageNo != b->pageNo) return a->pageNo > b->pageNo ? GREAT : LESS;
    if (a->slotNo != b->slotNo) return a->slotNo > b->slotNo ? GREAT : LESS;
    return EQUAL;
}

Boolean btm_BinarySearchOidArray(ObjectID array[], ObjectID *oid, Two count, Two *index)
{
    if (!array || !oid || !index) return FALSE;
    int low = 0, high = count - 1;
    while (low <= high) {
        int middle = (low + high) / 2;
        if (btm_ObjectIdComp(&array[middle], oid) == GREAT) high = middle - 1;
        else low = middle + 1;
    }
    *index = (Two)high;
    return high >= 0 && btm_ObjectIdComp(&array[high], oid) == EQUAL;
}

Four btm_get_objectid_from_leaf(BtreeCursor *cursor)
{
    BtreeLeaf *leaf;
    Four e = cursor ? fix_leaf(&cursor->leaf, &leaf) : eBADPARAMETER_BTM;
    if (e < 0) ERR(e);
    if (cursor->slotNo < 0 || cursor->slotNo >= leaf->hdr.nSlots) ERRB1(eBADCURSOR, &cursor->leaf, PAGE_BUF);
    memcpy(&cursor->oid, oid_of(leaf_entry(leaf, cursor->slotNo)), OBJECTID_SIZE);
    return BfM_FreeTrain(&cursor->leaf, PAGE_BUF);
}

Four btm_CreateOverflow(ObjectID *catalog, BtreeLeaf *page, Two slot, ObjectID *oid)
{
    ERR(eNOTSUPPORTED_EDUBTM);
}

Four btm_InsertOverflow(ObjectID *catalog, PageID *id, ObjectID *oid)
{
    ERR(eNOTSUPPORTED_EDUBTM);
}

Four btm_DeleteOverflow(PhysicalFileID *file, PageID *id, ObjectID *oid, Two *count, Pool *dlPool, DeallocListElem *dlHead)
{
    ERR(eNOTSUPPORTED_EDUBTM);
}

Four btm_get_objectid_from_overflow(BtreeCursor *cursor)
{
    ERR(eNOTSUPPORTED_EDUBTM);
}
