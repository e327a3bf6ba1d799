// Tames METIS, which CHOLMOD calls for large problems. Left alone it replaces the process's SIGABRT
// and SIGTERM handlers, and reports a failed allocation by printing and raising a signal. Before
// SuiteSparse 6 it allocates outside the counted heap and draws from one global random generator;
// from 6 on it frees nothing after a failure.
#include <SuiteSparse_config.h>
#include <dlfcn.h>
#include <pthread.h>
#include <signal.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <stdint.h>

#include "guards.h"
#include "ledger.h"

#if SUITESPARSE_MAIN_VERSION >= 6
#define METIS(name) SuiteSparse_metis_##name
#define NODE_ND "SuiteSparse_metis_METIS_NodeND"
typedef int64_t metis_int;
#else
#define METIS(name) name
#define NODE_ND "METIS_NodeND"
typedef int32_t metis_int;
#endif

enum { METIS_OK = 1, METIS_ERROR = -4, JUMP_BUFFERS = 128 };

// METIS calls setjmp on the buffer that this indexes, right after gk_sigtrap.
extern EXPORT _Thread_local int METIS(gk_cur_jbufs);
extern EXPORT void METIS(gk_sigthrow)(int signal);

EXPORT int METIS(gk_sigtrap)(void) {
  if (METIS(gk_cur_jbufs) + 1 >= JUMP_BUFFERS) return 0;
  METIS(gk_cur_jbufs)++;
  return 1;
}

EXPORT int METIS(gk_siguntrap)(void) {
  if (METIS(gk_cur_jbufs) < 0) return 0;
  METIS(gk_cur_jbufs)--;
  return 1;
}

// Jumps to where the signal handler would have.
EXPORT void METIS(gk_errexit)(int signal, char *format, ...) {
  (void)format;
  METIS(gk_sigthrow)(signal);
}

EXPORT void METIS(errexit)(char *format, ...) {
  (void)format;
  METIS(gk_sigthrow)(SIGTERM);
}

// Starts no list of blocks, since the ledger below is one.
EXPORT int METIS(gk_malloc_init)(void) { return 1; }

EXPORT void *METIS(gk_realloc)(void *block, size_t bytes, char *purpose) {
  (void)purpose;
  void *resized = backslash_realloc(block, bytes);
  if (resized == NULL) METIS(gk_sigthrow)(SIGABRT);  // METIS's signal for lack of memory
  return resized;
}

EXPORT void *METIS(gk_malloc)(size_t bytes, char *purpose) {
  return METIS(gk_realloc)(NULL, bytes, purpose);
}

// Frees and clears each pointer of a list that ends in NULL.
EXPORT void METIS(gk_free)(void **first, ...) {
  va_list others;
  va_start(others, first);
  for (void **cell = first; cell != NULL; cell = va_arg(others, void **)) {
    backslash_free(*cell);
    *cell = NULL;
  }
  va_end(others);
}

static atomic_int running;

int backslash_metis_is_running(void) { return running; }

typedef int node_nd(metis_int *, metis_int *, metis_int *, metis_int *, metis_int *, metis_int *,
                    metis_int *);

// SuiteSparse 5 narrows the column starts to 32 bits without a check.
static bool wrapped_around(metis_int count, const metis_int *starts) {
  for (metis_int j = 0; j < count; j++) {
    if (starts[j + 1] < starts[j]) return true;
  }
  return false;
}

// If this fails, CHOLMOD keeps the order by AMD that it has already.
EXPORT int METIS(METIS_NodeND)(metis_int *n, metis_int *starts, metis_int *neighbours,
                               metis_int *weights, metis_int *options, metis_int *order,
                               metis_int *inverse) {
  static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
  node_nd *real = (node_nd *)dlsym(RTLD_NEXT, NODE_ND);
  metis_int count = *n;
  int status = METIS_ERROR;
  if (real != NULL && !wrapped_around(count, starts)) {
    ledger call;
    backslash_ledger_open(&call);
    pthread_mutex_lock(&lock);
    running = 1;
    status = real(n, starts, neighbours, weights, options, order, inverse);
    running = 0;
    pthread_mutex_unlock(&lock);
    backslash_ledger_close(&call, status != METIS_OK);
  }
  // SuiteSparse 5 ignores the status and weighs the result against AMD's, so it must be an order.
  if (status != METIS_OK) {
    for (metis_int i = 0; i < count; i++) order[i] = inverse[i] = i;
  }
  return status;
}
