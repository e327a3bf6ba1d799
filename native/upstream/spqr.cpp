// All of SPQR as one private unit, so that the compiler drops what SuiteSparseQR_C does not reach:
// the 32-bit half above all, which would need a second CHOLMOD.
#define SUITESPARSE_BLAS_DEFINITIONS
#include <SuiteSparseQR_C.h>
#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include <algorithm>
#include <complex>
#include <cstring>
#include <limits>

namespace {
#include "spqr_sources.h"
}

int64_t SuiteSparseQR_C(int ordering, double tolerance, int64_t rows_of_r, int product,
                        cholmod_sparse *a, cholmod_sparse *sparse_b, cholmod_dense *dense_b,
                        cholmod_sparse **sparse_c, cholmod_dense **dense_c, cholmod_sparse **r,
                        int64_t **columns, cholmod_sparse **vectors, int64_t **places,
                        cholmod_dense **tau, cholmod_common *common) {
  auto factor = [&](auto zero) {
    return SuiteSparseQR<decltype(zero), int64_t>(ordering, tolerance, rows_of_r, product, a,
                                                  sparse_b, dense_b, sparse_c, dense_c, r, columns,
                                                  vectors, places, tau, common);
  };
  common->status = CHOLMOD_OK;
  return a->xtype == CHOLMOD_REAL ? factor(double{}) : factor(Complex{});
}
