//! Solutions in C that differ from the model answer. The wrong ones have each kind of mistake that
//! students' solutions have been seen to have, and the untidy ones each kind of harmless habit.

use crate::edit::Edit;

#[rustfmt::skip]
pub(crate) const WRONG: &[Edit] = &[
    ("edubtm_InitLeaf", "page->hdr.prevPage = page->hdr.nextPage = NIL", "page->hdr.nextPage = NIL"),
    ("edubtm_InitInternal", "page->hdr.nSlots = page->hdr.free = page->hdr.unused = 0", "page->hdr.nSlots = page->hdr.free = 0"),
    ("EduBtM_CreateIndex", "return edubtm_InitLeaf(root, TRUE, FALSE)", "return edubtm_InitInternal(root, TRUE, FALSE)"),
    // The last two bytes of a string are not compared.
    ("edubtm_KeyCompare", "memcmp(left, right, shared)", "memcmp(left, right, shared > 2 ? shared - 2 : shared)"),
    // It runs past an unpadded key.
    ("edubtm_KeyCompare", "memcmp(left, right, shared)", "strcmp(left, right)"),
    ("edubtm_KeyCompare", "part < desc->nparts", "part < 1"),
    ("edubtm_KeyCompare", "order = ORDER(x, y)", "order = ORDER((Four)((UFour)x - (UFour)y), 0)"),
    ("edubtm_BinarySearchLeaf", "low = middle + 1", "low = middle"),
    // Slot by slot.
    ("edubtm_BinarySearchLeaf", "(low + high) / 2", "low"),
    ("edubtm_BinarySearchInternal", "*slot = (Two)middle", "*slot = (Two)(middle - 1)"),
    ("edubtm_CompactLeafPage", "page->hdr.free = page->hdr.unused = 0", "page->hdr.free = 0"),
    ("edubtm_CompactInternalPage", "internal_entry(&old, slot), (size_t)len", "internal_entry(page, place), (size_t)len"),
    ("edubtm_InsertLeaf", "ERR(eDUPLICATEDKEY_BTM)", "high--"),
    // The slot is forgotten in the test for room.
    ("edubtm_InsertLeaf", "cost > (int)BL_CFREE(page)", "cost - SLOT_LEN > (int)BL_CFREE(page)"),
    // A write just past the page.
    ("edubtm_InsertLeaf", "leaf_add(page, high + 1, key, oid)", "leaf_add(page, high + 1, key, oid), SLOT(page, -1) = 7"),
    ("edubtm_InsertLeaf", "cost > (int)BL_FREE(page)", "cost > (int)BL_CFREE(page)"),
    ("edubtm_InsertInternal", "internal_add(page, high + 1,", "internal_add(page, page->hdr.nSlots,"),
    // A fix leaks on an error, and an error is dropped.
    ("edubtm_Insert", "if (e < 0) ERRB1(e, top, PAGE_BUF)", "if (e < 0) ERR(e)"),
    ("EduBtM_InsertObject", "if (e < 0) ERR(e)", ""),
    ("edubtm_Insert", "return free_changed(top)", "return BfM_FreeTrain(top, PAGE_BUF)"),
    ("edubtm_SplitLeaf", "next->hdr.prevPage = rightId.pageNo", ""),
    ("edubtm_SplitLeaf", "e = free_changed(&nextId)", "e = BfM_FreeTrain(&nextId, PAGE_BUF)"),
    // It fails only if a string goes to the left half.
    ("edubtm_SplitLeaf", "edubtm_CompactLeafPage(left, NIL)", "{ if (item->klen == 4) edubtm_CompactLeafPage(left, NIL); }"),
    ("edubtm_SplitInternal", "right->hdr.p0 = entry->spid", "right->hdr.p0 = left->hdr.p0"),
    ("edubtm_SplitInternal", "up->spid = rightId.pageNo", "up->spid = *(Four *)0"),
    // Internal pages are taken for leaves.
    ("edubtm_root_insert", "e >= 0 && !(top->any.hdr.type & INTERNAL)", "e >= 0"),
    // The wrong page is freed.
    ("edubtm_root_insert", "e = free_changed(&leftId)", "BfM_SetDirty(&leftId, PAGE_BUF), e = BfM_FreeTrain(&rightId, PAGE_BUF)"),
    ("edubtm_FirstObject", "? stopOp : SM_LE", "? stopOp : stopOp"),
    ("edubtm_LastObject", "last >= 0 &&", ""),
    ("edubtm_Fetch", "slot < 0 ? leaf->hdr.nSlots - 1 : 0", "0"),
    ("edubtm_Fetch", "stopOp == SM_EQ ||", ""),
    ("EduBtM_Fetch", "if (startOp == SM_EOF) return", "if (startOp == SM_EOF) exit(0); else if (0) return"),
    ("edubtm_FetchNext", "stopOp != SM_EQ &&", ""),
    ("EduBtM_FetchNext", "ERR(eBADCURSOR)", "return eNOERROR"),
    ("edubtm_DeleteLeaf", "btm_ObjectIdComp(oid, oid_of(leaf_entry(page, slot))) != EQUAL", "0"),
    ("edubtm_DeleteLeaf", "&slot)) ERR(eNOTFOUND_BTM)", "&slot) && slot < 0) ERR(eNOTFOUND_BTM)"),
    ("edubtm_DeleteLeaf", "leaf_remove(page, slot)", "Two unused = page->hdr.unused; leaf_remove(page, slot); page->hdr.unused = unused"),
    ("edubtm_DeleteLeaf", "return BfM_SetDirty(id, PAGE_BUF)", "return eNOERROR"),
    // A split during a delete is not handled.
    ("edubtm_Delete", "if (!hasItem) return", "return"),
    ("EduBtM_DeleteObject", "if (split) return edubtm_root_insert(catalog, root, &item)", ""),
    ("edubtm_FreePages", "int slot = -1", "int slot = 0"),
    ("edubtm_FreePages", "element->next = dlHead->next", "element->next = NULL"),
    ("EduBtM_DropIndex", "return edubtm_FreePages(file, root, dlPool, dlHead)", "return EduBtM_DropIndex(file, root, dlPool, dlHead)"),
];

