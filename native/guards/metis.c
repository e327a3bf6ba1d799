// Tames METIS, which CHOLMOD and SPQR call for large problems. Left alone it replaces the
// process's SIGABRT and SIGTERM handlers, reports a failed allocation by printing and raising a
// signal, and (before SuiteSparse 6) draws from one global random generator.
#include <SuiteSparse_config.h>
#include <dlfcn.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdint.h>

#include "guards.h"

#if SUITESPARSE_MAIN_VERSION >= 6
#define METIS(name) SuiteSparse_metis_##name
#define NODE_ND "SuiteSparse_metis_METIS_NodeND"
typedef int64_t metis_int;
#else
#define METIS(name) name
#define NODE_ND "METIS_NodeND"
typedef int32_t metis_int;
#endif

enum { METIS_OK = 1, JUMP_BUFFERS = 128 };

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

// Lifts memory.c's limit for this thread. From SuiteSparse 6 on, METIS uses that allocator, and
// prints when it is refused.
extern _Thread_local int backslash_never_refuse;

static atomic_int running;

int backslash_metis_is_running(void) { return running; }

typedef int node_nd(metis_int *, metis_int *, metis_int *, metis_int *, metis_int *, metis_int *,
                    metis_int *);

EXPORT int METIS(METIS_NodeND)(metis_int *n, metis_int *starts, metis_int *neighbours,
                               metis_int *weights, metis_int *options, metis_int *order,
                               metis_int *inverse) {
  static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
  node_nd *real = (node_nd *)dlsym(RTLD_NEXT, NODE_ND);
  metis_int count = *n;
  pthread_mutex_lock(&lock);
  running = backslash_never_refuse = 1;
  int status = real ? real(n, starts, neighbours, weights, options, order, inverse) : 0;
  running = backslash_never_refuse = 0;
  pthread_mutex_unlock(&lock);
  // CHOLMOD uses the result without looking at the status, so it must be a permutation.
  if (status != METIS_OK) {
    for (metis_int i = 0; i < count; i++) order[i] = inverse[i] = i;
  }
  return status;
}
