/* Growing the tree by a level. */

#include "EduBtM_Pages.h"

/* Grows the tree, after its root has split into itself and the page `item->spid`.
 *
 * The root's id must not change. So its contents, the left half, move to a new page allocated near it,
 * and it becomes an internal root with that page as p0 and `item` as its one entry.
 *
 * Hint: the copy needs an id of its own. If the halves are leaves, the right one's prevPage still names
 * the root. */
Four edubtm_root_insert(ObjectID *catalog, PageID *root, InternalItem *item)
{
    PageID leftId, rightId = page_id(root, item->spid);
    BtreePage *top, *left;
    Four e = btm_AllocPage(catalog, root, &leftId);
    if (e < 0) ERR(e);
    e = fix_page(root, &top);
    if (e < 0) ERR(e);

    e = BfM_GetNewTrain(&leftId, (char **)&left, PAGE_BUF);
    if (e < 0) ERRB1(e, root, PAGE_BUF);
    *left = *top;
    left->any.hdr.pid = leftId;
    left->any.hdr.type &= ~ROOT;
    e = free_changed(&leftId);

    if (e >= 0 && !(top->any.hdr.type & INTERNAL)) {
        BtreeLeaf *right;
        e = fix_leaf(&rightId, &right);
        if (e < 0) ERRB1(e, root, PAGE_BUF);
        right->hdr.prevPage = leftId.pageNo;
        e = free_changed(&rightId);
    }
    if (e >= 0) e = edubtm_InitInternal(root, TRUE, FALSE);
    if (e < 0) ERRB1(e, root, PAGE_BUF);
    top->bi.hdr.p0 = leftId.pageNo;
    internal_add(&top->bi, 0, KEY_OF(item), item->spid);
    return free_changed(root);
}
