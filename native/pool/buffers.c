// OpenBLAS's own buffers for threads cannot serve: callers would share them, and a fork frees them
// while they are in use. These come from the same stock, but are lent until they are returned.
#include "openblas.h"
#include "workers.h"

static void *(*allocate)(int);
static void (*release)(void *);
static void *workers_buffers[MOST_THREADS];
static ptrdiff_t second_part[TYPES];

bool buffers_find(void) {
  allocate = openblas_symbol("blas_memory_alloc");
  release = openblas_symbol("blas_memory_free");
  return allocate != NULL && release != NULL;
}

void *buffer_borrow(void) { return allocate(1); }

void buffer_return(void *buffer) { release(buffer); }

void *buffer_of_worker(int seat) {
  if (workers_buffers[seat] == NULL) workers_buffers[seat] = buffer_borrow();
  return workers_buffers[seat];
}

static int measure(Operands *operands, int64_t *rows, int64_t *columns, void *pack_a, void *pack_b,
                   int64_t type) {
  (void)operands, (void)rows, (void)columns;
  second_part[type] = (char *)pack_b - (char *)pack_a;
  return 0;
}

bool buffers_learn(int type, const Tasks *tasks) {
  void *buffer = buffer_borrow();
  Task *task = (Task *)tasks->first;
  *task =
      (Task){.routine = measure, .position = type, .operands = task->operands, .pack_a = buffer};
  tasks->run(0, task, tasks->data);
  buffer_return(buffer);
  return second_part[type] > 0;
}

void *buffer_second_part(void *buffer, int type) { return (char *)buffer + second_part[type]; }
