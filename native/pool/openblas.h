// OpenBLAS below its public interface. Its Linux builds export these parts; where a build does not,
// or does not behave as described here, it keeps threads of its own and none of this is used.
#pragma once
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// In the order of ElementType.
enum { TYPES = 4 };
#define TYPE_LETTERS "dszc"

// blas_arg_t: the operands of a routine.
typedef struct {
  void *a, *b, *c, *d, *alpha, *beta;
  int64_t m, n, k, lda, ldb, ldc, ldd;
  void *common;
  int64_t threads, unused[8];
} Operands;

// A routine for the given rows and columns of its result, each {from, to} or NULL for all. It packs
// its two operands into the two parts of a buffer.
typedef int Driver(Operands *operands, int64_t *rows, int64_t *columns, void *pack_a, void *pack_b,
                   int64_t position);

// The start of blas_queue_t: one thread's part of a routine.
typedef struct {
  Driver *routine;
  int64_t position, assigned;
  Operands *operands;
  int64_t *rows, *columns;
  void *pack_a, *pack_b;
} Task;

// A routine's tasks, as the callback gets them.
typedef void RunTask(int slot, void *task, int data);
typedef struct {
  RunTask *run;
  int count;
  size_t stride;
  char *first;
  int data;
} Tasks;

typedef void Callback(int wait, RunTask *run, int count, size_t stride, void *first, int data);
void openblas_set_threads_callback_function(Callback *callback);

// openblas.c: finds what OpenBLAS exports under a name given as to printf, or NULL.
void *openblas_symbol(const char *format, ...) __attribute__((format(printf, 1, 2)));

// buffers.c: where drivers pack. A worker has one buffer for good, and a caller borrows one.
bool buffers_find(void);
void *buffer_borrow(void);
void buffer_return(void *buffer);
void *buffer_of_worker(int seat);
// Learns from a task of this type how OpenBLAS divides a buffer. False if that makes no sense.
bool buffers_learn(int type, const Tasks *tasks);
void *buffer_second_part(void *buffer, int type);

// products.c: runs the tasks if they are a product's, and says whether they were.
bool products_find(void);
bool products_run(const Tasks *tasks);

// lu.c
bool lu_find(void);
int32_t lu_factor(int type, int64_t rows, int64_t columns, void *a, int64_t stride,
                  int32_t *pivots);

// Whether so many multiplications and additions take several milliseconds.
static inline bool is_lengthy(double operations) { return operations > 2e8; }
