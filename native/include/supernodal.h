// One right-hand side against a supernodal Cholesky factor. Most supernodes are so small that two
// BLAS calls for each, as CHOLMOD makes, cost more than the arithmetic.
#pragma once
#include <stdint.h>

#include "export.h"

// x = A \ b, where A(order, order) = L L' and `type` is 0 (double) or 2 (complex double).
// Supernode s has the columns from columns[s] up to columns[s + 1], its ascending rows at
// rows + patterns[s], and its entries, column after column, at values + blocks[s].
// The tree is cut into `parts`, from 1 to 8, that run side by side.
// `work` has room for 2 n parts elements, and `marks` for 2 count integers.
EXPORT void backslash_supernodal_solve(int type, int64_t n, int64_t count, const int64_t *columns,
                                       const int64_t *patterns, const int64_t *blocks,
                                       const int64_t *rows, const void *values,
                                       const int64_t *order, const void *b, void *x, int parts,
                                       void *work, int32_t *marks);
