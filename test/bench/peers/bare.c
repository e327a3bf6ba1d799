// The bare side of scripts/bench: the routines that Backslash wraps, called from C on the same
// bundle, with warm memory and no checks. Timing.java describes what it prints.
#include <SuiteSparseQR_C.h>
#include <cblas.h>
#include <cholmod.h>
#include <lapacke.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <umfpack.h>

#include "arpack.h"
#include "guards.h"

typedef SuiteSparse_long wide;

static cholmod_common *common;
static cholmod_sparse *sparse;
static cholmod_factor *factor;
static int m, n, *ints;
static double *a, *copy, *x, *work, *vectors;
static const int WORK = 16 << 20;

static double *doubles(size_t count) { return backslash_calloc(count, sizeof(double)); }

static void make_dense(int rows, int columns, int symmetric, double shift) {
  m = rows, n = columns;
  a = doubles((size_t)m * n), copy = doubles((size_t)m * n);
  LAPACKE_dlarnv(3, (int[]){1, 2, 3, 5}, m * n, a);
  for (int j = 0; j < n && symmetric; j++) {
    for (int i = 0; i <= j; i++) a[i + j * m] = a[j + i * m] += a[i + j * m] + (i == j) * shift;
  }
}

static void put(cholmod_triplet *t, wide i, wide j, double value) {
  ((wide *)t->i)[t->nnz] = i, ((wide *)t->j)[t->nnz] = j, ((double *)t->x)[t->nnz++] = value;
}

static void assemble(cholmod_triplet *t) {
  sparse = cholmod_l_triplet_to_sparse(t, 0, common);
  cholmod_l_free_triplet(&t, common);
}

static void make_grid(int dimensions, int side, double below, double middle, double above,
                      double slope) {
  m = n = (int)pow(side, dimensions);
  cholmod_triplet *t = cholmod_l_allocate_triplet(n, n, 7L * n, 0, CHOLMOD_REAL, common);
  for (int k = 0; k < n; k++) {
    put(t, k, k, middle + slope * (k + 1));
    for (long axis = 0, step = 1; axis < dimensions; axis++, step *= side) {
      if (k / step % side > 0) put(t, k, k - step, below), put(t, k - step, k, above);
    }
  }
  assemble(t);
}

static void make_gradient(int side) {
  n = side * side, m = n + 2 * side * (side - 1);
  cholmod_triplet *t = cholmod_l_allocate_triplet(m, n, 2L * m, 0, CHOLMOD_REAL, common);
  int row = 0;
  for (int step = 1; step <= side; step *= side) {
    for (int k = 0; k < n; k++) {
      if (k / step % side < side - 1) put(t, row, k, -1), put(t, row++, k + step, 1);
    }
  }
  for (int k = 0; k < n; k++) put(t, row++, k, 0.1);
  assemble(t);
}

// y = A' v
static void adjoint_times(const double *v, double *y) {
  if (!sparse) return cblas_dgemv(CblasColMajor, CblasTrans, m, n, 1, a, m, v, 1, 0, y, 1);
  const wide *starts = sparse->p, *rows = sparse->i;
  for (int j = 0; j < n; j++) {
    double sum = 0;
    for (wide p = starts[j]; p < starts[j + 1]; p++) sum += ((double *)sparse->x)[p] * v[rows[p]];
    y[j] = sum;
  }
}

static cholmod_dense column(double *values, int length) {
  return (cholmod_dense){length, 1, length, length, values, NULL, CHOLMOD_REAL, CHOLMOD_DOUBLE};
}

static void take(cholmod_dense *result, double *y) {
  memcpy(y, result->x, n * sizeof *y);
  cholmod_l_free_dense(&result, common);
}

static void copy_dense(void) { memcpy(copy, a, sizeof(double) * m * n); }

static void dense_lu(void) {
  double rcond;
  copy_dense();
  LAPACKE_dgetrf_work(LAPACK_COL_MAJOR, n, n, copy, n, ints);
  LAPACKE_dgecon_work(LAPACK_COL_MAJOR, '1', n, copy, n, n, &rcond, work, ints + n);
  LAPACKE_dgetrs_work(LAPACK_COL_MAJOR, 'N', n, 1, copy, n, ints, x, n);
}

