/* Plays a student: builds a tree by hand through the BfM_ calls, mixes that with the BtM_ calls,
 * drives the rebalancing calls, and has the bad habits that code with full marks has. It leaves the
 * tree at page 224 for the checker. */

#include "common.h"

/* Short separators nearly fill the root, so one that a borrow makes long does not fit. */
enum { LEAVES = 226, LONG_KEY = 220 };

static ObjectID catalog, oid = {777, 1000, 0, 0};
static PageID root;
static PhysicalFileID wrong_file = {12345, 7};
static KeyDesc desc = {KEYFLAG_UNIQUE, 1, {{SM_VARSTRING, 0, 254}}};

static int align(int length) { return (length + 3) & ~3; }
static Two *slot_of(void *page, int slot) { return (Two *)((char *)page + PAGESIZE) - 1 - slot; }

/* Key 0 of a leaf is short, and the others are long. */
static KeyValue *key_of(int leaf, int index)
{
    static KeyValue key;
    char text[LONG_KEY + 1];
    snprintf(text, sizeof text, index ? "%08d%02d%0210d" : "%08d", leaf, index, 0);
    set_string(&key, text, 0);
    return &key;
}

static void *get(PageID *id)
{
    char *page;
    OK(BfM_GetTrain(id, &page, PAGE_BUF));
    return page;
}

static void put(PageID *id)
{
    OK(BfM_SetDirty(id, PAGE_BUF));
    OK(BfM_FreeTrain(id, PAGE_BUF));
}

static void *new_page(PageID near, PageID *id, One type)
{
    BtreeLeaf *page;
    OK(btm_AllocPage(&catalog, &near, id));
    OK(BfM_GetNewTrain(id, (char **)&page, PAGE_BUF));
    page->pid = *id;
    page->flags = 5;
    page->type = type;
    return page;
}

static void append_to_leaf(BtreeLeaf *leaf, KeyValue *key)
{
    char *entry = leaf->data + leaf->free;
    *(Two *)entry = 1;
    memcpy(entry + 2, key, 2 + key->len);
    memcpy(entry + 4 + align(key->len), &oid, sizeof oid);
    *slot_of(leaf, leaf->nSlots++) = leaf->free;
    leaf->free += 4 + align(key->len) + sizeof oid;
}

static void append_to_internal(BtreeInternal *page, InternalItem *item)
{
    memcpy(page->data + page->free, item, 6 + item->klen);
    *slot_of(page, page->nSlots++) = page->free;
    page->free += 4 + align(2 + item->klen);
}

static InternalItem *item_at(BtreeInternal *page, int slot) { return (InternalItem *)(page->data + *slot_of(page, slot)); }

static PageID child_at(BtreeInternal *page, int slot) { return (PageID){slot < 0 ? page->p0 : item_at(page, slot)->spid, 1000}; }

/* A root over `count` leaves of ten keys each. */
static void build(int count)
{
    char *page = get((PageID *)&catalog);
    CatalogObject *object = (CatalogObject *)(page + 56 + *(Two *)(page + 4088 - 8 * catalog.slotNo));
    REQUIRE(object->data.firstPage == 208 && object->data.links[4] == 208 && object->index.firstPage == 224);
    PageID last = {object->index.firstPage, object->index.fid.volNo}, id;
    OK(BfM_FreeTrain((PageID *)&catalog, PAGE_BUF));

    BtreeInternal *top = new_page(last, &root, INTERNAL | ROOT);
    for (int number = 0; number < count; number++, last = id) {
        BtreeLeaf *leaf = new_page(last, &id, LEAF);
        leaf->prevPage = number ? last.pageNo : NIL;
        leaf->nextPage = NIL;
        for (int index = 0; index < 10; index++) append_to_leaf(leaf, key_of(number, index));
        put(&id);
        if (number == 0) {
            top->p0 = id.pageNo;
            continue;
        }
        ((BtreeLeaf *)get(&last))->nextPage = id.pageNo;
        put(&last);
        InternalItem item = {id.pageNo, 0, {0}};
        memcpy(&item.klen, key_of(number, 0), sizeof(KeyValue));
        append_to_internal(top, &item);
    }
    put(&root);
}

