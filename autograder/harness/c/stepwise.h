/* For an assignment whose whole state is one array of bytes. stepwise.rs describes the requests. */

#ifndef STEPWISE_H
#define STEPWISE_H

#include "harness.h"

/* The assignment's driver has these. `perform` makes one call, and returns its code. */
extern void *const whole_state;
extern const size_t whole_state_len;
int32_t perform(const int32_t *request);

/* The course's error log, of which a reply carries the place where its error began. */
OFFERED char *Err_GetErrName(int32_t code);
OFFERED void Util_ErrorLog_Printf(char *format, ...);

#endif
