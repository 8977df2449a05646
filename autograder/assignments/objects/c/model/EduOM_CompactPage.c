/* Closing the holes in a page. */

#include <string.h>

#include "EduOM.h"

static void move_to_free(SlottedPage *page, SlottedPage *old, Two slot)
{
    if (SP_SLOT(old, slot).offset == EMPTYSLOT) return;
    ObjectHdr *object = SP_OBJECT(old, SP_SLOT(old, slot).offset);
    memcpy(SP_OBJECT(page, page->header.free), object, (size_t)OBJECT_ROOM(object->length));
    SP_SLOT(page, slot).offset = page->header.free;
    page->header.free += OBJECT_ROOM(object->length);
    page->header.nSlots = MAX(page->header.nSlots, slot + 1);
}

/* Packs the objects from offset 0 in slot order, but that of slot `last`, unless it is NIL, goes last. Each
 * keeps its slot. Afterwards `free` is their end, `unused` is 0, and `nSlots` is the highest used slot + 1, and
 * at least 1. The lists, and marking the page dirty, are the caller's concern.
 *
 * Hint: slot order is not the order of the offsets, so copy from a copy of the page. */
Four EduOM_CompactPage(SlottedPage *page, Two last)
{
    SlottedPage old = *page;
    page->header.free = page->header.unused = 0;
    page->header.nSlots = 1;
    for (Two slot = 0; slot < old.header.nSlots; slot++) {
        if (slot != last) move_to_free(page, &old, slot);
    }
    if (last >= 0 && last < old.header.nSlots) move_to_free(page, &old, last);
    return eNOERROR;
}
