// Puts OpenBLAS on the pool, so that it never starts a thread, or else gives it as many of its own.
#include "openblas.h"

#include <stdarg.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "pool.h"
#include "system_threads.h"
#include "workers.h"

char *openblas_get_config(void);
int openblas_get_num_procs(void);
void openblas_set_num_threads(int threads);

typedef void Getrf(const int32_t *rows, const int32_t *columns, void *a, const int32_t *stride,
                   int32_t *pivots, int32_t *info);
Getrf dgetrf_, sgetrf_, zgetrf_, cgetrf_;

static void *library;
static int most_threads = 1;
static bool started, on_the_pool;
// How many tasks OpenBLAS divides a routine into. Its public setter would also start threads.
static atomic_int *task_count;
static atomic_flag changing_count = ATOMIC_FLAG_INIT;

void *openblas_symbol(const char *format, ...) {
  char name[64];
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(name, sizeof name, format, arguments);
  va_end(arguments);
  return library == NULL ? NULL : system_library_symbol(library, name);
}

typedef struct {
  Tasks tasks;
  // The first task of a matrix routine brings the caller's buffer.
  void *callers_pack_a, *callers_pack_b, *borrowed;
} Batch;

// Tasks other than a product's are independent. One thread may run several with one buffer, which
// suits all but xSBMV and xHBMV: theirs leave results in it. Nothing may call those.
static void run_task(void *context, int index, int seat) {
  Batch *batch = context;
  Task *task = (Task *)(batch->tasks.first + index * batch->tasks.stride);
  if (batch->callers_pack_a != NULL && (seat == 0 || index == 0)) {
    task->pack_a = seat == 0 ? batch->callers_pack_a : NULL;
    task->pack_b = seat == 0 ? batch->callers_pack_b : NULL;
  }
  if (task->pack_a == NULL) {
    if (seat == 0 && batch->borrowed == NULL) batch->borrowed = buffer_borrow();
    task->pack_a = seat == 0 ? batch->borrowed : buffer_of_worker(seat);
  }
  // The slot would choose the buffer, if the task had none.
  batch->tasks.run(0, task, batch->tasks.data);
}

static void run_tasks(int wait, RunTask *run, int count, size_t stride, void *tasks, int data) {
  (void)wait;
  const Task *first = tasks;
  Batch batch = {{run, count, stride, tasks, data}, first->pack_a, first->pack_b, NULL};
  if (products_run(&batch.tasks)) return;
  double m = (double)first->operands->m, n = (double)first->operands->n;
  workers_run(count, run_task, &batch,
              first->pack_a != NULL && is_lengthy(m * n * (m < n ? m : n) / 2));
  if (batch.borrowed != NULL) buffer_return(batch.borrowed);
}

static void lock_count(void) {
  while (atomic_flag_test_and_set(&changing_count)) system_yield();
}

static void unlock_count(void) { atomic_flag_clear(&changing_count); }

// At a fork OpenBLAS drops its threads' buffers, and its next routine takes one for each task. Its
// stock is not large enough for that beside the pool's, so it gets to take just one.
static void before_fork(void) {
  lock_count();
  atomic_store(task_count, 1);
}

static void after_fork(void) {
  openblas_set_num_threads(1);
  atomic_store(task_count, workers_threads());
  unlock_count();
}

// OpenBLAS's destructor unmaps its buffers as the process exits, under any routine that still runs.
// It acts only once, so it is spent here, and the choice of kernels, which it undoes, is made
// again.
// Its list of buffers to unmap keeps one stale entry, so blas_shutdown must not be called again.
static void spend_the_destructor(void) {
  void (*destructor)(void) = openblas_symbol("gotoblas_quit");
  void (*choose_kernels)(void) = openblas_symbol("gotoblas_dynamic_init");
  if (destructor == NULL || choose_kernels == NULL) return;
  destructor();
  choose_kernels();
  openblas_set_num_threads(1);
}

static int thread_limit(const char *configuration) {
  const char *setting = strstr(configuration, "MAX_THREADS=");
  int most = setting == NULL ? 1 : atoi(strchr(setting, '=') + 1);
  return most < MOST_THREADS ? most : MOST_THREADS;
}

static void resize(int threads) {
  int count = threads < 1 ? 1 : threads < most_threads ? threads : most_threads;
  workers_resize(count);
  if (on_the_pool) {
    atomic_store(task_count, count);
  } else {
    openblas_set_num_threads(count);
  }
}

void backslash_pool_start(int32_t threads) {
  lock_count();
  bool first = !started;
  if (first) {
    started = true;
    const char *configuration = openblas_get_config();
    library = system_library_of(configuration);
    most_threads = thread_limit(configuration);
    spend_the_destructor();
    task_count = openblas_symbol("blas_cpu_number");
    on_the_pool = task_count != NULL && buffers_find() && lu_find() && products_find();
    if (on_the_pool) openblas_set_threads_callback_function(run_tasks);
    int processors = openblas_get_num_procs();
    resize(threads < processors ? threads : processors);
  }
  unlock_count();
  if (first && on_the_pool) system_around_fork(before_fork, after_fork);
}

void backslash_pool_set_threads(int32_t threads) {
  lock_count();
  resize(threads);
  unlock_count();
}

int32_t backslash_pool_threads(void) { return workers_threads(); }

int32_t backslash_pool_serves_openblas(void) { return on_the_pool; }

int32_t backslash_getrf(int32_t type, int32_t rows, int32_t columns, void *a, int32_t stride,
                        int32_t *pivots) {
  if (on_the_pool) return lu_factor(type, rows, columns, a, stride, pivots);
  Getrf *const routines[TYPES] = {dgetrf_, sgetrf_, zgetrf_, cgetrf_};
  int32_t info;
  routines[type](&rows, &columns, a, &stride, pivots, &info);
  return info;
}
