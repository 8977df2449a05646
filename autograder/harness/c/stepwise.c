/* Setting the state, making a call, and reporting what it has changed. */

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "stepwise.h"

enum { BYTES = 16, UNDO = 1 << 8, CHUNK_LEN = 128, STACK_FILL_LEN = 16 << 10 };

static uint8_t *known; /* the state as the judge last heard of it */
static char first_logged[200];

char *Err_GetErrName(int32_t code)
{
    return "";
}

void Util_ErrorLog_Printf(char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    if (!first_logged[0] && running_task()) vsnprintf(first_logged, sizeof first_logged, format, arguments);
    va_end(arguments);
}

void driver_begin(void)
{
    known = calloc(1, whole_state_len);
    if (!known) abort();
}

/* Where the compiler cannot fill the variables that are never set, this mostly does. */
__attribute__((noinline)) static void fill_stack(void)
{
    char stack[STACK_FILL_LEN];
    memset(stack, 0xfe, sizeof stack);
    __asm__ volatile("" : : "r"(stack) : "memory");
}

int32_t driver_answer(uint8_t tag, const uint8_t *request, size_t len)
{
    uint8_t *state = whole_state;
    if (tag == BYTES) {
        uint32_t at;
        memcpy(&at, request, sizeof at);
        memcpy(state + at, request + sizeof at, len - sizeof at);
        memcpy(known + at, request + sizeof at, len - sizeof at);
        return 0;
    }

    int32_t words[8];
    memcpy(words, request, sizeof words);
    first_logged[0] = 0;
    fill_stack();
    int32_t code = perform(words);

    for (uint32_t at = 0; at < whole_state_len; at += CHUNK_LEN) {
        size_t piece = whole_state_len - at < CHUNK_LEN ? whole_state_len - at : CHUNK_LEN;
        if (memcmp(known + at, state + at, piece) == 0) continue;
        record(BYTES, &at, sizeof at, state + at, piece);
        if (job_flags & UNDO) memcpy(state + at, known + at, piece);
        else memcpy(known + at, state + at, piece);
    }
    const char *place = strstr(first_logged, ") in ");
    if (code < 0 && place) record(NOTE, "first logged at ", 16, place + 5, strlen(place + 5));
    return code;
}
