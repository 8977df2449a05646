//! Each kind of mistake that students' buffer managers have been seen to have, and each harmless difference.

use slotwood_autograder::buffer::BUFFER;
use slotwood_runner::Language;

use crate::{Edit, Wrong, assert_each_earns_100, assert_each_is_blamed};

#[rustfmt::skip]
const WRONG_IN_C: &[Wrong] = &[
    // With every frame fixed: an endless loop, a crash, and success.
    ("edubfm_AllocTrain", "does not return", &[("visits < 2 * count; visits++", "1; visits++")]),
    ("EduBfM_GetTrain", "Crash", &[("if (frame < 0) ERR(frame);", "if (frame < 0) *(volatile int *)0 = 0;")]),
    ("edubfm_AllocTrain", "a fixed page was evicted", &[("ERR(eNOUNFIXEDBUF_BFM);", "return edubfm_Delete(&BI_KEY(type, 0), type);")]),
    ("edubfm_Insert", "has the link", &[("BI_NEXTHASHENTRY(type, frame) = *head;", "if (*head != NIL) BI_NEXTHASHENTRY(type, frame) = *head;")]),
    ("EduBfM_GetTrain", "bits none", &[("    }\n    BI_BITS(type, frame) |= REFER;", "    BI_BITS(type, frame) |= REFER; }")]),
    // Delete drops a head's successor, or fails on that head.
    ("edubfm_Delete", "head of chain", &[("*link = BI_NEXTHASHENTRY(type, *link);", "*link = link == head_of(key, type) ? NIL : BI_NEXTHASHENTRY(type, *link);")]),
    ("edubfm_Delete", "eNOTFOUND_BFM", &[("if (EQUALKEY(&BI_KEY(type, *link), key))", "if (EQUALKEY(&BI_KEY(type, *link), key) && (link != head_of(key, type) || BI_NEXTHASHENTRY(type, *link) == NIL))")]),
    ("edubfm_AllocTrain", "hand", &[("BI_NEXTVICTIM(type) = (UTwo)((frame + 1) % count);", "")]),
    ("EduBfM_DiscardAll", "of pool 1", &[("type < NUM_BUF_TYPES", "type < 1")]),
    ("edubfm_DeleteAll", "of pool 1", &[("type < NUM_BUF_TYPES; type++) {\n        for (Four chain", "type < 1; type++) {\n        for (Four chain")]),
    ("edubfm_AllocTrain", "eNOUNFIXEDBUF_BFM", &[("visits < 2 * count", "visits < count")]),
    ("edubfm_AllocTrain", "the volume has", &[("BI_BITS(type, frame) &= ~REFER;", "BI_BITS(type, frame) = ALL_0;")]),
    ("edubfm_FlushTrain", "eNOTFOUND_BFM", &[("if (frame < 0) ERR(eNOTFOUND_BFM);", "if (frame < 0) return eNOERROR;")]),
    ("edubfm_AllocTrain", "", &[("(BI_NEXTVICTIM(type) + visits) % count", "(BI_NEXTVICTIM(type) + visits) % (count + 1)")]),
    ("EduBfM_FlushAll", "eBADHASHKEY_BFM", &[("if (IS_NILBFMHASHKEY(BI_KEY(type, frame)) || !(BI_BITS(type, frame) & DIRTY)) continue;", "")]),
    ("edubfm_FlushTrain", "the volume has", &[("if (BI_BITS(type, frame) & DIRTY) {", "if (BI_BITS(type, frame) == DIRTY) {")]),
    ("EduBfM_GetTrain", "Error", &[("    CHECKKEY(id);", "    Four unset;\n    if (unset < 0) ERR(unset);\n    CHECKKEY(id);")]),
    // Right answers, but never a hit.
    ("EduBfM_GetTrain", "not read again", &[("BI_FIXED(type, frame)++;", "BI_FIXED(type, frame)++; edubfm_FlushTrain(id, type); edubfm_ReadTrain(id, BI_BUFFER(type, frame), type);")]),
];

#[rustfmt::skip]
const RIGHT_IN_C: &[&[Edit]] = &[
    // What an empty frame holds, the hand after a discard, clean writes, the warning, codes and negative pages.
    &[
        ("SET_NILBFMHASHKEY(BI_KEY(type, frame));\n            BI_BITS", "bufInfo[type].bufTable[frame] = (BufferTable){{NIL, NIL}, 0, 0, NIL};\n BI_NEXTVICTIM(type) = 0;\n BI_BITS"),
        ("if (BI_BITS(type, frame) & DIRTY) {", "{"),
        ("fixed counter is less than 0!!!", "too many frees"),
        ("ERR(eNOUNFIXEDBUF_BFM);", "ERR(eBADBUFFER_BFM);"),
        ("    CHECKKEY(key);\n    for (Two frame", "    if (key->pageNo < 0) *(volatile int *)0 = 0;\n    for (Two frame"),
    ],
    // The steps are shared out in another way.
    &[
        ("BI_NEXTHASHENTRY(type, frame) = *head;", "if (*head != NIL) BI_NEXTHASHENTRY(type, frame) = *head;"),
        ("BI_FIXED(type, frame) = 1;", "BI_FIXED(type, frame) = 1; BI_NEXTHASHENTRY(type, frame) = NIL;"),
        ("BI_BITS(type, frame) = ALL_0;\n        BI_NEXT", "BI_BITS(type, frame) = REFER;\n        BI_NEXT"),
    ],
];

#[rustfmt::skip]
const WRONG_IN_RUST: &[Wrong] = &[
    ("alloc_train", "a fixed page was evicted", &[("Err(Error::AllFramesFixed)\n", "Ok(0)\n")]),
    ("flush_train", "the volume has", &[("if frame.is_dirty {", "if frame.is_dirty && !frame.is_referenced {")]),
];

#[test]
fn each_mistake_loses_marks_and_only_its_function_is_named() {
    assert_each_is_blamed(&BUFFER, Language::C, WRONG_IN_C);
    assert_each_is_blamed(&BUFFER, Language::Rust, WRONG_IN_RUST);
}

#[test]
fn the_model_answer_earns_100_and_what_may_differ_costs_nothing() {
    assert_each_earns_100(&BUFFER, Language::C, RIGHT_IN_C);
    assert_each_earns_100(&BUFFER, Language::Rust, &[]);
}

/// Its Insert is right beside its own GetTrain, which is wrong in another way.
#[test]
fn a_function_is_not_blamed_for_what_a_wrong_partner_does_for_it() {
    const EDITS: &[Edit] = &[RIGHT_IN_C[1][0], RIGHT_IN_C[1][1], WRONG_IN_C[4].2[0]];
    assert_each_is_blamed(&BUFFER, Language::C, &[("EduBfM_GetTrain", "bits none", EDITS)]);
}
