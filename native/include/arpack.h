// ARPACK's drivers for OP x = lambda x. The arguments are ARPACK's own, but for the first: `state`
// holds all that one iteration remembers between calls, so any number may run at once.
#pragma once
#include <stddef.h>

#include "export.h"

// The bytes of a state, which starts as zeros and is aligned for a double.
EXPORT size_t backslash_arpack_state_size(void);
EXPORT const char *backslash_arpack_version(void);

enum { BACKSLASH_SYMMETRIC, BACKSLASH_REAL, BACKSLASH_COMPLEX };

// dsaupd, dnaupd or znaupd, according to `driver`. Only the last uses `rwork`.
EXPORT void backslash_arpack_iterate(void *state, int driver, int *ido, int n, const char *which,
                                     int nev, double tol, void *resid, int ncv, void *v,
                                     int *iparam, int *ipntr, void *workd, void *workl, int lworkl,
                                     double *rwork, int *info);

// dseupd, dneupd or zneupd, which overwrite `v` with the vectors. Only dneupd uses `imaginary`.
EXPORT void backslash_arpack_extract(void *state, int driver, const char *howmny, int *select,
                                     void *values, double *imaginary, void *workev, int n,
                                     const char *which, int nev, double tol, void *resid, int ncv,
                                     void *v, int *iparam, int *ipntr, void *workd, void *workl,
                                     int lworkl, double *rwork, int *info);
