/* Choosing between a student's function and the model answer's, and counting the work done.
 *
 * tasks.h has TASKS(X), which gives X for each task: its number, its name, its stand-in's name, and where
 * a call leaves its work if that is not in its result: which argument points there (-1 for none), and how
 * many bytes. It also has NOT_WRITTEN_CODE, if a skeleton returns nothing but that and 0. */

#include <dlfcn.h>
#include <stdio.h>
#include <string.h>

#include "harness.h"
#include "tasks.h"

/* A right call takes some thousands of steps at most. */
enum { STEPS_MAX = 8000000, DEPTH_MAX = 400, WATCHED_MAX = 4096, MODEL = -1 };

#ifdef NOT_WRITTEN_CODE
#define SHOWS_WORK(result) ((int32_t)(result) != 0 && (int32_t)(result) != NOT_WRITTEN_CODE)
#else
#define SHOWS_WORK(result) 0
#endif

/* Every argument of every task is an integer or a pointer. So one signature passes any of them on, even
 * to a function to which a student has added a parameter. */
typedef intptr_t Word;
#define WORDS Word a, Word b, Word c, Word d, Word e, Word f, Word g, Word h, Word i, Word j, Word k, Word l, Word m
#define ARRAY (Word[]){a, b, c, d, e, f, g, h, i, j, k, l, m}
#define SPREAD(w) w[0], w[1], w[2], w[3], w[4], w[5], w[6], w[7], w[8], w[9], w[10], w[11], w[12]
typedef Word Function(WORDS);

#define DECLARE(number, name, stand_in, watched, len) Function model_##name;
TASKS(DECLARE)

#define DESCRIBE(number, name, stand_in, watched, len) {#name, model_##name, NULL, watched, len},
static struct {
    const char *name;
    Function *model, *student;
    int watched;
    size_t watched_len;
} tasks[] = {TASKS(DESCRIBE)};

Calls calls;
void *student_base, *last_block;
volatile uint32_t outer_calls;

static uint32_t students, ever_acted, steps;
static int running = MODEL, depth;

void load_student(const char *library, uint32_t chosen)
{
    students = chosen;
    void *handle = dlopen(library, RTLD_LAZY);
    if (!handle) die(CRASHED, dlerror());
    for (size_t task = 0; task < sizeof tasks / sizeof *tasks; task++) {
        Dl_info place;
        void *function = dlsym(handle, tasks[task].name);
        tasks[task].student = (Function *)function;
        if (function && dladdr(function, &place)) student_base = place.dli_fbase;
    }
}

const char *running_task(void)
{
    return running == MODEL ? NULL : tasks[running].name;
}

void note_action(void)
{
    if (running != MODEL) calls.acted |= 1u << running, ever_acted |= 1u << running;
}

/* The compiler calls this in each block of the student's code. An endless loop is found by counting, so
 * that a busy machine changes no verdict. A function that forgets its `return` gets this one's result. */
OFFERED Word __sanitizer_cov_trace_pc(void)
{
    calls.effort++;
    last_block = __builtin_return_address(0);
    if (++steps == STEPS_MAX) die(HUNG, "the call does not return");
    return 0;
}

/* Until a function has done something, each call is watched to see whether it is still a skeleton. */
__attribute__((noinline)) static Word call_watched(int task, const Word *words)
{
    char before[WATCHED_MAX];
    const char *watched = tasks[task].watched < 0 ? NULL : (const char *)words[tasks[task].watched];
    if (watched) memcpy(before, watched, tasks[task].watched_len);
    Word result = tasks[task].student(SPREAD(words));
    if (watched ? memcmp(before, watched, tasks[task].watched_len) != 0 : SHOWS_WORK(result)) note_action();
    calls.idle |= ~ever_acted & 1u << task;
    return result;
}

static Word call_task(int task, const Word *words)
{
    uint32_t bit = 1u << task;
    int caller = running;
    note_action();
    if (depth++ == 0) steps = 0, outer_calls++;
    if (depth > DEPTH_MAX) die(CRASHED, "a recursion that does not end");

    running = students & bit ? task : MODEL;
    calls.ran |= students & bit;
    if (running != MODEL && !tasks[task].student) die(UNWRITTEN, "a function is missing");
    Word result = running == MODEL  ? tasks[task].model(SPREAD(words))
                  : ever_acted & bit ? tasks[task].student(SPREAD(words))
                                     : call_watched(task, words);
    running = caller;
    depth--;
    return result;
}

/* A stand-in never calls a student's code. */
static Word call_stand_in(int task, const Word *words)
{
    uint32_t chosen = students;
    calls.stand_ins |= 1u << task;
    students = 0;
    Word result = call_task(task, words);
    students = chosen;
    return result;
}

#define DEFINE(number, name, stand_in, watched, len) \
    OFFERED Word name(WORDS) { return call_task(number, ARRAY); } \
    OFFERED Word stand_in(WORDS) { return call_stand_in(number, ARRAY); }
TASKS(DEFINE)
