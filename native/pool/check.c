// The pool's self-test, in C so that it runs where no JVM can. A fault shows as a wrong count or
// value, or as a hang; no check depends on how long anything takes.
#include <math.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

#include "pool.h"
#include "system_threads.h"
#include "workers.h"

void cblas_dgemm(int layout, int op_a, int op_b, int m, int n, int k, double alpha, const double *a,
                 int lda, const double *b, int ldb, double beta, double *c, int ldc);
void cblas_dsyrk(int layout, int triangle, int op, int n, int k, double alpha, const double *a,
                 int lda, double beta, double *c, int ldc);

enum { COLUMNS = 102, PLAIN = 111, TRANSPOSED = 112, LOWER = 122, N = 200, ROUNDS = 20 };

typedef struct {
  atomic_int runs[MOST_JOBS], on_workers;
} Tally;

static void tally(void *context, int index, int seat) {
  Tally *counts = context;
  counts->runs[index]++;
  if (seat != 0) counts->on_workers++;
}

// Whether batches of every size run each job once, and if `alone`, on the caller.
static bool each_job_runs_once(bool alone) {
  for (int count = 0; count <= MOST_JOBS; count++) {
    Tally counts = {0};
    workers_run(count, tally, &counts, !alone);
    for (int k = 0; k < MOST_JOBS; k++) {
      if (counts.runs[k] != (k < count)) return false;
    }
    if (alone && counts.on_workers != 0) return false;
  }
  return true;
}

// Neither of two such jobs ends before both have begun, so a worker must take one.
static void meet(void *context, int index, int seat) {
  (void)index, (void)seat;
  atomic_int *present = context;
  for (++*present; *present < 2;) system_yield();
}

typedef struct {
  double a[N * N], product[N * N], gram[N * N], lu[N * N];
  int32_t pivots[N];
} Dense;

static void compute(Dense *d) {
  uint32_t state = 1;
  for (int k = 0; k < N * N; k++) {
    state = state * 1664525 + 1013904223;
    d->a[k] = d->lu[k] = (int)(state >> 28) - 8;
  }
  cblas_dgemm(COLUMNS, PLAIN, TRANSPOSED, N, N, N, 1, d->a, N, d->a, N, 0, d->product, N);
  cblas_dsyrk(COLUMNS, LOWER, PLAIN, N, N, 1, d->a, N, 0, d->gram, N);
  backslash_getrf(0, N, N, d->lu, N, d->pivots);
}

// The entries are small integers, so A A' is exact.
static bool is_right(const Dense *d) {
  int order[N];
  for (int i = 0; i < N; i++) order[i] = i;
  for (int i = 0; i < N; i++) {
    int other = d->pivots[i] - 1, row = order[i];
    order[i] = order[other];
    order[other] = row;
  }
  for (int j = 0; j < N; j++) {
    for (int i = 0; i < N; i++) {
      double product = 0, lu = i <= j ? d->lu[i + j * N] : 0;
      for (int k = 0; k < N; k++) product += d->a[i + k * N] * d->a[j + k * N];
      for (int k = 0; k < i && k <= j; k++) lu += d->lu[i + k * N] * d->lu[k + j * N];
      if (d->product[i + j * N] != product || d->gram[i + j * N] != (i >= j ? product : 0) ||
          !(fabs(lu - d->a[order[i] + j * N]) < 1e-10)) {
        return false;
      }
    }
  }
  return true;
}

static bool computes_the_same(const Dense *expected) {
  Dense *again = calloc(1, sizeof *again);
  if (again == NULL) return false;
  compute(again);
  bool same = memcmp(expected, again, sizeof *again) == 0;
  free(again);
  return same;
}

typedef struct {
  const Dense *expected;
  bool passed;
} Visit;

static void visit(void *context) {
  Visit *other = context;
  other->passed = each_job_runs_once(true) && computes_the_same(other->expected);
}

// Keeps the pool busy until another thread has done its own work.
static void host_a_visit(void *context, int index, int seat) {
  (void)seat;
  SystemThread *thread = index == 0 ? system_thread_start(visit, context) : NULL;
  if (thread != NULL) system_thread_join(thread);
}

static int first_failure(Dense *dense) {
  for (int round = 0; round < ROUNDS; round++) {
    if (!each_job_runs_once(false)) return 1;
    atomic_int arrived = 0;
    workers_run(2, meet, &arrived, true);
  }
  compute(dense);
  if (!is_right(dense)) return 2;

  Visit other = {dense, false};
  workers_run(2, host_a_visit, &other, true);
  if (!other.passed) return 3;

  workers_stall(true);
  bool passed = each_job_runs_once(false) && computes_the_same(dense);
  workers_stall(false);
  return passed ? 0 : 4;
}

int32_t backslash_pool_check(void) {
  Dense *dense = calloc(1, sizeof *dense);
  if (dense == NULL) return -1;
  int threads = backslash_pool_threads();
  if (threads == 1) backslash_pool_set_threads(2);
  int failure = first_failure(dense);
  backslash_pool_set_threads(threads);
  free(dense);
  return failure;
}
