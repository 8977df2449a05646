/* The log of errors, which the macros of EduBtM_error.h write to. */

#ifndef _UTIL_ERRORLOG_H_
#define _UTIL_ERRORLOG_H_

void Util_ErrorLog_Printf(char *format, ...);

#endif
