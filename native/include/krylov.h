// The hot loops of the Krylov solvers, on the terms of kernels.h. Sums are taken in double
// precision and in an order that depends only on the length. A scalar is its real and its imaginary
// part; a real type ignores the second. An output may be one of the inputs, unless it is said
// otherwise.
#pragma once
#include <stdint.h>

#include "export.h"

// sums[0:2] = x' y.
EXPORT void backslash_krylov_dot(int type, int n, const void *x, const void *y, double *sums);
// out = a x + b y + c z, for scalars = [a b c]. z, or y and z, may be NULL. Returns out' out.
EXPORT double backslash_krylov_combine(int type, int n, const double *scalars, const void *x,
                                       const void *y, const void *z, void *out);
// out = x + a p, and sums[0:2] = the squared norms of out and of a p.
EXPORT void backslash_krylov_advance(int type, int n, const double *a, const void *x, const void *p,
                                     void *out, double *sums);

// The doubles of `work` that backslash_krylov_project needs for k vectors.
EXPORT int64_t backslash_krylov_project_work(int n, int k);
// For the k vectors V: w -= V h unless h is NULL, and then dots = V' w unless dots is NULL, in one
// pass over memory. Both hold k scalars. Returns w' w.
EXPORT double backslash_krylov_project(int type, int n, int k, const void *const *basis,
                                       const double *h, void *w, double *dots, double *work);

// Whether square sparse A equals A'. `cursors` has room for n.
EXPORT int backslash_krylov_is_hermitian(int type, int n, const int64_t *starts,
                                         const int32_t *rows, const void *values, int64_t *cursors);

// A sparse triangular T, row by row in the order of substitution and divided by its diagonal. For
// each row there are: `scales`, one over the diagonal; `links`, the entry of the unknown just
// before; and `lengths`, the number of other entries, which `columns` and `entries` hold.
//
// This lays out T = A, or A' when `adjoint`, for an A that stores its whole diagonal. `upper`
// describes A. `cursors` has room for n.
EXPORT void backslash_krylov_lay_out(int type, int upper, int adjoint, int n, const int64_t *starts,
                                     const int32_t *rows, const void *values, void *scales,
                                     void *links, int32_t *lengths, int32_t *columns, void *entries,
                                     int64_t *cursors);
// x = T \ b. `upper` describes T.
EXPORT void backslash_krylov_substitute(int type, int upper, int n, const void *scales,
                                        const void *links, const int32_t *lengths,
                                        const int32_t *columns, const void *entries, const void *b,
                                        void *x);

// A square matrix T whose entries lie on few diagonals, as those of grids do, can do without
// indices. Diagonal k holds T(i, i + shifts[k]); the rows come in blocks of BACKSLASH_BLOCK_ROWS,
// and each block holds its part of one diagonal after another.
enum { BACKSLASH_BLOCK_ROWS = 512 };

// Writes the values of i - j that A has entries at, ascending. Returns how many, or `most` + 1 if
// they do not fit.
EXPORT int backslash_krylov_find_diagonals(int n, const int64_t *starts, const int32_t *rows,
                                           int most, int32_t *offsets);
// Lays out T = A, or A' when `adjoint`. The `count` offsets of A are turned into the shifts of T.
EXPORT void backslash_krylov_spread(int type, int adjoint, int n, const int64_t *starts,
                                    const int32_t *rows, const void *values, int count,
                                    int32_t *offsets, void *diagonals);
// y = T x. They must not overlap.
EXPORT void backslash_krylov_diagonals_times(int type, int n, int count, const int32_t *shifts,
                                             const void *diagonals, const void *x, void *y);
// Divides each row by its entry on diagonal `main`, and puts the reciprocal in that entry's place.
EXPORT void backslash_krylov_diagonals_normalise(int type, int n, int count, int main,
                                                 void *diagonals);
// x = T \ b, for a normalised triangular T.
EXPORT void backslash_krylov_diagonals_substitute(int type, int n, int count, const int32_t *shifts,
                                                  const void *diagonals, const void *b, void *x);
