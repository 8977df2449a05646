/* What the test programs need. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cosmos.h"

#define REQUIRE(condition) \
    ((condition) ? (void)0 : (fprintf(stderr, "%s:%d: %s\n", __FILE__, __LINE__, #condition), exit(1)))
#define OK(call) REQUIRE((call) == 0)

static DeallocListElem dlHead;
static XactID transaction;
static Four handle, volume;

static void begin(void)
{
    char *path = "test.vol";
    Four pages = 2000;
    OK(LRDS_Init());
    OK(LRDS_AllocHandle(&handle));
    OK(LRDS_FormatDataVolume(1, &path, "test", 1000, 16, &pages, 16));
    OK(LRDS_Mount(1, &path, &volume));
    OK(LRDS_BeginTransaction(&transaction, 0));
}

static void end(void)
{
    OK(LRDS_CommitTransaction(&transaction));
    OK(LRDS_Dismount(volume));
    OK(LRDS_FreeHandle(handle));
    OK(LRDS_Final());
}

/* The bytes after the string are left as they are: garbage. */
static inline void set_string(KeyValue *key, const char *text, Two padded_length)
{
    Two length = (Two)strlen(text);
    memset(key->val, 0x5a, sizeof key->val); /* padding is stored, and holds garbage */
    memcpy(key->val, &length, 2);
    memcpy(key->val + 2, text, length);
    key->len = padded_length ? padded_length : 2 + length;
}
