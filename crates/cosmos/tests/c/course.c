/* Plays the 30 workloads of a folder as the course's test program does, and prints the course log.
 * Every answer of the index must agree with the map's. */

#include "common.h"

enum { EMAIL = 3, EMAIL_LENGTH = 60 };

typedef struct { Four op; int number; char text[EMAIL_LENGTH]; KeyValue value; } Key;

static const char *const NO_OBJECT = "There is no object that satisfies the condition.\n";
static int kind, logs, inserts;
static ObjectID catalog;
static PageID root;
static KeyDesc desc;

#define LOG(...) (logs ? (void)printf(__VA_ARGS__) : (void)0)

static char *next_word(void) { return strtok(NULL, " \r\n"); }

static void read_key(Key *key)
{
    const char *word = next_word();
    if (kind == EMAIL) {
        snprintf(key->text, sizeof key->text, "%s", word);
        set_string(&key->value, word, EMAIL_LENGTH);
    } else {
        key->number = (int)strtoull(word, NULL, 10);
        key->value.len = 4;
        memcpy(key->value.val, &key->number, 4);
    }
}

/* Beside BOF and EOF the key stays uninitialised. */
static void read_limit(Key *key)
{
    const char *word = next_word(), *names = "EQLTLEGTGE";
    if (word[2]) {
        key->op = word[0] == 'B' ? SM_BOF : SM_EOF;
        return;
    }
    for (key->op = SM_EQ; strncmp(names + 2 * (key->op - 1), word, 2); key->op++) {}
    read_key(key);
}

static void log_entry(const char *before, Key *key, const char *between, ObjectID oid, const char *after)
{
    int width = kind == EMAIL ? 4 : 0;
    kind == EMAIL ? LOG("%s%s", before, key->text) : LOG("%s%d", before, key->number);
    LOG("%s%*d, %*d, %*d, %*u%s\n", between, width, oid.volNo, width, oid.pageNo, width, oid.slotNo, width, oid.unique, after);
}

static void insert(Key *key)
{
    ObjectID oid = {777, 1000, (Two)inserts, inserts};
    Four code = BtM_InsertObject(&catalog, &root, &desc, &key->value, &oid, NULL, NULL);
    inserts++;
    REQUIRE(code == (isExist(kind, key->number, key->text) ? eDUPLICATEDKEY_BTM : 0));
    addObject(kind, key->number, key->text, oid);
    if (code) LOG("There is the same key in the B+ tree index.\nEduBtM allows only unique keys\n");
    else log_entry("The object (key: ", key, " , OID: (", oid, ")) is inserted into the index.");
}

static void delete(Key *key)
{
    BtreeCursor cursor;
    MapRecord *record = findObject(kind, key->number, key->text);
    OK(BtM_Fetch(&root, &desc, &key->value, SM_EQ, &key->value, SM_EQ, &cursor));
    REQUIRE(cursor.flag == (record ? CURSOR_ON : CURSOR_EOS));
    if (!record) {
        LOG("%s", NO_OBJECT);
        return;
    }
    OK(BtM_DeleteObject(&catalog, &root, &desc, &key->value, &cursor.oid, &dlPool, &dlHead));
    log_entry("The object (key: ", key, ", OID: ( ", record->oid, ")) is deleted from the B+ tree index.");
    deleteObject(record);
}

static void scan(Key *start, Key *stop, const char *count)
{
    BtreeCursor cursor, next;
    long left = count ? atol(count) : -1;
    sort(kind);
    MapRecord *record = fetch(kind, start->op, stop->op, start->number, start->text, stop->number, stop->text);
    OK(BtM_Fetch(&root, &desc, &start->value, start->op, &stop->value, stop->op, &cursor));
    for (; cursor.flag == CURSOR_ON; cursor = next) {
        Key key;
        memcpy(&key.number, cursor.key.val, 4);
        if (kind == EMAIL) snprintf(key.text, sizeof key.text, "%.*s", (Two)key.number, cursor.key.val + 2);
        REQUIRE(sameObject(kind, record, key.number, key.text, cursor.oid));
        LOG("Cursor points to the %dth slot in the leaf page ( volNo = %d, pageNo = %d )\n", cursor.slotNo,
            cursor.leaf.volNo, cursor.leaf.pageNo);
        log_entry("Key: ", &key, ", OID: (", cursor.oid, ")");
        if (left-- == 0) return;
        record = fetchNext(kind, stop->op, record, stop->number, stop->text);
        OK(BtM_FetchNext(&root, &desc, &stop->value, stop->op, &cursor, &next));
    }
    REQUIRE(record == NULL);
    LOG("%s", NO_OBJECT);
}

static void play(const char *folder, const char *half, char mix)
{
    static const char *const KINDS[] = {"", "rand_int", "mono_inc", "email"};
    char line[4096];
    snprintf(line, sizeof line, "%s/%s_%s_%s_zipf_int_100M_%c.dat", folder, logs ? "coverage" : "performance",
             KINDS[kind], half, mix);
    FILE *file = fopen(line, "r");
    REQUIRE(file);
    while (fgets(line, sizeof line, file)) {
        Key key, stop;
        if (half[0] == 't') LOG("\nExecuting %.*s\n\n", (int)strcspn(line, "\r\n"), line);
        char verb = strtok(line, " ")[0];
        if (verb == 'S') {
            read_limit(&key);
            read_limit(&stop);
            scan(&key, &stop, next_word());
        } else {
            read_key(&key);
            verb == 'I' ? insert(&key) : delete(&key);
        }
    }
    fclose(file);
}

static void workload(const char *folder, char mix)
{
    static const char *const KINDS[] = {"", "Random Integer", "Monotonically Increasing Integer", "Email"};
    const char *hashes = "##############################", *stars = "******************************";
    PhysicalFileID uninitialised;
    OK(BtM_CreateIndex(&catalog, &root));
    inserts = 0;
    LOG("%s Test Setting %s\nTest purpose : Coverage\nKey type : %s\n", hashes, hashes, KINDS[kind]);
    LOG("Workload spec type : %c\n%s##############%s\n", mix - 'a' + 'A', hashes, hashes);
    LOG("%s Inserting objects %s\n", stars, stars);
    play(folder, "load", mix);
    LOG("%s Running workload %s\n", stars, stars);
    play(folder, "txns", mix);
    LOG("\n");
    OK(BtM_DropIndex(&uninitialised, &root, &dlPool, &dlHead));
    deleteAll();
}

int main(int count, char **arguments)
{
    REQUIRE(count == 2);
    begin();
    for (logs = 1; logs >= 0; logs--) {
        for (kind = 1; kind <= EMAIL; kind++) {
            FileID file;
            desc = (KeyDesc){KEYFLAG_UNIQUE, 1, {{kind == EMAIL ? SM_VARSTRING : SM_INT, 0, kind == EMAIL ? EMAIL_LENGTH : 4}}};
            OK(SM_CreateFile(volume, &file, FALSE, NULL));
            OK(sm_GetCatalogEntryFromDataFileId(0, &file, &catalog));
            for (char mix = 'a'; mix <= 'e'; mix++) workload(arguments[1], mix);
            OK(SM_DestroyFile(&file, NULL));
        }
    }
    end();
    return 0;
}
