/* Leaving a function with an error. Each macro logs the code with its file and line. */

#ifndef _EDUOM_ERROR_H_
#define _EDUOM_ERROR_H_

#include "EduOM_basictypes.h"
#include "EduOM_errorcodes.h"
#include "Util_errorLog.h"

char *Err_GetErrName(Four code);

/* PRTERR only logs. ERR also returns the code, and ERRB1 first frees a page. */
#define PRTERR(code) \
    Util_ErrorLog_Printf("Error : %d(%s) in %s:%d\n", (Four)(code), Err_GetErrName(code), __FILE__, __LINE__)
#define ERR(code) do { PRTERR(code); return (code); } while (0)
#define ERRB1(code, id, pool) do { BfM_FreeTrain(id, pool); ERR(code); } while (0)

#endif
