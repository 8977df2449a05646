/* The dealloc list and the error log. */

#include <stdarg.h>
#include <stdlib.h>

#include "driver.h"

Pool dlPool;
DeallocListElem dealloc_head;

static uint32_t elements_given;

/* The first line that the request has logged: where its error began. */
static char first_logged[200];

Four Util_getElementFromPool(Pool *pool, void *element)
{
    note_action();
    DeallocListElem *fresh = calloc(1, sizeof *fresh);
    if (!pool || !element || !fresh) return free(fresh), eBADPARAMETER_BTM;
    fresh->elem.pid.pageNo = NIL;
    elements_given++;
    *(DeallocListElem **)element = fresh;
    return eNOERROR;
}

/* Tells the judge what the request has put on the list. A list that leads round in a circle is cut short. */
void report_freed(void)
{
    DeallocListElem *element = dealloc_head.next;
    for (uint32_t count = 0; element && count < elements_given + 1000; count++, element = element->next) {
        Four freed[] = {element->elem.pid.pageNo, element->type == DL_PAGE && element->elem.pid.volNo == VOLUME};
        record(FREED, freed, sizeof freed, NULL, 0);
    }
    dealloc_head.next = NULL;
    elements_given = 0;
}

char *Err_GetErrName(Four code)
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

void report_logged_error(int32_t code)
{
    char note[sizeof first_logged + 20];
    const char *place = strstr(first_logged, ") in ");
    if (code < 0 && place) record(NOTE, note, (size_t)sprintf(note, "first logged at %s", place + 5), NULL, 0);
    first_logged[0] = 0;
}
