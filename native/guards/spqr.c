// SPQR allocates several results in a row and only then looks at CHOLMOD's status, which each
// allocation resets. If a large block is refused and a small one is granted, it writes through a
// null pointer or past the end of R. So the first error leaves SPQR at once, by CHOLMOD's handler.
#include <SuiteSparseQR_C.h>
#include <setjmp.h>

#include "guards.h"
#include "ledger.h"

static _Thread_local jmp_buf way_out;
// Not a local, whose value the jump would leave undefined.
static _Thread_local ledger call;

static void leave_on_error(int status, const char *file, int line, const char *message) {
  (void)file;
  (void)line;
  (void)message;
  if (status < CHOLMOD_OK) longjmp(way_out, 1);
}

int64_t backslash_spqr(int ordering, double tolerance, int64_t rows_of_r, void *a, void *b, void *c,
                       void *r, void *columns, void *vectors, void *places, void *tau,
                       void *common) {
  cholmod_common *settings = common;
  const cholmod_common unused = *settings;
  backslash_ledger_open(&call);
  if (setjmp(way_out) != 0) {
    // The workspace that the settings point to is in the ledger too.
    backslash_ledger_close(&call, true);
    int status = settings->status;
    *settings = unused;
    settings->status = status;
    return -1;
  }
  settings->error_handler = leave_on_error;
  int64_t rank = SuiteSparseQR_C(ordering, tolerance, rows_of_r, 0, a, NULL, b, NULL, c, r, columns,
                                 vectors, places, tau, settings);
  settings->error_handler = NULL;
  backslash_ledger_close(&call, false);
  return rank;
}