static void dense_spd(void) {
  double rcond;
  copy_dense();
  LAPACKE_dpotrf_work(LAPACK_COL_MAJOR, 'L', n, copy, n);
  LAPACKE_dpocon_work(LAPACK_COL_MAJOR, 'L', n, copy, n, n, &rcond, work, ints);
  LAPACKE_dpotrs_work(LAPACK_COL_MAJOR, 'L', n, 1, copy, n, x, n);
}

static void dense_lsq(void) {
  copy_dense();
  LAPACKE_dgels_work(LAPACK_COL_MAJOR, 'N', m, n, 1, copy, m, x, m, work, WORK);
}

static void eig_sym(void) {
  copy_dense();
  LAPACKE_dsyevd_work(LAPACK_COL_MAJOR, 'V', 'L', n, copy, n, x, work, WORK, ints, 8 * n);
  vectors = copy;
}

static void pinv(void) {
  double *u = work + WORK / 2, *vt = u + n * n, *s = vt + n * n;
  copy_dense();
  LAPACKE_dgesdd_work(LAPACK_COL_MAJOR, 'S', n, n, copy, n, s, u, n, vt, n, work, WORK / 2, ints);
  for (int j = 0; j < n; j++) cblas_dscal(n, 1 / s[j], u + j * n, 1);
  cblas_dgemm(CblasColMajor, CblasTrans, CblasTrans, n, n, n, 1, vt, n, u, n, 0, copy, n);
  memcpy(s, x, n * sizeof *x);
  cblas_dgemv(CblasColMajor, CblasNoTrans, n, n, 1, copy, n, s, 1, 0, x, 1);
}

static void factor_cholesky(void) {
  sparse->stype = 1;
  factor = cholmod_l_analyze(sparse, common);
  cholmod_l_factorize(sparse, factor, common);
  sparse->stype = 0;
}

static void solve_cholesky(const double *b, double *y) {
  cholmod_dense side = column((double *)b, n);
  take(cholmod_l_solve(CHOLMOD_A, factor, &side, common), y);
}

static void sparse_spd(void) {
  factor_cholesky();
  solve_cholesky(x, x);
  cholmod_l_free_factor(&factor, common);
}

static void sparse_lu(void) {
  double control[UMFPACK_CONTROL];
  void *symbolic, *numeric;
  umfpack_dl_defaults(control);
  control[UMFPACK_SYM_PIVOT_TOLERANCE] = 0.1, control[UMFPACK_IRSTEP] = 1;
  umfpack_dl_symbolic(n, n, sparse->p, sparse->i, sparse->x, &symbolic, control, NULL);
  umfpack_dl_numeric(sparse->p, sparse->i, sparse->x, symbolic, &numeric, control, NULL);
  memcpy(work, x, n * sizeof *x);
  umfpack_dl_solve(UMFPACK_A, sparse->p, sparse->i, sparse->x, x, work, numeric, control, NULL);
  umfpack_dl_free_symbolic(&symbolic), umfpack_dl_free_numeric(&numeric);
}

static void tridiagonal(void) {
  double *below = work, *middle = below + n, *above = middle + n, *values = sparse->x;
  for (int j = 0; j < n; j++) {
    middle[j] = values[3 * j];
    if (j < n - 1) below[j] = values[3 * j + 1], above[j] = values[3 * j + 2];
  }
  LAPACKE_dgtsv_work(LAPACK_COL_MAJOR, n, 1, below, middle, above, x, n);
}

static void sparse_lsq(void) {
  cholmod_dense b = column(x, m);
  cholmod_dense *solution;
  enum { SOLUTION = 2 };
  SuiteSparseQR_C(SPQR_ORDERING_DEFAULT, SPQR_DEFAULT_TOL, 0, SOLUTION, sparse, NULL, &b, NULL,
                  &solution, NULL, NULL, NULL, NULL, NULL, common);
  take(solution, x);
}

