/* Telling the judge how and where a student's code died: by a signal, an exit or an endless call. */

#include <dlfcn.h>
#include <execinfo.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/time.h>
#include <unistd.h>

#include "harness.h"

/* Processor time finds the loops that counting cannot: those that spend their time outside the student's code. */
enum { TICK_MICROSECONDS = 50000, TICKS_MAX = 6, FRAMES_MAX = 64 };

OFFERED void harness_signal(int number);

static void record_place(void *place)
{
    uint64_t address = (uint64_t)((char *)place - (char *)student_base);
    record(PLACE, &address, sizeof address, NULL, 0);
}

/* The innermost address on the stack that is in the student's code. */
static void record_innermost_place(void)
{
    void *frames[FRAMES_MAX];
    int count = backtrace(frames, FRAMES_MAX);
    for (int frame = 1; frame < count; frame++) {
        Dl_info place, callee;
        if (!dladdr(frames[frame], &place) || place.dli_fbase != student_base) continue;
        /* A return address lies just after its call. The address at which a signal struck follows the
         * handler's two frames, and is exact. */
        int is_exact = frame > 1 && dladdr(frames[frame - 2], &callee) && callee.dli_saddr == (void *)harness_signal;
        record_place((char *)frames[frame] - !is_exact);
        return;
    }
}

_Noreturn void die(Outcome outcome, const char *cause)
{
    /* Walking a smashed stack can fault in turn. Then the last block that began has to serve as the place. */
    static int attempts;
    static Outcome first_outcome;
    if (attempts++ == 0) {
        char text[400];
        const char *task = running_task();
        snprintf(text, sizeof text, "%s, in %s", cause, task ? task : "the model answer's code");
        record(NOTE, text, strlen(text), NULL, 0);
        first_outcome = outcome;
        if (outcome != UNWRITTEN && task && last_block) record_place(last_block);
        if (outcome != UNWRITTEN) record_innermost_place();
    }
    end_reply(first_outcome, 0);
    send_replies();
    if (attempts == 1) fflush(stdout);
    _exit(1);
}

OFFERED void harness_signal(int number)
{
    static uint32_t last_call, ticks;
    if (number != SIGPROF) {
        die(CRASHED, number == SIGSEGV || number == SIGBUS ? "a segmentation fault"
                     : number == SIGFPE                    ? "a division by zero"
                     : number == SIGABRT                   ? "an abort"
                                                           : "an illegal instruction");
    }
    ticks = last_call == outer_calls ? ticks + 1 : 0;
    last_call = outer_calls;
    if (ticks == TICKS_MAX) die(HUNG, "the call does not return");
}

static void on_exit_call(void)
{
    die(CRASHED, "a call of exit, or of a function such as err that exits");
}

void catch_deaths(void)
{
    static char spare_stack[256 << 10];
    static const int signals[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGTRAP, SIGABRT, SIGPROF};
    stack_t stack = {.ss_sp = spare_stack, .ss_size = sizeof spare_stack};
    struct sigaction action = {.sa_handler = harness_signal, .sa_flags = SA_ONSTACK | SA_NODEFER | SA_RESTART};
    struct itimerval timer = {{0, TICK_MICROSECONDS}, {0, TICK_MICROSECONDS}};
    sigaltstack(&stack, NULL);
    for (size_t index = 0; index < sizeof signals / sizeof *signals; index++) sigaction(signals[index], &action, NULL);
    setitimer(ITIMER_PROF, &timer, NULL);
    atexit(on_exit_call);
}
