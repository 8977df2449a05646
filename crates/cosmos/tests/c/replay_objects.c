/* Makes the calls of a recording of EduOM's reference, from standard input, and prints a recording in turn.
 * A line `> ` is a call. A line `= ` has its result and, after each `; `, one thing that has changed. */

#define COSMOS_DECLARE_OBJECTS
#include "common.h"

enum { FILES_MAX = 4, PAGES_MAX = 2000, SLOTS_MAX = 505, FACT_LEN = 96 };

/* What was last said of something, and after which call. */
typedef struct { int call; char text[FACT_LEN]; } Fact;
typedef struct { Fact owner, header, slots[SLOTS_MAX]; } PageFacts;

static FileID files[FILES_MAX];
static ObjectID catalogs[FILES_MAX];
static Fact file_facts[FILES_MAX];
static PageFacts page_facts[PAGES_MAX];
static int file_count, call_count = 1;

#define NOTE(fact, ...) do { \
        char text[FACT_LEN]; \
        snprintf(text, sizeof text, __VA_ARGS__); \
        if ((fact).call != call_count - 1 || strcmp((fact).text, text) != 0) printf("; %s", strcpy((fact).text, text)); \
        (fact).call = call_count; \
    } while (0)

static int sum(const char *bytes, int len)
{
    int sum = 0;
    for (int at = 0; at < len; at++) sum = (31 * sum + (unsigned char)bytes[at]) % 65521;
    return sum;
}

static SlottedPage *fix(Four number)
{
    char *page;
    OK(BfM_GetTrain(&(PageID){number, 1000}, &page, PAGE_BUF));
    return (SlottedPage *)page;
}

static void unfix(Four number)
{
    OK(BfM_FreeTrain(&(PageID){number, 1000}, PAGE_BUF));
}

static char *slot_of(SlottedPage *page, int slot)
{
    return (char *)page + PAGESIZE - 8 * (slot + 1);
}

static CatalogObject entry_of(int file)
{
    SlottedPage *page = fix(catalogs[file].pageNo);
    REQUIRE(page->pid.pageNo == catalogs[file].pageNo && page->pid.volNo == 1000);
    CatalogObject object = *(CatalogObject *)(page->data + *(Two *)slot_of(page, catalogs[file].slotNo));
    unfix(catalogs[file].pageNo);
    return object;
}

static Four print_page_changes(Four number)
{
    REQUIRE(number >= 0 && number < PAGES_MAX);
    SlottedPage *p = fix(number);
    PageFacts *facts = &page_facts[number];
    NOTE(facts->owner, "owner %d %d %d %d %d %d", number, p->pid.volNo, p->pid.pageNo, p->flags & 15, p->fid.volNo, p->fid.serial);
    NOTE(facts->header, "page %d %d %d %d %u %u %d %d %d %d", number, p->nSlots, p->free, p->unused, p->unique,
         p->uniqueLimit, p->nextPage, p->prevPage, p->spaceListPrev, p->spaceListNext);
    for (int slot = 0; slot < p->nSlots; slot++) {
        Two offset = *(Two *)slot_of(p, slot);
        ObjectHdr *h = (ObjectHdr *)((char *)p + offsetof(SlottedPage, data) + offset);
        if (offset < 0) NOTE(facts->slots[slot], "slot %d %d -1", number, slot);
        else NOTE(facts->slots[slot], "slot %d %d %d %u %d %d %d %d", number, slot, offset, *(uint32_t *)(slot_of(p, slot) + 4),
                  h->properties, h->tag, h->length, sum((char *)(h + 1), h->length));
    }
    Four next = p->nextPage;
    unfix(number);
    return next;
}

static void print_changes(void)
{
    call_count++;
    for (int file = 0; file < file_count; file++) {
        CatalogObject entry = entry_of(file);
        Four *heads = entry.data.links;
        NOTE(file_facts[file], "file %d %d %d %d %d %d %d %d", file, entry.data.firstPage, entry.data.lastPage, heads[0],
             heads[1], heads[2], heads[3], heads[4]);
        for (Four page = entry.data.firstPage; page != NIL;) page = print_page_changes(page);
    }
    for (DeallocListElem *each = dlHead.next; each; each = each->next) {
        printf("; freed %d %d %d", each->type, each->pid.volNo, each->pid.pageNo);
    }
    dlHead.next = NULL;
}

static Boolean is_null(const char *word)
{
    return strcmp(word, "-") == 0;
}

static ObjectID *parse_id(const char *word, ObjectID *id)
{
    *id = (ObjectID){-1, 1000, -7, 7};
    return sscanf(word, "%d.%hd.%u", &id->pageNo, &id->slotNo, &id->unique) == 3 ? id : NULL;
}

/* Prints a code, and says whether more follows. */
static Boolean answer(Four code)
{
    printf("= %d", code);
    return code >= 0;
}

static void print_id(ObjectID id)
{
    printf(" %d.%d.%u", id.pageNo, id.slotNo, id.unique);
}

