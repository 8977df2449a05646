/* The BtM_ and btm_ calls: the assignment's model answer and its given functions, behind checks that
 * turn a null pointer, a malformed key or a malformed page into an error. None calls a student's code. */

/* The model answer, under names that no student's function has. */
#define edubtm_InitLeaf cosmos_InitLeaf
#define edubtm_InitInternal cosmos_InitInternal
#define edubtm_KeyCompare cosmos_KeyCompare
#define edubtm_BinarySearchLeaf cosmos_BinarySearchLeaf
#define edubtm_BinarySearchInternal cosmos_BinarySearchInternal
#define edubtm_CompactLeafPage cosmos_CompactLeafPage
#define edubtm_CompactInternalPage cosmos_CompactInternalPage
#define edubtm_InsertLeaf cosmos_InsertLeaf
#define edubtm_InsertInternal cosmos_InsertInternal
#define edubtm_Insert cosmos_Insert
#define edubtm_SplitLeaf cosmos_SplitLeaf
#define edubtm_SplitInternal cosmos_SplitInternal
#define edubtm_root_insert cosmos_RootInsert
#define edubtm_FirstObject cosmos_FirstObject
#define edubtm_LastObject cosmos_LastObject
#define edubtm_Fetch cosmos_FetchEntry
#define edubtm_FetchNext cosmos_FetchNextEntry
#define edubtm_DeleteLeaf cosmos_DeleteLeaf
#define edubtm_Delete cosmos_Delete
#define edubtm_FreePages cosmos_FreePages
#define EduBtM_CreateIndex cosmos_CreateIndex
#define EduBtM_InsertObject cosmos_InsertObject
#define EduBtM_DeleteObject cosmos_DeleteObject
#define EduBtM_Fetch cosmos_Fetch
#define EduBtM_FetchNext cosmos_FetchNext
#define EduBtM_DropIndex cosmos_DropIndex
#define btm_Underflow cosmos_Underflow
#define btm_root_delete cosmos_RootDelete

#include "short_entries.h"

#include "BfM.h"

/* In own_fixes.rs. */
Four cosmos_Fix(TrainID *id, char **page, Four pool);
Four cosmos_FixNew(TrainID *id, char **page, Four pool);
Four cosmos_Free(TrainID *id, Four pool);
Four cosmos_Admit(void *page, Boolean isLeaf);
Boolean cosmos_KeepsTrees(void);
Boolean cosmos_MayReusePages(void);

extern Pool dlPool;

static Four fix_and_notice(TrainID *id, char **page, Four pool)
{
    Four e = cosmos_Fix(id, page, pool);
    if (e > 0) btm_NoticeShortEntries((BtreePage *)*page);
    return MIN(e, eNOERROR);
}

#define BfM_GetTrain fix_and_notice
#define BfM_GetNewTrain cosmos_FixNew
#define BfM_FreeTrain cosmos_Free
#include "model_answer.h"
#include "given.h"
#undef btm_Underflow
#undef btm_root_delete

#define REQUIRE(condition) do { if (!(condition)) ERR(eBADPARAMETER_BTM); } while (0)
#define CHECK(call) do { Four code = (call); if (code < 0) ERR(code); } while (0)

/* A caller may give no dealloc list. The commit finds the elements all the same. */
static DeallocListElem spareHead;
#define LIST(head) &dlPool, ((head) ? (head) : &spareHead)

static Four check_desc(KeyDesc *desc)
{
    REQUIRE(desc);
    if (!(desc->flag & KEYFLAG_UNIQUE)) return eNOTSUPPORTED_EDUBTM;
    REQUIRE(desc->nparts >= 1 && desc->nparts <= MAXNUMKEYPARTS);
    for (int part = 0; part < desc->nparts; part++) {
        Two type = desc->kpart[part].type;
        if (type != SM_INT && type != SM_VARSTRING && type != SM_LONG_LONG) return eNOTSUPPORTED_EDUBTM;
    }
    return eNOERROR;
}