/* Removes a leaf's last keys by hand, and has the leaf rebalanced. */
static Boolean underflow(BtreeInternal *top, int slot, int keys_left, InternalItem *item)
{
    Boolean underfull, overflow;
    PageID id = child_at(top, slot);
    BtreeLeaf *leaf = get(&id);
    leaf->nSlots = keys_left;
    leaf->free = *slot_of(leaf, keys_left);
    put(&id);
    OK(btm_Underflow(&wrong_file, top, &id, slot, &underfull, &overflow, item, &dlPool, &dlHead));
    return overflow;
}

static void fatten(int leaf)
{
    for (int index = 10; index < 17; index++) OK(BtM_InsertObject(&catalog, &root, &desc, key_of(leaf, index), &oid, NULL, NULL));
}

static int count_keys(void)
{
    int count = 0;
    BtreeCursor cursor;
    KeyValue garbage;
    OK(BtM_Fetch(&root, &desc, &garbage, SM_BOF, &garbage, SM_EOF, &cursor));
    for (; cursor.flag == CURSOR_ON; count++) OK(BtM_FetchNext(&root, &desc, &garbage, SM_EOF, &cursor, &cursor));
    return count;
}

/* The separator did not fit: the root splits by hand, with that separator as the new root's only one. */
static void split_root(BtreeInternal *top, int slot, InternalItem *middle)
{
    PageID left_id, right_id;
    BtreeInternal *left = new_page(root, &left_id, INTERNAL), *right = new_page(root, &right_id, INTERNAL);
    left->p0 = top->p0;
    right->p0 = middle->spid;
    for (int index = 0; index < top->nSlots; index++) append_to_internal(index < slot ? left : right, item_at(top, index));
    top->nSlots = top->free = top->unused = 0;
    top->p0 = left_id.pageNo;
    middle->spid = right_id.pageNo;
    append_to_internal(top, middle);
    put(&left_id);
    put(&right_id);
}

static void rebalance(void)
{
    InternalItem item;
    build(LEAVES);
    REQUIRE(root.pageNo == 224 && count_keys() == 10 * LEAVES);
    BtreeInternal *top = get(&root);

    PageID merged = child_at(top, 0);
    REQUIRE(!underflow(top, -1, 3, &item) && top->nSlots == LEAVES - 2 && dlHead.next->pid.pageNo == merged.pageNo);

    fatten(101);
    REQUIRE(underflow(top, 98, 4, &item) && item.klen == 2 + LONG_KEY && top->nSlots == LEAVES - 3);
    split_root(top, 99, &item);
    put(&root);

    PageID left_id = child_at(top = get(&root), -1);
    BtreeInternal *left = get(&left_id);
    fatten(11);
    REQUIRE(!underflow(left, 8, 4, &item) && item_at(left, 9)->klen == 2 + LONG_KEY);
    OK(BfM_FreeTrain(&left_id, PAGE_BUF));
    OK(BfM_FreeTrain(&root, PAGE_BUF));
    OK(BtM_DeleteObject(&catalog, &root, &desc, key_of(200, 1), &oid, &dlPool, &dlHead));
    REQUIRE(count_keys() == 10 * LEAVES - 7 + 7 - 6 + 7 - 6 - 1);
}

static void shrink_and_drop(void)
{
    InternalItem item;
    DeallocListElem *element;
    build(2);
    OK(btm_root_delete(&wrong_file, &root, &dlPool, &dlHead));
    BtreeInternal *top = get(&root);
    REQUIRE(top->nSlots == 1 && !underflow(top, 0, 2, &item) && top->nSlots == 0);
    OK(btm_root_delete(&wrong_file, &root, &dlPool, &dlHead));
    REQUIRE(top->type == (LEAF | ROOT) && count_keys() == 12);
    top->type = FREEPAGE;
    put(&root);
    OK(Util_getElementFromPool(&dlPool, &element));
    *element = (DeallocListElem){DL_PAGE, root, dlHead.next};
    dlHead.next = element;
}

