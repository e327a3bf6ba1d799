// Stands in for libgomp and runs each parallel region on the calling thread.
// CHOLMOD's OpenMP threads would otherwise fight OpenBLAS's for the same cores.
#include <time.h>

#pragma GCC visibility push(default)

void GOMP_parallel(void (*region)(void *), void *data, unsigned threads, unsigned flags) {
  (void)threads;
  (void)flags;
  region(data);
}

int omp_get_max_threads(void) { return 1; }

int omp_get_num_threads(void) { return 1; }

int omp_get_thread_num(void) { return 0; }

double omp_get_wtime(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}
