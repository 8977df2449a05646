/* Makes the calls of a recording of EduBfM's reference, from standard input, and prints a recording in turn.
 * A line `> ` is a call. A line `= ` has its result and, after each `; `, one thing that has changed. */

#include <stdlib.h>
#include <string.h>

#include "EduBfM_Internal.h"
#include "RDsM.h"
#include "RM.h"
#include "cosmos_bfm.h"

#define REQUIRE(condition) \
    ((condition) ? (void)0 : (fprintf(stderr, "%s:%d: %s\n", __FILE__, __LINE__, #condition), exit(1)))
#define OK(call) REQUIRE((call) == 0)

enum { VOLUME = 1000, FRAMES_MAX = 4000, PAGES = 500, STAMP_AT = 8, GARBLED = -99 };

static struct { int hand; BufferTable frames[FRAMES_MAX]; Two heads[3 * FRAMES_MAX]; } known[NUM_BUF_TYPES];
static struct { Two pages; Four stamp; } trains[PAGES];
static XactID transaction;
static Four handle, volume;

static void put_stamp(char *bytes, int pages, Four stamp)
{
    memcpy(bytes + STAMP_AT, &stamp, sizeof stamp);
    memcpy(bytes + pages * PAGESIZE - sizeof stamp, &stamp, sizeof stamp);
}

static Four stamp_of(const char *bytes, int pages)
{
    Four stamp;
    memcpy(&stamp, bytes + STAMP_AT, sizeof stamp);
    return memcmp(bytes + pages * PAGESIZE - sizeof stamp, &stamp, sizeof stamp) == 0 ? stamp : GARBLED;
}

static void print_pool_changes(Four type)
{
    if (known[type].hand != BI_NEXTVICTIM(type)) printf("; hand %d %d", type, known[type].hand = BI_NEXTVICTIM(type));
    for (int index = 0; index < BI_NBUFS(type); index++) {
        BufferTable now = bufInfo[type].bufTable[index], *old = &known[type].frames[index];
        if (EQUALKEY(&now.key, &old->key) && now.fixed == old->fixed && now.bits == old->bits && now.nextHashEntry == old->nextHashEntry) continue;
        printf("; frame %d %d %d %d %d %d %d", type, index, now.key.volNo, now.key.pageNo, now.fixed, now.bits, now.nextHashEntry);
        *old = now;
    }
    for (int chain = 0; chain < HASHTABLESIZE(type); chain++) {
        Two head = BI_HASHTABLEENTRY(type, chain);
        if (known[type].heads[chain] != head) printf("; hash %d %d %d", type, chain, known[type].heads[chain] = head);
    }
}

static void print_disk_changes(void)
{
    for (Four page = 0; page < PAGES; page++) {
        char bytes[4 * PAGESIZE];
        if (trains[page].pages == 0) continue;
        OK(RDsM_ReadTrain(&(PageID){page, VOLUME}, bytes, trains[page].pages));
        Four stamp = stamp_of(bytes, trains[page].pages);
        if (stamp != trains[page].stamp) printf("; disk %d %d", page, trains[page].stamp = stamp);
    }
}

static void start(void)
{
    char *path = "test.vol";
    Four pages = PAGES, extent;
    PageID first, id;
    OK(LRDS_Init());
    OK(LRDS_AllocHandle(&handle));
    OK(LRDS_FormatDataVolume(1, &path, "test", VOLUME, 16, &pages, 16));
    OK(LRDS_Mount(1, &path, &volume));
    OK(LRDS_BeginTransaction(&transaction, 0));
    OK(RDsM_CreateSegment(volume, &extent));
    OK(RDsM_ExtNoToPageId(volume, extent, &first));
    printf("= %d", extent);
    for (int count = 0; count < 30; count++) {
        OK(RDsM_AllocTrains(volume, extent, &first, 100, 1, 1, &id));
        printf(" %d", id.pageNo);
    }
    printf("; flags %d %d", RM_RollbackRequiredFlag, sm_cfgParams.useBulkFlush);
    for (Four type = 0; type < NUM_BUF_TYPES; type++) {
        printf("; pool %d %d %d", type, BI_BUFSIZE(type), BI_NBUFS(type));
        memset(known[type].heads, 0xff, sizeof known[type].heads);
    }
    for (int index = 0; index < FRAMES_MAX; index++) known[1].frames[index] = (BufferTable){{NIL, VOLUME}, 0, 0, NIL};
}

static Four call(const char *name, Four type, Four number, Four stamp)
{
    PageID id = {number, VOLUME};
    if (!strcmp(name, "getnull")) return BfM_GetTrain(&id, NULL, type);
    if (!strcmp(name, "free")) return BfM_FreeTrain(&id, type);
    if (!strcmp(name, "dirty")) return BfM_SetDirty(&id, type);
    if (!strcmp(name, "lookup")) return bfm_LookUp(&id, type);
    if (!strcmp(name, "flush")) return bfm_FlushTrain(&id, type);
    if (!strcmp(name, "flushall")) return BfM_FlushAll();
    if (!strcmp(name, "discardall")) return BfM_DiscardAll();
    if (!strcmp(name, "frames")) return BI_NBUFS(type) = (Two)number, 0;
    if (!strcmp(name, "write")) return put_stamp(BI_BUFFER(type, number), BI_BUFSIZE(type), stamp), 0;
    REQUIRE(!strcmp(name, "put"));
    char bytes[4 * PAGESIZE] = "";
    put_stamp(bytes, trains[number].pages = BI_BUFSIZE(type), stamp);
    return RDsM_WriteTrain(bytes, &id, BI_BUFSIZE(type));
}

static void get(Four type, Four page)
{
    char *bytes;
    Four code = BfM_GetTrain(&(PageID){page, VOLUME}, &bytes, type);
    printf("= %d", code);
    if (code == 0) printf(" %d %d", (int)((bytes - BI_BUFFERPOOL(type)) / (BI_BUFSIZE(type) * PAGESIZE)), stamp_of(bytes, BI_BUFSIZE(type)));
}

int main(void)
{
    for (char line[200]; fgets(line, sizeof line, stdin) && strcmp(line, "> end\n") != 0; putchar('\n')) {
        char name[32];
        Four type = 0, number = 0, stamp = 0;
        REQUIRE(sscanf(line, "> %31s %d %d %d", name, &type, &number, &stamp) > 0);
        fputs(line, stdout);
        if (!strcmp(name, "start")) start();
        else if (!strcmp(name, "get")) get(type, number);
        else printf("= %d", call(name, type, number, stamp));
        for (Four each = 0; each < NUM_BUF_TYPES; each++) print_pool_changes(each);
        print_disk_changes();
    }
    OK(LRDS_CommitTransaction(&transaction));
    printf("> end\n= %d\n", LRDS_Dismount(volume));
    OK(LRDS_FreeHandle(handle));
    OK(LRDS_Final());
}
