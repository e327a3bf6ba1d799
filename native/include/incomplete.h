// Incomplete factorisations of square sparse matrices. A kernel allocates nothing: it works through
// the columns until it is done, fails or may lack room, and the next call goes on from there.
#pragma once
#include <stdint.h>

#include "export.h"

// Compressed columns with room for `capacity` entries.
typedef struct backslash_columns {
  int64_t *starts;
  int32_t *rows;
  void *values;
  int64_t capacity;
} backslash_columns;

// What a kernel returns. After a failure, `column` is where it happened.
enum { BACKSLASH_PAUSED, BACKSLASH_ZERO_PIVOT, BACKSLASH_NEGATIVE_PIVOT, BACKSLASH_COMPLEX_PIVOT };

// Which sums of A the factors keep, by moving what is dropped to the diagonal.
enum { BACKSLASH_NO_SUMS, BACKSLASH_COLUMN_SUMS, BACKSLASH_ROW_SUMS };

// What becomes of a zero pivot.
enum {
  BACKSLASH_FAIL,
  BACKSLASH_KEEP,           // LU: it stays, if there is nothing to divide by it
  BACKSLASH_DROPTOL,        // LU: it becomes droptol
  BACKSLASH_LOCAL_DROPTOL,  // LU: it becomes droptol times the column's norm
  BACKSLASH_INFINITY        // Cholesky: it becomes Inf, as does a negative one, above zeros
};

typedef struct backslash_incomplete {
  int type;  // 0 double, 2 complex double
  int n;
  int column;  // the next one to compute; the kernel advances it
  int fill;    // whether entries may arise outside the pattern of A
  int sums;
  int zero_pivot;
  int absolute;  // LU only: whether droptol stands alone, or times the column's norm
  double droptol;
  double thresh;
  double diagcomp;
  backslash_columns a;
  backslash_columns a_transposed;  // Crout only
  backslash_columns lower;
  backslash_columns upper;
  int32_t *order;  // LU only: the row of A that each pivot came from
  void *work;      // of backslash_incomplete_work_bytes, kept between calls
} backslash_incomplete;

EXPORT int64_t backslash_incomplete_work_bytes(int type, int n);

// L L' ~ A, from the lower triangle of A.
EXPORT int backslash_incomplete_cholesky(backslash_incomplete *job);
// L U ~ A in Crout's order. `upper` receives the transpose of U.
EXPORT int backslash_incomplete_crout(backslash_incomplete *job);
// L U ~ A(order, :), column by column. It keeps no row sums. `lower` has the row numbers of A until
// the last column is done.
EXPORT int backslash_incomplete_lu(backslash_incomplete *job);
