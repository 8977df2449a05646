/* Some students store an internal entry in 6 + align(klen) bytes, where the course has 4 + align(2 + klen).
 * That is right as long as all code agrees, so the model answer and the given functions follow suit once
 * they have seen such a page. This must be included before EduBtM_Pages.h. */

#ifndef SHORT_ENTRIES_H
#define SHORT_ENTRIES_H

#include "EduBtM_Internal.h"

extern Boolean btm_entriesAreShort;

#define INTERNAL_ENTRY_LEN(klen) \
    (btm_entriesAreShort ? 6 + (int)ALIGNED_LENGTH(klen) : 4 + (int)ALIGNED_LENGTH(2 + (klen)))

/* Sets btm_entriesAreShort if the page is internal, and has an entry that starts or ends unaligned. */
void btm_NoticeShortEntries(BtreePage *page);

#endif