static Boolean has_sane_len(KeyValue *key)
{
    return key->len >= 0 && key->len <= MAXKEYLEN;
}

/* Refuses a key whose parts do not lie within its length. */
static Four check_key(KeyDesc *desc, KeyValue *key)
{
    CHECK(check_desc(desc));
    REQUIRE(key && has_sane_len(key));
    int end = 0;
    for (int part = 0; part < desc->nparts; part++) {
        UTwo len = desc->kpart[part].type == SM_LONG_LONG ? 8 : 4;
        if (desc->kpart[part].type == SM_VARSTRING) {
            REQUIRE(end + 2 <= key->len);
            memcpy(&len, key->val + end, 2);
            REQUIRE(len <= (UTwo)desc->kpart[part].length);
            end += 2;
        }
        end += len;
        REQUIRE(end <= key->len);
    }
    return eNOERROR;
}

/* Beside SM_BOF and SM_EOF the key is garbage, and is not read. */
static Four check_condition(KeyDesc *desc, KeyValue *key, Four op)
{
    if (op == SM_BOF || op == SM_EOF) return check_desc(desc);
    return op >= SM_EQ && op <= SM_GE ? check_key(desc, key) : eBADCOMPOP_BTM;
}

static Four admit_internal(BtreeInternal *page)
{
    CHECK(cosmos_Admit(page, FALSE));
    btm_NoticeShortEntries((BtreePage *)page);
    return eNOERROR;
}

/* ---- The six calls ---- */

Four BtM_CreateIndex(ObjectID *catalog, PageID *root)
{
    REQUIRE(catalog && root);
    PageID anywhere = page_id((PageID *)catalog, NIL);
    CHECK(btm_AllocPage(catalog, &anywhere, root)); /* which checks the catalog object */
    return cosmos_InitLeaf(root, TRUE, FALSE);
}

Four btm_FreePages(PhysicalFileID *file, PageID *top, Pool *pool, DeallocListElem *head)
{
    REQUIRE(top);
    return cosmos_KeepsTrees() ? eNOERROR : cosmos_FreePages(file, top, LIST(head));
}

Four BtM_DropIndex(PhysicalFileID *file, PageID *root, Pool *pool, DeallocListElem *head)
{
    return btm_FreePages(file, root, pool, head);
}

Four BtM_InsertObject(ObjectID *catalog, PageID *root, KeyDesc *desc, KeyValue *key, ObjectID *oid, Pool *pool,
                      DeallocListElem *head)
{
    REQUIRE(catalog && root && oid);
    CHECK(check_key(desc, key));
    return cosmos_InsertObject(catalog, root, desc, key, oid, LIST(head));
}

Four BtM_DeleteObject(ObjectID *catalog, PageID *root, KeyDesc *desc, KeyValue *key, ObjectID *oid, Pool *pool,
                      DeallocListElem *head)
{
    REQUIRE(catalog && root && oid);
    CHECK(check_key(desc, key));
    return cosmos_DeleteObject(catalog, root, desc, key, oid, LIST(head));
}

Four BtM_Fetch(PageID *root, KeyDesc *desc, KeyValue *start, Four startOp, KeyValue *stop, Four stopOp,
               BtreeCursor *cursor)
{
    REQUIRE(root && cursor);
    CHECK(check_condition(desc, start, startOp));
    CHECK(check_condition(desc, stop, stopOp));
    return cosmos_Fetch(root, desc, start, startOp, stop, stopOp, cursor);
}

/* Whether the cursor's slot still holds its key. Once pages are reused, its leaf may be any tree's. */
static Boolean is_in_place(KeyDesc *desc, BtreeCursor *cursor)
{
    BtreeLeaf *leaf;
    if (cosmos_MayReusePages() || fix_leaf(&cursor->leaf, &leaf) < 0) return FALSE;
    Boolean holds = cursor->slotNo >= 0 && cursor->slotNo < leaf->hdr.nSlots &&
                    satisfies(desc, KEY_OF(leaf_entry(leaf, cursor->slotNo)), SM_EQ, &cursor->key);
    BfM_FreeTrain(&cursor->leaf, PAGE_BUF);
    return holds;
}

