/* Turning a page's holes into contiguous free space. */

#include "EduBtM_Pages.h"

/* The slot whose entry is written at `place`: the others in their order, and then `last`. */
static int slot_at_place(int place, int count, int last)
{
    if (last == NIL || place < last) return place;
    return place == count - 1 ? last : place + 1;
}

/* Rewrites a leaf's entries from offset 0 with no holes, in slot order, except that the entry of slot
 * `last` goes after all the others. `last` may be NIL. Every slot keeps its entry; `free` ends up after
 * the final entry, and `unused` at 0. The caller marks the page dirty.
 *
 * Hint: entries lie in any order, so read them from a copy of the page. */
void edubtm_CompactLeafPage(BtreeLeaf *page, Two last)
{
    BtreeLeaf old = *page;
    page->hdr.free = page->hdr.unused = 0;
    for (int place = 0; place < old.hdr.nSlots; place++) {
        int slot = slot_at_place(place, old.hdr.nSlots, last);
        int len = LEAF_ENTRY_LEN(leaf_entry(&old, slot)->klen);
        SLOT(page, slot) = page->hdr.free;
        memcpy(leaf_entry(page, slot), leaf_entry(&old, slot), (size_t)len);
        page->hdr.free += len;
    }
}

/* The same for an internal page.
 *
 * Hint: INTERNAL_ENTRY_LEN gives an entry's length, padding included. */
void edubtm_CompactInternalPage(BtreeInternal *page, Two last)
{
    BtreeInternal old = *page;
    page->hdr.free = page->hdr.unused = 0;
    for (int place = 0; place < old.hdr.nSlots; place++) {
        int slot = slot_at_place(place, old.hdr.nSlots, last);
        int len = INTERNAL_ENTRY_LEN(internal_entry(&old, slot)->klen);
        SLOT(page, slot) = page->hdr.free;
        memcpy(internal_entry(page, slot), internal_entry(&old, slot), (size_t)len);
        page->hdr.free += len;
    }
}
