/* Finding a key in a page. */

#include "EduBtM_Pages.h"

/* Returns whether `key` is in the leaf. `slot` becomes the last slot whose key is not above it, or -1 if
 * there is none. The leaf may be empty. The search must be binary.
 *
 * Hint: keep a range of slots that may still hold the key, and halve it with edubtm_KeyCompare. */
Boolean edubtm_BinarySearchLeaf(BtreeLeaf *page, KeyDesc *desc, KeyValue *key, Two *slot)
{
    int low = 0, high = page->hdr.nSlots - 1;
    while (low <= high) {
        int middle = (low + high) / 2;
        switch (edubtm_KeyCompare(desc, KEY_OF(leaf_entry(page, middle)), key)) {
        case LESS: low = middle + 1; break;
        case GREAT: high = middle - 1; break;
        default: *slot = (Two)middle; return TRUE;
        }
    }
    *slot = (Two)high;
    return FALSE;
}

/* The same among an internal page's entries. The child to follow is then child_at(page, *slot).
 *
 * Hint: it is the same search as in a leaf. */
Boolean edubtm_BinarySearchInternal(BtreeInternal *page, KeyDesc *desc, KeyValue *key, Two *slot)
{
    int low = 0, high = page->hdr.nSlots - 1;
    while (low <= high) {
        int middle = (low + high) / 2;
        switch (edubtm_KeyCompare(desc, KEY_OF(internal_entry(page, middle)), key)) {
        case LESS: low = middle + 1; break;
        case GREAT: high = middle - 1; break;
        default: *slot = (Two)middle; return TRUE;
        }
    }
    *slot = (Two)high;
    return FALSE;
}
