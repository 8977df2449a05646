/* Reading a job, and answering its requests. */

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#include "harness.h"

/* Replies are sent when there are this many bytes, or the last were sent this long ago. */
enum { PENDING_MAX = 60 << 10, RECORD_MAX = 8 << 10, SILENCE_MAX_MS = 5 };

uint32_t job_flags;

static int pipe_to_judge;
static uint8_t pending[PENDING_MAX + RECORD_MAX];
static size_t pending_len;
static long last_sent_ms;

static long now_ms(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

void send_replies(void)
{
    for (size_t sent = 0; sent < pending_len;) {
        ssize_t len = write(pipe_to_judge, pending + sent, pending_len - sent);
        if (len <= 0) _exit(1);
        sent += (size_t)len;
    }
    pending_len = 0;
    last_sent_ms = now_ms();
}

void record(uint8_t tag, const void *head, size_t head_len, const void *tail, size_t tail_len)
{
    uint32_t len = (uint32_t)(head_len + tail_len);
    uint8_t *at = pending + pending_len;
    at[0] = tag;
    memcpy(at + 1, &len, 4);
    memcpy(at + 5, head, head_len);
    if (tail) memcpy(at + 5 + head_len, tail, tail_len);
    pending_len += 5 + len;
    if (pending_len >= PENDING_MAX) send_replies();
}

void end_reply(Outcome outcome, int32_t code)
{
    int32_t head[] = {(int32_t)outcome, code};
    record(END, head, sizeof head, &calls, sizeof calls);
    calls = (Calls){0};
}

static const uint8_t *read_job(size_t *len)
{
    struct stat status;
    FILE *file = fopen("job", "rb");
    if (!file || fstat(fileno(file), &status) != 0) _exit(2);
    *len = (size_t)status.st_size;
    uint8_t *job = malloc(*len);
    if (!job || *len < 8 || fread(job, 1, *len, file) != *len) _exit(2);
    fclose(file);
    unlink("job");
    return job;
}

/* The argument is the student's library. */
int main(int count, char **arguments)
{
    size_t job_len;
    uint32_t students, len;
    const uint8_t *job = read_job(&job_len);
    memcpy(&students, job, 4);
    memcpy(&job_flags, job + 4, 4);
    pipe_to_judge = dup(STDIN_FILENO);
    if (count != 2 || !freopen("/dev/null", "r", stdin)) _exit(2);
    if (job_flags & CAREFUL) setvbuf(stdout, NULL, _IONBF, 0);

    catch_deaths();
    driver_begin();
    load_student(arguments[1], students);
    for (size_t at = 8; at < job_len; at += 5 + len) {
        memcpy(&len, job + at + 1, 4);
        end_reply(RETURNED, driver_answer(job[at], job + at + 5, len));
        if ((job_flags & CAREFUL) || now_ms() - last_sent_ms > SILENCE_MAX_MS) send_replies();
    }
    fflush(stdout);
    send_replies();
    _exit(0);
}