/* Unlike a student's, this goes on from the cursor's key if the tree has changed. */
Four BtM_FetchNext(PageID *root, KeyDesc *desc, KeyValue *stop, Four stopOp, BtreeCursor *current, BtreeCursor *next)
{
    REQUIRE(root && current && next);
    CHECK(check_condition(desc, stop, stopOp));
    if (current->flag != CURSOR_ON || is_in_place(desc, current)) {
        return cosmos_FetchNext(root, desc, stop, stopOp, current, next);
    }
    if (stopOp == SM_EQ) return next->flag = CURSOR_EOS, eNOERROR;
    KeyValue last = current->key;
    return cosmos_FetchEntry(root, desc, &last, goes_backward(stopOp) ? SM_LT : SM_GT, stop, stopOp, next);
}

/* ---- The inner functions. Students' code calls these with keys whose length it has not set ---- */

Four btm_InitLeaf(PageID *id, Boolean isRoot, Boolean isTemporary)
{
    REQUIRE(id);
    return cosmos_InitLeaf(id, isRoot, isTemporary);
}

Four btm_InitInternal(PageID *id, Boolean isRoot, Boolean isTemporary)
{
    REQUIRE(id);
    return cosmos_InitInternal(id, isRoot, isTemporary);
}

Four btm_KeyCompare(KeyDesc *desc, KeyValue *a, KeyValue *b)
{
    REQUIRE(a && b);
    CHECK(check_desc(desc));
    return cosmos_KeyCompare(desc, a, b);
}

Boolean btm_BinarySearchLeaf(BtreeLeaf *page, KeyDesc *desc, KeyValue *key, Two *slot)
{
    return page && desc && key && slot && cosmos_BinarySearchLeaf(page, desc, key, slot);
}

Boolean btm_BinarySearchInternal(BtreeInternal *page, KeyDesc *desc, KeyValue *key, Two *slot)
{
    return page && desc && key && slot && cosmos_BinarySearchInternal(page, desc, key, slot);
}

void btm_CompactLeafPage(BtreeLeaf *page, Two last)
{
    if (cosmos_Admit(page, TRUE) < 0) return;
    cosmos_CompactLeafPage(page, last >= 0 && last < page->hdr.nSlots ? last : NIL);
}

void btm_CompactInternalPage(BtreeInternal *page, Two last)
{
    if (admit_internal(page) < 0 || internal_used(page) > INTERNAL_ROOM) return;
    cosmos_CompactInternalPage(page, last >= 0 && last < page->hdr.nSlots ? last : NIL);
}

Four btm_InsertLeaf(ObjectID *catalog, PageID *id, BtreeLeaf *page, KeyDesc *desc, KeyValue *key, ObjectID *oid,
                    Boolean *underfull, Boolean *split, InternalItem *up)
{
    REQUIRE(catalog && id && desc && key && has_sane_len(key) && oid && underfull && split && up);
    CHECK(cosmos_Admit(page, TRUE));
    return cosmos_InsertLeaf(catalog, id, page, desc, key, oid, underfull, split, up);
}

Four btm_InsertInternal(ObjectID *catalog, BtreeInternal *page, InternalItem *item, Two high, Boolean *split,
                        InternalItem *up)
{
    CHECK(admit_internal(page));
    REQUIRE(catalog && item && has_sane_len(KEY_OF(item)) && high >= -1 && high < page->hdr.nSlots && split && up);
    return cosmos_InsertInternal(catalog, page, item, high, split, up);
}

Four btm_Insert(ObjectID *catalog, PageID *top, KeyDesc *desc, KeyValue *key, ObjectID *oid, Boolean *underfull,
                Boolean *split, InternalItem *up, Pool *pool, DeallocListElem *head)
{
    REQUIRE(catalog && top && desc && key && has_sane_len(key) && oid && underfull && split && up);
    return cosmos_Insert(catalog, top, desc, key, oid, underfull, split, up, LIST(head));
}