static void lanczos(int mode, int ncv, double tol, void (*apply)(const double *, double *)) {
  int ido = 0, info = 0, iparam[11] = {[0] = 1, [2] = 300, [6] = mode}, at[11];
  int lworkl = ncv * (ncv + 8);
  double *resid = work, *workd = resid + n, *workl = workd + 3 * n, *v = workl + lworkl;
  void *state = backslash_calloc(1, backslash_arpack_state_size());
  for (;;) {
    backslash_arpack_iterate(state, BACKSLASH_SYMMETRIC, &ido, n, "LM", 10, tol, resid, ncv, v,
                             iparam, at, workd, workl, lworkl, NULL, &info);
    if (ido == 99) break;
    apply(workd + at[0] - 1, workd + at[1] - 1);
  }
  backslash_arpack_extract(state, BACKSLASH_SYMMETRIC, "A", ints, x, NULL, NULL, n, "LM", 10, tol,
                           resid, ncv, vectors = v, iparam, at, workd, workl, lworkl, NULL, &info);
  backslash_free(state);
}

static void eigs_sm(void) {
  factor_cholesky();
  lanczos(3, 20, 0x1p-52, solve_cholesky);
  cholmod_l_free_factor(&factor, common);
}

static void eigs_lm(void) { lanczos(1, 40, 1e-10, adjoint_times); }

// The residual of the first eigenpair, or else A' (1 - A x), relative to the answer.
static double error(void) {
  double *r = doubles(m), *y = doubles(n);
  if (vectors) {
    adjoint_times(vectors, y);
    cblas_daxpy(n, -x[0], vectors, 1, y, 1);
  } else {
    for (int i = 0; i < m; i++) r[i] = 1;
    cholmod_dense in = column(x, n), out = column(r, m);
    if (sparse) cholmod_l_sdmult(sparse, 0, (double[]){-1, 0}, (double[]){1, 0}, &in, &out, common);
    if (!sparse) cblas_dgemv(CblasColMajor, CblasNoTrans, m, n, -1, a, m, x, 1, 1, r, 1);
    adjoint_times(r, y);
  }
  double size = cblas_dnrm2(n, y, 1) / cblas_dnrm2(n, vectors ? vectors : x, 1);
  backslash_free(r), backslash_free(y);
  return size;
}

static void (*prepare(const char *name))(void) {
#define IS(text) (strcmp(name, text) == 0)
  if IS ("dense-lu") return make_dense(3000, 3000, 0, 0), dense_lu;
  if IS ("dense-spd") return make_dense(3000, 3000, 1, 200), dense_spd;
  if IS ("dense-lsq") return make_dense(4000, 1000, 0, 0), dense_lsq;
  if IS ("eig-sym") return make_dense(1500, 1500, 1, 0), eig_sym;
  if IS ("pinv") return make_dense(1000, 1000, 0, 0), pinv;
  if IS ("spd-2d") return make_grid(2, 1000, -1, 4, -1, 0), sparse_spd;
  if IS ("spd-3d") return make_grid(3, 50, -1, 6, -1, 0), sparse_spd;
  if IS ("lu-2d") return make_grid(2, 600, -1.3, 4, -0.7, 0), sparse_lu;
  if IS ("tridiagonal") return make_grid(1, 5000000, -1, 4, -2, 0), tridiagonal;
  if IS ("sparse-lsq") return make_gradient(300), sparse_lsq;
  if IS ("eigs-sm") return make_grid(2, 500, -1, 4, -1, 0), eigs_sm;
  if IS ("eigs-lm") return make_grid(3, 40, -1, 6, -1, 1.0 / 6400), eigs_lm;
  return NULL;
}

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + 1e-9 * time.tv_nsec;
}

int main(int count, char **arguments) {
  common = backslash_cholmod_start();
  void (*run)(void) = prepare(arguments[count - 1]);
  if (!run) return 0;
  x = doubles(m), work = doubles(WORK), ints = backslash_calloc(1 << 16, sizeof(int));
  setlinebuf(stdout);
  printf("kernel %s\nready\n", openblas_get_config());
  char answer[16];
  do {
    for (int i = 0; i < m; i++) x[i] = 1;
    double start = now();
    run();
    double seconds = now() - start;
    if (!(error() < 1e-7)) return fputs("the answer is wrong\n", stderr), 1;
    printf("seconds %.6f\n", seconds);
  } while (fgets(answer, sizeof answer, stdin) && strcmp(answer, "again\n") == 0);
  return 0;
}
