#include "arpack.h"

#include "arpack_slots.h"

// The arguments that all six routines share, and the hidden lengths of `bmat` and `which`.
#define PROBLEM_TYPES                                                                             \
  const char *, int *, const char *, int *, double *, void *, int *, void *, int *, int *, int *, \
      void *, void *, int *
#define PROBLEM "I", &n, which, &nev, &tol, resid, &ncv, v, &n, iparam, ipntr, workd, workl, &lworkl
#define VECTOR_TYPES int *, const char *, int *, void *

int dsaupd_(int *, PROBLEM_TYPES, int *, size_t, size_t);
int dnaupd_(int *, PROBLEM_TYPES, int *, size_t, size_t);
int znaupd_(int *, PROBLEM_TYPES, double *, int *, size_t, size_t);
int dseupd_(VECTOR_TYPES, void *, int *, double *, PROBLEM_TYPES, int *, size_t, size_t, size_t);
int dneupd_(VECTOR_TYPES, double *, void *, int *, double *, double *, void *, PROBLEM_TYPES, int *,
            size_t, size_t, size_t);
int zneupd_(VECTOR_TYPES, void *, int *, double *, void *, PROBLEM_TYPES, double *, int *, size_t,
            size_t, size_t);

_Thread_local char *arpack_slots;

size_t backslash_arpack_state_size(void) { return ARPACK_SLOTS * ARPACK_SLOT_BYTES; }

const char *backslash_arpack_version(void) { return ARPACK_VERSION; }

void backslash_arpack_iterate(void *state, int driver, int *ido, int n, const char *which, int nev,
                              double tol, void *resid, int ncv, void *v, int *iparam, int *ipntr,
                              void *workd, void *workl, int lworkl, double *rwork, int *info) {
  arpack_slots = state;
  if (driver == BACKSLASH_SYMMETRIC) {
    dsaupd_(ido, PROBLEM, info, 1, 2);
  } else if (driver == BACKSLASH_REAL) {
    dnaupd_(ido, PROBLEM, info, 1, 2);
  } else {
    znaupd_(ido, PROBLEM, rwork, info, 1, 2);
  }
}

void backslash_arpack_extract(void *state, int driver, const char *howmny, int *select,
                              void *values, double *imaginary, void *workev, int n,
                              const char *which, int nev, double tol, void *resid, int ncv, void *v,
                              int *iparam, int *ipntr, void *workd, void *workl, int lworkl,
                              double *rwork, int *info) {
  int vectors = 1;
  double shift[2] = {0, 0};
  arpack_slots = state;
  if (driver == BACKSLASH_SYMMETRIC) {
    dseupd_(&vectors, howmny, select, values, v, &n, shift, PROBLEM, info, 1, 1, 2);
  } else if (driver == BACKSLASH_REAL) {
    dneupd_(&vectors, howmny, select, values, imaginary, v, &n, shift, shift + 1, workev, PROBLEM,
            info, 1, 1, 2);
  } else {
    zneupd_(&vectors, howmny, select, values, v, &n, shift, workev, PROBLEM, rwork, info, 1, 1, 2);
  }
}