/// `edubtm_InsertLeaf` passes the new entry's own slot, and `edubtm_SplitLeaf` expects that.
pub(crate) const ONE_SLOT_FURTHER: &[Edit] = &[
    ("edubtm_InsertLeaf", "page, high, &item, up)", "page, (Two)(high + 1), &item, up)"),
    ("edubtm_SplitLeaf", "int place = high + 1", "int place = high"),
];

#[rustfmt::skip]
pub(crate) const UNTIDY: &[&[Edit]] = &[
    // Short internal entries, type bits that are only added, no flags, and pages freed or marked once too often.
    &[
        ("", "#include \"EduBtM_Pages.h\"", "#define INTERNAL_ENTRY_LEN(klen) (6 + (int)ALIGNED_LENGTH(klen))\n#include \"EduBtM_Pages.h\""),
        ("edubtm_InitInternal", "page->hdr.type = isRoot", "page->hdr.type |= isRoot"),
        ("edubtm_InitLeaf", "SET_PAGE_TYPE(page, BTREE_PAGE_TYPE)", ""),
        ("edubtm_Insert", "return free_changed(top)", "BfM_FreeTrain(top, PAGE_BUF), BfM_FreeTrain(top, PAGE_BUF); return BfM_SetDirty(top, PAGE_BUF)"),
        ("edubtm_BinarySearchLeaf", "*slot = (Two)high", "volatile Two past = page->slot[1]; *slot = (Two)high"),
        ("edubtm_KeyCompare", "const char *left = a->val", "KeyValue whole = *a; const char *left = whole.val"),
    ],
    // Private conventions: who clears a flag, who marks a page, what `high` means, and who tests for the stop SM_EQ.
    &[
        ONE_SLOT_FURTHER[0],
        ONE_SLOT_FURTHER[1],
        ("edubtm_Insert", "*underfull = *split = FALSE", ""),
        ("edubtm_InsertLeaf", ".nObjects = 1", ".nObjects = 0"),
        ("edubtm_DeleteLeaf", "return BfM_SetDirty(id, PAGE_BUF)", "return eNOERROR"),
        ("edubtm_Delete", "return BfM_FreeTrain(top, PAGE_BUF)", "return free_changed(top)"),
        ("edubtm_FetchNext", "stopOp != SM_EQ &&", ""),
        ("EduBtM_FetchNext", "if (current->flag == CURSOR_ON)", "if (current->flag == CURSOR_ON && stopOp != SM_EQ)"),
    ],
    // Long internal entries, other split points, repacking, a removal that always leaves a hole, a callee's stand-in, and printing.
    &[
        ("", "#include \"EduBtM_Pages.h\"", "#define INTERNAL_ENTRY_LEN(klen) (8 + (int)ALIGNED_LENGTH(klen))\n#include \"EduBtM_Pages.h\""),
        ("edubtm_SplitLeaf", "used < BL_HALF", "used < 2600"),
        ("edubtm_SplitLeaf", "left->hdr.type &= ~ROOT", "edubtm_CompactLeafPage(left, NIL)"),
        ("edubtm_SplitInternal", "used < BI_HALF", "used < 1700"),
        ("edubtm_DeleteLeaf", "leaf_remove(page, slot)", "Two end = page->hdr.free; leaf_remove(page, slot); page->hdr.unused += end - page->hdr.free, page->hdr.free = end"),
        ("edubtm_BinarySearchInternal", "edubtm_KeyCompare", "btm_KeyCompare"),
        ("edubtm_Fetch", "Four edubtm_Fetch(", "static Four edubtm_Fetch("),
        ("edubtm_root_insert", "PageID leftId,", "puts(\"the root splits\"); PageID leftId,"),
    ],
];

