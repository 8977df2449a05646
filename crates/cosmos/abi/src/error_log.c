/* It takes a variable number of arguments, so it cannot be written in stable Rust. */

#include <stdarg.h>
#include <stdio.h>

void Util_ErrorLog_Printf(char *format, ...)
{
    FILE *log = format ? fopen("odysseus_error.log", "a") : NULL;
    if (log) {
        va_list arguments;
        va_start(arguments, format);
        vfprintf(log, format, arguments);
        va_end(arguments);
        fclose(log);
    }
}