static void bad_habits(void)
{
    char *again;
    PageID first = {225, 1000}, other = {230, 1000};
    BtreeLeaf *leaf = get(&first);
    OK(BfM_GetNewTrain(&first, &again, PAGE_BUF));
    REQUIRE(again == (char *)leaf && leaf->nSlots == 13);
    OK(BfM_FreeTrain(&first, PAGE_BUF));
    OK(BfM_FreeTrain(&root, PAGE_BUF));
    ((BtreeLeaf *)get(&other))->padding = 1;
    OK(BfM_FreeTrain(&other, PAGE_BUF));
    other.pageNo++;
    get(&other);
    ((BtreeLeaf *)get(&other))->unused = 40;
    OK(BfM_FreeTrain(&other, PAGE_BUF));
    OK(BfM_SetDirty(&other, PAGE_BUF));
    REQUIRE(count_keys() > 0);
    OK(BfM_FreeTrain(&other, PAGE_BUF));
}

static void errors(void)
{
    char *page;
    Boolean temporary;
    BtreeCursor cursor = {0};
    PageID outside = {999999, 1000}, nil = {NIL, 1000}, id = {240, 1000};
    KeyValue *key = key_of(0, 0);
    ObjectID greater = {778, 1000, 0, 9};
    REQUIRE(BfM_GetTrain(NULL, &page, PAGE_BUF) == eBADPARAMETER_BTM && BfM_GetTrain(&root, NULL, PAGE_BUF) == eBADBUFFER_BFM);
    REQUIRE(BfM_GetTrain(&outside, &page, PAGE_BUF) == eINVALIDPID_RDSM && BfM_GetNewTrain(&nil, &page, PAGE_BUF) == eBADHASHKEY_BFM);
    REQUIRE(BfM_GetTrain(&root, &page, 5) == eBADBUFFERTYPE_BFM && btm_AllocPage(&oid, &root, &nil) == eBADPARAMETER_BTM);
    REQUIRE(BtM_Fetch(&outside, &desc, key, SM_EQ, key, SM_EQ, &cursor) == eINVALIDPID_RDSM);
    REQUIRE(BtM_Fetch(&root, &desc, key, SM_NE, key, SM_EQ, &cursor) == eBADCOMPOP_BTM);
    REQUIRE(BtM_Fetch(&root, &desc, NULL, SM_EQ, key, SM_EQ, &cursor) == eBADPARAMETER_BTM);
    REQUIRE(BtM_FetchNext(&root, &desc, key, SM_EOF, &cursor, &cursor) == eBADCURSOR);
    REQUIRE(BtM_InsertObject(&catalog, &root, &desc, key, &oid, NULL, NULL) == eDUPLICATEDKEY_BTM);
    REQUIRE(BtM_DeleteObject(&catalog, &root, &desc, key, &greater, &dlPool, &dlHead) == eNOTFOUND_BTM);
    REQUIRE(btm_ObjectIdComp(&greater, &oid) == 1 && btm_ObjectIdComp(&oid, &greater) == 2 && btm_ObjectIdComp(&oid, &oid) == 0);
    REQUIRE(btm_IsTemporary(&catalog, &temporary) == 0 && !temporary && !strcmp(Err_GetErrName(eBADCURSOR), "eBADCURSOR"));
    Util_ErrorLog_Printf("%s %d\n", "student", 7);

    /* A page is damaged, and an abort undoes that. */
    OK(LRDS_CommitTransaction(&transaction));
    OK(LRDS_BeginTransaction(&transaction, 0));
    ((BtreeLeaf *)get(&id))->nSlots = 3000;
    put(&id);
    REQUIRE(BtM_Fetch(&id, &desc, key, SM_BOF, key, SM_EOF, &cursor) == eBADBTREEPAGE_BTM);
    OK(LRDS_AbortTransaction(&transaction));
    OK(LRDS_BeginTransaction(&transaction, 0));
    REQUIRE(count_keys() > 0);
}

int main(void)
{
    FileID file;
    begin();
    OK(SM_CreateFile(volume, &file, FALSE, NULL));
    OK(sm_GetCatalogEntryFromDataFileId(0, &file, &catalog));
    rebalance();
    PageID kept = root;
    shrink_and_drop();
    root = kept;
    bad_habits();
    errors();
    end();
    return 0;
}
