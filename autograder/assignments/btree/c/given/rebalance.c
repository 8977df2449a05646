/* Mending an underfull page, and letting the tree lose a level. Students are given both.
 *
 * These work on pages that a student's code wrote, so they trust only the slots and each klen: how full
 * a page is comes from its entries, never from `unused`. */

#include "short_entries.h"

#include "EduBtM_Pages.h"

#define LEAF_ROOM (PAGESIZE - (int)sizeof(BtreeLeafHdr))
#define INTERNAL_ROOM (PAGESIZE - (int)sizeof(BtreeInternalHdr))

/* Two neighbours under one parent, both fixed. */
typedef struct {
    PageID leftId, rightId;
    BtreePage *left, *right;
    Boolean borrowerIsLeft;
    InternalItem between; /* the parent's entry for the right page */
} Pair;

typedef enum { UNCHANGED, MERGED, SHIFTED } Outcome;

static int leaf_cost(BtreeLeaf *page, int slot)
{
    return LEAF_ENTRY_LEN(leaf_entry(page, slot)->klen) + SLOT_LEN;
}

static int internal_cost(const KeyValue *key)
{
    return INTERNAL_ENTRY_LEN(key->len) + SLOT_LEN;
}

static int leaf_used(BtreeLeaf *page)
{
    int used = 0;
    for (int slot = 0; slot < page->hdr.nSlots; slot++) used += leaf_cost(page, slot);
    return used;
}

static int internal_used(BtreeInternal *page)
{
    int used = 0;
    for (int slot = 0; slot < page->hdr.nSlots; slot++) used += internal_cost(KEY_OF(internal_entry(page, slot)));
    return used;
}

/* These two add an entry that is known to fit, compacting first if need be. */
static void copy_leaf_entry(BtreeLeaf *to, int slot, BtreeLeaf *from, int fromSlot)
{
    btm_LeafEntry *entry = leaf_entry(from, fromSlot);
    if (leaf_cost(from, fromSlot) > (int)BL_CFREE(to)) edubtm_CompactLeafPage(to, NIL);
    leaf_add(to, slot, KEY_OF(entry), oid_of(entry));
}

static void add_internal_entry(BtreeInternal *to, int slot, const KeyValue *key, ShortPageID child)
{
    if (internal_cost(key) > (int)BI_CFREE(to)) edubtm_CompactInternalPage(to, NIL);
    internal_add(to, slot, key, child);
}

static Outcome rebalance_leaves(Pair *pair)
{
    BtreeLeaf *left = &pair->left->bl, *right = &pair->right->bl;
    int total = leaf_used(left) + leaf_used(right);
    if (total <= LEAF_ROOM) {
        for (int slot = 0; slot < right->hdr.nSlots; slot++) copy_leaf_entry(left, left->hdr.nSlots, right, slot);
        left->hdr.nextPage = right->hdr.nextPage;
        return MERGED;
    }
    /* The borrower takes entries for as long as that leaves it with no more than half. */
    BtreeLeaf *borrower = pair->borrowerIsLeft ? left : right, *lender = pair->borrowerIsLeft ? right : left;
    for (int used = leaf_used(borrower); lender->hdr.nSlots > 1;) {
        int nearest = pair->borrowerIsLeft ? 0 : lender->hdr.nSlots - 1;
        used += leaf_cost(lender, nearest);
        if (used > total / 2) break;
        copy_leaf_entry(borrower, pair->borrowerIsLeft ? borrower->hdr.nSlots : 0, lender, nearest);
        leaf_remove(lender, nearest);
    }
    copy_key(KEY_OF(&pair->between), KEY_OF(leaf_entry(right, 0)));
    return SHIFTED;
}

/* How many entries an internal page borrows. No step may leave the lender under half full. A step that
 * makes the borrower the larger is the last, and is taken only if the two then differ by less than they
 * did at the start. */
static int rotations(Pair *pair, BtreeInternal *borrower, BtreeInternal *lender)
{
    int borrowerUsed = internal_used(borrower), lenderUsed = internal_used(lender);
    int firstDifference = lenderUsed - borrowerUsed, comingDown = internal_cost(KEY_OF(&pair->between));
    for (int step = 0; step < lender->hdr.nSlots; step++) {
        int nearest = pair->borrowerIsLeft ? step : lender->hdr.nSlots - 1 - step;
        int goingUp = internal_cost(KEY_OF(internal_entry(lender, nearest)));
        borrowerUsed += comingDown;
        lenderUsed -= goingUp;
        if (lenderUsed < BI_HALF || borrowerUsed > INTERNAL_ROOM) return step;
        if (borrowerUsed > lenderUsed) return step + (borrowerUsed - lenderUsed < firstDifference);
        comingDown = goingUp;
    }
    return 0;
}

static Outcome rebalance_internals(Pair *pair)
{
    BtreeInternal *left = &pair->left->bi, *right = &pair->right->bi;
    KeyValue *between = KEY_OF(&pair->between);
    if (internal_used(left) + internal_cost(between) + internal_used(right) <= INTERNAL_ROOM) {
        add_internal_entry(left, left->hdr.nSlots, between, right->hdr.p0);
        for (int slot = 0; slot < right->hdr.nSlots; slot++) {
            add_internal_entry(left, left->hdr.nSlots, KEY_OF(internal_entry(right, slot)), child_at(right, slot));
        }
        return MERGED;
    }
    /* Each step brings the separator down into the borrower, and the lender's nearest key up. */
    BtreeInternal *borrower = pair->borrowerIsLeft ? left : right, *lender = pair->borrowerIsLeft ? right : left;
    int steps = rotations(pair, borrower, lender);
    for (int step = 0; step < steps; step++) {
        int nearest = pair->borrowerIsLeft ? 0 : lender->hdr.nSlots - 1;
        add_internal_entry(borrower, pair->borrowerIsLeft ? left->hdr.nSlots : 0, between, right->hdr.p0);
        copy_key(between, KEY_OF(internal_entry(lender, nearest)));
        right->hdr.p0 = child_at(lender, nearest);
        internal_remove(lender, nearest);
    }
    return steps > 0 ? SHIFTED : UNCHANGED;
}

