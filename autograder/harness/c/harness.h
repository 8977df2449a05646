/* The C side of the harness. wire.rs describes the bytes.
 *
 * The student's files are a shared library. This program defines every task under its own name, so
 * that all calls between tasks come here, even within one file, and go on to the student's version or to
 * the model answer's. The assignment lists its tasks in tasks.h, and writes the two driver functions. */

#ifndef HARNESS_H
#define HARNESS_H

#include <stddef.h>
#include <stdint.h>

/* Only what has this can be named by a student's code. The model answer never has it. */
#define OFFERED __attribute__((visibility("default")))

enum { CAREFUL = 1 };
enum { END, NOTE, PLACE };
typedef enum { RETURNED, PANICKED, CRASHED, HUNG, UNWRITTEN } Outcome;

typedef struct { uint32_t ran, idle, acted, stand_ins, effort; } Calls;

/* The driver. `answer` runs one request, and returns its code. */
void driver_begin(void);
int32_t driver_answer(uint8_t tag, const uint8_t *request, size_t len);

/* serve.c */
extern uint32_t job_flags;
void record(uint8_t tag, const void *head, size_t head_len, const void *tail, size_t tail_len);
void end_reply(Outcome outcome, int32_t code);
void send_replies(void);

/* calls.c */
extern Calls calls;
extern void *student_base;             /* where the student's library is loaded */
extern void *last_block;               /* the last place in it that has begun to run */
extern volatile uint32_t outer_calls;  /* how many calls the driver has begun */
void load_student(const char *library, uint32_t students);
const char *running_task(void);        /* the innermost, if it is the student's */
void note_action(void);                /* for a given function to call */

/* deaths.c */
void catch_deaths(void);
_Noreturn void die(Outcome outcome, const char *cause);

#endif
