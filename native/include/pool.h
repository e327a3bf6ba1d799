// The threads that share one computation: the kernels' loops, and OpenBLAS's where it allows.
#pragma once
#include <stdint.h>

#include "export.h"

// Call after loading OpenBLAS with one thread, and before any computation. It starts no more
// threads than the machine has processors. Later calls do nothing.
EXPORT void backslash_pool_start(int32_t threads);
// Starts or ends workers; with a count of 1 none is left. Only while no BLAS routine runs.
EXPORT void backslash_pool_set_threads(int32_t threads);
// How many threads a computation is divided for, its caller included.
EXPORT int32_t backslash_pool_threads(void);
// Whether OpenBLAS runs on the pool. If not, it has threads of its own.
EXPORT int32_t backslash_pool_serves_openblas(void);

// xGETRF, for the types d, s, z and c in that order. Returns its info. Nothing may call OpenBLAS's
// own xGETRF or xGESV, which would wait for threads that it does not have.
EXPORT int32_t backslash_getrf(int32_t type, int32_t rows, int32_t columns, void *a, int32_t stride,
                               int32_t *pivots);

// For tests: 0 if the pool works, or else the number of the check in pool/check.c that failed.
// Only while nothing else computes.
EXPORT int32_t backslash_pool_check(void);
