//! Each kind of mistake that students' object managers have been seen to have, and each harmless difference.

use slotwood_autograder::objects::OBJECTS;
use slotwood_runner::Language;

use crate::{Edit, Wrong, assert_each_earns_100, assert_each_is_blamed};

const PAST_EMPTY_SLOTS: &str =
    "while (header->nSlots > 0 && SP_SLOT(page, header->nSlots - 1).offset == EMPTYSLOT)";

#[rustfmt::skip]
const WRONG_IN_C: &[Wrong] = &[
    ("EduOM_DestroyObject", "nSlots 2", &[(PAST_EMPTY_SLOTS, "if (slot == header->nSlots - 1)")]),
    ("EduOM_DestroyObject", "the chain has", &[("page->header.nSlots > 0 ||", "page->header.nSlots > 0 || id->slotNo > 0 ||")]),
    ("EduOM_PrevObject", "it gives", &[("if (SP_SLOT(page, slot).offset == EMPTYSLOT) continue;", "if (SP_SLOT(page, slot).offset == EMPTYSLOT && slot == 0) continue;")]),
    ("EduOM_NextObject", "EOS", &[("PageNo next = page->header.nextPage;", "PageNo next = page->header.nSlots ? page->header.nextPage : NIL;")]),
    ("EduOM_NextObject", "EOS", &[("return BfM_FreeTrain(&id, PAGE_BUF);", "return BfM_FreeTrain(&id, PAGE_BUF), EOS;")]),
    // A new page's id, its slots and its uniques.
    ("eduom_CreateObject", "its own id", &[("MAKE_PAGEID(header->pid, id->volNo, id->pageNo);", "")]),
    ("eduom_CreateObject", "nSlots", &[("memset(*page, 0, PAGESIZE);", "memset(*page, 0, 56);"), ("SP_SLOT(*page, 0).offset = EMPTYSLOT;", "")]),
    ("eduom_CreateObject", "has unique", &[("memset(*page, 0, PAGESIZE);", "memset(*page, 0, 32);")]),
    ("eduom_CreateObject", "Crash", &[("EduOM_CompactPage(page, NIL)", "EduOM_CompactPage(page, near->slotNo)")]),
    ("EduOM_DestroyObject", "has free", &[("if (offset + room == header->free) header->free = offset;", "if (slot == header->nSlots - 1) header->free -= room;")]),
    ("EduOM_CompactPage", "has offset", &[("if (slot != last) move", "move"), ("if (last >= 0 &&", "if (0 &&")]),
    ("eduom_CreateObject", "Error", &[("near ? &candidate : NULL", "near ? &candidate : &(PageID){NIL, NIL}")]),
    ("EduOM_ReadObject", "a count of 8", &[("return count;", "return length == REMAINDER ? object->length : count;")]),
    ("eduom_CreateObject", "goes to page", &[("page_with_space(&entry, needed)", "entry.lastPage")]),
    ("eduom_CreateObject", "list", &[("e = om_RemoveFromAvailSpaceList(catalog, &id, page);", "if (near || needed <= SP_50SIZE) e = om_RemoveFromAvailSpaceList(catalog, &id, page);")]),
    ("EduOM_DestroyObject", "dealloc list", &[("head->next = element;", "head = element;")]),
    ("EduOM_DestroyObject", "broken link", &[("{.pid = *id}, head->next}", "{.pid = *id}, NULL}")]),
    ("EduOM_PrevObject", "filled with nothing", &[("if (header) *header = *SP_OBJECT", "header = SP_OBJECT")]),
    ("EduOM_PrevObject", "success, with an object", &[("return EOS;", "return current ? EOS : eNOERROR;")]),
    ("EduOM_CreateObject", "has tag 0", &[("header ? header->tag : 0", "0")]),
    ("EduOM_ReadObject", "of the buffer", &[("memcpy(buffer,", "strncpy(buffer,")]),
    ("EduOM_NextObject", "still fixed", &[("PageNo next = page->header.nextPage;", "PageNo next = page->header.nextPage; if (!current && next == NIL) return EOS;")]),
    ("EduOM_DestroyObject", "PageNotDirty", &[("if (e >= 0) e = BfM_SetDirty(&pageId, PAGE_BUF);", "")]),
    ("eduom_CreateObject", "WritePastPage", &[("SP_SLOT(page, slot).unique = unique;", "SP_SLOT(page, slot).unique = SP_SLOT(page, -1).unique = unique;")]),
];

#[rustfmt::skip]
const RIGHT_IN_C: &[&[Edit]] = &[
    // Padding, dead bytes and dropped pages; an empty page's counts; offsets after a create that compacts.
    &[
        ("*object = header;", "memset(object, 0x77, OBJECT_ROOM(header.length)); *object = header;"),
        ("SP_SLOT(page, slot).offset = EMPTYSLOT;\n    while", "memset(SP_OBJECT(page, offset), 0x55, room); SP_SLOT(page, slot) = (SlottedPageSlot){EMPTYSLOT, 0};\n    while"),
        ("e = stays ? om_Put", "if (page->header.nSlots == 0) page->header.nSlots = 1, page->header.free = page->header.unused = 0;\n e = stays ? om_Put"),
        ("if (e >= 0) e = BfM_SetDirty(&pageId, PAGE_BUF);", "if (stays) e = BfM_SetDirty(&pageId, PAGE_BUF); else memset(page, 0, PAGESIZE);"),
        ("EduOM_CompactPage(page, NIL)", "EduOM_CompactPage(page, near ? near->slotNo : NIL)"),
    ],
    // An empty object's room; on to the last page; stale ids, reads outside an object, and codes.
    &[
        ("page->header.free += OBJECT_ROOM(header.length);", "page->header.free += header.length ? OBJECT_ROOM(header.length) : 8;"),
        ("if (bounds[list] >= needed && heads[list] != NIL) return heads[list];", "if (bounds[list] >= needed) return heads[list] != NIL ? heads[list] : entry->lastPage;"),
        ("if (!IS_VALID_OBJECTID(id, page)) ERRB1(eBADOBJECTID_OM, &pageId, PAGE_BUF);\n    e = om_", "e = om_"),
        ("if (length != REMAINDER && length < count)", "if (length != REMAINDER)"),
        ("if (length < 0) ERR(eBADLENGTH_OM);", "if (length < 0) ERR(eBADPARAMETER_OM);"),
    ],
];

#[rustfmt::skip]
const WRONG_IN_RUST: &[Wrong] = &[
    ("destroy_object", "has free", &[("offset + room == page.free()", "id.slot + 1 == page.slot_count()")]),
    ("place_object", "still fixed", &[("let mut page = file.new_page(number)?;", "let _candidate = file.get(number)?; let mut page = file.new_page(number)?;")]),
];

#[test]
fn each_mistake_loses_marks_and_only_its_function_is_named() {
    assert_each_is_blamed(&OBJECTS, Language::C, WRONG_IN_C);
    assert_each_is_blamed(&OBJECTS, Language::Rust, WRONG_IN_RUST);
}

#[test]
fn the_model_answer_earns_100_and_what_may_differ_costs_nothing() {
    assert_each_earns_100(&OBJECTS, Language::C, RIGHT_IN_C);
    assert_each_earns_100(&OBJECTS, Language::Rust, &[]);
}
