/* What no recording shows of the object manager: commits, missing frees, and wrong pages and ids. */

#define COSMOS_DECLARE_OBJECTS
#include "common.h"

static ObjectID catalog;

static ObjectID create(Four length)
{
    static char bytes[PAGESIZE] = "knot";
    ObjectID id;
    OK(OM_CreateObject(&catalog, NULL, NULL, length, bytes, &id));
    return id;
}

static void open_file(void)
{
    FileID file;
    begin();
    OK(SM_CreateFile(volume, &file, FALSE, NULL));
    OK(sm_GetCatalogEntryFromDataFileId(0, &file, &catalog));
}

static void wrong_pages_are_errors(void)
{
    open_file();
    ObjectID first = create(8), out, wild = {catalog.pageNo, 1000, 3000, 0};
    REQUIRE(OM_NextObject(&wild, NULL, &out, NULL) == -393218);
    OK(OM_DestroyObject(&catalog, &first, NULL, NULL));
    SlottedPage *page;
    OK(BfM_GetTrain((PageID *)&first, (char **)&page, PAGE_BUF));
    page->nextPage = first.pageNo;
    REQUIRE(OM_NextObject(&catalog, NULL, &out, NULL) == -393223);
    page->nextPage = NIL;
    page->free = 4000;
    page->unused = 4004;
    REQUIRE(OM_CreateObject(&catalog, &first, NULL, 0, NULL, &out) == -393223);
    OK(BfM_SetDirty((PageID *)&first, PAGE_BUF));

    OK(LRDS_CommitTransaction(&transaction));
    REQUIRE(LRDS_Dismount(volume) == -262149);
    OK(LRDS_Final());
}

/* It leaves two pages, with 17 slots in the first: in a tree's page, those bits would mean ROOT and FREEPAGE. */
static void a_dropped_page_is_reused_but_not_its_ids(void)
{
    open_file();
    for (int count = 0; count < 17; count++) create(100);
    ObjectID old = create(3000);
    OK(OM_DestroyObject(&catalog, &old, &dlPool, &dlHead));
    OK(LRDS_CommitTransaction(&transaction));
    ObjectID new = create(3000);
    char byte;
    REQUIRE(new.pageNo == old.pageNo || getenv("COSMOS_KEEP"));
    REQUIRE(OM_ReadObject(&old, 0, 1, &byte) == -393217 && OM_ReadObject(&new, 0, 1, &byte) == 1);
    end();
}

/* Format 1 gave a data file no first page. This volume has one pair, with 300 integers in the tree at page 224. */
static void an_old_volume_takes_objects(char *path)
{
    OK(LRDS_Mount(1, &path, &volume));
    OK(sm_GetCatalogEntryFromDataFileId(0, &(FileID){1, 1000}, &catalog));
    ObjectID made = create(8), found;
    OK(OM_PrevObject(&catalog, NULL, &found, NULL));
    REQUIRE(made.pageNo == 208 && memcmp(&made, &found, sizeof made) == 0);
    KeyDesc desc = {KEYFLAG_UNIQUE, 1, {{SM_INT, 0, 4}}};
    KeyValue key = {4, ""};
    BtreeCursor cursor;
    OK(BtM_Fetch(&(PageID){224, 1000}, &desc, &key, SM_EOF, &key, SM_BOF, &cursor));
    REQUIRE(cursor.flag == CURSOR_ON && cursor.oid.unique == 299);
    end();
}

int main(int count, char **arguments)
{
    if (count > 1) return an_old_volume_takes_objects(arguments[1]), 0;
    wrong_pages_are_errors();
    a_dropped_page_is_reused_but_not_its_ids();
}