/* The original takes an nObjects of 1 to mean another object id for a present key. Here it is a new key too. */
Four btm_SplitLeaf(ObjectID *catalog, PageID *id, BtreeLeaf *page, Two high, LeafItem *item, InternalItem *up)
{
    CHECK(cosmos_Admit(page, TRUE));
    REQUIRE(catalog && id && item && has_sane_len(KEY_OF(item)) && high >= -1 && high < page->hdr.nSlots && up);
    return cosmos_SplitLeaf(catalog, id, page, high, item, up);
}

Four btm_SplitInternal(ObjectID *catalog, BtreeInternal *page, Two high, InternalItem *item, InternalItem *up)
{
    CHECK(admit_internal(page));
    REQUIRE(catalog && item && has_sane_len(KEY_OF(item)) && high >= -1 && high < page->hdr.nSlots && up);
    return cosmos_SplitInternal(catalog, page, high, item, up);
}

Four btm_root_insert(ObjectID *catalog, PageID *root, InternalItem *item)
{
    REQUIRE(catalog && root && item && has_sane_len(KEY_OF(item)));
    return cosmos_RootInsert(catalog, root, item);
}

Four btm_FirstObject(PageID *top, KeyDesc *desc, KeyValue *stop, Four stopOp, BtreeCursor *cursor)
{
    return BtM_Fetch(top, desc, NULL, SM_BOF, stop, stopOp, cursor);
}

Four btm_LastObject(PageID *top, KeyDesc *desc, KeyValue *stop, Four stopOp, BtreeCursor *cursor)
{
    return BtM_Fetch(top, desc, NULL, SM_EOF, stop, stopOp, cursor);
}

Four btm_Fetch(PageID *top, KeyDesc *desc, KeyValue *start, Four startOp, KeyValue *stop, Four stopOp,
               BtreeCursor *cursor)
{
    if (startOp == SM_BOF || startOp == SM_EOF) ERR(eBADCOMPOP_BTM);
    return BtM_Fetch(top, desc, start, startOp, stop, stopOp, cursor);
}

Four btm_FetchNext(KeyDesc *desc, KeyValue *stop, Four stopOp, BtreeCursor *current, BtreeCursor *next)
{
    REQUIRE(current && next);
    CHECK(check_condition(desc, stop, stopOp));
    return cosmos_FetchNextEntry(desc, stop, stopOp, current, next);
}

Four btm_DeleteLeaf(PhysicalFileID *file, PageID *id, BtreeLeaf *page, KeyDesc *desc, KeyValue *key, ObjectID *oid,
                    Boolean *underfull, Boolean *split, InternalItem *up, Pool *pool, DeallocListElem *head)
{
    REQUIRE(id && desc && key && oid && underfull && split);
    CHECK(cosmos_Admit(page, TRUE));
    return cosmos_DeleteLeaf(file, id, page, desc, key, oid, underfull, split, up, LIST(head));
}

Four btm_Delete(ObjectID *catalog, PageID *top, KeyDesc *desc, KeyValue *key, ObjectID *oid, Boolean *underfull,
                Boolean *split, InternalItem *up, Pool *pool, DeallocListElem *head)
{
    REQUIRE(catalog && top && desc && key && oid && underfull && split && up);
    return cosmos_Delete(catalog, top, desc, key, oid, underfull, split, up, LIST(head));
}

/* ---- Given. Students' code may pass a wrong file id, so it is never read ---- */

Four btm_Underflow(PhysicalFileID *file, BtreePage *parent, PageID *child, Two slot, Boolean *underfull,
                   Boolean *overflow, InternalItem *item, Pool *pool, DeallocListElem *head)
{
    REQUIRE(child && underfull && overflow && item);
    CHECK(cosmos_Admit(parent, FALSE));
    return cosmos_Underflow(file, parent, child, slot, underfull, overflow, item, LIST(head));
}

Four btm_root_delete(PhysicalFileID *file, PageID *root, Pool *pool, DeallocListElem *head)
{
    REQUIRE(root);
    return cosmos_RootDelete(file, root, LIST(head));
}
