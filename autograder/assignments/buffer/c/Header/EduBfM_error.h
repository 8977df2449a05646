/* Leaving a function with an error. Each macro logs the code with its file and line. */

#ifndef _EDUBFM_ERROR_H_
#define _EDUBFM_ERROR_H_

#include "EduBfM_basictypes.h"
#include "EduBfM_errorcodes.h"
#include "Util_errorLog.h"

char *Err_GetErrName(Four code);

/* PRTERR only logs. The others also return the code. */
#define PRTERR(code) \
    Util_ErrorLog_Printf("Error : %d(%s) in %s:%d\n", (Four)(code), Err_GetErrName(code), __FILE__, __LINE__)
#define ERR(code) do { PRTERR(code); return (code); } while (0)
#define ERR_BfM(code, id, type) ERR(code)

#endif
