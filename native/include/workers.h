// The pool itself. A batch is a few jobs that do not wait for each other, so that any thread can
// run any of them, in any order, and the caller can run them all.
#pragma once
#include <stdbool.h>

#ifdef __cplusplus
extern "C" {
#endif

enum { MOST_THREADS = 64, MOST_JOBS = 64 };

// `seat` is 0 on the caller's thread, and a worker's own number on a worker.
typedef void Job(void *context, int index, int seat);

// Runs job for each index below count, and returns when all have ended. A `lengthy` batch, of many
// milliseconds, waits a moment for a busy pool; any other starts on the caller at once.
void workers_run(int count, Job *job, void *context, bool lengthy);

// Sets the count of threads, the caller included. If the system refuses some, the rest do the work.
void workers_resize(int threads);
int workers_threads(void);

// For tests: stops every worker between two jobs, as the system might, or lets them go on.
void workers_stall(bool stalled);

#ifdef __cplusplus
}
#endif