static void grow(int file, const char *word)
{
    CatalogObject entry = entry_of(file);
    PageID first = {entry.data.firstPage, 1000}, near = {is_null(word) ? entry.data.lastPage : atoi(word), 1000}, id;
    Four extent;
    Boolean is_temporary;
    SlottedPage *page;
    OK(RDsM_PageIdToExtNo(&first, &extent));
    OK(RDsM_AllocTrains(1000, extent, &near, entry.data.eff, 1, 1, &id));
    OK(om_IsTemporary(&files[file], &is_temporary));
    OK(BfM_GetNewTrain(&id, (char **)&page, PAGE_BUF));
    *page = (SlottedPage){id, 2, 0, 1, 0, 0, files[file], 0, 0, NIL, NIL, NIL, NIL, "", {{NIL, 0}}};
    OK(BfM_SetDirty(&id, PAGE_BUF));
    unfix(id.pageNo);
    if (answer(om_FileMapAddPage(&catalogs[file], is_null(word) ? NULL : &near, &id))) printf(" %d %d %d", id.pageNo, extent, is_temporary);
}

static void call_on_page(const char *name, ObjectID *catalog, PageID id, const char *slot)
{
    SlottedPage *page = fix(id.pageNo);
    uint32_t unique;
    if (!strcmp(name, "unique") && answer(om_GetUnique(&id, &unique))) printf(" %u", unique);
    if (!strcmp(name, "list")) answer(om_PutInAvailSpaceList(catalog, &id, page));
    if (!strcmp(name, "unlist")) answer(om_RemoveFromAvailSpaceList(catalog, &id, page));
    if (!strcmp(name, "unlink")) answer(om_FileMapDeletePage(catalog, &id));
    if (!strcmp(name, "compact")) {
        answer(OM_CompactPage(page, (Two)(is_null(slot) ? NIL : atoi(slot))));
        OK(BfM_SetDirty(&id, PAGE_BUF));
    }
    unfix(id.pageNo);
}

static void call(const char *name, char words[][32])
{
    static char bytes[2 * PAGESIZE];
    ObjectID id, out, *catalog = is_null(words[0]) ? NULL : &catalogs[atoi(words[0]) % FILES_MAX];
    if (!strcmp(name, "start")) {
        begin();
        answer(0);
    } else if (!strcmp(name, "file")) {
        OK(SM_CreateFile(volume, &files[file_count], FALSE, NULL));
        answer(sm_GetCatalogEntryFromDataFileId(0, &files[file_count], &catalogs[file_count]));
        printf(" %d %d", files[file_count].serial, entry_of(file_count).data.eff);
        file_count++;
    } else if (!strcmp(name, "create")) {
        ObjectHdr header = {0x55, (Two)atoi(words[2]), 99};
        for (int at = 0; at < PAGESIZE; at++) bytes[at] = (char)(atoi(words[4]) + 7 * at);
        if (answer(OM_CreateObject(catalog, parse_id(words[1], &id), is_null(words[2]) ? NULL : &header, atoi(words[3]),
                                   is_null(words[4]) ? NULL : bytes, &out))) print_id(out);
    } else if (!strcmp(name, "destroy")) {
        answer(OM_DestroyObject(catalog, parse_id(words[1], &id), &dlPool, &dlHead));
    } else if (!strcmp(name, "dump")) {
        answer(OM_DumpObject(parse_id(words[0], &id)));
    } else if (!strcmp(name, "read")) {
        Four count = OM_ReadObject(parse_id(words[0], &id), atoi(words[1]), atoi(words[2]), memset(bytes, 0xee, sizeof bytes));
        if (answer(count)) printf(" %d", sum(bytes, count + 8));
    } else if (!strcmp(name, "next") || !strcmp(name, "prev")) {
        ObjectHdr header = {0, 0, NIL};
        ObjectID *current = parse_id(words[1], &id);
        if (answer((*name == 'n' ? OM_NextObject : OM_PrevObject)(catalog, current, &id, atoi(words[2]) ? &header : NULL))) print_id(id);
        if (header.length != NIL) printf(" %d %d %d", header.properties, header.tag, header.length);
    } else if (!strcmp(name, "grow")) {
        grow(atoi(words[0]), words[1]);
    } else if (!strcmp(name, "end")) {
        while (file_count > 0) OK(SM_DestroyFile(&files[--file_count], NULL));
        end();
        answer(0);
    } else {
        call_on_page(name, catalog, (PageID){atoi(words[1]), 1000}, words[2]);
    }
}

int main(void)
{
    for (char line[200]; fgets(line, sizeof line, stdin); putchar('\n')) {
        char name[32], words[5][32] = {""};
        REQUIRE(sscanf(line, "> %31s %31s %31s %31s %31s %31s", name, words[0], words[1], words[2], words[3], words[4]) > 0);
        fputs(line, stdout);
        call(name, words);
        print_changes();
    }
}
