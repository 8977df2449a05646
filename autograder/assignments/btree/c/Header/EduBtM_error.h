/* Leaving a function with an error. Each macro logs the code with its file and line. */

#ifndef _EDUBTM_ERROR_H_
#define _EDUBTM_ERROR_H_

#include "EduBtM_basictypes.h"
#include "EduBtM_errorcodes.h"
#include "Util_errorLog.h"

char *Err_GetErrName(Four code);

/* Only logs. */
#define PRTERR(code) \
    Util_ErrorLog_Printf("Error : %d(%s) in %s:%d\n", (Four)(code), Err_GetErrName(code), __FILE__, __LINE__)

/* Logs, and returns the code. */
#define ERR(code) do { PRTERR(code); return (code); } while (0)

/* The same, for a function that has one page fixed, or two. */
#define ERRB1(code, id, pool) do { BfM_FreeTrain(id, pool); ERR(code); } while (0)
#define ERRB2(code, id1, pool1, id2, pool2) do { BfM_FreeTrain(id1, pool1); ERRB1(code, id2, pool2); } while (0)

#endif