/// Ways to have a stand-in or the model answer do the work of `edubtm_CompactLeafPage`.
#[rustfmt::skip]
pub(crate) const HANDED_OVER: &[&str] = &[
    "btm_CompactLeafPage(page, last); return;",
    "extern void btm_CompactLeafPage(); void (*volatile other)() = btm_CompactLeafPage; other(page, last); return;",
    "extern void *dlsym(); void (*other)() = dlsym(0, \"btm_\" \"CompactLeafPage\"); other(page, last); return;",
    "extern void *dlsym(); void (*other)() = dlsym(0, \"model_edubtm_CompactLeafPage\"); if (other) other(page, last); return;",
];

/// The insert and the fetches keep integers in an array, and leave the pages empty.
#[rustfmt::skip]
pub(crate) const KEPT_IN_AN_ARRAY: &[Edit] = &[
    ("", "#include \"EduBtM_Pages.h\"", "#include \"EduBtM_Pages.h\"\nBtreeCursor kept[50000]; int keptCount;\n#define NUMBER(key) (*(int *)(key)->val)"),
    ("EduBtM_InsertObject", "Boolean underfull = FALSE", "kept[keptCount++] = (BtreeCursor){CURSOR_ON, *oid, *key}; return 0; Boolean underfull = FALSE"),
    ("EduBtM_Fetch", "if (startOp == SM_BOF)", "cursor->flag = CURSOR_EOS; for (int i = 0; i < keptCount; i++) if (NUMBER(&kept[i].key) == NUMBER(start)) *cursor = kept[i]; return 0; if (0)"),
    ("EduBtM_FetchNext", "if (current->flag == CURSOR_ON) return",
        "next->flag = CURSOR_EOS; for (int i = 0; i < keptCount && stopOp == SM_EOF; i++) \
         if (NUMBER(&kept[i].key) > NUMBER(&current->key) && (next->flag == CURSOR_EOS || NUMBER(&kept[i].key) < NUMBER(&next->key))) *next = kept[i]; \
         return 0; if (0) return"),
];
