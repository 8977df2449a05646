/* Turning the judge's requests into calls, with the arguments that the course's test program passes. */

#include "driver.h"

typedef struct __attribute__((packed)) {
    uint8_t first_op, second_op;
    uint16_t first_len;
    int32_t number;
    ObjectID oid;
} Head;

static ObjectID catalog;
static PageID root;
static KeyDesc desc;
static BtreeCursor kept;

/* Code with full marks reads a whole KeyValue wherever a key starts, so each has room after it. */
static struct { KeyValue key; char beyond[MAXKEYLEN]; } first, second;

/* The bytes after a key are garbage, and differ between the two. Beside BOF and EOF the key is garbage too,
 * but well formed, as the course's is. */
static void set_key(KeyValue *key, const uint8_t *bytes, size_t len, char garbage)
{
    memset(key->val, len > 0 ? garbage : 0, MAXKEYLEN);
    memcpy(key->val, bytes, len);
    key->len = len > 0 ? (Two)len : desc.kpart[0].length;
    if (len == 0 && desc.kpart[0].type == SM_INT) memset(key->val, 0xff, sizeof(Four));
}

static void report_number(int32_t number)
{
    record(NUMBER, &number, sizeof number, NULL, 0);
}

/* A cursor's key is as long as its parts: the course's test program never reads `len`. */
static void report_cursor(const BtreeCursor *cursor)
{
    struct { int32_t flag, leaf, slot; ObjectID oid; } head = {cursor->flag, cursor->leaf.pageNo, cursor->slotNo, cursor->oid};
    size_t len = 0;
    for (int part = 0; part < desc.nparts && len < MAXKEYLEN - 1 && cursor->flag == CURSOR_ON; part++) {
        UTwo string_len;
        memcpy(&string_len, cursor->key.val + len, sizeof string_len);
        len += desc.kpart[part].type == SM_INT ? sizeof(Four) : sizeof(Two) + string_len;
    }
    record(CURSOR, &head, sizeof head, cursor->key.val, MIN(len, (size_t)MAXKEYLEN));
}

static Four fetch(Four startOp, KeyValue *stop, Four stopOp, BtreeCursor *cursor)
{
    memset(cursor, 0, sizeof *cursor);
    Four e = EduBtM_Fetch(&root, &desc, &first.key, startOp, stop, stopOp, cursor);
    if (e >= 0) report_cursor(cursor);
    return e;
}

/* In the course's test program `next` still holds the step before, and the skeleton leaves it alone when the
 * scan has ended. Under watch it is otherwise blank, so that a field that is not set shows. */
static Four fetch_next(Four stopOp, BtreeCursor *cursor)
{
    BtreeCursor next = *cursor;
    if ((job_flags & WATCH) && cursor->flag == CURSOR_ON) memset(&next, 0, sizeof next);
    Four e = EduBtM_FetchNext(&root, &desc, &second.key, stopOp, cursor, &next);
    if (e >= 0) report_cursor(&next);
    *cursor = next;
    return e;
}

/* One function on one page, which is the root's with other bytes. */
static Four call_on_page(uint8_t tag, Boolean isLeaf, int32_t number, const uint8_t *bytes)
{
    BtreePage *page;
    Two slot = -2;
    load_page(&root, bytes);
    if (tag == INIT) return (isLeaf ? edubtm_InitLeaf : edubtm_InitInternal)(&root, number, FALSE);
    BfM_GetTrain(&root, (char **)&page, PAGE_BUF);
    if (tag == SEARCH) {
        report_number(FALSE != (isLeaf ? edubtm_BinarySearchLeaf(&page->bl, &desc, &first.key, &slot)
                                       : edubtm_BinarySearchInternal(&page->bi, &desc, &first.key, &slot)));
        report_number(slot);
    } else if (isLeaf) {
        edubtm_CompactLeafPage(&page->bl, (Two)number);
    } else {
        edubtm_CompactInternalPage(&page->bi, (Two)number);
    }
    return free_changed(&root);
}

static Four run(uint8_t tag, Head head, const uint8_t *rest, size_t rest_len)
{
    PhysicalFileID file = {0};
    BtreeCursor cursor;
    ObjectID oid = head.oid;
    Four e = eNOERROR;
    if (tag == DESCRIBE) {
        desc = (KeyDesc){KEYFLAG_UNIQUE, (Two)(rest_len / sizeof(KeyPart)), {{0}}};
        memcpy(desc.kpart, rest, rest_len);
        return eNOERROR;
    }
    set_key(&first.key, rest, head.first_len, 'x');
    rest += head.first_len, rest_len -= head.first_len;
    if (rest_len == PAGESIZE) return call_on_page(tag, head.first_op, head.number, rest);
    set_key(&second.key, rest, rest_len, 'y');

    switch (tag) {
    case CREATE:
        if (head.number) create_file_pair(&catalog);
        root = (PageID){NIL, 0};
        e = EduBtM_CreateIndex(&catalog, &root);
        report_number(root.volNo == VOLUME ? root.pageNo : NIL);
        return e;
    case DROP:
        return EduBtM_DropIndex(&file, &root, &dlPool, &dealloc_head);
    case INSERT:
        return EduBtM_InsertObject(&catalog, &root, &desc, &first.key, &oid, NULL, NULL);
    case DELETE:
        e = fetch(SM_EQ, &first.key, SM_EQ, &cursor);
        if (e < 0 || cursor.flag != CURSOR_ON) return e;
        return EduBtM_DeleteObject(&catalog, &root, &desc, &first.key, &cursor.oid, &dlPool, &dealloc_head);
    case REMOVE:
        return EduBtM_DeleteObject(&catalog, &root, &desc, &first.key, &oid, &dlPool, &dealloc_head);
    case SCAN:
        e = fetch(head.first_op, &second.key, head.second_op, &cursor);
        for (int32_t left = head.number; left > 0 && e >= 0 && cursor.flag == CURSOR_ON; left--) {
            e = fetch_next(head.second_op, &cursor);
        }
        return e;
    case FETCH:
        return fetch(head.first_op, &second.key, head.second_op, &kept);
    case NEXT:
        return fetch_next(head.second_op, &kept);
    default:
        report_number(edubtm_KeyCompare(&desc, &first.key, &second.key));
        return eNOERROR;
    }
}

int32_t driver_answer(uint8_t tag, const uint8_t *request, size_t len)
{
    Head head;
    memcpy(&head, request, sizeof head);
    Four e = run(tag, head, request + sizeof head, len - sizeof head);
    if (job_flags & WATCH) report_pages(), report_freed();
    report_logged_error(e);
    return MIN(e, eNOERROR);
}