/* Marks a fixed page as free, and puts it on the list. */
static Four deallocate(PageID *id, BtreePage *page, Pool *dlPool, DeallocListElem *dlHead)
{
    DeallocListElem *element;
    Four e = Util_getElementFromPool(dlPool, &element);
    if (e < 0) ERR(e);
    *element = (DeallocListElem){DL_PAGE, {.pid = *id}, dlHead->next};
    dlHead->next = element;
    page->any.hdr.type = FREEPAGE;
    return BfM_SetDirty(id, PAGE_BUF);
}

/* After a merge: the leaf beyond the right page must link back to the left, and the right page goes. */
static Four retire_right(Pair *pair, Pool *dlPool, DeallocListElem *dlHead)
{
    if (!(pair->left->any.hdr.type & INTERNAL) && pair->left->bl.hdr.nextPage != NIL) {
        PageID nextId = page_id(&pair->leftId, pair->left->bl.hdr.nextPage);
        BtreeLeaf *next;
        Four e = fix_leaf(&nextId, &next);
        if (e < 0) ERR(e);
        next->hdr.prevPage = pair->leftId.pageNo;
        e = free_changed(&nextId);
        if (e < 0) ERR(e);
    }
    return deallocate(&pair->rightId, pair->right, dlPool, dlHead);
}

Four btm_Underflow(PhysicalFileID *file, BtreePage *parentPage, PageID *child, Two slot, Boolean *underfull,
                   Boolean *overflow, InternalItem *item, Pool *dlPool, DeallocListElem *dlHead)
{
    BtreeInternal *parent = &parentPage->bi;
    if (!(parent->hdr.type & INTERNAL) || parent->hdr.nSlots < 1) ERR(eBADBTREEPAGE_BTM);
    if (slot < -1 || slot >= parent->hdr.nSlots || child_at(parent, slot) != child->pageNo) ERR(eBADPARAMETER_BTM);
    *underfull = *overflow = FALSE;

    /* The sibling is the next child to the right. Only the last child uses the one to its left. */
    int at = MIN(slot + 1, parent->hdr.nSlots - 1);
    Pair pair = {.borrowerIsLeft = at > slot, .between.spid = child_at(parent, at)};
    pair.leftId = page_id(child, child_at(parent, at - 1));
    pair.rightId = page_id(child, pair.between.spid);
    copy_key(KEY_OF(&pair.between), KEY_OF(internal_entry(parent, at)));
    Four e = fix_page(&pair.leftId, &pair.left);
    if (e < 0) ERR(e);
    e = fix_page(&pair.rightId, &pair.right);
    if (e < 0) ERRB1(e, &pair.leftId, PAGE_BUF);
    if (((pair.left->any.hdr.type ^ pair.right->any.hdr.type) & INTERNAL) || pair.left == pair.right) {
        ERRB2(eBADBTREEPAGE_BTM, &pair.leftId, PAGE_BUF, &pair.rightId, PAGE_BUF);
    }
    btm_NoticeShortEntries(parentPage);
    btm_NoticeShortEntries(pair.left);
    btm_NoticeShortEntries(pair.right);

    Outcome outcome = pair.left->any.hdr.type & INTERNAL ? rebalance_internals(&pair) : rebalance_leaves(&pair);
    if (outcome == MERGED) e = retire_right(&pair, dlPool, dlHead);
    Four leftFreed = free_changed(&pair.leftId), rightFreed = free_changed(&pair.rightId);
    e = MIN(e, MIN(leftFreed, rightFreed));
    if (e < 0) ERR(e);
    if (outcome == UNCHANGED) return eNOERROR;

    KeyValue *old = KEY_OF(internal_entry(parent, at)), *renewed = KEY_OF(&pair.between);
    if (outcome == SHIFTED && internal_cost(renewed) == internal_cost(old)) {
        copy_key(old, renewed);
    } else {
        internal_remove(parent, at);
        *overflow = outcome == SHIFTED && internal_used(parent) + internal_cost(renewed) > INTERNAL_ROOM;
        if (*overflow) *item = pair.between;
        else if (outcome == SHIFTED) add_internal_entry(parent, at, renewed, pair.between.spid);
    }
    *underfull = !*overflow && INTERNAL_ROOM - internal_used(parent) > BI_HALF;
    return BfM_SetDirty(&parent->hdr.pid, PAGE_BUF);
}

Four btm_root_delete(PhysicalFileID *file, PageID *root, Pool *dlPool, DeallocListElem *dlHead)
{
    BtreePage *top, *child;
    Four e = fix_page(root, &top);
    if (e < 0) ERR(e);
    if (!(top->any.hdr.type & INTERNAL) || top->bi.hdr.nSlots > 0) return BfM_FreeTrain(root, PAGE_BUF);

    PageID childId = page_id(root, top->bi.hdr.p0);
    e = fix_page(&childId, &child);
    if (e < 0) ERRB1(e, root, PAGE_BUF);
    *top = *child;
    top->any.hdr.pid = page_id(root, root->pageNo);
    top->any.hdr.type |= ROOT;
    e = deallocate(&childId, child, dlPool, dlHead);
    BfM_FreeTrain(&childId, PAGE_BUF);
    if (e < 0) ERRB1(e, root, PAGE_BUF);
    return free_changed(root);
}
