/* The error log, odysseus_error.log. */

#ifndef _UTIL_ERRORLOG_H_
#define _UTIL_ERRORLOG_H_

void Util_ErrorLog_Printf(char *format, ...);

#endif
